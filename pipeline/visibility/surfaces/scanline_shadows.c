/*
 * Scan-line shadows (Appel; Bouknight and Kelley). A visible span is a segment in the world. The
 * edges of each triangle between it and a light are projected onto it from that light, and the
 * interval between them is in shadow. Triangles off the screen cast shadows too.
 *
 * A tree of boxes offers only the triangles near the fan from the light to the span. Each node has
 * a second box, turned as its triangles are, which stays tight around long thin ones. A triangle in
 * the span's own plane casts nothing on it.
 */
#include "pipeline/visibility/surfaces/scanline_shadows.h"

#include <scanlight/linear.h>

#include "pipeline/render3d/scene/passes.h"

/* In pixels. It gives even a span of one pixel a direction. */
#define OVERHANG 1e-3

struct span {
    const sl_span_shadows *scene;
    sl_vec3 ends[2];
    double w[2];
    int count; /* Of pixels. */
    double thickness;
    sl_vec3 normal; /* On the side that is seen. */
};

typedef struct sl_turned_box {
    struct slab {
        sl_vec3 axis;
        double low, high;
    } slabs[3];
} turned_box;

static sl_vec3 normal_of(const sl_vec3 corners[3]) {
    return sl_vec3_cross(sl_vec3_sub(corners[1], corners[0]), sl_vec3_sub(corners[2], corners[0]));
}

static const sl_vec3 *corners_of(const sl_span_shadows *shadows, int item) {
    return &shadows->triangles.corners.items[3 * (size_t)shadows->index.items[item].id];
}

/* Around the tree's items from `first` up to `end`, along the longest edge of the middle one. */
static turned_box turned_box_around(const sl_span_shadows *shadows, int first, int end) {
    const sl_vec3 *at = corners_of(shadows, first + (end - first) / 2);
    sl_vec3 along = {0, 0, 0}, normal = normal_of(at);
    for (int i = 0; i < 3; i++) {
        sl_vec3 edge = sl_vec3_sub(at[(i + 1) % 3], at[i]);
        if (sl_vec3_dot(edge, edge) > sl_vec3_dot(along, along))
            along = edge;
    }
    const sl_vec3 axes[] = {normal, sl_vec3_cross(normal, along), along};
    turned_box box;
    for (int k = 0; k < 3; k++) {
        struct slab slab = {axes[k], INFINITY, -INFINITY};
        for (int i = 3 * first; i < 3 * end; i++) {
            double height = sl_vec3_dot(slab.axis, corners_of(shadows, i / 3)[i % 3]);
            slab.low = SL_MIN(slab.low, height);
            slab.high = SL_MAX(slab.high, height);
        }
        double margin =
            1e-9 * sl_vec3_length(slab.axis) * (sl_vec3_length(at[0]) + sl_vec3_length(along));
        box.slabs[k] = (struct slab){slab.axis, slab.low - margin, slab.high + margin};
    }
    return box;
}

static bool turn_boxes(sl_span_shadows *shadows) {
    const sl_box_tree *tree = &shadows->index;
    if (!SL_ARRAY_RESERVE(tree->context, &shadows->turned, tree->node_count))
        return false;
    for (int i = 0; i < tree->node_count; i++) {
        int after = tree->nodes[i].after;
        shadows->turned.items[i] = turned_box_around(
            shadows, tree->nodes[i].first,
            after < tree->node_count ? tree->nodes[after].first : tree->item_count);
    }
    return true;
}

bool sl_span_shadows_prepare(sl_span_shadows *shadows, const sl_facets *facets) {
    sl_world_triangles *triangles = &shadows->triangles;
    shadows->facets = facets;
    if (!sl_world_triangles_update(triangles, facets->view))
        return false;
    if (!triangles->changed)
        return true;
    if ((size_t)shadows->index.item_count != triangles->sources.count) {
        sl_box_tree_finish(&shadows->index);
        if (!sl_box_tree_init(&shadows->index, facets->view->context, triangles->sources.count)) {
            sl_box_tree_finish(&shadows->index);
            return false;
        }
    }
    for (int i = 0; i < shadows->index.item_count; i++) {
        const sl_vec3 *at = &triangles->corners.items[3 * (size_t)i];
        sl_box3 box = sl_bounds_add(sl_bounds_add((sl_box3){at[0], at[0]}, at[1]), at[2]);
        shadows->index.items[i] =
            (sl_box_tree_item){sl_bounds_grow(box, 1e-6 * sl_bounds_size(box)), i};
    }
    sl_box_tree_build(&shadows->index);
    triangles->changed = !turn_boxes(shadows);
    return !triangles->changed;
}

