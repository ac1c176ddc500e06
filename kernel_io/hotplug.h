/* The kernel's announcements that displays may have changed. */
#ifndef SL_KERNEL_IO_HOTPLUG_H
#define SL_KERNEL_IO_HOTPLUG_H

#include <scanlight/core.h>

/* Both descriptors are polled for reading. One that the system denies us is -1. */
typedef struct sl_hotplug {
    int uevents; /* Monitors and devices that come and go. */
    int resumes; /* The machine woke from sleep. */
} sl_hotplug;

void sl_hotplug_init(sl_hotplug *hotplug);
void sl_hotplug_finish(sl_hotplug *hotplug);

/* These empty their descriptor. True if displays need a look. */
bool sl_hotplug_read_uevents(const sl_hotplug *hotplug);
bool sl_hotplug_read_resumes(const sl_hotplug *hotplug);

#endif
