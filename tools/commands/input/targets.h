/* The measuring of `calibrate`: targets, taps, and the rejection of bad ones. It draws nothing. */
#ifndef TOOLS_COMMANDS_INPUT_TARGETS_H
#define TOOLS_COMMANDS_INPUT_TARGETS_H

#include <scanlight/calibration.h>

#define TARGET_COUNT 5

/* Positions are canvas pixels. */
struct targets {
    sl_vec2 places[TARGET_COUNT], taps[TARGET_COUNT];
    bool hit[TARGET_COUNT];
    int current; /* TARGET_COUNT once all agree. */
    double diagonal;
    sl_vec2 samples[64]; /* Of the press that is going on. */
    int sample_count;
    bool tapped; /* The last tap was taken, for `last_target`. */
    int last_target;
    const char *complaint; /* Why the last tap was rejected; or NULL. */
};

void targets_start(struct targets *targets, int width, int height);

/* Takes a pointer event of the uncalibrated device, and says whether it ended a tap. */
bool targets_see(struct targets *targets, const sl_event *event);

#endif
