#include "tests/support/support.h"

#include <signal.h>
#include <stdlib.h>

#include "base/context.h"
#include "base/error.h"

struct tally {
    sl_context *context;
    atomic_int runs[500], inside[4], overlaps, unblocked;
};

static void count_run(void *data, size_t index, int worker) {
    struct tally *tally = data;
    tally->overlaps += tally->inside[worker]++;
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    tally->unblocked += worker > 0 && !sigismember(&mask, SIGINT);
    tally->runs[index]++;
    tally->inside[worker]--;
}

TEST(parallel_for_runs_each_index_once_on_workers_that_take_no_signals) {
    for (size_t count = 0; count <= 500; count += 1 + count / 8) {
        struct tally tally = {0};
        sl_parallel_for(test_context_with(SL_SIMD_AUTO, 4), count, count_run, &tally);
        for (size_t i = 0; i < SL_COUNT(tally.runs); i++)
            assert_int_equal(tally.runs[i], i < count);
        assert_int_equal(tally.overlaps, 0);
        assert_int_equal(tally.unblocked, 0);
    }
}

static void run_nested(void *data, size_t index, int worker) {
    (void)index, (void)worker;
    struct tally *tally = data;
    sl_parallel_for(tally->context, 10, count_run, tally);
}

TEST(parallel_for_inside_a_task_does_not_deadlock) {
    struct tally tally = {.context = test_context()};
    sl_parallel_for(tally.context, 20, run_nested, &tally);
    assert_int_equal(tally.runs[9], 20);
}

TEST(environment_overrides_detection_and_code_overrides_the_environment) {
    setenv("SCANLIGHT_SIMD", "scalar", 1);
    setenv("SCANLIGHT_THREADS", "5", 1);
    assert_int_equal(sl_context_simd(test_context_with(SL_SIMD_AUTO, 0)), SL_SIMD_SCALAR);
    assert_int_equal(sl_context_threads(test_context_with(SL_SIMD_AUTO, 0)), 5);
    assert_int_equal(sl_context_threads(test_context_with(SL_SIMD_AUTO, 3)), 3);

    setenv("SCANLIGHT_THREADS", "many", 1);
    assert_refused(sl_context_create(NULL, &test_error), SL_ERROR_ARGUMENT, "SCANLIGHT_THREADS");
    setenv("SCANLIGHT_SIMD", "mmx", 1);
    assert_refused(sl_context_create(NULL, &test_error), SL_ERROR_ARGUMENT, "use scalar");
    unsetenv("SCANLIGHT_SIMD");
    unsetenv("SCANLIGHT_THREADS");
}

TEST(options_from_older_and_newer_programs_are_read) {
    struct ours {
        size_t struct_size;
        size_t first, second;
    } ours;
    size_t older[] = {2 * sizeof(size_t), 7, 99}, newer[] = {4 * sizeof(size_t), 7, 8, 0};

    assert_ok(sl_options_read(&ours, sizeof ours, older, &test_error));
    assert_true(ours.first == 7 && ours.second == 0);
    assert_ok(sl_options_read(&ours, sizeof ours, newer, &test_error));
    assert_int_equal(ours.second, 8);
    newer[3] = 1;
    assert_fails(sl_options_read(&ours, sizeof ours, newer, &test_error), SL_ERROR_UNSUPPORTED,
                 "upgrade");
    older[0] = 0;
    assert_fails(sl_options_read(&ours, sizeof ours, older, &test_error), SL_ERROR_ARGUMENT,
                 "macro");
}

TEST(error_messages_stay_on_one_line) {
    sl_error_set(&test_error, SL_ERROR_DATA, "bad word \"%s\"", "a\n\033b");
    sl_error_prefix(&test_error, "file:%d", 3);
    assert_string_equal(test_error.message, "file:3: bad word \"a??b\"");
}
