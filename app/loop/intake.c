/* What the loop does with input before the application sees it: chords, waking, and the cursor. */
#include <linux/input-event-codes.h>

#include <scanlight/console.h>
#include <scanlight/overlay.h>

#include "app/loop/app.h"
#include "base/context.h"
#include "base/numeric.h"

static int console_of_chord(const sl_key_event *key) {
    const unsigned both = SL_MODIFIER_CTRL | SL_MODIFIER_ALT;
    if ((key->modifiers & both) != both)
        return 0;
    if (key->code >= KEY_F1 && key->code <= KEY_F10)
        return key->code - KEY_F1 + 1;
    return key->code == KEY_F11 ? 11 : key->code == KEY_F12 ? 12 : 0;
}

/* By the letter where the layout has Latin ones, and by the place of the key elsewhere. */
static bool is_interrupt(const sl_key_event *key) {
    bool latin = key->character > 0 && key->character < 128;
    return (key->modifiers & SL_MODIFIER_CTRL) &&
           (latin ? key->character == 'c' : key->code == KEY_C);
}

/* Acts on a key that is the loop's own, and says whether it was one. */
static bool take_reserved_key(sl_app *app, const sl_event *event) {
    if (event->type != SL_EVENT_KEY_DOWN && event->type != SL_EVENT_KEY_UP)
        return false;
    bool acts = event->type == SL_EVENT_KEY_DOWN && !event->key.repeat && !app->locked;
    /* Releases pass, so that a key that was down before Ctrl does not stick. */
    bool swallowed = event->type == SL_EVENT_KEY_DOWN;
    int console = console_of_chord(&event->key);
    sl_error error;
    if (console) {
        if (acts && sl_display_switch_console(sl_app_display(app), console, &error))
            sl_log(app->context, SL_LOG_WARNING, "%s", error.message);
        return swallowed;
    }
    if (is_interrupt(&event->key) && (app->locked || !app->claims_interrupt)) {
        if (acts) {
            sl_app_end(app, SL_ERROR_CANCELED, "");
            app->owes_interrupt = true;
        }
        return swallowed;
    }
    return app->locked && event->key.code == KEY_ESC;
}

/* Events with one time stamp came from one action, as a release and its tap do. */
static bool is_part_of_waking(sl_app *app, const sl_event *event) {
    sl_app_waking *waking = &app->waking;
    if (waking->active && !waking->held && event->time > waking->last)
        waking->active = false;
    for (int i = 0; i < app->output_count; i++)
        if (sl_display_note_activity(app->outputs[i].display))
            *waking = (sl_app_waking){.active = true};
    if (!waking->active)
        return false;
    bool press = event->type == SL_EVENT_KEY_DOWN && !event->key.repeat;
    if (press || event->type == SL_EVENT_POINTER_DOWN || event->type == SL_EVENT_TOUCH_DOWN)
        waking->held++;
    if (event->type == SL_EVENT_KEY_UP || event->type == SL_EVENT_POINTER_UP ||
        event->type == SL_EVENT_TOUCH_UP)
        waking->held = SL_MAX(waking->held - 1, 0);
    waking->last = event->time;
    return true;
}

void sl_app_take_input(sl_app *app, const sl_event *event) {
    if (sl_event_is_input(event)) {
        bool waking = is_part_of_waking(app, event);
        if (take_reserved_key(app, event) || waking)
            return;
    }
    if (!app->player)
        sl_app_enqueue(app, event);
}

void sl_app_take_raw_input(sl_app *app, const sl_event *event) {
    sl_event gestures[SL_MAX_GESTURES_AT_ONCE];
    int count = sl_gestures_see(&app->gestures, event, gestures);
    sl_app_take_input(app, event);
    for (int i = 0; i < count; i++)
        sl_app_take_input(app, &gestures[i]);
}

void sl_app_gather_gestures(sl_app *app) {
    sl_event long_press;
    if (sl_gestures_advance(&app->gestures, sl_app_now(app), &long_press))
        sl_app_take_input(app, &long_press);
}

static void show_cursor(sl_app *app) {
    for (int i = 0; i < app->output_count; i++)
        sl_display_set_cursor_visible(app->outputs[i].display,
                                      i == app->cursor_output &&
                                          (app->mouse_in_use || app->cursor_holders > 0));
}

static void place_cursor(sl_app *app, int output, sl_vec2 position) {
    sl_display_set_cursor_position(app->outputs[output].display, sl_saturate_int(floor(position.x)),
                                   sl_saturate_int(floor(position.y)));
    app->cursor_output = output;
    app->pointer = position;
    app->pointer_known = true;
}

sl_vec2 sl_app_pointer(const sl_app *app) {
    if (app->pointer_known && app->cursor_output == 0 && sl_vec2_is_finite(app->pointer))
        return app->pointer;
    return sl_vec2_make(sl_app_width(app) / 2.0, sl_app_height(app) / 2.0);
}

void sl_app_set_pointer(sl_app *app, sl_vec2 position) {
    place_cursor(app, 0, position);
    show_cursor(app);
    if (app->input)
        sl_input_set_pointer(app->input, 0, position);
}

void sl_app_count_devices(sl_app *app, const sl_event *event) {
    int change = (event->type == SL_EVENT_DEVICE_ADDED) - (event->type == SL_EVENT_DEVICE_REMOVED);
    for (size_t bit = 0; change && bit < SL_COUNT(app->device_counts); bit++)
        app->device_counts[bit] += event->plug.kinds >> bit & 1 ? change : 0;
}

unsigned sl_app_device_kinds(const sl_app *app) {
    unsigned kinds = 0;
    for (size_t bit = 0; bit < SL_COUNT(app->device_counts); bit++)
        kinds |= (unsigned)(app->device_counts[bit] > 0) << bit;
    return kinds;
}

void sl_app_hold_cursor(sl_app *app, bool hold) {
    if (!app->pointer_known)
        place_cursor(app, 0, sl_app_pointer(app));
    app->cursor_holders += hold ? 1 : -1;
    show_cursor(app);
}

void sl_app_move_cursor(sl_app *app, const sl_event *event) {
    if (!sl_event_is_pointer(event) || event->output < 0 || event->output >= app->output_count)
        return;
    place_cursor(app, event->output, event->pointer.position);
    if (event->pointer.source == SL_DEVICE_TOUCH_SCREEN)
        app->mouse_in_use = false;
    else if (event->type == SL_EVENT_POINTER_MOVE)
        app->mouse_in_use = true;
    show_cursor(app);
}
