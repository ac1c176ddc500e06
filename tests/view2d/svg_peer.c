/* Another program, shown an exported picture, must draw what we draw. */
#include "tests/view2d/scene.h"

#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>

#include <scanlight/image.h>

#define PEER "/usr/bin/rsvg-convert"

/* All but text, which depends on the viewer's fonts, what SVG cannot say, and a nearest
 * image, for which SVG has only a hint. */
static const char picture_file[] =
    "scanlight-picture 1\n"
    "segment 0 0 0 0 #00000000 1 0.1 0 0 1 0\n"
    "conic-gradient 30 30 1 0 #ff0000ff 1 #0000ffff\n"
    "ellipse 30 30 25 25\n"
    "extend 2\n"
    "focal-gradient 90 30 95 35 10 0 #ff0000ff 1 #00ffffff\n"
    "stroke 0 2 0 0 10 0\n"
    "box 65 5 115 55 5\n"
    "image-fill 8 2 130 0 8 10 1 2 2 \"ff0000ff00ff00ff0000ffffffffffff\"\n"
    "box 125 5 175 55 5\n"
    "tile 1 0 2 2 \"ff0000ff00ff00ff0000ffffffffffff\"\n"
    "box 185 5 235 55 5\n"
    "stipple 8 #ffff00ff #00000000 240 240 15 15 1\n"
    "box 245 5 285 55 5\n"
    "hatch 2 8 #ffff00ff #008000ff\n"
    "box 5 65 55 115 0\n"
    "shaded-triangle 65 65 115 70 80 115 #ff0000ff #00ff00ff #0000ffff\n"
    "linear-gradient 120 0 150 0 0 #ff0000ff 1 #00ffffff\n"
    "fill-for-lines\n"
    "stroke 0 6 1 1 10 0 9 12\n"
    "polyline 125 70 200 80 130 105\n"
    "stroke 1 2 0 0 10 0\n"
    "extend 3\n"
    "radial-gradient 240 90 20 0 #ff0000ff 1 #00ffffff\n"
    "line-color #ffffffff\n"
    "box 215 65 265 115 0\n"
    "fill-rule 1\n"
    "clip 10 130 100 130 50 190 40 140 60 140 50 160 \"MLLZMLLZ\"\n"
    "fill-color #ff8000ff\n"
    "box 0 120 200 170 0\n"
    "no-clip\n"
    "opacity 0.5\n"
    "arc 200 150 40 30 0.5 4 2\n"
    "image 210 130 280 180 0 2 1 \"ff0000ff00ff00ff\"\n"
    "end\n";

static sl_surface *render_by_peer(const char *svg, const char *png) {
    char *words[] = {(char *)PEER, (char *)svg, (char *)"--output", (char *)png, NULL};
    pid_t child;
    int status;
    assert_int_equal(posix_spawn(&child, PEER, NULL, NULL, words, (char *[]){NULL}), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    return MADE(sl_image_load(test_context(), png, NULL, &test_error));
}

static int greatest_difference(sl_color a, sl_color b) {
    int greatest = 0;
    for (int shift = 0; shift < 32; shift += 8)
        greatest = SL_MAX(greatest, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return greatest;
}

TEST(librsvg_draws_an_export_as_the_view_does) {
    if (!SL_HAVE_PNG)
        skip();
    test_require_file(PEER);
    scene s =
        scene_open(test_context(), MADE(sl_picture_decode(test_context(), picture_file,
                                                          sizeof picture_file - 1, &test_error)));
    s.view.viewport = (sl_viewport){BOX(0, -50, 300, 250), {0, 0, SCENE_SIZE, SCENE_SIZE}};
    assert_ok(sl_picture_set_view(s.picture, 0, &s.view, &test_error));
    assert_ok(sl_picture_redraw(s.picture, s.canvas, &test_error));
    assert_ok(sl_picture_export_svg(s.picture, &s.view, test_path("ours.svg"), &test_error));
    sl_surface *theirs = render_by_peer(test_path("ours.svg"), test_path("theirs.png"));
    int different = 0;
    for (int y = 0; y < SCENE_SIZE; y++)
        for (int x = 0; x < SCENE_SIZE; x++)
            different += greatest_difference(sl_surface_get_color(s.surface, x, y),
                                             sl_surface_get_color(theirs, x, y)) > 32;
    /* The smallest shape has about 500 pixels. A few on hard edges may fall either way. */
    assert_in_range(different, 0, 20);
    sl_surface_destroy(theirs);
    scene_close(&s);
}
