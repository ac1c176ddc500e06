/* Device patterns, as input.h describes them. */
#ifndef SL_INPUT_DEVICE_PATTERN_H
#define SL_INPUT_DEVICE_PATTERN_H

#include <scanlight/input.h>

bool sl_device_matches(const sl_input_device *device, const char *pattern);

#endif
