/* The visible-surface methods. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_METHODS_H
#define SL_PIPELINE_VISIBILITY_SURFACES_METHODS_H

#include "pipeline/render3d/method.h"

extern const sl_method sl_method_painter, sl_method_scanline, sl_method_warnock, sl_method_bsp,
    sl_method_weiler_atherton;

#endif
