/* The loop around one image: zooming, panning and the slide show. */
#include <linux/input-event-codes.h>
#include <math.h>

#include "base/numeric.h"
#include "tools/commands/view/image_view.h"

enum {
    SLIDE_TIMER = 1,
    CONTROLS_TIMER,
    GREATEST_ZOOM = 64
};

static sl_vec2 screen_size(const struct image_view *view) {
    return sl_vec2_make(sl_app_width(view->call->app), sl_app_height(view->call->app));
}

static sl_vec2 size_of(sl_box2 box) {
    return sl_vec2_sub(box.max, box.min);
}

static sl_box2 fitted(const struct image_view *view, int fit) {
    sl_vec2 size = {sl_surface_width(view->image), sl_surface_height(view->image)};
    sl_box2 room = {{0, 0}, screen_size(view)};
    if (fit != FIT_ACTUAL)
        return sl_fit_box(size.x, size.y, room, (sl_fit)fit);
    sl_vec2 corner = sl_vec2_scale(sl_vec2_sub(room.max, size), 0.5);
    return (sl_box2){corner, sl_vec2_add(corner, size)};
}

/* A side that fits is centered, and one that does not leaves no gap. */
static double settle(double start, double length, double room) {
    return length <= room ? (room - length) / 2 : SL_CLAMP(start, room - length, 0);
}

static void move_to(struct image_view *view, sl_vec2 corner, sl_vec2 size) {
    sl_vec2 room = screen_size(view);
    corner = sl_vec2_make(settle(corner.x, size.x, room.x), settle(corner.y, size.y, room.y));
    view->place = (sl_box2){corner, sl_vec2_add(corner, size)};
    image_view_invalidate(view, false);
}

static void fit(struct image_view *view, int how) {
    sl_box2 box = fitted(view, how);
    move_to(view, box.min, size_of(box));
    view->moved = how != view->settings->fit;
}

static void pan(struct image_view *view, sl_vec2 delta) {
    move_to(view, sl_vec2_add(view->place.min, delta), size_of(view->place));
}

/* The point of the image under `center` stays there. */
static void zoom(struct image_view *view, sl_vec2 center, double factor) {
    sl_vec2 size = size_of(view->place), smallest = size_of(fitted(view, SL_FIT_SHRINK));
    double least = fmin(smallest.x / size.x, smallest.y / size.y);
    double most = GREATEST_ZOOM * fmin(sl_surface_width(view->image) / size.x,
                                       sl_surface_height(view->image) / size.y);
    factor = SL_CLAMP(factor, fmin(least, 1), fmax(most, 1));
    move_to(view, sl_vec2_lerp(center, view->place.min, factor), sl_vec2_scale(size, factor));
    view->moved = true;
}

static bool can_pan_sideways(const struct image_view *view) {
    return view->image && size_of(view->place).x > screen_size(view).x + 1;
}

static void turn(struct image_view *view) {
    sl_surface *turned = sl_surface_rotate(view->image, SL_ROTATION_90, NULL);
    if (turned) {
        sl_surface_destroy(view->image);
        view->image = turned;
        fit(view, view->settings->fit);
    }
}

static void act_on_image(struct image_view *view, enum view_action action) {
    struct view_settings *settings = view->settings;
    if (action == ACTION_ZOOM_IN || action == ACTION_ZOOM_OUT) {
        zoom(view, sl_vec2_scale(screen_size(view), 0.5),
             action == ACTION_ZOOM_IN ? M_SQRT2 : M_SQRT1_2);
    } else if (action == ACTION_FIT || action == ACTION_ACTUAL_SIZE) {
        fit(view, action == ACTION_FIT ? settings->fit : FIT_ACTUAL);
    } else if (action == ACTION_TURN) {
        turn(view);
    } else if (action == ACTION_DITHER) {
        settings->dither =
            sl_dither_name(settings->dither + 1) ? settings->dither + 1 : SL_DITHER_DEFAULT;
        image_view_invalidate(view, true);
    } else if (action == ACTION_COLORS) {
        settings->colors = settings->colors == 0  ? SL_MAX_PALETTE_SIZE
                           : settings->colors > 8 ? settings->colors / 4
                           : settings->colors > 2 ? 2
                                                  : 0;
        image_view_invalidate(view, true);
    }
}

static bool is_under_way(const sl_gesture_event *gesture) {
    return gesture->phase == SL_GESTURE_BEGIN || gesture->phase == SL_GESTURE_UPDATE;
}

