#include "base/context.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/cpu.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/thread_pool.h"

#define NOT_VIRTUAL INT64_MIN

struct cache_entry {
    struct cache_entry *next;
    const sl_cache_kind *kind;
    void *cache;
};

struct sl_context {
    sl_context_options options; /* With every default filled in. */
    _Atomic sl_time virtual_time, held_time;
    sl_thread_pool pool;
    pthread_mutex_t cache_lock; /* Held to add a cache; recursive, as one may need another. */
    struct cache_entry *_Atomic caches; /* Newest first. */
};

static void *heap_reallocate(void *data, void *block, size_t size) {
    (void)data;
    if (size)
        return realloc(block, size);
    free(block);
    return NULL;
}

sl_context *sl_context_create(const sl_context_options *options, sl_error *error) {
    sl_context_options chosen;
    if (SL_OPTIONS_READ(&chosen, options, error) || sl_cpu_resolve_simd(&chosen.simd, error) ||
        sl_cpu_resolve_threads(&chosen.threads, error))
        return NULL;
    if (!chosen.allocator.reallocate)
        chosen.allocator.reallocate = heap_reallocate;

    sl_context *context = chosen.allocator.reallocate(chosen.allocator.data, NULL, sizeof *context);
    if (!context) {
        sl_error_no_memory(error);
        return NULL;
    }
    *context =
        (sl_context){.options = chosen, .virtual_time = NOT_VIRTUAL, .held_time = NOT_VIRTUAL};
    sl_thread_pool_init(&context->pool, chosen.threads);

    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&context->cache_lock, &recursive);
    pthread_mutexattr_destroy(&recursive);
    return context;
}

void sl_context_destroy(sl_context *context) {
    if (!context)
        return;
    sl_thread_pool_finish(&context->pool);
    for (struct cache_entry *entry; (entry = context->caches);) {
        context->caches = entry->next;
        entry->kind->destroy(context, entry->cache);
        sl_context_free(context, entry);
    }
    pthread_mutex_destroy(&context->cache_lock);
    sl_context_free(context, context);
}

void *sl_context_reallocate(sl_context *context, void *block, size_t size) {
    return context->options.allocator.reallocate(context->options.allocator.data, block, size);
}

void sl_context_free(sl_context *context, void *block) {
    if (block)
        sl_context_reallocate(context, block, 0);
}

int sl_context_threads(const sl_context *context) {
    return context->options.threads;
}

sl_simd sl_context_simd(const sl_context *context) {
    return context->options.simd;
}

void sl_parallel_for(sl_context *context, size_t count, sl_task *task, void *data) {
    sl_thread_pool_run(&context->pool, count, task, data);
}

void sl_log(sl_context *context, sl_log_level level, const char *format, ...) {
    if (!context->options.log)
        return;
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    context->options.log(context->options.log_data, level, message);
}

sl_time sl_monotonic_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SL_SECOND + now.tv_nsec;
}

sl_time sl_context_now(const sl_context *context) {
    sl_time held = context->held_time;
    if (held != NOT_VIRTUAL)
        return held;
    if (context->virtual_time != NOT_VIRTUAL)
        return context->virtual_time;
    const sl_clock *clock = &context->options.clock;
    return clock->now ? clock->now(clock->data) : sl_monotonic_now();
}

bool sl_context_clock_is_virtual(const sl_context *context) {
    return context->virtual_time != NOT_VIRTUAL || context->held_time != NOT_VIRTUAL;
}

void sl_context_set_virtual_time(sl_context *context, sl_time now) {
    context->virtual_time = now;
}

void sl_context_hold_time(sl_context *context, sl_time now) {
    context->held_time = now;
}

void sl_context_release_time(sl_context *context) {
    context->held_time = NOT_VIRTUAL;
}

int sl_device_open(sl_context *context, const char *path, int flags) {
    const sl_device_opener *opener = &context->options.opener;
    if (opener->open)
        return opener->open(opener->data, path, flags | O_CLOEXEC);
    int descriptor = open(path, flags | O_CLOEXEC);
    return descriptor < 0 ? -errno : descriptor;
}

void sl_device_close(sl_context *context, int descriptor) {
    const sl_device_opener *opener = &context->options.opener;
    if (descriptor < 0)
        return;
    if (opener->close)
        opener->close(opener->data, descriptor);
    else
        close(descriptor);
}

sl_device_opener sl_context_swap_opener(sl_context *context, sl_device_opener opener) {
    sl_device_opener before = context->options.opener;
    context->options.opener = opener;
    return before;
}

static void *find_cache(const sl_context *context, const sl_cache_kind *kind) {
    for (const struct cache_entry *entry = context->caches; entry; entry = entry->next)
        if (entry->kind == kind)
            return entry->cache;
    return NULL;
}

static void *add_cache(sl_context *context, const sl_cache_kind *kind) {
    struct cache_entry *entry = SL_NEW(context, struct cache_entry);
    void *cache = entry ? kind->create(context) : NULL;
    if (!cache) {
        sl_context_free(context, entry);
        return NULL;
    }
    *entry = (struct cache_entry){context->caches, kind, cache};
    context->caches = entry;
    return cache;
}

void *sl_context_cache(sl_context *context, const sl_cache_kind *kind) {
    void *cache = find_cache(context, kind);
    if (cache)
        return cache;
    pthread_mutex_lock(&context->cache_lock);
    cache = find_cache(context, kind);
    if (!cache)
        cache = add_cache(context, kind);
    pthread_mutex_unlock(&context->cache_lock);
    return cache;
}
