/* Palette animation: the picture is drawn once, and all that moves is the lookup table. */
#include <linux/input-event-codes.h>
#include <math.h>

#include <scanlight/color.h>
#include <scanlight/palette.h>

#include "base/numeric.h"
#include "base/random.h"
#include "tools/gallery/color/pictures.h"

/* Where each part of the picture has its entries, and how many. */
enum {
    CHROME = 0,
    CHROME_SHADES = 16,
    BUTTON = CHROME + CHROME_SHADES,
    SKY = BUTTON + 2,
    SKY_SHADES = 62,
    SUN = SKY + SKY_SHADES,
    SUN_SHADES = 16,
    HILLS = SUN + SUN_SHADES,
    HILL_SHADES = 16,
    STARS = HILLS + 3 * HILL_SHADES,
    PHASES = 16,
    GLINTS = STARS + PHASES,
    WAVES = GLINTS + PHASES,
    WAVE_BANDS = 5
};
_Static_assert(WAVES + WAVE_BANDS * PHASES == 256, "the parts fill the palette");

#define HORIZON 0.62
#define SUN_X 0.64
#define SECONDS_A_MOOD 7.0

static const struct mood {
    sl_color sky[4], sun, far_hill, near_hill;
    double starlight;
} moods[] = {
    {{0xff1b1f55, 0xff69408f, 0xfff0708a, 0xffffd08a}, 0xfffff6d8, 0xff7c4a8c, 0xff1a1238, 0.25},
    {{0xff02040f, 0xff081433, 0xff123060, 0xff2f5f8f}, 0xffe8f0ff, 0xff16294d, 0xff030814, 1},
    {{0xff2a4f8f, 0xff6f95c9, 0xffe8bfc9, 0xffffedc2}, 0xffffffff, 0xff8a8fbd, 0xff26395c, 0},
    {{0xff1f66c9, 0xff4a9ae8, 0xff99d0f5, 0xffe2f5ff}, 0xfffffff0, 0xff6496bd, 0xff1b5240, 0},
};

struct state {
    sl_palette *tables[SL_COUNT(moods)], *current;
    double skipped; /* Seconds by which the user has moved the day on. */
    double faded_at;
};

static sl_color mix(sl_color from, sl_color to, double amount) {
    return sl_color_mix(from, to, amount, SL_COLOR_RGB);
}

static void set_ramp(sl_palette *table, int first, int count, sl_color from, sl_color to) {
    sl_palette_set_ramp(table, first, count, (sl_color[]){from, to}, 2);
}

/* A ramp with one crest, which cycling moves along. */
static void set_pulse(sl_palette *table, int first, sl_color low, sl_color high) {
    sl_palette_set_ramp(table, first, PHASES,
                        (sl_color[]){low, low, mix(low, high, 0.3), high, low}, 5);
}

static void fill_table(sl_palette *table, const struct mood *mood) {
    set_ramp(table, CHROME, CHROME_SHADES, LOOK_BACKDROP, LOOK_TEXT);
    set_ramp(table, BUTTON, 2, LOOK_PANEL, LOOK_MUTED);
    sl_palette_set_ramp(table, SKY, SKY_SHADES, mood->sky, 4);
    set_ramp(table, SUN, SUN_SHADES, mood->sky[3], mood->sun);
    for (int layer = 0; layer < 3; layer++) {
        sl_color rock = mix(mood->far_hill, mood->near_hill, layer / 2.0);
        set_ramp(table, HILLS + layer * HILL_SHADES, HILL_SHADES, rock,
                 mix(rock, mood->sky[3], 0.5 - 0.17 * layer));
    }
    sl_color high_sky = mix(mood->sky[0], mood->sky[1], 0.4);
    set_pulse(table, STARS, mix(high_sky, mood->sun, 0.3 * mood->starlight),
              mix(high_sky, mood->sun, mood->starlight));
    set_pulse(table, GLINTS, mix(mood->sky[2], mood->sky[1], 0.3), mood->sun);
    for (int band = 0; band < WAVE_BANDS; band++) {
        double nearness = band / (WAVE_BANDS - 1.0);
        sl_color water = mix(mix(mood->sky[2], mood->sky[1], 0.55),
                             mix(mood->sky[0], mood->near_hill, 0.3), nearness);
        set_pulse(table, WAVES + band * PHASES, water,
                  mix(water, mood->sky[3], 0.3 - 0.12 * nearness));
    }
}

static sl_status start(void *data, const struct stage *stage, sl_error *error) {
    struct state *state = data;
    state->faded_at = -100;
    state->current = sl_palette_create(stage->context, 256, error);
    for (size_t i = 0; i < SL_COUNT(moods); i++) {
        state->tables[i] = state->current ? sl_palette_copy(state->current, error) : NULL;
        if (!state->tables[i])
            return SL_ERROR_MEMORY;
        fill_table(state->tables[i], &moods[i]);
    }
    return SL_OK;
}

static void stop(void *data) {
    struct state *state = data;
    sl_palette_destroy(state->current);
    for (size_t i = 0; i < SL_COUNT(moods); i++)
        sl_palette_destroy(state->tables[i]);
}

/* `grain` is random, from 0 to 1, and hides the steps between shades. */
static int shade_of(double position, int shades, double grain) {
    return (int)SL_CLAMP(position * (shades - 1) + grain, 0, shades - 1);
}

