/* Display options from code, from the environment and from text. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "kernel_io/display/display.h"

#define FASTEST_REFRESH 1000

static const char *read_side(const char *text, int *side) {
    if (!isdigit((unsigned char)*text))
        return NULL;
    for (*side = 0; isdigit((unsigned char)*text); text++)
        *side = SL_MIN(*side * 10 + (*text - '0'), SL_MAX_SURFACE_SIZE + 1);
    return *side ? text : NULL;
}

sl_status sl_mode_parse(const char *text, sl_mode *mode, sl_error *error) {
    sl_mode parsed = {0};
    const char *rest = read_side(text, &parsed.width);
    rest =
        rest && tolower((unsigned char)*rest) == 'x' ? read_side(rest + 1, &parsed.height) : NULL;
    if (rest && rest[0] == '@' && isdigit((unsigned char)rest[1])) {
        parsed.refresh = sl_number_parse(rest + 1, &rest);
        if (!(parsed.refresh >= 1 && parsed.refresh <= FASTEST_REFRESH))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "the refresh rate of \"%s\" is out of range; use 1 to %d hertz",
                                text, FASTEST_REFRESH);
    }
    if (!rest || *rest)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "\"%s\" is not a mode; write WxH or WxH@HZ, such as 1280x720@60", text);
    if (parsed.width > SL_MAX_SURFACE_SIZE || parsed.height > SL_MAX_SURFACE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "\"%s\" is too large; use at most %d pixels a side", text,
                            SL_MAX_SURFACE_SIZE);
    *mode = parsed;
    return SL_OK;
}

/* The index of `text` among the words, which end with NULL; -1 if it is none of them. */
static int find_word(const char *text, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (!strcmp(text, words[i]))
            return i;
    return -1;
}

sl_status sl_rotation_parse(const char *text, sl_rotation *rotation, sl_error *error) {
    int index = find_word(text, (const char *const[]){"0", "90", "180", "270", NULL});
    if (index < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "\"%s\" is not a rotation; use 0, 90, 180 or 270", text);
    *rotation = SL_ROTATION_0 + index;
    return SL_OK;
}

sl_status sl_buffering_parse(const char *text, sl_buffering *buffering, sl_error *error) {
    int index = find_word(text, (const char *const[]){"shadow", "direct", NULL});
    if (index < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "\"%s\" is not a buffering; use shadow or direct", text);
    *buffering = SL_BUFFERING_SHADOW + index;
    return SL_OK;
}

static sl_status parse_seconds(const char *text, sl_time *time, sl_error *error) {
    const char *end;
    double seconds = sl_number_parse(text, &end);
    if (!strcmp(text, "forever"))
        *time = SL_FOREVER;
    else if (end != text && !*end && seconds >= 0 && seconds <= 1e9)
        *time = (sl_time)(seconds * 1e9);
    else
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "\"%s\" is not a time; give seconds, or \"forever\"", text);
    return SL_OK;
}

/* Sets `flag` if the text is `word`, which is "0" or "1". */
static sl_status parse_switch(const char *text, const char *word, bool *flag, sl_error *error) {
    if (find_word(text, (const char *const[]){"0", "1", NULL}) < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "\"%s\" is not a switch; use 0 or 1", text);
    *flag = !strcmp(text, word);
    return SL_OK;
}

static sl_status parse_seat(const char *text, sl_seat_use *use, sl_error *error) {
    int index = find_word(text, (const char *const[]){"auto", "never", "always", NULL});
    if (index < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "\"%s\" is not a use of the seat; use auto, never or always", text);
    *use = (sl_seat_use)index;
    return SL_OK;
}

static sl_status parse_size(const char *text, sl_display_options *options, sl_error *error) {
    sl_mode size = {0};
    sl_status status = sl_mode_parse(text, &size, error);
    options->width = size.width;
    options->height = size.height;
    return status;
}

/* The variables are read in turn until one fails. */
typedef struct environment {
    const char *name, *text;
    sl_status status;
} environment;

static bool supplies(environment *from, const char *name, bool set_in_code) {
    if (from->status || set_in_code)
        return false;
    from->name = name;
    from->text = secure_getenv(name);
    return from->text && *from->text;
}

