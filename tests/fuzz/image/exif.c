/* The EXIF data of a JPEG file. */
#include <stdlib.h>

#include "raster/image/files/codec.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    int orientation = sl_exif_orientation(bytes, size);
    if (orientation < 0 || orientation > 8)
        abort();
    return 0;
}
