/* One connector's screen: its buffers, its cursor, and what it gives back when it closes. */
#include <stdio.h>
#include <string.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "kernel_io/drm/drm.h"

static int remember_crtc(sl_drm_screen *screen, const sl_connector *connector) {
    int descriptor = screen->card->descriptor;
    drmModeCrtc *crtc = drmModeGetCrtc(descriptor, screen->pipe.crtc);
    if (!crtc)
        return sl_drm_code(-1);
    if (connector->crtc == crtc->crtc_id)
        screen->found = *crtc;
    uint32_t size = crtc->gamma_size;
    drmModeFreeCrtc(crtc);
    if (size < 2 || size > SL_LONGEST_GAMMA_TABLE)
        return 0;
    uint16_t *red = screen->gamma = SL_NEW_ARRAY(screen->base.context, uint16_t, 6 * size);
    if (!red)
        return ENOMEM;
    if (!drmModeCrtcGetGamma(descriptor, screen->pipe.crtc, size, red, red + size, red + 2 * size))
        screen->gamma_size = size;
    return 0;
}

static int try_format(sl_drm_screen *screen, sl_format format) {
    if (!sl_pipe_has_format(&screen->pipe, format) ||
        (sl_format_is_indexed(format) && screen->gamma_size < 1u << sl_format_bits(format)))
        return EINVAL;
    screen->base.format = format;
    return sl_dumb_buffer_init(screen->card, &screen->buffers[0], screen->base.mode.width,
                               screen->base.mode.height, format, true);
}

static sl_status make_first_page(sl_drm_screen *screen, const sl_screen_request *request,
                                 sl_error *error) {
    sl_format forced = request->forced_format, preferred = request->preferred_format;
    if (forced && !sl_pipe_has_format(&screen->pipe, forced))
        return sl_error_set(error, SL_ERROR_MISMATCH,
                            "%s does not offer %s; use a format that \"scanlight info\" lists",
                            screen->base.label, sl_format_label(forced));

    /* What lies behind a transparent primary plane is up to the driver. */
    if (sl_format_has_alpha(preferred) && !request->direct)
        preferred = 0;
    int code = try_format(screen, forced ? forced : preferred);
    for (size_t i = 0; i < screen->pipe.format_count && code == EINVAL && !forced; i++)
        code = try_format(screen, screen->pipe.formats[i]);
    return code ? sl_card_error(screen->card, error, code, "make a frame buffer") : SL_OK;
}

/*
 * SPI, USB and virtual displays have no vertical blank, and copy from the buffer when they are
 * told to. They send only the damage if the buffer stays the same, so one page serves them best.
 */
static void add_second_page(sl_drm_screen *screen, const sl_screen_request *request) {
    int descriptor = screen->card->descriptor;
    uint64_t sequence, time;
    screen->base.has_vblank = sl_drm_code(drmCrtcGetSequence(descriptor, screen->pipe.crtc,
                                                             &sequence, &time)) != EOPNOTSUPP;
    if (!request->direct && !screen->base.has_vblank &&
        !drmModeDirtyFB(descriptor, screen->buffers[0].frame_buffer, NULL, 0))
        return;
    sl_dumb_buffer *second = &screen->buffers[1];
    if (sl_dumb_buffer_init(screen->card, second, screen->base.mode.width, screen->base.mode.height,
                            screen->base.format, true))
        sl_log(screen->base.context, SL_LOG_WARNING, "%s has no memory for a second page",
               screen->base.label);
    else if (second->stride != screen->buffers[0].stride)
        sl_dumb_buffer_finish(screen->card, second);
}

static int cursor_size(const sl_drm_screen *screen) {
    uint64_t width = 64, height = 64;
    if (!screen->pipe.has_cursor_plane && screen->card->atomic)
        return 0; /* An older driver may have a cursor and list no plane for it. */
    drmGetCap(screen->card->descriptor, DRM_CAP_CURSOR_WIDTH, &width);
    drmGetCap(screen->card->descriptor, DRM_CAP_CURSOR_HEIGHT, &height);
    return (int)SL_MIN(SL_MIN(width, height), 256);
}

static void name_screen(sl_drm_screen *screen, const sl_connector *connector) {
    const sl_card *card = screen->card;
    sl_screen *base = &screen->base;
    snprintf(base->name, sizeof base->name, "drm:%s:%s", card->bus, connector->name);
    snprintf(base->label, sizeof base->label, "drm:%s:%s", card->node, connector->name);
    snprintf(base->sysfs, sizeof base->sysfs, "/sys/class/drm/%s-%s", card->node, connector->name);
    memcpy(base->driver, card->driver, sizeof base->driver);
}

static sl_status start(sl_drm_screen *screen, const drmModeRes *resources,
                       const sl_connector *connector, const sl_screen_request *request,
                       sl_error *error) {
    sl_screen *base = &screen->base;
    name_screen(screen, connector);
    int mode = sl_mode_choose(connector->modes, connector->mode_count, request);
    if (mode < 0)
        return sl_mode_error(error, base->label, connector->modes, connector->mode_count,
                             request->mode);
    base->mode = connector->modes[mode];
    screen->timing = connector->timings[mode];

    sl_pipe pipe;
    int code = sl_pipe_choose(screen->card, resources, connector, true, &pipe);
    if (code == ENOSPC)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "%s cannot drive one more monitor; close another display",
                            screen->card->path);
    screen->pipe = code ? screen->pipe : pipe;
    if ((code = code ? code : remember_crtc(screen, connector)))
        return sl_card_error(screen->card, error, code, "read the outputs");
    screen->atomic = sl_atomic_find_properties(screen);
    sl_status status = make_first_page(screen, request, error);
    if (status)
        return status;
    add_second_page(screen, request);

    base->pages[0] = screen->buffers[0].pixels;
    base->pages[1] = screen->buffers[1].pixels;
    base->stride = (ptrdiff_t)screen->buffers[0].stride;
    base->has_table = screen->gamma_size != 0;
    base->palette_is_optional =
        screen->gamma_size >= 256 && sl_pipe_has_format(&screen->pipe, SL_FORMAT_INDEXED8);
    base->cursor_size = cursor_size(screen);
    return SL_OK;
}

