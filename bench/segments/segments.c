/*
 * The retained picture at 1920x1080, raced against itself. Each segment is a filled and outlined
 * shape with a tail, placed at random at one to a square unit, so that a window of a given size
 * shows as many whatever the total is.
 */
#include <stdio.h>

#include <scanlight/picture.h>

#include "base/random.h"
#include "bench/harness.h"

#define WIDTH 1920
#define HEIGHT 1080
#define TOTAL 100000
#define BATCH 100

typedef struct world {
    sl_picture *picture;
    sl_surface *surface;
    sl_canvas *canvas;
    int count;
    sl_random random;
} world;

static void check(sl_status status) {
    bench_need(status == SL_OK ? &bench_error : NULL);
}

/* The box of the screen's shape, around the origin, that has room for `count` segments. */
static sl_box2 room_for(int count) {
    double half_height = sqrt((double)count * HEIGHT / WIDTH) / 2;
    double half_width = half_height * WIDTH / HEIGHT;
    return sl_box2_make(-half_width, -half_height, half_width, half_height);
}

static sl_vec2 random_point(sl_random *random, sl_box2 box) {
    double x = sl_random_real(random, box.min.x, box.max.x);
    return sl_vec2_make(x, sl_random_real(random, box.min.y, box.max.y));
}

static void record_shape(sl_display_file *file, int kind, sl_color color) {
    sl_display_file_clear(file);
    sl_display_file_set_fill_color(file, color);
    if (kind == 0)
        sl_display_file_box(file, sl_box2_make(-0.4, -0.3, 0.4, 0.3), 0);
    else if (kind == 1)
        sl_display_file_ellipse(file, sl_vec2_make(0, 0), sl_vec2_make(0.35, 0.35));
    else
        sl_display_file_polygon(file, (sl_vec2[]){{-0.4, -0.3}, {0.4, -0.3}, {0, 0.4}}, 3);
    sl_display_file_move_to(file, 0, 0);
    sl_display_file_line_by(file, 0.8, 0.3);
}

/* The first 1000 segments lie in the room for 1000, and so on by tens: a smaller picture is the
 * middle of a larger one. */
static sl_picture *build(sl_context *context, int count) {
    sl_picture *picture = bench_need(sl_picture_create(context, &bench_error));
    sl_display_file *file = bench_need(sl_display_file_create(context, &bench_error));
    sl_random random = {1};
    for (int name = 0, ring = 1000; name < count; name++) {
        ring *= name == ring ? 10 : 1;
        sl_vec2 at = random_point(&random, room_for(ring));
        while (ring > 1000 && sl_box2_contains(room_for(ring / 10), at))
            at = random_point(&random, room_for(ring));
        record_shape(file, name % 3, sl_random_bits(&random) | 0xff000000);
        check(sl_picture_add(picture, name, file, &bench_error));
        check(sl_picture_set_transform(picture, name, sl_affine_translation(at.x, at.y),
                                       &bench_error));
    }
    sl_display_file_destroy(file);
    return picture;
}

static void show(world *self, sl_box2 window) {
    sl_picture_view view = SL_PICTURE_VIEW(.viewport = {window, {0, 0, WIDTH, HEIGHT}},
                                           .background = SL_RGB(16, 20, 28));
    check(sl_picture_set_view(self->picture, 0, &view, &bench_error));
    check(sl_picture_redraw(self->picture, self->canvas, &bench_error));
}

static world open_world(sl_context *context, int count) {
    world self = {build(context, count), .count = count};
    self.surface =
        bench_need(sl_surface_create(context, WIDTH, HEIGHT, SL_FORMAT_XRGB8888, &bench_error));
    self.canvas = bench_need(sl_canvas_create(self.surface, &bench_error));
    show(&self, room_for(count));
    return self;
}

static void close_world(world *self) {
    sl_canvas_destroy(self->canvas);
    sl_surface_destroy(self->surface);
    sl_picture_destroy(self->picture);
}

static void redraw_all(void *data) {
    world *self = data;
    sl_picture_add_damage(self->picture, sl_rect_make(0, 0, WIDTH, HEIGHT));
    check(sl_picture_redraw(self->picture, self->canvas, &bench_error));
}

/* Each segment jumps to anywhere, so two places are redrawn for it. */
static void move_some(void *data) {
    world *self = data;
    for (int i = 0; i < BATCH; i++) {
        sl_vec2 to = random_point(&self->random, room_for(self->count));
        check(sl_picture_set_transform(self->picture,
                                       sl_random_int(&self->random, 0, self->count - 1),
                                       sl_affine_translation(to.x, to.y), &bench_error));
        check(sl_picture_redraw(self->picture, self->canvas, &bench_error));
    }
}

static void pick_some(void *data) {
    world *self = data;
    for (int i = 0; i < BATCH; i++) {
        sl_pick pick;
        sl_vec2 position = random_point(&self->random, sl_box2_make(0, 0, WIDTH, HEIGHT));
        check(sl_picture_pick(self->picture, position, 3, &pick, &bench_error));
    }
}

/* These take two worlds. */
static void redraw_second(void *data) {
    redraw_all((world *)data + 1);
}

static bool look_the_same(void *data) {
    const world *pair = data;
    return bench_pictures_agree(pair[0].surface, pair[1].surface, 0, 0);
}

typedef struct building {
    sl_context *context;
    int count;
} building;

static void build_and_destroy(void *data) {
    const building *work = data;
    sl_picture_destroy(build(work->context, work->count));
}

/* The same window on all segments and on a tenth of them, or a hundredth: the times should match.
 */
static void race_totals(sl_context *context, world *all) {
    for (int count = 1000; count < TOTAL; count *= 10) {
        char name[40];
        snprintf(name, sizeof name, "segments/window-on-%d", count);
        if (!bench_wants(name))
            continue;
        world pair[] = {*all, open_world(context, count)};
        sl_box2 window = sl_box2_grow(room_for(count), -1);
        window = sl_window_fit(room_for(1), window, sl_vec2_make(0.5, 0.5));
        show(&pair[0], window);
        show(&pair[1], window);
        bench_run(&(struct bench_case){name, "no others", pair, redraw_all, redraw_second,
                                       .agree = look_the_same, .reach = 0.8});
        close_world(&pair[1]);
    }
    show(all, room_for(TOTAL));
}

static void race_threads(world *all) {
    if (!bench_wants("segments/redraw-2-threads"))
        return;
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 2), &bench_error));
    world pair[] = {open_world(context, TOTAL), *all};
    bench_run(&(struct bench_case){"segments/redraw-2-threads", "1 thread", pair, redraw_all,
                                   redraw_second, .agree = look_the_same});
    close_world(&pair[0]);
    sl_context_destroy(context);
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    if (!bench_wants("segments/"))
        return bench_finish();
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    world all = open_world(context, TOTAL);
    race_totals(context, &all);
    race_threads(&all);
    /* A hundred of these must cost less than one full redraw. */
    bench_run(&(struct bench_case){"segments/100-picks", "redraw", &all, pick_some, redraw_all,
                                   .reach = 1});
    bench_run(&(struct bench_case){"segments/100-moves", "redraw", &all, move_some, redraw_all,
                                   .reach = 1});
    close_world(&all);
    for (int total = TOTAL / 10; total <= TOTAL; total *= 10) {
        char name[40];
        snprintf(name, sizeof name, "segments/add-one-of-%d", total);
        bench_run(&(struct bench_case){name, NULL, &(building){context, total}, build_and_destroy,
                                       .operations = total});
    }
    sl_context_destroy(context);
    return bench_finish();
}
