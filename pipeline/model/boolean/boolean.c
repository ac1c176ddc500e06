/* Runs the steps that arrangement.h describes. */
#include "base/context.h"
#include "base/error.h"
#include "pipeline/model/boolean/arrangement.h"

/* Triangles are cut in batches, whose number does not depend on the threads. */
enum {
    BATCH_SIZE = 256
};

/* Passes against films stop once they have seen this many halves of edges. */
enum {
    FILM_WORK = 1 << 18,
    LEAST_FILM_PASSES = 4
};

typedef struct batch {
    const sl_arrangement3 *arrangement;
    sl_pieces kept;
    bool ok;
} batch;

static void cut_batch(void *data, size_t index, int worker) {
    (void)worker;
    batch *own = (batch *)data + index;
    size_t end = SL_MIN((index + 1) * BATCH_SIZE, own->arrangement->triangles.count);
    own->ok =
        sl_arrangement3_cut(own->arrangement, (int)(index * BATCH_SIZE), (int)end, &own->kept);
}

static bool append_pieces(sl_context *context, sl_pieces *all, const sl_pieces *more) {
    for (size_t i = 0; i < more->pieces.count; i++) {
        sl_piece piece = more->pieces.items[i];
        piece.first += all->corners.count;
        if (!SL_ARRAY_PUSH(context, &all->pieces, piece))
            return false;
    }
    for (size_t i = 0; i < more->corners.count; i++)
        if (!SL_ARRAY_PUSH(context, &all->corners, more->corners.items[i]))
            return false;
    return true;
}

static void finish_pieces(sl_context *context, sl_pieces *pieces) {
    SL_ARRAY_FINISH(context, &pieces->pieces);
    SL_ARRAY_FINISH(context, &pieces->corners);
}

static bool draft_boundary(const sl_arrangement3 *arrangement, sl_draft *draft) {
    sl_context *context = arrangement->context;
    size_t count = (arrangement->triangles.count + BATCH_SIZE - 1) / BATCH_SIZE;
    batch *batches = SL_NEW_ARRAY(context, batch, count);
    if (!batches)
        return false;
    for (size_t i = 0; i < count; i++)
        batches[i].arrangement = arrangement;
    sl_parallel_for(context, count, cut_batch, batches);

    sl_pieces kept = {0};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        ok = ok && batches[i].ok && append_pieces(context, &kept, &batches[i].kept);
        finish_pieces(context, &batches[i].kept);
    }
    sl_context_free(context, batches);
    ok = ok && sl_arrangement3_stitch(arrangement, &kept, draft);
    finish_pieces(context, &kept);
    return ok;
}

/* The arrangement has its axes. */
static sl_solid *arrange(sl_arrangement3 *arrangement, const sl_solid *const *operands,
                         sl_error *error) {
    sl_context *context = arrangement->context;
    sl_draft draft = {.context = context};
    bool ok = sl_arrangement3_snap(arrangement, operands) && draft_boundary(arrangement, &draft);
    for (int i = 0; i < 3; i++)
        SL_ARRAY_FINISH(context, &arrangement->axes[i].marks);
    SL_ARRAY_FINISH(context, &arrangement->triangles);
    SL_ARRAY_FINISH(context, &arrangement->planes);
    sl_box_tree_finish(&arrangement->tree);

    sl_solid *solid = NULL;
    if (!ok)
        sl_error_no_memory(error);
    else if (sl_draft_pair_edges(&draft, true, error) == SL_OK &&
             sl_draft_simplify(&draft, SL_SOLID_TOLERANCE * arrangement->size, error) == SL_OK)
        solid = sl_draft_to_solid(&draft, error);
    sl_draft_finish(&draft);
    return solid;
}

static bool is_wound(const void *data, const int *windings) {
    (void)data;
    return windings[0] > 0;
}

/* Each pass flattens the films in up to three directions to nothing. Takes over `solid`. */
static sl_solid *remove_films(sl_solid *solid, double size, sl_error *error) {
    double area = INFINITY;
    for (size_t work = 0, pass = 0; solid && (work < FILM_WORK || pass < LEAST_FILM_PASSES);
         pass++) {
        double before = area;
        area = sl_solid_measure(solid).area;
        work += solid->halves.count + 1;
        sl_arrangement3 arrangement = {solid->context, 1, is_wound, .size = size};
        bool found, ok = sl_arrangement3_face_films(&arrangement, solid, &found);
        if (ok && (!found || area > before - size * size * SL_SOLID_TOLERANCE * SL_SOLID_TOLERANCE))
            break;
        if (!ok)
            sl_error_no_memory(error);
        sl_solid *cleaner = ok ? arrange(&arrangement, (const sl_solid *[]){solid}, error) : NULL;
        sl_solid_destroy(solid);
        solid = cleaner;
    }
    return solid;
}

sl_solid *sl_solid_arrange(sl_context *context, const sl_solid *const *operands, size_t count,
                           sl_boolean_rule *rule, const void *data, sl_error *error) {
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < count; i++)
        bounds = sl_bounds_join(bounds, sl_solid_bounds(operands[i]));
    sl_arrangement3 arrangement = {context, count, rule, data, .size = sl_bounds_size(bounds)};
    if (arrangement.size < 1 / SL_MAX_MODEL_COORDINATE)
        return sl_solid_create(context, error);
    if (!sl_arrangement3_choose_axes(&arrangement, operands, bounds)) {
        sl_error_no_memory(error);
        return NULL;
    }
    sl_solid *solid = arrange(&arrangement, operands, error);
    return arrangement.may_leave_films ? remove_films(solid, arrangement.size, error) : solid;
}

static bool combine_two(const void *data, const int *windings) {
    return sl_boolean_apply(*(const sl_boolean *)data, windings[0] > 0, windings[1] > 0);
}

sl_solid *sl_solid_create_boolean(const sl_solid *a, sl_boolean operation, const sl_solid *b,
                                  sl_error *error) {
    if (sl_boolean_check(operation, error) != SL_OK)
        return NULL;
    return sl_solid_arrange(a->context, (const sl_solid *[]){a, b}, 2, combine_two, &operation,
                            error);
}
