/* The first place where a ray goes into or out of a CSG tree. */
#ifndef SL_PIPELINE_RAYS_CSG_INTERVALS_H
#define SL_PIPELINE_RAYS_CSG_INTERVALS_H

#include "pipeline/model/csg/csg.h"
#include "pipeline/rays/ray.h"

/* Surfaces less than `tolerance` apart, in t, count as one. */
bool sl_csg_first_crossing(const sl_csg *csg, const sl_ray *ray, double tolerance, sl_hit *hit);

#endif
