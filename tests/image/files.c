/* Image files made by hand or by ourselves. tests/cli/test_images.py has those of other programs.
 */
#include <stdio.h>
#include <unistd.h>

#include <scanlight/image.h>

#include "tests/surface/pictures.h"

#define BYTES(text) text, sizeof(text) - 1
#define DECODE(text) sl_image_decode(test_context(), BYTES(text), NULL, &test_error)

static const sl_image_type written[] = {SL_IMAGE_BMP, SL_IMAGE_PPM,
#if SL_HAVE_PNG
                                        SL_IMAGE_PNG
#endif
};

static uint8_t *encoded(const sl_surface *picture, sl_image_type type, bool compact, size_t *size) {
    return MADE(sl_image_encode(picture, &SL_IMAGE_SAVE_OPTIONS(.type = type, .compact = compact),
                                size, &test_error));
}

static sl_surface *round_trip(const sl_surface *picture, sl_image_type type, bool compact) {
    size_t size;
    uint8_t *bytes = encoded(picture, type, compact, &size);
    assert_int_equal(sl_image_detect(bytes, 16 < size ? 16 : size), type);
    sl_surface *back = MADE(sl_image_decode(test_context(), bytes, size, NULL, &test_error));
    sl_context_free(test_context(), bytes);
    return back;
}

TEST(every_format_survives_every_kind_of_file) {
    FOR_EACH_FORMAT (format) {
        scoped_surface *picture = random_picture(test_context(), 13 + (int)number, 3, format, 8);
        scoped_surface *over_black =
            MADE(sl_surface_convert(picture, SL_FORMAT_XRGB8888, &test_error));
        for (size_t i = 0; i < SL_COUNT(written); i++) {
            scoped_surface *back = round_trip(picture, written[i], number % 2);
            assert_int_equal(
                picture_distance(back, written[i] == SL_IMAGE_PPM ? over_black : picture), 0);
            if (format == SL_FORMAT_ARGB8888_STRAIGHT && written[i] != SL_IMAGE_PPM)
                assert_same_bytes(back, picture);
        }
    }
    scoped_surface *grays = random_picture(test_context(), 11, 3, SL_FORMAT_GRAY16, 1);
    scoped_surface *bits = random_picture(test_context(), 11, 3, SL_FORMAT_GRAY1, 1);
    scoped_surface *grays_back = round_trip(grays, SL_IMAGE_PGM, false);
    scoped_surface *bits_back = round_trip(bits, SL_IMAGE_PBM, false);
    assert_int_equal(picture_distance(grays, grays_back) + picture_distance(bits, bits_back), 0);
}

TEST(indexed_stays_indexed_even_past_the_end_of_its_palette) {
    scoped_surface *picture = random_picture(test_context(), 40, 9, SL_FORMAT_INDEXED8, 2);
    assert_ok(sl_palette_resize(picture->palette, 5, &test_error));
    sl_palette_set(picture->palette, 3, BLACK);
    for (size_t i = 0; i < SL_COUNT(written); i += 2) {
        scoped_surface *back = round_trip(picture, written[i], false);
        assert_same_bytes(back, picture);
        assert_int_equal(picture_distance(back, picture), 0);
    }
}

TEST(worked_example_of_run_lengths) {
    uint8_t pairs[8] = {0}, bytes[600] = {0};
    assert_int_equal(sl_run_length_decode(BYTES("\x09\x08\x01\x04\x03\x05"), bytes, sizeof bytes),
                     13);
    assert_memory_equal(bytes, ((uint8_t[]){8, 8, 8, 8, 8, 8, 8, 8, 8, 4, 5, 5, 5, 0}), 14);
    assert_int_equal(sl_run_length_encode(bytes, sizeof bytes, pairs, 7), 12);
    assert_memory_equal(pairs, "\x09\x08\x01\x04\x03\x05\xff\0", 8);
    assert_int_equal(sl_run_length_decode(BYTES("\xff\x01\x02"), NULL, 0), 255);
}

TEST(bmp_runs_round_trip_and_are_smaller) {
    sl_random random = {3};
    for (int round = 0; round < 20; round++) {
        int width = sl_random_int(&random, 200, 700);
        scoped_surface *picture =
            flat_picture(width, 4, round % 2 ? SL_FORMAT_INDEXED4 : SL_FORMAT_INDEXED8, BLACK);
        for (int i = 0; i < 2 * width;) {
            uint32_t value = sl_random_bits(&random);
            for (int run = sl_random_int(&random, 1, round / 2 + 1); run > 0; run--, i++)
                sl_surface_set_value(picture, i % width, i / width, value);
        }
        size_t size;
        uint8_t *bytes = encoded(picture, SL_IMAGE_BMP, true, &size);
        assert_int_equal(bytes[30], round % 2 ? 2 : 1);
        sl_context_free(test_context(), bytes);
        scoped_surface *back = round_trip(picture, SL_IMAGE_BMP, true);
        assert_int_equal(picture_distance(back, picture), 0);
    }
}

