#include "app/logical/device.h"

sl_rect sl_rect_center(sl_rect room, double width, double height) {
    int across = (int)fmax(fmin(width, room.width), 1),
        down = (int)fmax(fmin(height, room.height), 1);
    return (sl_rect){room.x + (room.width - across) / 2, room.y + (room.height - down) / 2, across,
                     down};
}

/* Near white or near black, whichever reads better on `color`. */
static sl_color ink_for(sl_color color) {
    double luma = 0.299 * (color >> 16 & 255) + 0.587 * (color >> 8 & 255) + 0.114 * (color & 255);
    return luma > 140 ? SL_RGB(14, 18, 26) : SL_RGB(232, 237, 245);
}

void sl_echo_choose_look(sl_echo_state *echo, const sl_logical_options *options, sl_rect screen) {
    double fitting = round(fmax(fmin(screen.width / 36.0, screen.height / 28.0), 12));
    for (int i = 0; i < SL_ECHO_LAYERS; i++)
        echo->layers[i].fresh = true;
    echo->screen = screen;
    echo->font = options->font;
    echo->size = options->text_size > 0 ? fmax(options->text_size, 4) : fitting;
    echo->gap = (int)lround(echo->size * 0.45);
    echo->row = (int)lround(echo->size * 2.1);
    echo->header = (int)lround(echo->size * 1.9);
    echo->background = options->background ? options->background : SL_RGB(27, 33, 45);
    echo->foreground = options->foreground ? options->foreground : ink_for(echo->background);
    echo->accent = options->accent ? options->accent : SL_RGB(86, 168, 255);
    echo->on_accent = ink_for(echo->accent);
}

sl_color sl_echo_shade(const sl_echo_state *echo, double share) {
    sl_color mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        double from = echo->background >> shift & 255, to = echo->foreground >> shift & 255;
        mixed |= (sl_color)lround(from + (to - from) * share) << shift;
    }
    return mixed;
}

sl_canvas *sl_echo_layer_at(sl_echo_state *echo, int index, sl_rect rect) {
    sl_echo_layer *layer = &echo->layers[index];
    if (!echo->path)
        echo->path = sl_path_create(echo->context, &echo->failure);
    if (!layer->overlay || rect.width != layer->rect.width || rect.height != layer->rect.height) {
        sl_overlay_destroy(layer->overlay);
        *layer = (sl_echo_layer){.fresh = true};
        layer->overlay = sl_overlay_create(echo->display, rect.width, rect.height, &echo->failure);
    }
    if (!layer->overlay || !echo->path)
        return NULL;
    if (layer->fresh || rect.x != layer->rect.x || rect.y != layer->rect.y)
        sl_overlay_set_position(layer->overlay, rect.x, rect.y);
    layer->rect = rect;
    sl_canvas *canvas = sl_overlay_canvas(layer->overlay);
    sl_canvas_reset(canvas);
    sl_canvas_translate(canvas, -rect.x, -rect.y);
    return canvas;
}

void sl_echo_wipe(sl_echo_state *echo, int index, sl_rect rect, sl_color color) {
    const sl_echo_layer *layer = &echo->layers[index];
    sl_canvas *canvas = sl_overlay_canvas(layer->overlay);
    rect = sl_rect_intersect(rect, layer->rect);
    sl_canvas_reset_clip(canvas);
    sl_canvas_clip_rect(
        canvas, (sl_rect){rect.x - layer->rect.x, rect.y - layer->rect.y, rect.width, rect.height});
    sl_canvas_clear(canvas, color);
}

sl_status sl_echo_present(sl_echo_state *echo, sl_error *error) {
    for (sl_echo_layer *layer = echo->layers; layer < echo->layers + SL_ECHO_LAYERS; layer++) {
        if (!layer->overlay)
            continue;
        sl_canvas *canvas = sl_overlay_canvas(layer->overlay);
        sl_canvas_status(canvas, &echo->failure);
        sl_canvas_clear_status(canvas);
        sl_overlay_present(layer->overlay);
        layer->fresh = false;
    }
    sl_status status = echo->failure.status;
    if (status && error)
        *error = echo->failure;
    echo->failure.status = SL_OK;
    return status;
}

void sl_echo_finish(sl_echo_state *echo) {
    for (int i = 0; i < SL_ECHO_LAYERS; i++) {
        sl_overlay_destroy(echo->layers[i].overlay);
        echo->layers[i].overlay = NULL;
    }
    sl_path_destroy(echo->path);
    echo->path = NULL;
}

sl_text_options sl_echo_text_options(const sl_echo_state *echo) {
    return SL_TEXT_OPTIONS(.font = echo->font, .size = echo->size, .anchor = SL_ANCHOR_MIDDLE);
}

double sl_echo_text_width(const sl_echo_state *echo, const char *text) {
    sl_text_options options = sl_echo_text_options(echo);
    return sl_text_width(echo->context, text, &options);
}

