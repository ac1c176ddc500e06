#include "base/memory.h"

#include <string.h>

#include "base/context.h"
#include "base/numeric.h"

enum {
    ARENA_ALIGNMENT = 32,
    ARENA_FIRST_CHUNK = 16 << 10,
    ARENA_LARGEST_STEP = 8 << 20
};

struct sl_arena_chunk {
    struct sl_arena_chunk *next;
    size_t used, size;
    char bytes[];
};

static bool size_of_array(size_t count, size_t size, size_t *bytes) {
    return !__builtin_mul_overflow(count, size, bytes) && *bytes <= PTRDIFF_MAX;
}

void *sl_reallocate(sl_context *context, void *block, size_t count, size_t size) {
    size_t bytes;
    if (!size_of_array(count, size, &bytes))
        return NULL;
    return sl_context_reallocate(context, block, SL_MAX(bytes, 1));
}

void *sl_allocate(sl_context *context, size_t count, size_t size) {
    void *block = sl_reallocate(context, NULL, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

char *sl_string_copy(sl_context *context, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = sl_reallocate(context, NULL, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

bool sl_array_grow(sl_context *context, void *items_address, size_t *capacity, size_t wanted,
                   size_t size) {
    size_t doubled = *capacity ? *capacity * 2 : 8;
    size_t count = SL_MAX(wanted, doubled);
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = sl_reallocate(context, items, count, size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}

static void *take_from_chunk(struct sl_arena_chunk *chunk, size_t bytes) {
    size_t start = chunk->used + -(uintptr_t)(chunk->bytes + chunk->used) % ARENA_ALIGNMENT;
    if (start > chunk->size || bytes > chunk->size - start)
        return NULL;
    chunk->used = start + bytes;
    return chunk->bytes + start;
}

void *sl_arena_allocate(sl_arena *arena, size_t count, size_t size) {
    size_t bytes;
    if (!size_of_array(count, size, &bytes))
        return NULL;

    struct sl_arena_chunk *last = NULL;
    for (struct sl_arena_chunk *chunk = arena->current; chunk; chunk = chunk->next) {
        arena->current = last = chunk;
        void *block = take_from_chunk(chunk, bytes);
        if (block)
            return block;
    }

    size_t step = last ? SL_MIN(last->size, ARENA_LARGEST_STEP / 2) * 2 : ARENA_FIRST_CHUNK;
    size_t chunk_size = SL_MAX(step, bytes + ARENA_ALIGNMENT);
    struct sl_arena_chunk *chunk =
        sl_reallocate(arena->context, NULL, 1, sizeof *chunk + chunk_size);
    if (!chunk)
        return NULL;
    *chunk = (struct sl_arena_chunk){.size = chunk_size};
    *(last ? &last->next : &arena->first) = arena->current = chunk;
    return take_from_chunk(chunk, bytes);
}

void sl_arena_reset(sl_arena *arena) {
    for (struct sl_arena_chunk *chunk = arena->first; chunk; chunk = chunk->next)
        chunk->used = 0;
    arena->current = arena->first;
}

void sl_arena_finish(sl_arena *arena) {
    while (arena->first) {
        struct sl_arena_chunk *next = arena->first->next;
        sl_context_free(arena->context, arena->first);
        arena->first = next;
    }
    arena->current = NULL;
}
