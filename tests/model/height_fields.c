/* Fractal terrain and the floating horizon. */
#include "tests/model/oracle.h"

static sl_height_field *create(int size, double min, double max) {
    return MADE(sl_height_field_create(test_context(), size, size, sl_box2_make(min, min, max, max),
                                       &test_error));
}

static double one_half(void *data) {
    (void)data;
    return 0.5;
}

TEST(worked_example_of_a_raised_midpoint) {
    sl_height_field *field =
        MADE(sl_height_field_create(test_context(), 3, 3, sl_box2_make(2, 2, 8, 10), &test_error));
    assert_ok(sl_height_field_set(field, 0, 0, 1, &test_error));
    assert_ok(sl_height_field_set(field, 2, 2, 3, &test_error));
    assert_ok(sl_height_field_displace_midpoints(
        field, &SL_MIDPOINT_OPTIONS(.method = SL_MIDPOINT_TRIANGLES, .random = one_half),
        &test_error));
    assert_vec3_near(sl_height_field_point(field, 1, 1), 5, 4.5, 6, 1e-12);
    assert_vec3_near(sl_height_field_point(field, 1, 0), 5, 0.5 + 1.5, 2, 1e-12);
    assert_ok(sl_height_field_displace_midpoints(field, &SL_MIDPOINT_OPTIONS(.random = one_half),
                                                 &test_error));
    assert_near(sl_height_field_height(field, 5, 6), 1 + 2.5,
                1e-12); /* Diamond-square: from all four corners. */
    sl_height_field_destroy(field);
}

TEST(wrapped_terrain_tiles_and_repeats_for_its_seed) {
    sl_height_field *fields[3];
    for (int i = 0; i < 3; i++) {
        fields[i] = create(33, 0, 1);
        assert_ok(sl_height_field_displace_midpoints(
            fields[i], &SL_MIDPOINT_OPTIONS(.seed = (uint64_t)i / 2, .wrap = true), &test_error));
    }
    for (int i = 1; i < 32; i++) {
        assert_near(sl_height_field_point(fields[0], i, 0).y,
                    sl_height_field_point(fields[0], i, 32).y, 0);
        assert_near(sl_height_field_point(fields[0], 0, i).y,
                    sl_height_field_point(fields[0], 32, i).y, 0);
        assert_near(sl_height_field_point(fields[0], i, 5).y,
                    sl_height_field_point(fields[1], i, 5).y, 0);
        assert_true(sl_height_field_point(fields[0], i, 5).y !=
                    sl_height_field_point(fields[2], i, 5).y);
    }
    sl_mesh *mesh = MADE(sl_mesh_create_from_height_field(fields[0], &test_error));
    assert_int_equal(examine_mesh(mesh).open_edges, 4 * 32);
    assert_true(sl_mesh_face_normal(mesh, 0).y > 0 && sl_mesh_normals(mesh)[1] > 0);
    sl_mesh_destroy(mesh);
    for (int i = 0; i < 3; i++)
        sl_height_field_destroy(fields[i]);
}

TEST(disks_raise_the_land_by_the_share_that_they_cover) {
    sl_height_field *field = create(21, 0, 10);
    assert_ok(sl_height_field_raise_disks(field, SL_MAX_TERRAIN_DISKS, 2, 0.001, 1, &test_error));
    double mean_area = SL_PI * 2 * 2 / 3;
    assert_near(sl_height_field_height(field, 5, 5), 100 * mean_area / 100, 0.2);
    assert_near(sl_height_field_height(field, 10, 10), 100 * mean_area / 400, 0.1);
    assert_fails(sl_height_field_raise_disks(field, SL_MAX_TERRAIN_DISKS + 1, 2, 1, 1, &test_error),
                 SL_ERROR_LIMIT, "disks");
    assert_fails(sl_height_field_displace_midpoints(field, NULL, &test_error), SL_ERROR_ARGUMENT,
                 "2^n + 1");
    sl_height_field_destroy(field);
    sl_height_field_destroy(MADE(sl_height_field_create(test_context(), SL_MAX_HEIGHT_FIELD_SIZE, 2,
                                                        sl_box2_make(0, 0, 1, 1), &test_error)));
    assert_refused(sl_height_field_create(test_context(), SL_MAX_HEIGHT_FIELD_SIZE + 1, 2,
                                          sl_box2_make(0, 0, 1, 1), &test_error),
                   SL_ERROR_LIMIT, "columns");
}

static double sinc(void *data, double x, double z) {
    (void)data;
    return sin(hypot(x, z)) / hypot(x, z);
}

TEST(a_function_that_is_not_finite_is_named_and_changes_nothing) {
    sl_height_field *field = create(5, -2, 2);
    assert_fails(sl_height_field_sample(field, sinc, NULL, &test_error), SL_ERROR_ARGUMENT,
                 "x = 0, z = 0");
    assert_near(sl_height_field_point(field, 0, 0).y, 0, 0);
    sl_height_field_destroy(field);
}

enum {
    SIZE = 9,
    PROBES = 7
};

