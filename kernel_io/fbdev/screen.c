/* A screen on a frame buffer device: two pages by panning where there is room, else one. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "kernel_io/console/console.h"
#include "kernel_io/fbdev/device.h"

/* A call that took longer than this has really waited for the display. */
#define SHORTEST_WAIT (2 * SL_MILLISECOND)

typedef struct fbdev_screen {
    sl_screen base;
    sl_fbdev device;
    void *mapping;
    size_t mapping_size;
    uint32_t page_x, page_y[2]; /* Where to pan to. */
    bool can_pan, blanked;

    /* As the device was found. */
    bool claimed;
    struct fb_var_screeninfo found;
    sl_gamma_table found_colors;
    uint32_t found_color_count;
    sl_gamma_table fixed_colors;
} fbdev_screen;

static uint32_t color_count(const sl_fbdev *device) {
    const struct fb_var_screeninfo *variable = &device->variable;
    uint32_t bits = variable->bits_per_pixel;
    if (device->fixed.visual == FB_VISUAL_DIRECTCOLOR)
        bits = SL_MAX(variable->green.length, SL_MAX(variable->red.length, variable->blue.length));
    else if (device->fixed.visual != FB_VISUAL_PSEUDOCOLOR &&
             device->fixed.visual != FB_VISUAL_STATIC_PSEUDOCOLOR)
        return 0;
    return bits <= 8 ? 1u << bits : 0;
}

static int exchange_colors(const sl_fbdev *device, unsigned long request, sl_gamma_table *colors,
                           uint32_t count) {
    struct fb_cmap map = {
        .len = count, .red = colors->red, .green = colors->green, .blue = colors->blue};
    return sl_fbdev_request(device, request, &map);
}

/* In direct color each channel has a table of its own, as long as the channel has levels. */
static int load_colors(const sl_fbdev *device, const sl_gamma_table *table) {
    sl_gamma_table colors;
    for (uint32_t i = 0; i < 256; i++) {
        uint32_t from[3] = {i, i, i};
        const uint32_t bits[] = {device->variable.red.length, device->variable.green.length,
                                 device->variable.blue.length};
        for (int c = 0; c < 3 && device->fixed.visual == FB_VISUAL_DIRECTCOLOR; c++)
            from[c] = SL_MIN(i * 255 / ((1u << SL_CLAMP(bits[c], 1, 8)) - 1), 255);
        colors.red[i] = table ? table->red[from[0]] : from[0] * 257;
        colors.green[i] = table ? table->green[from[1]] : from[1] * 257;
        colors.blue[i] = table ? table->blue[from[2]] : from[2] * 257;
    }
    return exchange_colors(device, FBIOPUTCMAP, &colors, color_count(device));
}

static int pan(const fbdev_screen *screen, int page) {
    struct fb_var_screeninfo variable = screen->device.variable;
    variable.xoffset = screen->page_x;
    variable.yoffset = screen->page_y[page];
    variable.vmode &= ~(uint32_t)FB_VMODE_YWRAP;
    variable.activate = screen->base.pages[1] ? FB_ACTIVATE_VBL : FB_ACTIVATE_NOW;
    return sl_fbdev_request(&screen->device, FBIOPAN_DISPLAY, &variable);
}

static bool wait_for_sync(const fbdev_screen *screen) {
    uint32_t head = 0;
    return !sl_fbdev_request(&screen->device, FBIO_WAITFORVSYNC, &head);
}

/* The first page is wherever the device was left panned, so that opening changes no picture. */
static void place_pages(fbdev_screen *screen, uint8_t *memory) {
    const sl_fbdev *device = &screen->device;
    const struct fb_var_screeninfo *variable = &device->variable;
    size_t stride = (size_t)screen->base.stride;
    uint32_t rows =
        SL_MIN(device->fixed.smem_len / stride, SL_MAX(variable->yres_virtual, variable->yres));
    uint32_t step = device->fixed.ypanstep, height = variable->yres;
    uint64_t left_bits = (uint64_t)variable->xoffset * sl_format_bits(screen->base.format);
    bool inside =
        variable->yoffset <= rows - height && left_bits % 8 == 0 &&
        left_bits / 8 <= stride - sl_format_row_bytes(screen->base.format, screen->base.mode.width);
    screen->page_x = inside ? variable->xoffset : 0;
    screen->page_y[0] = inside ? variable->yoffset : 0;
    screen->can_pan = !pan(screen, 0);
    memory += inside ? left_bits / 8 : 0;

    uint32_t second = step ? (height + step - 1) / step * step : 0;
    if (screen->can_pan && second && second <= rows - height) {
        screen->base.visible_page = screen->page_y[0] >= second;
        screen->page_y[0] = 0;
        screen->page_y[1] = second;
        screen->base.pages[1] = memory + second * stride;
    }
    screen->base.pages[0] = memory + screen->page_y[0] * stride;
}

