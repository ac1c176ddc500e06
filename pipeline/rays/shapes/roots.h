/* Where polynomials change sign. Roots come in ascending order; one that only touches is none. */
#ifndef SL_PIPELINE_RAYS_ROOTS_H
#define SL_PIPELINE_RAYS_ROOTS_H

enum {
    SL_MAX_ROOTS = 6
};

/* a t^2 + 2 b t + c. */
typedef struct sl_quadratic {
    double a, b, c;
} sl_quadratic;

int sl_quadratic_roots(sl_quadratic q, double roots[2]);

/* `terms[i]` multiplies t^i, and `degree` is from 2 to SL_MAX_ROOTS. */
double sl_polynomial_value(const double *terms, int degree, double t);
int sl_polynomial_roots(const double *terms, int degree, double low, double high, double *roots);

#endif
