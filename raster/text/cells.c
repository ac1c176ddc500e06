/* A grid of cells beside a copy of how each was last drawn; only those that differ are painted. */
#include <scanlight/cells.h>

#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "raster/canvas/canvas.h"

struct sl_cells {
    sl_context *context;
    int columns, rows;
    sl_text_options text;
    int cell_width, cell_height, baseline;
    sl_cell *wanted, *shown;
    bool is_shown;
    sl_point shown_at;
};

static sl_status size_cells(sl_cells *cells, sl_error *error) {
    sl_text_metrics metrics = SL_TEXT_METRICS();
    sl_status status = sl_text_measure(cells->context, "M", 0, &cells->text, &metrics, error);
    cells->cell_width = (int)SL_CLAMP(ceil(metrics.width - 0.25), 1, 4 * SL_MAX_TEXT_SIZE);
    cells->cell_height = (int)SL_CLAMP(round(metrics.line_height), 1, 4 * SL_MAX_TEXT_SIZE);
    cells->baseline = (int)SL_CLAMP(round(metrics.ascent), 0, cells->cell_height);
    return status;
}

sl_cells *sl_cells_create(sl_context *context, int columns, int rows,
                          const sl_cells_options *options, sl_error *error) {
    sl_cells_options settings;
    if (SL_OPTIONS_READ(&settings, options, error) != SL_OK)
        return NULL;
    if (columns < 1 || rows < 1 || columns > SL_MAX_CELLS_SIZE || rows > SL_MAX_CELLS_SIZE) {
        sl_error_set(error, columns < 1 || rows < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                     "a grid of %dx%d cells; keep each side from 1 to %d", columns, rows,
                     SL_MAX_CELLS_SIZE);
        return NULL;
    }
    sl_cells grid = {context, columns, rows,
                     SL_TEXT_OPTIONS(.font = settings.font, .size = settings.size,
                                     .monospace = true, .align = SL_ALIGN_CENTER)};
    if (size_cells(&grid, error) != SL_OK)
        return NULL;
    size_t count = (size_t)columns * rows;
    grid.wanted = SL_NEW_ARRAY(context, sl_cell, 2 * count);
    sl_cells *cells = grid.wanted ? SL_NEW(context, sl_cells) : NULL;
    if (!cells) {
        sl_context_free(context, grid.wanted);
        sl_error_no_memory(error);
        return NULL;
    }
    grid.shown = grid.wanted + count;
    *cells = grid;
    return cells;
}

void sl_cells_destroy(sl_cells *cells) {
    if (!cells)
        return;
    sl_context_free(cells->context, cells->wanted);
    sl_context_free(cells->context, cells);
}

sl_rect sl_cells_rect(const sl_cells *cells, int column, int row) {
    return (sl_rect){sl_saturate_int((double)column * cells->cell_width),
                     sl_saturate_int((double)row * cells->cell_height), cells->cell_width,
                     cells->cell_height};
}

static sl_rect whole_grid(const sl_cells *cells) {
    return (sl_rect){0, 0, cells->columns, cells->rows};
}

sl_cell sl_cells_get(const sl_cells *cells, int column, int row) {
    return sl_rect_contains(whole_grid(cells), column, row)
               ? cells->wanted[row * cells->columns + column]
               : (sl_cell){0};
}

void sl_cells_set(sl_cells *cells, int column, int row, sl_cell cell) {
    if (sl_rect_contains(whole_grid(cells), column, row))
        cells->wanted[row * cells->columns + column] = cell;
}

void sl_cells_fill(sl_cells *cells, sl_rect area, sl_cell cell) {
    area = sl_rect_intersect(area, whole_grid(cells));
    for (int row = area.y; row < area.y + area.height; row++)
        for (int column = area.x; column < area.x + area.width; column++)
            cells->wanted[row * cells->columns + column] = cell;
}

int sl_cells_print(sl_cells *cells, int column, int row, const char *text, sl_cell style) {
    for (const char *end = text + strlen(text); text < end && column < INT_MAX; column++) {
        style.character = sl_utf8_next(&text, end);
        sl_cells_set(cells, column, row, style);
    }
    return column;
}

void sl_cells_scroll(sl_cells *cells, int rows, sl_cell blank) {
    rows = SL_CLAMP(rows, -cells->rows, cells->rows);
    int moved = SL_MAX(rows, -rows), kept = cells->rows - moved;
    sl_cell *top = cells->wanted, *lower = top + moved * cells->columns;
    memmove(rows > 0 ? top : lower, rows > 0 ? lower : top, sizeof *top * kept * cells->columns);
    sl_cells_fill(cells, (sl_rect){0, rows > 0 ? kept : 0, cells->columns, moved}, blank);
}

void sl_cells_invalidate(sl_cells *cells) {
    cells->is_shown = false;
}

static sl_color brightened(sl_color color) {
    for (int shift = 0; shift < 24; shift += 8)
        color += (~color >> shift & 255) / 3 << shift;
    return color;
}

