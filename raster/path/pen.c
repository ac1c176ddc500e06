#include "base/error.h"
#include "raster/path/stroke.h"

sl_status sl_pen_check_width(double width, sl_error *error) {
    if (width >= 0 && isfinite(width))
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "a line cannot be %g wide; use a finite width of 0 or more", width);
}

static sl_status set_dashes(sl_pen *pen, const sl_stroke_options *options, sl_error *error) {
    size_t count = options->dashes ? options->dash_count : 0;
    if (count > SL_MAX_DASH_LENGTHS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a dash pattern cannot have %zu lengths; give it at most %d", count,
                            SL_MAX_DASH_LENGTHS);
    pen->dash_count = (int)(count % 2 ? 2 * count : count);
    bool negative = false;
    for (size_t i = 0; i < (size_t)pen->dash_count; i++) {
        pen->dashes[i] = options->dashes[i < count ? i : i - count];
        pen->dash_period += pen->dashes[i];
        negative |= pen->dashes[i] < 0;
    }
    if (!count)
        return SL_OK;
    if (negative || !(pen->dash_period > 0) || !isfinite(pen->dash_period) ||
        !isfinite(options->dash_offset))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the dashes make no pattern; use a finite offset, and finite lengths "
                            "that are not negative and not all zero");
    pen->dash_offset = fmod(options->dash_offset, pen->dash_period);
    if (pen->dash_offset < 0)
        pen->dash_offset += pen->dash_period;
    return SL_OK;
}

sl_status sl_pen_init(sl_pen *pen, const sl_stroke_options *options, sl_error *error) {
    sl_stroke_options own;
    sl_status status = SL_OPTIONS_READ(&own, options, error);
    if (status != SL_OK || (status = sl_pen_check_width(own.width, error)) != SL_OK)
        return status;
    *pen = (sl_pen){own.width > 0 ? own.width : 1, own.miter_limit != 0 ? own.miter_limit : 10,
                    own.cap, own.join};
    if ((unsigned)pen->cap > SL_CAP_SQUARE || (unsigned)pen->join > SL_JOIN_BEVEL)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "no such cap or join; pass an SL_CAP and an SL_JOIN constant");
    if (!(pen->miter_limit >= 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "the miter limit cannot be %g; use 1 or more",
                            pen->miter_limit);
    return set_dashes(pen, &own, error);
}

double sl_pen_reach(const sl_pen *pen) {
    return pen->width / 2 *
           (pen->join == SL_JOIN_MITER && pen->miter_limit > 1.5 ? pen->miter_limit : 1.5);
}
