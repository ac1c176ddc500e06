/* Run lengths: plain pairs, and BMP's codes on a small picture. */
#include <stdlib.h>
#include <string.h>

#include "raster/image/files/codec.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    uint8_t pixels[13 * 9], pairs[2 * sizeof pixels];
    sl_surface picture = {NULL, pixels, 13, 9, 13, SL_FORMAT_INDEXED8};
    for (int bits = 4; bits <= 8; bits += 4)
        if (sl_bmp_runs_decode(bytes, size, bits, 13, 9, NULL) !=
            sl_bmp_runs_decode(bytes, size, bits, 13, 9, &picture))
            abort();

    sl_run_length_decode(bytes, size, pixels, sizeof pixels);
    size = SL_MIN(size, sizeof pixels);
    size_t packed = sl_run_length_encode(bytes, size, pairs, sizeof pairs);
    if (sl_run_length_decode(pairs, packed, pixels, sizeof pixels) != size ||
        (size && memcmp(pixels, bytes, size) != 0))
        abort();
    return 0;
}
