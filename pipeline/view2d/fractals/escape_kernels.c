/*
 * Each iteration needs the last, so one vector would leave the processor waiting. Three run side
 * by side. They hold doubles, since floats give out at a zoom of ten thousand.
 */
#include "pipeline/view2d/fractals/escape_kernels.h"

#include "base/simd/simd.h"

#define WIDE_LANES ((SL_LANES + 1) / 2)
#define SIDE_BY_SIDE 3

typedef double vf64 __attribute__((vector_size(8 * WIDE_LANES)));
typedef int64_t vi64 __attribute__((vector_size(8 * WIDE_LANES)));

typedef struct orbit {
    vf64 x, y, cx, cy;
    vi64 inside, count;
} orbit;

SL_ALWAYS_INLINE orbit start(const sl_escape_group *group, int first) {
    orbit self = {.inside = -1 - (vi64){0}};
    memcpy(&self.x, group->x + first, sizeof(vf64));
    memcpy(&self.y, group->y + first, sizeof(vf64));
    memcpy(&self.cx, group->cx + first, sizeof(vf64));
    memcpy(&self.cy, group->cy + first, sizeof(vf64));
    return self;
}

SL_ALWAYS_INLINE void iterate(orbit *self) {
    vf64 xx = self->x * self->x, yy = self->y * self->y;
    self->inside &= (vi64)(xx + yy <= 4);
    self->count -= self->inside;
    self->y = (self->x + self->x) * self->y + self->cy;
    self->x = xx - yy + self->cx;
}

SL_ALWAYS_INLINE bool any(vi64 mask) {
#if SL_LANES == 1
    return mask[0] != 0;
#else
    return vi32_any((vi32)mask);
#endif
}

static void count(const sl_escape_group *group, int limit, int counts[SL_ESCAPE_GROUP]) {
    for (int first = 0; first < SL_ESCAPE_GROUP; first += SIDE_BY_SIDE * WIDE_LANES) {
        orbit a = start(group, first), b = start(group, first + WIDE_LANES);
        orbit c = start(group, first + 2 * WIDE_LANES);
        for (int i = 0; i < limit && any(a.inside | b.inside | c.inside); i++) {
            iterate(&a);
            iterate(&b);
            iterate(&c);
        }
        int64_t found[SIDE_BY_SIDE * WIDE_LANES];
        memcpy(found, (vi64[]){a.count, b.count, c.count}, sizeof found);
        for (size_t i = 0; i < SL_COUNT(found); i++)
            counts[first + i] = (int)found[i];
    }
}

const struct sl_escape_kernels SL_KERNELS(sl_escape_kernels) = {count};
