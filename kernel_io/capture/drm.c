#include <drm_fourcc.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "kernel_io/capture/readers.h"
#include "kernel_io/drm/drm.h"
#include "kernel_io/drm/fourcc.h"

/* How good a card is to read, with no better one named. */
enum interest {
    ABSENT,
    DARK,
    SHOWS_CONSOLE,
    SHOWS_PROGRAM
};

/* The CRTC that feeds a connector, if it has a picture. */
static drmModeCrtc *lit_crtc(int card, const drmModeConnector *connector) {
    drmModeEncoder *encoder =
        connector && connector->encoder_id ? drmModeGetEncoder(card, connector->encoder_id) : NULL;
    drmModeCrtc *crtc = encoder && encoder->crtc_id ? drmModeGetCrtc(card, encoder->crtc_id) : NULL;
    drmModeFreeEncoder(encoder);
    if (crtc && crtc->mode_valid && crtc->buffer_id)
        return crtc;
    drmModeFreeCrtc(crtc);
    return NULL;
}

static bool card_has_name(int card, const char *path, const char *name) {
    char node[32], bus[96];
    sl_card_identify(path, node, bus);
    drmVersion *version = drmGetVersion(card);
    bool matches = strcmp(name, bus) == 0 || (version && strcmp(name, version->name) == 0);
    drmFreeVersion(version);
    return matches;
}

static enum interest find_connector(sl_capture *capture, const char *wanted) {
    enum interest interest = ABSENT;
    drmModeRes *resources = drmModeGetResources(capture->card);
    for (int i = 0; resources && i < resources->count_connectors && interest <= DARK; i++) {
        drmModeConnector *connector =
            drmModeGetConnectorCurrent(capture->card, resources->connectors[i]);
        char name[SL_CONNECTOR_NAME_SIZE] = "";
        if (connector)
            sl_connector_name(connector->connector_type, connector->connector_type_id, name);
        if (connector && (*wanted ? strcasecmp(name, wanted) == 0
                                  : connector->connection != DRM_MODE_DISCONNECTED)) {
            drmModeCrtc *crtc = lit_crtc(capture->card, connector);
            interest = !crtc ? DARK : capture->card_was_free ? SHOWS_CONSOLE : SHOWS_PROGRAM;
            capture->connector = connector->connector_id;
            drmModeFreeCrtc(crtc);
        }
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(resources);
    return interest;
}

static enum interest try_card(sl_capture *capture, const char *path, const sl_drm_address *address,
                              sl_error *reason) {
    capture->card = sl_device_open(capture->context, path, O_RDWR);
    if (capture->card < 0) {
        if (capture->card != -ENOENT)
            sl_device_open_error(reason, path, -capture->card);
        return ABSENT;
    }
    capture->card_was_free = drmIsMaster(capture->card) && drmDropMaster(capture->card) == 0;
    if (address->card[0] && !address->path[0] && !card_has_name(capture->card, path, address->card))
        return ABSENT;
    return find_connector(capture, address->connector);
}

static sl_status fail_as_dark(sl_error *error) {
    return sl_error_set(error, SL_ERROR_STATE,
                        "the screen is off, and has no picture; start a program on it first");
}

static sl_status open_best_card(sl_capture *capture, const char *text, sl_error *error) {
    sl_drm_address address;
    sl_drm_address_parse(text, &address);
    sl_error reason;
    sl_error_set(&reason, SL_ERROR_NOT_FOUND,
                 "no card has such an output; \"scanlight info\" lists the displays");
    enum interest best = ABSENT;
    for (int i = 0; i < (address.path[0] ? 1 : SL_MAX_CARDS) && best < SHOWS_PROGRAM; i++) {
        char path[32];
        snprintf(path, sizeof path, "/dev/dri/card%d", i);
        sl_capture candidate = *capture;
        enum interest interest =
            try_card(&candidate, address.path[0] ? address.path : path, &address, &reason);
        if (interest > best) {
            best = interest;
            sl_capture_finish(capture);
            *capture = candidate;
        } else {
            sl_capture_finish(&candidate);
        }
    }
    if (best == ABSENT)
        return sl_error_set(error, reason.status, "%s", reason.message);
    return best == DARK ? fail_as_dark(error) : SL_OK;
}

static sl_status read_palette(const sl_capture *capture, const drmModeCrtc *crtc,
                              sl_gamma_table *table, sl_error *error) {
    if (crtc->gamma_size != 256 || drmModeCrtcGetGamma(capture->card, crtc->crtc_id, 256,
                                                       table->red, table->green, table->blue) < 0)
        return sl_error_set(
            error, SL_ERROR_UNSUPPORTED,
            "the driver does not give out its palette; use the program's control socket");
    return SL_OK;
}

/* A dumb buffer maps through the card. Any other has to be exported, and `exported` closed. */
static void *map_buffer(int card, uint32_t handle, size_t size, int *exported) {
    struct drm_mode_map_dumb request = {.handle = handle};
    void *bytes = MAP_FAILED;
    if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &request) == 0)
        bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, card, (off_t)request.offset);
    if (bytes == MAP_FAILED && drmPrimeHandleToFD(card, handle, DRM_CLOEXEC, exported) == 0)
        bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, *exported, 0);
    return bytes;
}

