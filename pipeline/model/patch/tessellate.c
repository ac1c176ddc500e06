/*
 * Joins cells into a mesh with no cracks. Every cell leaves a mark at each corner on the lines that
 * its sides lie on, and then takes all the marks along its sides as vertices. Sides of patches that
 * are one curve are one line, and their points all come from the first of those patches.
 */
#include <stdlib.h>

#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/mesh/builder.h"
#include "pipeline/model/patch/tessellation.h"

enum {
    SIDE_SAMPLES = 5,
    LAST = SIDE_SAMPLES - 1,
    MIDDLE = LAST / 2
};
#define SAME_POINT 1e-7 /* Of the size of all. */
#define DEFAULT_TOLERANCE 1e-3

typedef struct seam {
    int leader; /* The first side with this curve: 4 times its patch, plus its side. */
    bool reversed;
    bool collapsed; /* To a point. */
    sl_vec3 ends[2];
} seam;

/* A line of constant s (axis 0) or t, and a place along it. */
typedef struct mark {
    int patch, axis;
    int32_t line, along;
} mark;

typedef struct corner {
    int patch;
    sl_vec2 at;
    size_t slot; /* In the list of triangles' corners. */
} corner;

typedef struct tessellator {
    sl_context *context;
    const sl_patch *const *patches;
    int count;
    double size;
    seam *seams;
    sl_patch_cells cells;
    SL_ARRAY(mark) marks;
    SL_ARRAY(sl_vec2) outline;
    sl_parameter_triangles triangles;
    SL_ARRAY(corner) corners;
} tessellator;

static bool runs_along(const int *ours, const int *theirs, bool reversed) {
    for (int i = 0; i < SIDE_SAMPLES; i++)
        if (ours[i] != theirs[reversed ? LAST - i : i])
            return false;
    return true;
}

/* `with_middle` lists, for each point, the leading sides that have it as their middle. */
static void match_side(tessellator *self, int side, const sl_vec3 *points, const int *leaders,
                       int *with_middle) {
    const int *ours = leaders + side * SIDE_SAMPLES;
    seam *found = &self->seams[side];
    *found = (seam){side,
                    false,
                    ours[0] == ours[MIDDLE] && runs_along(ours, ours, true),
                    {points[ours[0]], points[ours[LAST]]}};
    int *first = &with_middle[ours[MIDDLE]], *next = with_middle + 4 * self->count * SIDE_SAMPLES;
    for (int other = *first - 1; !found->collapsed && other >= 0; other = next[other] - 1) {
        bool reversed = runs_along(ours, leaders + other * SIDE_SAMPLES, true);
        if (reversed || runs_along(ours, leaders + other * SIDE_SAMPLES, false)) {
            found->leader = other;
            found->reversed = reversed;
            return;
        }
    }
    next[side] = *first;
    *first = side + 1;
}

/* The cells have shown that the samples are finite. */
static bool find_seams(tessellator *self) {
    size_t sides = 4 * (size_t)self->count, count = sides * SIDE_SAMPLES;
    sl_vec3 *points = SL_NEW_ARRAY(self->context, sl_vec3, count);
    int *leaders = SL_NEW_ARRAY(self->context, int, 2 * count + sides);
    self->seams = SL_NEW_ARRAY(self->context, seam, sides);
    bool ok = points && leaders && self->seams;
    for (size_t i = 0; ok && i < count; i++) {
        size_t side = i / SIDE_SAMPLES;
        points[i] = sl_patch_position(
            self->patches[side / 4],
            sl_patch_side_point((int)(side % 4), (double)(i % SIDE_SAMPLES) / LAST));
    }
    ok = ok && sl_weld_points(self->context, points, count, SAME_POINT * self->size, leaders);
    for (size_t side = 0; ok && side < sides; side++)
        match_side(self, (int)side, points, leaders, leaders + count);
    sl_context_free(self->context, points);
    sl_context_free(self->context, leaders);
    return ok;
}

/* The same place, named as the leader of its seam names it. */
static mark shared(const tessellator *self, mark place) {
    if (place.line % SL_PARAMETER_STEPS != 0)
        return place;
    const seam *side = &self->seams[4 * place.patch + 2 * place.axis + (place.line > 0)];
    return (mark){side->leader / 4, side->leader / 2 % 2, side->leader % 2 * SL_PARAMETER_STEPS,
                  side->reversed ? SL_PARAMETER_STEPS - place.along : place.along};
}

static bool add_mark(tessellator *self, mark place) {
    return SL_ARRAY_PUSH(self->context, &self->marks, shared(self, place));
}

