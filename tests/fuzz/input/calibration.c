#include <stdlib.h>

#include "base/text_file.h"
#include "input/calibration/file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    sl_context *context = sl_context_create(NULL, NULL);
    char *text = sl_text_normalize(context, bytes, &size);
    sl_calibration_table table = {0};
    sl_error error = {SL_OK, ""};
    if (sl_calibration_table_parse(context, &table, text, size, &error) && !error.message[0])
        abort();
    for (size_t i = 0; i < table.count; i++)
        if (sl_calibration_check(&table.items[i].calibration, NULL))
            abort();
    SL_ARRAY_FINISH(context, &table);
    sl_context_free(context, text);
    sl_context_destroy(context);
    return 0;
}
