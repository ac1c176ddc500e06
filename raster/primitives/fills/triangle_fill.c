/*
 * A triangle needs no tables: its longest edge, from top to bottom, is on one side of every row,
 * and first one and then the other short edge is on the other. Colors change by a fixed step from
 * one pixel to the next.
 */
#include "raster/primitives/fills/edge.h"

enum {
    CHUNK = 256
};

/* Each premultiplied channel is a plane over the triangle, from blue to alpha. */
struct shading {
    sl_point origin;
    double at_origin[4], per_column[4], per_row[4];
};

static struct shading shading_of(const sl_point corners[3], const sl_color colors[3]) {
    struct shading shading = {corners[0]};
    sl_vec2 u = {(double)corners[1].x - corners[0].x, (double)corners[1].y - corners[0].y};
    sl_vec2 v = {(double)corners[2].x - corners[0].x, (double)corners[2].y - corners[0].y};
    double area = sl_vec2_cross(u, v), inverse_area = area != 0 ? 1 / area : 0;
    for (int channel = 0; channel < 4; channel++) {
        double levels[3];
        for (int i = 0; i < 3; i++)
            levels[i] = sl_premultiply(colors[i]) >> 8 * channel & 255;
        double along_u = levels[1] - levels[0], along_v = levels[2] - levels[0];
        shading.at_origin[channel] = levels[0] + 0.5;
        shading.per_column[channel] = (along_u * v.y - along_v * u.y) * inverse_area;
        shading.per_row[channel] = (along_v * u.x - along_u * v.x) * inverse_area;
    }
    return shading;
}

/* In fixed point from column 0, so that no clip changes a level. Only the low bits matter. */
static uint64_t fixed_point(double level) {
    return (uint64_t)(int64_t)(fmod(level, 0x1p20) * 0x1p32);
}

static void shade_run(sl_plotter *plotter, const struct shading *shading, sl_range columns, int y) {
    columns = sl_range_intersect(columns, plotter->columns);
    uint64_t levels[4], steps[4];
    for (int channel = 0; channel < 4; channel++) {
        steps[channel] = fixed_point(shading->per_column[channel]);
        levels[channel] = (uint64_t)columns.first * steps[channel] +
                          fixed_point(shading->at_origin[channel] -
                                      shading->origin.x * shading->per_column[channel] +
                                      ((double)y - shading->origin.y) * shading->per_row[channel]);
    }
    for (int64_t x = columns.first; x <= columns.last; x += CHUNK) {
        uint32_t colors[CHUNK];
        int count = (int)SL_MIN(columns.last - x + 1, CHUNK);
        for (int i = 0; i < count; i++) {
            uint32_t alpha = (uint8_t)(levels[3] >> 32), color = alpha << 24;
            levels[3] += steps[3];
#pragma GCC unroll 3
            for (int channel = 0; channel < 3; channel++) {
                uint32_t level = (uint8_t)(levels[channel] >> 32);
                color |= SL_MIN(level, alpha) << 8 * channel;
                levels[channel] += steps[channel];
            }
            colors[i] = color;
        }
        sl_span_colors(plotter->canvas, (int)x, y, count, colors, NULL);
    }
}

void sl_canvas_fill_triangle(sl_canvas *canvas, const sl_point corners[3], const sl_color *colors) {
    sl_plotter plotter;
    if (!sl_plotter_begin_around(&plotter, canvas, corners, 3, 0, SL_PLOT_DIRECTLY))
        return;
    struct shading shading =
        colors ? shading_of(corners, colors) : (struct shading){.origin = {0, 0}};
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
