/* Queuing draws, and running the three steps over them. */
#include "pipeline/render3d/zbuffer/frame.h"

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "raster/canvas/span.h"

enum {
    VERTICES_A_TASK = 2048,
    /* Beyond any of these, what is queued is drawn first. That bounds the memory of a large scene.
     */
    MOST_DRAWS = 4096,
    MOST_PRIMITIVES = 1 << 20,
    MOST_QUADS = 1 << 21,
    CACHE_LINE = 64
};

static void set_screen(sl_frame *frame) {
    sl_rect viewport = frame->options.viewport;
    const int sizes[2] = {viewport.width * frame->scale, viewport.height * frame->scale};
    for (int axis = 0; axis < 2; axis++) {
        /* The centers of samples come to lie on whole multiples of SL_SNAP_STEPS. */
        frame->screen[axis][0] = (float)sizes[axis] * (axis ? -0.5f : 0.5f) * SL_SNAP_STEPS;
        frame->screen[axis][1] = (float)(sizes[axis] - 1) * 0.5f * SL_SNAP_STEPS;
        frame->guard[axis] = (float)(1 << ilogb(2.0 * SL_GUARD_BAND / sizes[axis]));
    }
    sl_rect area = {(frame->visible.x - viewport.x) * frame->scale,
                    (frame->visible.y - viewport.y) * frame->scale,
                    frame->visible.width * frame->scale, frame->visible.height * frame->scale};
    int column = area.x >> SL_TILE_BITS, row = area.y >> SL_TILE_BITS;
    frame->area = area;
    frame->tiles =
        sl_rect_make(column, row, ((area.x + area.width - 1) >> SL_TILE_BITS) - column + 1,
                     ((area.y + area.height - 1) >> SL_TILE_BITS) - row + 1);
}

void sl_frame_begin(sl_frame *frame, sl_canvas *canvas, const sl_pass_options *options) {
    sl_rect old_area = frame->area, viewport = options->viewport;
    frame->drawing = true;
    frame->canvas = canvas;
    frame->options = *options;
    frame->scale = options->antialias ? 2 : 1;
    frame->background = sl_premultiply(options->background);
    frame->visible = canvas ? sl_rect_intersect(viewport, sl_canvas_clip_bounds(canvas)) : viewport;
    frame->area = frame->tiles = (sl_rect){0};
    if (SL_MAX(viewport.width, viewport.height) > SL_MAX_SURFACE_SIZE / frame->scale) {
        sl_error_set(sl_frame_error(frame), SL_ERROR_LIMIT,
                     "the viewport is %d by %d; with anti-aliasing keep each side within %d pixels",
                     viewport.width, viewport.height, SL_MAX_SURFACE_SIZE / 2);
        frame->visible = (sl_rect){0};
    }
    if (!sl_rect_is_empty(frame->visible))
        set_screen(frame);
    bool fits = frame->kept_layers && memcmp(&old_area, &frame->area, sizeof old_area) == 0;
    if (options->reuse_depth && !fits && !sl_rect_is_empty(frame->area))
        sl_error_set(sl_frame_error(frame), SL_ERROR_STATE,
                     "there is no depth to reuse; first end a pass of the same viewport and clip "
                     "with `keep_depth`");
    if (!options->reuse_depth || !fits)
        frame->kept_layers = 0;
    frame->used_layers =
        frame->kept_layers | 1u << SL_LAYER_DEPTH | (canvas ? 1u << SL_LAYER_COLOR : 0);
}

void *sl_frame_allocate(sl_frame *frame, size_t count, size_t size) {
    void *block =
        sl_arena_allocate(&frame->arena, count + SL_MESH_PADDING * sizeof(float) / size + 1, size);
    if (!block)
        sl_error_no_memory(sl_frame_error(frame));
    return block;
}

