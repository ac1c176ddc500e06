/*
 * Painting text. Upright text of ordinary size comes from cached pictures, which are added up into
 * one mask for the line: that takes one pass over the canvas, and glyphs that overlap strike no
 * pixel twice. Large, turned or stretched text is filled as a path.
 */
#include "base/numeric.h"
#include "raster/canvas/span.h"
#include "raster/text/engine.h"

enum {
    LARGEST_CACHED_SIZE = 160,
    BATCH_SIZE = 256,
    GLYPH_REACH = 4, /* In ems: how far from its pen and its advance a glyph is looked for. */
};

typedef uint8_t row_chunk __attribute__((vector_size(SL_GLYPH_ROW_ALIGNMENT)));

struct text_painter {
    sl_canvas *canvas;
    sl_text_engine *engine;
    const sl_layout *layout;
    sl_affine transform;
    sl_box2 visible; /* Where a pen can be, in user units, for its glyph to show. */
    bool uses_pictures, crisp;
    sl_font_style pixel_style;
    uint64_t style_key;

    struct stamp {
        const sl_glyph_image *image;
        int x, y;
    } batch[BATCH_SIZE];
    int batch_count;
    int left, top, right, bottom; /* Around the batch. */

    sl_path *path;
    int path_glyphs;
};

/* Adds the rows of a picture that lie in `area` to its mask, stopping at full coverage. */
static void add_stamp(uint8_t *mask, int stride, sl_rect area, struct stamp stamp) {
    const sl_glyph_image *image = stamp.image;
    int first = SL_MAX(area.y - stamp.y, 0);
    int end = SL_MIN(area.y + area.height - stamp.y, image->box.height),
        from_stride = image->stride;
    for (int column = 0; column < from_stride; column += (int)sizeof(row_chunk)) {
        int x = stamp.x + column - area.x;
        if (x <= -(int)sizeof(row_chunk) || x >= area.width)
            continue;
        const uint8_t *from = image->coverage + first * from_stride + column;
        uint8_t *to = mask + (stamp.y + first - area.y) * stride + x;
        for (int row = first; row < end; row++, from += from_stride, to += stride) {
            row_chunk old, added;
            memcpy(&old, to, sizeof old);
            memcpy(&added, from, sizeof added);
            row_chunk sum = old + added;
            sum |= (row_chunk)(sum < old);
            memcpy(to, &sum, sizeof sum);
        }
    }
}

static bool paint_batch(struct text_painter *painter) {
    int count = painter->batch_count;
    painter->batch_count = 0;
    if (!count)
        return true;
    sl_canvas *canvas = painter->canvas;
    sl_rect bounds = {painter->left, painter->top, painter->right - painter->left,
                      painter->bottom - painter->top};
    sl_rect area = sl_rect_intersect(bounds, canvas->clip);
    /* A margin on both sides takes the chunks that straddle the ends of a row. */
    int stride = area.width + 2 * (int)sizeof(row_chunk);
    uint8_t *mask = sl_arena_allocate(sl_canvas_scratch(canvas), area.height, stride);
    if (!mask)
        return false;
    memset(mask, 0, (size_t)area.height * stride);
    mask += sizeof(row_chunk);
    for (int i = 0; i < count; i++)
        add_stamp(mask, stride, area, painter->batch[i]);
    if (sl_span_begin(canvas, area))
        sl_span_mask(canvas, area, mask, stride);
    return true;
}

static void paint_path(struct text_painter *painter) {
    if (!painter->path_glyphs)
        return;
    sl_antialias antialias = painter->canvas->state.antialias;
    sl_canvas_set_antialias(painter->canvas, painter->crisp ? SL_ANTIALIAS_NONE : antialias);
    sl_canvas_fill_path(painter->canvas, painter->path, SL_FILL_NONZERO);
    sl_canvas_set_antialias(painter->canvas, antialias);
    painter->path_glyphs = 0;
}

static bool add_outline(struct text_painter *painter, const sl_placed_glyph *glyph, sl_vec2 pen) {
    if (!painter->path_glyphs)
        painter->path = sl_canvas_scratch_path(painter->canvas);
    sl_glyph_request request = {glyph->font, glyph->glyph, painter->layout->style};
    if (!painter->path ||
        !glyph->font->kind->outline(painter->engine, &request, pen, painter->path))
        return false;
    if (++painter->path_glyphs == BATCH_SIZE)
        paint_path(painter);
    return true;
}

