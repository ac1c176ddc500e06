/* Rays and beams through the two levels of a world, and the geometry at what they hit. */
#include "pipeline/rays/world.h"

struct search {
    const sl_world *world;
    sl_ray ray; /* It ends at the nearest hit so far. */
    unsigned flags;
    sl_hit *hit;
    sl_short_ray short_ray;
    sl_ray_scale scale;
};

static bool skips_backs(const sl_object *object, unsigned flags) {
    return flags & SL_SKIP_BACKS && object->one_sided;
}

static bool meet_mesh(const sl_world *world, const sl_object *object, const sl_mat4 *to_local,
                      const sl_ray *ray, unsigned flags, sl_hit *hit) {
    sl_triangle_search search;
    search.any = flags & SL_ANY_HIT;
    search.skips_backs = skips_backs(object, flags);
    search.id = SL_NO_TRIANGLE;
    sl_ray_scale scale = sl_short_ray_init(&search.ray, to_local, ray);
    if (world->search != SL_RAY_SEARCH_HIERARCHY)
        sl_mesh_index_search(object->mesh, &search);
    else
        (search.any ? world->walker->any : world->walker->nearest)(object->mesh, &search);
    if (search.id == SL_NO_TRIANGLE)
        return false;
    *hit = (sl_hit){.t = scale.start + search.ray.far * scale.pace,
                    .face = search.slot,
                    .u = search.u,
                    .v = search.v,
                    .back = search.back};
    return search.any || hit->t <= ray->t_max;
}

/* Replaces `best` if the object is nearer. Of two at the same distance, the first wins. */
static bool meet(const sl_world *world, uint32_t id, const sl_ray *ray, unsigned flags,
                 sl_hit *best) {
    const sl_object *object = &world->objects.items[id];
    if (!(object->kind & flags))
        return false;
    sl_placement room;
    const sl_placement *placement =
        object->motion ? sl_object_placement(object, ray->time, &room) : &object->placement;
    sl_hit hit;
    if (!placement)
        return false;
    if (object->mesh) {
        if (!meet_mesh(world, object, &placement->to_local, ray, flags, &hit))
            return false;
    } else {
        sl_ray local = sl_affine_ray(&placement->to_local, ray);
        if (!object->shape->kind->meet(object->shape, &local, &hit))
            return false;
    }
    if (hit.t == best->t && id >= best->object)
        return false;
    hit.object = id;
    *best = hit;
    return true;
}

static bool try_object(void *data, uint32_t id) {
    struct search *search = data;
    if (!meet(search->world, id, &search->ray, search->flags, search->hit))
        return false;
    search->ray.t_max = search->hit->t;
    search->short_ray.far = sl_ray_scale_shorten(search->scale, search->hit->t);
    return search->flags & SL_ANY_HIT;
}

bool sl_world_search(const sl_world *world, const sl_ray *ray, unsigned flags, sl_hit *hit) {
    *hit = (sl_hit){.t = ray->t_max, .object = SL_NO_OBJECT};
    if (world->objects.count == 1)
        return meet(world, 0, ray, flags, hit);
    struct search search;
    search.world = world;
    search.ray = *ray;
    search.flags = flags;
    search.hit = hit;
    search.scale = (sl_ray_scale){0, 1, 1};
    size_t indexed = world->index.items.count;
    for (size_t id = indexed; id < world->objects.count; id++)
        if (try_object(&search, (uint32_t)id))
            return true;
    search.scale = sl_short_ray_init(&search.short_ray, &world->to_index, &search.ray);
    sl_index_walk(&world->index, &search.short_ray, try_object, &search);
    return hit->object != SL_NO_OBJECT;
}

struct beam_search {
    const sl_world *world;
    const sl_beam *beam;
    unsigned flags;
    sl_hit *hits;
    bool tried; /* Some object has been, so some rays may have ended early. */
};

static bool try_object_with_beam(void *data, uint32_t id) {
    struct beam_search *search = data;
    const sl_object *object = &search->world->objects.items[id];
    const sl_beam *beam = search->beam;
    double last = search->tried ? -INFINITY : beam->rays.t_max;
    for (int i = 0; search->tried && i < SL_BEAM_RAYS; i++)
        last = SL_MAX(last, search->hits[i].t);
    search->tried = true;
    sl_packet_search packet;
    packet.beam = beam;
    packet.skips_backs = skips_backs(object, search->flags);
    packet.object = id;
    packet.hits = search->hits;
    if (object->mesh && !object->motion &&
        sl_frustum_init(&packet.frustum, &object->placement.to_local, &beam->rays, last)) {
        search->world->packets->nearest(object->mesh, &packet);
        return false;
    }
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        sl_ray ray = sl_beam_ray(beam, i);
        ray.t_max = search->hits[i].t;
        meet(search->world, id, &ray, search->flags, &search->hits[i]);
    }
    return false;
}

