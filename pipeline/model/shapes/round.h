/* The round shapes as outlines to turn about the y axis, for meshes and solids alike. */
#ifndef SL_MODEL_ROUND_H
#define SL_MODEL_ROUND_H

#include <scanlight/solid.h>

typedef enum sl_round_kind {
    SL_ROUND_SPHERE,
    SL_ROUND_CONE,
    SL_ROUND_TORUS,
} sl_round_kind;

typedef struct sl_round_shape {
    sl_round_kind kind;
    double radius;       /* At the bottom, for a cone. */
    double other_radius; /* At a cone's top, or of a torus's tube. */
    double height;
    int segments;
} sl_round_shape;

/* x is the distance from the axis. A corner is two of these, at one place. */
typedef struct sl_outline_point {
    sl_vec2 at, normal;
    double v; /* The texture coordinate. */
} sl_outline_point;

/* Also fills in the default number of segments. */
bool sl_round_shape_check(sl_round_shape *shape, sl_error *error);

/* The outline runs counterclockwise: up the outside. */
int sl_round_shape_point_count(const sl_round_shape *shape);
sl_outline_point sl_round_shape_point(const sl_round_shape *shape, int index);

sl_solid *sl_solid_create_round(sl_context *context, sl_round_shape shape, sl_error *error);

/* The cosine and sine of `step` / `steps` of a turn, exact at every quarter. */
sl_vec2 sl_turn_direction(int step, int steps);

/* A point of an outline, turned about y from +x toward -z. */
static inline sl_vec3 sl_revolve_point(sl_vec2 point, sl_vec2 direction) {
    return sl_vec3_make(point.x * direction.x, point.y, 0 - point.x * direction.y);
}

#endif