static sl_status map_pages(fbdev_screen *screen, sl_error *error) {
    const sl_fbdev *device = &screen->device;
    size_t skew = device->fixed.smem_start % (size_t)sysconf(_SC_PAGESIZE); /* mmap rounds down. */
    size_t size = skew + device->fixed.smem_len;
    void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, device->descriptor, 0);
    if (mapping == MAP_FAILED)
        return sl_error_from_errno(error, errno, "cannot map %s", device->path);
    madvise(mapping, size, MADV_DONTFORK); /* A child's copy would keep the device open. */
    screen->mapping = mapping;
    screen->mapping_size = size;
    place_pages(screen, (uint8_t *)mapping + skew);
    return SL_OK;
}

static sl_status describe(fbdev_screen *screen, const sl_screen_request *request, sl_error *error) {
    const sl_fbdev *device = &screen->device;
    sl_screen *base = &screen->base;
    sl_format own = sl_fbdev_format(&device->fixed, &device->variable);
    /* A canvas fills the unused byte of a 32-bit pixel with ones, which is opaque. */
    sl_format opaque = own & ~SL_FORMAT(0, 0, 0, 0, 0, SL_CHANNEL(31, 31));
    if (request->direct && sl_format_bits(own) == 32 && request->preferred_format == opaque)
        own = opaque;
    base->format = request->forced_format ? request->forced_format : own;
    sl_status status = sl_fbdev_check_layout(device, base->format, error);
    if (status)
        return status;
    base->mode = sl_fbdev_mode(&device->variable);
    base->stride = (ptrdiff_t)sl_fbdev_stride(&device->fixed, &device->variable);
    base->width_mm = sl_fbdev_millimeters(device->variable.width);
    base->height_mm = sl_fbdev_millimeters(device->variable.height);
    snprintf(base->name, sizeof base->name, "fbdev:%s", device->path);
    memcpy(base->driver, device->fixed.id, sizeof device->fixed.id);

    bool indexed = sl_format_is_indexed(base->format);
    uint32_t colors = color_count(device);
    if (device->fixed.visual == FB_VISUAL_DIRECTCOLOR)
        base->has_table = colors && !indexed && !load_colors(device, NULL);
    else if (device->fixed.visual == FB_VISUAL_PSEUDOCOLOR)
        base->has_table = indexed && colors;
    else if (indexed && colors &&
             !exchange_colors(device, FBIOGETCMAP, &screen->fixed_colors, colors))
        base->fixed_palette = &screen->fixed_colors;
    base->palette_is_optional = !sl_fbdev_is_emulated(&device->fixed) && device->fixed.ypanstep;
    return SL_OK;
}

/* The wait may succeed at once, so only the time that it takes shows a real vertical blank. */
static bool has_vblank(const fbdev_screen *screen) {
    if (!wait_for_sync(screen))
        return false;
    sl_time start = sl_monotonic_now();
    return wait_for_sync(screen) && sl_monotonic_now() - start > SHORTEST_WAIT;
}

static sl_status start(fbdev_screen *screen, const char *path, const sl_screen_request *request,
                       sl_error *error) {
    sl_fbdev *device = &screen->device;
    sl_status status = sl_fbdev_open(screen->base.context, device, path, error);
    if (status)
        return status;
    if (request->fallback && sl_fbdev_is_emulated(&device->fixed))
        return sl_error_set(error, SL_ERROR_NOT_FOUND, "%s shows on the same monitors", path);
    if ((status = sl_fbdev_claim(device, error)))
        return status;

    /* A console that still draws text would take our mode for its own, and keep it after a crash.
     */
    if (request->console && (status = sl_console_take(request->console, error)))
        return status;
    screen->claimed = true;
    screen->found = device->variable;
    uint32_t colors = color_count(device);
    if (colors && !exchange_colors(device, FBIOGETCMAP, &screen->found_colors, colors))
        screen->found_color_count = colors;

    status = sl_fbdev_configure(device, request, error);
    status = status ? status : describe(screen, request, error);
    status = status ? status : map_pages(screen, error);
    screen->base.has_vblank = !status && has_vblank(screen);
    return status;
}

static void restore(fbdev_screen *screen) {
    sl_fbdev *device = &screen->device;
    struct fb_var_screeninfo found = screen->found;
    if (screen->blanked)
        ioctl(device->descriptor, FBIOBLANK, (unsigned long)FB_BLANK_UNBLANK);
    if (memcmp(&device->variable, &found, sizeof found) != 0) {
        found.activate = FB_ACTIVATE_NOW;
        sl_fbdev_request(device, FBIOPUT_VSCREENINFO, &found);
    }
    if (screen->can_pan)
        sl_fbdev_request(device, FBIOPAN_DISPLAY, &screen->found);
    if (screen->found_color_count)
        exchange_colors(device, FBIOPUTCMAP, &screen->found_colors, screen->found_color_count);
    flock(device->descriptor, LOCK_UN); /* A forked child may share the descriptor. */
}