static const sl_glyph_image *render(struct text_painter *painter, const sl_placed_glyph *glyph,
                                    uint64_t key, int phase) {
    sl_glyph_cache *cache = &painter->engine->glyph_cache;
    if (sl_glyph_cache_is_full(cache)) {
        if (!paint_batch(painter))
            return NULL;
        sl_glyph_cache_empty(cache);
    }
    sl_glyph_request request = {glyph->font, glyph->glyph, painter->pixel_style,
                                (double)phase / SL_GLYPH_PHASES, painter->crisp};
    return sl_glyph_cache_add(painter->engine, key, &request);
}

/* floor() for a value that is known to be near the screen, without a call. */
static int floor_near(double value) {
    return (int)((int64_t)(value + 0x1p30) - (1 << 30));
}

static bool add_picture(struct text_painter *painter, const sl_placed_glyph *glyph, sl_vec2 pen,
                        int baseline) {
    double x = pen.x * painter->transform.xx + painter->transform.tx;
    int steps = glyph->font->whole_pixels ? floor_near(x + 0.5) * SL_GLYPH_PHASES
                                          : floor_near(x * SL_GLYPH_PHASES + 0.5);
    int phase = steps & (SL_GLYPH_PHASES - 1);
    uint64_t key = sl_glyph_key(painter->style_key, glyph->glyph, phase);
    const sl_glyph_image *image =
        sl_glyph_cache_find(&painter->engine->glyph_cache, glyph->font, key);
    if (!image)
        image = render(painter, glyph, key, phase);
    if (!image)
        return false;
    if (image->use_outline)
        return add_outline(painter, glyph, pen);

    int left = (steps - phase) / SL_GLYPH_PHASES + image->box.x, top = baseline + image->box.y;
    if (glyph->y != 0)
        top += floor_near(glyph->y * painter->transform.yy + 0.5);
    int right = left + image->box.width, bottom = top + image->box.height;
    sl_rect clip = painter->canvas->clip;
    if (left == right || right <= clip.x || left >= clip.x + clip.width || bottom <= clip.y ||
        top >= clip.y + clip.height)
        return true;
    bool is_first = painter->batch_count == 0;
    painter->left = is_first ? left : SL_MIN(painter->left, left);
    painter->top = is_first ? top : SL_MIN(painter->top, top);
    painter->right = is_first ? right : SL_MAX(painter->right, right);
    painter->bottom = is_first ? bottom : SL_MAX(painter->bottom, bottom);
    painter->batch[painter->batch_count++] = (struct stamp){image, left, top};
    return painter->batch_count < BATCH_SIZE || paint_batch(painter);
}

static bool paint_line(struct text_painter *painter, const sl_text_line *line, sl_vec2 origin) {
    sl_box2 visible = painter->visible;
    if (!(origin.y >= visible.min.y && origin.y <= visible.max.y))
        return true;
    double baseline = origin.y * painter->transform.yy + painter->transform.ty;
    bool uses_pictures = painter->uses_pictures && fabs(baseline) < 0x1p20;
    int row = uses_pictures ? floor_near(baseline + 0.5) : 0;

    const sl_placed_glyph *glyph = painter->layout->glyphs + line->first;
    for (const sl_placed_glyph *end = glyph + line->count; glyph < end; glyph++) {
        sl_vec2 pen = {origin.x + glyph->x, origin.y + glyph->y};
        if (!(pen.x + glyph->advance >= visible.min.x && pen.x <= visible.max.x &&
              pen.y >= visible.min.y && pen.y <= visible.max.y))
            continue;
        bool is_near = fabs(pen.x * painter->transform.xx + painter->transform.tx) < 0x1p20;
        if (!(uses_pictures && is_near ? add_picture(painter, glyph, pen, row)
                                       : add_outline(painter, glyph, pen)))
            return false;
    }
    paint_path(painter);
    return paint_batch(painter);
}

/* Where in-between levels would turn into ragged edges or stray palette entries. */
static bool wants_crisp_text(const sl_canvas *canvas) {
    return canvas->target.palette || sl_format_bits(canvas->target.format) == 1 ||
           canvas->state.antialias == SL_ANTIALIAS_NONE ||
           canvas->state.raster_op != SL_RASTER_COPY;
}

