/*
 * Texture coordinates from a shape around the mesh, and displacement mapping. On a cylinder or
 * sphere u jumps from 1 to 0 at the seam and means nothing at the poles, so each face chooses the
 * copy of u that keeps it small, and a corner at a pole takes the u of the face's other corners.
 */
#include "base/error.h"
#include "base/memory.h"
#include "pipeline/scene/mesh/mesh.h"
#include "pipeline/scene/texture/texture.h"

static bool goes_around(sl_mapping mapping) {
    return mapping == SL_MAPPING_CYLINDRICAL || mapping == SL_MAPPING_SPHERICAL;
}

static sl_status check_mapping(sl_mapping mapping, sl_error *error) {
    if ((unsigned)mapping <= SL_MAPPING_PROJECTED)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT, "unknown mapping %d; use an SL_MAPPING_ value",
                        (int)mapping);
}

sl_vec2 sl_mapping_apply(sl_mapping mapping, sl_mat4 placement, sl_vec3 point) {
    sl_vec3 at = sl_mat4_apply_point(placement, point);
    if (mapping == SL_MAPPING_PROJECTED)
        return sl_vec2_make((at.x + 1) / 2, (at.y + 1) / 2);
    if (!goes_around(mapping))
        return sl_vec2_make(at.x, at.y);
    double turns = atan2(at.x, at.z) / (2 * SL_PI);
    return sl_vec2_make(
        turns < 0 ? turns + 1 : turns,
        mapping == SL_MAPPING_SPHERICAL ? 0.5 + atan2(at.y, hypot(at.x, at.z)) / SL_PI : at.y);
}

sl_status sl_mapping_invert(sl_mapping mapping, sl_mat4 placement, sl_vec2 uv, sl_vec3 *point,
                            sl_error *error) {
    sl_status status = check_mapping(mapping, error);
    if (status || (status = sl_mat4_invert(placement, &placement, error)))
        return status;
    sl_vec3 at = {uv.x, uv.y, 0};
    if (mapping == SL_MAPPING_PROJECTED)
        at = sl_vec3_make(2 * uv.x - 1, 2 * uv.y - 1, 0);
    if (goes_around(mapping)) {
        double radius = mapping == SL_MAPPING_SPHERICAL ? sin(SL_PI * uv.y) : 1;
        at = sl_vec3_make(radius * sin(2 * SL_PI * uv.x),
                          mapping == SL_MAPPING_SPHERICAL ? -cos(SL_PI * uv.y) : uv.y,
                          radius * cos(2 * SL_PI * uv.x));
    }
    *point = sl_mat4_apply_point(placement, at);
    return SL_OK;
}

/* A u of NaN marks a pole. */
static void mend_seam(float *uvs, size_t count) {
    double first = NAN, sum = 0, known = 0;
    for (size_t i = 0; i < count; i++) {
        float *u = &uvs[2 * i];
        if (isnan(*u))
            continue;
        first = isnan(first) ? *u : first;
        *u += (float)round(first - *u);
        sum += *u;
        known++;
    }
    double mean = known > 0 ? sum / known : 0;
    for (size_t i = 0; i < count; i++)
        uvs[2 * i] = (float)((isnan(uvs[2 * i]) ? mean : uvs[2 * i]) - floor(mean));
}

