/*
 * The uniform grid: each item is listed in every cell that its box touches, and a ray steps from
 * cell to cell through whichever wall comes next. An item may be hit beyond the cell that lists it,
 * so the walk ends only once it has passed the nearest hit.
 */
#include <string.h>

#include "pipeline/rays/search/index.h"

enum {
    CELLS_PER_ITEM = 4,
    MOST_CELLS = 256,   /* Along an axis. */
    MOST_LISTINGS = 24, /* For each item, on average. Large items make the grid coarser. */
};

static int cell_at(const sl_grid *grid, int axis, double place) {
    double cell = (place - grid->low[axis]) / grid->cell_size[axis];
    return (int)SL_CLAMP(cell, 0, grid->cells[axis] - 1);
}

static size_t cell_number(const sl_grid *grid, const int cell[3]) {
    return ((size_t)cell[2] * grid->cells[1] + cell[1]) * grid->cells[0] + cell[0];
}

/* Returns how many cells the item touches. */
static uint64_t cells_of(const sl_grid *grid, const sl_item *item, int first[3], int last[3]) {
    uint64_t count = 1;
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = cell_at(grid, axis, item->low[axis]);
        last[axis] = cell_at(grid, axis, -item->minus_high[axis]);
        count *= (uint64_t)(last[axis] - first[axis] + 1);
    }
    return count;
}

/* Takes the finest cubes that are few enough, and returns how many listings they need. */
static size_t choose_cells(sl_index *index) {
    sl_grid *grid = &index->grid;
    float low[3], high[3];
    sl_index_bounds(index, low, high);
    double side = fmaxf(fmaxf(high[0] - low[0], high[1] - low[1]), high[2] - low[2]) / MOST_CELLS;
    for (;;) {
        uint64_t cells = 1, listings = 0, count = index->items.count;
        side *= 1.25;
        for (int axis = 0; axis < 3; axis++) {
            double extent = (double)high[axis] - low[axis];
            grid->cells[axis] = (int)ceil(extent / side);
            grid->low[axis] = low[axis];
            grid->cell_size[axis] = extent / grid->cells[axis];
            cells *= (uint64_t)grid->cells[axis];
        }
        if (cells > CELLS_PER_ITEM * count)
            continue;
        for (size_t i = 0; i < count; i++)
            listings += cells_of(grid, &index->items.items[i], (int[3]){0}, (int[3]){0});
        if (listings <= MOST_LISTINGS * count)
            return (size_t)listings;
    }
}

/* Counts the item in its cells or, once `starts` holds their ends, lists it there. */
static void enter(sl_grid *grid, const sl_item *item, bool listing) {
    int first[3], last[3], cell[3];
    cells_of(grid, item, first, last);
    for (cell[2] = first[2]; cell[2] <= last[2]; cell[2]++) {
        for (cell[1] = first[1]; cell[1] <= last[1]; cell[1]++) {
            for (cell[0] = first[0]; cell[0] <= last[0]; cell[0]++) {
                uint32_t *start = &grid->starts.items[cell_number(grid, cell)];
                if (listing)
                    grid->ids.items[--*start] = item->id;
                else
                    ++*start;
            }
        }
    }
}

bool sl_grid_build(sl_index *index) {
    sl_grid *grid = &index->grid;
    size_t listings = choose_cells(index);
    size_t cells = (size_t)grid->cells[0] * grid->cells[1] * grid->cells[2];
    if (!SL_ARRAY_RESERVE(index->context, &grid->starts, cells + 1) ||
        !SL_ARRAY_RESERVE(index->context, &grid->ids, listings))
        return false;
    memset(grid->starts.items, 0, (cells + 1) * sizeof *grid->starts.items);
    for (size_t i = 0; i < index->items.count; i++)
        enter(grid, &index->items.items[i], false);
    for (size_t i = 0; i < cells; i++)
        grid->starts.items[i + 1] += grid->starts.items[i];
    for (size_t i = 0; i < index->items.count; i++)
        enter(grid, &index->items.items[i], true);
    return true;
}

/* Where the ray leaves a layer of cells. */
static double next_wall(const sl_grid *grid, const sl_short_ray *ray, int axis, int cell) {
    double direction = ray->direction[axis];
    double wall = grid->low[axis] + (cell + (direction > 0)) * grid->cell_size[axis];
    return direction == 0 ? INFINITY : (wall - ray->origin[axis]) / direction;
}

void sl_grid_walk(const sl_grid *grid, const sl_short_ray *ray, sl_item_visitor *visit,
                  void *data) {
    float low[3], high[3];
    double range[2] = {0, ray->far}, walls[3];
    int cell[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = (float)grid->low[axis];
        high[axis] = (float)(grid->low[axis] + grid->cells[axis] * grid->cell_size[axis]);
    }
    if (!sl_short_ray_clip(ray, low, high, range))
        return;
    for (int axis = 0; axis < 3; axis++) {
        cell[axis] = cell_at(grid, axis, ray->origin[axis] + range[0] * ray->direction[axis]);
        walls[axis] = next_wall(grid, ray, axis, cell[axis]);
    }
    for (sl_mailbox mailbox = {{0}};;) {
        const uint32_t *start = &grid->starts.items[cell_number(grid, cell)];
        if (sl_mailbox_visit(&mailbox, grid->ids.items + start[0], start[1] - start[0], visit,
                             data))
            return;
        int axis = walls[0] < walls[1] ? 0 : 1;
        axis = walls[2] < walls[axis] ? 2 : axis;
        cell[axis] += ray->direction[axis] > 0 ? 1 : -1;
        if (walls[axis] > ray->far * SL_RAY_SLACK || cell[axis] < 0 ||
            cell[axis] >= grid->cells[axis])
            return;
        walls[axis] = next_wall(grid, ray, axis, cell[axis]);
    }
}
