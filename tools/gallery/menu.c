/* The gallery's front page: a card for each demo, with a picture that the demo itself draws. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "app/loop/hooks.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "tools/gallery/gallery.h"

enum {
    COLUMNS = 4,
    ROWS = 3,
    PER_PAGE = COLUMNS * ROWS,
    MOST_PAGES = 9
};

struct card {
    sl_surface *preview;
    bool tried;
};

struct menu {
    struct stage stage;
    struct demo page; /* Gives the header and the hint. */
    sl_rect grid, tabs;
    struct card *cards;
    int count, selected;
    sl_error failure; /* Of the last demo, shown in place of the hint. */
};

static int page_count(const struct menu *menu) {
    return SL_MIN((menu->count + PER_PAGE - 1) / PER_PAGE, MOST_PAGES);
}

static int first_on_page(const struct menu *menu) {
    return menu->selected - menu->selected % PER_PAGE;
}

static int end_of_page(const struct menu *menu) {
    return SL_MIN(first_on_page(menu) + PER_PAGE, menu->count);
}

static sl_rect card_box(const struct menu *menu, int index) {
    return look_cell(&menu->stage, menu->grid, COLUMNS, ROWS, index % PER_PAGE);
}

static sl_rect preview_box(const struct menu *menu, int index) {
    sl_rect box = look_inset(card_box(menu, index), look_pixels(&menu->stage, 5));
    box.height = SL_MAX(box.height - look_pixels(&menu->stage, 21), 1);
    return box;
}

static void forget_previews(struct menu *menu) {
    for (int i = 0; i < menu->count; i++) {
        sl_surface_destroy(menu->cards[i].preview);
        menu->cards[i] = (struct card){0};
    }
}

static void lay_out(struct menu *menu) {
    struct stage *stage = &menu->stage;
    look_lay_out(stage, sl_app_width(stage->app), sl_app_height(stage->app));
    menu->grid = stage->area;
    sl_rect close = look_close_button(stage);
    int width = page_count(menu) * look_pixels(stage, 52);
    menu->tabs = sl_rect_make(close.x - width - look_pixels(stage, 8), look_pixels(stage, 8), width,
                              look_pixels(stage, 28));
    forget_previews(menu);
    stage->fresh = true;
}

static void draw_card(const struct menu *menu, sl_canvas *canvas, int index) {
    const struct stage *stage = &menu->stage;
    sl_rect box = card_box(menu, index), picture = preview_box(menu, index);
    bool selected = index == menu->selected;
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, box);
    look_fill_rounded(stage, canvas, box, 8, selected ? LOOK_BLUE : LOOK_PANEL);
    sl_canvas_fill_rect(canvas, picture);
    if (menu->cards[index].preview)
        sl_canvas_draw_surface(canvas, menu->cards[index].preview, picture.x, picture.y);
    int top = picture.y + picture.height;
    look_label(stage, canvas, sl_rect_make(picture.x, top, picture.width, box.y + box.height - top),
               LOOK_CENTER, 13, selected ? LOOK_BACKDROP : LOOK_TEXT, gallery_demos[index]->title);
}

/* Makes the first missing picture of this page, so that input never waits for more than one. */
static bool add_preview(struct menu *menu) {
    for (int i = first_on_page(menu); i < end_of_page(menu); i++)
        if (!menu->cards[i].tried) {
            sl_rect box = preview_box(menu, i);
            menu->cards[i] = (struct card){
                gallery_preview(menu->stage.app, gallery_demos[i], box.width, box.height), true};
            return true;
        }
    return false;
}

static void draw(struct menu *menu) {
    static const char *const numbers[MOST_PAGES] = {"1", "2", "3", "4", "5", "6", "7", "8", "9"};
    struct stage *stage = &menu->stage;
    if (stage->fresh || add_preview(menu))
        sl_app_request_frame(stage->app);
    sl_canvas *canvas = sl_app_begin_frame(stage->app);
    if (stage->fresh) {
        menu->page.hint =
            menu->failure.status
                ? menu->failure.message
                : "Click a card, or use the arrows and Enter. Tab turns the page, and Esc leaves.";
        look_chrome(stage, canvas);
        look_buttons(stage, canvas, menu->tabs, numbers, page_count(menu),
                     menu->selected / PER_PAGE);
    }
    for (int i = first_on_page(menu); i < end_of_page(menu); i++)
        draw_card(menu, canvas, i);
    stage->fresh = false;
    sl_app_present(stage->app);
}

