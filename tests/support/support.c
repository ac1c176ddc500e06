/* The main() of every unit test program. An argument, which may hold `*`, picks tests by name. */
#include "tests/support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_TESTS = 256,
    MOST_PATHS = 64
};

sl_error test_error;

static struct CMUnitTest tests[MOST_TESTS];
static void (*bodies[MOST_TESTS])(void);
static size_t test_count;

static struct heap {
    atomic_long live, calls;
    long failing_call; /* Counted from 1; 0 for none. */
} shared_heap, failing_heap;
static sl_context *contexts[SL_SIMD_NEON + 1][SL_MAX_THREADS + 1];

static char folder[256], paths[MOST_PATHS][512];
static size_t path_count;

static void *counting_reallocate(void *data, void *block, size_t size) {
    struct heap *heap = data;
    if (size == 0) {
        heap->live--;
        free(block);
        return NULL;
    }
    if (++heap->calls == heap->failing_call)
        return NULL;
    heap->live += block == NULL;
    return realloc(block, size);
}

static sl_context *create_context(struct heap *heap, sl_simd simd, int threads) {
    sl_context_options options = SL_CONTEXT_OPTIONS(.simd = simd, .threads = threads,
                                                    .allocator = {counting_reallocate, heap});
    return MADE(sl_context_create(&options, &test_error));
}

sl_context *test_context_with(sl_simd simd, int threads) {
    if (!contexts[simd][threads])
        contexts[simd][threads] = create_context(&shared_heap, simd, threads);
    return contexts[simd][threads];
}

sl_context *test_context(void) {
    return test_context_with(SL_SIMD_AUTO, 2);
}

long test_allocation_count(void) {
    return shared_heap.calls;
}

bool test_allocation_failed(void) {
    return failing_heap.calls >= failing_heap.failing_call;
}

sl_context *test_next_failing_context(sl_context *previous) {
    long call = previous ? failing_heap.failing_call + 1 : 1;
    if (previous) {
        sl_context_destroy(previous);
        if (failing_heap.live)
            fail_msg("%ld blocks leaked when allocation %ld failed", (long)failing_heap.live,
                     call - 1);
        if (!test_allocation_failed())
            return NULL;
    }
    failing_heap = (struct heap){0};
    sl_context *context = create_context(&failing_heap, SL_SIMD_AUTO, 1);
    failing_heap.calls = 0;
    failing_heap.failing_call = call;
    return context;
}

const char *test_path(const char *name) {
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/scanlight-test-XXXXXX", parent ? parent : "/tmp");
        assert_non_null(mkdtemp(folder));
    }
    char *path = paths[path_count++ % MOST_PATHS];
    snprintf(path, sizeof paths[0], "%s/%s", folder, name);
    return path;
}

const char *test_write_file(const char *name, const void *bytes, size_t size) {
    const char *path = test_path(name);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

void test_require_file(const char *path) {
    if (access(path, R_OK) == 0)
        return;
    if (getenv("CI"))
        fail_msg("%s is missing; scripts/packages should install it", path);
    print_message("skipped: %s is missing\n", path);
    skip();
}

void test_check_status(sl_status status, sl_status expected, const char *words, const char *file,
                       int line) {
    if (status == expected &&
        (status == SL_OK || (test_error.status == status && strstr(test_error.message, words))))
        return;
    print_error("expected %s \"%s\", got %s \"%s\"\n", sl_status_name(expected), words,
                sl_status_name(status), status ? test_error.message : "");
    _fail(file, line);
}

void *test_check_made(void *object, const char *file, int line) {
    if (!object) {
        print_error("got NULL: %s\n", test_error.message);
        _fail(file, line);
        abort();
    }
    return object;
}

void test_check_near(double value, double expected, double tolerance, const char *what,
                     const char *file, int line) {
    if (fabs(value - expected) <= tolerance)
        return;
    print_error("%s is %.12g, not within %g of %.12g\n", what, value, tolerance, expected);
    _fail(file, line);
}

void test_check_vec2(sl_vec2 value, sl_vec2 expected, double tolerance, const char *file,
                     int line) {
    test_check_near(value.x, expected.x, tolerance, "x", file, line);
    test_check_near(value.y, expected.y, tolerance, "y", file, line);
}

void test_check_vec3(sl_vec3 value, sl_vec3 expected, double tolerance, const char *file,
                     int line) {
    test_check_near(value.x, expected.x, tolerance, "x", file, line);
    test_check_near(value.y, expected.y, tolerance, "y", file, line);
    test_check_near(value.z, expected.z, tolerance, "z", file, line);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about, (void)kind, (void)walk;
    return remove(path);
}

/* Returns how many blocks were left allocated. */
static long clean_up(void) {
    for (size_t simd = 0; simd < SL_COUNT(contexts); simd++)
        for (size_t threads = 0; threads < SL_COUNT(contexts[0]); threads++)
            sl_context_destroy(contexts[simd][threads]);
    memset(contexts, 0, sizeof contexts);
    if (folder[0])
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    folder[0] = '\0';
    test_error = (sl_error){0};
    return atomic_exchange(&shared_heap.live, 0);
}

static void run_body(void **state) {
    (*(void (**)(void)) * state)();
    long leaked = clean_up();
    if (leaked)
        fail_msg("%ld blocks leaked", leaked);
}

static int clean_up_after_failure(void **state) {
    (void)state;
    clean_up();
    return 0;
}

void test_register(const char *name, void (*body)(void)) {
    if (test_count == MOST_TESTS)
        abort();
    bodies[test_count] = body;
    tests[test_count] =
        (struct CMUnitTest){name, run_body, NULL, clean_up_after_failure, &bodies[test_count]};
    test_count++;
}

int main(int count, char **arguments) {
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    return _cmocka_run_group_tests(arguments[0], tests, test_count, NULL, NULL) != 0;
}
