/* scanlight shot */
#include "tools/commands/testing/source.h"

static sl_status run(struct invocation *call, sl_error *error) {
    const char *path = call->arguments[0];
    sl_status status = check_picture_path(path, error);
    if (status)
        return status;
    struct source source;
    sl_surface *picture = source_open(&source, call, error) ? NULL : source_take(&source, error);
    source_close(&source);
    status = picture ? save_picture(picture, path, error) : error->status;
    sl_surface_destroy(picture);
    return status;
}

const struct command command_shot = {
    .name = "shot",
    .usage = "FILE",
    .summary = "Save what is on screen, whichever program drew it; - is a PNG on stdout",
    .options = (const struct command_option[]){SOURCE_OPTIONS, {0}},
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
