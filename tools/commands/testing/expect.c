/* scanlight expect */
#include <poll.h>

#include "base/context.h"
#include "base/error.h"
#include "config.h"
#include "tools/commands/testing/comparison.h"
#include "tools/commands/testing/source.h"

enum {
    POLL_MS = 20
};
#define DEFAULT_OUTPUT (SL_HAVE_PNG ? "scanlight-seen.png" : "scanlight-seen.ppm")

struct wait {
    struct source source;
    struct comparison comparison;
    sl_surface *wanted; /* NULL if any picture will do. */
    sl_time still_for;
    sl_surface *seen;
    sl_surface *steady; /* The picture as it was when it last changed. */
    sl_time changed_at;
    sl_comparison result; /* Of `seen` and `wanted`. */
};

/* With --region, the picture may show just that, or the whole screen. */
static sl_status fit_wanted_to_region(struct wait *wait, sl_error *error) {
    const struct source *source = &wait->source;
    if (!wait->wanted || sl_surface_width(wait->wanted) != source->screen_width ||
        sl_surface_height(wait->wanted) != source->screen_height)
        return SL_OK;
    wait->wanted = source_cut(source, wait->wanted, error);
    return wait->wanted ? SL_OK : error->status;
}

static bool agree(const struct wait *wait, const sl_surface *a, const sl_surface *b,
                  sl_comparison *result) {
    return sl_surface_compare(a, b, &wait->comparison.options, result, NULL) == SL_OK &&
           result->matches;
}

/* Takes over `picture`, and says whether the wait is over. */
static bool judge(struct wait *wait, sl_surface *picture) {
    if (wait->seen != wait->steady)
        sl_surface_destroy(wait->seen);
    wait->seen = picture;
    sl_comparison change;
    if (!wait->steady || !wait->still_for || !agree(wait, picture, wait->steady, &change)) {
        sl_surface_destroy(wait->steady);
        wait->steady = picture;
        wait->changed_at = sl_monotonic_now();
    }
    bool matches = !wait->wanted || agree(wait, picture, wait->wanted, &wait->result);
    return matches && sl_monotonic_now() - wait->changed_at >= wait->still_for;
}

static sl_status watch(struct wait *wait, sl_time deadline, sl_error *error) {
    for (;; poll(NULL, 0, POLL_MS)) {
        sl_surface *picture = source_take(&wait->source, error);
        /* Between two programs, or in the middle of a frame, there is no picture for a moment. */
        if (!picture && error->status != SL_ERROR_STATE)
            return error->status;
        if (picture && fit_wanted_to_region(wait, error)) {
            sl_surface_destroy(picture);
            return error->status;
        }
        if (picture && judge(wait, picture))
            return SL_OK;
        if (sl_monotonic_now() >= deadline)
            return error->status = SL_ERROR_TIMEOUT;
    }
}

static sl_status report_timeout(const struct invocation *call, const struct wait *wait,
                                sl_error *error) {
    const char *path = option_text(call, "output") ? option_text(call, "output") : DEFAULT_OUTPUT;
    if (save_picture(wait->seen, path, error) ||
        (wait->wanted && comparison_save_diff(&wait->comparison, wait->seen, wait->wanted, error)))
        return error->status;
    if (!wait->wanted || wait->result.matches)
        return sl_error_set(error, SL_ERROR_TIMEOUT,
                            "the screen kept changing; what it showed last is in %s", path);
    return sl_error_set(error, SL_ERROR_TIMEOUT,
                        "the screen did not come to match %s: %s; what it showed is in %s",
                        call->arguments[0],
                        comparison_describe(&wait->result, wait->seen, wait->wanted).text, path);
}

static sl_status prepare(const struct invocation *call, struct wait *wait, sl_error *error) {
    const char *output = option_text(call, "output");
    if (!call->argument_count && !option_text(call, "still"))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is nothing to wait for; give a picture, or --still SECONDS");
    if (comparison_read(call, &wait->comparison, error) ||
        option_seconds(call, "still", &wait->still_for, error) ||
        (output && check_picture_path(output, error)))
        return error->status;
    if (call->argument_count)
        wait->wanted = load_picture(call->context, call->arguments[0], error);
    return wait->wanted || !call->argument_count ? SL_OK : error->status;
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct wait wait = {0};
    sl_status status = prepare(call, &wait, error);
    if (status)
        return status;
    sl_time start = sl_monotonic_now();
    status = source_open(&wait.source, call, error);
    /* --ignore is in pixels of the screen, and the pictures start at the region's corner. */
    for (size_t i = 0; i < wait.comparison.options.ignored_count; i++) {
        wait.comparison.ignored[i].x -= wait.source.region.x;
        wait.comparison.ignored[i].y -= wait.source.region.y;
    }
    if (!status)
        status = watch(&wait, sl_time_after(start, wait.source.timeout), error);
    source_close(&wait.source);

    if (status == SL_ERROR_TIMEOUT && wait.seen)
        status = report_timeout(call, &wait, error);
    else if (status == SL_OK && option_text(call, "output"))
        status = save_picture(wait.seen, option_text(call, "output"), error);
    if (wait.seen != wait.steady)
        sl_surface_destroy(wait.seen);
    sl_surface_destroy(wait.steady);
    sl_surface_destroy(wait.wanted);
    return status;
}

const struct command command_expect = {
    .name = "expect",
    .usage = "[PICTURE]",
    .summary = "Wait until the screen matches a picture, or stops changing",
    .options =
        (const struct command_option[]){
            {"still", "SECONDS", "Wait until nothing has changed for this long"},
            {"output", "FILE",
             "Save what was seen last; after a time-out, by default scanlight-seen.png"},
            SOURCE_OPTIONS,
            COMPARISON_OPTIONS,
            {0}},
    .most_arguments = 1,
    .run = run,
};
