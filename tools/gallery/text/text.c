/* Four pages of text: the built-in font, many languages, layout in boxes, and text cells. */
#include <stdio.h>

#include <scanlight/cells.h>
#include <scanlight/paint.h>
#include <scanlight/primitives.h>

#include "base/numeric.h"
#include "tools/gallery/demo.h"

enum page {
    BUILT_IN,
    LANGUAGES,
    LAYOUT,
    CELLS,
    PAGE_COUNT
};
enum {
    TERMINAL_COLUMNS = 64,
    TERMINAL_ROWS = 15,
    TICKS_PER_SECOND = 12
};

static const char *const page_names[] = {"Built-in font", "Languages", "Layout", "Text cells"};

struct text_demo {
    int page;
    bool changed;
    sl_rect body, buttons;
    double narrowing; /* How much of their width the layout page's boxes give up. */
    bool has_looked_for_fonts;
    sl_font *serif, *console;
    sl_cells *cells;
};

/* Draws at a place in units from the corner of `box`, and returns the width in units. */
static double put_text(const struct stage *stage, sl_canvas *canvas, sl_rect box, double x,
                       double y, sl_color color, const char *text, sl_text_options options) {
    options.size *= stage->unit;
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_text(canvas, box.x + x * stage->unit, box.y + y * stage->unit, text, &options);
    return sl_text_width(stage->context, text, &options) / stage->unit;
}

static void draw_title(sl_canvas *canvas) {
    static const sl_gradient_stop stops[] = {{0, LOOK_BLUE}, {0.5, LOOK_VIOLET}, {1, LOOK_CORAL}};
    sl_canvas_set_linear_gradient(canvas, sl_vec2_make(0, 0), sl_vec2_make(420, 0), stops, 3,
                                  SL_EXTEND_PAD);
    sl_canvas_draw_text(canvas, 4, 80, "scanlight", &SL_TEXT_OPTIONS(.size = 96, .bold = true));
    for (int i = 0; i < 8; i++) {
        sl_canvas_save(canvas);
        sl_canvas_translate(canvas, 660, 98);
        sl_canvas_rotate(canvas, i * SL_PI / 4 - 0.2);
        sl_canvas_set_color(canvas, i % 2 ? LOOK_TEAL : LOOK_AMBER);
        sl_canvas_draw_text(canvas, 22, 0, "any angle",
                            &SL_TEXT_OPTIONS(.size = 15, .anchor = SL_ANCHOR_MIDDLE));
        sl_canvas_restore(canvas);
    }
}

static void draw_built_in(const struct stage *stage, sl_canvas *canvas, sl_rect box) {
    static const char pangram[] = "Sphinx of black quartz, judge my vow: 1234567890";
    static const double sizes[] = {22, 18, 14, 12, 10};
    box.y += SL_MAX(box.height - look_pixels(stage, 336), 0) / 2;
    double y = 110;
    for (size_t i = 0; i < SL_COUNT(sizes); i++) {
        y += 1.4 * sizes[i];
        put_text(stage, canvas, box, 8, y, LOOK_TEXT, pangram, SL_TEXT_OPTIONS(.size = sizes[i]));
    }
    put_text(stage, canvas, box, 8, 262, LOOK_MUTED,
             "Größe, déjà vu, mañana, Ærø, Łódź, řeka: 21 °C ± ½ → 5 € ✓",
             SL_TEXT_OPTIONS(.size = 24));
    double x = 8;
    x += 28 + put_text(stage, canvas, box, x, 312, LOOK_BLUE, "Bold",
                       SL_TEXT_OPTIONS(.size = 30, .bold = true));
    x += 28 + put_text(stage, canvas, box, x, 312, LOOK_TEAL, "Italic",
                       SL_TEXT_OPTIONS(.size = 30, .italic = true));
    x += 28 + put_text(stage, canvas, box, x, 312, LOOK_AMBER, "fixed[0x1l]",
                       SL_TEXT_OPTIONS(.size = 30, .monospace = true));
    x += 28 + put_text(stage, canvas, box, x, 312, LOOK_CORAL, "SPACED",
                       SL_TEXT_OPTIONS(.size = 22, .letter_spacing = 5 * stage->unit));
    sl_canvas_set_antialias(canvas, SL_ANTIALIAS_NONE);
    put_text(stage, canvas, box, x, 312, LOOK_TEXT, "Crisp, for 1-bit panels",
             SL_TEXT_OPTIONS(.size = 14));
    sl_canvas_set_antialias(canvas, SL_ANTIALIAS_AREA);

    sl_canvas_translate(canvas, box.x, box.y);
    sl_canvas_scale(canvas, stage->unit, stage->unit);
    draw_title(canvas);
}

