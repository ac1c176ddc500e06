#include "pipeline/visibility/facets.h"

#include <string.h>

#include "pipeline/render3d/scene/passes.h"
#include "pipeline/view3d/view3d.h"

static sl_vec2 flat(sl_vec3 point) {
    return sl_vec2_make(point.x, point.y);
}

static bool same_corner(sl_vec3 a, sl_vec3 b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y) < SL_SAME_CORNER;
}

/* Newell's normal. Its z is twice the area on the screen. */
static sl_vec3 normal_of(const sl_vec3 *corners, size_t count) {
    sl_vec3 normal = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        normal = sl_vec3_add(normal, sl_vec3_cross(sl_vec3_sub(corners[i - 1], corners[0]),
                                                   sl_vec3_sub(corners[i], corners[0])));
    return normal;
}

size_t sl_facets_project(const sl_facets *facets, const sl_vec3 triangle[3],
                         sl_vec3 corners[SL_FACET_CORNERS], bool *clockwise) {
    sl_sides sides = sl_sides_of_clip_space();
    double work[4 * SL_FACET_CORNERS], spare[4 * SL_FACET_CORNERS];
    for (size_t i = 0; i < 3; i++) {
        sl_vec4 clip = sl_mat4_apply(facets->to_clip, sl_vec4_from_point(triangle[i]));
        memcpy(&work[4 * i], &clip, sizeof clip);
    }
    size_t count = 0, clipped = sl_sutherland_hodgman_3d(&sides, work, 3, 4, spare);
    sl_box3 box = sl_box3_empty();
    for (size_t i = 0; i < clipped; i++) {
        const double *at = &work[4 * i];
        sl_vec3 corner = sl_clip_to_pixels((sl_vec4){at[0], at[1], at[2], at[3]}, facets->viewport);
        box = sl_bounds_add(box, corner);
        if (count == 0 ||
            !(same_corner(corner, corners[count - 1]) || same_corner(corner, corners[0])))
            corners[count++] = corner;
    }
    sl_vec3 normal = normal_of(corners, count);
    if (count < 3 || !sl_vec3_is_finite(normal) ||
        fabs(normal.z) <= SL_HAIR * (box.max.x - box.min.x + box.max.y - box.min.y))
        return 0;
    /* With y down, a positive area looks clockwise. */
    *clockwise = normal.z > 0;
    for (size_t i = 0; !*clockwise && i < count / 2; i++)
        SL_SWAP(corners[i], corners[count - 1 - i]);
    return count;
}

/* A point of clip space as x w, y w and w, with x and y in pixels. */
static sl_vec3 homogeneous_pixel(sl_rect viewport, sl_vec4 clip) {
    return sl_vec3_make((clip.w + clip.x) * viewport.width / 2 + clip.w * viewport.x,
                        (clip.w - clip.y) * viewport.height / 2 + clip.w * viewport.y, clip.w);
}

static double steepness_of(const sl_facets *facets, sl_vec3 plane, const sl_vec3 world[3]) {
    sl_vec3 normal = sl_vec3_normalize(normal_of(world, 3));
    sl_vec4 step = sl_mat4_apply(facets->to_clip, sl_vec4_make(normal.x, normal.y, normal.z, 0));
    return fabs(step.z - sl_vec3_dot(plane, homogeneous_pixel(facets->viewport, step)));
}

double sl_triangle_thickness(const sl_instance *instance, const sl_vec3 corners[3]) {
    const sl_mat4 *world = &instance->world;
    sl_vec3 origin = {world->m[0][3], world->m[1][3], world->m[2][3]};
    double reach = 0;
    for (int i = 0; i < 3; i++)
        reach = fmax(reach, sl_vec3_distance(origin, corners[i]));
    return 1e-7 * reach;
}

static bool add_triangle(sl_facets *facets, sl_facet facet, bool with_backs) {
    sl_context *context = facets->view->context;
    const sl_instance *instance = sl_facet_instance(facets, &facet);
    sl_vec3 world[3], corners[SL_FACET_CORNERS];
    bool clockwise = false;
    sl_instance_corners(instance, facet.triangle, world);
    facet.count = (uint32_t)sl_facets_project(facets, world, corners, &clockwise);
    facet.back = clockwise != instance->mirrored;
    if (facet.count == 0 || (facet.back && !with_backs))
        return true;
    if (facets->corners.count > INT32_MAX ||
        !SL_ARRAY_RESERVE(context, &facets->corners, facets->corners.count + facet.count))
        return false;
    facet.first = (uint32_t)facets->corners.count;
    facet.box = sl_box3_empty();
    for (size_t i = 0; i < facet.count; i++) {
        facets->corners.items[facets->corners.count++] = flat(corners[i]);
        facet.box = sl_bounds_add(facet.box, corners[i]);
    }
    sl_vec3 normal = normal_of(corners, facet.count);
    facet.plane = sl_vec3_make(-normal.x / normal.z, -normal.y / normal.z, 0);
    facet.plane.z = corners[0].z - sl_facet_depth(&facet, flat(corners[0]));
    facet.thickness = (float)sl_triangle_thickness(instance, world);
    facet.steepness = (float)steepness_of(facets, facet.plane, world);
    return SL_ARRAY_PUSH(context, &facets->list, facet);
}

