/* What all six classes share: options, modes and the placing of panels. */
#include "app/logical/desk.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"

#define LARGEST_TEXT 1024

static sl_status check_options(const sl_logical_class *class, const sl_logical_options *options,
                               sl_error *error) {
    if ((unsigned)options->echo >= 32 ||
        !((class->echoes | 1U << SL_ECHO_DEFAULT | 1U << SL_ECHO_NONE) >> options->echo & 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a %s device has no echo %d; use SL_ECHO_DEFAULT", class->name,
                            (int)options->echo);
    if (!(options->text_size >= 0 && options->text_size <= LARGEST_TEXT))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "a text size of %g; use 0 to %d",
                            options->text_size, LARGEST_TEXT);
    if (!(options->step >= 0 && options->radius >= 0 &&
          isfinite(options->step + options->radius)) ||
        options->columns < 0 || (unsigned)options->keyboard > SL_SCREEN_KEYBOARD_DIGITS ||
        (options->viewport_count && !options->viewports))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "an option of the %s device is out of range; keep step, radius and "
                            "columns finite and not negative, and give viewports with their count",
                            class->name);
    return SL_OK;
}

void *sl_logical_new(sl_app *app, const sl_logical_class *class, const sl_logical_options *options,
                     sl_error *error) {
    sl_context *context = sl_app_context(app);
    sl_logical_options chosen;
    if (SL_OPTIONS_READ(&chosen, options, error) || check_options(class, &chosen, error))
        return NULL;
    sl_logical *device = sl_allocate(context, 1, class->size);
    char *title = sl_string_copy(context, chosen.title ? chosen.title : "");
    if (device && title) {
        device->class = class;
        device->context = device->echo.context = context;
        device->options = chosen;
        device->options.title = title;
        device->value = (sl_answer){chosen.id, .viewport = -1, .index = -1, .segment = -1};
        if (sl_desk_join(app, device, error) == SL_OK)
            return device;
    }
    sl_context_free(context, title);
    sl_context_free(context, device);
    sl_error_no_memory(error);
    return NULL;
}

void sl_logical_destroy(sl_logical *device) {
    if (!device)
        return;
    sl_desk_leave(device);
    if (device->class->finish)
        device->class->finish(device);
    sl_context_free(device->context, (char *)device->options.title);
    sl_context_free(device->context, device);
}

sl_status sl_logical_set_mode(sl_logical *device, sl_logical_mode mode, sl_error *error) {
    if ((unsigned)mode > SL_LOGICAL_EVENT)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is no mode %d; use an SL_LOGICAL_ constant", (int)mode);
    if (mode == device->mode)
        return SL_OK;
    sl_desk_deactivate(device, false);
    device->mode = mode;
    sl_status status = mode == SL_LOGICAL_REQUEST ? SL_OK : sl_desk_activate(device, error);
    if (status)
        device->mode = SL_LOGICAL_REQUEST;
    return status;
}

sl_answer sl_logical_sample(const sl_logical *device) {
    return device->value;
}

void sl_logical_changed(sl_logical *device) {
    device->stale = true;
    if (device->active)
        sl_app_ask_to_settle(device->desk->app);
}

sl_rect sl_logical_place(const sl_logical *device, sl_rect screen, double width, double height) {
    sl_rect area = sl_rect_intersect(device->options.area, screen);
    if (!sl_rect_is_empty(area))
        return area;
    return sl_rect_center(sl_rect_inset(screen, device->echo.gap), width, height);
}

int sl_logical_header_height(const sl_logical *device) {
    return *device->options.title || device->cancelable ? device->echo.header : 0;
}

sl_rect sl_logical_cut_header(sl_logical *device, int height) {
    sl_rect room = sl_rect_inset(device->box, device->echo.gap);
    int side = device->cancelable ? height : 0;
    device->header = (sl_rect){room.x, room.y, room.width, height};
    device->close_button = (sl_rect){room.x + room.width - side, room.y, side, side};
    return (sl_rect){room.x, room.y + height, room.width, SL_MAX(room.height - height, 1)};
}
