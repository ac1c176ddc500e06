/* Recordings, in any encoding that an editor may leave. */
#include "app/testing/recording.h"

#include "base/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    sl_context *context = sl_context_create(NULL, NULL);
    char *text = sl_text_normalize(context, bytes, &size);
    /* Half of the inputs skip the first line, which few would get past. */
    sl_recording recording = {.cursor = text, .has_magic = size % 2};
    sl_error error;
    for (sl_event event = {0}; text && event.type != SL_EVENT_QUIT;)
        if (sl_recording_next(&recording, &event, &error))
            break;
    sl_context_free(context, text);
    sl_context_destroy(context);
    return 0;
}
