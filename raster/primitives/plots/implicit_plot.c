/*
 * Implicit plots, by marching squares on a quadtree. A square is split unless its samples are far
 * from zero compared with how much they vary. In a square of one pixel, the curve joins the points
 * where the sides change sign, unless the change is a pole.
 */
#include "raster/primitives/plots/plot.h"

enum {
    FIRST_SQUARE = 8
};

struct field_plot {
    sl_plot plot;
    sl_plot_field *field;
    void *data;
};

static double value_at(struct field_plot *self, double x, double y) {
    const sl_plot_options *options = &self->plot.options;
    if (!sl_plot_may_sample(&self->plot))
        return NAN;
    return self->field(self->data,
                       options->window.min.x + (x - options->viewport.x) / self->plot.scale.x,
                       options->window.max.y - (y - options->viewport.y) / self->plot.scale.y);
}

/* Whether the field passes through zero between two points, and where. */
static bool find_zero(struct field_plot *self, sl_vec2 from, sl_vec2 to, double first, double last,
                      sl_vec2 *zero) {
    if ((first > 0) == (last > 0) || !isfinite(first - last))
        return false;
    *zero = sl_vec2_lerp(from, to, first / (first - last));
    if (first == 0 || last == 0)
        return true;
    /* Toward a zero the field falls from both sides; toward a pole or a jump it does not. */
    double between = value_at(self, zero->x, zero->y);
    return fabs(between) < fabs((between > 0) == (first > 0) ? first : last);
}

/* The corners go around the square, from the top left to the right. */
static void march(struct field_plot *self, double x, double y, const double values[4]) {
    sl_vec2 corners[] = {{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}, zeros[4];
    int count = 0;
    for (int side = 0; side < 4; side++) {
        /* Both squares beside a side go along it the same way, and so find the same point. */
        int from = side < 2 ? side : (side + 1) % 4, to = side < 2 ? side + 1 : side;
        count +=
            find_zero(self, corners[from], corners[to], values[from], values[to], &zeros[count]);
    }
    /* At a saddle, the middle tells which corners are joined. */
    int first = count == 4 && (value_at(self, x + 0.5, y + 0.5) > 0) != (values[0] > 0);
    for (int i = 0; i + 1 < count; i += 2) {
        sl_plot_piece(&self->plot, zeros[first + i], zeros[first + i]);
        sl_plot_piece(&self->plot, zeros[first + i], zeros[(first + i + 1) % count]);
    }
}

static bool may_hold_zero(const double corners[4], double middle) {
    double least = middle, most = middle;
    int defined = !isnan(middle);
    for (int i = 0; i < 4; i++) {
        least = fmin(least, corners[i]);
        most = fmax(most, corners[i]);
        defined += !isnan(corners[i]);
    }
    double spread = 1.5 * (most - least);
    return defined > 0 && (defined < 5 || !(least > spread || most < -spread)) &&
           !(defined == 5 && least == most);
}

static void search(struct field_plot *self, double x, double y, int size, const double corners[4]) {
    if (size == 1) {
        march(self, x, y, corners);
        return;
    }
    int half = size / 2;
    double middle = value_at(self, x + half, y + half);
    if (!may_hold_zero(corners, middle))
        return;
    double top = value_at(self, x + half, y), bottom = value_at(self, x + half, y + size);
    double left = value_at(self, x, y + half), right = value_at(self, x + size, y + half);
    search(self, x, y, half, (double[]){corners[0], top, middle, left});
    search(self, x + half, y, half, (double[]){top, corners[1], right, middle});
    search(self, x + half, y + half, half, (double[]){middle, right, corners[2], bottom});
    search(self, x, y + half, half, (double[]){left, middle, bottom, corners[3]});
}

void sl_canvas_draw_implicit_plot(sl_canvas *canvas, sl_plot_field *field, void *data,
                                  const sl_plot_options *options) {
    struct field_plot self = {.field = field, .data = data};
    if (!sl_plot_begin(&self.plot, canvas, options))
        return;
    /* Squares lie on the surface's grid, so that no clip moves them. */
    sl_range columns = self.plot.plotter.columns, rows = self.plot.plotter.rows;
    int margin = self.plot.options.width / 2 + 2;
    int left = (int)sl_floor_div(columns.first - margin, FIRST_SQUARE) * FIRST_SQUARE;
    int top = (int)sl_floor_div(rows.first - margin, FIRST_SQUARE) * FIRST_SQUARE;
    for (int y = top; y < rows.last + margin; y += FIRST_SQUARE) {
        double corners[4] = {0, value_at(&self, left, y), value_at(&self, left, y + FIRST_SQUARE)};
        for (int x = left; x < columns.last + margin; x += FIRST_SQUARE) {
            corners[0] = corners[1];
            corners[3] = corners[2];
            corners[1] = value_at(&self, x + FIRST_SQUARE, y);
            corners[2] = value_at(&self, x + FIRST_SQUARE, y + FIRST_SQUARE);
            search(&self, x, y, FIRST_SQUARE, corners);
        }
    }
    sl_plot_end(&self.plot);
}
