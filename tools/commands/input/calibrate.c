#include <limits.h>
#include <linux/input-event-codes.h>
#include <stdio.h>

#include <scanlight/display.h>
#include <scanlight/primitives.h>
#include <scanlight/text.h>

#include "base/error.h"
#include "input/device/pattern.h"
#include "tools/command.h"
#include "tools/commands/input/targets.h"

#define ABSOLUTE (SL_DEVICE_TOUCH_SCREEN | SL_DEVICE_PEN | SL_DEVICE_TABLET)

static bool is_candidate(const struct invocation *call, const sl_input_device *device) {
    const char *pattern = option_text(call, "device");
    return device && !device->problem && device->kinds & ABSOLUTE &&
           (!pattern || sl_device_matches(device, pattern));
}

static const sl_input_device *first_candidate(const struct invocation *call, const sl_input *input,
                                              sl_error *error) {
    const char *pattern = option_text(call, "device");
    for (size_t i = 0; i < sl_input_device_count(input); i++)
        if (is_candidate(call, sl_input_device_at(input, i)))
            return sl_input_device_at(input, i);
    sl_error_set(error, SL_ERROR_NOT_FOUND,
                 "there is no touch screen, pen or tablet%s%s; `scanlight info` lists the devices",
                 pattern ? " that matches " : "", pattern ? pattern : "");
    return NULL;
}

static sl_status store(const struct invocation *call, const sl_input_device *device,
                       const sl_calibration *calibration, sl_error *error) {
    char usual[PATH_MAX];
    const char *path = option_text(call, "file");
    sl_status status = sl_calibration_save(call->context, path, device, calibration, error);
    if (status == SL_OK)
        fprintf(stderr, "scanlight: %s the calibration of %s in %s\n",
                calibration ? "stored" : "removed", device ? device->name : "all touch screens",
                path ? path : sl_calibration_path(usual, sizeof usual));
    return status;
}

/* --numbers and --reset, which need no screen. */
static sl_status store_given(struct invocation *call, sl_error *error) {
    const char *numbers = option_text(call, "numbers");
    sl_calibration given;
    if (numbers && sl_calibration_parse(numbers, &given, error)) {
        sl_error_prefix(error, "--numbers");
        return error->status;
    }
    if (!option_text(call, "device"))
        return store(call, NULL, numbers ? &given : NULL, error);
    sl_input *input = sl_input_open(call->context, &SL_INPUT_OPTIONS(.layout = "built-in"), error);
    const sl_input_device *device = input ? first_candidate(call, input, error) : NULL;
    sl_status status = device ? store(call, device, numbers ? &given : NULL, error) : error->status;
    sl_input_close(input);
    return status;
}

static void draw(const struct targets *targets, sl_canvas *canvas) {
    int width = sl_canvas_width(canvas), height = sl_canvas_height(canvas);
    int radius = (int)fmax(fmin(width, height) / 28, 7);
    sl_canvas_reset(canvas);
    sl_canvas_clear(canvas, SL_RGB(16, 20, 28));
    for (int i = 0; i < TARGET_COUNT; i++) {
        int x = (int)targets->places[i].x, y = (int)targets->places[i].y;
        sl_canvas_set_color(canvas, targets->hit[i] ? SL_RGB(61, 214, 184) : SL_RGB(54, 64, 82));
        sl_canvas_fill_circle(canvas, x, y, i == targets->current ? radius : radius / 4);
        if (i != targets->current)
            continue;
        sl_canvas_set_color(canvas, SL_RGB(255, 255, 255));
        sl_canvas_fill_rect(canvas, (sl_rect){x - 2 * radius, y, 4 * radius + 1, 1});
        sl_canvas_fill_rect(canvas, (sl_rect){x, y - 2 * radius, 1, 4 * radius + 1});
    }
    sl_canvas_set_color(canvas, targets->complaint ? SL_RGB(255, 190, 84) : SL_RGB(232, 237, 245));
    sl_canvas_draw_text_box(
        canvas, (sl_rect){width / 8, height / 2, width * 3 / 4, height / 4},
        targets->complaint ? targets->complaint : "Tap the center of the cross.",
        &SL_TEXT_OPTIONS(.size = fmax(radius, 12), .align = SL_ALIGN_CENTER, .wrap = true));
}

/* For whoever runs it over ssh, and for a robot's finger. */
static void announce(const struct targets *targets) {
    if (targets->complaint)
        fprintf(stderr, "scanlight: %s\n", targets->complaint);
    if (targets->current < TARGET_COUNT)
        fprintf(stderr, "scanlight: target %d at %d %d\n", targets->current + 1,
                (int)targets->places[targets->current].x, (int)targets->places[targets->current].y);
}

