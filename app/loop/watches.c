/* The application's own descriptors. */
#include <errno.h>
#include <poll.h>
#include <sys/epoll.h>

#include "app/loop/app.h"
#include "base/error.h"

_Static_assert(POLLIN == EPOLLIN && POLLOUT == EPOLLOUT && POLLPRI == EPOLLPRI,
               "poll and epoll share their bits");

sl_app_watched *sl_app_find_watch(const sl_app *app, int descriptor) {
    for (size_t i = 0; i < app->watches.count; i++)
        if (app->watches.items[i].descriptor == descriptor)
            return &app->watches.items[i];
    return NULL;
}

sl_status sl_app_watch(sl_app *app, int descriptor, unsigned events, sl_error *error) {
    if (events & ~(unsigned)(POLLIN | POLLOUT | POLLPRI))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot watch for events 0x%x; use POLLIN, POLLOUT or POLLPRI", events);
    if (!SL_ARRAY_RESERVE(app->context, &app->watches, app->watches.count + 1))
        return sl_error_no_memory(error);

    sl_app_watched *watch = sl_app_find_watch(app, descriptor);
    struct epoll_event interest = {.events = events, .data.fd = descriptor};
    int result = epoll_ctl(app->epoll, EPOLL_CTL_ADD, descriptor, &interest);
    if (result < 0 && errno == EEXIST && watch)
        result = epoll_ctl(app->epoll, EPOLL_CTL_MOD, descriptor, &interest);
    if (result < 0 && errno != EPERM)
        return sl_error_from_errno(error, errno, "cannot watch descriptor %d", descriptor);

    if (!watch) {
        watch = &app->watches.items[app->watches.count++];
        *watch = (sl_app_watched){.descriptor = descriptor, .serial = ++app->last_watch_serial};
    }
    watch->events = events;
    watch->always_ready = result < 0;
    sl_app_drop_events(app, SL_EVENT_WATCH, descriptor);
    sl_app_rethink(app);
    return SL_OK;
}

void sl_app_unwatch(sl_app *app, int descriptor) {
    sl_app_watched *watch = sl_app_find_watch(app, descriptor);
    if (!watch)
        return;
    epoll_ctl(app->epoll, EPOLL_CTL_DEL, descriptor, NULL);
    *watch = app->watches.items[--app->watches.count];
    sl_app_drop_events(app, SL_EVENT_WATCH, descriptor);
}

bool sl_app_watch_is_always_ready(const sl_app *app) {
    for (size_t i = 0; i < app->watches.count; i++)
        if (app->watches.items[i].always_ready && app->watches.items[i].events & (POLLIN | POLLOUT))
            return true;
    return false;
}

static void report(sl_app *app, int descriptor, unsigned ready) {
    if (ready)
        sl_app_enqueue(app, &(sl_event){.type = SL_EVENT_WATCH,
                                        .time = sl_app_now(app),
                                        .watch = {descriptor, ready}});
}

void sl_app_gather_watches(sl_app *app) {
    if (!app->watches.count)
        return;
    /* With more ready than fit here, epoll hands out the others next time. */
    struct epoll_event ready[64];
    int count = epoll_wait(app->epoll, ready, 64, 0);
    for (int i = 0; i < count; i++)
        if (sl_app_find_watch(app, ready[i].data.fd))
            report(app, ready[i].data.fd, ready[i].events);
    for (size_t i = 0; i < app->watches.count; i++) {
        const sl_app_watched *watch = &app->watches.items[i];
        if (watch->always_ready)
            report(app, watch->descriptor, watch->events & (POLLIN | POLLOUT));
    }
}
