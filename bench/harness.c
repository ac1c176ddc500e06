#include "bench/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/context.h"
#include "base/numeric.h"

/* Rounds go on until both of these are reached. */
enum {
    LEAST_ROUNDS = 7
};
#define LEAST_TIME (SL_SECOND / 2)

sl_error bench_error;

static bool json, disagreed;
static const char *prefix = "";

void bench_start(int count, char **arguments) {
    for (int i = 1; i < count; i++) {
        if (strcmp(arguments[i], "--json") == 0)
            json = true;
        else
            prefix = arguments[i];
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
}

bool bench_wants(const char *name) {
    return strncmp(name, prefix, SL_MIN(strlen(name), strlen(prefix))) == 0;
}

static bool selected(const char *name) {
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

static double microseconds_of(void (*side)(void *), const struct bench_case *work) {
    sl_time start = sl_monotonic_now();
    side(work->data);
    return (double)(sl_monotonic_now() - start) / 1000 / SL_MAX(work->operations, 1);
}

static void print_race(const struct bench_case *work, double ours, double theirs) {
    if (json && work->peer)
        printf("{\"name\": \"%s\", \"peer\": \"%s\", \"ours_us\": %.4f, \"peer_us\": %.4f}\n",
               work->name, work->peer, ours, theirs);
    else if (json)
        printf("{\"name\": \"%s\", \"peer\": null, \"ours_us\": %.4f, \"peer_us\": null}\n",
               work->name, ours);
    else if (work->peer)
        printf("%-32s %12.2f us   %-12s %12.2f us %8.2fx%s\n", work->name, ours, work->peer, theirs,
               theirs / ours, theirs / ours < work->reach ? "  SHORT" : "");
    else
        printf("%-32s %12.2f us\n", work->name, ours);
}

double bench_run(const struct bench_case *work) {
    if (!selected(work->name))
        return 0;
    work->ours(work->data);
    if (work->theirs)
        work->theirs(work->data);
    if (work->agree && !work->agree(work->data)) {
        fprintf(stderr, "%s: the results disagree, so it is not timed\n", work->name);
        disagreed = true;
        return 0;
    }

    double ours = INFINITY, theirs = INFINITY;
    sl_time end = sl_monotonic_now() + LEAST_TIME;
    for (int round = 0; round < LEAST_ROUNDS || sl_monotonic_now() < end; round++) {
        ours = fmin(ours, microseconds_of(work->ours, work));
        if (work->theirs)
            theirs = fmin(theirs, microseconds_of(work->theirs, work));
    }
    print_race(work, ours, theirs);
    return work->theirs ? theirs / ours : 0;
}

void bench_report(const char *name, double value, const char *unit) {
    if (!selected(name))
        return;
    /* With --json, stdout holds timed cases only, so that every line has the same keys. */
    fprintf(json ? stderr : stdout, "%-32s %12.2f %s\n", name, value, unit);
}

int bench_finish(void) {
    return disagreed;
}

bool bench_pictures_agree(const sl_surface *ours, const sl_surface *theirs, int levels,
                          double fraction) {
    int width = sl_surface_width(ours), height = sl_surface_height(ours);
    long different = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            sl_color a = sl_surface_get_color(ours, x, y), b = sl_surface_get_color(theirs, x, y);
            bool differs = false;
            for (int shift = 0; shift < 24; shift += 8)
                differs |= abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > levels;
            different += differs;
        }
    }
    if (different <= fraction * width * height)
        return true;
    fprintf(stderr, "%ld pixels differ by more than %d levels\n", different, levels);
    return false;
}

void *bench_need(void *object) {
    if (!object) {
        fprintf(stderr, "%s\n", bench_error.message);
        exit(2);
    }
    return object;
}
