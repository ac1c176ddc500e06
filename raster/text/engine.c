#include "raster/text/engine.h"

#include "base/context.h"

static void *create_engine(sl_context *context) {
    sl_text_engine *engine = SL_NEW(context, sl_text_engine);
    if (!engine)
        return NULL;
    engine->context = context;
    engine->builtin = (sl_font){.kind = &sl_builtin_font_kind, .context = context};
    engine->paragraph_memory.context = context;
    pthread_mutex_init(&engine->lock, NULL);
    return engine;
}

static void destroy_engine(sl_context *context, void *cache) {
    sl_text_engine *engine = cache;
    if (engine->system_fonts)
        engine->finish_system_fonts(engine);
    if (engine->freetype)
        engine->finish_freetype(engine);
    sl_path_destroy(engine->skeleton);
    sl_arena_finish(&engine->paragraph_memory);
    SL_ARRAY_FINISH(context, &engine->glyphs);
    SL_ARRAY_FINISH(context, &engine->lines);
    sl_context_free(context, engine->glyph_cache.memory);
    sl_context_free(context, engine->layout_cache.memory);
    pthread_mutex_destroy(&engine->lock);
    sl_context_free(context, engine);
}

static const sl_cache_kind engine_kind = {create_engine, destroy_engine};

sl_text_engine *sl_text_engine_lock(sl_context *context) {
    sl_text_engine *engine = sl_context_cache(context, &engine_kind);
    if (engine)
        pthread_mutex_lock(&engine->lock);
    return engine;
}

void sl_text_engine_unlock(sl_text_engine *engine) {
    pthread_mutex_unlock(&engine->lock);
}
