/*
 * The first step: vertices are projected and snapped to subpixels, and given the values that their
 * pixels will interpolate. For Gouraud and flat shading this is where the lighting happens.
 */
#include "pipeline/render3d/zbuffer/block.h"

/* Reads up to four floats of each vertex into rows. */
SL_ALWAYS_INLINE void fetch(sl_shading_block *block, int row, const float *array, size_t width,
                            const uint32_t *sources) {
    const int count = block->count;
    FOR_LANES (i, count) {
        const float *records[SL_LANES];
        vf32 columns[4] = {{0}};
        if (array) {
#pragma GCC unroll 8
            for (int lane = 0; lane < SL_LANES; lane++)
                records[lane] = array + width * sources[i + lane];
            vf32_gather_quads(records, 0, columns);
        }
#pragma GCC unroll 4
        for (size_t k = 0; k < width; k++)
            block_set(block, row + (int)k, i, columns[k]);
    }
}

static void project(const sl_frame *frame, const sl_draw *draw, const sl_shading_block *block,
                    float *records) {
    const size_t stride = 4 * (size_t)draw->record_quads;
    const int32_t far_bit = draw->state.no_far_clip ? 0 : SL_OUTCODE3_BEHIND;
    const int32_t absurd_bit = SL_OUTCODE3_USER << SL_MAX_CLIP_PLANES;
    const int count = block->count;
    FOR_LANES (i, count) {
        vvec3 point = block_get3(block, SL_ROW_LOCAL, i);
        vvec3 clip = apply_rows(draw->to_clip, point);
        vf32 w = apply_row(draw->to_clip[3], point), inverse = 1.0f / w;
        vf32 across = w * frame->guard[0], up = w * frame->guard[1];
        /* The last test is written so that NaN fails it. */
        vi32 sound = (w > 1e-30f) & (vf32_abs(clip.x + clip.y + clip.z) + w < 1e30f);
        vi32 code = ((clip.z < 0.0f) & SL_OUTCODE3_FRONT) | ((clip.z > w) & far_bit) |
                    ((clip.x < -across) & SL_OUTCODE3_LEFT) |
                    ((clip.x > across) & SL_OUTCODE3_RIGHT) | ((clip.y < -up) & SL_OUTCODE3_BELOW) |
                    ((clip.y > up) & SL_OUTCODE3_ABOVE) | (~sound & absurd_bit);
        for (int plane = 0; plane < draw->state.clip_plane_count; plane++)
            code |= (apply_row(draw->planes[plane], point) < 0.0f) & (SL_OUTCODE3_USER << plane);
        vi32 inside = code == 0;
        vf32 x = vf32_where(inside, clip.x * inverse * frame->screen[0][0] + frame->screen[0][1]);
        vf32 y = vf32_where(inside, clip.y * inverse * frame->screen[1][0] + frame->screen[1][1]);
        vf32 head[4] = {(vf32)(vf32_round(x) | (~inside & SL_CLIPPED)),
                        (vf32)(vf32_round(y) | code), clip.z * inverse, inverse};
        vf32_scatter_quads(records + (size_t)i * stride, stride, head);
    }
}

/* The same as fetch_faces(), for geometry whose faces are all triangles. */
static void fetch_triangles(const sl_draw *draw, uint32_t first, sl_shading_block *block) {
    const sl_mesh_arrays *arrays = &draw->geometry.arrays;
    FOR_LANES (i, block->count) {
        const uint32_t *indices[SL_LANES];
        vvec3 corners[3];
#pragma GCC unroll 8
        for (int lane = 0; lane < SL_LANES; lane++)
            indices[lane] =
                &arrays->triangles[SL_MIN(first + (uint32_t)(i + lane), draw->vertex_count - 1) /
                                   3 * 3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            const float *records[SL_LANES];
            vf32 columns[4];
#pragma GCC unroll 8
            for (int lane = 0; lane < SL_LANES; lane++)
                records[lane] = &arrays->positions[3 * (size_t)indices[lane][k]];
            vf32_gather_quads(records, 0, columns);
            corners[k] = (vvec3){columns[0], columns[1], columns[2]};
        }
        vvec3 a = vvec3_sub(corners[1], corners[0]), b = vvec3_sub(corners[2], corners[0]);
        /* Scaling the edges keeps the square of their cross product within a float. */
        vf32 scale = 1.0f / (vf32_abs(a.x) + vf32_abs(a.y) + vf32_abs(a.z));
        block_set3(block, SL_ROW_NORMAL, i,
                   vvec3_cross(vvec3_scale(a, scale), vvec3_scale(b, scale)));
        block_set3(block, SL_ROW_TEXEL, i,
                   vvec3_add(corners[0], vvec3_scale(vvec3_add(a, b), vf32_splat(1 / 3.0f))));
    }
}

