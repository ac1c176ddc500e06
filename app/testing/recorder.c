#include "app/testing/recorder.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/input-event-codes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/loop/app.h"
#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"

struct sl_recorder {
    int descriptor;
    int failure; /* The errno that ended the recording. */
    sl_time clock;
    int secrets;
    /* Keys that went down in secret. Their release may come after it, and would name them. */
    bool secret_keys[KEY_CNT];
};

/* One write a line and no buffer, so that a killed program leaves whole lines. */
__attribute__((format(printf, 2, 3))) static void write_line(struct sl_recorder *recorder,
                                                             const char *format, ...) {
    char line[SL_EVENT_LINE_SIZE + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line - 1, format, arguments);
    va_end(arguments);
    size_t size = strlen(line);
    line[size++] = '\n';
    for (size_t done = 0; done < size && !recorder->failure;) {
        ssize_t written = write(recorder->descriptor, line + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            recorder->failure = errno;
    }
}

static void write_size(sl_app *app) {
    write_line(app->recorder, "size %dx%d", sl_app_width(app), sl_app_height(app));
}

static void write_header(sl_app *app) {
    struct sl_recorder *recorder = app->recorder;
    const sl_display_info *info = sl_display_describe(sl_app_display(app));
    write_line(recorder, SL_RECORDING_MAGIC " %d", SL_RECORDING_VERSION);
    write_size(app);
    if (sl_format_name(info->format))
        write_line(recorder, "format %s", sl_format_name(info->format));
    else
        write_line(recorder, "format 0x%" PRIx64, info->format);
    write_line(recorder, "rotate %d", 90 * (int)(info->rotation - SL_ROTATION_0));
    const char *layout = app->input ? sl_input_layout(app->input) : "none";
    write_line(recorder, "layout %.*s", (int)strcspn(layout, "\r\n"), layout);
    write_line(recorder, "start %" PRId64 ".%09" PRId64, recorder->clock / SL_SECOND,
               recorder->clock % SL_SECOND);
}

/* What was typed is in the file, so an old one must lose its wider mode before it gets any. */
static int open_private(const char *path) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, 0600);
    struct stat status;
    if (descriptor < 0 || (fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode)))
        return descriptor;
    if (fchmod(descriptor, 0600) == 0 && ftruncate(descriptor, 0) == 0)
        return descriptor;
    int reason = errno;
    close(descriptor);
    errno = reason;
    return -1;
}

sl_status sl_recorder_open(sl_app *app, const char *path, sl_error *error) {
    struct sl_recorder *recorder = app->recorder = SL_NEW(app->context, struct sl_recorder);
    if (!recorder)
        return sl_error_no_memory(error);
    recorder->descriptor = open_private(path);
    recorder->failure = recorder->descriptor < 0 ? errno : 0;
    sl_recorder_hold_time(app, sl_app_now(app));
    write_header(app);
    return recorder->failure
               ? sl_error_from_errno(error, recorder->failure, "cannot record to %s", path)
               : SL_OK;
}

void sl_recorder_close(sl_app *app) {
    if (app->recorder && app->recorder->descriptor >= 0)
        close(app->recorder->descriptor);
    sl_context_free(app->context, app->recorder);
    app->recorder = NULL;
}

void sl_recorder_hold_time(sl_app *app, sl_time time) {
    app->recorder->clock = SL_MAX(app->recorder->clock, time);
    sl_context_hold_time(app->context, app->recorder->clock);
}

static bool is_secret(struct sl_recorder *recorder, const sl_event *event) {
    bool is_key = event->type == SL_EVENT_KEY_DOWN || event->type == SL_EVENT_KEY_UP;
    if (is_key && event->key.code >= 0 && event->key.code < KEY_CNT) {
        bool *pressed_in_secret = &recorder->secret_keys[event->key.code];
        bool secret = recorder->secrets > 0 || *pressed_in_secret;
        *pressed_in_secret = secret && event->type == SL_EVENT_KEY_DOWN;
        return secret;
    }
    /* The prompt's own timers follow the typing, and would give away its rhythm. */
    bool is_library_timer = event->type == SL_EVENT_TIMER && event->timer.id < 0;
    return recorder->secrets > 0 && (sl_event_is_input(event) || is_library_timer);
}

static void write_event(sl_app *app, const sl_event *event) {
    char line[SL_EVENT_LINE_SIZE];
    if (app->recorder->failure)
        return;
    write_line(app->recorder, "%s", sl_event_format(event, line));
    if (app->recorder->failure)
        sl_log(app->context, SL_LOG_WARNING,
               "the recording stops here: %s; what was written can still be replayed",
               strerror(app->recorder->failure));
}

void sl_recorder_write(sl_app *app, const sl_event *event) {
    if (is_secret(app->recorder, event))
        return;
    sl_event written = *event;
    if (event->type == SL_EVENT_DISPLAY_RESIZED && event->output == 0)
        write_size(app);
    if (event->type == SL_EVENT_WATCH) {
        const sl_app_watched *watch = sl_app_find_watch(app, event->watch.descriptor);
        written.watch.descriptor = watch ? watch->serial : 0;
    }
    write_event(app, &written);
}

void sl_app_begin_secret(sl_app *app) {
    if (app->recorder)
        app->recorder->secrets++;
}

void sl_app_end_secret(sl_app *app, bool accepted) {
    if (!app->recorder || --app->recorder->secrets > 0 || app->ended)
        return;
    sl_event key = {.type = SL_EVENT_KEY_DOWN,
                    .time = app->recorder->clock,
                    .key.code = accepted ? KEY_ENTER : KEY_ESC};
    write_line(app->recorder, "# Hidden input is left out.");
    write_event(app, &key);
    key.type = SL_EVENT_KEY_UP;
    write_event(app, &key);
}
