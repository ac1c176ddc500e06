/*
 * Marching tetrahedra. Each cell of a grid is six tetrahedra around its diagonal, and the surface
 * crosses a tetrahedron wherever the function changes sign along an edge. Unlike cubes, tetrahedra
 * have no ambiguous cases, so the mesh is always a manifold. Vertices stay a little off the grid's
 * points, so no triangle collapses. Only two layers of the grid are held at a time.
 */
#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/mesh/builder.h"

enum {
    DEFAULT_CELLS = 48,
    BISECTIONS = 6
};
#define LEAST_STEP 0.002

typedef struct node {
    sl_vec3 point;
    double value;
    uint32_t vertices[8]; /* + 1, on the edge toward each corner of the cell that starts here. */
} node;

typedef struct marcher {
    sl_implicit_function *function;
    void *data;
    sl_box3 bounds, grid;
    bool closed;
    int cells[3];
    double cell_size;
    sl_mesh_builder builder;
} marcher;

static bool is_cut_off(const marcher *self, sl_vec3 point) {
    return self->closed && !sl_bounds_touch(&self->bounds, &(sl_box3){point, point});
}

static double value_at(const marcher *self, sl_vec3 point) {
    return is_cut_off(self, point) ? INFINITY : self->function(self->data, point);
}

static sl_vec3 gradient_at(const marcher *self, sl_vec3 point) {
    double slopes[3], h = 1e-3 * self->cell_size;
    for (int axis = 0; axis < 3; axis++) {
        sl_vec3 step = {axis == 0 ? h : 0, axis == 1 ? h : 0, axis == 2 ? h : 0};
        slopes[axis] = self->function(self->data, sl_vec3_add(point, step)) -
                       self->function(self->data, sl_vec3_sub(point, step));
    }
    return sl_vec3_make(slopes[0], slopes[1], slopes[2]);
}

static sl_vec3 nearest_in_box(sl_box3 box, sl_vec3 point) {
    return sl_vec3_make(SL_CLAMP(point.x, box.min.x, box.max.x),
                        SL_CLAMP(point.y, box.min.y, box.max.y),
                        SL_CLAMP(point.z, box.min.z, box.max.z));
}

static uint32_t add_crossing(marcher *self, const node *inside, const node *outside) {
    double low = 0, high = 1, below = inside->value, above = outside->value;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        double value = value_at(self, sl_vec3_lerp(inside->point, outside->point, middle));
        *(value < 0 ? &low : &high) = middle;
        *(value < 0 ? &below : &above) = value;
    }
    sl_vec3 point = sl_vec3_lerp(inside->point, outside->point, high), normal;
    if (is_cut_off(self, point)) {
        normal = sl_vec3_sub(point, nearest_in_box(self->bounds, point));
        point = nearest_in_box(self->bounds, point);
    } else {
        double t = low + (high - low) * SL_CLAMP(below / (below - above), 0, 1);
        point =
            sl_vec3_lerp(inside->point, outside->point, SL_CLAMP(t, LEAST_STEP, 1 - LEAST_STEP));
        normal = gradient_at(self, point);
    }
    normal = sl_vec3_normalize(normal);
    if (!(sl_vec3_length(normal) > 0.5))
        normal = sl_vec3_normalize(sl_vec3_sub(outside->point, inside->point));
    return sl_mesh_builder_add_vertex(&self->builder, point, &normal, NULL);
}

/* Along an edge of a tetrahedron, one corner's bits include the other's. */
static uint32_t vertex_between(marcher *self, node *const cell[8], int inside, int outside) {
    uint32_t *known = &cell[inside & outside]->vertices[inside ^ outside];
    if (!*known)
        *known = add_crossing(self, cell[inside], cell[outside]) + 1;
    return *known - 1;
}

