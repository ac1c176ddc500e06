/*
 * SDL has no descriptor to poll, so a thread of ours makes every call into it and sleeps in
 * SDL_WaitEvent(). Frames go to that thread and events come back, under one lock.
 */
#include "kernel_io/window/window.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "kernel_io/window/sdl.h"

enum {
    DEFAULT_WIDTH = 1280,
    DEFAULT_HEIGHT = 720,
    MOST_WAITING_EVENTS = 1024
};
enum message {
    REPAINT,
    STOP
};

typedef struct window {
    sl_screen screen;
    sl_sdl sdl;
    SDL_Window *handle;
    pthread_t thread;
    sem_t started;
    sl_error failure; /* Of the start. */

    pthread_mutex_t lock;
    uint32_t *shown; /* The last whole frame; the page itself may be half drawn. */
    sl_rect stale;   /* What the window lacks of it. */
    sl_event events[MOST_WAITING_EVENTS];
    unsigned first_event, event_count;
} window;

static sl_rect whole(const window *self) {
    return sl_rect_make(0, 0, self->screen.mode.width, self->screen.mode.height);
}

static void repaint(window *self, bool everything) {
    SDL_Surface *target = self->sdl.GetWindowSurface(self->handle);
    if (!target)
        return;
    pthread_mutex_lock(&self->lock);
    sl_rect area = sl_rect_intersect(everything ? whole(self) : self->stale,
                                     sl_rect_make(0, 0, target->w, target->h));
    self->stale = (sl_rect){0};
    const uint32_t *from = self->shown + (ptrdiff_t)area.y * self->screen.mode.width + area.x;
    char *to = (char *)target->pixels + (ptrdiff_t)area.y * target->pitch +
               (ptrdiff_t)area.x * target->format->BytesPerPixel;
    if (!sl_rect_is_empty(area))
        self->sdl.ConvertPixels(area.width, area.height, SDL_PIXELFORMAT_RGB888, from,
                                (int)self->screen.stride, target->format->format, to,
                                target->pitch);
    pthread_mutex_unlock(&self->lock);
    if (!sl_rect_is_empty(area))
        self->sdl.UpdateWindowSurfaceRects(self->handle,
                                           &(SDL_Rect){area.x, area.y, area.width, area.height}, 1);
}

/* A program that has stopped reading loses motion first, which leaves no key or button stuck. */
static void pass_on(window *self, const sl_event *event) {
    unsigned room =
        event->type == SL_EVENT_POINTER_MOVE ? MOST_WAITING_EVENTS / 2 : MOST_WAITING_EVENTS;
    pthread_mutex_lock(&self->lock);
    if (self->event_count < room)
        self->events[(self->first_event + self->event_count++) % MOST_WAITING_EVENTS] = *event;
    pthread_mutex_unlock(&self->lock);
    eventfd_write(self->screen.descriptor, 1);
}

static bool create_window(window *self) {
    const sl_sdl *sdl = &self->sdl;
    sdl->SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
    sdl->SetHint("SDL_VIDEO_ALLOW_SCREENSAVER", "1");
    sdl->SetHint("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1");
    /* Left to itself, SDL would take the console or draw off screen when there is no desktop. */
    sdl->SetHint("SDL_VIDEODRIVER", "x11,wayland");
    if (sdl->InitSubSystem(SDL_INIT_VIDEO) == 0) {
        snprintf(self->screen.driver, sizeof self->screen.driver, "%s",
                 sdl->GetCurrentVideoDriver());
        if (strcmp(self->screen.driver, "x11") == 0)
            sdl->SetHint("SDL_FRAMEBUFFER_ACCELERATION", "0");
        self->handle = sdl->CreateWindow(program_invocation_short_name, SDL_WINDOWPOS_CENTERED,
                                         SDL_WINDOWPOS_CENTERED, self->screen.mode.width,
                                         self->screen.mode.height, 0);
    }
    if (self->handle)
        sdl->ShowCursor(SDL_DISABLE);
    else
        sl_error_set(
            &self->failure, SL_ERROR_NOT_FOUND,
            "cannot open a window: %s; run it on a desktop, with DISPLAY or WAYLAND_DISPLAY set",
            sdl->GetError());
    return self->handle;
}

