/* The cards that a context has open. */
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/drm/drm.h"
#include "kernel_io/sysfs.h"

/* Newer than many libdrm headers. Without it, virtual machines hide their cursor planes. */
#define CLIENT_CAP_CURSOR_PLANE_HOTSPOT 6

static void *create_card_list(sl_context *context) {
    return SL_NEW(context, sl_card *);
}

static const sl_cache_kind card_list = {create_card_list, sl_context_free};

void sl_card_identify(const char *path, char node[32], char bus[96]) {
    char real[PATH_MAX];
    const char *name = realpath(path, real) ? real : path, *slash = strrchr(name, '/');
    snprintf(node, 32, "%s", slash ? slash + 1 : name);
    sl_sysfs_link_name(bus, 96, "/sys/class/drm/%s/device", node);
    if (!*bus)
        snprintf(bus, 96, "%s", node);
}

sl_status sl_card_error(sl_card *card, sl_error *error, int code, const char *what) {
    card->gone |= code == ENODEV;
    if (code == EACCES || code == EPERM)
        return sl_device_busy_error(error, card->path);
    if (code == ENOMEM || code == ENOSPC)
        return sl_error_set(error, SL_ERROR_MEMORY,
                            "cannot %s on %s: out of memory or bandwidth; choose a smaller mode, "
                            "or give the driver more memory with cma=",
                            what, card->path);
    return sl_error_set(error, code == ENODEV ? SL_ERROR_NOT_FOUND : SL_ERROR_IO,
                        "cannot %s on %s: %s; see dmesg, and try another mode or format", what,
                        card->path, strerror(code));
}

/* Only a master may authenticate others, so the refusal of a void request tells. */
bool sl_card_is_master(const sl_card *card) {
    return sl_drm_code(drmAuthMagic(card->descriptor, 0)) != EACCES;
}

static sl_status greet(sl_card *card, sl_error *error) {
    struct drm_version version = {.name = card->driver, .name_len = sizeof card->driver - 1};
    int code = sl_drm_code(drmIoctl(card->descriptor, DRM_IOCTL_VERSION, &version));
    if (code == ENOTTY || code == EINVAL)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%s is not a graphics card; name one such as /dev/dri/card0",
                            card->path);
    uint64_t dumb = 0;
    code = code ? code : sl_drm_code(drmGetCap(card->descriptor, DRM_CAP_DUMB_BUFFER, &dumb));
    if (code && code != EOPNOTSUPP && code != EINVAL)
        return sl_card_error(card, error, code, "read the capabilities");
    if (!dumb)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "%s (%s) drives no display; use another card", card->path,
                            card->driver);
    drmSetClientCap(card->descriptor, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
    const char *legacy = secure_getenv("SCANLIGHT_DRM_LEGACY");
    card->atomic = !(legacy && !strcmp(legacy, "1")) &&
                   !drmSetClientCap(card->descriptor, DRM_CLIENT_CAP_ATOMIC, 1);
    if (card->atomic)
        drmSetClientCap(card->descriptor, CLIENT_CAP_CURSOR_PLANE_HOTSPOT, 1);
    return SL_OK;
}

sl_card *sl_card_open(sl_context *context, const char *path, sl_error *error) {
    sl_card **cards = sl_context_cache(context, &card_list),
            found = {.context = context, .users = 1};
    snprintf(found.path, sizeof found.path, "%s", path);
    sl_card_identify(path, found.node, found.bus);
    for (sl_card *card = cards ? *cards : NULL; card; card = card->next) {
        if (!card->gone && !strcmp(card->node, found.node)) {
            card->users++;
            return card;
        }
    }
    found.descriptor = sl_device_open(context, path, O_RDWR | O_NONBLOCK | O_NOCTTY);
    if (found.descriptor < 0) {
        sl_device_open_error(error, path, -found.descriptor);
        return NULL;
    }
    sl_card *card = NULL;
    if (!greet(&found, error) && !(card = cards ? SL_NEW(context, sl_card) : NULL))
        sl_error_no_memory(error);
    if (!card) {
        sl_device_close(context, found.descriptor);
        return NULL;
    }
    *card = found;
    card->next = *cards;
    return *cards = card;
}

void sl_card_close(sl_card *card) {
    if (!card || --card->users)
        return;
    sl_card **place = sl_context_cache(card->context, &card_list);
    while (*place != card)
        place = &(*place)->next;
    *place = card->next;

    /* A forked child may share the descriptor. One from a seat is the manager's to drop. */
    if (card->drops_master)
        drmDropMaster(card->descriptor);
    sl_device_close(card->context, card->descriptor);
    sl_context_free(card->context, card);
}

static void complete_flip(const sl_card *card, const struct drm_event_vblank *event) {
    for (sl_drm_screen *screen = card->screens; screen; screen = screen->next) {
        if (screen->token == event->user_data) {
            screen->base.flip_pending = false;
            screen->base.flipped_at = event->tv_sec * SL_SECOND + event->tv_usec * INT64_C(1000);
        }
    }
}

void sl_card_read_events(sl_card *card) {
    uint8_t bytes[1024];
    ssize_t size = read(card->descriptor, bytes, sizeof bytes);
    if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR)) {
        card->gone = true;
        for (sl_drm_screen *screen = card->screens; screen; screen = screen->next)
            screen->base.outdated = true;
    }
    struct drm_event_vblank event;
    for (ssize_t at = 0; at + (ssize_t)sizeof event <= size; at += event.base.length) {
        memcpy(&event, bytes + at, sizeof event);
        if (event.base.length < sizeof event.base || event.base.length > sizeof bytes)
            break;
        if (event.base.type == DRM_EVENT_FLIP_COMPLETE)
            complete_flip(card, &event);
    }
}
