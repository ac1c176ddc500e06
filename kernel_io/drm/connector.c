/* What a connector says about its monitor. */
#include "base/numeric.h"
#include "kernel_io/drm/drm.h"

/* By "panel orientation": normal, upside down, left side up, right side up. */
static const sl_rotation upright[] = {SL_ROTATION_0, SL_ROTATION_180, SL_ROTATION_270,
                                      SL_ROTATION_90};

static double refresh_rate(const drmModeModeInfo *timing) {
    double clocks = (double)timing->htotal * timing->vtotal * SL_MAX(timing->vscan, 1);
    clocks *= timing->flags & DRM_MODE_FLAG_DBLSCAN ? 2 : 1;
    clocks /= timing->flags & DRM_MODE_FLAG_INTERLACE ? 2 : 1;
    return clocks ? timing->clock * 1000.0 / clocks : timing->vrefresh;
}

static int mode_rank(const drmModeModeInfo *timing) {
    if (timing->type & DRM_MODE_TYPE_USERDEF)
        return 0; /* From video= on the kernel's command line. */
    if (timing->type & DRM_MODE_TYPE_PREFERRED)
        return 1;
    return timing->flags & DRM_MODE_FLAG_INTERLACE ? 3 : 2;
}

static void read_modes(const drmModeConnector *source, sl_connector *connector) {
    connector->mode_count = 0;
    connector->signature = source->mmWidth << 16 ^ source->mmHeight;
    for (int rank = 0; rank <= 3; rank++) {
        for (int i = 0; i < source->count_modes && connector->mode_count < SL_MAX_DRM_MODES; i++) {
            const drmModeModeInfo *timing = &source->modes[i];
            if (mode_rank(timing) != rank || !timing->hdisplay || !timing->vdisplay ||
                SL_MAX(timing->hdisplay, timing->vdisplay) > SL_MAX_SURFACE_SIZE)
                continue;
            connector->timings[connector->mode_count] = *timing;
            connector->modes[connector->mode_count++] =
                (sl_mode){timing->hdisplay, timing->vdisplay, refresh_rate(timing)};
            connector->signature = connector->signature * 31 + timing->clock +
                                   ((uint32_t)timing->hdisplay << 16 | timing->vdisplay);
        }
    }
}

static int read_encoders(const sl_card *card, const drmModeConnector *source,
                         sl_connector *connector) {
    connector->crtc = connector->possible_crtcs = 0;
    for (int i = 0; i < source->count_encoders; i++) {
        drmModeEncoder *encoder = drmModeGetEncoder(card->descriptor, source->encoders[i]);
        if (!encoder)
            return sl_drm_code(-1);
        connector->possible_crtcs |= encoder->possible_crtcs;
        if (encoder->encoder_id == source->encoder_id)
            connector->crtc = encoder->crtc_id;
        drmModeFreeEncoder(encoder);
    }
    return 0;
}

int sl_connector_read(const sl_card *card, uint32_t id, bool probe, sl_connector *connector) {
    drmModeConnector *source = probe ? drmModeGetConnector(card->descriptor, id)
                                     : drmModeGetConnectorCurrent(card->descriptor, id);
    if (!source)
        return sl_drm_code(-1);
    connector->id = id;
    sl_connector_name(source->connector_type, source->connector_type_id, connector->name);
    connector->width_mm = (int)source->mmWidth;
    connector->height_mm = (int)source->mmHeight;
    read_modes(source, connector);
    connector->connected = source->connection != DRM_MODE_DISCONNECTED && connector->mode_count;

    static const char *const names[] = {"panel orientation", "link-status", "non-desktop", NULL};
    uint64_t values[3] = {0};
    int code = read_encoders(card, source, connector);
    code =
        code ? code : sl_read_properties(card, id, DRM_MODE_OBJECT_CONNECTOR, names, NULL, values);
    connector->rotation = upright[values[0] < SL_COUNT(upright) ? values[0] : 0];
    connector->link_failed = values[1] == DRM_MODE_LINK_STATUS_BAD;
    connector->certain = source->connection == DRM_MODE_CONNECTED && !values[2];
    drmModeFreeConnector(source);
    return code;
}