/* A 4 by 3 RLE4 file with two palette entries. */
#define RLE4_HEADER                                                                                \
    "BM\0\0\0\0\0\0\0\0\x3e\0\0\0\x28\0\0\0\4\0\0\0\3\0\0\0\1\0\4\0\2\0\0\0"                       \
    "\0\0\0\0\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\0"

TEST(bmp_runs_jump_alternate_and_stop_at_the_edge) {
    scoped_surface *picture = MADE(DECODE(RLE4_HEADER "\x09\x12\0\0\0\2\1\1\0\3\x34\x50\0\1"));
    assert_memory_equal(sl_surface_row(picture, 2), "\1\2\1\2", 4);
    assert_memory_equal(sl_surface_row(picture, 1), "\0\0\0\0", 4);
    assert_memory_equal(sl_surface_row(picture, 0), "\0\3\4\5", 4);
    assert_refused(DECODE(RLE4_HEADER "\x04\x12\0\0\0\7\x11"), SL_ERROR_DATA, "truncated");
}

/* An RLE4 file that leaves every pixel blank, in `size` bytes of codes. */
static sl_surface *decode_blank_runs(uint32_t width, uint32_t height, size_t size) {
    static uint8_t bytes[sizeof RLE4_HEADER + 17000] = RLE4_HEADER "\0\1";
    memcpy(bytes + 18, (uint32_t[]){width, height}, 8);
    return sl_image_decode(test_context(), bytes, sizeof RLE4_HEADER - 1 + size, NULL, &test_error);
}

TEST(a_few_bytes_cannot_claim_a_huge_picture) {
    (void)test_context();
    long allocations = test_allocation_count();
    assert_refused(decode_blank_runs(16384, 16384, 2), SL_ERROR_DATA, "too little data");
    assert_refused(decode_blank_runs(4096, 4097, 4 * 4097 - 1), SL_ERROR_DATA, "too little data");
    /* Arithmetic coding, 16384 on a side. */
    if (SL_HAVE_JPEG)
        assert_refused(DECODE("\xff\xd8\xff\xc9\0\x0b\x08\x40\0\x40\0\1\1\x11\0"
                              "\xff\xda\0\x08\1\1\0\0\x3f\0\xff\xd9"),
                       SL_ERROR_DATA, "too little data");
    assert_int_equal(test_allocation_count(), allocations);
    sl_surface_destroy(MADE(decode_blank_runs(4096, 4096, 2)));
    sl_surface_destroy(MADE(decode_blank_runs(4096, 4097, 4 * 4097)));
}

TEST(netpbm_in_text_and_in_sixteen_bits) {
    scoped_surface *bits = MADE(DECODE("P1# packed digits\n3 1 01\n0"));
    assert_memory_equal(bits->pixels, "\xff\0\xff", 3);
    scoped_surface *grays = MADE(DECODE("\xef\xbb\xbfP2\r\n# by hand\r\n2 1\r\n4\r\n1 #one\r\n 4"));
    assert_memory_equal(grays->pixels, "\x40\xff", 2);
    scoped_surface *colors = MADE(DECODE("P3 1 1 1000 1000 500 0\n"));
    assert_int_equal(sl_surface_get_color(colors, 0, 0), 0xffff8000);
    scoped_surface *deep = MADE(DECODE("P6 1 1 65535\n\xff\xff\x80\x80\x01\x00"));
    assert_int_equal(sl_surface_get_color(deep, 0, 0), 0xffff8001);
    scoped_surface *spaces = MADE(DECODE("P5 2 1 255\n\n#"));
    assert_memory_equal(spaces->pixels, "\n#", 2);

    assert_refused(DECODE("P2 2 1 4 1 5"), SL_ERROR_DATA, "above its maximum");
    assert_refused(DECODE("P2 2 1 4 1 x"), SL_ERROR_DATA, "number is missing");
    assert_refused(DECODE("P5 1 1 0\n1"), SL_ERROR_DATA, "maximum");
    assert_refused(DECODE("P5 0 1 1\n1"), SL_ERROR_DATA, "no pixels");
    assert_refused(DECODE("GIF89a"), SL_ERROR_DATA, "PNG, JPEG, BMP or PNM");
    assert_refused(DECODE(""), SL_ERROR_DATA, "empty");
}

