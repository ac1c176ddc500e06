/* A DRM card with one connector, one CRTC and a primary plane, answering ioctls as the kernel does.
 */
#include <drm_fourcc.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "base/context.h"
#include "tests/kernel_io/fake.h"
#include "tests/support/support.h"

enum {
    CONNECTOR = 10,
    ENCODER,
    CRTC,
    PLANE,
    CURSOR_PLANE
};
enum {
    CRTC_ID = 1,
    ORIENTATION,
    LINK,
    ACTIVE,
    MODE_ID,
    GAMMA_LUT,
    TYPE,
    FB_ID,
    SRC_W,
    DAMAGE
};

static const char *const property_names[] = {
    "",       "CRTC_ID", "panel orientation", "link-status",
    "ACTIVE", "MODE_ID", "GAMMA_LUT",         "type",
    "FB_ID",  "SRC_W",   "FB_DAMAGE_CLIPS"};

static struct blob {
    uint32_t size; /* 0 while the slot is free. */
    uint8_t bytes[2048];
} blobs[4];

static int headless; /* The descriptor of the card with no outputs. */

#define USER(type, address) ((type *)(uintptr_t)(address)) /* NOLINT */

void fake_add_card(void) {
    fake_card = (struct fake_card){.atomic = true,
                                   .has_vblank = true,
                                   .connected = true,
                                   .formats = {DRM_FORMAT_XRGB8888},
                                   .width = FAKE_WIDTH,
                                   .height = FAKE_HEIGHT,
                                   .shown = FAKE_CONSOLE_BUFFER};
    headless = 0;
}

static void set_straight_gamma(void) {
    for (int c = 0; c < 3; c++)
        for (int i = 0; i < fake_card.gamma_size; i++)
            fake_card.gamma[c][i] = i * 65535 / (fake_card.gamma_size - 1);
}

int fake_card_open(const char *path) {
    char ours[32];
    snprintf(ours, sizeof ours, "/dev/dri/card%d", fake_card.number);
    if (fake_card.headless_card0 && !strcmp(path, "/dev/dri/card0"))
        return headless = memfd_create("headless", MFD_CLOEXEC);
    if (strcmp(path, ours) != 0)
        return -ENOENT;
    assert_int_equal(fake_card.descriptor, 0); /* A second descriptor would not be master. */
    int ends[2];
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
    if (fake_card.gamma_size && !fake_card.gamma[0][fake_card.gamma_size - 1])
        set_straight_gamma();
    headless = 0;
    fake_card.event_end = ends[1];
    return fake_card.descriptor = ends[0];
}

static void free_buffer(struct fake_buffer *buffer) {
    if (buffer->memory)
        close(buffer->memory);
    *buffer = (struct fake_buffer){0};
}

void fake_card_close(void) {
    fake_card.descriptor = 0;
    fake_card.event_held = false;
    close(fake_card.event_end);
    for (int i = 0; i < FAKE_BUFFERS; i++)
        free_buffer(&fake_card.buffers[i]);
    memset(blobs, 0, sizeof blobs);
}

void fake_card_complete_flip(void) {
    sl_time now = sl_monotonic_now();
    struct drm_event_vblank event = {.base = {DRM_EVENT_FLIP_COMPLETE, sizeof event},
                                     .user_data = fake_card.held_token,
                                     .tv_sec = now / SL_SECOND,
                                     .tv_usec = now % SL_SECOND / 1000};
    fake_card.event_held = false;
    if (!fake_card.loses_events)
        assert_int_equal(write(fake_card.event_end, &event, sizeof event), sizeof event);
}

/* A handle and its frame buffer have the same number: the slot's, from 1. */
static struct fake_buffer *buffer_at(uint32_t number) {
    bool exists = number >= 1 && number <= FAKE_BUFFERS && fake_card.buffers[number - 1].memory;
    return exists ? &fake_card.buffers[number - 1] : NULL;
}

