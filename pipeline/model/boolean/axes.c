/*
 * Chooses the lattice's axes. Two tilted faces that are meant to be flush are never quite so in
 * floating point, and an exact boolean would faithfully leave a film between them. Faces across an
 * axis do become flush, since snapping unifies close coordinates. A boolean looks the same under
 * any linear map, so the axes go across up to three of the planes in which operands touch.
 * Where they touch in more, films may remain; further passes put the axes across those.
 */
#include <stdlib.h>

#include "pipeline/model/boolean/arrangement.h"
#include "pipeline/model/solid/index.h"

enum {
    NEIGHBORS_TRIED = 24
};
#define PARALLEL_SINE 1e-5
#define FILM_SINE 1e-3
#define INDEPENDENT_SINE 0.2

typedef struct face_plane {
    sl_vec3 normal;
    double distance; /* From a reference point, unsigned. */
    double area;
    size_t operand;
    double merit; /* As an axis; 0 if no other operand has this plane. */
} face_plane;

static int by_distance(const void *left, const void *right) {
    const face_plane *a = left, *b = right;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

static int by_merit(const void *left, const void *right) {
    const face_plane *a = left, *b = right;
    return (a->merit < b->merit) - (a->merit > b->merit);
}

static double sine_between(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_length(sl_vec3_cross(a, b));
}

/* Turns a normal that is all but a world axis into that axis. */
static bool align_with_world(sl_vec3 *normal) {
    sl_vec3 axis = {rint(normal->x), rint(normal->y), rint(normal->z)};
    bool aligned = sl_vec3_distance(*normal, axis) < 1e-7;
    if (aligned)
        *normal = axis;
    return aligned;
}

static void rate_shared_planes(face_plane *planes, size_t count, double size) {
    qsort(planes, count, sizeof *planes, by_distance);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count && j <= i + NEIGHBORS_TRIED; j++) {
            if (planes[j].distance - planes[i].distance > PARALLEL_SINE * size)
                break;
            if (planes[i].operand == planes[j].operand ||
                sine_between(planes[i].normal, planes[j].normal) > PARALLEL_SINE)
                continue;
            /* The larger face knows its direction better. */
            face_plane *plane = planes[i].area > planes[j].area ? &planes[i] : &planes[j];
            plane->merit = align_with_world(&plane->normal) ? INFINITY : plane->area;
        }
}

static bool is_independent(const sl_vec3 *chosen, int count, sl_vec3 normal) {
    if (count == 2)
        return fabs(sl_vec3_dot(sl_vec3_normalize(sl_vec3_cross(chosen[0], chosen[1])), normal)) >
               INDEPENDENT_SINE;
    return count == 0 || sine_between(chosen[0], normal) > INDEPENDENT_SINE;
}

/* Fills up with perpendicular axes, so that the walls of a prism stay parallel to its axis. */
static void set_axes(sl_arrangement3 *arrangement, sl_vec3 measures[3], int count) {
    if (count < 1)
        measures[0] = sl_vec3_make(1, 0, 0);
    if (count < 2)
        measures[1] = sl_vec3_normalize(
            sl_vec3_cross(fabs(measures[0].z) < 0.8 ? sl_vec3_make(0, 0, 1) : sl_vec3_make(1, 0, 0),
                          measures[0]));
    sl_vec3 across = sl_vec3_cross(measures[0], measures[1]);
    if (count < 3)
        measures[2] = sl_vec3_normalize(across);
    if (sl_vec3_dot(across, measures[2]) < 0)
        measures[2] = sl_vec3_scale(measures[2], -1);
    double determinant = sl_vec3_dot(across, measures[2]);
    for (int i = 0; i < 3; i++) {
        arrangement->axes[i].measure = measures[i];
        arrangement->axes[i].unit = sl_vec3_scale(
            sl_vec3_cross(measures[(i + 1) % 3], measures[(i + 2) % 3]), 1 / determinant);
    }
}

