/*
 * The built-in font: strokes of a round pen. A pixel's coverage follows from its distance to the
 * nearest stroke, so strokes that cross leave no blot. Level strokes are first moved onto pixel
 * rows, and in the crisp form upright ones onto columns; all between them is stretched to follow.
 */
#include <stdlib.h>

#include "base/numeric.h"
#include "raster/text/engine.h"
#include "raster/text/fonts/builtin_glyphs.h"

enum {
    MOST_CURVES = 32,
    MOST_ANCHORS = 24,
    FIXED_ADVANCE = 60,
    FIXED_WIDTH = 40
};
#define DESIGN_PEN 8.0     /* The pen for which the heights of the design are exact. */
#define OVAL_FULLNESS 0.57 /* A little squarer than a circle's 0.552. */
#define DOT_SIZE 1.35      /* In pens. */

struct curve {
    sl_vec2 points[4];
    enum {
        LINE,
        CUBIC,
        DOT
    } kind;
};

struct skeleton {
    struct curve curves[MOST_CURVES];
    int count;
    double pen;
    bool is_doubled; /* Bold with a pen of one pixel: every pixel is drawn again to its right. */
};

/* A map from design units to pixels along one axis, linear between its anchors. */
struct axis {
    struct anchor {
        double from, to;
    } anchors[MOST_ANCHORS];
    int count;
    double scale;
};

/* Where the strokes lie between the pen's place and the next glyph's, in design units. */
struct spacing {
    double pen, start, width, advance;
};

static struct spacing spacing_of(const sl_glyph_design *design, sl_font_style style) {
    double pen = style.bold ? 13 : 8.4;
    if (style.monospace) {
        double width = SL_MIN(design->width, FIXED_WIDTH);
        return (struct spacing){style.bold ? 12 : pen, (FIXED_ADVANCE - width) / 2, width,
                                FIXED_ADVANCE};
    }
    double margin = style.bold ? -0.5 : 0;
    double start = design->left + margin + pen / 2;
    return (struct spacing){pen, start, design->width,
                            start + design->width + pen / 2 + margin + design->right};
}

static sl_vec2 read_point(const char **cursor, sl_vec2 origin) {
    char *end;
    double x = (double)strtol(*cursor, &end, 10);
    double y = (double)strtol(end, &end, 10);
    *cursor = end;
    return sl_vec2_make(origin.x + x, origin.y + y);
}

static struct curve curve_toward(sl_vec2 from, sl_vec2 corner, sl_vec2 to, double fullness) {
    sl_vec2 first = sl_vec2_add(from, sl_vec2_scale(sl_vec2_sub(corner, from), fullness));
    sl_vec2 second = sl_vec2_add(to, sl_vec2_scale(sl_vec2_sub(corner, to), fullness));
    return (struct curve){{from, first, second, to}, CUBIC};
}

static void read_strokes(struct skeleton *skeleton, const char *text, sl_vec2 origin) {
    sl_vec2 at = origin;
    char verb = 'M';
    while (*text && skeleton->count < MOST_CURVES) {
        if (*text >= 'A')
            verb = *text++;
        sl_vec2 point = read_point(&text, origin);
        struct curve curve = {{at, point, at, point}, LINE};
        if (verb == 'M') {
            at = point;
            continue;
        }
        if (verb == 'D') {
            curve = (struct curve){{point, point, point, point}, DOT};
        } else if (verb == 'H' || verb == 'V') {
            sl_vec2 corner = verb == 'H' ? (sl_vec2){point.x, at.y} : (sl_vec2){at.x, point.y};
            curve = curve_toward(at, corner, point, OVAL_FULLNESS);
            verb = verb == 'H' ? 'V' : 'H';
        } else if (verb == 'Q') {
            curve = curve_toward(at, point, read_point(&text, origin), 2.0 / 3);
        } else if (verb == 'C') {
            curve.kind = CUBIC;
            curve.points[2] = read_point(&text, origin);
            curve.points[3] = read_point(&text, origin);
        }
        skeleton->curves[skeleton->count++] = curve;
        at = curve.points[3];
    }
}

static double map_along(const struct axis *axis, double value) {
    const struct anchor *low = axis->anchors, *last = low + axis->count - 1;
    while (low < last && low[1].from <= value)
        low++;
    if (low == last || value < low->from)
        return low->to + (value - low->from) * axis->scale;
    return low->to + (value - low->from) * (low[1].to - low->to) / (low[1].from - low->from);
}