uint32_t fake_card_stored(uint32_t number, int x, int y) {
    const struct fake_buffer *buffer = buffer_at(number);
    assert_non_null(buffer);
    uint32_t fourcc = buffer->fourcc, value = 0;
    int bytes = fourcc == DRM_FORMAT_RGB565 ? 2 : !fourcc || fourcc == DRM_FORMAT_XRGB8888 ? 4 : 1;
    assert_int_equal(pread(buffer->memory, &value, bytes, y * buffer->stride + x * bytes), bytes);
    return value;
}

sl_color fake_card_color(int x, int y) {
    uint32_t value = fake_card_stored(fake_card.shown, x, y);
    bool indexed = buffer_at(fake_card.shown)->fourcc == DRM_FORMAT_C8;
    sl_color color = 0xff;
    for (int c = 0; c < 3; c++) {
        uint32_t level = indexed ? value : value >> (16 - 8 * c) & 0xff;
        if (fake_card.gamma_size)
            level = (fake_card.gamma[c][level * (fake_card.gamma_size - 1) / 255] + 128) / 257;
        color = color << 8 | level;
    }
    return color;
}

/* Copies a list if the caller has room for it, and tells its length either way. */
static void give(uint64_t address, uint32_t *count, const void *items, uint32_t length,
                 size_t size) {
    if (*count >= length && length)
        memcpy(USER(void, address), items, length * size);
    *count = length;
}

static struct drm_mode_modeinfo timing(int width, int height, int refresh, uint32_t type) {
    return (struct drm_mode_modeinfo){.clock = 10 * refresh,
                                      .hdisplay = width,
                                      .htotal = 100,
                                      .vdisplay = height,
                                      .vtotal = 100,
                                      .type = type};
}

static int get_connector(struct drm_mode_get_connector *connector) {
    const struct drm_mode_modeinfo modes[] = {
        timing(32, 16, 500, 0), timing(32, 16, 50, 0),
        timing(fake_card.width, fake_card.height, 1000, DRM_MODE_TYPE_PREFERRED)};
    give(connector->modes_ptr, &connector->count_modes, modes, fake_card.connected ? 3 : 0,
         sizeof modes[0]);
    give(connector->encoders_ptr, &connector->count_encoders, &(uint32_t){ENCODER}, 1, 4);
    connector->count_props = 0;
    connector->encoder_id = ENCODER;
    connector->connector_type = DRM_MODE_CONNECTOR_DSI;
    connector->connector_type_id = 1;
    connector->connection = fake_card.connected ? DRM_MODE_CONNECTED : DRM_MODE_DISCONNECTED;
    connector->mm_width = 76;
    connector->mm_height = 40;
    return 0;
}

static int get_properties(struct drm_mode_obj_get_properties *object) {
    uint32_t ids[5] = {TYPE, FB_ID, CRTC_ID, SRC_W, DAMAGE}, count = 4 + fake_card.has_damage_clips;
    uint64_t values[5] = {object->obj_id == PLANE ? DRM_PLANE_TYPE_PRIMARY : DRM_PLANE_TYPE_CURSOR};
    if (object->obj_id == CONNECTOR) {
        memcpy(ids, (uint32_t[]){ORIENTATION, LINK, CRTC_ID}, 12);
        values[0] = fake_card.orientation;
        values[1] = fake_card.link_failed;
        count = 3;
    } else if (object->obj_id == CRTC) {
        memcpy(ids, (uint32_t[]){ACTIVE, MODE_ID, GAMMA_LUT}, 12);
        count = 2 + (fake_card.gamma_size != 0);
    }
    give(object->props_ptr, &(uint32_t){object->count_props}, ids, count, sizeof ids[0]);
    give(object->prop_values_ptr, &object->count_props, values, count, sizeof values[0]);
    return 0;
}

