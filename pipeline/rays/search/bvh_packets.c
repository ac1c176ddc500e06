/*
 * A packet of camera rays through a bounding volume hierarchy. The frustum around the packet goes
 * down the tree in place of its 64 rays, and culls each leaf's triangles too. Only those that are
 * left are tried against the rays, a vector of rays at a time.
 */
#include "pipeline/rays/search/kernels.h"
#include "pipeline/rays/search/vector_triangles.h"

#define NO_LEAF UINT32_MAX

enum {
    VECTORS = SL_BEAM_RAYS / SL_LANES
};

struct waiting {
    uint32_t child;
    float near;
};

struct walk {
    const sl_bvh_node *nodes;
    const sl_frustum *frustum;
    float far;
    int count;
    struct waiting stack[SL_BVH_STACK_SIZE];
};

/* The rays in the terms of the frustum, and the nearest triangle of each, which is at `far`. */
struct packet {
    vf32 place[2][VECTORS], slope[2][VECTORS], near[VECTORS], far[VECTORS];
    vf32 start[VECTORS], speed[VECTORS];
    vf32 u[VECTORS], v[VECTORS], area[VECTORS];
    vi32 id[VECTORS], slot[VECTORS];
};

/* Boxes in the terms of the frustum: low and high on the two axes across, and in depth. */
struct boxes {
    vf32 low[3], high[3];
};

SL_ALWAYS_INLINE vi32 reaches(const sl_frustum *frustum, float far, const struct boxes *boxes) {
    vf32 in = vf32_max(boxes->low[2], vf32_splat(frustum->near));
    vf32 out = vf32_min(boxes->high[2], vf32_splat(far));
    vi32 touched = (in <= out) & (boxes->low[2] <= boxes->high[2]);
#pragma GCC unroll 2
    for (int side = 0; side < 2; side++) {
        const float *place = frustum->place_range[side], *slope = frustum->slope_range[side];
        touched &= (place[0] + vf32_min(slope[0] * in, slope[0] * out) <= boxes->high[side]) &
                   (place[1] + vf32_max(slope[1] * in, slope[1] * out) >= boxes->low[side]);
    }
    return touched;
}

/* Leaves the children that the frustum reaches waiting, nearest on top. */
static void open_node(struct walk *walk, const sl_bvh_node *node) {
    const sl_frustum *frustum = walk->frustum;
    int first = walk->count, backward = frustum->sign < 0 ? 3 : 0;
    float nears[SL_BVH_WIDTH];
    unsigned mask = 0;
    for (int lane = 0; lane < SL_BVH_WIDTH; lane += SL_LANES) {
        struct boxes boxes;
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            int flip = i == 2 ? backward : 0;
            boxes.low[i] = vf32_load(&node->planes[frustum->axes[i] + flip][lane]);
            boxes.high[i] = vf32_load(&node->planes[frustum->axes[i] + 3 - flip][lane]);
        }
        boxes.low[2] = (boxes.low[2] - frustum->base) * frustum->sign;
        boxes.high[2] = (boxes.high[2] - frustum->base) * frustum->sign;
        vf32_store(nears + lane, boxes.low[2]);
        mask |= vi32_sign_bits(reaches(frustum, walk->far, &boxes)) << lane;
    }
    for (; mask; mask &= mask - 1) {
        int i = __builtin_ctz(mask), place = walk->count++;
        for (; place > first && walk->stack[place - 1].near < nears[i]; place--)
            walk->stack[place] = walk->stack[place - 1];
        walk->stack[place] = (struct waiting){node->children[i], nears[i]};
    }
}

static void start(struct walk *walk, const sl_index *index, const sl_frustum *frustum) {
    walk->nodes = index->bvh.nodes;
    walk->frustum = frustum;
    walk->far = frustum->far;
    walk->count = 0;
    open_node(walk, walk->nodes);
}

static uint32_t next_leaf(struct walk *walk) {
    while (walk->count > 0) {
        struct waiting next = walk->stack[--walk->count];
        if (next.near > walk->far)
            continue;
        if (next.child & SL_BVH_LEAF)
            return next.child & ~SL_BVH_LEAF;
        open_node(walk, &walk->nodes[next.child]);
    }
    return NO_LEAF;
}

static void walk_items(const sl_index *index, const sl_frustum *frustum, sl_item_visitor *visit,
                       void *data) {
    struct walk walk;
    start(&walk, index, frustum);
    for (uint32_t leaf; (leaf = next_leaf(&walk)) != NO_LEAF;) {
        sl_item_range range = index->bvh.leaves.items[leaf];
        for (uint32_t i = 0; i < range.count; i++)
            visit(data, index->items.items[range.first + i].id);
    }
}

SL_ALWAYS_INLINE vf32 by_place(const float terms[3], vf32 x, vf32 y) {
    return terms[0] + x * terms[1] + y * terms[2];
}

static void aim(struct packet *packet, const sl_packet_search *search) {
    const sl_frustum *frustum = &search->frustum;
    double scale = 1 / frustum->pace;
    float first = (float)(search->beam->rays.t_min * scale), lasts[SL_BEAM_RAYS];
    for (int i = 0; i < SL_BEAM_RAYS; i++)
        lasts[i] = (float)(search->hits[i].t * scale);
    for (int i = 0; i < VECTORS; i++) {
        vf32 x = vf32_load(&search->beam->x[i * SL_LANES]);
        vf32 y = vf32_load(&search->beam->y[i * SL_LANES]);
        vf32 speed = packet->speed[i] = by_place(frustum->speed, x, y);
        vf32 begin = packet->start[i] = by_place(frustum->start, x, y);
        for (int side = 0; side < 2; side++) {
            packet->place[side][i] = by_place(frustum->place[side], x, y);
            packet->slope[side][i] = by_place(frustum->heading[side], x, y) / speed;
        }
        packet->near[i] = begin + first * speed;
        packet->far[i] = begin + vf32_load(&lasts[i * SL_LANES]) * speed;
        packet->id[i] = packet->slot[i] = vi32_splat(-1);
        packet->u[i] = packet->v[i] = packet->area[i] = vf32_splat(0);
    }
}

