/* Between 8-bit sRGB values and light from 0 to 65535, by table. */
#ifndef SL_RASTER_COLOR_LIGHT_H
#define SL_RASTER_COLOR_LIGHT_H

#include <stdint.h>

extern const uint16_t sl_light_of_value[256];

/* The value whose light is nearest; any `light` is safe. */
static inline uint32_t sl_value_of_light(int32_t light) {
    uint32_t value = 0;
    for (uint32_t step = 128; step; step >>= 1)
        if (light > (sl_light_of_value[value + step - 1] + sl_light_of_value[value + step]) / 2)
            value += step;
    return value;
}

#endif
