#include "pipeline/view2d/display_file/command.h"

#include <string.h>

#include "base/numeric.h"
#include "pipeline/math/coordinates.h"

const sl_command_form sl_command_forms[SL_OP_COUNT] = {
    [SL_OP_RESET] = {"reset", "", ""},
    [SL_OP_LINE_COLOR] = {"line-color", "c", ""},
    [SL_OP_FILL_COLOR] = {"fill-color", "c", ""},
    [SL_OP_LINE_INDEX] = {"line-index", "cx", ""},
    [SL_OP_FILL_INDEX] = {"fill-index", "cx", ""},
    [SL_OP_FILL_FOR_LINES] = {"fill-for-lines", "", ""},
    [SL_OP_SEGMENT_COLOR] = {"segment-color", "11", ""},
    [SL_OP_LINEAR_GRADIENT] = {"linear-gradient", "nnnn", "uc", 1, SL_MAX_GRADIENT_STOPS},
    [SL_OP_RADIAL_GRADIENT] = {"radial-gradient", "nnp", "uc", 1, SL_MAX_GRADIENT_STOPS},
    [SL_OP_FOCAL_GRADIENT] = {"focal-gradient", "nnnnp", "uc", 1, SL_MAX_GRADIENT_STOPS},
    [SL_OP_CONIC_GRADIENT] = {"conic-gradient", "nnn", "uc", 1, SL_MAX_GRADIENT_STOPS},
    [SL_OP_IMAGE_FILL] = {"image-fill", "nnnnnn1ii", "", .payload = SL_PAYLOAD_PIXELS},
    [SL_OP_TILE] = {"tile", "wwii", "", .payload = SL_PAYLOAD_PIXELS},
    [SL_OP_STIPPLE] = {"stipple", "jcc", "k", 1, SL_MAX_STIPPLE_SIZE},
    [SL_OP_HATCH] = {"hatch", "5hcc", ""},
    [SL_OP_EXTEND] = {"extend", "3", ""},
    [SL_OP_FILL_RULE] = {"fill-rule", "1", ""},
    [SL_OP_STROKE] = {"stroke", "1p22mn", "l", 0, SL_MAX_DASH_LENGTHS},
    [SL_OP_FONT] = {"font", "", "", .payload = SL_PAYLOAD_TEXT},
    [SL_OP_LANGUAGE] = {"language", "", "", .payload = SL_PAYLOAD_TEXT},
    [SL_OP_OPACITY] = {"opacity", "u", ""},
    [SL_OP_OPERATOR] = {"operator", "o", ""},
    [SL_OP_ANTIALIAS] = {"antialias", "2", ""},
    [SL_OP_RASTER_OP] = {"raster-op", "F", ""},
    [SL_OP_PLANE_MASK] = {"plane-mask", "k", ""},
    [SL_OP_DITHER] = {"dither", "5", ""},
    [SL_OP_CLIP] = {"clip", "", "nn", 0, SL_MAX_PATH_POINTS, SL_PAYLOAD_TEXT},
    [SL_OP_NO_CLIP] = {"no-clip", "", ""},
    [SL_OP_POLYLINE] = {"polyline", "", "nn", 2, SL_MAX_PATH_POINTS},
    [SL_OP_POLYGON] = {"polygon", "", "nn", 1, SL_MAX_PATH_POINTS},
    [SL_OP_BOX] = {"box", "nnnnl", ""},
    [SL_OP_ELLIPSE] = {"ellipse", "nnll", ""},
    [SL_OP_ARC] = {"arc", "nnllnn2", ""},
    [SL_OP_PATH] = {"path", "", "nn", 0, SL_MAX_PATH_POINTS, SL_PAYLOAD_TEXT},
    [SL_OP_TRIANGLE] = {"shaded-triangle", "nnnnnnccc", ""},
    [SL_OP_FLOOD_FILL] = {"flood-fill", "nn1", ""},
    [SL_OP_BOUNDARY_FILL] = {"boundary-fill", "nn1c", ""},
    [SL_OP_MARKER] = {"marker", "nn7r", ""},
    [SL_OP_TEXT] = {"text", "nnt111332nl", "ll11", 0, 1, SL_PAYLOAD_TEXT},
    [SL_OP_IMAGE] = {"image", "nnnn1ii", "", .payload = SL_PAYLOAD_PIXELS},
    [SL_OP_CALL] = {"call", "snnnnnn", ""},
};

typedef struct range {
    double low, high;
    bool whole;
} range;

static range range_of(char kind) {
    switch (kind) {
    case 'n':
        return (range){-SL_MAX_COORDINATE, SL_MAX_COORDINATE};
    case 'l':
        return (range){0, SL_MAX_COORDINATE};
    case 'p':
        return (range){1 / SL_MAX_COORDINATE, SL_MAX_COORDINATE};
    case 'm':
        return (range){1, SL_MAX_COORDINATE};
    case 'u':
        return (range){0, 1};
    case 't':
        return (range){0, SL_MAX_TEXT_SIZE};
    case 'c':
    case 'k':
        return (range){0, UINT32_MAX, true};
    case 'h':
        return (range){2, SL_MAX_STIPPLE_SIZE, true};
    case 'j':
        return (range){1, SL_MAX_STIPPLE_SIZE, true};
    case 'x':
        return (range){0, 255, true};
    case 'o':
        return (range){0, SL_OPERATOR_LUMINOSITY, true};
    case 'r':
        return (range){0, SL_MAX_MARKER_RADIUS, true};
    case 'i':
        return (range){1, SL_MAX_SURFACE_SIZE, true};
    case 's':
        return (range){0, INT_MAX, true};
    case 'w':
        return (range){INT_MIN, INT_MAX, true};
    case 'b':
        return (range){0, 0x1p52, true};
    default: /* A hexadecimal digit is the highest value of an enum or a set of bits. */
        return (range){0, kind <= '9' ? kind - '0' : kind - 'A' + 10, true};
    }
}

