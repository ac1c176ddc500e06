/* Threads never change a pixel. */
#include <scanlight/dither.h>
#include <scanlight/filter.h>

#include "tests/surface/pictures.h"

static void stripes(void *data, const sl_vec2 *points, size_t count, sl_color *colors) {
    (void)data;
    for (size_t i = 0; i < count; i++)
        colors[i] = (int)(points[i].x * points[i].y) % 2 ? WHITE : 0x80ff0000;
}

static sl_surface *process(const sl_surface *source, int job) {
    switch (job) {
    case 0:
        return sl_surface_scale(source, 700, 333, NULL, &test_error);
    case 1:
        return sl_surface_scale(source, 90, 70, NULL, &test_error);
    case 2:
        return sl_surface_blur(source, 3, NULL, &test_error);
    case 3:
        return sl_surface_dither(source, SL_FORMAT_GRAY1, NULL,
                                 &SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER), &test_error);
    case 4:
        return sl_surface_dither(source, SL_FORMAT_INDEXED4, NULL,
                                 &SL_DITHER_OPTIONS(.method = SL_DITHER_NONE), &test_error);
    case 5:
        return sl_surface_scale(source, 639, 419, &SL_FILTER_OPTIONS(.filter = SL_FILTER_BILINEAR),
                                &test_error);
    default: {
        sl_surface *target = random_picture(source->context, 60, 90, SL_FORMAT_ARGB8888, 1);
        assert_ok(sl_surface_supersample(target, stripes, NULL, &SL_SUPERSAMPLE_OPTIONS(.grid = 3),
                                         &test_error));
        return target;
    }
    }
}

/* Noise of every color, in a size that ends in part of a tile, a block, a vector and a byte. */
TEST(error_diffusion_is_the_same_on_any_threads_and_instruction_set) {
    static const sl_format formats[] = {SL_FORMAT_GRAY1, SL_FORMAT_RGB565, SL_FORMAT_ARGB4444,
                                        SL_FORMAT_INDEXED8};
    static const sl_dither methods[] = {SL_DITHER_FLOYD_STEINBERG, SL_DITHER_SERPENTINE,
                                        SL_DITHER_JARVIS, SL_DITHER_ATKINSON};
    scoped_surface *alone =
        random_picture(test_context_with(SL_SIMD_SCALAR, 1), 531, 131, SL_FORMAT_ARGB8888, 1);
    sl_surface shared = *alone;
    shared.context = test_context_with(SL_SIMD_AUTO, 3);
    sl_palette *palette = MADE(sl_palette_create(alone->context, 40, &test_error));
    for (int i = 0; i < 40; i++)
        sl_palette_set(palette, i, 0xff000000u | (uint32_t)i * 0x9e3779b1u);
    for (size_t i = 0; i < SL_COUNT(formats) * SL_COUNT(methods); i++) {
        sl_format format = formats[i % SL_COUNT(formats)];
        sl_dither_options options = SL_DITHER_OPTIONS(.method = methods[i / SL_COUNT(formats)]);
        const sl_palette *colors = format == SL_FORMAT_INDEXED8 ? palette : NULL;
        scoped_surface *expected =
            MADE(sl_surface_dither(alone, format, colors, &options, &test_error));
        scoped_surface *result =
            MADE(sl_surface_dither(&shared, format, colors, &options, &test_error));
        assert_same_bytes(result, expected);
    }
    sl_palette_destroy(palette);
}

TEST(one_thread_gives_the_pixels_of_several) {
    scoped_surface *alone =
        random_picture(test_context_with(SL_SIMD_AUTO, 1), 640, 420, SL_FORMAT_ARGB8888, 1);
    sl_surface shared = *alone;
    shared.context = test_context_with(SL_SIMD_AUTO, 3);
    for (int job = 0; job < 7; job++) {
        scoped_surface *expected = MADE(process(alone, job));
        scoped_surface *result = MADE(process(&shared, job));
        assert_same_bytes(result, expected);
    }
}
