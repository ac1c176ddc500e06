/* `scanlight draw`: runs a drawing script as it arrives, and keeps the loop turning meanwhile. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "tools/command.h"
#include "tools/commands/draw/line_reader.h"
#include "tools/commands/draw/script.h"

/* A script that never waits still has to notice signals, the time-out and console switches. */
#define LONGEST_UNATTENDED (100 * SL_MILLISECOND)

struct session {
    sl_app *app;
    const char *name;
    int descriptor;
    bool is_typed; /* At a terminal, every line is shown at once. */
    struct line_reader reader;
    struct script *script;
    bool is_drawing; /* A frame has begun. */
    bool is_over;    /* The loop has ended. */
    sl_time attended_at;
    int frames; /* Of --frames, until the first picture starts the count. */
};

static sl_canvas *begin_frame(struct session *session) {
    session->is_drawing = true;
    return sl_app_begin_frame(session->app);
}

static void present(struct session *session) {
    if (session->is_drawing)
        sl_app_present(session->app);
    session->is_drawing = false;
    if (session->frames)
        sl_app_quit_after(session->app, session->frames);
    session->frames = 0;
}

/*
 * The script is watched except during a `wait`, even while there are lines left to run: a virtual
 * clock would take a loop that watches nothing for an idle one, and jump to the time-out.
 */
static sl_status watch_script(struct session *session, sl_error *error) {
    return sl_app_watch(session->app, session->descriptor, POLLIN, error);
}

static bool is_script_ready(const struct session *session, const sl_event *event) {
    return event->type == SL_EVENT_WATCH && event->watch.descriptor == session->descriptor;
}

static void attend_to_events(struct session *session) {
    if (sl_monotonic_now() - session->attended_at < LONGEST_UNATTENDED)
        return;
    sl_event event;
    while (!session->is_over && sl_app_dispatch(session->app, &event) &&
           !is_script_ready(session, &event))
        session->is_over = event.type == SL_EVENT_QUIT;
    session->attended_at = sl_monotonic_now();
}

static bool next_event(struct session *session, sl_time deadline, sl_event *event) {
    session->is_over = session->is_over || !sl_app_wait_until(session->app, deadline, event);
    session->attended_at = sl_monotonic_now();
    return !session->is_over;
}

static sl_status wait_as_asked(struct session *session, sl_error *error) {
    sl_app_unwatch(session->app, session->descriptor);
    bool wants_key = session->script->request == SCRIPT_WAIT_FOR_KEY;
    sl_time deadline =
        wants_key ? SL_FOREVER : sl_time_after(sl_app_now(session->app), session->script->duration);
    sl_event event;
    while (next_event(session, deadline, &event)) {
        bool is_press = event.type == SL_EVENT_POINTER_DOWN ||
                        (event.type == SL_EVENT_KEY_DOWN && !event.key.repeat);
        if (wants_key ? is_press : sl_app_now(session->app) >= deadline)
            break;
    }
    return watch_script(session, error);
}

static sl_status run_whole_lines(struct session *session, sl_error *error) {
    while (!session->is_over) {
        sl_status status = line_reader_next(&session->reader, error);
        if (status == SL_OK && !session->reader.line)
            break;
        if (status == SL_OK) {
            begin_frame(session);
            status = script_run_line(session->script, session->reader.line, error);
        }
        if (status != SL_OK) {
            sl_error_prefix(error, "%s:%ld", session->name, session->reader.number);
            return status;
        }
        if (session->script->request != SCRIPT_GO_ON || session->is_typed)
            present(session);
        if (session->script->request == SCRIPT_WAIT ||
            session->script->request == SCRIPT_WAIT_FOR_KEY)
            status = wait_as_asked(session, error);
        if (status != SL_OK)
            return status;
        attend_to_events(session);
    }
    return SL_OK;
}

