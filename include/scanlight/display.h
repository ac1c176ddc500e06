/** @file
 * Displays: a canvas that reaches a screen, through DRM/KMS, fbdev, a window, or memory.
 *
 * A frame is sl_display_begin(), drawing, and sl_display_present(). Between frames, poll
 * sl_display_descriptor() and call sl_display_dispatch(), or let the loop of app.h do so. A display
 * outlives its monitor, its device and its console: when they come back, so does the picture.
 *
 * For several independent screens, open several displays on one context. They share cards and the
 * console, so use all displays of a context, and their overlays, from the thread that opened them.
 */
#ifndef SCANLIGHT_DISPLAY_H
#define SCANLIGHT_DISPLAY_H

#include <scanlight/dither.h>
#include <scanlight/event.h>
#include <scanlight/gamma.h>
#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_display sl_display;

/** What drawing calls take; see canvas.h. */
typedef struct sl_canvas sl_canvas;

/** The most screens that show one display's picture. */
#define SL_MAX_MIRRORS 8

/** The way to the screen. */
typedef enum sl_display_kind {
    SL_DISPLAY_DRM = 1, /**< Kernel mode setting. */
    SL_DISPLAY_FBDEV,   /**< A frame buffer device. */
    SL_DISPLAY_MEMORY,  /**< No device. Each present moves the context's clock by one refresh. */
    SL_DISPLAY_WINDOW,  /**< A window on a desktop. */
    SL_DISPLAY_KIOSK,   /**< The screen that `scanlight kiosk` holds. */
} sl_display_kind;

/** Where the canvas draws. */
typedef enum sl_buffering {
    SL_BUFFERING_DEFAULT, /**< `SCANLIGHT_BUFFERING` if set, else shadow. */
    SL_BUFFERING_SHADOW,  /**< In cached memory; a present converts and copies what changed. */
    SL_BUFFERING_DIRECT,  /**< In video memory: no conversion, rotation, scaling or mirror. */
} sl_buffering;

/** Whether devices and the console come from a seat manager (seatd or logind). */
typedef enum sl_seat_use {
    SL_SEAT_AUTO,   /**< If the user is not root and a manager gives us a seat. */
    SL_SEAT_NEVER,  /**< Open devices directly. */
    SL_SEAT_ALWAYS, /**< Fail without one. */
} sl_seat_use;

/** A size and refresh rate. In a request, a field of 0 matches anything. */
typedef struct sl_mode {
    int width, height; /**< In pixels of the panel, before any rotation. */
    double refresh;    /**< In hertz. A request takes the nearest within one hertz. */
} sl_mode;

/** Options of sl_display_open(). A value set here wins over the environment. */
typedef struct sl_display_options {
    size_t struct_size; /**< Set by SL_DISPLAY_OPTIONS(). */
    /**
     * `auto`, `drm[:CARD[:CONNECTOR]]`, `fbdev[:PATH]`, `memory[:WxH]` or `window[:WxH]`; several
     * joined by `+` all show the picture. Default: `SCANLIGHT_DISPLAY`, else `auto`.
     */
    const char *name;
    sl_mode mode;           /**< Default: `SCANLIGHT_MODE`, else the monitor's preferred one. */
    sl_format format;       /**< Of the canvas. Default: `SCANLIGHT_FORMAT`, else XRGB8888. */
    sl_rotation rotation;   /**< Default: `SCANLIGHT_ROTATE`, else the panel's own hint. */
    sl_buffering buffering; /**< Direct draws in the device's format unless one is asked for. */
    /** A fixed size, scaled up by a whole number and centered. Default: `SCANLIGHT_CANVAS`. */
    int width, height;
    /** Show the picture on every other connected DRM output too. Default: `SCANLIGHT_MIRROR`. */
    bool mirror;
    /** Of video memory, whatever the driver claims. Default: `SCANLIGHT_DEVICE_FORMAT`. */
    sl_format device_format;
    /** An ordered one, for a screen with fewer colors. Default: `SCANLIGHT_DITHER`. */
    sl_dither dither;
    /** Never use the hardware's color table. Default: `SCANLIGHT_SOFTWARE_PALETTE`. */
    bool software_palette;
    bool software_cursor; /**< Never use a cursor plane. Default: `SCANLIGHT_SOFTWARE_CURSOR`. */
    /** How long to retry a display that is absent or in use. Default: `SCANLIGHT_WAIT` seconds. */
    sl_time wait;
    /** If no monitor has come by then, open anyway. Default: `SCANLIGHT_START_DISCONNECTED`. */
    bool start_disconnected;
    /** Idle time that blanks; see sl_display_note_activity(). Default: `SCANLIGHT_BLANK_AFTER`. */
    sl_time blank_after;
    /** Start no process to restore the console after a crash, as with `SCANLIGHT_GUARDIAN=0`. */
    bool no_guardian;
    /** A seat is the context's device opener while displays are open. Default: `SCANLIGHT_SEAT`. */
    sl_seat_use seat;
    int output; /**< Goes into the `output` of this display's events. */
} sl_display_options;

