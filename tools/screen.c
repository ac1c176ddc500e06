#include "tools/screen.h"

#include <signal.h>
#include <stdlib.h>

#include <scanlight/display.h>
#include <scanlight/image.h>
#include <scanlight/input.h>

#include "app/loop/hooks.h"
#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "tools/options.h"

const struct command_option screen_options[] = {
    {"display", "NAME", "auto, drm[:CARD[:CONNECTOR]], fbdev[:PATH], memory:WxH or window[:WxH]"},
    {"mode", "WxH[@HZ]", "The size and refresh rate of the screen"},
    {"format", "NAME", "What the canvas draws in: xrgb8888, rgb565, indexed8, ..."},
    {"rotate", "DEGREES", "Turn the picture clockwise by 0, 90, 180 or 270"},
    {"buffering", "WAY", "shadow or direct"},
    {"canvas", "WxH", "Draw at this size, scaled up by a whole number and centered"},
    {"dither", "NAME", "An ordered dither, or none, for a screen with fewer colors"},
    {"mirror", NULL, "Show the picture on every connected output"},
    {"wait", "SECONDS", "Wait for a display that is absent or in use"},
    {"blank-after", "SECONDS", "Turn the screen off after this long without input"},
    {"layout", "NAME", "An XKB keyboard layout, such as de"},
    {"frames", "N", "Stop after N turns of the loop"},
    {"timeout", "SECONDS", "Give up waiting, with exit status 3"},
    {"locked", NULL, "Esc, Ctrl+C and Ctrl+Alt+Fn do nothing"},
    {"output", "FILE", "Save the last frame as .png, .ppm or .bmp"},
    {"record", "FILE", "Record input and clock"},
    {"replay", "FILE", "Replay a recording"},
    {"control", "SOCKET", "Listen for shot, send and expect"},
    {0},
};

struct settings {
    sl_display_options display;
    int frames;
    sl_time timeout;
};

/* A command's own option takes the place of a common one with its name. */
static const char *common_text(const struct invocation *call, const char *name) {
    return command_owns_option(call->command, name) ? NULL : option_text(call, name);
}

static sl_status read_display_options(const struct invocation *call, sl_display_options *display,
                                      sl_error *error) {
    const char *mode = common_text(call, "mode"), *format = common_text(call, "format");
    const char *rotate = common_text(call, "rotate"), *buffering = common_text(call, "buffering");
    const char *canvas = common_text(call, "canvas"), *dither = common_text(call, "dither");
    sl_mode size = {0};
    *display = SL_DISPLAY_OPTIONS(.name = common_text(call, "display"),
                                  .mirror = common_text(call, "mirror"));
    if ((mode && sl_mode_parse(mode, &display->mode, error)) ||
        (format && sl_format_parse(format, &display->format, error)) ||
        (rotate && sl_rotation_parse(rotate, &display->rotation, error)) ||
        (buffering && sl_buffering_parse(buffering, &display->buffering, error)) ||
        (dither && sl_dither_parse(dither, &display->dither, error)) ||
        (canvas && sl_mode_parse(canvas, &size, error)) ||
        (common_text(call, "wait") && option_seconds(call, "wait", &display->wait, error)) ||
        option_seconds(call, "blank-after", &display->blank_after, error))
        return SL_ERROR_ARGUMENT;
    display->width = size.width;
    display->height = size.height;
    return SL_OK;
}

static sl_status read_settings(const struct invocation *call, struct settings *settings,
                               sl_error *error) {
    *settings = (struct settings){.timeout = SL_FOREVER};
    if (read_display_options(call, &settings->display, error) ||
        option_int(call, "frames", 1, INT_MAX, &settings->frames, error) ||
        option_seconds(call, "timeout", &settings->timeout, error))
        return SL_ERROR_ARGUMENT;
    return SL_OK;
}

sl_status screen_check_options(struct invocation *call, sl_error *error) {
    if (!call->command->uses_screen)
        return SL_OK;
    struct settings settings;
    const char *output = common_text(call, "output");
    sl_status status = read_settings(call, &settings, error);
    return status || !output ? status : check_picture_path(output, error);
}

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};
static sl_app *_Atomic app_to_end;
static volatile sig_atomic_t signaled;

static void end_app(int number) {
    (void)number;
    signaled = true;
    if (app_to_end)
        sl_app_quit(app_to_end);
}

