#include "raster/primitives/curves/oval.h"

sl_wide sl_oval_equation(const sl_oval *oval, int64_t twice_x, int64_t twice_y) {
    uint64_t a = (uint64_t)oval->a, b = (uint64_t)oval->b;
    uint64_t across = b * (uint64_t)SL_MAX(twice_x, -twice_x),
             down = a * (uint64_t)SL_MAX(twice_y, -twice_y);
    return sl_wide_sub(sl_wide_add(sl_wide_product(across, across), sl_wide_product(down, down)),
                       sl_wide_product(2 * a * b, 2 * a * b));
}

/*
 * The largest n for which (n - back / 2, twice_y / 2) is strictly inside, or 0. A square root gives
 * it, unless the curve passes so near the point that only exact arithmetic can tell.
 */
static int64_t last_inside(int64_t a, int64_t b, int64_t twice_y, int back) {
    if (twice_y >= 2 * b)
        return 0;
    double root = sqrt((double)(2 * b - twice_y) * (double)(2 * b + twice_y));
    double edge = (double)a * root / (double)(2 * b) + back * 0.5;
    int64_t nearest = (int64_t)(edge + 0.5);
    if (fabs(edge - (double)nearest) > 1e-4 || nearest == 0)
        return (int64_t)edge;
    sl_wide value = sl_oval_equation(&(sl_oval){a, b}, 2 * nearest - back, twice_y);
    return sl_wide_is_negative(value) ? nearest : nearest - 1;
}

int64_t sl_oval_height(const sl_oval *oval, int64_t x) {
    return x ? last_inside(oval->b, oval->a, 2 * x, 1) : oval->b;
}

bool sl_oval_is_flat_at(const sl_oval *oval, int64_t x, int64_t y) {
    uint64_t a = (uint64_t)oval->a, b = (uint64_t)oval->b;
    return y > 0 && sl_wide_is_negative(sl_wide_sub(sl_wide_product(b * b, 2 * (uint64_t)x + 2),
                                                    sl_wide_product(a * a, 2 * (uint64_t)y - 1)));
}

sl_oval sl_oval_make_ellipse(int a, int b) {
    sl_oval oval = {a, b};
    for (int64_t high = a; oval.turn_x < high;) {
        int64_t middle = (oval.turn_x + high) / 2;
        if (sl_oval_is_flat_at(&oval, middle, sl_oval_height(&oval, middle)))
            oval.turn_x = middle + 1;
        else
            high = middle;
    }
    /* The walk drops at most one row in a step, even where the curve drops more. */
    int64_t before = oval.turn_x ? sl_oval_height(&oval, oval.turn_x - 1) : b;
    int64_t height = sl_oval_height(&oval, oval.turn_x);
    oval.turn_y = SL_MAX(height, before - 1);
    return oval;
}

sl_oval sl_oval_make(int a, int b) {
    return a == b ? (sl_oval){a, b, .is_circle = true} : sl_oval_make_ellipse(a, b);
}

/* The last column whose nearest row is `y` or higher; -1 above the top. */
static int64_t last_column_reaching(const sl_oval *oval, int64_t y) {
    return y > oval->b ? -1 : last_inside(oval->a, oval->b, 2 * y - 1, 0);
}

static sl_range circle_row(const sl_oval *circle, int64_t y) {
    int64_t x = sl_oval_height(circle, y);
    if (x > y || circle->a == 0)
        return (sl_range){x, x};
    int64_t first = last_column_reaching(circle, y + 1) + 1;
    int64_t last = x == y ? x : last_column_reaching(circle, y);
    return (sl_range){SL_MIN(first, last), last};
}

sl_range sl_oval_row(const sl_oval *oval, int64_t y) {
    if (oval->is_circle)
        return circle_row(oval, y);
    sl_range row;
    if (y >= oval->turn_y) {
        row.first = last_column_reaching(oval, y + 1) + 1;
        row.last = y > oval->turn_y ? last_column_reaching(oval, y) : oval->turn_x;
    } else {
        int64_t nearest = last_inside(oval->a, oval->b, 2 * y, 1);
        row.first = row.last = SL_CLAMP(nearest, oval->turn_x, oval->turn_x + oval->turn_y - y);
    }
    /* A thin ellipse meets the axis early, and runs along it to its tip. */
    if (y == 0)
        row.last = oval->a;
    return row;
}

void sl_plot_oval(sl_plotter *plotter, const sl_oval *oval, sl_range columns, sl_range rows,
                  bool filled) {
    sl_range visible =
        sl_range_intersect(plotter->rows, (sl_range){rows.first - oval->b, rows.last + oval->b});
    for (int64_t y = visible.first; y <= visible.last; y++) {
        bool is_beside = y > rows.first && y < rows.last;
        int64_t distance = is_beside ? 0 : SL_MAX(rows.first - y, y - rows.last);
        sl_range row = is_beside ? (sl_range){oval->a, oval->a} : sl_oval_row(oval, distance);
        sl_range left = {columns.first - row.last, columns.first - row.first};
        sl_range right = {columns.last + row.first, columns.last + row.last};
        if (filled || left.last >= right.first || (distance == oval->b && !is_beside)) {
            sl_plotter_run(plotter, (sl_range){left.first, right.last}, y);
        } else {
            sl_plotter_run(plotter, left, y);
            sl_plotter_run(plotter, right, y);
        }
    }
}

static sl_range distances_from(int64_t center, sl_range range) {
    int64_t before = center - range.first, after = range.last - center;
    return (sl_range){before < 0 ? -before : after < 0 ? -after : 0, SL_MAX(before, after)};
}

sl_mirror sl_mirror_make(sl_plotter *plotter, int x, int y, bool is_transposed) {
    sl_mirror mirror = {plotter,
                        x,
                        y,
                        is_transposed,
                        distances_from(x, plotter->columns),
                        distances_from(y, plotter->rows)};
    if (is_transposed)
        SL_SWAP(mirror.columns, mirror.rows);
    return mirror;
}

/* Pixels on an axis or the diagonal are their own mirror images, and are struck only once. */
void sl_mirror_pixel(const sl_mirror *mirror, int64_t x, int64_t y) {
    if (mirror->is_transposed) {
        if (x == y)
            return;
        SL_SWAP(x, y);
    }
    sl_plotter_pixel(mirror->plotter, mirror->x + x, mirror->y + y);
    if (x)
        sl_plotter_pixel(mirror->plotter, mirror->x - x, mirror->y + y);
    if (y)
        sl_plotter_pixel(mirror->plotter, mirror->x + x, mirror->y - y);
    if (x && y)
        sl_plotter_pixel(mirror->plotter, mirror->x - x, mirror->y - y);
}