static int get_plane(struct drm_mode_get_plane *plane) {
    uint32_t count = 0;
    while (count < SL_COUNT(fake_card.formats) && fake_card.formats[count])
        count++;
    give(plane->format_type_ptr, &plane->count_format_types, fake_card.formats, count, 4);
    plane->possible_crtcs = 1;
    plane->crtc_id = plane->plane_id == PLANE && fake_card.shown ? CRTC : 0;
    return 0;
}

static int describe(unsigned long request, void *argument) {
    switch (request) {
    case DRM_IOCTL_MODE_GETRESOURCES: {
        struct drm_mode_card_res *all = argument;
        give(all->connector_id_ptr, &all->count_connectors, &(uint32_t){CONNECTOR}, 1, 4);
        give(all->crtc_id_ptr, &all->count_crtcs, &(uint32_t){CRTC}, 1, 4);
        return 0;
    }
    case DRM_IOCTL_MODE_GETPLANERESOURCES: {
        struct drm_mode_get_plane_res *all = argument;
        give(all->plane_id_ptr, &all->count_planes, (uint32_t[]){PLANE, CURSOR_PLANE},
             1 + fake_card.has_cursor, 4);
        return 0;
    }
    case DRM_IOCTL_MODE_GETENCODER:
        *(struct drm_mode_get_encoder *)argument = (struct drm_mode_get_encoder){
            .encoder_id = ENCODER, .crtc_id = fake_card.shown ? CRTC : 0, .possible_crtcs = 1};
        return 0;
    case DRM_IOCTL_MODE_GETCRTC:
        *(struct drm_mode_crtc *)argument =
            (struct drm_mode_crtc){.crtc_id = CRTC,
                                   .fb_id = fake_card.shown,
                                   .gamma_size = fake_card.gamma_size,
                                   .mode_valid = fake_card.shown != 0,
                                   .mode = timing(32, 16, 50, 0)};
        return 0;
    case DRM_IOCTL_MODE_GETPROPERTY: {
        struct drm_mode_get_property *property = argument;
        snprintf(property->name, sizeof property->name, "%s", property_names[property->prop_id]);
        return 0;
    }
    case DRM_IOCTL_MODE_GETCONNECTOR:
        return get_connector(argument);
    case DRM_IOCTL_MODE_OBJ_GETPROPERTIES:
        return get_properties(argument);
    case DRM_IOCTL_MODE_GETPLANE:
        return get_plane(argument);
    default:
        return SEAM_PASS;
    }
}

static int create_dumb(struct drm_mode_create_dumb *dumb) {
    for (uint32_t i = 0; i < FAKE_BUFFERS; i++) {
        if (fake_card.buffers[i].memory)
            continue;
        dumb->handle = i + 1;
        dumb->pitch = (dumb->width * dumb->bpp / 8 + 63) / 64 * 64;
        dumb->size = (uint64_t)dumb->pitch * dumb->height;
        fake_card.buffers[i] = (struct fake_buffer){memfd_create("dumb", MFD_CLOEXEC), dumb->pitch};
        return ftruncate(fake_card.buffers[i].memory, (off_t)dumb->size);
    }
    return -ENOMEM;
}

static int manage_memory(unsigned long request, void *argument) {
    uint32_t number = *(uint32_t *)argument;
    switch (request) {
    case DRM_IOCTL_MODE_CREATE_DUMB:
        return create_dumb(argument);
    case DRM_IOCTL_MODE_MAP_DUMB:
        ((struct drm_mode_map_dumb *)argument)->offset = (uint64_t)number << 20;
        return 0;
    case DRM_IOCTL_MODE_DESTROY_DUMB:
        free_buffer(buffer_at(number));
        return 0;
    case DRM_IOCTL_MODE_ADDFB2: {
        struct drm_mode_fb_cmd2 *frame = argument;
        buffer_at(frame->handles[0])->fourcc = frame->pixel_format;
        frame->fb_id = frame->handles[0];
        return 0;
    }
    case DRM_IOCTL_MODE_RMFB:
        fake_card.shown = fake_card.shown == number ? 0 : fake_card.shown;
        return 0;
    case DRM_IOCTL_MODE_CREATEPROPBLOB: {
        struct drm_mode_create_blob *made = argument;
        for (made->blob_id = 1; blobs[made->blob_id - 1].size; made->blob_id++)
            assert_true(made->blob_id < SL_COUNT(blobs)); /* They leak. */
        blobs[made->blob_id - 1].size = made->length;
        memcpy(blobs[made->blob_id - 1].bytes, USER(void, made->data), made->length);
        return 0;
    }
    case DRM_IOCTL_MODE_DESTROYPROPBLOB:
        blobs[number - 1].size = 0;
        return 0;
    default:
        return SEAM_PASS;
    }
}