void sl_echo_label(sl_echo_state *echo, sl_canvas *canvas, sl_rect box, sl_text_align align,
                   sl_color color, const char *text) {
    sl_text_options options = sl_echo_text_options(echo);
    options.align = align;
    options.ellipsize = true;
    sl_canvas_set_color(canvas, color);
    if (!sl_rect_is_empty(box))
        sl_canvas_draw_text_box(canvas, box, text, &options);
}

static void fill_path(sl_echo_state *echo, sl_canvas *canvas, sl_color color) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_path(canvas, echo->path, SL_FILL_NONZERO);
}

void sl_echo_fill(sl_echo_state *echo, sl_canvas *canvas, sl_rect rect, double radius,
                  sl_color color) {
    if (sl_rect_is_empty(rect))
        return;
    sl_path_clear(echo->path);
    sl_path_add_rounded_rect(echo->path, rect.x, rect.y, rect.width, rect.height, fmax(radius, 0));
    fill_path(echo, canvas, color);
}

void sl_echo_disk(sl_echo_state *echo, sl_canvas *canvas, sl_vec2 center, double radius,
                  sl_color color) {
    sl_path_clear(echo->path);
    sl_path_add_circle(echo->path, center.x, center.y, fmax(radius, 0));
    fill_path(echo, canvas, color);
}

void sl_echo_icon(sl_echo_state *echo, sl_canvas *canvas, sl_rect box, sl_color color,
                  const char *data) {
    sl_affine before = sl_canvas_transform(canvas);
    sl_path_clear(echo->path);
    sl_path_add_svg(echo->path, data, &echo->failure);
    sl_canvas_translate(canvas, box.x + box.width / 2.0, box.y + box.height / 2.0);
    sl_canvas_scale(canvas, echo->size / 20, echo->size / 20);
    sl_canvas_set_stroke(
        canvas, &SL_STROKE_OPTIONS(.width = 1.8, .cap = SL_CAP_ROUND, .join = SL_JOIN_ROUND));
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_path(canvas, echo->path);
    sl_canvas_set_transform(canvas, before);
}

static void draw_card(sl_logical *device, sl_canvas *canvas, int shadow, sl_color edge) {
    sl_echo_state *echo = &device->echo;
    double radius = echo->size * 0.6;
    const int rings = 6;
    sl_canvas_clear(canvas, 0);
    for (int ring = 1; ring <= rings && shadow; ring++) {
        int spread = shadow * ring / rings;
        sl_rect rect = sl_rect_inset(device->box, -spread);
        rect.y += spread / 2;
        rect.height -= spread / 2;
        sl_echo_fill(echo, canvas, rect, radius + spread, SL_RGBA(0, 0, 0, 14));
    }
    sl_echo_fill(echo, canvas, device->box, radius, edge);
    /* Replaces the edge's color, which would show through a translucent background. */
    sl_canvas_set_operator(canvas, SL_OPERATOR_SOURCE);
    sl_echo_fill(echo, canvas, sl_rect_inset(device->box, 1), radius - 1, echo->background);
    sl_canvas_set_operator(canvas, SL_OPERATOR_OVER);
}

static void draw_header(sl_logical *device, sl_canvas *canvas, const char *note) {
    sl_echo_state *echo = &device->echo;
    sl_rect row = device->header;
    sl_echo_wipe(echo, 0, row, echo->background);
    row.x += echo->gap;
    row.width -= 2 * echo->gap + device->close_button.width;
    sl_echo_label(echo, canvas, row, SL_ALIGN_RIGHT, echo->foreground, note);
    row.width -= *note ? (int)sl_echo_text_width(echo, note) + echo->gap : 0;
    sl_echo_label(echo, canvas, row, SL_ALIGN_LEFT, sl_echo_shade(echo, 0.72),
                  device->options.title);
    if (!sl_rect_is_empty(device->close_button))
        sl_echo_icon(echo, canvas, device->close_button, sl_echo_shade(echo, 0.6),
                     "M-5 -5L5 5M5 -5L-5 5");
}

sl_canvas *sl_echo_panel(sl_logical *device, sl_rect content, const char *note) {
    sl_echo_state *echo = &device->echo;
    /* A panel that the application placed is part of its picture, and does not float. */
    int shadow = sl_rect_is_empty(device->options.area) ? (int)echo->size / 2 : 0;
    sl_rect around = sl_rect_inset(device->box, -shadow);
    sl_canvas *canvas = sl_echo_layer_at(echo, 0, sl_rect_intersect(around, echo->screen));
    if (!canvas)
        return NULL;
    sl_color edge =
        device->focused && device->shares_keys ? echo->accent : sl_echo_shade(echo, 0.16);
    echo->layers[0].fresh |= edge != echo->edge;
    echo->edge = edge;
    if (echo->layers[0].fresh)
        draw_card(device, canvas, shadow, edge);
    if (echo->layers[0].fresh || *note)
        draw_header(device, canvas, note);
    sl_echo_wipe(echo, 0, content, echo->background);
    return canvas;
}
