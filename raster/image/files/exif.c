/* Which way up a camera was held. EXIF data are a TIFF file: a directory of 12-byte entries. */
#include <string.h>

#include "raster/image/files/codec.h"

enum {
    ENTRY_SIZE = 12,
    TAG_ORIENTATION = 0x112,
    TYPE_LONG = 4
};

int sl_exif_orientation(const uint8_t *tiff, size_t size) {
    if (size < 8 || (memcmp(tiff, "II*\0", 4) != 0 && memcmp(tiff, "MM\0*", 4) != 0))
        return 0;
    uint32_t (*number)(const uint8_t *, int) = *tiff == 'I' ? sl_little_endian : sl_big_endian;
    size_t directory = number(tiff + 4, 4);
    if (directory > size - 2)
        return 0;
    size_t count = SL_MIN(number(tiff + directory, 2), (size - directory - 2) / ENTRY_SIZE);
    for (const uint8_t *entry = tiff + directory + 2; count--; entry += ENTRY_SIZE) {
        if (number(entry, 2) == TAG_ORIENTATION) {
            uint32_t value = number(entry + 8, number(entry + 2, 2) == TYPE_LONG ? 4 : 2);
            return value <= 8 ? (int)value : 0;
        }
    }
    return 0;
}

sl_surface *sl_exif_upright(const sl_surface *picture, int orientation, sl_error *error) {
    static const struct {
        bool mirrored; /* Top for bottom, before the turn. */
        sl_rotation turn;
    } remedies[] = {
        [2] = {true, SL_ROTATION_180},  [3] = {false, SL_ROTATION_180},
        [4] = {true, SL_ROTATION_0},    [5] = {true, SL_ROTATION_90},
        [6] = {false, SL_ROTATION_90},  [7] = {true, SL_ROTATION_270},
        [8] = {false, SL_ROTATION_270},
    };
    sl_surface view = remedies[orientation].mirrored ? sl_surface_upside_down(picture) : *picture;
    return sl_surface_rotate(&view, remedies[orientation].turn, error);
}
