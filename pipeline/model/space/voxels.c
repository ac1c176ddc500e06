/* Spatial enumeration: a byte for every cell of a grid. */
#include "pipeline/model/space/voxels.h"

#include <string.h>

#include "base/error.h"
#include "pipeline/model/check.h"
#include "pipeline/model/csg/csg.h"
#include "pipeline/model/mesh/builder.h"

static size_t cell_count(const sl_voxels *voxels) {
    return (size_t)voxels->size[0] * (size_t)voxels->size[1] * (size_t)voxels->size[2];
}

static size_t index_of(const int size[3], int x, int y, int z) {
    return ((size_t)z * (size_t)size[1] + (size_t)y) * (size_t)size[0] + (size_t)x;
}

sl_voxels *sl_voxels_create(sl_context *context, int width, int height, int depth,
                            sl_error *error) {
    bool has_cells = width > 0 && height > 0 && depth > 0;
    if (!has_cells || (double)width * height * depth > SL_MAX_VOXELS) {
        sl_error_set(error, has_cells ? SL_ERROR_LIMIT : SL_ERROR_ARGUMENT,
                     "the grid is %d by %d by %d; give one of 1 to %d cells", width, height, depth,
                     SL_MAX_VOXELS);
        return NULL;
    }
    sl_voxels *voxels = SL_NEW(context, sl_voxels);
    if (voxels) {
        *voxels =
            (sl_voxels){context, {width, height, depth}, {{0, 0, 0}, {width, height, depth}}, NULL};
        voxels->cells = SL_NEW_ARRAY(context, uint8_t, cell_count(voxels));
        if (voxels->cells)
            return voxels;
    }
    sl_voxels_destroy(voxels);
    sl_error_no_memory(error);
    return NULL;
}

void sl_voxels_destroy(sl_voxels *voxels) {
    if (!voxels)
        return;
    sl_context_free(voxels->context, voxels->cells);
    sl_context_free(voxels->context, voxels);
}

void sl_voxels_fill(sl_voxels *voxels, const int first[3], const int count[3]) {
    for (int z = first[2]; z < first[2] + count[2]; z++)
        for (int y = first[1]; y < first[1] + count[1]; y++)
            memset(voxels->cells + index_of(voxels->size, first[0], y, z), 1, (size_t)count[0]);
}

/* Halves the longest side until a block is all one way, so this is at most 30 calls deep. */
static void fill_from_csg(sl_voxels *voxels, const sl_csg *csg, int first[3], int count[3]) {
    sl_containment found = sl_csg_classify_cells(csg, voxels->bounds, voxels->size, first, count);
    if (found == SL_CONTAINMENT_INSIDE)
        sl_voxels_fill(voxels, first, count);
    if (found != SL_CONTAINMENT_BOUNDARY)
        return;
    int axis = count[0] >= count[1] && count[0] >= count[2] ? 0 : count[1] >= count[2] ? 1 : 2;
    int start = first[axis], whole = count[axis];
    count[axis] = whole / 2;
    fill_from_csg(voxels, csg, first, count);
    first[axis] = start + whole / 2;
    count[axis] = whole - whole / 2;
    fill_from_csg(voxels, csg, first, count);
    first[axis] = start;
    count[axis] = whole;
}

sl_voxels *sl_voxels_create_from_csg(const sl_csg *csg, sl_box3 bounds, int width, int height,
                                     int depth, sl_error *error) {
    sl_voxels *voxels = sl_check_box(bounds, error)
                            ? sl_voxels_create(csg->context, width, height, depth, error)
                            : NULL;
    if (voxels) {
        voxels->bounds = bounds;
        fill_from_csg(voxels, csg, (int[]){0, 0, 0}, (int[]){width, height, depth});
    }
    return voxels;
}

sl_status sl_axis_check(sl_axis axis, sl_error *error) {
    if ((unsigned)axis <= SL_AXIS_Z)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT, "there is no axis %d; use an SL_AXIS_ value",
                        axis);
}

int sl_voxels_size(const sl_voxels *voxels, sl_axis axis) {
    return (unsigned)axis <= SL_AXIS_Z ? voxels->size[axis] : 0;
}

sl_box3 sl_voxels_bounds(const sl_voxels *voxels) {
    return voxels->bounds;
}

static bool has_cell(const sl_voxels *voxels, int x, int y, int z) {
    return x >= 0 && y >= 0 && z >= 0 && x < voxels->size[0] && y < voxels->size[1] &&
           z < voxels->size[2];
}

uint8_t sl_voxels_get(const sl_voxels *voxels, int x, int y, int z) {
    return has_cell(voxels, x, y, z) ? voxels->cells[index_of(voxels->size, x, y, z)] : 0;
}

void sl_voxels_set(sl_voxels *voxels, int x, int y, int z, uint8_t value) {
    if (has_cell(voxels, x, y, z))
        voxels->cells[index_of(voxels->size, x, y, z)] = value;
}

bool sl_grid_locate(sl_box3 bounds, const int size[3], sl_vec3 point, int cell[3]) {
    for (int axis = 0; axis < 3; axis++) {
        double low = sl_vec3_component(bounds.min, axis);
        double at = (sl_vec3_component(point, axis) - low) * size[axis] /
                    (sl_vec3_component(bounds.max, axis) - low);
        if (!(at >= 0 && at < size[axis]))
            return false;
        cell[axis] = (int)at;
    }
    return true;
}

