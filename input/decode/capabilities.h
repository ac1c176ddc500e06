/* What a device says that it can send, and what kind of device that makes it. */
#ifndef SL_INPUT_DECODE_CAPABILITIES_H
#define SL_INPUT_DECODE_CAPABILITIES_H

#include <linux/input-event-codes.h>

#include <scanlight/event.h>

/* Some drivers use a finger's hardware number as its slot, so there are more slots than fingers. */
#define SL_TOUCH_SLOTS 64

typedef struct sl_axis_range {
    bool present;
    int minimum, maximum, flat, resolution;
    int value; /* The kernel sends only changes, so the starting values matter. */
} sl_axis_range;

typedef struct sl_touch_sample {
    int x, y, pressure;
} sl_touch_sample;

typedef struct sl_capabilities {
    bool keys[KEY_CNT], relative[REL_CNT], properties[INPUT_PROP_CNT];
    sl_axis_range axes[ABS_CNT];
    sl_touch_sample slots[SL_TOUCH_SLOTS];
} sl_capabilities;

/* `SL_DEVICE_` bits; 0 for a device of no use, such as a lid switch. Names play no part. */
unsigned sl_capabilities_classify(const sl_capabilities *can);

/* Whether it gives the positions of fingers, in slots or not. */
bool sl_capabilities_are_multi_touch(const sl_capabilities *can);

/* The range of an axis onto 0 to 1, as `value * x + y`. An inverted range stays inverted. */
sl_vec2 sl_axis_to_unit(const sl_axis_range *axis);

/* A value on that scale, but with the ends of the range at exactly 0 and 1, and clamped. */
double sl_axis_fraction(const sl_axis_range *axis, int value);

#endif
