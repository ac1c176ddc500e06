/* Whatever parses is written as a line that parses, and is then written the same way again. */
#include <stdlib.h>
#include <string.h>

#include <scanlight/event.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = strndup((const char *)bytes, size);
    char first[SL_EVENT_LINE_SIZE], second[SL_EVENT_LINE_SIZE];
    sl_event event, copy;
    sl_error error;
    if (sl_event_parse(text, &event, &error) == SL_OK &&
        (sl_event_parse(sl_event_format(&event, first), &copy, &error) ||
         strcmp(first, sl_event_format(&copy, second)) != 0))
        abort();
    free(text);
    return 0;
}