char sl_number_kind(const sl_command_form *form, size_t index) {
    size_t fixed = strlen(form->fixed), period = strlen(form->repeated);
    if (index < fixed)
        return form->fixed[index];
    return form->repeated[period > 0 ? (index - fixed) % period : 0];
}

sl_status sl_check_number(double value, char kind, const char *name, size_t index,
                          sl_error *error) {
    range allowed = range_of(kind);
    if (value >= allowed.low && value <= allowed.high && (!allowed.whole || value == floor(value)))
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "value %zu of %s is %g; it must be a %s from %.10g to %.10g", index + 1,
                        name, value, allowed.whole ? "whole number" : "number", allowed.low,
                        allowed.high);
}

static sl_status check_numbers(const sl_command *command, sl_error *error) {
    const sl_command_form *form = &sl_command_forms[command->op];
    size_t fixed = strlen(form->fixed), period = strlen(form->repeated), count = command->count;
    size_t least = fixed + form->least * period, most = fixed + form->most * period;
    if (period == 0 && count != fixed)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%s has %zu values; give it %zu", form->name,
                            count, fixed);
    if (period > 0 && (count < least || count > most || (count - fixed) % period != 0))
        return sl_error_set(error, count > most ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                            "%s has %zu values; give it from %zu to %zu, in steps of %zu",
                            form->name, count, least, most, period);
    sl_status status = SL_OK;
    for (size_t i = 0; i < count && status == SL_OK; i++)
        status =
            sl_check_number(command->numbers[i], sl_number_kind(form, i), form->name, i, error);
    return status;
}

static bool verbs_fit_points(const sl_command *path) {
    const char *letters = sl_command_bytes(path);
    size_t numbers = 0;
    for (size_t i = 0; i < path->byte_count; i++) {
        const char *verb = strchr(SL_VERB_LETTERS, letters[i]);
        if (!verb || letters[0] != 'M')
            return false;
        numbers += *verb == 'Z' ? 0 : *verb == 'C' ? 6 : *verb == 'Q' ? 4 : 2;
    }
    return numbers == path->count;
}

/* What is wrong with values that are each in range, or NULL. */
static const char *find_conflict(const sl_command *command) {
    const double *n = command->numbers;
    double sum = 0;
    const sl_command_form *form = &sl_command_forms[command->op];
    if (sl_command_is_gradient(command))
        for (size_t i = strlen(form->fixed); i + 2 < command->count; i += 2)
            if (n[i + 2] < n[i])
                return "has offsets that decrease; put its stops in order";
    if (form->payload == SL_PAYLOAD_PIXELS &&
        command->byte_count != 4 * n[command->count - 2] * n[command->count - 1])
        return "has the wrong number of pixels; give width times height";
    switch (command->op) {
    case SL_OP_FOCAL_GRADIENT: {
        sl_vec2 offset = {(n[0] - n[2]) / n[4], (n[1] - n[3]) / n[4]};
        return sl_vec2_dot(offset, offset) < 1 ? NULL
                                               : "has its focus outside its circle; move it inward";
    }
    case SL_OP_STROKE:
        for (size_t i = 6; i < command->count; i++)
            sum += n[i];
        return command->count > 6 && sum == 0 ? "has only dashes of length 0; leave them out"
                                              : NULL;
    case SL_OP_BOX:
    case SL_OP_IMAGE:
        return n[0] > n[2] || n[1] > n[3] ? "has its min beyond its max; exchange them" : NULL;
    case SL_OP_CLIP:
    case SL_OP_PATH:
        return verbs_fit_points(command) ? NULL
                                         : "has verbs that do not fit its points; start with M, "
                                           "and give a point for M and L, 2 for Q and 3 for C";
    default:
        return NULL;
    }
}

sl_status sl_command_check(const sl_command *command, sl_error *error) {
    const sl_command_form *form = &sl_command_forms[command->op];
    sl_status status = check_numbers(command, error);
    if (status != SL_OK)
        return status;
    if (form->payload == SL_PAYLOAD_TEXT && strlen(sl_command_bytes(command)) < command->byte_count)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%s holds a NUL; remove it", form->name);
    if (command->op == SL_OP_TEXT && command->byte_count > SL_MAX_TEXT_LENGTH)
        return sl_error_set(error, SL_ERROR_LIMIT, "text may have %d bytes; divide it",
                            SL_MAX_TEXT_LENGTH);
    const char *conflict = find_conflict(command);
    if (conflict)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%s %s", form->name, conflict);
    sl_affine inverse;
    if (command->op != SL_OP_CALL && command->op != SL_OP_IMAGE_FILL)
        return SL_OK;
    const double *map = command->numbers + (command->op == SL_OP_CALL);
    return sl_affine_invert(sl_affine_from_numbers(map), &inverse, error);
}