/* Gives every corner its face's normal, and in SL_ROW_TEXEL its face's middle. */
static void fetch_faces(const sl_draw *draw, uint32_t first, sl_shading_block *block) {
    const sl_mesh_arrays *arrays = &draw->geometry.arrays;
    size_t known = SIZE_MAX;
    float normal[3] = {0}, middle[3] = {0};
    for (int i = 0; i < block->count; i++) {
        size_t triangle = SL_MIN(first + (uint32_t)i, draw->vertex_count - 1) / 3;
        size_t face = arrays->triangle_faces[triangle];
        if (face != known) {
            size_t start = sl_mesh_face_start(arrays, face);
            size_t count = sl_mesh_face_start(arrays, face + 1) - start;
            const uint32_t *corners = &arrays->corners[start];
            sl_vec3_to_floats(
                sl_vec3_normalize(sl_polygon_area_vector(arrays->positions, corners, count)),
                normal);
            sl_vec3_to_floats(sl_polygon_middle(arrays->positions, corners, count), middle);
            known = face;
        }
        for (int k = 0; k < 3; k++) {
            block->rows[SL_ROW_NORMAL + k][i] = normal[k];
            block->rows[SL_ROW_TEXEL + k][i] = middle[k];
        }
    }
}

static void transform(sl_shading_block *block, int to_row, const float matrix[3][4], int from_row) {
    const int count = block->count;
    FOR_LANES (i, count)
        block_set3(block, to_row, i, apply_rows(matrix, block_get3(block, from_row, i)));
}

static void fetch_colors(const sl_draw *draw, const uint32_t *sources, sl_shading_block *block) {
    const sl_color *colors = draw->geometry.arrays.colors;
    sl_vec4 own = draw->material.color;
    if (!colors) {
        block_fill_color(block, own);
        return;
    }
    FOR_LANES (i, block->count) {
        vu32 packed = vu32_gather(colors, vi32_load(sources + i));
        vvec3 color = vvec3_from_pixels(packed);
        color = draw->linear ? vvec3_decode_srgb(color) : color;
        block_set3(block, SL_ROW_COLOR, i,
                   vvec3_multiply(color, vvec3_from_doubles(sl_rgb_of(own))));
        block_set(block, SL_ROW_COLOR + 3, i, vf32_from_channel(packed, 3) * (float)own.w);
    }
}

/* Lights the vertices as their normals now point, and writes their values from `records` on. */
static void write_side(const sl_draw *draw, const uint32_t *sources, sl_shading_block *block,
                       float *records) {
    const size_t stride = 4 * (size_t)draw->record_quads;
    const int count = block->count;
    if (sl_draw_interpolates(draw, SL_ROW_COLOR))
        fetch_colors(draw, sources, block);
    if (draw->lit_at == SL_LIT_AT_FACES || draw->lit_at == SL_LIT_AT_VERTICES) {
        transform(block, SL_ROW_POSITION, draw->to_eye,
                  draw->lit_at == SL_LIT_AT_FACES ? SL_ROW_TEXEL : SL_ROW_LOCAL);
        SL_KERNELS(sl_lighting_kernels).orient(draw, block, draw->material.fields.specular > 0);
        SL_KERNELS(sl_lighting_kernels).light(draw, block, !draw->lit_into_color);
    }
    if (sl_draw_interpolates(draw, SL_ROW_POSITION))
        transform(block, SL_ROW_POSITION, draw->to_eye, SL_ROW_LOCAL);
    for (size_t quad = 0; quad < (size_t)draw->quads; quad++) {
        const uint8_t *rows = &draw->rows[4 * quad];
        const float *from[4] = {block->rows[rows[0]], block->rows[rows[1]], block->rows[rows[2]],
                                block->rows[rows[3]]};
        FOR_LANES (i, count) {
            vf32 columns[4] = {quad ? vf32_load(from[0] + i) : vf32_splat(1),
                               vf32_load(from[1] + i), vf32_load(from[2] + i),
                               vf32_load(from[3] + i)};
            vf32_scatter_quads(records + (size_t)i * stride + 4 * quad, stride, columns);
        }
    }
}

