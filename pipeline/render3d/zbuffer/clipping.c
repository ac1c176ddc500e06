/*
 * The rare cases of the second step. Primitives are clipped in homogeneous space, before any
 * division, to the near and far planes, the user's planes, and a guard band that lies so far
 * outside the viewport that few reach it. Every interpolated value is carried to the new corners.
 * Lines and points then become two triangles each.
 */
#include <stdlib.h>
#include <string.h>

#include "base/numeric.h"
#include "pipeline/render3d/zbuffer/frame.h"
#include "pipeline/view3d/clip/clip.h"

/* A corner is its place in clip space, its distances from the user's planes, and its values. */
enum {
    MOST_CORNERS = 3 + SL_MAX_SIDES,
    WIDEST_CORNER = 4 + SL_MAX_CLIP_PLANES + 8 * SL_MAX_QUADS
};

struct clipper {
    const sl_frame *frame;
    const sl_draw *draw;
    sl_chunk *chunk;
    size_t first_value, width, count;
    double corners[MOST_CORNERS * WIDEST_CORNER];
};

/* As the vertex kernel rounds it, so that a corner that survives lands on the same subpixel. */
static float apply_row(const float row[4], const float point[3]) {
    return (row[0] * point[0] + row[1] * point[1]) + (row[2] * point[2] + row[3]);
}

static bool load_corners(struct clipper *clipper, uint32_t primitive) {
    const sl_draw *draw = clipper->draw;
    for (size_t i = 0; i < clipper->count; i++) {
        size_t index = primitive * clipper->count + i,
               source = draw->geometry.arrays.triangles[index];
        const float *point = &draw->geometry.arrays.positions[3 * source];
        const float *record =
            clipper->frame->records +
            4 * (draw->first_record + (draw->unwelded ? index : source) * draw->record_quads);
        double *corner = &clipper->corners[i * clipper->width];
        for (size_t k = 0; k < clipper->first_value; k++) {
            corner[k] = apply_row(k < 4 ? draw->to_clip[k] : draw->planes[k - 4], point);
            if (!isfinite(corner[k]))
                return false;
        }
        for (size_t k = clipper->first_value; k < clipper->width; k++)
            corner[k] = record[4 + k - clipper->first_value];
    }
    return true;
}

static double distance_inside(const struct clipper *clipper, const double *corner, int side) {
    if (side == 0)
        return corner[2];
    if (side == 1)
        return clipper->draw->state.no_far_clip ? 1 : corner[3] - corner[2];
    if (side >= 6)
        return corner[4 + side - 6];
    int axis = side / 2 - 1;
    return clipper->frame->guard[axis] * corner[3] + (side % 2 ? -corner[axis] : corner[axis]);
}

static void cut(struct clipper *clipper, int side) {
    double distances[MOST_CORNERS], kept[MOST_CORNERS * WIDEST_CORNER];
    size_t width = clipper->width, outside = 0;
    for (size_t i = 0; i < clipper->count; i++) {
        distances[i] = distance_inside(clipper, &clipper->corners[i * width], side);
        outside += distances[i] < 0;
    }
    if (!outside)
        return;
    size_t count =
        sl_sutherland_hodgman_cut(clipper->corners, distances, clipper->count, width, kept);
    /* A line is cut as a polygon that runs there and back, which gives its crossing twice. */
    if (clipper->draw->geometry.corners < 3 && count == 3) {
        if (distances[0] < 0)
            memcpy(clipper->corners, kept, width * sizeof *kept);
        else
            memcpy(clipper->corners + width, kept + width, width * sizeof *kept);
        return;
    }
    clipper->count = count < (size_t)clipper->draw->geometry.corners ? 0 : count;
    memcpy(clipper->corners, kept, clipper->count * width * sizeof *kept);
}

