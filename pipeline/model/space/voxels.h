/* The inside of a grid of voxels, and what cell trees share with it. */
#ifndef SL_MODEL_VOXELS_H
#define SL_MODEL_VOXELS_H

#include <scanlight/voxels.h>

struct sl_voxels {
    sl_context *context;
    int size[3];
    sl_box3 bounds;
    uint8_t *cells; /* x changes fastest, then y. */
};

/* Sets a block of cells, which is within the grid, to 1. */
void sl_voxels_fill(sl_voxels *voxels, const int first[3], const int count[3]);

/* Finds the cell at a point, where `bounds` has `size` cells. False if it is beyond them. */
bool sl_grid_locate(sl_box3 bounds, const int size[3], sl_vec3 point, int cell[3]);

/* Turns a block, and the size of the grid that it is in, by counterclockwise quarters. */
void sl_grid_turn(int size[3], int first[3], int count[3], sl_axis axis, int quarters);

sl_status sl_axis_check(sl_axis axis, sl_error *error);

#endif
