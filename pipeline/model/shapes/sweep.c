/*
 * Sweeps. A copy of the profile stands at each station, and every edge of its outline leaves a band
 * of triangles between neighboring copies. The outline is taken from the profile's triangles, so
 * contours may run either way, nest or cross. Points that a sweep does not move, on the axis of
 * revolution or at the tip of a taper, are shared, and the triangles there vanish.
 */
#include <scanlight/polygon.h>
#include <scanlight/sweep.h>

#include "base/error.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/mesh/delaunay.h"
#include "pipeline/model/shapes/round.h"
#include "pipeline/model/solid/draft.h"

/* Faces merge only where they are flat to the last digits. */
#define FLATNESS 1e-12
#define SHARPEST_BEND_COSINE 0.05
enum {
    STEPS_A_TURN = 32,
    STEPS_A_PIECE = 8
};

/* Profile point (x, y) stands at origin + x right + y up. */
typedef struct station {
    sl_vec3 origin, right, up;
} station;

typedef struct sweep {
    sl_sweep_options options;
    const sl_vec2 *profile;
    size_t count;
    station *stations;
    int station_count;
    bool closed;
    sl_draft draft;
    int *points; /* The draft's point for each station and point of the triangulation. */
} sweep;

static bool begin(sweep *self, sl_context *context, const sl_vec2 *profile, size_t count,
                  const sl_sweep_options *given, sl_error *error) {
    *self = (sweep){.profile = profile, .count = count, .draft = {.context = context}};
    sl_sweep_options *options = &self->options;
    if (SL_OPTIONS_READ(options, given, error) != SL_OK ||
        !sl_check_count(profile ? (int64_t)SL_MIN(count, INT_MAX) : 0, 3, SL_MAX_POLYGON_POINTS,
                        "number of profile points", error) ||
        !sl_check_count(options->segments, 0, SL_MAX_DIVISIONS, "number of segments", error))
        return false;
    for (size_t i = 0; profile && i < count; i++)
        if (!sl_is_model_point(sl_vec3_make(profile[i].x, profile[i].y, 0))) {
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "profile point %zu is (%g, %g); give finite coordinates of at most %g", i,
                         profile[i].x, profile[i].y, SL_MAX_MODEL_COORDINATE);
            return false;
        }
    size_t total = 0;
    for (size_t i = 0; options->contour_sizes && i < options->contour_count; i++)
        total += SL_MIN(options->contour_sizes[i], count + 1);
    if (options->contour_count > 0 && total != count) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the contour sizes do not add up to the profile's %zu points; make them",
                     count);
        return false;
    }
    if (!(options->taper <= 1) || !isfinite(options->taper) || !isfinite(options->twist)) {
        sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "the taper is %g and the twist %g; give finite ones, with a taper of at most 1",
            options->taper, options->twist);
        return false;
    }
    return true;
}

static bool reserve_stations(sweep *self, size_t count, sl_error *error) {
    if (count > SL_MAX_SWEEP_POINTS / self->count) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "%zu copies of %zu points are more than %d; use fewer points or steps", count,
                     self->count, SL_MAX_SWEEP_POINTS);
        return false;
    }
    self->station_count = (int)count;
    self->stations = SL_NEW_ARRAY(self->draft.context, station, count);
    if (!self->stations)
        sl_error_no_memory(error);
    return self->stations != NULL;
}

static int steps_for_angle(const sweep *self, double angle) {
    double steps = ceil(fabs(angle) / (2 * SL_PI) * STEPS_A_TURN);
    return self->options.segments ? self->options.segments
                                  : (int)SL_CLAMP(steps, 1, SL_MAX_DIVISIONS);
}

/* Tapers and twists the station that is `progress` of the way along. */
static station shape_station(const sweep *self, station plain, double progress, double twist) {
    double scale = 1 - self->options.taper * progress;
    double c = scale * cos(twist * progress), s = scale * sin(twist * progress);
    return (station){plain.origin,
                     sl_vec3_add(sl_vec3_scale(plain.right, c), sl_vec3_scale(plain.up, s)),
                     sl_vec3_sub(sl_vec3_scale(plain.up, c), sl_vec3_scale(plain.right, s))};
}

