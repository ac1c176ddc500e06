/* A plant diagram as a retained picture: every frame redraws only what an edit has damaged. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include <scanlight/picture.h>

#include "base/numeric.h"
#include "base/random.h"
#include "tools/gallery/demo.h"
#include "tools/gallery/view2d/steering.h"

#define COLUMNS 20
#define ROWS 12
#define PARTS (COLUMNS * ROWS)
#define SPACING 10.0

/* Segment names. Part n is named n, and the pipe that feeds it FIRST_PIPE + n. */
enum {
    FIRST_PIPE = PARTS,
    TANK = 2 * PARTS,
    PUMP,
    VALVE,
    GAUGE,
    FRAME
};

enum {
    MAIN_VIEW,
    OVERVIEW
};

enum drag {
    DRAG_NOTHING,
    DRAG_PART,
    DRAG_WORLD,
    DRAG_FRAME
};

struct diagram {
    sl_picture *picture;
    sl_display_file *file;
    sl_viewport viewport;
    sl_rect status;
    sl_vec2 places[PARTS];
    int feeders[PARTS]; /* The part that each one's pipe comes from, or -1. */
    int selected, top_priority;
    enum drag drag;
    sl_vec2 pointer;
};

static void record_symbol(sl_display_file *file, int symbol) {
    sl_gradient_stop liquid[] = {
        {0, SL_RGB(34, 84, 150)}, {0.62, SL_RGB(62, 136, 214)}, {0.62, LOOK_PANEL}};
    sl_display_file_clear(file);
    sl_display_file_set_stroke(file, &SL_STROKE_OPTIONS(.width = 0.18, .join = SL_JOIN_ROUND));
    sl_display_file_set_fill_color(file, LOOK_PANEL);
    if (symbol == TANK) {
        sl_display_file_set_linear_gradient(file, sl_vec2_make(0, -2.2), sl_vec2_make(0, 2.2),
                                            liquid, 3);
        sl_display_file_box(file, sl_box2_make(-1.8, -2.2, 1.8, 2.2), 0.8);
    } else if (symbol == VALVE) {
        sl_display_file_polygon(file, (sl_vec2[]){{-1.7, -1}, {1.7, 1}, {1.7, -1}, {-1.7, 1}}, 4);
        sl_display_file_move_to(file, 0, 0);
        sl_display_file_line_by(file, 0, 1.3);
        sl_display_file_arc(file, sl_vec2_make(0, 1.3), sl_vec2_make(0.8, 0.7), 0, SL_PI,
                            SL_ARC_CHORD);
    } else {
        sl_display_file_ellipse(file, sl_vec2_make(0, 0), sl_vec2_make(1.7, 1.7));
    }
    if (symbol == PUMP) {
        sl_display_file_use_segment_color(file, true, true);
        sl_display_file_polygon(file, (sl_vec2[]){{-0.6, -0.9}, {1, 0}, {-0.6, 0.9}}, 3);
    } else if (symbol == GAUGE) {
        sl_display_file_arc(file, sl_vec2_make(0, 0), sl_vec2_make(1.1, 1.1), -0.5, SL_PI + 1,
                            SL_ARC_OPEN);
        sl_display_file_move_to(file, 0, -0.1);
        sl_display_file_line_by(file, 0.5, 0.7);
    }
}

static sl_status lay_pipe(struct diagram *self, int part, sl_error *error) {
    sl_vec2 from = self->places[self->feeders[part]], to = self->places[part];
    sl_display_file_clear(self->file);
    sl_display_file_set_line_color(self->file, SL_RGB(84, 99, 126));
    sl_display_file_set_stroke(self->file,
                               &SL_STROKE_OPTIONS(.width = 0.35, .join = SL_JOIN_ROUND));
    sl_display_file_move_to(self->file, from.x, from.y);
    sl_display_file_line_to(self->file, (from.x + to.x) / 2, from.y);
    sl_display_file_line_to(self->file, (from.x + to.x) / 2, to.y);
    sl_display_file_line_to(self->file, to.x, to.y);
    return sl_picture_replace(self->picture, FIRST_PIPE + part, self->file, error);
}

static sl_status place_part(struct diagram *self, int part, sl_vec2 place, sl_error *error) {
    self->places[part] = place;
    sl_status status = sl_picture_set_transform(self->picture, part,
                                                sl_affine_translation(place.x, place.y), error);
    for (int other = 0; other < PARTS && status == SL_OK; other++)
        if (self->feeders[other] == part || (other == part && self->feeders[part] >= 0))
            status = lay_pipe(self, other, error);
    return status;
}

