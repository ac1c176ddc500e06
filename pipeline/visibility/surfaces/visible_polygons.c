/*
 * The visible polygons that users get. The convex pieces of each flat face that lack the same
 * lights are joined by the Weiler-Atherton clipper, which gives each connected part with its holes.
 */
#include <scanlight/clip.h>
#include <scanlight/visible_polygons.h>

#include "base/error.h"
#include "pipeline/math/sort.h"
#include "pipeline/view2d/display_file/command.h"
#include "pipeline/visibility/surfaces/parts/shade.h"
#include "pipeline/visibility/surfaces/weiler_atherton.h"

/* In pixels. A part or a hole this thin is left over from faces that nearly meet. */
#define THINNEST 1e-5

/* Triangles of one face are joined if the cosine between their normals is more than this. */
#define FLAT 0.99999

struct entry {
    sl_visible_polygon polygon; /* Without its pointers. */
    size_t first_contour, first_point;
};

struct sl_visible_polygons {
    sl_context *context;
    sl_scene_view view;
    sl_weiler_atherton work;
    sl_polygon *parts, *nothing, *joined;
    SL_ARRAY(int) group;
    SL_ARRAY(struct entry) entries;
    SL_ARRAY(size_t) counts;
    SL_ARRAY(sl_vec2) points;
    SL_ARRAY(sl_vec3) positions;
};

sl_visible_polygons *sl_visible_polygons_create(sl_context *context, sl_error *error) {
    sl_visible_polygons *set = SL_NEW(context, sl_visible_polygons);
    if (!set) {
        sl_error_no_memory(error);
        return NULL;
    }
    set->context = set->view.context = context;
    sl_polygon **polygons[] = {&set->parts, &set->nothing, &set->joined};
    for (size_t i = 0; i < SL_COUNT(polygons); i++) {
        if (!(*polygons[i] = sl_polygon_create(context, error))) {
            sl_visible_polygons_destroy(set);
            return NULL;
        }
    }
    return set;
}

void sl_visible_polygons_destroy(sl_visible_polygons *polygons) {
    if (!polygons)
        return;
    sl_context *context = polygons->context;
    sl_scene_view_finish(&polygons->view);
    sl_weiler_atherton_finish(&polygons->work, context);
    sl_polygon_destroy(polygons->parts);
    sl_polygon_destroy(polygons->nothing);
    sl_polygon_destroy(polygons->joined);
    SL_ARRAY_FINISH(context, &polygons->group);
    SL_ARRAY_FINISH(context, &polygons->entries);
    SL_ARRAY_FINISH(context, &polygons->counts);
    SL_ARRAY_FINISH(context, &polygons->points);
    SL_ARRAY_FINISH(context, &polygons->positions);
    sl_context_free(context, polygons);
}

static const sl_facet *facet_of(const sl_pieces *pieces, int piece) {
    return &pieces->facets.list.items[pieces->all.items[piece].facet];
}

static size_t face_of(const sl_facets *facets, const sl_facet *facet) {
    return sl_mesh_triangle_face(sl_facet_instance(facets, facet)->mesh, facet->triangle);
}

static sl_vec3 normal_of(const sl_facets *facets, const sl_facet *facet) {
    sl_vec3 at[3];
    sl_instance_corners(sl_facet_instance(facets, facet), facet->triangle, at);
    return sl_vec3_normalize(sl_vec3_cross(sl_vec3_sub(at[1], at[0]), sl_vec3_sub(at[2], at[0])));
}

static bool are_one_flat_face(const sl_facets *facets, const sl_facet *a, const sl_facet *b) {
    return a == b || (a->instance == b->instance && a->back == b->back &&
                      face_of(facets, a) == face_of(facets, b) &&
                      sl_vec3_dot(normal_of(facets, a), normal_of(facets, b)) > FLAT);
}

