/* A paint program made of logical devices in event mode: choices, a valuator, a locator, a stroke.
 */
#include <scanlight/logical.h>
#include <scanlight/primitives.h>

#include "app/loop/hooks.h"
#include "base/numeric.h"
#include "base/random.h"
#include "tools/gallery/demo.h"

#define PAPER SL_RGB(250, 247, 240)

enum tool {
    BRUSH,
    ERASER,
    LINE,
    BOX,
    OVAL,
    FILL,
    SPRAY,
    CLEAR
};

enum device {
    PEN,
    WIDTH,
    COLORS,
    TOOLS,
    DEVICES
};

static const char *const tool_names[] = {"Brush", "Eraser", "Line",  "Box",
                                         "Oval",  "Fill",   "Spray", "Clear"};
static const sl_color colors[] = {
    LOOK_CORAL,  LOOK_AMBER,          LOOK_TEAL,          LOOK_BLUE,
    LOOK_VIOLET, SL_RGB(46, 125, 90), SL_RGB(38, 46, 66), SL_RGB(255, 255, 255),
};

struct paint {
    sl_logical *devices[DEVICES];
    sl_rect tools, paper;
    sl_surface *surface;
    sl_canvas *canvas; /* On the paper, in the screen's coordinates. */
    sl_path *path;
    enum tool tool;
    sl_random random;
};

static sl_color ink(const struct paint *paint) {
    return paint->tool == ERASER ? PAPER : colors[sl_logical_sample(paint->devices[COLORS]).index];
}

static double pen_width(const struct paint *paint, const struct stage *stage) {
    return sl_logical_sample(paint->devices[WIDTH]).value * stage->unit;
}

/* The tool decides which device lies over the paper, and its echo takes the tool's look. */
static sl_status take_up_pen(struct paint *paint, const struct stage *stage, sl_error *error) {
    enum tool tool = paint->tool;
    bool freehand = tool == BRUSH || tool == ERASER || tool == SPRAY;
    sl_logical_options options =
        SL_LOGICAL_OPTIONS(.id = PEN, .area = paint->paper, .no_cancel = true, .accent = ink(paint),
                           .text_size = freehand ? fmin(6 * pen_width(paint, stage), 1024) : 0,
                           .echo = tool == LINE                  ? SL_ECHO_RUBBER_LINE
                                   : tool == BOX || tool == OVAL ? SL_ECHO_RUBBER_RECT
                                                                 : SL_ECHO_DEFAULT);
    sl_logical_destroy(paint->devices[PEN]);
    paint->devices[PEN] = freehand ? sl_logical_create_stroke(stage->app, &options, error)
                                   : sl_logical_create_locator(stage->app, &options, error);
    if (!paint->devices[PEN])
        return error->status;
    return sl_logical_set_mode(paint->devices[PEN], SL_LOGICAL_EVENT, error);
}

static sl_status make_panels(struct paint *paint, const struct stage *stage, sl_rect column,
                             sl_error *error) {
    static const char *const unnamed[SL_COUNT(colors)];
    int gap = (int)(8 * stage->unit), small = (column.height - 2 * gap) / 4;
    sl_logical_options options =
        SL_LOGICAL_OPTIONS(.id = WIDTH, .title = "Width", .no_cancel = true, .step = 1,
                           .text_size = 15 * stage->unit,
                           .area = {column.x, column.y + column.height - small, column.width,
                                    small});
    paint->devices[WIDTH] = sl_logical_create_valuator(stage->app, 1, 32, &options, error);
    options.id = COLORS;
    options.title = NULL;
    options.area.y -= small + gap;
    options.columns = 4;
    options.swatches = colors;
    paint->devices[COLORS] =
        sl_logical_create_choice(stage->app, unnamed, SL_COUNT(colors), &options, error);
    options.id = TOOLS;
    options.area = (sl_rect){column.x, column.y, column.width, options.area.y - gap - column.y};
    paint->tools = options.area;
    options.columns = 2;
    options.swatches = NULL;
    paint->devices[TOOLS] =
        sl_logical_create_choice(stage->app, tool_names, SL_COUNT(tool_names), &options, error);
    for (int i = WIDTH; i < DEVICES; i++)
        if (!paint->devices[i] || sl_logical_set_mode(paint->devices[i], SL_LOGICAL_EVENT, error))
            return error->status;
    sl_logical_set_value(paint->devices[WIDTH], 6);
    return SL_OK;
}

