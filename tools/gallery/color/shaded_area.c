#include "base/numeric.h"
#include "tools/gallery/color/pictures.h"

void draw_shaded_area(sl_canvas *canvas, sl_rect box, area_shader *shade, const void *data) {
    sl_color colors[256];
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x += (int)SL_COUNT(colors)) {
            int count = SL_MIN(box.width - x, (int)SL_COUNT(colors));
            for (int i = 0; i < count; i++)
                colors[i] = shade(data, (x + i + 0.5) / box.width, (y + 0.5) / box.height);
            sl_canvas_write_pixels(canvas, sl_rect_make(box.x + x, box.y + y, count, 1), colors);
        }
    }
}

bool follow_pointer_in(const sl_event *event, sl_rect box, bool *held, sl_vec2 *position) {
    if (event->type == SL_EVENT_POINTER_DOWN || event->type == SL_EVENT_POINTER_UP)
        *held = look_is_press_in(event, box);
    if (!*held || (event->type != SL_EVENT_POINTER_DOWN && event->type != SL_EVENT_POINTER_MOVE))
        return false;
    double x = (event->pointer.position.x - box.x) / box.width;
    double y = (event->pointer.position.y - box.y) / box.height;
    *position = sl_vec2_make(SL_CLAMP(x, 0, 1), SL_CLAMP(y, 0, 1));
    return true;
}

void draw_handle(const struct stage *stage, sl_canvas *canvas, sl_vec2 center, sl_color color) {
    const sl_color colors[] = {SL_RGBA(0, 0, 0, 150), SL_RGB(255, 255, 255), color};
    const double radii[] = {8, 7, 4.5};
    sl_path *disk = sl_path_create(stage->context, NULL);
    for (size_t i = 0; disk && i < SL_COUNT(colors); i++) {
        sl_path_clear(disk);
        sl_path_add_circle(disk, center.x, center.y, radii[i] * stage->unit);
        sl_canvas_set_color(canvas, colors[i]);
        sl_canvas_fill_path(canvas, disk, SL_FILL_NONZERO);
    }
    sl_path_destroy(disk);
}