/* Adds an anchor, unless one is so near that it does the job. */
static void anchor(struct axis *axis, double from, double to) {
    if (axis->count == MOST_ANCHORS)
        return;
    for (int i = 0; i < axis->count; i++)
        if (fabs(axis->anchors[i].from - from) < 2.5)
            return;
    int at = axis->count++;
    for (; at > 0 && axis->anchors[at - 1].from > from; at--)
        axis->anchors[at] = axis->anchors[at - 1];
    axis->anchors[at] = (struct anchor){from, to};
}

/* The nearest place at which a stroke covers as many whole pixels as it can. */
static double snap(double middle, double pen) {
    double half = SL_MAX(round(pen), 1) / 2;
    return floor(middle - half + 0.5) + half;
}

/* Anchors every stroke that runs square to the axis. */
static void fit_strokes(struct axis *axis, const struct skeleton *skeleton, bool is_y) {
    const struct axis unfitted = *axis;
    for (int i = 0; i < skeleton->count; i++) {
        const sl_vec2 *points = skeleton->curves[i].points;
        for (int end = 0; end < 4; end += 2) {
            double place = is_y ? points[end].y : points[end].x;
            if (place == (is_y ? points[end + 1].y : points[end + 1].x))
                anchor(axis, place, snap(map_along(&unfitted, place), skeleton->pen));
        }
    }
}

static struct axis heights(double scale, double pen, bool fitted) {
    static const int tops[] = {SL_DESIGN_X_HEIGHT, SL_DESIGN_CAP_HEIGHT, SL_DESIGN_ASCENDER};
    struct axis axis = {.scale = scale};
    double bottom = SL_DESIGN_DESCENDER * scale;
    anchor(&axis, 0, pen / 2);
    anchor(&axis, SL_DESIGN_DESCENDER, (fitted ? round(bottom) : bottom) + pen / 2);
    for (size_t i = 0; i < SL_COUNT(tops); i++) {
        double top = (tops[i] + DESIGN_PEN) * scale;
        /* Rounding up more often than down keeps small letters open. */
        anchor(&axis, tops[i], (fitted ? floor(top + 0.65) : top) - pen / 2);
    }
    return axis;
}

static struct axis widths(const sl_glyph_request *request, int design_width, struct spacing spacing,
                          const struct skeleton *skeleton) {
    double pen = skeleton->pen;
    double scale = request->style.size / 100;
    double start = request->shift + spacing.start * scale, width = spacing.width * scale;
    if (request->crisp) {
        /* Never so wide that it could touch the next glyph. */
        double whole =
            SL_MIN(round(width), floor(spacing.advance * scale) - pen - 1 - skeleton->is_doubled);
        whole = SL_MAX(whole, floor(width - 0.5));
        whole = SL_MAX(whole, 0);
        start = snap(start + (width - whole - skeleton->is_doubled) / 2, pen);
        width = whole;
    }
    struct axis axis = {.scale = scale};
    anchor(&axis, 0, start);
    anchor(&axis, design_width, start + width);
    return axis;
}

/* An accent above keeps its own shape, and a clear pixel between itself and a small letter. */
static struct axis accent_heights(const struct skeleton *skeleton, int letter_count,
                                  const struct axis *y) {
    double letter_top = 0, accent_bottom = INFINITY;
    for (int i = 0; i < skeleton->count; i++) {
        const sl_vec2 *points = skeleton->curves[i].points;
        if (i < letter_count)
            letter_top = fmax(letter_top, fmax(points[0].y, points[3].y));
        else
            accent_bottom = fmin(accent_bottom, fmin(points[0].y, points[3].y));
    }
    if (letter_count == skeleton->count || accent_bottom < letter_top)
        return *y;
    double bottom = fmax(snap(map_along(y, accent_bottom), skeleton->pen),
                         map_along(y, letter_top) + skeleton->pen + 1);
    return (struct axis){{{accent_bottom, bottom}}, 1, y->scale};
}

