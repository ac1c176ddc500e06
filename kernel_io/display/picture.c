/*
 * The picture: its size, its format, and where its pixels are. Direct buffering moves them into
 * video memory at a begin, and back to the shadow whenever the pages cannot hold the bare picture:
 * while the screen is gone or blank, or something lies over it.
 */
#include <stdio.h>

#include "base/error.h"
#include "kernel_io/display/display.h"

static void point_picture_at(sl_display *display, uint8_t *pixels, ptrdiff_t stride) {
    display->picture->pixels = pixels;
    display->picture->stride = stride;
    sl_canvas_set_surface(display->canvas, display->picture);
}

static sl_point choose_size(const sl_display *display) {
    const sl_display_options *options = &display->options;
    const sl_link *link = &display->outputs[0].link;
    if (options->width)
        return (sl_point){options->width, options->height};
    if (!sl_link_is_live(link) && display->picture)
        return (sl_point){display->picture->width, display->picture->height};
    sl_mode mode = sl_link_is_live(link) ? link->screen->mode : options->mode;
    sl_point size = {mode.width ? mode.width : 800, mode.height ? mode.height : 480};
    return sl_is_sideways(sl_link_rotation(display, link)) ? (sl_point){size.y, size.x} : size;
}

/* The surface object, and so its palette, lasts for as long as the format does. */
static sl_status replace_picture(sl_display *display, sl_point size, sl_format format,
                                 sl_error *error) {
    sl_context *context = display->context;
    sl_error reason;
    bool same = display->picture && display->picture->format == format;
    sl_surface *picture =
        same ? display->picture : sl_surface_create(context, 1, 1, format, &reason);
    sl_surface *shadow =
        picture ? sl_surface_create_uncleared(context, size.x, size.y, format, &reason) : NULL;
    sl_surface *band = shadow ? sl_surface_create_uncleared(context, size.x, SL_BAND_ROWS,
                                                            SL_FORMAT_XRGB8888, &reason)
                              : NULL;
    if (band && !display->canvas)
        display->canvas = sl_canvas_create(picture, &reason);
    if (!band || !display->canvas) {
        sl_surface_destroy(same ? NULL : picture);
        sl_surface_destroy(shadow);
        sl_surface_destroy(band);
        return sl_error_set(error, reason.status, "%s", reason.message);
    }

    sl_surface *old[] = {same ? NULL : display->picture, display->shadow, display->band};
    display->picture = picture;
    display->shadow = shadow;
    display->band = band;
    display->direct = false;
    picture->width = size.x;
    picture->height = size.y;
    point_picture_at(display, shadow->pixels, shadow->stride);
    sl_surface_fill(picture, SL_RGB(0, 0, 0));
    sl_canvas_clear_damage(display->canvas);
    for (size_t i = 0; i < SL_COUNT(old); i++)
        sl_surface_destroy(old[i]);
    SL_FOR_EACH_LINK (link, display)
        link->transfer = (sl_transfer){0}; /* Has it placed and painted anew. */
    display->palette_version = picture->palette ? sl_palette_version(picture->palette) : 0;
    return SL_OK;
}

sl_status sl_display_fit_picture(sl_display *display, sl_format format, sl_error *error) {
    const sl_surface *picture = display->picture;
    sl_point size = choose_size(display);
    sl_status status = SL_OK;
    if (!picture || picture->width != size.x || picture->height != size.y ||
        picture->format != format)
        status = replace_picture(display, size, format, error);

    /* If that failed, the old picture is still centered on the new screen. */
    if (display->picture)
        SL_FOR_EACH_LINK (link, display)
            sl_link_place(display, link);
    return status;
}

const char *sl_display_direct_obstacle(sl_display *display) {
    const sl_link *link = &display->outputs[0].link;
    const sl_surface *picture = display->picture;
    if (display->output_count > 1 || display->options.mirror)
        return "mirror the picture";
    if (!sl_link_is_live(link) || display->info.blanked || link->dark)
        return "draw without a screen";
    if (link->transfer.rotation != SL_ROTATION_0)
        return "rotate the picture";
    if (picture->width != link->page->width || picture->height != link->page->height)
        return "scale the picture";
    if (picture->format != link->page->format)
        return "convert the canvas to the display's own format";
    if (picture->palette && !link->transfer.keep_indices)
        return "change this display's palette";
    if (link->transfer.gamma)
        return "apply a gamma table in software";
    if (sl_display_shows_overlays(display) ||
        (display->cursor.visible && !sl_cursor_uses_plane(display, link)))
        return "keep overlays apart from the picture";
    return NULL;
}