bool sl_instance_hides(const sl_instance *instance) {
    const sl_material *material = &instance->material.fields;
    bool may_have_holes =
        material->alpha_cutoff > 0 && (material->texture || instance->mesh->arrays.translucent ||
                                       instance->material.color.w < material->alpha_cutoff);
    return !may_have_holes && !sl_instance_is_see_through(instance);
}

/* A projection makes z a multiple of w plus a constant, so 1 / w is linear in the depth z / w. */
static sl_vec2 inverse_w_of(sl_mat4 to_clip) {
    const double *z = to_clip.m[2], *w = to_clip.m[3];
    double square = w[0] * w[0] + w[1] * w[1] + w[2] * w[2];
    if (square == 0)
        return sl_vec2_make(0, 1 / w[3]);
    double multiple = (z[0] * w[0] + z[1] * w[1] + z[2] * w[2]) / square;
    return sl_vec2_scale(sl_vec2_make(1, -multiple), 1 / (z[3] - multiple * w[3]));
}

static bool add_instances(sl_facets *facets, bool for_light, bool hides) {
    for (size_t i = 0; i < facets->view->instances.count; i++) {
        const sl_instance *instance = &facets->view->instances.items[i];
        const sl_material *material = &instance->material.fields;
        if (!instance->mesh ||
            hides != (for_light ? sl_instance_casts_shadow : sl_instance_hides)(instance) ||
            sl_box3_is_out_of_view(instance->bounds, facets->to_clip, true))
            continue;
        bool with_backs = for_light || material->two_sided || material->transmission > 0;
        sl_facet facet = {.instance = (uint32_t)i, .hides = hides};
        for (; facet.triangle < instance->mesh->arrays.triangle_count; facet.triangle++)
            if (!add_triangle(facets, facet, with_backs))
                return false;
    }
    return true;
}

static bool build(sl_facets *facets, const sl_scene_view *view, sl_mat4 to_clip, sl_rect viewport,
                  bool for_light) {
    facets->view = view;
    facets->to_clip = to_clip;
    facets->viewport = viewport;
    facets->inverse_w = inverse_w_of(to_clip);
    facets->list.count = facets->corners.count = 0;
    return add_instances(facets, for_light, true) && add_instances(facets, for_light, false);
}

bool sl_facets_build(sl_facets *facets, const sl_scene_view *view) {
    return build(facets, view, view->to_clip, view->viewport, false);
}

bool sl_facets_build_from_light(sl_facets *facets, const sl_scene_view *view, sl_mat4 to_clip,
                                sl_rect viewport) {
    return build(facets, view, to_clip, viewport, true);
}

bool sl_facets_index(sl_facets *facets) {
    if (facets->index_room < facets->list.count) {
        sl_box_tree_finish(&facets->index);
        facets->index_room = 0;
        if (!sl_box_tree_init(&facets->index, facets->view->context, facets->list.capacity))
            return false;
        facets->index_room = facets->list.capacity;
    }
    facets->index.item_count = (int)facets->list.count;
    for (int i = 0; i < facets->index.item_count; i++)
        facets->index.items[i] = (sl_box_tree_item){facets->list.items[i].box, i};
    sl_box_tree_build(&facets->index);
    return true;
}

static uint64_t rank_of(bool hides, uint32_t instance, uint32_t triangle) {
    return (uint64_t)!hides << 63 | (uint64_t)instance << 32 | triangle;
}

int sl_facets_find(const sl_facets *facets, uint32_t instance, uint32_t triangle) {
    uint64_t wanted =
        rank_of(sl_instance_hides(&facets->view->instances.items[instance]), instance, triangle);
    for (size_t low = 0, high = facets->list.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const sl_facet *facet = &facets->list.items[middle];
        uint64_t rank = rank_of(facet->hides, facet->instance, facet->triangle);
        if (rank == wanted)
            return (int)middle;
        if (rank < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

void sl_facets_finish(sl_facets *facets, sl_context *context) {
    SL_ARRAY_FINISH(context, &facets->list);
    SL_ARRAY_FINISH(context, &facets->corners);
    sl_box_tree_finish(&facets->index);
    facets->index_room = 0;
}

sl_facet_triangle sl_facet_triangle_of(const sl_facets *facets, const sl_facet *facet) {
    sl_facet_triangle triangle;
    sl_instance_corners(sl_facet_instance(facets, facet), facet->triangle, triangle.world);
    for (int i = 0; i < 3; i++)
        triangle.screen[i] = homogeneous_pixel(
            facets->viewport,
            sl_mat4_apply(facets->to_clip, sl_vec4_from_point(triangle.world[i])));
    return triangle;
}

sl_vec3 sl_facet_position(const sl_facet_triangle *triangle, sl_vec2 at) {
    const sl_vec3 *world = triangle->world;
    sl_vec2 weights = sl_facet_weights(triangle, at);
    return sl_vec3_add(sl_vec3_lerp(world[0], world[1], weights.x),
                       sl_vec3_scale(sl_vec3_sub(world[2], world[0]), weights.y));
}
