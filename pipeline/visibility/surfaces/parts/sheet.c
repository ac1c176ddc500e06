#include "pipeline/visibility/surfaces/parts/sheet.h"

#include "base/context.h"
#include "base/error.h"
#include "pipeline/visibility/surfaces/parts/shade.h"
#include "raster/canvas/span.h"

enum {
    NO_FACET = -1
};

/* The last opaque paint on a pixel. */
typedef struct sl_sheet_cell {
    int facet;
    uint32_t shadows;
    uint32_t veils_covered; /* How many of its row's veils were painted before it. */
} cell;

/* One thread's row, from the band's left side. Colors are premultiplied. */
struct row {
    const sl_sheet *sheet;
    cell *cells;
    sl_vec4 *colors;
    uint32_t *shadows;
};

void sl_sheet_start(sl_sheet *sheet, const sl_render_job *job, const sl_facets *facets, int rows) {
    sl_context *context = job->context;
    size_t width = (size_t)job->visible.width, threads = (size_t)sl_context_threads(context);
    sheet->job = job;
    sheet->facets = facets;
    sheet->rows = rows;
    sheet->band = job->visible;
    sheet->band.height = 0;
    sheet->failed = !SL_ARRAY_RESERVE(context, &sheet->cells, width * rows) ||
                    !SL_ARRAY_RESERVE(context, &sheet->pixels, width * rows) ||
                    !SL_ARRAY_RESERVE(context, &sheet->colors, 2 * width * threads) ||
                    !SL_ARRAY_RESERVE(context, &sheet->shadows, width * threads);
}

sl_status sl_sheet_status(const sl_sheet *sheet, sl_error *error) {
    return sheet->failed ? sl_error_no_memory(error) : SL_OK;
}

void sl_sheet_finish(sl_sheet *sheet, sl_context *context) {
    SL_ARRAY_FINISH(context, &sheet->cells);
    SL_ARRAY_FINISH(context, &sheet->pixels);
    SL_ARRAY_FINISH(context, &sheet->colors);
    SL_ARRAY_FINISH(context, &sheet->shadows);
    for (int i = 0; i < SL_SHEET_ROWS; i++)
        SL_ARRAY_FINISH(context, &sheet->veils[i]);
}

void sl_sheet_paint(sl_sheet *sheet, sl_stretch stretch) {
    sl_rect band = sheet->band;
    int row = stretch.y - band.y;
    if (!sheet->facets->list.items[stretch.facet].hides) {
        sheet->failed |= !SL_ARRAY_PUSH(sheet->job->context, &sheet->veils[row], stretch);
        return;
    }
    cell *cells = &sheet->cells.items[row * band.width];
    cell paint = {stretch.facet, stretch.shadows, (uint32_t)sheet->veils[row].count};
    for (int x = stretch.left - band.x; x < stretch.right - band.x; x++)
        cells[x] = paint;
}

void sl_sheet_paint_polygon(sl_sheet *sheet, int facet, uint32_t shadows, const sl_vec2 *corners,
                            size_t count, sl_rect clip) {
    for (int y = clip.y; y < clip.y + clip.height; y++) {
        sl_stretch stretch = {facet, y, clip.x, clip.x + clip.width, shadows};
        if (sl_stretch_narrow(&stretch, corners, count))
            sl_sheet_paint(sheet, stretch);
    }
}

sl_status sl_sheet_paint_pieces(sl_sheet *sheet, const sl_render_job *job, const sl_pieces *pieces,
                                sl_error *error) {
    sl_sheet_start(sheet, job, &pieces->facets, SL_SHEET_ROWS);
    while (sl_sheet_next(sheet)) {
        sl_rect band = sheet->band;
        for (size_t i = 0; i < pieces->settled.count; i++) {
            const sl_piece *piece = &pieces->all.items[pieces->settled.items[i]];
            if (piece->box.max.y > band.y && piece->box.min.y < band.y + band.height)
                sl_sheet_paint_polygon(sheet, piece->facet, piece->shadows, piece->at, piece->count,
                                       sl_rows_of(piece->box, band));
        }
    }
    return sl_sheet_status(sheet, error);
}

