/* Console fonts, loaded and then drawn in every style. */
#include <scanlight/text.h>

#include "raster/text/fonts/font.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!sl_psf_is_recognized(bytes, size))
        return 0;
    sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
    sl_font *font =
        sl_font_decode(context, bytes, size, &SL_FONT_OPTIONS(.no_system_fallback = true), NULL);
    sl_surface *surface = sl_surface_create(context, 32, 32, SL_FORMAT_A8, NULL);
    sl_canvas *canvas = sl_canvas_create(surface, NULL);
    for (int style = 0; font && style < 4; style++) {
        sl_canvas_draw_text(canvas, 1, 20, "H\uf000é?\t中\uf1ff",
                            &SL_TEXT_OPTIONS(.font = font, .size = 9 * style, .bold = style & 1,
                                             .italic = style & 2));
        sl_canvas_rotate(canvas, style / 2.0);
    }
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    sl_font_destroy(font);
    sl_context_destroy(context);
    return 0;
}