/* All but the geometry, from the largest of the pieces. */
static sl_visible_polygon describe(const sl_pieces *pieces, const int *ids, size_t count,
                                   sl_facet_triangle *triangle) {
    const sl_facets *facets = &pieces->facets;
    const sl_piece *largest = &pieces->all.items[ids[0]];
    for (size_t i = 1; i < count; i++) {
        const sl_piece *piece = &pieces->all.items[ids[i]];
        if (sl_contour_area(piece->at, piece->count) > sl_contour_area(largest->at, largest->count))
            largest = piece;
    }
    sl_vec2 middle = {0, 0};
    for (size_t i = 0; i < largest->count; i++)
        middle = sl_vec2_add(middle, sl_vec2_scale(largest->at[i], 1.0 / largest->count));
    const sl_facet *facet = &facets->list.items[largest->facet];
    *triangle = sl_facet_triangle_of(facets, facet);
    sl_vec4 color = sl_facet_shade(facets, facet, triangle, middle, largest->shadows);
    uint32_t alpha = facet->hides ? 255 : (uint32_t)lround(255 * SL_CLAMP(color.w, 0, 1));
    color.w = 1;
    uint32_t rgb = sl_working_to_pixel(color, facets->view->lighting.linear) & 0xffffff;
    return (sl_visible_polygon){.node = sl_facet_instance(facets, facet)->node,
                                .face = face_of(facets, facet),
                                .back = facet->back,
                                .see_through = !facet->hides,
                                .shadows = largest->shadows,
                                .color = alpha << 24 | rgb};
}

static bool is_straight(sl_vec2 before, sl_vec2 corner, sl_vec2 after) {
    sl_vec2 chord = sl_vec2_sub(after, before);
    return fabs(sl_vec2_cross(chord, sl_vec2_sub(corner, before))) <=
           SL_HAIR * sl_vec2_length(chord);
}

/* Leaves out the points that cuts have left along straight edges. Returns how many remain. */
static size_t straighten(sl_contour contour, sl_vec2 *kept) {
    size_t count = 0, start = 0;
    for (size_t i = 0; i < contour.count; i++) {
        while (count >= 2 && is_straight(kept[count - 2], kept[count - 1], contour.points[i]))
            count--;
        kept[count++] = contour.points[i];
    }
    while (count - start >= 3) {
        if (is_straight(kept[count - 2], kept[count - 1], kept[start]))
            count--;
        else if (is_straight(kept[count - 1], kept[start], kept[start + 1]))
            start++;
        else
            break;
    }
    memmove(kept, kept + start, (count - start) * sizeof *kept);
    return count - start;
}

static bool is_thin(sl_contour contour) {
    sl_box2 box = sl_box2_around(contour.points, contour.count);
    return fabs(sl_contour_area(contour.points, contour.count)) <
           THINNEST * sl_vec2_distance(box.min, box.max);
}

/* A hole goes to the last polygon; any other contour starts one. False when memory runs out. */
static bool add_contour(sl_visible_polygons *set, sl_contour contour, sl_visible_polygon polygon,
                        const sl_facet_triangle *triangle) {
    sl_context *context = set->context;
    size_t first = set->points.count;
    struct entry entry = {polygon, set->counts.count, first};
    if (!SL_ARRAY_RESERVE(context, &set->points, first + contour.count) ||
        !SL_ARRAY_RESERVE(context, &set->positions, first + contour.count) ||
        (!contour.hole && !SL_ARRAY_PUSH(context, &set->entries, entry)))
        return false;
    size_t count = straighten(contour, &set->points.items[first]);
    set->points.count += count;
    for (size_t i = first; i < first + count; i++)
        set->positions.items[i] = sl_facet_position(triangle, set->points.items[i]);
    set->entries.items[set->entries.count - 1].polygon.contour_count++;
    return SL_ARRAY_PUSH(context, &set->counts, count);
}

static sl_status join(sl_visible_polygons *set, const int *ids, size_t count, sl_error *error) {
    const sl_pieces *pieces = &set->work.seen;
    sl_status status = SL_OK;
    sl_polygon_clear(set->parts);
    for (size_t i = 0; i < count && !status; i++) {
        const sl_piece *piece = &pieces->all.items[ids[i]];
        status = sl_polygon_add_contour(set->parts, piece->at, piece->count, error);
    }
    if (!status && count > 1)
        status = sl_polygon_split(set->parts, set->nothing, NULL, set->joined, error);
    const sl_polygon *whole = count > 1 ? set->joined : set->parts;
    sl_facet_triangle triangle;
    sl_visible_polygon polygon = describe(pieces, ids, count, &triangle);
    bool kept = false;
    for (size_t i = 0; !status && i < sl_polygon_contour_count(whole); i++) {
        sl_contour contour = sl_polygon_contour(whole, i);
        bool thin = is_thin(contour);
        kept = contour.hole ? kept : !thin;
        if (kept && !thin && !add_contour(set, contour, polygon, &triangle))
            status = sl_error_no_memory(error);
    }
    return status;
}

static bool has_lesser_shadows(const void *a, const void *b, const void *data) {
    const sl_piece *all = data;
    return all[*(const int *)a].shadows < all[*(const int *)b].shadows;
}

