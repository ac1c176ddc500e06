/* From an image to the screen: scale the visible part, then dither it to the colors there are. */
#include <math.h>

#include <scanlight/display.h>

#include "raster/color/dither/ordered.h"
#include "tools/commands/view/image_view.h"

sl_status image_view_flatten(struct image_view *view, sl_error *error) {
    sl_surface *image = view->image;
    if (sl_surface_is_opaque(image))
        return SL_OK;
    sl_surface *flat = sl_surface_create_uncleared(image->context, image->width, image->height,
                                                   SL_FORMAT_XRGB8888, error);
    sl_canvas *canvas = flat ? sl_canvas_create(flat, error) : NULL;
    if (canvas) {
        sl_canvas_clear(canvas, view->settings->background);
        sl_canvas_draw_surface(canvas, image, 0, 0);
        SL_SWAP(view->image, flat);
    }
    sl_surface_destroy(flat);
    sl_canvas_destroy(canvas);
    return view->image != image ? SL_OK : error->status;
}

void image_view_invalidate(struct image_view *view, bool palette_too) {
    sl_surface_destroy(view->shown);
    view->shown = NULL;
    if (palette_too) {
        sl_palette_destroy(view->palette);
        view->palette = NULL;
    }
}

/* Under a great enlargement it is the pixels themselves that one wants to see. */
static sl_filter choose_filter(const struct image_view *view, double zoom) {
    if (view->settings->filter)
        return view->settings->filter;
    return zoom >= 4 ? SL_FILTER_BOX : view->moving ? SL_FILTER_BILINEAR : SL_FILTER_DEFAULT;
}

static sl_surface *scale_visible_part(struct image_view *view, sl_rect screen, sl_error *error) {
    const sl_surface *image = view->image;
    sl_vec2 corner = view->place.min, size = sl_vec2_sub(view->place.max, corner);
    sl_rect whole = sl_rect_make((int)floor(corner.x + 0.5), (int)floor(corner.y + 0.5),
                                 (int)fmax(size.x + 0.5, 1), (int)fmax(size.y + 0.5, 1));
    whole.x = SL_MIN(whole.x, screen.width - 1);
    whole.y = SL_MIN(whole.y, screen.height - 1);
    sl_rect at = view->shown_at = sl_rect_intersect(whole, screen);
    double left = at.x - whole.x, top = at.y - whole.y;
    sl_box2 part = {{left * image->width / whole.width, top * image->height / whole.height},
                    {(left + at.width) * image->width / whole.width,
                     (top + at.height) * image->height / whole.height}};

    sl_surface *scaled =
        sl_surface_create_uncleared(image->context, at.width, at.height, SL_FORMAT_XRGB8888, error);
    sl_filter_options options =
        SL_FILTER_OPTIONS(.filter = choose_filter(
                              view, fmin(size.x / image->width, size.y / image->height)),
                          .linear_light = view->settings->linear_light && !view->moving);
    if (scaled && sl_surface_resample(image, part, scaled, &options, error)) {
        sl_surface_destroy(scaled);
        return NULL;
    }
    return scaled;
}

/* Entries of an indexed canvas that are kept for the background and for text. */
enum {
    KEPT_ENTRIES = 3
};

/* Makes the image's own palette, if it is to have one, and gives it to an indexed canvas. */
static sl_status choose_palette(struct image_view *view, const sl_surface *canvas,
                                sl_error *error) {
    const struct view_settings *settings = view->settings;
    int room = canvas->palette ? 1 << sl_format_bits(canvas->format) : SL_MAX_PALETTE_SIZE;
    if (view->palette || (!settings->colors && (!canvas->palette || room < 16)))
        return SL_OK;
    int size = settings->colors       ? SL_MIN(settings->colors, room)
               : view->image->palette ? room
                                      : room - KEPT_ENTRIES;
    bool undithered = !settings->quantizer && settings->dither == SL_DITHER_NONE;
    view->palette = sl_palette_create_for(
        view->image, size, undithered ? SL_QUANTIZER_K_MEANS : settings->quantizer, error);
    if (!view->palette)
        return error->status;
    if (canvas->palette) {
        size = sl_palette_size(view->palette);
        sl_palette_assign(canvas->palette, view->palette);
        sl_palette_resize(canvas->palette, SL_MIN(size + KEPT_ENTRIES, room), NULL);
        sl_palette_set_range(
            canvas->palette, size, KEPT_ENTRIES,
            (sl_color[]){settings->background, SL_RGB(255, 255, 255), SL_RGB(0, 0, 0)});
    }
    return SL_OK;
}

/* The result holds only colors that the screen has, so the display passes it on unchanged. */
static sl_surface *dither_for_screen(const struct image_view *view, const sl_surface *scaled,
                                     const sl_surface *canvas, sl_error *error) {
    sl_dither_options options = SL_DITHER_OPTIONS(.method = view->settings->dither,
                                                  .linear_light = view->settings->linear_light);
    if (view->palette)
        return sl_surface_dither(scaled, SL_FORMAT_INDEXED8, view->palette, &options, error);
    if (canvas->palette || sl_dither_helps(canvas))
        return sl_surface_dither(scaled, canvas->format, canvas->palette, &options, error);

    sl_format format = sl_display_describe(sl_app_display(view->call->app))->device_format;
    sl_palette *cube = NULL;
    if (format == SL_FORMAT_INDEXED8) {
        cube = sl_palette_create(scaled->context, 1, error);
        if (!cube)
            return NULL;
        sl_palette_set_uniform(cube, 6, 6, 6, NULL);
    }
    sl_surface *result =
        sl_surface_dither(scaled, format ? format : canvas->format, cube, &options, error);
    sl_palette_destroy(cube);
    return result;
}

sl_status image_view_paint(struct image_view *view, sl_canvas *canvas, sl_error *error) {
    const sl_surface *target = sl_canvas_surface(canvas);
    if (view->image && !view->shown) {
        if (choose_palette(view, target, error))
            return error->status;
        sl_surface *scaled = scale_visible_part(view, sl_surface_bounds(target), error);
        view->shown = scaled ? dither_for_screen(view, scaled, target, error) : NULL;
        sl_surface_destroy(scaled);
        if (!view->shown)
            return error->status;
    }
    sl_canvas_clear(canvas, view->settings->background);
    if (view->shown)
        sl_canvas_draw_surface(canvas, view->shown, view->shown_at.x, view->shown_at.y);
    return SL_OK;
}
