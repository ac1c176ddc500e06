/* The inside of an sl_input, and its list of device nodes as they come and go. */
#ifndef SL_INPUT_DEVICE_NODES_H
#define SL_INPUT_DEVICE_NODES_H

#include <sys/stat.h>

#include "input/calibration/file.h"
#include "input/decode/decoder.h"
#include "input/device/reader.h"

typedef struct sl_node {
    sl_input_device public;
    char path[256];
    sl_evdev_identity identity;
    sl_error problem;
    struct stat file;  /* Tells it from a later device that gets the same path. */
    sl_source *source; /* Only while the program knows of it. */
    sl_feed feed;      /* Open unless it is unused or suspended. */
    bool retry;        /* Opening it failed, and may work later. */
    sl_time warn_at;   /* When to log that; SL_FOREVER once it is logged. */
} sl_node;

typedef struct sl_binding {
    const char *pattern;
    int output;
} sl_binding;

struct sl_input {
    sl_context *context;
    sl_arena strings; /* Those of the decoder's options, and of the bindings. */
    sl_keymap *keymap;
    sl_decoder decoder;
    sl_reader *reader;
    sl_calibration_table calibrations;
    SL_ARRAY(sl_node *) nodes; /* In the order of their numbers. */
    SL_ARRAY(sl_binding) bindings;
    int waits, changes, timer; /* An epoll set, an inotify descriptor and a timer. */
    int parent_watch;          /* Set while the directory itself is missing. */
    int last_id, pointer_output;
    bool suspended, grab, has_locks;
    sl_time clock_offset, last_time, timer_due;
};

/* Makes the list match the directory. A node that fails to open is logged after `patience`. */
sl_status sl_nodes_scan(sl_input *input, sl_time patience, sl_error *error);

/* Empties the inotify descriptor, and says whether a scan is needed. */
bool sl_nodes_changed(sl_input *input);

/* Forgets the devices that are gone, sets lights and grabs, and returns when to call it again. */
sl_time sl_nodes_tend(sl_input *input);

/* Releases what it holds down, and closes it. */
void sl_node_close(sl_input *input, sl_node *node);

/* Takes it off the list too, and tells the program. */
void sl_node_forget(sl_input *input, size_t index);

sl_node *sl_node_find(const sl_input *input, int id);
void sl_node_bind(sl_input *input, sl_node *node);
void sl_node_calibrate(sl_node *node, const sl_calibration *calibration);

#endif
