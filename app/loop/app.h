/*
 * The inside of the loop. It runs in rounds: gather what has happened, hand out those events, take
 * a turn (which may give a frame), then sleep until something is due.
 */
#ifndef SL_APP_LOOP_APP_H
#define SL_APP_LOOP_APP_H

#include <stdatomic.h>

#include <scanlight/display.h>
#include <scanlight/input.h>

#include "app/loop/hooks.h"
#include "input/decode/gestures.h"
#include "input/event/fifo.h"

typedef struct sl_app_timer {
    int id;
    sl_time due, interval;
} sl_app_timer;

typedef struct sl_app_watched {
    int descriptor;
    int serial; /* Names the watch in a recording, where descriptors would differ. */
    unsigned events;
    bool always_ready; /* A regular file, which epoll refuses. */
    bool silent;       /* A replay waited for it in vain, and does not wait again. */
} sl_app_watched;

typedef struct sl_app_output {
    sl_display *display;
    bool wants_frame;
} sl_app_output;

typedef enum sl_app_phase {
    SL_APP_ASLEEP, /* Between rounds. */
    SL_APP_HANDING_OUT,
    SL_APP_TURN_TAKEN,
} sl_app_phase;

/* The sleep between rounds. */
typedef struct sl_app_alarm {
    int descriptor; /* A timerfd. */
    bool is_set;
    sl_time set_at, due; /* On the app's clock. */
    sl_time rings_at;    /* On CLOCK_MONOTONIC. */
} sl_app_alarm;

/* Swallows the whole of the tap or key press that woke a blank screen. */
typedef struct sl_app_waking {
    bool active;
    int held;
    sl_time last;
} sl_app_waking;

struct sl_app {
    sl_context *context;
    bool owns_context, locked, claims_interrupt;

    sl_app_output outputs[SL_MAX_INPUT_OUTPUTS];
    int output_count;
    sl_input *input;
    bool keyboard_seen, mouse_in_use;
    int cursor_holders, cursor_output;
    sl_vec2 pointer;
    bool pointer_known;
    int device_counts[16]; /* By `SL_DEVICE_` bit. */
    sl_app_waking waking;
    sl_gestures gestures; /* Of the window and the control socket; devices bring their own. */

    int epoll, doorbell; /* The doorbell is an eventfd. */
    sl_app_alarm alarm;
    sl_app_phase phase;
    bool is_waiting; /* In sl_app_wait_until(), as opposed to sl_app_dispatch(). */
    sl_event_fifo events, derived;
    sl_event_filter *filters, *next_filter;
    SL_ARRAY(sl_app_timer) timers;
    SL_ARRAY(sl_app_watched) watches;
    int last_timer_id, last_watch_serial;

    sl_time deadline, wait_deadline;
    int64_t turns_left;      /* Until the end; -1 for no limit. */
    int64_t turns_allowed;   /* By the control socket; -1 unless it has paused the loop. */
    sl_time turn_due;        /* Of a turn in which nothing is drawn. */
    sl_time frame_real_due;  /* Paces a memory display that a client is watching. */
    int next_output;         /* Gets the first chance of a frame, so that none starves. */
    uint64_t rounds_settled; /* Rounds that left no event waiting and no frame owed. */

    atomic_bool wake_asked, quit_asked;
    bool ended, end_told;
    bool owes_interrupt; /* SIGINT waits until a client that sent Ctrl+C has its answer. */
    sl_error failure;
    void (*on_end)(void *data);
    void *on_end_data;

    struct sl_recorder *recorder;
    struct sl_player *player;
    struct sl_control *control;
};

static inline bool sl_event_is_input(const sl_event *event) {
    return event->type >= SL_EVENT_KEY_DOWN && event->type < SL_EVENT_DEVICE_ADDED;
}

static inline bool sl_event_is_pointer(const sl_event *event) {
    return event->type >= SL_EVENT_POINTER_MOVE && event->type <= SL_EVENT_SCROLL;
}

/* app.c */
sl_status sl_app_listen(sl_app *app, int descriptor, sl_error *error);
void sl_app_enqueue(sl_app *app, const sl_event *event); /* Ends the loop if memory runs out. */
void sl_app_drop_events(sl_app *app, sl_event_type type, int id_or_descriptor);
void sl_app_end(sl_app *app, sl_status status, const char *message);
void sl_app_ring(sl_app *app);    /* Makes the descriptor readable. Safe in a signal handler. */
void sl_app_rethink(sl_app *app); /* Something is due sooner than a sleeping loop believes. */

/* devices.c: displays and input. */
sl_status sl_app_open_devices(sl_app *app, const sl_display_options *display,
                              const sl_input_options *input, sl_error *error);
void sl_app_close_devices(sl_app *app);
void sl_app_gather_devices(sl_app *app);
void sl_app_guard_console(sl_app *app);

/* intake.c: what the loop does with input before the application sees it. */
void sl_app_take_input(sl_app *app, const sl_event *event);
void sl_app_take_raw_input(sl_app *app, const sl_event *event); /* Adds the gestures it makes. */
void sl_app_gather_gestures(sl_app *app);
void sl_app_count_devices(sl_app *app, const sl_event *event);
void sl_app_move_cursor(sl_app *app, const sl_event *event);

/* timers.c and watches.c */
void sl_app_gather_timers(sl_app *app);
sl_time sl_app_next_timer(const sl_app *app);
void sl_app_gather_watches(sl_app *app);
bool sl_app_watch_is_always_ready(const sl_app *app);
sl_app_watched *sl_app_find_watch(const sl_app *app, int descriptor);

/* turns.c */
bool sl_app_take_turn(sl_app *app, sl_event *frame);
void sl_app_allow_turns(sl_app *app, int64_t turns); /* Then pauses. */
void sl_app_count_turn(sl_app *app);
sl_time sl_app_next_turn(sl_app *app); /* On the app's clock. */

/* alarm.c */
void sl_app_set_alarm(sl_app *app, sl_time due);
void sl_app_check_alarm(sl_app *app);

#endif
