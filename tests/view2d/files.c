#include "tests/view2d/scene.h"

#include <string.h>

#include "base/file.h"

#define START "scanlight-picture 1\nsegment 1 0 0 0 #00000000 1 0 0 0 1 0\n"

static char *read_text(const char *path) {
    size_t size;
    return MADE(sl_file_read(test_context(), path, 1 << 24, &size, &test_error));
}

static sl_picture *decode(const char *text) {
    return sl_picture_decode(test_context(), text, strlen(text), &test_error);
}

static void fill_at_random(sl_context *context, scene *s, int count) {
    sl_random random = {2};
    for (int name = count; name-- > 0;) {
        random_drawing(context, s->file, &random);
        scene_add(s, name);
        assert_ok(sl_picture_set_transform(s->picture, name, random_placement(&random), NULL));
        assert_ok(sl_picture_set_priority(s->picture, name, name % 3 - 1, NULL));
        assert_ok(sl_picture_set_color(s->picture, name, sl_random_bits(&random), NULL));
        assert_ok(sl_picture_set_flags(s->picture, name, 1u << name % 4, name % 5 == 0, NULL));
    }
    /* The oldest segment calls the newest, so the file cannot list them by age. */
    sl_display_file_call(s->file, 1, sl_affine_scaling(0.1, 0.1));
    assert_ok(sl_picture_append(s->picture, count - 1, s->file, &test_error));
}

TEST(saving_and_loading_loses_nothing) {
    scene s = scene_open(test_context(), NULL);
    fill_at_random(test_context(), &s, 80);
    assert_ok(sl_picture_save(s.picture, test_path("first"), &test_error));
    scene loaded = scene_open(
        test_context(), MADE(sl_picture_load(test_context(), test_path("first"), &test_error)));
    scene_add_box(&loaded, 99, BOX(0, 0, 50, 50), RED);
    sl_display_file_clear(s.file);
    scene_add_box(&s, 99, BOX(0, 0, 50, 50), RED);
    assert_int_equal(scene_color(&s, 9, 9), scene_color(&loaded, 9, 9));
    assert_true(same_pixels(s.surface, loaded.surface));
    assert_ok(sl_picture_save(s.picture, test_path("first"), &test_error));
    assert_ok(sl_picture_save(loaded.picture, test_path("second"), &test_error));
    char *first = read_text(test_path("first")), *second = read_text(test_path("second"));
    assert_string_equal(first, second);
    sl_context_free(test_context(), first);
    sl_context_free(test_context(), second);
    scene_close(&s);
    scene_close(&loaded);
}

TEST(version_1_keeps_its_form_to_the_bit_and_the_byte) {
    static const char text[] = "scanlight-picture 1\n"
                               "segment 7 3 -2 6 #ff000080 1 0 0.30000000000000004 -0 1 0\n"
                               "  fill-color #00ff00ff\n"
                               "  box 10 10 20 20 0\n"
                               "  text 0 0 0 0 0 0 0 0 0 0 0 \"é \\\"a\\\\\\n\\x0d\\xff\"\n"
                               "  image 30 30 40 40 1 1 1 \"0000ffff\"\n"
                               "end\n";
    scene s = scene_open(test_context(), MADE(decode(text)));
    assert_ok(sl_picture_save(s.picture, test_path("again"), &test_error));
    char *again = read_text(test_path("again"));
    assert_string_equal(again, text);
    sl_context_free(test_context(), again);
    assert_ok(sl_picture_set_flags(s.picture, 7, SL_SEGMENT_HIGHLIGHTED, false, &test_error));
    assert_int_equal(scene_color(&s, 15, 15), GREEN);
    assert_int_equal(scene_color(&s, 35, 35), BLUE);
    scene_close(&s);
}

TEST(files_from_other_editors_load) {
    scene s = scene_open(test_context(),
                         MADE(decode("\xef\xbb\xbf# A note\r\nscanlight-picture 1\r\n\r\n"
                                     "segment\t1 0 0 0 #00000000 1 0 0 0 1 0 \r\n"
                                     "fill-color #FF0000FF\r\nbox 0 0 1e1 +10 0\r\nend")));
    assert_int_equal(scene_color(&s, 5, 5), RED);
    scene_close(&s);
}