/* The last draw that starts at or before a vertex, or a primitive. */
static const sl_draw *find_draw(const sl_frame *frame, uint32_t number, bool primitive) {
    size_t low = 0, high = frame->draws.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        const sl_draw *draw = &frame->draws.items[middle];
        *((primitive ? draw->first_primitive : draw->first_vertex) <= number ? &low : &high) =
            middle;
    }
    return &frame->draws.items[low];
}

static void transform_vertices(void *data, size_t task, int worker) {
    const sl_frame *frame = data;
    uint32_t next = (uint32_t)task * VERTICES_A_TASK;
    uint32_t end = SL_MIN(next + VERTICES_A_TASK, frame->vertex_count);
    for (const sl_draw *draw = find_draw(frame, next, false); next < end; draw++) {
        uint32_t stop = SL_MIN(end, draw->first_vertex + draw->vertex_count);
        SL_PICK_KERNELS(frame->context, sl_vertex_kernels)
            ->run(frame, draw, next - draw->first_vertex, stop - draw->first_vertex,
                  &frame->workers[worker]->block);
        next = stop;
    }
}

static void bin_primitives(void *data, size_t task, int worker) {
    (void)worker;
    const sl_frame *frame = data;
    sl_chunk chunk = frame->chunks.items[task]; /* A copy, since neighbors share cache lines. */
    uint32_t next = (uint32_t)task * SL_CHUNK_SIZE;
    uint32_t end = SL_MIN(next + SL_CHUNK_SIZE, frame->primitive_count);
    sl_chunk_start(frame, &chunk);
    for (const sl_draw *draw = find_draw(frame, next, true); next < end && !chunk.failed; draw++) {
        uint32_t stop =
            SL_MIN(end, draw->first_primitive + (uint32_t)draw->geometry.arrays.triangle_count);
        SL_PICK_KERNELS(frame->context, sl_binning_kernels)
            ->run(frame, draw, next - draw->first_primitive, stop - draw->first_primitive, &chunk);
        next = stop;
    }
    sl_chunk_sort(frame, &chunk);
    frame->chunks.items[task] = chunk;
}

static void draw_tile(void *data, size_t index, int worker) {
    const sl_frame *frame = data;
    SL_PICK_KERNELS(frame->context, sl_tile_kernels)->run(frame, index, frame->workers[worker]);
}

static bool make_room(sl_frame *frame) {
    sl_context *context = frame->context;
    for (int i = 0; i < sl_context_threads(context); i++) {
        if (frame->workers[i])
            continue;
        if (!(frame->workers[i] = sl_arena_allocate(&frame->worker_memory, 1, sizeof(sl_tile))))
            return false;
        memset(frame->workers[i], 0, sizeof(sl_tile));
    }
    frame->chunk_count = (frame->primitive_count + SL_CHUNK_SIZE - 1) / SL_CHUNK_SIZE;
    while (frame->chunks.count < frame->chunk_count)
        if (!SL_ARRAY_PUSH(context, &frame->chunks, (sl_chunk){0}))
            return false;
    size_t samples = (size_t)frame->tiles.width * frame->tiles.height * SL_TILE_SIZE * SL_TILE_SIZE;
    for (int layer = 0; layer < SL_LAYER_COUNT; layer++)
        if (frame->layers_to_keep >> layer & 1 &&
            !SL_ARRAY_RESERVE(context, &frame->kept[layer], samples))
            return false;
    if (!SL_ARRAY_RESERVE(context, &frame->record_memory,
                          4 * (size_t)frame->record_quads + CACHE_LINE))
        return false;
    float *memory = frame->record_memory.items;
    frame->records = memory + -(uintptr_t)memory % CACHE_LINE / sizeof(float);
    return true;
}

static bool meshes_are_unchanged(sl_frame *frame) {
    for (size_t i = 0; i < frame->draws.count; i++) {
        const sl_draw *draw = &frame->draws.items[i];
        if (draw->geometry.mesh && draw->geometry.mesh->revision != draw->mesh_revision) {
            sl_error_set(
                sl_frame_error(frame), SL_ERROR_STATE,
                "a mesh changed while it waited to be drawn; end the pass first, or draw a copy");
            return false;
        }
    }
    return true;
}

