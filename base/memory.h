/* Memory from the context's allocator. Every size is checked for overflow. */
#ifndef SL_BASE_MEMORY_H
#define SL_BASE_MEMORY_H

#include <scanlight/context.h>

/* A zeroed array, or NULL. A count of 0 still gives a block. Free with sl_context_free(). */
void *sl_allocate(sl_context *context, size_t count, size_t size);

/* As realloc: new bytes are not cleared, and on failure `block` stays valid. */
void *sl_reallocate(sl_context *context, void *block, size_t count, size_t size);

char *sl_string_copy(sl_context *context, const char *text);

#define SL_NEW(context, type) ((type *)sl_allocate(context, 1, sizeof(type)))
#define SL_NEW_ARRAY(context, type, count) ((type *)sl_allocate(context, count, sizeof(type)))

/* A growable array; all zero is empty. The macros take its address, and evaluate it repeatedly. */
#define SL_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `wanted` items in all. False, with nothing changed, when memory runs out. */
#define SL_ARRAY_RESERVE(context, array, wanted)                                                   \
    ((size_t)(wanted) <= (array)->capacity ||                                                      \
     sl_array_grow(context, &(array)->items, &(array)->capacity, wanted, sizeof *(array)->items))

/* Appends a value. False when memory runs out. */
#define SL_ARRAY_PUSH(context, array, ...)                                                         \
    (SL_ARRAY_RESERVE(context, array, (array)->count + 1) &&                                       \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

#define SL_ARRAY_FINISH(context, array)                                                            \
    (sl_context_free(context, (array)->items), (array)->items = NULL,                              \
     (array)->count = (array)->capacity = 0)

bool sl_array_grow(sl_context *context, void *items_address, size_t *capacity, size_t wanted,
                   size_t size);

/* Many blocks that die together. Start one as `{.context = context}`. */
typedef struct sl_arena {
    sl_context *context;
    struct sl_arena_chunk *first, *current;
} sl_arena;

/* An array that is not cleared, aligned for any vector; NULL when memory runs out. */
void *sl_arena_allocate(sl_arena *arena, size_t count, size_t size);

/* Forgets every block but keeps the memory, so that a steady frame allocates nothing. */
void sl_arena_reset(sl_arena *arena);
void sl_arena_finish(sl_arena *arena);

#endif