static void give_back_table(sl_drm_screen *screen) {
    uint32_t size = screen->gamma_size;
    if (screen->changed_gamma)
        drmModeCrtcSetGamma(screen->card->descriptor, screen->pipe.crtc, size, screen->gamma,
                            screen->gamma + size, screen->gamma + 2 * size);
    screen->changed_gamma = false;
}

static bool set_cursor(sl_screen *base, const uint32_t *pixels, sl_point hotspot) {
    sl_drm_screen *screen = (sl_drm_screen *)base;
    sl_dumb_buffer *buffer = &screen->cursor;
    int descriptor = screen->card->descriptor, size = base->cursor_size;
    if (!pixels)
        return !buffer->handle || !drmModeSetCursor(descriptor, screen->pipe.crtc, 0, 0, 0);
    if (!buffer->handle &&
        sl_dumb_buffer_init(screen->card, buffer, size, size, SL_FORMAT_ARGB8888, false))
        return false;

    /* The call has no stride: the rows must be packed. */
    memcpy(buffer->pixels, pixels, sizeof(uint32_t) * size * size);
    return !drmModeSetCursor2(descriptor, screen->pipe.crtc, buffer->handle, size, size, hotspot.x,
                              hotspot.y) ||
           !drmModeSetCursor(descriptor, screen->pipe.crtc, buffer->handle, size, size);
}

static void move_cursor(sl_screen *base, sl_point corner) {
    const sl_drm_screen *screen = (sl_drm_screen *)base;
    drmModeMoveCursor(screen->card->descriptor, screen->pipe.crtc, corner.x, corner.y);
}

/* Turning it on is left to the next frame, which sets the mode. */
static bool set_power(sl_screen *base, bool on) {
    sl_drm_screen *screen = (sl_drm_screen *)base;
    if (on)
        return true;
    set_cursor(base, NULL, (sl_point){0, 0});
    if (drmModeSetCrtc(screen->card->descriptor, screen->pipe.crtc, 0, 0, 0, NULL, 0, NULL))
        return false;
    screen->mode_is_set = false;
    screen->changed_mode = true;
    return true;
}

/* The console's own picture goes back before ours is removed, so the monitor never loses sync. */
static void close_drm(sl_screen *base) {
    sl_drm_screen *screen = (sl_drm_screen *)base;
    sl_card *card = screen->card;
    drmModeCrtc *found = &screen->found;
    if (!base->disconnected) {
        set_cursor(base, NULL, (sl_point){0, 0});
        if (screen->changed_mode && found->mode_valid && found->buffer_id)
            drmModeSetCrtc(card->descriptor, found->crtc_id, found->buffer_id, found->x, found->y,
                           &screen->connector, 1, &found->mode);
        give_back_table(screen);
    }
    sl_dumb_buffer_finish(card, &screen->buffers[0]);
    sl_dumb_buffer_finish(card, &screen->buffers[1]);
    sl_dumb_buffer_finish(card, &screen->cursor);
    for (sl_drm_screen **place = &card->screens; *place; place = &(*place)->next) {
        if (*place == screen) {
            *place = screen->next;
            break;
        }
    }
    sl_context_free(base->context, screen->gamma);
    sl_context_free(base->context, screen);
    sl_card_close(card);
}

sl_drm_screen *sl_drm_screen_open(sl_card *card, const drmModeRes *resources,
                                  const sl_connector *connector, const sl_screen_request *request,
                                  sl_error *error) {
    sl_drm_screen *screen = SL_NEW(card->context, sl_drm_screen);
    if (!screen) {
        sl_error_no_memory(error);
        return NULL;
    }
    screen->base = (sl_screen){
        .backend = &sl_drm_backend,
        .context = card->context,
        .descriptor = card->descriptor,
        .width_mm = connector->width_mm,
        .height_mm = connector->height_mm,
        .rotation = connector->rotation,
    };
    screen->card = card;
    screen->connector = connector->id;
    screen->signature = connector->signature;
    card->users++;
    if (start(screen, resources, connector, request, error)) {
        close_drm(&screen->base);
        return NULL;
    }
    screen->next = card->screens;
    return card->screens = screen;
}

static void dispatch_drm(sl_screen *base) {
    sl_card_read_events(((sl_drm_screen *)base)->card);
}

static void probe_drm(sl_screen *base) {
    sl_drm_screen *screen = (sl_drm_screen *)base;
    sl_connector now;
    int code = sl_connector_read(screen->card, screen->connector, !base->disconnected, &now);
    if (code == ENODEV) {
        screen->card->gone = base->outdated = true;
        return;
    }
    bool lost = code ? code == ENOENT
                     : !now.connected || now.link_failed || now.signature != screen->signature;
    if (!lost || base->disconnected)
        return;
    give_back_table(screen);
    set_power(base, false); /* Frees the CRTC, and makes the next mode set a full one. */
    base->disconnected = true;
}

const sl_backend sl_drm_backend = {
    .kind = SL_DISPLAY_DRM,
    .on_console = true,
    .open = sl_drm_search,
    .close = close_drm,
    .show = sl_drm_show,
    .dispatch = dispatch_drm,
    .probe = probe_drm,
    .set_power = set_power,
    .set_cursor = set_cursor,
    .move_cursor = move_cursor,
    .list = sl_drm_list,
    .reset = sl_drm_reset,
};
