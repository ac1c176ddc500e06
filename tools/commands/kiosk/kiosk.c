/*
 * Holds the screen while a script runs, and runs the script's subcommands itself, one at a time,
 * on their own streams and in their own directory. Input between two of them is dropped,
 * unless it is kept as type-ahead.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/input-event-codes.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/loop/hooks.h"
#include "base/error.h"
#include "base/memory.h"
#include "tools/command.h"
#include "tools/commands/kiosk/channel.h"

/* How long the script has to end by itself once it is told to. */
#define GRACE_MS 2000
#define MOST_TYPED_AHEAD 16384

struct kiosk {
    sl_app *app;
    int listener, connection;
    int own[PARCEL_SIZE]; /* Our streams and directory, to go back to. */
    pid_t child;          /* 0 once it has ended. */
    int wait_status;
    int timer;
    sl_status ending; /* Why to stop the script; SL_OK while there is no reason. */
    bool types_ahead, prompting;
    SL_ARRAY(sl_event) typed;
};

static sl_app *_Atomic held_app;
static volatile sig_atomic_t signaled;

static void note_signal(int number) {
    sl_app *app = held_app;
    signaled |= number != SIGCHLD;
    if (app && number == SIGCHLD)
        sl_app_wake(app);
    else if (app)
        sl_app_quit(app);
}

/* A reader that went away must not take the screen with it. Unlike SIG_IGN, exec undoes this. */
static void survive_signal(int number) {
    (void)number;
}

static void catch_signals(sl_app *app) {
    held_app = app;
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART | SA_NOCLDSTOP};
    struct sigaction hangup;
    sigaction(SIGHUP, NULL, &hangup);
    if (hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGCHLD, &action, NULL);
    action.sa_handler = survive_signal;
    sigaction(SIGPIPE, &action, NULL);
}

static bool child_has_ended(struct kiosk *kiosk) {
    if (kiosk->child && waitpid(kiosk->child, &kiosk->wait_status, WNOHANG) == kiosk->child)
        kiosk->child = 0;
    return kiosk->child == 0;
}

static void keep_if_typed(struct kiosk *kiosk, const sl_event *event) {
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    bool edits = event->type == SL_EVENT_TEXT || key == KEY_ENTER || key == KEY_KPENTER ||
                 key == KEY_BACKSPACE;
    sl_error error;
    if (edits && kiosk->typed.count < MOST_TYPED_AHEAD &&
        !SL_ARRAY_PUSH(sl_app_context(kiosk->app), &kiosk->typed, *event)) {
        sl_error_no_memory(&error);
        sl_app_fail(kiosk->app, &error);
    }
}

/* What follows the first line comes back to keep_if_typed(), for the next `ask`. */
static void retype(struct kiosk *kiosk) {
    for (size_t i = 0; i < kiosk->typed.count; i++)
        sl_app_post_derived(kiosk->app, &kiosk->typed.items[i], NULL);
    kiosk->typed.count = 0;
}

/* Sees events first, whether the kiosk or one of its subcommands runs the loop. */
static bool see(void *data, sl_event *event) {
    struct kiosk *kiosk = data;
    bool timed_out = event->type == SL_EVENT_TIMER && event->timer.id == kiosk->timer;
    bool withdrawn = event->type == SL_EVENT_WATCH && event->watch.descriptor == kiosk->connection;
    if (kiosk->types_ahead && !kiosk->prompting)
        keep_if_typed(kiosk, event);
    if (timed_out)
        kiosk->ending = SL_ERROR_TIMEOUT;
    if (timed_out || withdrawn || (event->type == SL_EVENT_WAKE && child_has_ended(kiosk)))
        sl_app_quit(kiosk->app);
    return timed_out || withdrawn;
}

static bool take_on(const int parcel[PARCEL_SIZE]) {
    fflush(stdout);
    __fpurge(stdin);
    clearerr(stdin);
    bool done = true;
    for (int i = 0; i < PARCEL_DIRECTORY; i++)
        done &= dup2(parcel[i], i) == i;
    return fchdir(parcel[PARCEL_DIRECTORY]) == 0 && done;
}