void sl_display_enter_direct(sl_display *display, bool keep_pixels) {
    sl_link *link = &display->outputs[0].link;
    int page = sl_link_back_page(link);
    sl_cursor_update(display, link);
    if (keep_pixels)
        sl_link_update_page(display, link, page);
    else
        sl_canvas_add_damage(display->canvas, sl_whole(display->picture));
    link->lacking[page].count = 0;
    display->direct = true;
    point_picture_at(display, link->screen->pages[page], link->screen->stride);
}

void sl_display_leave_direct(sl_display *display) {
    if (!display->direct)
        return;
    sl_transfer copy = {.dither = SL_DITHER_NONE, .keep_indices = true};
    sl_transfer_run(&copy, display->picture, sl_whole(display->picture), display->shadow);
    display->direct = false;
    point_picture_at(display, display->shadow->pixels, display->shadow->stride);
}

/* Whether a new screen would serve the options better than this one. */
static bool could_be_better(const sl_display *display, const sl_screen *screen, sl_format format) {
    const sl_display_options *options = &display->options;
    if (options->device_format || screen->format == format)
        return false;
    if (options->buffering == SL_BUFFERING_DIRECT && !sl_format_is_indexed(format))
        return true;
    return screen->palette_is_optional && !options->software_palette &&
           sl_format_is_indexed(format) != sl_format_is_indexed(screen->format);
}

/* A panel of memory follows the canvas. */
static sl_status replace_memory(sl_display *display, sl_mode mode, bool resized, sl_error *error) {
    sl_display_options *options = &display->options;
    if (resized && options->width) {
        bool sideways = sl_is_sideways(display->info.rotation);
        mode.width = sideways ? options->height : options->width;
        mode.height = sideways ? options->width : options->height;
    }
    char name[64];
    snprintf(name, sizeof name, "memory:%dx%d", mode.width, mode.height);
    options->mode.refresh = mode.refresh;
    return sl_output_open(display, &display->outputs[0], name, error);
}

static sl_status reshape(sl_display *display, sl_display_options options, sl_error *error) {
    if (display->in_frame)
        return sl_error_set(error, SL_ERROR_STATE,
                            "the canvas cannot change during a frame; present it first");
    sl_display_options before = display->options;
    sl_output *output = &display->outputs[0];
    const sl_screen *screen = output->link.screen;
    bool direct = options.buffering == SL_BUFFERING_DIRECT;
    bool resized = options.width != before.width || options.height != before.height;
    sl_format format = options.format ? options.format : SL_FORMAT_XRGB8888;
    sl_display_leave_direct(display);
    display->options = options;

    sl_status status = SL_OK;
    if (screen && screen->backend->kind == SL_DISPLAY_MEMORY) {
        status = replace_memory(display, screen->mode, resized, error);
    } else if (screen && display->session && options.format != before.format &&
               could_be_better(display, screen, format)) {
        sl_output_close(display, output);
        sl_display_reconnect(display);
    }
    if (!options.format && direct && sl_link_is_live(&output->link))
        format = output->link.screen->format;
    status = status ? status : sl_display_fit_picture(display, format, error);
    if (status)
        display->options = before;
    else
        display->started = false; /* The old frame stays up until there is a new one. */
    sl_display_refresh_info(display);
    sl_display_schedule(display);
    return status;
}

sl_status sl_display_set_format(sl_display *display, sl_format format, sl_error *error) {
    if (format && !sl_format_is_valid(format))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "that is no pixel format; use one of the SL_FORMAT_ constants");
    sl_display_options options = display->options;
    options.format = format ? format : display->opened_format;
    return reshape(display, options, error);
}

sl_status sl_display_set_size(sl_display *display, int width, int height, sl_error *error) {
    sl_status status = sl_display_check_size(width, height, error);
    sl_display_options options = display->options;
    options.width = width;
    options.height = height;
    return status ? status : reshape(display, options, error);
}
