/* Working out, once for each draw, what its vertices and pixels need and what they can skip. */
#include "pipeline/render3d/zbuffer/frame.h"

#include "base/numeric.h"
#include "raster/canvas/canvas.h"

static void rows_to_floats(sl_mat4 map, int count, float rows[][4]) {
    for (int row = 0; row < count; row++)
        for (int column = 0; column < 4; column++)
            rows[row][column] = (float)map.m[row][column];
}

sl_geometry sl_geometry_of_mesh(const sl_mesh *mesh) {
    return (sl_geometry){.arrays = mesh->arrays, .corners = 3, .mesh = mesh};
}

sl_eye_lighting *sl_frame_lighting(sl_frame *frame, const sl_lighting *lighting, sl_mat4 view) {
    int count = lighting ? lighting->count : 0;
    sl_eye_lighting *eye =
        sl_frame_allocate(frame, 1, sizeof *eye + (size_t)count * sizeof *eye->lights);
    if (!eye)
        return NULL;
    *eye = (sl_eye_lighting){.count = count};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            eye->to_world[row][column] = (float)view.m[column][row];
    if (!lighting)
        return eye;
    eye->fog = lighting->fog;
    sl_vec3_to_floats(lighting->ambient, eye->ambient);
    sl_vec3_to_floats(sl_rgb_of(sl_working_color(lighting->fog.color, lighting->linear)),
                      eye->fog_color);
    for (int i = 0; i < count; i++) {
        const sl_ready_light *from = &lighting->lights[i];
        sl_eye_light *to = &eye->lights[i];
        *to = (sl_eye_light){.kind = from->kind,
                             .spot_cosine = (float)from->spot_cosine,
                             .spot_exponent = (float)from->spot_exponent};
        sl_vec3 direction = sl_vec3_normalize(sl_mat4_apply_direction(view, from->direction));
        sl_vec3_to_floats(sl_vec3_scale(direction, -1), to->toward);
        sl_vec3_to_floats(sl_mat4_apply_point(view, from->position), to->position);
        sl_vec3_to_floats(from->color, to->color);
        for (int term = 0; term < 3; term++)
            to->attenuation[term] = (float)from->attenuation[term];
    }
    return eye;
}

static bool resolve_stencil(sl_stencil *stencil) {
    stencil->test = stencil->test ? stencil->test : SL_TEST_ALWAYS;
    return stencil->test != SL_TEST_ALWAYS || stencil->on_depth_fail || stencil->on_pass;
}

static void resolve_state(sl_draw *draw) {
    sl_draw_state *state = &draw->state;
    const sl_material *material = &draw->material.fields;
    bool see_through = draw->material.see_through ||
                       (draw->geometry.arrays.translucent && material->alpha_cutoff == 0);
    if (!state->cull)
        state->cull = material->two_sided ? SL_CULL_NONE : SL_CULL_BACK;
    if (!state->blend)
        state->blend = see_through ? SL_BLEND_OVER : SL_BLEND_OPAQUE;
    if (!state->depth_test)
        state->depth_test = SL_TEST_LESS;
    if (!state->separate_stencil)
        state->back_stencil = state->stencil;
    draw->uses_stencil = resolve_stencil(&state->stencil);
    draw->uses_stencil |= resolve_stencil(&state->back_stencil);
    draw->discards = material->alpha_cutoff > 0 || (state->shader && state->shader_discards);
    draw->shades = state->blend != SL_BLEND_KEEP || draw->discards;
    draw->immediate = draw->shades && (state->blend != SL_BLEND_OPAQUE || draw->discards);
    draw->plain = state->depth_test == SL_TEST_LESS && !state->depth_read_only &&
                  !draw->uses_stencil && !draw->discards;
    draw->usual =
        draw->plain && draw->shades && state->depth_offset == 0 && state->depth_slope_offset == 0;
    bool fronts = state->cull != SL_CULL_FRONT, backs = state->cull != SL_CULL_BACK;
    bool triangles = draw->geometry.corners == 3;
    draw->keeps_positive = !triangles || (draw->mirrored ? fronts : backs);
    draw->keeps_negative = !triangles || (draw->mirrored ? backs : fronts);
}

/*
 * Finds the center of projection: the point that x, y and w all give zero. If that is the origin,
 * those three rows can be inverted, and a pixel's position follows from its x, y and w alone.
 */
