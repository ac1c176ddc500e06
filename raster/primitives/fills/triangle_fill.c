/*
 * A triangle needs no tables: its longest edge, from top to bottom, is on one side of every row,
 * and first one and then the other short edge is on the other. Colors are mixed by the areas into
 * which a pixel divides it.
 */
#include "raster/primitives/fills/edge.h"
#include "raster/primitives/mix.h"

enum {
    CHUNK = 256
};

struct shading {
    uint32_t colors[3];
    sl_vec2 origin, sides[2];
    double inverse_area;
};

static struct shading shading_of(const sl_point corners[3], const sl_color colors[3]) {
    struct shading shading = {.origin = {corners[0].x, corners[0].y}};
    for (int i = 0; i < 3; i++)
        shading.colors[i] = sl_premultiply(colors[i]);
    for (int i = 0; i < 2; i++)
        shading.sides[i] =
            sl_vec2_sub(sl_vec2_make(corners[i + 1].x, corners[i + 1].y), shading.origin);
    double area = sl_vec2_cross(shading.sides[0], shading.sides[1]);
    shading.inverse_area = area != 0 ? 1 / area : 0;
    return shading;
}

static void shade_run(sl_plotter *plotter, const struct shading *shading, sl_range columns, int y) {
    columns = sl_range_intersect(columns, plotter->columns);
    for (int64_t x = columns.first; x <= columns.last; x += CHUNK) {
        uint32_t colors[CHUNK];
        int count = (int)SL_MIN(columns.last - x + 1, CHUNK);
        for (int i = 0; i < count; i++) {
            sl_vec2 offset = sl_vec2_sub(sl_vec2_make((double)(x + i), y), shading->origin);
            double second = sl_vec2_cross(offset, shading->sides[1]) * shading->inverse_area;
            double third = sl_vec2_cross(shading->sides[0], offset) * shading->inverse_area;
            colors[i] =
                sl_mix_colors(shading->colors, (double[]){1 - second - third, second, third}, 3);
        }
        sl_span_colors(plotter->canvas, (int)x, y, count, colors, NULL);
    }
}

void sl_canvas_fill_triangle(sl_canvas *canvas, const sl_point corners[3], const sl_color *colors) {
    sl_plotter plotter;
    if (!sl_plotter_begin_around(&plotter, canvas, corners, 3, 0, SL_PLOT_DIRECTLY))
        return;
    struct shading shading = colors ? shading_of(corners, colors) : (struct shading){0};
    sl_point sorted[3] = {corners[0], corners[1], corners[2]};
    for (int i = 0; i < 3; i++)
        if (sorted[i % 2].y > sorted[i % 2 + 1].y)
            SL_SWAP(sorted[i % 2], sorted[i % 2 + 1]);

    for (int half = 0; half < 2; half++) {
        sl_range rows = {sorted[half].y, (int64_t)sorted[half + 1].y - 1};
        rows = sl_range_intersect(rows, plotter.rows);
        if (rows.first > rows.last)
            continue;
        sl_fill_edge longer = sl_fill_edge_at(sorted[0], sorted[2], rows.first);
        sl_fill_edge shorter = sl_fill_edge_at(sorted[half], sorted[half + 1], rows.first);
        for (int64_t y = rows.first; y <= rows.last; y++) {
            sl_range columns = sl_range_between(longer.x, shorter.x);
            columns.last--;
            if (colors)
                shade_run(&plotter, &shading, columns, (int)y);
            else
                sl_plotter_run(&plotter, columns, y);
            sl_fill_edge_step(&longer);
            sl_fill_edge_step(&shorter);
        }
    }
}
