/*
 * Atomic commits: frame, damage and palette change together or not at all. A commit sets as few
 * properties as it can, and is built on the stack, since libdrm's would allocate for every frame.
 */
#include <scanlight/region.h>

#include "base/numeric.h"
#include "kernel_io/drm/drm.h"

enum {
    MOST_OBJECTS = 3 + SL_MAX_OTHER_PLANES,
    MOST_VALUES = 20 + 2 * SL_MAX_OTHER_PLANES,
};

typedef struct commit {
    int descriptor;
    int code; /* Of the first blob that could not be made. */
    uint32_t objects[MOST_OBJECTS], counts[MOST_OBJECTS], object_count;
    uint32_t properties[MOST_VALUES], value_count;
    uint64_t values[MOST_VALUES];
    uint32_t blobs[3], blob_count;
} commit;

bool sl_atomic_find_properties(sl_drm_screen *screen) {
    static const char *const of_connector[] = {"CRTC_ID", "link-status", NULL};
    static const char *const of_crtc[] = {"ACTIVE", "MODE_ID", "GAMMA_LUT", NULL};
    static const char *const of_plane[] = {
        "FB_ID",  "CRTC_ID", "SRC_X",  "SRC_Y",           "SRC_W",    "SRC_H", "CRTC_X",
        "CRTC_Y", "CRTC_W",  "CRTC_H", "FB_DAMAGE_CLIPS", "rotation", NULL};
    const sl_card *card = screen->card;
    uint32_t connector[2], crtc[3], plane[12];
    if (!screen->pipe.plane ||
        sl_read_properties(card, screen->pipe.plane, DRM_MODE_OBJECT_PLANE, of_plane, plane,
                           NULL) ||
        sl_read_properties(card, screen->pipe.crtc, DRM_MODE_OBJECT_CRTC, of_crtc, crtc, NULL) ||
        sl_read_properties(card, screen->connector, DRM_MODE_OBJECT_CONNECTOR, of_connector,
                           connector, NULL))
        return false;
    screen->properties = (sl_atomic_properties){
        .connector_crtc = connector[0],
        .link_status = connector[1],
        .active = crtc[0],
        .mode = crtc[1],
        .gamma = crtc[2],
        .frame_buffer = plane[0],
        .plane_crtc = plane[1],
        .source = {plane[2], plane[3], plane[4], plane[5]},
        .destination = {plane[6], plane[7], plane[8], plane[9]},
        .damage = plane[10],
        .rotation = plane[11],
    };
    return card->atomic && connector[0] && crtc[0] && crtc[1] && plane[0] && plane[1];
}

/* The values of one object must come together. A property that the driver lacks is left out. */
static void set(commit *request, uint32_t object, uint32_t property, uint64_t value) {
    if (!property)
        return;
    if (!request->object_count || request->objects[request->object_count - 1] != object)
        request->objects[request->object_count++] = object;
    request->counts[request->object_count - 1]++;
    request->properties[request->value_count] = property;
    request->values[request->value_count++] = value;
}

static uint32_t make_blob(commit *request, const void *bytes, size_t size) {
    uint32_t id = 0;
    int code = sl_drm_code(drmModeCreatePropertyBlob(request->descriptor, bytes, size, &id));
    if (code)
        request->code = code;
    else
        request->blobs[request->blob_count++] = id;
    return id;
}

static void set_palette(commit *request, const sl_drm_screen *screen, const sl_gamma_table *table) {
    struct drm_color_lut colors[256];
    if (!table)
        return;
    for (int i = 0; i < 256; i++)
        colors[i] = (struct drm_color_lut){table->red[i], table->green[i], table->blue[i], 0};
    set(request, screen->pipe.crtc, screen->properties.gamma,
        make_blob(request, colors, sizeof colors));
}

