#include "tests/support/support.h"

#include <string.h>

#include "base/memory.h"

TEST(sizes_that_overflow_are_refused) {
    assert_null(sl_allocate(test_context(), SIZE_MAX / 2, 4));
    sl_arena arena = {.context = test_context()};
    assert_null(sl_arena_allocate(&arena, SIZE_MAX, 1));
}

TEST(array_keeps_its_items_when_growing_fails) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        SL_ARRAY(size_t) array = {0};
        while (array.count < 100 && SL_ARRAY_PUSH(context, &array, array.count))
            continue;
        assert_int_equal(array.count < 100, test_allocation_failed());
        for (size_t i = 0; i < array.count; i++)
            assert_int_equal(array.items[i], i);
        SL_ARRAY_FINISH(context, &array);
    }
}

TEST(arena_blocks_are_aligned_apart_and_reused_after_reset) {
    sl_arena arena = {.context = test_context()};
    long allocations[2];
    for (int frame = 0; frame < 2; frame++) {
        uint8_t *blocks[200];
        for (int i = 0; i < 200; i++) {
            blocks[i] = memset(MADE(sl_arena_allocate(&arena, i + 1, 37)), i, (size_t)(i + 1) * 37);
            assert_int_equal((uintptr_t)blocks[i] % 32, 0);
        }
        for (int i = 0; i < 200; i++)
            assert_true(blocks[i][0] == i && blocks[i][i * 37 + 36] == i);
        sl_arena_reset(&arena);
        allocations[frame] = test_allocation_count();
    }
    assert_int_equal(allocations[0], allocations[1]);
    sl_arena_finish(&arena);
}
