/*
 * Appel's hidden lines. The quantitative invisibility of a point is the number of faces in front
 * of it. Along a line it changes only where the line passes behind a contour (a silhouette or a
 * border) or through a face, and contours are few. So faces are counted at one vertex of each
 * network of lines, and the count is carried from there along every line.
 *
 * One wrong step would spoil all that follows, and lines do run through corners and along contours.
 * So every sign is exact, and a tie goes as if the lines were moved by an infinitesimal toward the
 * viewer, a far smaller one along x, and a smaller one yet along y. Then nothing touches, a line
 * seen end on is no special case, and a vertex needs none of the usual corrections: a line that
 * leaves it behind one of its own faces just passes through that face. Rounding may move the place
 * of a change, but never the count.
 */
#include "pipeline/math/predicates.h"
#include "pipeline/visibility/lines/drawing.h"

/* The side of ab that a point is on, after a step of `nudge` infinitesimals. 0 only if a is b. */
static int side_of(sl_vec3 a, sl_vec3 b, sl_vec3 point, int nudge) {
    bool at_end = (point.x == a.x && point.y == a.y) || (point.x == b.x && point.y == b.y);
    int side =
        at_end ? 0 : sl_orient2d(sl_without_depth(a), sl_without_depth(b), sl_without_depth(point));
    if (side)
        return side;
    return nudge * (a.y != b.y ? (a.y > b.y) - (a.y < b.y) : (b.x > a.x) - (b.x < a.x));
}

static bool is_behind_plane(const sl_blocker *blocker, sl_vec3 point) {
    return sl_orient3d(blocker->corners[0], blocker->corners[1], blocker->corners[2], point) > 0;
}

static bool is_within_outline(const sl_blocker *blocker, sl_vec3 point) {
    const sl_vec3 *corners = blocker->corners;
    return side_of(corners[0], corners[1], point, 1) > 0 &&
           side_of(corners[1], corners[2], point, 1) > 0 &&
           side_of(corners[2], corners[0], point, 1) > 0;
}

/* 1 if the line passes behind ab to its left, -1 if to its right, and otherwise 0. */
static int passes_behind(const sl_vec3 line[2], sl_vec3 a, sl_vec3 b) {
    int side = side_of(a, b, line[1], 1);
    if (side == side_of(a, b, line[0], 1) ||
        side_of(line[0], line[1], a, -1) == side_of(line[0], line[1], b, -1))
        return 0;
    return sl_orient3d(a, b, line[0], line[1]) * side < 0 ? side : 0;
}

/* 1 if the line goes through the blocker to its back, -1 if it comes out, and otherwise 0. */
static int passes_through(const sl_vec3 line[2], const sl_blocker *blocker) {
    bool ends_behind = is_behind_plane(blocker, line[1]);
    if (ends_behind == is_behind_plane(blocker, line[0]))
        return 0;
    /* It is the change from end to end that the blocker's three sides do not account for. */
    int step =
        ends_behind ? is_within_outline(blocker, line[1]) : -is_within_outline(blocker, line[0]);
    for (int i = 0; i < 3; i++)
        step -= passes_behind(line, blocker->corners[i], blocker->corners[(i + 1) % 3]);
    return step;
}

static bool hides(const sl_blocker *blocker, sl_vec3 point) {
    return is_within_outline(blocker, point) && is_behind_plane(blocker, point);
}

/* Counts at a line's start. If `may_stop`, gives -1 on finding one that hides the whole line. */
static int count_blockers(const sl_line_drawing *drawing, const sl_vec3 line[2], bool may_stop) {
    sl_slab_search search = {&drawing->face_tree, sl_probe_in_front(line[0], line[0])};
    int count = 0;
    for (const sl_slab_item *item; (item = sl_slab_search_next(&search));) {
        const sl_blocker *blocker = &drawing->blockers.items[item->id];
        if (!hides(blocker, line[0]))
            continue;
        if (may_stop && hides(blocker, line[1]))
            return -1;
        count++;
    }
    return count;
}

/* Contours that coincide get the same direction, so that their changes fall on the same spot. */
static bool add_contour(sl_line_drawing *drawing, sl_vec3 a, sl_vec3 b, int weight) {
    bool forward = a.x < b.x || (a.x == b.x && a.y < b.y);
    return SL_ARRAY_PUSH(drawing->context, &drawing->contours,
                         forward ? (sl_contour_edge){{a, b}, weight}
                                 : (sl_contour_edge){{b, a}, -weight});
}

/* The edge under a side of a whole blocker, and whether the two run the same way (1) or not (-1).
 */
static sl_drawn_edge *edge_under(sl_line_drawing *drawing, const sl_blocker *blocker, int side,
                                 int *direction) {
    const sl_drawn_triangle *triangle = &drawing->triangles.items[blocker->triangle];
    int place = blocker->back ? side : 2 - side;
    sl_drawn_edge *edge = &drawing->edges.items[triangle->edges[place]];
    *direction = (edge->vertices[0] == triangle->vertices[place]) == blocker->back ? 1 : -1;
    return edge;
}

