/*
 * Graphics mode and a muted keyboard outlive a killed process, and nothing can catch SIGKILL. So a
 * second process waits for the program's end and restores the VT. It takes the switch signals too,
 * which leaves every signal of the program alone.
 *
 * It is a copy of a program that may have threads, so it makes only async-signal-safe calls.
 */
#include "kernel_io/console/guardian.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/numeric.h"

/* When both are pending the lower comes first, and a return precedes the next wish to leave. */
#define RETURN_SIGNAL SIGUSR1
#define LEAVE_SIGNAL SIGUSR2
#define PARENT_SIGNAL SIGHUP

/* A fork whose child sends no SIGCHLD, which also hides it from wait(). No atfork handler runs. */
static pid_t fork_unseen(void) {
    return (pid_t)syscall(SYS_clone, 0L, 0L, 0L, 0L, 0L);
}

static bool reap(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, __WALL) < 0)
        if (errno != EINTR)
            return false;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static void close_between(int first, int last) {
#ifdef SYS_close_range
    if (first > last || !syscall(SYS_close_range, (long)first, (long)last, 0L))
        return;
#endif
    struct rlimit limit = {1024, 1024};
    getrlimit(RLIMIT_NOFILE, &limit);
    for (int descriptor = first; descriptor <= last && (rlim_t)descriptor < limit.rlim_cur;)
        close(descriptor++);
}

/* An inherited descriptor would keep DRM mastery, input grabs and the ends of pipes alive. */
static void close_all_but(int a, int b) {
    close_between(0, SL_MIN(a, b) - 1);
    close_between(SL_MIN(a, b) + 1, SL_MAX(a, b) - 1);
    close_between(SL_MAX(a, b) + 1, INT_MAX);
}

/* The death of a session's leader takes the terminal from us, but a new session can adopt it. */
static bool restore_from_new_session(const sl_vt *vt) {
    pid_t child = fork_unseen();
    if (child == 0) {
        setsid();
        sl_vt_request(vt, TIOCSCTTY, 0);
        int code = sl_vt_restore(vt);
        sl_vt_request(vt, TIOCNOTTY, 0);
        _exit(code != 0);
    }
    return child > 0 && reap(child);
}

static bool restore(const sl_vt *vt) {
    for (int attempt = 0; attempt < 20; attempt++) {
        if (!sl_vt_restore(vt) || restore_from_new_session(vt))
            return true;
        poll(NULL, 0, 25);
    }
    return false;
}

static void relay_until_the_end(int socket, int signals, pid_t parent) {
    struct pollfd waits[] = {{.fd = socket, .events = POLLIN}, {.fd = signals, .events = POLLIN}};

    /* The socket alone would not do: a child of the program may hold its other end. */
    while (getppid() == parent && !waits[0].revents) {
        struct signalfd_siginfo received;
        if (poll(waits, SL_COUNT(waits), -1) <= 0 || !waits[1].revents ||
            read(signals, &received, sizeof received) != sizeof received ||
            received.ssi_code != SI_KERNEL || received.ssi_signo == PARENT_SIGNAL)
            continue;
        char news = received.ssi_signo == LEAVE_SIGNAL ? SL_VT_WANTED : SL_VT_RETURNED;
        send(socket, &news, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
    }
}

static _Noreturn void guard(const sl_vt *vt, int socket, pid_t parent) {
    close_all_but(socket, vt->descriptor);
    setpgid(0, 0);                     /* Out of reach of a signal to the program's group, */
    prctl(PR_SET_NAME, "vt-guardian"); /* and of one to its name. */
    prctl(PR_SET_PDEATHSIG, PARENT_SIGNAL);

    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, RETURN_SIGNAL);
    sigaddset(&wanted, LEAVE_SIGNAL);
    sigaddset(&wanted, PARENT_SIGNAL);
    int signals = signalfd(-1, &wanted, 0);
    int code = signals < 0 ? errno : sl_vt_claim_switches(vt, LEAVE_SIGNAL, RETURN_SIGNAL);
    send(socket, &code, sizeof code, MSG_NOSIGNAL);
    if (code)
        _exit(1);
    relay_until_the_end(socket, signals, parent);
    _exit(!restore(vt));
}

int sl_guardian_start(sl_guardian *guardian, const sl_vt *vt) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
        return errno;

    /* It keeps every signal blocked, so none of the program's handlers ever runs there. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t parent = getpid(), process = fork_unseen();
    if (process == 0)
        guard(vt, ends[1], parent);
    int code = process < 0 ? errno : 0;
    close(ends[1]);
    if (!code && recv(ends[0], &code, sizeof code, MSG_WAITALL) != sizeof code)
        code = ECHILD;
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    *guardian = (sl_guardian){.socket = ends[0], .process = process};
    if (code)
        sl_guardian_stop(guardian);
    return code;
}

bool sl_guardian_stop(sl_guardian *guardian) {
    shutdown(guardian->socket, SHUT_RDWR);
    close(guardian->socket);
    bool restored = false;
    if (guardian->process > 0) {
        kill(guardian->process, SIGCONT);
        restored = reap(guardian->process);
    }
    *guardian = (sl_guardian){.socket = -1};
    return restored;
}