sl_status sl_mesh_map_texture(sl_mesh *mesh, sl_mapping mapping, sl_mat4 placement,
                              sl_error *error) {
    const sl_mesh_arrays *arrays = &mesh->arrays;
    sl_status status = check_mapping(mapping, error);
    if (status)
        return status;
    if (!sl_mat4_is_finite(placement))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the texture's placement holds NaN or infinity; give finite numbers");
    float *uvs = sl_mesh_allocate_floats(mesh->context, arrays->corner_count, 2);
    if (!uvs)
        return sl_error_no_memory(error);
    for (size_t i = 0; i < arrays->corner_count; i++) {
        sl_vec3 point = sl_mesh_position(mesh, arrays->corners[i]);
        sl_vec3 placed = sl_mat4_apply_point(placement, point);
        sl_vec2 uv = sl_mapping_apply(mapping, placement, point);
        bool pole = goes_around(mapping) && hypot(placed.x, placed.z) <= 1e-6 * fabs(placed.y);
        uv = sl_vec2_length(uv) < 1e30 ? uv : sl_vec2_make(0, 0); /* Level with a projector. */
        uvs[2 * i] = pole ? NAN : (float)uv.x;
        uvs[2 * i + 1] = (float)uv.y;
    }
    for (size_t face = 0; goes_around(mapping) && face < arrays->face_count; face++) {
        size_t start = sl_mesh_face_start(arrays, face);
        mend_seam(&uvs[2 * start], sl_mesh_face_start(arrays, face + 1) - start);
    }
    status = sl_mesh_split_corners(mesh, uvs, 2, error);
    sl_context_free(mesh->context, uvs);
    return status;
}

/* Vertices that share a position make the same move: the average of those they would make. */
static sl_status move_vertices(sl_mesh *mesh, const sl_texture *texture, double height,
                               sl_error *error) {
    sl_mesh_arrays *arrays = &mesh->arrays;
    uint32_t *twins = sl_mesh_find_twins(mesh);
    sl_vec4 *moves = twins ? SL_NEW_ARRAY(mesh->context, sl_vec4, arrays->vertex_count) : NULL;
    for (size_t i = 0; moves && i < arrays->vertex_count; i++) {
        sl_vec3 at = texture->kind == SL_TEXTURE_PICTURE
                         ? sl_vec3_make(arrays->uvs[2 * i], arrays->uvs[2 * i + 1], 0)
                         : sl_mesh_position(mesh, i);
        sl_vec4 color = sl_texture_read(sl_texture_kernels_scalar.sample, texture, at, NULL);
        sl_vec3 move = sl_vec3_scale(sl_vec3_from_floats(&arrays->normals[3 * i]),
                                     height * (color.x + color.y + color.z) / 3);
        moves[twins[i]] = sl_vec4_add(moves[twins[i]], sl_vec4_make(move.x, move.y, move.z, 1));
    }
    for (size_t i = 0; moves && i < arrays->vertex_count; i++) {
        sl_vec4 sum = moves[twins[i]];
        sl_vec3 move = {sum.x / sum.w, sum.y / sum.w, sum.z / sum.w};
        sl_vec3_to_floats(sl_vec3_add(sl_mesh_position(mesh, i), move), &arrays->positions[3 * i]);
    }
    sl_status status = moves ? SL_OK : sl_error_no_memory(error);
    sl_context_free(mesh->context, twins);
    sl_context_free(mesh->context, moves);
    return status;
}

sl_status sl_mesh_displace(sl_mesh *mesh, const sl_texture *texture, double height,
                           sl_error *error) {
    if (!(fabs(height) < 1e30))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the displacement is %g; give a finite height", height);
    if (texture->kind == SL_TEXTURE_PICTURE && !mesh->arrays.uvs)
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "the mesh has no texture coordinates; call sl_mesh_map_texture() first");
    sl_mesh *moved = sl_mesh_copy(mesh, error);
    if (!moved)
        return SL_ERROR_MEMORY;
    sl_status status = moved->arrays.normals ? SL_OK : sl_mesh_compute_normals(moved, SL_PI, error);
    if (!status)
        status = move_vertices(moved, texture, height, error);
    if (!status)
        status = sl_mesh_compute_normals(moved, SL_PI, error);
    if (!status) {
        sl_mesh_arrays old = mesh->arrays;
        mesh->arrays = moved->arrays;
        moved->arrays = old;
        sl_mesh_changed(mesh);
    }
    sl_mesh_destroy(moved);
    return status;
}
