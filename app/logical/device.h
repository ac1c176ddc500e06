/*
 * The inside of a logical device. Its class is plain logic: signals in, a value and an outcome out.
 * Drawing is in echo/, and the app is known only to device.c and desk.c.
 */
#ifndef SL_APP_LOGICAL_DEVICE_H
#define SL_APP_LOGICAL_DEVICE_H

#include <stdatomic.h>

#include <scanlight/logical.h>

#include "app/logical/echo/echo.h"
#include "app/logical/signal.h"

typedef enum sl_outcome {
    SL_OUTCOME_IGNORED, /* The signal is for someone else. */
    SL_OUTCOME_USED,
    SL_OUTCOME_TRIGGERED,
    SL_OUTCOME_CANCELED,
} sl_outcome;

typedef struct sl_logical_class {
    const char *name;
    size_t size;     /* Of its struct, which starts with an sl_logical. */
    bool is_panel;   /* It has a box of its own, rather than following the pointer. */
    unsigned echoes; /* A bit for each sl_echo that it has, beyond the default and none. */
    /* Sets `box`, and the parts inside it, for this screen. */
    void (*lay_out)(sl_logical *device, sl_rect screen);
    /* Forgets what was half done, as the device becomes active. Optional. */
    void (*begin)(sl_logical *device);
    sl_outcome (*handle)(sl_logical *device, const sl_signal *signal);
    void (*draw)(sl_logical *device);
    void (*finish)(sl_logical *device); /* Optional. */
} sl_logical_class;

struct sl_logical {
    const sl_logical_class *class;
    sl_context *context;
    struct sl_desk *desk;
    sl_logical *next;
    sl_logical_options options;
    sl_logical_mode mode;
    sl_answer value;

    bool active, focused, cancelable;
    bool shares_keys; /* Other devices are active too, so the echo shows which has the focus. */
    bool positioned;  /* The application chose where its next activation starts. */
    unsigned device_kinds; /* What the machine has. */
    sl_rect box, header, close_button;
    sl_echo_state echo;
    bool stale; /* The echo needs drawing. */

    sl_outcome result; /* Of the request in progress. */
    atomic_bool cancel_asked;
};

/* Checks the options, and makes an inactive device with its class's fields zeroed. */
void *sl_logical_new(sl_app *app, const sl_logical_class *class, const sl_logical_options *options,
                     sl_error *error);

/* The device as its own struct, if it is of that class; else NULL. */
static inline void *sl_logical_as(const sl_logical *device, const sl_logical_class *class) {
    return device->class == class ? (void *)device : NULL;
}

/* After a change that the application made. */
void sl_logical_changed(sl_logical *device);

/* The box of a panel whose content is `width` by `height`: its `area`, or the screen's middle. */
sl_rect sl_logical_place(const sl_logical *device, sl_rect screen, double width, double height);

/* The height of the row for title and close button; 0 if it needs none. */
int sl_logical_header_height(const sl_logical *device);

/* Sets `header` and `close_button`, and returns the room in `box` under the header. */
sl_rect sl_logical_cut_header(sl_logical *device, int height);

static inline bool sl_rect_holds(sl_rect rect, sl_vec2 point) {
    return point.x >= rect.x && point.y >= rect.y && point.x - rect.x < rect.width &&
           point.y - rect.y < rect.height;
}

#endif
