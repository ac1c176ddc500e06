/* With no guardian, switches come as two real-time signals that the program does not use. */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <unistd.h>

#include "kernel_io/console/guardian.h"

/* A handler has no argument of ours. These are the library's only globals. */
static atomic_int relay = -1;
static atomic_int return_signal; /* The next one is the wish to leave. */

static void pass_on(int number) {
    int saved = errno;
    char news = number == return_signal ? SL_VT_RETURNED : SL_VT_WANTED;
    send(relay, &news, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
    errno = saved;
}

static bool is_unused(int number) {
    struct sigaction action;
    return !sigaction(number, NULL, &action) && action.sa_handler == SIG_DFL;
}

static void set_handlers(void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(return_signal, &action, NULL);
    sigaction(return_signal + 1, &action, NULL);
}

int sl_switch_handler_start(sl_guardian *guardian, const sl_vt *vt) {
    /* Programs count up from SIGRTMIN, and debuggers keep the very last. */
    int number = SIGRTMAX - 4;
    while (number >= SIGRTMIN && !(is_unused(number) && is_unused(number + 1)))
        number--;
    int ends[2], none = -1;
    if (number < SIGRTMIN)
        return EBUSY;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
        return errno;
    if (!atomic_compare_exchange_strong(&relay, &none, ends[1])) {
        close(ends[0]);
        close(ends[1]);
        return EBUSY;
    }
    *guardian = (sl_guardian){.socket = ends[0]};
    return_signal = number;
    set_handlers(pass_on);

    sigset_t ours;
    sigemptyset(&ours);
    sigaddset(&ours, number);
    sigaddset(&ours, number + 1);
    pthread_sigmask(SIG_UNBLOCK, &ours, NULL);
    int code = sl_vt_claim_switches(vt, number + 1, number);
    if (code)
        sl_switch_handler_stop(guardian);
    return code;
}

void sl_switch_handler_stop(sl_guardian *guardian) {
    set_handlers(SIG_IGN); /* Discards one that is pending, which by default would be fatal. */
    set_handlers(SIG_DFL);
    close(atomic_exchange(&relay, -1));
    close(guardian->socket);
    guardian->socket = -1;
}