/* The strokes in the units of the request's size, y down. */
static void build_skeleton(const sl_glyph_request *request, bool fitted,
                           struct skeleton *skeleton) {
    sl_glyph_design design;
    sl_builtin_design(request->glyph, request->style.monospace, &design);
    skeleton->count = 0;
    read_strokes(skeleton, design.strokes, sl_vec2_make(0, 0));
    int letter_count = skeleton->count;
    if (design.accent)
        read_strokes(skeleton, design.accent, sl_vec2_make(design.accent_x, design.accent_y));

    struct spacing spacing = spacing_of(&design, request->style);
    double scale = request->style.size / 100, pen = spacing.pen * scale;
    if (request->crisp)
        pen = floor(pen + 0.4);
    skeleton->pen = pen = fitted ? SL_MAX(pen, 1) : pen;
    skeleton->is_doubled = request->crisp && request->style.bold && pen == 1;
    struct axis x = widths(request, design.width, spacing, skeleton),
                y = heights(scale, pen, fitted);
    if (fitted)
        fit_strokes(&y, skeleton, true);
    if (request->crisp)
        fit_strokes(&x, skeleton, false);

    struct axis accent_y = fitted ? accent_heights(skeleton, letter_count, &y) : y;
    double slant = request->style.italic ? SL_ITALIC_SLANT : 0;
    for (int i = 0; i < skeleton->count; i++) {
        for (sl_vec2 *point = skeleton->curves[i].points; point < skeleton->curves[i].points + 4;
             point++) {
            double height = map_along(i < letter_count ? &y : &accent_y, point->y);
            *point = sl_vec2_make(map_along(&x, point->x) + slant * (height - 27 * scale), -height);
        }
    }
}

static sl_vec2 point_on(const struct curve *curve, double t) {
    const sl_vec2 *p = curve->points;
    sl_vec2 middle = sl_vec2_lerp(p[1], p[2], t);
    return sl_vec2_lerp(sl_vec2_lerp(sl_vec2_lerp(p[0], p[1], t), middle, t),
                        sl_vec2_lerp(middle, sl_vec2_lerp(p[2], p[3], t), t), t);
}

static void stamp_segment(sl_glyph_image *image, sl_vec2 from, sl_vec2 to, double pen, bool crisp,
                          double strength) {
    sl_vec2 along = sl_vec2_sub(to, from);
    double length = sl_vec2_length(along), radius = pen / 2;
    sl_vec2 unit = sl_vec2_normalize(along);
    /* A slanted crisp stroke is thinned to one pixel a step, as a Bresenham line is. */
    if (crisp && length > 0)
        radius -= (1 - SL_MAX(fabs(unit.x), fabs(unit.y))) / 2;

    int left = (int)floor(SL_MIN(from.x, to.x) - radius),
        right = (int)ceil(SL_MAX(from.x, to.x) + radius);
    int top = (int)floor(SL_MIN(from.y, to.y) - radius),
        bottom = (int)ceil(SL_MAX(from.y, to.y) + radius);
    sl_rect area = sl_rect_intersect(image->box, (sl_rect){left, top, right - left, bottom - top});
    for (int y = area.y; y < area.y + area.height; y++) {
        uint8_t *row = image->coverage + (y - image->box.y) * image->stride;
        for (int x = area.x; x < area.x + area.width; x++) {
            /* Just off the center, so that a stroke between two pixels lights only one. */
            sl_vec2 offset = {x + 0.502 - from.x, y + 0.501 - from.y};
            double reach = SL_CLAMP(sl_vec2_dot(offset, unit), 0, length);
            double inside = radius - sl_vec2_distance(offset, sl_vec2_scale(unit, reach));
            double coverage = crisp ? inside >= 0 : SL_CLAMP(inside + 0.5, 0, 1) * strength;
            uint8_t level = (uint8_t)(coverage * 255 + 0.5), *pixel = &row[x - image->box.x];
            *pixel = SL_MAX(*pixel, level);
        }
    }
}

static sl_rect skeleton_box(const struct skeleton *skeleton) {
    sl_rect box = {0};
    double radius = skeleton->pen * DOT_SIZE / 2;
    for (int i = 0; i < 4 * skeleton->count; i++) {
        sl_vec2 point = skeleton->curves[i / 4].points[i % 4];
        int x = (int)floor(point.x - radius), y = (int)floor(point.y - radius);
        box = sl_rect_union(
            box, (sl_rect){x, y, (int)ceil(point.x + radius) - x, (int)ceil(point.y + radius) - y});
    }
    box.width += skeleton->is_doubled && box.width;
    return box;
}

