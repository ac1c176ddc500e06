/* Properties have numbers that differ from card to card, so they are found by name. */
#include <string.h>

#include "kernel_io/drm/drm.h"

int sl_read_properties(const sl_card *card, uint32_t object, uint32_t type,
                       const char *const *names, uint32_t *ids, uint64_t *values) {
    for (size_t i = 0; ids && names[i]; i++)
        ids[i] = 0;
    drmModeObjectProperties *all = drmModeObjectGetProperties(card->descriptor, object, type);
    if (!all)
        return sl_drm_code(-1);
    int code = 0;
    for (uint32_t at = 0; !code && at < all->count_props; at++) {
        struct drm_mode_get_property property = {.prop_id = all->props[at]};
        code = sl_drm_code(drmIoctl(card->descriptor, DRM_IOCTL_MODE_GETPROPERTY, &property));
        for (size_t i = 0; !code && names[i]; i++) {
            if (strncmp(names[i], property.name, sizeof property.name) != 0)
                continue;
            if (ids)
                ids[i] = all->props[at];
            if (values)
                values[i] = all->prop_values[at];
        }
    }
    drmModeFreeObjectProperties(all);
    return code;
}