static bool run_steps(sl_frame *frame) {
    if (!meshes_are_unchanged(frame))
        return false;
    bool failed = !make_room(frame);
    if (!failed) {
        sl_parallel_for(frame->context,
                        (frame->vertex_count + VERTICES_A_TASK - 1) / VERTICES_A_TASK,
                        transform_vertices, frame);
        sl_parallel_for(frame->context, frame->chunk_count, bin_primitives, frame);
        for (size_t i = 0; i < frame->chunk_count; i++)
            failed |= frame->chunks.items[i].failed;
    }
    if (failed) {
        sl_error_no_memory(sl_frame_error(frame));
        return false;
    }
    sl_parallel_for(frame->context, (size_t)frame->tiles.width * frame->tiles.height, draw_tile,
                    frame);
    frame->kept_layers = frame->layers_to_keep;
    return true;
}

static void drop_draws(sl_frame *frame) {
    for (size_t i = 0; i < frame->draws.count; i++) {
        sl_material_release(&frame->draws.items[i].material.fields);
        sl_mesh_destroy((sl_mesh *)frame->draws.items[i].geometry.mesh);
    }
    frame->draws.count = 0;
    frame->vertex_count = frame->primitive_count = frame->record_quads = 0;
}

void sl_frame_draw(sl_frame *frame, const sl_geometry *geometry, const sl_draw_setup *setup) {
    if (sl_rect_is_empty(frame->area) || !geometry->arrays.triangle_count || !setup->lighting)
        return;
    if (frame->draws.count == MOST_DRAWS || frame->primitive_count >= MOST_PRIMITIVES ||
        frame->record_quads >= MOST_QUADS) {
        frame->output = SL_OUTPUT_NONE;
        frame->layers_to_keep = frame->used_layers;
        run_steps(frame);
        drop_draws(frame);
    }
    if (!SL_ARRAY_RESERVE(frame->context, &frame->draws, frame->draws.count + 1)) {
        sl_error_no_memory(sl_frame_error(frame));
        return;
    }
    sl_draw *draw = &frame->draws.items[frame->draws.count];
    sl_draw_prepare(draw, frame, geometry, setup);
    /* A task's last vector may reach past the draw's last vertex. */
    uint64_t quads = ((uint64_t)draw->vertex_count + SL_MAX_LANES) * draw->record_quads;
    if (quads > SL_MIN(UINT32_MAX, SIZE_MAX / sizeof(float[4])) / 2) {
        sl_error_no_memory(sl_frame_error(frame));
        return;
    }
    draw->first_vertex = frame->vertex_count;
    draw->first_primitive = frame->primitive_count;
    draw->first_record = frame->record_quads;
    frame->vertex_count += draw->vertex_count;
    frame->primitive_count += (uint32_t)geometry->arrays.triangle_count;
    frame->record_quads += (uint32_t)quads;
    frame->used_layers |= (unsigned)draw->uses_stencil << SL_LAYER_STENCIL | (unsigned)draw->ramp
                                                                                 << SL_LAYER_INDEX;
    frame->draws.count++;
    sl_material_hold(&draw->material.fields);
    sl_mesh_hold(geometry->mesh);
}

static sl_output choose_output(sl_frame *frame) {
    if (!frame->canvas || !sl_span_begin(frame->canvas, frame->visible))
        return SL_OUTPUT_NONE;
    sl_format format = frame->canvas->target.format;
    bool opaque = frame->background >> 24 == 255;
    if (!sl_span_is_direct(frame->canvas))
        return SL_OUTPUT_SPANS;
    if (format == SL_FORMAT_XRGB8888 || format == SL_FORMAT_ARGB8888)
        return opaque ? SL_OUTPUT_COPY : SL_OUTPUT_OVER;
    return opaque && sl_format_bits(format) >= 16 ? SL_OUTPUT_CONVERT : SL_OUTPUT_SPANS;
}

