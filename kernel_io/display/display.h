/*
 * The inside of a display. The canvas draws on `picture`; each output brings that picture to one
 * screen; the session holds what the displays of a context share.
 */
#ifndef SL_KERNEL_IO_DISPLAY_DISPLAY_H
#define SL_KERNEL_IO_DISPLAY_DISPLAY_H

#include <scanlight/canvas.h>
#include <scanlight/overlay.h>
#include <scanlight/palette.h>

#include "base/context.h"
#include "kernel_io/backend.h"
#include "kernel_io/console/console.h"
#include "kernel_io/hotplug.h"
#include "raster/surface/transfer.h"

enum {
    SL_BAND_ROWS = 16,
    SL_ARROW_WIDTH = 12,
    SL_ARROW_HEIGHT = 19,
    SL_DISPLAY_EVENTS = 32,
    SL_SHOW_ATTEMPTS = 5, /* Refusals in a row that make an error. */
};

/* A screen, and how far it is behind the picture. Regions are in the picture's pixels. */
typedef struct sl_link {
    sl_screen *screen; /* NULL while the device is gone or the console is away. */
    sl_surface *page;  /* The format and palette of the pages; its pixels are one of them. */
    sl_transfer transfer;
    sl_region lacking[2]; /* What each page lacks. */
    sl_region untold;     /* What differs from the frame on screen. */
    bool stale[2];        /* The page's border needs painting too. */
    bool all_untold;
    bool table_untold;
    uint32_t border; /* The stored value of black. */

    bool lit;         /* A frame was shown, and the power is on. */
    bool dark;        /* It shows nothing, since the display is blanked. */
    bool powered_off; /* That is the hardware's doing, not a black page's. */
    bool awaiting_flip;
    bool is_first_frame; /* Since it was lit, which takes long and is no miss. */
    sl_time flip_deadline;
    uint64_t frame;       /* The number of the last frame handed over, */
    sl_time frame_began;  /* and when its drawing began. */
    int refusals;         /* Of frames, in a row. */
    sl_time next_attempt; /* After one. */

    sl_rect cursor_drawn; /* Where the pages have the cursor, or will. */
    bool plane_refused, plane_shown;
    unsigned plane_image, drawn_image; /* Versions of the cursor's image. */
    sl_point plane_corner;
    uint32_t *plane_pixels;
} sl_link;

/* A place for one screen, which lasts while screens come and go. */
typedef struct sl_output {
    char wanted[SL_SCREEN_NAME_SIZE]; /* The user's name for it; empty for an automatic mirror. */
    char home[SL_SCREEN_NAME_SIZE];   /* The screen that this name first led to. */
    sl_link link;
} sl_output;

struct sl_overlay {
    sl_display *display;
    sl_overlay *above;
    sl_surface *surface;
    sl_canvas *canvas;
    sl_point position;
    bool visible;
};

typedef struct sl_cursor {
    sl_surface image; /* A view of `custom` or of `arrow`. */
    sl_surface *custom;
    uint32_t arrow[SL_ARROW_WIDTH * SL_ARROW_HEIGHT];
    unsigned version;
    sl_point hotspot, position;
    bool visible, changed;
} sl_cursor;

typedef struct sl_session {
    sl_console console;
    sl_display *displays;
    bool has_news; /* For sl_session_dispatch(). */
} sl_session;

/* Times are on CLOCK_MONOTONIC unless they say otherwise. SL_FOREVER is never. */
struct sl_display {
    sl_context *context;
    sl_display_options options; /* With the environment applied, and no `name`. */
    sl_format opened_format;
    sl_display_info info;
    sl_frame_timing timing;
    sl_point panel_offset; /* Of the picture on the screen that `info` describes. */
    char name[SL_SCREEN_NAME_SIZE], driver[32];
    sl_session *session; /* NULL unless it is on the console. */
    sl_display *next_in_session;

    sl_output outputs[SL_MAX_MIRRORS];
    int output_count;

    sl_canvas *canvas;
    sl_surface *picture; /* Its pixels are those of `shadow` or, while `direct`, of a page. */
    sl_surface *shadow;
    sl_surface *band; /* A few rows in which overlays are put over the picture. */
    bool direct;
    uint32_t palette_version;
    sl_overlay *overlays; /* The lowest. */
    sl_cursor cursor;
    bool has_gamma, had_gamma;
    sl_gamma_table gamma;

    bool started; /* There has been a present. */
    bool in_frame;
    sl_time frame_began, last_shown;
    sl_time due;         /* The earliest time for the next frame. */
    bool draws_ahead;    /* Frames are slow, so the next starts while a flip is pending. */
    bool wants_ready;    /* The application waits for its turn, */
    sl_time turn_ends;   /* and until then, overlays leave that turn to it. */
    bool idle;           /* Blanked for lack of activity. */
    sl_time last_active; /* On the context's clock. */

    int epoll, timer;
    sl_time timer_at;
    bool urgent; /* The descriptor is to be readable now. */
    int watched[SL_MAX_MIRRORS + 1], watched_count;
    sl_hotplug hotplug;
    sl_time reconnect_at;
    int reconnect_attempts;
    sl_error failure; /* One that the next present or dispatch reports. */
    sl_event events[SL_DISPLAY_EVENTS];
    int first_event, event_count;
};