static void choose_among(sl_arrangement3 *arrangement, face_plane *planes, size_t count) {
    size_t shared = 0;
    for (size_t i = 0; i < count; i++)
        if (planes[i].merit > 0)
            planes[shared++] = planes[i];
    qsort(planes, shared, sizeof *planes, by_merit);
    sl_vec3 measures[3];
    int chosen = 0;
    for (size_t i = 0; i < shared && chosen < 3; i++)
        if (is_independent(measures, chosen, planes[i].normal))
            measures[chosen++] = planes[i].normal;
    set_axes(arrangement, measures, chosen);
    for (size_t i = 0; i < shared; i++) {
        double sine = 1;
        for (int axis = 0; axis < 3; axis++)
            sine = fmin(sine, sine_between(measures[axis], planes[i].normal));
        arrangement->may_leave_films |= sine > SL_SAME_COORDINATE;
    }
}

bool sl_arrangement3_choose_axes(sl_arrangement3 *arrangement, const sl_solid *const *operands,
                                 sl_box3 bounds) {
    size_t count = 0;
    for (size_t i = 0; i < arrangement->operand_count; i++)
        count += operands[i]->faces.count;
    face_plane *planes = SL_NEW_ARRAY(arrangement->context, face_plane, count), *plane = planes;
    if (!planes)
        return false;

    /* Off every likely symmetry, so that few different planes are equally far from it. */
    sl_vec3 reference = sl_vec3_add(
        bounds.min, sl_vec3_scale(sl_vec3_make(0.3719, 0.5843, 0.4567), arrangement->size));
    for (size_t i = 0; i < arrangement->operand_count; i++)
        for (size_t f = 0; f < operands[i]->faces.count; f++) {
            const sl_face_record *face = &operands[i]->faces.items[f];
            sl_vec3 offset = sl_vec3_sub(sl_solid_face_anchor(operands[i], (int)f), reference);
            *plane++ = (face_plane){face->normal, fabs(sl_vec3_dot(face->normal, offset)),
                                    face->area, i, 0};
        }
    rate_shared_planes(planes, count, arrangement->size);

    choose_among(arrangement, planes, count);
    sl_context_free(arrangement->context, planes);
    return true;
}

/* Whether a face that looks the other way lies against the middle of the triangle. */
static bool is_film(const sl_solid_index *index, int triangle, double tolerance) {
    const sl_face_record *faces = index->solid->faces.items;
    sl_vec3 at[3], normal = faces[index->triangles.items[triangle].face].normal;
    sl_solid_index_triangle(index, triangle, at);
    sl_vec3 middle = sl_vec3_scale(sl_vec3_add(at[0], sl_vec3_add(at[1], at[2])), 1.0 / 3);
    sl_box_search search =
        sl_box_search_box(&index->tree, sl_bounds_grow((sl_box3){middle, middle}, tolerance));
    for (int other; (other = sl_box_search_next(&search)) >= 0;) {
        sl_solid_index_triangle(index, other, at);
        if (sl_vec3_length(sl_vec3_add(normal, faces[index->triangles.items[other].face].normal)) <
                FILM_SINE &&
            sl_triangle_is_near(at, middle, tolerance))
            return true;
    }
    return false;
}

bool sl_arrangement3_face_films(sl_arrangement3 *arrangement, const sl_solid *solid, bool *found) {
    sl_solid_index index = {0};
    face_plane *planes = SL_NEW_ARRAY(arrangement->context, face_plane, solid->faces.count);
    bool ok = planes && sl_solid_index_init(&index, solid);
    *found = false;
    for (int t = 0; ok && t < index.tree.item_count; t++) {
        int face = index.triangles.items[t].face;
        if (planes[face].merit == 0 && is_film(&index, t, SL_SAME_COORDINATE * arrangement->size)) {
            planes[face] = (face_plane){.normal = solid->faces.items[face].normal,
                                        .merit = solid->faces.items[face].area};
            *found = true;
        }
    }
    if (ok)
        choose_among(arrangement, planes, solid->faces.count);
    sl_solid_index_finish(&index);
    sl_context_free(arrangement->context, planes);
    return ok;
}
