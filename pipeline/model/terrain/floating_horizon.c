/*
 * Floating horizon. Lines are taken from front to back, and one shows only where it rises above all
 * before it, or dips below them. Taking the two far edges of each cell in turn, rather than all
 * rows and then all columns, makes cross-hatching right. A horizon is a chain of lines, not an
 * array of pixel columns, so steep and nearly end-on edges need no special care.
 *
 * "Above" needs upright lines to stay upright, which a tilted camera does not give. Visibility
 * depends only on the eye, so each quarter of the field around the eye gets a projection of its
 * own, and there rows and columns both run away from the eye.
 */
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/terrain/height_field.h"

/* How far an eye is moved off a line of the grid that it would see end on, in cells or radians. */
#define NUDGE 1e-7
#define SHORTEST_PART 1e-9

/* A line in the projection: height v over u, with u[0] < u[1]. */
typedef struct stretch {
    double u[2], v[2];
} stretch;
typedef SL_ARRAY(stretch) chain;

struct sl_horizon {
    sl_context *context;
    chain sides[2]; /* The upper horizon, and the lower one upside down. Each covers every u. */
    chain scratch;
};

typedef struct mark {
    sl_vec3 point;
    double u, v, w; /* w is what u and v were divided by. */
} mark;

/* The lines of the grid across one axis, in order from the eye. */
typedef struct ladder {
    double start; /* Between two lines if the eye cuts the field there. */
    int direction, count;
} ladder;

typedef struct plotter {
    sl_horizon *horizon;
    const sl_height_field *field;
    bool parallel;
    bool underground; /* The eye is right below the field. */
    sl_vec3 eye;
    ladder columns, rows;
    sl_horizon_lines lines;
    sl_horizon_visitor *visit;
    void *data;
    /* The edge being drawn, and its visible part so far. */
    mark from, to;
    bool drawn;
    double shown[2];
} plotter;

sl_horizon *sl_horizon_create(sl_context *context, sl_error *error) {
    sl_horizon *horizon = SL_NEW(context, sl_horizon);
    if (horizon)
        horizon->context = context;
    else
        sl_error_no_memory(error);
    return horizon;
}

void sl_horizon_destroy(sl_horizon *horizon) {
    if (!horizon)
        return;
    SL_ARRAY_FINISH(horizon->context, &horizon->sides[0]);
    SL_ARRAY_FINISH(horizon->context, &horizon->sides[1]);
    SL_ARRAY_FINISH(horizon->context, &horizon->scratch);
    sl_context_free(horizon->context, horizon);
}

static double height_at(const stretch *line, double u) {
    if (isinf(line->v[0]) || u == line->u[0])
        return line->v[0];
    double t = (u - line->u[0]) / (line->u[1] - line->u[0]);
    return line->v[0] * (1 - t) + line->v[1] * t;
}

static sl_vec3 point_at(const plotter *self, double u) {
    double t = (u - self->from.u) / (self->to.u - self->from.u);
    return sl_vec3_lerp(self->from.point, self->to.point,
                        t * self->from.w / (t * self->from.w + (1 - t) * self->to.w));
}

static void flush(plotter *self, int side) {
    if (self->drawn &&
        self->shown[1] - self->shown[0] > SHORTEST_PART * (self->to.u - self->from.u))
        self->visit(self->data, point_at(self, self->shown[0]), point_at(self, self->shown[1]),
                    side);
    self->shown[0] = self->shown[1] = 0;
}

static void show(plotter *self, int side, double low, double high) {
    if (low != self->shown[1]) {
        flush(self, side);
        self->shown[0] = low;
    }
    self->shown[1] = high;
}

/* Adds the part of `line` from `low` to `high` to the scratch chain, which has room. */
static void keep(chain *scratch, const stretch **previous, const stretch *line, double low,
                 double high) {
    if (!(low < high))
        return;
    if (*previous != line)
        scratch->items[scratch->count++] = (stretch){{low, 0}, {height_at(line, low), 0}};
    scratch->items[scratch->count - 1].u[1] = high;
    scratch->items[scratch->count - 1].v[1] = height_at(line, high);
    *previous = line;
}

