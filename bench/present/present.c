/* Whole frames from the shadow to the page of a memory display, on one thread. */
#include <string.h>

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <pixman.h>

#include <scanlight/canvas.h>
#include <scanlight/display.h>

#include "base/random.h"
#include "bench/harness.h"
#include "raster/surface/surface.h"

enum {
    WIDTH = 1920,
    HEIGHT = 1080
};

struct scene {
    sl_display *display;
    sl_surface *shadow, *theirs;
    pixman_image_t *pixman_from, *pixman_to;
    SDL_Surface *sdl_from, *sdl_to;
    int levels; /* By which the two may differ. */
};

static void present(void *data) {
    struct scene *scene = data;
    sl_canvas_add_damage(sl_display_begin(scene->display), sl_surface_bounds(scene->shadow));
    sl_display_present(scene->display, NULL);
}

static void clear(void *data) {
    sl_canvas_clear(sl_display_begin(((struct scene *)data)->display), SL_RGB(0x20, 0x40, 0x60));
}

static void by_memset(void *data) {
    memset(((struct scene *)data)->theirs->pixels, 0x40, (size_t)WIDTH * HEIGHT * 4);
}

static void by_memcpy(void *data) {
    struct scene *scene = data;
    memcpy(scene->theirs->pixels, scene->shadow->pixels, (size_t)WIDTH * HEIGHT * 4);
}

static void by_pixman(void *data) {
    struct scene *scene = data;
    pixman_image_composite32(PIXMAN_OP_SRC, scene->pixman_from, NULL, scene->pixman_to, 0, 0, 0, 0,
                             0, 0, scene->theirs->width, scene->theirs->height);
}

static void by_sdl(void *data) {
    struct scene *scene = data;
    SDL_BlitSurface(scene->sdl_from, NULL, scene->sdl_to, NULL);
}

static bool agree(void *data) {
    struct scene *scene = data;
    sl_display_present(scene->display, NULL);
    sl_surface *panel =
        bench_need(sl_display_copy_frame(scene->display, SL_FRAME_PANEL, &bench_error));
    bool same = bench_pictures_agree(panel, scene->theirs, scene->levels, 0);
    sl_surface_destroy(panel);
    return same;
}

/* pixman truncates where we round, and memset can only make grays: hence the `levels`. */
static const struct row {
    const char *name, *peer;
    void (*theirs)(void *data);
    double reach;
    sl_format canvas, panel;
    pixman_format_code_t pixman_panel;
    int levels;
    sl_rotation rotation;
    sl_dither dither;
} rows[] = {
    {"present/clear", "memset", by_memset, 0.9, SL_FORMAT_XRGB8888, SL_FORMAT_XRGB8888,
     .levels = 0x20},
    {"present/copy", "memcpy", by_memcpy, 0.9, SL_FORMAT_XRGB8888, SL_FORMAT_XRGB8888},
    {"present/rgb565", "pixman", by_pixman, 1, SL_FORMAT_XRGB8888, SL_FORMAT_RGB565, PIXMAN_r5g6b5,
     9},
    {"present/rgb888", "pixman", by_pixman, 4, SL_FORMAT_XRGB8888, SL_FORMAT_RGB888, PIXMAN_r8g8b8},
    {"present/palette", "SDL2", by_sdl, 1, SL_FORMAT_INDEXED8, SL_FORMAT_XRGB8888},
    {"present/rotate90", "pixman", by_pixman, 2.5, SL_FORMAT_XRGB8888, SL_FORMAT_XRGB8888,
     PIXMAN_x8r8g8b8, .rotation = SL_ROTATION_90},
    {"present/dither565", .canvas = SL_FORMAT_XRGB8888, SL_FORMAT_RGB565,
     .dither = SL_DITHER_BAYER},
    {"present/dither1", .canvas = SL_FORMAT_XRGB8888, SL_FORMAT_GRAY1, .dither = SL_DITHER_BAYER},
};

static pixman_image_t *pixman_over(const sl_surface *surface, pixman_format_code_t format) {
    return bench_need(pixman_image_create_bits(format, surface->width, surface->height,
                                               (uint32_t *)surface->pixels, (int)surface->stride));
}

static SDL_Surface *sdl_over(const sl_surface *surface, Uint32 format) {
    return bench_need(SDL_CreateRGBSurfaceWithFormatFrom(
        surface->pixels, surface->width, surface->height, sl_format_bits(surface->format),
        (int)surface->stride, format));
}

static void prepare_peer(struct scene *scene, const struct row *row) {
    if (row->theirs == by_pixman) {
        const pixman_transform_t quarter_turn = {{{0, pixman_fixed_1, 0},
                                                  {-pixman_fixed_1, 0, pixman_int_to_fixed(HEIGHT)},
                                                  {0, 0, pixman_fixed_1}}};
        scene->pixman_from = pixman_over(scene->shadow, PIXMAN_x8r8g8b8);
        scene->pixman_to = pixman_over(scene->theirs, row->pixman_panel);
        if (row->rotation)
            pixman_image_set_transform(scene->pixman_from, &quarter_turn);
    } else if (row->theirs == by_sdl) {
        scene->sdl_from = sdl_over(scene->shadow, SDL_PIXELFORMAT_INDEX8);
        scene->sdl_to = sdl_over(scene->theirs, SDL_PIXELFORMAT_XRGB8888);
        for (int i = 0; i < SL_MAX_PALETTE_SIZE; i++) {
            sl_color color = sl_palette_get(scene->shadow->palette, i);
            SDL_SetPaletteColors(
                scene->sdl_from->format->palette,
                &(SDL_Color){(Uint8)(color >> 16), (Uint8)(color >> 8), (Uint8)color, 255}, i, 1);
        }
    }
}

static void run(sl_context *context, const struct row *row) {
    sl_mode mode = row->rotation ? (sl_mode){HEIGHT, WIDTH} : (sl_mode){WIDTH, HEIGHT};
    struct scene scene = {.levels = row->levels};
    scene.display = bench_need(sl_display_open(
        context,
        &SL_DISPLAY_OPTIONS(.name = "memory", .mode = mode, .format = row->canvas,
                            .device_format = row->panel, .rotation = row->rotation,
                            .dither = row->dither, .buffering = SL_BUFFERING_SHADOW),
        &bench_error));
    scene.shadow = sl_canvas_surface(sl_display_begin(scene.display));
    scene.theirs =
        bench_need(sl_surface_create(context, mode.width, mode.height, row->panel, &bench_error));
    sl_random random = {1};
    for (ptrdiff_t i = 0; i < scene.shadow->stride * HEIGHT / 4; i++)
        ((uint32_t *)scene.shadow->pixels)[i] = sl_random_bits(&random);
    prepare_peer(&scene, row);

    bench_run(&(struct bench_case){row->name, row->peer, &scene,
                                   row->theirs == by_memset ? clear : present, row->theirs,
                                   .agree = row->peer ? agree : NULL, .reach = row->reach});
    if (scene.pixman_from) {
        pixman_image_unref(scene.pixman_from);
        pixman_image_unref(scene.pixman_to);
    }
    SDL_FreeSurface(scene.sdl_from);
    SDL_FreeSurface(scene.sdl_to);
    sl_surface_destroy(scene.theirs);
    sl_display_close(scene.display);
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    for (size_t i = 0; i < SL_COUNT(rows); i++)
        if (bench_wants(rows[i].name))
            run(context, &rows[i]);
    sl_context_destroy(context);
    return bench_finish();
}
