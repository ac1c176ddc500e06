/*
 * Hotplug with no udev: inotify says that the directory changed, and a scan finds out how. A new
 * node is unreadable until udev sets its group, which is one more change, so it is tried again.
 */
#include "input/device/nodes.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "input/device/pattern.h"
#include "input/event/words.h"

#define ABSOLUTE (SL_DEVICE_TOUCH_SCREEN | SL_DEVICE_PEN | SL_DEVICE_TABLET)

static bool is_open(const sl_node *node) {
    return node->feed.evdev.library != NULL;
}

sl_node *sl_node_find(const sl_input *input, int id) {
    for (size_t i = 0; i < input->nodes.count; i++)
        if (input->nodes.items[i]->public.id == id)
            return input->nodes.items[i];
    return NULL;
}

void sl_node_bind(sl_input *input, sl_node *node) {
    bool pushes = node->public.kinds & (SL_DEVICE_MOUSE | SL_DEVICE_TOUCHPAD);
    int output = pushes ? input->pointer_output : 0;
    for (size_t i = 0; i < input->bindings.count; i++)
        if (sl_device_matches(&node->public, input->bindings.items[i].pattern))
            output = input->bindings.items[i].output;
    node->public.output = output;
    if (node->source)
        node->source->output = output;
}

void sl_node_calibrate(sl_node *node, const sl_calibration *calibration) {
    if (!node->source)
        return;
    node->public.calibrated = node->source->calibrated =
        calibration && node->public.kinds & ABSOLUTE;
    if (calibration)
        node->source->calibration = *calibration;
}

static void announce(sl_input *input, const sl_node *node, sl_event_type type) {
    sl_event event = {type};
    event.plug.kinds = node->public.kinds;
    sl_text_copy_printable(event.plug.name, sizeof event.plug.name, node->identity.name);
    sl_decoder_emit(&input->decoder, node->source, event);
}

void sl_node_close(sl_input *input, sl_node *node) {
    if (!is_open(node))
        return;
    sl_reader_remove(input->reader, &node->feed);
    sl_evdev_close(input->context, &node->feed.evdev);
    sl_decoder_release(&input->decoder, node->source);
}

static void withdraw(sl_input *input, sl_node *node) {
    sl_node_close(input, node);
    if (node->source)
        announce(input, node, SL_EVENT_DEVICE_REMOVED);
    sl_context_free(input->context, node->source);
    node->source = NULL;
}

void sl_node_forget(sl_input *input, size_t index) {
    sl_node **slot = &input->nodes.items[index];
    withdraw(input, *slot);
    sl_context_free(input->context, *slot);
    memmove(slot, slot + 1, (--input->nodes.count - index) * sizeof *slot);
}

static sl_status check_wanted(const sl_input *input, sl_node *node) {
    const sl_input_options *options = &input->decoder.options;
    if (options->exclude && sl_device_matches(&node->public, options->exclude))
        return sl_error_set(&node->problem, SL_ERROR_CANCELED,
                            "it is excluded by \"%s\"; change that pattern to use it",
                            options->exclude);
    if (options->devices && !sl_device_matches(&node->public, options->devices))
        return sl_error_set(&node->problem, SL_ERROR_CANCELED,
                            "it is not among \"%s\"; change that pattern to use it",
                            options->devices);
    if (!node->public.kinds)
        return sl_error_set(&node->problem, SL_ERROR_CANCELED,
                            "it has no keys, buttons or positions");
    return SL_OK;
}

/* A device that comes back after a suspension keeps its id and calibration. */
static sl_status adopt(sl_input *input, sl_node *node, const sl_capabilities *can) {
    bool known = node->source != NULL;
    sl_source *source = known ? node->source : SL_NEW(input->context, sl_source);
    sl_status status = source ? sl_reader_add(input->reader, &node->feed, &node->problem)
                              : sl_error_no_memory(&node->problem);
    if (status) {
        sl_context_free(input->context, known ? NULL : source);
        return status;
    }
    sl_calibration kept = source->calibration;
    sl_source_init(source, node->public.id, can);
    node->source = source;
    sl_node_bind(input, node);
    if (known) {
        sl_node_calibrate(node, node->public.calibrated ? &kept : NULL);
        return SL_OK;
    }
    sl_node_calibrate(node, sl_calibration_table_find(&input->calibrations, &node->public));
    if (node->public.kinds & SL_DEVICE_KEYBOARD && !input->has_locks) {
        input->has_locks = true;
        sl_keymap_reset(input->keymap, node->feed.evdev.first_locks);
    }
    announce(input, node, SL_EVENT_DEVICE_ADDED);
    return SL_OK;
}

static void open_node(sl_input *input, sl_node *node) {
    sl_capabilities can;
    sl_status status = sl_evdev_open(input->context, node->path, &node->feed.evdev, &node->identity,
                                     &can, &node->problem);
    if (status == SL_OK) {
        node->public.vendor = node->identity.vendor;
        node->public.product = node->identity.product;
        node->public.kinds = sl_capabilities_classify(&can);
        status = check_wanted(input, node);
    }
    if (status == SL_OK)
        status = adopt(input, node, &can);
    node->public.problem = status ? node->problem.message : NULL;
    node->retry = status && status != SL_ERROR_CANCELED;
    if (!node->retry)
        node->warn_at = SL_FOREVER;
    if (status) {
        sl_evdev_close(input->context, &node->feed.evdev);
        if (node->source) { /* To the program it is gone, and an id is never used twice. */
            withdraw(input, node);
            node->public.id = node->feed.id = ++input->last_id;
            node->warn_at = 0;
        }
    }
}

