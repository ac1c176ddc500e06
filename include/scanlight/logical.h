/** @file
 * Logical input devices, as in GKS and PHIGS: ask for a position, a number, a choice or a line of
 * text, and let the user answer with whatever the machine has.
 *
 *     sl_logical *menu = sl_logical_create_choice(app, items, 3, NULL, &error);
 *     sl_answer answer;
 *     if (menu && sl_logical_request(menu, SL_FOREVER, &answer, &error) == SL_OK)
 *         puts(items[answer.index]);
 *     sl_logical_destroy(menu);
 *
 * While a device is active it shows an echo over the first display, and leaves the picture intact.
 * It works from events alone, so posted and replayed ones drive it too. The presses, keys and turns
 * that it uses do not reach the application. With several active, Tab passes the keyboard on.
 *
 * Use a device on its app's thread; only sl_logical_cancel() is safe elsewhere. Closing the app
 * destroys its devices.
 */
#ifndef SCANLIGHT_LOGICAL_H
#define SCANLIGHT_LOGICAL_H

#include <scanlight/app.h>

SL_BEGIN_DECLS

struct sl_font;
struct sl_picture;
struct sl_viewport;

/** A locator, stroke, valuator, choice, pick or string device. */
typedef struct sl_logical sl_logical;

/** The most items in a choice. */
#define SL_MAX_CHOICE_ITEMS (1 << 20)
/** The most bytes in a string device's line; further text is ignored. */
#define SL_MAX_LINE_LENGTH 65536
/** The most points in a stroke; after that only its last one moves. */
#define SL_MAX_STROKE_POINTS 16384

/** When a device takes input, and how its value is read. */
typedef enum sl_logical_mode {
    SL_LOGICAL_REQUEST, /**< Inactive but for sl_logical_request(). A new device is in this mode. */
    SL_LOGICAL_SAMPLE,  /**< Active; read it with sl_logical_sample(). */
    SL_LOGICAL_EVENT,   /**< Active; each trigger sends SL_EVENT_ANSWER. */
} sl_logical_mode;

/** What shows that a device is active. */
typedef enum sl_echo {
    SL_ECHO_DEFAULT,     /**< A cursor, ink trail, slider, menu, outline or line, as fits. */
    SL_ECHO_NONE,        /**< Nothing. */
    SL_ECHO_CROSSHAIR,   /**< Locator and pick: lines across the whole area. */
    SL_ECHO_RUBBER_LINE, /**< Locator: a line from the anchor. */
    SL_ECHO_RUBBER_RECT, /**< Locator: a rectangle with the anchor at one corner. */
} sl_echo;

/** The on-screen keyboard of a string device. A button in the line shows and hides it. */
typedef enum sl_screen_keyboard {
    SL_SCREEN_KEYBOARD_AUTO,   /**< Letters, if there is a touch screen or no real keyboard. */
    SL_SCREEN_KEYBOARD_NEVER,  /**< None, and no button. */
    SL_SCREEN_KEYBOARD_ALWAYS, /**< Letters. */
    SL_SCREEN_KEYBOARD_DIGITS, /**< A number pad, and the line takes only digits. */
} sl_screen_keyboard;

/** Options of the six constructors. Each ignores those that are for other classes. */
typedef struct sl_logical_options {
    size_t struct_size; /**< Set by SL_LOGICAL_OPTIONS(). */
    int id;             /**< Goes into its answers. */
    const char *title;  /**< Shown above a slider, menu or line. It is copied. */
    /**
     * A slider or menu fills this rectangle, and a line is centered in it; by default each is
     * centered on the screen. The other classes take positions inside it.
     */
    sl_rect area;
    sl_echo echo;   /**< One that does not suit the class is an error. */
    bool no_cancel; /**< Esc and the right button are the application's; no close button shows. */

    struct sl_font *font; /**< Must outlive the device. Default: the built-in font. */
    double text_size;     /**< In pixels; the whole echo scales with it. Default: by the screen. */
    sl_color background;  /**< Of panels. Default: dark slate. */
    sl_color foreground;  /**< Of text. Default: near white, or near black on a light background. */
    sl_color accent;      /**< Of highlights, ink and rubber bands. Default: blue. */

    /** Locator and stroke: answers say which was hit, and where in its world. Not copied. */
    const struct sl_viewport *viewports;
    size_t viewport_count; /**< How many. */
    /** Valuator: values are `low` and multiples of this beyond. Locator: a grid, in pixels. */
    double step;
    double radius;            /**< Pick: how near counts as a hit, in pixels. Default: by device. */
    int columns;              /**< Choice: the items form a grid this wide. Default: 1. */
    const sl_color *swatches; /**< Choice: a color to show with each item. They are copied. */
    size_t max_length;        /**< String: in characters. Default: as many as fit the limit. */
    /** String: shows dots, keeps all input out of recordings, and wipes the text when done. */
    bool hidden;
    sl_screen_keyboard keyboard; /**< String. */
} sl_logical_options;

