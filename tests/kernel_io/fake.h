/*
 * A machine behind the seam, with the hardware that the emulator lacks: color tables, a vertical
 * blank, legacy-only drivers, odd frame buffers. It has one card, one frame buffer and no consoles;
 * nothing under /dev or /sys of the real machine can be opened while it is installed.
 */
#ifndef TESTS_KERNEL_IO_FAKE_H
#define TESTS_KERNEL_IO_FAKE_H

#include <linux/fb.h>

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "tests/kernel_io/seam.h"

enum {
    FAKE_WIDTH = 38,
    FAKE_HEIGHT = 20,
    FAKE_BUFFERS = 12,
};

struct fake_buffer {
    int memory; /* A descriptor; 0 while the slot is free. */
    uint32_t stride, fourcc;
};

struct fake_card {
    /* What it is. */
    int number;          /* Of its node; -1 while it is gone. */
    bool headless_card0; /* Another card comes first, with no outputs. */
    bool atomic, refuses_commits, refuses_gamma, has_vblank, has_dirty, has_damage_clips,
        has_cursor;
    bool has_other_master;
    int gamma_size;
    uint32_t formats[4];
    bool connected, link_failed;
    int width, height, orientation;

    /* What goes wrong. */
    int flips_to_refuse;
    bool holds_events, loses_events;

    /* What it shows. */
    struct fake_buffer buffers[FAKE_BUFFERS];
    uint32_t shown; /* A frame buffer, FAKE_CONSOLE_BUFFER, or 0 while it is off. */
    uint16_t gamma[3][1024];
    uint32_t cursor;
    sl_point cursor_corner, cursor_hotspot;
    sl_rect damage; /* Around the last that was reported. */
    int atomic_flips, legacy_flips, mode_sets, palette_commits;

    int descriptor, event_end;
    bool event_held;
    uint64_t held_token;
};

#define FAKE_CONSOLE_BUFFER 999

struct fake_fbdev {
    bool present, waits_for_vsync;
    struct fb_fix_screeninfo fixed;
    struct fb_var_screeninfo variable;
    uint16_t colors[3][256];
    int pans, blank;
    uint8_t memory[16384]; /* A copy, made by fake_fbdev_look(). */
    int descriptor, file;
};

extern struct fake_card fake_card;
extern struct fake_fbdev fake_fbdev;

/* Installs a machine with no devices. */
void fake_reset(void);

/* Adds an atomic card with a vertical blank, a monitor, and XRGB8888 alone. */
void fake_add_card(void);
int fake_card_open(const char *path);
int fake_card_ioctl(int descriptor, unsigned long request, void *argument);
void fake_card_close(void);

/* The vertical blank, for a card that holds its events. */
void fake_card_complete_flip(void);

/* The bits stored at a pixel of a buffer, and the color that the monitor makes of the shown one. */
uint32_t fake_card_stored(uint32_t number, int x, int y);
sl_color fake_card_color(int x, int y);

/* Adds a frame buffer with one page. `fields` are the offset and length of red to alpha. */
void fake_add_fbdev(int visual, int bits, const uint32_t fields[8]);

/* The bytes of a row as the monitor sees it, panning included. */
const uint8_t *fake_fbdev_look(int y);

/* Draws and presents one rectangle, then dispatches until it is on screen. */
void show_rect(sl_display *display, sl_rect rect, sl_color color);

/* Dispatches until the last frame is on screen and nothing is left to do. */
void settle(sl_display *display);

bool is_readable(int descriptor, int milliseconds);

#endif