static void steer(struct image_view *view, const sl_event *event) {
    const sl_gesture_event *gesture = &event->gesture;
    if (event->type == SL_EVENT_SCROLL) {
        zoom(view, event->pointer.position, pow(1.25, -event->pointer.delta.y));
    } else if (event->type == SL_EVENT_DRAG || event->type == SL_EVENT_PINCH) {
        view->moving = is_under_way(gesture);
        pan(view, gesture->delta);
        if (event->type == SL_EVENT_PINCH && gesture->scale > 0)
            zoom(view, gesture->position, gesture->scale);
    } else if (event->type == SL_EVENT_DOUBLE_TAP && view->moved) {
        fit(view, view->settings->fit);
    } else if (event->type == SL_EVENT_DOUBLE_TAP) {
        zoom(view, gesture->position,
             fmax(sl_surface_width(view->image) / size_of(view->place).x, 2));
    } else if (event->type == SL_EVENT_KEY_DOWN) {
        int key = event->key.code;
        sl_vec2 way = {(key == KEY_LEFT) - (key == KEY_RIGHT), (key == KEY_UP) - (key == KEY_DOWN)};
        if (way.x != 0 || way.y != 0)
            pan(view, sl_vec2_scale(way, screen_size(view).y / 8));
    } else if (event->type == SL_EVENT_DISPLAY_RESIZED) {
        image_view_invalidate(view, true);
        fit(view, view->settings->fit);
    }
}

/* While there is nothing to pan, sideways keys and swipes turn the page. */
static int sideways_step(const struct image_view *view, const sl_event *event) {
    if (can_pan_sideways(view))
        return 0;
    if (event->type == SL_EVENT_KEY_DOWN)
        return (event->key.code == KEY_RIGHT) - (event->key.code == KEY_LEFT);
    if (event->type != SL_EVENT_DRAG || event->gesture.phase != SL_GESTURE_END)
        return 0;
    sl_vec2 swipe = sl_vec2_sub(event->gesture.position, event->gesture.start);
    return fabs(swipe.x) > fmax(screen_size(view).x / 8, fabs(swipe.y)) ? (swipe.x < 0 ? 1 : -1)
                                                                        : 0;
}

static bool is_input(const sl_event *event) {
    return event->type == SL_EVENT_KEY_DOWN || event->type == SL_EVENT_POINTER_MOVE ||
           event->type == SL_EVENT_SCROLL ||
           (event->type >= SL_EVENT_TAP && event->type <= SL_EVENT_PINCH);
}

static void restart_timers(const struct image_view *view) {
    sl_app *app = view->call->app;
    if (view->settings->playing)
        sl_app_start_timer(app, SLIDE_TIMER, view->settings->interval, 0, NULL);
    else
        sl_app_stop_timer(app, SLIDE_TIMER);
    if (view->settings->controls_shown)
        sl_app_start_timer(app, CONTROLS_TIMER, 3 * SL_SECOND, 0, NULL);
}

/* Returns the step to another file. */
static int handle(struct image_view *view, const sl_event *event) {
    struct view_settings *settings = view->settings;
    sl_app *app = view->call->app;
    bool were_shown = settings->controls_shown;
    if (event->type == SL_EVENT_TIMER && event->timer.id == SLIDE_TIMER)
        return 1;
    if (event->type == SL_EVENT_TIMER && event->timer.id == CONTROLS_TIMER)
        settings->controls_shown = false;

    enum view_action action = view_controls_action(view, event);
    int step =
        action ? (action == ACTION_NEXT) - (action == ACTION_PREVIOUS) : sideways_step(view, event);
    if (event->type == SL_EVENT_DIAL)
        step = (event->dial.steps > 0) - (event->dial.steps < 0);
    if (action == ACTION_QUIT) {
        sl_app_quit(app);
        return 0;
    }
    /* A quick second press on a button is no request to zoom. */
    if (action && event->type == SL_EVENT_DOUBLE_TAP)
        return 0;
    settings->playing ^= action == ACTION_PLAY;
    if (view->image && action)
        act_on_image(view, action);
    else if (view->image)
        steer(view, event);
    if (is_input(event)) {
        settings->controls_shown = true;
        restart_timers(view);
    }
    if (action || settings->controls_shown != were_shown || (view->image && !view->shown))
        sl_app_request_frame(app);
    return view->call->argument_count > 1 ? step : 0;
}

static sl_status draw(struct image_view *view, sl_error *error) {
    sl_canvas *canvas = sl_app_begin_full_frame(view->call->app);
    sl_canvas_save(canvas);
    sl_canvas_reset(canvas);
    sl_status status = image_view_paint(view, canvas, error);
    view_controls_draw(view, canvas);
    sl_canvas_restore(canvas);
    sl_app_present(view->call->app);
    return status;
}

sl_status image_view_run(struct image_view *view, int *step, sl_error *error) {
    sl_app *app = view->call->app;
    if (view->image)
        fit(view, view->settings->fit);
    sl_app_request_frame(app);
    sl_status status = SL_OK;
    bool timed = false;
    *step = 0;
    for (sl_event event; !status && !*step && sl_app_wait(app, &event);) {
        if (event.type != SL_EVENT_FRAME) {
            *step = handle(view, &event);
            continue;
        }
        status = draw(view, error);
        /* A slide's time starts once it is up. */
        if (!timed)
            restart_timers(view);
        timed = true;
    }
    sl_app_stop_timer(app, SLIDE_TIMER);
    sl_app_stop_timer(app, CONTROLS_TIMER);
    return status;
}
