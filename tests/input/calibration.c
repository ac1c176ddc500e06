#include <string.h>

#include "base/file.h"
#include "input/calibration/file.h"
#include "tests/support/support.h"

#define HEADER "scanlight-calibration 1\n"

static const sl_input_device panel = {
    .name = "Panel \"7\", left", .port = "usb-1", .kinds = SL_DEVICE_TOUCH_SCREEN};

static sl_calibration shifted(double x) {
    return (sl_calibration){sl_affine_translation(x, 0)};
}

/* The shift of the entry that the file has for the device; NaN for none. */
static double shift_in(const char *path, sl_input_device device) {
    sl_calibration_table table = {0};
    sl_calibration_table_load(test_context(), &table, path);
    const sl_calibration *found = sl_calibration_table_find(&table, &device);
    double shift = found ? found->matrix.tx : NAN;
    SL_ARRAY_FINISH(test_context(), &table);
    return shift;
}

static const char *file_of(const char *text) {
    return test_write_file("calibration", text, strlen(text));
}

static void assert_holds(const char *path, const char *expected) {
    size_t size;
    char *text = MADE(sl_file_read(test_context(), path, 1 << 20, &size, &test_error));
    assert_string_equal(text, expected);
    sl_context_free(test_context(), text);
}

TEST(a_fit_recovers_the_map_and_measures_what_is_left) {
    const sl_affine truth = {0.1, -1.2, 1.1, 0.9, 0.05, -0.02};
    sl_vec2 taps[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, targets[4];
    for (int i = 0; i < 4; i++)
        targets[i] = sl_affine_apply(truth, taps[i]);
    sl_affine fit;
    double worst;
    assert_ok(sl_calibration_fit(taps, targets, 3, &fit, &worst, &test_error));
    assert_vec2_near(sl_affine_apply(fit, taps[3]), targets[3].x, targets[3].y, 1e-12);
    assert_near(worst, 0, 1e-12);
    targets[2].x += 0.4; /* Over the corners of a square, a quarter of that stays at each. */
    assert_ok(sl_calibration_fit(taps, targets, 4, &fit, &worst, &test_error));
    assert_near(worst, 0.1, 1e-12);
}

TEST(taps_along_a_line_fit_nothing) {
    sl_vec2 line[] = {{0, 0}, {1, 1}, {2, 2.001}}, spread[] = {{0, 0}, {1, 0}, {0, 1}};
    sl_affine fit;
    assert_fails(sl_calibration_fit(line, spread, 3, &fit, NULL, &test_error), SL_ERROR_GEOMETRY,
                 "one line");
    assert_int_equal(sl_calibration_fit(spread, line, 3, &fit, NULL, NULL), SL_ERROR_GEOMETRY);
    assert_int_equal(sl_calibration_fit(NULL, NULL, 0, &fit, NULL, NULL), SL_ERROR_GEOMETRY);
}

TEST(only_sound_numbers_are_a_calibration) {
    static const char *const bad[] = {"",
                                      "1 0 0 0 1",
                                      "1 0 0 0 1 0 1 800",
                                      "1 0 0 0 1 nan",
                                      "1 0 0 0 1 0 0",
                                      "1 1 0 1 1 0",
                                      "1,0,0,0,1,0",
                                      "1 0 0 0 1 0 1 8 4 0 0",
                                      "1 0 0 0 1 0 1 -8 4"};
    sl_calibration calibration;
    for (size_t i = 0; i < SL_COUNT(bad); i++)
        assert_fails(sl_calibration_parse(bad[i], &calibration, &test_error), SL_ERROR_DATA,
                     "calibration");
}

TEST(the_closest_entry_wins) {
    const char *path = test_path("calibration");
    sl_input_device twin = panel, other = panel;
    twin.port = "usb-2";
    other.name = "Other";
    sl_calibration one = shifted(1), two = shifted(2), three = shifted(3);
    assert_ok(sl_calibration_save(test_context(), path, &panel, &one, &test_error));
    assert_near(shift_in(path, twin), 1, 0); /* The same model, plugged in elsewhere. */
    assert_true(isnan(shift_in(path, other)));
    assert_ok(sl_calibration_save(test_context(), path, &twin, &two, &test_error));
    assert_ok(sl_calibration_save(test_context(), path, NULL, &three, &test_error));
    assert_near(shift_in(path, panel), 1, 0);
    assert_near(shift_in(path, twin), 2, 0);
    assert_near(shift_in(path, other), 3, 0);
    other.kinds = SL_DEVICE_TABLET;
    assert_true(isnan(shift_in(path, other)));
}

TEST(saving_replaces_one_entry_and_keeps_every_other_line) {
    const char *path = file_of(HEADER "# Mine\nnumbers=\"1 0 5 0 1 0\"\nname=broken");
    sl_calibration tslib;
    assert_ok(sl_calibration_parse("2 0 4 0 2 0 4 800 480", &tslib, &test_error));
    assert_ok(sl_calibration_save(test_context(), path, NULL, &tslib, &test_error));
    assert_holds(path, HEADER "# Mine\nname=broken\nnumbers=\"0.5 0 1 0 0.5 0 1 800 480\"\n");
    assert_ok(sl_calibration_save(test_context(), path, NULL, NULL, &test_error));
    assert_holds(path, HEADER "# Mine\nname=broken\n");
}

TEST(a_file_that_is_not_ours_is_never_overwritten) {
    sl_calibration one = shifted(1);
    const char *path = file_of("scanlight-calibration 2\n");
    assert_fails(sl_calibration_save(test_context(), path, NULL, &one, &test_error),
                 SL_ERROR_UNSUPPORTED, "upgrade");
    path = file_of("65536 0 131072 0 65536 0 65536 800 480\n");
    assert_fails(sl_calibration_save(test_context(), path, NULL, &one, &test_error), SL_ERROR_DATA,
                 path);
    assert_near(shift_in(path, panel), 2, 0); /* But tslib's own file is read as it is. */
}

TEST(a_damaged_line_is_named_and_the_rest_is_used) {
    static const char text[] =
        HEADER "\nnumbers=\"1 0\"\nnumbers=\"1 0 4 0 1 0\" # Good\ncolor=red";
    sl_calibration_table table = {0};
    assert_fails(
        sl_calibration_table_parse(test_context(), &table, text, strlen(text), &test_error),
        SL_ERROR_DATA, "line 3: not a calibration");
    assert_fails(sl_calibration_table_parse(test_context(), &table, "", 0, &test_error),
                 SL_ERROR_DATA, "empty");
    assert_int_equal(table.count, 1);
    SL_ARRAY_FINISH(test_context(), &table);
    assert_near(
        shift_in(file_of("\xef\xbb\xbfscanlight-calibration 1\r\nnumbers=\"1 0 4 0 1 0\"\r"),
                 panel),
        4, 0);
}

TEST(the_file_has_a_size_limit) {
    static char text[SL_MAX_CALIBRATION_FILE_SIZE + 1] = HEADER "numbers=\"1 0 4 0 1 0\"";
    size_t used = strlen(text);
    memset(text + used, '\n', sizeof text - used);
    const char *path = test_write_file("largest", text, sizeof text - 1);
    assert_near(shift_in(path, panel), 4, 0);
    sl_calibration one = shifted(1);
    assert_fails(sl_calibration_save(test_context(), path, &panel, &one, &test_error),
                 SL_ERROR_LIMIT, "remove old entries");
    assert_true(isnan(shift_in(test_write_file("too-large", text, sizeof text), panel)));
}
