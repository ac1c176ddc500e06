/* Requests of the control socket, a line each, into a running loop. */
#include "app/testing/control.h"

#include <string.h>

#include <scanlight/display.h>

#include "base/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    sl_app *app = sl_app_open(
        &SL_APP_OPTIONS(.display = &SL_DISPLAY_OPTIONS(.name = "memory:16x16"), .locked = true),
        NULL);
    sl_context *context = sl_app_context(app);
    char *text = sl_text_normalize(context, bytes, &size);
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
        sl_control_client client = {0};
        sl_control_run_request(app, &client, line);
        sl_context_free(context, client.reply);
        for (sl_event event; sl_app_dispatch(app, &event);) {
        }
    }
    sl_context_free(context, text);
    sl_app_close(app);
    return 0;
}