/* Runs the next statement for every link that has a working screen. */
#define SL_FOR_EACH_LINK(name, display)                                                            \
    for (sl_link * (name) = sl_display_first_link(display); name;                                  \
         (name) = sl_display_next_link(display, name))

static inline bool sl_link_is_live(const sl_link *link) {
    return link->screen && !link->screen->disconnected && !link->screen->outdated;
}

/* The next link after `previous` that is live, or NULL. */
static inline sl_link *sl_display_next_link(sl_display *display, const sl_link *previous) {
    for (int i = 0; i < display->output_count; i++) {
        sl_link *link = &display->outputs[i].link;
        if ((!previous || link > previous) && sl_link_is_live(link))
            return link;
    }
    return NULL;
}

static inline sl_link *sl_display_first_link(sl_display *display) {
    return sl_display_next_link(display, NULL);
}

static inline sl_rect sl_whole(const sl_surface *surface) {
    return sl_rect_make(0, 0, surface->width, surface->height);
}

static inline bool sl_is_sideways(sl_rotation rotation) {
    return rotation == SL_ROTATION_90 || rotation == SL_ROTATION_270;
}

/* options.c */
sl_status sl_display_read_options(sl_display_options *ours, const sl_display_options *theirs,
                                  sl_error *error);
sl_status sl_display_check_size(int width, int height, sl_error *error);

/* picture.c: the canvas's size, format and memory. */
sl_status sl_display_fit_picture(sl_display *display, sl_format format, sl_error *error);
const char *sl_display_direct_obstacle(sl_display *display); /* NULL if there is none. */
void sl_display_enter_direct(sl_display *display, bool keep_pixels);
void sl_display_leave_direct(sl_display *display);

/* outputs.c: screens that come and go. */
sl_status sl_output_open(sl_display *display, sl_output *output, const char *name, sl_error *error);
void sl_output_close(sl_display *display, sl_output *output);
void sl_display_close_outputs(sl_display *display);
void sl_display_add_mirrors(sl_display *display);
void sl_display_probe(sl_display *display);
void sl_display_notice_losses(sl_display *display);
void sl_display_reconnect(sl_display *display);

/* link.c: from the picture to one screen. */
sl_rotation sl_link_rotation(const sl_display *display, const sl_link *link);
void sl_link_place(sl_display *display, sl_link *link);
void sl_link_damage(const sl_display *display, sl_link *link, sl_rect rect);
void sl_link_damage_all(const sl_display *display, sl_link *link);
void sl_link_take_palette(sl_display *display, sl_link *link);
void sl_link_update_page(sl_display *display, sl_link *link, int page);
bool sl_link_has_work(const sl_display *display, const sl_link *link);
sl_status sl_link_flush(sl_display *display, sl_link *link, sl_error *error);

static inline int sl_link_back_page(const sl_link *link) {
    return link->screen->pages[1] ? !link->screen->visible_page : 0;
}

/* compose.c: `rect` of the picture, with the overlays and a cursor at `cursor`, to `target`. */
void sl_display_compose(const sl_display *display, const sl_transfer *transfer, sl_rect cursor,
                        sl_rect rect, sl_surface *target);

/* overlay.c and cursor.c */
bool sl_display_shows_overlays(const sl_display *display);
void sl_cursor_init(sl_display *display);
sl_rect sl_cursor_bounds(const sl_display *display); /* Empty while it is hidden. */
bool sl_cursor_uses_plane(const sl_display *display, const sl_link *link);
void sl_cursor_update(sl_display *display, sl_link *link);

/* frame.c */
bool sl_display_turn_has_come(sl_display *display, sl_time now);
sl_status sl_display_flush(sl_display *display, sl_error *error);
void sl_display_notice_flips(sl_display *display);

/* dispatch.c */
sl_status sl_display_open_descriptor(sl_display *display, sl_error *error);
void sl_display_close_descriptor(sl_display *display);
void sl_display_unwatch(sl_display *display); /* Before a screen's descriptor may close, */
bool sl_display_watch(sl_display *display);   /* and after. */
void sl_display_pump(sl_display *display);    /* Takes in what has happened, and shows nothing. */
void sl_display_sleep_until(sl_display *display, sl_time time); /* Or until there is news. */
void sl_display_schedule(sl_display *display); /* Ends every call that changes what is due. */
void sl_display_wake(sl_display *display);

/* state.c */
sl_status sl_display_take_failure(sl_display *display, sl_error *error);
void sl_display_post(sl_display *display, sl_event_type type);
void sl_display_refresh_info(sl_display *display); /* Posts an event for each change. */

/* power.c */
sl_time sl_display_idle_deadline(const sl_display *display); /* On the context's clock. */
void sl_display_check_idle(sl_display *display);

/* session.c */
sl_status sl_session_join(sl_display *display, sl_error *error);
void sl_session_leave(sl_display *display);
void sl_session_dispatch(sl_session *session);

#endif
