/* What the exact tests of linear.h offer within the library. */
#ifndef SL_PIPELINE_MATH_PREDICATES_H
#define SL_PIPELINE_MATH_PREDICATES_H

#include <scanlight/vector.h>

/*
 * The determinant whose sign sl_orient3d() gives, good to nine digits however flat the four points
 * lie. Products of three coordinates must neither overflow nor underflow.
 */
double sl_orient3d_value(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d);

#endif