/** Initializes an sl_display_options. */
#define SL_DISPLAY_OPTIONS(...) SL_OPTIONS(sl_display_options, __VA_ARGS__)

/** What a display ended up using. With mirrors, this describes the first screen. */
typedef struct sl_display_info {
    sl_display_kind kind;    /**< The back end. */
    const char *name;        /**< As the `name` option takes it, such as "drm:card0:HDMI-A-1". */
    const char *driver;      /**< The kernel's name for its driver. */
    sl_mode mode;            /**< Of the panel. */
    int width, height;       /**< Of the canvas. */
    sl_format format;        /**< Of the canvas. */
    sl_format device_format; /**< Of video memory. */
    sl_rotation rotation;    /**< Never SL_ROTATION_DEFAULT. */
    sl_buffering buffering;  /**< Direct turns to shadow while something lies over the canvas. */
    int scale;               /**< Panel pixels along the side of a canvas pixel. */
    int width_mm, height_mm; /**< Of the whole panel, turned as the canvas is; 0 if unknown. */
    int screens;             /**< 1, and one more for each mirror. */
    int pages;               /**< 2 when frames are flipped, 1 when copied to the visible page. */
    bool tear_free;          /**< Pages are flipped during the vertical blank. */
    bool hardware_palette;   /**< A palette change rewrites no pixel. */
    bool hardware_cursor;    /**< The cursor's image goes on a plane of its own. */
    bool hardware_gamma;     /**< A gamma table rewrites no pixel. */
    bool connected;          /**< The device and its monitor are there. */
    bool hidden;             /**< The console is switched away. */
    bool blanked;            /**< The screen is turned off. */
} sl_display_info;

/** How frames reached the screen. Times are on the context's clock. */
typedef struct sl_frame_timing {
    uint64_t presented; /**< Calls of sl_display_present() that changed something. */
    uint64_t shown;     /**< The number, counted as `presented` is, of the frame now on screen. */
    uint64_t missed;    /**< Refreshes that repeated a frame while the next was being drawn. */
    sl_time shown_at;   /**< When that frame appeared: the kernel's time if it reports one. */
    sl_time period;     /**< Of one refresh. */
} sl_frame_timing;

/** What sl_display_copy_frame() copies. */
typedef enum sl_frame_view {
    SL_FRAME_COMPOSED, /**< The canvas with its overlays and cursor, in XRGB8888. */
    SL_FRAME_CANVAS,   /**< The canvas alone, in its own format. */
    SL_FRAME_PANEL,    /**< Video memory: turned, scaled and in the device's format. */
} sl_frame_view;

/**
 * Finds a display and takes it, with its console. The screen stays as it is until the first
 * present. A failure says why each candidate was rejected, and leaves the console as it was.
 */
SL_API sl_display *sl_display_open(sl_context *context, const sl_display_options *options,
                                   sl_error *error);

/** Gives back the screen and the console, and destroys the display's canvas and overlays. */
SL_API void sl_display_close(sl_display *display);

/** The display's state. The pointer lasts as long as the display, and stays up to date. */
SL_API const sl_display_info *sl_display_describe(const sl_display *display);

/** The display's frame counts and times. The pointer lasts and stays up to date likewise. */
SL_API const sl_frame_timing *sl_display_timing(const sl_display *display);

/** The width of the canvas. It changes by itself only with SL_EVENT_DISPLAY_RESIZED. */
SL_API int sl_display_width(const sl_display *display);

/** The height of the canvas. */
SL_API int sl_display_height(const sl_display *display);

/**
 * Gives the canvas another format, or for 0 the one that it was opened with. Call it between
 * frames. It stays the same canvas; if the format changes, it gets a new, black surface.
 */
SL_API sl_status sl_display_set_format(sl_display *display, sl_format format, sl_error *error);

/**
 * Fixes the size of the canvas as the `width` and `height` options do, or frees it for 0 and 0.
 * Call it between frames; no event follows. The panel of a memory display takes the size too.
 */
SL_API sl_status sl_display_set_size(sl_display *display, int width, int height, sl_error *error);

/**
 * Starts a frame, and returns the display's canvas, which holds the previous frame (black at
 * first) and keeps its state. It is always the same canvas, never NULL. A second call before the
 * present changes nothing. In direct buffering this may wait for a free page, and the address of
 * the pixels holds only until the next present or dispatch.
 */
