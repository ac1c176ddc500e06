/*
 * Forward differences: at even steps, the n-th difference of a polynomial of degree n is constant,
 * so each new point costs n additions. The adaptive form also halves the step while the differences
 * say that the next chord strays too far, and doubles it again where the curve straightens.
 *
 * The first differences are worked out from derivatives. Subtracting sampled points instead
 * would leave errors that the steps multiply. A piece of high degree is taken in a few runs, over
 * each of which its Taylor series stays tame.
 */
#include <string.h>

#include "pipeline/curves/flatten.h"

#define DEGREES_PER_RUN 6
#define FINEST_STEPS (1 << 22)

typedef struct differences {
    sl_vec4 of_order[SL_MAX_BEZIER_POINTS]; /* The point itself is order 0. */
    int degree;
} differences;

/* The differences at `start`, from the Taylor series there. */
static void start_differences(differences *table, const sl_flattening *piece, double start,
                              double step) {
    table->degree = (int)piece->count - 1;
    memset(table->of_order, 0, piece->count * sizeof *table->of_order);
    /* spread[k] is the k-th difference of i^power at i = 0. */
    double spread[SL_MAX_BEZIER_POINTS + 1] = {1}, scale = 1;
    for (int power = 0; power <= table->degree; power++) {
        sl_vec4 derivative = sl_bezier4_evaluate(piece->control, piece->count, start, power);
        for (int k = 0; k <= power; k++)
            table->of_order[k] =
                sl_vec4_add(table->of_order[k], sl_vec4_scale(derivative, scale * spread[k]));
        scale *= step / (power + 1);
        for (int k = power + 1; k > 0; k--)
            spread[k] = k * (spread[k] + spread[k - 1]);
        spread[0] = 0;
    }
}

static sl_vec4 advance(differences *table) {
    for (int k = 0; k < table->degree; k++)
        table->of_order[k] = sl_vec4_add(table->of_order[k], table->of_order[k + 1]);
    return table->of_order[0];
}

static int count_runs(const sl_flattening *piece) {
    return 1 + (int)(piece->count - 1) / DEGREES_PER_RUN;
}

void sl_flatten_by_differences(const sl_flattening *piece) {
    int runs = count_runs(piece), each = (int)ceil(sl_flattening_steps(piece) / runs);
    int steps = runs * each;
    differences table;
    for (int i = 0; i + 1 < steps; i++) {
        if (i % each == 0)
            start_differences(&table, piece, (double)i / steps, 1.0 / steps);
        sl_flattening_visit(piece, advance(&table), (double)(i + 1) / steps);
    }
}

/* A double step is D (2 + D) in terms of a single one, so order k is multiplied by (2 + D)^k. */
static void double_step(differences *table) {
    sl_vec4 *d = table->of_order;
    for (int first = 1; first <= table->degree; first++)
        for (int k = first; k <= table->degree; k++)
            d[k] = sl_vec4_add(sl_vec4_scale(d[k], 2), k < table->degree ? d[k + 1] : (sl_vec4){0});
}

/* The same operations undone, in reverse order. */
static void halve_step(differences *table) {
    sl_vec4 *d = table->of_order;
    for (int first = table->degree; first >= 1; first--)
        for (int k = table->degree; k >= first; k--)
            d[k] =
                sl_vec4_scale(sl_vec4_sub(d[k], k < table->degree ? d[k + 1] : (sl_vec4){0}), 0.5);
}

/* In Newton's formula, the k-th difference adds at most 1 / 4k of itself within the step. */
static double deviation(const differences *table, const sl_flattening *piece) {
    double sum = 0;
    for (int k = 2; k <= table->degree; k++)
        sum += sl_flattening_shift(piece, table->of_order[k]) / (4 * k);
    return sum;
}

void sl_flatten_by_adaptive_differences(const sl_flattening *piece) {
    int runs = count_runs(piece);
    for (int run = 0; run < runs; run++) {
        /* Differences of order k look k steps ahead, so start with steps that keep that short. */
        int longest = FINEST_STEPS;
        while (longest * (int)(piece->count - 1) > 4 * FINEST_STEPS)
            longest /= 2;
        differences table;
        start_differences(&table, piece, (double)run / runs, (double)longest / FINEST_STEPS / runs);
        for (int at = 0, step = longest; at < FINEST_STEPS;) {
            if (step < longest && at % (2 * step) == 0 &&
                4 * deviation(&table, piece) <= piece->tolerance) {
                double_step(&table);
                step *= 2;
            }
            for (; step > 1 && deviation(&table, piece) > piece->tolerance; step /= 2)
                halve_step(&table);
            at += step;
            sl_vec4 point = advance(&table);
            if (at < FINEST_STEPS || run + 1 < runs)
                sl_flattening_visit(piece, point, (run + (double)at / FINEST_STEPS) / runs);
        }
    }
}
