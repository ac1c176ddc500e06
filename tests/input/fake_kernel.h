/*
 * Event nodes with no kernel: files in a folder stand for them, the opener gives sockets, and this
 * program's own ioctl() answers libevdev. The real kernel's turn comes in tests/vm.
 */
#ifndef TESTS_INPUT_FAKE_KERNEL_H
#define TESTS_INPUT_FAKE_KERNEL_H

#include "tests/input/rig.h"

typedef struct fake_node {
    char path[256];
    const char *name;
    sl_capabilities can;
    int ours, theirs; /* The two ends of its socket while it is open; else -1. */
    bool denied, grabbed;
    bool keys[KEY_CNT]; /* What is down, even if the event was lost. */
} fake_node;

extern const sl_device_opener fake_opener;

/* Forgets all nodes, and returns their folder, which does not exist until the first one does. */
const char *fake_start(void);

fake_node *fake_plug(int number, device_model model, const char *name);
void fake_unplug(fake_node *node);

/* One value, and SYN_REPORT. Waits while the socket is full. */
void fake_send(fake_node *node, int type, int code, int value);

/* The lights that were set since the last call, as "+1 -0" for Caps Lock on and Num Lock off. */
const char *fake_lights(fake_node *node);

#endif