static void set_damage(commit *request, const sl_drm_screen *screen, const sl_screen_frame *frame) {
    struct drm_mode_rect clips[SL_MAX_REGION_RECTS];
    if (!screen->properties.damage || !frame->damage_count)
        return;
    for (size_t i = 0; i < frame->damage_count; i++) {
        sl_rect rect = frame->damage[i];
        clips[i] =
            (struct drm_mode_rect){rect.x, rect.y, rect.x + rect.width, rect.y + rect.height};
    }
    set(request, screen->pipe.plane, screen->properties.damage,
        make_blob(request, clips, frame->damage_count * sizeof clips[0]));
}

static int submit(commit *request, uint32_t flags, uint32_t token) {
    struct drm_mode_atomic arguments = {
        .flags = flags,
        .count_objs = request->object_count,
        .objs_ptr = (uintptr_t)request->objects,
        .count_props_ptr = (uintptr_t)request->counts,
        .props_ptr = (uintptr_t)request->properties,
        .prop_values_ptr = (uintptr_t)request->values,
        .user_data = token,
    };
    if (request->code)
        return request->code;
    return sl_drm_code(drmIoctl(request->descriptor, DRM_IOCTL_MODE_ATOMIC, &arguments));
}

/* The kernel keeps those that it still uses. */
static void drop_blobs(const commit *request) {
    for (uint32_t i = 0; i < request->blob_count; i++)
        drmModeDestroyPropertyBlob(request->descriptor, request->blobs[i]);
}

static void set_planes(commit *request, const sl_drm_screen *screen, int page) {
    const sl_atomic_properties *ids = &screen->properties;
    const sl_pipe *pipe = &screen->pipe;
    const uint64_t area[] = {0, 0, screen->timing.hdisplay, screen->timing.vdisplay};
    set(request, pipe->plane, ids->frame_buffer, screen->buffers[page].frame_buffer);
    set(request, pipe->plane, ids->plane_crtc, pipe->crtc);
    set(request, pipe->plane, ids->rotation, DRM_MODE_ROTATE_0); /* The console may have set it. */
    for (size_t i = 0; i < SL_COUNT(area); i++) {
        set(request, pipe->plane, ids->source[i], area[i] << 16);
        set(request, pipe->plane, ids->destination[i], area[i]);
    }
    for (size_t i = 0; i < pipe->other_plane_count; i++) {
        set(request, pipe->other_planes[i], ids->frame_buffer, 0);
        set(request, pipe->other_planes[i], ids->plane_crtc, 0);
    }
}

int sl_atomic_set_mode(sl_drm_screen *screen, const sl_screen_frame *frame) {
    const sl_atomic_properties *ids = &screen->properties;
    uint32_t crtc = screen->pipe.crtc;
    commit request = {.descriptor = screen->card->descriptor};
    set(&request, screen->connector, ids->connector_crtc, crtc);
    set(&request, screen->connector, ids->link_status, DRM_MODE_LINK_STATUS_GOOD);
    set(&request, crtc, ids->active, 1);
    set(&request, crtc, ids->mode, make_blob(&request, &screen->timing, sizeof screen->timing));
    set_palette(&request, screen, frame->table);
    set_planes(&request, screen, frame->page);

    int code = submit(&request, DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_TEST_ONLY, 0);
    code = code ? code : submit(&request, DRM_MODE_ATOMIC_ALLOW_MODESET, 0);
    drop_blobs(&request);
    return code;
}

int sl_atomic_flip(sl_drm_screen *screen, const sl_screen_frame *frame) {
    commit request = {.descriptor = screen->card->descriptor};
    set_palette(&request, screen, frame->table);
    set(&request, screen->pipe.plane, screen->properties.frame_buffer,
        screen->buffers[frame->page].frame_buffer);
    set_damage(&request, screen, frame);
    screen->token = ++screen->card->last_token;
    int code = submit(&request, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, screen->token);
    screen->base.flip_pending = !code;
    drop_blobs(&request);
    return code;
}
