/*
 * Using a BSP tree. Nothing on the far side of a node's plane can hide anything on the eye's side,
 * so far side, plane, near side is an order to paint in. A point is inside a solid if it ends up
 * behind the last face on its way down.
 */
#include "pipeline/model/space/bsp.h"

void sl_bsp_destroy(sl_bsp *bsp) {
    if (!bsp)
        return;
    SL_ARRAY_FINISH(bsp->context, &bsp->nodes);
    SL_ARRAY_FINISH(bsp->context, &bsp->fragments);
    SL_ARRAY_FINISH(bsp->context, &bsp->points);
    SL_ARRAY_FINISH(bsp->context, &bsp->weights);
    sl_context_free(bsp->context, bsp);
}

bool sl_bsp_add_node(sl_bsp *bsp, sl_plane plane, int parent, int side) {
    if (parent >= 0)
        bsp->nodes.items[parent].children[side] = (int)bsp->nodes.count;
    return SL_ARRAY_PUSH(bsp->context, &bsp->nodes,
                         (sl_bsp_node){plane, parent, {-1, -1}, (uint32_t)bsp->fragments.count, 0});
}

size_t sl_bsp_piece_count(const sl_bsp *bsp) {
    return bsp->fragments.count;
}

static bool is_in_front(sl_plane plane, sl_vec4 eye) {
    return sl_vec3_dot(plane.normal, sl_vec3_make(eye.x, eye.y, eye.z)) + plane.offset * eye.w > 0;
}

static bool visit_node(const sl_bsp *bsp, const sl_bsp_node *node, sl_vec4 eye, bool reversed,
                       sl_bsp_visitor *visit, void *data) {
    for (uint32_t i = 0; i < node->count; i++) {
        const sl_bsp_fragment *fragment =
            &bsp->fragments.items[node->first + (reversed ? node->count - 1 - i : i)];
        sl_bsp_piece piece = {.source = fragment->source,
                              .count = fragment->count,
                              .faces_eye = is_in_front(fragment->plane, eye)};
        if (piece.count > 0) {
            piece.points = bsp->points.items + fragment->first;
            piece.weights = bsp->weights.items + fragment->first;
        }
        if (!visit(data, &piece))
            return false;
    }
    return true;
}

void sl_bsp_walk(const sl_bsp *bsp, sl_vec4 eye, sl_bsp_order order, sl_bsp_visitor *visit,
                 void *data) {
    bool reversed = order == SL_BSP_FRONT_TO_BACK;
    for (int at = bsp->nodes.count > 0 ? 0 : -1, from = -1; at >= 0;) {
        const sl_bsp_node *node = &bsp->nodes.items[at];
        int side = is_in_front(node->plane, eye) == reversed;
        int first = node->children[side], second = node->children[!side], next = node->parent;
        if (from == node->parent && first >= 0) {
            next = first;
        } else if (from == node->parent || from == first) {
            if (!visit_node(bsp, node, eye, reversed, visit, data))
                return;
            next = second >= 0 ? second : next;
        }
        from = at;
        at = next;
    }
}

/* A point in a plane goes down both sides, and is on the boundary if they disagree. */
sl_containment sl_bsp_classify(const sl_bsp *bsp, sl_vec3 point) {
    if (!bsp->has_inside || bsp->nodes.count == 0 || !sl_vec3_is_finite(point))
        return SL_CONTAINMENT_OUTSIDE;
    bool reached[2] = {false, false};
    for (int at = 0, from = -1, forks = 0; at >= 0;) {
        const sl_bsp_node *node = &bsp->nodes.items[at];
        double distance = sl_plane_evaluate(node->plane, point);
        bool goes[] = {distance <= bsp->tolerance, distance >= -bsp->tolerance};
        int side = from == node->parent                  ? SL_BSP_BACK
                   : from == node->children[SL_BSP_BACK] ? SL_BSP_FRONT
                                                         : 2;
        int next = node->parent;
        forks += goes[SL_BSP_BACK] && goes[SL_BSP_FRONT];
        for (; side < 2 && next == node->parent; side++)
            if (goes[side] && node->children[side] >= 0)
                next = node->children[side];
            else if (goes[side])
                reached[side] = true;
        from = at;
        at = next == node->parent && forks == 0 ? -1 : next;
    }
    if (!reached[SL_BSP_BACK])
        return SL_CONTAINMENT_OUTSIDE;
    return reached[SL_BSP_FRONT] ? SL_CONTAINMENT_BOUNDARY : SL_CONTAINMENT_INSIDE;
}
