/* The inside of a height field. */
#ifndef SL_MODEL_HEIGHT_FIELD_H
#define SL_MODEL_HEIGHT_FIELD_H

#include <scanlight/height_field.h>

struct sl_height_field {
    sl_context *context;
    int columns, rows;
    sl_box2 area;
    sl_vec2 step;    /* Between neighbors. */
    double *heights; /* Row by row. */
};

static inline double *sl_height_field_at(const sl_height_field *field, int column, int row) {
    return &field->heights[(size_t)row * (size_t)field->columns + (size_t)column];
}

/* The point at a column and row within the grid that need not be whole. */
sl_vec3 sl_height_field_between(const sl_height_field *field, double column, double row);

/* An edit works on a copy of the heights, which replaces the field's only if all are in range. */
sl_status sl_height_field_begin_edit(const sl_height_field *field, sl_height_field *copy,
                                     sl_error *error);
sl_status sl_height_field_end_edit(sl_height_field *field, sl_height_field *copy, sl_error *error);

#endif