SL_API sl_canvas *sl_display_begin(sl_display *display);

/** As sl_display_begin(), for a frame that will cover every pixel: the old ones are undefined. */
SL_API sl_canvas *sl_display_begin_redraw(sl_display *display);

/**
 * Shows everything drawn since the last present, and any change to the canvas's palette.
 *
 * Waits for the previous frame if that is not on screen yet, but not for this one. While the screen
 * is away, blank or unplugged nothing is shown, and the damage is kept for its return. Fails with
 * the canvas's sticky status, which it clears, or when the device refuses frames persistently.
 */
SL_API sl_status sl_display_present(sl_display *display, sl_error *error);

/**
 * Whether now is the time to draw the next frame. False while the screen is away, blank or
 * unplugged. After a false answer, the descriptor becomes readable when it turns true.
 */
SL_API bool sl_display_is_ready(sl_display *display);

/** A descriptor that is readable when sl_display_dispatch() has work. It never changes. */
SL_API int sl_display_descriptor(const sl_display *display);

/** Handles flips, console switches, hotplug and changed overlays. It does not wait for them. */
SL_API sl_status sl_display_dispatch(sl_display *display, sl_error *error);

/** Takes the oldest `SL_EVENT_DISPLAY_` event; false if there is none. Drain after a dispatch. */
SL_API bool sl_display_next_event(sl_display *display, sl_event *event);

/** A copy of the last presented frame. SL_ERROR_STATE between a begin and its present. */
SL_API sl_surface *sl_display_copy_frame(sl_display *display, sl_frame_view view, sl_error *error);

/**
 * Maps the panel, as (0, 0) to (1, 1) in its own orientation, to canvas pixels. This makes a touch
 * screen follow rotation and scaling. Ask again after a resize or a reconnection.
 */
SL_API sl_affine sl_display_panel_to_canvas(const sl_display *display);

/** Turns the screen off or on. Where the hardware cannot, it shows black. */
SL_API void sl_display_set_blanked(sl_display *display, bool blanked);

/**
 * Tells the display that the user did something, which restarts `blank_after`. True if that woke
 * the screen from idle blanking: the user could not see it, so ignore that key or tap.
 */
SL_API bool sl_display_note_activity(sl_display *display);

/** Reads the panel's backlight, from 0 to 1. */
SL_API sl_status sl_display_backlight(const sl_display *display, double *level, sl_error *error);

/** Sets the panel's backlight, from 0 to 1. Only 0 gives the lowest step, which may be dark. */
SL_API sl_status sl_display_set_backlight(sl_display *display, double level, sl_error *error);

/**
 * Applies a gamma table, or none for NULL: in hardware if there is a table, else while presenting.
 * Direct buffering needs the hardware's. The old table returns when the display closes.
 */
SL_API sl_status sl_display_set_gamma(sl_display *display, const sl_gamma_table *table,
                                      sl_error *error);

/** Reads `WxH` or `WxH@HZ`. */
SL_API sl_status sl_mode_parse(const char *text, sl_mode *mode, sl_error *error);

/** Reads `0`, `90`, `180` or `270`. */
SL_API sl_status sl_rotation_parse(const char *text, sl_rotation *rotation, sl_error *error);

/** Reads `shadow` or `direct`. */
SL_API sl_status sl_buffering_parse(const char *text, sl_buffering *buffering, sl_error *error);

/** One thing that sl_display_open() could be asked for. */
typedef struct sl_display_entry {
    sl_display_kind kind;     /**< The back end. */
    const char *name;         /**< For the `name` option. */
    const char *driver;       /**< The kernel's name for its driver; empty if unknown. */
    const char *problem;      /**< Why it cannot be used now, with the remedy; NULL if it can. */
    bool connected;           /**< A monitor is there. */
    int width_mm, height_mm;  /**< Of the panel; 0 if unknown. */
    sl_rotation rotation;     /**< The panel's own hint. */
    const sl_mode *modes;     /**< The default one first. */
    size_t mode_count;        /**< How many. */
    const sl_format *formats; /**< Those of video memory that scanlight can draw in. */
    size_t format_count;      /**< How many. */
} sl_display_entry;

/** The machine's displays at one moment. */
typedef struct sl_display_list sl_display_list;

/** Lists every DRM output and frame buffer device, usable or not, and changes none. */
SL_API sl_display_list *sl_display_list_create(sl_context *context, sl_error *error);

/** Frees the list and its entries. */
SL_API void sl_display_list_destroy(sl_display_list *list);

/** The entry at `index`, or NULL past the last. */
SL_API const sl_display_entry *sl_display_list_entry(const sl_display_list *list, size_t index);

SL_END_DECLS

#endif