static sl_status read_environment(sl_display_options *options, sl_error *error) {
    environment from = {0};
    const sl_mode *mode = &options->mode;
    if (supplies(&from, "SCANLIGHT_DISPLAY", options->name && *options->name))
        options->name = from.text;
    if (supplies(&from, "SCANLIGHT_MODE", mode->width || mode->height || mode->refresh))
        from.status = sl_mode_parse(from.text, &options->mode, error);
    if (supplies(&from, "SCANLIGHT_FORMAT", options->format))
        from.status = sl_format_parse(from.text, &options->format, error);
    if (supplies(&from, "SCANLIGHT_DEVICE_FORMAT", options->device_format))
        from.status = sl_format_parse(from.text, &options->device_format, error);
    if (supplies(&from, "SCANLIGHT_ROTATE", options->rotation))
        from.status = sl_rotation_parse(from.text, &options->rotation, error);
    if (supplies(&from, "SCANLIGHT_BUFFERING", options->buffering))
        from.status = sl_buffering_parse(from.text, &options->buffering, error);
    if (supplies(&from, "SCANLIGHT_DITHER", options->dither))
        from.status = sl_dither_parse(from.text, &options->dither, error);
    if (supplies(&from, "SCANLIGHT_CANVAS", options->width || options->height))
        from.status = parse_size(from.text, options, error);
    if (supplies(&from, "SCANLIGHT_WAIT", options->wait))
        from.status = parse_seconds(from.text, &options->wait, error);
    if (supplies(&from, "SCANLIGHT_BLANK_AFTER", options->blank_after))
        from.status = parse_seconds(from.text, &options->blank_after, error);
    if (supplies(&from, "SCANLIGHT_SEAT", options->seat))
        from.status = parse_seat(from.text, &options->seat, error);
    if (supplies(&from, "SCANLIGHT_MIRROR", options->mirror))
        from.status = parse_switch(from.text, "1", &options->mirror, error);
    if (supplies(&from, "SCANLIGHT_START_DISCONNECTED", options->start_disconnected))
        from.status = parse_switch(from.text, "1", &options->start_disconnected, error);
    if (supplies(&from, "SCANLIGHT_SOFTWARE_PALETTE", options->software_palette))
        from.status = parse_switch(from.text, "1", &options->software_palette, error);
    if (supplies(&from, "SCANLIGHT_SOFTWARE_CURSOR", options->software_cursor))
        from.status = parse_switch(from.text, "1", &options->software_cursor, error);
    if (supplies(&from, "SCANLIGHT_GUARDIAN", options->no_guardian))
        from.status = parse_switch(from.text, "0", &options->no_guardian, error);
    if (from.status)
        sl_error_prefix(error, "%s", from.name);
    return from.status;
}

sl_status sl_display_check_size(int width, int height, sl_error *error) {
    return width || height ? sl_surface_check_size(width, height, error) : SL_OK;
}

static const char *find_nonsense(const sl_display_options *options) {
    const sl_mode *mode = &options->mode;
    if (mode->width < 0 || mode->height < 0 ||
        !(mode->refresh == 0 || (mode->refresh >= 1 && mode->refresh <= FASTEST_REFRESH)))
        return "mode";
    if (options->format && !sl_format_is_valid(options->format))
        return "format";
    if (options->device_format && !sl_format_is_valid(options->device_format))
        return "device_format";
    if ((unsigned)options->rotation > SL_ROTATION_270)
        return "rotation";
    if ((unsigned)options->buffering > SL_BUFFERING_DIRECT)
        return "buffering";
    if ((unsigned)options->seat > SL_SEAT_ALWAYS)
        return "seat";
    return options->wait < 0 ? "wait" : options->blank_after < 0 ? "blank_after" : NULL;
}

sl_status sl_display_read_options(sl_display_options *ours, const sl_display_options *theirs,
                                  sl_error *error) {
    sl_status status = SL_OPTIONS_READ(ours, theirs, error);
    status = status ? status : read_environment(ours, error);
    if (status)
        return status;
    const char *field = find_nonsense(ours);
    if (field)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the display option \"%s\" is out of range; see display.h", field);
    if (!sl_dither_is_ordered(ours->dither))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a display cannot diffuse errors, since one change would touch every "
                            "pixel after it; use an ordered dither such as bayer or blue-noise");
    if (!ours->name || !*ours->name)
        ours->name = "auto";
    return sl_display_check_size(ours->width, ours->height, error);
}
