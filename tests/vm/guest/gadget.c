/*
 * Any input device, through uinput:
 *
 *     gadget NAME CAPABILITY...     as ABS_X=0:999, KEY_ESC..KEY_SPACE or INPUT_PROP_DIRECT
 *
 * Each line on stdin is sent at once and answered with "sent". Its words are CODE=VALUE, "/" for
 * SYN_REPORT, "burst=N" for N keystrokes from 1 to 9 in turn, and "lights", which prints the LEDs.
 * The line "unplug" ends the device.
 */
#include "config.h"

#if SL_HAVE_EVDEV
#include <fcntl.h>
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static void declare(struct libevdev *device, char *word) {
    char *range = strchr(word, '='), *last = strstr(word, "..");
    struct input_absinfo axis = {0};
    if (range) {
        *range = '\0';
        axis.minimum = (int)strtol(range + 1, &range, 10);
        axis.maximum = (int)strtol(range + 1, NULL, 10);
    }
    if (last)
        *last = '\0';
    int type = libevdev_event_type_from_code_name(word);
    int code = libevdev_event_code_from_code_name(word);
    int end = last ? libevdev_event_code_from_code_name(last + 2) : code;
    if (type < 0 && libevdev_enable_property(device, libevdev_property_from_name(word)) != 0)
        exit(2);
    for (; type >= 0 && code <= end; code++)
        libevdev_enable_event_code(device, type, code, range ? &axis : NULL);
}

static void print_lights(struct libevdev_uinput *gadget) {
    unsigned long lights = 0;
    int node = open(libevdev_uinput_get_devnode(gadget), O_RDONLY);
    ioctl(node, EVIOCGLED(sizeof lights), &lights);
    close(node);
    printf("lights %lu\n", lights);
}

static void obey(struct libevdev_uinput *gadget, char *word) {
    const char *name = strsep(&word, "=");
    int value = word ? (int)strtol(word, NULL, 10) : 0;
    if (strcmp(name, "burst") == 0) {
        for (int i = 0; i < 2 * value; i++) {
            libevdev_uinput_write_event(gadget, EV_KEY, KEY_1 + i / 2 % 9, i % 2 == 0);
            libevdev_uinput_write_event(gadget, EV_SYN, SYN_REPORT, 0);
        }
    } else if (strcmp(name, "lights") == 0) {
        print_lights(gadget);
    } else if (strcmp(name, "/") == 0) {
        libevdev_uinput_write_event(gadget, EV_SYN, SYN_REPORT, 0);
    } else if (libevdev_uinput_write_event(gadget, libevdev_event_type_from_code_name(name),
                                           libevdev_event_code_from_code_name(name), value) != 0) {
        exit(2);
    }
}

int main(int count, char **words) {
    struct libevdev *device = libevdev_new();
    struct libevdev_uinput *gadget;
    libevdev_set_name(device, words[1]);
    for (int i = 2; i < count; i++)
        declare(device, words[i]);
    if (libevdev_uinput_create_from_device(device, LIBEVDEV_UINPUT_OPEN_MANAGED, &gadget) != 0)
        return 2;
    setlinebuf(stdout);
    printf("ready %s\n", libevdev_uinput_get_devnode(gadget));
    for (char line[4096]; fgets(line, sizeof line, stdin) && strcmp(line, "unplug\n") != 0;) {
        for (char *word = strtok(line, " \n"); word; word = strtok(NULL, " \n"))
            obey(gadget, word);
        libevdev_uinput_write_event(gadget, EV_SYN, SYN_REPORT, 0);
        puts("sent");
    }
    libevdev_uinput_destroy(gadget);
    libevdev_free(device);
    return 0;
}

#else

int main(void) {
    return 2;
}

#endif
