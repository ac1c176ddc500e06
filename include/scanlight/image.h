/** @file
 * Image files: reading PNG, JPEG, BMP and PNM, and writing PNG, BMP and PNM. Samples are taken as
 * sRGB, whatever a file says of gamma or profiles. Safe on any thread.
 */
#ifndef SCANLIGHT_IMAGE_H
#define SCANLIGHT_IMAGE_H

#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** The largest image file that is read, in bytes. */
#define SL_MAX_IMAGE_FILE_SIZE (1 << 30)

/** A kind of file. */
typedef enum sl_image_type {
    SL_IMAGE_UNKNOWN, /**< None of these. When saving: go by the file's name, or PNG in memory. */
    SL_IMAGE_PNG,     /**< Needs the `png` feature. */
    SL_IMAGE_JPEG,    /**< Only read. Needs the `jpeg` feature. */
    SL_IMAGE_BMP,     /**< Windows and OS/2 bitmaps. */
    SL_IMAGE_PPM,     /**< Netpbm color. */
    SL_IMAGE_PGM,     /**< Netpbm gray. */
    SL_IMAGE_PBM,     /**< Netpbm black and white. */
} sl_image_type;

/** Options of sl_image_load() and sl_image_decode(). */
typedef struct sl_image_load_options {
    size_t struct_size; /**< Set by SL_IMAGE_LOAD_OPTIONS(). */
    /**
     * Of the result. Default: what holds the file at 8 bits a channel, which is INDEXED8, GRAY8,
     * XRGB8888 or ARGB8888_STRAIGHT. ARGB8888 is the fastest to draw with alpha.
     */
    sl_format format;
    bool ignore_orientation; /**< Leave a JPEG as it is stored, whatever its EXIF data says. */
    int64_t max_pixels;      /**< Refuse a larger picture before allocating it. 0: no such limit. */
} sl_image_load_options;

/** Initializes an sl_image_load_options. */
#define SL_IMAGE_LOAD_OPTIONS(...) SL_OPTIONS(sl_image_load_options, __VA_ARGS__)

/** Options of sl_image_save() and sl_image_encode(). */
typedef struct sl_image_save_options {
    size_t struct_size; /**< Set by SL_IMAGE_SAVE_OPTIONS(). */
    sl_image_type type; /**< Default: by `.png`, `.bmp`, `.ppm`, `.pnm`, `.pgm` or `.pbm`. */
    bool compact; /**< Spend time on a smaller file: harder PNG packing, RLE in indexed BMP. */
} sl_image_save_options;

/** Initializes an sl_image_save_options. */
#define SL_IMAGE_SAVE_OPTIONS(...) SL_OPTIONS(sl_image_save_options, __VA_ARGS__)

/** The kind of file that starts with these bytes; 16 are enough. */
SL_API sl_image_type sl_image_detect(const void *bytes, size_t size);

/** The kind that sl_image_save() writes under this name, or an error that lists the endings. */
SL_API sl_status sl_image_type_for_path(const char *path, sl_image_type *type, sl_error *error);

/** Reads a file, whose kind is found from its content. A truncated or damaged one is an error. */
SL_API sl_surface *sl_image_load(sl_context *context, const char *path,
                                 const sl_image_load_options *options, sl_error *error);

/** The same from memory. */
SL_API sl_surface *sl_image_decode(sl_context *context, const void *bytes, size_t size,
                                   const sl_image_load_options *options, sl_error *error);

/**
 * Writes a surface of any format, and replaces an old file only once the new one is whole. PNG and
 * BMP keep a palette and alpha; PNM gets the picture over black.
 */
SL_API sl_status sl_image_save(const sl_surface *surface, const char *path,
                               const sl_image_save_options *options, sl_error *error);

/** The same into memory. Free the result with sl_context_free(). */
SL_API void *sl_image_encode(const sl_surface *surface, const sl_image_save_options *options,
                             size_t *size, sl_error *error);

/**
 * Packs bytes as pairs of a count (1 to 255) and a value. Returns the size of the whole result, at
 * most twice `size`, and writes as much of it as fits in `capacity`.
 */
SL_API size_t sl_run_length_encode(const void *bytes, size_t size, void *encoded, size_t capacity);

/** Unpacks such pairs, and returns the size in the same way. An odd last byte is ignored. */
SL_API size_t sl_run_length_decode(const void *encoded, size_t size, void *bytes, size_t capacity);

SL_END_DECLS

#endif
