/* A retained picture: drag the disks. Only the pixels that change are drawn again. */
#include <stdio.h>

#include <scanlight/scanlight.h>

static sl_status add_disks(sl_picture *picture, sl_context *context, sl_error *error) {
    sl_display_file *disk = sl_display_file_create(context, error);
    if (!disk)
        return error->status;
    sl_display_file_use_segment_color(disk, true, true);
    sl_display_file_ellipse(disk, sl_vec2_make(0, 0), sl_vec2_make(0.4, 0.4));
    sl_status status = SL_OK;
    for (int i = 0; i < 8 && status == SL_OK; i++) {
        status = sl_picture_add(picture, i, disk, error);
        sl_picture_set_color(picture, i, SL_RGB(32 * i, 160, 255 - 32 * i), NULL);
        sl_picture_set_transform(picture, i, sl_affine_translation(i + 0.5, 0), NULL);
    }
    sl_display_file_destroy(disk);
    return status;
}

static void run(sl_app *app, sl_picture *picture) {
    sl_pick held = {.segment = -1};
    for (sl_event event; sl_app_wait(app, &event);) {
        /* Setting a view that has not changed costs nothing. */
        sl_viewport viewport = {.window = {{0, -1}, {8, 1}},
                                .rect = {0, 0, sl_app_width(app), sl_app_height(app)}};
        sl_picture_set_view(picture, 0, &SL_PICTURE_VIEW(.viewport = viewport), NULL);
        if (event.type == SL_EVENT_FRAME) {
            sl_picture_redraw(picture, sl_app_begin_frame(app), NULL);
            sl_app_present(app);
        } else if (event.type == SL_EVENT_POINTER_DOWN) {
            sl_picture_pick(picture, event.pointer.position, 4, &held, NULL);
        } else if (event.type == SL_EVENT_POINTER_MOVE && event.pointer.buttons &&
                   held.segment >= 0) {
            sl_viewport_to_world(&viewport, event.pointer.position, &held.world, NULL);
            sl_picture_set_transform(picture, held.segment,
                                     sl_affine_translation(held.world.x, held.world.y), NULL);
            sl_app_request_frame(app);
        }
    }
}

int main(void) {
    sl_error error;
    sl_app *app = sl_app_open(NULL, &error);
    sl_picture *picture = app ? sl_picture_create(sl_app_context(app), &error) : NULL;
    bool ready = picture && add_disks(picture, sl_app_context(app), &error) == SL_OK;
    if (ready)
        run(app, picture);
    sl_picture_destroy(picture);
    sl_app_close(app);
    if (!ready)
        fprintf(stderr, "%s\n", error.message);
    return !ready;
}
