/* Stands in for DRM in a build without libdrm. */
#include "kernel_io/capture/readers.h"

sl_status sl_capture_read_drm(sl_capture *capture, const char *address, sl_scanout *scanout,
                              sl_error *error) {
    (void)capture;
    (void)address;
    (void)scanout;
    return sl_error_set(error, SL_ERROR_NOT_FOUND,
                        "this build cannot read cards; rebuild with -Ddrm=enabled");
}
