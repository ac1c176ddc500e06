/* What the layers use of the context, beyond its public calls. */
#ifndef SL_BASE_CONTEXT_H
#define SL_BASE_CONTEXT_H

#include <scanlight/context.h>

/* The allocator's own function: size 0 frees. Everything else uses memory.h. */
void *sl_context_reallocate(sl_context *context, void *block, size_t size);

void sl_log(sl_context *context, sl_log_level level, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Opens a device node through the context's opener, close-on-exec. Returns it, or -errno. */
int sl_device_open(sl_context *context, const char *path, int flags);
void sl_device_close(sl_context *context, int descriptor);

/* Installs another opener, as a seat does, and returns the one before it. */
sl_device_opener sl_context_swap_opener(sl_context *context, sl_device_opener opener);

/* CLOCK_MONOTONIC, for waits on the kernel, whatever the context's clock is. */
sl_time sl_monotonic_now(void);

/* `time + duration`, stopping at SL_FOREVER. */
static inline sl_time sl_time_after(sl_time time, sl_time duration) {
    return duration > 0 && time > SL_FOREVER - duration ? SL_FOREVER : time + duration;
}

/* Makes the clock virtual if it is not, and sets it. */
void sl_context_set_virtual_time(sl_context *context, sl_time now);

/*
 * While time is held, the clock reads `now` and counts as virtual, whatever goes on beneath. A
 * program that is recorded or replayed runs so, and sees only the times of its events.
 */
void sl_context_hold_time(sl_context *context, sl_time now);
void sl_context_release_time(sl_context *context);

/*
 * A layer's cache, made on first use and destroyed with the context. `kind` is a static object,
 * and its address is the key. Safe from any thread; what is inside needs its own lock.
 */
typedef struct sl_cache_kind {
    void *(*create)(sl_context *context); /* NULL when memory runs out. */
    void (*destroy)(sl_context *context, void *cache);
} sl_cache_kind;
void *sl_context_cache(sl_context *context, const sl_cache_kind *kind);

/*
 * Runs `task` for every index below `count` on all threads, and returns when all are done.
 * Indices are handed out in order. `worker` is below sl_context_threads(), and no two tasks of one
 * call run at once with the same value, so it can index scratch memory. A call made while the pool
 * is busy, as from a task, runs on its own thread alone.
 */
typedef void sl_task(void *data, size_t index, int worker);
void sl_parallel_for(sl_context *context, size_t count, sl_task *task, void *data);

#endif
