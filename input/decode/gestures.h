/* Taps, long presses, drags and pinches, recognized in pointer and touch events of any origin. */
#ifndef SL_INPUT_DECODE_GESTURES_H
#define SL_INPUT_DECODE_GESTURES_H

#include <scanlight/event.h>

#define SL_LONG_PRESS_TIME (500 * SL_MILLISECOND)
#define SL_DOUBLE_TAP_TIME (350 * SL_MILLISECOND)

/* How many pixels a press may wander and still be a tap. */
#define SL_TAP_SLOP_MOUSE 4
#define SL_TAP_SLOP_FINGER 12

/* The most gestures that one event can make. */
#define SL_MAX_GESTURES_AT_ONCE 2

/* All zero is the start. */
typedef struct sl_gestures {
    enum {
        SL_PRESS_NONE, /* Or one that can no longer become a gesture. */
        SL_PRESS_STILL,
        SL_PRESS_HELD,
        SL_PRESS_DRAGGING,
    } press;
    sl_event down;     /* What began the press. */
    sl_vec2 last;      /* Where the press was at its last gesture. */
    sl_event last_tap; /* Of no type unless the next tap may double it. */
    sl_event fingers[2];
    int finger_count;
    sl_vec2 pinch_start;
} sl_gestures;

/* Writes the gestures that follow from `event`, and returns how many. */
int sl_gestures_see(sl_gestures *gestures, const sl_event *event,
                    sl_event made[SL_MAX_GESTURES_AT_ONCE]);

/* When a long press is due, or SL_FOREVER. */
sl_time sl_gestures_deadline(const sl_gestures *gestures);

/* Writes that long press if it is due by `now`. */
bool sl_gestures_advance(sl_gestures *gestures, sl_time now, sl_event *made);

#endif
