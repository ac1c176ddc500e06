/* The keys, and the caption and buttons that input brings up for a moment. */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <string.h>

#include <scanlight/text.h>

#include "app/loop/hooks.h"
#include "base/numeric.h"
#include "tools/commands/view/image_view.h"
#include "tools/gallery/gallery.h"

static const struct control {
    enum view_action action;
    const char *label;
    int width; /* In shares of the row. */
    const char *characters;
    int keys[3];
} controls[] = {
    {ACTION_PREVIOUS, "←", 2, "p", {KEY_PAGEUP, KEY_BACKSPACE, KEY_P}},
    {ACTION_NEXT, "→", 2, "n", {KEY_PAGEDOWN, KEY_SPACE, KEY_N}},
    {ACTION_PLAY, "Play", 3, "s", {KEY_PLAYPAUSE, KEY_S}},
    {ACTION_ZOOM_OUT, "−", 2, "-", {KEY_KPMINUS, KEY_MINUS}},
    {ACTION_ZOOM_IN, "+", 2, "+=", {KEY_KPPLUS, KEY_EQUAL}},
    {ACTION_FIT, "Fit", 2, "f0", {KEY_HOME, KEY_F, KEY_0}},
    {ACTION_ACTUAL_SIZE, "1:1", 2, "1", {KEY_1}},
    {ACTION_TURN, "Turn", 3, "r", {KEY_R}},
    {ACTION_DITHER, "Dither", 7, "d", {KEY_D}},
    {ACTION_COLORS, "Colors", 4, "c", {KEY_C}},
    {ACTION_QUIT, "×", 2, "q", {KEY_ESC, KEY_Q}},
};

static struct stage stage_of(const struct image_view *view) {
    struct stage stage = {.app = view->call->app, .context = view->call->context};
    look_lay_out(&stage, sl_app_width(stage.app), sl_app_height(stage.app));
    return stage;
}

static bool is_offered(const struct image_view *view, enum view_action action) {
    if (action == ACTION_QUIT)
        return !sl_app_is_locked(view->call->app);
    return action > ACTION_PLAY || view->call->argument_count > 1;
}

static sl_rect button_box(const struct image_view *view, const struct stage *stage, size_t index) {
    int before = 0, all = 0, gap = look_pixels(stage, 6), height = look_pixels(stage, 40);
    for (size_t i = 0; i < SL_COUNT(controls); i++) {
        int width = is_offered(view, controls[i].action) ? controls[i].width : 0;
        before += i < index ? width : 0;
        all += width;
    }
    int room = stage->screen.width - gap, left = room * before / SL_MAX(all, 1);
    int right = room * (before + controls[index].width) / SL_MAX(all, 1);
    return sl_rect_make(gap + left, stage->screen.height - height - gap, right - left - gap,
                        height);
}

/* A letter goes by the layout; by its place on the keyboard only where that has no Latin ones. */
static bool has_key(const struct control *control, const sl_key_event *key) {
    if (key->character > ' ' && key->character < 127)
        return strchr(control->characters, (int)key->character) != NULL;
    return key->code && (key->code == control->keys[0] || key->code == control->keys[1] ||
                         key->code == control->keys[2]);
}

enum view_action view_controls_action(const struct image_view *view, const sl_event *event) {
    struct stage stage = stage_of(view);
    bool tapped = view->settings->controls_shown &&
                  (event->type == SL_EVENT_TAP || event->type == SL_EVENT_DOUBLE_TAP);
    for (size_t i = 0; i < SL_COUNT(controls); i++)
        if (is_offered(view, controls[i].action) &&
            (event->type == SL_EVENT_KEY_DOWN
                 ? has_key(&controls[i], &event->key)
                 : tapped && sl_rect_contains(button_box(view, &stage, i),
                                              sl_saturate_int(event->gesture.position.x),
                                              sl_saturate_int(event->gesture.position.y))))
            return controls[i].action;
    return ACTION_NONE;
}

static void draw_caption(const struct image_view *view, const struct stage *stage,
                         sl_canvas *canvas) {
    const char *path = view->call->arguments[view->index], *slash = strrchr(path, '/');
    char details[80] = "";
    if (view->image) {
        int width = sl_surface_width(view->image);
        snprintf(details, sizeof details, "%d × %d  •  %.0f%%  •  ", width,
                 sl_surface_height(view->image),
                 100 * (view->place.max.x - view->place.min.x) / width);
    }
    snprintf(details + strlen(details), sizeof details - strlen(details), "%d of %d",
             view->index + 1, view->call->argument_count);
    int margin = look_pixels(stage, 12), width = stage->screen.width - 2 * margin;
    int height = look_pixels(stage, 32);
    sl_canvas_set_color(canvas, SL_RGBA(16, 20, 28, 215));
    sl_canvas_fill_rect(canvas, sl_rect_make(0, 0, stage->screen.width, height));
    look_label(stage, canvas, sl_rect_make(margin, 0, width * 3 / 5, height), LOOK_LEFT, 15,
               LOOK_TEXT, slash ? slash + 1 : path);
    look_label(stage, canvas, sl_rect_make(margin, 0, width, height), LOOK_RIGHT, 14, LOOK_TEXT,
               details);
}

void view_controls_draw(const struct image_view *view, sl_canvas *canvas) {
    const struct view_settings *settings = view->settings;
    struct stage stage = stage_of(view);
    if (!view->image) {
        sl_canvas_clear(canvas, LOOK_BACKDROP);
        sl_canvas_set_color(canvas, LOOK_TEXT);
        sl_canvas_draw_text_box(
            canvas, look_inset(stage.screen, look_pixels(&stage, 60)), view->problem.message,
            &SL_TEXT_OPTIONS(.size = SL_MAX(18 * stage.unit, 8), .wrap = true,
                             .align = SL_ALIGN_CENTER, .anchor = SL_ANCHOR_MIDDLE));
    }
    if (!settings->controls_shown)
        return;
    draw_caption(view, &stage, canvas);
    for (size_t i = 0; i < SL_COUNT(controls); i++) {
        enum view_action action = controls[i].action;
        char label[40];
        if (action == ACTION_DITHER)
            snprintf(label, sizeof label, "Dither: %s", sl_dither_name(settings->dither));
        else if (action == ACTION_COLORS && settings->colors)
            snprintf(label, sizeof label, "%d colors", settings->colors);
        else
            snprintf(label, sizeof label, "%s", controls[i].label);
        if (is_offered(view, action))
            look_button(&stage, canvas, button_box(view, &stage, i), label,
                        action == ACTION_PLAY && settings->playing);
    }
}
