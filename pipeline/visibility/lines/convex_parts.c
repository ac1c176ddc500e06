/*
 * Splits the meshes into parts that hang together by their edges, and checks that each is what
 * Roberts's method takes: a flat sheet, or a convex solid. A closed surface is convex if it bends
 * outward at every edge and wraps around its middle just once.
 */
#include <stdio.h>

#include "base/error.h"
#include "pipeline/visibility/lines/drawing.h"

/* A dent shallower than this share of the part's size comes of writing numbers with few digits. */
#define SHALLOW 1e-5

struct survey {
    sl_vec3 middle;
    double slack;
    const sl_drawn_triangle *largest;
};

static const sl_drawn_triangle *triangle_of(const sl_line_drawing *drawing,
                                            const sl_convex_part *part, size_t i) {
    return &drawing->triangles.items[drawing->part_triangles.items[part->first + i]];
}

static double area_of(const sl_line_drawing *drawing, const sl_drawn_triangle *triangle) {
    return sl_vec3_length(sl_plane_through(sl_lines_corner(drawing, triangle, 0),
                                           sl_lines_corner(drawing, triangle, 1),
                                           sl_lines_corner(drawing, triangle, 2))
                              .normal) /
           2;
}

static double height_over(const sl_line_drawing *drawing, const sl_drawn_triangle *base,
                          sl_vec3 point) {
    return sl_vec3_dot(base->normal, sl_vec3_sub(point, sl_lines_corner(drawing, base, 0)));
}

static struct survey survey_part(const sl_line_drawing *drawing, const sl_convex_part *part) {
    struct survey survey = {.largest = triangle_of(drawing, part, 0)};
    sl_box3 box = sl_box3_empty();
    double largest = 0, thickness = 0;
    for (size_t i = 0; i < part->count; i++) {
        const sl_drawn_triangle *triangle = triangle_of(drawing, part, i);
        double area = area_of(drawing, triangle);
        if (area > largest) {
            largest = area;
            survey.largest = triangle;
        }
        thickness = fmax(thickness, triangle->thickness);
        for (int k = 0; k < 3; k++) {
            box = sl_bounds_add(box, sl_lines_corner(drawing, triangle, k));
            survey.middle = sl_vec3_add(survey.middle, sl_lines_corner(drawing, triangle, k));
        }
    }
    survey.middle = sl_vec3_scale(survey.middle, 1 / (3 * (double)part->count));
    survey.slack = SHALLOW * sl_bounds_size(box) + 8 * thickness;
    return survey;
}

static bool is_flat(const sl_line_drawing *drawing, const sl_convex_part *part,
                    const struct survey *survey) {
    for (size_t i = 0; i < 3 * part->count; i++) {
        sl_vec3 corner = sl_lines_corner(drawing, triangle_of(drawing, part, i / 3), (int)(i % 3));
        if (fabs(height_over(drawing, survey->largest, corner)) > survey->slack)
            return false;
    }
    return true;
}

/* How often the surface wraps around a point: its solid angle, over that of a sphere. */
static double wraps_around(const sl_line_drawing *drawing, const sl_convex_part *part,
                           sl_vec3 point) {
    double angle = 0;
    for (size_t i = 0; i < part->count; i++) {
        sl_vec3 to[3];
        for (int k = 0; k < 3; k++)
            to[k] = sl_vec3_normalize(
                sl_vec3_sub(sl_lines_corner(drawing, triangle_of(drawing, part, i), k), point));
        angle += 2 * atan2(sl_vec3_dot(to[0], sl_vec3_cross(to[1], to[2])),
                           1 + sl_vec3_dot(to[0], to[1]) + sl_vec3_dot(to[1], to[2]) +
                               sl_vec3_dot(to[2], to[0]));
    }
    return round(angle / (4 * SL_PI));
}

static bool is_concave(const sl_line_drawing *drawing, const sl_drawn_edge *edge, double slack) {
    const sl_drawn_triangle *base = &drawing->triangles.items[edge->triangles[0]];
    const sl_drawn_triangle *other = &drawing->triangles.items[edge->triangles[1]];
    if (area_of(drawing, base) < area_of(drawing, other))
        SL_SWAP(base, other);
    for (int i = 0; i < 3 && !base->thin; i++)
        if (height_over(drawing, base, sl_lines_corner(drawing, other, i)) > slack)
            return true;
    return false;
}

