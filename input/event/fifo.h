/* Events in order of arrival. Start one as `{.context = context}`. */
#ifndef SL_INPUT_EVENT_FIFO_H
#define SL_INPUT_EVENT_FIFO_H

#include <scanlight/event.h>

#include "base/memory.h"

typedef struct sl_event_fifo {
    sl_context *context;
    SL_ARRAY(sl_event) events;
    size_t taken;
    bool overflowed; /* An event was dropped for lack of memory. */
} sl_event_fifo;

void sl_event_fifo_push(sl_event_fifo *fifo, const sl_event *event);
bool sl_event_fifo_pop(sl_event_fifo *fifo, sl_event *event);
void sl_event_fifo_finish(sl_event_fifo *fifo);

#endif
