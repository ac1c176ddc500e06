/*
 * Flood and boundary fills, a span at a time. The region is marked in a bitmap and painted only
 * when it is whole, so the fill ends whatever the paint is, even the old color or a pattern. The
 * stack has a fixed size: when it is full, a span's row is noted and later searched again.
 */
#include "raster/primitives/plotter.h"

enum {
    STACK_SIZE = 1024
};

struct span {
    int y, left, right; /* `right` is the column after it. */
};

enum row_state {
    UNREAD,
    READ,
    OVERFLOWED
};

struct seed_fill {
    const sl_surface *surface;
    bool compares_colors; /* Rather than pixels as they are stored. */
    uint32_t value, value_mask;
    bool is_boundary;
    int reach; /* 1 if corners connect. */

    /* A bit for each pixel that may yet be taken, and for each that was. */
    uint32_t *open, *taken;
    size_t words_per_row;
    uint8_t *row_states;
    uint32_t *pixels;
    struct span stack[STACK_SIZE];
    int depth;
    bool overflowed;
    sl_range columns, rows;
};

static uint32_t *row_of(const struct seed_fill *fill, uint32_t *bitmap, int y) {
    return bitmap + (size_t)y * fill->words_per_row;
}

static void load(const struct seed_fill *fill, int x, int y, int count, uint32_t *values) {
    (fill->compares_colors ? sl_row_load : sl_row_load_raw)(fill->surface, x, y, count, values);
}

static uint32_t *open_row(struct seed_fill *fill, int y) {
    uint32_t *open = row_of(fill, fill->open, y);
    if (fill->row_states[y] != UNREAD)
        return open;
    fill->row_states[y] = READ;
    memset(row_of(fill, fill->taken, y), 0, fill->words_per_row * sizeof *open);
    int width = fill->surface->width;
    load(fill, 0, y, width, fill->pixels);
    for (int x = 0; x < width; x += 32) {
        uint32_t word = 0;
        for (int bit = 0; bit < SL_MIN(width - x, 32); bit++) {
            bool same = ((fill->pixels[x + bit] ^ fill->value) & fill->value_mask) == 0;
            word |= (uint32_t)(same != fill->is_boundary) << bit;
        }
        open[x / 32] = word;
    }
    return open;
}

/* The first column from `x` whose bit is `wanted`, or `end`. */
static int next_bit(const uint32_t *bits, int x, int end, bool wanted) {
    while (x < end) {
        uint32_t word = (wanted ? bits[x / 32] : ~bits[x / 32]) >> x % 32;
        if (word)
            return SL_MIN(x + __builtin_ctz(word), end);
        x += 32 - x % 32;
    }
    return end;
}

/* The first column of the stretch of set bits that holds `x`. */
static int stretch_start(const uint32_t *bits, int x) {
    while (x >= 0) {
        uint32_t clear = ~bits[x / 32] << (31 - x % 32);
        if (clear)
            return x - __builtin_clz(clear) + 1;
        x -= x % 32 + 1;
    }
    return 0;
}

static void take(struct seed_fill *fill, struct span span) {
    uint32_t *open = row_of(fill, fill->open, span.y), *taken = row_of(fill, fill->taken, span.y);
    for (int x = span.left; x < span.right; x += 32 - x % 32) {
        uint32_t bits = UINT32_MAX >> (32 - SL_MIN(span.right - x, 32)) << x % 32;
        open[x / 32] &= ~bits;
        taken[x / 32] |= bits;
    }
    fill->columns = (sl_range){SL_MIN(fill->columns.first, span.left),
                               SL_MAX(fill->columns.last, span.right - 1)};
    fill->rows = (sl_range){SL_MIN(fill->rows.first, span.y), SL_MAX(fill->rows.last, span.y)};
    if (fill->depth < STACK_SIZE) {
        fill->stack[fill->depth++] = span;
    } else {
        fill->row_states[span.y] = OVERFLOWED;
        fill->overflowed = true;
    }
}

/* Takes the whole of every open span that has a pixel in the given one. */
static void take_touching(struct seed_fill *fill, int y, int left, int right) {
    int width = fill->surface->width;
    if (y < 0 || y >= fill->surface->height)
        return;
    const uint32_t *open = open_row(fill, y);
    right = SL_MIN(right, width);
    for (int x = next_bit(open, SL_MAX(left, 0), right, true); x < right;
         x = next_bit(open, x, right, true)) {
        struct span span = {y, stretch_start(open, x), next_bit(open, x, width, false)};
        take(fill, span);
        x = span.right;
    }
}