/* Where a trim outline meets a side, the patch beyond needs a vertex too. */
static bool mark_trim_edge(tessellator *self, int patch, sl_vec2 from, sl_vec2 to) {
    for (int side = 0; side < 4; side++) {
        int axis = side / 2;
        double start = (axis ? from.y : from.x) - side % 2, end = (axis ? to.y : to.x) - side % 2;
        bool touches = fabs(start) <= SL_TRIM_TOLERANCE;
        if (!touches && start * end >= 0)
            continue;
        sl_vec2 point = touches ? from : sl_vec2_lerp(from, to, start / (start - end));
        double along = rint((axis ? point.x : point.y) * SL_PARAMETER_STEPS);
        if (along > 0 && along < SL_PARAMETER_STEPS &&
            !add_mark(self, (mark){patch, axis, side % 2 * SL_PARAMETER_STEPS, (int32_t)along}))
            return false;
    }
    return true;
}

static int by_place(const void *left, const void *right) {
    const mark *a = left, *b = right;
    if (a->patch != b->patch || a->axis != b->axis)
        return a->patch != b->patch ? a->patch - b->patch : a->axis - b->axis;
    return a->line != b->line ? a->line - b->line : a->along - b->along;
}

static bool leave_marks(tessellator *self) {
    bool ok = true;
    for (size_t i = 0; ok && i < 8 * self->cells.count; i++) {
        const sl_patch_cell *cell = &self->cells.items[i / 8];
        int axis = i & 1;
        ok = add_mark(self, (mark){cell->patch, axis, (i & 2 ? cell->high : cell->low)[axis],
                                   (i & 4 ? cell->high : cell->low)[!axis]});
    }
    for (int patch = 0; patch < self->count; patch++) {
        const sl_polygon *trim = self->patches[patch]->trim;
        for (size_t c = 0; trim && c < sl_polygon_contour_count(trim); c++) {
            sl_contour contour = sl_polygon_contour(trim, c);
            for (size_t i = 0; ok && i < contour.count; i++)
                ok = mark_trim_edge(self, patch, contour.points[i],
                                    contour.points[(i + 1) % contour.count]);
        }
    }
    if (!ok || self->marks.count == 0)
        return ok;
    qsort(self->marks.items, self->marks.count, sizeof(mark), by_place);
    size_t kept = 1;
    for (size_t i = 1; i < self->marks.count; i++)
        if (by_place(&self->marks.items[kept - 1], &self->marks.items[i]) != 0)
            self->marks.items[kept++] = self->marks.items[i];
    self->marks.count = kept;
    return true;
}

/* Adds the marks from `start` up to, but not, the one that is `end` along the same line. */
static bool add_side(tessellator *self, mark start, int32_t end) {
    mark first = shared(self, start),
         last = shared(self, (mark){start.patch, start.axis, start.line, end});
    const mark *at = bsearch(&first, self->marks.items, self->marks.count, sizeof first, by_place);
    for (; at->along != last.along; at += first.along < last.along ? 1 : -1) {
        double along = start.along + (start.along < end ? 1 : -1) * abs(at->along - first.along);
        sl_vec2 point =
            start.axis ? sl_vec2_make(along, start.line) : sl_vec2_make(start.line, along);
        if (!SL_ARRAY_PUSH(self->context, &self->outline,
                           sl_vec2_scale(point, 1.0 / SL_PARAMETER_STEPS)))
            return false;
    }
    return true;
}

static bool cover_cell(tessellator *self, sl_patch_cell cell) {
    self->outline.count = self->triangles.count = 0;
    if (!add_side(self, (mark){cell.patch, 1, cell.low[1], cell.low[0]}, cell.high[0]) ||
        !add_side(self, (mark){cell.patch, 0, cell.high[0], cell.low[1]}, cell.high[1]) ||
        !add_side(self, (mark){cell.patch, 1, cell.high[1], cell.high[0]}, cell.low[0]) ||
        !add_side(self, (mark){cell.patch, 0, cell.low[0], cell.high[1]}, cell.low[1]))
        return false;
    const sl_vec2 *outline = self->outline.items;
    size_t count = self->outline.count;
    sl_box2 box = sl_box2_around(outline, count);
    sl_vec2 hub = count == 4 ? outline[0] : sl_vec2_lerp(box.min, box.max, 0.5);
    for (size_t i = count == 4; i < count - (count == 4); i++)
        if (!SL_ARRAY_PUSH(self->context, &self->triangles,
                           (sl_parameter_triangle){{hub, outline[i], outline[(i + 1) % count]}}))
            return false;
    const sl_polygon *trim = self->patches[cell.patch]->trim;
    if (trim && !sl_trim_triangles(self->context, trim, box, &self->triangles))
        return false;
    for (size_t i = 0; i < 3 * self->triangles.count; i++) {
        corner added = {cell.patch, self->triangles.items[i / 3].at[i % 3], self->corners.count};
        if (!SL_ARRAY_PUSH(self->context, &self->corners, added))
            return false;
    }
    return true;
}

