/** @file
 * Calibration of touch screens, pens and tablets. A position goes through one chain: the raw value,
 * the calibration, the display's rotation, and a clamp to the canvas. A calibration therefore stays
 * right when the picture is turned.
 *
 * Calls that take no sl_input are safe on any thread.
 */
#ifndef SCANLIGHT_CALIBRATION_H
#define SCANLIGHT_CALIBRATION_H

#include <scanlight/input.h>

SL_BEGIN_DECLS

/** The largest calibration file, in bytes. */
#define SL_MAX_CALIBRATION_FILE_SIZE 65536

/** A map from a device to its panel. */
typedef struct sl_calibration {
    /** From the device's range to the panel, each as a unit square, as libinput has it. */
    sl_affine matrix;
    bool raw;          /**< The matrix takes raw values to the panel's pixels, as tslib has it. */
    int width, height; /**< For `raw`: the panel's size when it was measured; 0 for the present. */
} sl_calibration;

/** Reads the 6 numbers of a libinput matrix, or the 7, 9 or 10 of tslib's `pointercal`. */
SL_API sl_status sl_calibration_parse(const char *text, sl_calibration *calibration,
                                      sl_error *error);

/**
 * The map that takes each of `taps` nearest to its target, by least squares. `worst`, unless NULL,
 * gets the longest distance that remains. SL_ERROR_GEOMETRY if either set lies along one line.
 */
SL_API sl_status sl_calibration_fit(const sl_vec2 *taps, const sl_vec2 *targets, size_t count,
                                    sl_affine *matrix, double *worst, sl_error *error);

/**
 * Writes the path that sl_calibration_save() takes by default, and returns `path`:
 * `SCANLIGHT_CALIBRATION`, else the system's file for root and the user's own for anyone else.
 */
SL_API const char *sl_calibration_path(char *path, size_t size);

/**
 * Stores a calibration under the name and port of `device`, or removes that entry for NULL. A NULL
 * device stands for every touch screen with no entry of its own, and a NULL path for the default.
 * The file is replaced atomically, and keeps all its other lines.
 */
SL_API sl_status sl_calibration_save(sl_context *context, const char *path,
                                     const sl_input_device *device,
                                     const sl_calibration *calibration, sl_error *error);

/** Applies a calibration, or none for NULL, to the device with that id while it stays. */
SL_API sl_status sl_input_set_calibration(sl_input *input, int id,
                                          const sl_calibration *calibration, sl_error *error);

/** Reads the calibration files again, and gives every device what they say. */
SL_API void sl_input_reload_calibration(sl_input *input);

SL_END_DECLS

#endif
