#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "kernel_io/capture/readers.h"
#include "kernel_io/fbdev/device.h"

static sl_status read_palette(const sl_fbdev *device, sl_gamma_table *table, sl_error *error) {
    struct fb_cmap map = {
        .len = 256, .red = table->red, .green = table->green, .blue = table->blue};
    int code = sl_fbdev_request(device, FBIOGETCMAP, &map);
    return code ? sl_error_from_errno(error, code, "cannot read the palette of %s", device->path)
                : SL_OK;
}

static sl_status read_pixels(sl_context *context, const sl_fbdev *device, sl_scanout *scanout,
                             sl_error *error) {
    sl_gamma_table palette = {0};
    sl_scanout_memory memory = {
        /* The mapping starts at a page, which the memory may not. */
        .offset = device->fixed.smem_start % (unsigned long)sysconf(_SC_PAGESIZE),
        .stride = sl_fbdev_stride(&device->fixed, &device->variable),
        .format = sl_fbdev_format(&device->fixed, &device->variable),
        .x = device->variable.xoffset,
        .y = device->variable.yoffset,
        .palette = &palette,
    };
    memory.size = memory.offset + device->fixed.smem_len;
    if (!memory.format)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "%s holds planes, text or YUV; only packed pixels can be read",
                            device->path);
    sl_status status =
        sl_format_is_indexed(memory.format) ? read_palette(device, &palette, error) : SL_OK;
    if (status)
        return status;
    memory.bytes = mmap(NULL, memory.size, PROT_READ, MAP_SHARED, device->descriptor, 0);
    if (memory.bytes == MAP_FAILED)
        return sl_error_from_errno(error, errno, "cannot map %s", device->path);
    status = sl_scanout_copy(context, &memory, scanout, error);
    munmap(memory.bytes, memory.size);
    return status;
}

sl_status sl_capture_read_fbdev(sl_context *context, const char *address, sl_scanout *scanout,
                                sl_error *error) {
    char first[32];
    for (int i = 0; i < SL_MAX_FRAME_BUFFERS && !*address; i++) {
        snprintf(first, sizeof first, "/dev/fb%d", i);
        if (access(first, F_OK) == 0)
            address = first;
    }
    sl_fbdev device;
    sl_status status = sl_fbdev_open(context, &device, *address ? address : "/dev/fb0", error);
    if (status)
        return status;
    scanout->size = sl_fbdev_mode(&device.variable);
    if (scanout->wants_picture)
        status = read_pixels(context, &device, scanout, error);
    sl_device_close(context, device.descriptor);
    return status;
}
