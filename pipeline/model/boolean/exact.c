#include "pipeline/model/boolean/exact.h"

#include "pipeline/model/boolean/wide.h"

/* Bounds the error of a rounded coordinate, and of a few operations on it. */
#define COORDINATE_ERROR 0x1p-17

enum {
    ALL_WHOLE = 7
};

/* The point (x, y, z) / weight, with a positive weight. */
typedef struct homogeneous {
    sl_wide at[3], weight;
} homogeneous;

static sl_exact_plane plane_spanned(const int32_t anchor[3], const int64_t u[3],
                                    const int64_t v[3]) {
    sl_exact_plane plane;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        plane.normal[i] = u[j] * v[k] - u[k] * v[j];
        plane.rounded[i] = (double)plane.normal[i];
        plane.anchor[i] = anchor[i];
    }
    return plane;
}

sl_exact_plane sl_exact_plane_through(const int32_t a[3], const int32_t b[3], const int32_t c[3]) {
    return plane_spanned(a, (int64_t[]){b[0] - a[0], b[1] - a[1], b[2] - a[2]},
                         (int64_t[]){c[0] - a[0], c[1] - a[1], c[2] - a[2]});
}

sl_exact_plane sl_exact_plane_along(const int32_t a[3], const int32_t b[3], int axis, int sign) {
    int64_t direction[3] = {0};
    direction[axis] = sign;
    return plane_spanned(a, (int64_t[]){b[0] - a[0], b[1] - a[1], b[2] - a[2]}, direction);
}

sl_exact_point sl_exact_vertex(const int32_t at[3]) {
    return (sl_exact_point){{at[0], at[1], at[2]}, {-1, -1, -1}, ALL_WHOLE};
}

static void add_multiple(sl_wide *sum, const sl_wide *value, int64_t factor) {
    sl_wide wide_factor;
    sl_wide_set(&wide_factor, factor);
    sl_wide_add_product(sum, 1, &wide_factor, value);
}

static void cross(sl_wide result[3], const sl_wide a[3], const sl_wide b[3]) {
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        sl_wide_multiply(&result[i], &a[j], &b[k]);
        sl_wide_add_product(&result[i], -1, &a[k], &b[j]);
    }
}

/* Cramer's rule, about the first plane's anchor, where that plane has no constant term. */
static void solve(homogeneous *point, const sl_exact_plane *planes, const int meeting[3]) {
    const int32_t *origin = planes[meeting[0]].anchor;
    sl_wide normals[3][3], offsets[3], across[2][3];
    for (int p = 0; p < 3; p++) {
        const sl_exact_plane *plane = &planes[meeting[p]];
        sl_wide_set(&offsets[p], 0);
        for (int i = 0; i < 3; i++) {
            sl_wide_set(&normals[p][i], plane->normal[i]);
            add_multiple(&offsets[p], &normals[p][i], plane->anchor[i] - origin[i]);
        }
    }
    cross(across[0], normals[2], normals[0]);
    cross(across[1], normals[0], normals[1]);
    sl_wide_set(&point->weight, 0);
    for (int i = 0; i < 3; i++)
        sl_wide_add_product(&point->weight, 1, &normals[2][i], &across[1][i]);
    int sign = point->weight.sign;
    point->weight.sign = 1;
    for (int i = 0; i < 3; i++) {
        sl_wide_set(&point->at[i], 0);
        sl_wide_add_product(&point->at[i], sign, &offsets[1], &across[0][i]);
        sl_wide_add_product(&point->at[i], sign, &offsets[2], &across[1][i]);
        add_multiple(&point->at[i], &point->weight, origin[i]);
    }
}

static void expand(homogeneous *result, const sl_exact_plane *planes, const sl_exact_point *point) {
    if (point->whole != ALL_WHOLE) {
        solve(result, planes, point->planes);
        return;
    }
    sl_wide_set(&result->weight, 1);
    for (int i = 0; i < 3; i++)
        sl_wide_set(&result->at[i], (int64_t)point->at[i]);
}

sl_exact_point sl_exact_meet(const sl_exact_plane *planes, int a, int b, int c) {
    sl_exact_point point = {.planes = {a, b, c}};
    homogeneous exact;
    solve(&exact, planes, point.planes);
    double weight = sl_wide_to_double(&exact.weight);
    for (int i = 0; i < 3; i++) {
        point.at[i] = sl_wide_to_double(&exact.at[i]) / weight;
        double nearest = rint(point.at[i]);
        if (fabs(point.at[i] - nearest) > COORDINATE_ERROR)
            continue;
        add_multiple(&exact.at[i], &exact.weight, -(int64_t)nearest);
        if (exact.at[i].sign == 0) {
            point.at[i] = nearest;
            point.whole |= 1u << i;
        }
    }
    return point;
}

