/*
 * Adaptive supersampling: rays go through the corners of pixels, and a square whose corners differ
 * is quartered, down to a limit. Smooth areas cost about one ray a pixel, and edges get the rest.
 * What is thin enough to pass between all four corners is lost.
 */
#include <string.h>

#include "pipeline/rays/picture/samples.h"

/* Corners that are closer than this in every channel count as alike. */
static const double contrast = 1.0 / 32;

enum {
    SIDE = SL_MOST_ADAPTIVE_GRID + 1
};

/* The corners of the finest squares of one pixel. Each is traced once, when it is first needed. */
struct lattice {
    const sl_sample_plan *plan;
    int x, y;
    bool known[SIDE][SIDE];
    sl_vec4 colors[SIDE][SIDE];
};

static sl_vec4 trace_at(const sl_sample_plan *plan, double x, double y) {
    const sl_tracing *tracing = &plan->tracing;
    sl_ray ray = sl_family_ray(&tracing->eye.rays, x, y, 0);
    sl_sampler unused = {{0}, 0};
    sl_hit hit;
    sl_world_search(tracing->world, &ray, SL_EVERY_OBJECT | SL_SKIP_BACKS, &hit);
    return sl_sample_or_black(plan->integrator(tracing, &ray, hit, &unused));
}

static sl_vec4 corner_at(struct lattice *lattice, int column, int row) {
    double grid = lattice->plan->grid;
    if (!lattice->known[row][column])
        lattice->colors[row][column] =
            trace_at(lattice->plan, lattice->x + column / grid, lattice->y + row / grid);
    lattice->known[row][column] = true;
    return lattice->colors[row][column];
}

/* In linear light, the eye goes by something like the square root. */
static bool are_alike(const sl_vec4 corners[4], bool linear) {
    for (int channel = 0; channel < 4; channel++) {
        double least = INFINITY, most = 0;
        for (int i = 0; i < 4; i++) {
            const double values[4] = {corners[i].x, corners[i].y, corners[i].z, corners[i].w};
            least = SL_MIN(least, values[channel]);
            most = SL_MAX(most, values[channel]);
        }
        if (most - least > (linear ? contrast * (sqrt(most) + sqrt(fmax(least, 0))) : contrast))
            return false;
    }
    return true;
}

static sl_vec4 color_of_square(struct lattice *lattice, int column, int row, int size) {
    sl_vec4 corners[4], sum = {0, 0, 0, 0};
    for (int i = 0; i < 4; i++)
        corners[i] = corner_at(lattice, column + i % 2 * size, row + i / 2 * size);
    bool done = size == 1 || are_alike(corners, lattice->plan->tracing.lighting.linear);
    for (int i = 0, half = size / 2; i < 4; i++)
        sum = sl_vec4_add(
            sum, done ? corners[i]
                      : color_of_square(lattice, column + i % 2 * half, row + i / 2 * half, half));
    return sl_vec4_scale(sum, 0.25);
}

void sl_sample_block_adaptively(const sl_sample_plan *plan, sl_rect area,
                                sl_vec4 colors[SL_BEAM_RAYS]) {
    sl_vec4 corners[SL_BEAM_SIDE + 1][SL_BEAM_SIDE + 1];
    for (int y = 0; y <= area.height; y++)
        for (int x = 0; x <= area.width; x++)
            corners[y][x] = trace_at(plan, area.x + x, area.y + y);
    struct lattice lattice = {.plan = plan};
    int grid = plan->grid;
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            lattice.x = area.x + x;
            lattice.y = area.y + y;
            memset(lattice.known, 0, sizeof lattice.known);
            for (int i = 0; i < 4; i++) {
                lattice.known[i / 2 * grid][i % 2 * grid] = true;
                lattice.colors[i / 2 * grid][i % 2 * grid] = corners[y + i / 2][x + i % 2];
            }
            colors[y * SL_BEAM_SIDE + x] = color_of_square(&lattice, 0, 0, grid);
        }
    }
}
