/* The 3D half of `scanlight view`. */
#ifndef TOOLS_COMMANDS_VIEW_MODEL_H
#define TOOLS_COMMANDS_VIEW_MODEL_H

#include "tools/command.h"

/* Rows for the command's table of options. */
/* clang-format off */
#define MODEL_OPTIONS \
    {"method", "NAME", "How models are drawn: zbuffer, scanline, appel, raytrace, pathtrace, ..."}, \
    {"samples", "N", "Samples for each pixel of a model"}, \
    {"antialias", NULL, "Smooth the edges of models"}, \
    {"projection", "NAME", "perspective, parallel, front, top, side, isometric, cabinet, ..."}, \
    {"shading", "NAME", "phong, gouraud, flat or unlit"}, \
    {"shadows", "WAY", "none, maps or volumes"}, \
    {"crease", "DEGREES", "Line methods draw only the outline and edges that bend this much"}, \
    {"hidden", "WAY", "Hidden lines are dropped, dimmed or dashed"}, \
    {"stereo", "WAY", "none, anaglyph or side-by-side"}
/* clang-format on */

sl_status model_check_options(const struct invocation *call, sl_error *error);

/*
 * Loads and shows one model, and opens the screen if nothing has yet. Sets `step` to 1 or -1 if the
 * user asks for the next or previous of several files, and to 0 when the loop is over.
 */
sl_status model_view(struct invocation *call, const char *path, int *step, sl_error *error);

#endif
