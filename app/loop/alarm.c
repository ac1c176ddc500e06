/*
 * Waking the loop when something is due. A virtual clock jumps to that time at once, unless the
 * program listens to the world outside: then the wait takes real time too, to give the world its
 * chance.
 */
#include <sys/timerfd.h>

#include "app/loop/app.h"
#include "base/context.h"
#include "base/numeric.h"

static void ring_at(sl_app_alarm *alarm, sl_time when) {
    if (when == SL_FOREVER && !alarm->is_set)
        return;
    alarm->is_set = when != SL_FOREVER;
    struct itimerspec setting = {0};
    if (alarm->is_set) {
        when = SL_CLAMP(when, 1, INT32_MAX * SL_SECOND);
        setting.it_value.tv_sec = (time_t)(when / SL_SECOND);
        setting.it_value.tv_nsec = (long)(when % SL_SECOND);
    }
    timerfd_settime(alarm->descriptor, TFD_TIMER_ABSTIME, &setting, NULL);
}

void sl_app_set_alarm(sl_app *app, sl_time due) {
    sl_app_alarm *alarm = &app->alarm;
    sl_time now = sl_app_now(app), real_now = sl_monotonic_now();
    bool is_virtual = sl_context_clock_is_virtual(app->context);
    if (due <= now) {
        /* Leaves a wait for a later virtual time running, so that a busy pipe starves no timer. */
        ring_at(alarm, real_now);
        return;
    }
    bool jumps = is_virtual && !app->control && !app->watches.count;
    /* A program that only looks in between pieces of work is not asleep: give it one refresh. */
    if (jumps && !app->is_waiting && due != SL_FOREVER)
        due = SL_MIN(due, sl_time_after(now, sl_display_timing(sl_app_display(app))->period));
    if (due == SL_FOREVER || (is_virtual && app->turns_allowed == 0))
        alarm->rings_at = SL_FOREVER;
    else if (jumps)
        alarm->rings_at = real_now;
    else if (!is_virtual || due != alarm->due || now != alarm->set_at ||
             alarm->rings_at == SL_FOREVER)
        alarm->rings_at = sl_time_after(real_now, due - now);
    alarm->due = due;
    alarm->set_at = now;
    bool paced_frame = app->frame_real_due > real_now;
    ring_at(alarm, paced_frame ? SL_MIN(alarm->rings_at, app->frame_real_due) : alarm->rings_at);
}

void sl_app_check_alarm(sl_app *app) {
    sl_app_alarm *alarm = &app->alarm;
    bool slept = sl_context_clock_is_virtual(app->context) && alarm->due != SL_FOREVER &&
                 alarm->due > alarm->set_at && alarm->set_at == sl_app_now(app);
    if (slept && sl_monotonic_now() >= alarm->rings_at && !app->wake_asked)
        sl_context_set_virtual_time(app->context, alarm->due);
}
