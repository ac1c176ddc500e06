/*
 * Draws once, then fades the palette to half with video memory made read-only, so that a write to
 * any pixel ends the program with a fault. It waits for a line of input before and after.
 */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "kernel_io/backend.h"

static bool protect_pages(const sl_display *display, int protection) {
    const sl_screen *screen = sl_display_screen(display);
    for (int page = 0; page < 2 && screen->pages[page]; page++) {
        size_t before = (uintptr_t)screen->pages[page] % (size_t)getpagesize();
        if (mprotect(screen->pages[page] - before,
                     before + (size_t)screen->stride * screen->mode.height, protection))
            return false;
    }
    return true;
}

static bool announce(const char *stage) {
    char line[16];
    return puts(stage) >= 0 && fflush(stdout) == 0 && fgets(line, sizeof line, stdin);
}

static bool fade(sl_display *display, sl_error *error) {
    sl_canvas *canvas = sl_display_begin(display);
    sl_palette *palette = sl_surface_palette(sl_canvas_surface(canvas));
    sl_palette_set_range(palette, 0, 2, (sl_color[]){SL_RGB(0, 0, 255), SL_RGB(255, 130, 0)});
    sl_canvas_set_index(canvas, 1);
    sl_canvas_fill_rect(canvas, sl_rect_make(100, 100, 200, 200));
    sl_palette *start = sl_palette_copy(palette, error);
    bool fine = start && !sl_display_present(display, error) && announce("drawn") &&
                protect_pages(display, PROT_READ);
    for (int step = 1; fine && step <= 10; step++) {
        sl_display_begin(display);
        sl_palette_fade(palette, start, SL_RGB(0, 0, 0), step / 20.0);
        fine = !sl_display_present(display, error);
    }
    sl_palette_destroy(start);
    return fine && announce("faded") && protect_pages(display, PROT_READ | PROT_WRITE);
}

int main(void) {
    sl_error error = {SL_OK};
    sl_context *context = sl_context_create(NULL, &error);
    sl_display *display =
        context
            ? sl_display_open(context, &SL_DISPLAY_OPTIONS(.format = SL_FORMAT_INDEXED8), &error)
            : NULL;
    bool fine = display && fade(display, &error);
    sl_display_close(display);
    sl_context_destroy(context);
    fputs(error.message, stderr);
    return !fine;
}
