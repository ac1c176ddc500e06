#include "input/event/fifo.h"

#include <string.h>

void sl_event_fifo_push(sl_event_fifo *fifo, const sl_event *event) {
    if (fifo->taken > 0 && fifo->events.count == fifo->events.capacity) {
        fifo->events.count -= fifo->taken;
        memmove(fifo->events.items, fifo->events.items + fifo->taken,
                fifo->events.count * sizeof *event);
        fifo->taken = 0;
    }
    if (!SL_ARRAY_PUSH(fifo->context, &fifo->events, *event))
        fifo->overflowed = true;
}

bool sl_event_fifo_pop(sl_event_fifo *fifo, sl_event *event) {
    if (fifo->taken == fifo->events.count)
        return false;
    *event = fifo->events.items[fifo->taken++];
    if (fifo->taken == fifo->events.count)
        fifo->taken = fifo->events.count = 0;
    return true;
}

void sl_event_fifo_finish(sl_event_fifo *fifo) {
    SL_ARRAY_FINISH(fifo->context, &fifo->events);
    fifo->taken = 0;
}
