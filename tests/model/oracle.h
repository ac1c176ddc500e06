/* Checks of meshes and solids that share no code with the modeling under test. */
#ifndef TESTS_MODEL_ORACLE_H
#define TESTS_MODEL_ORACLE_H

#include <scanlight/scanlight.h>

#include "tests/support/support.h"

/* What the triangles of a mesh add up to, with vertices joined by their positions. */
typedef struct mesh_facts {
    double volume, area;
    int open_edges; /* Sides that no side running the other way cancels. */
    double open_length;
    int shared_edges; /* With more than two triangles. */
    int euler;        /* V - E + F. */
} mesh_facts;
mesh_facts examine_mesh(const sl_mesh *mesh);

/* The same for the mesh of a solid. */
mesh_facts examine_solid(const sl_solid *solid);

/* The solid angle that a mesh covers from a point, in full spheres: 1 inside, 0 outside. */
double winding_of(const sl_mesh *mesh, sl_vec3 point);

/* Checks that all adjacency queries agree with each other, and with Euler's formula. */
sl_solid_counts check_structure(const sl_solid *solid);

/* Checks the counts, and frees the solid. */
void expect_solid(sl_solid *solid, double volume, double tolerance, int shells, int genus);

sl_solid *block_between(sl_vec3 min, sl_vec3 max);
sl_solid *moved(sl_solid *solid, sl_mat4 map);

/* The boolean of two solids, which it frees. */
sl_solid *combined(sl_solid *a, sl_boolean operation, sl_solid *b);

sl_vec3 random_point(sl_random *random, double reach);
sl_mat4 random_motion(sl_random *random, double reach);

#endif
