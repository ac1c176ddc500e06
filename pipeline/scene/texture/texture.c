/* Making textures: copying pictures into bordered levels, and reducing them to mipmaps. */
#include "pipeline/scene/texture/texture.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "raster/surface/surface.h"

/* Texel (0, y) of a level; the border is at -1 and at the width or height. */
static sl_color *level_row(const sl_texture *texture, int level, int y) {
    return &texture->texels[texture->starts[level] + (y + 1) * (texture->widths[level] + 2) + 1];
}

static void fill_border(sl_texture *texture, int level) {
    int width = texture->widths[level], height = texture->heights[level];
    bool across = texture->options.wrap_u == SL_WRAP_REPEAT;
    bool up = texture->options.wrap_v == SL_WRAP_REPEAT;
    for (int y = 0; y < height; y++) {
        sl_color *row = level_row(texture, level, y);
        row[-1] = row[across ? width - 1 : 0];
        row[width] = row[across ? 0 : width - 1];
    }
    size_t bytes = (size_t)(width + 2) * sizeof(sl_color);
    const sl_color *bottom = level_row(texture, level, 0) - 1;
    const sl_color *top = level_row(texture, level, height - 1) - 1;
    memcpy(level_row(texture, level, -1) - 1, up ? top : bottom, bytes);
    memcpy(level_row(texture, level, height) - 1, up ? bottom : top, bytes);
}

static void copy_level(sl_texture *texture, int level, const sl_surface *image) {
    for (int y = 0; y < image->height; y++) {
        sl_color *row = level_row(texture, level, image->height - 1 - y);
        sl_row_load(image, 0, y, image->width, row);
        for (int x = 0; x < image->width; x++) {
            if (row[x] >> 24 != 255) {
                row[x] = sl_surface_get_color(image, x, y);
                texture->translucent = true;
            }
        }
    }
    fill_border(texture, level);
}

/* Weighted by alpha, so that the color of what cannot be seen does not leak into what can. */
static sl_color average(const sl_texture *texture, int level, sl_rect block) {
    uint32_t sums[3] = {0}, weights = 0, alphas = 0, count = (uint32_t)(block.width * block.height);
    for (int y = block.y; y < block.y + block.height; y++) {
        for (int x = block.x; x < block.x + block.width; x++) {
            sl_color texel = level_row(texture, level, y)[x];
            uint32_t weight = (texel >> 24) + 1;
            for (int i = 0; i < 3; i++)
                sums[i] += (texel >> 8 * i & 0xff) * weight;
            weights += weight;
            alphas += texel >> 24;
        }
    }
    if (!weights || !count)
        return 0;
    return SL_RGBA((sums[2] + weights / 2) / weights, (sums[1] + weights / 2) / weights,
                   (sums[0] + weights / 2) / weights, (alphas + count / 2) / count);
}

/* Each texel takes two a side of the level before, or three where a side is odd. */
static void reduce_level(sl_texture *texture, int level) {
    int width = texture->widths[level - 1], height = texture->heights[level - 1];
    sl_rect block = {0, 0, SL_MIN(width, 2 + width % 2), SL_MIN(height, 2 + height % 2)};
    for (int y = 0; y < texture->heights[level]; y++) {
        for (int x = 0; x < texture->widths[level]; x++) {
            block.x = 2 * x;
            block.y = 2 * y;
            level_row(texture, level, y)[x] = average(texture, level - 1, block);
        }
    }
    fill_border(texture, level);
}

static sl_texture *new_texture(sl_context *context, sl_texture_kind kind, sl_error *error) {
    sl_texture *texture = SL_NEW(context, sl_texture);
    if (!texture) {
        sl_error_no_memory(error);
        return NULL;
    }
    texture->context = context;
    texture->kind = kind;
    atomic_init(&texture->holders, 1);
    return texture;
}

static sl_texture *from_images(sl_context *context, sl_texture_kind kind,
                               const sl_surface *const *images, sl_texture_options options,
                               sl_error *error) {
    int image_count = kind == SL_TEXTURE_CUBE ? 6 : 1;
    for (int i = 0; i < image_count; i++) {
        if (!images[i] || images[i]->width < 1 || images[i]->height < 1) {
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "a picture for the texture is missing or empty; give one with pixels");
            return NULL;
        }
    }
    sl_texture *texture = new_texture(context, kind, error);
    if (!texture)
        return NULL;
    texture->options = options;
    int level = 0, width = 0, height = 0, total = 0;
    for (;
         level < image_count || (options.filter >= SL_TEXTURE_FILTER_MIPMAP && width * height > 1);
         level++) {
        width = level < image_count ? images[level]->width : SL_MAX(width / 2, 1);
        height = level < image_count ? images[level]->height : SL_MAX(height / 2, 1);
        texture->widths[level] = width;
        texture->heights[level] = height;
        texture->starts[level] = total;
        total += (width + 2) * (height + 2);
    }
    texture->level_count = level;
    if (!(texture->texels = SL_NEW_ARRAY(context, sl_color, (size_t)total))) {
        sl_texture_destroy(texture);
        sl_error_no_memory(error);
        return NULL;
    }
    for (level = 0; level < texture->level_count; level++) {
        if (level < image_count)
            copy_level(texture, level, images[level]);
        else
            reduce_level(texture, level);
    }
    return texture;
}

