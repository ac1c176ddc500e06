/* Weiler-Atherton visibility, for the render method and for the polygons that users ask for. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_WEILER_ATHERTON_H
#define SL_PIPELINE_VISIBILITY_SURFACES_WEILER_ATHERTON_H

#include "pipeline/visibility/surfaces/painter.h"

/* Start one as all zero. */
typedef struct sl_weiler_atherton {
    sl_pieces seen; /* By the camera. */
    sl_pieces lit;  /* By one light. */
    sl_depth_sort sort;
    SL_ARRAY(struct sl_subject) subjects;
} sl_weiler_atherton;

/*
 * Leaves what the camera sees in `seen.settled`: the opaque pieces facet by facet, and then the
 * see-through ones from back to front.
 */
sl_status sl_weiler_atherton_run(sl_weiler_atherton *work, const sl_scene_view *view, bool shadows,
                                 sl_error *error);
void sl_weiler_atherton_finish(sl_weiler_atherton *work, sl_context *context);

/*
 * Cuts away all that is hidden, in `seen` or in `lit`. The camera sees one of two facets in a
 * plane; a light sees both. In `lit`, facets that are not among `seen` are left whole.
 */
bool sl_remove_hidden(sl_weiler_atherton *work, sl_pieces *pieces);

/* The facet of `seen` that is the same side of the same triangle and has pieces left, or -1. */
int sl_find_seen_facet(const sl_weiler_atherton *work, const sl_facet *lit);

/* Divides the open pieces of `seen` into those that a light reaches, and those that get its bit. */
sl_status sl_cast_shadow_polygons(sl_weiler_atherton *work, int light, sl_error *error);

#endif