static bool wait_for_input(struct session *session) {
    sl_event event = {0};
    if (poll(&(struct pollfd){session->descriptor, POLLIN, 0}, 1, 0) > 0)
        attend_to_events(session);
    else
        while (!is_script_ready(session, &event) && next_event(session, SL_FOREVER, &event))
            continue;
    return !session->is_over;
}

static sl_status run_script(struct session *session, sl_error *error) {
    sl_status status = watch_script(session, error);
    while (status == SL_OK && !session->reader.ended && wait_for_input(session)) {
        char bytes[65536];
        ssize_t size = read(session->descriptor, bytes, sizeof bytes);
        if (size < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (size < 0)
            return sl_error_from_errno(error, errno, "cannot read %s", session->name);
        status = line_reader_feed(&session->reader, bytes, (size_t)size, error);
        if (status == SL_OK)
            status = run_whole_lines(session, error);
    }
    return status;
}

/* Keeps a copy of the picture, since a monitor of another size blanks the canvas. */
static sl_status hold(struct session *session, sl_error *error) {
    sl_canvas *canvas = begin_frame(session);
    sl_surface *picture = sl_surface_copy(sl_canvas_surface(canvas), error);
    present(session);
    if (!picture)
        return error->status;
    sl_event event;
    while (next_event(session, SL_FOREVER, &event)) {
        if (event.type == SL_EVENT_DISPLAY_RESIZED) {
            begin_frame(session);
            sl_canvas_draw_surface(canvas, picture, 0, 0);
            present(session);
        }
    }
    sl_surface_destroy(picture);
    return SL_OK;
}

static sl_status run_on_screen(struct invocation *call, struct session *session, sl_error *error) {
    session->app = invocation_open_app(call, 0, error);
    if (!session->app)
        return error->status;
    option_int(call, "frames", 1, INT_MAX, &session->frames, NULL);
    sl_app_quit_after(session->app, 0);
    sl_canvas *canvas = begin_frame(session);
    session->attended_at = sl_monotonic_now();
    session->script = script_create(canvas, error);
    sl_status status = session->script ? SL_OK : error->status;
    if (session->script) {
        session->script->may_read_files = true;
        status = run_script(session, error);
        sl_app_unwatch(session->app, session->descriptor);
    }
    script_destroy(session->script);
    if (status == SL_OK && option_text(call, "hold")) {
        invocation_accept_signal(call);
        return hold(session, error);
    }
    present(session);
    return status;
}

static sl_status open_script(struct session *session, const char *path, sl_error *error) {
    /* Without blocking, so that a named pipe with no writer yet cannot outlast the time-out. */
    session->name = path;
    session->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (session->descriptor < 0)
        return sl_error_from_errno(error, errno, "cannot open %s", path);
    struct stat about;
    if (fstat(session->descriptor, &about) == 0 && S_ISDIR(about.st_mode)) {
        close(session->descriptor);
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%s is a folder; name a script in it", path);
    }
    return SL_OK;
}

static sl_status run(struct invocation *call, sl_error *error) {
    if (option_text(call, "list")) {
        script_list_commands();
        return SL_OK;
    }
    struct session session = {
        .name = "stdin", .descriptor = STDIN_FILENO, .reader = {.context = call->context}};
    bool has_file = call->argument_count && strcmp(call->arguments[0], "-") != 0;
    sl_status status = has_file ? open_script(&session, call->arguments[0], error) : SL_OK;
    if (status != SL_OK)
        return status;
    session.is_typed = isatty(session.descriptor);
    status = run_on_screen(call, &session, error);
    line_reader_finish(&session.reader);
    if (has_file)
        close(session.descriptor);
    return status;
}

static const struct command_option options[] = {
    {"hold", NULL, "Keep the picture up until a signal or Ctrl+C"},
    {"list", NULL, "List the commands of a script"},
    {0},
};

const struct command command_draw = {
    .name = "draw",
    .usage = "[FILE]",
    .summary = "Run a drawing script from a file or stdin",
    .options = options,
    .most_arguments = 1,
    .uses_screen = true,
    .run = run,
};
