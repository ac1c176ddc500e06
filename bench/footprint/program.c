/* A small 2D program on the shared library. It draws one frame, says so, and stays until told. */
#include <unistd.h>

#include <scanlight/scanlight.h>

int main(void) {
    sl_app *app = sl_app_open(
        &SL_APP_OPTIONS(.display = &SL_DISPLAY_OPTIONS(.name = "memory:800x480")), NULL);
    if (!app)
        return 2;
    sl_canvas *canvas = sl_app_begin_frame(app);
    sl_canvas_clear(canvas, SL_RGB(16, 40, 80));
    sl_canvas_fill_circle(canvas, 400, 240, 100);
    sl_canvas_draw_text(canvas, 20, 40, "The quick brown fox jumps over the lazy dog", NULL);
    sl_app_present(app);
    char byte = 0;
    bool failed = sl_app_status(app, NULL) || write(STDOUT_FILENO, &byte, 1) != 1 ||
                  read(STDIN_FILENO, &byte, 1) < 0;
    sl_app_close(app);
    return failed ? 2 : 0;
}
