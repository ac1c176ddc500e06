#include "base/text_file.h"

#include <string.h>

#include "tests/support/support.h"

static void check_reads_as(const char *bytes, size_t size, const char *expected) {
    const char *path = test_write_file("text", bytes, size);
    char *text = MADE(sl_text_file_read(test_context(), path, 100, &size, &test_error));
    assert_string_equal(text, expected);
    assert_int_equal(size, strlen(expected));
    sl_context_free(test_context(), text);
}

#define assert_reads_as(literal, expected) check_reads_as(literal, sizeof(literal) - 1, expected)

TEST(every_line_end_becomes_a_newline) {
    assert_reads_as("a\r\nb\rc\n\r\nd\r", "a\nb\nc\n\nd\n");
    assert_reads_as("", "");
}

TEST(byte_order_mark_is_dropped) {
    assert_reads_as("\xef\xbb\xbfx\n", "x\n");
}

TEST(utf16_is_read_in_both_orders_with_and_without_a_mark) {
    assert_reads_as("\xff\xfex\0\xac\x20\r\0\n\0", "x€\n");
    assert_reads_as("\xfe\xff\0x\x20\xac", "x€");
    assert_reads_as("x\0y\0", "xy");
    assert_reads_as("\0x\0y", "xy");
}

TEST(surrogates_pair_up_and_a_lone_one_is_replaced) {
    assert_reads_as("\xff\xfe\x3d\xd8\x00\xde", "\xf0\x9f\x98\x80");
    assert_reads_as("\xff\xfe\x3d\xd8x\0", "\xef\xbf\xbdx");
}
