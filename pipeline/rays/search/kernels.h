/* The vector code of the bounding volume hierarchy. Every form finds the same hits. */
#ifndef SL_PIPELINE_RAYS_KERNELS_H
#define SL_PIPELINE_RAYS_KERNELS_H

#include "base/simd/kernels.h"
#include "pipeline/rays/search/beam.h"
#include "pipeline/rays/search/triangles.h"

/* The index has at least one item in all of these. */

struct sl_bvh_builder {
    bool (*build)(sl_index *index);
};
SL_DECLARE_KERNELS(struct sl_bvh_builder, sl_bvh_builder);

struct sl_bvh_walker {
    void (*walk)(const sl_index *index, const sl_short_ray *ray, sl_item_visitor *visit,
                 void *data);
    void (*nearest)(const sl_mesh_index *mesh, sl_triangle_search *search);
    void (*any)(const sl_mesh_index *mesh, sl_triangle_search *search);
};
SL_DECLARE_KERNELS(struct sl_bvh_walker, sl_bvh_walker);

/* A beam on its way through one object. */
typedef struct sl_packet_search {
    const sl_beam *beam;
    sl_frustum frustum;
    bool skips_backs;
    uint32_t object;
    sl_hit *hits; /* The nearest so far for each ray; with no object, `t` is where it ends. */
} sl_packet_search;

struct sl_bvh_packets {
    void (*walk)(const sl_index *index, const sl_frustum *frustum, sl_item_visitor *visit,
                 void *data);
    void (*nearest)(const sl_mesh_index *mesh, const sl_packet_search *search);
};
SL_DECLARE_KERNELS(struct sl_bvh_packets, sl_bvh_packets);

#endif
