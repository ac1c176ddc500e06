/* Phong's model on a block of vertices or pixels: the vector form of scene/shading/phong.c. */
#include "pipeline/render3d/zbuffer/block.h"

static void orient(const sl_draw *draw, sl_shading_block *block, bool to_eye) {
    const int count = block->count;
    FOR_LANES (i, count)
        block_set3(block, SL_ROW_NORMAL, i, vvec3_normalize(block_get3(block, SL_ROW_NORMAL, i)));
    if (!to_eye)
        return;
    const vvec3 center = vvec3_splat(draw->center);
    const bool parallel = draw->center[3] == 0;
    FOR_LANES (i, count)
        block_set3(block, SL_ROW_TO_EYE, i,
                   parallel
                       ? center
                       : vvec3_normalize(vvec3_sub(center, block_get3(block, SL_ROW_POSITION, i))));
}

/* Compares the depth with four texels, and filters the answers, not the depths. */
SL_ALWAYS_INLINE vf32 compare_filtered(const sl_shadow_map *map, vf32 x, vf32 y, vf32 depth) {
    vi32 column = vf32_truncate(x), row = vf32_truncate(y);
    vf32 right = x - vf32_from_int(column), lit[2];
    for (int below = 0; below < 2; below++) {
        uint32_t places[SL_LANES];
        vu32 first, second;
        vi32_store(places, (row + below) * map->stride + column);
        vu32_gather_pairs(map->depths, places, 1, sizeof(float), &first, &second);
        lit[below] = vf32_where(depth <= (vf32)first, 1.0f - right) +
                     vf32_where(depth <= (vf32)second, right);
    }
    return vf32_lerp(lit[0], lit[1], y - vf32_from_int(row));
}

/* How much of the light reaches each point. What no map sees is lit. */
static vf32 look_up_shadow(const sl_eye_light *light, vvec3 position, vvec3 normal) {
    vf32 lit = vf32_splat(1);
    vi32 open = vi32_splat(-1);
    for (int i = 0; i < light->map_count && vi32_any(open); i++) {
        const sl_shadow_map *map = &light->maps[i];
        /* Lifting the point by a few texels keeps a surface from shadowing itself. */
        vf32 lift = apply_row(map->from_eye[3], position) * (1.8f * map->texel_size);
        vvec3 lifted = vvec3_add(position, vvec3_scale(normal, lift));
        vf32 w = apply_row(map->from_eye[3], lifted);
        vvec3 at = vvec3_scale(apply_rows(map->from_eye, lifted), 1.0f / w);
        float last = (float)map->size - 1.51f;
        vi32 seen =
            open & (w > 0.0f) & (at.x >= 0.5f) & (at.x <= last) & (at.y >= 0.5f) & (at.y <= last);
        if (!vi32_any(seen))
            continue;
        vf32 x = vf32_clamp(at.x, 0.5f, last), y = vf32_clamp(at.y, 0.5f, last), sum = {0};
        for (int tap = 0; tap < 4; tap++)
            sum += compare_filtered(map, x + (tap & 1 ? 0.5f : -0.5f), y + (tap & 2 ? 0.5f : -0.5f),
                                    vf32_min(at.z, vf32_splat(1)));
        lit = vf32_select(seen, sum * 0.25f, lit);
        open &= ~seen;
    }
    return lit;
}

/* The share of a point or spot light that arrives, and from where. */
SL_ALWAYS_INLINE vf32 arriving(const sl_eye_light *light, vvec3 position, vvec3 *to_light) {
    vvec3 offset = vvec3_sub(vvec3_splat(light->position), position);
    vf32 inverse = vvec3_inverse_length(offset), square = vvec3_dot(offset, offset);
    const float *terms = light->attenuation;
    vf32 share =
        1.0f / vf32_max(terms[0] + square * (inverse * terms[1] + terms[2]), vf32_splat(1));
    *to_light = vvec3_scale(offset, inverse);
    if (light->kind != SL_LIGHT_SPOT)
        return share;
    /* Not fused: which side of the cone's edge a pixel is on must not depend on the CPU. */
    vf32 along =
        offset.x * light->toward[0] + offset.y * light->toward[1] + offset.z * light->toward[2];
    vf32 cosine =
        along / vf32_sqrt(offset.x * offset.x + offset.y * offset.y + offset.z * offset.z);
    if (light->spot_exponent > 0)
        share *= vf32_pow(cosine, light->spot_exponent);
    return vf32_where(cosine >= light->spot_cosine, share);
}

static void light(const sl_draw *draw, sl_shading_block *block, bool apart) {
    const sl_eye_lighting *lighting = draw->lighting;
    const sl_material *material = &draw->material.fields;
    const float diffuse_share = (float)material->diffuse, shininess = (float)material->shininess;
    const bool shiny = material->specular > 0,
               halfway = material->highlight == SL_HIGHLIGHT_HALFWAY;
    const vvec3 ambient =
        vvec3_scale(vvec3_splat(lighting->ambient), vf32_splat((float)material->ambient));
    const vvec3 emission = vvec3_from_doubles(draw->material.emission);
    const vvec3 specular = vvec3_from_doubles(draw->material.specular);
    const float faintest = draw->faintest_highlight;
    const int count = block->count, light_count = lighting->count;
    FOR_LANES (i, count) {
        vvec3 normal = block_get3(block, SL_ROW_NORMAL, i), diffuse = ambient, added = emission;
        for (const sl_eye_light *lamp = lighting->lights; lamp < lighting->lights + light_count;
             lamp++) {
            vvec3 to_light = vvec3_splat(lamp->toward), color = vvec3_splat(lamp->color);
            if (lamp->kind != SL_LIGHT_DIRECTIONAL)
                color = vvec3_scale(
                    color, arriving(lamp, block_get3(block, SL_ROW_POSITION, i), &to_light));
            vf32 facing = vf32_max(vvec3_dot(normal, to_light), vf32_splat(0));
            if (lamp->map_count && vi32_any(facing > 0.0f))
                color = vvec3_scale(
                    color, look_up_shadow(lamp, block_get3(block, SL_ROW_POSITION, i), normal));
            diffuse = vvec3_scale_add(color, facing * diffuse_share, diffuse);
            if (!shiny)
                continue;
            vvec3 to_eye = block_get3(block, SL_ROW_TO_EYE, i);
            vf32 seen = vvec3_dot(normal, to_eye), between = vvec3_dot(to_light, to_eye);
            /* For the halfway vector this is the square of N.H, which spares a root. */
            vf32 closeness =
                halfway ? (facing + seen) * vf32_abs(facing + seen) / (2.0f + 2.0f * between)
                        : 2.0f * facing * seen - between;
            vi32 shines = (facing > 0.0f) & (closeness > faintest);
            if (vi32_any(shines)) {
                vf32 power = vf32_log2(vf32_min(closeness, vf32_splat(1))) *
                             (halfway ? shininess / 2 : shininess);
                added = vvec3_scale_add(vvec3_multiply(color, specular),
                                        vf32_where(shines, vf32_exp2(power)), added);
            }
        }
        if (apart) {
            block_set3(block, SL_ROW_DIFFUSE, i, diffuse);
            block_set3(block, SL_ROW_ADDED, i, added);
        } else {
            vvec3 color =
                vvec3_add(vvec3_multiply(block_get3(block, SL_ROW_COLOR, i), diffuse), added);
            block_set3(block, SL_ROW_COLOR, i,
                       draw->lit_into_color ? vvec3_saturate(color) : color);
        }
    }
}

const struct sl_lighting_kernels SL_KERNELS(sl_lighting_kernels) = {orient, light};
