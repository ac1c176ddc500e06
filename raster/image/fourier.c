/*
 * The fast Fourier transform. A length that is a power of two is halved again and again, after
 * Cooley and Tukey. Bluestein's chirp turns any other length into a convolution, which transforms
 * of a longer power of two can do. In 2D, the rows are transformed and then the columns.
 */
#include <scanlight/fourier.h>

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"

struct plan {
    size_t count, padded;
    sl_complex *turns;            /* exp(-2 pi i k / padded), for half a turn. */
    sl_complex *line;             /* The values being transformed. */
    sl_complex *chirp, *response; /* NULL if `count` is a power of two. */
};

double sl_complex_amplitude(sl_complex value) {
    return hypot(value.real, value.imaginary);
}

double sl_complex_phase(sl_complex value) {
    return atan2(value.imaginary, value.real);
}

static sl_complex times(sl_complex a, sl_complex b) {
    return (sl_complex){a.real * b.real - a.imaginary * b.imaginary,
                        a.real * b.imaginary + a.imaginary * b.real};
}

static sl_complex conjugate(sl_complex value, double scale) {
    return (sl_complex){value.real * scale, -value.imaginary * scale};
}

static sl_complex turned_back(double half_turns) {
    return (sl_complex){cos(M_PI * half_turns), -sin(M_PI * half_turns)};
}

static void cooley_tukey(const struct plan *plan, sl_complex *values) {
    size_t count = plan->padded;
    for (size_t i = 1, mirrored = 0; i < count; i++) {
        size_t bit = count / 2;
        for (; mirrored & bit; bit /= 2)
            mirrored ^= bit;
        mirrored |= bit;
        if (i < mirrored)
            SL_SWAP(values[i], values[mirrored]);
    }
    for (size_t half = 1, step = count / 2; half < count; half *= 2, step /= 2) {
        for (sl_complex *pair = values; pair < values + count; pair += 2 * half) {
            for (size_t k = 0; k < half; k++) {
                sl_complex even = pair[k], odd = times(pair[half + k], plan->turns[k * step]);
                pair[k] = (sl_complex){even.real + odd.real, even.imaginary + odd.imaginary};
                pair[half + k] = (sl_complex){even.real - odd.real, even.imaginary - odd.imaginary};
            }
        }
    }
}

/* Conjugating before and after a forward transform makes it an inverse one. */
static void bluestein(const struct plan *plan, sl_complex *values) {
    for (size_t i = 0; i < plan->padded; i++)
        values[i] = i < plan->count ? times(values[i], plan->chirp[i]) : (sl_complex){0};
    cooley_tukey(plan, values);
    for (size_t i = 0; i < plan->padded; i++)
        values[i] = conjugate(times(values[i], plan->response[i]), 1);
    cooley_tukey(plan, values);
    for (size_t i = 0; i < plan->count; i++)
        values[i] = times(conjugate(values[i], 1 / (double)plan->padded), plan->chirp[i]);
}

static bool make_plan(sl_arena *arena, size_t count, struct plan *plan) {
    bool direct = !(count & (count - 1));
    size_t padded = 1;
    while (padded < (direct ? count : 2 * count - 1))
        padded *= 2;
    sl_complex *memory = sl_arena_allocate(
        arena, padded / 2 + padded + (direct ? 0 : count + padded), sizeof *memory);
    if (!memory)
        return false;
    *plan = (struct plan){count, padded, memory, memory + padded / 2};
    for (size_t k = 0; k < padded / 2; k++)
        plan->turns[k] = turned_back(2 * (double)k / (double)padded);
    if (direct)
        return true;

    plan->chirp = plan->line + padded;
    plan->response = memset(plan->chirp + count, 0, padded * sizeof *memory);
    for (size_t k = 0; k < count; k++) {
        plan->chirp[k] = turned_back((double)((uint64_t)k * k % (2 * count)) / (double)count);
        plan->response[k] = plan->response[(padded - k) % padded] = conjugate(plan->chirp[k], 1);
    }
    cooley_tukey(plan, plan->response);
    return true;
}

static void transform_line(const struct plan *plan, sl_complex *values, size_t stride) {
    for (size_t i = 0; i < plan->count; i++)
        plan->line[i] = values[i * stride];
    (plan->chirp ? bluestein : cooley_tukey)(plan, plan->line);
    for (size_t i = 0; i < plan->count; i++)
        values[i * stride] = plan->line[i];
}

static sl_status transform(sl_context *context, sl_complex *values, int width, int height,
                           bool inverse, sl_error *error) {
    if (width < 1 || height < 1 || (int64_t)width * height > SL_MAX_FOURIER_SIZE)
        return sl_error_set(error, width < 1 || height < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "cannot transform %d by %d values; use 1 to %d in all", width, height,
                            SL_MAX_FOURIER_SIZE);
    size_t count = (size_t)width * (size_t)height;
    sl_arena arena = {.context = context};
    struct plan rows, columns;
    bool ready =
        make_plan(&arena, (size_t)width, &rows) && make_plan(&arena, (size_t)height, &columns);
    if (ready) {
        for (size_t i = 0; inverse && i < count; i++)
            values[i] = conjugate(values[i], 1);
        for (int y = 0; y < height; y++)
            transform_line(&rows, values + y * width, 1);
        for (int x = 0; height > 1 && x < width; x++)
            transform_line(&columns, values + x, (size_t)width);
        for (size_t i = 0; inverse && i < count; i++)
            values[i] = conjugate(values[i], 1 / (double)count);
    }
    sl_arena_finish(&arena);
    return ready ? SL_OK : sl_error_no_memory(error);
}

sl_status sl_fourier_forward(sl_context *context, sl_complex *values, int width, int height,
                             sl_error *error) {
    return transform(context, values, width, height, false, error);
}

sl_status sl_fourier_inverse(sl_context *context, sl_complex *values, int width, int height,
                             sl_error *error) {
    return transform(context, values, width, height, true, error);
}
