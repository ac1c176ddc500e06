/*
 * Empties the kernel's buffers on a thread of its own. A keyboard's holds about ten keystrokes, and
 * a barcode scanner fills that within one slow frame.
 */
#ifndef SL_INPUT_DEVICE_READER_H
#define SL_INPUT_DEVICE_READER_H

#include "input/device/evdev.h"

/* Room for 2,000 shifted characters. Beyond it the kernel drops events, and we resynchronize. */
#define SL_READER_CAPACITY 16384

typedef struct sl_reader sl_reader;

/* While a feed is added, touch its members only between sl_reader_lock() and _unlock(). */
typedef struct sl_feed {
    sl_evdev evdev;
    int id;
    bool pending; /* There may be more to read. */
    bool gone;
    struct sl_feed *next;
} sl_feed;

sl_reader *sl_reader_create(sl_context *context, sl_error *error);
void sl_reader_destroy(sl_reader *reader);

/* Readable when there are events to take, or a feed is gone. */
int sl_reader_descriptor(const sl_reader *reader);

/* Makes it readable for a reason of the caller's. */
void sl_reader_signal(sl_reader *reader);

sl_status sl_reader_add(sl_reader *reader, sl_feed *feed, sl_error *error);

/* Drops its waiting events too. */
void sl_reader_remove(sl_reader *reader, sl_feed *feed);

/* Moves up to `capacity` events out, the oldest first, and returns how many. */
size_t sl_reader_take(sl_reader *reader, sl_raw_event *events, size_t capacity);

/* See input/stall.h. */
void sl_reader_set_interrupts(sl_reader *reader, bool on);

void sl_reader_lock(sl_reader *reader);
void sl_reader_unlock(sl_reader *reader);

/* Whether there are events to take. Call it under the lock. */
bool sl_reader_holds_events(const sl_reader *reader);

#endif