TEST(damaged_files_are_refused_with_line_and_cause) {
    static const char *const cases[][2] = {
        {"", "line 1: the file stops"},
        {"<svg/>", "not a picture file"},
        {"scanlight-picture 1\nbox 0 0 1 1 0\nend", "line 2: box is outside"},
        {START "box 0 0 1 1 0\n", "stops before its end"},
        {START "blob\nend", "line 3: \"blob\" is no command"},
        {START "box 0 0 1,5 1 0\nend", "\"1,5\" is not a number"},
        {START "box 0 0 1 1\nend", "box has 4 values"},
        {START "box 0 0 nan 1 0\nend", "value 3 of box"},
        {START "polygon 0 0 1\nend", "steps of 2"},
        {START "marker 0 0 8 1\nend", "whole number from 0 to 7"},
        {START "fill-color red\nend", "not a color"},
        {START "font \"a\nend", "closing quote"},
        {START "font \"\\x00\"\nend", "NUL"},
        {START "font \"caf\xe9\"\nend", "UTF-8"},
        {START "path 0 0 \"MC\"\nend", "verbs"},
        {START "image 0 0 1 1 0 2 1 \"00000000\"\nend", "number of pixels"},
        {START "call 1 1 0 0 0 1 0\nend", "line 3: there is no segment 1"},
        {START "segment 1 1 0 0 #00000000 1 0 0 0 1 0\n\nend", "line 3: there is a segment 1"},
        {START "end\nend", "follows the end"},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++)
        assert_refused(decode(cases[i][0]), SL_ERROR_DATA, cases[i][1]);
    assert_refused(decode("scanlight-picture 2\nend"), SL_ERROR_UNSUPPORTED, "version 2");
    assert_refused(
        sl_picture_decode(test_context(), "", SL_MAX_PICTURE_FILE_SIZE + 1u, &test_error),
        SL_ERROR_LIMIT, "1024 MiB");
    assert_refused(sl_picture_load(test_context(), test_write_file("bad", "x", 1), &test_error),
                   SL_ERROR_DATA, "bad: line 1");
}

TEST(svg_keeps_text_as_text_and_never_as_markup) {
    scene s = scene_open(test_context(), NULL);
    sl_display_file_set_font(s.file, "a'\"><b");
    sl_display_file_text(s.file, V2(5, 50), "</text>&é\x01\xff\nsecond", NULL);
    sl_display_file_set_fill_color(s.file, SL_RGBA(255, 0, 0, 51));
    sl_display_file_polygon(s.file, (sl_vec2[]){{1, 2}, {3.5, 4}, {0, 9}}, 3);
    sl_display_file_text(s.file, V2(5000, 50), "out of view", NULL);
    scene_add(&s, 4);
    assert_ok(sl_picture_export_svg(s.picture, &s.view, test_path("out.svg"), &test_error));
    char *svg = read_text(test_path("out.svg"));
    assert_non_null(strstr(svg, "<g id=\"segment4\">"));
    assert_non_null(strstr(svg, "y=\"0\">&#60;/text&#62;&#38;é\xef\xbf\xbd\xef\xbf\xbd</tspan>"));
    assert_non_null(strstr(svg, ">second</tspan></text>"));
    assert_non_null(strstr(svg, "font-family=\"'a\\'&#34;&#62;&#60;b',sans-serif\""));
    assert_non_null(strstr(svg, "d=\"M1 2L3.5 4L0 9Z\" fill=\"#ff0000\" fill-opacity=\"0.2\""));
    assert_null(strstr(svg, "out of view"));
    sl_context_free(test_context(), svg);
    assert_fails(sl_picture_export_svg(s.picture, &s.view, test_path("no/out.svg"), &test_error),
                 SL_ERROR_NOT_FOUND, "out.svg");
    scene_close(&s);
}

static sl_status use_fully(sl_context *context, sl_picture *picture, const sl_picture_view *view,
                           const char *path) {
    sl_surface *surface = sl_surface_create(context, 60, 60, SL_FORMAT_XRGB8888, NULL);
    sl_canvas *canvas = surface ? sl_canvas_create(surface, NULL) : NULL;
    sl_pick pick;
    sl_status status = canvas ? sl_picture_set_view(picture, 0, view, NULL) : SL_ERROR_MEMORY;
    if (status == SL_OK)
        status = sl_picture_redraw(picture, canvas, NULL);
    assert_true(!canvas || (status == SL_OK) == (sl_picture_damage(picture)->count == 0));
    if (status == SL_OK)
        status = sl_picture_pick(picture, V2(30, 30), 9, &pick, NULL);
    if (status == SL_OK)
        status = sl_picture_save(picture, path, NULL);
    if (status == SL_OK)
        status = sl_picture_export_svg(picture, view, path, NULL);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    return status;
}

TEST(running_out_of_memory_anywhere_is_reported_and_leaks_nothing) {
    static const char text[] = START "ellipse 30 30 5 5\nmarker 3 3 4 2\n"
                                     "segment 2 1 0 0 #00000000 1 0 0 0 1 0\n"
                                     "call 1 1 0 0 0 1 0\nimage 0 0 9 9 0 1 1 \"0000ffff\"\nend";
    sl_picture_view view = SL_PICTURE_VIEW(.viewport = {BOX(0, 0, 60, 60), {0, 0, 60, 60}});
    const char *path = test_path("out");
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_picture *picture = sl_picture_decode(context, text, strlen(text), &test_error);
        sl_status status = picture ? use_fully(context, picture, &view, path) : test_error.status;
        assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        sl_picture_destroy(picture);
    }
}