static void draw_languages(struct text_demo *demo, const struct stage *stage, sl_canvas *canvas) {
    static const struct {
        const char *caption, *language, *text;
    } samples[] = {
        {"Latin, with kerning and ligatures", "en", "AVATAR, To the office"},
        {"Greek and Cyrillic", "el", "Καλημέρα, добрый день"},
        {"Arabic, joined from the right", "ar", "مرحبًا بكم في المحطة"},
        {"Hebrew with digits", "he", "רציף 12, יציאה (08:45)"},
        {"Devanagari", "hi", "टिकट यहाँ ख़रीदिए, क्षमा करें"},
        {"Chinese and Japanese", "zh", "欢迎光临　いらっしゃいませ"},
        {"Thai and Korean", "th", "ยินดีต้อนรับ 환영합니다"},
        {"A console font: plain, bold, italic", "en", NULL},
    };
    /* Whatever is not installed shows in the built-in font. */
    if (!demo->has_looked_for_fonts) {
        demo->serif = sl_font_load(stage->context, "serif", NULL, NULL);
        demo->console = sl_font_load(stage->context, "Lat15-Terminus24x12", NULL, NULL);
        demo->has_looked_for_fonts = true;
    }
    int columns = look_is_portrait(stage) ? 1 : 2;
    for (int i = 0; i < (int)SL_COUNT(samples); i++) {
        sl_rect box =
            look_card(stage, canvas, look_cell(stage, demo->body, columns, 8 / columns, i),
                      samples[i].caption);
        sl_text_options options =
            SL_TEXT_OPTIONS(.font = i < 2 ? demo->serif : NULL, .size = 26 * stage->unit,
                            .language = samples[i].language, .align = SL_ALIGN_START,
                            .anchor = SL_ANCHOR_MIDDLE, .ellipsize = true);
        sl_canvas_set_color(canvas, LOOK_TEXT);
        sl_canvas_draw_text_box(canvas, box, samples[i].text, &options);
        for (int style = 0; !samples[i].text && style < 3; style++) {
            options =
                SL_TEXT_OPTIONS(.font = demo->console, .size = 24 * stage->unit, .bold = style == 1,
                                .italic = style == 2, .align = style, .anchor = SL_ANCHOR_MIDDLE);
            sl_canvas_draw_text_box(canvas, box, "Login:", &options);
        }
    }
}

static void draw_layout(const struct text_demo *demo, const struct stage *stage,
                        sl_canvas *canvas) {
    static const char *const captions[] = {"Left, top", "Center, middle", "Right, bottom",
                                           "Cut short", "Double spaced",  "One line each"};
    static const char brief[] =
        "Lines break between words, and after the hyphen of a well-known compound.";
    static const char lengthy[] =
        "When a notice has more to say than its box has room for, the last line that fits ends "
        "with an ellipsis, "
        "so that a reader can tell that there is more, and nothing spills over the next thing on "
        "the screen, however long the "
        "translation turns out to be, and however small the panel that was bought for the job.";
    static const char list[] =
        "08:45  Rotterdam Centraal\n09:02  Frankfurt Flughafen Fernbahnhof\n09:10  Paris "
        "Nord\n09:31  London St Pancras International";
    for (int i = 0; i < 6; i++) {
        sl_rect box =
            look_card(stage, canvas, look_sheet_cell(stage, demo->body, 3, 2, i), captions[i]);
        box.width -= (int)(box.width * demo->narrowing);
        sl_canvas_set_color(canvas, LOOK_LINE);
        sl_canvas_draw_rect(canvas, box);
        sl_canvas_set_color(canvas, LOOK_TEXT);
        sl_canvas_draw_text_box(canvas, look_inset(box, look_pixels(stage, 6)),
                                i == 3   ? lengthy
                                : i == 5 ? list
                                         : brief,
                                &SL_TEXT_OPTIONS(.size = 16 * stage->unit, .wrap = i < 5,
                                                 .ellipsize = true, .align = i < 3 ? i : 0,
                                                 .anchor = i < 3 ? i + 1 : 0,
                                                 .line_spacing = i == 4   ? 2
                                                                 : i == 5 ? 1.4
                                                                          : 1));
    }
}

static sl_cell pen(sl_color color, uint32_t flags) {
    return (sl_cell){' ', color, LOOK_PANEL, flags};
}

