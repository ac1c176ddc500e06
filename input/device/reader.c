#include "input/device/reader.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"

struct sl_reader {
    sl_context *context;
    int devices, ready, stop; /* An epoll set, and two event descriptors. */
    pthread_t thread;
    bool started;

    pthread_mutex_t lock; /* Guards what follows. */
    pthread_cond_t has_room;
    bool stopping;
    sl_feed *feeds;
    sl_raw_event *ring;
    size_t first, count;
    bool interrupts, ctrl_down;
    sl_time interrupt_due; /* 0 unless a Ctrl+C is waiting in the ring. */
};

static sl_raw_event *ring_at(const sl_reader *reader, size_t index) {
    return &reader->ring[(reader->first + index) % SL_READER_CAPACITY];
}

static void watch_for_interrupt(sl_reader *reader, const sl_raw_event *event) {
    if (event->type == EV_KEY && (event->code == KEY_LEFTCTRL || event->code == KEY_RIGHTCTRL))
        reader->ctrl_down = event->value != 0;
    else if (event->type == EV_KEY && event->code == KEY_C && event->value == 1 &&
             reader->ctrl_down && !reader->interrupt_due)
        reader->interrupt_due = sl_monotonic_now() + SL_SECOND;
}

/* Raises SIGINT if it is overdue. Returns the milliseconds to the next look, or -1. */
static int interrupt_if_stalled(sl_reader *reader) {
    if (!reader->interrupts || !reader->count)
        reader->interrupt_due = 0;
    sl_time left = reader->interrupt_due - sl_monotonic_now();
    if (left > 0)
        return (int)(left / SL_MILLISECOND) + 1;
    if (reader->interrupt_due)
        kill(getpid(), SIGINT);
    reader->interrupt_due = 0;
    return -1;
}

/* libevdev reads ahead, so a feed stays pending until it says that it is empty. */
static void drain(sl_reader *reader, sl_feed *feed, bool hung_up) {
    while (feed->pending && reader->count < SL_READER_CAPACITY) {
        sl_raw_event *event = ring_at(reader, reader->count);
        sl_evdev_result result = sl_evdev_read(&feed->evdev, event);
        event->device = feed->id;
        feed->pending = result == SL_EVDEV_EVENT;
        reader->count += feed->pending;
        if (feed->pending)
            watch_for_interrupt(reader, event);
        if (result == SL_EVDEV_GONE || (result == SL_EVDEV_EMPTY && hung_up)) {
            feed->gone = true;
            /* It would poll as hung up forever. */
            epoll_ctl(reader->devices, EPOLL_CTL_DEL, feed->evdev.descriptor, NULL);
        }
    }
}

static void fill(sl_reader *reader) {
    struct epoll_event ready[32];
    int count = epoll_wait(reader->devices, ready, SL_COUNT(ready), 0);
    /* The kernel lists them as they became ready, which keeps a Ctrl before its click. */
    for (int i = 0; i < count; i++) {
        ((sl_feed *)ready[i].data.ptr)->pending = true;
        drain(reader, ready[i].data.ptr, ready[i].events & (EPOLLHUP | EPOLLERR));
    }
    for (sl_feed *feed = reader->feeds; feed; feed = feed->next)
        drain(reader, feed, false);
}

static void *run(void *data) {
    sl_reader *reader = data;
    int patience = -1;
    for (bool stopping = false; !stopping;) {
        struct pollfd waits[] = {{reader->devices, POLLIN, 0}, {reader->stop, POLLIN, 0}};
        poll(waits, SL_COUNT(waits), patience);
        sl_reader_lock(reader);
        fill(reader);
        sl_reader_signal(reader);
        while (reader->count == SL_READER_CAPACITY && !reader->stopping)
            pthread_cond_wait(&reader->has_room, &reader->lock);
        patience = interrupt_if_stalled(reader);
        stopping = reader->stopping;
        sl_reader_unlock(reader);
    }
    return NULL;
}

sl_reader *sl_reader_create(sl_context *context, sl_error *error) {
    sl_reader *reader = SL_NEW(context, sl_reader);
    if (!reader) {
        sl_error_no_memory(error);
        return NULL;
    }
    reader->context = context;
    pthread_mutexattr_t kind;
    pthread_mutexattr_init(&kind);
    pthread_mutexattr_setprotocol(&kind, PTHREAD_PRIO_INHERIT);
    if (pthread_mutex_init(&reader->lock, &kind) != 0)
        pthread_mutex_init(&reader->lock, NULL);
    pthread_mutexattr_destroy(&kind);
    pthread_cond_init(&reader->has_room, NULL);
    reader->devices = epoll_create1(EPOLL_CLOEXEC);
    reader->ready = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    reader->stop = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (reader->devices >= 0 && reader->ready >= 0 && reader->stop >= 0)
        return reader;
    sl_error_from_errno(error, errno, "cannot wait for input");
    sl_reader_destroy(reader);
    return NULL;
}

