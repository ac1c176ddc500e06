#include "pipeline/model/solid/index.h"

void sl_solid_index_triangle(const sl_solid_index *index, int triangle, sl_vec3 corners[3]) {
    for (int i = 0; i < 3; i++)
        corners[i] = sl_solid_half_start(index->solid, index->triangles.items[triangle].halves[i]);
}

bool sl_solid_index_init(sl_solid_index *index, const sl_solid *solid) {
    *index = (sl_solid_index){.solid = solid};
    if (!sl_solid_triangulate(solid, &index->triangles) ||
        !sl_box_tree_init(&index->tree, solid->context, index->triangles.count))
        return false;
    for (int i = 0; i < index->tree.item_count; i++) {
        sl_vec3 at[3];
        sl_solid_index_triangle(index, i, at);
        index->tree.items[i] = (sl_box_tree_item){
            sl_bounds_add(sl_bounds_add((sl_box3){at[0], at[0]}, at[1]), at[2]), i};
    }
    sl_box_tree_build(&index->tree);
    return true;
}

void sl_solid_index_finish(sl_solid_index *index) {
    sl_box_tree_finish(&index->tree);
    if (index->solid)
        SL_ARRAY_FINISH(index->solid->context, &index->triangles);
}

sl_containment sl_solid_index_classify(const sl_solid_index *index, sl_vec3 point, double radius) {
    sl_vec3 corners[3];
    sl_box_search search =
        sl_box_search_box(&index->tree, sl_bounds_grow((sl_box3){point, point}, radius));
    for (int triangle; radius > 0 && (triangle = sl_box_search_next(&search)) >= 0;) {
        sl_solid_index_triangle(index, triangle, corners);
        if (sl_triangle_is_near(corners, point, radius))
            return SL_CONTAINMENT_BOUNDARY;
    }
    int winding = 0;
    search = sl_box_search_box(&index->tree, (sl_box3){point, {point.x, point.y, INFINITY}});
    for (int triangle; (triangle = sl_box_search_next(&search)) >= 0;) {
        sl_solid_index_triangle(index, triangle, corners);
        winding += sl_triangle_crossing(corners, point);
    }
    return winding > 0 ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE;
}