/* Something to start from, drawn in a square of 100 units that is stretched over the paper. */
static void paint_landscape(struct paint *paint) {
    static const struct {
        sl_color color;
        const char *outline;
    } hills[] = {
        {SL_RGB(200, 182, 240), "M0 66L14 48L25 60L40 40L58 64L70 54L86 68L100 58V100H0Z"},
        {SL_RGB(120, 205, 190), "M0 76C18 62 34 66 52 75S84 78 100 68V100H0Z"},
        {SL_RGB(46, 125, 90), "M0 88C22 94 40 80 62 83S90 92 100 88V100H0Z"},
    };
    sl_canvas *canvas = paint->canvas;
    double width = paint->paper.width, height = paint->paper.height;
    sl_canvas_clear(canvas, PAPER);
    sl_path_add_circle(paint->path, 0.76 * width, 0.3 * height, 0.12 * fmin(width, height));
    sl_canvas_set_color(canvas, LOOK_AMBER);
    sl_canvas_fill_path(canvas, paint->path, SL_FILL_NONZERO);
    sl_canvas_scale(canvas, width / 100, height / 100);
    for (size_t i = 0; i < SL_COUNT(hills); i++) {
        sl_path_clear(paint->path);
        sl_path_add_svg(paint->path, hills[i].outline, NULL);
        sl_canvas_set_color(canvas, hills[i].color);
        sl_canvas_fill_path(canvas, paint->path, SL_FILL_NONZERO);
    }
    sl_canvas_set_transform(canvas, sl_affine_translation(-paint->paper.x, -paint->paper.y));
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct paint *paint = state;
    sl_rect column = stage->area;
    column.width = (int)(176 * stage->unit);
    int taken = column.width + (int)(10 * stage->unit);
    paint->paper = (sl_rect){column.x + taken, column.y, SL_MAX(stage->area.width - taken, 1),
                             SL_MAX(column.height, 1)};
    paint->surface = sl_surface_create(stage->context, paint->paper.width, paint->paper.height,
                                       SL_FORMAT_XRGB8888, error);
    paint->canvas = paint->surface ? sl_canvas_create(paint->surface, error) : NULL;
    paint->path = paint->canvas ? sl_path_create(stage->context, error) : NULL;
    if (!paint->path || make_panels(paint, stage, column, error))
        return error->status;
    paint_landscape(paint);
    return take_up_pen(paint, stage, error);
}

static void add_spray(struct paint *paint, sl_vec2 from, sl_vec2 to, double radius) {
    int drops = 6 + (int)sl_vec2_distance(from, to) * 2;
    for (int i = 0; i < drops; i++) {
        sl_vec2 center = sl_vec2_lerp(from, to, sl_random_real(&paint->random, 0, 1));
        double angle = sl_random_real(&paint->random, 0, 2 * M_PI);
        double reach = sl_random_real(&paint->random, 0, radius);
        sl_path_add_rect(paint->path, center.x + reach * cos(angle), center.y + reach * sin(angle),
                         1.5, 1.5);
    }
}

/* Curves through the middles of the steps hide how coarsely the device reports. */
static void add_smooth_stroke(sl_path *path, const sl_vec2 *points, size_t count) {
    sl_path_move_to(path, points[0].x, points[0].y);
    for (size_t i = 1; i + 1 < count; i++) {
        sl_vec2 middle = sl_vec2_lerp(points[i], points[i + 1], 0.5);
        sl_path_quad_to(path, points[i].x, points[i].y, middle.x, middle.y);
    }
    sl_path_line_to(path, points[count - 1].x, points[count - 1].y);
}