static void frame_terminal(sl_cells *cells) {
    sl_cells_fill(cells, (sl_rect){0, 0, TERMINAL_COLUMNS, TERMINAL_ROWS}, pen(LOOK_TEXT, 0));
    for (int row = 0; row < TERMINAL_ROWS; row++) {
        const char *const *parts = row == 0 ? (const char *[]){"┌", "─", "┐"}
                                   : row == TERMINAL_ROWS - 1 ? (const char *[]){"└", "─", "┘"}
                                   : row == 2 ? (const char *[]){"├", "─", "┤"}
                                              : (const char *[]){"│", " ", "│"};
        for (int column = 0; column < TERMINAL_COLUMNS; column++)
            sl_cells_print(cells, column, row,
                           parts[(column > 0) + (column == TERMINAL_COLUMNS - 1)],
                           pen(LOOK_LINE, SL_CELL_BRIGHT));
    }
    static const char *const names[] = {"plain",  "bright",    "blink",  "bold",
                                        "italic", "underline", "reverse"};
    for (int i = 0, column = 3; i < (int)SL_COUNT(names); i++)
        column = 2 + sl_cells_print(cells, column, 1, names[i], pen(LOOK_BLUE, 1u << i >> 1));
}

static void update_terminal(sl_cells *cells, long tick) {
    enum {
        BAR_ROWS = 8,
        BOTTOM = TERMINAL_ROWS - 2
    };
    char line[TERMINAL_COLUMNS];
    snprintf(line, sizeof line, "Only changed cells are drawn.   Tick %06ld", tick % 1000000);
    sl_cells_print(cells, 3, 3, line, pen(LOOK_TEXT, 0));
    for (int column = 3; column < TERMINAL_COLUMNS - 3; column += 2) {
        double time = (double)tick * 0.15;
        int eighths =
            (int)(4 * BAR_ROWS *
                  (1 + 0.6 * sin(column * 0.13 + time) + 0.35 * sin(column * 0.41 - time)));
        for (int row = 0; row < BAR_ROWS; row++) {
            sl_cell cell = pen(row < 5 ? LOOK_TEAL : row < 7 ? LOOK_AMBER : LOOK_CORAL, 0);
            if (eighths > 8 * row)
                cell.character = u'▀' + (uint32_t)SL_MIN(eighths - 8 * row, 8);
            sl_cells_set(cells, column, BOTTOM - row, cell);
        }
    }
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct text_demo *demo = state;
    demo->body = stage->area;
    demo->buttons = look_take_button_row(stage, &demo->body);
    demo->cells =
        sl_cells_create(stage->context, TERMINAL_COLUMNS, TERMINAL_ROWS,
                        &SL_CELLS_OPTIONS(.size = fmax(floor(18 * stage->unit), 1)), error);
    if (!demo->cells)
        return error->status;
    frame_terminal(demo->cells);
    return SL_OK;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct text_demo *demo = state;
    bool took = look_buttons_handle(stage, demo->buttons, PAGE_COUNT, event, &demo->page);
    if (!took && demo->page == LAYOUT && event->type == SL_EVENT_DRAG) {
        double narrowing = demo->narrowing - event->gesture.delta.x / (250 * stage->unit);
        demo->narrowing = SL_CLAMP(narrowing, 0, 0.8);
        took = true;
    }
    demo->changed |= took;
    return took;
}

static void draw_page(struct text_demo *demo, const struct stage *stage, sl_canvas *canvas) {
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, stage->area);
    look_buttons(stage, canvas, demo->buttons, page_names, PAGE_COUNT, demo->page);
    if (demo->page == LANGUAGES) {
        draw_languages(demo, stage, canvas);
    } else if (demo->page == LAYOUT) {
        draw_layout(demo, stage, canvas);
    } else {
        sl_rect inside = look_card(stage, canvas, demo->body, NULL);
        if (demo->page == BUILT_IN)
            draw_built_in(stage, canvas, inside);
    }
    sl_cells_invalidate(demo->cells);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct text_demo *demo = state;
    sl_canvas_clip_rect(canvas, stage->area);
    if (stage->fresh || demo->changed)
        draw_page(demo, stage, canvas);
    demo->changed = false;
    if (demo->page != CELLS)
        return false;
    update_terminal(demo->cells, (long)(stage->seconds * TICKS_PER_SECOND));
    sl_rect end = sl_cells_rect(demo->cells, TERMINAL_COLUMNS, TERMINAL_ROWS), body = demo->body;
    sl_canvas_draw_cells(canvas, body.x + (body.width - end.x) / 2,
                         body.y + (body.height - end.y) / 2, demo->cells);
    return true;
}

static void stop(void *state) {
    struct text_demo *demo = state;
    sl_cells_destroy(demo->cells);
    sl_font_destroy(demo->serif);
    sl_font_destroy(demo->console);
}

const struct demo demo_text = {
    .name = "text",
    .title = "Text",
    .hint = "Tab or 1 to 4 turns the page; on the layout page, drag to narrow the boxes",
    .state_size = sizeof(struct text_demo),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
