#include "kernel_io/hotplug.h"

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

enum {
    KERNEL_GROUP = 1 /* The kernel's own messages, which need no udev. */
};

/* Waking moves the wall clock against the monotonic one, which cancels a timer like this. */
static void await_clock_jump(int timer) {
    struct itimerspec never = {.it_value.tv_sec = sizeof(time_t) > 4 ? INT64_MAX >> 30 : INT32_MAX};
    timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, NULL);
}

void sl_hotplug_init(sl_hotplug *hotplug) {
    struct sockaddr_nl address = {.nl_family = AF_NETLINK, .nl_groups = KERNEL_GROUP};
    hotplug->uevents =
        socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);
    if (hotplug->uevents >= 0 &&
        bind(hotplug->uevents, (struct sockaddr *)&address, sizeof address)) {
        close(hotplug->uevents);
        hotplug->uevents = -1;
    }
    hotplug->resumes = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
    if (hotplug->resumes >= 0)
        await_clock_jump(hotplug->resumes);
}

void sl_hotplug_finish(sl_hotplug *hotplug) {
    if (hotplug->uevents >= 0)
        close(hotplug->uevents);
    if (hotplug->resumes >= 0)
        close(hotplug->resumes);
    *hotplug = (sl_hotplug){-1, -1};
}

/* Not every change of a monitor carries HOTPLUG=1, so any event of these subsystems counts. */
static bool concerns_displays(const char *message, size_t size) {
    for (const char *field = message; field < message + size; field += strlen(field) + 1)
        if (!strcmp(field, "SUBSYSTEM=drm") || !strcmp(field, "SUBSYSTEM=graphics"))
            return true;
    return false;
}

bool sl_hotplug_read_uevents(const sl_hotplug *hotplug) {
    bool changed = false;
    for (;;) {
        char message[4096];
        ssize_t size = recv(hotplug->uevents, message, sizeof message - 1, MSG_DONTWAIT);
        if (size > 0) {
            message[size] = '\0';
            changed |= concerns_displays(message, size);
        } else if (size < 0 && errno == ENOBUFS) {
            changed = true; /* Some were lost. */
        } else {
            return changed;
        }
    }
}

bool sl_hotplug_read_resumes(const sl_hotplug *hotplug) {
    uint64_t ticks;
    if (read(hotplug->resumes, &ticks, sizeof ticks) >= 0 || errno != ECANCELED)
        return false;
    await_clock_jump(hotplug->resumes);
    return true;
}