/* An edge with a blocker on either side changes nothing. All the others are contours. */
static bool find_contours(sl_line_drawing *drawing) {
    int direction;
    drawing->contours.count = 0;
    for (size_t i = 0; i < 3 * drawing->blockers.count; i++) {
        const sl_blocker *blocker = &drawing->blockers.items[i / 3];
        if (!blocker->clipped) {
            sl_drawn_edge *edge = edge_under(drawing, blocker, (int)(i % 3), &direction);
            edge->contour += direction;
        }
    }
    for (size_t i = 0; i < 3 * drawing->blockers.count; i++) {
        const sl_blocker *blocker = &drawing->blockers.items[i / 3];
        int weight = 1;
        if (!blocker->clipped) {
            sl_drawn_edge *edge = edge_under(drawing, blocker, (int)(i % 3), &direction);
            weight = edge->contour * direction;
            edge->contour = 0;
        }
        if (weight &&
            !add_contour(drawing, blocker->corners[i % 3], blocker->corners[(i + 1) % 3], weight))
            return false;
    }
    return true;
}

static bool build_trees(sl_line_drawing *drawing) {
    if (!sl_slab_tree_start(&drawing->face_tree, drawing->context, drawing->blockers.count) ||
        !sl_slab_tree_start(&drawing->line_tree, drawing->context, drawing->contours.count))
        return false;
    for (size_t i = 0; i < drawing->blockers.count; i++)
        sl_slab_tree_add_triangle(&drawing->face_tree, drawing->blockers.items[i].corners, i);
    for (size_t i = 0; i < drawing->contours.count; i++) {
        const sl_vec3 *ends = drawing->contours.items[i].ends;
        sl_slab_tree_add_segment(&drawing->line_tree, ends[0], ends[1], i);
    }
    return sl_slab_tree_build(&drawing->face_tree, drawing->context) &&
           sl_slab_tree_build(&drawing->line_tree, drawing->context);
}

/* Where a line meets the plane abc. Plain arithmetic would put a grazing one anywhere. */
static double meeting(const sl_vec3 line[2], sl_vec3 a, sl_vec3 b, sl_vec3 c) {
    return sl_zero_between(sl_orient3d_value(a, b, c, line[0]),
                           sl_orient3d_value(a, b, c, line[1]));
}

/* Records every change along a line, and adds them up in `total`. */
static bool find_changes(sl_line_drawing *drawing, size_t index, int *total) {
    const sl_vec3 *line = drawing->lines.items[index].ends;
    sl_slab_search search = {&drawing->line_tree, sl_probe_in_front(line[0], line[1])};
    for (const sl_slab_item *item; (item = sl_slab_search_next(&search));) {
        const sl_contour_edge *contour = &drawing->contours.items[item->id];
        const sl_vec3 *ends = contour->ends;
        int step = contour->weight * passes_behind(line, ends[0], ends[1]);
        if (step == 0)
            continue;
        double at = meeting(line, ends[0], ends[1], sl_vec3_add(ends[0], sl_vec3_make(0, 0, 1)));
        *total += step;
        if (!sl_lines_change(drawing, index, at, step))
            return false;
    }
    search = (sl_slab_search){
        &drawing->face_tree, sl_probe_of_segment(line[0], line[1], (sl_vec3){0}, SL_SEARCH_MARGIN)};
    for (const sl_slab_item *item; (item = sl_slab_search_next(&search));) {
        const sl_blocker *blocker = &drawing->blockers.items[item->id];
        const sl_vec3 *corners = blocker->corners;
        int step = passes_through(line, blocker);
        if (step == 0)
            continue;
        double at = meeting(line, corners[0], corners[1], corners[2]);
        *total += step;
        if (!sl_lines_change(drawing, index, at, step))
            return false;
    }
    return true;
}

/* Carries a known count from one end of a line to the other. New vertices go on the stack. */
static bool trace(sl_line_drawing *drawing, uint32_t end, int invisibility) {
    sl_drawn_line *line = &drawing->lines.items[end / 2];
    int total = 0;
    if (line->traced)
        return true;
    line->traced = true;
    if (!find_changes(drawing, end / 2, &total))
        return false;
    line->invisibility = end % 2 ? invisibility - total : invisibility;
    for (int i = 0; i < 2; i++) {
        uint32_t vertex = line->vertices[i];
        if (vertex == SL_NO_INDEX || drawing->vertices.items[vertex].invisibility >= 0)
            continue;
        drawing->vertices.items[vertex].invisibility = line->invisibility + i * total;
        if (!SL_ARRAY_PUSH(drawing->context, &drawing->numbers, vertex))
            return false;
    }
    return true;
}

static bool trace_network(sl_line_drawing *drawing, uint32_t first) {
    sl_drawn_line *lines = drawing->lines.items;
    /* A junction carries its count nowhere, and a canvas asks only whether it is hidden. */
    bool may_stop = drawing->for_canvas && lines[first].kind == SL_EDGE_JUNCTION;
    int count = count_blockers(drawing, lines[first].ends, may_stop);
    if (count < 0) {
        lines[first].invisibility = 1;
        return true;
    }
    drawing->numbers.count = 0;
    if (!trace(drawing, 2 * first, count))
        return false;
    while (drawing->numbers.count > 0) {
        const sl_drawn_vertex *vertex =
            &drawing->vertices.items[drawing->numbers.items[--drawing->numbers.count]];
        for (uint32_t end = vertex->first_end; end != SL_NO_INDEX;
             end = lines[end / 2].next_ends[end % 2])
            if (!trace(drawing, end, vertex->invisibility))
                return false;
    }
    return true;
}

bool sl_lines_appel(sl_line_drawing *drawing) {
    if (!sl_lines_project_blockers(drawing) || !find_contours(drawing) || !build_trees(drawing))
        return false;
    for (uint32_t i = 0; i < drawing->lines.count; i++)
        if (!drawing->lines.items[i].traced && !trace_network(drawing, i))
            return false;
    return true;
}
