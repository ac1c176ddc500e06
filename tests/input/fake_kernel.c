#include "tests/input/fake_kernel.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/context.h"

static fake_node nodes[8];
static const char *folder;

const char *fake_start(void) {
    for (size_t i = 0; i < SL_COUNT(nodes); i++)
        nodes[i] = (fake_node){.ours = -1, .theirs = -1};
    return folder = test_path("input");
}

fake_node *fake_plug(int number, device_model model, const char *name) {
    fake_node *node = &nodes[number];
    *node = (fake_node){"", name, capabilities_of(model), .ours = -1, .theirs = node->theirs};
    snprintf(node->path, sizeof node->path, "%s/event%d", folder, number);
    mkdir(folder, 0700);
    close(creat(node->path, 0600));
    return node;
}

/* Closing a socket that holds unread data makes the other end's read fail, as ENODEV would. */
void fake_unplug(fake_node *node) {
    assert_int_equal(write(node->theirs, "", 1), 1);
    close(node->ours);
    node->ours = -1;
    unlink(node->path);
}

void fake_send(fake_node *node, int type, int code, int value) {
    sl_time now = sl_monotonic_now();
    struct input_event events[2] = {{.type = type, .code = code, .value = value}};
    for (int i = 0; i < 2; i++) {
        events[i].input_event_sec = now / SL_SECOND;
        events[i].input_event_usec = now % SL_SECOND / 1000;
    }
    if (type == EV_KEY)
        node->keys[code] = value;
    assert_int_equal(write(node->ours, events, sizeof events), sizeof events);
}

const char *fake_lights(fake_node *node) {
    static char text[64];
    size_t used = 0;
    text[0] = '\0';
    for (struct input_event event; recv(node->ours, &event, sizeof event, MSG_DONTWAIT) > 0;)
        if (event.type == EV_LED)
            used += (size_t)snprintf(text + used, sizeof text - used, "%s%c%d", used ? " " : "",
                                     event.value ? '+' : '-', event.code);
    return text;
}

static int open_node(void *data, const char *path, int flags) {
    (void)data, (void)flags;
    for (fake_node *node = nodes; node < nodes + SL_COUNT(nodes); node++) {
        int ends[2];
        if (strcmp(path, node->path) != 0)
            continue;
        if (node->denied || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
            return -EACCES;
        if (node->ours >= 0)
            close(node->ours);
        node->ours = ends[0];
        return node->theirs = ends[1];
    }
    return -ENOENT;
}

static void close_node(void *data, int descriptor) {
    (void)data;
    for (fake_node *node = nodes; node < nodes + SL_COUNT(nodes); node++)
        if (node->theirs == descriptor)
            node->theirs = -1;
    close(descriptor);
}

const sl_device_opener fake_opener = {open_node, close_node, NULL};

static void pack(uint8_t *bits, const bool *flags, size_t count) {
    for (size_t i = 0; i < count; i++)
        bits[i / 8] |= (uint8_t)(flags[i] << i % 8);
}

static void answer(fake_node *node, unsigned number, void *result, size_t size) {
    memset(result, 0, size);
    if (number == _IOC_NR(EVIOCGNAME(0))) {
        snprintf(result, size, "%s", node->name);
    } else if (number == _IOC_NR(EVIOCGID)) {
        *(struct input_id *)result = (struct input_id){BUS_USB, 0xabc, (uint16_t)(node - nodes)};
    } else if (number == _IOC_NR(EVIOCGBIT(0, 0))) {
        *(uint32_t *)result = 1 << EV_SYN | 1 << EV_KEY | 1 << EV_REL | 1 << EV_ABS | 1 << EV_LED;
    } else if (number == _IOC_NR(EVIOCGBIT(EV_KEY, 0))) {
        pack(result, node->can.keys, KEY_CNT);
    } else if (number == _IOC_NR(EVIOCGBIT(EV_REL, 0))) {
        pack(result, node->can.relative, REL_CNT);
    } else if (number == _IOC_NR(EVIOCGBIT(EV_LED, 0))) {
        *(uint8_t *)result = 7;
    } else if (number == _IOC_NR(EVIOCGKEY(0))) {
        pack(result, node->keys, KEY_CNT);
    }
    for (unsigned code = 0; code < ABS_CNT; code++) {
        const sl_axis_range *axis = &node->can.axes[code];
        if (number == _IOC_NR(EVIOCGBIT(EV_ABS, 0)))
            ((uint8_t *)result)[code / 8] |= (uint8_t)(axis->present << code % 8);
        if (number == _IOC_NR(EVIOCGABS(code)))
            *(struct input_absinfo *)result =
                (struct input_absinfo){0, axis->minimum, axis->maximum};
    }
}

/* A 64-bit time_t renames ioctl() on a 32-bit system, for us but perhaps not for libevdev. */
int fake_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");
int fake_ioctl_time64(int descriptor, unsigned long request, ...) __asm__("__ioctl_time64")
    __attribute__((alias("ioctl")));

int fake_ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    for (fake_node *node = nodes; folder && node < nodes + SL_COUNT(nodes); node++) {
        if (_IOC_TYPE(request) != 'E' || node->theirs != descriptor)
            continue;
        if (request == EVIOCGRAB)
            node->grabbed = argument != NULL;
        else if (_IOC_DIR(request) == _IOC_READ)
            answer(node, _IOC_NR(request), argument, _IOC_SIZE(request));
        return 0;
    }
    return (int)syscall(SYS_ioctl, descriptor, request, argument);
}
