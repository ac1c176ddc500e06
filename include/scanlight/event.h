/** @file
 * Events: everything that happens to a program, from input devices, displays and the loop.
 * An event is a plain value that holds no pointer, so it can be copied, queued and recorded.
 */
#ifndef SCANLIGHT_EVENT_H
#define SCANLIGHT_EVENT_H

#include <scanlight/vector.h>

SL_BEGIN_DECLS

/** What happened. Ignore types that you do not know: later versions add more. */
typedef enum sl_event_type {
    SL_EVENT_NONE, /**< Nothing. */

    SL_EVENT_FRAME = 1, /**< The display is ready for the frame that was requested. */
    SL_EVENT_QUIT,      /**< The loop is over: see sl_app_quit(). */
    SL_EVENT_TIMER,     /**< A timer is due: see `timer`. */
    SL_EVENT_WATCH,     /**< A watched descriptor is ready: see `watch`. */
    SL_EVENT_WAKE,      /**< Another thread called sl_app_wake(). */

    SL_EVENT_DISPLAY_RESIZED = 32, /**< The canvas has a new size, and lost its picture. */
    SL_EVENT_DISPLAY_HIDDEN,       /**< The console was switched away. */
    SL_EVENT_DISPLAY_SHOWN,        /**< The console is back, and the picture with it. */
    SL_EVENT_DISPLAY_DISCONNECTED, /**< The monitor or its device is gone; drawing goes on. */
    SL_EVENT_DISPLAY_CONNECTED,    /**< The monitor is there again. */
    SL_EVENT_DISPLAY_BLANKED,      /**< The screen was turned off. */
    SL_EVENT_DISPLAY_UNBLANKED,    /**< The screen is on again. */

    SL_EVENT_KEY_DOWN = 64, /**< A key went down or repeats: see `key`. */
    SL_EVENT_KEY_UP,        /**< A key came up: see `key`. */
    SL_EVENT_TEXT,          /**< Characters were typed: see `text`. */
    SL_EVENT_POINTER_MOVE,  /**< A mouse, a pen or the first finger moved: see `pointer`. */
    SL_EVENT_POINTER_DOWN,  /**< A button went down, or the first finger: see `pointer`. */
    SL_EVENT_POINTER_UP,    /**< A button came up, or the first finger: see `pointer`. */
    SL_EVENT_SCROLL,        /**< A wheel turned: see `pointer`. */
} sl_event_type;

/** A key, whatever it types. */
typedef struct sl_key_event {
    int code;           /**< The physical key: a `KEY_` code of <linux/input-event-codes.h>. */
    unsigned modifiers; /**< `SL_MODIFIER_` bits. */
    bool repeat;        /**< The key is being held. */
} sl_key_event;

/** Typed text. */
typedef struct sl_text_event {
    char utf8[32]; /**< Whole characters, terminated. */
} sl_text_event;

/** A pointer, in canvas pixels. */
typedef struct sl_pointer_event {
    sl_vec2 position;   /**< Where it is. */
    sl_vec2 delta;      /**< How far it moved; for a scroll, notches right and down. */
    int button;         /**< The `SL_BUTTON_` bit that changed. */
    unsigned buttons;   /**< The `SL_BUTTON_` bits that are down after this event. */
    unsigned modifiers; /**< `SL_MODIFIER_` bits. */
} sl_pointer_event;

/** A timer that is due. */
typedef struct sl_timer_event {
    int id; /**< What sl_app_start_timer() was given. */
} sl_timer_event;

/** A descriptor that is ready. */
typedef struct sl_watch_event {
    int descriptor; /**< What sl_app_watch() was given. */
    unsigned ready; /**< `POLLIN`, `POLLOUT`, `POLLHUP` and `POLLERR` bits. */
} sl_watch_event;

/** One event. Its size never changes. */
typedef struct sl_event {
    sl_event_type type; /**< Says which member below holds. */
    int device;         /**< The input device's id, or 0. */
    int output;         /**< The display that it concerns, counted from 0. */
    sl_time time;       /**< When, on the context's clock. */
    union {
        uint64_t reserved[13];    /**< Fixes the size; first, so that initializers clear it all. */
        sl_key_event key;         /**< For key events. */
        sl_text_event text;       /**< For SL_EVENT_TEXT. */
        sl_pointer_event pointer; /**< For pointer and scroll events. */
        sl_timer_event timer;     /**< For SL_EVENT_TIMER. */
        sl_watch_event watch;     /**< For SL_EVENT_WATCH. */
    };
} sl_event;

SL_END_DECLS

#endif
