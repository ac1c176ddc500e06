/** @file
 * The visible parts of a scene's faces, and their shadows, as polygons: a picture that has no
 * resolution. They are found by the method of Weiler and Atherton.
 *
 * One thread at a time may compute a set; several may read one that none changes.
 */
#ifndef SCANLIGHT_VISIBLE_POLYGONS_H
#define SCANLIGHT_VISIBLE_POLYGONS_H

#include <scanlight/display_file.h>
#include <scanlight/scene.h>

SL_BEGIN_DECLS

/** The polygons of one picture, and the memory to find them. */
typedef struct sl_visible_polygons sl_visible_polygons;

/** The most convex pieces that faces may be cut into, here and by the painter's and BSP methods. */
#define SL_MAX_VISIBLE_PIECES (1 << 22)

/** Options of sl_visible_polygons_compute(). */
typedef struct sl_visible_polygon_options {
    size_t struct_size;      /**< Set by SL_VISIBLE_POLYGON_OPTIONS(). */
    sl_rect viewport;        /**< Where the picture is. It must not be empty. */
    const sl_camera *camera; /**< Default: the scene's. */
    sl_shading shading;      /**< For materials that name none. */
    bool shadows;            /**< Also divides faces along the edges of shadows. */
} sl_visible_polygon_options;

/** Initializes an sl_visible_polygon_options. */
#define SL_VISIBLE_POLYGON_OPTIONS(...) SL_OPTIONS(sl_visible_polygon_options, __VA_ARGS__)

/** A connected part of a face, with its holes. The pointers last until the set changes. */
typedef struct sl_visible_polygon {
    sl_node *node;    /**< Whose mesh it is from. */
    size_t face;      /**< Of that mesh. */
    bool back;        /**< The back of the face is seen. */
    bool see_through; /**< It is translucent or cut out, so what is behind it is in the set too. */
    /**
     * Bit i is set if light i is blocked or behind the face. Lights are counted in the order of the
     * scene's tree, without the ambient and hidden ones.
     */
    uint32_t shadows;
    sl_color color;           /**< What the face shows at a point within the polygon. */
    size_t contour_count;     /**< The outline, with a positive sl_contour_area(), then holes. */
    const size_t *counts;     /**< How many points each contour has. */
    const sl_vec2 *points;    /**< Contour after contour, in the viewport's pixels with y down. */
    const sl_vec3 *positions; /**< The same points in the world. */
} sl_visible_polygon;

/** Makes a set with no polygons. */
SL_API sl_visible_polygons *sl_visible_polygons_create(sl_context *context, sl_error *error);

/** Frees the set. */
SL_API void sl_visible_polygons_destroy(sl_visible_polygons *polygons);

/**
 * Replaces the polygons with those of a scene. The opaque ones come first and do not overlap; the
 * see-through ones follow from back to front. After a failure the set is empty.
 */
SL_API sl_status sl_visible_polygons_compute(sl_visible_polygons *polygons, const sl_scene *scene,
                                             const sl_visible_polygon_options *options,
                                             sl_error *error);

/** How many polygons it has. */
SL_API size_t sl_visible_polygons_count(const sl_visible_polygons *polygons);

/** A polygon, counted from 0; all zero past the last. */
SL_API sl_visible_polygon sl_visible_polygons_get(const sl_visible_polygons *polygons,
                                                  size_t index);

/**
 * Records each polygon, filled with its color and outlined one pixel wide. With a transparent
 * `outline`, an opaque polygon is outlined in its own color, which closes the seams that
 * anti-aliasing leaves between neighbors. It changes the file's colors and pen.
 */
SL_API void sl_display_file_visible_polygons(sl_display_file *file,
                                             const sl_visible_polygons *polygons, sl_color outline);

SL_END_DECLS

#endif
