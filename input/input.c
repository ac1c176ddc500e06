/* The public calls: they join the device nodes, their reader and the decoder. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "input/device/nodes.h"
#include "input/stall.h"

/* How long udev may take to make a new node readable before we complain. */
#define UDEV_PATIENCE (2 * SL_SECOND)

static const char *keep_text(sl_input *input, const char *text) {
    char *copy = sl_arena_allocate(&input->strings, strlen(text) + 1, 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

/* Replaces an option with our own copy of it, or of a variable. False when memory runs out. */
static bool keep_option(sl_input *input, const char **option, const char *variable) {
    const char *text = *option || !variable ? *option : secure_getenv(variable);
    bool given = text && *text;
    *option = given ? keep_text(input, text) : NULL;
    return !given || *option;
}

static double number_from(sl_context *context, const char *variable, double highest) {
    const char *text = secure_getenv(variable), *end;
    if (!text || !*text)
        return 0;
    double number = sl_number_parse(text, &end);
    if (!*end && number >= 0 && number <= highest)
        return number;
    sl_log(context, SL_LOG_WARNING, "%s is ignored; set it to a number from 0 to %g", variable,
           highest);
    return 0;
}

static sl_status complete_options(sl_input *input, sl_input_options *options, sl_error *error) {
    if (options->repeat_delay < 0 || options->repeat_interval < 0 ||
        !(options->pointer_speed >= 0 && isfinite(options->pointer_speed)) ||
        !(options->touch_pressure >= 0 && options->touch_pressure <= 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "an input option is out of range; keep times and the pointer's speed "
                            "positive, and the touch pressure from 0 to 1");
    if (options->touch_median < 0 || options->touch_median > SL_MAX_TOUCH_MEDIAN)
        return sl_error_set(error, SL_ERROR_LIMIT, "a median of %d samples; use 1 to %d",
                            options->touch_median, SL_MAX_TOUCH_MEDIAN);
    if (options->touch_pressure == 0)
        options->touch_pressure = number_from(input->context, "SCANLIGHT_TOUCH_PRESSURE", 1);
    if (options->touch_median == 0)
        options->touch_median =
            (int)number_from(input->context, "SCANLIGHT_TOUCH_MEDIAN", SL_MAX_TOUCH_MEDIAN);
    if (!keep_option(input, &options->devices, "SCANLIGHT_INPUT") ||
        !keep_option(input, &options->exclude, "SCANLIGHT_INPUT_EXCLUDE") ||
        !keep_option(input, &options->calibration, NULL) ||
        !keep_option(input, &options->directory, NULL))
        return sl_error_no_memory(error);
    options->directory = options->directory ? options->directory : "/dev/input";
    return SL_OK;
}

static sl_status open_descriptors(sl_input *input, sl_error *error) {
    input->changes = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (input->changes < 0)
        sl_log(input->context, SL_LOG_WARNING,
               "input devices plugged in later will be missed: inotify: %s; raise "
               "fs.inotify.max_user_instances",
               strerror(errno));
    input->waits = epoll_create1(EPOLL_CLOEXEC);
    input->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    bool ready = input->waits >= 0 && input->timer >= 0;
    const int members[] = {sl_reader_descriptor(input->reader), input->timer, input->changes};
    for (size_t i = 0; ready && i < SL_COUNT(members); i++)
        ready = members[i] < 0 || epoll_ctl(input->waits, EPOLL_CTL_ADD, members[i],
                                            &(struct epoll_event){EPOLLIN, {0}}) == 0;
    return ready ? SL_OK : sl_error_from_errno(error, errno, "cannot wait for input");
}

/* Ends every call that may change the devices or queue events. */
static void settle(sl_input *input) {
    sl_time tending = sl_nodes_tend(input), decoding = sl_decoder_deadline(&input->decoder);
    sl_time due = SL_MIN(tending, decoding);
    if (due != input->timer_due) { /* Setting a timer also clears it. */
        struct itimerspec setting = {0};
        if (due != SL_FOREVER)
            setting.it_value = (struct timespec){(time_t)(due / SL_SECOND), due % SL_SECOND};
        timerfd_settime(input->timer, TFD_TIMER_ABSTIME, &setting, NULL);
        input->timer_due = due;
    }
    /* The kernel stamps events with its own clock, which the context's need not be. */
    sl_time offset = sl_context_now(input->context);
    offset -= sl_monotonic_now();
    input->clock_offset = llabs(offset) < SL_MILLISECOND ? 0 : offset;
}

/* For events that were queued outside a dispatch. */
static void settle_and_wake(sl_input *input) {
    settle(input);
    sl_reader_signal(input->reader);
}

static sl_status report_memory(sl_input *input, sl_error *error) {
    bool overflowed = input->decoder.fifo.overflowed;
    input->decoder.fifo.overflowed = false;
    return overflowed ? sl_error_no_memory(error) : SL_OK;
}

static bool start(sl_input *input, const sl_input_options *given, sl_error *error) {
    sl_input_options options;
    if (SL_OPTIONS_READ(&options, given, error) || complete_options(input, &options, error))
        return false;
    input->keymap = sl_keymap_open_or_fall_back(input->context, options.layout, error);
    input->reader = input->keymap ? sl_reader_create(input->context, error) : NULL;
    if (!input->reader || open_descriptors(input, error))
        return false;
    sl_decoder_init(&input->decoder, input->context, &options, input->keymap);
    sl_decoder_advance(&input->decoder, sl_monotonic_now());
    sl_input_reload_calibration(input);
    if (sl_nodes_scan(input, 0, error) || report_memory(input, error))
        return false;
    settle_and_wake(input);
    return true;
}

sl_input *sl_input_open(sl_context *context, const sl_input_options *options, sl_error *error) {
    sl_input *input = SL_NEW(context, sl_input);
    if (!input) {
        sl_error_no_memory(error);
        return NULL;
    }
    input->context = input->strings.context = input->decoder.fifo.context = context;
    input->waits = input->changes = input->timer = -1;
    input->last_time = INT64_MIN;
    if (start(input, options, error))
        return input;
    sl_input_close(input);
    return NULL;
}

void sl_input_close(sl_input *input) {
    if (!input)
        return;
    while (input->nodes.count > 0)
        sl_node_forget(input, input->nodes.count - 1);
    const int descriptors[] = {input->waits, input->changes, input->timer};
    for (size_t i = 0; i < SL_COUNT(descriptors); i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    sl_reader_destroy(input->reader);
    sl_decoder_finish(&input->decoder);
    sl_keymap_close(input->keymap);
    SL_ARRAY_FINISH(input->context, &input->nodes);
    SL_ARRAY_FINISH(input->context, &input->bindings);
    SL_ARRAY_FINISH(input->context, &input->calibrations);
    sl_arena_finish(&input->strings);
    sl_context_free(input->context, input);
}

int sl_input_descriptor(const sl_input *input) {
    return input->waits;
}

/* Bounded, so that a device that never stops cannot hold the program here. */
static void decode_waiting_events(sl_input *input) {
    sl_raw_event batch[256];
    sl_time now = sl_monotonic_now();
    for (size_t total = 0; total < 2 * SL_READER_CAPACITY;) {
        size_t count = sl_reader_take(input->reader, batch, SL_COUNT(batch));
        if (count == 0) { /* Only now is a key that seems held really held. */
            sl_decoder_advance(&input->decoder, now);
            return;
        }
        now = sl_monotonic_now();
        for (const sl_raw_event *raw = batch; raw < batch + count; raw++)
            sl_decoder_feed(&input->decoder, sl_node_find(input, raw->device)->source,
                            SL_MIN(raw->time, now), raw->type, raw->code, raw->value);
        total += count;
    }
    sl_reader_signal(input->reader);
}

sl_status sl_input_dispatch(sl_input *input, sl_error *error) {
    bool changed = sl_nodes_changed(input);
    decode_waiting_events(input);
    sl_status status = SL_OK;
    if (changed && !input->suspended) {
        sl_nodes_tend(input); /* A dead device may have left its path to a new one. */
        status = sl_nodes_scan(input, UDEV_PATIENCE, error);
    }
    settle(input);
    return status ? status : report_memory(input, error);
}

bool sl_input_next(sl_input *input, sl_event *event) {
    if (!sl_event_fifo_pop(&input->decoder.fifo, event))
        return false;
    event->time = input->last_time = SL_MAX(input->last_time, event->time + input->clock_offset);
    return true;
}

static sl_status check_output(int output, sl_error *error) {
    if (output < 0 || output >= SL_MAX_INPUT_OUTPUTS)
        return sl_error_set(error, SL_ERROR_LIMIT, "there is no output %d for input; use 0 to %d",
                            output, SL_MAX_INPUT_OUTPUTS - 1);
    return SL_OK;
}

sl_status sl_input_set_output(sl_input *input, int output, int width, int height,
                              sl_affine transform, sl_error *error) {
    if (check_output(output, error))
        return SL_ERROR_LIMIT;
    if (width < 1 || height < 1 || !sl_affine_is_finite(transform))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot map input to %dx%d pixels; give a size of 1 or more and a "
                            "finite transform",
                            width, height);
    sl_decoder_set_output(&input->decoder, output, sl_vec2_make(width, height), transform);
    return SL_OK;
}

sl_affine sl_input_rotation(sl_rotation rotation) {
    switch (rotation) {
    case SL_ROTATION_90:
        return (sl_affine){0, 1, 0, -1, 0, 1};
    case SL_ROTATION_180:
        return (sl_affine){-1, 0, 1, 0, -1, 1};
    case SL_ROTATION_270:
        return (sl_affine){0, -1, 1, 1, 0, 0};
    default:
        return sl_affine_identity();
    }
}

static void bind_all(sl_input *input) {
    for (size_t i = 0; i < input->nodes.count; i++)
        sl_node_bind(input, input->nodes.items[i]);
}

sl_status sl_input_bind(sl_input *input, const char *pattern, int output, sl_error *error) {
    if (check_output(output, error))
        return SL_ERROR_LIMIT;
    sl_binding binding = {keep_text(input, pattern), output};
    if (!binding.pattern || !SL_ARRAY_PUSH(input->context, &input->bindings, binding))
        return sl_error_no_memory(error);
    bind_all(input);
    return SL_OK;
}

void sl_input_set_pointer(sl_input *input, int output, sl_vec2 position) {
    if (check_output(output, NULL))
        return;
    sl_decoder_output *target = &input->decoder.outputs[output];
    target->pointer = sl_pointer_clamp(target, position);
    if (output != input->pointer_output) {
        input->pointer_output = output;
        bind_all(input);
    }
}

void sl_input_suspend(sl_input *input) {
    input->suspended = true;
    input->decoder.now = sl_monotonic_now();
    for (size_t i = 0; i < input->nodes.count; i++)
        sl_node_close(input, input->nodes.items[i]);
    sl_keymap_reset(input->keymap, sl_keymap_modifiers(input->keymap));
    settle_and_wake(input);
}

void sl_input_resume(sl_input *input) {
    sl_error problem;
    if (!input->suspended)
        return;
    input->suspended = false;
    input->decoder.now = sl_monotonic_now();
    if (sl_nodes_scan(input, UDEV_PATIENCE, &problem))
        sl_log(input->context, SL_LOG_WARNING, "input devices are missing: %s", problem.message);
    settle_and_wake(input);
}

void sl_input_set_grab(sl_input *input, bool grab) {
    input->grab = grab;
    settle_and_wake(input);
}

void sl_input_interrupt_when_stalled(sl_input *input, bool on) {
    sl_reader_set_interrupts(input->reader, on);
}

unsigned sl_input_kinds(const sl_input *input) {
    unsigned kinds = 0;
    for (size_t i = 0; i < input->nodes.count; i++)
        if (input->nodes.items[i]->source)
            kinds |= input->nodes.items[i]->public.kinds;
    return kinds;
}

const char *sl_input_layout(const sl_input *input) {
    return sl_keymap_name(input->keymap);
}

size_t sl_input_device_count(const sl_input *input) {
    return input->nodes.count;
}

const sl_input_device *sl_input_device_at(const sl_input *input, size_t index) {
    return index < input->nodes.count ? &input->nodes.items[index]->public : NULL;
}

const sl_input_device *sl_input_find_device(const sl_input *input, int id) {
    const sl_node *node = sl_node_find(input, id);
    return node ? &node->public : NULL;
}

sl_status sl_input_set_calibration(sl_input *input, int id, const sl_calibration *calibration,
                                   sl_error *error) {
    sl_node *node = sl_node_find(input, id);
    if (!node || !node->source)
        return sl_error_set(error, SL_ERROR_NOT_FOUND,
                            "no input device in use has the id %d; check that it is plugged in",
                            id);
    if (calibration && sl_calibration_check(calibration, error))
        return SL_ERROR_DATA;
    sl_node_calibrate(node, calibration);
    return SL_OK;
}

void sl_input_reload_calibration(sl_input *input) {
    sl_calibration_table_load(input->context, &input->calibrations,
                              input->decoder.options.calibration);
    for (size_t i = 0; i < input->nodes.count; i++) {
        sl_node *node = input->nodes.items[i];
        sl_node_calibrate(node, sl_calibration_table_find(&input->calibrations, &node->public));
    }
}
