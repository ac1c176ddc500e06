/* One CSG tree as a solid, cut open, and as an octree. Each is built when it is first shown. */
#include <stdio.h>

#include <scanlight/voxels.h>

#include "tools/gallery/model/machined_part.h"
#include "tools/gallery/render3d/show.h"

enum {
    WHOLE,
    CUT_AWAY,
    OCTREE,
    VIEWS
};
enum {
    OCTREE_DEPTH = 6
};
static const char *const names[VIEWS] = {"Whole", "Cut away", "Octree"};

struct part {
    struct show show;
    sl_node *nodes[VIEWS];
    char captions[VIEWS][96];
};

static sl_mesh *build_octree(struct show *show, char *caption, size_t size) {
    const sl_box3 bounds = {{-41, 0, -41}, {41, 82, 41}};
    sl_csg *csg = machined_part_tree(show->context, true, &show->error);
    sl_cell_tree *tree = csg ? sl_cell_tree_create_from_csg(csg, bounds, SL_CELL_TREE_OCTREE,
                                                            OCTREE_DEPTH, &show->error)
                             : NULL;
    sl_voxels *voxels = tree ? sl_voxels_create_from_cell_tree(tree, &show->error) : NULL;
    sl_mesh *mesh = voxels ? sl_mesh_create_from_voxels(voxels, &show->error) : NULL;
    if (mesh)
        snprintf(caption, size, "%zu voxels in %zu leaves", sl_voxels_count(voxels),
                 sl_cell_tree_leaf_count(tree));
    sl_voxels_destroy(voxels);
    sl_cell_tree_destroy(tree);
    sl_csg_destroy(csg);
    return mesh;
}

static void build(struct part *demo, int view) {
    struct show *show = &demo->show;
    char *caption = demo->captions[view];
    sl_solid_measures measures;
    sl_mesh *mesh = view == OCTREE ? build_octree(show, caption, sizeof demo->captions[0])
                                   : machined_part_mesh(show->context, view == CUT_AWAY, &measures,
                                                        &show->error);
    if (mesh && view != OCTREE)
        snprintf(caption, sizeof demo->captions[0], "Volume %.2f cm³, area %.1f cm², %zu triangles",
                 measures.volume / 1000, measures.area / 100, sl_mesh_triangle_count(mesh));
    demo->nodes[view] = show_add(
        show, mesh, SL_MATERIAL(.color = SL_RGB(214, 178, 112), .specular = 0.45, .shininess = 24),
        sl_mat4_identity());
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct part *demo = state;
    if (show_start(&demo->show, stage, &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP),
                   machined_part_camera())) {
        sl_scene_add_studio_lights(demo->show.scene, &demo->show.error);
        build(demo, WHOLE);
    }
    return show_status(&demo->show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, VIEWS, event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct part *demo = state;
    struct show *show = &demo->show;
    if (!demo->nodes[show->selected])
        build(demo, show->selected);
    for (int view = 0; view < VIEWS; view++)
        if (demo->nodes[view])
            sl_node_set_visible(demo->nodes[view], view == show->selected);
    bool turning = orbit_drift(&show->orbit, stage->seconds, 0.3);
    sl_rect area = show_draw_buttons(show, stage, canvas, names, VIEWS);
    show_draw(show, canvas, area, SL_RENDER_OPTIONS(.antialias = true));
    area.height = look_pixels(stage, 24);
    look_label(stage, canvas, area, LOOK_LEFT, 14, LOOK_MUTED, demo->captions[show->selected]);
    return turning;
}

const struct demo demo_part = {
    .name = "part",
    .title = "A machined part",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct part),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
