/* `send` works out all of its steps first, so that a mistake sends nothing. */
#ifndef TOOLS_TESTING_SEND_PLAN_H
#define TOOLS_TESTING_SEND_PLAN_H

#include "base/memory.h"
#include "input/keymap/keymap.h"
#include "tools/commands/testing/remote.h"

enum step_kind {
    STEP_PRESS,
    STEP_RELEASE,
    STEP_MOVE,
    STEP_SCROLL,    /* By `code` notches down. */
    STEP_HOLD,      /* Waits for the plan's `hold`. */
    STEP_CHARACTER, /* Types `code`, which no key does; for a control socket only. */
};

struct step {
    enum step_kind kind;
    int code; /* A key or a button of the kernel's. */
    sl_point at;
};

struct plan {
    const struct invocation *call;
    sl_device_kind device; /* A keyboard, a tablet or a touch screen. */
    sl_keymap *keymap;     /* For a keyboard. */
    sl_time hold, timeout;
    SL_ARRAY(struct step) steps;
};

sl_status send_to_kernel(const struct plan *plan, sl_error *error);
sl_status send_to_socket(const struct plan *plan, struct remote *remote, sl_error *error);

/* Whether any program reads input devices itself, as opposed to a terminal. */
bool somebody_reads_devices(void);

void sleep_for(sl_time duration);

/* Fails if a step lies outside a screen of this size. */
sl_status plan_check_points(const struct plan *plan, int width, int height, sl_error *error);

#endif