static int run_words(struct kiosk *kiosk, int file) {
    sl_context *context = sl_app_context(kiosk->app);
    struct stat about;
    size_t size = fstat(file, &about) == 0 ? (size_t)about.st_size : 0;
    char *text = SL_NEW_ARRAY(context, char, size + 1);
    SL_ARRAY(char *) words = {0};
    bool read = text && pread(file, text, size, 0) == (ssize_t)size;
    for (size_t at = 0; read && at < size; at += strlen(text + at) + 1)
        read = SL_ARRAY_PUSH(context, &words, text + at);
    int status = EXIT_ERROR;
    kiosk->prompting = read && strcmp(text, "draw") != 0;
    if (read && strcmp(text, "ask") == 0)
        retype(kiosk);
    if (read && SL_ARRAY_PUSH(context, &words, NULL))
        status = command_run_line((int)words.count - 1, words.items, kiosk->app);
    else
        fputs("scanlight: the kiosk is out of memory; free some\n", stderr);
    kiosk->prompting = false;
    SL_ARRAY_FINISH(context, &words);
    sl_context_free(context, text);
    return status;
}

static int run_parcel(struct kiosk *kiosk, const int parcel[PARCEL_SIZE]) {
    int status = EXIT_ERROR;
    if (take_on(parcel))
        status = run_words(kiosk, parcel[PARCEL_WORDS]);
    else
        fprintf(stderr, "scanlight: the kiosk cannot enter this directory: %s\n", strerror(errno));
    take_on(kiosk->own);
    return status;
}

static sl_status serve_client(struct kiosk *kiosk, sl_error *error) {
    int parcel[PARCEL_SIZE], connection = channel_accept(kiosk->listener);
    if (connection < 0)
        return SL_OK;
    if (channel_receive(connection, parcel)) {
        kiosk->connection = connection;
        sl_app_unwatch(kiosk->app, kiosk->listener);
        sl_app_watch(kiosk->app, connection, POLLIN, NULL);
        unsigned char status = (unsigned char)run_parcel(kiosk, parcel);
        parcel_close(parcel); /* First, so that the script's pipes see their end. */
        sl_app_unwatch(kiosk->app, connection);
        kiosk->connection = -1;
        /* Ctrl+C or a closed window ends the script too, before it can act on the status. */
        if (signaled || sl_app_status(kiosk->app, NULL) == SL_ERROR_CANCELED)
            kiosk->ending = SL_ERROR_CANCELED;
        if (kiosk->ending && kiosk->child)
            kill(kiosk->child, SIGTERM);
        send(connection, &status, 1, MSG_NOSIGNAL);
        sl_app_restart(kiosk->app);
    }
    close(connection);
    return sl_app_watch(kiosk->app, kiosk->listener, POLLIN, error);
}

static sl_status serve(struct kiosk *kiosk, sl_error *error) {
    sl_status status = sl_app_watch(kiosk->app, kiosk->listener, POLLIN, error);
    sl_event event;
    while (!status && !kiosk->ending && !signaled && !child_has_ended(kiosk) &&
           sl_app_wait(kiosk->app, &event))
        if (event.type == SL_EVENT_WATCH && event.watch.descriptor == kiosk->listener)
            status = serve_client(kiosk, error);
    sl_app_unwatch(kiosk->app, kiosk->listener);
    return status;
}

static sl_status cannot_run(const char *program, int code, sl_error *error) {
    return sl_error_from_errno(error, code, "cannot run \"%s\"", program);
}

static sl_status start_child(struct kiosk *kiosk, char **words, sl_error *error) {
    int failure[2], code = 0;
    if (pipe2(failure, O_CLOEXEC) != 0)
        return cannot_run(words[0], errno, error);
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM); /* With no screen, its loop of commands would spin. */
        execvp(words[0], words);
        code = errno;
        _exit(write(failure[1], &code, sizeof code) < 0 ? EXIT_ERROR : 127);
    }
    code = child < 0 ? errno : 0;
    close(failure[1]);
    if (child > 0 && read(failure[0], &code, sizeof code) > 0)
        waitpid(child, NULL, 0);
    close(failure[0]);
    kiosk->child = code ? 0 : child;
    return code ? cannot_run(words[0], code, error) : SL_OK;
}

