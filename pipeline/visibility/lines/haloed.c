/*
 * Haloed lines, after Appel, Rohlf and Stein. Faces play no part: each line is taken to wear an
 * opaque halo, which cuts a gap in every line that crosses behind it.
 *
 * Lines that meet in space leave each other whole, and so do lines that fall on each other. The
 * gap of a shallow crossing is cut short. A gap that reaches the end of its edge goes on into the
 * next, if that is the only other there, so that a curve of short edges gets its full gap.
 */
#include "pipeline/visibility/lines/gaps.h"

/* How far a gap may reach from its crossing, in widths of the halo. */
#define LONGEST_REACH 4

static int turn(const sl_vec3 line[2], sl_vec3 point) {
    return sl_orient2d(sl_without_depth(line[0]), sl_without_depth(line[1]),
                       sl_without_depth(point));
}

/* Twice the signed area of the triangle that a line makes with a point. */
static double area_with(const sl_vec3 line[2], sl_vec3 point) {
    return sl_vec2_cross(sl_without_depth(sl_vec3_sub(line[1], line[0])),
                         sl_without_depth(sl_vec3_sub(point, line[0])));
}

/* Whether they cross in the picture, if only with their ends, and do not lie along each other. */
static bool cross(const sl_drawn_line *a, const sl_drawn_line *b) {
    for (int i = 0; i < 4; i++)
        if (a->vertices[i / 2] == b->vertices[i % 2] && a->vertices[i / 2] != SL_NO_INDEX)
            return false;
    return turn(a->ends, b->ends[0]) != turn(a->ends, b->ends[1]) &&
           turn(b->ends, a->ends[0]) != turn(b->ends, a->ends[1]);
}

static double length_of(const sl_drawn_line *line) {
    return sl_vec2_distance(sl_without_depth(line->ends[0]), sl_without_depth(line->ends[1]));
}

/* The one other end that meets this one, or SL_NO_INDEX. */
static uint32_t continuation(const sl_line_drawing *drawing, uint32_t end) {
    const sl_drawn_line *lines = drawing->lines.items;
    uint32_t vertex = lines[end / 2].vertices[end % 2];
    if (vertex == SL_NO_INDEX)
        return SL_NO_INDEX;
    uint32_t first = drawing->vertices.items[vertex].first_end;
    uint32_t second = lines[first / 2].next_ends[first % 2];
    if (second == SL_NO_INDEX || lines[second / 2].next_ends[second % 2] != SL_NO_INDEX)
        return SL_NO_INDEX;
    return first == end ? second : first;
}

/* Carries a gap on for `reach` pixels past an end of a line. */
static bool spill(sl_line_drawing *drawing, uint32_t end, double reach) {
    for (uint32_t first = end / 2; reach > 0; end ^= 1) {
        end = continuation(drawing, end);
        if (end == SL_NO_INDEX || end / 2 == first)
            break;
        double length = length_of(&drawing->lines.items[end / 2]);
        double share = reach < length ? reach / length : 1;
        if (!sl_lines_hide(drawing, end / 2, end % 2 ? 1 - share : 0, end % 2 ? 1 : share))
            return false;
        reach -= length;
    }
    return true;
}

/* The gap that `other` cuts in `line`, as fractions that may reach past its ends. */
static bool find_gap(const sl_drawn_line *line, const sl_drawn_line *other, double halo,
                     sl_vec2 *gap) {
    if (SL_MIN(other->depths[0], other->depths[1]) >= SL_MAX(line->ends[0].z, line->ends[1].z) ||
        !cross(line, other))
        return false;
    double start = area_with(other->ends, line->ends[0]),
           end = area_with(other->ends, line->ends[1]);
    double at = sl_zero_between(start, end);
    double on_other = sl_zero_between(area_with(line->ends, other->ends[0]),
                                      area_with(line->ends, other->ends[1]));
    if (line->ends[0].z + at * (line->ends[1].z - line->ends[0].z) <=
        other->depths[0] + on_other * (other->depths[1] - other->depths[0]))
        return false;
    double reach =
        halo * fmin(length_of(other) / fabs(start - end), LONGEST_REACH / length_of(line));
    *gap = sl_vec2_make(at - reach, at + reach);
    return true;
}

/* Of the millions of crossings in a crowd, most fall in gaps already cut: those are not visited. */
static bool find_gaps(sl_line_drawing *drawing, uint32_t index) {
    const sl_drawn_line *lines = drawing->lines.items, *line = &lines[index];
    const sl_slab_tree *tree = &drawing->line_tree;
    sl_probe probe = sl_probe_in_front(line->ends[0], line->ends[1]);
    double halo = drawing->options.halo_width, reach = halo * LONGEST_REACH / length_of(line);
    /* Past an end, a gap matters only if it can spill. */
    double least = continuation(drawing, 2 * index) == SL_NO_INDEX ? 0 : -INFINITY;
    double most = continuation(drawing, 2 * index + 1) == SL_NO_INDEX ? 1 : INFINITY;
    drawing->points.count = 0;
    for (size_t next = 0; next < tree->nodes.count;) {
        const sl_slab_node *node = &tree->nodes.items[next++];
        double range[2];
        sl_vec2 gap;
        if (!sl_bounds_touch(&probe.box, &node->box) || !sl_probe_meets(&probe, node, range) ||
            sl_gaps_cover(drawing, SL_MAX(range[0] - reach, least),
                          SL_MIN(range[1] + reach, most))) {
            next = node->after;
            continue;
        }
        for (uint32_t i = node->first; node->leaf && i < node->end; i++)
            if (find_gap(line, &lines[tree->items.items[i].id], halo, &gap) &&
                !sl_gaps_add(drawing, gap))
                return false;
    }
    return true;
}

static bool cut_gaps(sl_line_drawing *drawing, uint32_t index) {
    const sl_drawn_line *line = &drawing->lines.items[index];
    for (size_t i = 0; i < drawing->points.count; i++) {
        sl_vec2 gap = drawing->points.items[i];
        if (!sl_lines_hide(drawing, index, fmax(gap.x, 0), fmin(gap.y, 1)) ||
            !spill(drawing, 2 * index, -gap.x * length_of(line)) ||
            !spill(drawing, 2 * index + 1, (gap.y - 1) * length_of(line)))
            return false;
    }
    return true;
}

bool sl_lines_haloed(sl_line_drawing *drawing) {
    const sl_drawn_line *lines = drawing->lines.items;
    sl_slab_tree *tree = &drawing->line_tree;
    if (!sl_slab_tree_start(tree, drawing->context, drawing->lines.count))
        return false;
    for (size_t i = 0; i < drawing->lines.count; i++) {
        sl_vec3 start = lines[i].ends[0], end = lines[i].ends[1];
        start.z = lines[i].depths[0];
        end.z = lines[i].depths[1];
        sl_slab_tree_add_segment(tree, start, end, i);
    }
    if (!sl_slab_tree_build(tree, drawing->context))
        return false;
    for (uint32_t i = 0; i < drawing->lines.count; i++)
        if (!find_gaps(drawing, i) || !cut_gaps(drawing, i))
            return false;
    return true;
}
