/* Dumb buffers: video memory that every driver can map and show. */
#include <sys/mman.h>

#include "base/numeric.h"
#include "kernel_io/drm/drm.h"
#include "kernel_io/drm/fourcc.h"

static int add_frame_buffer(const sl_card *card, sl_dumb_buffer *buffer, int width, int height,
                            sl_format format) {
    uint32_t handles[4] = {buffer->handle}, strides[4] = {buffer->stride}, offsets[4] = {0};
    int code =
        sl_drm_code(drmModeAddFB2(card->descriptor, width, height, sl_format_to_fourcc(format),
                                  handles, strides, offsets, &buffer->frame_buffer, 0));

    /* The older call names only a depth. */
    int depth = format == SL_FORMAT_XRGB8888 ? 24 : format == SL_FORMAT_RGB565 ? 16 : 0;
    if (code && depth)
        code =
            sl_drm_code(drmModeAddFB(card->descriptor, width, height, depth, sl_format_bits(format),
                                     buffer->stride, buffer->handle, &buffer->frame_buffer));
    return code;
}

static int map(const sl_card *card, sl_dumb_buffer *buffer) {
    struct drm_mode_map_dumb request = {.handle = buffer->handle};
    if (drmIoctl(card->descriptor, DRM_IOCTL_MODE_MAP_DUMB, &request))
        return errno;
    void *pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, card->descriptor,
                        (off_t)request.offset);
    if (pixels == MAP_FAILED)
        return errno;
    madvise(pixels, buffer->size, MADV_DONTFORK); /* A child's copy would keep the card open. */
    buffer->pixels = pixels;
    return 0;
}

int sl_dumb_buffer_init(const sl_card *card, sl_dumb_buffer *buffer, int width, int height,
                        sl_format format, bool for_scanout) {
    /* Few drivers make buffers of less than a byte a pixel, so those are asked for in bytes. */
    int bits = sl_format_bits(format);
    size_t row_bytes = sl_format_row_bytes(format, width);
    struct drm_mode_create_dumb request = {
        .width = bits < 8 ? (uint32_t)row_bytes : (uint32_t)width,
        .height = height,
        .bpp = SL_MAX(bits, 8),
    };
    *buffer = (sl_dumb_buffer){0};
    if (drmIoctl(card->descriptor, DRM_IOCTL_MODE_CREATE_DUMB, &request))
        return errno;
    *buffer =
        (sl_dumb_buffer){.handle = request.handle, .stride = request.pitch, .size = request.size};
    int code =
        request.pitch < row_bytes || buffer->size / request.pitch < (size_t)height ? ERANGE : 0;
    if (!code && for_scanout)
        code = add_frame_buffer(card, buffer, width, height, format);
    code = code ? code : map(card, buffer);
    if (code)
        sl_dumb_buffer_finish(card, buffer);
    return code;
}

void sl_dumb_buffer_finish(const sl_card *card, sl_dumb_buffer *buffer) {
    if (buffer->pixels)
        munmap(buffer->pixels, buffer->size);
    if (buffer->frame_buffer)
        drmModeRmFB(card->descriptor, buffer->frame_buffer);
    if (buffer->handle)
        drmIoctl(card->descriptor, DRM_IOCTL_MODE_DESTROY_DUMB,
                 &(struct drm_mode_destroy_dumb){.handle = buffer->handle});
    *buffer = (sl_dumb_buffer){0};
}