/* False if nothing can show. */
static bool start_painting(struct text_painter *painter) {
    const sl_canvas *canvas = painter->canvas;
    sl_affine map = painter->transform = canvas->state.transform, inverse;
    sl_rect clip = canvas->clip;
    sl_box2 box = {{clip.x, clip.y}, {clip.x + clip.width, clip.y + clip.height}};
    bool is_upright = map.xy == 0 && map.yx == 0 && map.xx == map.yy && map.xx > 0;
    if (is_upright)
        box = (sl_box2){{(box.min.x - map.tx) / map.xx, (box.min.y - map.ty) / map.xx},
                        {(box.max.x - map.tx) / map.xx, (box.max.y - map.ty) / map.xx}};
    else if (sl_affine_invert(map, &inverse, NULL) == SL_OK)
        box = sl_affine_apply_box(inverse, box);
    else
        return false;
    sl_font_style style = painter->layout->style;
    sl_vec2 reach = {GLYPH_REACH * style.size, GLYPH_REACH * style.size};
    painter->visible = (sl_box2){sl_vec2_sub(box.min, reach), sl_vec2_add(box.max, reach)};

    painter->crisp = wants_crisp_text(canvas);
    style.size *= map.xx;
    painter->uses_pictures = is_upright && style.size >= 1 && style.size <= LARGEST_CACHED_SIZE;
    if (painter->uses_pictures) {
        style.size = floor_near(style.size * 64 + 0.5) / 64.0;
        painter->pixel_style = style;
        painter->style_key = sl_glyph_style_key(style, painter->crisp);
    }
    painter->batch_count = painter->path_glyphs = 0;
    return true;
}

static double first_baseline(const sl_layout *layout, sl_text_anchor anchor, sl_box2 box) {
    const sl_font_metrics *font = &layout->metrics;
    double other_lines = (double)(layout->line_count - 1) * font->line_height;
    switch (anchor) {
    case SL_ANCHOR_TOP:
        return box.min.y + font->ascent;
    case SL_ANCHOR_MIDDLE:
        return (box.min.y + box.max.y + font->cap_height - other_lines) / 2;
    case SL_ANCHOR_BOTTOM:
        return box.max.y - font->descent - other_lines;
    default:
        return box.min.y;
    }
}

static double line_start(const sl_text_line *line, sl_text_align align, sl_box2 box) {
    if (align == SL_ALIGN_CENTER)
        return (box.min.x + box.max.x - line->width) / 2;
    if (align == SL_ALIGN_RIGHT || (align == SL_ALIGN_START && line->right_to_left))
        return box.max.x - line->width;
    return box.min.x;
}

static bool paint_text(sl_canvas *canvas, sl_text_engine *engine, const sl_layout_request *request,
                       sl_box2 box) {
    sl_layout layout;
    if (!sl_layout_get(engine, request, &layout))
        return false;
    struct text_painter painter; /* Not cleared: most of it is the batch. */
    painter.canvas = canvas;
    painter.engine = engine;
    painter.layout = &layout;
    if (!start_painting(&painter))
        return true;
    double baseline = first_baseline(&layout, request->options.anchor, box);
    for (size_t i = 0; i < layout.line_count; i++) {
        sl_vec2 origin = {line_start(&layout.lines[i], request->options.align, box),
                          baseline + (double)i * layout.metrics.line_height};
        if (!paint_line(&painter, &layout.lines[i], origin))
            return false;
    }
    return true;
}

static void draw(sl_canvas *canvas, sl_box2 box, bool is_box, const char *text,
                 const sl_text_options *options) {
    sl_layout_request request;
    sl_error error;
    if (sl_layout_request_init(&request, canvas->context, text, options, &error) != SL_OK) {
        sl_canvas_fail_with(canvas, &error);
        return;
    }
    if (is_box) {
        request.width = SL_MAX(box.max.x - box.min.x, 0);
        request.height = box.max.y - box.min.y;
        if (request.options.anchor == SL_ANCHOR_BASELINE)
            request.options.anchor = SL_ANCHOR_TOP;
    }
    if (sl_rect_is_empty(canvas->clip))
        return;
    sl_text_engine *engine = sl_text_engine_lock(canvas->context);
    if (!engine || !paint_text(canvas, engine, &request, box))
        sl_canvas_fail_no_memory(canvas);
    if (engine)
        sl_text_engine_unlock(engine);
}

void sl_canvas_draw_text(sl_canvas *canvas, double x, double y, const char *text,
                         const sl_text_options *options) {
    sl_vec2 point = {x, y};
    if (sl_vec2_is_finite(point))
        draw(canvas, (sl_box2){point, point}, false, text, options);
    else
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "text is placed at (%g, %g); give finite coordinates", x, y);
}

void sl_canvas_draw_boxed_text(sl_canvas *canvas, sl_box2 box, const char *text,
                               const sl_text_options *options) {
    draw(canvas, box, true, text, options);
}

void sl_canvas_draw_text_box(sl_canvas *canvas, sl_rect box, const char *text,
                             const sl_text_options *options) {
    sl_vec2 far_corner = {(double)box.x + box.width, (double)box.y + box.height};
    draw(canvas, (sl_box2){{box.x, box.y}, far_corner}, true, text, options);
}
