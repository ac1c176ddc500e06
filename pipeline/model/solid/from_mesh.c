/*
 * Reads a mesh as a solid. A mesh repeats vertices along seams, and two solids that touch may have
 * vertices at one place that must stay apart; so vertices are joined only as far as it takes to
 * close the surface: not at all, where they are equal, or where they are close.
 */
#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/sets.h"
#include "pipeline/model/solid/draft.h"

static bool add_faces(sl_draft *draft, const sl_mesh *mesh, const int *leaders) {
    SL_ARRAY(int) outline = {0};
    bool ok = true;
    draft->halves.count = draft->faces.count = 0;
    for (size_t face = 0, count; ok && face < sl_mesh_face_count(mesh); face++) {
        const uint32_t *corners = sl_mesh_face(mesh, face, &count);
        ok = SL_ARRAY_RESERVE(draft->context, &outline, count);
        for (size_t i = 0; ok && i < count; i++)
            outline.items[i] = leaders[corners[i]];
        ok = ok && sl_draft_add_face(draft, outline.items, count);
    }
    SL_ARRAY_FINISH(draft->context, &outline);
    return ok;
}

static sl_status close_up(sl_draft *draft, const sl_mesh *mesh, bool allow_touching,
                          double tolerance, sl_error *error) {
    int *leaders = sl_sets_create(draft->context, draft->points.count);
    sl_status status = SL_ERROR_GEOMETRY;
    sl_error failure;
    for (int attempt = 0; status == SL_ERROR_GEOMETRY && attempt < 3; attempt++) {
        bool ok = leaders &&
                  (attempt == 0 ||
                   sl_weld_points(draft->context, draft->points.items, draft->points.count,
                                  attempt == 1 ? 0 : tolerance, leaders)) &&
                  add_faces(draft, mesh, leaders);
        status = ok ? sl_draft_pair_edges(draft, allow_touching, &failure)
                    : sl_error_no_memory(&failure);
    }
    sl_context_free(draft->context, leaders);
    if (status != SL_OK)
        return sl_error_set(error, status, "%s", failure.message);
    return allow_touching ? SL_OK : sl_draft_check_vertices(draft, error);
}

/* `points` has the mesh's positions more precisely, or is NULL. */
static sl_solid *read_mesh(const sl_mesh *mesh, const sl_vec3 *points,
                           const sl_solid_options *given, sl_error *error) {
    sl_solid_options options;
    if (SL_OPTIONS_READ(&options, given, error) != SL_OK)
        return NULL;
    sl_draft draft = {.context = sl_mesh_context(mesh)};
    size_t count = sl_mesh_vertex_count(mesh);
    if (!SL_ARRAY_RESERVE(draft.context, &draft.points, count)) {
        sl_error_no_memory(error);
        return NULL;
    }
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < count; i++) {
        draft.points.items[draft.points.count++] = points ? points[i] : sl_mesh_position(mesh, i);
        bounds = sl_bounds_add(bounds, draft.points.items[i]);
    }
    double size = sl_bounds_size(bounds), tolerance = SL_SOLID_TOLERANCE * size;
    sl_solid *solid = NULL;
    if (sl_check_points(draft.points.items, draft.points.count, "vertex", error) &&
        close_up(&draft, mesh, options.allow_touching, tolerance, error) == SL_OK &&
        (!options.merge_faces || sl_draft_simplify(&draft, tolerance, error) == SL_OK))
        solid = sl_draft_to_solid(&draft, error);
    sl_draft_finish(&draft);
    if (solid && sl_solid_measure(solid).volume < -tolerance * tolerance * size) {
        sl_error_set(error, SL_ERROR_GEOMETRY,
                     "the mesh is inside out: its faces run clockwise from outside; turn them with "
                     "sl_mesh_reverse()");
        sl_solid_destroy(solid);
        return NULL;
    }
    return solid;
}

sl_solid *sl_solid_create_from_mesh(const sl_mesh *mesh, const sl_solid_options *options,
                                    sl_error *error) {
    return read_mesh(mesh, NULL, options, error);
}

sl_solid *sl_solid_create_from_data(sl_context *context, const sl_mesh_data *data,
                                    const sl_solid_options *options, sl_error *error) {
    sl_mesh *mesh = sl_mesh_create(context, data, error);
    if (!mesh)
        return NULL;
    sl_solid *solid =
        read_mesh(mesh, data && !data->positions ? data->points : NULL, options, error);
    sl_mesh_destroy(mesh);
    return solid;
}

sl_status sl_mesh_check_manifold(const sl_mesh *mesh, sl_error *error) {
    sl_error ignored;
    error = error ? error : &ignored;
    sl_solid *solid = read_mesh(mesh, NULL, NULL, error);
    sl_status status = solid ? SL_OK : error->status;
    sl_solid_destroy(solid);
    return status;
}