static void *run_window(void *data) {
    window *self = data;
    bool running = create_window(self);
    sem_post(&self->started);
    sl_sdl_pointer pointer = {0};
    for (SDL_Event theirs; running && self->sdl.WaitEvent(&theirs);) {
        sl_event ours;
        if (theirs.type == SDL_USEREVENT && theirs.user.code == STOP)
            running = false;
        else if (theirs.type == SDL_USEREVENT || theirs.type == SDL_WINDOWEVENT)
            repaint(self, theirs.type == SDL_WINDOWEVENT);
        else if (sl_sdl_translate(&theirs, &pointer, &ours))
            pass_on(self, &ours);
    }
    if (self->handle)
        self->sdl.DestroyWindow(self->handle);
    self->sdl.QuitSubSystem(SDL_INIT_VIDEO);
    return NULL;
}

static void tell(window *self, enum message message) {
    self->sdl.PushEvent(&(SDL_Event){.user = {.type = SDL_USEREVENT, .code = (Sint32)message}});
}

static sl_status start_thread(window *self, sl_error *error) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int code = pthread_create(&self->thread, NULL, run_window, self);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (code)
        return sl_error_from_errno(error, code, "cannot start the window's thread");
    while (sem_wait(&self->started) < 0 && errno == EINTR) {
    }
    if (!self->failure.status)
        return SL_OK;
    pthread_join(self->thread, NULL);
    return sl_error_set(error, self->failure.status, "%s", self->failure.message);
}

static void *create_claim(sl_context *context) {
    return SL_NEW(context, bool);
}

/* SDL has one queue of events, so a second window's thread would take those of the first. */
static bool *window_claim(sl_context *context) {
    static const sl_cache_kind kind = {create_claim, sl_context_free};
    return sl_context_cache(context, &kind);
}

static void free_window(window *self) {
    sl_context *context = self->screen.context;
    if (self->screen.descriptor >= 0)
        close(self->screen.descriptor);
    sem_destroy(&self->started);
    pthread_mutex_destroy(&self->lock);
    sl_context_free(context, self->screen.pages[0]);
    sl_context_free(context, self->shown);
    sl_context_free(context, self);
}

static void close_window(sl_screen *screen) {
    window *self = (window *)screen;
    tell(self, STOP);
    pthread_join(self->thread, NULL);
    *window_claim(screen->context) = false;
    free_window(self);
}

static sl_status choose_mode(const sl_screen_request *request, sl_mode *mode, sl_error *error) {
    *mode = request->mode;
    if (request->forced_format && request->forced_format != SL_FORMAT_XRGB8888)
        return sl_error_set(
            error, SL_ERROR_UNSUPPORTED,
            "a window's own pixels are always xrgb8888; use shadow buffering for another format");
    if (*request->address)
        return sl_mode_parse(request->address, mode, error);
    if (!mode->width || !mode->height)
        *mode = (sl_mode){DEFAULT_WIDTH, DEFAULT_HEIGHT, mode->refresh};
    return SL_OK;
}

static sl_status set_up(window *self, const sl_screen_request *request, sl_error *error) {
    sl_screen *screen = &self->screen;
    if (screen->descriptor < 0)
        return sl_error_from_errno(error, errno, "cannot open a window");
    sl_status status = choose_mode(request, &screen->mode, error);
    if (!status)
        status = sl_sdl_load(&self->sdl, error);
    if (status)
        return status;
    size_t pixels = (size_t)screen->mode.width * (size_t)screen->mode.height;
    snprintf(screen->name, sizeof screen->name, "window:%dx%d", screen->mode.width,
             screen->mode.height);
    screen->format = SL_FORMAT_XRGB8888;
    screen->stride = (ptrdiff_t)screen->mode.width * 4;
    screen->pages[0] = sl_allocate(screen->context, pixels, 4);
    self->shown = SL_NEW_ARRAY(screen->context, uint32_t, pixels);
    return screen->pages[0] && self->shown ? start_thread(self, error) : sl_error_no_memory(error);
}