sl_texture *sl_texture_create(sl_context *context, const sl_surface *image,
                              const sl_texture_options *given, sl_error *error) {
    sl_texture_options options;
    if (SL_OPTIONS_READ(&options, given, error))
        return NULL;
    if ((unsigned)options.filter > SL_TEXTURE_FILTER_ELLIPTICAL ||
        (unsigned)options.wrap_u > SL_WRAP_MIRROR || (unsigned)options.wrap_v > SL_WRAP_MIRROR) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "unknown filter or wrap mode; use SL_TEXTURE_FILTER_ and SL_WRAP_ values");
        return NULL;
    }
    if (!options.filter)
        options.filter = SL_TEXTURE_FILTER_TRILINEAR;
    return from_images(context, SL_TEXTURE_PICTURE, &image, options, error);
}

sl_texture *sl_texture_create_panorama(sl_context *context, const sl_surface *image,
                                       sl_mapping mapping, sl_error *error) {
    if (mapping != SL_MAPPING_SPHERICAL && mapping != SL_MAPPING_CYLINDRICAL) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "a panorama goes all around; use SL_MAPPING_SPHERICAL or _CYLINDRICAL");
        return NULL;
    }
    sl_texture_options options = {.filter = SL_TEXTURE_FILTER_BILINEAR, .wrap_v = SL_WRAP_CLAMP};
    sl_texture_kind kind =
        mapping == SL_MAPPING_SPHERICAL ? SL_TEXTURE_SPHERE : SL_TEXTURE_CYLINDER;
    return from_images(context, kind, &image, options, error);
}

sl_texture *sl_texture_create_cube(sl_context *context, const sl_surface *const faces[6],
                                   sl_error *error) {
    sl_texture_options options = {
        .filter = SL_TEXTURE_FILTER_BILINEAR, .wrap_u = SL_WRAP_CLAMP, .wrap_v = SL_WRAP_CLAMP};
    return from_images(context, SL_TEXTURE_CUBE, faces, options, error);
}

sl_texture *sl_texture_create_solid(sl_context *context, const sl_solid_texture_options *given,
                                    sl_error *error) {
    static const sl_color colors[][2] = {
        [SL_SOLID_CHECKER] = {SL_RGB(255, 255, 255), SL_RGB(0, 0, 0)},
        [SL_SOLID_WOOD] = {SL_RGB(222, 170, 110), SL_RGB(134, 80, 40)},
        [SL_SOLID_MARBLE] = {SL_RGB(240, 238, 232), SL_RGB(66, 78, 96)},
        [SL_SOLID_NOISE] = {SL_RGB(255, 255, 255), SL_RGB(0, 0, 0)},
    };
    sl_solid_texture_options solid;
    if (SL_OPTIONS_READ(&solid, given, error))
        return NULL;
    if ((unsigned)solid.pattern >= SL_COUNT(colors) || solid.size < 0 ||
        !isfinite(solid.size + solid.turbulence)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the solid texture makes no sense; give an SL_SOLID_ pattern, a positive size "
                     "and a finite turbulence");
        return NULL;
    }
    solid.light = solid.light ? solid.light : colors[solid.pattern][0];
    solid.dark = solid.dark ? solid.dark : colors[solid.pattern][1];
    solid.size = solid.size > 0 ? solid.size : 1;
    solid.turbulence = solid.turbulence == 0 ? 1 : fmax(solid.turbulence, 0);
    sl_texture *texture = new_texture(context, SL_TEXTURE_SOLID, error);
    if (texture) {
        texture->solid = solid;
        texture->translucent = (solid.light & solid.dark) >> 24 != 255;
    }
    return texture;
}

sl_texture *sl_texture_hold(const sl_texture *texture) {
    sl_texture *held = (sl_texture *)texture;
    if (held)
        atomic_fetch_add(&held->holders, 1);
    return held;
}

void sl_texture_release(const sl_texture *texture) {
    sl_texture_destroy((sl_texture *)texture);
}

void sl_texture_destroy(sl_texture *texture) {
    if (!texture || atomic_fetch_sub(&texture->holders, 1) > 1)
        return;
    sl_context_free(texture->context, texture->texels);
    sl_context_free(texture->context, texture);
}

sl_vec4 sl_texture_read(sl_texture_reader *reader, const sl_texture *texture, sl_vec3 at,
                        const sl_vec2 footprint[2]) {
    float where[3] = {(float)at.x, (float)at.y, (float)at.z}, steps[4] = {0}, out[4] = {0};
    for (size_t i = 0; footprint && i < 2; i++) {
        steps[2 * i] = (float)footprint[i].x;
        steps[2 * i + 1] = (float)footprint[i].y;
    }
    sl_texture_query query = {.count = 1,
                              .at = {&where[0], &where[1], &where[2]},
                              .across = {&steps[0], &steps[1]},
                              .down = {&steps[2], &steps[3]},
                              .out = {&out[0], &out[1], &out[2], &out[3]}};
    reader(texture, &query);
    return sl_vec4_make(out[0], out[1], out[2], out[3]);
}

sl_color sl_texture_sample(const sl_texture *texture, sl_vec3 where) {
    sl_vec4 color = sl_texture_read(sl_texture_kernels_scalar.sample, texture, where, NULL);
    return SL_RGBA(lround(255 * color.x), lround(255 * color.y), lround(255 * color.z),
                   lround(255 * color.w));
}