static bool place_points(sweep *self, const sl_vec2 *profile, size_t count) {
    sl_draft *draft = &self->draft;
    self->points = SL_NEW_ARRAY(draft->context, int, count *(size_t)self->station_count);
    if (!self->points ||
        !SL_ARRAY_RESERVE(draft->context, &draft->points, count * (size_t)self->station_count))
        return false;
    for (int step = 0, *point = self->points; step < self->station_count; step++) {
        const station *at = &self->stations[step];
        bool is_tip = sl_vec3_length(at->right) == 0;
        for (size_t i = 0; i < count; i++, point++) {
            sl_vec3 position =
                sl_vec3_add(at->origin, sl_vec3_add(sl_vec3_scale(at->right, profile[i].x),
                                                    sl_vec3_scale(at->up, profile[i].y)));
            if (step > 0 &&
                sl_vec3_distance(position, draft->points.items[*(point - count)]) == 0) {
                *point = *(point - count);
            } else if (is_tip && i > 0) {
                *point = point[-1];
            } else {
                *point = (int)draft->points.count;
                draft->points.items[draft->points.count++] = position;
            }
        }
    }
    return true;
}

static bool add_band(sweep *self, size_t stride, uint32_t from, uint32_t to) {
    for (int step = 0; step < self->station_count - !self->closed; step++) {
        const int *near = self->points + (size_t)step * stride;
        const int *far = self->points + (size_t)((step + 1) % self->station_count) * stride;
        /* Alternate diagonals, so that a twisted band bulges in as much as out. */
        int quad[] = {near[from], near[to], far[to], far[from], near[from]};
        const int *corners = quad + step % 2;
        if (!sl_draft_add_face(&self->draft, corners, 3) ||
            !sl_draft_add_face(&self->draft, (int[]){corners[0], corners[2], corners[3]}, 3))
            return false;
    }
    return true;
}

static bool add_faces(sweep *self, size_t stride, const uint32_t *indices, size_t count) {
    int *twins = sl_triangles_find_twins(self->draft.context, indices, count);
    bool ok = twins != NULL;
    for (int side = 0; ok && (size_t)side < 3 * count; side++)
        if (twins[side] < 0)
            ok = add_band(self, stride, indices[side], indices[sl_next_side(side)]);
    sl_context_free(self->draft.context, twins);

    const int *first = self->points, *last = first + (size_t)(self->station_count - 1) * stride;
    for (const uint32_t *t = indices; ok && !self->closed && t < indices + 3 * count; t += 3)
        ok = sl_draft_add_face(&self->draft, (int[]){first[t[2]], first[t[1]], first[t[0]]}, 3) &&
             sl_draft_add_face(&self->draft, (int[]){last[t[0]], last[t[1]], last[t[2]]}, 3);
    return ok;
}

static sl_status draft_surface(sweep *self, sl_triangulation *triangulation, sl_error *error) {
    const sl_sweep_options *options = &self->options;
    bool whole = options->contour_count == 0;
    sl_status status = sl_triangulation_compute(
        triangulation, self->profile, whole ? &self->count : options->contour_sizes,
        whole ? 1 : options->contour_count, SL_FILL_EVEN_ODD, error);
    if (status != SL_OK)
        return status;
    size_t point_count, triangle_count;
    const sl_vec2 *points = sl_triangulation_points(triangulation, &point_count);
    const uint32_t *indices = sl_triangulation_indices(triangulation, &triangle_count);
    if (triangle_count == 0)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the profile has no area; give points that are not all in line");
    if (!place_points(self, points, point_count) ||
        !add_faces(self, point_count, indices, triangle_count))
        return sl_error_no_memory(error);
    if (!sl_check_points(self->draft.points.items, self->draft.points.count, "swept point", error))
        return SL_ERROR_ARGUMENT;
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < self->draft.points.count; i++)
        bounds = sl_bounds_add(bounds, self->draft.points.items[i]);
    status = sl_draft_pair_edges(&self->draft, true, error);
    return status == SL_OK
               ? sl_draft_simplify(&self->draft, FLATNESS * sl_bounds_size(bounds), error)
               : status;
}

