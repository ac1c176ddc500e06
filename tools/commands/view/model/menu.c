/* The model viewer's menu: a bar of settings, each of which opens a list above it. */
#include <scanlight/text.h>

#include "base/numeric.h"
#include "tools/commands/view/model/viewer.h"

static const struct {
    uint32_t key;
    const char *names[MOST_CHOICES];
} settings[SETTING_COUNT] = {
    [SETTING_PROJECTION] = {'p',
                            {"perspective", "parallel", "front", "top", "side", "isometric",
                             "dimetric", "trimetric", "cavalier", "cabinet"}},
    [SETTING_SHADING] = {'s', {"phong", "gouraud", "flat", "unlit"}},
    [SETTING_METHOD] = {'m', {0}},
    [SETTING_SHADOWS] = {'h', {"auto", "none", "maps", "volumes"}},
    [SETTING_EDGES] = {'a', {"sharp", "smooth"}},
};

static const char *const titles[SETTING_COUNT] = {"Projection (P)", "Shading (S)", "Method (M)",
                                                  "Shadows (H)", "Edges (A)"};

void setting_choices(enum setting setting, const char *names[MOST_CHOICES]) {
    for (int i = 0; i < MOST_CHOICES; i++)
        names[i] = setting == SETTING_METHOD && i < MOST_CHOICES - 1
                       ? sl_render_method_name((sl_render_method)(SL_RENDER_ZBUFFER + i))
                       : settings[setting].names[i];
}

static int choice_count(enum setting setting) {
    const char *names[MOST_CHOICES];
    int count = 0;
    for (setting_choices(setting, names); names[count];)
        count++;
    return count;
}

int viewer_line_height(sl_rect screen) {
    return SL_MAX(SL_MIN(screen.height / 17, screen.width / 26), 1);
}

void viewer_label(sl_canvas *canvas, sl_rect box, sl_color color, const char *text) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_text_box(canvas, box, text,
                            &SL_TEXT_OPTIONS(.size = fmax(box.height * 0.52, 1),
                                             .align = SL_ALIGN_CENTER, .anchor = SL_ANCHOR_MIDDLE,
                                             .ellipsize = true));
}

/* A setting's place in the bar, which is two lines high. */
static sl_rect bar_cell(sl_rect screen, int setting) {
    int height = 2 * viewer_line_height(screen), left = screen.width * setting / SETTING_COUNT;
    return sl_rect_make(left, screen.height - height,
                        screen.width * (setting + 1) / SETTING_COUNT - left, height);
}

static sl_rect list_cell(sl_rect screen, int setting, int choice) {
    sl_rect cell = bar_cell(screen, setting);
    cell.height /= 2;
    cell.y -= (choice_count((enum setting)setting) - choice) * cell.height;
    return cell;
}

static bool handle_press(struct menu *menu, sl_rect screen, sl_vec2 position) {
    int x = sl_saturate_int(position.x), y = sl_saturate_int(position.y), open = menu->open;
    menu->open = 0;
    for (int choice = 0; open && choice < choice_count((enum setting)(open - 1)); choice++)
        if (sl_rect_contains(list_cell(screen, open - 1, choice), x, y))
            menu->chosen[open - 1] = choice;
    for (int setting = 0; setting < SETTING_COUNT; setting++) {
        if (sl_rect_contains(bar_cell(screen, setting), x, y)) {
            menu->open = open == setting + 1 ? 0 : setting + 1;
            return true;
        }
    }
    return open;
}

bool menu_handle(struct menu *menu, sl_rect screen, const sl_event *event) {
    if (event->type == SL_EVENT_POINTER_DOWN)
        return menu->visible && handle_press(menu, screen, event->pointer.position);
    if (event->type == SL_EVENT_DOUBLE_TAP) /* Opening a list and choosing quickly is no gesture. */
        return menu->visible && event->gesture.position.y >= bar_cell(screen, 0).y;
    for (int setting = 0; event->type == SL_EVENT_KEY_DOWN && setting < SETTING_COUNT; setting++) {
        if (event->key.character == settings[setting].key) {
            int count = choice_count((enum setting)setting);
            menu->chosen[setting] += event->key.modifiers & SL_MODIFIER_SHIFT ? count - 1 : 1;
            menu->chosen[setting] %= count;
            return true;
        }
    }
    return false;
}

static void fill(sl_canvas *canvas, sl_rect box, sl_color color) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_rect(canvas, box);
}

void menu_draw(const struct menu *menu, sl_canvas *canvas, const char *caption) {
    const sl_color panel = SL_RGBA(10, 13, 19, 215), accent = SL_RGB(48, 104, 170);
    const sl_color text = SL_RGB(232, 237, 245), muted = SL_RGB(143, 155, 176);
    sl_rect screen = sl_rect_make(0, 0, sl_canvas_width(canvas), sl_canvas_height(canvas));
    int line = viewer_line_height(screen);
    fill(canvas, sl_rect_make(0, 0, screen.width, line), panel);
    viewer_label(canvas, sl_rect_make(0, 0, screen.width, line), text, caption);
    for (int setting = 0; setting < SETTING_COUNT; setting++) {
        const char *names[MOST_CHOICES];
        setting_choices((enum setting)setting, names);
        sl_rect cell = bar_cell(screen, setting);
        fill(canvas, cell, panel);
        viewer_label(canvas, sl_rect_make(cell.x, cell.y + line / 5, cell.width, line * 4 / 5),
                     muted, titles[setting]);
        viewer_label(canvas, sl_rect_make(cell.x, cell.y + line * 7 / 8, cell.width, line), text,
                     names[menu->chosen[setting]]);
        for (int choice = 0; menu->open == setting + 1 && names[choice]; choice++) {
            cell = list_cell(screen, setting, choice);
            fill(canvas, cell, choice == menu->chosen[setting] ? accent : panel);
            viewer_label(canvas, cell, text, names[choice]);
        }
    }
}
