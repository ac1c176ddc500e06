/* DRM's four-character codes for pixel formats. This needs no libdrm. */
#ifndef SL_KERNEL_IO_DRM_FOURCC_H
#define SL_KERNEL_IO_DRM_FOURCC_H

#include <scanlight/format.h>

/* Each gives 0 for a format that the other side lacks. */
sl_format sl_format_from_fourcc(uint32_t fourcc);
uint32_t sl_format_to_fourcc(sl_format format);

/* Format number `index` among those that have a code, the best for a screen first; then 0. */
sl_format sl_fourcc_format_at(size_t index);

#endif