static sl_status add_face(sl_visible_polygons *set, const int *settled, size_t count,
                          sl_error *error) {
    const sl_piece *all = set->work.seen.all.items;
    if (!SL_ARRAY_RESERVE(set->context, &set->group, 2 * count))
        return sl_error_no_memory(error);
    int *ids = memcpy(set->group.items, settled, count * sizeof *ids);
    sl_merge_sort(ids, ids + count, count, sizeof *ids, has_lesser_shadows, all);
    sl_status status = SL_OK;
    for (size_t start = 0, end = 0; start < count && !status; start = end) {
        while (end < count && all[ids[end]].shadows == all[ids[start]].shadows)
            end++;
        status = join(set, ids + start, end - start, error);
    }
    return status;
}

/* Only pieces that follow each other are joined, so the see-through ones stay in order. */
static sl_status add_faces(sl_visible_polygons *set, sl_error *error) {
    const sl_pieces *pieces = &set->work.seen;
    const int *settled = pieces->settled.items;
    sl_status status = SL_OK;
    for (size_t start = 0, end = 0; start < pieces->settled.count && !status; start = end) {
        while (end < pieces->settled.count &&
               are_one_flat_face(&pieces->facets, facet_of(pieces, settled[start]),
                                 facet_of(pieces, settled[end])))
            end++;
        status = add_face(set, settled + start, end - start, error);
    }
    return status;
}

sl_status sl_visible_polygons_compute(sl_visible_polygons *polygons, const sl_scene *scene,
                                      const sl_visible_polygon_options *options, sl_error *error) {
    sl_visible_polygon_options ours;
    polygons->entries.count = polygons->counts.count = polygons->points.count = 0;
    sl_status status = SL_OPTIONS_READ(&ours, options, error);
    if (status)
        return status;
    sl_rect viewport = ours.viewport;
    if (sl_rect_is_empty(viewport) || (unsigned)ours.shading > SL_SHADING_UNLIT)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the viewport is empty or the shading unknown; give the size of the "
                            "picture, and a named shading");
    if (SL_MAX(viewport.width, viewport.height) > SL_MAX_SURFACE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a viewport of %d by %d; give at most %d a side, and scale the result",
                            viewport.width, viewport.height, SL_MAX_SURFACE_SIZE);
    /* The work is done at the origin, where rounding is least. */
    sl_view_request request = {.scene = scene,
                               .camera = ours.camera,
                               .viewport = {0, 0, viewport.width, viewport.height},
                               .shading = ours.shading};
    if ((status = sl_scene_view_build(&polygons->view, &request, error)) ||
        (status = sl_weiler_atherton_run(&polygons->work, &polygons->view, ours.shadows, error)) ||
        (status = add_faces(polygons, error)))
        polygons->entries.count = 0;
    for (size_t i = 0; i < polygons->points.count; i++)
        polygons->points.items[i] =
            sl_vec2_add(polygons->points.items[i], sl_vec2_make(viewport.x, viewport.y));
    return status;
}

size_t sl_visible_polygons_count(const sl_visible_polygons *polygons) {
    return polygons->entries.count;
}

sl_visible_polygon sl_visible_polygons_get(const sl_visible_polygons *polygons, size_t index) {
    if (index >= polygons->entries.count)
        return (sl_visible_polygon){0};
    const struct entry *entry = &polygons->entries.items[index];
    sl_visible_polygon polygon = entry->polygon;
    polygon.counts = &polygons->counts.items[entry->first_contour];
    polygon.points = &polygons->points.items[entry->first_point];
    polygon.positions = &polygons->positions.items[entry->first_point];
    return polygon;
}

void sl_display_file_visible_polygons(sl_display_file *file, const sl_visible_polygons *polygons,
                                      sl_color outline) {
    sl_path *path = sl_path_create(polygons->context, sl_display_file_failure(file));
    if (!path)
        return;
    sl_display_file_set_pixel_stroke(file, &SL_STROKE_OPTIONS(.join = SL_JOIN_BEVEL));
    for (size_t i = 0; i < polygons->entries.count; i++) {
        sl_visible_polygon polygon = sl_visible_polygons_get(polygons, i);
        sl_display_file_set_fill_color(file, polygon.color);
        sl_display_file_set_line_color(file, outline >> 24 || polygon.see_through ? outline
                                                                                  : polygon.color);
        sl_path_clear(path);
        for (size_t k = 0; k < polygon.contour_count; polygon.points += polygon.counts[k++])
            sl_path_add_polygon(path, polygon.points, polygon.counts[k]);
        sl_display_file_path(file, path);
    }
    sl_path_destroy(path);
}
