/* Where `shot` and `expect` get their pictures: the kernel, or a program's control socket. */
#ifndef TOOLS_TESTING_SOURCE_H
#define TOOLS_TESTING_SOURCE_H

#include "kernel_io/capture/capture.h"
#include "tools/commands/testing/remote.h"

#define SOURCE_OPTIONS                                                                             \
    {"display", "NAME", "auto, drm[:CARD[:CONNECTOR]] or fbdev[:PATH]"}, REMOTE_OPTION,            \
        {"region", "X,Y,W,H", "Take only this part of the screen"}, {                              \
        "timeout", "SECONDS", "Give up after this long, with exit status 3; default 10"            \
    }

struct source {
    sl_context *context;
    sl_time timeout;
    sl_rect region;                  /* Empty for the whole screen. */
    int screen_width, screen_height; /* Of the last picture, before it was cut. */
    bool is_remote;
    struct remote remote;
    sl_capture capture;
};

/* Close `source` whatever the result. */
sl_status source_open(struct source *source, const struct invocation *call, sl_error *error);
void source_close(struct source *source);

/* A new picture of the region. */
sl_surface *source_take(struct source *source, sl_error *error);

/* Cuts the region out of a picture of the whole screen, which it destroys. */
sl_surface *source_cut(const struct source *source, sl_surface *whole, sl_error *error);

#endif