static void spread(struct seed_fill *fill) {
    while (fill->depth > 0) {
        struct span span = fill->stack[--fill->depth];
        take_touching(fill, span.y - 1, span.left - fill->reach, span.right + fill->reach);
        take_touching(fill, span.y + 1, span.left - fill->reach, span.right + fill->reach);
    }
}

/* Moves `span` on to the next that was taken in its row. */
static bool next_taken(const struct seed_fill *fill, struct span *span) {
    const uint32_t *taken = row_of(fill, fill->taken, span->y);
    span->left = next_bit(taken, span->right, fill->surface->width, true);
    span->right = next_bit(taken, span->left, fill->surface->width, false);
    return span->left < span->right;
}

static void find_region(struct seed_fill *fill, int x, int y) {
    take_touching(fill, y, x, x + 1);
    spread(fill);
    while (fill->overflowed) {
        fill->overflowed = false;
        for (int row = 0; row < fill->surface->height; row++) {
            if (fill->row_states[row] != OVERFLOWED)
                continue;
            fill->row_states[row] = READ;
            for (struct span span = {row}; next_taken(fill, &span); spread(fill))
                fill->stack[fill->depth++] = span;
        }
    }
}

static void fill_from(sl_canvas *canvas, struct seed_fill *fill, int x, int y) {
    size_t width = (size_t)canvas->target.width, height = (size_t)canvas->target.height;
    sl_arena *scratch = sl_canvas_scratch(canvas);
    fill->words_per_row = (width + 31) / 32;
    fill->open = sl_arena_allocate(scratch, fill->words_per_row * height, sizeof(uint32_t));
    fill->taken = sl_arena_allocate(scratch, fill->words_per_row * height, sizeof(uint32_t));
    fill->pixels = sl_arena_allocate(scratch, width, sizeof(uint32_t));
    fill->row_states = sl_arena_allocate(scratch, height, 1);
    if (!fill->open || !fill->taken || !fill->pixels || !fill->row_states) {
        sl_canvas_fail_no_memory(canvas);
        return;
    }
    memset(fill->row_states, UNREAD, height);
    fill->columns = fill->rows = (sl_range){INT_MAX, INT_MIN};
    find_region(fill, x, y);

    sl_plotter plotter;
    if (!sl_plotter_begin(&plotter, canvas, fill->columns, fill->rows, SL_PLOT_DIRECTLY))
        return;
    for (int64_t row = plotter.rows.first; row <= plotter.rows.last; row++)
        for (struct span span = {(int)row}; next_taken(fill, &span);)
            sl_plotter_run(&plotter, (sl_range){span.left, span.right - 1}, row);
}

static bool can_start(sl_canvas *canvas, int x, int y, sl_connectivity connectivity) {
    return sl_check_choice(canvas, connectivity, SL_CONNECT_8, "sl_connectivity") &&
           sl_rect_contains((sl_rect){0, 0, canvas->target.width, canvas->target.height}, x, y);
}

void sl_canvas_flood_fill(sl_canvas *canvas, int x, int y, sl_connectivity connectivity) {
    if (!can_start(canvas, x, y, connectivity))
        return;
    struct seed_fill fill = {.surface = &canvas->target, .reach = connectivity == SL_CONNECT_8};
    fill.compares_colors = canvas->target.format & SL_FORMAT_FLOAT;
    fill.value_mask =
        fill.compares_colors ? UINT32_MAX : sl_format_used_bits(canvas->target.format);
    load(&fill, x, y, 1, &fill.value);
    fill_from(canvas, &fill, x, y);
}

void sl_canvas_boundary_fill(sl_canvas *canvas, int x, int y, sl_color boundary,
                             sl_connectivity connectivity) {
    if (!can_start(canvas, x, y, connectivity))
        return;
    const sl_surface *surface = &canvas->target;
    struct seed_fill fill = {.surface = surface,
                             .compares_colors = true,
                             .value = sl_premultiply(boundary),
                             .value_mask = UINT32_MAX,
                             .is_boundary = true,
                             .reach = connectivity == SL_CONNECT_8};
    if (!(surface->format & SL_FORMAT_FLOAT))
        fill.value = sl_pixel_unpack(surface, sl_pixel_pack(surface, fill.value));
    fill_from(canvas, &fill, x, y);
}