static void close_fbdev(sl_screen *base) {
    fbdev_screen *screen = (fbdev_screen *)base;
    if (screen->mapping)
        munmap(screen->mapping, screen->mapping_size);
    if (screen->claimed)
        restore(screen);
    sl_device_close(base->context, screen->device.descriptor);
    sl_context_free(base->context, screen);
}

static sl_screen *open_path(sl_context *context, const char *path, const sl_screen_request *request,
                            sl_error *error) {
    fbdev_screen *screen = SL_NEW(context, fbdev_screen);
    if (!screen) {
        sl_error_no_memory(error);
        return NULL;
    }
    screen->base = (sl_screen){.backend = &sl_fbdev_backend, .context = context};
    if (!start(screen, path, request, error))
        return &screen->base;
    close_fbdev(&screen->base);
    return NULL;
}

static sl_screen *open_fbdev(sl_context *context, const sl_screen_request *request,
                             sl_error *error) {
    const char *address = request->address;
    char path[SL_SCREEN_NAME_SIZE];
    if (*address) {
        bool node = !strncmp(address, "fb", 2) && isdigit((unsigned char)address[2]);
        bool number = !address[strspn(address, "0123456789")];
        snprintf(path, sizeof path, "%s%s", number ? "/dev/fb" : node ? "/dev/" : "", address);
        return open_path(context, path, request, error);
    }
    sl_error best = {0}, reason;
    for (int number = 0; number < SL_MAX_FRAME_BUFFERS; number++) {
        snprintf(path, sizeof path, "/dev/fb%d", number);
        sl_screen *screen = open_path(context, path, request, &reason);
        if (screen)
            return screen;
        if (reason.status != SL_ERROR_NOT_FOUND || strncmp(reason.message, "cannot open", 11) != 0)
            sl_keep_best_reason(&best, &reason);
    }
    if (best.status)
        sl_error_set(error, best.status, "%s", best.message);
    else
        sl_error_set(error, SL_ERROR_NOT_FOUND,
                     "there is no /dev/fb0; load a frame buffer driver, or draw off screen on the "
                     "display memory:WxH");
    return NULL;
}

/* Some drivers send the picture only after a sync or a pan, even one to the same place. */
static int send_page(const fbdev_screen *screen, int page) {
    bool flips = screen->base.pages[1], emulated = sl_fbdev_is_emulated(&screen->device.fixed);
    fsync(screen->device.descriptor);

    /* DRM's pan waits for the vertical blank, and a single page has waited for one already. */
    if (!screen->can_pan || (emulated && screen->base.has_vblank && !flips))
        return 0;
    sl_time start = sl_monotonic_now();
    int code = pan(screen, page);

    /* The old page is not free until the pan takes effect. */
    bool waited = emulated || sl_monotonic_now() - start > SHORTEST_WAIT;
    if (!code && flips && screen->base.has_vblank && !waited)
        wait_for_sync(screen);
    return code;
}

static sl_status show_fbdev(sl_screen *base, const sl_screen_frame *frame, sl_error *error) {
    fbdev_screen *screen = (fbdev_screen *)base;
    const sl_fbdev *device = &screen->device;
    int code = frame->damage_count ? send_page(screen, frame->page) : 0;
    if (!code && frame->table)
        code = load_colors(device, frame->table);
    base->outdated = code == ENODEV;
    if (code == EBUSY)
        return sl_device_busy_error(error, device->path);
    return code ? sl_error_from_errno(error, code, "cannot show a frame on %s", device->path)
                : SL_OK;
}

static void wait_for_vblank(sl_screen *base) {
    if (base->has_vblank)
        wait_for_sync((fbdev_screen *)base);
}

static void probe_fbdev(sl_screen *base) {
    sl_fbdev now = ((fbdev_screen *)base)->device;
    base->outdated = sl_fbdev_read(&now) == ENODEV || (int)now.variable.xres != base->mode.width ||
                     (int)now.variable.yres != base->mode.height;
}

static bool set_power(sl_screen *base, bool on) {
    fbdev_screen *screen = (fbdev_screen *)base;
    unsigned long level = on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
    if (ioctl(screen->device.descriptor, FBIOBLANK, level))
        return false;
    screen->blanked = !on;
    return true;
}

const sl_backend sl_fbdev_backend = {
    .kind = SL_DISPLAY_FBDEV,
    .on_console = true,
    .open = open_fbdev,
    .close = close_fbdev,
    .show = show_fbdev,
    .wait_for_vblank = wait_for_vblank,
    .probe = probe_fbdev,
    .set_power = set_power,
    .list = sl_fbdev_list,
};