void sl_span_shadows_finish(sl_span_shadows *shadows, sl_context *context) {
    sl_world_triangles_finish(&shadows->triangles, context);
    sl_box_tree_finish(&shadows->index);
    SL_ARRAY_FINISH(context, &shadows->turned);
}

/* Not of length 1. */
static sl_vec3 toward(const sl_ready_light *light, sl_vec3 from) {
    return light->kind == SL_LIGHT_DIRECTIONAL ? sl_vec3_scale(light->direction, -1)
                                               : sl_vec3_sub(light->position, from);
}

/* Narrows an interval of the span to where it is more than `margin` in front of a plane. */
static bool narrow(const struct span *span, sl_vec3 normal, sl_vec3 through, double margin,
                   double interval[2]) {
    /* Divided by w, the distance is linear on the screen. */
    double left = (sl_vec3_dot(normal, sl_vec3_sub(span->ends[0], through)) - margin) * span->w[1];
    double right = (sl_vec3_dot(normal, sl_vec3_sub(span->ends[1], through)) - margin) * span->w[0];
    if (!(left >= 0 || right >= 0))
        return false;
    if (left < 0)
        interval[0] = fmax(interval[0], left / (left - right));
    if (right < 0)
        interval[1] = fmin(interval[1], left / (left - right));
    return interval[0] <= interval[1];
}

static bool project(const struct span *span, const sl_ready_light *light, int id,
                    double interval[2]) {
    const sl_world_triangles *triangles = &span->scene->triangles;
    const sl_vec3 *at = &triangles->corners.items[3 * (size_t)id];
    sl_vec3 normal = normal_of(at);
    double facing = sl_vec3_dot(normal, toward(light, at[0])), sign = facing > 0 ? 1 : -1;
    if (facing == 0)
        return false;
    for (int i = 0; i < 3; i++) {
        sl_vec3 from = at[i], to = at[(i + 1) % 3];
        /* Always from the same end, so that no light leaks between two that share the edge. */
        bool reversed = from.x != to.x   ? from.x > to.x
                        : from.y != to.y ? from.y > to.y
                                         : from.z > to.z;
        if (reversed)
            SL_SWAP(from, to);
        sl_vec3 inward = sl_vec3_cross(toward(light, from), sl_vec3_sub(to, from));
        if (!narrow(span, sl_vec3_scale(inward, reversed ? -sign : sign), from, 0, interval))
            return false;
    }
    const sl_instance *caster =
        &span->scene->facets->view->instances.items[triangles->sources.items[id].instance];
    return sl_instance_casts_shadow(caster) &&
           narrow(span, sl_vec3_scale(sl_vec3_normalize(normal), -sign), at[0],
                  span->thickness + sl_triangle_thickness(caster, at), interval);
}

enum {
    FAN_SIDES = 5
};

static bool touches(const sl_plane fan[FAN_SIDES], const sl_box3 *box) {
    for (int i = 0; i < FAN_SIDES; i++) {
        sl_vec3 normal = fan[i].normal;
        sl_vec3 foremost = {normal.x > 0 ? box->max.x : box->min.x,
                            normal.y > 0 ? box->max.y : box->min.y,
                            normal.z > 0 ? box->max.z : box->min.z};
        if (sl_plane_evaluate(fan[i], foremost) < 0)
            return false;
    }
    return true;
}

/* Narrows an interval of t to where `start + t * rate` is not negative. */
static bool keep_positive(double start, double rate, double interval[2]) {
    if (rate == 0)
        return !(start < 0);
    double zero = -start / rate;
    if (rate > 0 && zero > interval[0])
        interval[0] = zero;
    if (rate < 0 && zero < interval[1])
        interval[1] = zero;
    return interval[0] <= interval[1];
}

