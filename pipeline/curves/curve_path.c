/* Curves as paths. */
#include "pipeline/curves/curve.h"

typedef struct pen {
    sl_path *path;
    double last_t;
} pen;

static void draw_to(void *data, sl_vec3 point, double t) {
    pen *self = data;
    if (t > self->last_t)
        sl_path_line_to(self->path, point.x, point.y);
    else
        sl_path_move_to(self->path, point.x, point.y);
    self->last_t = t;
}

static bool fits_a_path(const sl_curve *curve) {
    for (size_t i = 0; i < curve->chain.control.count; i++)
        if (curve->chain.control.items[i].w != 1)
            return false;
    return curve->chain.order <= 4;
}

static void add_pieces(sl_path *path, const sl_curve *curve) {
    for (size_t i = 0; i < sl_curve_piece_count(curve); i++) {
        sl_curve_piece piece = sl_curve_piece_at(curve, i);
        const sl_vec4 *c = piece.control;
        if (i == 0 || sl_curve_breaks_before(curve, i))
            sl_path_move_to(path, c[0].x, c[0].y);
        if (piece.count == 2)
            sl_path_line_to(path, c[1].x, c[1].y);
        else if (piece.count == 3)
            sl_path_quad_to(path, c[1].x, c[1].y, c[2].x, c[2].y);
        else
            sl_path_cubic_to(path, c[1].x, c[1].y, c[2].x, c[2].y, c[3].x, c[3].y);
    }
}

sl_status sl_path_add_curve(sl_path *path, const sl_curve *curve, sl_curve_method method,
                            double tolerance, sl_error *error) {
    sl_status status = SL_OK;
    if (method == SL_CURVE_DEFAULT && fits_a_path(curve))
        add_pieces(path, curve);
    else
        status = sl_curve_flatten(curve, method, tolerance, draw_to, &(pen){path, INFINITY}, error);
    return status == SL_OK ? sl_path_status(path, error) : status;
}