bool sl_voxels_contains(const sl_voxels *voxels, sl_vec3 point) {
    int cell[3];
    return sl_grid_locate(voxels->bounds, voxels->size, point, cell) &&
           sl_voxels_get(voxels, cell[0], cell[1], cell[2]);
}

size_t sl_voxels_count(const sl_voxels *voxels) {
    size_t full = 0;
    for (size_t i = 0; i < cell_count(voxels); i++)
        full += voxels->cells[i] != 0;
    return full;
}

sl_status sl_voxels_combine(sl_voxels *voxels, sl_boolean operation, const sl_voxels *other,
                            sl_error *error) {
    const int *ours = voxels->size, *theirs = other->size;
    if (memcmp(ours, theirs, sizeof voxels->size) != 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the grids are %d by %d by %d and %d by %d by %d; give two of one size",
                            ours[0], ours[1], ours[2], theirs[0], theirs[1], theirs[2]);
    sl_status status = sl_boolean_check(operation, error);
    for (size_t i = 0, count = cell_count(voxels); status == SL_OK && i < count; i++) {
        uint8_t a = voxels->cells[i], b = other->cells[i];
        voxels->cells[i] = !sl_boolean_apply(operation, a, b) ? 0 : a ? a : b;
    }
    return status;
}

void sl_grid_turn(int size[3], int first[3], int count[3], sl_axis axis, int quarters) {
    int u = ((int)axis + 1) % 3, v = ((int)axis + 2) % 3;
    for (int i = 0; i < (quarters % 4 + 4) % 4; i++) {
        int turned = size[v] - first[v] - count[v];
        first[v] = first[u];
        first[u] = turned;
        SL_SWAP(count[u], count[v]);
        SL_SWAP(size[u], size[v]);
    }
}

sl_status sl_voxels_turn(sl_voxels *voxels, sl_axis axis, int quarters, sl_error *error) {
    if (sl_axis_check(axis, error) != SL_OK)
        return SL_ERROR_ARGUMENT;
    uint8_t *cells = SL_NEW_ARRAY(voxels->context, uint8_t, cell_count(voxels)),
            *old = voxels->cells;
    if (!cells)
        return sl_error_no_memory(error);
    int size[3] = {0};
    for (int z = 0; z < voxels->size[2]; z++)
        for (int y = 0; y < voxels->size[1]; y++)
            for (int x = 0; x < voxels->size[0]; x++) {
                int at[] = {x, y, z};
                memcpy(size, voxels->size, sizeof size);
                sl_grid_turn(size, at, (int[]){1, 1, 1}, axis, quarters);
                cells[index_of(size, at[0], at[1], at[2])] = *old++;
            }
    sl_context_free(voxels->context, voxels->cells);
    voxels->cells = cells;
    memcpy(voxels->size, size, sizeof size);
    if (quarters % 2) {
        sl_vec3 center = sl_vec3_lerp(voxels->bounds.min, voxels->bounds.max, 0.5),
                h = sl_vec3_sub(voxels->bounds.max, center);
        const sl_vec3 halves[] = {{h.x, h.z, h.y}, {h.z, h.y, h.x}, {h.y, h.x, h.z}};
        voxels->bounds =
            (sl_box3){sl_vec3_sub(center, halves[axis]), sl_vec3_add(center, halves[axis])};
    }
    return SL_OK;
}

static void add_square(sl_mesh_builder *builder, const sl_voxels *voxels, const int cell[3],
                       int axis, bool greater) {
    sl_vec3 side = sl_vec3_sub(voxels->bounds.max, voxels->bounds.min);
    uint32_t corners[4];
    for (int i = 0; i < 4; i++) {
        int at[] = {cell[0], cell[1], cell[2]};
        at[axis] += greater;
        at[(axis + 2 - greater) % 3] += i == 1 || i == 2;
        at[(axis + 1 + greater) % 3] += i >= 2;
        sl_vec3 offset = {side.x * at[0] / voxels->size[0], side.y * at[1] / voxels->size[1],
                          side.z * at[2] / voxels->size[2]};
        corners[i] = sl_mesh_builder_add_vertex(builder, sl_vec3_add(voxels->bounds.min, offset),
                                                NULL, NULL);
    }
    sl_mesh_builder_add_face(builder, corners, 4);
}

static void add_exposed_sides(sl_mesh_builder *builder, const sl_voxels *voxels,
                              const int cell[3]) {
    for (int side = 0; side < 6; side++) {
        int beyond[] = {cell[0], cell[1], cell[2]};
        beyond[side / 2] += side % 2 ? 1 : -1;
        if (!sl_voxels_get(voxels, beyond[0], beyond[1], beyond[2]))
            add_square(builder, voxels, cell, side / 2, side % 2);
    }
}

sl_mesh *sl_mesh_create_from_voxels(const sl_voxels *voxels, sl_error *error) {
    sl_mesh_builder builder = {.context = voxels->context};
    const uint8_t *cell = voxels->cells;
    for (int z = 0; z < voxels->size[2]; z++)
        for (int y = 0; y < voxels->size[1]; y++)
            for (int x = 0; x < voxels->size[0]; x++)
                if (*cell++ && builder.points.count <= SL_MAX_MESH_SIZE)
                    add_exposed_sides(&builder, voxels, (int[]){x, y, z});
    return sl_mesh_builder_build(&builder, error);
}
