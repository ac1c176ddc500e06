/* The popularity method: the palette is the cells that hold the most pixels. */
#include "base/numeric.h"
#include "raster/color/quantize/quantize.h"

void sl_quantize_by_popularity(sl_tally *tallies, size_t count, int size, sl_palette *palette) {
    palette->size = (int)SL_MIN(count, (size_t)size);
    for (size_t place = 0; place < (size_t)palette->size; place++) {
        size_t best = place;
        for (size_t i = place + 1; i < count; i++)
            if (tallies[i].pixels > tallies[best].pixels)
                best = i;
        SL_SWAP(tallies[place], tallies[best]);
        palette->colors[place] = tallies[place].color;
    }
}
