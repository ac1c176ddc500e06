/* What the application can learn about a display: its description, its timing and its events. */
#include <string.h>

#include "kernel_io/display/display.h"

void sl_display_post(sl_display *display, sl_event_type type) {
    sl_event oldest;
    if (display->event_count == SL_DISPLAY_EVENTS)
        sl_display_next_event(display, &oldest);
    display->events[(display->first_event + display->event_count++) % SL_DISPLAY_EVENTS] =
        (sl_event){.type = type,
                   .output = display->options.output,
                   .time = sl_context_now(display->context)};
    display->urgent = true;
}

bool sl_display_next_event(sl_display *display, sl_event *event) {
    if (!display->event_count)
        return false;
    *event = display->events[display->first_event];
    display->first_event = (display->first_event + 1) % SL_DISPLAY_EVENTS;
    display->event_count--;
    return true;
}

sl_status sl_display_take_failure(sl_display *display, sl_error *error) {
    sl_status status = display->failure.status;
    if (status && error)
        *error = display->failure;
    display->failure.status = SL_OK;
    return status;
}

/* Panels without a pixel clock report rates such as 0.01 Hz. */
static sl_time refresh_period(const sl_screen *screen) {
    double rate = screen->mode.refresh;
    double least = screen->backend->on_console ? 20 : 1;
    return (sl_time)(1e9 / (rate >= least && rate <= 1000 ? rate : 60) + 0.5);
}

static void describe_screen(sl_display *display, const sl_link *link) {
    sl_display_info *info = &display->info;
    const sl_screen *screen = link->screen;
    bool sideways = sl_is_sideways(link->transfer.rotation);
    memcpy(display->name, *screen->label ? screen->label : screen->name, sizeof display->name);
    memcpy(display->driver, screen->driver, sizeof display->driver);
    info->kind = screen->backend->kind;
    info->mode = screen->mode;
    info->device_format = screen->format;
    info->rotation = link->transfer.rotation;
    info->scale = link->transfer.scale;
    info->width_mm = sideways ? screen->height_mm : screen->width_mm;
    info->height_mm = sideways ? screen->width_mm : screen->height_mm;
    info->pages = screen->pages[1] ? 2 : 1;
    info->tear_free = screen->pages[1] && screen->has_vblank;
    info->hardware_palette = link->transfer.keep_indices;
    info->hardware_cursor = sl_cursor_uses_plane(display, link);
    info->hardware_gamma = screen->has_table;
    display->timing.period = refresh_period(screen);
    display->panel_offset = link->transfer.offset;
}

/* For a display that has never had a screen: a panel that just fits the canvas. */
static void describe_no_screen(sl_display *display) {
    sl_display_info *info = &display->info;
    const sl_output *output = &display->outputs[0];
    memcpy(display->name, output->wanted, sizeof display->name);
    info->kind = strncmp(output->wanted, "fbdev", 5) ? SL_DISPLAY_DRM : SL_DISPLAY_FBDEV;
    info->rotation = sl_link_rotation(display, &output->link);
    bool sideways = sl_is_sideways(info->rotation);
    info->mode =
        (sl_mode){sideways ? info->height : info->width, sideways ? info->width : info->height, 60};
    info->device_format = info->format;
    info->scale = info->pages = 1;
    display->timing.period = SL_SECOND / 60;
}

void sl_display_refresh_info(sl_display *display) {
    sl_display_info *info = &display->info;
    const sl_link *link = sl_display_first_link(display);
    info->name = display->name;
    info->driver = display->driver;
    info->width = display->picture->width;
    info->height = display->picture->height;
    info->format = display->picture->format;
    bool direct =
        display->options.buffering == SL_BUFFERING_DIRECT && !sl_display_direct_obstacle(display);
    info->buffering = direct ? SL_BUFFERING_DIRECT : SL_BUFFERING_SHADOW;
    if (link)
        describe_screen(display, link);
    else if (!info->kind)
        describe_no_screen(display);

    bool hidden = display->session && display->session->console.away;
    if (hidden != info->hidden)
        sl_display_post(display, hidden ? SL_EVENT_DISPLAY_HIDDEN : SL_EVENT_DISPLAY_SHOWN);
    info->hidden = hidden;
    if (hidden)
        return; /* The screens are closed, but nothing says that they are gone. */
    if (info->connected != (link != NULL))
        sl_display_post(display, link ? SL_EVENT_DISPLAY_CONNECTED : SL_EVENT_DISPLAY_DISCONNECTED);
    info->connected = link != NULL;
    for (info->screens = 0; link; link = sl_display_next_link(display, link))
        info->screens++;
}

const sl_display_info *sl_display_describe(const sl_display *display) {
    return &display->info;
}

const sl_frame_timing *sl_display_timing(const sl_display *display) {
    return &display->timing;
}

int sl_display_width(const sl_display *display) {
    return display->info.width;
}

int sl_display_height(const sl_display *display) {
    return display->info.height;
}

sl_affine sl_display_panel_to_canvas(const sl_display *display) {
    const sl_display_info *info = &display->info;
    double scale = info->scale, width = info->width, height = info->height;
    sl_affine to_turned = {
        .xx = info->mode.width / scale,
        .tx = -display->panel_offset.x / scale,
        .yy = info->mode.height / scale,
        .ty = -display->panel_offset.y / scale,
    };
    const sl_affine turn_back[] = {
        [SL_ROTATION_0] = {1, 0, 0, 0, 1, 0},
        [SL_ROTATION_90] = {0, 1, 0, -1, 0, height},
        [SL_ROTATION_180] = {-1, 0, width, 0, -1, height},
        [SL_ROTATION_270] = {0, -1, width, 1, 0, 0},
    };
    return sl_affine_multiply(turn_back[info->rotation], to_turned);
}
