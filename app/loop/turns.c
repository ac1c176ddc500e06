/*
 * Frames and turns. A turn is one refresh of the display: a frame if one is wanted, and otherwise
 * just its time. Empty turns are taken only while somebody counts them.
 */
#include "app/loop/app.h"
#include "base/context.h"

static bool turns_are_counted(const sl_app *app) {
    return app->turns_left >= 0 || app->turns_allowed > 0;
}

static sl_time period_of(const sl_app *app) {
    return sl_display_timing(sl_app_display(app))->period;
}

/* Whether a frame that is wanted will come soon, and so is worth waiting for. */
static bool frame_is_owed(const sl_app *app) {
    for (int i = 0; i < app->output_count; i++) {
        const sl_display_info *info = sl_display_describe(app->outputs[i].display);
        if (app->outputs[i].wants_frame && info->connected && !info->hidden && !info->blanked)
            return true;
    }
    return false;
}

static int ready_output(sl_app *app) {
    if (app->frame_real_due && sl_monotonic_now() < app->frame_real_due)
        return -1;
    for (int i = 0; i < app->output_count; i++) {
        int index = (app->next_output + i) % app->output_count;
        if (app->outputs[index].wants_frame && sl_display_is_ready(app->outputs[index].display))
            return index;
    }
    return -1;
}

void sl_app_count_turn(sl_app *app) {
    app->turns_left -= app->turns_left > 0;
    app->turns_allowed -= app->turns_allowed > 0;
    app->turn_due = sl_time_after(sl_app_now(app), period_of(app));
}

bool sl_app_take_turn(sl_app *app, sl_event *frame) {
    if (app->turns_left == 0) {
        sl_app_end(app, SL_OK, "");
        return false;
    }
    bool paused = app->turns_allowed == 0;
    int output = paused ? -1 : ready_output(app);
    if (output < 0) {
        if (paused || !frame_is_owed(app)) {
            app->rounds_settled++;
            if (!paused && turns_are_counted(app) && sl_app_now(app) >= app->turn_due)
                sl_app_count_turn(app);
        }
        return false;
    }

    app->outputs[output].wants_frame = false;
    app->next_output = output + 1;
    app->rounds_settled++;
    if (output == 0)
        sl_app_count_turn(app);
    /* Left alone, a memory display would animate as fast as the CPU goes. */
    bool watched =
        app->control && app->turns_allowed < 0 && sl_context_clock_is_virtual(app->context);
    app->frame_real_due = watched ? sl_monotonic_now() + period_of(app) : 0;
    *frame = (sl_event){.type = SL_EVENT_FRAME, .output = output, .time = sl_app_now(app)};
    return true;
}

sl_time sl_app_next_turn(sl_app *app) {
    if (app->turns_left == 0)
        return sl_app_now(app);
    if (app->turns_allowed == 0)
        return SL_FOREVER;
    if (ready_output(app) >= 0)
        return sl_app_now(app);
    return turns_are_counted(app) && !frame_is_owed(app) ? app->turn_due : SL_FOREVER;
}

void sl_app_quit_after(sl_app *app, int64_t turns) {
    app->turns_left = turns > 0 ? turns : -1;
    app->turn_due = sl_time_after(sl_app_now(app), period_of(app));
    sl_app_rethink(app);
}

void sl_app_allow_turns(sl_app *app, int64_t turns) {
    app->turns_allowed = turns;
    app->turn_due = sl_time_after(sl_app_now(app), period_of(app));
    app->frame_real_due = 0;
}

void sl_app_request_frame_on(sl_app *app, int output) {
    if (output < 0 || output >= app->output_count || app->outputs[output].wants_frame)
        return;
    app->outputs[output].wants_frame = true;
    sl_app_rethink(app);
}

void sl_app_request_frame(sl_app *app) {
    sl_app_request_frame_on(app, 0);
}

sl_canvas *sl_app_begin_frame(sl_app *app) {
    return sl_display_begin(sl_app_display(app));
}

sl_canvas *sl_app_begin_full_frame(sl_app *app) {
    return sl_display_begin_redraw(sl_app_display(app));
}

void sl_app_present(sl_app *app) {
    sl_error error;
    if (sl_display_present(sl_app_display(app), &error))
        sl_app_fail(app, &error);
}