static void select_card(struct menu *menu, int index) {
    index = SL_CLAMP(index, 0, menu->count - 1);
    if (index != menu->selected)
        sl_app_request_frame(menu->stage.app);
    menu->stage.fresh |= index / PER_PAGE != menu->selected / PER_PAGE;
    menu->selected = index;
}

static int card_at(const struct menu *menu, sl_vec2 point) {
    for (int i = first_on_page(menu); i < end_of_page(menu); i++)
        if (sl_rect_contains(card_box(menu, i), sl_saturate_int(point.x), sl_saturate_int(point.y)))
            return i;
    return -1;
}

static int step_of(const sl_event *event) {
    if (event->type == SL_EVENT_DIAL)
        return SL_CLAMP(event->dial.steps, -PER_PAGE, PER_PAGE);
    if (event->type == SL_EVENT_SCROLL)
        return event->pointer.delta.y >= 1 ? COLUMNS : event->pointer.delta.y <= -1 ? -COLUMNS : 0;
    switch (event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0) {
    case KEY_LEFT:
        return -1;
    case KEY_RIGHT:
        return 1;
    case KEY_UP:
        return -COLUMNS;
    case KEY_DOWN:
        return COLUMNS;
    case KEY_PAGEUP:
        return -PER_PAGE;
    case KEY_PAGEDOWN:
        return PER_PAGE;
    default:
        return 0;
    }
}

/* Moves the selection, and says whether the event opens it. */
static bool handle(struct menu *menu, const sl_event *event) {
    int page = menu->selected / PER_PAGE;
    if (look_buttons_handle(&menu->stage, menu->tabs, page_count(menu), event, &page))
        select_card(menu, page * PER_PAGE);
    select_card(menu, menu->selected + step_of(event));
    if (event->type == SL_EVENT_POINTER_MOVE || event->type == SL_EVENT_TAP) {
        int index = card_at(menu, event->type == SL_EVENT_TAP ? event->gesture.position
                                                              : event->pointer.position);
        select_card(menu, index < 0 ? menu->selected : index);
        return index >= 0 && event->type == SL_EVENT_TAP;
    }
    int key = event->type == SL_EVENT_KEY_DOWN && !event->key.repeat ? event->key.code : 0;
    return key == KEY_ENTER || key == KEY_KPENTER || key == KEY_SPACE;
}

static sl_status open_selected(struct menu *menu, sl_error *error) {
    const struct demo *demo = gallery_demos[menu->selected];
    sl_app *app = menu->stage.app;
    sl_display *display = sl_app_display(app);
    sl_format usual = sl_display_describe(display)->format;
    bool switches = demo->format && demo->format != usual;
    menu->failure.status =
        switches ? sl_display_set_format(display, demo->format, &menu->failure) : SL_OK;
    if (!menu->failure.status)
        menu->failure.status = gallery_run(app, demo, true, &menu->failure);
    if (sl_app_width(app) != menu->stage.screen.width ||
        sl_app_height(app) != menu->stage.screen.height)
        lay_out(menu);
    menu->stage.fresh = true;
    sl_app_request_frame(app);
    return switches ? sl_display_set_format(display, usual, error) : SL_OK;
}

sl_status gallery_run_menu(sl_app *app, sl_error *error) {
    struct menu menu = {.page.title = "scanlight"};
    menu.stage = (struct stage){.demo = &menu.page,
                                .app = app,
                                .context = sl_app_context(app),
                                .can_close = !sl_app_is_locked(app)};
    while (gallery_demos[menu.count])
        menu.count++;
    menu.cards = SL_NEW_ARRAY(menu.stage.context, struct card, menu.count);
    if (!menu.cards)
        return sl_error_no_memory(error);
    lay_out(&menu);

    sl_status status = SL_OK;
    for (sl_event event;
         !status && sl_app_wait(app, &event) && !gallery_asks_to_leave(&menu.stage, &event);) {
        if (event.type == SL_EVENT_DISPLAY_RESIZED)
            lay_out(&menu);
        else if (event.type == SL_EVENT_FRAME)
            draw(&menu);
        else if (handle(&menu, &event))
            status = open_selected(&menu, error);
    }
    forget_previews(&menu);
    sl_context_free(menu.stage.context, menu.cards);
    return status;
}