static void apply_tool(struct paint *paint, const struct stage *stage, sl_vec2 end) {
    size_t count;
    const sl_vec2 *points = sl_logical_points(paint->devices[PEN], &count);
    sl_vec2 first = count ? points[0] : end, size = sl_vec2_sub(end, first);
    double width = pen_width(paint, stage);
    sl_path_clear(paint->path);
    sl_canvas_set_color(paint->canvas, ink(paint));
    sl_canvas_set_stroke(paint->canvas, &SL_STROKE_OPTIONS(.width = width, .cap = SL_CAP_ROUND,
                                                           .join = SL_JOIN_ROUND));
    if (paint->tool == FILL) {
        sl_canvas_flood_fill(paint->canvas, (int)end.x - paint->paper.x,
                             (int)end.y - paint->paper.y, SL_CONNECT_4);
    } else if (paint->tool == SPRAY) {
        for (size_t i = 0; i < count; i++)
            add_spray(paint, points[i ? i - 1 : 0], points[i], 2 * width);
        sl_canvas_fill_path(paint->canvas, paint->path, SL_FILL_NONZERO);
    } else {
        if (paint->tool == BOX)
            sl_path_add_rect(paint->path, first.x, first.y, size.x, size.y);
        else if (paint->tool == OVAL)
            sl_path_add_ellipse(paint->path, first.x + size.x / 2, first.y + size.y / 2,
                                fabs(size.x / 2), fabs(size.y / 2));
        else if (count > 0)
            add_smooth_stroke(paint->path, points, count);
        sl_canvas_draw_path(paint->canvas, paint->path);
    }
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct paint *paint = state;
    const sl_answer *answer = &event->answer;
    if (event->type != SL_EVENT_ANSWER)
        return false;
    if (answer->id == PEN) {
        apply_tool(paint, stage, answer->position);
        return true;
    }
    if (answer->id == TOOLS && answer->index == CLEAR) {
        sl_canvas_clear(paint->canvas, PAPER);
        sl_logical_set_index(paint->devices[TOOLS], paint->tool);
        return true;
    }
    sl_error error;
    paint->tool = answer->id == TOOLS ? (enum tool)answer->index : paint->tool;
    if (take_up_pen(paint, stage, &error))
        sl_app_fail(stage->app, &error);
    return false;
}

/* For the gallery's thumbnail, which has no echoes. Otherwise the menu of tools covers it. */
static void draw_paint_box(const struct paint *paint, const struct stage *stage,
                           sl_canvas *canvas) {
    for (int i = 0; i < (int)SL_COUNT(colors); i++) {
        sl_rect cell = look_cell(stage, paint->tools, 2, 4, i);
        sl_canvas_set_color(canvas, colors[i]);
        sl_canvas_fill_circle(canvas, cell.x + cell.width / 2, cell.y + cell.height / 2,
                              SL_MIN(cell.width, cell.height) / 2 - 2);
    }
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct paint *paint = state;
    sl_rect part = stage->fresh ? (sl_rect){0, 0, paint->paper.width, paint->paper.height}
                                : sl_region_bounds(sl_canvas_damage(paint->canvas));
    sl_canvas_draw_surface_part(canvas, paint->surface, part, paint->paper.x + part.x,
                                paint->paper.y + part.y);
    sl_canvas_clear_damage(paint->canvas);
    if (stage->fresh)
        draw_paint_box(paint, stage, canvas);
    return false;
}

static void stop(void *state) {
    struct paint *paint = state;
    for (int i = 0; i < DEVICES; i++)
        sl_logical_destroy(paint->devices[i]);
    sl_path_destroy(paint->path);
    sl_canvas_destroy(paint->canvas);
    sl_surface_destroy(paint->surface);
}

const struct demo demo_paint = {
    .name = "paint",
    .title = "Paint",
    .hint = "Pick a tool and drag on the paper. With keys alone: Tab, the arrows and Enter.",
    .state_size = sizeof(struct paint),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
