#include "tools/commands/input/prompt.h"

#include <stdlib.h>

#include <scanlight/color.h>
#include <scanlight/text.h>

#include "base/error.h"

static sl_status option_color(const struct invocation *call, const char *name, sl_color *color,
                              sl_error *error) {
    const char *text = option_text(call, name);
    if (!text)
        return SL_OK;
    sl_status status = sl_color_parse(text, color, error);
    if (status)
        sl_error_prefix(error, "--%s", name);
    *color = *color ? *color : 1; /* Still transparent, but not "the default". */
    return status;
}

static sl_status option_area(const struct invocation *call, sl_rect *area, sl_error *error) {
    const char *text = option_text(call, "area"), *cursor = text;
    int *fields[] = {&area->x, &area->y, &area->width, &area->height};
    for (int i = 0; text && i < 4; i++) {
        char *end;
        long number = strtol(cursor, &end, 10);
        if (end == cursor || *end != (i < 3 ? ',' : '\0') || number < i / 2 ||
            number > SL_MAX_SURFACE_SIZE)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "--area \"%s\" is no rectangle; write X,Y,W,H, as 20,20,300,200",
                                text);
        *fields[i] = (int)number;
        cursor = end + 1;
    }
    return SL_OK;
}

sl_app *prompt_open(struct invocation *call, sl_logical_options *options, sl_error *error) {
    const char *font = option_text(call, "font");
    options->no_cancel = option_text(call, "no-cancel");
    if (option_area(call, &options->area, error) ||
        option_real(call, "size", 4, 1024, &options->text_size, error) ||
        option_color(call, "background", &options->background, error) ||
        option_color(call, "foreground", &options->foreground, error) ||
        option_color(call, "accent", &options->accent, error))
        return NULL;
    options->font = font ? sl_font_load(call->context, font, NULL, error) : NULL;
    return font && !options->font ? NULL : invocation_open_app(call, 0, error);
}

sl_status prompt_request(sl_logical *device, sl_answer *answer, sl_error *error) {
    sl_status status =
        device ? sl_logical_request(device, SL_FOREVER, answer, error) : error->status;
    if (status == SL_ERROR_CANCELED) /* The exit status says all. */
        error->message[0] = '\0';
    return status;
}

void prompt_close(sl_logical *device, const sl_logical_options *options) {
    sl_logical_destroy(device);
    sl_font_destroy(options->font);
}
