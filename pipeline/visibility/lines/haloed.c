/*
 * Haloed lines, after Appel, Rohlf and Stein. Faces play no part: each line is taken to wear an
 * opaque halo, which cuts a gap in every line that crosses behind it.
 *
 * Lines that meet in space leave each other whole, and so do lines that fall on each other. The
 * gap of a shallow crossing is cut short. A gap that reaches the end of its edge goes on into the
 * next, if that is the only other there, so that a curve of short edges gets its full gap.
 */
#include "pipeline/visibility/lines/drawing.h"

/* How far a gap may reach from its crossing, in widths of the halo. */
#define LONGEST_REACH 4

static int turn(const sl_vec3 line[2], sl_vec3 point) {
    return sl_orient2d(sl_without_depth(line[0]), sl_without_depth(line[1]),
                       sl_without_depth(point));
}

static double distance_from(const sl_vec3 line[2], sl_vec3 point) {
    return sl_line2_distance(sl_without_depth(line[0]), sl_without_depth(line[1]),
                             sl_without_depth(point));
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

/* Cuts `reach` pixels out, from the point `at` of a line toward one of its ends. */
static bool cut_gap(sl_line_drawing *drawing, uint32_t end, double at, double reach,
                    size_t near_line) {
    for (uint32_t first = end / 2;;) {
        double length = length_of(&drawing->lines.items[end / 2]);
        double left = length * (end % 2 ? 1 - at : at), step = reach < left ? reach / length : 1;
        if (!(end % 2 ? sl_lines_hide(drawing, end / 2, at, fmin(at + step, 1))
                      : sl_lines_hide(drawing, end / 2, fmax(at - step, 0), at)))
            return false;
        uint32_t next = reach > left ? continuation(drawing, end) : SL_NO_INDEX;
        if (next == SL_NO_INDEX || next / 2 == first || next / 2 == near_line)
            return true;
        reach -= left;
        at = next % 2;
        end = next ^ 1;
    }
}

/* The depth of a line, and the depth that it had before it was lifted. */
static sl_vec2 depths_at(const sl_line_drawing *drawing, const sl_drawn_line *line, double at) {
    sl_vec2 ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = sl_vec2_make(line->ends[i].z,
                               sl_mat4_apply_point(drawing->view->to_clip, line->world[i]).z);
    return sl_vec2_lerp(ends[0], ends[1], at);
}

static bool halo_crossing(sl_line_drawing *drawing, size_t a, size_t b) {
    const size_t pair[2] = {a, b};
    double at[2], sine = 0, halo = drawing->options.halo_width;
    sl_vec2 depths[2];
    for (int i = 0; i < 2; i++) {
        const sl_drawn_line *line = &drawing->lines.items[pair[i]];
        const sl_vec3 *other = drawing->lines.items[pair[1 - i]].ends;
        double start = distance_from(other, line->ends[0]),
               end = distance_from(other, line->ends[1]);
        at[i] = sl_zero_between(start, end);
        depths[i] = depths_at(drawing, line, at[i]);
        sine = fabs(start - end) / length_of(line);
    }
    double reach = halo / fmax(sine, 1.0 / LONGEST_REACH);
    for (int i = 0; i < 2; i++) {
        uint32_t start = 2 * (uint32_t)pair[i];
        if (depths[i].x > depths[1 - i].y)
            return cut_gap(drawing, start, at[i], reach, pair[1 - i]) &&
                   cut_gap(drawing, start + 1, at[i], reach, pair[1 - i]);
    }
    return true;
}

bool sl_lines_haloed(sl_line_drawing *drawing) {
    const sl_drawn_line *lines = drawing->lines.items;
    sl_box_index *index = &drawing->line_index;
    if (!sl_box_index_start(index, drawing->context, drawing->lines.count))
        return false;
    for (size_t i = 0; i < drawing->lines.count; i++)
        sl_box_index_add_flat(index, sl_without_depth(lines[i].ends[0]),
                              sl_without_depth(lines[i].ends[1]), i);
    sl_box_tree_build(&index->tree);
    for (size_t i = 0; i < drawing->lines.count; i++) {
        sl_box_search search =
            sl_box_index_search_flat(index, sl_without_depth(lines[i].ends[0]),
                                     sl_without_depth(lines[i].ends[1]), SL_SEARCH_MARGIN);
        for (int other; (other = sl_box_search_next(&search)) >= 0;)
            if ((size_t)other > i && cross(&lines[i], &lines[other]) &&
                !halo_crossing(drawing, i, (size_t)other))
                return false;
    }
    return true;
}