/* The sweep moves along right x up. Frees the stations. */
static sl_solid *finish(sweep *self, sl_error *error) {
    sl_context *context = self->draft.context;
    sl_triangulation *triangulation = sl_triangulation_create(context, error);
    sl_solid *solid = NULL;
    if (triangulation && draft_surface(self, triangulation, error) == SL_OK)
        solid = sl_draft_to_solid(&self->draft, error);
    sl_triangulation_destroy(triangulation);
    sl_draft_finish(&self->draft);
    sl_context_free(context, self->points);
    sl_context_free(context, self->stations);
    return solid;
}

sl_solid *sl_solid_create_extruded(sl_context *context, const sl_vec2 *profile, size_t count,
                                   double height, const sl_sweep_options *options,
                                   sl_error *error) {
    sweep self;
    if (!begin(&self, context, profile, count, options, error) ||
        !sl_check_length(height, "height", error))
        return NULL;
    int steps = steps_for_angle(&self, self.options.twist);
    if (!reserve_stations(&self, (size_t)steps + 1, error))
        return NULL;
    for (int i = 0; i <= steps; i++) {
        double progress = (double)i / steps;
        station plain = {{0, height * progress, 0}, {1, 0, 0}, {0, 0, -1}};
        self.stations[i] = shape_station(&self, plain, progress, self.options.twist);
    }
    return finish(&self, error);
}

sl_solid *sl_solid_create_revolved(sl_context *context, const sl_vec2 *profile, size_t count,
                                   const sl_sweep_options *options, sl_error *error) {
    sweep self;
    if (!begin(&self, context, profile, count, options, error))
        return NULL;
    for (size_t i = 0; i < count; i++)
        if (profile[i].x < 0) {
            sl_error_set(
                error, SL_ERROR_GEOMETRY,
                "profile point %zu is beyond the axis, at x = %g; keep every x at 0 or more", i,
                profile[i].x);
            return NULL;
        }
    double angle = self.options.angle == 0 ? 2 * SL_PI : self.options.angle;
    if (!(angle > 0 && angle <= 2 * SL_PI)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the angle is %g; give one from 0 to 2 pi, in radians", angle);
        return NULL;
    }
    int steps = steps_for_angle(&self, angle);
    self.closed = angle == 2 * SL_PI;
    if (!sl_check_count(steps, (int)(angle / SL_PI) + 1, SL_MAX_DIVISIONS, "number of segments",
                        error) ||
        !reserve_stations(&self, (size_t)steps + !self.closed, error))
        return NULL;
    for (int i = 0; i < self.station_count; i++) {
        int step = self.station_count - 1 - i; /* Backward, since x cross y is +z. */
        double turned = angle * step / steps;
        sl_vec2 turn =
            self.closed ? sl_turn_direction(step, steps) : sl_vec2_make(cos(turned), sin(turned));
        self.stations[i] =
            (station){{0, 0, 0}, sl_revolve_point(sl_vec2_make(1, 0), turn), {0, 1, 0}};
    }
    return finish(&self, error);
}

/* The direction of the line that leaves a station; an open path goes straight on at its ends. */
static sl_vec3 heading(const sweep *self, int index) {
    int count = self->station_count;
    index = self->closed ? (index + count) % count : SL_CLAMP(index, 0, count - 2);
    return sl_vec3_normalize(
        sl_vec3_sub(self->stations[(index + 1) % count].origin, self->stations[index].origin));
}

/* Slides `across` along `direction` into the plane that halves a bend. */
static sl_vec3 miter(sl_vec3 across, sl_vec3 direction, sl_vec3 bisector) {
    return sl_vec3_sub(across, sl_vec3_scale(direction, sl_vec3_dot(across, bisector) /
                                                            sl_vec3_dot(direction, bisector)));
}

static sl_vec3 carry(const sweep *self, sl_vec3 right, int index) {
    return sl_mat4_apply_direction(sl_mat4_align(heading(self, index), heading(self, index + 1)),
                                   right);
}