static int water_index(double x, double depth, double grain) {
    double distance = 1 / (depth + 0.22), across = (x - SUN_X) * distance;
    double wave = 5 * distance + 0.45 * sin(11 * across + 9 * distance) +
                  0.3 * sin(27 * across - 23 * distance) + 0.6 * sin(4 * across + 2 * distance);
    int phase = (int)((100 - wave) * PHASES) % PHASES;
    double path = fabs(across + 0.035 * sin(wave * 2 * M_PI) + 0.03 * sin(83 * distance));
    if (path < 0.06 + 0.035 * distance * (1 - 0.5 * depth))
        return GLINTS + phase;
    return WAVES + shade_of(depth, WAVE_BANDS, (phase + grain) / PHASES) * PHASES + phase;
}

static int sky_index(double x, double y, double aspect, double grain) {
    double from_sun = hypot((x - SUN_X) * aspect, y - 0.33) / 0.085;
    if (from_sun < 1)
        return SUN + shade_of((1 - from_sun) * 7, SUN_SHADES, grain);
    if (grain < 0.004 && y < 0.25 && from_sun > 3)
        return STARS + (int)(grain / 0.004 * PHASES);
    double height = y / HORIZON;
    return SKY + shade_of(height + (1 - height) * exp(0.9 * (1 - from_sun)), SKY_SHADES, grain);
}

static void draw_picture(sl_surface *target, sl_rect box) {
    sl_random random = {5};
    double aspect = (double)box.width / box.height;
    for (int column = 0; column < box.width; column++) {
        double x = (column + 0.5) / box.width, tops[3];
        double valley = 1 - 0.8 * exp(-pow((x - SUN_X) / 0.2, 2));
        for (int layer = 0; layer < 3; layer++)
            tops[layer] = HORIZON - (0.5 - 0.15 * layer) * landscape_ridge(x, layer + 3) *
                                        pow(valley, 1 + layer);
        for (int row = 0; row < box.height; row++) {
            double y = (row + 0.5) / box.height, grain = sl_random_real(&random, 0, 1);
            int layer = y > tops[2] ? 2 : y > tops[1] ? 1 : y > tops[0] ? 0 : -1;
            int index = y > HORIZON ? water_index(x, (y - HORIZON) / (1 - HORIZON), grain)
                        : layer < 0 ? sky_index(x, y, aspect, grain)
                                    : HILLS + layer * HILL_SHADES +
                                          shade_of(1 - (HORIZON - y) * 4, HILL_SHADES, grain);
            sl_surface_set_value(target, box.x + column, box.y + row, (uint32_t)index);
        }
    }
}

static void draw_once(const struct state *state, const struct stage *stage, sl_canvas *canvas) {
    sl_surface *target = sl_canvas_surface(canvas);
    sl_palette *table = sl_surface_palette(target);
    /* Text must use only the entries that stand still. */
    sl_palette_assign(table, state->tables[0]);
    sl_palette_resize(table, SKY, NULL);
    look_chrome(stage, canvas);
    sl_palette_assign(table, state->tables[0]);

    sl_rect box = stage->area;
    int strip = look_pixels(stage, 14);
    box.height = SL_MAX(box.height - strip * 3 / 2, 1);
    draw_picture(target, box);
    sl_canvas_add_damage(canvas, box);
    for (int i = 0; i < 256; i++) {
        int left = box.width * i / 256, right = box.width * (i + 1) / 256;
        sl_canvas_set_index(canvas, i);
        sl_canvas_fill_rect(canvas, sl_rect_make(box.x + left, box.y + box.height + strip / 2,
                                                 right - left, strip));
    }
}

static bool draw(void *data, const struct stage *stage, sl_canvas *canvas) {
    struct state *state = data;
    if (stage->fresh)
        draw_once(state, stage, canvas);
    double day = (stage->seconds + state->skipped) / SECONDS_A_MOOD, along = day - floor(day);
    const size_t mood_count = SL_COUNT(moods), mood = (size_t)fmod(day, (double)mood_count);
    sl_palette_cross_fade(state->current, state->tables[mood],
                          state->tables[(mood + 1) % SL_COUNT(moods)],
                          along * along * (3 - 2 * along));
    for (int first = STARS; first < 256; first += PHASES) {
        double steps_a_second = first == STARS ? 6 : 15;
        sl_palette_cycle(state->current, first, PHASES,
                         (int)fmod(stage->seconds * steps_a_second, PHASES));
    }
    sl_palette_fade(sl_surface_palette(sl_canvas_surface(canvas)), state->current, SL_RGB(0, 0, 0),
                    1 - fabs(stage->seconds - state->faded_at - 1));
    return true;
}

static bool handle(void *data, const struct stage *stage, const sl_event *event) {
    struct state *state = data;
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    if (key == KEY_F)
        state->faded_at = stage->seconds;
    else if (key == KEY_SPACE || look_is_press_in(event, stage->area))
        state->skipped += SECONDS_A_MOOD - fmod(stage->seconds + state->skipped, SECONDS_A_MOOD);
    return false;
}

const struct demo demo_palette = {
    .name = "palette",
    .title = "Palette animation",
    .hint =
        "No pixel changes, only the 256 colors below. Click or Space moves the day on; F fades.",
    .format = SL_FORMAT_INDEXED8,
    .state_size = sizeof(struct state),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
