/*
 * Turns the kernel's reports into events. It makes no system call, so tests feed it directly.
 *
 * Every press that it reports gets exactly one release, whatever the device sends: it keeps its own
 * record of what the program has seen go down, and reports only changes to that.
 */
#ifndef SL_INPUT_DECODE_DECODER_H
#define SL_INPUT_DECODE_DECODER_H

#include <scanlight/calibration.h>

#include "input/decode/capabilities.h"
#include "input/decode/gestures.h"
#include "input/event/fifo.h"
#include "input/keymap/keymap.h"

#define SL_POINTER_BUTTONS 16

/* One slot of a touch screen or pad. */
typedef struct sl_contact {
    int tracking;        /* The device's number for the finger; negative while there is none. */
    bool replaced;       /* The slot got another finger within this report. */
    sl_touch_sample raw; /* As the device last said. */
    sl_touch_sample history[SL_MAX_TOUCH_MEDIAN];
    int samples;          /* How much of `history` is filled, the newest first. */
    sl_touch_event shown; /* What the program last saw. Its id is 0 while that is nothing. */
} sl_contact;

/* The state of one device. */
typedef struct sl_source {
    int id, output;
    unsigned kinds;
    sl_capabilities can; /* The `value` of its axes is kept up to date. */
    bool calibrated;
    sl_calibration calibration;

    bool keys[KEY_CNT];     /* Down, as the program saw it. */
    bool switches[KEY_CNT]; /* Pointer buttons and tools, as the device last said. */
    unsigned buttons;       /* Its share of the pointer's buttons. */
    double axes[ABS_CNT];   /* Of a gamepad, as the program saw them. */

    /* Gathered until the end of the report. */
    struct sl_report {
        sl_vec2 motion, wheel, fine_wheel;
        double steps;
        uint64_t axes;      /* A bit for each axis that changed. */
        unsigned toggled;   /* A bit for each button that changed. */
        bool finger_listed; /* A device without slots has given its first finger. */
        bool pen_left;
    } report;
    bool has_fine_wheel;
    sl_time moved_at;

    sl_contact contacts[SL_TOUCH_SLOTS];
    int pointer_touch; /* The id of the finger that acts as the pointer, or 0. */
    struct sl_pad {
        int fingers, most_fingers, slot;
        sl_vec2 last; /* In millimeters. */
        double travel;
        sl_time touched_at;
        unsigned click; /* The button that pressing the pad stands for. */
    } pad;
} sl_source;

typedef struct sl_decoder_output {
    sl_vec2 size, pointer;
    sl_affine transform;
} sl_decoder_output;

/* What all devices share. */
typedef struct sl_decoder {
    sl_input_options options; /* With the defaults filled in. */
    sl_keymap *keymap;        /* Borrowed. */
    sl_event_fifo fifo;
    sl_gestures gestures;
    sl_decoder_output outputs[SL_MAX_INPUT_OUTPUTS];
    sl_time now;
    uint16_t key_holders[KEY_CNT], button_holders[SL_POINTER_BUTTONS];
    unsigned buttons;
    int last_touch_id;
    struct {
        const sl_source *source; /* NULL while nothing repeats. */
        int code;
        sl_time due;
    } repeat;
} sl_decoder;

void sl_decoder_init(sl_decoder *decoder, sl_context *context, const sl_input_options *options,
                     sl_keymap *keymap);
void sl_decoder_finish(sl_decoder *decoder);
void sl_decoder_set_output(sl_decoder *decoder, int index, sl_vec2 size, sl_affine transform);

/* Starts with nothing down. Release a source before it is started again or freed. */
void sl_source_init(sl_source *source, int id, const sl_capabilities *can);

/* One `struct input_event`. Any values are safe. */
void sl_decoder_feed(sl_decoder *decoder, sl_source *source, sl_time time, unsigned type,
                     unsigned code, int value);

/* Cancels all that the device holds down. */
void sl_decoder_release(sl_decoder *decoder, sl_source *source);

/* Lets time pass, for repeats and long presses; the deadline is when that next matters. */
void sl_decoder_advance(sl_decoder *decoder, sl_time now);
sl_time sl_decoder_deadline(const sl_decoder *decoder);

/* Stamps and queues an event, and then the gestures that it makes. */
void sl_decoder_emit(sl_decoder *decoder, const sl_source *source, sl_event event);

/* The rest is for the files of this folder, one for each kind of device. */

void sl_keyboard_key(sl_decoder *decoder, sl_source *source, int code, bool down);
void sl_keyboard_repeat(sl_decoder *decoder);

sl_vec2 sl_pointer_clamp(const sl_decoder_output *output, sl_vec2 position);
/* A raw position, on the axes from `x_axis` on, as canvas pixels. */
sl_vec2 sl_pointer_place(const sl_decoder *decoder, const sl_source *source, int x_axis, int x,
                         int y);
/* Moves the pointer to `state.position`, then makes `buttons` this device's buttons. */
void sl_pointer_update(sl_decoder *decoder, sl_source *source, sl_pointer_event state,
                       unsigned buttons);
/* Where the pointer ends up after a push of `motion`, with speed and acceleration applied. */
sl_vec2 sl_pointer_push(sl_decoder *decoder, sl_source *source, sl_vec2 motion);
void sl_pointer_scroll(sl_decoder *decoder, sl_source *source, unsigned kind, sl_vec2 notches);
unsigned sl_pointer_switches(const sl_source *source);

void sl_contacts_feed(sl_source *source, unsigned code, int value);
/* Brings the slots of a device that has none up to date, and returns the axis of their x. */
int sl_contacts_settle(sl_source *source);

/* Each of these ends a report. */
void sl_mouse_report(sl_decoder *decoder, sl_source *source);
void sl_pen_report(sl_decoder *decoder, sl_source *source);
void sl_touch_screen_report(sl_decoder *decoder, sl_source *source);
void sl_touchpad_report(sl_decoder *decoder, sl_source *source);

void sl_touch_screen_release(sl_decoder *decoder, sl_source *source);

#endif
