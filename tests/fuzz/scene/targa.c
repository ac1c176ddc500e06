/* Targa textures. */
#include "pipeline/scene/import/targa.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    sl_context *context = sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), NULL);
    sl_surface_destroy(sl_targa_decode(context, bytes, size, NULL));
    sl_context_destroy(context);
    return 0;
}