static sl_status add_part(struct diagram *self, int part, sl_random *random, sl_error *error) {
    static const sl_color colors[] = {LOOK_BLUE, LOOK_TEAL, LOOK_VIOLET, LOOK_CORAL};
    int kind = sl_random_int(random, 0, 3), column = part % COLUMNS, row = part / COLUMNS;
    char label[16];
    snprintf(label, sizeof label, "%c-%d", "TPVG"[kind], 101 + part);
    sl_display_file_clear(self->file);
    sl_display_file_call(self->file, TANK + kind, sl_affine_identity());
    sl_display_file_set_line_color(self->file, LOOK_MUTED);
    sl_display_file_text(self->file, sl_vec2_make(0, kind == 0 ? -3.6 : -3.1), label,
                         &SL_TEXT_OPTIONS(.size = 1.1, .align = SL_ALIGN_CENTER));
    bool branches = row > 0 && sl_random_int(random, 0, 3) == 0;
    self->feeders[part] = column == 0 ? -1 : part - 1 - (branches ? COLUMNS : 0);
    sl_vec2 place = {column * SPACING, row * SPACING * 0.85 + sl_random_int(random, -1, 1) * 0.9};
    sl_status status = sl_picture_add(self->picture, part, self->file, error);
    if (status == SL_OK)
        status = sl_picture_add(self->picture, FIRST_PIPE + part, NULL, error);
    if (status != SL_OK)
        return status;
    sl_picture_set_color(self->picture, part, colors[kind], NULL);
    sl_picture_set_priority(self->picture, FIRST_PIPE + part, -1, NULL);
    sl_picture_set_flags(self->picture, FIRST_PIPE + part, SL_SEGMENT_UNPICKABLE, true, NULL);
    return place_part(self, part, place, error);
}

/* The frame lies just outside the main view, so only the overview shows it. */
static void show_main_view(struct diagram *self) {
    sl_rect rect = self->viewport.rect;
    sl_vec2 corners[] = {
        world_at(&self->viewport, sl_vec2_make(rect.x - 2, rect.y - 2)),
        world_at(&self->viewport, sl_vec2_make(rect.x + rect.width + 2, rect.y + rect.height + 2))};
    sl_display_file_clear(self->file);
    sl_display_file_set_line_color(self->file, LOOK_AMBER);
    sl_display_file_set_pixel_stroke(self->file, &SL_STROKE_OPTIONS(.width = 1.5));
    sl_display_file_box(self->file, sl_box2_around(corners, 2), 0);
    sl_picture_replace(self->picture, FRAME, self->file, NULL);
    sl_picture_set_view(self->picture, MAIN_VIEW,
                        &SL_PICTURE_VIEW(.viewport = self->viewport, .background = LOOK_PANEL),
                        NULL);
}

static void select_part(struct diagram *self, int part) {
    sl_picture_set_flags(self->picture, self->selected, SL_SEGMENT_HIGHLIGHTED, false, NULL);
    self->selected = part;
    sl_picture_set_flags(self->picture, part, SL_SEGMENT_HIGHLIGHTED, true, NULL);
    sl_picture_set_priority(self->picture, part, ++self->top_priority, NULL);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct diagram *self = state;
    self->picture = sl_picture_create(stage->context, error);
    self->file = sl_display_file_create(stage->context, error);
    sl_status status = self->picture && self->file ? SL_OK : SL_ERROR_MEMORY;
    for (int symbol = TANK; symbol <= GAUGE && status == SL_OK; symbol++) {
        record_symbol(self->file, symbol);
        status = sl_picture_add(self->picture, symbol, self->file, error);
        sl_picture_set_flags(self->picture, symbol, SL_SEGMENT_SYMBOL, true, NULL);
    }
    sl_random random = {6};
    for (int part = 0; part < PARTS; part++)
        self->feeders[part] = -1;
    for (int part = 0; part < PARTS && status == SL_OK; part++)
        status = add_part(self, part, &random, error);
    if (status == SL_OK)
        status = sl_picture_add(self->picture, FRAME, NULL, error);
    if (status != SL_OK)
        return status;
    sl_picture_set_flags(self->picture, FRAME, SL_SEGMENT_UNPICKABLE, true, NULL);
    sl_picture_set_priority(self->picture, FRAME, INT_MAX, NULL);

    sl_rect area = stage->area;
    int line = look_pixels(stage, 22), margin = look_pixels(stage, 8);
    area.height = SL_MAX(area.height - line, 1);
    self->status = sl_rect_make(area.x, area.y + area.height, area.width, line);
    self->viewport = (sl_viewport){sl_box2_make(45, 29, 115, 63), area};
    sl_rect inset = {0, 0, SL_MAX(area.width / 4, 1), SL_MAX(area.width / 7, 1)};
    inset.x = area.x + area.width - inset.width - margin;
    inset.y = area.y + area.height - inset.height - margin;
    sl_picture_view overview =
        SL_PICTURE_VIEW(.viewport = {sl_box2_grow(sl_picture_bounds(self->picture), 3), inset},
                        .background = LOOK_BACKDROP);
    show_main_view(self);
    select_part(self, 6 * COLUMNS + 7);
    return sl_picture_set_view(self->picture, OVERVIEW, &overview, error);
}