static void stop_child(struct kiosk *kiosk) {
    kill(kiosk->child, SIGTERM);
    for (int waited = 0; waited < GRACE_MS && !child_has_ended(kiosk); waited += 10)
        poll(NULL, 0, 10);
    if (kiosk->child && kill(kiosk->child, SIGKILL) == 0)
        waitpid(kiosk->child, NULL, 0);
}

static sl_status hold(struct invocation *call, struct kiosk *kiosk, sl_error *error) {
    sl_time timeout = SL_FOREVER;
    option_seconds(call, "timeout", &timeout, NULL);
    kiosk->timer = sl_app_new_timer_id(kiosk->app); /* The loop's deadline is each command's. */
    sl_status status = sl_app_start_timer(kiosk->app, kiosk->timer, timeout, 0, error);
    if (status || start_child(kiosk, call->arguments, error))
        return error->status;
    sl_event_filter filter = {.see = see, .data = kiosk};
    sl_app_add_filter(kiosk->app, &filter);
    status = serve(kiosk, error);
    sl_app_remove_filter(kiosk->app, &filter);
    shutdown(kiosk->listener, SHUT_RDWR);

    bool ended_by_itself = !kiosk->child && !kiosk->ending && !signaled;
    if (kiosk->child)
        stop_child(kiosk);
    if (ended_by_itself)
        call->exit_status = WIFEXITED(kiosk->wait_status) ? WEXITSTATUS(kiosk->wait_status)
                                                          : 128 + WTERMSIG(kiosk->wait_status);
    if (kiosk->ending == SL_ERROR_TIMEOUT)
        return sl_error_set(error, SL_ERROR_TIMEOUT, "timed out");
    return status ? status : signaled ? SL_ERROR_CANCELED : kiosk->ending;
}

static sl_status run(struct invocation *call, sl_error *error) {
    const char *outer = getenv(KIOSK_VARIABLE);
    if (outer && *outer) { /* The screen is held already. */
        execvp(call->arguments[0], call->arguments);
        return cannot_run(call->arguments[0], errno, error);
    }
    char name[CHANNEL_NAME_SIZE];
    struct kiosk kiosk = {.connection = -1, .types_ahead = option_text(call, "type-ahead")};
    for (int i = 0; i < PARCEL_DIRECTORY; i++) { /* A closed one would be taken by a device. */
        if (fcntl(i, F_GETFD) < 0 && open("/dev/null", O_RDWR) != i)
            return sl_error_from_errno(error, errno, "cannot open /dev/null");
    }
    kiosk.listener = channel_listen(name);
    if (kiosk.listener < 0 || setenv(KIOSK_VARIABLE, name, true) != 0)
        return sl_error_from_errno(error, errno, "cannot make the kiosk's socket");
    for (int i = 0; i < PARCEL_DIRECTORY; i++)
        kiosk.own[i] = fcntl(i, F_DUPFD_CLOEXEC, PARCEL_SIZE);
    kiosk.own[PARCEL_DIRECTORY] = open(".", O_PATH | O_CLOEXEC);
    kiosk.own[PARCEL_WORDS] = -1;
    kiosk.app = invocation_open_app(call, 0, error);
    if (kiosk.app)
        catch_signals(kiosk.app);
    sl_status status = kiosk.app ? hold(call, &kiosk, error) : error->status;
    held_app = NULL;
    SL_ARRAY_FINISH(call->context, &kiosk.typed);
    parcel_close(kiosk.own);
    close(kiosk.listener);
    return status;
}

const struct command command_kiosk = {
    .name = "kiosk",
    .usage = "-- COMMAND [ARGUMENT...]",
    .summary = "Hold the screen and input while COMMAND runs; its subcommands share them",
    .options =
        (const struct command_option[]){
            {"type-ahead", NULL, "Keep what is typed or scanned between prompts for the next ask"},
            {0},
        },
    .least_arguments = 1,
    .most_arguments = -1,
    .uses_screen = true,
    .run = run,
};
