/*
 * The pixels of the midpoint circle and ellipse in closed form, for one quadrant. With these, an
 * incremental method starts at the edge of the screen, and a fill finds any row by itself.
 */
#ifndef SL_RASTER_PRIMITIVES_CURVES_OVAL_H
#define SL_RASTER_PRIMITIVES_CURVES_OVAL_H

#include "raster/primitives/curves/wide_int.h"
#include "raster/primitives/plotter.h"

typedef struct sl_oval {
    int64_t a, b;
    bool is_circle;
    int64_t turn_x, turn_y; /* An ellipse's last pixel in the region where it steps along x. */
} sl_oval;

/* The default shape: a circle if the semi-axes are equal. Neither may be negative. */
sl_oval sl_oval_make(int a, int b);
sl_oval sl_oval_make_ellipse(int a, int b);

/* Four times b²x² + a²y² - a²b², which is negative inside, at (twice_x / 2, twice_y / 2). */
sl_wide sl_oval_equation(const sl_oval *oval, int64_t twice_x, int64_t twice_y);

/* Whether the midpoint ellipse steps along x from this pixel: its slope is still under 1. */
bool sl_oval_is_flat_at(const sl_oval *oval, int64_t x, int64_t y);

/* The row nearest to the curve in a column. */
int64_t sl_oval_height(const sl_oval *oval, int64_t x);

/* The columns of the outline in a row from 0 to b. */
sl_range sl_oval_row(const sl_oval *oval, int64_t y);

/* An oval whose quadrants are pulled apart to the corners of `columns` and `rows`. */
void sl_plot_oval(sl_plotter *plotter, const sl_oval *oval, sl_range columns, sl_range rows,
                  bool filled);

/* One quadrant's pixels on their way to all four. */
typedef struct sl_mirror {
    sl_plotter *plotter;
    int64_t x, y;
    bool is_transposed;     /* For the second octant of a circle. */
    sl_range columns, rows; /* The distances from the center that can show, after transposing. */
} sl_mirror;

sl_mirror sl_mirror_make(sl_plotter *plotter, int x, int y, bool is_transposed);
void sl_mirror_pixel(const sl_mirror *mirror, int64_t x, int64_t y);

/* The octant from (0, radius) to the diagonal. */
void sl_circle_midpoint(const sl_mirror *mirror, const sl_oval *circle);
void sl_circle_bresenham(const sl_mirror *mirror, const sl_oval *circle);
void sl_circle_polynomial(const sl_mirror *mirror, const sl_oval *circle);

/* The quadrant from (0, b) to (a, 0). The polar one repeats pixels, and needs a mask. */
void sl_ellipse_midpoint(const sl_mirror *mirror, const sl_oval *ellipse);
void sl_ellipse_polynomial(const sl_mirror *mirror, const sl_oval *ellipse);
void sl_ellipse_polar(const sl_mirror *mirror, const sl_oval *ellipse);

#endif
