/* The gallery's machined part: a flanged hub with bolt holes, a keyway and a gear. */
#ifndef TOOLS_GALLERY_MODEL_MACHINED_PART_H
#define TOOLS_GALLERY_MODEL_MACHINED_PART_H

#include <scanlight/camera.h>
#include <scanlight/csg.h>

/* The tags of the tree's leaves. */
enum {
    PART_BODY,
    PART_DRILLED,
    PART_GEAR
};

/* It stands on y = 0, 80 mm across and 36 high. `cut_away` removes a quarter, to show the inside.
 */
sl_csg *machined_part_tree(sl_context *context, bool cut_away, sl_error *error);

/* Also fills `measures`, unless that is NULL. */
sl_mesh *machined_part_mesh(sl_context *context, bool cut_away, sl_solid_measures *measures,
                            sl_error *error);

sl_camera machined_part_camera(void);

#endif
