/* Haloed lines against a wireframe whose every line is crossed with every other. */
#include "pipeline/scene/view.h"
#include "tests/visibility/lines/oracle.h"

#define HALO 2.0
#define LONGEST_REACH (4 * HALO)
#define SLACK 0.11 /* In pixels: a stretch of under a twentieth is merged with its neighbor. */

/* A point may be neither, where a tolerance decides. */
struct verdict {
    bool in_gap, clear;
};

/* From the viewer, of the point that shows at a fraction of a segment's length. */
static double depth_at(const sl_scene_view *view, const sl_line_segment *segment, double at) {
    double start = sl_view_depth(view, segment->world[0]);
    double end = sl_view_depth(view, segment->world[1]);
    return view->center.w != 0 ? 1 / ((1 - at) / start + at / end) : (1 - at) * start + at * end;
}

static struct verdict judge(const sl_scene_view *view, const sl_line_drawing *wires,
                            const sl_line_segment *line, double at) {
    sl_vec2 along = sl_vec2_sub(line->ends[1], line->ends[0]);
    double length = sl_vec2_length(along);
    /* A gap may spill over from the next edge. */
    struct verdict verdict = {.clear = fmin(at, 1 - at) * length > LONGEST_REACH + SLACK};
    const sl_line_segment *other;
    for (size_t i = 0; (other = sl_line_drawing_segment(wires, i)); i++) {
        sl_vec2 across = sl_vec2_sub(other->ends[1], other->ends[0]);
        sl_vec2 offset = sl_vec2_sub(other->ends[0], line->ends[0]);
        double area = sl_vec2_cross(along, across), other_length = sl_vec2_length(across);
        double sine = fabs(area) / (length * other_length);
        if (sine < 1e-6)
            continue;
        double here = sl_vec2_cross(offset, across) / area;
        double there = sl_vec2_cross(offset, along) / area;
        double inside = fmin(fmin(here, 1 - here) * length, fmin(there, 1 - there) * other_length);
        if (inside < -SLACK)
            continue;
        double lead = depth_at(view, line, here) - depth_at(view, other, there);
        double beyond = fabs(at - here) * length - fmin(HALO / sine, LONGEST_REACH);
        verdict.in_gap |= inside > SLACK && lead > 1e-3 && beyond < -SLACK;
        verdict.clear &= lead < 1e-7 || beyond > SLACK;
    }
    return verdict;
}

/* Whether a segment runs along `line` through the point. */
static bool is_drawn(const sl_line_drawing *drawing, const sl_line_segment *line, sl_vec2 point) {
    sl_vec2 along = sl_vec2_normalize(sl_vec2_sub(line->ends[1], line->ends[0]));
    const sl_line_segment *segment;
    for (size_t i = 0; (segment = sl_line_drawing_segment(drawing, i)); i++) {
        sl_vec2 start = sl_vec2_sub(segment->ends[0], point);
        sl_vec2 end = sl_vec2_sub(segment->ends[1], point);
        if (fabs(sl_vec2_cross(along, start)) < 0.003 && fabs(sl_vec2_cross(along, end)) < 0.003 &&
            sl_vec2_dot(start, end) <= 0)
            return true;
    }
    return false;
}

/* Adds to the counts of points that were certain to be in a gap, and to be clear. */
static void check_halos(const sl_scene *scene, const sl_camera *camera, size_t samples,
                        int certain[2]) {
    sl_line_drawing *wires =
        drawing_of(scene, SL_RENDER_OPTIONS(.method = SL_RENDER_WIREFRAME, .camera = camera));
    sl_line_drawing *haloed = drawing_of(
        scene, SL_RENDER_OPTIONS(.method = SL_RENDER_HALOED, .camera = camera, .halo_width = HALO));
    sl_scene_view view = {.context = test_context()};
    sl_view_request request = {.scene = scene, .camera = camera, .viewport = PAGE};
    assert_ok(sl_scene_view_build(&view, &request, &test_error));
    sl_random random = {1};
    size_t count = sl_line_drawing_count(wires);
    for (size_t i = 0; count > 0 && i < samples; i++) {
        const sl_line_segment *line = sl_line_drawing_segment(wires, i * count / samples);
        double at = sl_random_real(&random, 0, 1);
        sl_vec2 point = sl_vec2_lerp(line->ends[0], line->ends[1], at);
        struct verdict verdict = judge(&view, wires, line, at);
        if ((verdict.in_gap || verdict.clear) && is_drawn(haloed, line, point) != verdict.clear)
            fail_msg("a gap is %s at (%g, %g)", verdict.clear ? "cut" : "missing", point.x,
                     point.y);
        certain[0] += verdict.in_gap;
        certain[1] += verdict.clear;
    }
    sl_scene_view_finish(&view);
    sl_line_drawing_destroy(haloed);
    sl_line_drawing_destroy(wires);
}

TEST(hard_scenes_have_gaps_where_a_nearer_line_crosses_and_nowhere_else) {
    for (int kind = 0; kind < HARD_CASES; kind++) {
        int certain[2] = {0, 0};
        for (int seed = 0; seed < 8; seed++) {
            sl_scene *scene = hard_scene(test_context(), (enum hard_case)kind, seed);
            check_halos(scene, NULL, 200, certain);
            sl_scene_destroy(scene);
        }
        assert_true(certain[0] > 20 && certain[1] > 200);
    }
}

TEST(so_do_crowds_of_long_lines) {
    sl_camera camera;
    sl_scene *scene = crossed_rods(&camera);
    int certain[2] = {0, 0};
    check_halos(scene, &camera, 2000, certain);
    assert_true(certain[0] > 200 && certain[1] > 50);
    sl_scene_destroy(scene);
}
