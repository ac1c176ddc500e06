/*
 * Classifies a piece by a ray from inside it along a lattice axis, adding up the signed crossings
 * of each operand. The ray starts an infinitesimal step away from a centroid, within the piece, so
 * it never meets an edge or a vertex, and only a coplanar triangle can hold its start.
 */
#include <string.h>

#include "pipeline/model/boolean/arrangement.h"

typedef struct probe {
    const sl_exact_plane *planes;
    const sl_exact_plane *support;
    sl_exact_point around[3]; /* The ray starts at their centroid. */
    int axis;
} probe;

static int sign_of(int64_t value) {
    return (value > 0) - (value < 0);
}

static int probe_side(const probe *ray, const sl_exact_plane *plane) {
    int side = sl_exact_centroid_side(ray->planes, ray->around, plane);
    const int64_t *ours = ray->support->normal, *theirs = plane->normal;
    int k = ray->axis;
    /* The step is e along one other axis and e squared along the last, sliding in the piece. */
    for (int step = 1; side == 0 && step < 3; step++) {
        int i = (k + step) % 3;
        side = sign_of(ours[k]) * sl_exact_determinant_sign(theirs[i], theirs[k], ours[i], ours[k]);
    }
    return side;
}

static bool line_pierces(const probe *ray, const sl_lattice_triangle *triangle, int facing) {
    for (int i = 0; i < 3; i++) {
        sl_exact_plane edge = sl_exact_plane_along(
            triangle->corners[i], triangle->corners[(i + 1) % 3], ray->axis, facing);
        if (probe_side(ray, &edge) > 0)
            return false;
    }
    return true;
}

static sl_box3 box_around_ray(const probe *ray, int direction) {
    double low[3], high[3];
    for (int i = 0; i < 3; i++) {
        double start = (ray->around[0].at[i] + ray->around[1].at[i] + ray->around[2].at[i]) / 3;
        low[i] = start - 0.5;
        high[i] = start + 0.5;
    }
    (direction > 0 ? high : low)[ray->axis] = direction * (double)INFINITY;
    return (sl_box3){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

int sl_arrangement3_classify(const sl_arrangement3 *arrangement, int triangle,
                             const sl_piece_corner *corners, size_t count, int *windings) {
    const sl_exact_plane *planes = arrangement->planes.items;
    probe ray = {planes,
                 &planes[sl_support_plane(triangle)],
                 {corners[0].point, corners[count / 3].point, corners[2 * count / 3].point},
                 arrangement->triangles.items[triangle].axis};
    int direction = corners[0].point.at[ray.axis] < 0 ? -1 : 1; /* The short way out. */
    int *ahead = windings, *behind = windings + arrangement->operand_count;
    memset(windings, 0, 2 * arrangement->operand_count * sizeof *windings);

    sl_box_search search = sl_box_search_box(&arrangement->tree, box_around_ray(&ray, direction));
    for (int index; (index = sl_box_search_next(&search)) >= 0;) {
        const sl_lattice_triangle *other = &arrangement->triangles.items[index];
        const sl_exact_plane *plane = &planes[sl_support_plane(index)];
        int facing = sign_of(plane->normal[ray.axis]), side = 0;
        if (index != triangle) {
            if (facing == 0 || !line_pierces(&ray, other, facing))
                continue;
            side = probe_side(&ray, plane);
            if (side == 0 && index < triangle)
                return 0; /* Of coincident pieces, the first stands for all. */
        }
        int leaving = facing * direction;
        if (side * leaving < 0)
            ahead[other->operand] += leaving;
        if (side * leaving <= 0)
            behind[other->operand] += leaving;
    }
    int outward = arrangement->rule(arrangement->rule_data, behind) -
                  arrangement->rule(arrangement->rule_data, ahead);
    return outward * direction * sign_of(ray.support->normal[ray.axis]);
}
