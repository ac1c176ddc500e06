/* Polygons as paths, to fill and to stroke. */
#include <scanlight/polygon.h>

void sl_path_add_contours(sl_path *path, const sl_polygon *polygon) {
    for (size_t i = 0; i < sl_polygon_contour_count(polygon); i++) {
        sl_contour contour = sl_polygon_contour(polygon, i);
        sl_path_add_polygon(path, contour.points, contour.count);
    }
}

static void add_uncut_edges(sl_path *path, sl_contour contour) {
    size_t first_cut = 0;
    while (first_cut < contour.count && !contour.cut[first_cut])
        first_cut++;
    if (first_cut == contour.count) {
        sl_path_add_polygon(path, contour.points, contour.count);
        return;
    }
    /* Starting at a cut keeps the run of edges through the first vertex in one piece. */
    bool pen_is_up = true;
    for (size_t step = 1; step < contour.count; step++) {
        size_t i = (first_cut + step) % contour.count;
        sl_vec2 from = contour.points[i], to = contour.points[(i + 1) % contour.count];
        if (!contour.cut[i] && pen_is_up)
            sl_path_move_to(path, from.x, from.y);
        if (!contour.cut[i])
            sl_path_line_to(path, to.x, to.y);
        pen_is_up = contour.cut[i];
    }
}

void sl_path_add_outline(sl_path *path, const sl_polygon *polygon) {
    for (size_t i = 0; i < sl_polygon_contour_count(polygon); i++)
        add_uncut_edges(path, sl_polygon_contour(polygon, i));
}