static sl_point snap(const struct clipper *clipper, size_t index) {
    const sl_frame *frame = clipper->frame;
    const double *corner = &clipper->corners[index * clipper->width];
    float inverse = 1.0f / (float)corner[3];
    int at[2];
    for (int axis = 0; axis < 2; axis++) {
        float ratio = (float)corner[axis] * inverse, limit = 1.001f * frame->guard[axis];
        at[axis] = (int)lrintf(SL_CLAMP(ratio, -limit, limit) * frame->screen[axis][0] +
                               frame->screen[axis][1]);
    }
    return (sl_point){at[0], at[1]};
}

/* Writes a record for a corner, moved by some subpixels, and returns its place. */
static uint32_t emit(const struct clipper *clipper, size_t index, int right, int down) {
    const double *corner = &clipper->corners[index * clipper->width];
    sl_chunk *chunk = clipper->chunk;
    size_t place = chunk->records.count;
    float *record = &chunk->records.items[place], inverse = 1.0f / (float)corner[3];
    sl_point at = snap(clipper, index);
    memcpy(record, (int32_t[2]){at.x + right, at.y + down}, sizeof(int32_t[2]));
    record[2] = (float)corner[2] * inverse;
    record[3] = inverse;
    for (size_t k = clipper->first_value; k < clipper->width; k++)
        record[4 + k - clipper->first_value] = (float)corner[k];
    chunk->records.count += 4 * (size_t)clipper->draw->record_quads;
    return (uint32_t)(place / 4);
}

/* A line is widened along its minor axis, so that it has as many samples in every column or row. */
static size_t emit_outline(const struct clipper *clipper, uint32_t *outline) {
    const sl_draw *draw = clipper->draw;
    if (draw->geometry.corners == 3) {
        for (size_t i = 0; i < clipper->count; i++)
            outline[i] = emit(clipper, i, 0, 0);
        return clipper->count;
    }
    bool line = draw->geometry.corners == 2;
    double size = line ? draw->state.line_width : draw->state.point_size;
    int half = (int)((size > 0 ? size : 1) * clipper->frame->scale * SL_SNAP_STEPS / 2);
    sl_point from = snap(clipper, 0), to = snap(clipper, clipper->count - 1);
    bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    for (int i = 0; i < 4; i++) {
        int along = line ? 0 : i < 2 ? -half : half, across = i == 1 || i == 2 ? half : -half;
        outline[i] = emit(clipper, line && i >= 2, steep ? across : along, steep ? along : across);
    }
    return 4;
}

void sl_chunk_clip(const sl_frame *frame, sl_chunk *chunk, const sl_draw *draw,
                   uint32_t primitive) {
    struct clipper clipper;
    clipper.frame = frame;
    clipper.draw = draw;
    clipper.chunk = chunk;
    clipper.first_value = 4 + (size_t)draw->state.clip_plane_count;
    clipper.width = clipper.first_value + 4 * ((size_t)draw->record_quads - 1);
    clipper.count = (size_t)draw->geometry.corners;
    if (chunk->failed || !load_corners(&clipper, primitive))
        return;
    for (int side = 0; side < 6 + draw->state.clip_plane_count && clipper.count; side++)
        cut(&clipper, side);
    for (size_t i = 0; i < clipper.count; i++)
        if (!(clipper.corners[i * clipper.width + 3] > 1e-30))
            return;
    if (!clipper.count)
        return;
    /* The kernel that calls this counts on room for a whole chunk of ordinary triangles. */
    size_t room = chunk->triangles.count + SL_CHUNK_SIZE + MOST_CORNERS;
    if (!SL_ARRAY_RESERVE(frame->context, &chunk->triangles, room) ||
        !SL_ARRAY_RESERVE(frame->context, &chunk->spans, room) ||
        !SL_ARRAY_RESERVE(frame->context, &chunk->records,
                          chunk->records.count + 4 * MOST_CORNERS * draw->record_quads)) {
        chunk->failed = true;
        return;
    }
    uint32_t outline[MOST_CORNERS];
    size_t count = emit_outline(&clipper, outline);
    for (size_t i = 2; i < count; i++)
        sl_chunk_add(frame, chunk,
                     (sl_triangle){{outline[0], outline[i - 1], outline[i]},
                                   (uint16_t)(draw - frame->draws.items),
                                   .clipped = true});
}
