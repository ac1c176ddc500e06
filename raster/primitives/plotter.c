#include "raster/primitives/plotter.h"

#include "raster/primitives/lines/line_style.h"

enum {
    STRIP = 16, /* Pixels in a strip of the mask. */
    SHORT_RUN = 8,
};

static bool make_mask(sl_plotter *plotter, size_t width, size_t height, bool with_colors) {
    sl_arena *scratch = sl_canvas_scratch(plotter->canvas);
    size_t strips = (width + STRIP - 1) / STRIP;
    plotter->stride = strips * STRIP;
    plotter->words_per_row = (strips + 31) / 32;
    plotter->touched_strips = sl_arena_allocate(scratch, plotter->words_per_row * height, 4);
    plotter->coverage = sl_arena_allocate(scratch, plotter->stride, height);
    if (with_colors)
        plotter->colors = sl_arena_allocate(scratch, plotter->stride * height, 4);
    if (!plotter->touched_strips || !plotter->coverage || (with_colors && !plotter->colors)) {
        sl_canvas_fail_no_memory(plotter->canvas);
        return false;
    }
    memset(plotter->touched_strips, 0, plotter->words_per_row * height * 4);
    return true;
}

bool sl_plotter_begin(sl_plotter *plotter, sl_canvas *canvas, sl_range columns, sl_range rows,
                      sl_plotter_mode mode) {
    sl_rect clip = canvas->clip;
    columns = sl_range_intersect(columns, (sl_range){clip.x, clip.x + clip.width - 1});
    rows = sl_range_intersect(rows, (sl_range){clip.y, clip.y + clip.height - 1});
    if (columns.first > columns.last || rows.first > rows.last)
        return false;
    *plotter = (sl_plotter){canvas, columns, rows};
    sl_rect area = {(int)columns.first, (int)rows.first, (int)(columns.last - columns.first + 1),
                    (int)(rows.last - rows.first + 1)};
    if (mode != SL_PLOT_DIRECTLY &&
        !make_mask(plotter, area.width, area.height, mode == SL_PLOT_GATHERED_COLORS))
        return false;
    return sl_span_begin(canvas, area);
}

bool sl_plotter_begin_around(sl_plotter *plotter, sl_canvas *canvas, const sl_point *points,
                             size_t count, int64_t margin, sl_plotter_mode mode) {
    sl_range columns = {INT64_MAX, INT64_MIN}, rows = columns;
    for (size_t i = 0; i < count; i++) {
        columns.first = SL_MIN(columns.first, points[i].x - margin);
        columns.last = SL_MAX(columns.last, points[i].x + margin);
        rows.first = SL_MIN(rows.first, points[i].y - margin);
        rows.last = SL_MAX(rows.last, points[i].y + margin);
    }
    return sl_plotter_begin(plotter, canvas, columns, rows, mode);
}

/* The index in the mask of a pixel, whose strip is made ready. */
static size_t touch(sl_plotter *plotter, int64_t x, int64_t y) {
    size_t column = (size_t)(x - plotter->columns.first), row = (size_t)(y - plotter->rows.first);
    size_t strip = column / STRIP;
    uint32_t *word = &plotter->touched_strips[row * plotter->words_per_row + strip / 32];
    if (!(*word >> strip % 32 & 1)) {
        *word |= UINT32_C(1) << strip % 32;
        memset(plotter->coverage + row * plotter->stride + strip * STRIP, 0, STRIP);
    }
    return row * plotter->stride + column;
}

void sl_plotter_cover(sl_plotter *plotter, int64_t x, int64_t y, int coverage) {
    if (!sl_range_holds(plotter->columns, x) || !sl_range_holds(plotter->rows, y))
        return;
    uint32_t color = 0;
    if (plotter->style)
        coverage = sl_line_style_apply(plotter->style, x, y, coverage, &color);
    if (coverage <= 0)
        return;
    if (!plotter->coverage) {
        sl_span_cover_pixel(plotter->canvas, (int)x, (int)y, (uint8_t)coverage);
        return;
    }
    size_t index = touch(plotter, x, y);
    if (coverage <= plotter->coverage[index])
        return;
    plotter->coverage[index] = (uint8_t)coverage;
    if (plotter->colors)
        plotter->colors[index] = color;
}

void sl_plotter_run(sl_plotter *plotter, sl_range columns, int64_t y) {
    columns = sl_range_intersect(columns, plotter->columns);
    if (columns.first > columns.last || !sl_range_holds(plotter->rows, y))
        return;
    int count = (int)(columns.last - columns.first + 1);
    if (plotter->style || count < SHORT_RUN) {
        for (int64_t x = columns.first; x <= columns.last; x++)
            sl_plotter_pixel(plotter, x, y);
    } else if (plotter->coverage) {
        touch(plotter, columns.last, y);
        for (int64_t x = columns.first; x < columns.last; x += STRIP)
            touch(plotter, x, y);
        memset(plotter->coverage + touch(plotter, columns.first, y), 255, (size_t)count);
    } else {
        sl_span_fill(plotter->canvas, (int)columns.first, (int)y, count);
    }
}

/* Paints the covered pixels among some columns of a row of the mask. */
static void paint_stretch(const sl_plotter *plotter, size_t row, size_t start, size_t end) {
    const uint8_t *coverage = plotter->coverage + row * plotter->stride;
    int y = (int)(plotter->rows.first + (int64_t)row);
    for (size_t column = start; column < end; column++) {
        if (!coverage[column])
            continue;
        size_t first = column;
        uint8_t all = 255;
        for (; column < end && coverage[column]; column++)
            all &= coverage[column];
        int x = (int)(plotter->columns.first + (int64_t)first), count = (int)(column - first);
        if (plotter->colors)
            sl_span_colors(plotter->canvas, x, y, count,
                           plotter->colors + row * plotter->stride + first, coverage + first);
        else if (all != 255)
            sl_span_cover(plotter->canvas, x, y, count, coverage + first);
        else if (count > 1)
            sl_span_fill(plotter->canvas, x, y, count);
        else
            sl_span_pixel(plotter->canvas, x, y);
    }
}

void sl_plotter_end(sl_plotter *plotter) {
    if (!plotter->coverage)
        return;
    for (size_t row = 0; row <= (size_t)(plotter->rows.last - plotter->rows.first); row++) {
        const uint32_t *words = plotter->touched_strips + row * plotter->words_per_row;
        size_t start = 0, end = 0;
        for (size_t word = 0; word < plotter->words_per_row; word++) {
            for (uint32_t bits = words[word]; bits; bits &= bits - 1) {
                size_t column = (word * 32 + (size_t)__builtin_ctz(bits)) * STRIP;
                if (column != end) {
                    paint_stretch(plotter, row, start, end);
                    start = column;
                }
                end = column + STRIP;
            }
        }
        paint_stretch(plotter, row, start, end);
    }
}

bool sl_check_choice(sl_canvas *canvas, int value, int last, const char *type_name) {
    if (value >= 0 && value <= last)
        return true;
    sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "%d is not an %s; use one of its constants", value,
                   type_name);
    return false;
}
