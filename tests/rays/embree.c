/* The Stanford bunny, with Embree as the oracle. */
#include <embree3/rtcore.h>

#include <scanlight/model_file.h>

#include "tests/rays/scenes.h"

#define BUNNY "/usr/share/glmark2/models/bunny.obj"

static RTCScene embree_scene(RTCDevice device, const sl_mesh *mesh) {
    RTCScene scene = rtcNewScene(device);
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSceneFlags(scene, RTC_SCENE_FLAG_ROBUST);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                               sl_mesh_positions(mesh), 0, 12, sl_mesh_vertex_count(mesh));
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                               sl_mesh_triangles(mesh), 0, 12, sl_mesh_triangle_count(mesh));
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(scene);
    return scene;
}

/* Returns whether there is a hit. */
static bool compare(const sl_tracer *tracer, RTCScene scene, sl_random *random) {
    sl_vec3 from = random_point(random, 1.5), along = sl_vec3_sub(random_point(random, 0.8), from);
    struct RTCRayHit query = {.ray = {(float)from.x, (float)from.y, (float)from.z, 0,
                                      (float)along.x, (float)along.y, (float)along.z, 0, INFINITY,
                                      ~0u},
                              .hit.geomID = RTC_INVALID_GEOMETRY_ID};
    const struct RTCRay *ray = &query.ray;
    struct RTCIntersectContext context;
    sl_ray_hit hit;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene, &context, &query);
    bool found = sl_tracer_nearest_hit(
        tracer, ray_of(ray->org_x, ray->org_y, ray->org_z, ray->dir_x, ray->dir_y, ray->dir_z),
        &hit);
    assert_int_equal(found, query.hit.geomID != RTC_INVALID_GEOMETRY_ID);
    if (!found)
        return false;
    assert_near(hit.t, ray->tfar, 1e-4);
    /* A ray on an edge may count for either triangle. */
    if (fmin(fmin(hit.weights.x, hit.weights.y), 1 - hit.weights.x - hit.weights.y) < 1e-3)
        return true;
    sl_vec3 normal =
        sl_vec3_normalize(sl_vec3_make(query.hit.Ng_x, query.hit.Ng_y, query.hit.Ng_z));
    assert_int_equal(hit.triangle, query.hit.primID);
    assert_vec2_near(hit.weights, query.hit.u, query.hit.v, 1e-2);
    assert_point_near(hit.normal, sl_vec3_scale(normal, hit.back ? -1 : 1), 1e-4);
    return true;
}

TEST(every_search_finds_the_hits_of_embree_on_the_bunny) {
    if (!SL_HAVE_ASSIMP)
        skip();
    test_require_file(BUNNY);
    struct rig rig = rig_plain(1, 1);
    sl_node *model = MADE(sl_node_add_model(sl_scene_root(rig.scene), BUNNY, NULL, &test_error));
    RTCDevice device = rtcNewDevice("threads=1");
    RTCScene scene = embree_scene(device, sl_node_mesh(sl_node_first_child(model)));
    FOR_EACH_SEARCH(search) {
        sl_tracer *tracer = rig_tracer(&rig, search);
        sl_random random = {search};
        int count = search == SL_RAY_SEARCH_BRUTE_FORCE ? 40 : 10000, hits = 0;
        for (int i = 0; i < count; i++)
            hits += compare(tracer, scene, &random);
        assert_true(hits > count / 3);
        sl_tracer_destroy(tracer);
    }
    rtcReleaseScene(scene);
    rtcReleaseDevice(device);
    rig_close(&rig);
}