/* The side that doubles can vouch for, or 0. */
static int rounded_side(const double at[3], const sl_exact_plane *plane) {
    double distance = 0, error = 0;
    for (int i = 0; i < 3; i++) {
        distance += plane->rounded[i] * (at[i] - plane->anchor[i]);
        error += fabs(plane->rounded[i]) * COORDINATE_ERROR;
    }
    return (distance > error) - (distance < -error);
}

/* The plane's value at the point, times the point's weight. */
static void weighted_distance(sl_wide *distance, const homogeneous *point,
                              const sl_exact_plane *plane) {
    sl_wide_set(distance, 0);
    for (int i = 0; i < 3; i++) {
        sl_wide offset = point->at[i];
        add_multiple(&offset, &point->weight, -plane->anchor[i]);
        add_multiple(distance, &offset, plane->normal[i]);
    }
}

static int side_of(const sl_exact_plane *planes, const sl_exact_point *point,
                   const sl_exact_plane *plane) {
    int side = rounded_side(point->at, plane);
    if (side != 0)
        return side;
    bool on_lattice = true; /* As far as this plane can tell. */
    for (int i = 0; i < 3; i++)
        on_lattice &= plane->normal[i] == 0 || (point->whole >> i & 1);
    if (on_lattice)
        return sl_exact_vertex_side(
            (int32_t[]){(int32_t)point->at[0], (int32_t)point->at[1], (int32_t)point->at[2]},
            plane);
    homogeneous exact;
    sl_wide distance;
    expand(&exact, planes, point);
    weighted_distance(&distance, &exact, plane);
    return distance.sign;
}

static bool is_defined_by(const sl_exact_point *point, int plane) {
    return point->planes[0] == plane || point->planes[1] == plane || point->planes[2] == plane;
}

int sl_exact_side(const sl_exact_plane *planes, const sl_exact_point *point, int plane) {
    return is_defined_by(point, plane) ? 0 : side_of(planes, point, &planes[plane]);
}

int sl_exact_centroid_side(const sl_exact_plane *planes, const sl_exact_point points[3],
                           const sl_exact_plane *plane) {
    double centroid[3];
    for (int i = 0; i < 3; i++)
        centroid[i] = (points[0].at[i] + points[1].at[i] + points[2].at[i]) / 3;
    int side = rounded_side(centroid, plane);
    if (side != 0)
        return side;

    bool in_front = false, behind = false;
    for (int p = 0; p < 3; p++) {
        side = side_of(planes, &points[p], plane);
        in_front |= side > 0;
        behind |= side < 0;
    }
    if (!in_front || !behind)
        return in_front - behind;

    homogeneous exact[3];
    for (int p = 0; p < 3; p++)
        expand(&exact[p], planes, &points[p]);
    sl_wide sum, distance, other_weights;
    sl_wide_set(&sum, 0);
    for (int p = 0; p < 3; p++) {
        weighted_distance(&distance, &exact[p], plane);
        sl_wide_multiply(&other_weights, &exact[(p + 1) % 3].weight, &exact[(p + 2) % 3].weight);
        sl_wide_add_product(&sum, 1, &distance, &other_weights);
    }
    return sum.sign;
}

int sl_exact_compare(const sl_exact_plane *planes, const sl_exact_point *a,
                     const sl_exact_point *b) {
    homogeneous exact_a, exact_b;
    bool expanded = false;
    for (int i = 0; i < 3; i++) {
        double difference = a->at[i] - b->at[i];
        if (fabs(difference) > COORDINATE_ERROR)
            return difference > 0 ? 1 : -1;
        if ((a->whole & b->whole) >> i & 1)
            continue;
        if (!expanded) {
            if (a->planes[0] >= 0 && is_defined_by(b, a->planes[0]) &&
                is_defined_by(b, a->planes[1]) && is_defined_by(b, a->planes[2]))
                return 0;
            expand(&exact_a, planes, a);
            expand(&exact_b, planes, b);
            expanded = true;
        }
        sl_wide exact;
        sl_wide_multiply(&exact, &exact_a.at[i], &exact_b.weight);
        sl_wide_add_product(&exact, -1, &exact_b.at[i], &exact_a.weight);
        if (exact.sign != 0)
            return exact.sign;
    }
    return 0;
}

int sl_exact_determinant_sign(int64_t a, int64_t b, int64_t c, int64_t d) {
    sl_wide sum, factor;
    sl_wide_set(&sum, 0);
    sl_wide_set(&factor, a);
    add_multiple(&sum, &factor, d);
    sl_wide_set(&factor, b);
    add_multiple(&sum, &factor, -c);
    return sum.sign;
}
