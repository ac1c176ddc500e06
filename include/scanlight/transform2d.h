/** @file
 * More 2D transforms than geometry.h has, taking them apart, and a stack for nested instances.
 * Maps are plain values, safe on any thread; one thread at a time may use a stack.
 */
#ifndef SCANLIGHT_TRANSFORM2D_H
#define SCANLIGHT_TRANSFORM2D_H

#include <scanlight/context.h>
#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** Takes (x, y) to (x + `x_by_y` y, y + `y_by_x` x). */
SL_API sl_affine sl_affine_shear(double x_by_y, double y_by_x);

/** Mirrors in the line through two points. If they coincide, it mirrors through that point. */
SL_API sl_affine sl_affine_reflection(sl_vec2 a, sl_vec2 b);

/** Does around `pivot` what `map` does around the origin. */
SL_API sl_affine sl_affine_about(sl_affine map, sl_vec2 pivot);

/** Maps a direction or a distance, on which translation has no effect. */
SL_API sl_vec2 sl_affine_apply_vector(sl_affine map, sl_vec2 vector);

/** The factor by which it changes areas; negative if it mirrors. */
SL_API double sl_affine_determinant(sl_affine map);

/** The greatest factor by which it changes any length. */
SL_API double sl_affine_stretch(sl_affine map);

/** A map as simple steps, which apply in the order of the fields. */
typedef struct sl_affine_parts {
    sl_vec2 scale;       /**< x is positive; y is negative if the map mirrors. */
    double shear;        /**< Of x by y. */
    double angle;        /**< From -pi to pi. */
    sl_vec2 translation; /**< Where the origin goes. */
} sl_affine_parts;

/** Takes a map apart. SL_ERROR_GEOMETRY if it is singular. */
SL_API sl_status sl_affine_decompose(sl_affine map, sl_affine_parts *parts, sl_error *error);

/** Puts a map together again. */
SL_API sl_affine sl_affine_compose(sl_affine_parts parts);

/**
 * The amounts of a shear of x, then one of y, then one of x, that together equal `map` but for its
 * translation. Each only slides rows or columns, so this turns an image without resampling it.
 * SL_ERROR_GEOMETRY unless the map keeps areas; a half turn and a pure scaling have none either.
 */
SL_API sl_status sl_affine_three_shears(sl_affine map, double shears[3], sl_error *error);

/** The transforms of objects inside objects: the top one maps the innermost to the outermost. */
typedef struct sl_transform_stack sl_transform_stack;

/** The most pushes that may wait for their pop. */
#define SL_MAX_TRANSFORM_DEPTH 256

/** Makes a stack whose top is the identity. */
SL_API sl_transform_stack *sl_transform_stack_create(sl_context *context, sl_error *error);

/** Frees the stack. */
SL_API void sl_transform_stack_destroy(sl_transform_stack *stack);

/** Enters an instance: coordinates pass through `map`, then the old top. Not a singular `map`. */
SL_API sl_status sl_transform_stack_push(sl_transform_stack *stack, sl_affine map, sl_error *error);

/** Goes back to exactly the top before the matching push. SL_ERROR_STATE if there was none. */
SL_API sl_status sl_transform_stack_pop(sl_transform_stack *stack, sl_error *error);

/** The product of all that has been pushed. */
SL_API sl_affine sl_transform_stack_top(const sl_transform_stack *stack);

/** How many pushes wait for their pop. */
SL_API int sl_transform_stack_depth(const sl_transform_stack *stack);

SL_END_DECLS

#endif