static void march_tetrahedron(marcher *self, node *const cell[8], const int tetrahedron[4]) {
    int c[4], inside = 0;
    bool flipped = false;
    for (int i = 0; i < 4; i++) { /* Inside corners first. Each swap mirrors the tetrahedron. */
        c[i] = tetrahedron[i];
        if (cell[c[i]]->value < 0) {
            flipped ^= i != inside;
            SL_SWAP(c[i], c[inside]);
            inside++;
        }
    }
    if (inside == 0 || inside == 4)
        return;
    static const int edges[3][4][2] = {
        {{0, 1}, {0, 2}, {0, 3}}, {{0, 2}, {0, 3}, {1, 3}, {1, 2}}, {{0, 3}, {1, 3}, {2, 3}}};
    int count = inside == 2 ? 4 : 3;
    uint32_t corners[4] = {0};
    for (int i = 0; i < count; i++)
        corners[flipped ? count - 1 - i : i] =
            vertex_between(self, cell, c[edges[inside - 1][i][0]], c[edges[inside - 1][i][1]]);
    sl_mesh_builder_add_face(&self->builder, corners, 3);
    if (count == 4)
        sl_mesh_builder_add_face(&self->builder, (uint32_t[]){corners[0], corners[2], corners[3]},
                                 3);
}

static void march_layer(marcher *self, node *near, node *far) {
    static const int tetrahedra[6][4] = {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7},
                                         {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}};
    for (int y = 0; y < self->cells[1]; y++)
        for (int x = 0; x < self->cells[0]; x++) {
            node *cell[8];
            int inside = 0;
            for (int i = 0; i < 8; i++) {
                cell[i] =
                    (i & 4 ? far : near) + (y + (i >> 1 & 1)) * (self->cells[0] + 1) + x + (i & 1);
                inside += cell[i]->value < 0;
            }
            for (int i = 0; inside % 8 != 0 && i < 6; i++)
                march_tetrahedron(self, cell, tetrahedra[i]);
        }
}

static void sample_layer(const marcher *self, node *layer, int z) {
    sl_vec3 side = sl_vec3_sub(self->grid.max, self->grid.min);
    for (int y = 0; y <= self->cells[1]; y++)
        for (int x = 0; x <= self->cells[0]; x++) {
            sl_vec3 offset = {side.x * x / self->cells[0], side.y * y / self->cells[1],
                              side.z * z / self->cells[2]};
            sl_vec3 point = sl_vec3_add(self->grid.min, offset);
            *layer++ = (node){point, value_at(self, point)};
        }
}

/* For a closed surface the grid reaches past the bounds, by a different part of a cell on each
 * axis. */
static void lay_grid(marcher *self, int cells) {
    sl_vec3 side = sl_vec3_sub(self->bounds.max, self->bounds.min);
    double margins[3];
    self->cell_size = sl_bounds_size(self->bounds) / cells;
    for (int axis = 0; axis < 3; axis++) {
        double length = sl_vec3_component(side, axis);
        int count = (int)SL_CLAMP(rint(length / self->cell_size), 1, cells);
        margins[axis] = self->closed ? (0.25 + 0.0625 * axis) * length / count : 0;
        self->cells[axis] = count + self->closed;
    }
    sl_vec3 margin = {margins[0], margins[1], margins[2]};
    self->grid =
        (sl_box3){sl_vec3_sub(self->bounds.min, margin), sl_vec3_add(self->bounds.max, margin)};
}

sl_mesh *sl_mesh_create_isosurface(sl_context *context, sl_implicit_function *function, void *data,
                                   sl_box3 bounds, const sl_isosurface_options *options,
                                   sl_error *error) {
    sl_isosurface_options read;
    if (SL_OPTIONS_READ(&read, options, error) != SL_OK || !sl_check_box(bounds, error) ||
        !sl_check_count(read.cells, 0, SL_MAX_ISOSURFACE_CELLS, "number of cells", error))
        return NULL;
    marcher self = {function, data, bounds, .closed = read.closed, .builder = {.context = context}};
    lay_grid(&self, read.cells ? read.cells : DEFAULT_CELLS);
    size_t layer_size = (size_t)(self.cells[0] + 1) * (size_t)(self.cells[1] + 1);
    node *layers = SL_NEW_ARRAY(context, node, 2 * layer_size);
    self.builder.failed = !layers;
    for (int z = 0; layers && !self.builder.failed && z <= self.cells[2]; z++) {
        node *far = layers + (z % 2 ? layer_size : 0), *near = layers + (z % 2 ? 0 : layer_size);
        sample_layer(&self, far, z);
        if (z > 0)
            march_layer(&self, near, far);
    }
    sl_context_free(context, layers);
    return sl_mesh_builder_build(&self.builder, error);
}