static void bracket_reading(int exported, uint64_t edge) {
    if (exported >= 0)
        drmIoctl(exported, DMA_BUF_IOCTL_SYNC, &(struct dma_buf_sync){edge | DMA_BUF_SYNC_READ});
}

static sl_status copy_buffer(const sl_capture *capture, const drmModeCrtc *crtc,
                             const drmModeFB2 *buffer, sl_scanout *scanout, sl_error *error) {
    sl_gamma_table palette;
    sl_scanout_memory memory = {
        .size = buffer->offsets[0] + (size_t)buffer->pitches[0] * buffer->height,
        .offset = buffer->offsets[0],
        .stride = buffer->pitches[0],
        .format = sl_format_from_fourcc(buffer->pixel_format),
        .x = crtc->x,
        .y = crtc->y,
        .palette = &palette,
    };
    if (buffer->flags & DRM_MODE_FB_MODIFIERS && buffer->modifier != DRM_FORMAT_MOD_LINEAR)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "the screen's buffer is tiled or compressed (modifier 0x%llx); have "
                            "its program use linear buffers, or its own screenshot tool",
                            (unsigned long long)buffer->modifier);
    if (!memory.format)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "the screen's buffer has the format %.4s; only RGB, gray and indexed "
                            "pixels can be read",
                            (const char *)&buffer->pixel_format);
    sl_status status =
        sl_format_is_indexed(memory.format) ? read_palette(capture, crtc, &palette, error) : SL_OK;
    if (status)
        return status;

    int exported = -1;
    memory.bytes = map_buffer(capture->card, buffer->handles[0], memory.size, &exported);
    if (memory.bytes == MAP_FAILED) {
        status = sl_error_from_errno(error, errno, "cannot map the screen's buffer");
    } else {
        bracket_reading(exported, DMA_BUF_SYNC_START);
        status = sl_scanout_copy(capture->context, &memory, scanout, error);
        bracket_reading(exported, DMA_BUF_SYNC_END);
        munmap(memory.bytes, memory.size);
    }
    if (exported >= 0)
        close(exported);
    return status;
}

static sl_status read_buffer(const sl_capture *capture, const drmModeCrtc *crtc,
                             sl_scanout *scanout, sl_error *error) {
    drmModeFB2 *buffer = drmModeGetFB2(capture->card, crtc->buffer_id);
    sl_status status;
    if (!buffer && errno == ENOENT) /* Its program has just ended. */
        status = fail_as_dark(error);
    else if (!buffer)
        status =
            sl_error_from_errno(error, errno, "the driver does not give out the screen's buffer");
    else if (!buffer->handles[0])
        status = sl_error_set(error, SL_ERROR_PERMISSION,
                              "reading a DRM screen needs CAP_SYS_ADMIN; run this as root, or use "
                              "the program's control socket");
    else
        status = copy_buffer(capture, crtc, buffer, scanout, error);
    /* Planes may share a handle, which the kernel then refuses the second time. */
    for (int i = 0; buffer && i < 4 && buffer->handles[i]; i++)
        drmIoctl(capture->card, DRM_IOCTL_GEM_CLOSE,
                 &(struct drm_gem_close){.handle = buffer->handles[i]});
    drmModeFreeFB2(buffer);
    return status;
}

static sl_status read_output(const sl_capture *capture, sl_scanout *scanout, sl_error *error) {
    drmModeConnector *connector = drmModeGetConnectorCurrent(capture->card, capture->connector);
    drmModeCrtc *crtc = lit_crtc(capture->card, connector);
    drmModeFreeConnector(connector);
    if (!crtc)
        return fail_as_dark(error);
    scanout->size = (sl_mode){crtc->mode.hdisplay, crtc->mode.vdisplay, crtc->mode.vrefresh};
    sl_status status = scanout->wants_picture ? read_buffer(capture, crtc, scanout, error) : SL_OK;
    drmModeFreeCrtc(crtc);
    return status;
}

sl_status sl_capture_read_drm(sl_capture *capture, const char *address, sl_scanout *scanout,
                              sl_error *error) {
    sl_status status = capture->card >= 0 ? read_output(capture, scanout, error) : SL_ERROR_STATE;
    if (status) {
        /* The kernel brings the console back only once the card's last user has closed it. */
        sl_capture_finish(capture);
        capture->card_was_free = false;
        status = open_best_card(capture, address, error);
        if (!status)
            status = read_output(capture, scanout, error);
    }
    if (status)
        sl_capture_finish(capture);
    return status;
}
