/** @file
 * What every other header builds on: errors, time, and option structs.
 *
 * Rules of the whole API:
 * - A call that makes an object returns it, or NULL. Any other call that can fail returns an
 *   sl_status. Both take an sl_error as their last argument, which may be NULL.
 * - The caller destroys what `_create`, `_open`, `_load` and `_copy` calls return. Destructors
 *   accept NULL. A pointer from a getter is borrowed from its object.
 * - One thread at a time may use an object, unless its header says more.
 */
#ifndef SCANLIGHT_CORE_H
#define SCANLIGHT_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define SL_BEGIN_DECLS extern "C" {
#define SL_END_DECLS }
#define SL_LITERAL(type) type
#else
/** Opens the declarations of a header, with C linkage in C++. */
#define SL_BEGIN_DECLS
/** Closes SL_BEGIN_DECLS. */
#define SL_END_DECLS
/** Starts a struct value in C and C++ alike: `SL_LITERAL(sl_rect){0, 0, 8, 8}`. */
#define SL_LITERAL(type) (type)
#endif

/** Marks a function that the shared library exports. */
#define SL_API __attribute__((visibility("default")))

/**
 * An option struct with the given designated fields and defaults for the rest. It records the size
 * that the program was compiled with, so the struct can gain fields later. Each option struct has
 * its own macro over this one, and NULL in place of options means all defaults.
 */
#define SL_OPTIONS(type, ...) (SL_LITERAL(type){.struct_size = sizeof(type), __VA_ARGS__})

SL_BEGIN_DECLS

/** The kind of a failure. */
typedef enum sl_status {
    SL_OK,                /**< No failure. */
    SL_ERROR_ARGUMENT,    /**< A value makes no sense: NaN, an empty window, an index too large. */
    SL_ERROR_MEMORY,      /**< The allocator returned NULL. */
    SL_ERROR_LIMIT,       /**< A size or depth is beyond a stated limit. */
    SL_ERROR_UNSUPPORTED, /**< The hardware, or this build of the library, cannot do it. */
    SL_ERROR_NOT_FOUND,   /**< No such file, device, mode or name. */
    SL_ERROR_PERMISSION,  /**< The user may not open it. */
    SL_ERROR_IN_USE,      /**< Another program holds it. */
    SL_ERROR_IO,          /**< Reading, writing or a device request failed. */
    SL_ERROR_DATA,        /**< A file or string is damaged or not in the expected format. */
    SL_ERROR_GEOMETRY,    /**< A singular transform, an open mesh, a concave window, and so on. */
    SL_ERROR_STATE,       /**< The call is out of order, such as a pop with no push. */
    SL_ERROR_TIMEOUT,     /**< The time allowed ran out. */
    SL_ERROR_CANCELED,    /**< The user or the program called it off. */
} sl_status;

/** A failure: its kind, and one line that names the cause and the remedy. Written on failure only.
 */
typedef struct sl_error {
    sl_status status;  /**< The kind. */
    char message[508]; /**< Always terminated, with no newline. */
} sl_error;

/** A few words for a status, such as "permission denied". */
SL_API const char *sl_status_name(sl_status status);

/** Fills `error` (if not NULL) as printf would, and returns `status`. For callbacks that fail. */
SL_API sl_status sl_error_set(sl_error *error, sl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/** A moment on a monotonic clock, or a duration, in nanoseconds. */
typedef int64_t sl_time;

/** One millisecond. */
#define SL_MILLISECOND INT64_C(1000000)
/** One second. */
#define SL_SECOND INT64_C(1000000000)
/** A time-out that never ends. */
#define SL_FOREVER INT64_MAX

/** The version of the library that is running, such as "1.0.0". */
SL_API const char *sl_version(void);

SL_END_DECLS

#endif
