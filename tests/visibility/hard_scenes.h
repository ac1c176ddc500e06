/* Seeded scenes of the cases that visibility algorithms are known to fail on. */
#ifndef TESTS_VISIBILITY_HARD_SCENES_H
#define TESTS_VISIBILITY_HARD_SCENES_H

#include <scanlight/render.h>
#include <scanlight/shapes.h>

#include "tests/support/support.h"

enum hard_case {
    HARD_PIERCING, /* Large triangles at random. */
    HARD_CYCLES,   /* Rings of sticks, each over the next and under the last. */
    HARD_COPLANAR, /* Triangles that overlap in a few planes, some of them twice over. */
    HARD_LATTICE,  /* Triangles between a few lattice points: shared edges, and all of the above. */
    HARD_BOXES,    /* Boxes on a lattice, which touch, overlap and lie flush. */
    HARD_SOLIDS,   /* Convex solids at random, some mirrored. */
    HARD_CASES
};

/*
 * A scene within about 3 of the origin, with a node of its own unlit color for each shape, on
 * black. By the seed modulo 4, its camera is a perspective from anywhere; a parallel one along z,
 * which sees edges end on and faces edge on; a perspective from a lattice point; or among the
 * shapes, so that the near plane cuts them.
 */
sl_scene *hard_scene(sl_context *context, enum hard_case kind, int seed);

/* Adds a mesh under the root, and gives up the hold on it. */
sl_node *add_shape(sl_scene *scene, sl_mesh *mesh, sl_material material, sl_mat4 place);

/* A mesh of one face. */
sl_mesh *one_face(sl_context *context, const sl_vec3 *corners, size_t count);

#endif
