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
    default: {
        sl_surface *target = random_picture(source->context, 60, 90, SL_FORMAT_ARGB8888, 1);
        assert_ok(sl_surface_supersample(target, stripes, NULL, &SL_SUPERSAMPLE_OPTIONS(.grid = 3),
                                         &test_error));
        return target;
    }
    }
}

TEST(one_thread_gives_the_pixels_of_several) {
    scoped_surface *alone =
        random_picture(test_context_with(SL_SIMD_AUTO, 1), 640, 420, SL_FORMAT_ARGB8888, 1);
    sl_surface shared = *alone;
    shared.context = test_context_with(SL_SIMD_AUTO, 3);
    for (int job = 0; job < 6; job++) {
        scoped_surface *expected = MADE(process(alone, job));
        scoped_surface *result = MADE(process(&shared, job));
        assert_same_bytes(result, expected);
    }
}