/* Narrows `span` to where `line` is above `old`; it is empty if that is nowhere. */
static void find_higher_part(const stretch *line, const stretch *old, double span[2]) {
    double start = height_at(line, span[0]) - height_at(old, span[0]),
           end = height_at(line, span[1]) - height_at(old, span[1]);
    if (start <= 0 && end <= 0) {
        span[0] = span[1];
    } else if (start < 0 || end < 0) {
        double crossing = span[0] + (span[1] - span[0]) * start / (start - end);
        span[end < 0] = SL_CLAMP(crossing, span[0], span[1]);
    }
}

static bool raise_horizon(plotter *self, int side, const stretch *line) {
    chain *horizon = &self->horizon->sides[side], *scratch = &self->horizon->scratch;
    size_t first = 0, end;
    for (size_t high = horizon->count - 1; first < high;) {
        size_t middle = first + (high - first) / 2;
        if (horizon->items[middle].u[1] <= line->u[0])
            first = middle + 1;
        else
            high = middle;
    }
    const stretch *previous = NULL;
    bool rose = false;
    scratch->count = 0;
    for (end = first; end < horizon->count && horizon->items[end].u[0] < line->u[1]; end++) {
        const stretch *old = &horizon->items[end];
        double span[] = {fmax(old->u[0], line->u[0]), fmin(old->u[1], line->u[1])};
        if (!SL_ARRAY_RESERVE(self->horizon->context, scratch, scratch->count + 3))
            return false;
        find_higher_part(line, old, span);
        keep(scratch, &previous, old, old->u[0], span[0]);
        keep(scratch, &previous, line, span[0], span[1]);
        keep(scratch, &previous, old, span[1], old->u[1]);
        rose |= span[0] < span[1];
        /* Where nothing is drawn yet, the upper horizon has shown it. */
        if (span[0] < span[1] && (side == 0 || isfinite(old->v[0]) || self->underground))
            show(self, side, span[0], span[1]);
    }
    flush(self, side);
    if (!rose)
        return true;
    size_t after = horizon->count - end;
    if (!SL_ARRAY_RESERVE(self->horizon->context, horizon, first + scratch->count + after))
        return false;
    memmove(horizon->items + first + scratch->count, horizon->items + end, after * sizeof(stretch));
    memcpy(horizon->items + first, scratch->items, scratch->count * sizeof(stretch));
    horizon->count = first + scratch->count + after;
    return true;
}

static double rung(const ladder *steps, int index) {
    if (index == 0)
        return steps->start;
    return (steps->direction > 0 ? floor(steps->start) : ceil(steps->start)) +
           index * steps->direction;
}

static mark project(const plotter *self, int column, int row) {
    sl_vec3 point =
        sl_height_field_between(self->field, rung(&self->columns, column), rung(&self->rows, row));
    sl_vec3 eye = self->eye;
    if (self->parallel) {
        double x = point.x - self->field->area.min.x, z = point.z - self->field->area.min.y;
        double toward = (x * eye.x + z * eye.z) / (eye.x * eye.x + eye.z * eye.z);
        return (mark){point, x * eye.z - z * eye.x, point.y - toward * eye.y, 1};
    }
    double a = fabs(point.x - eye.x), w = a + fabs(point.z - eye.z);
    return (mark){point, a / w, (point.y - eye.y) / w, w};
}

static bool add_edge(plotter *self, mark a, mark b, sl_horizon_lines kind) {
    if (!(a.u < b.u || b.u < a.u))
        return true;
    self->from = a.u < b.u ? a : b;
    self->to = a.u < b.u ? b : a;
    self->drawn = self->lines == SL_HORIZON_CROSS_HATCHED || self->lines == kind;
    double u0 = self->from.u, u1 = self->to.u;
    return raise_horizon(self, 0, &(stretch){{u0, u1}, {self->from.v, self->to.v}}) &&
           raise_horizon(self, 1, &(stretch){{u0, u1}, {-self->from.v, -self->to.v}});
}