sl_status sl_frame_end(sl_frame *frame, sl_error *error) {
    const unsigned colors = 1u << SL_LAYER_COLOR | 1u << SL_LAYER_INDEX;
    bool drawn = false;
    if (frame->drawing && !sl_rect_is_empty(frame->area)) {
        frame->output = choose_output(frame);
        frame->layers_to_keep =
            frame->used_layers & ((frame->output == SL_OUTPUT_SPANS ? colors : 0) |
                                  (frame->options.keep_depth ? ~colors : 0));
        drawn = run_steps(frame);
        if (drawn && frame->output == SL_OUTPUT_SPANS)
            sl_frame_composite(frame);
    }
    frame->kept_layers &= drawn ? ~colors : 0;
    frame->drawing = false;
    drop_draws(frame);
    sl_arena_reset(&frame->arena);
    sl_status status = frame->error.status;
    if (status && error)
        *error = frame->error;
    frame->error.status = SL_OK;
    return status;
}

void sl_frame_init(sl_frame *frame, sl_context *context) {
    *frame =
        (sl_frame){.context = context, .arena.context = context, .worker_memory.context = context};
}

void sl_frame_finish(sl_frame *frame) {
    sl_context *context = frame->context;
    drop_draws(frame);
    for (size_t i = 0; i < frame->chunks.count; i++)
        sl_chunk_finish(context, &frame->chunks.items[i]);
    for (int layer = 0; layer < SL_LAYER_COUNT; layer++)
        SL_ARRAY_FINISH(context, &frame->kept[layer]);
    SL_ARRAY_FINISH(context, &frame->chunks);
    SL_ARRAY_FINISH(context, &frame->draws);
    SL_ARRAY_FINISH(context, &frame->record_memory);
    sl_arena_finish(&frame->worker_memory);
    sl_arena_finish(&frame->arena);
}

void sl_frame_cover(sl_frame *frame, sl_draw_setup *setup, double depth, const sl_vec3 normals[3]) {
    static uint32_t const order[3] = {0, 1, 2};
    float *values = sl_frame_allocate(frame, 18, sizeof(float));
    if (!values)
        return;
    for (size_t i = 0; i < 3; i++) {
        sl_vec3_to_floats(sl_vec3_make(i == 1 ? 3 : -1, i == 2 ? 3 : -1, depth), &values[3 * i]);
        sl_vec3_to_floats(normals ? normals[i] : sl_vec3_make(0, 0, 1), &values[9 + 3 * i]);
    }
    sl_geometry geometry = {.corners = 3,
                            .arrays = {.vertex_count = 3,
                                       .triangle_count = 1,
                                       .positions = values,
                                       .normals = values + 9,
                                       .triangles = (uint32_t *)order}};
    setup->model = setup->view = setup->projection = sl_mat4_identity();
    setup->lighting = sl_frame_lighting(frame, NULL, setup->view);
    setup->unlit = true;
    sl_frame_draw(frame, &geometry, setup);
}

void sl_frame_clear(sl_frame *frame, sl_draw_state state, double depth) {
    sl_ready_material material;
    sl_material_prepare(&material, &SL_MATERIAL(), false, SL_SHADING_UNLIT, NULL);
    state.blend = SL_BLEND_KEEP;
    state.depth_test = SL_TEST_ALWAYS;
    sl_frame_cover(frame, &(sl_draw_setup){.material = &material, .state = &state}, depth, NULL);
}

void sl_frame_clear_stencil(sl_frame *frame, uint8_t value) {
    sl_stencil replace = {.reference = value, .on_pass = SL_STENCIL_REPLACE};
    sl_frame_clear(frame, SL_DRAW_STATE(.depth_read_only = true, .stencil = replace), 0);
}
