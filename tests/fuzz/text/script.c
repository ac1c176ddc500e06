/* Drawing scripts, arriving a few bytes at a time. They may not read files, and never wait. */
#include "tools/commands/draw/script.h"

#include "base/numeric.h"
#include "tools/commands/draw/line_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static sl_context *context;
    if (!context)
        context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
    sl_surface *surface = sl_surface_create(
        context, 40, 30, size % 2 ? SL_FORMAT_INDEXED8 : SL_FORMAT_XRGB8888, NULL);
    sl_canvas *canvas = sl_canvas_create(surface, NULL);
    sl_error error;
    struct script *script = script_create(canvas, &error);
    struct line_reader reader = {.context = context};
    for (size_t at = 0, piece; !reader.ended; at += piece) {
        piece = SL_MIN(size - at, 1 + at % 7);
        line_reader_feed(&reader, bytes + at, piece, &error);
        while (line_reader_next(&reader, &error) == SL_OK && reader.line)
            script_run_line(script, reader.line, &error);
    }
    line_reader_finish(&reader);
    script_destroy(script);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    return 0;
}