/* The plainest cell that looks the same, so that equal looks compare equal. */
static sl_cell look_of(sl_cell cell, bool blink_hides) {
    cell.foreground |= SL_RGB(0, 0, 0);
    cell.background |= SL_RGB(0, 0, 0);
    if (cell.flags & SL_CELL_BRIGHT)
        cell.foreground = brightened(cell.foreground);
    if (cell.flags & SL_CELL_REVERSE)
        SL_SWAP(cell.foreground, cell.background);
    bool is_blank = cell.character <= ' ' && !(cell.flags & SL_CELL_UNDERLINE);
    if (is_blank || (blink_hides && cell.flags & SL_CELL_BLINK))
        return (sl_cell){.background = cell.background};
    cell.flags &= SL_CELL_BOLD | SL_CELL_ITALIC | SL_CELL_UNDERLINE;
    return cell;
}

/* Frames and blocks must reach the cell's edges, which a font's own glyphs need not. */
static bool draw_frame_character(sl_canvas *canvas, sl_rect box, uint32_t character, int pen) {
    enum {
        LEFT = 1,
        RIGHT = 2,
        UP = 4,
        DOWN = 8
    };
    static const struct {
        uint16_t character, arms;
    } frames[] = {
        {u'─', LEFT | RIGHT},
        {u'│', UP | DOWN},
        {u'┌', RIGHT | DOWN},
        {u'┐', LEFT | DOWN},
        {u'└', RIGHT | UP},
        {u'┘', LEFT | UP},
        {u'├', RIGHT | UP | DOWN},
        {u'┤', LEFT | UP | DOWN},
        {u'┬', LEFT | RIGHT | DOWN},
        {u'┴', LEFT | RIGHT | UP},
        {u'┼', LEFT | RIGHT | UP | DOWN},
    };
    if (character >= u'▀' && character <= u'█') {
        int eighths = character == u'▀' ? 4 : (int)(character - u'▀');
        int height = character == u'▀' ? box.height - box.height / 2 : box.height * eighths / 8;
        int top = character == u'▀' ? box.y : box.y + box.height - height;
        sl_canvas_fill_rect(canvas, (sl_rect){box.x, top, box.width, height});
        return true;
    }
    for (size_t i = 0; i < SL_COUNT(frames); i++) {
        if (frames[i].character != character)
            continue;
        int arms = frames[i].arms, x = box.x + (box.width - pen) / 2,
            y = box.y + (box.height - pen) / 2;
        int left = arms & LEFT ? box.x : x, right = arms & RIGHT ? box.x + box.width : x + pen;
        int top = arms & UP ? box.y : y, bottom = arms & DOWN ? box.y + box.height : y + pen;
        sl_canvas_fill_rect(canvas, (sl_rect){left, y, right - left, pen});
        sl_canvas_fill_rect(canvas, (sl_rect){x, top, pen, bottom - top});
        return true;
    }
    return false;
}

static void draw_cell(sl_canvas *canvas, const sl_cells *cells, sl_rect box, sl_cell look) {
    sl_canvas_set_color(canvas, look.background);
    sl_canvas_fill_rect(canvas, box);
    if (!look.foreground)
        return;
    int pen = SL_MAX(box.height / 16, 1);
    sl_canvas_save(canvas);
    sl_canvas_clip_rect(canvas, box);
    sl_canvas_set_color(canvas, look.foreground);
    if (look.flags & SL_CELL_UNDERLINE) {
        int y = SL_MIN(cells->baseline + pen, box.height - pen);
        sl_canvas_fill_rect(canvas, (sl_rect){box.x, box.y + y, box.width, pen});
    }
    if (look.character > ' ' && !draw_frame_character(canvas, box, look.character, pen)) {
        char text[5] = "";
        sl_utf8_encode(look.character, text);
        sl_text_options options = cells->text;
        options.bold = look.flags & SL_CELL_BOLD;
        options.italic = look.flags & SL_CELL_ITALIC;
        sl_canvas_draw_text(canvas, box.x + box.width / 2.0, box.y + cells->baseline, text,
                            &options);
    }
    sl_canvas_restore(canvas);
}

void sl_canvas_draw_cells(sl_canvas *canvas, int x, int y, sl_cells *cells) {
    bool draws_all = !cells->is_shown || cells->shown_at.x != x || cells->shown_at.y != y;
    bool blink_hides = sl_context_now(cells->context) / SL_CELL_BLINK_TIME % 2;
    sl_canvas_save(canvas);
    sl_canvas_set_transform(canvas, sl_affine_identity());
    for (int index = 0; index < cells->columns * cells->rows; index++) {
        sl_cell look = look_of(cells->wanted[index], blink_hides);
        if (!draws_all && memcmp(&look, &cells->shown[index], sizeof look) == 0)
            continue;
        sl_rect box = sl_cells_rect(cells, index % cells->columns, index / cells->columns);
        box.x = sl_saturate_int((double)box.x + x);
        box.y = sl_saturate_int((double)box.y + y);
        sl_rect visible = sl_rect_intersect(box, canvas->clip);
        if (!sl_rect_is_empty(visible))
            draw_cell(canvas, cells, box, look);
        /* A cell that the clip cut is still owed. No look is all zero, since alpha is set. */
        bool is_whole = visible.width == box.width && visible.height == box.height;
        cells->shown[index] = is_whole ? look : (sl_cell){0};
    }
    sl_canvas_restore(canvas);
    cells->is_shown = true;
    cells->shown_at = (sl_point){x, y};
}
