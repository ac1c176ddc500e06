/*
 * Roberts's hidden lines, for convex solids. A solid hides an edge of its own just when both of
 * the edge's faces are turned away. For any other line, the point at t is hidden if some step s
 * toward the viewer puts it inside every plane of the solid: a linear program in t and s, whose
 * answer is one stretch of t.
 *
 * The step can be eliminated once for all lines. What is left are the planes of the front faces,
 * and for each front and back face that meet, the plane through their edge and the viewer. The
 * latter are taken from the convex hull of the solid's picture, which stays right when faces are
 * seen edge on and rounding turns them either way.
 *
 * A flat sheet, or a solid that the near plane cuts open, hides as so many triangular plates.
 */
#include "pipeline/math/sort.h"
#include "pipeline/render3d/scene/passes.h"
#include "pipeline/visibility/lines/drawing.h"

/* In pixels. Outlines are grown by it, so that no line slips between two bodies that touch. */
#define OVERLAP 1e-7

static bool add_plane(sl_line_drawing *drawing, sl_plane plane) {
    return SL_ARRAY_PUSH(drawing->context, &drawing->planes, plane);
}

/* What is left of ab in the picture. */
static bool add_outline_plane(sl_line_drawing *drawing, sl_vec2 a, sl_vec2 b) {
    sl_vec2 along = sl_vec2_normalize(sl_vec2_sub(b, a));
    sl_plane plane = sl_plane_make(sl_vec3_make(-along.y, along.x, 0), sl_vec3_make(a.x, a.y, 0));
    plane.offset += OVERLAP;
    return add_plane(drawing, plane);
}

static bool point_precedes(const void *left, const void *right, const void *data) {
    const sl_vec2 *a = left, *b = right;
    (void)data;
    return a->x != b->x ? a->x < b->x : a->y < b->y;
}

/* Andrew's monotone chain over `points`: along the bottom, and then back along the top. */
static bool add_hull_planes(sl_line_drawing *drawing) {
    size_t count = drawing->points.count;
    if (!SL_ARRAY_RESERVE(drawing->context, &drawing->points, 2 * count))
        return false;
    sl_vec2 *points = drawing->points.items, *chain = points + count;
    sl_merge_sort(points, chain, count, sizeof *points, point_precedes, NULL);
    for (int back = 0; back < 2; back++) {
        size_t length = 0;
        for (size_t i = 0; i < count; i++) {
            sl_vec2 point = points[back ? count - 1 - i : i];
            if (length > 0 && point.x == chain[length - 1].x && point.y == chain[length - 1].y)
                continue;
            while (length > 1 && sl_orient2d(chain[length - 2], chain[length - 1], point) <= 0)
                length--;
            chain[length++] = point;
        }
        for (size_t i = 1; i < length; i++)
            if (!add_outline_plane(drawing, chain[i - 1], chain[i]))
                return false;
    }
    return true;
}

/* Makes one body of blockers that form a convex cap. The planes likeliest to fail come first. */
static bool add_body(sl_line_drawing *drawing, const sl_blocker *blockers, size_t count,
                     uint32_t part) {
    sl_convex_body body = {.first_plane = drawing->planes.count, .part = part};
    sl_box3 box = sl_box3_empty();
    drawing->points.count = 0;
    for (size_t i = 0; i < 3 * count; i++) {
        sl_vec3 corner = blockers[i / 3].corners[i % 3];
        box = sl_bounds_add(box, corner);
        if (!SL_ARRAY_PUSH(drawing->context, &drawing->points, sl_without_depth(corner)))
            return false;
    }
    if (!add_plane(drawing, sl_plane_make(sl_vec3_make(0, 0, 1), box.min)) ||
        !add_hull_planes(drawing))
        return false;
    for (size_t i = 0; i < count; i++) {
        const sl_vec3 *corners = blockers[i].corners;
        bool doubtful = count > 1 && drawing->triangles.items[blockers[i].triangle].thin;
        if (!doubtful && !add_plane(drawing, sl_plane_through(corners[0], corners[1], corners[2])))
            return false;
    }
    body.plane_count = drawing->planes.count - body.first_plane;
    box.min.z = box.max.z = 0;
    sl_box_index_add(&drawing->boxes, box, drawing->bodies.count);
    return SL_ARRAY_PUSH(drawing->context, &drawing->bodies, body);
}

static void find_whole_solids(sl_line_drawing *drawing) {
    for (size_t i = 0; i < drawing->parts.count; i++)
        drawing->parts.items[i].whole = drawing->parts.items[i].solid;
    for (size_t i = 0; i < 3 * drawing->triangles.count; i++) {
        const sl_drawn_triangle *triangle = &drawing->triangles.items[i / 3];
        const sl_instance *instance = &drawing->view->instances.items[triangle->instance];
        if (drawing->vertices.items[triangle->vertices[i % 3]].clip.z < 0 ||
            sl_instance_is_see_through(instance))
            drawing->parts.items[triangle->part].whole = false;
    }
}

