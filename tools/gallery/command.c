/* scanlight demo */
#include <stdio.h>
#include <string.h>

#include "app/loop/hooks.h"
#include "tools/command.h"
#include "tools/gallery/gallery.h"

#define ADDRESS_OF_DEMO(name) &demo_##name,
const struct demo *const gallery_demos[] = {EACH_DEMO(ADDRESS_OF_DEMO) NULL};

static const struct demo *find_demo(const char *name) {
    for (const struct demo *const *demo = gallery_demos; *demo; demo++)
        if (strcmp((*demo)->name, name) == 0)
            return *demo;
    return NULL;
}

static sl_status run(struct invocation *call, sl_error *error) {
    if (option_text(call, "list")) {
        for (const struct demo *const *demo = gallery_demos; *demo; demo++)
            puts((*demo)->name);
        return SL_OK;
    }
    const char *name = call->arguments[0];
    const struct demo *demo = name ? find_demo(name) : NULL;
    if (name && !demo)
        return sl_error_set(error, SL_ERROR_NOT_FOUND,
                            "there is no demo \"%s\"; \"scanlight demo --list\" names them", name);
    sl_app *app = invocation_open_app(call, demo ? demo->format : 0, error);
    if (!app)
        return error->status;
    return demo ? gallery_run(app, demo, !sl_app_is_locked(app), error)
                : gallery_run_menu(app, error);
}

const struct command command_demo = {
    .name = "demo",
    .usage = "[NAME]",
    .summary = "Run the gallery, or one of its demos",
    .options = (const struct command_option[]){{"list", NULL, "Print the names of the demos"}, {0}},
    .most_arguments = 1,
    .uses_screen = true,
    .run = run,
};
