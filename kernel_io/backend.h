/*
 * What a back end gives the display: one or two pages of pixels, and a way to show one.
 * Shadowing, damage, overlays, rotation, pacing and events are the display's work.
 *
 * A screen never changes its size or its pages. After a console switch, a replug or a lost device
 * the display opens a new one, so every recovery takes the path that every start takes.
 */
#ifndef SL_KERNEL_IO_BACKEND_H
#define SL_KERNEL_IO_BACKEND_H

#include <scanlight/display.h>

#define SL_SCREEN_NAME_SIZE 160

/*
 * A screen is there and free but lacks the mode or format, so waiting would not help. Users get
 * SL_ERROR_NOT_FOUND.
 */
#define SL_ERROR_MISMATCH SL_ERROR_GEOMETRY

/* What the display wants of a screen. */
typedef struct sl_screen_request {
    const char *address; /* What follows "KIND:" in the name; empty if nothing does. */
    sl_mode mode;
    sl_format preferred_format; /* Use it if the device has it; else any other. */
    sl_format forced_format;    /* If not 0, use it or fail. */
    bool direct;                /* The canvas will draw in the pages. */
    bool reopening; /* The display was open before: take another mode rather than fail. */
    /* DRM found no free monitor, so a frame buffer that DRM emulates would show nothing. */
    bool fallback;
    bool is_extra; /* An automatic mirror, which takes only a monitor that is surely there. */
    struct sl_console *console; /* To take before a change that the kernel's console would adopt. */
} sl_screen_request;

/* One frame for a screen. */
typedef struct sl_screen_frame {
    int page;
    const sl_rect *damage; /* What differs from the frame before, in the page's pixels. */
    size_t damage_count;
    /* The hardware table, or NULL for no change: the palette of indexed pages, else the gamma. */
    const sl_gamma_table *table;
} sl_screen_frame;

/* What a back end's state starts with. `open` fills it; all zero is a fair default. */
typedef struct sl_screen {
    const struct sl_backend *backend;
    sl_context *context;
    char name[SL_SCREEN_NAME_SIZE]; /* Opens the same screen again, even if cards are renumbered. */
    char label[SL_SCREEN_NAME_SIZE]; /* The name to show to users, if that is another. */
    char driver[32];
    char sysfs[64]; /* The device's folder, where its backlight may be. */
    sl_mode mode;   /* A refresh of 0 counts as 60. */
    sl_format format;
    uint8_t *pages[2]; /* The second is NULL if there is only one. */
    ptrdiff_t stride;
    int visible_page;
    int width_mm, height_mm;
    sl_rotation rotation;                /* The panel's hint. */
    int descriptor;                      /* If above 0, `dispatch` is called when it is readable. */
    int cursor_size;                     /* The side of the cursor plane; 0 if there is none. */
    bool has_table;                      /* Takes sl_screen_frame's `table`. */
    const sl_gamma_table *fixed_palette; /* Of indexed pages whose colors cannot be changed. */
    bool palette_is_optional;            /* The device has both indexed and other formats. */
    bool has_vblank;

    /* The back end changes these as things happen; the display looks after every call. */
    bool disconnected; /* The monitor is gone or another. Stays open only to hold the device. */
    bool outdated;     /* The device is gone: close this and open again. */
    bool needs_frame; /* The screen lost its picture: show a frame again. Cleared by the display. */
    bool flip_pending;  /* The last frame is not on screen yet. */
    sl_time flipped_at; /* On CLOCK_MONOTONIC; 0 if unknown. */
} sl_screen;

/* Only the first five members are required. */
typedef struct sl_backend {
    sl_display_kind kind;
    bool on_console; /* Shares the monitor with the virtual terminals. */
    sl_screen *(*open)(sl_context *context, const sl_screen_request *request, sl_error *error);
    void (*close)(sl_screen *screen);
    sl_status (*show)(sl_screen *screen, const sl_screen_frame *frame, sl_error *error);

    void (*dispatch)(sl_screen *screen);
    void (*wait_for_vblank)(sl_screen *screen);    /* Before the only page is written. */
    void (*probe)(sl_screen *screen);              /* The kernel announced a change of displays. */
    bool (*set_power)(sl_screen *screen, bool on); /* False if it cannot. */
    /* `pixels` is `cursor_size` squared of ARGB8888, or NULL to hide. False if it cannot. */
    bool (*set_cursor)(sl_screen *screen, const uint32_t *pixels, sl_point hotspot);
    void (*move_cursor)(sl_screen *screen, sl_point corner);
    bool (*list)(sl_context *context, sl_display_list *list); /* False when memory runs out. */
    void (*reset)(sl_context *context); /* Undoes what a dead program left on idle devices. */
} sl_backend;

extern const sl_backend sl_drm_backend, sl_fbdev_backend, sl_memory_backend;

/* Opens one name, such as "drm:card0". For "auto", the error says why each kind was rejected. */
sl_screen *sl_screen_open(sl_context *context, const char *name, sl_screen_request request,
                          sl_error *error);

/* Whether a screen of that name would share its monitor with the virtual terminals. */
bool sl_screen_name_is_on_console(const char *name);

/* Of two reasons why a screen did not open, keeps in `best` the one that a user can act on. */
void sl_keep_best_reason(sl_error *best, const sl_error *other);

/* Appends a copy of an entry and of all that it points to. False when memory runs out. */
bool sl_display_list_add(sl_display_list *list, const sl_display_entry *entry);

/* The back end's own state behind a display's first screen; NULL while its device is gone. */
sl_screen *sl_display_screen(const sl_display *display);

#endif
