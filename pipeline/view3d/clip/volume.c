/* View volumes, and the public calls that clip to them. */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/view3d/clip/clip.h"
#include "pipeline/view3d/view3d.h"

sl_sides sl_sides_of_clip_space(void) {
    return (sl_sides){
        6, {{0, 0, 1, 0}, {0, 0, -1, 1}, {1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}}};
}

unsigned sl_sides_outcode(const sl_sides *sides, sl_vec4 point) {
    unsigned code = 0;
    for (int i = 0; i < sides->count; i++)
        code |= (unsigned)!(sl_vec4_dot(sides->sides[i], point) >= 0) << i;
    return code;
}

bool sl_box3_is_out_of_view(sl_box3 box, sl_mat4 to_clip, bool far_clip) {
    sl_sides sides = sl_sides_of_clip_space();
    unsigned common = far_clip ? ~0u : ~(unsigned)SL_OUTCODE3_BEHIND;
    for (int i = 0; i < 8 && common; i++)
        common &= sl_sides_outcode(
            &sides, sl_mat4_apply(to_clip, sl_vec4_from_point(sl_box3_corner(box, i))));
    return common != 0 || sl_box3_is_empty(box);
}

/* `sheets` is 2 if the negatives of points are to be clipped too. */
static sl_status read_volume(const sl_volume *given, sl_sides *sides, int *sheets,
                             sl_error *error) {
    sl_volume volume;
    sl_status status = SL_OPTIONS_READ(&volume, given, error);
    if (status)
        return status;
    if (volume.plane_count < 0 || volume.plane_count > SL_MAX_CLIP_PLANES)
        return sl_error_set(error, SL_ERROR_LIMIT, "%d clipping planes; give from 0 to %d",
                            volume.plane_count, SL_MAX_CLIP_PLANES);
    *sides = sl_sides_of_clip_space();
    if (volume.shape == SL_VOLUME_CUBE) {
        sides->sides[2].w = sides->sides[4].w = 0;
    } else if (volume.shape == SL_VOLUME_PYRAMID) {
        sides->sides[0].w = -volume.front;
        for (int i = 2; i < 6; i++)
            SL_SWAP(sides->sides[i].z, sides->sides[i].w);
    }
    bool valid =
        (unsigned)volume.shape <= SL_VOLUME_PYRAMID && volume.front >= 0 && volume.front < 1;
    for (int i = 0; i < volume.plane_count; i++) {
        sl_vec3 normal = volume.planes[i].normal;
        sl_vec4 side = {normal.x, normal.y, normal.z, volume.planes[i].offset};
        valid &= sl_vec4_is_finite(side);
        sides->sides[sides->count++] = side;
    }
    *sheets = volume.negative_w ? 2 : 1;
    if (!valid)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the view volume makes no sense; give a known shape, a front from 0 up "
                            "to 1, and finite planes");
    return SL_OK;
}

unsigned sl_volume_outcode(const sl_volume *volume, sl_vec4 point) {
    sl_sides sides = {0};
    int sheets = 0;
    if (read_volume(volume, &sides, &sheets, NULL))
        return (1u << SL_MAX_SIDES) - 1;
    return sl_sides_outcode(&sides, sl_vec4_scale(point, sheets == 2 && point.w < 0 ? -1 : 1));
}

sl_status sl_volume_clip_line(const sl_volume *volume, sl_vec4 from, sl_vec4 to,
                              sl_line3_clipper method, sl_clipped_line3 *result, sl_error *error) {
    sl_sides sides = {0};
    int sheets = 0;
    *result = (sl_clipped_line3){0};
    sl_status status = read_volume(volume, &sides, &sheets, error);
    if (status)
        return status;
    if ((unsigned)method > SL_LINE3_CLIPPER_LIANG_BARSKY)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown line clipper %d; use an SL_LINE3_CLIPPER_ value", (int)method);
    if (!sl_vec4_is_finite(from) || !sl_vec4_is_finite(to))
        return SL_OK;
    int first = sheets == 2 && from.w < 0; /* The sheet that the line starts on. */
    for (int sheet = 0; sheet < sheets; sheet++) {
        double sign = sheet == first ? 1 : -1;
        sl_vec4 a = sl_vec4_scale(from, sign), b = sl_vec4_scale(to, sign);
        double range[2];
        if (method == SL_LINE3_CLIPPER_COHEN_SUTHERLAND
                ? !sl_cohen_sutherland_3d(&sides, a, b, range)
                : !sl_liang_barsky_3d(&sides, a, b, range))
            continue;
        int piece = result->count++;
        result->from[piece] = sl_vec4_lerp(from, to, result->t0[piece] = range[0]);
        result->to[piece] = sl_vec4_lerp(from, to, result->t1[piece] = range[1]);
    }
    return SL_OK;
}

sl_status sl_volume_clip_polygon(const sl_volume *volume, const sl_vec4 *corners, size_t count,
                                 sl_clipped_polygon3 *result, sl_error *error) {
    sl_sides sides = {0};
    int sheets = 0;
    result->counts[0] = result->counts[1] = 0;
    sl_status status = read_volume(volume, &sides, &sheets, error);
    if (status)
        return status;
    if (count > SL_MAX_CLIP_CORNERS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the polygon has %zu corners; cut it into ones of at most %d", count,
                            SL_MAX_CLIP_CORNERS);
    for (size_t i = 0; i < count; i++)
        if (!sl_vec4_is_finite(corners[i]))
            return SL_OK;
    double work[4 * (SL_MAX_CLIP_CORNERS + SL_MAX_SIDES)], spare[SL_COUNT(work)];
    for (int sheet = 0, piece = 0; sheet < sheets; sheet++) {
        double sign = sheet ? -1 : 1;
        for (size_t i = 0; i < count; i++) {
            sl_vec4 corner = sl_vec4_scale(corners[i], sign);
            memcpy(&work[4 * i], &corner, sizeof corner);
        }
        size_t kept = sl_sutherland_hodgman_3d(&sides, work, count, 4, spare);
        for (size_t i = 0; i < kept; i++) {
            const double *at = &work[4 * i];
            result->corners[result->counts[0] + i] =
                sl_vec4_scale((sl_vec4){at[0], at[1], at[2], at[3]}, sign);
        }
        if (kept)
            result->counts[piece++] = kept;
    }
    return SL_OK;
}
