/** @file
 * Events: everything that happens to a program, from input devices, displays and the loop.
 * An event is a plain value that holds no pointer, so it can be copied, queued and recorded, and
 * is safe on any thread.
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

    SL_EVENT_KEY_DOWN = 64, /**< A key or a gamepad button went down, or repeats: see `key`. */
    SL_EVENT_KEY_UP,        /**< It came up: see `key`. */
    SL_EVENT_TEXT,          /**< Characters were typed: see `text`. */
    SL_EVENT_POINTER_MOVE,  /**< A mouse, a pen or the first finger moved: see `pointer`. */
    SL_EVENT_POINTER_DOWN,  /**< A button went down, or the first finger: see `pointer`. */
    SL_EVENT_POINTER_UP,    /**< A button came up, or the first finger: see `pointer`. */
    SL_EVENT_SCROLL,        /**< A wheel turned, or two fingers slid on a pad: see `pointer`. */
    SL_EVENT_TOUCH_DOWN,    /**< Any finger met a touch screen: see `touch`. */
    SL_EVENT_TOUCH_MOVE,    /**< It moved: see `touch`. */
    SL_EVENT_TOUCH_UP,      /**< It left: see `touch`. */
    SL_EVENT_DIAL,          /**< A rotary encoder turned: see `dial`. */
    SL_EVENT_AXIS,          /**< A stick, trigger or hat moved: see `axis`. */

    SL_EVENT_TAP = 96,   /**< A finger or the left button went down and up: see `gesture`. */
    SL_EVENT_DOUBLE_TAP, /**< Follows the second of two quick taps: see `gesture`. */
    SL_EVENT_LONG_PRESS, /**< It has stayed down in one place, and is no tap: see `gesture`. */
    SL_EVENT_DRAG,       /**< It moves while down: see `gesture`. */
    SL_EVENT_PINCH,      /**< Two fingers spread, turn or slide: see `gesture`. */

    SL_EVENT_DEVICE_ADDED = 128, /**< An input device is now in use: see `plug`. */
    SL_EVENT_DEVICE_REMOVED,     /**< It is gone, with all its keys released: see `plug`. */

    SL_EVENT_ANSWER = 160, /**< A logical device in event mode was triggered: see `answer`. */
} sl_event_type;

/** The buttons of a pointer, as bits. */
typedef enum sl_button {
    SL_BUTTON_LEFT = 1 << 0,    /**< Also a finger, and the tip of a pen. */
    SL_BUTTON_RIGHT = 1 << 1,   /**< Also the first button on a pen. */
    SL_BUTTON_MIDDLE = 1 << 2,  /**< Also the second button on a pen. */
    SL_BUTTON_SIDE = 1 << 3,    /**< The thumb button that most mice use for "back". */
    SL_BUTTON_EXTRA = 1 << 4,   /**< The thumb button that most mice use for "forward". */
    SL_BUTTON_FORWARD = 1 << 5, /**< The sixth button. */
    SL_BUTTON_BACK = 1 << 6,    /**< The seventh button. */
    SL_BUTTON_TASK = 1 << 7,    /**< The eighth button; up to eight more take the next bits. */
} sl_button;

/** Modifiers that are held and locks that are on, over all keyboards, as bits. */
typedef enum sl_modifier {
    SL_MODIFIER_SHIFT = 1 << 0,       /**< Either Shift. */
    SL_MODIFIER_CTRL = 1 << 1,        /**< Either Ctrl. */
    SL_MODIFIER_ALT = 1 << 2,         /**< An Alt that the layout does not use as AltGr. */
    SL_MODIFIER_SUPER = 1 << 3,       /**< The logo key. */
    SL_MODIFIER_ALTGR = 1 << 4,       /**< Selects the third symbol of a key. */
    SL_MODIFIER_CAPS_LOCK = 1 << 5,   /**< Caps Lock is on. */
    SL_MODIFIER_NUM_LOCK = 1 << 6,    /**< Num Lock is on. */
    SL_MODIFIER_SCROLL_LOCK = 1 << 7, /**< Scroll Lock is on. */
} sl_modifier;

/** What an input device is, as bits: one device can be several. */
typedef enum sl_device_kind {
    SL_DEVICE_KEYBOARD = 1 << 0,     /**< Types text; a barcode scanner is one. */
    SL_DEVICE_BUTTONS = 1 << 1,      /**< A few keys, such as GPIO buttons or a remote control. */
    SL_DEVICE_MOUSE = 1 << 2,        /**< Moves the pointer by distances. */
    SL_DEVICE_TABLET = 1 << 3,       /**< Puts the pointer at a place, as virtual machines do. */
    SL_DEVICE_TOUCHPAD = 1 << 4,     /**< Moves the pointer by the strokes of a finger. */
    SL_DEVICE_TOUCH_SCREEN = 1 << 5, /**< For one finger or many. */
    SL_DEVICE_PEN = 1 << 6,          /**< A stylus, on a screen or a drawing tablet. */
    SL_DEVICE_DIAL = 1 << 7,         /**< A rotary encoder. */
    SL_DEVICE_GAMEPAD = 1 << 8,      /**< Or a joystick. */
} sl_device_kind;

/** A key, whatever it types. */
typedef struct sl_key_event {
    int code;           /**< The physical key: `KEY_` or `BTN_` of <linux/input-event-codes.h>. */
    unsigned modifiers; /**< `SL_MODIFIER_` bits, after this event. */
    bool repeat;        /**< The key is being held. */
    uint32_t character; /**< What the layout has on the bare key, for shortcuts; or 0. */
} sl_key_event;

