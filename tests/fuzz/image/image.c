/* Any image file. What loads must also survive being saved and loaded again. */
#include <stdlib.h>

#include <scanlight/image.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void check_round_trip(const sl_surface *picture, sl_image_type type) {
    sl_context *context = sl_surface_context(picture);
    size_t size;
    void *bytes = sl_image_encode(picture, &SL_IMAGE_SAVE_OPTIONS(.type = type, .compact = true),
                                  &size, NULL);
    sl_surface *back = sl_image_decode(context, bytes, size, NULL, NULL);
    for (int y = 0; y < sl_surface_height(picture); y++)
        for (int x = y % 7; x < sl_surface_width(picture); x += 7)
            if (!back || sl_surface_get_color(back, x, y) != sl_surface_get_color(picture, x, y))
                abort();
    sl_surface_destroy(back);
    sl_context_free(context, bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
    sl_error error = {SL_OK};
    sl_surface *picture = sl_image_decode(context, bytes, size,
                                          &SL_IMAGE_LOAD_OPTIONS(.max_pixels = 1 << 14), &error);
    if (picture)
        check_round_trip(picture, SL_IMAGE_BMP);
    else if (error.status == SL_OK || !*error.message)
        abort();
    sl_surface_destroy(picture);
    sl_context_destroy(context);
    return 0;
}