static void center_on(struct diagram *self, sl_vec2 world) {
    sl_affine map;
    if (sl_viewport_transform(&self->viewport, &map, NULL) == SL_OK)
        sl_viewport_pan(&self->viewport,
                        sl_vec2_sub(middle_of(self->viewport.rect), sl_affine_apply(map, world)),
                        NULL);
    show_main_view(self);
}

static void drag_to(struct diagram *self, sl_vec2 position) {
    if (self->drag == DRAG_PART) {
        sl_vec2 move = sl_vec2_sub(world_at(&self->viewport, position),
                                   world_at(&self->viewport, self->pointer));
        place_part(self, self->selected, sl_vec2_add(self->places[self->selected], move), NULL);
    } else if (self->drag == DRAG_WORLD) {
        sl_viewport_pan(&self->viewport, sl_vec2_sub(position, self->pointer), NULL);
        show_main_view(self);
    } else if (self->drag == DRAG_FRAME) {
        center_on(self, world_at(sl_picture_viewport(self->picture, OVERVIEW), position));
    }
    self->pointer = position;
}

static void press(struct diagram *self, const struct stage *stage, sl_vec2 position) {
    sl_pick pick;
    if (sl_picture_pick(self->picture, position, 6 * stage->unit, &pick, NULL) || pick.view < 0)
        return;
    self->drag = pick.view == OVERVIEW ? DRAG_FRAME : pick.segment >= 0 ? DRAG_PART : DRAG_WORLD;
    self->pointer = position;
    if (self->drag == DRAG_PART)
        select_part(self, pick.segment);
    drag_to(self, position);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct diagram *self = state;
    sl_vec2 step = arrow_step(event);
    if (event->type == SL_EVENT_POINTER_UP || event->type == SL_EVENT_PINCH)
        self->drag = DRAG_NOTHING;
    if (event->type == SL_EVENT_POINTER_DOWN) {
        press(self, stage, event->pointer.position);
    } else if (event->type == SL_EVENT_POINTER_MOVE) {
        drag_to(self, event->pointer.position);
    } else if (pressed_key(event) == KEY_TAB) {
        select_part(self, (self->selected + 1) % PARTS);
        center_on(self, self->places[self->selected]);
    } else if ((step.x != 0 || step.y != 0) && event->key.modifiers & SL_MODIFIER_SHIFT) {
        place_part(self, self->selected,
                   sl_vec2_add(self->places[self->selected], sl_vec2_make(step.x, -step.y)), NULL);
    } else if (steer_viewport(&self->viewport, event)) {
        show_main_view(self);
    }
    return sl_picture_damage(self->picture)->count > 0;
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct diagram *self = state;
    sl_rect area = self->viewport.rect;
    if (stage->fresh)
        sl_picture_add_damage(self->picture, area);
    const sl_region *damage = sl_picture_damage(self->picture);
    double pixels = 0;
    for (size_t i = 0; i < damage->count; i++)
        pixels += (double)damage->rects[i].width * damage->rects[i].height;
    sl_picture_redraw(self->picture, canvas, NULL);

    char text[96];
    snprintf(text, sizeof text, "%zu segments. The last change redrew %.1f%% of the view.",
             sl_picture_list(self->picture, NULL, 0),
             fmin(100 * pixels / area.width / area.height, 100));
    sl_canvas_clip_rect(canvas, self->status);
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    look_label(stage, canvas, self->status, LOOK_RIGHT, 13, LOOK_TEXT, text);
    return false;
}

static void stop(void *state) {
    struct diagram *self = state;
    sl_display_file_destroy(self->file);
    sl_picture_destroy(self->picture);
}

const struct demo demo_diagram = {
    .name = "diagram",
    .title = "Diagram editor",
    .hint = "Drag a part, the plant or the overview. Wheel or pinch zooms. Tab picks, Shift+arrows "
            "move",
    .state_size = sizeof(struct diagram),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
