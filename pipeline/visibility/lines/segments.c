/*
 * Cuts each line into pieces of one invisibility, and then removes what would be drawn twice: in a
 * front view the back of a box falls on its front, and a plotter should not go over that again, nor
 * should two dashed lines fill each other's gaps.
 */
#include "pipeline/math/sort.h"
#include "pipeline/visibility/lines/gaps.h"

/* In pixels. Changes that are nearer than this to each other, or to an end, are made as one. */
#define SHORTEST 0.05

/* In pixels. Pieces that stay this near each other lie on one line. */
#define SAME_LINE 0.002

/* Each line counts as this much deeper than the one before it, so the first of equals is drawn. */
#define TIE_BREAK 1e-12

/* In radians: the most that rounding is taken to have turned a short line. */
#define MOST_WOBBLE 0.01

/* Angles count from here, so that they wrap around at a slope that no drawing favors. */
#define ODD_WAY sl_vec2_make(1, 0.3183098861837907)

static bool change_precedes(const void *left, const void *right, const void *data) {
    const sl_line_change *a = left, *b = right;
    (void)data;
    return a->line != b->line ? a->line < b->line : a->at < b->at;
}

static bool sort_changes(sl_line_drawing *drawing) {
    size_t count = drawing->changes.count;
    if (!SL_ARRAY_RESERVE(drawing->context, &drawing->changes, 2 * count + 1))
        return false;
    sl_line_change *changes = drawing->changes.items;
    sl_merge_sort(changes, changes + count, count, sizeof *changes, change_precedes, NULL);
    return true;
}

static sl_vec2 point_at(const sl_drawn_line *line, double at) {
    return sl_without_depth(at == 1 ? line->ends[1]
                                    : sl_vec3_lerp(line->ends[0], line->ends[1], at));
}

static bool keeps_hidden(const sl_line_drawing *drawing) {
    return drawing->options.method != SL_RENDER_HALOED &&
           !(drawing->for_canvas && drawing->options.hidden_lines == SL_HIDDEN_LINES_DROPPED);
}

static bool add_piece(sl_line_drawing *drawing, sl_line_pieces *pieces, sl_line_piece piece) {
    const sl_drawn_line *line = &drawing->lines.items[piece.line];
    piece.ends[0] = point_at(line, piece.from);
    piece.ends[1] = point_at(line, piece.to);
    /* This is also where a line that is seen end on vanishes. */
    if (sl_vec2_distance(piece.ends[0], piece.ends[1]) <= SAME_LINE ||
        (piece.invisibility > 0 && !keeps_hidden(drawing)))
        return true;
    return pieces->count < INT32_MAX && SL_ARRAY_PUSH(drawing->context, pieces, piece);
}

/* `next` is the line's first change, and is left at the next line's. */
static bool cut_line(sl_line_drawing *drawing, uint32_t index, size_t *next) {
    const sl_drawn_line *line = &drawing->lines.items[index];
    double length = sl_vec2_distance(point_at(line, 0), point_at(line, 1));
    double shortest = fmin(SHORTEST / length, 0.25), from = 0;
    int count = line->invisibility;
    sl_line_piece piece = {.line = index, .to = 1, .invisibility = -1};
    for (bool last = false; !last;) {
        last = *next == drawing->changes.count || drawing->changes.items[*next].line != index;
        sl_line_change change =
            last ? (sl_line_change){.at = 1} : drawing->changes.items[(*next)++];
        int invisibility = SL_CLAMP(count, 0, drawing->for_canvas ? 1 : INT_MAX);
        /* A run counts once it has grown long enough, with the short ones before it. */
        if (change.at - from >= shortest) {
            if (piece.invisibility >= 0 && piece.invisibility != invisibility) {
                sl_line_piece done = piece;
                done.to = piece.from = from;
                if (!add_piece(drawing, &drawing->spare_pieces, done))
                    return false;
            }
            piece.invisibility = invisibility;
            from = change.at;
        }
        count += change.step;
    }
    return add_piece(drawing, &drawing->spare_pieces, piece);
}

/* How far along a piece is the spot that is nearest to a point, as a fraction of its length. */
static inline double share_of(const sl_line_piece *piece, sl_vec2 point) {
    sl_vec2 along = sl_vec2_sub(piece->ends[1], piece->ends[0]);
    double at = sl_vec2_dot(sl_vec2_sub(point, piece->ends[0]), along) / sl_vec2_dot(along, along);
    return SL_CLAMP(at, 0, 1);
}

static double depth_at(const sl_line_drawing *drawing, const sl_line_piece *piece, double share) {
    const sl_vec3 *ends = drawing->lines.items[piece->line].ends;
    double at = piece->from + share * (piece->to - piece->from);
    return sl_vec3_lerp(ends[0], ends[1], at).z + TIE_BREAK * piece->line;
}

/*
 * Whether `other` runs along that stretch of `piece`. If so, narrows it to where `other` is the one
 * to draw: it is visible, or failing that nearer.
 */
