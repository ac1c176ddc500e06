/*
 * Between two roots of its derivative a polynomial only rises or only falls, so it has at most one
 * root there, which cannot escape a bracket. The closed formulas for cubics and quartics are
 * shorter, but lose all their digits on rays that graze a torus.
 */
#include "pipeline/rays/shapes/roots.h"

#include <math.h>
#include <stdbool.h>

#include "base/numeric.h"

int sl_quadratic_roots(sl_quadratic q, double roots[2]) {
    double discriminant = q.b * q.b - q.a * q.c;
    if (!(discriminant > 0))
        return 0;
    /* This sum never cancels, and both roots follow from it. */
    double sum = -(q.b + copysign(sqrt(discriminant), q.b));
    roots[0] = q.c / sum;
    if (q.a == 0)
        return 1;
    roots[1] = sum / q.a;
    if (roots[0] > roots[1])
        SL_SWAP(roots[0], roots[1]);
    return 2;
}

double sl_polynomial_value(const double *terms, int degree, double t) {
    double value = terms[degree];
    while (degree--)
        value = value * t + terms[degree];
    return value;
}

/* Newton's method, with a halving of the bracket whenever a step would leave it. */
static double close_in(const double *terms, const double *slope, int degree, double low,
                       double high, bool rising) {
    double t = (low + high) / 2, tolerance = 1e-15 * (fabs(low) + fabs(high));
    for (int i = 0; i < 64 && high - low > tolerance; i++) {
        double value = sl_polynomial_value(terms, degree, t);
        *((value < 0) == rising ? &low : &high) = t;
        double next = t - value / sl_polynomial_value(slope, degree - 1, t);
        if (fabs(next - t) <= tolerance)
            break;
        t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
}

int sl_polynomial_roots(const double *terms, int degree, double low, double high, double *roots) {
    double slope[SL_MAX_ROOTS] = {0}, turns[SL_MAX_ROOTS] = {0};
    int count = 0;
    if (degree == 2) {
        int found = sl_quadratic_roots((sl_quadratic){terms[2], terms[1] / 2, terms[0]}, turns);
        for (int i = 0; i < found; i++)
            if (turns[i] > low && turns[i] < high)
                roots[count++] = turns[i];
        return count;
    }
    for (int i = 1; i <= degree; i++)
        slope[i - 1] = i * terms[i];
    int turn_count = sl_polynomial_roots(slope, degree - 1, low, high, turns);
    bool negative = sl_polynomial_value(terms, degree, low) < 0;
    for (int i = 0; i <= turn_count; i++) {
        double end = i < turn_count ? turns[i] : high;
        if ((sl_polynomial_value(terms, degree, end) < 0) != negative) {
            roots[count++] = close_in(terms, slope, degree, low, end, negative);
            negative = !negative;
        }
        low = end;
    }
    return count;
}
