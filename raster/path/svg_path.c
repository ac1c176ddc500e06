/* SVG path data: a letter, then one or more sets of its numbers. Small letters are relative. */
#include <string.h>

#include "base/text.h"
#include "raster/path/path.h"

typedef struct parser {
    sl_path *path;
    const char *cursor;
    char previous;   /* The last command, as a capital; 0 at the start. */
    sl_vec2 control; /* Its last control point, which a smooth curve mirrors. */
} parser;

static char capital(char letter) {
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

/* One letter for each argument: a coordinate along `x` or `y`, another `n`umber, or a `f`lag. */
static const char *arguments_of(char command) {
    static const char commands[] = "MLTHVSQCAZ";
    static const char *const arguments[] = {"xy",   "xy",   "xy",     "x",       "y",
                                            "xyxy", "xyxy", "xyxyxy", "nnnffxy", ""};
    const char *found = command ? strchr(commands, capital(command)) : NULL;
    return found ? arguments[found - commands] : NULL;
}

static void skip_spaces(parser *in) {
    in->cursor += strspn(in->cursor, " \t\r\n\f");
}

static bool skip_separator(parser *in) {
    skip_spaces(in);
    bool comma = *in->cursor == ',';
    in->cursor += comma;
    skip_spaces(in);
    return comma;
}

static bool at_number(const parser *in) {
    const char *text = in->cursor + (*in->cursor == '-' || *in->cursor == '+');
    text += *text == '.';
    return *text >= '0' && *text <= '9';
}

static bool read_argument(parser *in, char kind, double *value) {
    if (kind == 'f') {
        if (*in->cursor != '0' && *in->cursor != '1')
            return false;
        *value = *in->cursor++ - '0';
        return true;
    }
    if (!at_number(in))
        return false;
    /* C would read on into a hexadecimal number. */
    const char *digits = in->cursor + (*in->cursor == '-' || *in->cursor == '+');
    if (digits[0] == '0' && capital(digits[1]) == 'X') {
        *value = 0;
        in->cursor = digits + 1;
    } else {
        *value = sl_number_parse(in->cursor, &in->cursor);
    }
    return true;
}

static sl_vec2 mirrored_control(const parser *in, sl_vec2 at, char plain, char smooth) {
    bool continues = in->previous == plain || in->previous == smooth;
    return continues ? sl_vec2_sub(sl_vec2_scale(at, 2), in->control) : at;
}

static void apply(parser *in, char command, sl_vec2 at, const double *v) {
    sl_path *path = in->path;
    switch (command) {
    case 'M':
        sl_path_move_to(path, v[0], v[1]);
        break;
    case 'L':
        sl_path_line_to(path, v[0], v[1]);
        break;
    case 'H':
        sl_path_line_to(path, v[0], at.y);
        break;
    case 'V':
        sl_path_line_to(path, at.x, v[0]);
        break;
    case 'C':
        sl_path_cubic_to(path, v[0], v[1], v[2], v[3], v[4], v[5]);
        in->control = (sl_vec2){v[2], v[3]};
        break;
    case 'S':
        at = mirrored_control(in, at, 'C', 'S');
        sl_path_cubic_to(path, at.x, at.y, v[0], v[1], v[2], v[3]);
        in->control = (sl_vec2){v[0], v[1]};
        break;
    case 'Q':
        sl_path_quad_to(path, v[0], v[1], v[2], v[3]);
        in->control = (sl_vec2){v[0], v[1]};
        break;
    case 'T':
        in->control = mirrored_control(in, at, 'Q', 'T');
        sl_path_quad_to(path, in->control.x, in->control.y, v[0], v[1]);
        break;
    case 'A':
        sl_path_arc_to(path, (sl_vec2){v[0], v[1]}, v[2] * (SL_PI / 180), v[3] != 0, v[4] != 0,
                       (sl_vec2){v[5], v[6]});
        break;
    default:
        sl_path_close(path);
    }
    in->previous = command;
}

/* Reads and applies one set of arguments. Returns what it missed at the cursor, or NULL. */
static const char *read_step(parser *in, char command) {
    const char *kinds = arguments_of(command);
    sl_vec2 at = in->previous ? sl_path_current_point(in->path) : (sl_vec2){0};
    double values[7] = {0};
    for (int i = 0; kinds[i]; i++) {
        if (i)
            skip_separator(in);
        if (!read_argument(in, kinds[i], &values[i]))
            return kinds[i] == 'f' ? "an arc flag, 0 or 1" : "a number";
        if (command != capital(command))
            values[i] += kinds[i] == 'x' ? at.x : kinds[i] == 'y' ? at.y : 0;
    }
    apply(in, capital(command), at, values);
    return NULL;
}

static const char *read_command(parser *in) {
    char command = *in->cursor;
    if (!in->previous && capital(command) != 'M')
        return "M or m, to start the path";
    if (!arguments_of(command))
        return "a command, one of M L H V C S Q T A Z";
    in->cursor++;
    skip_spaces(in);
    if (capital(command) == 'Z')
        return read_step(in, command);
    do {
        const char *missed = read_step(in, command);
        if (missed || in->path->status != SL_OK)
            return missed;
        /* Further pairs after a move are lines. */
        if (capital(command) == 'M')
            command = (char)(command - 'M' + 'L');
    } while (skip_separator(in) || at_number(in));
    return NULL;
}

sl_status sl_path_add_svg(sl_path *path, const char *data, sl_error *error) {
    if (path->status != SL_OK)
        return sl_path_status(path, error);
    const sl_path before = *path;
    parser in = {path, data};
    const char *missed = NULL;
    skip_spaces(&in);
    while (*in.cursor && !missed && path->status == SL_OK)
        missed = read_command(&in);
    if (!missed && path->status == SL_OK)
        return SL_OK;

    sl_status status = missed || path->status == SL_ERROR_ARGUMENT ? SL_ERROR_DATA : path->status;
    size_t position = (size_t)(in.cursor - data);
    if (missed)
        sl_error_set(error, status, "SVG path data %s character %zu; expected %s",
                     *in.cursor ? "goes wrong at" : "ends after", position + (*in.cursor != 0),
                     missed);
    else if (status == SL_ERROR_MEMORY)
        sl_path_status(path, error);
    else
        sl_error_set(error, status, "SVG path data, at character %zu: %s", position, path->problem);
    path->verbs.count = before.verbs.count;
    path->points.count = before.points.count;
    path->contour = before.contour;
    path->open = before.open;
    path->status = SL_OK;
    return status;
}
