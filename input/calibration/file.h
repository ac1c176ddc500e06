/*
 * The calibration file:
 *
 *     scanlight-calibration 1
 *     name="ADS7846 Touchscreen" port="spi0.1/input0" numbers="1.02 0 -0.01 0 -1.1 1.05"
 *
 * A file of bare numbers, as tslib's pointercal is, counts as one entry with no name.
 */
#ifndef SL_INPUT_CALIBRATION_FILE_H
#define SL_INPUT_CALIBRATION_FILE_H

#include <scanlight/calibration.h>

#include "base/memory.h"

typedef struct sl_calibration_entry {
    char name[256], port[256];
    sl_calibration calibration;
} sl_calibration_entry;

/* Later entries win. */
typedef SL_ARRAY(sl_calibration_entry) sl_calibration_table;

/* Adds the sound entries of a terminated text. The error is about the first that is not. */
sl_status sl_calibration_table_parse(sl_context *context, sl_calibration_table *table,
                                     const char *text, size_t size, sl_error *error);

/* Refills the table from `path`, or from the default files for NULL. Damage is logged. */
void sl_calibration_table_load(sl_context *context, sl_calibration_table *table, const char *path);

/* The entry for the device's name and port, else for its name, else one with no name; or NULL. */
const sl_calibration *sl_calibration_table_find(const sl_calibration_table *table,
                                                const sl_input_device *device);

sl_status sl_calibration_check(const sl_calibration *calibration, sl_error *error);

#endif