/* How often each probe along each edge of a grid of unit cells was drawn. */
typedef struct coverage {
    int drawn[2][SIZE][SIZE][PROBES];
    int undersides;
} coverage;

static double probe_offset(int probe) {
    return (probe + 0.4321) / PROBES;
}

static void cover(void *data, sl_vec3 from, sl_vec3 to, bool underside) {
    coverage *seen = data;
    int along_z = fabs(to.z - from.z) > fabs(to.x - from.x),
        line = (int)rint(along_z ? from.x : from.z);
    double a = along_z ? from.z : from.x, b = along_z ? to.z : to.x;
    int cell = (int)((a + b) / 2);
    for (int probe = 0; probe < PROBES; probe++)
        seen->drawn[along_z][line][cell][probe] +=
            (cell + probe_offset(probe) - a) * (cell + probe_offset(probe) - b) < 0;
    seen->undersides += underside;
}

/* A point shows if the line to the eye stays on one side of all the grid lines that it passes. */
static bool is_visible(const sl_height_field *field, sl_vec3 point, sl_vec4 eye) {
    sl_vec3 way = sl_vec3_sub(sl_vec3_make(eye.x, eye.y, eye.z), sl_vec3_scale(point, eye.w));
    bool passes[2] = {false, false};
    for (int i = 0; i <= 2 * SIZE; i++) {
        double t = i == 2 * SIZE ? eye.w
                   : i < SIZE    ? (i - point.x) / way.x
                                 : (i - SIZE - point.z) / way.z;
        sl_vec3 at = sl_vec3_add(point, sl_vec3_scale(way, t));
        if (t > 1e-9 && t * eye.w <= 1 && isfinite(t) && fmin(at.x, at.z) > -1e-9 &&
            fmax(at.x, at.z) < SIZE - 1 + 1e-9)
            passes[at.y > sl_height_field_height(field, at.x, at.z)] = true;
    }
    return !(passes[0] && passes[1]);
}

static int check_plot(sl_horizon *horizon, const sl_height_field *field, sl_vec4 eye,
                      sl_horizon_lines lines) {
    coverage seen = {0};
    assert_ok(sl_horizon_plot(horizon, field, eye, lines, cover, &seen, &test_error));
    for (int i = 0; i < 2 * SIZE * (SIZE - 1) * PROBES; i++) {
        int along_z = i % 2, line = i / 2 % SIZE, cell = i / 2 / SIZE % (SIZE - 1),
            probe = i / 2 / SIZE / (SIZE - 1);
        double x = along_z ? line : cell + probe_offset(probe),
               z = along_z ? cell + probe_offset(probe) : line;
        double sideways = along_z ? eye.x - line * eye.w : eye.z - line * eye.w;
        if (sideways == 0 && line % (SIZE - 1) == 0)
            continue; /* The sight grazes the field's border, and either answer is right. */
        bool wanted = lines != (along_z ? SL_HORIZON_ROWS : SL_HORIZON_COLUMNS);
        assert_int_equal(
            seen.drawn[along_z][line][cell][probe],
            wanted &&
                is_visible(field, sl_vec3_make(x, sl_height_field_height(field, x, z), z), eye));
    }
    return seen.undersides;
}

TEST(the_horizon_shows_just_what_lines_of_sight_reach) {
    sl_random random = {6};
    sl_height_field *field = create(SIZE, 0, SIZE - 1);
    sl_horizon *horizon = MADE(sl_horizon_create(test_context(), &test_error));
    int undersides = 0;
    for (int round = 0; round < 120; round++) {
        for (int i = 0; i < SIZE * SIZE; i++)
            assert_ok(sl_height_field_set(field, i % SIZE, i / SIZE, sl_random_real(&random, -1, 1),
                                          &test_error));
        sl_vec3 at = random_point(&random, round % 4 < 2 ? 4 : 12);
        sl_vec4 eye = round % 2 ? sl_vec4_make(at.x + 4, at.y, at.z + 4, 1)
                                : sl_vec4_make(at.x, at.y / 2, at.z, 0);
        undersides += check_plot(horizon, field, eye, round % 3);
    }
    assert_true(undersides > 100);
    /* Lines seen end on, from along the grid, its diagonal, and straight above. */
    static const sl_vec4 eyes[] = {{0, 0.4, 1, 0}, {-1, 0.3, 0, 0}, {1, 0.5, 1, 0}, {0, 1, 0, 0},
                                   {4, 3, 15, 1},  {4, 2, 4, 1},    {8, 2, 0, 1}};
    for (size_t i = 0; i < SL_COUNT(eyes); i++)
        check_plot(horizon, field, eyes[i], SL_HORIZON_CROSS_HATCHED);
    long allocations = test_allocation_count();
    check_plot(horizon, field, eyes[0], SL_HORIZON_CROSS_HATCHED);
    assert_int_equal(test_allocation_count(), allocations);
    assert_fails(
        sl_horizon_plot(horizon, field, sl_vec4_make(0, 0, 0, 0), 0, cover, NULL, &test_error),
        SL_ERROR_ARGUMENT, "eye");
    sl_horizon_destroy(horizon);
    sl_height_field_destroy(field);
}