static bool find_center(sl_draw *draw, const sl_frame *frame, sl_mat4 projection) {
    sl_vec3 x = {projection.m[0][0], projection.m[0][1], projection.m[0][2]};
    sl_vec3 y = {projection.m[1][0], projection.m[1][1], projection.m[1][2]};
    sl_vec3 w = {projection.m[3][0], projection.m[3][1], projection.m[3][2]};
    double volume = sl_vec3_dot(w, sl_vec3_cross(x, y));
    if (volume == 0) {
        sl_vec3 along = sl_vec3_normalize(sl_vec3_cross(x, y));
        sl_vec3_to_floats(sl_vec3_scale(along, along.z < 0 ? -1 : 1), draw->center);
        return false;
    }
    sl_mat4 inverse =
        sl_mat4_from_frame(sl_vec3_make(0, 0, 0), sl_vec3_scale(sl_vec3_cross(y, w), 1 / volume),
                           sl_vec3_scale(sl_vec3_cross(w, x), 1 / volume),
                           sl_vec3_scale(sl_vec3_cross(x, y), 1 / volume));
    sl_vec3 offset = {-projection.m[0][3], -projection.m[1][3], -projection.m[3][3]};
    sl_vec3_to_floats(sl_mat4_apply_direction(inverse, offset), draw->center);
    draw->center[3] = 1;
    for (int row = 0; row < 3; row++) {
        double constant = inverse.m[row][2];
        for (int axis = 0; axis < 2; axis++) {
            double factor = inverse.m[row][axis] / frame->screen[axis][0];
            draw->unproject[row][axis] = (float)(factor * SL_SNAP_STEPS);
            constant -= factor * frame->screen[axis][1];
        }
        draw->unproject[row][2] = (float)constant;
    }
    return sl_vec3_length(offset) == 0;
}

static void choose_lighting(sl_draw *draw, bool unlit) {
    const sl_material *material = &draw->material.fields;
    bool can_light = draw->geometry.corners == 3 || draw->geometry.arrays.normals;
    if (unlit || !can_light || material->shading == SL_SHADING_UNLIT)
        draw->lit_at = SL_LIT_NOWHERE;
    else if (material->shading == SL_SHADING_PHONG || material->bump || draw->lighting->shadowed)
        draw->lit_at = SL_LIT_AT_PIXELS;
    else if (material->shading == SL_SHADING_FLAT && draw->geometry.corners == 3)
        draw->lit_at = SL_LIT_AT_FACES;
    else
        draw->lit_at = SL_LIT_AT_VERTICES;
    double brightest = 1e-9;
    for (int i = 0; i < draw->lighting->count; i++)
        brightest += sl_vec3_length(sl_vec3_from_floats(draw->lighting->lights[i].color));
    double exponent = material->shininess / (material->highlight == SL_HIGHLIGHT_HALFWAY ? 2 : 1);
    double unseen = draw->linear ? 2e-5 : 3e-4;
    if (material->specular > 0)
        draw->faintest_highlight =
            (float)pow(unseen / (brightest * material->specular), 1 / exponent);
    draw->reflects = material->reflection > 0 && material->environment && can_light;
}

static void interpolate(sl_draw *draw, int *count, bool wanted, enum sl_row row, int components) {
    for (int i = 0; wanted && i < components; i++) {
        draw->rows[(*count)++] = (uint8_t)(row + i);
        draw->interpolated |= UINT64_C(1) << (row + i);
    }
}

static bool is_kind(const sl_texture *texture, sl_texture_kind kind) {
    return texture && texture->kind == kind;
}

