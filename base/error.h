/* Ways to fail, beyond sl_error_set(). Each accepts a NULL error and returns the status it set. */
#ifndef SL_BASE_ERROR_H
#define SL_BASE_ERROR_H

#include <scanlight/core.h>

static inline sl_status sl_error_no_memory(sl_error *error) {
    sl_error_set(error, SL_ERROR_MEMORY, "out of memory; free some or make the work smaller");
    return SL_ERROR_MEMORY;
}

/* "MESSAGE: text of errno", with the status that fits `code`. */
sl_status sl_error_from_errno(sl_error *error, int code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For a call that needs the meson feature `feature`: `what` is, say, "reading PNG files". */
sl_status sl_error_no_feature(sl_error *error, const char *what, const char *feature);

/* Puts "PREFIX: " before the message already in `error`. */
void sl_error_prefix(sl_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/*
 * Copies the caller's options, which may be NULL, older or newer, into a full struct of ours.
 * Fails if they lack their size, or set a field that this version does not have.
 */
#define SL_OPTIONS_READ(ours, theirs, error)                                                       \
    sl_options_read(ours, sizeof *(ours), 1 ? (theirs) : (ours), error)
sl_status sl_options_read(void *ours, size_t size, const void *theirs, sl_error *error);

#endif