static sl_vec4 premultiplied(sl_vec4 color) {
    double alpha = SL_CLAMP(color.w, 0, 1);
    return sl_vec4_make(SL_CLAMP(color.x, 0, 1) * alpha, SL_CLAMP(color.y, 0, 1) * alpha,
                        SL_CLAMP(color.z, 0, 1) * alpha, alpha);
}

static sl_vec4 over(sl_vec4 top, sl_vec3 tint, sl_vec4 below) {
    sl_vec3 through = sl_vec3_scale(tint, 1 - top.w);
    return sl_vec4_make(top.x + through.x * below.x, top.y + through.y * below.y,
                        top.z + through.z * below.z,
                        1 - (1 - below.w) * (through.x + through.y + through.z) / 3);
}

/* `colors[0]` is for its left end. */
static void shade_stretch(const struct row *row, const sl_stretch *stretch, sl_vec4 *colors) {
    const sl_sheet *sheet = row->sheet;
    sl_facet_triangle triangle =
        sl_facet_triangle_of(sheet->facets, &sheet->facets->list.items[stretch->facet]);
    int count = stretch->right - stretch->left;
    for (int i = 0; i < count; i++)
        row->shadows[i] = stretch->shadows;
    if (sheet->cast)
        sheet->cast(sheet->cast_data, stretch, &triangle, row->shadows);
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count && row->shadows[end] == row->shadows[start])
            end++;
        sl_stretch part = {stretch->facet, stretch->y, stretch->left + start, stretch->left + end,
                           row->shadows[start]};
        sl_stretch_shade(sheet->facets, &part, &triangle, colors + start);
    }
}

static void shade_opaque(const struct row *row, const sl_stretch *stretch) {
    sl_vec4 *colors = &row->colors[stretch->left - row->sheet->band.x];
    shade_stretch(row, stretch, colors);
    for (int i = 0; i < stretch->right - stretch->left; i++) {
        colors[i].w = 1;
        colors[i] = premultiplied(colors[i]);
    }
}

/* `number` is its place among the veils of the row. */
static void shade_veil(const struct row *row, sl_stretch veil, size_t number) {
    const sl_facets *facets = row->sheet->facets;
    sl_vec3 tint = sl_facet_instance(facets, &facets->list.items[veil.facet])->material.sheet_tint;
    sl_rect band = row->sheet->band;
    sl_vec4 *own = row->colors + band.width;
    for (int end = veil.right; veil.left < end; veil.left = veil.right + 1) {
        veil.right = veil.left;
        while (veil.right < end && number >= row->cells[veil.right - band.x].veils_covered)
            veil.right++;
        if (veil.right > veil.left)
            shade_stretch(row, &veil, own);
        for (int i = 0, at = veil.left - band.x; i < veil.right - veil.left; i++, at++) {
            row->colors[at] = over(premultiplied(own[i]), tint, row->colors[at]);
            if (own[i].w > 0)
                row->cells[at].facet = NO_FACET;
        }
    }
}

static void shade_background(const struct row *row, const sl_stretch *stretch) {
    const sl_scene_view *view = row->sheet->facets->view;
    sl_vec4 color = premultiplied(sl_working_color(view->background, view->lighting.linear));
    for (int x = stretch->left; x < stretch->right; x++) {
        if (view->show_environment) {
            sl_vec3 from, to;
            sl_view_ray(view, sl_sample_point(x, stretch->y), &from, &to);
            sl_vec3 sky = sl_environment_color(
                view->environment, sl_vec3_normalize(sl_vec3_sub(to, from)), view->lighting.linear);
            color = sl_vec4_make(sky.x, sky.y, sky.z, 1);
        }
        row->colors[x - row->sheet->band.x] = color;
    }
}