static void choose_values(sl_draw *draw, bool can_unproject) {
    const sl_material *material = &draw->material.fields;
    const sl_eye_lighting *lighting = draw->lighting;
    const sl_geometry *geometry = &draw->geometry;
    bool shader = draw->state.shader, at_pixels = draw->lit_at == SL_LIT_AT_PIXELS;
    bool at_vertices = draw->lit_at && !at_pixels;
    bool normals = at_pixels || draw->reflects || shader;
    bool bump = material->bump && normals;
    bool lamps = lighting->shadowed;
    for (int i = 0; i < lighting->count; i++)
        lamps |= lighting->lights[i].kind != SL_LIGHT_DIRECTIONAL;
    draw->lit_into_color = at_vertices && !material->texture;
    draw->needs_to_eye = (at_pixels && material->specular > 0) || (draw->reflects && !draw->sky);
    draw->needs_position = (draw->needs_to_eye && draw->center[3] != 0) || (at_pixels && lamps) ||
                           lighting->fog.kind || shader || bump;
    bool positions = draw->needs_position && (bump || !can_unproject);
    draw->needs_xy = shader || (draw->needs_position && !positions);

    int count = 0;
    interpolate(draw, &count, true, SL_ROW_W, 1);
    interpolate(draw, &count,
                is_kind(material->texture, SL_TEXTURE_PICTURE) ||
                    is_kind(material->bump, SL_TEXTURE_PICTURE) || shader,
                SL_ROW_UV, 2);
    if (material->texture && sl_texture_needs_footprint(material->texture))
        draw->derived_quads = 1;
    interpolate(draw, &count,
                is_kind(material->texture, SL_TEXTURE_SOLID) ||
                    is_kind(material->bump, SL_TEXTURE_SOLID),
                SL_ROW_LOCAL, 3);
    interpolate(draw, &count, positions, SL_ROW_POSITION, 3);
    if (bump)
        draw->derived_quads = (count + 3) / 4;
    interpolate(draw, &count, normals, SL_ROW_NORMAL, 3);
    interpolate(draw, &count, draw->lit_into_color || geometry->arrays.colors, SL_ROW_COLOR,
                3 + geometry->arrays.translucent);
    interpolate(draw, &count, at_vertices && material->texture, SL_ROW_DIFFUSE, 6);
    interpolate(draw, &count, shader && geometry->attributes, SL_ROW_ATTRIBUTES, 4);
    while (count % 4)
        draw->rows[count++] = SL_ROW_UNUSED;
    draw->quads = count / 4;
    if (geometry->corners == 3 && (normals || at_vertices)) {
        draw->face_normals = !geometry->arrays.normals || material->shading == SL_SHADING_FLAT;
        draw->back_quads = draw->state.cull != SL_CULL_BACK ? draw->quads : 0;
    }
}

void sl_draw_prepare(sl_draw *draw, const sl_frame *frame, const sl_geometry *geometry,
                     const sl_draw_setup *setup) {
    sl_mat4 to_eye = sl_mat4_multiply(setup->view, setup->model);
    *draw = (sl_draw){.geometry = *geometry,
                      .mesh_revision = geometry->mesh ? geometry->mesh->revision : 0,
                      .mirrored = sl_mat4_is_mirroring(to_eye),
                      .sky = setup->sky,
                      .linear = frame->options.linear_light,
                      .sample_size = 1 / (float)frame->scale,
                      .lighting = setup->lighting,
                      .material = *setup->material,
                      .state = *setup->state};
    rows_to_floats(sl_mat4_multiply(setup->projection, to_eye), 4, draw->to_clip);
    rows_to_floats(to_eye, 3, draw->to_eye);
    rows_to_floats(sl_mat4_normal_matrix(to_eye), 3, draw->normal_to_eye);
    for (int i = 0; i < draw->state.clip_plane_count; i++) {
        sl_plane plane = draw->state.clip_planes[i];
        sl_mat4 row = {{{plane.normal.x, plane.normal.y, plane.normal.z, plane.offset}}};
        rows_to_floats(sl_mat4_multiply(row, setup->model), 1, &draw->planes[i]);
    }
    if (draw->lighting->adds)
        draw->material.emission = draw->material.mirror = sl_vec3_make(0, 0, 0);
    resolve_state(draw);
    if (draw->shades) {
        choose_lighting(draw, setup->unlit);
        choose_values(draw, find_center(draw, frame, setup->projection));
    }
    draw->ramp = draw->material.fields.ramp_count && frame->canvas &&
                 frame->canvas->target.palette && draw->state.blend == SL_BLEND_OPAQUE;
    size_t corner_count = geometry->arrays.triangle_count * (size_t)geometry->corners;
    draw->unwelded = draw->face_normals || corner_count < geometry->arrays.vertex_count;
    draw->vertex_count = (uint32_t)(draw->unwelded ? corner_count : geometry->arrays.vertex_count);
    draw->record_quads = (uint32_t)(1 + draw->quads + draw->back_quads);
}
