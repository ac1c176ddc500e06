/* Every dither side by side, for several kinds of screen. */
#include <linux/input-event-codes.h>

#include <scanlight/dither.h>

#include "base/numeric.h"
#include "tools/gallery/color/pictures.h"

static const char *const labels[] = {"8 colors", "1-bit", "4 grays", "CGA", "16 chosen", "RGB 332"};
static const sl_format formats[] = {SL_FORMAT_RGB(4, 2, 1, 1, 1, 0, 1, 0, 0),
                                    SL_FORMAT_GRAY1,
                                    SL_FORMAT_GRAY2,
                                    SL_FORMAT_INDEXED4,
                                    SL_FORMAT_INDEXED8,
                                    SL_FORMAT_RGB332};
static const char *const captions[] = {
    NULL,          "Nearest color",   "Bayer",      "Blue noise", "Clustered cells",
    "Dot screens", "Floyd-Steinberg", "Serpentine", "Jarvis",     "Atkinson"};

struct state {
    sl_surface *picture;
    sl_palette *chosen;
    int selected;
    bool linear_light;
};

static void stop(void *data) {
    struct state *state = data;
    sl_surface_destroy(state->picture);
    sl_palette_destroy(state->chosen);
}

static bool handle(void *data, const struct stage *stage, const sl_event *event) {
    struct state *state = data;
    sl_rect area = stage->area, row = look_take_button_row(stage, &area);
    bool toggled = look_is_press_in(event, area) ||
                   (event->type == SL_EVENT_KEY_DOWN && event->key.code == KEY_SPACE);
    state->linear_light ^= toggled;
    return look_buttons_handle(stage, row, SL_COUNT(labels), event, &state->selected) || toggled;
}

static void draw_sample(struct state *state, const struct stage *stage, sl_canvas *canvas,
                        sl_rect box, sl_dither method) {
    if (!state->picture)
        state->picture = landscape_create(stage->context, box.width, box.height, NULL);
    if (state->picture && !state->chosen)
        state->chosen = sl_palette_create_for(state->picture, 16, SL_QUANTIZER_DEFAULT, NULL);
    if (!state->chosen)
        return;
    sl_format format = method ? formats[state->selected] : SL_FORMAT_XRGB8888;
    sl_surface *dithered = sl_surface_dither(
        state->picture, format, format == SL_FORMAT_INDEXED8 ? state->chosen : NULL,
        &SL_DITHER_OPTIONS(.method = method, .linear_light = state->linear_light,
                           .size = method == SL_DITHER_BAYER ? 0 : 5),
        NULL);
    if (dithered)
        sl_canvas_draw_surface(canvas, dithered, box.x, box.y);
    sl_surface_destroy(dithered);
}

static bool draw(void *data, const struct stage *stage, sl_canvas *canvas) {
    struct state *state = data;
    sl_rect area = stage->area, row = look_take_button_row(stage, &area);
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, area);
    for (int i = 0; i < (int)SL_COUNT(captions); i++) {
        const char *caption = i                     ? captions[i]
                              : state->linear_light ? "Original: by light"
                                                    : "Original: by value";
        draw_sample(state, stage, canvas,
                    look_card(stage, canvas, look_sheet_cell(stage, area, 5, 2, i), caption),
                    (sl_dither)i);
    }
    look_buttons(stage, canvas, row, labels, SL_COUNT(labels), state->selected);
    return false;
}

const struct demo demo_dithers = {
    .name = "dithers",
    .title = "Dithers",
    .hint =
        "Choose a kind of screen. Click a picture or press Space to keep light in place of value.",
    .state_size = sizeof(struct state),
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
