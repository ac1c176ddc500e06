#include "tests/support/support.h"

#include <string.h>

#include "base/text.h"

TEST(utf8_round_trips_at_every_length) {
    const char *text = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80", *end = text + strlen(text);
    const uint32_t characters[] = {'a', 0xe9, 0x20ac, 0x1f600};
    for (int i = 0; i < 4; i++) {
        char bytes[4];
        assert_int_equal(sl_utf8_encode(characters[i], bytes), i + 1);
        assert_memory_equal(bytes, text, i + 1);
        assert_int_equal(sl_utf8_next(&text, end), characters[i]);
    }
}

TEST(overlong_surrogate_and_cut_sequences_are_invalid) {
    const char *bad[] = {"\xc0\x80", "\xed\xa0\x80", "\xe2\x82", "\x80", "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < SL_COUNT(bad); i++)
        assert_false(sl_utf8_is_valid(bad[i], strlen(bad[i])));
    assert_true(sl_utf8_is_valid("\xef\xbf\xbd", 3));
}

TEST(numbers_are_short_and_read_back_exactly) {
    char text[SL_NUMBER_SIZE];
    assert_string_equal(sl_number_format(0.1, text), "0.1");
    sl_random random = {1};
    for (int i = 0; i < 1000; i++) {
        double value = ldexp(sl_random_real(&random, -1, 1) / 3, sl_random_int(&random, -900, 900));
        assert_true(sl_number_parse(sl_number_format(value, text), NULL) == value);
    }
}