static sl_screen *open_window(sl_context *context, const sl_screen_request *request,
                              sl_error *error) {
    bool *claimed = window_claim(context);
    if (claimed && *claimed) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "a program can have one window; use a memory display for the others");
        return NULL;
    }
    window *self = claimed ? SL_NEW(context, window) : NULL;
    if (!self) {
        sl_error_no_memory(error);
        return NULL;
    }
    self->screen.backend = &sl_window_backend;
    self->screen.context = context;
    self->screen.descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    sem_init(&self->started, 0, 0);
    pthread_mutex_init(&self->lock, NULL);
    if (set_up(self, request, error)) {
        free_window(self);
        return NULL;
    }
    *claimed = true;
    return &self->screen;
}

static sl_status show(sl_screen *screen, const sl_screen_frame *frame, sl_error *error) {
    (void)error;
    window *self = (window *)screen;
    pthread_mutex_lock(&self->lock);
    bool repaint_is_coming = !sl_rect_is_empty(self->stale);
    for (size_t i = 0; i < frame->damage_count; i++) {
        sl_rect area = sl_rect_intersect(frame->damage[i], whole(self));
        for (int y = area.y; y < area.y + area.height; y++) {
            ptrdiff_t offset = (ptrdiff_t)y * screen->mode.width + area.x;
            memcpy(self->shown + offset, screen->pages[0] + 4 * offset, 4 * (size_t)area.width);
        }
        self->stale = sl_rect_union(self->stale, area);
    }
    pthread_mutex_unlock(&self->lock);
    if (!repaint_is_coming)
        tell(self, REPAINT);
    return SL_OK;
}

static void dispatch(sl_screen *screen) {
    eventfd_t count;
    eventfd_read(screen->descriptor, &count);
}

const sl_backend sl_window_backend = {
    .kind = SL_DISPLAY_WINDOW,
    .open = open_window,
    .close = close_window,
    .show = show,
    .dispatch = dispatch,
};

static void map_to_canvas(const sl_display *display, sl_mode panel, sl_event *event) {
    sl_affine map = sl_affine_multiply(sl_display_panel_to_canvas(display),
                                       sl_affine_scaling(1.0 / panel.width, 1.0 / panel.height));
    sl_vec2 position = sl_affine_apply(map, event->pointer.position);
    event->pointer.position.x = SL_CLAMP(position.x, 0, sl_display_width(display) - 0.5);
    event->pointer.position.y = SL_CLAMP(position.y, 0, sl_display_height(display) - 0.5);
    map.tx = map.ty = 0;
    if (event->type == SL_EVENT_POINTER_MOVE)
        event->pointer.delta = sl_affine_apply(map, event->pointer.delta);
}

bool sl_window_next_event(sl_display *display, sl_event *event) {
    window *self = (window *)sl_display_screen(display);
    if (!self || self->screen.backend != &sl_window_backend)
        return false;
    pthread_mutex_lock(&self->lock);
    bool found = self->event_count > 0;
    if (found) {
        *event = self->events[self->first_event];
        self->first_event = (self->first_event + 1) % MOST_WAITING_EVENTS;
        self->event_count--;
        event->time = sl_context_now(self->screen.context);
    }
    pthread_mutex_unlock(&self->lock);
    if (found && event->type >= SL_EVENT_POINTER_MOVE && event->type <= SL_EVENT_SCROLL)
        map_to_canvas(display, self->screen.mode, event);
    return found;
}
