/* One open event node: the only file that calls libevdev. */
#ifndef SL_INPUT_DEVICE_EVDEV_H
#define SL_INPUT_DEVICE_EVDEV_H

#include <scanlight/context.h>

#include "input/decode/capabilities.h"

typedef struct sl_evdev {
    struct libevdev *library; /* NULL while it is closed. */
    int descriptor;
    bool syncing; /* The kernel dropped events, and libevdev is making up the difference. */
    bool grabbed;
    unsigned first_locks, locks; /* Its lights as we found them, and as they are. */
} sl_evdev;

typedef struct sl_evdev_identity {
    char name[128], port[128];
    int vendor, product;
} sl_evdev_identity;

typedef struct sl_raw_event {
    sl_time time; /* On CLOCK_MONOTONIC. */
    int device, value;
    uint16_t type, code;
} sl_raw_event;

/* On failure `identity` still gets what sysfs tells anyone. */
sl_status sl_evdev_open(sl_context *context, const char *path, sl_evdev *evdev,
                        sl_evdev_identity *identity, sl_capabilities *can, sl_error *error);

/* Puts the lights back. */
void sl_evdev_close(sl_context *context, sl_evdev *evdev);

typedef enum sl_evdev_result {
    SL_EVDEV_EVENT,
    SL_EVDEV_EMPTY,
    SL_EVDEV_GONE
} sl_evdev_result;

/* Never waits or allocates. After SYN_DROPPED come the changes that lead to the true state. */
sl_evdev_result sl_evdev_read(sl_evdev *evdev, sl_raw_event *event);

/* `locks` are `SL_MODIFIER_` bits. */
void sl_evdev_set_lights(sl_evdev *evdev, unsigned locks);

/* A grab is put off while a key is down, so ask again after each release. */
void sl_evdev_set_grab(sl_evdev *evdev, bool grab);

#endif
