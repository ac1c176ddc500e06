/* Stands in for uinput in a build without libevdev. */
#include "base/error.h"
#include "tools/commands/testing/send/plan.h"

sl_status send_to_kernel(const struct plan *plan, sl_error *error) {
    (void)plan;
    return sl_error_no_feature(error, "sending input through the kernel", "evdev");
}

bool somebody_reads_devices(void) {
    return true;
}
