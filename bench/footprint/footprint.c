/* Start-up time and resident memory of program.c, seen from outside. */
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/context.h"
#include "base/numeric.h"
#include "bench/harness.h"

enum {
    RUNS = 20,
    PIXEL_BUFFERS_KIB = 2 * 800 * 480 * 4 / 1024
};

struct footprint {
    double milliseconds, resident_kib, private_kib;
};

static double kibibytes_of(pid_t id, const char *field) {
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/smaps_rollup", (int)id);
    FILE *file = bench_need(fopen(line, "re"));
    double value = 0;
    while (fgets(line, sizeof line, file))
        if (strncmp(line, field, strlen(field)) == 0)
            value = strtod(line + strlen(field), NULL);
    fclose(file);
    return value;
}

static struct footprint measure(void) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
        exit(2);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    char path[] = FOOTPRINT_PROGRAM, byte;
    pid_t id;
    sl_time start = sl_monotonic_now();
    int failure = posix_spawn(&id, path, &actions, NULL, (char *[]){path, NULL}, environ);
    close(ends[1]);
    if (failure || read(ends[0], &byte, 1) != 1) {
        fprintf(stderr, "%s drew no frame\n", path);
        exit(2);
    }
    struct footprint result = {.milliseconds =
                                   (double)(sl_monotonic_now() - start) / SL_MILLISECOND};
    result.resident_kib = kibibytes_of(id, "Rss:") - PIXEL_BUFFERS_KIB;
    result.private_kib = kibibytes_of(id, "Anonymous:") - PIXEL_BUFFERS_KIB;
    close(ends[0]);
    waitpid(id, NULL, 0);
    posix_spawn_file_actions_destroy(&actions);
    return result;
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    if (!bench_wants("footprint/"))
        return bench_finish();
    struct footprint best = measure();
    for (int run = 1; run < RUNS; run++) {
        struct footprint next = measure();
        best.milliseconds = SL_MIN(best.milliseconds, next.milliseconds);
    }
    bench_report("footprint/start", best.milliseconds, "ms");
    bench_report("footprint/resident", best.resident_kib, "KiB");
    bench_report("footprint/private", best.private_kib, "KiB");
    return bench_finish();
}
