/*
 * Fractal terrain. Midpoint displacement halves the grid's spacing again and again, moving each new
 * point by an amount in proportion to that spacing, so the land is as rough at every scale. Raising
 * random disks gets there from the other side: many small cliffs add up to slopes.
 */
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "base/random.h"
#include "pipeline/model/check.h"
#include "pipeline/model/terrain/height_field.h"

#define DEFAULT_STEEPNESS 0.5

typedef struct displacer {
    sl_height_field field;
    sl_midpoint_options options;
    sl_random random;
    int last;     /* The last column, and the last row. */
    double scale; /* Of this level. */
} displacer;

/* Places a point between its neighbors, which lie at plus and minus each of `count` offsets. */
static void displace(displacer *self, int column, int row, const int offsets[][2], int count) {
    const sl_height_field *field = &self->field;
    int last = self->last, pairs = 0;
    double sum = 0, distance = 0, *height = sl_height_field_at(field, column, row);
    if (self->options.wrap && (column == last || row == last)) {
        *height = *sl_height_field_at(field, column % last, row % last);
        return;
    }
    for (int i = 0; i < count; i++) {
        int dx = offsets[i][0], dz = offsets[i][1], x = column - dx, z = row - dz;
        if (self->options.wrap) {
            x += x < 0 ? last : 0;
            z += z < 0 ? last : 0;
        } else if (x < 0 || z < 0 || column + dx > last || row + dz > last) {
            continue;
        }
        sum +=
            (*sl_height_field_at(field, x, z) + *sl_height_field_at(field, column + dx, row + dz)) /
            2;
        distance += sl_vec2_length(sl_vec2_make(dx * field->step.x, dz * field->step.y));
        pairs++;
    }
    const sl_midpoint_options *options = &self->options;
    double random = options->random
                        ? options->random(options->random_data)
                        : sl_random_real(&self->random, -options->steepness, options->steepness);
    *height = (sum + random * self->scale * distance) / pairs;
}

static void halve_spacing(displacer *self, int half) {
    int count = self->options.method == SL_MIDPOINT_TRIANGLES ? 1 : 2;
    const int diagonals[][2] = {{half, half}, {half, -half}},
              sides[][2] = {{half, 0}, {0, half}, {half, 0}};
    for (int row = half; row < self->last; row += 2 * half)
        for (int column = half; column < self->last; column += 2 * half)
            displace(self, column, row, diagonals, count);
    for (int row = 0; row <= self->last; row += half) {
        int between_rows = row / half % 2;
        for (int column = between_rows ? 0 : half; column <= self->last; column += 2 * half)
            displace(self, column, row, sides + between_rows, count);
    }
}

sl_status sl_height_field_displace_midpoints(sl_height_field *field,
                                             const sl_midpoint_options *options, sl_error *error) {
    displacer self = {.last = field->columns - 1, .scale = 1};
    sl_status status = SL_OPTIONS_READ(&self.options, options, error);
    if (status != SL_OK)
        return status;
    if (field->rows != field->columns || (self.last & (self.last - 1)))
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "a field of %d by %d points has no midpoints; give it 2^n + 1 each way, such as 129",
            field->columns, field->rows);
    if ((unsigned)self.options.method > SL_MIDPOINT_TRIANGLES ||
        !isfinite(self.options.steepness) || !(fabs(self.options.smoothing) <= 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the midpoint options make no sense; give an SL_MIDPOINT_ method, a "
                            "finite steepness and a smoothing from -1 to 1");
    if (sl_height_field_begin_edit(field, &self.field, error) != SL_OK)
        return SL_ERROR_MEMORY;
    if (self.options.steepness == 0)
        self.options.steepness = DEFAULT_STEEPNESS;
    self.random.state = self.options.seed;
    for (int corner = 1; self.options.wrap && corner < 4; corner++)
        *sl_height_field_at(&self.field, corner % 2 * self.last, corner / 2 * self.last) =
            field->heights[0];
    for (int half = self.last / 2; half > 0; half /= 2) {
        halve_spacing(&self, half);
        self.scale *= exp2(-self.options.smoothing);
    }
    return sl_height_field_end_edit(field, &self.field, error);
}

/* Marks where the disk starts and stops in each row; summing along the rows fills it in. */
static void mark_disk(const sl_height_field *field, int *steps, sl_vec2 center, double radius) {
    double first = ceil((center.y - radius) / field->step.y),
           last = floor((center.y + radius) / field->step.y);
    for (int row = (int)SL_CLAMP(first, 0, field->rows); row <= last && row < field->rows; row++) {
        double offset = row * field->step.y - center.y,
               reach = sqrt(fmax(radius * radius - offset * offset, 0));
        double start = ceil((center.x - reach) / field->step.x),
               end = floor((center.x + reach) / field->step.x) + 1;
        int *line = steps + (size_t)row * ((size_t)field->columns + 1);
        line[(int)SL_CLAMP(start, 0, field->columns)]++;
        line[(int)SL_CLAMP(end, 0, field->columns)]--;
    }
}

sl_status sl_height_field_raise_disks(sl_height_field *field, int count, double radius, double rise,
                                      uint64_t seed, sl_error *error) {
    if (!sl_check_count(count, 0, SL_MAX_TERRAIN_DISKS, "number of disks", error))
        return count < 0 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT;
    if (!sl_check_length(radius, "radius", error))
        return SL_ERROR_ARGUMENT;
    sl_height_field copy;
    int *steps =
        SL_NEW_ARRAY(field->context, int, (size_t)field->rows *((size_t)field->columns + 1));
    if (!steps || sl_height_field_begin_edit(field, &copy, error) != SL_OK) {
        sl_context_free(field->context, steps);
        return sl_error_no_memory(error);
    }
    sl_random random = {seed};
    sl_vec2 size = sl_vec2_sub(field->area.max, field->area.min);
    for (int i = 0; i < count; i++) {
        double x = sl_random_real(&random, 0, size.x), z = sl_random_real(&random, 0, size.y);
        mark_disk(field, steps, sl_vec2_make(x, z), sl_random_real(&random, 0, radius));
    }
    const int *step = steps;
    for (int row = 0; row < field->rows; row++, step++)
        for (int column = 0, disks = 0; column < field->columns; column++) {
            disks += *step++;
            *sl_height_field_at(&copy, column, row) += disks * rise;
        }
    sl_context_free(field->context, steps);
    return sl_height_field_end_edit(field, &copy, error);
}