static bool plot_quarter(plotter *self) {
    bool cut_x = self->columns.start != floor(self->columns.start),
         cut_z = self->rows.start != floor(self->rows.start);
    self->underground = cut_x && cut_z &&
                        self->eye.y < sl_height_field_height(self->field, self->eye.x, self->eye.z);
    for (int side = 0; side < 2; side++) {
        /* Over the field, the ground under the eye already hides all that is below. */
        double v = cut_x && cut_z && self->underground != side ? INFINITY : -INFINITY;
        self->horizon->sides[side].count = 0;
        if (!SL_ARRAY_PUSH(self->horizon->context, &self->horizon->sides[side],
                           (stretch){{-INFINITY, INFINITY}, {v, v}}))
            return false;
    }
    bool ok = true;
    for (int i = 1; ok && !cut_z && i < self->columns.count; i++)
        ok = add_edge(self, project(self, i - 1, 0), project(self, i, 0), SL_HORIZON_ROWS);
    for (int j = 1; ok && j < self->rows.count; j++) {
        mark previous = project(self, 0, j);
        ok = cut_x || add_edge(self, project(self, 0, j - 1), previous, SL_HORIZON_COLUMNS);
        for (int i = 1; ok && i < self->columns.count; i++) {
            mark corner = project(self, i, j);
            ok = add_edge(self, previous, corner, SL_HORIZON_ROWS) &&
                 add_edge(self, project(self, i, j - 1), corner, SL_HORIZON_COLUMNS);
            previous = corner;
        }
    }
    return ok;
}

/* Moves one coordinate of the eye off the grid's lines, and returns its place among them. */
static double place_eye(double *eye, bool parallel, double origin, double step) {
    if (parallel) {
        *eye = copysign(fmax(fabs(*eye), NUDGE), *eye);
        return copysign(INFINITY, *eye);
    }
    double place = (*eye - origin) / step;
    if (fabs(place - rint(place)) < NUDGE) {
        place = rint(place) + NUDGE;
        *eye = origin + place * step;
    }
    return place;
}

static ladder ladder_from(double place, int direction, int lines) {
    double start = SL_CLAMP(place, 0, lines - 1);
    return (ladder){start, direction,
                    direction > 0 ? lines - (int)floor(start) : (int)ceil(start) + 1};
}

sl_status sl_horizon_plot(sl_horizon *horizon, const sl_height_field *field, sl_vec4 eye,
                          sl_horizon_lines lines, sl_horizon_visitor *visit, void *data,
                          sl_error *error) {
    plotter self = {horizon, field, eye.w == 0, .lines = lines, .visit = visit, .data = data};
    self.eye = self.parallel ? sl_vec3_normalize(sl_vec3_make(eye.x, eye.y, eye.z))
                             : sl_vec4_to_point(eye);
    if (!sl_is_model_point(self.eye) || (self.parallel && sl_vec3_length(self.eye) == 0))
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "the eye is (%g, %g, %g, %g); give a finite point, or a direction that is not zero",
            eye.x, eye.y, eye.z, eye.w);
    if ((unsigned)lines > SL_HORIZON_COLUMNS)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is no kind of lines %d; use an SL_HORIZON_ value", lines);
    double column = place_eye(&self.eye.x, self.parallel, field->area.min.x, field->step.x);
    double row = place_eye(&self.eye.z, self.parallel, field->area.min.y, field->step.y);
    for (int quarter = 0; quarter < 4; quarter++) {
        self.columns = ladder_from(column, quarter & 1 ? -1 : 1, field->columns);
        self.rows = ladder_from(row, quarter & 2 ? -1 : 1, field->rows);
        if (self.columns.count > 1 && self.rows.count > 1 && !plot_quarter(&self))
            return sl_error_no_memory(error);
    }
    return SL_OK;
}
