/* The fake machine's files, and its frame buffer. */
#include "tests/kernel_io/fake.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kernel_io/display/display.h"
#include "tests/support/support.h"

struct fake_card fake_card;
struct fake_fbdev fake_fbdev;

static int open_file(const char *path, int flags) {
    (void)flags;
    if (!strcmp(path, "/dev/fb0") && fake_fbdev.present)
        return fake_fbdev.descriptor = dup(fake_fbdev.file);
#if SL_HAVE_DRM
    if (!strncmp(path, "/dev/dri/", 9))
        return fake_card_open(path);
#endif
    return !strncmp(path, "/dev/", 5) || !strncmp(path, "/sys/", 5) ? -ENOENT : SEAM_PASS;
}

static int exchange_colors(const struct fb_cmap *map, bool put) {
    uint16_t *channels[] = {map->red, map->green, map->blue};
    if (map->start + map->len > 256)
        return -EINVAL;
    for (int c = 0; c < 3; c++) {
        uint16_t *ours = fake_fbdev.colors[c] + map->start;
        memcpy(put ? ours : channels[c], put ? channels[c] : ours, map->len * sizeof *ours);
    }
    return 0;
}

static int fbdev_ioctl(unsigned long request, void *argument) {
    struct fb_var_screeninfo *variable = argument;
    switch (request) {
    case FBIOGET_FSCREENINFO:
        memcpy(argument, &fake_fbdev.fixed, sizeof fake_fbdev.fixed);
        return 0;
    case FBIOGET_VSCREENINFO:
    case FBIOPUT_VSCREENINFO: /* Succeeds and changes nothing, as some drivers do. */
        *variable = fake_fbdev.variable;
        return 0;
    case FBIOPAN_DISPLAY:
        if (variable->yoffset + fake_fbdev.variable.yres > fake_fbdev.variable.yres_virtual)
            return -EINVAL;
        fake_fbdev.variable.xoffset = variable->xoffset;
        fake_fbdev.variable.yoffset = variable->yoffset;
        fake_fbdev.pans++;
        return 0;
    case FBIOGETCMAP:
    case FBIOPUTCMAP:
        return exchange_colors(argument, request == FBIOPUTCMAP);
    case FBIO_WAITFORVSYNC:
        return fake_fbdev.waits_for_vsync ? poll(NULL, 0, 3) : -ENOTTY;
    case FBIOBLANK:
        fake_fbdev.blank = (int)(uintptr_t)argument;
        return 0;
    default:
        return -ENOTTY;
    }
}

static int answer_ioctl(int descriptor, unsigned long request, void *argument) {
    if (descriptor && descriptor == fake_fbdev.descriptor)
        return fake_fbdev.present ? fbdev_ioctl((uint32_t)request, argument) : -ENODEV;
#if SL_HAVE_DRM
    return fake_card_ioctl(descriptor, (uint32_t)request, argument);
#else
    return -ENOTTY;
#endif
}

static void note_close(int descriptor) {
    if (descriptor == fake_fbdev.descriptor)
        fake_fbdev.descriptor = 0;
#if SL_HAVE_DRM
    if (descriptor == fake_card.descriptor)
        fake_card_close();
#endif
}

static void redirect_mapping(int *descriptor, off_t *offset) {
    if (*descriptor == fake_card.descriptor) {
        *descriptor = fake_card.buffers[(*offset >> 20) - 1].memory;
        *offset = 0;
    }
}

void fake_reset(void) {
    int file = fake_fbdev.file;
    *seam = (struct seam){open_file, answer_ioctl, note_close, redirect_mapping};
    fake_card = (struct fake_card){.number = -1};
    fake_fbdev = (struct fake_fbdev){0};
    if (file)
        close(file);
}

void fake_add_fbdev(int visual, int bits, const uint32_t fields[8]) {
    fake_fbdev = (struct fake_fbdev){
        .present = true,
        .fixed = {.id = "fake",
                  .smem_len = sizeof fake_fbdev.memory,
                  .visual = visual,
                  .line_length = (FAKE_WIDTH * bits + 7) / 8 + 11},
        .variable = {.xres = FAKE_WIDTH,
                     .yres = FAKE_HEIGHT,
                     .xres_virtual = FAKE_WIDTH,
                     .yres_virtual = FAKE_HEIGHT,
                     .bits_per_pixel = bits,
                     .pixclock = 1400000,
                     .red = {fields[0], fields[1]},
                     .green = {fields[2], fields[3]},
                     .blue = {fields[4], fields[5]},
                     .transp = {fields[6], fields[7]}},
        .file = memfd_create("fbdev", MFD_CLOEXEC),
    };
    memset(fake_fbdev.memory, 0x5a, sizeof fake_fbdev.memory);
    assert_int_equal(write(fake_fbdev.file, fake_fbdev.memory, sizeof fake_fbdev.memory),
                     sizeof fake_fbdev.memory);
}

const uint8_t *fake_fbdev_look(int y) {
    const struct fb_var_screeninfo *variable = &fake_fbdev.variable;
    assert_true(pread(fake_fbdev.file, fake_fbdev.memory, sizeof fake_fbdev.memory, 0) > 0);
    return fake_fbdev.memory + (variable->yoffset + y) * fake_fbdev.fixed.line_length +
           variable->xoffset * variable->bits_per_pixel / 8;
}

bool is_readable(int descriptor, int milliseconds) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, milliseconds) == 1;
}

static bool is_busy(sl_display *display) {
    const sl_link *link = sl_display_first_link(display);
    return display->urgent || display->cursor.changed ||
           (link && (link->awaiting_flip || sl_link_has_work(display, link)));
}

void settle(sl_display *display) {
    while (is_busy(display)) {
        assert_true(is_readable(sl_display_descriptor(display), 60000));
        assert_ok(sl_display_dispatch(display, &test_error));
    }
}

void show_rect(sl_display *display, sl_rect rect, sl_color color) {
    sl_canvas *canvas = sl_display_begin(display);
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_rect(canvas, rect);
    assert_ok(sl_display_present(display, &test_error));
    settle(display);
}
