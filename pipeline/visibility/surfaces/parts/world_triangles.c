#include "pipeline/visibility/surfaces/parts/world_triangles.h"

static bool add_instance(sl_world_triangles *triangles, const sl_scene_view *view, size_t index) {
    const sl_instance *instance = &view->instances.items[index];
    size_t count = instance->mesh->arrays.triangle_count, room = triangles->sources.count + count;
    if (!SL_ARRAY_RESERVE(view->context, &triangles->sources, room) ||
        !SL_ARRAY_RESERVE(view->context, &triangles->corners, 3 * room))
        return false;
    while (count-- > 0) {
        sl_vec3 corners[3];
        sl_instance_corners(instance, count, corners);
        if (!sl_vec3_is_finite(sl_vec3_add(corners[0], sl_vec3_add(corners[1], corners[2]))))
            continue;
        for (size_t i = 0, at = 3 * triangles->sources.count; i < 3; i++, at++) {
            sl_vec3 *kept = &triangles->corners.items[at];
            triangles->changed |= at >= triangles->corners.count || kept->x != corners[i].x ||
                                  kept->y != corners[i].y || kept->z != corners[i].z;
            *kept = corners[i];
        }
        triangles->sources.items[triangles->sources.count++] =
            (sl_triangle_source){(uint32_t)index, (uint32_t)count};
    }
    return true;
}

bool sl_world_triangles_update(sl_world_triangles *triangles, const sl_scene_view *view) {
    triangles->sources.count = 0;
    for (int hides = 0; hides < 2; hides++) {
        for (size_t i = view->instances.count; i-- > 0;) {
            const sl_instance *instance = &view->instances.items[i];
            if (instance->mesh && sl_instance_hides(instance) == hides &&
                !add_instance(triangles, view, i))
                return false;
        }
    }
    triangles->changed |= triangles->corners.count != 3 * triangles->sources.count;
    triangles->corners.count = 3 * triangles->sources.count;
    return true;
}

void sl_world_triangles_finish(sl_world_triangles *triangles, sl_context *context) {
    SL_ARRAY_FINISH(context, &triangles->corners);
    SL_ARRAY_FINISH(context, &triangles->sources);
}
