#include "pipeline/visibility/surfaces/parts/stretch.h"

bool sl_stretch_narrow(sl_stretch *stretch, const sl_vec2 *corners, size_t count) {
    double y = sl_sample_point(0, stretch->y).y, left = INFINITY, right = -INFINITY;
    for (size_t i = 0, before = count - 1; i < count; before = i++) {
        sl_vec2 top = corners[before], bottom = corners[i];
        if ((top.y <= y) == (bottom.y <= y))
            continue;
        if (top.y > y) /* Always from the top, so that a neighbor finds the same place. */
            SL_SWAP(top, bottom);
        double x = top.x + (y - top.y) / (bottom.y - top.y) * (bottom.x - top.x);
        left = SL_MIN(left, x);
        right = SL_MAX(right, x);
    }
    if (!(left < stretch->right && right > stretch->left))
        return false;
    if (left > stretch->left)
        stretch->left = sl_first_column(left);
    if (right < stretch->right)
        stretch->right = sl_first_column(right);
    return stretch->left < stretch->right;
}