/* The first candidate to be pressed is the one that is measured. */
static bool is_from_subject(const struct invocation *call, const sl_event *event, int *subject) {
    const sl_input *input = sl_app_input(call->app);
    if (event->type < SL_EVENT_POINTER_MOVE || event->type > SL_EVENT_POINTER_UP ||
        !(event->pointer.source & ABSOLUTE) ||
        (input && !is_candidate(call, sl_input_find_device(input, event->device))))
        return false;
    if (*subject < 0 && event->type == SL_EVENT_POINTER_DOWN)
        *subject = event->device;
    return event->device == *subject;
}

static void drop_calibrations(sl_input *input) {
    for (size_t i = 0; input && i < sl_input_device_count(input); i++)
        sl_input_set_calibration(input, sl_input_device_at(input, i)->id, NULL, NULL);
}

static bool collect_taps(struct invocation *call, struct targets *targets, int *subject) {
    sl_app *app = call->app;
    targets_start(targets, sl_app_width(app), sl_app_height(app));
    drop_calibrations(sl_app_input(app));
    announce(targets);
    for (sl_event event; targets->current < TARGET_COUNT && sl_app_wait(app, &event);) {
        if (event.type == SL_EVENT_KEY_DOWN && event.key.code == KEY_ESC)
            break;
        if (event.type == SL_EVENT_DEVICE_ADDED)
            drop_calibrations(sl_app_input(app));
        if (event.type == SL_EVENT_FRAME) {
            draw(targets, sl_app_begin_full_frame(app));
            sl_app_present(app);
        }
        bool restarts = event.type == SL_EVENT_DISPLAY_RESIZED ||
                        (event.type == SL_EVENT_DEVICE_REMOVED && event.device == *subject);
        if (restarts) {
            targets_start(targets, sl_app_width(app), sl_app_height(app));
            *subject = -1;
        }
        if (restarts || (is_from_subject(call, &event, subject) && targets_see(targets, &event))) {
            announce(targets);
            sl_app_request_frame(app);
        }
    }
    return targets->current == TARGET_COUNT;
}

static sl_status measure(struct invocation *call, sl_error *error) {
    sl_app *app = invocation_open_app(call, 0, error);
    sl_input *input = app ? sl_app_input(app) : NULL;
    if (!app || (input && !first_candidate(call, input, error)))
        return error->status;
    struct targets targets;
    int subject = -1;
    if (!collect_taps(call, &targets, &subject))
        return sl_error_set(error, SL_ERROR_CANCELED, "%s", "");

    /* In the panel's own coordinates, the result holds at every rotation. */
    sl_affine to_panel;
    if (sl_affine_invert(sl_display_panel_to_canvas(sl_app_display(app)), &to_panel, error))
        return error->status;
    for (int i = 0; i < TARGET_COUNT; i++) {
        targets.taps[i] = sl_affine_apply(to_panel, targets.taps[i]);
        targets.places[i] = sl_affine_apply(to_panel, targets.places[i]);
    }
    sl_calibration result = {0};
    const sl_affine *m = &result.matrix;
    if (sl_calibration_fit(targets.taps, targets.places, TARGET_COUNT, &result.matrix, NULL, error))
        return error->status;
    /* First, so that the measurement survives a file that cannot be written. */
    printf("%.6f %.6f %.6f %.6f %.6f %.6f\n", m->xx, m->xy, m->tx, m->yx, m->yy, m->ty);
    return store(call, input ? sl_input_find_device(input, subject) : NULL, &result, error);
}

static sl_status run(struct invocation *call, sl_error *error) {
    bool numbers = option_text(call, "numbers"), reset = option_text(call, "reset");
    if (numbers && reset)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "--numbers and --reset conflict; give one");
    sl_status status = numbers || reset ? store_given(call, error) : measure(call, error);
    if (call->borrowed && sl_app_input(call->shared))
        sl_input_reload_calibration(sl_app_input(call->shared));
    return status;
}

const struct command command_calibrate = {
    .name = "calibrate",
    .usage = "",
    .summary = "Calibrate a touch screen",
    .options =
        (const struct command_option[]){
            {"device", "PATTERN", "Which one; by default the first to be tapped"},
            {"numbers", "NUMBERS",
             "Store a libinput matrix or a tslib pointercal; measure nothing"},
            {"reset", NULL, "Remove the stored calibration of --device, or the one for all"},
            {"file", "FILE", "Store it here rather than where programs look"},
            {0},
        },
    .uses_screen = true,
    .run = run,
};
