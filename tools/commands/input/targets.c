/*
 * Three taps fix an affine map, so five leave room to catch a bad one: it is the tap without which
 * the other four agree. That needs no three targets in a line, so the fifth is off the center.
 */
#include "tools/commands/input/targets.h"

#include "base/numeric.h"

/* Shares of the screen's diagonal. */
#define WORST_FIT 0.01
#define LONGEST_SLIDE 0.02
#define NEAREST_TAPS 0.03

void targets_start(struct targets *targets, int width, int height) {
    static const sl_vec2 shares[TARGET_COUNT] = {
        {0.1, 0.1}, {0.9, 0.1}, {0.9, 0.9}, {0.1, 0.9}, {0.5, 0.3}};
    *targets = (struct targets){.diagonal = hypot(width, height)};
    for (int i = 0; i < TARGET_COUNT; i++)
        targets->places[i] =
            sl_vec2_make(floor(shares[i].x * width) + 0.5, floor(shares[i].y * height) + 0.5);
}

/* The worst error of a fit that leaves out tap `skipped`, or none for -1. */
static double misfit(const struct targets *targets, int skipped) {
    sl_vec2 taps[TARGET_COUNT], places[TARGET_COUNT];
    size_t count = 0;
    for (int i = 0; i < TARGET_COUNT; i++) {
        taps[count] = targets->taps[i];
        places[count] = targets->places[i];
        count += i != skipped;
    }
    sl_affine matrix;
    double worst;
    return sl_calibration_fit(taps, places, count, &matrix, &worst, NULL) ? INFINITY : worst;
}

static void judge_all(struct targets *targets) {
    double allowed = WORST_FIT * targets->diagonal;
    if (misfit(targets, -1) <= allowed)
        return;
    int culprit = 0;
    for (int i = 1; i < TARGET_COUNT; i++)
        culprit = misfit(targets, i) < misfit(targets, culprit) ? i : culprit;
    bool alone = misfit(targets, culprit) <= allowed;
    for (int i = 0; i < TARGET_COUNT; i++)
        targets->hit[i] = alone && i != culprit;
    targets->complaint = alone ? "One tap missed its target. Tap this one again."
                               : "The taps do not agree. Start again.";
}

/* The sample nearest to all others: a resistive screen's wild first and last ones do not count. */
static sl_vec2 find_center(const struct targets *targets, double *spread) {
    sl_vec2 best = targets->samples[0];
    double least = INFINITY;
    for (int i = 0; i < targets->sample_count; i++) {
        double sum = 0;
        for (int j = 0; j < targets->sample_count; j++)
            sum += sl_vec2_distance(targets->samples[i], targets->samples[j]);
        best = sum < least ? targets->samples[i] : best;
        least = fmin(least, sum);
    }
    int strays = 0;
    for (int i = 0; i < targets->sample_count; i++)
        strays += sl_vec2_distance(best, targets->samples[i]) > LONGEST_SLIDE * targets->diagonal;
    *spread = (double)strays / targets->sample_count;
    return best;
}

static void judge_tap(struct targets *targets) {
    double spread;
    sl_vec2 tap = find_center(targets, &spread);
    targets->complaint = spread > 0.4 ? "That tap slid. Hold still, and tap again." : NULL;
    /* Only a bounce on the last target: an earlier tap that is near may itself be the bad one. */
    if (targets->tapped &&
        sl_vec2_distance(tap, targets->taps[targets->last_target]) <
            NEAREST_TAPS * targets->diagonal &&
        targets->current != targets->last_target)
        targets->complaint = "That was the last target again. Tap this one.";
    targets->tapped = !targets->complaint;
    if (targets->complaint)
        return;
    targets->taps[targets->current] = tap;
    targets->last_target = targets->current;
    targets->hit[targets->current] = true;
    while (targets->current < TARGET_COUNT && targets->hit[targets->current])
        targets->current++;
    if (targets->current < TARGET_COUNT)
        return;
    judge_all(targets);
    for (targets->current = 0; targets->current < TARGET_COUNT && targets->hit[targets->current];)
        targets->current++;
}

bool targets_see(struct targets *targets, const sl_event *event) {
    const sl_pointer_event *pointer = &event->pointer;
    bool left = pointer->button == SL_BUTTON_LEFT;
    bool presses = event->type == SL_EVENT_POINTER_DOWN && left;
    if (presses)
        targets->sample_count = 0;
    if (presses || (event->type == SL_EVENT_POINTER_MOVE && targets->sample_count > 0)) {
        targets->sample_count += targets->sample_count < (int)SL_COUNT(targets->samples);
        targets->samples[targets->sample_count - 1] = pointer->position;
    }
    if (event->type != SL_EVENT_POINTER_UP || !left || targets->sample_count == 0)
        return false;
    if (!pointer->canceled)
        judge_tap(targets);
    targets->sample_count = 0;
    return !pointer->canceled;
}
