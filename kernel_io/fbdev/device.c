/* Drivers accept requests that they do not carry out, so every change is read back. */
#include "kernel_io/fbdev/device.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"

int sl_fbdev_request(const sl_fbdev *device, unsigned long request, void *argument) {
    while (ioctl(device->descriptor, request, argument))
        if (errno != EINTR)
            return errno;
    return 0;
}

int sl_fbdev_read(sl_fbdev *device) {
    int code = sl_fbdev_request(device, FBIOGET_FSCREENINFO, &device->fixed);
    return code ? code : sl_fbdev_request(device, FBIOGET_VSCREENINFO, &device->variable);
}

sl_status sl_fbdev_open(sl_context *context, sl_fbdev *device, const char *path, sl_error *error) {
    *device = (sl_fbdev){.descriptor = -1};
    snprintf(device->path, sizeof device->path, "%s", path);
    int descriptor = sl_device_open(context, path, O_RDWR | O_NOCTTY);
    if (descriptor < 0)
        return sl_device_open_error(error, path, -descriptor);
    device->descriptor = descriptor;
    int code = sl_fbdev_read(device);
    if (!code)
        return SL_OK;
    sl_device_close(context, descriptor);
    device->descriptor = -1;
    if (code == ENOTTY || code == EINVAL)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%s is not a frame buffer; name one such as /dev/fb0", path);
    return sl_error_from_errno(error, code, "cannot read the mode of %s", path);
}

sl_status sl_fbdev_claim(const sl_fbdev *device, sl_error *error) {
    /* Where DRM emulates the device, a pan to where it is already reveals a DRM master. */
    struct fb_var_screeninfo same = device->variable;
    if ((flock(device->descriptor, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) ||
        (sl_fbdev_is_emulated(&device->fixed) &&
         sl_fbdev_request(device, FBIOPAN_DISPLAY, &same) == EBUSY))
        return sl_device_busy_error(error, device->path);
    return SL_OK;
}

/* A failure leaves `device` describing what is really set. */
static bool try_setting(sl_fbdev *device, struct fb_var_screeninfo wanted) {
    wanted.xoffset = wanted.yoffset = 0;
    wanted.activate = FB_ACTIVATE_NOW;
    return !sl_fbdev_request(device, FBIOPUT_VSCREENINFO, &wanted);
}

static bool has_mode(const sl_fbdev *device, sl_mode wanted) {
    sl_mode mode = sl_fbdev_mode(&device->variable);
    mode.refresh = mode.refresh ? mode.refresh : 60;
    return sl_mode_choose(&mode, 1, &(sl_screen_request){.mode = wanted}) == 0;
}

static int set_mode(sl_fbdev *device, sl_mode mode) {
    struct fb_var_screeninfo before = device->variable, wanted = before;
    sl_fbdev_ask_for_mode(&wanted, mode);
    try_setting(device, wanted);
    int code = sl_fbdev_read(device);
    if (code || has_mode(device, mode))
        return code;
    try_setting(device, before);
    return sl_fbdev_read(device);
}

static int set_format(sl_fbdev *device, sl_format format) {
    struct fb_var_screeninfo wanted = device->variable;
    sl_fbdev_ask_for_format(&wanted, format);
    wanted.xres_virtual = wanted.xres;
    wanted.yres_virtual = wanted.yres;
    if (!try_setting(device, wanted) && sl_format_bits(format) == 32) {
        sl_fbdev_ask_for_format(&wanted, SL_FORMAT_RGB888); /* Holds the same colors. */
        try_setting(device, wanted);
    }
    return sl_fbdev_read(device);
}

static int add_second_page(sl_fbdev *device) {
    struct fb_var_screeninfo wanted = device->variable;
    if (!device->fixed.ypanstep || wanted.yres_virtual >= 2 * wanted.yres ||
        device->fixed.smem_len / 2 / wanted.yres < sl_fbdev_stride(&device->fixed, &wanted))
        return 0;
    wanted.yres_virtual = 2 * wanted.yres;
    try_setting(device, wanted);
    return sl_fbdev_read(device);
}

sl_status sl_fbdev_configure(sl_fbdev *device, const sl_screen_request *request, sl_error *error) {
    sl_format format = request->forced_format ? request->forced_format : request->preferred_format;
    int code = 0;
    if (!sl_fbdev_is_emulated(&device->fixed) && device->variable.yres) {
        if (!has_mode(device, request->mode))
            code = set_mode(device, request->mode);
        if (!code && format && !(format & SL_FORMAT_FLOAT) &&
            format != sl_fbdev_format(&device->fixed, &device->variable))
            code = set_format(device, format);
        code = code ? code : add_second_page(device);
    }
    if (code)
        return sl_error_from_errno(error, code, "cannot read the mode of %s", device->path);
    if (has_mode(device, request->mode) || request->reopening)
        return SL_OK;
    sl_mode only = sl_fbdev_mode(&device->variable);
    return sl_mode_error(error, device->path, &only, 1, request->mode);
}

sl_status sl_fbdev_check_layout(const sl_fbdev *device, sl_format format, sl_error *error) {
    const struct fb_var_screeninfo *variable = &device->variable;
    if (!format)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "%s has an unknown pixel layout (type %u, visual %u, %u bits); choose "
                            "another with --format, or name it in SCANLIGHT_DEVICE_FORMAT",
                            device->path, device->fixed.type, device->fixed.visual,
                            variable->bits_per_pixel);
    size_t stride = sl_fbdev_stride(&device->fixed, variable);
    if (!variable->xres || !variable->yres ||
        SL_MAX(variable->xres, variable->yres) > SL_MAX_SURFACE_SIZE ||
        sl_format_row_bytes(format, (int)variable->xres) > stride ||
        device->fixed.smem_len / variable->yres < stride)
        return sl_error_set(error, SL_ERROR_DATA,
                            "%s claims %ux%u pixels of %d bits, which do not fit its %u bytes in "
                            "rows of %zu; set a mode with fbset, or name the true format in "
                            "SCANLIGHT_DEVICE_FORMAT",
                            device->path, variable->xres, variable->yres, sl_format_bits(format),
                            device->fixed.smem_len, stride);
    return SL_OK;
}

