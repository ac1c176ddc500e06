/* CSS colors. What parses must print as text that parses to the same. */
#include <stdlib.h>
#include <string.h>

#include <scanlight/color.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = strndup((const char *)bytes, size), printed[SL_COLOR_TEXT_SIZE];
    sl_color color, again;
    if (text && sl_color_parse(text, &color, &(sl_error){SL_OK}) == SL_OK &&
        (sl_color_parse(sl_color_format(color, printed), &again, NULL) || again != color))
        abort();
    free(text);
    return 0;
}
