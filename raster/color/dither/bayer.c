/*
 * Bayer's dispersed-dot matrix. Each quadrant of a matrix is four times the one half its size, plus
 * the matching entry of [0 2; 3 1]. Unrolled, the lowest bits of x and y pick the highest two bits
 * of the rank, and so on, so that pixels which light in turn are as far apart as can be.
 */
#include "raster/color/dither/thresholds.h"

/* Bit i of a byte goes to bit 14 - 2i. */
static unsigned mirror_and_spread(unsigned byte) {
    static const uint8_t nibbles[16] = {0x00, 0x40, 0x10, 0x50, 0x04, 0x44, 0x14, 0x54,
                                        0x01, 0x41, 0x11, 0x51, 0x05, 0x45, 0x15, 0x55};
    return (unsigned)nibbles[byte & 15] << 8 | nibbles[byte >> 4];
}

int sl_bayer_rank(int size, int x, int y) {
    unsigned rank = mirror_and_spread((unsigned)(x ^ y)) << 1 | mirror_and_spread((unsigned)y);
    return (int)(rank >> (16 - 2 * __builtin_ctz((unsigned)size)));
}
