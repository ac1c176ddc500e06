/*
 * Orders the pieces into polylines, so that dashes run on around a curve and a pen is seldom
 * lifted. A polyline has to end wherever an odd number of pieces meet, so those are the places to
 * start; what is left after that are loops.
 */
#include "pipeline/visibility/lines/drawing.h"

/* Ends are joined on a grid this many times finer than pixels. */
#define GRID 1024

static bool find_joints(sl_line_drawing *drawing) {
    size_t ends = 2 * drawing->pieces.count;
    drawing->joints.count = 0;
    if (!sl_numbering_start(&drawing->numbering, drawing->context, ends))
        return false;
    for (uint32_t end = 0; end < ends; end++) {
        sl_line_piece *piece = &drawing->pieces.items[end / 2];
        sl_vec2 at = piece->ends[end % 2];
        sl_vec4 key = {round(at.x * GRID), round(at.y * GRID), piece->invisibility > 0,
                       drawing->lines.items[piece->line].instance};
        uint32_t number = piece->joints[end % 2] = sl_numbering_of(&drawing->numbering, key);
        if (number == drawing->joints.count &&
            !SL_ARRAY_PUSH(drawing->context, &drawing->joints, (sl_line_joint){SL_NO_INDEX, 0}))
            return false;
        sl_line_joint *joint = &drawing->joints.items[number];
        piece->next_ends[end % 2] = joint->first_end;
        joint->first_end = end;
        joint->loose_ends++;
    }
    return true;
}

static sl_vec3 world_at(const sl_drawn_line *line, double at) {
    return sl_vec3_lerp(line->world[0], line->world[1],
                        sl_share_in_world(at, line->w[0], line->w[1]));
}

static void add_segment(sl_line_drawing *drawing, uint32_t end, bool continues) {
    const sl_line_piece *piece = &drawing->pieces.items[end / 2];
    const sl_drawn_line *line = &drawing->lines.items[piece->line];
    const sl_instance *instance = &drawing->view->instances.items[line->instance];
    sl_color given = drawing->options.line_color;
    sl_line_segment *segment = &drawing->segments.items[drawing->segments.count++];
    *segment = (sl_line_segment){.node = instance->node,
                                 .color = given ? given
                                                : instance->material.fields.color | SL_RGB(0, 0, 0),
                                 .kind = line->kind,
                                 .invisibility = piece->invisibility,
                                 .continues = continues};
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t side = (end + i) % 2;
        segment->ends[i] = piece->ends[side];
        segment->world[i] = world_at(line, side ? piece->to : piece->from);
    }
    if (continues)
        segment->ends[0] = segment[-1].ends[1];
}

static void follow(sl_line_drawing *drawing, sl_line_joint *joint) {
    sl_line_piece *pieces = drawing->pieces.items;
    for (bool continues = false; joint->loose_ends > 0; continues = true) {
        uint32_t end = joint->first_end;
        while (pieces[end / 2].chained)
            end = pieces[end / 2].next_ends[end % 2];
        add_segment(drawing, end, continues);
        pieces[end / 2].chained = true;
        joint->first_end = end;
        joint->loose_ends--;
        joint = &drawing->joints.items[pieces[end / 2].joints[1 - end % 2]];
        joint->loose_ends--;
    }
}

static void chain(sl_line_drawing *drawing, bool hidden) {
    for (int loops = 0; loops < 2; loops++)
        for (size_t i = 0; i < drawing->joints.count; i++) {
            sl_line_joint *joint = &drawing->joints.items[i];
            if ((drawing->pieces.items[joint->first_end / 2].invisibility > 0) == hidden &&
                (loops || joint->loose_ends % 2))
                follow(drawing, joint);
        }
}

bool sl_lines_chain_pieces(sl_line_drawing *drawing) {
    if (!find_joints(drawing) ||
        !SL_ARRAY_RESERVE(drawing->context, &drawing->segments, drawing->pieces.count))
        return false;
    chain(drawing, true);
    chain(drawing, false);
    return true;
}
