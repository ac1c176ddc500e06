/* The sRGB transfer curve, and tables that correct a monitor's own. */
#include <scanlight/gamma.h>

#include <math.h>

#include "base/numeric.h"

double sl_srgb_to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

double sl_srgb_from_linear(double light) {
    return light <= 0.04045 / 12.92 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

double sl_gamma_correct(double intensity, double gamma) {
    return pow(SL_CLAMP(intensity, 0, 1), 1 / gamma);
}

double sl_intensity_level(double darkest, int index, int count) {
    return count > 1 ? pow(darkest, 1 - index / (count - 1.0)) : 1;
}

double sl_intensity_steps(double range) {
    return log(range) / log(1.01);
}

static uint16_t to_entry(double drive) {
    return (uint16_t)(SL_CLAMP(drive, 0, 1) * 65535 + 0.5);
}

static bool is_gamma(double gamma, sl_error *error) {
    if (gamma > 0 && isfinite(gamma))
        return true;
    sl_error_set(error, SL_ERROR_ARGUMENT, "%g is not a gamma; use a positive number such as 2.2",
                 gamma);
    return false;
}

sl_status sl_gamma_table_set_power(sl_gamma_table *table, double red, double green, double blue,
                                   sl_error *error) {
    if (!is_gamma(red, error) || !is_gamma(green, error) || !is_gamma(blue, error))
        return SL_ERROR_ARGUMENT;
    for (int i = 0; i < 256; i++) {
        table->red[i] = to_entry(sl_gamma_correct(i / 255.0, red));
        table->green[i] = to_entry(sl_gamma_correct(i / 255.0, green));
        table->blue[i] = to_entry(sl_gamma_correct(i / 255.0, blue));
    }
    return SL_OK;
}

sl_status sl_gamma_table_set_panel(sl_gamma_table *table, double gamma, sl_error *error) {
    if (!is_gamma(gamma, error))
        return SL_ERROR_ARGUMENT;
    for (int i = 0; i < 256; i++)
        table->red[i] = table->green[i] = table->blue[i] =
            to_entry(sl_gamma_correct(sl_srgb_to_linear(i / 255.0), gamma));
    return SL_OK;
}

void sl_gamma_table_scale(sl_gamma_table *table, double red, double green, double blue) {
    for (int i = 0; i < 256; i++) {
        table->red[i] = to_entry(table->red[i] / 65535.0 * red);
        table->green[i] = to_entry(table->green[i] / 65535.0 * green);
        table->blue[i] = to_entry(table->blue[i] / 65535.0 * blue);
    }
}