static void encode(const sl_vec4 *colors, int count, bool linear, uint32_t *pixels) {
    for (int x = 0; x < count; x++) {
        sl_vec4 color = colors[x], before = colors[x ? x - 1 : 0];
        if (x > 0 && color.x == before.x && color.y == before.y && color.z == before.z &&
            color.w == before.w) {
            pixels[x] = pixels[x - 1];
            continue;
        }
        double scale = color.w > 0 ? 1 / color.w : 0;
        pixels[x] = sl_working_to_pixel(
            sl_vec4_make(color.x * scale, color.y * scale, color.z * scale, color.w), linear);
    }
}

static void shade_row(void *data, size_t index, int worker) {
    const sl_sheet *sheet = data;
    sl_rect band = sheet->band;
    struct row row = {sheet, &sheet->cells.items[index * band.width],
                      &sheet->colors.items[2 * worker * band.width],
                      &sheet->shadows.items[worker * band.width]};
    for (int start = 0, end = 0; start < band.width; start = end) {
        cell first = row.cells[start];
        while (end < band.width && row.cells[end].facet == first.facet &&
               row.cells[end].shadows == first.shadows)
            end++;
        sl_stretch stretch = {first.facet, band.y + (int)index, band.x + start, band.x + end,
                              first.shadows};
        if (first.facet == NO_FACET)
            shade_background(&row, &stretch);
        else
            shade_opaque(&row, &stretch);
    }
    for (size_t i = 0; i < sheet->veils[index].count; i++)
        shade_veil(&row, sheet->veils[index].items[i], i);
    encode(row.colors, band.width, sheet->facets->view->lighting.linear,
           &sheet->pixels.items[index * band.width]);
}

/* Brightness picks an entry of a material's ramp, and the indices that nothing covers stay. */
static void show_indexed(const sl_sheet *sheet, int x, int y, int facet, uint32_t pixel) {
    const sl_facets *facets = sheet->facets;
    const sl_material *material =
        facet == NO_FACET ? NULL
                          : &sl_facet_instance(facets, &facets->list.items[facet])->material.fields;
    if (material && material->ramp_count > 0) {
        double brightness = ((pixel >> 16 & 255) + (pixel >> 8 & 255) + (pixel & 255)) / 765.0;
        uint32_t entry = material->ramp_first + lround(brightness * (material->ramp_count - 1));
        sl_span_values(sheet->job->canvas, x, y, 1, &entry, NULL);
    } else if (pixel) {
        sl_span_colors(sheet->job->canvas, x, y, 1, &pixel, NULL);
    }
}

static void show_band(sl_sheet *sheet) {
    sl_canvas *canvas = sheet->job->canvas;
    sl_rect band = sheet->band;
    if (!sl_span_begin(canvas, band))
        return;
    sl_parallel_for(sheet->job->context, (size_t)band.height, shade_row, sheet);
    for (int row = 0; row < band.height; row++) {
        const uint32_t *pixels = &sheet->pixels.items[row * band.width];
        const cell *cells = &sheet->cells.items[row * band.width];
        if (!canvas->target.palette)
            sl_span_colors(canvas, band.x, band.y + row, band.width, pixels, NULL);
        for (int x = 0; canvas->target.palette && x < band.width; x++)
            show_indexed(sheet, band.x + x, band.y + row, cells[x].facet, pixels[x]);
    }
}

bool sl_sheet_next(sl_sheet *sheet) {
    sl_rect *band = &sheet->band, visible = sheet->job->visible;
    if (sheet->failed)
        return false;
    if (band->height > 0)
        show_band(sheet);
    band->y += band->height;
    band->height = SL_MIN(sheet->rows, visible.y + visible.height - band->y);
    for (int i = 0; i < band->width * band->height; i++)
        sheet->cells.items[i] = (cell){.facet = NO_FACET};
    for (int row = 0; row < band->height; row++)
        sheet->veils[row].count = 0;
    return band->height > 0;
}
