/* A subcommand under `kiosk`: it hands its line to the holder of the screen, and waits. */
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/numeric.h"
#include "tools/command.h"
#include "tools/commands/kiosk/channel.h"

static volatile sig_atomic_t open_connection = -1;

static void ask_to_stop(int number) {
    (void)number;
    shutdown(open_connection, SHUT_WR);
}

/*
 * Commands take turns. In `ask | sed ... | draw`, a `draw` that took its turn first would wait for
 * an `ask` that waits for it, so a reader of stdin queues up only once there is something to read.
 */
static bool wait_for_stdin(const struct invocation *call) {
    const char *name = call->command->name;
    bool draws = strcmp(name, "draw") == 0;
    bool reads = call->argument_count == 0 ? draws || strcmp(name, "choose") == 0
                                           : draws && strcmp(call->arguments[0], "-") == 0;
    sl_time timeout = SL_FOREVER;
    option_seconds(call, "timeout", &timeout, NULL);
    int wait = timeout / SL_MILLISECOND > INT_MAX ? -1 : (int)(timeout / SL_MILLISECOND);
    return !reads || poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, wait) != 0;
}

static bool pack(int count, char **words, int parcel[PARCEL_SIZE]) {
    for (int i = 0; i < PARCEL_DIRECTORY; i++)
        parcel[i] = fcntl(i, F_DUPFD_CLOEXEC, PARCEL_SIZE);
    for (int i = 0; i < PARCEL_DIRECTORY; i++)
        parcel[i] = parcel[i] >= 0 ? parcel[i] : open("/dev/null", O_RDWR | O_CLOEXEC);
    parcel[PARCEL_DIRECTORY] = open(".", O_PATH | O_CLOEXEC);
    parcel[PARCEL_WORDS] = memfd_create("words", MFD_CLOEXEC);
    for (int i = 0; i < count; i++) {
        size_t size = strlen(words[i]) + 1;
        if (write(parcel[PARCEL_WORDS], words[i], size) != (ssize_t)size)
            return false;
    }
    return true;
}

/* The exit status, or -1. */
static int exchange(const char *name, int count, char **words) {
    int parcel[PARCEL_SIZE];
    int connection = pack(count, words, parcel) ? channel_connect(name) : -1;
    bool sent = connection >= 0 && channel_send(connection, parcel);
    parcel_close(parcel);
    unsigned char status;
    if (sent) {
        static const int signals[] = {SIGINT, SIGTERM};
        struct sigaction action = {.sa_handler = ask_to_stop,
                                   .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
        open_connection = connection;
        for (size_t i = 0; i < SL_COUNT(signals); i++)
            sigaction(signals[i], &action, NULL);
    }
    bool answered = sent && read(connection, &status, 1) == 1;
    if (connection >= 0)
        close(connection);
    return answered ? status : -1;
}

bool kiosk_forward(const struct invocation *call, int count, char **words, int *exit_status) {
    const char *name = getenv(KIOSK_VARIABLE);
    if (!name || !*name || call->command == &command_kiosk)
        return false;
    *exit_status = wait_for_stdin(call) ? exchange(name, count, words) : EXIT_TIMED_OUT;
    if (*exit_status < 0) {
        fputs("scanlight: the kiosk has ended or is another user's; start it again, or "
              "unset " KIOSK_VARIABLE "\n",
              stderr);
        *exit_status = EXIT_ERROR;
    }
    return true;
}
