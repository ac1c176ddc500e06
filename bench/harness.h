/*
 * Times scanlight beside a peer. A benchmark program calls bench_start(), then for each case that
 * bench_wants() it prepares the work and calls bench_run(), and returns bench_finish().
 */
#ifndef BENCH_HARNESS_H
#define BENCH_HARNESS_H

#include <scanlight/surface.h>

struct bench_case {
    const char *name; /* Such as "2d/circle/64". */
    const char *peer; /* Such as "cairo"; NULL, with no `theirs`, for a time that stands alone. */
    void *data;
    void (*ours)(void *data); /* One run of the work; a millisecond or more is best. */
    void (*theirs)(void *data);
    int operations; /* In one run; times are reported per operation. 0 means 1. */
    /* After one run of each: whether the results agree. A case that disagrees is not timed. */
    bool (*agree)(void *data);
    double reach; /* The least ratio that the project accepts; 0 for none. */
};

/* Reads `[--json] [PREFIX]`. */
void bench_start(int count, char **arguments);

/* Whether the prefix selects `name`, or any case whose name starts with it. */
bool bench_wants(const char *name);

/* Runs both sides in turn, prints the best time of each, and returns peer / ours (or 0). */
double bench_run(const struct bench_case *work);

/* Prints a figure that is not a race, such as a size or a mean of ratios. */
void bench_report(const char *name, double value, const char *unit);

/* The exit status: 1 if any results disagreed. */
int bench_finish(void);

/* Whether at most `fraction` of the pixels differ by more than `levels` in a color channel. */
bool bench_pictures_agree(const sl_surface *ours, const sl_surface *theirs, int levels,
                          double fraction);

/* Returns `object`, or ends the program with the message in `bench_error`. */
extern sl_error bench_error;
__attribute__((returns_nonnull)) void *bench_need(void *object);

#endif
