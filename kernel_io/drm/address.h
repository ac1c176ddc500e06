/* The "CARD:CONNECTOR" of a DRM display's name. Either part may be missing. This needs no libdrm.
 */
#ifndef SL_KERNEL_IO_DRM_ADDRESS_H
#define SL_KERNEL_IO_DRM_ADDRESS_H

#include "kernel_io/backend.h"

#define SL_CONNECTOR_NAME_SIZE 32

typedef struct sl_drm_address {
    char card[SL_SCREEN_NAME_SIZE]; /* As written. */
    char
        path[SL_SCREEN_NAME_SIZE + 32]; /* Empty if `card` is too, or is a driver or bus address. */
    char connector[SL_SCREEN_NAME_SIZE];
} sl_drm_address;

void sl_drm_address_parse(const char *text, sl_drm_address *address);

/* The kernel's name for a connector, such as "HDMI-A-1". */
void sl_connector_name(uint32_t type, uint32_t number, char name[SL_CONNECTOR_NAME_SIZE]);

#endif