static bool render(sl_text_engine *engine, const sl_glyph_request *request, sl_glyph_image *image) {
    struct skeleton skeleton;
    build_skeleton(request, true, &skeleton);
    if (!sl_glyph_image_allocate(engine, image, skeleton_box(&skeleton)))
        return true;

    /* The pen is at least a pixel wide, so tiny text is made paler instead of thinner. */
    double strength = SL_MIN(request->style.size / 9, 1);
    int curve_steps = 3 + (int)sqrt(request->style.size * 1.5);
    for (const struct curve *curve = skeleton.curves; curve < skeleton.curves + skeleton.count;
         curve++) {
        double pen = skeleton.pen * (curve->kind == DOT ? DOT_SIZE : 1);
        int steps = curve->kind == CUBIC ? curve_steps : 1;
        sl_vec2 from = curve->points[0];
        if (curve->kind == DOT && request->crisp) {
            from = sl_vec2_make(snap(from.x, skeleton.pen), snap(from.y, skeleton.pen));
            stamp_segment(image, from, from, pen, true, 1);
            continue;
        }
        for (int step = 1; step <= steps; step++) {
            sl_vec2 to = point_on(curve, (double)step / steps);
            stamp_segment(image, from, to, pen, request->crisp, strength);
            from = to;
        }
    }
    for (int y = 0; skeleton.is_doubled && y < image->box.height; y++) {
        uint8_t *row = image->coverage + y * image->stride;
        for (int x = image->box.width - 1; x > 0; x--)
            row[x] |= row[x - 1];
    }
    return true;
}

static bool outline(sl_text_engine *engine, const sl_glyph_request *request, sl_vec2 pen,
                    sl_path *path) {
    if (!engine->skeleton)
        engine->skeleton = sl_path_create(engine->context, NULL);
    sl_path *strokes = engine->skeleton;
    if (!strokes)
        return false;
    struct skeleton skeleton;
    build_skeleton(request, false, &skeleton);
    sl_stroke_options round_pen =
        SL_STROKE_OPTIONS(.width = skeleton.pen, .cap = SL_CAP_ROUND, .join = SL_JOIN_ROUND);
    double tolerance = request->style.size / 8000;

    sl_path_clear(strokes);
    sl_vec2 at = {NAN, NAN};
    for (int i = 0; i < skeleton.count; i++) {
        sl_vec2 p[4];
        for (int j = 0; j < 4; j++)
            p[j] = sl_vec2_add(pen, skeleton.curves[i].points[j]);
        if (p[0].x != at.x || p[0].y != at.y)
            sl_path_move_to(strokes, p[0].x, p[0].y);
        at = p[3];
        if (skeleton.curves[i].kind == CUBIC) {
            sl_path_cubic_to(strokes, p[1].x, p[1].y, p[2].x, p[2].y, at.x, at.y);
        } else if (skeleton.curves[i].kind == LINE) {
            sl_path_line_to(strokes, at.x, at.y);
        } else {
            /* A ring and its middle, stroked like the rest so that they wind the same way. */
            sl_path_line_to(strokes, at.x + tolerance, at.y);
            sl_path_add_circle(strokes, at.x, at.y, skeleton.pen * (DOT_SIZE - 1) / 2);
        }
    }
    sl_path_add_stroke(path, strokes, tolerance, &round_pen);
    return sl_path_status(strokes, NULL) != SL_ERROR_MEMORY;
}

/* A glyph's number is its character. */
static uint32_t find_glyph(sl_font *font, uint32_t character) {
    (void)font;
    sl_glyph_design design;
    return sl_builtin_design(character, false, &design) ? character : 0;
}

static sl_font_metrics measure(sl_font *font, sl_font_style style) {
    (void)font;
    double size = style.size;
    return (sl_font_metrics){size, 0.98 * size, 0.27 * size, 0.72 * size, 1.25 * size};
}

static double advance(sl_font *font, sl_font_style style, uint32_t glyph, uint32_t next) {
    (void)font;
    sl_glyph_design design;
    sl_builtin_design(glyph, style.monospace, &design);
    int kerning = style.monospace ? 0 : sl_builtin_kerning(glyph, next);
    return (spacing_of(&design, style).advance - kerning) * style.size / 100;
}

const sl_font_kind sl_builtin_font_kind = {
    .find_glyph = find_glyph,
    .measure = measure,
    .advance = advance,
    .render = render,
    .outline = outline,
};
