/** @file
 * The context: the allocator, worker threads, caches, log, clock and device access that objects
 * share. It must outlive every object made from it.
 *
 * Different threads may use different objects of one context at once. The allocator and the log
 * are then called from those threads, and from the context's workers.
 */
#ifndef SCANLIGHT_CONTEXT_H
#define SCANLIGHT_CONTEXT_H

#include <scanlight/core.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_context sl_context;

/** The most threads that a context uses. */
#define SL_MAX_THREADS 64

/** The instruction set of the inner loops. */
typedef enum sl_simd {
    SL_SIMD_AUTO,   /**< `SCANLIGHT_SIMD` if set, else the best that the CPU has. */
    SL_SIMD_SCALAR, /**< One pixel at a time: the reference for the others. */
    SL_SIMD_SSE2,   /**< x86, 4 lanes. */
    SL_SIMD_AVX2,   /**< x86 with FMA and BMI2, 8 lanes. */
    SL_SIMD_NEON,   /**< ARM, 4 lanes. */
} sl_simd;

/** How much a log message matters. */
typedef enum sl_log_level {
    SL_LOG_DEBUG,   /**< Detail for finding a fault. */
    SL_LOG_INFO,    /**< A choice that the library made. */
    SL_LOG_WARNING, /**< Something does not work, and the library goes on without it. */
} sl_log_level;

/** Replaces the C library's heap. */
typedef struct sl_allocator {
    /** As realloc, except that size 0 frees `block` and returns NULL. */
    void *(*reallocate)(void *data, void *block, size_t size);
    void *data; /**< Passed to the function. */
} sl_allocator;

/** Replaces open and close for device nodes, as a seat manager does. */
typedef struct sl_device_opener {
    /** Returns a descriptor, or a negative errno. `flags` are those of open(2). */
    int (*open)(void *data, const char *path, int flags);
    void (*close)(void *data, int descriptor); /**< Takes back what `open` gave. */
    void *data;                                /**< Passed to both. */
} sl_device_opener;

/** Replaces CLOCK_MONOTONIC. */
typedef struct sl_clock {
    sl_time (*now)(void *data); /**< Never decreases. */
    void *data;                 /**< Passed to the function. */
} sl_clock;

/** Options of sl_context_create(). */
typedef struct sl_context_options {
    size_t struct_size; /**< Set by SL_CONTEXT_OPTIONS(). */
    int threads;        /**< With the caller's. 0: `SCANLIGHT_THREADS`, else one per usable CPU. */
    sl_simd simd;       /**< One that the CPU lacks is an error. */
    sl_allocator allocator;  /**< Default: realloc and free. */
    sl_device_opener opener; /**< Default: open and close. */
    sl_clock clock;          /**< Default: CLOCK_MONOTONIC. */
    /** Receives one line per message. Default: messages are dropped. */
    void (*log)(void *data, sl_log_level level, const char *message);
    void *log_data; /**< Passed to `log`. */
} sl_context_options;

/** Initializes an sl_context_options. */
#define SL_CONTEXT_OPTIONS(...) SL_OPTIONS(sl_context_options, __VA_ARGS__)

/** Makes a context. Its threads start on first need, with signals blocked. */
SL_API sl_context *sl_context_create(const sl_context_options *options, sl_error *error);

/** Stops the threads and frees the caches. */
SL_API void sl_context_destroy(sl_context *context);

/** How many threads share parallel work, the caller's included. */
SL_API int sl_context_threads(const sl_context *context);

/** The instruction set in use; never SL_SIMD_AUTO. */
SL_API sl_simd sl_context_simd(const sl_context *context);

/** The time on the context's clock. */
SL_API sl_time sl_context_now(const sl_context *context);

/**
 * Whether time moves only when the library moves it, as under a memory display or a replay. Work
 * with a time budget then does a fixed amount, so that every run gives the same frames.
 */
SL_API bool sl_context_clock_is_virtual(const sl_context *context);

/** Frees a block that the library allocated and handed over, such as an encoded image. */
SL_API void sl_context_free(sl_context *context, void *block);

/** Whether this build and this CPU can run `simd`. */
SL_API bool sl_simd_is_available(sl_simd simd);

/** The name that `SCANLIGHT_SIMD` takes for `simd`. */
SL_API const char *sl_simd_name(sl_simd simd);

SL_END_DECLS

#endif
