#include <scanlight/geometry.h>

#include "base/numeric.h"

static int64_t right_of(sl_rect rect) {
    return (int64_t)rect.x + rect.width;
}

static int64_t bottom_of(sl_rect rect) {
    return (int64_t)rect.y + rect.height;
}

sl_rect sl_rect_intersect(sl_rect a, sl_rect b) {
    int x = SL_MAX(a.x, b.x), y = SL_MAX(a.y, b.y);
    int64_t width = SL_MIN(right_of(a), right_of(b)) - x;
    int64_t height = SL_MIN(bottom_of(a), bottom_of(b)) - y;
    return width > 0 && height > 0 ? (sl_rect){x, y, (int)width, (int)height} : (sl_rect){0};
}

sl_rect sl_rect_union(sl_rect a, sl_rect b) {
    if (sl_rect_is_empty(a) || sl_rect_is_empty(b))
        return sl_rect_is_empty(a) ? b : a;
    int x = SL_MIN(a.x, b.x), y = SL_MIN(a.y, b.y);
    int64_t width = SL_MAX(right_of(a), right_of(b)) - x;
    int64_t height = SL_MAX(bottom_of(a), bottom_of(b)) - y;
    return (sl_rect){x, y, (int)SL_MIN(width, INT_MAX), (int)SL_MIN(height, INT_MAX)};
}

sl_affine sl_affine_identity(void) {
    return sl_affine_scaling(1, 1);
}

sl_affine sl_affine_translation(double x, double y) {
    return (sl_affine){1, 0, x, 0, 1, y};
}

sl_affine sl_affine_scaling(double x, double y) {
    return (sl_affine){x, 0, 0, 0, y, 0};
}

sl_affine sl_affine_rotation(double angle) {
    double c = cos(angle), s = sin(angle);
    return (sl_affine){c, -s, 0, s, c, 0};
}

sl_affine sl_affine_multiply(sl_affine a, sl_affine b) {
    return (sl_affine){
        a.xx * b.xx + a.xy * b.yx, a.xx * b.xy + a.xy * b.yy, a.xx * b.tx + a.xy * b.ty + a.tx,
        a.yx * b.xx + a.yy * b.yx, a.yx * b.xy + a.yy * b.yy, a.yx * b.tx + a.yy * b.ty + a.ty,
    };
}

bool sl_affine_is_finite(sl_affine map) {
    return isfinite(map.xx) && isfinite(map.xy) && isfinite(map.tx) && isfinite(map.yx) &&
           isfinite(map.yy) && isfinite(map.ty);
}

sl_status sl_affine_invert(sl_affine map, sl_affine *inverse, sl_error *error) {
    double determinant = map.xx * map.yy - map.xy * map.yx;
    sl_affine result = {map.yy / determinant,  -map.xy / determinant, 0,
                        -map.yx / determinant, map.xx / determinant,  0};
    result.tx = -(result.xx * map.tx + result.xy * map.ty);
    result.ty = -(result.yx * map.tx + result.yy * map.ty);

    /* A determinant within the rounding error of its two products might as well be zero. */
    if (!(fabs(determinant) > 0x1p-50 * fabs(map.xx * map.yy)) || !sl_affine_is_finite(result))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the transform is singular or not finite; check for a scale of zero");
    *inverse = result;
    return SL_OK;
}

sl_box2 sl_affine_apply_box(sl_affine map, sl_box2 box) {
    sl_vec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    sl_box2 around = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < SL_COUNT(corners); i++) {
        sl_vec2 p = sl_affine_apply(map, corners[i]);
        around.min = sl_vec2_make(SL_MIN(p.x, around.min.x), SL_MIN(p.y, around.min.y));
        around.max = sl_vec2_make(SL_MAX(p.x, around.max.x), SL_MAX(p.y, around.max.y));
    }
    return around;
}
