/* Picture files. Whatever loads is also drawn, picked, exported, and saved to load again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <scanlight/picture.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void use(sl_context *context, sl_picture *picture) {
    sl_picture_view view = SL_PICTURE_VIEW(.viewport = {{{-9, -9}, {9, 9}}, {0, 0, 32, 32}});
    sl_surface *surface = sl_surface_create(context, 32, 32, SL_FORMAT_XRGB8888, NULL);
    sl_canvas *canvas = sl_canvas_create(surface, NULL);
    sl_pick pick;
    sl_picture_set_view(picture, 0, &view, NULL);
    sl_picture_redraw(picture, canvas, NULL);
    sl_picture_pick(picture, sl_vec2_make(17, 15), 3, &pick, NULL);
    sl_picture_export_svg(picture, &view, "/dev/null", NULL);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}

/* Through a pipe, which holds all of a small file. */
static void save_and_load(sl_context *context, const sl_picture *picture) {
    int ends[2];
    char path[32];
    if (pipe(ends) != 0)
        return;
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    sl_status status = sl_picture_save(picture, path, NULL);
    close(ends[1]);
    static char text[1 << 16];
    ssize_t size = read(ends[0], text, sizeof text);
    close(ends[0]);
    if (status != SL_OK || size <= 0)
        abort();
    sl_picture *again = sl_picture_decode(context, text, (size_t)size, NULL);
    if (!again || sl_picture_list(again, NULL, 0) != sl_picture_list(picture, NULL, 0))
        abort();
    sl_picture_destroy(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* Most inputs get the lines around them that few would find. */
    static const char head[] = "scanlight-picture 1\nsegment 0 0 0 0 #00000000 1 0 0 0 1 0\n";
    static const char tail[] = "\nend\n";
    static char framed[sizeof head + 4096 + sizeof tail];
    if (size > 0 && size <= 4096 && bytes[0] < 0x80 && bytes[0] != '#') {
        memcpy(mempcpy(mempcpy(framed, head, sizeof head - 1), bytes, size), tail, sizeof tail);
        bytes = (const uint8_t *)framed;
        size += sizeof head + sizeof tail - 2;
    }
    sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
    sl_picture *picture = sl_picture_decode(context, bytes, size, NULL);
    if (picture)
        use(context, picture);
    if (picture && size < sizeof framed)
        save_and_load(context, picture);
    sl_picture_destroy(picture);
    sl_context_destroy(context);
    return 0;
}
