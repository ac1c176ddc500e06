/* What every unit test includes: cmocka, contexts, seeded randomness and a few more assertions. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <scanlight/context.h>
#include <scanlight/vector.h>

#include "base/numeric.h"
#include "base/random.h"
#include "config.h"

/* Defines a test. Name it for the behavior. Every test in the program runs, in order. */
#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void) {                               \
        test_register(#name, name);                                                                \
    }                                                                                              \
    static void name(void)
void test_register(const char *name, void (*body)(void));

/*
 * Contexts that last until the test ends, which then fails if any of their memory is still in use.
 * Asking twice for the same kind gives the same one.
 */
sl_context *test_context(void);
sl_context *test_context_with(sl_simd simd, int threads);

/* How many blocks those contexts have allocated or resized so far. */
long test_allocation_count(void);

/* Runs the next statement once for every instruction set that this CPU has, scalar first. */
#define FOR_EACH_SIMD(simd)                                                                        \
    for (sl_simd simd = SL_SIMD_SCALAR; (simd) <= SL_SIMD_NEON; (simd)++)                          \
        if (sl_simd_is_available(simd))

/*
 * Runs the next statement with a new one-thread context whose first allocation fails, then its
 * second, and so on until a run has no failure. Each run must free all that it allocated.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared. */
#define FOR_EACH_ALLOCATION_FAILURE(context)                                                       \
    for (sl_context *context = test_next_failing_context(NULL); context;                           \
         (context) = test_next_failing_context(context))
/* NOLINTEND(bugprone-macro-parentheses) */
sl_context *test_next_failing_context(sl_context *previous);
bool test_allocation_failed(void); /* In this run, so far. */

/* A path for `name` in a folder that is removed when the test ends. */
const char *test_path(const char *name);
const char *test_write_file(const char *name, const void *bytes, size_t size);

/* Skips the test, with the reason, unless `path` exists. In CI a missing file is a failure. */
void test_require_file(const char *path);

/* Where tests leave the sl_error of a call: `assert_ok(sl_thing_do(thing, &test_error))`. */
extern sl_error test_error;

#define assert_ok(status) test_check_status(status, SL_OK, "", __FILE__, __LINE__)
/* The call returned `expected`, and test_error holds it with a message that contains `words`. */
#define assert_fails(status, expected, words)                                                      \
    test_check_status(status, expected, words, __FILE__, __LINE__)
/* For a call that returns an object: it gave NULL, and test_error says so. */
#define assert_refused(object, expected, words)                                                    \
    assert_fails((object) ? SL_OK : test_error.status, expected, words)
/* The object itself, after checking that it is not NULL. */
#define MADE(object) test_check_made(object, __FILE__, __LINE__)

#define assert_near(value, expected, tolerance)                                                    \
    test_check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_vec2_near(value, x, y, tolerance)                                                   \
    test_check_vec2(value, sl_vec2_make(x, y), tolerance, __FILE__, __LINE__)
#define assert_vec3_near(value, x, y, z, tolerance)                                                \
    test_check_vec3(value, sl_vec3_make(x, y, z), tolerance, __FILE__, __LINE__)

void test_check_status(sl_status status, sl_status expected, const char *words, const char *file,
                       int line);
__attribute__((returns_nonnull)) void *test_check_made(void *object, const char *file, int line);
void test_check_near(double value, double expected, double tolerance, const char *what,
                     const char *file, int line);
void test_check_vec2(sl_vec2 value, sl_vec2 expected, double tolerance, const char *file, int line);
void test_check_vec3(sl_vec3 value, sl_vec3 expected, double tolerance, const char *file, int line);

/* cmocka leaves a failed test by longjmp, which the analyzer cannot see. */
#ifdef __clang_analyzer__
#undef assert_true
#undef assert_non_null
#undef fail
#define assert_true(condition) ((condition) ? (void)0 : __builtin_abort())
#define assert_non_null(pointer) assert_true(pointer)
#define fail() __builtin_abort()
#endif

#endif
