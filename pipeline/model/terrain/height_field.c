#include "pipeline/model/terrain/height_field.h"

#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/mesh/builder.h"

static size_t point_count(const sl_height_field *field) {
    return (size_t)field->columns * (size_t)field->rows;
}

sl_height_field *sl_height_field_create(sl_context *context, int columns, int rows, sl_box2 area,
                                        sl_error *error) {
    if (!sl_check_count(columns, 2, SL_MAX_HEIGHT_FIELD_SIZE, "number of columns", error) ||
        !sl_check_count(rows, 2, SL_MAX_HEIGHT_FIELD_SIZE, "number of rows", error) ||
        !sl_check_box((sl_box3){{area.min.x, 0, area.min.y}, {area.max.x, 1, area.max.y}}, error))
        return NULL;
    sl_height_field *field = SL_NEW(context, sl_height_field);
    if (field) {
        sl_vec2 step = {(area.max.x - area.min.x) / (columns - 1),
                        (area.max.y - area.min.y) / (rows - 1)};
        *field = (sl_height_field){context, columns, rows, area, step, NULL};
        field->heights = SL_NEW_ARRAY(context, double, point_count(field));
        if (field->heights)
            return field;
    }
    sl_height_field_destroy(field);
    sl_error_no_memory(error);
    return NULL;
}

void sl_height_field_destroy(sl_height_field *field) {
    if (!field)
        return;
    sl_context_free(field->context, field->heights);
    sl_context_free(field->context, field);
}

sl_vec3 sl_height_field_point(const sl_height_field *field, int column, int row) {
    column = SL_CLAMP(column, 0, field->columns - 1);
    row = SL_CLAMP(row, 0, field->rows - 1);
    return sl_vec3_make(field->area.min.x + column * field->step.x,
                        *sl_height_field_at(field, column, row),
                        field->area.min.y + row * field->step.y);
}

sl_vec3 sl_height_field_between(const sl_height_field *field, double column, double row) {
    int i = (int)column, j = (int)row;
    if (i == column && j == row)
        return sl_height_field_point(field, i, j);
    sl_vec3 near = sl_vec3_lerp(sl_height_field_point(field, i, j),
                                sl_height_field_point(field, i + 1, j), column - i);
    sl_vec3 far = sl_vec3_lerp(sl_height_field_point(field, i, j + 1),
                               sl_height_field_point(field, i + 1, j + 1), column - i);
    return sl_vec3_lerp(near, far, row - j);
}

double sl_height_field_height(const sl_height_field *field, double x, double z) {
    double column = (x - field->area.min.x) / field->step.x,
           row = (z - field->area.min.y) / field->step.y;
    return sl_height_field_between(field, SL_CLAMP(column, 0, field->columns - 1),
                                   SL_CLAMP(row, 0, field->rows - 1))
        .y;
}

static sl_status check_height(const sl_height_field *field, int column, int row, double height,
                              sl_error *error) {
    if (fabs(height) <= SL_MAX_MODEL_COORDINATE)
        return SL_OK;
    sl_vec3 at = sl_height_field_point(field, column, row);
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "the height at x = %g, z = %g is %g; give a finite one of at most %g", at.x,
                        at.z, height, SL_MAX_MODEL_COORDINATE);
}

sl_status sl_height_field_set(sl_height_field *field, int column, int row, double height,
                              sl_error *error) {
    if (column < 0 || row < 0 || column >= field->columns || row >= field->rows)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is no column %d, row %d; stay below %d and %d", column, row,
                            field->columns, field->rows);
    sl_status status = check_height(field, column, row, height, error);
    if (status == SL_OK)
        *sl_height_field_at(field, column, row) = height;
    return status;
}

sl_status sl_height_field_begin_edit(const sl_height_field *field, sl_height_field *copy,
                                     sl_error *error) {
    *copy = *field;
    copy->heights = SL_NEW_ARRAY(field->context, double, point_count(field));
    if (!copy->heights)
        return sl_error_no_memory(error);
    memcpy(copy->heights, field->heights, point_count(field) * sizeof *copy->heights);
    return SL_OK;
}

sl_status sl_height_field_end_edit(sl_height_field *field, sl_height_field *copy, sl_error *error) {
    sl_status status = SL_OK;
    for (int row = 0; status == SL_OK && row < field->rows; row++)
        for (int column = 0; status == SL_OK && column < field->columns; column++)
            status =
                check_height(field, column, row, *sl_height_field_at(copy, column, row), error);
    if (status == SL_OK)
        SL_SWAP(field->heights, copy->heights);
    sl_context_free(field->context, copy->heights);
    return status;
}

sl_status sl_height_field_sample(sl_height_field *field, sl_height_function *function, void *data,
                                 sl_error *error) {
    sl_height_field copy;
    if (sl_height_field_begin_edit(field, &copy, error) != SL_OK)
        return SL_ERROR_MEMORY;
    for (int row = 0; row < field->rows; row++)
        for (int column = 0; column < field->columns; column++) {
            sl_vec3 at = sl_height_field_point(field, column, row);
            *sl_height_field_at(&copy, column, row) = function(data, at.x, at.z);
        }
    return sl_height_field_end_edit(field, &copy, error);
}

sl_mesh *sl_mesh_create_from_height_field(const sl_height_field *field, sl_error *error) {
    sl_mesh_builder builder = {.context = field->context};
    uint32_t stride = (uint32_t)field->columns;
    for (int row = 0; row < field->rows; row++)
        for (int column = 0; column < field->columns; column++) {
            sl_vec3 along_x = sl_vec3_sub(sl_height_field_point(field, column + 1, row),
                                          sl_height_field_point(field, column - 1, row));
            sl_vec3 along_z = sl_vec3_sub(sl_height_field_point(field, column, row + 1),
                                          sl_height_field_point(field, column, row - 1));
            sl_vec3 normal = sl_vec3_normalize(sl_vec3_cross(along_z, along_x));
            sl_vec2 uv = {column / (field->columns - 1.0), 1 - row / (field->rows - 1.0)};
            uint32_t at = sl_mesh_builder_add_vertex(
                &builder, sl_height_field_point(field, column, row), &normal, &uv);
            if (row == 0 || column == 0)
                continue;
            sl_mesh_builder_add_face(&builder, (uint32_t[]){at - stride - 1, at - 1, at}, 3);
            sl_mesh_builder_add_face(&builder, (uint32_t[]){at - stride - 1, at, at - stride}, 3);
        }
    return sl_mesh_builder_build(&builder, error);
}