static sl_status refuse(const sl_drawn_triangle *triangle, const char *fault, sl_error *error) {
    return sl_error_set(error, SL_ERROR_GEOMETRY,
                        "the method \"roberts\" takes only convex solids, and mesh %u %s; use "
                        "\"appel\", which takes any mesh",
                        (unsigned)triangle->instance, fault);
}

static sl_status refuse_edge(const sl_line_drawing *drawing, const sl_drawn_edge *edge,
                             const char *fault, sl_error *error) {
    const sl_drawn_triangle *triangle = &drawing->triangles.items[edge->triangles[0]];
    sl_vec3 a = drawing->vertices.items[edge->vertices[0]].world;
    sl_vec3 b = drawing->vertices.items[edge->vertices[1]].world;
    char words[200];
    snprintf(words, sizeof words,
             "%s at the edge of face %u from (%.4g, %.4g, %.4g) to (%.4g, %.4g, %.4g)", fault,
             (unsigned)triangle->face, a.x, a.y, a.z, b.x, b.y, b.z);
    return refuse(triangle, words, error);
}

static const sl_drawn_edge *edge_of(const sl_line_drawing *drawing, const sl_convex_part *part,
                                    size_t side) {
    return &drawing->edges.items[triangle_of(drawing, part, side / 3)->edges[side % 3]];
}

static sl_status check_part(const sl_line_drawing *drawing, sl_convex_part *part, sl_error *error) {
    struct survey survey = survey_part(drawing, part);
    part->solid = !is_flat(drawing, part, &survey);
    if (!part->solid)
        return SL_OK;
    for (size_t side = 0; side < 3 * part->count; side++) {
        const sl_drawn_edge *edge = edge_of(drawing, part, side);
        const char *fault = edge->triangle_count == 1  ? "is open"
                            : edge->triangle_count > 2 ? "branches"
                            : edge->twisted            ? "has a face turned over"
                                                       : NULL;
        if (fault)
            return refuse_edge(drawing, edge, fault, error);
    }
    double wraps = wraps_around(drawing, part, survey.middle);
    for (size_t side = 0; wraps >= 0 && side < 3 * part->count; side++)
        if (is_concave(drawing, edge_of(drawing, part, side), survey.slack))
            return refuse_edge(drawing, edge_of(drawing, part, side), "is concave", error);
    if (wraps == 1)
        return SL_OK;
    char words[160];
    snprintf(words, sizeof words, "%s around (%.4g, %.4g, %.4g)",
             wraps < 0   ? "is inside out"
             : wraps > 1 ? "passes through itself"
                         : "is concave",
             survey.middle.x, survey.middle.y, survey.middle.z);
    return refuse(survey.largest, words, error);
}

static void claim(sl_line_drawing *drawing, uint32_t triangle) {
    if (drawing->triangles.items[triangle].part != SL_NO_INDEX)
        return;
    drawing->triangles.items[triangle].part = (uint32_t)drawing->parts.count;
    drawing->part_triangles.items[drawing->part_triangles.count++] = triangle;
}

sl_status sl_lines_find_convex_parts(sl_line_drawing *drawing, sl_error *error) {
    drawing->parts.count = drawing->part_triangles.count = 0;
    if (!SL_ARRAY_RESERVE(drawing->context, &drawing->part_triangles, drawing->triangles.count))
        return sl_error_no_memory(error);
    for (uint32_t seed = 0; seed < drawing->triangles.count; seed++) {
        sl_convex_part part = {.first = drawing->part_triangles.count};
        claim(drawing, seed);
        for (; part.first + part.count < drawing->part_triangles.count; part.count++)
            for (size_t i = 0; i < 6; i++)
                claim(drawing, edge_of(drawing, &part, 3 * part.count + i / 2)->triangles[i % 2]);
        if (part.count == 0)
            continue;
        sl_status status = check_part(drawing, &part, error);
        if (status)
            return status;
        if (!SL_ARRAY_PUSH(drawing->context, &drawing->parts, part))
            return sl_error_no_memory(error);
    }
    return SL_OK;
}
