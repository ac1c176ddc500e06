/*
 * Shadow polygons (Atherton, Weiler and Greenberg). What a light sees is lit. So hidden surfaces
 * are removed once more, with the light as the eye, and the polygons that remain are carried
 * through the world into the camera's picture. There they are cut out of their faces, and the rest
 * is shadow.
 *
 * A lamp may stand among the objects, so it looks through all six sides of a cube.
 */
#include <scanlight/linear.h>

#include "base/error.h"
#include "pipeline/visibility/surfaces/weiler_atherton.h"

/* The light's picture has no pixels; this only sets the scale of the tolerances. */
static const sl_rect light_viewport = {0, 0, 4096, 4096};

static void set_row(sl_mat4 *map, int row, sl_vec3 axis, double scale, sl_vec3 origin) {
    axis = sl_vec3_scale(axis, scale);
    map->m[row][0] = axis.x;
    map->m[row][1] = axis.y;
    map->m[row][2] = axis.z;
    map->m[row][3] = -sl_vec3_dot(axis, origin);
}

/* From the world to the clip space of a light that looks along `forward`, with the scene in it. */
static sl_mat4 light_projection(const sl_ready_light *light, sl_vec3 forward, sl_box3 bounds) {
    sl_vec3 middle = sl_vec3_lerp(bounds.min, bounds.max, 0.5);
    sl_vec3 right = sl_vec3_normalize(sl_vec3_perpendicular(forward));
    sl_vec3 up = sl_vec3_cross(right, forward);
    double radius = 1.01 * sl_vec3_distance(middle, bounds.max);
    sl_mat4 map = sl_mat4_identity();
    if (light->kind == SL_LIGHT_DIRECTIONAL) {
        set_row(&map, 0, right, 1 / radius, middle);
        set_row(&map, 1, up, 1 / radius, middle);
        set_row(&map, 2, forward, 0.5 / radius, middle);
        map.m[2][3] += 0.5;
        return map;
    }
    /* A little more than a right angle, so that the six pictures overlap. */
    set_row(&map, 0, right, 0.999, light->position);
    set_row(&map, 1, up, 0.999, light->position);
    set_row(&map, 3, forward, 1, light->position);
    /* The far plane is at infinity. */
    set_row(&map, 2, forward, 1, light->position);
    map.m[2][3] -= 1e-6 * (sl_vec3_distance(middle, light->position) + radius);
    return map;
}

/* Settles, without the bit, the parts of a facet's open pieces that are within `window`. */
static bool light_up(sl_pieces *seen, int facet, const sl_convex *window, uint32_t bit) {
    sl_box2 box = sl_convex_box(window);
    for (int id = seen->first.items[facet], next; id != SL_NO_PIECE; id = next) {
        const sl_piece *piece = &seen->all.items[id];
        uint32_t shadows = piece->shadows & ~bit;
        next = piece->next;
        if (!sl_boxes_cross(&box, &piece->box))
            continue;
        sl_convex_parts parts;
        if (!sl_convex_divide(piece->at, piece->count, window, &parts))
            continue;
        if (!sl_pieces_carve(seen, id, &parts))
            return false;
        int darkest = seen->first.items[facet];
        if (!sl_pieces_add(seen, facet, shadows, &parts.inside))
            return false;
        while (seen->first.items[facet] != darkest)
            if (!sl_pieces_settle(seen, seen->first.items[facet]))
                return false;
    }
    return true;
}

static bool carry_facet(sl_weiler_atherton *work, size_t index, uint32_t bit) {
    const sl_pieces *lit = &work->lit;
    sl_pieces *seen = &work->seen;
    const sl_facet *source = &lit->facets.list.items[index];
    int facet = sl_find_seen_facet(work, source);
    if (facet < 0)
        return true;
    sl_facet_triangle triangle = sl_facet_triangle_of(&lit->facets, source);
    for (int id = lit->first.items[index]; id != SL_NO_PIECE; id = lit->all.items[id].next) {
        const sl_piece *piece = &lit->all.items[id];
        sl_vec3 fan[3] = {sl_facet_position(&triangle, piece->at[0]), [2] = sl_facet_position(
                                                                          &triangle, piece->at[1])};
        for (size_t i = 2; i < piece->count; i++) {
            sl_convex window;
            fan[1] = fan[2];
            fan[2] = sl_facet_position(&triangle, piece->at[i]);
            if (sl_convex_project(&seen->facets, fan, &window) &&
                !light_up(seen, facet, &window, bit))
                return false;
        }
    }
    return true;
}

sl_status sl_cast_shadow_polygons(sl_weiler_atherton *work, int light, sl_error *error) {
    static const sl_vec3 cube[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                   {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    sl_pieces *seen = &work->seen, *lit = &work->lit;
    const sl_scene_view *view = seen->facets.view;
    const sl_ready_light *source = &view->lighting.lights[light];
    bool parallel = source->kind == SL_LIGHT_DIRECTIONAL;
    uint32_t bit = UINT32_C(1) << light;
    for (size_t i = 0; i < seen->all.count; i++)
        seen->all.items[i].shadows |= bit;
    for (size_t side = 0; side < (parallel ? 1 : SL_COUNT(cube)); side++) {
        sl_mat4 to_clip =
            light_projection(source, parallel ? source->direction : cube[side], view->bounds);
        if (!sl_facets_build_from_light(&lit->facets, view, to_clip, light_viewport))
            return sl_error_no_memory(error);
        if (!sl_remove_hidden(work, lit))
            return sl_pieces_failure(lit, error);
        for (size_t i = 0; i < lit->facets.list.count; i++)
            if (lit->first.items[i] != SL_NO_PIECE && !carry_facet(work, i, bit))
                return sl_pieces_failure(seen, error);
    }
    sl_pieces_reopen(seen);
    return SL_OK;
}
