/*
 * The elliptical weighted average (Greene and Heckbert). A round pixel covers an ellipse of the
 * texture; the texels inside it are averaged with weights that fall toward its rim. The level is
 * chosen by the short axis, so detail across a slanted floor survives. A very long ellipse is
 * widened, which bounds the work.
 */
#include "base/numeric.h"
#include "pipeline/scene/texture/texture.h"

static const double most_elongation = 16;

static int wrap_index(int index, int size, sl_wrap mode) {
    if (index >= 0 && index < size)
        return index;
    if (mode == SL_WRAP_CLAMP)
        return index < 0 ? 0 : size - 1;
    int period = mode == SL_WRAP_MIRROR ? 2 * size : size;
    index = (index % period + period) % period;
    return index < size ? index : period - 1 - index;
}

static double wrap_coordinate(double value, sl_wrap mode) {
    value = mode == SL_WRAP_CLAMP ? value : value - 2 * floor(value / 2);
    return SL_CLAMP(value, -2, 3);
}

/* The ellipse is given by its covariance, in u and v. */
static sl_vec4 average_level(const sl_texture *texture, int level, sl_vec2 at, double uu, double uv,
                             double vv) {
    int width = texture->widths[level], height = texture->heights[level];
    /* Adding a texel's own circle makes sure that even a tiny ellipse holds some. */
    double xx = uu * width * width + 1, xy = uv * width * height, yy = vv * height * height + 1;
    double most = 16 * most_elongation * most_elongation, shrink = fmin(1, most / fmax(xx, yy));
    xx = fmax(xx * shrink, 1);
    yy = fmax(yy * shrink, 1);
    xy *= shrink;
    double inverse = 1 / (xx * yy - xy * xy), weights = 0, sums[4] = {0};
    double center_x = at.x * width - 0.5, center_y = at.y * height - 0.5;
    for (int y = (int)ceil(center_y - sqrt(yy)); y <= center_y + sqrt(yy); y++) {
        /* The chord of the ellipse on this row. */
        double dy = y - center_y, middle = center_x + dy * xy / yy;
        double half = sqrt(fmax((1 - dy * dy / yy) / (yy * inverse), 0));
        const sl_color *row = &texture->texels[texture->starts[level] + 1] +
                              (wrap_index(y, height, texture->options.wrap_v) + 1) * (width + 2);
        for (int x = (int)ceil(middle - half); x <= middle + half; x++) {
            double dx = x - center_x;
            double inside = 1 - (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) * inverse;
            double weight = inside * inside + 1e-9;
            sl_color texel = row[wrap_index(x, width, texture->options.wrap_u)];
            for (int i = 0; i < 4; i++)
                sums[i] += weight * (texel >> 8 * i & 0xff);
            weights += weight;
        }
    }
    return sl_vec4_scale(sl_vec4_make(sums[2], sums[1], sums[0], sums[3]),
                         weights > 0 ? 1 / (255 * weights) : 0);
}

sl_vec4 sl_elliptical_average(const sl_texture *texture, sl_vec2 at, sl_vec2 across, sl_vec2 down) {
    at = sl_vec2_make(wrap_coordinate(at.x, texture->options.wrap_u),
                      wrap_coordinate(at.y, texture->options.wrap_v));
    if (!(sl_vec2_length(across) + sl_vec2_length(down) < 1e4))
        across = (sl_vec2){1, 0}, down = (sl_vec2){0, 1};
    double uu = across.x * across.x + down.x * down.x, vv = across.y * across.y + down.y * down.y;
    double uv = across.x * across.y + down.x * down.y;

    /* The eigenvalues are the squares of the axes, here in texels of the first level. */
    double width = texture->widths[0], height = texture->heights[0];
    double xx = uu * width * width, yy = vv * height * height;
    double spread = hypot((xx - yy) / 2, uv * width * height);
    double longer = (xx + yy) / 2 + spread, shorter = (xx + yy) / 2 - spread;
    double widening = fmax(longer / (most_elongation * most_elongation) - shorter, 0);
    uu += widening / (width * width);
    vv += widening / (height * height);

    double detail = log2(shorter + widening) / 2;
    detail = SL_CLAMP(detail, 0, texture->level_count - 1);
    int level = (int)detail;
    sl_vec4 color = average_level(texture, level, at, uu, uv, vv);
    if (detail > level)
        color =
            sl_vec4_lerp(color, average_level(texture, level + 1, at, uu, uv, vv), detail - level);
    return color;
}