/* The same signal again kills a command that is too busy to end. */
static void catch_signals(sl_app *app) {
    app_to_end = app;
    for (size_t i = 0; i < SL_COUNT(ending_signals); i++) {
        struct sigaction before;
        sigaction(ending_signals[i], NULL, &before);
        bool under_nohup = ending_signals[i] == SIGHUP && before.sa_handler == SIG_IGN;
        if (!under_nohup)
            sigaction(ending_signals[i],
                      &(struct sigaction){.sa_handler = end_app, .sa_flags = (int)SA_RESETHAND},
                      NULL);
    }
}

static void keep_last_frame(void *data) {
    struct invocation *call = data;
    sl_display *display = sl_app_display(call->app);
    sl_surface_destroy(call->last_frame);
    sl_display_dispatch(display, NULL); /* Shows overlays that have changed. */
    call->last_frame = sl_display_copy_frame(display, SL_FRAME_COMPOSED, NULL);
}

static sl_app *open_own_app(struct invocation *call, const struct settings *settings,
                            sl_error *error) {
    sl_app *app = sl_app_open(
        &SL_APP_OPTIONS(.context = call->context, .display = &settings->display,
                        .input = &SL_INPUT_OPTIONS(.layout = common_text(call, "layout")),
                        .locked = common_text(call, "locked"),
                        .record = common_text(call, "record"),
                        .replay = common_text(call, "replay"),
                        .control = common_text(call, "control")),
        error);
    if (app)
        catch_signals(app);
    return app;
}

static sl_app *borrow_app(struct invocation *call, const struct settings *settings,
                          sl_error *error) {
    sl_app *app = call->shared;
    sl_format format = settings->display.format;
    if (format && format != sl_display_describe(sl_app_display(app))->format &&
        sl_display_set_format(sl_app_display(app), format, error))
        return NULL;
    call->was_locked = sl_app_is_locked(app);
    sl_app_set_locked(app, call->was_locked || common_text(call, "locked"));
    sl_app_request_frame(app);
    return app;
}

sl_app *invocation_open_app(struct invocation *call, sl_format format, sl_error *error) {
    struct settings settings;
    if (call->app || read_settings(call, &settings, error))
        return call->app;
    if (format)
        settings.display.format = format;
    call->app =
        call->borrowed ? borrow_app(call, &settings, error) : open_own_app(call, &settings, error);
    if (!call->app)
        return NULL;
    sl_app_quit_after(call->app, settings.frames);
    sl_app_set_deadline(call->app, sl_time_after(sl_app_now(call->app), settings.timeout));
    sl_app_on_end(call->app, common_text(call, "output") ? keep_last_frame : NULL, call);
    return call->app;
}

void invocation_accept_signal(struct invocation *call) {
    call->accepts_signal = true;
}

static sl_status reason_for_end(const struct invocation *call, sl_status status, sl_error *error) {
    if (status != SL_OK && status != SL_ERROR_CANCELED)
        return status;
    sl_status ending = sl_app_status(call->app, error);
    if (ending && ending != SL_ERROR_CANCELED)
        return ending;
    if (ending || signaled)
        return call->accepts_signal ? SL_OK : sl_error_set(error, SL_ERROR_CANCELED, "%s", "");
    return status;
}

static sl_status save_last_frame(struct invocation *call, const char *path, sl_error *error) {
    if (!call->last_frame)
        keep_last_frame(call);
    if (!call->last_frame)
        return sl_error_set(error, SL_ERROR_STATE,
                            "cannot save %s: there is no finished frame, or no memory for it",
                            path);
    return save_picture(call->last_frame, path, error);
}

sl_status screen_finish(struct invocation *call, sl_status status, sl_error *error) {
    if (!call->app)
        return status;
    status = reason_for_end(call, status, error);
    const char *output = common_text(call, "output");
    sl_error failure;
    bool ran = status == SL_OK || status == SL_ERROR_CANCELED || status == SL_ERROR_TIMEOUT;
    if (output && ran && save_last_frame(call, output, &failure))
        status = (*error = failure).status;
    sl_surface_destroy(call->last_frame);

    if (call->borrowed) {
        sl_app_on_end(call->app, NULL, NULL);
        sl_app_set_locked(call->app, call->was_locked);
    } else {
        app_to_end = NULL;
        sl_app_close(call->app);
    }
    return status;
}
