/*
 * The Mandelbrot and Julia sets by escape time: repeat z = z^2 + c, and count the steps until |z|
 * passes 2. Most of the Mandelbrot set's area is its main cardioid and the disk to the left of it,
 * which have formulas, so points there are not iterated at all.
 */
#include <scanlight/fractal.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/math/coordinates.h"
#include "pipeline/view2d/fractals/escape_kernels.h"
#include "raster/surface/surface.h"

#define RUN (20 * SL_ESCAPE_GROUP)

int sl_escape_count(sl_vec2 start, sl_vec2 c, int limit) {
    int count = 0;
    for (sl_vec2 z = start; count < limit && sl_vec2_dot(z, z) <= 4; count++)
        z = sl_vec2_make(z.x * z.x - z.y * z.y + c.x, 2 * z.x * z.y + c.y);
    return count;
}

typedef struct job {
    sl_surface *surface;
    sl_rect rect;
    sl_affine to_plane;
    sl_fractal_options options;
    const struct sl_escape_kernels *kernels;
} job;

static bool is_in_main_bulbs(sl_vec2 c) {
    double x = c.x - 0.25, yy = c.y * c.y, square = x * x + yy;
    return square * (square + x) < yy / 4 || (c.x + 1) * (c.x + 1) + yy < 1.0 / 16;
}

static uint32_t index_for(const job *self, int count) {
    uint32_t last = (1u << sl_format_bits(self->surface->format)) - 1;
    uint32_t limit = (uint32_t)self->options.iterations;
    if ((uint32_t)count == limit)
        return 0;
    return 1 + (self->options.cyclic ? count % last : (last - 1) * count / limit);
}

static void render_run(const job *self, int x, int y, int length) {
    uint32_t indices[RUN] = {0};
    bool julia = self->options.julia;
    for (int next = 0; next < length;) {
        sl_escape_group group;
        int pixels[SL_ESCAPE_GROUP], counts[SL_ESCAPE_GROUP], used = 0;
        for (; next < length && used < SL_ESCAPE_GROUP; next++) {
            sl_vec2 point = sl_affine_apply(self->to_plane, sl_vec2_make(x + next + 0.5, y + 0.5));
            if (!julia && is_in_main_bulbs(point))
                continue;
            group.x[used] = julia ? point.x : 0;
            group.y[used] = julia ? point.y : 0;
            group.cx[used] = julia ? self->options.constant.x : point.x;
            group.cy[used] = julia ? self->options.constant.y : point.y;
            pixels[used++] = next;
        }
        for (int spare = used; spare < SL_ESCAPE_GROUP; spare++)
            group.x[spare] = group.y[spare] = group.cx[spare] = group.cy[spare] = 4;
        self->kernels->count(&group, self->options.iterations, counts);
        for (int i = 0; i < used; i++)
            indices[pixels[i]] = index_for(self, counts[i]);
    }
    sl_row_store_raw(self->surface, x, y, length, indices);
}

static void render_row(void *data, size_t row, int worker) {
    const job *self = data;
    (void)worker;
    for (int done = 0; done < self->rect.width; done += RUN)
        render_run(self, self->rect.x + done, self->rect.y + (int)row,
                   SL_MIN(RUN, self->rect.width - done));
}

sl_status sl_fractal_render(sl_surface *surface, const sl_viewport *viewport,
                            const sl_fractal_options *options, sl_error *error) {
    job self = {surface, .kernels = SL_PICK_KERNELS(surface->context, sl_escape_kernels)};
    sl_status status = SL_OPTIONS_READ(&self.options, options, error);
    if (status == SL_OK)
        status = sl_check_points2(&self.options.constant, 1, "Julia constant", error);
    if (status == SL_OK)
        status = sl_viewport_transform(viewport, &self.to_plane, error);
    if (status == SL_OK)
        status = sl_affine_invert(self.to_plane, &self.to_plane, error);
    if (status != SL_OK)
        return status;
    if (!surface->palette)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the surface has no palette; make it SL_FORMAT_INDEXED8");
    int iterations = self.options.iterations;
    if (iterations < 0 || iterations > SL_MAX_FRACTAL_ITERATIONS)
        return sl_error_set(error, iterations < 0 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "%d iterations were asked for; use from 1 to %d", iterations,
                            SL_MAX_FRACTAL_ITERATIONS);
    self.options.iterations = iterations ? iterations : 256;
    self.rect =
        sl_rect_intersect(viewport->rect, sl_rect_make(0, 0, surface->width, surface->height));
    sl_rect part = self.options.part;
    if (part.x || part.y || part.width || part.height)
        self.rect = sl_rect_intersect(self.rect, part);
    sl_parallel_for(surface->context, (size_t)self.rect.height, render_row, &self);
    return SL_OK;
}
