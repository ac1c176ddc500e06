/*
 * A spur or helical gear. Each flank is an involute of the base circle: the path of the end of a
 * string unwound from it. Teeth reach one module beyond the pitch circle and 1.25 within it; below
 * the base circle, where there is no involute, the flank runs straight toward the center.
 */
#include <scanlight/sweep.h>

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/model/check.h"
#include "pipeline/model/shapes/round.h"

#define DEGREE (SL_PI / 180)
enum {
    FLANK_POINTS = 6,
    BORE_POINTS = 48
};

static double pitch_radius(const sl_gear_options *gear) {
    return gear->tooth_module * gear->teeth / 2;
}

static double root_radius(const sl_gear_options *gear) {
    return pitch_radius(gear) - 1.25 * gear->tooth_module;
}

static bool read_gear(sl_gear_options *gear, const sl_gear_options *given, sl_error *error) {
    if (SL_OPTIONS_READ(gear, given, error) != SL_OK)
        return false;
    gear->teeth = gear->teeth ? gear->teeth : 20;
    gear->tooth_module = gear->tooth_module != 0 ? gear->tooth_module : 1;
    gear->thickness = gear->thickness != 0 ? gear->thickness : 5 * gear->tooth_module;
    gear->pressure_angle = gear->pressure_angle != 0 ? gear->pressure_angle : 20 * DEGREE;
    if (!sl_check_count(gear->teeth, 6, SL_MAX_GEAR_TEETH, "number of teeth", error) ||
        !sl_check_length(gear->tooth_module, "module", error) ||
        !sl_check_length(gear->thickness, "thickness", error))
        return false;
    double widest_bore = root_radius(gear) * cos(SL_PI / gear->teeth);
    if (!(fabs(gear->pressure_angle - 20 * DEGREE) < 10.001 * DEGREE) ||
        !(fabs(gear->helix_angle) < 60.001 * DEGREE))
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the pressure angle is %g and the helix angle %g; give 10 to 30 degrees and "
                     "at most 60, in radians",
                     gear->pressure_angle, gear->helix_angle);
    else if (!(gear->bore_radius >= 0 && gear->bore_radius < widest_bore))
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the bore radius is %g; give one below %g, to stay within the teeth",
                     gear->bore_radius, widest_bore);
    else
        return true;
    return false;
}

static double involute(double angle) {
    return tan(angle) - angle;
}

/* Radius and angle from the middle of the tooth, from root to tip. Returns how many. */
static int list_flank(const sl_gear_options *gear, sl_vec2 flank[FLANK_POINTS + 1]) {
    double root = root_radius(gear), tip = pitch_radius(gear) + gear->tooth_module;
    double base = pitch_radius(gear) * cos(gear->pressure_angle), start = fmax(root, base);
    double at_base = SL_PI / (2 * gear->teeth) + involute(gear->pressure_angle);
    int count = 0;
    if (root < base)
        flank[count++] = sl_vec2_make(root, at_base);
    for (int i = 0; i < FLANK_POINTS; i++) {
        double radius = start + (tip - start) * i / (FLANK_POINTS - 1);
        flank[count++] = sl_vec2_make(radius, fmax(at_base - involute(acos(base / radius)), 0));
    }
    return count;
}

sl_solid *sl_solid_create_gear(sl_context *context, const sl_gear_options *options,
                               sl_error *error) {
    sl_gear_options gear;
    if (!read_gear(&gear, options, error))
        return NULL;
    sl_vec2 flank[FLANK_POINTS + 1];
    int flank_count = list_flank(&gear, flank);
    size_t sizes[] = {(size_t)(2 * flank_count * gear.teeth),
                      gear.bore_radius > 0 ? BORE_POINTS : 0};
    sl_vec2 *profile = SL_NEW_ARRAY(context, sl_vec2, sizes[0] + sizes[1]), *point = profile;
    if (!profile) {
        sl_error_no_memory(error);
        return NULL;
    }
    for (int tooth = 0; tooth < gear.teeth; tooth++)
        for (int i = 0; i < 2 * flank_count; i++) {
            sl_vec2 polar = flank[i < flank_count ? i : 2 * flank_count - 1 - i];
            double angle = 2 * SL_PI * tooth / gear.teeth + (i < flank_count ? -polar.y : polar.y);
            *point++ = sl_vec2_make(polar.x * cos(angle), polar.x * sin(angle));
        }
    for (size_t i = 0; i < sizes[1]; i++)
        *point++ = sl_vec2_scale(sl_turn_direction((int)i, BORE_POINTS), gear.bore_radius);

    double twist = gear.thickness * tan(gear.helix_angle) / pitch_radius(&gear);
    double steps = ceil(fabs(twist) * gear.teeth * 2); /* About twelve for a tooth's pitch. */
    sl_solid *solid = sl_solid_create_extruded(
        context, profile, sizes[0] + sizes[1], gear.thickness,
        &SL_SWEEP_OPTIONS(.contour_sizes = sizes, .contour_count = sizes[1] ? 2 : 1, .twist = twist,
                          .segments = (int)fmin(steps, SL_MAX_DIVISIONS)),
        error);
    sl_context_free(context, profile);
    return solid;
}
