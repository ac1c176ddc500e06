#include <scanlight/scanlight.h>
#include <stdio.h>

int main(void) {
    sl_error error;
    sl_app *app = sl_app_open(NULL, &error);
    if (!app) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    sl_vec2 spot = {sl_app_width(app) / 2.0, sl_app_height(app) / 2.0};
    for (sl_event event; sl_app_wait(app, &event);) { /* Until Ctrl+C. */
        if (event.type == SL_EVENT_POINTER_DOWN) {
            spot = event.pointer.position;
            sl_app_request_frame(app);
        } else if (event.type == SL_EVENT_FRAME) {
            sl_canvas *canvas = sl_app_begin_frame(app);
            sl_canvas_clear(canvas, SL_RGB(16, 40, 80));
            sl_canvas_draw_text(canvas, 20, 30, "Click anywhere", NULL);
            sl_canvas_fill_circle(canvas, (int)spot.x, (int)spot.y, 40);
            sl_app_present(app);
        }
    }
    sl_app_close(app);
}
