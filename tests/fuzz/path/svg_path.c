/* Path data that is refused leaves the path empty. The rest is drawn, and leaves no cell behind. */
#include <stdlib.h>
#include <string.h>

#include <scanlight/canvas.h>

enum {
    SIDE = 40
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void draw(sl_canvas *canvas, const sl_path *path, size_t variant) {
    sl_canvas_set_antialias(canvas, (sl_antialias)(variant % 3));
    sl_canvas_fill_path(canvas, path, (sl_fill_rule)(variant % 2));
    sl_canvas_set_stroke(
        canvas, &SL_STROKE_OPTIONS(.width = 5, .cap = variant / 2 % 3, .join = variant / 6 % 3,
                                   .dashes = (double[]){7, 3, 0}, .dash_count = variant % 4));
    sl_canvas_draw_path(canvas, path);
    sl_path_contains(path, sl_path_bounds(path).min, SL_FILL_NONZERO);
}

static void check_next_shape(sl_canvas *canvas, sl_path *path) {
    sl_path_clear(path);
    sl_path_add_rect(path, 0, 0, SIDE, SIDE);
    sl_canvas_clear(canvas, 0);
    sl_canvas_fill_path(canvas, path, SL_FILL_EVEN_ODD);
    const uint8_t *alpha = sl_surface_pixels(sl_canvas_surface(canvas));
    for (int i = 0; i < SIDE * SIDE; i++)
        if (alpha[i] != 255)
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    uint8_t pixels[SIDE * SIDE] = {0};
    char *data = strndup((const char *)bytes, size);
    sl_context *context = sl_context_create(NULL, NULL);
    sl_surface *surface = sl_surface_wrap(context, pixels, SIDE, SIDE, SIDE, SL_FORMAT_A8, NULL);
    sl_canvas *canvas = sl_canvas_create(surface, NULL);
    sl_path *path = sl_path_create(context, NULL);
    sl_error error;
    size_t count = 0;
    if (sl_path_add_svg(path, data, &error) == SL_OK)
        draw(canvas, path, size);
    else
        sl_path_verbs(path, &count);
    if (count || sl_path_status(path, NULL) != SL_OK)
        abort();
    check_next_shape(canvas, path);
    sl_path_destroy(path);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    sl_context_destroy(context);
    free(data);
    return 0;
}
