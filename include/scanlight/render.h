/** @file
 * Drawing a scene into a viewport of a canvas, by any method.
 *
 * The picture is composited as an image would be: under the canvas's clip, opacity and operator,
 * and whatever its transform. One thread at a time may use a renderer; it shares its work among the
 * context's threads, and their number changes no pixel.
 */
#ifndef SCANLIGHT_RENDER_H
#define SCANLIGHT_RENDER_H

#include <scanlight/canvas.h>
#include <scanlight/scene.h>
#include <scanlight/tracer.h>

SL_BEGIN_DECLS

/** Working memory that is kept between frames. Use one for each view that is refined over time. */
typedef struct sl_renderer sl_renderer;

/** The most samples for a pixel. */
#define SL_MAX_SAMPLES 65536
/** The most times that a ray is mirrored, bent or scattered. */
#define SL_MAX_BOUNCES 64
/** The longest side of a shadow map, in pixels. */
#define SL_MAX_SHADOW_MAP_SIZE 4096

/** How visibility is decided. */
typedef enum sl_render_method {
    SL_RENDER_DEFAULT,         /**< The z-buffer. */
    SL_RENDER_ZBUFFER,         /**< Tiled, threaded and vectorized: by far the fastest. */
    SL_RENDER_PAINTER,         /**< Polygons from far to near. */
    SL_RENDER_SCANLINE,        /**< Row by row, with no depth buffer. */
    SL_RENDER_WARNOCK,         /**< Quarters the picture until each part is simple. */
    SL_RENDER_BSP,             /**< Walks a tree of planes from far to near. */
    SL_RENDER_WEILER_ATHERTON, /**< Cuts polygons down to their visible parts. */
    SL_RENDER_WIREFRAME,       /**< Every edge. */
    SL_RENDER_ROBERTS,         /**< The visible edges of convex solids. */
    SL_RENDER_APPEL,           /**< The visible edges of any mesh. */
    SL_RENDER_HALOED,          /**< Every edge, with gaps where it passes behind another. */
    SL_RENDER_RAYTRACE,        /**< Rays, with shadows, reflection and refraction. */
    SL_RENDER_PATHTRACE,       /**< Random paths of light, with indirect lighting. */
} sl_render_method;

/** How shadows are found. Methods other than the z-buffer have their own way, or none. */
typedef enum sl_shadows {
    SL_SHADOWS_DEFAULT, /**< The ray tracers cast them, and the other methods do not. */
    SL_SHADOWS_NONE,    /**< No method casts them. */
    SL_SHADOWS_MAPS,    /**< Depth as each light sees it: quick, with slightly soft edges. */
    SL_SHADOWS_VOLUMES, /**< Counts the shadows' sides in the stencil: exact to the pixel. */
    SL_SHADOWS_PLANAR,  /**< Objects flattened onto `shadow_plane`, and on nothing else. */
} sl_shadows;

/** How the pictures for two eyes are shown. */
typedef enum sl_stereo {
    SL_STEREO_NONE,         /**< One picture. */
    SL_STEREO_ANAGLYPH,     /**< Red for the left eye, and cyan for the right. */
    SL_STEREO_SIDE_BY_SIDE, /**< The left eye's in the left half of the viewport. */
} sl_stereo;

/** Where the ray tracers put the samples of a pixel. */
typedef enum sl_supersampling {
    SL_SUPERSAMPLING_DEFAULT,    /**< Stochastic; adaptive if only `antialias` asks for samples. */
    SL_SUPERSAMPLING_STOCHASTIC, /**< At random, yet evenly spread. */
    SL_SUPERSAMPLING_REGULAR,    /**< On a grid; `samples` is rounded up to a square. */
    /** Only where the corners of a pixel differ, up to 16 by 16. Nothing is blurred. */
    SL_SUPERSAMPLING_ADAPTIVE,
} sl_supersampling;

/** What the line methods do with the parts of edges that are hidden. */
typedef enum sl_hidden_lines {
    SL_HIDDEN_LINES_DROPPED, /**< Leave them out. */
    SL_HIDDEN_LINES_DIMMED,  /**< Draw them faintly. */
    SL_HIDDEN_LINES_DASHED,  /**< Draw them thin and dashed, as a technical drawing does. */
} sl_hidden_lines;

/** Options of sl_renderer_draw(). */
typedef struct sl_render_options {
    size_t struct_size;      /**< Set by SL_RENDER_OPTIONS(). */
    sl_render_method method; /**< Which algorithm. */
    sl_rect viewport;        /**< At most SL_MAX_SURFACE_SIZE a side. Default: the whole canvas. */
    const sl_camera *camera; /**< Default: the scene's. */
    sl_shading shading;      /**< For materials that name none. */
    bool antialias;          /**< Smooths edges, with four samples a pixel or more. */
    /**
     * Samples for each pixel, spread over its area, the camera's lens and the nodes' motion.
     * Default: one, or what a ray tracer sees fit.
     */
    int samples;
    sl_shadows shadows;    /**< Which way. */
    int shadow_map_size;   /**< Pixels a side. Default: 1024. */
    sl_plane shadow_plane; /**< For SL_SHADOWS_PLANAR. Default: y = 0. */
    sl_stereo stereo;      /**< For two eyes. */
    double eye_separation; /**< In world units. Default: a thirtieth of the focus distance. */

    /**
     * How long a ray tracer works in one call, before it shows the picture as far as it has come.
     * Default: until that is done.
     */
    sl_time time_budget;
    int bounces; /**< The most for one ray. Default: 12, or 32 for paths; negative for none. */
    sl_supersampling supersampling; /**< For the ray tracers. */
    sl_ray_search search;           /**< Likewise. */
    uint64_t seed;                  /**< Of their random choices. */
    /**
     * The line methods draw borders, silhouettes, and the edges where faces bend by at least this.
     * The default, 0, is every edge; SL_PI leaves only the outline.
     */
    double crease_angle;
    sl_hidden_lines hidden_lines; /**< For the line methods. */
    sl_color line_color;          /**< For the line methods. Default: that of each material. */
    double line_width;            /**< In pixels, up to SL_MAX_LINE_WIDTH. Default: 1. */
    double halo_width;            /**< To each side of a haloed line. Default: three line widths. */
    bool junctions;  /**< The line methods also draw where faces pass through each other. */
    bool depth_fill; /**< They test each pixel against a z-buffer, so a wireframe hides lines. */
} sl_render_options;

/** Initializes an sl_render_options. */
#define SL_RENDER_OPTIONS(...) SL_OPTIONS(sl_render_options, __VA_ARGS__)

/** Makes a renderer. Its memory grows on first use, and a steady frame allocates nothing. */
SL_API sl_renderer *sl_renderer_create(sl_context *context, sl_error *error);

/** Frees the renderer. */
SL_API void sl_renderer_destroy(sl_renderer *renderer);

/** Draws the scene. More than SL_MAX_LIGHTS visible lights are SL_ERROR_LIMIT. */
SL_API sl_status sl_renderer_draw(sl_renderer *renderer, sl_canvas *canvas, const sl_scene *scene,
                                  const sl_render_options *options, sl_error *error);

/** How far the last picture has come. Below 1, drawing the same again refines it. */
SL_API double sl_renderer_progress(const sl_renderer *renderer);

/** The name of a method, such as "weiler-atherton"; NULL past the last. */
SL_API const char *sl_render_method_name(sl_render_method method);

/** The method with that name. The error lists the names. */
SL_API sl_status sl_render_method_parse(const char *name, sl_render_method *method,
                                        sl_error *error);

SL_END_DECLS

#endif
