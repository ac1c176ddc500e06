/* `scanlight view`: its options, and the walk through its files. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <scanlight/color.h>
#include <scanlight/display.h>
#include <scanlight/image.h>

#include "base/error.h"
#include "base/numeric.h"
#include "tools/commands/view/image_view.h"
#include "tools/commands/view/model/model.h"

static sl_status read_settings(const struct invocation *call, struct view_settings *settings,
                               sl_error *error) {
    static const char *const fits[] = {"stretch", "contain", "cover", "shrink", "actual", NULL};
    static const char *const quantizers[] = {"auto",    "uniform",   "popularity", "median-cut",
                                             "k-means", "enclosing", NULL};
    const char *filters[SL_FILTER_LANCZOS + 2];
    for (int i = 0; i <= SL_FILTER_LANCZOS + 1; i++)
        filters[i] = sl_filter_name((sl_filter)i);
    const char *dither = option_text(call, "dither"), *background = option_text(call, "background");
    dither = dither ? dither : getenv("SCANLIGHT_DITHER");

    int filter = 0, quantizer = 0;
    double seconds = 5;
    *settings = (struct view_settings){.fit = SL_FIT_CONTAIN,
                                       .linear_light = option_text(call, "linear-light"),
                                       .playing = option_text(call, "slideshow")};
    if (option_choice(call, "fit", fits, &settings->fit, error) ||
        option_choice(call, "filter", filters, &filter, error) ||
        option_choice(call, "quantizer", quantizers, &quantizer, error) ||
        option_int(call, "colors", 2, SL_MAX_PALETTE_SIZE, &settings->colors, error) ||
        option_real(call, "slideshow", 0.01, 1e6, &seconds, error) ||
        (dither && *dither && sl_dither_parse(dither, &settings->dither, error)) ||
        (background && sl_color_parse(background, &settings->background, error)))
        return SL_ERROR_ARGUMENT;
    settings->filter = (sl_filter)filter;
    settings->quantizer = (sl_quantizer)quantizer;
    settings->interval = (sl_time)(seconds * SL_SECOND);
    settings->background |= SL_RGB(0, 0, 0);
    return model_check_options(call, error);
}

/* Kinds that cannot be read count too, so that their error lists those that can. */
static bool is_named_as_an_image(const char *path) {
    static const char *const others[] = {".jpg",  ".jpeg", ".gif",  ".webp", ".tif",
                                         ".tiff", ".heic", ".avif", ".jxl",  ".svg",
                                         ".ico",  ".tga",  ".pam"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < SL_COUNT(others); i++)
        if (strcasecmp(ending, others[i]) == 0)
            return true;
    sl_image_type type;
    return sl_image_type_for_path(path, &type, NULL) == SL_OK;
}

/* The content decides, but for a pipe, which can be read only once, and a ruined image. */
static bool is_model(const char *path) {
    struct stat about;
    if (is_named_as_an_image(path) || stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return false;
    char start[16];
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    ssize_t size = read(file, start, sizeof start);
    close(file);
    return size > 0 && sl_image_detect(start, (size_t)size) == SL_IMAGE_UNKNOWN;
}

/* Where the hardware has a color table, each image can have the 256 colors that suit it. */
static sl_status choose_canvas_format(struct invocation *call, bool for_image, sl_error *error) {
    sl_display *display = sl_app_display(call->app);
    const sl_display_info *info = sl_display_describe(display);
    if (call->borrowed || option_text(call, "format") ||
        info->device_format != SL_FORMAT_INDEXED8 || info->screens > 1)
        return SL_OK;
    if (for_image && !sl_display_set_format(display, SL_FORMAT_INDEXED8, NULL) &&
        info->hardware_palette)
        return SL_OK;
    return sl_display_set_format(display, 0, error);
}

/* Once the screen is open, a file that cannot be shown must not end the show. */
static sl_status show_file(struct image_view *view, int *step, sl_error *error) {
    struct invocation *call = view->call;
    const char *path = call->arguments[view->index];
    if (!is_model(path)) {
        view->image = load_picture(call->context, path, &view->problem);
    } else if (call->app && choose_canvas_format(call, false, error)) {
        return error->status;
    } else {
        sl_error problem;
        if (model_view(call, path, step, &problem) == SL_OK)
            return SL_OK;
        view->problem = problem;
    }
    if (!view->image && (!call->app || call->argument_count == 1))
        return (*error = view->problem).status;
    if ((view->image && image_view_flatten(view, error)) || !invocation_open_app(call, 0, error) ||
        choose_canvas_format(call, view->image != NULL, error))
        return error->status;
    return image_view_run(view, step, error);
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct view_settings settings;
    sl_status status = read_settings(call, &settings, error);
    int count = call->argument_count;
    for (int i = 0; status == SL_OK && i < count; i++)
        if (strcmp(call->arguments[i], "-") != 0 && access(call->arguments[i], R_OK) != 0)
            status = sl_error_from_errno(error, errno, "cannot open %s", call->arguments[i]);

    sl_error first_problem = {SL_OK};
    for (int index = 0, step = 1; status == SL_OK && step; index = (index + step + count) % count) {
        struct image_view view = {call, &settings, index};
        status = show_file(&view, &step, error);
        image_view_invalidate(&view, true);
        sl_surface_destroy(view.image);
        if (first_problem.status == SL_OK)
            first_problem = view.problem;
        if (index + step == count && option_text(call, "once"))
            break;
    }
    return status || !first_problem.status ? status : (*error = first_problem).status;
}

static const struct command_option options[] = {
    {"fit", "WAY", "contain, shrink (never enlarge), cover, stretch or actual"},
    {"filter", "NAME", "For scaling: nearest, bilinear, box, mitchell, lanczos, ..."},
    {"dither", "NAME", "none, bayer, blue-noise, dot-screen, floyd-steinberg, atkinson, ..."},
    {"colors", "N", "Show each image in a palette of its own, of 2 to 256 colors"},
    {"quantizer", "NAME", "For that palette: enclosing, k-means, median-cut, popularity, uniform"},
    {"linear-light", NULL, "Scale and dither by light, not by sRGB value"},
    {"background", "COLOR", "Around an image, and behind its transparent parts"},
    {"slideshow", "SECONDS", "Go on to the next image after this long"},
    {"once", NULL, "Exit after the last file, and do not start over"},
    MODEL_OPTIONS,
    {0},
};

const struct command command_view = {
    .name = "view",
    .usage = "FILE...",
    .summary = "Show images and 3D models",
    .options = options,
    .least_arguments = 1,
    .most_arguments = -1,
    .uses_screen = true,
    .run = run,
};