/* Asks the driver, without setting anything, which other depths it has. */
static size_t list_formats(const sl_fbdev *device, sl_format *formats) {
    static const sl_format usual[] = {SL_FORMAT_XRGB8888, SL_FORMAT_RGB888, SL_FORMAT_RGB565,
                                      SL_FORMAT_INDEXED8};
    formats[0] = sl_fbdev_format(&device->fixed, &device->variable);
    size_t count = formats[0] != 0;
    for (size_t i = 0; i < SL_COUNT(usual) && !sl_fbdev_is_emulated(&device->fixed); i++) {
        struct fb_var_screeninfo test = device->variable;
        struct fb_fix_screeninfo fixed = {.type = FB_TYPE_PACKED_PIXELS};
        sl_fbdev_ask_for_format(&test, usual[i]);
        test.yres_virtual = test.yres;
        test.xoffset = test.yoffset = 0;
        test.activate = FB_ACTIVATE_TEST;
        if (test.bits_per_pixel == device->variable.bits_per_pixel ||
            sl_fbdev_request(device, FBIOPUT_VSCREENINFO, &test) ||
            (int)test.bits_per_pixel != sl_format_bits(usual[i]))
            continue;
        fixed.visual = test.bits_per_pixel == 8 ? FB_VISUAL_PSEUDOCOLOR : FB_VISUAL_TRUECOLOR;
        formats[count] = sl_fbdev_format(&fixed, &test);
        count += formats[count] != 0;
    }
    return count;
}

static bool list_device(sl_context *context, sl_display_list *list, const char *path) {
    sl_fbdev device;
    sl_error problem;
    sl_status status = sl_fbdev_open(context, &device, path, &problem);
    if (status == SL_ERROR_NOT_FOUND)
        return true;
    char name[32], driver[sizeof device.fixed.id + 1] = "";
    snprintf(name, sizeof name, "fbdev:%s", path);
    sl_mode mode = sl_fbdev_mode(&device.variable);
    sl_format formats[5];
    sl_display_entry entry = {.kind = SL_DISPLAY_FBDEV,
                              .name = name,
                              .driver = driver,
                              .modes = &mode,
                              .formats = formats};
    if (!status) {
        memcpy(driver, device.fixed.id, sizeof device.fixed.id);
        entry.connected = true;
        entry.width_mm = sl_fbdev_millimeters(device.variable.width);
        entry.height_mm = sl_fbdev_millimeters(device.variable.height);
        entry.mode_count = 1;
        entry.format_count = list_formats(&device, formats);
        status = sl_fbdev_check_layout(&device, sl_fbdev_format(&device.fixed, &device.variable),
                                       &problem);
        status = status ? status : sl_fbdev_claim(&device, &problem);
        sl_device_close(context, device.descriptor);
    }
    entry.problem = status ? problem.message : NULL;
    return sl_display_list_add(list, &entry);
}

bool sl_fbdev_list(sl_context *context, sl_display_list *list) {
    for (int number = 0; number < SL_MAX_FRAME_BUFFERS; number++) {
        char path[16];
        snprintf(path, sizeof path, "/dev/fb%d", number);
        if (!list_device(context, list, path))
            return false;
    }
    return true;
}
