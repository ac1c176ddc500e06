#include "kernel_io/window/sdl.h"

#include <dlfcn.h>

#include "base/numeric.h"

sl_status sl_sdl_load(sl_sdl *sdl, sl_error *error) {
    static const struct {
        const char *name;
        size_t offset;
    } calls[] = {
#define CALL(name) {"SDL_" #name, offsetof(sl_sdl, name)},
        SL_EACH_SDL_CALL(CALL)};
    /* Never unloaded: the window system's libraries leave handlers behind. */
    void *library = dlopen("libSDL2-2.0.so.0", RTLD_NOW | RTLD_LOCAL);
    for (size_t i = 0; i < SL_COUNT(calls); i++) {
        void *address = library ? dlsym(library, calls[i].name) : NULL;
        if (!address)
            return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                                "cannot open a window: %s; install SDL2 (libsdl2-2.0-0)",
                                dlerror());
        memcpy((char *)sdl + calls[i].offset, &address, sizeof address);
    }
    return SL_OK;
}
