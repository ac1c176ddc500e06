/* Shows a frame and then never comes back to its loop. */
#include <unistd.h>

#include <scanlight/scanlight.h>

int main(void) {
    sl_app *app = sl_app_open(NULL, NULL);
    if (!app)
        return 2;
    sl_canvas_clear(sl_app_begin_frame(app), SL_RGB(0, 0, 255));
    sl_app_present(app);
    for (;;)
        pause();
}