/* A bit for each triangle whose box the frustum reaches. Writes the depths of their corners. */
SL_ALWAYS_INLINE unsigned cull(const struct walk *walk, const sl_triangle_block *block,
                               float depths[3][SL_BVH_WIDTH]) {
    const sl_frustum *frustum = walk->frustum;
    unsigned mask = 0;
    for (int lane = 0; lane < SL_BVH_WIDTH; lane += SL_LANES) {
        struct boxes boxes;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            vf32 values[3];
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++) {
                values[i] = vf32_load(&block->corners[i][frustum->axes[axis]][lane]);
                if (axis == 2) {
                    values[i] = (values[i] - frustum->base) * frustum->sign;
                    vf32_store(&depths[i][lane], values[i]);
                }
            }
            boxes.low[axis] = vf32_min(vf32_min(values[0], values[1]), values[2]) - SL_BOX_PADDING;
            boxes.high[axis] = vf32_max(vf32_max(values[0], values[1]), values[2]) + SL_BOX_PADDING;
        }
        mask |= vi32_sign_bits(reaches(frustum, walk->far, &boxes)) << lane;
    }
    return mask;
}

SL_ALWAYS_INLINE void try_triangle(struct packet *packet, const sl_packet_search *search,
                                   const sl_triangle_block *blocks, uint32_t slot,
                                   const float z[3]) {
    const sl_triangle_block *block = &blocks[slot / SL_BVH_WIDTH];
    const int *axes = search->frustum.axes, lane = slot % SL_BVH_WIDTH;
    float ignored = (float)search->skips_backs * search->frustum.sign, across[3], up[3];
    int32_t id = (int32_t)block->ids[lane];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        across[i] = block->corners[i][axes[0]][lane];
        up[i] = block->corners[i][axes[1]][lane];
    }
    for (int row = 0; row < VECTORS; row++) {
        vf32 x[3], y[3], shares[3];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            x[i] = across[i] - packet->place[0][row] - packet->slope[0][row] * z[i];
            y[i] = up[i] - packet->place[1][row] - packet->slope[1][row] * z[i];
        }
        vi32 hit = sl_triangles_surround(x, y, shares);
        if (!vi32_any(hit))
            continue;
        vf32 area = shares[0] + shares[1] + shares[2], far = packet->far[row];
        vf32 depth = (shares[0] * z[0] + shares[1] * z[1] + shares[2] * z[2]) / area;
        hit &= (depth > packet->near[row]) & (area * ignored <= 0) &
               ((depth < far) | ((depth == far) & (id < packet->id[row])));
        packet->far[row] = vf32_select(hit, depth, far);
        packet->u[row] = vf32_select(hit, shares[1], packet->u[row]);
        packet->v[row] = vf32_select(hit, shares[2], packet->v[row]);
        packet->area[row] = vf32_select(hit, area, packet->area[row]);
        packet->id[row] = vi32_select(hit, vi32_splat(id), packet->id[row]);
        packet->slot[row] = vi32_select(hit, vi32_splat((int32_t)slot), packet->slot[row]);
    }
}

static float farthest(const struct packet *packet) {
    vf32 most = packet->far[0];
    for (int i = 1; i < VECTORS; i++)
        most = vf32_max(most, packet->far[i]);
    float far = most[0];
    for (int lane = 1; lane < SL_LANES; lane++)
        far = SL_MAX(far, most[lane]);
    return far + fabsf(far) * SL_BOX_PADDING;
}

static void report(const struct packet *packet, const sl_packet_search *search) {
    for (int row = 0; row < VECTORS; row++) {
        vf32 t = (packet->far[row] - packet->start[row]) / packet->speed[row];
        vf32 u = packet->u[row] / packet->area[row], v = packet->v[row] / packet->area[row];
        for (unsigned mask = vi32_sign_bits(packet->slot[row] >= 0); mask; mask &= mask - 1) {
            int lane = __builtin_ctz(mask);
            search->hits[row * SL_LANES + lane] =
                (sl_hit){.t = t[lane] * search->frustum.pace,
                         .object = search->object,
                         .face = (uint32_t)packet->slot[row][lane],
                         .u = u[lane],
                         .v = v[lane],
                         .back = packet->area[row][lane] * search->frustum.sign > 0};
        }
    }
}

static void nearest_hits(const sl_mesh_index *mesh, const sl_packet_search *search) {
    struct walk walk;
    struct packet packet;
    start(&walk, &mesh->index, &search->frustum);
    uint32_t leaf = next_leaf(&walk);
    if (leaf == NO_LEAF)
        return;
    aim(&packet, search);
    for (; leaf != NO_LEAF; leaf = next_leaf(&walk)) {
        float depths[3][SL_BVH_WIDTH];
        for (unsigned mask = cull(&walk, &mesh->blocks[leaf], depths); mask; mask &= mask - 1) {
            int lane = __builtin_ctz(mask);
            try_triangle(&packet, search, mesh->blocks, leaf * SL_BVH_WIDTH + lane,
                         (const float[3]){depths[0][lane], depths[1][lane], depths[2][lane]});
        }
        walk.far = farthest(&packet);
    }
    report(&packet, search);
}

const struct sl_bvh_packets SL_KERNELS(sl_bvh_packets) = {walk_items, nearest_hits};
