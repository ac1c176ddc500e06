/* RGB565 pixels, one to a lane, to and from colors. For kernel files. */
#ifndef SL_RASTER_SURFACE_RGB565_H
#define SL_RASTER_SURFACE_RGB565_H

#include "base/simd/shuffle.h"

SL_ALWAYS_INLINE vu32 from_rgb565(vu32 pixels, const void *unused) {
    (void)unused;
    vu32 red_blue = (pixels << 8 | pixels << 3) & 0xf800f8, green = pixels << 5 & 0xfc00;
    return 0xff000000u | red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x300);
}

/* For every byte c, (c + 4) * 7973 >> 16 rounds c * 31 / 255, and likewise for 63. */
SL_ALWAYS_INLINE vu32 to_rgb565(vu32 colors, const void *unused) {
    (void)unused;
    vu16 red_blue = vu16_mul_high((vu16)(colors & 0xff00ff) + 4, vu16_splat(7973));
    vu16 green = vu16_mul_high(((vu16)colors >> 8) + 2, (vu16)vu32_splat(16194));
    return (vu32)vi16_dot_pairs((vi16)(red_blue | green << 5), (vi16)vu32_splat(0x08000001));
}

#endif