static int start_flip(uint32_t frame_buffer, uint64_t token, int *counter) {
    if (!fake_card.shown)
        return -EINVAL;
    if (fake_card.event_held || (fake_card.flips_to_refuse && fake_card.flips_to_refuse--))
        return -EBUSY;
    ++*counter;
    fake_card.shown = frame_buffer;
    fake_card.held_token = token;
    fake_card.event_held = true;
    if (!fake_card.holds_events)
        fake_card_complete_flip();
    return 0;
}

static int set_mode(uint32_t frame_buffer) {
    if (fake_card.flips_to_refuse > 100)
        return -EIO;
    fake_card.shown = frame_buffer;
    fake_card.link_failed = false;
    fake_card.mode_sets++;
    return 0;
}

static void apply_blob(uint32_t property, const struct blob *blob) {
    if (property == GAMMA_LUT) {
        struct drm_color_lut colors[256];
        assert_int_equal(blob->size, sizeof colors);
        memcpy(colors, blob->bytes, sizeof colors);
        for (int i = 0; i < 256; i++) {
            fake_card.gamma[0][i] = colors[i].red;
            fake_card.gamma[1][i] = colors[i].green;
            fake_card.gamma[2][i] = colors[i].blue;
        }
        fake_card.palette_commits++;
        return;
    }
    fake_card.damage = (sl_rect){0};
    for (uint32_t at = 0; at < blob->size; at += sizeof(struct drm_mode_rect)) {
        struct drm_mode_rect r;
        memcpy(&r, blob->bytes + at, sizeof r);
        fake_card.damage =
            sl_rect_union(fake_card.damage, (sl_rect){r.x1, r.y1, r.x2 - r.x1, r.y2 - r.y1});
    }
}

static int commit(const struct drm_mode_atomic *request) {
    if (!fake_card.atomic || fake_card.refuses_commits)
        return -EINVAL;
    if (request->flags & DRM_MODE_ATOMIC_TEST_ONLY)
        return 0;
    uint64_t values[DAMAGE + 1] = {0};
    for (uint32_t object = 0, at = 0; object < request->count_objs; object++)
        for (uint32_t i = 0; i < USER(uint32_t, request->count_props_ptr)[object]; i++, at++)
            values[USER(uint32_t, request->props_ptr)[at]] =
                USER(uint64_t, request->prop_values_ptr)[at];
    assert_int_equal(!values[MODE_ID], !(request->flags & DRM_MODE_ATOMIC_ALLOW_MODESET));
    int result = values[MODE_ID]
                     ? set_mode(values[FB_ID])
                     : start_flip(values[FB_ID], request->user_data, &fake_card.atomic_flips);
    if (!result && values[GAMMA_LUT])
        apply_blob(GAMMA_LUT, &blobs[values[GAMMA_LUT] - 1]);
    if (!result && values[DAMAGE])
        apply_blob(DAMAGE, &blobs[values[DAMAGE] - 1]);
    return result;
}