static bool part_precedes(const void *left, const void *right, const void *data) {
    const sl_blocker *a = left, *b = right;
    (void)data;
    return a->part < b->part;
}

/* Puts the blockers of each part together, less the backs of whole solids, which add nothing. */
static bool group_blockers(sl_line_drawing *drawing) {
    size_t kept = 0;
    for (size_t i = 0; i < drawing->blockers.count; i++) {
        sl_blocker blocker = drawing->blockers.items[i];
        if (!(blocker.back && drawing->parts.items[blocker.part].whole))
            drawing->blockers.items[kept++] = blocker;
    }
    drawing->blockers.count = kept;
    if (!SL_ARRAY_RESERVE(drawing->context, &drawing->blockers, 2 * kept + 1))
        return false;
    sl_blocker *blockers = drawing->blockers.items;
    sl_merge_sort(blockers, blockers + kept, kept, sizeof *blockers, part_precedes, NULL);
    return true;
}

/* A plate with no width has no plane to speak of, and growing its outline would make it endless. */
static bool is_hair(const sl_blocker *blocker) {
    const sl_vec3 *corners = blocker->corners;
    double area = sl_plane_through(corners[0], corners[1], corners[2]).normal.z / 2;
    return area <= OVERLAP * sl_bounds_size(sl_bounds_of(corners, 3));
}

static bool build_bodies(sl_line_drawing *drawing) {
    const sl_blocker *blockers = drawing->blockers.items;
    size_t count = drawing->blockers.count;
    drawing->bodies.count = drawing->planes.count = 0;
    if (!sl_box_index_start(&drawing->boxes, drawing->context, count))
        return false;
    for (size_t first = 0, end; first < count; first = end) {
        uint32_t part = blockers[first].part;
        bool whole = drawing->parts.items[part].whole;
        for (end = first + 1; whole && end < count && blockers[end].part == part;)
            end++;
        if (end == first + 1 && is_hair(&blockers[first]))
            continue;
        if (!add_body(drawing, &blockers[first], end - first, part))
            return false;
    }
    sl_box_tree_build(&drawing->boxes.tree);
    return true;
}

/* Solves the program: each plane can only raise the least t or lower the greatest. */
static bool hide_behind(sl_line_drawing *drawing, size_t line, const sl_convex_body *body) {
    const sl_vec3 *ends = drawing->lines.items[line].ends;
    const sl_plane *planes = &drawing->planes.items[body->first_plane];
    double from = 0, to = 1;
    for (size_t i = 0; i < body->plane_count && from < to; i++) {
        double start = sl_plane_evaluate(planes[i], ends[0]);
        double end = sl_plane_evaluate(planes[i], ends[1]);
        if (start <= 0 && end <= 0)
            return true;
        if (start <= 0)
            from = fmax(from, sl_zero_between(start, end));
        else if (end <= 0)
            to = fmin(to, sl_zero_between(start, end));
    }
    return sl_lines_hide(drawing, line, from, to);
}

static bool test_line(sl_line_drawing *drawing, size_t index) {
    sl_drawn_line *line = &drawing->lines.items[index];
    uint32_t own_solid = SL_NO_INDEX;
    if (line->edge != SL_NO_INDEX) {
        const uint32_t *sides = drawing->edges.items[line->edge].triangles;
        const sl_drawn_triangle *a = &drawing->triangles.items[sides[0]];
        if (drawing->parts.items[a->part].whole) {
            own_solid = a->part;
            line->invisibility = !a->front && !drawing->triangles.items[sides[1]].front;
        }
    }
    if (line->invisibility > 0 && drawing->for_canvas)
        return true;
    sl_box_search search =
        sl_box_index_search_flat(&drawing->boxes, sl_without_depth(line->ends[0]),
                                 sl_without_depth(line->ends[1]), SL_SEARCH_MARGIN);
    for (int i; (i = sl_box_search_next(&search)) >= 0;)
        if (drawing->bodies.items[i].part != own_solid &&
            !hide_behind(drawing, index, &drawing->bodies.items[i]))
            return false;
    return true;
}

bool sl_lines_roberts(sl_line_drawing *drawing) {
    if (!sl_lines_project_blockers(drawing))
        return false;
    find_whole_solids(drawing);
    if (!group_blockers(drawing) || !build_bodies(drawing))
        return false;
    for (size_t i = 0; i < drawing->lines.count; i++)
        if (!test_line(drawing, i))
            return false;
    return true;
}
