/* A screen that is only memory: any size, any format, and no device. */
#include "base/memory.h"

#include <stdio.h>

#include "base/error.h"
#include "kernel_io/backend.h"

typedef struct memory_screen {
    sl_screen base;
    sl_surface *page;
} memory_screen;

static sl_status choose_mode(const sl_screen_request *request, sl_mode *mode, sl_error *error) {
    *mode = request->mode;
    if (*request->address) {
        sl_status status = sl_mode_parse(request->address, mode, error);
        if (status) {
            sl_error_prefix(error, "memory display");
            return status;
        }
    }
    mode->width = mode->width ? mode->width : 800;
    mode->height = mode->height ? mode->height : 480;
    if (!mode->refresh)
        mode->refresh = request->mode.refresh ? request->mode.refresh : 60;
    return SL_OK;
}

static sl_screen *open_memory(sl_context *context, const sl_screen_request *request,
                              sl_error *error) {
    sl_mode mode;
    if (choose_mode(request, &mode, error))
        return NULL;
    sl_format format = request->forced_format ? request->forced_format : request->preferred_format;
    format = format ? format : SL_FORMAT_XRGB8888;
    sl_surface *page = sl_surface_create(context, mode.width, mode.height, format, error);
    if (!page)
        return NULL;
    memory_screen *screen = SL_NEW(context, memory_screen);
    if (!screen) {
        sl_surface_destroy(page);
        sl_error_no_memory(error);
        return NULL;
    }
    screen->page = page;
    screen->base = (sl_screen){
        .backend = &sl_memory_backend,
        .context = context,
        .driver = "memory",
        .mode = mode,
        .format = format,
        .pages = {sl_surface_pixels(page)},
        .stride = sl_surface_stride(page),
        .has_table = sl_surface_palette(page) != NULL,
    };
    snprintf(screen->base.name, sizeof screen->base.name, "memory:%dx%d", mode.width, mode.height);
    return &screen->base;
}

static void close_memory(sl_screen *screen) {
    sl_surface_destroy(((memory_screen *)screen)->page);
    sl_context_free(screen->context, screen);
}

static sl_status show_memory(sl_screen *screen, const sl_screen_frame *frame, sl_error *error) {
    (void)error;
    screen->visible_page = frame->page;
    return SL_OK;
}

const sl_backend sl_memory_backend = {
    .kind = SL_DISPLAY_MEMORY,
    .open = open_memory,
    .close = close_memory,
    .show = show_memory,
};
