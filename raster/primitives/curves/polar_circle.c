/*
 * Circles and ellipses from the angle: (a cos t, b sin t), rounded. No one step suits a whole
 * ellipse, so each is halved until its two pixels touch, and dropped if it lies off the screen.
 */
#include "raster/primitives/curves/oval.h"

struct sample {
    double angle;
    int64_t x, y;
};

/* It goes at most 33 calls deep, since no semi-axis has more than 31 bits. */
static void plot_between(const sl_mirror *mirror, const sl_oval *ellipse, struct sample from,
                         struct sample to) {
    if (from.x < mirror->columns.first || to.x > mirror->columns.last ||
        to.y < mirror->rows.first || from.y > mirror->rows.last)
        return;
    if (from.x - to.x <= 1 && to.y - from.y <= 1) {
        sl_mirror_pixel(mirror, from.x, from.y);
        sl_mirror_pixel(mirror, to.x, to.y);
        return;
    }
    double angle = (from.angle + to.angle) / 2;
    struct sample middle = {angle, llround((double)ellipse->a * cos(angle)),
                            llround((double)ellipse->b * sin(angle))};
    plot_between(mirror, ellipse, from, middle);
    plot_between(mirror, ellipse, middle, to);
}

void sl_ellipse_polar(const sl_mirror *mirror, const sl_oval *ellipse) {
    plot_between(mirror, ellipse, (struct sample){0, ellipse->a, 0},
                 (struct sample){SL_PI / 2, 0, ellipse->b});
}
