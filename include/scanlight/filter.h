/** @file
 * Filtering pictures: scaling, blurring, convolution and supersampling. Each call only reads its
 * source, works on premultiplied color, and uses the context's threads on a large picture.
 */
#ifndef SCANLIGHT_FILTER_H
#define SCANLIGHT_FILTER_H

#include <scanlight/paint.h>

SL_BEGIN_DECLS

/** The most weights along a side of a kernel. A blur reaches half as far. */
#define SL_MAX_KERNEL_SIZE 2049
/** The most samples along the side of a pixel. */
#define SL_MAX_SAMPLE_GRID 16

/** How much a sample counts at a distance. In a reduction, filters widen to cover every pixel. */
typedef enum sl_filter {
    SL_FILTER_DEFAULT,  /**< Lanczos to reduce, Catmull-Rom to enlarge, otherwise Gaussian. */
    SL_FILTER_NEAREST,  /**< The nearest pixel alone; never widens. */
    SL_FILTER_BILINEAR, /**< A triangle that never widens: fast, but it aliases below half size. */
    SL_FILTER_BOX,      /**< Equal weight within half a pixel: the average over the area. */
    SL_FILTER_TRIANGLE, /**< Falls in a straight line to 0 at one pixel. */
    SL_FILTER_GAUSSIAN, /**< A bell with a deviation of half a pixel, cut at three of those. */
    SL_FILTER_B_SPLINE, /**< The cubic B-spline: smooth and soft, with no ringing. */
    SL_FILTER_MITCHELL, /**< A cubic between that and the next. */
    SL_FILTER_CATMULL_ROM, /**< The cubic that passes through the samples. */
    SL_FILTER_LANCZOS,     /**< A sinc in a window of three lobes: the sharpest. */
} sl_filter;

/** The name of a filter, such as "b-spline"; NULL past the last. */
SL_API const char *sl_filter_name(sl_filter filter);

/** The distance beyond which its weight is 0. */
SL_API double sl_filter_radius(sl_filter filter);

/** Its weight at a distance in pixels. The area under each filter is 1, or very nearly. */
SL_API double sl_filter_weight(sl_filter filter, double distance);

/** How a picture goes into a room of another shape. */
typedef enum sl_fit {
    SL_FIT_STRETCH, /**< It takes the room's shape. */
    SL_FIT_CONTAIN, /**< All of it shows, as large as fits. */
    SL_FIT_COVER,   /**< It fills the room, and what sticks out is cropped. */
    SL_FIT_SHRINK,  /**< As SL_FIT_CONTAIN, but it is never enlarged. */
} sl_fit;

/** Where a picture of this size lies when it is fitted and centered in `room`. */
SL_API sl_box2 sl_fit_box(double width, double height, sl_box2 room, sl_fit fit);

/**
 * The pixels in a length, on a display whose side of `side_pixels` measures `side_mm`, as
 * sl_display_describe() gives them. If that is 0, for unknown, it assumes 96 pixels an inch.
 */
SL_API double sl_millimeters_to_pixels(double millimeters, int side_pixels, int side_mm);

/** Options of scaling, blurring and convolving. */
typedef struct sl_filter_options {
    size_t struct_size; /**< Set by SL_FILTER_OPTIONS(). */
    sl_filter filter;   /**< For scaling and blurring. */
    sl_fit fit;         /**< For sl_surface_scale(). */
    sl_extend extend;   /**< What lies beyond the edges. */
    /** Of a new surface. Default: a gray, float or A8 source's own; else XRGB8888 or ARGB8888. */
    sl_format format;
    bool linear_light; /**< Mix light, not sRGB values: true to bright detail, but slower. */
    bool normalize;    /**< Divide a kernel by the sum of its weights, unless that is 0. */
    double bias;       /**< Added to the colors after a kernel; 0.5 shows negative results. */
} sl_filter_options;

/** Initializes an sl_filter_options. */
#define SL_FILTER_OPTIONS(...) SL_OPTIONS(sl_filter_options, __VA_ARGS__)

/**
 * A copy at another size. A side of 0 follows from the other and the picture's shape. With
 * SL_FIT_CONTAIN and SL_FIT_SHRINK the result may be smaller than asked.
 */
SL_API sl_surface *sl_surface_scale(const sl_surface *source, int width, int height,
                                    const sl_filter_options *options, sl_error *error);

/**
 * Replaces all of `target` with the area `part` of `source`, in which pixel (i, j) is the square
 * from (i, j) to (i + 1, j + 1). The area must not be empty, and lies within twice
 * SL_MAX_SURFACE_SIZE of the origin. The two surfaces must not share pixels.
 */
SL_API sl_status sl_surface_resample(const sl_surface *source, sl_box2 part, sl_surface *target,
                                     const sl_filter_options *options, sl_error *error);

/**
 * A blurred copy, with the filter stretched to reach `radius` pixels. A Gaussian's deviation is a
 * third of that, and a box of radius 1.5 averages 3 by 3 pixels.
 */
SL_API sl_surface *sl_surface_blur(const sl_surface *source, double radius,
                                   const sl_filter_options *options, sl_error *error);

/**
 * Convolves with `height` rows of `width` weights, both odd: a lone bright pixel turns into the
 * kernel. Alpha is convolved too, so for a kernel that sums to 0 use a format without it.
 */
SL_API sl_surface *sl_surface_convolve(const sl_surface *source, const double *kernel, int width,
                                       int height, const sl_filter_options *options,
                                       sl_error *error);

/** The same for the kernel whose weights are `across[x] * down[y]`, in far less time. */
SL_API sl_surface *sl_surface_convolve_separable(const sl_surface *source, const double *across,
                                                 int width, const double *down, int height,
                                                 const sl_filter_options *options, sl_error *error);

/** Where the samples of a pixel lie. */
typedef enum sl_sample_pattern {
    SL_SAMPLES_JITTERED,     /**< One at random in each cell of a grid: noise in place of moire. */
    SL_SAMPLES_REGULAR,      /**< At the centers of those cells. */
    SL_SAMPLES_POISSON_DISK, /**< At random, but no two closer than 0.6 of a cell. */
} sl_sample_pattern;

/** Writes `grid` squared points from (0, 0) up to (1, 1). The same seed gives the same points. */
SL_API sl_status sl_sample_points(sl_sample_pattern pattern, int grid, uint64_t seed,
                                  sl_vec2 *points, sl_error *error);

/** Gives the color of a picture at each of `count` points. It may run on several threads at once.
 */
typedef void sl_sample_function(void *data, const sl_vec2 *points, size_t count, sl_color *colors);

/** Options of sl_surface_supersample(). */
typedef struct sl_supersample_options {
    size_t struct_size;        /**< Set by SL_SUPERSAMPLE_OPTIONS(). */
    sl_sample_pattern pattern; /**< Random ones differ from pixel to pixel. */
    int grid;                  /**< A pixel has this many squared. Default: 4. */
    sl_filter filter;          /**< Weighs the samples around each pixel's center. */
    uint64_t seed;             /**< For the random patterns. */
    bool linear_light;         /**< Mix light, not sRGB values. */
} sl_supersample_options;

/** Initializes an sl_supersample_options. */
#define SL_SUPERSAMPLE_OPTIONS(...) SL_OPTIONS(sl_supersample_options, __VA_ARGS__)

/** Replaces all of `target` with an anti-aliased rendering of a picture that is known by points. */
SL_API sl_status sl_surface_supersample(sl_surface *target, sl_sample_function *sample, void *data,
                                        const sl_supersample_options *options, sl_error *error);

SL_END_DECLS

#endif
