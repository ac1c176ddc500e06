/* The loop around one demo. */
#include <linux/input-event-codes.h>

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "app/loop/hooks.h"
#include "base/error.h"
#include "base/memory.h"
#include "tools/gallery/gallery.h"

static void draw_frame(void *state, struct stage *stage) {
    sl_canvas *canvas = sl_app_begin_frame(stage->app);
    if (stage->fresh)
        look_chrome(stage, canvas);
    sl_canvas_save(canvas);
    if (stage->demo->draw(state, stage, canvas))
        sl_app_request_frame(stage->app);
    sl_canvas_restore(canvas);
    stage->fresh = false;
    sl_app_present(stage->app);
}

bool gallery_asks_to_leave(const struct stage *stage, const sl_event *event) {
    bool escape =
        event->type == SL_EVENT_KEY_DOWN && event->key.code == KEY_ESC && !event->key.repeat;
    return escape || (stage->can_close && look_is_press_in(event, look_close_button(stage)));
}

/* True if the display was resized, so that the demo has to start again. */
static bool run_loop(void *state, struct stage *stage) {
    sl_time start = sl_app_now(stage->app);
    sl_app_request_frame(stage->app);
    for (sl_event event;
         sl_app_wait(stage->app, &event) && !gallery_asks_to_leave(stage, &event);) {
        stage->seconds = (double)(sl_app_now(stage->app) - start) / SL_SECOND;
        if (event.type == SL_EVENT_DISPLAY_RESIZED)
            return true;
        if (event.type == SL_EVENT_FRAME)
            draw_frame(state, stage);
        else if (stage->demo->handle && stage->demo->handle(state, stage, &event))
            sl_app_request_frame(stage->app);
    }
    return false;
}

sl_status gallery_run(sl_app *app, const struct demo *demo, bool can_close, sl_error *error) {
    sl_status status = SL_OK;
    for (bool again = true; again;) {
        struct stage stage = {.demo = demo,
                              .app = app,
                              .context = sl_app_context(app),
                              .fresh = true,
                              .can_close = can_close};
        look_lay_out(&stage, sl_app_width(app), sl_app_height(app));
        void *state = sl_allocate(stage.context, 1, demo->state_size);
        if (!state)
            return sl_error_no_memory(error);
        status = demo->start ? demo->start(state, &stage, error) : SL_OK;
        again = status == SL_OK && run_loop(state, &stage);
        if (demo->stop)
            demo->stop(state);
        sl_context_free(stage.context, state);
    }
    return status;
}
