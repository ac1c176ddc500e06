/* The machine's displays at one moment. */
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/backend.h"

struct sl_display_list {
    sl_arena arena; /* Holds all that the entries point to. */
    SL_ARRAY(sl_display_entry) entries;
};

static const void *keep(sl_display_list *list, const void *items, size_t count, size_t size) {
    void *copy = sl_arena_allocate(&list->arena, count + 1, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

static const char *keep_text(sl_display_list *list, const char *text) {
    return keep(list, text, strlen(text) + 1, 1);
}

bool sl_display_list_add(sl_display_list *list, const sl_display_entry *entry) {
    sl_display_entry copy = *entry;
    copy.name = keep_text(list, entry->name);
    copy.driver = keep_text(list, entry->driver ? entry->driver : "");
    copy.problem = entry->problem ? keep_text(list, entry->problem) : NULL;
    copy.modes = keep(list, entry->modes, entry->mode_count, sizeof(sl_mode));
    copy.formats = keep(list, entry->formats, entry->format_count, sizeof(sl_format));
    copy.rotation = entry->rotation ? entry->rotation : SL_ROTATION_0;
    return copy.name && copy.driver && (copy.problem || !entry->problem) && copy.modes &&
           copy.formats && SL_ARRAY_PUSH(list->arena.context, &list->entries, copy);
}

sl_display_list *sl_display_list_create(sl_context *context, sl_error *error) {
    sl_display_list *list = SL_NEW(context, sl_display_list);
    if (list) {
        list->arena.context = context;
        if (sl_drm_backend.list(context, list) && sl_fbdev_backend.list(context, list))
            return list;
    }
    sl_display_list_destroy(list);
    sl_error_no_memory(error);
    return NULL;
}

void sl_display_list_destroy(sl_display_list *list) {
    if (!list)
        return;
    sl_context *context = list->arena.context;
    SL_ARRAY_FINISH(context, &list->entries);
    sl_arena_finish(&list->arena);
    sl_context_free(context, list);
}

const sl_display_entry *sl_display_list_entry(const sl_display_list *list, size_t index) {
    return index < list->entries.count ? &list->entries.items[index] : NULL;
}