TEST(a_file_cut_anywhere_is_refused_before_any_allocation) {
    scoped_surface *picture = random_picture(test_context(), 8, 5, SL_FORMAT_INDEXED4, 4);
    for (size_t i = 0; i < SL_COUNT(written); i++) {
        size_t size;
        uint8_t *bytes = encoded(picture, written[i], false, &size);
        long allocations = test_allocation_count();
        for (size_t cut = 4; cut < size; cut++)
            assert_refused(sl_image_decode(test_context(), bytes, cut, NULL, &test_error),
                           SL_ERROR_DATA, "truncated");
        assert_int_equal(test_allocation_count(), allocations);
        sl_context_free(test_context(), bytes);
    }
}

TEST(sizes_are_checked_before_any_allocation) {
    sl_context *context = test_context();
    long allocations = test_allocation_count();
    assert_refused(DECODE("P6 16385 1 255\n"), SL_ERROR_LIMIT, "16384");
    assert_refused(DECODE("P6 99999999999999999999999 1 255\n"), SL_ERROR_LIMIT, "16384");
    assert_refused(DECODE("P6 16384 16384 255\n"), SL_ERROR_DATA, "truncated");
    assert_refused(sl_image_decode(context, BYTES("P5 2 2 255\nabcd"),
                                   &SL_IMAGE_LOAD_OPTIONS(.max_pixels = 3), &test_error),
                   SL_ERROR_LIMIT, "3 pixels");
    if (SL_HAVE_PNG)
        assert_refused(DECODE("\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\x40\0\0\0\x40\0\x08\x06\0\0\0crc"
                              ".\0\0\0\0IENDcrc."),
                       SL_ERROR_DATA, "too little data");

    const char *path = test_write_file("huge.ppm", BYTES("P6 20000 20000 255\n"));
    assert_int_equal(truncate(path, 900 << 20), 0);
    assert_refused(sl_image_load(context, path, NULL, &test_error), SL_ERROR_LIMIT,
                   "huge.ppm: a picture of 20000x20000");
    path = test_write_file("long.pgm", BYTES("P5 99 99 255\n"));
    assert_int_equal(truncate(path, SL_MAX_IMAGE_FILE_SIZE + 1), 0);
    assert_refused(sl_image_load(context, path, NULL, &test_error), SL_ERROR_LIMIT,
                   "long.pgm is larger");
    assert_refused(sl_image_load(context, "/dev/zero", NULL, &test_error), SL_ERROR_DATA,
                   "not an image");
    assert_int_equal(test_allocation_count(), allocations);

    scoped_surface *small = MADE(sl_image_decode(
        context, BYTES("P5 2 2 255\nabcd"),
        &SL_IMAGE_LOAD_OPTIONS(.max_pixels = 4, .format = SL_FORMAT_RGB565), &test_error));
    assert_true(small->format == SL_FORMAT_RGB565);
}

TEST(saving_goes_by_the_name_and_loading_by_the_content) {
    scoped_surface *picture = random_picture(test_context(), 5, 5, SL_FORMAT_XRGB8888, 1);
    const char *path = test_path("picture.BMP"), *misnamed = test_path("picture.png");
    assert_ok(sl_image_save(picture, path, NULL, &test_error));
    assert_fails(
        sl_image_save(picture, path, &SL_IMAGE_SAVE_OPTIONS(.type = SL_IMAGE_JPEG), &test_error),
        SL_ERROR_UNSUPPORTED, "PNG, BMP or PNM");
    assert_int_equal(rename(path, misnamed), 0);
    scoped_surface *back = MADE(sl_image_load(test_context(), misnamed, NULL, &test_error));
    assert_same_bytes(back, picture);
    assert_fails(sl_image_save(picture, test_path("picture.gif"), NULL, &test_error),
                 SL_ERROR_ARGUMENT, ".png");
    assert_refused(sl_image_load(test_context(), path, NULL, &test_error), SL_ERROR_NOT_FOUND,
                   "picture.BMP");
}

TEST(a_full_disk_is_reported) {
    test_require_file("/dev/full");
    scoped_surface *picture = random_picture(test_context(), 80, 80, SL_FORMAT_XRGB8888, 1);
    for (size_t i = 0; i < SL_COUNT(written); i++)
        assert_fails(sl_image_save(picture, "/dev/full", &SL_IMAGE_SAVE_OPTIONS(.type = written[i]),
                                   &test_error),
                     SL_ERROR_IO, "disk is full");
}

TEST(allocation_failure_is_reported) {
    scoped_surface *original = random_picture(test_context(), 8, 5, SL_FORMAT_INDEXED4, 4);
    for (size_t i = 0; i < SL_COUNT(written); i++) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_surface picture = *original;
            picture.context = context;
            size_t size;
            void *bytes = sl_image_encode(&picture, &SL_IMAGE_SAVE_OPTIONS(.type = written[i]),
                                          &size, &test_error);
            scoped_surface *back =
                bytes ? sl_image_decode(context, bytes, size, NULL, &test_error) : NULL;
            assert_made_unless_starved(back);
            sl_context_free(context, bytes);
        }
    }
}