static bool prevails(const sl_line_drawing *drawing, const sl_line_piece *other,
                     const sl_line_piece *piece, double range[2]) {
    double leads[2];
    for (int i = 0; i < 2; i++) {
        sl_vec2 point = sl_vec2_lerp(piece->ends[0], piece->ends[1], range[i]);
        double share = share_of(other, point);
        sl_vec2 apart = sl_vec2_sub(point, sl_vec2_lerp(other->ends[0], other->ends[1], share));
        if (sl_vec2_dot(apart, apart) > SAME_LINE * SAME_LINE)
            return false;
        leads[i] = depth_at(drawing, piece, range[i]) - depth_at(drawing, other, share);
    }
    if ((other->invisibility > 0) != (piece->invisibility > 0))
        return other->invisibility == 0;
    if ((leads[0] > 0) != (leads[1] > 0))
        range[leads[0] > 0] =
            range[0] + sl_zero_between(leads[0], leads[1]) * (range[1] - range[0]);
    return leads[0] > 0 || leads[1] > 0;
}

/* A quick test that settles most pairs: the piece stays well to one side of the other's line. */
static bool stays_aside(const sl_line_piece *piece, const sl_line_piece *other) {
    sl_vec2 along = sl_vec2_sub(other->ends[1], other->ends[0]);
    double start = sl_vec2_cross(along, sl_vec2_sub(piece->ends[0], other->ends[0]));
    double end = sl_vec2_cross(along, sl_vec2_sub(piece->ends[1], other->ends[0]));
    double clearance = 2 * SAME_LINE * (fabs(along.x) + fabs(along.y));
    return SL_MIN(start, end) > clearance || SL_MAX(start, end) < -clearance;
}

/* The stretch of `piece` that `other` is beside, as fractions, unless it is left out already. */
static bool find_overlap(const sl_line_drawing *drawing, const sl_line_piece *piece,
                         const sl_line_piece *other, double range[2]) {
    for (int i = 0; i < 2; i++)
        range[i] = share_of(piece, other->ends[i]);
    if (range[0] > range[1])
        SL_SWAP(range[0], range[1]);
    if (range[0] == range[1] || sl_gaps_cover(drawing, range[0], range[1]))
        return false;
    double share = range[1] - range[0];
    return share >= 0.5 || share * sl_vec2_distance(piece->ends[0], piece->ends[1]) > 4 * SAME_LINE;
}

/*
 * A piece as the angle of its line, that line's distance from the middle of the picture, and its
 * stretch along it. Pieces on one line have boxes that touch, and few others do. In the picture
 * itself, the box of a long slanted piece would touch those of all its neighbors.
 */
static sl_box3 line_space_box(const sl_line_drawing *drawing, const sl_line_piece *piece) {
    const sl_drawn_line *line = &drawing->lines.items[piece->line];
    sl_rect area = drawing->view->viewport;
    sl_vec2 middle = {area.x + area.width / 2.0, area.y + area.height / 2.0};
    sl_vec2 along = sl_vec2_sub(point_at(line, 1), point_at(line, 0));
    double length = sl_vec2_length(along), wobble = fmin(2 * SAME_LINE / length, MOST_WOBBLE);
    along = sl_vec2_scale(along, (sl_vec2_dot(along, ODD_WAY) < 0 ? -1 : 1) / length);
    double angle = atan2(sl_vec2_cross(ODD_WAY, along), sl_vec2_dot(ODD_WAY, along));
    double radius = hypot(area.width, area.height) / 2;
    sl_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        sl_vec2 end = sl_vec2_sub(piece->ends[i], middle);
        ends[i] = sl_vec3_make(angle * radius, sl_vec2_cross(along, end), sl_vec2_dot(along, end));
    }
    return sl_bounds_grow(sl_bounds_of(ends, 2), SAME_LINE + wobble * radius);
}

static bool keep_uncovered(sl_line_drawing *drawing, const sl_line_piece *piece) {
    sl_box_search search = sl_box_search_box(&drawing->boxes.tree, line_space_box(drawing, piece));
    double range[2], span = piece->to - piece->from;
    drawing->points.count = 0;
    for (int i; (i = sl_box_search_next(&search)) >= 0;) {
        const sl_line_piece *other = &drawing->spare_pieces.items[i];
        if (other->line == piece->line || stays_aside(piece, other) ||
            !find_overlap(drawing, piece, other, range) || !prevails(drawing, other, piece, range))
            continue;
        if (range[0] < range[1] && !sl_gaps_add(drawing, sl_vec2_make(range[0], range[1])))
            return false;
        if (sl_gaps_cover(drawing, 0, 1))
            return true;
    }
    sl_line_piece part = *piece;
    for (size_t i = 0; i < drawing->points.count; i++) {
        sl_vec2 gap = drawing->points.items[i];
        part.to = piece->from + gap.x * span;
        if (!add_piece(drawing, &drawing->pieces, part))
            return false;
        part.from = piece->from + gap.y * span;
    }
    part.to = piece->to;
    return add_piece(drawing, &drawing->pieces, part);
}

bool sl_lines_cut_pieces(sl_line_drawing *drawing) {
    const sl_line_pieces *all = &drawing->spare_pieces;
    size_t next = 0;
    drawing->pieces.count = drawing->spare_pieces.count = 0;
    if (!sort_changes(drawing))
        return false;
    for (uint32_t i = 0; i < drawing->lines.count; i++)
        if (!cut_line(drawing, i, &next))
            return false;
    if (!sl_box_index_start(&drawing->boxes, drawing->context, all->count))
        return false;
    for (size_t i = 0; i < all->count; i++)
        sl_box_index_add(&drawing->boxes, line_space_box(drawing, &all->items[i]), i);
    sl_box_tree_build(&drawing->boxes.tree);
    for (size_t i = 0; i < all->count; i++)
        if (!keep_uncovered(drawing, &all->items[i]))
            return false;
    return true;
}