/* Whether, at some distance toward the light, the fan between two rays is in all three slabs. */
static bool passes_through(const sl_vec3 ends[2], const sl_vec3 rays[2], const turned_box *box) {
    double interval[] = {0, INFINITY};
    for (int i = 0; i < 3; i++) {
        const struct slab *slab = &box->slabs[i];
        double a = sl_vec3_dot(slab->axis, ends[0]), b = sl_vec3_dot(slab->axis, ends[1]);
        double u = sl_vec3_dot(slab->axis, rays[0]), v = sl_vec3_dot(slab->axis, rays[1]);
        if (!keep_positive(SL_MAX(a, b) - slab->low, SL_MAX(u, v), interval) ||
            !keep_positive(slab->high - SL_MIN(a, b), -SL_MIN(u, v), interval))
            return false;
    }
    return true;
}

static void darken(const struct span *span, const double interval[2], uint32_t bit,
                   uint32_t *shadows) {
    double length = span->count - 1 + OVERHANG;
    for (int x = (int)ceil(interval[0] * length); x <= interval[1] * length; x++)
        shadows[x] |= bit;
}

static void cast_from(const struct span *span, const sl_ready_light *light, uint32_t bit,
                      uint32_t *shadows) {
    const sl_vec3 *ends = span->ends, rays[] = {toward(light, ends[0]), toward(light, ends[1])};
    if (!(sl_vec3_dot(span->normal, rays[0]) > 0)) {
        darken(span, (const double[]){0, 1}, bit, shadows);
        return;
    }
    sl_vec3 across = sl_vec3_cross(sl_vec3_sub(ends[1], ends[0]), rays[0]);
    const sl_plane fan[FAN_SIDES] = {sl_plane_make(across, ends[0]),
                                     sl_plane_make(sl_vec3_scale(across, -1), ends[0]),
                                     sl_plane_make(sl_vec3_cross(rays[0], across), ends[0]),
                                     sl_plane_make(sl_vec3_cross(across, rays[1]), ends[1]),
                                     sl_plane_make(span->normal, ends[0])};
    const sl_box_tree *tree = &span->scene->index;
    bool narrow_fan = span->count <= 4; /* Nearly one ray, for which the turned boxes tell all. */
    for (int at = 0, dark = 0; at < tree->node_count && dark < span->count;) {
        const sl_box_tree_node *node = &tree->nodes[at];
        bool near = (narrow_fan || touches(fan, &node->box)) &&
                    passes_through(ends, rays, &span->scene->turned.items[at]);
        for (int i = node->first; near && i < node->first + node->count; i++) {
            double interval[] = {0, 1};
            if ((narrow_fan || touches(fan, &tree->items[i].box)) &&
                project(span, light, tree->items[i].id, interval))
                darken(span, interval, bit, shadows);
        }
        while (dark < span->count && (shadows[dark] & bit))
            dark++;
        at = near ? at + 1 : node->after;
    }
}

void sl_span_shadows_cast(const void *data, const sl_stretch *stretch,
                          const sl_facet_triangle *triangle, uint32_t *shadows) {
    struct span span = {.scene = data, .count = stretch->right - stretch->left};
    const sl_facets *facets = span.scene->facets;
    const sl_facet *facet = &facets->list.items[stretch->facet];
    bool turned = facet->back != sl_facet_instance(facets, facet)->mirrored;
    span.normal = sl_vec3_scale(normal_of(triangle->world), turned ? -1 : 1);
    span.thickness = facet->thickness;
    sl_vec2 at = sl_sample_point(stretch->left, stretch->y);
    for (int i = 0; i < 2; i++) {
        const double *row = facets->to_clip.m[3];
        span.ends[i] = sl_facet_position(triangle, at);
        span.w[i] = sl_vec3_dot(sl_vec3_make(row[0], row[1], row[2]), span.ends[i]) + row[3];
        at.x += span.count - 1 + OVERHANG;
    }
    const sl_lighting *lighting = &facets->view->lighting;
    for (int i = 0; i < lighting->count; i++)
        if (lighting->lights[i].casts_shadow)
            cast_from(&span, &lighting->lights[i], UINT32_C(1) << i, shadows);
}