/** Typed text. Enter, Tab, Backspace and chords with Ctrl, Alt or Super are keys only. */
typedef struct sl_text_event {
    char utf8[32]; /**< Whole characters, terminated. */
} sl_text_event;

/** A pointer, in canvas pixels: pixel (i, j) is the square from (i, j) to (i+1, j+1). */
typedef struct sl_pointer_event {
    sl_vec2 position;   /**< Where it is; always on the canvas. */
    sl_vec2 delta;      /**< How far it moved; for a scroll, notches right and down. */
    int button;         /**< The `SL_BUTTON_` bit that changed. */
    unsigned buttons;   /**< The `SL_BUTTON_` bits that are down after this event. */
    unsigned modifiers; /**< `SL_MODIFIER_` bits. */
    unsigned source;    /**< The `SL_DEVICE_` bit of what moved it. 0 counts as a mouse. */
    double pressure;    /**< Of a pen or finger, 0 to 1; 1 while down if it has no sensor. */
    sl_vec2 tilt;       /**< How far a pen leans right and down, in radians. */
    bool eraser;        /**< The pen is upside down. */
    bool canceled;      /**< The device or console went away: this release is not a click. */
} sl_pointer_event;

/** One finger on a touch screen. The first one down also acts as the pointer. */
typedef struct sl_touch_event {
    int id;           /**< The same from down to up, and shared with no other finger. */
    bool canceled;    /**< The device or console went away: the finger did not lift. */
    sl_vec2 position; /**< In canvas pixels. */
    double pressure;  /**< From 0 to 1; 1 while down if the screen has no sensor. */
} sl_touch_event;

/** A turn of a rotary encoder. */
typedef struct sl_dial_event {
    int steps; /**< Detents; positive is clockwise. */
} sl_dial_event;

/** An axis of a gamepad. */
typedef struct sl_axis_event {
    int code;     /**< An `ABS_` code of <linux/input-event-codes.h>. */
    double value; /**< From -1 to 1 over its range, and 0 in its dead zone. */
} sl_axis_event;

/** How far a drag or pinch has come. One that begins always ends or is canceled. */
typedef enum sl_gesture_phase {
    SL_GESTURE_BEGIN,  /**< Its first event. */
    SL_GESTURE_UPDATE, /**< It goes on. */
    SL_GESTURE_END,    /**< Its last event; also the phase of taps and long presses. */
    SL_GESTURE_CANCEL, /**< A second finger ended the drag, or the device went away. */
} sl_gesture_phase;

/** A gesture, in canvas pixels. It follows the pointer and touch events that made it. */
typedef struct sl_gesture_event {
    sl_gesture_phase phase; /**< How far it has come. */
    sl_vec2 position;       /**< Where it is; for a pinch, midway between the fingers. */
    sl_vec2 start;          /**< Where it began. */
    sl_vec2 delta;          /**< The move since its last event, or since `start`. */
    double scale;           /**< Of a pinch: the fingers' distance over that at its last event. */
    double angle;           /**< Of a pinch: the clockwise turn since its last event. */
} sl_gesture_event;

/** An input device that came or went. */
typedef struct sl_plug_event {
    unsigned kinds; /**< `SL_DEVICE_` bits. */
    char name[96];  /**< As the kernel gives it, in UTF-8, cut to fit. */
} sl_plug_event;

/** The value of a logical device. Strokes and strings are read from the device itself. */
typedef struct sl_answer {
    int id;           /**< The `id` in the device's options. */
    bool canceled;    /**< The user backed out, and the other fields mean nothing. */
    sl_vec2 position; /**< Locator, stroke and pick: the last point, in canvas pixels. */
    sl_vec2 world;    /**< That point in the coordinates of `viewport`, if one was hit. */
    int viewport;     /**< The viewport that was hit, counted from 0; or -1. */
    int index;        /**< Choice: the item. Pick: the primitive. Otherwise, or for none, -1. */
    int segment;      /**< Pick: the object that was hit, or -1. */
    double value;     /**< Valuator: the number. */
} sl_answer;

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
        sl_touch_event touch;     /**< For touch events. */
        sl_dial_event dial;       /**< For SL_EVENT_DIAL. */
        sl_axis_event axis;       /**< For SL_EVENT_AXIS. */
        sl_gesture_event gesture; /**< For taps, long presses, drags and pinches. */
        sl_plug_event plug;       /**< For devices that come and go. */
        sl_answer answer;         /**< For SL_EVENT_ANSWER. */
        sl_timer_event timer;     /**< For SL_EVENT_TIMER. */
        sl_watch_event watch;     /**< For SL_EVENT_WATCH. */
    };
} sl_event;

/** Room for the text form of any event, with its terminator. */
#define SL_EVENT_LINE_SIZE 640

/**
 * Writes an event as one line with no newline, and returns `line`: the time in seconds, the type,
 * and the fields that are not zero, such as `2.500000000 key-down device=3 key=a modifiers=shift`.
 */
SL_API const char *sl_event_format(const sl_event *event, char line[SL_EVENT_LINE_SIZE]);

/**
 * Reads what sl_event_format() wrote, to the same bits. The time and any field may be left out, and
 * are then zero. Numbers must be finite, and text must be UTF-8.
 */
SL_API sl_status sl_event_parse(const char *line, sl_event *event, sl_error *error);

SL_END_DECLS

#endif