static int exchange_gamma(const struct drm_mode_crtc_lut *table, bool put) {
    uint16_t *channels[] = {USER(uint16_t, table->red), USER(uint16_t, table->green),
                            USER(uint16_t, table->blue)};
    if (put && fake_card.refuses_gamma)
        return -ENOSYS;
    if ((int)table->gamma_size != fake_card.gamma_size)
        return -EINVAL;
    for (int c = 0; c < 3; c++)
        memcpy(put ? fake_card.gamma[c] : channels[c], put ? channels[c] : fake_card.gamma[c],
               table->gamma_size * sizeof(uint16_t));
    return 0;
}

static int mark_dirty(const struct drm_mode_fb_dirty_cmd *dirty) {
    fake_card.damage = (sl_rect){0};
    for (uint32_t i = 0; i < dirty->num_clips && fake_card.has_dirty; i++) {
        struct drm_clip_rect r = USER(struct drm_clip_rect, dirty->clips_ptr)[i];
        fake_card.damage =
            sl_rect_union(fake_card.damage, (sl_rect){r.x1, r.y1, r.x2 - r.x1, r.y2 - r.y1});
    }
    return fake_card.has_dirty ? 0 : -ENOSYS;
}

static int change_cursor(const struct drm_mode_cursor2 *cursor, bool has_hotspot) {
    if (!fake_card.has_cursor)
        return -ENXIO;
    if (cursor->flags & DRM_MODE_CURSOR_BO)
        fake_card.cursor = cursor->handle;
    else
        fake_card.cursor_corner = (sl_point){cursor->x, cursor->y};
    if (has_hotspot)
        fake_card.cursor_hotspot = (sl_point){cursor->hot_x, cursor->hot_y};
    return 0;
}

/* What only the master may do. */
static int control(unsigned long request, void *argument) {
    const struct drm_mode_crtc_page_flip *flip = argument;
    if (fake_card.has_other_master)
        return -EACCES;
    switch (request) {
    case DRM_IOCTL_MODE_ATOMIC:
        return commit(argument);
    case DRM_IOCTL_MODE_SETCRTC:
        return set_mode(((struct drm_mode_crtc *)argument)->fb_id);
    case DRM_IOCTL_MODE_PAGE_FLIP:
        return start_flip(flip->fb_id, flip->user_data, &fake_card.legacy_flips);
    case DRM_IOCTL_MODE_DIRTYFB:
        return mark_dirty(argument);
    case DRM_IOCTL_MODE_SETGAMMA:
        return exchange_gamma(argument, true);
    case DRM_IOCTL_MODE_CURSOR:
    case DRM_IOCTL_MODE_CURSOR2:
        return change_cursor(argument, request == DRM_IOCTL_MODE_CURSOR2);
    default:
        return -EINVAL;
    }
}

int fake_card_ioctl(int descriptor, unsigned long request, void *argument) {
    bool is_headless = descriptor && descriptor == headless;
    if (!is_headless && (!descriptor || descriptor != fake_card.descriptor))
        return -ENOTTY;
    if (!is_headless && fake_card.number < 0)
        return -ENODEV;
    struct drm_get_cap *capability = argument;
    switch (request) {
    case DRM_IOCTL_VERSION:
        memcpy(((struct drm_version *)argument)->name, "fake", 4);
        return 0;
    case DRM_IOCTL_GET_CAP:
        capability->value = capability->capability == DRM_CAP_DUMB_BUFFER ? !is_headless : 64;
        return 0;
    case DRM_IOCTL_SET_CLIENT_CAP:
        return capability->capability != DRM_CLIENT_CAP_ATOMIC || fake_card.atomic ? 0
                                                                                   : -EOPNOTSUPP;
    case DRM_IOCTL_CRTC_GET_SEQUENCE:
        return fake_card.has_vblank ? 0 : -EOPNOTSUPP;
    case DRM_IOCTL_MODE_GETGAMMA:
        return exchange_gamma(argument, false);
    case DRM_IOCTL_DROP_MASTER:
        return 0;
    default:
        break;
    }
    int result = describe(request, argument);
    result = result == SEAM_PASS ? manage_memory(request, argument) : result;
    return result == SEAM_PASS ? control(request, argument) : result;
}
