/* What line drawings are checked against: a ray from each point to the eye, and every triangle. */
#ifndef TESTS_VISIBILITY_LINES_ORACLE_H
#define TESTS_VISIBILITY_LINES_ORACLE_H

#include <scanlight/line_drawing.h>

#include "tests/visibility/hard_scenes.h"

#define PAGE ((sl_rect){0, 0, 320, 240})

/* Cylinders of long, thin faces that pass through each other, and a camera for them. */
sl_scene *crossed_rods(sl_camera *camera);

/* On PAGE, unless the options have a viewport. */
sl_line_drawing *drawing_of(const sl_scene *scene, sl_render_options options);

/* The length in pixels of all hidden segments, or of all visible ones. */
double length_of(const sl_line_drawing *drawing, bool hidden);

/* How far a point is from the nearest segment, or from the nearest visible one. */
double distance_to(const sl_line_drawing *drawing, sl_vec2 point, bool visible);

/*
 * Fails unless segments are as hidden as rays find them, and every edge is drawn. It tries about
 * `samples` points for each, and returns at how many of them the ray left no doubt.
 */
int check_against_rays(const sl_scene *scene, sl_render_options options, int samples);

sl_surface *picture_of(const sl_scene *scene, sl_render_options options);

/* Of the lit pixels of `a`, the share that has no lit pixel of `b` within `reach`. */
double share_unmatched(const sl_surface *a, const sl_surface *b, int reach);

#endif