/** Initializes an sl_logical_options. */
#define SL_LOGICAL_OPTIONS(...) SL_OPTIONS(sl_logical_options, __VA_ARGS__)

/**
 * Makes a locator, which gives a position. The end of a click or tap triggers it, or Enter after
 * the arrows. A rubber band with no anchor gets one from the user: a drag, or a first click.
 */
SL_API sl_logical *sl_logical_create_locator(sl_app *app, const sl_logical_options *options,
                                             sl_error *error);

/** Makes a stroke device, which gives the points of a drag, or of the arrows between two Enters. */
SL_API sl_logical *sl_logical_create_stroke(sl_app *app, const sl_logical_options *options,
                                            sl_error *error);

/**
 * Makes a valuator, which gives a number from `low` to `high` and starts at `low`. In event mode
 * every change triggers it; a request ends with Enter or the OK button.
 */
SL_API sl_logical *sl_logical_create_valuator(sl_app *app, double low, double high,
                                              const sl_logical_options *options, sl_error *error);

/** Makes a choice among copies of `items`, with the first highlighted. Long menus scroll. */
SL_API sl_logical *sl_logical_create_choice(sl_app *app, const char *const *items, size_t count,
                                            const sl_logical_options *options, sl_error *error);

/**
 * Makes a pick device, which gives the segment of `picture` under a click, a tap or the arrows and
 * Enter. A request goes on until something is hit. The picture must outlive the device.
 */
SL_API sl_logical *sl_logical_create_pick(sl_app *app, struct sl_picture *picture,
                                          const sl_logical_options *options, sl_error *error);

/** Makes a string device, which gives a line of text. Enter triggers it. */
SL_API sl_logical *sl_logical_create_string(sl_app *app, const sl_logical_options *options,
                                            sl_error *error);

/** Takes the echo down and frees the device. */
SL_API void sl_logical_destroy(sl_logical *device);

/** Changes the mode. It fails only if memory runs out, and then leaves the device inactive. */
SL_API sl_status sl_logical_set_mode(sl_logical *device, sl_logical_mode mode, sl_error *error);

/**
 * Activates a device in request mode, and waits until the user triggers it. Other input is dropped
 * meanwhile, other devices rest, and frames, timers and watches arrive after the return.
 *
 * Gives SL_ERROR_TIMEOUT after `timeout`, SL_ERROR_CANCELED if the user backs out or the loop ends
 * normally, or the loop's failure. `answer` may be NULL.
 */
SL_API sl_status sl_logical_request(sl_logical *device, sl_time timeout, sl_answer *answer,
                                    sl_error *error);

/** Cancels the request in progress, or else the next one. Any thread, or a signal handler. */
SL_API void sl_logical_cancel(sl_logical *device);

/** The device's value as of the events handed out so far, in any mode. */
SL_API sl_answer sl_logical_sample(const sl_logical *device);

/**
 * The points of a stroke so far, or a rubber band's anchor and end, in canvas pixels. They last
 * until the next one starts. Other devices have none.
 */
SL_API const sl_vec2 *sl_logical_points(const sl_logical *device, size_t *count);

/**
 * A string device's line, in UTF-8; "" for other classes. After a trigger it stays until the next
 * edit or request starts a new line.
 */
SL_API const char *sl_logical_text(const sl_logical *device);

/** Moves the position of a locator, stroke or pick device, and the cursor with it if active. */
SL_API void sl_logical_set_position(sl_logical *device, sl_vec2 position);

/** Fixes the anchor of a locator's rubber band, or with NULL leaves it to the user. */
SL_API void sl_logical_set_anchor(sl_logical *device, const sl_vec2 *anchor);

/** Sets a valuator to the nearest value that it can take. */
SL_API void sl_logical_set_value(sl_logical *device, double value);

/** Highlights the nearest item of a choice, and scrolls to it. */
SL_API void sl_logical_set_index(sl_logical *device, int index);

/** Replaces a string device's line, as if the text had been typed. */
SL_API void sl_logical_set_text(sl_logical *device, const char *text);

SL_END_DECLS

#endif