static sl_status add_node(sl_input *input, const char *name, sl_time warn_at, sl_error *error) {
    char path[sizeof((sl_node *)0)->path];
    struct stat file;
    if (snprintf(path, sizeof path, "%s/%s", input->decoder.options.directory, name) >=
            (int)sizeof path ||
        stat(path, &file) != 0)
        return SL_OK;
    size_t at = 0;
    for (; at < input->nodes.count; at++) {
        int order = strverscmp(input->nodes.items[at]->path, path);
        if (order == 0)
            return SL_OK;
        if (order > 0)
            break;
    }
    sl_node *node = SL_NEW(input->context, sl_node);
    if (!node || !SL_ARRAY_RESERVE(input->context, &input->nodes, input->nodes.count + 1)) {
        sl_context_free(input->context, node);
        return sl_error_no_memory(error);
    }
    memcpy(node->path, path, sizeof path);
    node->file = file;
    node->retry = true;
    node->warn_at = warn_at;
    node->public = (sl_input_device){0, node->path, node->identity.name, node->identity.port};
    sl_node **slot = &input->nodes.items[at];
    memmove(slot + 1, slot, (input->nodes.count++ - at) * sizeof *slot);
    *slot = node;
    return SL_OK;
}

/* The directory exists only while there is a device, so its parent may have to be watched. */
static void watch_directory(sl_input *input) {
    const char *directory = input->decoder.options.directory, *slash = strrchr(directory, '/');
    const uint32_t changes = IN_CREATE | IN_DELETE | IN_ATTRIB | IN_MOVE | IN_DELETE_SELF;
    if (inotify_add_watch(input->changes, directory, changes) < 0) {
        char parent[PATH_MAX];
        snprintf(parent, sizeof parent, "%.*s.", slash ? (int)(slash - directory) + 1 : 0,
                 directory);
        input->parent_watch = inotify_add_watch(input->changes, parent, IN_CREATE | IN_MOVED_TO);
        if (inotify_add_watch(input->changes, directory, changes) < 0) /* It may have just come. */
            return;
    }
    if (input->parent_watch > 0)
        inotify_rm_watch(input->changes, input->parent_watch);
    input->parent_watch = 0;
}

static bool is_still_there(const sl_node *node) {
    struct stat file;
    return stat(node->path, &file) == 0 && file.st_ino == node->file.st_ino &&
           file.st_rdev == node->file.st_rdev;
}

sl_status sl_nodes_scan(sl_input *input, sl_time patience, sl_error *error) {
    watch_directory(input);
    for (size_t i = input->nodes.count; i-- > 0;)
        if (!is_still_there(input->nodes.items[i]))
            sl_node_forget(input, i);

    sl_status status = SL_OK;
    DIR *directory = opendir(input->decoder.options.directory);
    if (!directory && errno != ENOENT)
        sl_log(input->context, SL_LOG_WARNING, "cannot list %s: %s; check its owner and mode",
               input->decoder.options.directory, strerror(errno));
    for (const struct dirent *entry; directory && !status && (entry = readdir(directory));)
        if (strncmp(entry->d_name, "event", strlen("event")) == 0)
            status = add_node(input, entry->d_name, input->decoder.now + patience, error);
    if (directory)
        closedir(directory);

    for (size_t i = 0; i < input->nodes.count; i++) {
        sl_node *node = input->nodes.items[i];
        if (!node->public.id)
            node->public.id = node->feed.id = ++input->last_id;
        if (node->retry || (node->source && !is_open(node)))
            open_node(input, node);
    }
    return status;
}

bool sl_nodes_changed(sl_input *input) {
    char changes[4096];
    bool changed = false;
    while (read(input->changes, changes, sizeof changes) > 0)
        changed = true;
    return changed;
}

/* False if the device is gone. */
static bool tend_open_node(sl_input *input, sl_node *node, unsigned locks) {
    sl_reader_lock(input->reader);
    bool present = !node->feed.gone;
    if (present && node->public.kinds & SL_DEVICE_KEYBOARD) {
        sl_evdev_set_lights(&node->feed.evdev, locks);
        sl_evdev_set_grab(&node->feed.evdev, input->grab);
    }
    /* What it sent before it went is still to be decoded. */
    present = present || sl_reader_holds_events(input->reader);
    sl_reader_unlock(input->reader);
    return present;
}

/* Without permission every node fails alike, so one message speaks for all that are due. */
static sl_time warn_of_failures(sl_input *input) {
    const sl_node *denied = NULL;
    int others = 0;
    sl_time next = SL_FOREVER;
    for (size_t i = 0; i < input->nodes.count; i++) {
        sl_node *node = input->nodes.items[i];
        if (node->warn_at > input->decoder.now) {
            next = SL_MIN(next, node->warn_at);
            continue;
        }
        node->warn_at = SL_FOREVER;
        if (node->problem.status != SL_ERROR_PERMISSION)
            sl_log(input->context, SL_LOG_WARNING, "%s", node->problem.message);
        else if (denied)
            others++;
        else
            denied = node;
    }
    if (others)
        sl_log(input->context, SL_LOG_WARNING, "%s (the same for %d more: see `scanlight info`)",
               denied->problem.message, others);
    else if (denied)
        sl_log(input->context, SL_LOG_WARNING, "%s", denied->problem.message);
    return next;
}

sl_time sl_nodes_tend(sl_input *input) {
    unsigned locks = sl_keymap_modifiers(input->keymap) & SL_MODIFIER_LOCKS;
    for (size_t i = input->nodes.count; i-- > 0;)
        if (is_open(input->nodes.items[i]) && !tend_open_node(input, input->nodes.items[i], locks))
            sl_node_forget(input, i);
    return warn_of_failures(input);
}