void sl_reader_destroy(sl_reader *reader) {
    if (!reader)
        return;
    if (reader->started) {
        sl_reader_lock(reader);
        reader->stopping = true;
        pthread_cond_signal(&reader->has_room);
        sl_reader_unlock(reader);
        eventfd_write(reader->stop, 1);
        pthread_join(reader->thread, NULL);
    }
    const int descriptors[] = {reader->devices, reader->ready, reader->stop};
    for (size_t i = 0; i < SL_COUNT(descriptors); i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    pthread_cond_destroy(&reader->has_room);
    pthread_mutex_destroy(&reader->lock);
    sl_context_free(reader->context, reader->ring);
    sl_context_free(reader->context, reader);
}

int sl_reader_descriptor(const sl_reader *reader) {
    return reader->ready;
}

void sl_reader_signal(sl_reader *reader) {
    eventfd_write(reader->ready, 1);
}

static sl_status start(sl_reader *reader, sl_error *error) {
    if (!reader->ring)
        reader->ring =
            sl_reallocate(reader->context, NULL, SL_READER_CAPACITY, sizeof *reader->ring);
    if (!reader->ring)
        return sl_error_no_memory(error);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int code = pthread_create(&reader->thread, NULL, run, reader);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    reader->started = code == 0;
    /* A keyboard's buffer can fill within one time slice. Most users may not ask for this. */
    if (reader->started)
        pthread_setschedparam(reader->thread, SCHED_FIFO, &(struct sched_param){1});
    return code ? sl_error_from_errno(error, code, "cannot start the input thread") : SL_OK;
}

sl_status sl_reader_add(sl_reader *reader, sl_feed *feed, sl_error *error) {
    sl_status status = reader->started ? SL_OK : start(reader, error);
    if (status)
        return status;
    sl_reader_lock(reader);
    feed->pending = feed->gone = false;
    struct epoll_event wanted = {EPOLLIN, {.ptr = feed}};
    if (epoll_ctl(reader->devices, EPOLL_CTL_ADD, feed->evdev.descriptor, &wanted) == 0) {
        feed->next = reader->feeds;
        reader->feeds = feed;
    } else {
        status = sl_error_from_errno(error, errno, "cannot wait for input");
    }
    sl_reader_unlock(reader);
    return status;
}

void sl_reader_remove(sl_reader *reader, sl_feed *feed) {
    sl_reader_lock(reader);
    epoll_ctl(reader->devices, EPOLL_CTL_DEL, feed->evdev.descriptor, NULL);
    sl_feed **link = &reader->feeds;
    while (*link != feed)
        link = &(*link)->next;
    *link = feed->next;
    reader->ctrl_down = false;
    size_t kept = 0;
    for (size_t i = 0; i < reader->count; i++)
        if (ring_at(reader, i)->device != feed->id)
            *ring_at(reader, kept++) = *ring_at(reader, i);
    reader->count = kept;
    pthread_cond_signal(&reader->has_room);
    sl_reader_unlock(reader);
}

size_t sl_reader_take(sl_reader *reader, sl_raw_event *events, size_t capacity) {
    eventfd_t ignored;
    sl_reader_lock(reader);
    fill(reader);
    size_t count = SL_MIN(capacity, reader->count);
    for (size_t i = 0; i < count; i++)
        events[i] = *ring_at(reader, i);
    reader->count -= count;
    /* Starting over when empty leaves most of the ring's pages untouched. */
    reader->first = reader->count ? (reader->first + count) % SL_READER_CAPACITY : 0;
    reader->interrupt_due = 0;
    if (count == 0)
        eventfd_read(reader->ready, &ignored);
    pthread_cond_signal(&reader->has_room);
    sl_reader_unlock(reader);
    return count;
}

void sl_reader_set_interrupts(sl_reader *reader, bool on) {
    sl_reader_lock(reader);
    reader->interrupts = on;
    sl_reader_unlock(reader);
}

void sl_reader_lock(sl_reader *reader) {
    pthread_mutex_lock(&reader->lock);
}

void sl_reader_unlock(sl_reader *reader) {
    pthread_mutex_unlock(&reader->lock);
}

bool sl_reader_holds_events(const sl_reader *reader) {
    return reader->count > 0;
}