static void orient_stations(sweep *self) {
    sl_vec3 first = sl_mat4_apply_direction(sl_mat4_align(sl_vec3_make(0, 1, 0), heading(self, 0)),
                                            sl_vec3_make(1, 0, 0));
    sl_vec3 right = first;
    double length = 0, traveled = 0, twist = self->options.twist;
    int count = self->station_count;
    for (int i = 0; i < count - !self->closed; i++) {
        length +=
            sl_vec3_distance(self->stations[i].origin, self->stations[(i + 1) % count].origin);
        right = carry(self, right, i);
    }
    if (self->closed) /* Spreads what the frame has turned by when it comes back. */
        twist += atan2(sl_vec3_dot(sl_vec3_cross(right, first), heading(self, 0)),
                       sl_vec3_dot(right, first));
    right = first;
    for (int i = 0; i < count; i++) {
        sl_vec3 direction = heading(self, i),
                bisector = sl_vec3_add(direction, heading(self, i - 1));
        station plain = {self->stations[i].origin, miter(right, direction, bisector),
                         miter(sl_vec3_cross(direction, right), direction, bisector)};
        self->stations[i] = shape_station(self, plain, traveled / length, twist);
        traveled += sl_vec3_distance(plain.origin, self->stations[(i + 1) % count].origin);
        right = carry(self, right, i);
    }
}

/* The stations hold the path's points. Repeats are dropped. */
static sl_solid *follow_path(sweep *self, sl_error *error) {
    station *stations = self->stations;
    int count = 0;
    double length = 0;
    for (int i = 0; i < self->station_count; i++)
        if (i == 0 || sl_vec3_distance(stations[i].origin, stations[count - 1].origin) > 0) {
            length += i ? sl_vec3_distance(stations[i].origin, stations[count - 1].origin) : 0;
            stations[count++] = stations[i];
        }
    self->closed = self->options.closed;
    if (self->closed && count > 1 &&
        sl_vec3_distance(stations[0].origin, stations[count - 1].origin) <= FLATNESS * length)
        count--;
    self->station_count = count;
    bool ok =
        sl_check_count(count, 2 + self->closed, INT_MAX, "number of different path points", error);
    if (ok && self->closed && self->options.taper != 0) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "a closed sweep cannot taper; leave one of the two unset");
        ok = false;
    }
    for (int i = 0; ok && i < count; i++)
        if (sl_vec3_length(sl_vec3_add(heading(self, i), heading(self, i - 1))) <
            2 * SHARPEST_BEND_COSINE) {
            sl_vec3 at = stations[i].origin;
            sl_error_set(error, SL_ERROR_GEOMETRY,
                         "the path turns back on itself at (%g, %g, %g); round that bend", at.x,
                         at.y, at.z);
            ok = false;
        }
    if (!ok) {
        sl_context_free(self->draft.context, stations);
        return NULL;
    }
    orient_stations(self);
    return finish(self, error);
}

sl_solid *sl_solid_create_along_path(sl_context *context, const sl_vec2 *profile, size_t count,
                                     const sl_vec3 *path, size_t path_count,
                                     const sl_sweep_options *options, sl_error *error) {
    sweep self;
    if (!begin(&self, context, profile, count, options, error) ||
        !sl_check_points(path, path_count, "path point", error) ||
        !reserve_stations(&self, path_count, error))
        return NULL;
    for (size_t i = 0; i < path_count; i++)
        self.stations[i].origin = path[i];
    return follow_path(&self, error);
}

sl_solid *sl_solid_create_along_curve(sl_context *context, const sl_vec2 *profile, size_t count,
                                      const sl_curve *curve, const sl_sweep_options *options,
                                      sl_error *error) {
    sweep self;
    size_t pieces = sl_curve_piece_count(curve);
    if (!begin(&self, context, profile, count, options, error) ||
        !sl_check_count((int64_t)pieces, 1, INT_MAX, "number of pieces in the curve", error))
        return NULL;
    size_t steps = self.options.segments ? (size_t)self.options.segments : STEPS_A_PIECE * pieces;
    if (!reserve_stations(&self, steps + 1, error))
        return NULL;
    double start = sl_curve_start(curve), span = sl_curve_end(curve) - start;
    for (size_t i = 0; i <= steps; i++)
        self.stations[i].origin =
            sl_curve_evaluate(curve, start + span * (double)i / (double)steps, NULL);
    return follow_path(&self, error);
}