static void write_values(const sl_draw *draw, uint32_t first, const uint32_t *sources,
                         sl_shading_block *block, float *records) {
    const sl_mesh_arrays *arrays = &draw->geometry.arrays;
    if (sl_draw_interpolates(draw, SL_ROW_UV)) {
        sl_vec2 repeat = draw->material.fields.texture_repeat;
        fetch(block, SL_ROW_UV, arrays->uvs, 2, sources);
        FOR_LANES (i, block->count) {
            block_set(block, SL_ROW_UV, i, block_get(block, SL_ROW_UV, i) * (float)repeat.x);
            block_set(block, SL_ROW_UV + 1, i,
                      block_get(block, SL_ROW_UV + 1, i) * (float)repeat.y);
        }
    }
    if (sl_draw_interpolates(draw, SL_ROW_ATTRIBUTES))
        fetch(block, SL_ROW_ATTRIBUTES, draw->geometry.attributes, 4, sources);
    if (draw->lit_at || sl_draw_interpolates(draw, SL_ROW_NORMAL)) {
        if (draw->face_normals && !arrays->face_starts)
            fetch_triangles(draw, first, block);
        else if (draw->face_normals)
            fetch_faces(draw, first, block);
        else
            fetch(block, SL_ROW_NORMAL, arrays->normals, 3, sources);
        transform(block, SL_ROW_NORMAL, draw->normal_to_eye, SL_ROW_NORMAL);
    }
    write_side(draw, sources, block, records);
    if (draw->back_quads) {
        FOR_LANES (i, block->count)
            block_set3(block, SL_ROW_NORMAL, i,
                       vvec3_scale(block_get3(block, SL_ROW_NORMAL, i), vf32_splat(-1)));
        write_side(draw, sources, block, records + 4 * draw->back_quads);
    }
}

static void transform_vertices(const sl_frame *frame, const sl_draw *draw, uint32_t first,
                               uint32_t end, sl_shading_block *block) {
    /* Both ends round up to whole vectors, so that neighboring tasks never write the same record.
     */
    first = (first + SL_LANES - 1) / SL_LANES * SL_LANES;
    end = (end + SL_LANES - 1) / SL_LANES * SL_LANES;
    for (; first < end; first += SL_BLOCK_SIZE) {
        uint32_t sources[SL_BLOCK_SIZE];
        block->count = (int)SL_MIN(end - first, SL_BLOCK_SIZE);
        FOR_LANES (i, block->count) {
            vi32 vertices = vi32_min(vi32_lane_numbers() + ((int32_t)first + i),
                                     vi32_splat((int32_t)draw->vertex_count - 1));
            vu32_store(sources + i, draw->unwelded
                                        ? vu32_gather(draw->geometry.arrays.triangles, vertices)
                                        : (vu32)vertices);
        }
        float *records =
            frame->records + 4 * (draw->first_record + (size_t)first * draw->record_quads);
        fetch(block, SL_ROW_LOCAL, draw->geometry.arrays.positions, 3, sources);
        project(frame, draw, block, records);
        if (draw->shades)
            write_values(draw, first, sources, block, records + 4);
    }
    block->count = 0;
}

const struct sl_vertex_kernels SL_KERNELS(sl_vertex_kernels) = {transform_vertices};
