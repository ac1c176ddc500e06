/*
 * launch NAME VT USER GROUPS COMMAND: starts a shell command in a session of its own, and returns.
 * Its input is the pipe /run/NAME.in. /mnt/NAME.pid, .out, .err and .status tell the host the rest.
 */
#include <err.h>
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *job;

static int open_job_file(const char *folder, const char *suffix, int flags) {
    char path[128];
    snprintf(path, sizeof path, "%s/%s.%s", folder, job, suffix);
    if (flags == O_RDWR)
        mkfifo(path, 0666);
    int descriptor = open(path, flags | O_CLOEXEC, 0666);
    if (descriptor < 0)
        err(1, "%s", path);
    return descriptor;
}

static void report(const char *suffix, int value) {
    dprintf(open_job_file("/mnt", suffix, O_WRONLY | O_CREAT), "%d", value);
}

static void take_terminal(long vt, uid_t user) {
    char path[32];
    snprintf(path, sizeof path, "/dev/tty%ld", vt);
    int terminal = open(path, O_RDWR); /* Stays open: the last close would take it away. */
    if (terminal < 0 || fchown(terminal, user, 0) || ioctl(terminal, TIOCSCTTY, 1))
        err(1, "%s", path);
}

static void become(uid_t user, char *group_list) {
    gid_t groups[16];
    size_t count = 0;
    for (char *word = strtok(group_list, ","); word && count < 16; word = strtok(NULL, ","))
        groups[count++] = (gid_t)strtol(word, NULL, 10);
    if (setgroups(count, groups) || setgid(user) || setuid(user))
        err(1, "cannot change user");
}

int main(int count, char **words) {
    if (count != 6)
        errx(2, "usage: launch NAME VT USER GROUPS COMMAND");
    job = words[1];
    long vt = strtol(words[2], NULL, 10);
    uid_t user = (uid_t)strtol(words[3], NULL, 10);
    dup2(open_job_file("/run", "in", O_RDWR), STDIN_FILENO);
    dup2(open_job_file("/mnt", "out", O_WRONLY | O_CREAT | O_APPEND), STDOUT_FILENO);
    dup2(open_job_file("/mnt", "err", O_WRONLY | O_CREAT | O_APPEND), STDERR_FILENO);
    if (fork())
        return 0;

    pid_t program = fork();
    if (program == 0) {
        for (int number = 1; number < NSIG; number++)
            signal(number, SIG_DFL);
        setsid();
        if (vt)
            take_terminal(vt, user);
        report("pid", getpid());
        become(user, words[4]);
        execl("/run/bin/busybox", "sh", "-c", words[5], (char *)NULL);
        err(127, "cannot start the shell");
    }
    int status = 0;
    waitpid(program, &status, 0);
    report("status", WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
    return 0;
}
