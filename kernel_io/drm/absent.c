/* The DRM back end of a build without libdrm: it says what is missing. */
#include "base/error.h"
#include "kernel_io/backend.h"

static sl_screen *refuse(sl_context *context, const sl_screen_request *request, sl_error *error) {
    (void)context, (void)request;
    sl_error_no_feature(error, "a DRM display", "drm");
    return NULL;
}

static bool list_problem(sl_context *context, sl_display_list *list) {
    sl_error reason;
    refuse(context, NULL, &reason);
    return sl_display_list_add(
        list,
        &(sl_display_entry){.kind = SL_DISPLAY_DRM, .name = "drm", .problem = reason.message});
}

const sl_backend sl_drm_backend = {.kind = SL_DISPLAY_DRM, .open = refuse, .list = list_problem};
