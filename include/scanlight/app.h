/** @file
 * The application loop: it joins a display, the input devices, timers and your own descriptors
 * into one stream of events, and sleeps while nothing happens.
 *
 *     sl_event event;
 *     while (sl_app_wait(app, &event)) {
 *         if (event.type == SL_EVENT_FRAME) {
 *             draw(sl_app_begin_frame(app));
 *             sl_app_present(app);
 *         } else if (changes_the_picture(&event)) {
 *             sl_app_request_frame(app);
 *         }
 *     }
 *
 * Use an app from the thread that opened it. Only sl_app_wake() and sl_app_quit() may be called
 * from another thread, or from a signal handler.
 */
#ifndef SCANLIGHT_APP_H
#define SCANLIGHT_APP_H

#include <scanlight/event.h>
#include <scanlight/surface.h>

SL_BEGIN_DECLS

struct sl_canvas;
struct sl_display;
struct sl_display_options;
struct sl_input;
struct sl_input_options;

/** A display, input and a loop. */
typedef struct sl_app sl_app;

/** The most bytes in a recording that can be replayed. */
#define SL_MAX_RECORDING_SIZE (512 << 20)

/** Options of sl_app_open(). */
typedef struct sl_app_options {
    size_t struct_size;                       /**< Set by SL_APP_OPTIONS(). */
    sl_context *context;                      /**< Default: one that the app makes and destroys. */
    const struct sl_display_options *display; /**< Which display, and how to drive it. */
    const struct sl_input_options *input;     /**< Which devices, and the keyboard layout. */
    bool locked; /**< Esc, Ctrl+C and Ctrl+Alt+Fn do nothing, for a screen in public. */
    /** Ctrl+C is a key like any other. By default it raises SIGINT and ends the loop. */
    bool claim_interrupt;
    const char *record;  /**< Writes input and clock to this file. Default: `SCANLIGHT_RECORD`. */
    const char *replay;  /**< Plays this recording, then quits. Default: `SCANLIGHT_REPLAY`. */
    const char *control; /**< Listens for tests on this socket. Default: `SCANLIGHT_CONTROL`. */
} sl_app_options;

/** Initializes an sl_app_options. */
#define SL_APP_OPTIONS(...) SL_OPTIONS(sl_app_options, __VA_ARGS__)

/** Opens the display and the input devices. The first event is an SL_EVENT_FRAME. */
SL_API sl_app *sl_app_open(const sl_app_options *options, sl_error *error);

/** Gives the console back and frees everything. */
SL_API void sl_app_close(sl_app *app);

/** The context, to make other objects from. */
SL_API sl_context *sl_app_context(const sl_app *app);

/** The first display. */
SL_API struct sl_display *sl_app_display(const sl_app *app);

/**
 * Opens one more display with a canvas of its own, which the app closes. Its events carry the next
 * `output`, from 1 up. Draw on it with sl_display_begin() and sl_display_present(), and send it a
 * touch screen with sl_input_bind().
 */
SL_API struct sl_display *sl_app_add_display(sl_app *app, const struct sl_display_options *options,
                                             sl_error *error);

/** The input devices; NULL on a display that has none, such as a memory display. */
SL_API struct sl_input *sl_app_input(const sl_app *app);

/** The width of the first display's canvas. */
SL_API int sl_app_width(const sl_app *app);

/** The height of the first display's canvas. */
SL_API int sl_app_height(const sl_app *app);

/** The time on the context's clock. Animate by this, and a replay gives the same frames. */
SL_API sl_time sl_app_now(const sl_app *app);

/**
 * Asks for one SL_EVENT_FRAME, which comes after the waiting events, once the display can take a
 * frame. Call it again from that event to animate. A resized display asks by itself.
 */
SL_API void sl_app_request_frame(sl_app *app);

/** As sl_app_request_frame(), for the display whose events carry this `output`. */
SL_API void sl_app_request_frame_on(sl_app *app, int output);

/** Starts a frame on the first display. The canvas holds the previous picture. Never NULL. */
SL_API struct sl_canvas *sl_app_begin_frame(sl_app *app);

/** Starts a frame in which you draw every pixel, which spares a copy in direct buffering. */
SL_API struct sl_canvas *sl_app_begin_full_frame(sl_app *app);

/** Shows the frame. A failure of the display ends the loop, and sl_app_status() tells why. */
SL_API void sl_app_present(sl_app *app);

/** Sleeps until there is an event. False, with SL_EVENT_QUIT, once the loop is over. */
SL_API bool sl_app_wait(sl_app *app, sl_event *event);

/** As sl_app_wait(), but gives SL_EVENT_NONE (and true) at `deadline` on the app's clock. */
SL_API bool sl_app_wait_until(sl_app *app, sl_time deadline, sl_event *event);

/** For a loop of your own: a descriptor that is readable when sl_app_dispatch() has work. */
SL_API int sl_app_descriptor(const sl_app *app);

/**
 * Does what is due and takes the next event, without waiting. Call it until it returns false.
 * The end of the loop comes once, as SL_EVENT_QUIT. Only a replay on a real screen waits here, to
 * keep the recorded pace.
 */
SL_API bool sl_app_dispatch(sl_app *app, sl_event *event);

/** Queues an event as if a device had sent it, stamped with the present time. */
SL_API sl_status sl_app_post_event(sl_app *app, const sl_event *event, sl_error *error);

/**
 * Sends SL_EVENT_TIMER with `id` after `delay`, and then every `interval` unless that is 0. It
 * replaces a timer with the same id. Ticks that the program was too busy for are dropped.
 * Negative ids belong to the library.
 */
SL_API sl_status sl_app_start_timer(sl_app *app, int id, sl_time delay, sl_time interval,
                                    sl_error *error);

/** Stops a timer, if there is one with that id. */
SL_API void sl_app_stop_timer(sl_app *app, int id);

/**
 * Sends SL_EVENT_WATCH for as long as `descriptor` is ready for `events` (`POLLIN`, `POLLOUT`) or
 * has hung up. A regular file is always ready. Unwatch a descriptor before you close it.
 */
SL_API sl_status sl_app_watch(sl_app *app, int descriptor, unsigned events, sl_error *error);

/** Stops watching. No event for the descriptor follows. */
SL_API void sl_app_unwatch(sl_app *app, int descriptor);

/** Sends SL_EVENT_WAKE; calls made before it is taken merge into one. Any thread, or a handler. */
SL_API void sl_app_wake(sl_app *app);

/** Ends the loop. Any thread, or a signal handler. */
SL_API void sl_app_quit(sl_app *app);

/**
 * Ends the loop after `turns` more refreshes of the display, whether or not anything is drawn in
 * them. 0 lifts the limit.
 */
SL_API void sl_app_quit_after(sl_app *app, int64_t turns);

/**
 * Why the loop ended: SL_OK while it runs and after a quit, SL_ERROR_CANCELED after Ctrl+C or the
 * closing of the window, or a failure.
 */
SL_API sl_status sl_app_status(const sl_app *app, sl_error *error);

SL_END_DECLS

#endif
