/*
 * Halves a patch until each cell is flat. A grid of samples shows how much a cell bends along s,
 * along t, and by twisting; it is halved across the worst, so a cylinder gets long, thin cells.
 */
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/patch/tessellation.h"

enum {
    SAMPLES = 5,
    LAST = SAMPLES - 1,
    FLAT = -1
};

/* The samples may miss the worst of a bend. */
#define SAFETY 0.85
/* How far beyond the viewport a cell's samples must be, for its bulges to be out of sight too. */
#define GUARD_BAND 1.5

typedef struct sample_grid {
    sl_vec3 at[SAMPLES][SAMPLES];
} sample_grid;

static sl_status take_samples(const sl_patch *patch, sl_patch_cell cell, sample_grid *grid,
                              sl_error *error) {
    for (int i = 0; i < SAMPLES; i++)
        for (int j = 0; j < SAMPLES; j++) {
            sl_vec2 at = {cell.low[0] + (double)(cell.high[0] - cell.low[0]) * i / LAST,
                          cell.low[1] + (double)(cell.high[1] - cell.low[1]) * j / LAST};
            at = sl_vec2_scale(at, 1.0 / SL_PARAMETER_STEPS);
            grid->at[i][j] = sl_patch_position(patch, at);
            if (!sl_is_model_point(grid->at[i][j]))
                return sl_error_set(
                    error, SL_ERROR_ARGUMENT,
                    "patch %d is out of range at s = %g, t = %g; keep it finite and within %g",
                    cell.patch, at.x, at.y, SL_MAX_MODEL_COORDINATE);
        }
    return SL_OK;
}

/* The most pixels that a unit of length covers anywhere in the cell; 0 if it is out of sight. */
static double magnification(const sample_grid *grid, const sl_tessellation_options *options) {
    const sl_mat4 *view = options->view;
    unsigned all_beyond = ~0u;
    double most = 0;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        sl_vec3 point = grid->at[i / SAMPLES][i % SAMPLES];
        sl_vec4 clip = sl_mat4_apply(*view, sl_vec4_make(point.x, point.y, point.z, 1));
        double edge = GUARD_BAND * clip.w;
        all_beyond &= (unsigned)((clip.x > edge) | (clip.x < -edge) << 1 | (clip.y > edge) << 2 |
                                 (clip.y < -edge) << 3 | (clip.z < 0) << 4);
        for (int row = 0; row < 2 && clip.z >= 0 && clip.w > 0; row++) {
            double place = SL_CLAMP((row ? clip.y : clip.x) / clip.w, -1, 1);
            const double *m = view->m[row], *w = view->m[3];
            double rate = sl_vec3_length(
                sl_vec3_make(m[0] - place * w[0], m[1] - place * w[1], m[2] - place * w[2]));
            most = fmax(most, rate / clip.w * (row ? options->height : options->width) / 2);
        }
    }
    return all_beyond ? 0 : most;
}

static sl_vec3 sample(const sample_grid *grid, int direction, int along, int across) {
    return direction ? grid->at[across][along] : grid->at[along][across];
}

/* A trim outline is placed by its parameters, so under one an uneven pace counts as a bend. */
static double bend_along(const sample_grid *grid, int direction, bool trimmed, double *length) {
    double bend = *length = 0;
    for (int across = 0; across < SAMPLES; across++) {
        sl_vec3 start = sample(grid, direction, 0, across),
                end = sample(grid, direction, LAST, across);
        *length = fmax(*length, sl_vec3_distance(start, end));
        for (int along = 1; along < LAST; along++) {
            sl_vec3 point = sample(grid, direction, along, across);
            bend = fmax(bend, trimmed ? sl_vec3_distance(
                                            point, sl_vec3_lerp(start, end, (double)along / LAST))
                                      : sl_edge3_distance(start, end, point));
        }
    }
    return bend;
}

/* How far the middle of the surface between the corners is from its diagonals. */
static double twist_of(const sample_grid *grid, bool trimmed) {
    sl_vec3 a = grid->at[0][0], b = grid->at[LAST][0], c = grid->at[LAST][LAST],
            d = grid->at[0][LAST];
    sl_vec3 gap = sl_vec3_sub(sl_vec3_add(a, c), sl_vec3_add(b, d));
    sl_vec3 normal = sl_vec3_normalize(sl_vec3_cross(sl_vec3_sub(c, a), sl_vec3_sub(d, b)));
    return (trimmed ? sl_vec3_length(gap) : fabs(sl_vec3_dot(gap, normal))) / 4;
}

static int choose_direction(const sl_patch *patch, sl_patch_cell cell, const sample_grid *grid,
                            const sl_tessellation_options *options) {
    double scale = options->view ? magnification(grid, options) : 1, bends[2], lengths[2];
    bool can_halve[2];
    for (int k = 0; k < 2; k++) {
        int32_t width = cell.high[k] - cell.low[k];
        can_halve[k] = width > SL_PARAMETER_STEPS >> SL_MAX_TESSELLATION_DEPTH;
        bends[k] = scale * bend_along(grid, k, patch->trim, &lengths[k]);
        bool too_long = options->cell_size > 0 && scale * lengths[k] > options->cell_size;
        if (can_halve[k] &&
            (too_long || (double)width * (double)patch->pieces[k] > SL_PARAMETER_STEPS))
            return k;
    }
    double twist = scale * twist_of(grid, patch->trim);
    if (bends[0] + bends[1] + twist <= SAFETY * options->tolerance)
        return FLAT;
    int worst = twist > fmax(bends[0], bends[1]) ? lengths[1] > lengths[0] : bends[1] > bends[0];
    return can_halve[worst] ? worst : FLAT;
}

sl_status sl_patch_subdivide(sl_context *context, const sl_patch *patch, int index,
                             const sl_tessellation_options *options, sl_patch_cells *cells,
                             sl_error *error) {
    sl_patch_cell stack[2 * SL_MAX_TESSELLATION_DEPTH + 1] = {
        {index, {0, 0}, {SL_PARAMETER_STEPS, SL_PARAMETER_STEPS}}};
    for (int pending = 1; pending > 0;) {
        sl_patch_cell cell = stack[--pending];
        sample_grid grid;
        sl_status status = take_samples(patch, cell, &grid, error);
        if (status != SL_OK)
            return status;
        int k = choose_direction(patch, cell, &grid, options);
        if (k != FLAT) {
            stack[pending] = stack[pending + 1] = cell;
            stack[pending].low[k] = stack[pending + 1].high[k] =
                cell.low[k] + (cell.high[k] - cell.low[k]) / 2;
            pending += 2;
        } else if (cells->count == SL_MAX_TESSELLATION_CELLS) {
            return sl_error_set(
                error, SL_ERROR_LIMIT,
                "the patches need more than %d cells; give a larger tolerance or cell size",
                SL_MAX_TESSELLATION_CELLS);
        } else if (!SL_ARRAY_PUSH(context, cells, cell)) {
            return sl_error_no_memory(error);
        }
    }
    return SL_OK;
}