void sl_world_search_beam(const sl_world *world, const sl_beam *beam, unsigned flags,
                          sl_hit hits[SL_BEAM_RAYS]) {
    size_t indexed = world->objects.count > 1 ? world->index.items.count : 0;
    sl_frustum frustum;
    if (world->search != SL_RAY_SEARCH_HIERARCHY ||
        (indexed > 0 &&
         !sl_frustum_init(&frustum, &world->to_index, &beam->rays, beam->rays.t_max))) {
        for (int i = 0; i < SL_BEAM_RAYS; i++) {
            sl_ray ray = sl_beam_ray(beam, i);
            sl_world_search(world, &ray, flags, &hits[i]);
        }
        return;
    }
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        hits[i].t = beam->rays.t_max;
        hits[i].object = SL_NO_OBJECT;
    }
    struct beam_search search = {world, beam, flags, hits, false};
    if (indexed > 0)
        world->packets->walk(&world->index, &frustum, try_object_with_beam, &search);
    for (size_t id = indexed; id < world->objects.count; id++)
        try_object_with_beam(&search, (uint32_t)id);
}

/* A hit in its object's own space. */
struct contact {
    sl_vec3 position, normal; /* The normal is of any length. */
    double margin;
};

/* The point comes from the corners, not from t, so it is on the triangle however long the ray. */
static struct contact locate_on_mesh(const sl_mesh_index *mesh, const sl_hit *hit,
                                     sl_ray_hit *out) {
    const sl_triangle_block *block = &mesh->blocks[hit->face / SL_BVH_WIDTH];
    int lane = hit->face % SL_BVH_WIDTH;
    sl_vec3 corners[3];
    double reach = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        corners[i] = sl_vec3_make(block->corners[i][0][lane], block->corners[i][1][lane],
                                  block->corners[i][2][lane]);
        double largest = sl_vec3_largest(corners[i]);
        reach = SL_MAX(reach, largest);
    }
    sl_vec3 first = sl_vec3_sub(corners[1], corners[0]),
            second = sl_vec3_sub(corners[2], corners[0]);
    out->triangle = block->ids[lane];
    out->weights = sl_vec2_make(hit->u, hit->v);
    out->tag = 0;
    return (struct contact){sl_vec3_step(sl_vec3_step(corners[0], first, hit->u), second, hit->v),
                            sl_vec3_scale(sl_vec3_cross(first, second), 1 - 2 * hit->back),
                            0x1p-19 * reach};
}

static struct contact locate_on_shape(const sl_traced_shape *shape, const sl_ray *ray,
                                      const sl_hit *hit, sl_ray_hit *out) {
    sl_vec3 position = sl_ray_at(*ray, hit->t);
    sl_shape_point point = shape->kind->locate(shape, hit, position);
    out->triangle = 0;
    out->weights = sl_vec2_make(0, 0);
    out->tag = point.tag;
    return (struct contact){
        position,
        sl_vec3_scale(point.normal, sl_vec3_dot(point.normal, ray->direction) > 0 ? -1 : 1),
        shape->kind->precision * (sl_vec3_largest(position) + shape->size) +
            1e-11 * sl_vec3_largest(ray->origin)};
}

void sl_world_locate(const sl_world *world, const sl_ray *ray, const sl_hit *hit, sl_ray_hit *out) {
    const sl_object *object = &world->objects.items[hit->object];
    sl_placement room;
    const sl_placement *placement =
        object->motion ? sl_object_placement(object, ray->time, &room) : &object->placement;
    struct contact local;
    if (object->mesh) {
        local = locate_on_mesh(object->mesh, hit, out);
    } else {
        sl_ray local_ray = sl_affine_ray(&placement->to_local, ray);
        local = locate_on_shape(object->shape, &local_ray, hit, out);
    }
    sl_vec3 normal = sl_affine_normal_back(&placement->to_local, local.normal);
    double length = sl_vec3_length(normal);
    if (!(length > 0 && isfinite(length))) {
        /* A sliver or a tip has no normal, so it faces the ray. */
        normal = sl_vec3_scale(ray->direction, -1);
        length = sl_vec3_length(normal);
        local.normal = sl_affine_normal_back(&placement->to_world, normal);
    }
    sl_vec3 position = sl_affine_point(&placement->to_world, local.position);
    double shrink = 1 / length;
    double local_length = fabs(local.normal.x) + fabs(local.normal.y) + fabs(local.normal.z);
    out->node = object->node;
    out->t = hit->t;
    out->back = hit->back;
    out->position = position;
    out->normal = sl_vec3_scale(normal, shrink);
    out->margin = local.margin * local_length * shrink + 0x1p-46 * sl_vec3_largest(position);
}
