#include "tools/commands/view/model/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/context.h"

/* On a terminal each message replaces the one before. */
static void say(struct progress *progress, const char *name, const char *text, bool last) {
    bool stays = !last && isatty(STDERR_FILENO);
    fprintf(stderr, "%s%s: %s%s", progress->line_open ? "\r\033[K" : "", name, text,
            stays ? "" : "\n");
    progress->line_open = stays;
}

static void format_duration(char *text, size_t size, double seconds) {
    long whole = (long)fmin(ceil(seconds), 1e9);
    if (whole < 60)
        snprintf(text, size, "%ld s", whole);
    else if (whole < 3600)
        snprintf(text, size, "%ld min %ld s", whole / 60, whole % 60);
    else
        snprintf(text, size, "%ld h %ld min", whole / 3600, whole / 60 % 60);
}

/* It goes by the real clock even where the loop's is virtual, since that is what the user waits by.
 */
void progress_tell(struct progress *progress, const char *name, double share) {
    sl_time now = sl_monotonic_now();
    char duration[48], text[96];
    if (share >= 1) {
        format_duration(duration, sizeof duration, (double)(now - progress->started) / SL_SECOND);
        snprintf(text, sizeof text, "100%%, done in %s", duration);
        if (progress->told)
            say(progress, name, text, true);
        *progress = (struct progress){0};
        return;
    }
    if (!progress->started || share < progress->share || share == 0) {
        progress->started = now;
        progress->first_share = share;
    }
    progress->share = share;
    sl_time interval = progress->line_open ? SL_SECOND / 4 : 2 * SL_SECOND;
    if (share == progress->first_share || (progress->told && now - progress->told < interval))
        return;
    double spent = (double)(now - progress->started) / SL_SECOND;
    format_duration(duration, sizeof duration,
                    spent * (1 - share) / (share - progress->first_share));
    snprintf(text, sizeof text, "%d%%, about %s left", (int)(100 * share), duration);
    say(progress, name, text, false);
    progress->told = now;
}

void progress_stop(struct progress *progress, const char *name) {
    char text[96];
    snprintf(text, sizeof text, "stopped at %d%%; the picture so far is kept",
             (int)(100 * progress->share));
    if (progress->started)
        say(progress, name, text, true);
    *progress = (struct progress){0};
}
