/* The calls from before atomic commits, which every driver still answers. */
#include <scanlight/region.h>

#include "base/numeric.h"
#include "kernel_io/drm/drm.h"

int sl_legacy_set_mode(sl_drm_screen *screen, const sl_screen_frame *frame) {
    int descriptor = screen->card->descriptor;
    const sl_pipe *pipe = &screen->pipe;
    if (screen->properties.rotation)
        drmModeObjectSetProperty(descriptor, pipe->plane, DRM_MODE_OBJECT_PLANE,
                                 screen->properties.rotation, DRM_MODE_ROTATE_0);
    for (size_t i = 0; i < pipe->other_plane_count; i++)
        drmModeSetPlane(descriptor, pipe->other_planes[i], 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    return sl_drm_code(drmModeSetCrtc(descriptor, pipe->crtc,
                                      screen->buffers[frame->page].frame_buffer, 0, 0,
                                      &screen->connector, 1, &screen->timing));
}

static int report_damage(const sl_drm_screen *screen, const sl_screen_frame *frame) {
    drmModeClip clips[SL_MAX_REGION_RECTS];
    for (size_t i = 0; i < frame->damage_count; i++) {
        sl_rect rect = frame->damage[i];
        clips[i] = (drmModeClip){rect.x, rect.y, rect.x + rect.width, rect.y + rect.height};
    }
    int code = sl_drm_code(drmModeDirtyFB(screen->card->descriptor,
                                          screen->buffers[frame->page].frame_buffer, clips,
                                          frame->damage_count));
    return code == ENOSYS ? 0 : code; /* Such a driver scans the buffer all the time. */
}

int sl_legacy_flip(sl_drm_screen *screen, const sl_screen_frame *frame) {
    if (frame->page == screen->base.visible_page)
        return frame->damage_count ? report_damage(screen, frame) : 0;
    screen->token = ++screen->card->last_token;
    struct drm_mode_crtc_page_flip flip = {
        .crtc_id = screen->pipe.crtc,
        .fb_id = screen->buffers[frame->page].frame_buffer,
        .flags = DRM_MODE_PAGE_FLIP_EVENT,
        .user_data = screen->token,
    };
    int code = sl_drm_code(drmIoctl(screen->card->descriptor, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
    screen->base.flip_pending = !code;
    return code;
}

/* A palette is taken entry by entry. A gamma table is stretched to the hardware's length. */
static void resample(const uint16_t *from, uint16_t *to, uint32_t size, bool is_palette) {
    for (uint32_t i = 0; i < size; i++) {
        uint32_t place = is_palette ? SL_MIN(i, 255) * 256 : i * 255 * 256 / (size - 1);
        uint32_t low = place / 256, high = SL_MIN(low + 1, 255), part = place % 256;
        to[i] = (from[low] * (256 - part) + from[high] * part + 128) / 256;
    }
}

int sl_legacy_load_table(sl_drm_screen *screen, const sl_gamma_table *table) {
    uint32_t size = screen->gamma_size;
    uint16_t *red = screen->gamma + 3 * size, *green = red + size, *blue = green + size;
    bool is_palette = sl_format_is_indexed(screen->base.format);
    resample(table->red, red, size, is_palette);
    resample(table->green, green, size, is_palette);
    resample(table->blue, blue, size, is_palette);
    return sl_drm_code(
        drmModeCrtcSetGamma(screen->card->descriptor, screen->pipe.crtc, size, red, green, blue));
}
