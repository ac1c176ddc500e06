/* Ray queries on the bunny beside Embree, on one thread. */
#include <embree3/rtcore.h>
#include <stdio.h>

#include <scanlight/tracer.h>

#include "base/memory.h"
#include "base/random.h"
#include "bench/3d/bunny.h"
#include "bench/harness.h"

enum {
    PIXELS = VIEW_WIDTH * VIEW_HEIGHT,
    TILE_WIDTH = 64,
    TILE_HEIGHT = 16
};

#define MISS RTC_INVALID_GEOMETRY_ID

struct work {
    sl_context *context;
    sl_mesh *bunny;
    sl_scene *scene;
    sl_tracer *tracer;
    RTCDevice device;
    RTCScene embree;
    /* The bounces, with the same values for both sides. */
    sl_ray *rays;
    struct RTCRay *embree_rays;
    size_t count;
    uint32_t *ours, *theirs; /* The triangle that each ray hits. */
};

static void build_ours(void *data) {
    struct work *work = data;
    sl_tracer_destroy(work->tracer);
    work->tracer = bench_need(sl_tracer_create(work->context, NULL, &bench_error));
    bench_need(sl_tracer_update(work->tracer, work->scene, &bench_error) ? NULL : work);
}

static void build_theirs(void *data) {
    struct work *work = data;
    if (work->embree)
        rtcReleaseScene(work->embree);
    work->embree = rtcNewScene(work->device);
    RTCGeometry geometry = rtcNewGeometry(work->device, RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                               sl_mesh_positions(work->bunny), 0, 3 * sizeof(float),
                               sl_mesh_vertex_count(work->bunny));
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                               sl_mesh_triangles(work->bunny), 0, 3 * sizeof(uint32_t),
                               sl_mesh_triangle_count(work->bunny));
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(work->embree, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(work->embree);
}

static uint32_t embree_nearest(const struct work *work, struct RTCRay ray) {
    struct RTCIntersectContext context;
    struct RTCRayHit query = {.ray = ray, .hit = {.geomID = MISS, .primID = MISS}};
    rtcInitIntersectContext(&context);
    rtcIntersect1(work->embree, &context, &query);
    return query.hit.primID;
}

static void primary_ours(void *data) {
    struct work *work = data;
    static sl_ray_hit hits[TILE_HEIGHT][TILE_WIDTH];
    for (int top = 0; top < VIEW_HEIGHT; top += TILE_HEIGHT) {
        for (int left = 0; left < VIEW_WIDTH; left += TILE_WIDTH) {
            sl_tracer_hit_pixels(work->tracer, &BUNNY_CAMERA,
                                 sl_rect_make(0, 0, VIEW_WIDTH, VIEW_HEIGHT),
                                 sl_rect_make(left, top, TILE_WIDTH, TILE_HEIGHT), hits[0], NULL);
            for (int y = 0; y < TILE_HEIGHT; y++)
                for (int x = 0; x < TILE_WIDTH; x++)
                    work->ours[(top + y) * VIEW_WIDTH + left + x] =
                        hits[y][x].node ? (uint32_t)hits[y][x].triangle : MISS;
        }
    }
}

static void primary_theirs(void *data) {
    struct work *work = data;
    const float step = (float)(2 * tan(SL_PI / 8) / VIEW_HEIGHT);
    for (int y = 0; y < VIEW_HEIGHT; y++)
        for (int x = 0; x < VIEW_WIDTH; x++)
            work->theirs[y * VIEW_WIDTH + x] = embree_nearest(
                work, (struct RTCRay){.org_z = 3,
                                      .dir_x = (x + 0.5f - VIEW_WIDTH / 2.0f) * step,
                                      .dir_y = (VIEW_HEIGHT / 2.0f - y - 0.5f) * step,
                                      .dir_z = -1,
                                      .tnear = 0.1f,
                                      .tfar = 100,
                                      .mask = ~0u});
}

static void diffuse_ours(void *data) {
    struct work *work = data;
    for (size_t i = 0; i < work->count; i++) {
        sl_ray_hit hit;
        work->ours[i] = sl_tracer_nearest_hit(work->tracer, work->rays[i], &hit)
                            ? (uint32_t)hit.triangle
                            : MISS;
    }
}

