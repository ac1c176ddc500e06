/*
 * Exact orientation tests. Each is a determinant, first computed in plain floating point along with
 * a bound on its rounding error. Only when the bound leaves the sign in doubt is it computed again
 * as an expansion: a sum of doubles whose bits do not overlap, in which nothing is ever rounded.
 */
#include "pipeline/math/predicates.h"

#include <float.h>

#include <scanlight/linear.h>

#include "base/numeric.h"

/* Below this a product may have lost bits to underflow, and the error bounds do not hold. */
#define SMALLEST_TRUSTED 1e-280

/* Terms grow in magnitude, so the last has the sign of the sum. Each addition makes at most one
 * more, and a 3D test adds 24 products of four parts each. */
typedef struct expansion {
    double terms[96];
    int count;
} expansion;

/* What rounding dropped from `sum`, which is a + b. */
static double addition_error(double a, double b, double sum) {
    double b_part = sum - a;
    return (a - (sum - b_part)) + (b - b_part);
}

static void add(expansion *total, double value) {
    if (value == 0)
        return;
    int kept = 0;
    for (int i = 0; i < total->count; i++) {
        double sum = value + total->terms[i];
        double dropped = addition_error(value, total->terms[i], sum);
        if (dropped != 0)
            total->terms[kept++] = dropped;
        value = sum;
    }
    if (value != 0)
        total->terms[kept++] = value;
    total->count = kept;
}

static void add_product(expansion *total, double a, double b) {
    double product = a * b;
    add(total, fma(a, b, -product));
    add(total, product);
}

static void add_triple_product(expansion *total, double a, double b, double c) {
    double product = a * b;
    add_product(total, fma(a, b, -product), c);
    add_product(total, product, c);
}

static int sign_of(const expansion *total) {
    return total->count == 0 ? 0 : total->terms[total->count - 1] > 0 ? 1 : -1;
}

/* Scales the values by a power of two if their products could overflow or underflow. False if one
 * is not finite. */
static bool bring_into_range(double *values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            return false;
        largest = SL_MAX(largest, fabs(values[i]));
    }
    if (largest > 0x1p300 || (largest > 0 && largest < 0x1p-4)) {
        int shift = -ilogb(largest);
        for (int i = 0; i < count; i++)
            values[i] = scalbn(values[i], shift);
    }
    return true;
}

static int orient2d_exactly(sl_vec2 a, sl_vec2 b, sl_vec2 c) {
    double p[] = {a.x, a.y, b.x, b.y, c.x, c.y};
    if (!bring_into_range(p, 6))
        return 0;
    expansion total;
    total.count = 0;
    for (int i = 0; i < 6; i += 2) {
        int next = (i + 2) % 6;
        add_product(&total, p[i], p[next + 1]);
        add_product(&total, -p[i + 1], p[next]);
    }
    return sign_of(&total);
}

int sl_orient2d(sl_vec2 a, sl_vec2 b, sl_vec2 c) {
    sl_vec2 u = sl_vec2_sub(b, a), v = sl_vec2_sub(c, a);
    double left = u.x * v.y, right = u.y * v.x, determinant = left - right;
    double doubt = 0x1p-51 * (fabs(left) + fabs(right)) + SMALLEST_TRUSTED;
    if (fabs(determinant) > doubt)
        return determinant > 0 ? 1 : -1;
    /* A difference is zero only when it is exactly so: the usual case of level or upright lines. */
    if ((u.x == 0 || v.y == 0) && (u.y == 0 || v.x == 0))
        return 0;
    return orient2d_exactly(a, b, c);
}

static void add_determinant(expansion *total, double sign, const double *a, const double *b,
                            const double *c) {
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        add_triple_product(total, sign * a[i], b[j], c[k]);
        add_triple_product(total, -sign * a[i], b[k], c[j]);
    }
}

/* The determinant of four points, rounded only at the end. */
static double exact_determinant(const double p[12]) {
    double from_a[9];
    bool differences_are_exact = true;
    for (int i = 0; i < 9; i++) {
        from_a[i] = p[i + 3] - p[i % 3];
        differences_are_exact &= addition_error(p[i + 3], -p[i % 3], from_a[i]) == 0;
    }
    expansion total;
    total.count = 0;
    if (differences_are_exact) {
        add_determinant(&total, 1, from_a, from_a + 3, from_a + 6);
    } else {
        add_determinant(&total, 1, p + 3, p + 6, p + 9);
        add_determinant(&total, -1, p, p + 6, p + 9);
        add_determinant(&total, 1, p, p + 3, p + 9);
        add_determinant(&total, -1, p, p + 3, p + 6);
    }
    double sum = 0;
    for (int i = 0; i < total.count; i++)
        sum += total.terms[i];
    /* Rounding the sum must not lose its sign. */
    return sum * sign_of(&total) > 0 ? sum : sign_of(&total) * DBL_MIN;
}

static int orient3d_exactly(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d) {
    double p[] = {a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, d.x, d.y, d.z};
    double determinant = bring_into_range(p, 12) ? exact_determinant(p) : 0;
    return (determinant > 0) - (determinant < 0);
}

/* What the rounding error of u x v . w is proportional to. */
static inline double magnitude_of(sl_vec3 u, sl_vec3 v, sl_vec3 w) {
    return (fabs(u.y * v.z) + fabs(u.z * v.y)) * fabs(w.x) +
           (fabs(u.z * v.x) + fabs(u.x * v.z)) * fabs(w.y) +
           (fabs(u.x * v.y) + fabs(u.y * v.x)) * fabs(w.z);
}

double sl_orient3d_value(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d) {
    sl_vec3 u = sl_vec3_sub(b, a), v = sl_vec3_sub(c, a), w = sl_vec3_sub(d, a);
    double determinant = sl_vec3_dot(sl_vec3_cross(u, v), w);
    if (fabs(determinant) > 0x1p-19 * magnitude_of(u, v, w))
        return determinant;
    return exact_determinant(
        (double[]){a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, d.x, d.y, d.z});
}

int sl_orient3d(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d) {
    sl_vec3 u = sl_vec3_sub(b, a), v = sl_vec3_sub(c, a), w = sl_vec3_sub(d, a);
    double determinant = sl_vec3_dot(sl_vec3_cross(u, v), w);
    if (fabs(determinant) > 0x1p-49 * magnitude_of(u, v, w) + SMALLEST_TRUSTED)
        return determinant > 0 ? 1 : -1;
    if ((u.x == 0 && v.x == 0 && w.x == 0) || (u.y == 0 && v.y == 0 && w.y == 0) ||
        (u.z == 0 && v.z == 0 && w.z == 0))
        return 0;
    return orient3d_exactly(a, b, c, d);
}
