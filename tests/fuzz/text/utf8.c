/* Any bytes as text, after three that choose the options. */
#include <stdlib.h>
#include <string.h>

#include <scanlight/text.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Kept from run to run, so that the caches fill up and are emptied. */
static sl_canvas *canvas;
static sl_font *font;

static void finish(void) {
    sl_context *context = sl_canvas_context(canvas);
    sl_surface *surface = sl_canvas_surface(canvas);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    sl_font_destroy(font);
    sl_context_destroy(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!canvas) {
        sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
        canvas = sl_canvas_create(sl_surface_create(context, 64, 48, SL_FORMAT_RGB565, NULL), NULL);
        font = sl_font_load(context, "sans", NULL, NULL);
        atexit(finish);
    }
    if (size < 3)
        return 0;
    sl_text_options options =
        SL_TEXT_OPTIONS(.font = bytes[0] & 1 ? font : NULL, .bold = bytes[0] & 2,
                        .monospace = bytes[0] & 4, .wrap = bytes[0] & 8, .ellipsize = bytes[0] & 16,
                        .direction = (bytes[0] >> 6) % 3, .size = bytes[1] % 32,
                        .letter_spacing = (bytes[1] >> 5) - 3, .align = bytes[2] % 4);
    char *text = strndup((const char *)bytes + 3, size - 3);
    sl_canvas_set_antialias(canvas, bytes[0] & 32 ? SL_ANTIALIAS_NONE : SL_ANTIALIAS_AREA);
    sl_canvas_draw_text_box(canvas, (sl_rect){-2, -2, bytes[2], 60}, text, &options);
    free(text);
    if (sl_canvas_status(canvas, NULL) != SL_OK)
        abort();
    return 0;
}
