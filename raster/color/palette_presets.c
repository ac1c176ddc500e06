/* The lookup tables of old adapters, and pseudocolor ramps. */
#include <math.h>

#include "base/numeric.h"
#include "raster/surface/palette.h"

static sl_color gray(uint32_t level) {
    return SL_RGB(level, level, level);
}

/* The low three bits add two thirds of red, green and blue, and the high three one third. */
static sl_color ega_entry(int index) {
    return SL_RGB((index >> 2 & 1) * 170 + (index >> 5 & 1) * 85,
                  (index >> 1 & 1) * 170 + (index >> 4 & 1) * 85,
                  (index & 1) * 170 + (index >> 3 & 1) * 85);
}

/* Monitors halved the green of dark yellow, which made it brown. */
static sl_color cga_entry(int index) {
    return ega_entry(index == 6 ? 20 : index < 8 ? index : index + 48);
}

static uint32_t from_six_bits(int level) {
    return (uint32_t)(level << 2 | level >> 4);
}

/* Text colors, 16 grays, then nine wheels of 24 hues at three values and three saturations. */
static sl_color vga_entry(int index) {
    static const uint8_t grays[] = {0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63};
    static const uint8_t wheels[9][5] = {
        {0, 16, 31, 47, 63}, {31, 39, 47, 55, 63}, {45, 49, 54, 58, 63},
        {0, 7, 14, 21, 28},  {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
        {0, 4, 8, 12, 16},   {8, 10, 12, 14, 16},  {11, 12, 13, 15, 16},
    };
    static const uint8_t red_step[24] = {0, 1, 2, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 2, 1};
    if (index < 16)
        return cga_entry(index);
    if (index < 32)
        return gray(from_six_bits(grays[index - 16]));
    if (index >= 248)
        return gray(0);
    const uint8_t *levels = wheels[(index - 32) / 24];
    int hue = (index - 32) % 24;
    return SL_RGB(from_six_bits(levels[red_step[hue]]),
                  from_six_bits(levels[red_step[(hue + 16) % 24]]),
                  from_six_bits(levels[red_step[(hue + 8) % 24]]));
}

/* After the cube come eight grays in each gap between its own six. */
static sl_color default_entry(int index) {
    if (index < 216)
        return SL_RGB(index / 36 * 51, index / 6 % 6 * 51, index % 6 * 51);
    int extra = index - 216;
    return gray(sl_even_level(extra + extra / 8 + 1, 46));
}

static uint32_t to_byte(double value) {
    return (uint32_t)(SL_CLAMP(value, 0, 1) * 255 + 0.5);
}

/* The cubehelix: a spiral around the gray diagonal, in the plane where luma does not change. */
static sl_color helix_entry(double position) {
    double angle = 2 * M_PI * (0.5 / 3 - 1.5 * position), radius = 0.6 * position * (1 - position);
    double a = radius * cos(angle), b = radius * sin(angle);
    return SL_RGB(to_byte(position - 0.14861 * a + 1.78277 * b),
                  to_byte(position - 0.29227 * a - 0.90649 * b), to_byte(position + 1.97294 * a));
}

static sl_color preset_entry(sl_palette_preset preset, int index, int size) {
    double position = index / (size - 1.0);
    switch (preset) {
    case SL_PALETTE_DEFAULT:
        return default_entry(index);
    case SL_PALETTE_CGA:
        return cga_entry(index);
    case SL_PALETTE_EGA:
        return ega_entry(index);
    case SL_PALETTE_VGA:
        return vga_entry(index);
    case SL_PALETTE_HEAT:
        return SL_RGB(to_byte(3 * position), to_byte(3 * position - 1), to_byte(3 * position - 2));
    case SL_PALETTE_RAINBOW:
        return SL_RGB(to_byte(4 * position - 2), to_byte(2 - fabs(4 * position - 2)),
                      to_byte(2 - 4 * position));
    case SL_PALETTE_HELIX:
        return helix_entry(position);
    default:
        return gray(sl_even_level(index, size));
    }
}

sl_status sl_palette_set_preset(sl_palette *palette, sl_palette_preset preset, sl_error *error) {
    if ((unsigned)preset > SL_PALETTE_HELIX)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is no palette preset %d; use an SL_PALETTE_ constant", preset);
    int size = preset == SL_PALETTE_CGA ? 16 : preset == SL_PALETTE_EGA ? 64 : SL_MAX_PALETTE_SIZE;
    palette->size = SL_MIN(size, palette->capacity);
    for (int i = 0; i < palette->size; i++)
        palette->colors[i] = preset_entry(preset, i, palette->size);
    sl_palette_changed(palette);
    return SL_OK;
}