static void diffuse_theirs(void *data) {
    struct work *work = data;
    for (size_t i = 0; i < work->count; i++)
        work->theirs[i] = embree_nearest(work, work->embree_rays[i]);
}

/* A ray on an edge may count for either triangle. */
static bool hits_agree(void *data) {
    const struct work *work = data;
    size_t different = 0;
    for (size_t i = 0; i < work->count; i++)
        different += work->ours[i] != work->theirs[i];
    if (different > work->count / 5000)
        fprintf(stderr, "%zu of %zu rays hit different triangles\n", different, work->count);
    return different <= work->count / 5000;
}

static bool builds_agree(void *data) {
    primary_ours(data);
    primary_theirs(data);
    return hits_agree(data);
}

/* A unit normal plus a point of the unit sphere is distributed by the cosine. */
static void add_bounce(struct work *work, const sl_ray_hit *hit, sl_random *random) {
    double z = sl_random_real(random, -1, 1), angle = sl_random_real(random, 0, 2 * SL_PI);
    sl_vec3 spread = {sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
    sl_vec3 from = sl_vec3_add(hit->position, sl_vec3_scale(hit->normal, 1e-4));
    sl_vec3 along = sl_vec3_normalize(sl_vec3_add(hit->normal, spread));
    struct RTCRay ray = {.org_x = (float)from.x,
                         .org_y = (float)from.y,
                         .org_z = (float)from.z,
                         .dir_x = (float)along.x,
                         .dir_y = (float)along.y,
                         .dir_z = (float)along.z,
                         .tfar = INFINITY,
                         .mask = ~0u};
    work->embree_rays[work->count] = ray;
    work->rays[work->count++] = sl_ray_make(sl_vec3_make(ray.org_x, ray.org_y, ray.org_z),
                                            sl_vec3_make(ray.dir_x, ray.dir_y, ray.dir_z));
}

static void make_bounces(struct work *work) {
    static sl_ray_hit hits[VIEW_WIDTH];
    sl_random random = {11};
    work->count = 0;
    for (int y = 0; y < VIEW_HEIGHT; y++) {
        sl_tracer_hit_pixels(work->tracer, &BUNNY_CAMERA,
                             sl_rect_make(0, 0, VIEW_WIDTH, VIEW_HEIGHT),
                             sl_rect_make(0, y, VIEW_WIDTH, 1), hits, NULL);
        for (int x = 0; x < VIEW_WIDTH; x++)
            if (hits[x].node)
                add_bounce(work, &hits[x], &random);
    }
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    if (!bench_wants("rays/"))
        return 0;
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    static struct work work;
    work = (struct work){.context = context,
                         .bunny = bunny_load(context),
                         .scene = bench_need(sl_scene_create(context, NULL, &bench_error)),
                         .device = rtcNewDevice("threads=1"),
                         .rays = bench_need(SL_NEW_ARRAY(context, sl_ray, PIXELS)),
                         .embree_rays = bench_need(SL_NEW_ARRAY(context, struct RTCRay, PIXELS)),
                         .count = PIXELS,
                         .ours = bench_need(SL_NEW_ARRAY(context, uint32_t, PIXELS)),
                         .theirs = bench_need(SL_NEW_ARRAY(context, uint32_t, PIXELS))};
    bench_need(sl_node_add_mesh(sl_scene_root(work.scene), work.bunny, NULL, &bench_error));
    build_ours(&work);
    build_theirs(&work);
    bench_run(&(struct bench_case){"rays/build", "embree", &work, build_ours, build_theirs,
                                   .agree = builds_agree, .reach = 1});
    bench_run(&(struct bench_case){"rays/primary", "embree", &work, primary_ours, primary_theirs,
                                   .agree = hits_agree, .reach = 1});
    make_bounces(&work);
    bench_run(&(struct bench_case){"rays/diffuse", "embree", &work, diffuse_ours, diffuse_theirs,
                                   .agree = hits_agree, .reach = 0.6});
    return bench_finish();
}