static uint32_t add_vertex(const tessellator *self, sl_mesh_builder *builder, corner place) {
    sl_patch_point point = sl_patch_evaluate(self->patches[place.patch], place.at.x, place.at.y);
    for (int i = 0; i < 4; i++) {
        double along = i < SL_PATCH_T0 ? place.at.y : place.at.x;
        if ((i < SL_PATCH_T0 ? place.at.x : place.at.y) != i % 2)
            continue;
        const seam *side = &self->seams[4 * place.patch + i];
        if (side->collapsed || along == 0 || along == 1)
            point.position = side->ends[along == 1];
        else
            point.position = sl_patch_position(
                self->patches[side->leader / 4],
                sl_patch_side_point(side->leader % 4, side->reversed ? 1 - along : along));
    }
    return sl_mesh_builder_add_vertex(builder, point.position, &point.normal, &place.at);
}

static int by_parameters(const void *left, const void *right) {
    const corner *a = left, *b = right;
    if (a->patch != b->patch)
        return a->patch - b->patch;
    double gap = a->at.x != b->at.x ? a->at.x - b->at.x : a->at.y - b->at.y;
    return (gap > 0) - (gap < 0);
}

/* Triangles with a side at a pole are left out. */
static void add_triangles(tessellator *self, sl_mesh_builder *builder, uint32_t *indices) {
    corner *corners = self->corners.items;
    if (corners)
        qsort(corners, self->corners.count, sizeof *corners, by_parameters);
    uint32_t vertex = 0;
    for (size_t i = 0; corners && i < self->corners.count; i++) {
        if (i == 0 || by_parameters(&corners[i - 1], &corners[i]) != 0)
            vertex = add_vertex(self, builder, corners[i]);
        indices[corners[i].slot] = vertex;
    }
    const sl_vec3 *points = builder->points.items;
    for (const uint32_t *t = indices; !builder->failed && t < indices + self->corners.count; t += 3)
        if (sl_vec3_distance(points[t[0]], points[t[1]]) > 0 &&
            sl_vec3_distance(points[t[1]], points[t[2]]) > 0 &&
            sl_vec3_distance(points[t[2]], points[t[0]]) > 0)
            sl_mesh_builder_add_face(builder, t, 3);
}

static sl_mesh *join_cells(tessellator *self, sl_error *error) {
    bool ok = find_seams(self) && leave_marks(self);
    for (size_t i = 0; ok && i < self->cells.count; i++)
        ok = cover_cell(self, self->cells.items[i]);
    uint32_t *indices = ok ? SL_NEW_ARRAY(self->context, uint32_t, self->corners.count) : NULL;
    sl_mesh_builder builder = {.context = self->context, .failed = !indices};
    if (indices)
        add_triangles(self, &builder, indices);
    sl_context_free(self->context, indices);
    return sl_mesh_builder_build(&builder, error);
}

static bool read_options(tessellator *self, sl_tessellation_options *options,
                         const sl_tessellation_options *given, sl_error *error) {
    if (SL_OPTIONS_READ(options, given, error) != SL_OK ||
        (options->tolerance != 0 && !sl_check_length(options->tolerance, "tolerance", error)) ||
        (options->cell_size != 0 && !sl_check_length(options->cell_size, "cell size", error)))
        return false;
    if (options->view &&
        (!sl_mat4_is_finite(*options->view) || options->width <= 0 || options->height <= 0)) {
        sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "the view is incomplete; give a finite matrix, and the viewport's width and height");
        return false;
    }
    sl_box3 bounds = sl_box3_empty();
    for (int patch = 0; patch < self->count; patch++)
        for (int i = 0; i <= LAST; i++)
            for (int j = 0; j <= LAST; j++)
                bounds = sl_bounds_add(
                    bounds, sl_patch_position(self->patches[patch],
                                              sl_vec2_make((double)i / LAST, (double)j / LAST)));
    self->size = sl_bounds_size(bounds);
    if (options->tolerance == 0)
        options->tolerance = options->view ? 0.5 : DEFAULT_TOLERANCE * self->size;
    return true;
}

sl_mesh *sl_mesh_create_from_patches(sl_context *context, const sl_patch *const *patches,
                                     size_t count, const sl_tessellation_options *options,
                                     sl_error *error) {
    tessellator self = {context, patches, .count = (int)SL_MIN(count, INT_MAX)};
    sl_tessellation_options read;
    bool ok =
        sl_check_count(self.count, 0, SL_MAX_TESSELLATION_CELLS, "number of patches", error) &&
        read_options(&self, &read, options, error);
    for (int i = 0; ok && i < self.count; i++)
        ok = sl_patch_subdivide(context, patches[i], i, &read, &self.cells, error) == SL_OK;
    sl_mesh *mesh = ok ? join_cells(&self, error) : NULL;
    sl_context_free(context, self.seams);
    SL_ARRAY_FINISH(context, &self.cells);
    SL_ARRAY_FINISH(context, &self.marks);
    SL_ARRAY_FINISH(context, &self.outline);
    SL_ARRAY_FINISH(context, &self.triangles);
    SL_ARRAY_FINISH(context, &self.corners);
    return mesh;
}
