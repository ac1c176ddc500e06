/* The calls that we make into SDL2, which is loaded on first use so that nothing else needs it. */
#ifndef SL_KERNEL_IO_WINDOW_SDL_H
#define SL_KERNEL_IO_WINDOW_SDL_H

#include <SDL.h>

#include <scanlight/event.h>

/* clang-format off */
#define SL_EACH_SDL_CALL(X)                                                                        \
    X(SetHint) X(InitSubSystem) X(QuitSubSystem) X(GetError) X(GetCurrentVideoDriver)              \
    X(CreateWindow) X(DestroyWindow) X(GetWindowSurface) X(UpdateWindowSurfaceRects)               \
    X(ConvertPixels) X(ShowCursor) X(WaitEvent) X(PushEvent)
/* clang-format on */

typedef struct sl_sdl {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared. */
#define SL_SDL_MEMBER(name) __typeof__(SDL_##name) *name;
    SL_EACH_SDL_CALL(SL_SDL_MEMBER)
} sl_sdl;

sl_status sl_sdl_load(sl_sdl *sdl, sl_error *error);

/* What translation remembers between events. Start it as all zero. */
typedef struct sl_sdl_pointer {
    sl_vec2 position;
    unsigned buttons, modifiers;
} sl_sdl_pointer;

/* Our form of an input event, with positions in the window's pixels. False if we have none. */
bool sl_sdl_translate(const SDL_Event *theirs, sl_sdl_pointer *pointer, sl_event *ours);

#endif
