/* Finds a CRTC for a connector, and the planes of that CRTC. */
#include "kernel_io/drm/drm.h"
#include "kernel_io/drm/fourcc.h"

static bool is_ours(const sl_card *card, uint32_t crtc, uint32_t plane) {
    for (const sl_drm_screen *screen = card->screens; screen; screen = screen->next)
        if (!screen->base.disconnected &&
            (screen->pipe.crtc == crtc || screen->pipe.plane == plane))
            return true;
    return false;
}

/* The one that drives it already changes the picture without a gap. Then comes an idle one. */
static int choose_crtc(const sl_card *card, const drmModeRes *resources,
                       const sl_connector *connector, bool must_be_free) {
    int best = -1, best_score = 0;
    for (int i = 0; i < resources->count_crtcs && i < 32; i++) {
        uint32_t id = resources->crtcs[i];
        if (!(connector->possible_crtcs >> i & 1) ||
            (must_be_free && is_ours(card, id, UINT32_MAX)))
            continue;
        drmModeCrtc *crtc = drmModeGetCrtc(card->descriptor, id);
        int score = id == connector->crtc ? 3 : crtc && !crtc->mode_valid ? 2 : 1;
        drmModeFreeCrtc(crtc);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static void read_formats(const drmModePlane *plane, sl_pipe *pipe) {
    sl_format format;
    pipe->format_count = 0;
    for (size_t rank = 0; (format = sl_fourcc_format_at(rank)); rank++)
        for (uint32_t i = 0; i < plane->count_formats; i++)
            if (plane->formats[i] == sl_format_to_fourcc(format) &&
                pipe->format_count < SL_MAX_DRM_FORMATS)
                pipe->formats[pipe->format_count++] = format;
}

static int read_plane(const sl_card *card, uint32_t id, int crtc_index, bool must_be_free,
                      sl_pipe *pipe) {
    drmModePlane *plane = drmModeGetPlane(card->descriptor, id);
    if (!plane)
        return sl_drm_code(-1);
    static const char *const names[] = {"type", NULL};
    uint64_t type = DRM_PLANE_TYPE_OVERLAY;
    int code = 0;
    if (plane->possible_crtcs >> crtc_index & 1)
        code = sl_read_properties(card, id, DRM_MODE_OBJECT_PLANE, names, NULL, &type);

    bool attached = plane->crtc_id == pipe->crtc;
    pipe->has_cursor_plane |= type == DRM_PLANE_TYPE_CURSOR;
    if (type != DRM_PLANE_TYPE_PRIMARY) {
        if (attached && pipe->other_plane_count < SL_MAX_OTHER_PLANES)
            pipe->other_planes[pipe->other_plane_count++] = id;
    } else if (attached || (!pipe->plane && !plane->crtc_id &&
                            !(must_be_free && is_ours(card, UINT32_MAX, id)))) {
        pipe->plane = id;
        read_formats(plane, pipe);
    }
    drmModeFreePlane(plane);
    return code;
}

int sl_pipe_choose(const sl_card *card, const drmModeRes *resources, const sl_connector *connector,
                   bool must_be_free, sl_pipe *pipe) {
    int index = choose_crtc(card, resources, connector, must_be_free);
    if (index < 0)
        return ENOSPC;

    /* Every driver from before planes were listed takes these two. */
    *pipe = (sl_pipe){.crtc = resources->crtcs[index],
                      .formats = {SL_FORMAT_XRGB8888, SL_FORMAT_RGB565},
                      .format_count = 2};
    drmModePlaneRes *planes = drmModeGetPlaneResources(card->descriptor);
    int code = 0;
    for (uint32_t i = 0; planes && i < planes->count_planes && !code; i++)
        code = read_plane(card, planes->planes[i], index, must_be_free, pipe);
    drmModeFreePlaneResources(planes);
    return code;
}

bool sl_pipe_has_format(const sl_pipe *pipe, sl_format format) {
    for (size_t i = 0; i < pipe->format_count; i++)
        if (pipe->formats[i] == format)
            return true;
    return false;
}
