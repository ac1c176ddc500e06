/*
 * Kernel mode setting. A picture goes from a dumb buffer through a primary plane and a CRTC to a
 * connector. A card has one master, so all screens of a context on one card share its descriptor.
 */
#ifndef SL_KERNEL_IO_DRM_DRM_H
#define SL_KERNEL_IO_DRM_DRM_H

#include <errno.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "kernel_io/device.h"
#include "kernel_io/drm/address.h"

enum {
    SL_MAX_CARDS = 16,
    SL_MAX_DRM_MODES = 128,
    SL_MAX_DRM_FORMATS = 40,
    SL_MAX_OTHER_PLANES = 16,
    SL_LONGEST_GAMMA_TABLE = 4096,
};

typedef struct sl_card {
    sl_context *context;
    struct sl_card *next;
    int users;
    int descriptor;
    char path[SL_SCREEN_NAME_SIZE];
    char node[32]; /* Such as "card0", which changes between boots, */
    char bus[96];  /* and such as "0000:00:02.0", which does not. */
    char driver[32];
    bool atomic;
    bool gone;
    bool drops_master;
    uint32_t last_token; /* Tells the flips of its screens apart. */
    struct sl_drm_screen *screens;
} sl_card;

/* A connector, as one probe found it. */
typedef struct sl_connector {
    uint32_t id;
    char name[SL_CONNECTOR_NAME_SIZE];
    bool connected; /* And has modes. */
    bool certain;   /* The driver saw a monitor, and it is no headset. */
    bool link_failed;
    int width_mm, height_mm;
    sl_rotation rotation;
    uint32_t crtc;           /* The one that drives it now, or 0. */
    uint32_t possible_crtcs; /* A bit for each, in the card's order. */
    uint32_t signature;      /* Differs for a monitor with other modes. */
    size_t mode_count;       /* The preferred mode is first. */
    sl_mode modes[SL_MAX_DRM_MODES];
    drmModeModeInfo timings[SL_MAX_DRM_MODES];
} sl_connector;

/* A CRTC and its planes. */
typedef struct sl_pipe {
    uint32_t crtc;
    uint32_t plane; /* The primary one; 0 on a kernel that does not list it. */
    bool has_cursor_plane;
    uint32_t other_planes[SL_MAX_OTHER_PLANES]; /* Those that an earlier program left on. */
    size_t other_plane_count;
    sl_format formats[SL_MAX_DRM_FORMATS]; /* The best first. */
    size_t format_count;
} sl_pipe;

typedef struct sl_dumb_buffer {
    uint32_t handle, frame_buffer, stride;
    uint8_t *pixels;
    size_t size;
} sl_dumb_buffer;

/* The properties that atomic commits set. An absent one is 0. */
typedef struct sl_atomic_properties {
    uint32_t connector_crtc, link_status;
    uint32_t active, mode, gamma;
    uint32_t frame_buffer, plane_crtc, damage, rotation;
    uint32_t source[4], destination[4]; /* x, y, width and height. */
} sl_atomic_properties;

typedef struct sl_drm_screen {
    sl_screen base;
    sl_card *card;
    struct sl_drm_screen *next; /* On the card. */
    uint32_t connector, signature;
    sl_pipe pipe;
    drmModeModeInfo timing;
    sl_dumb_buffer buffers[2], cursor;
    sl_atomic_properties properties;
    bool atomic;
    bool mode_is_set;
    int failures; /* In a row. */
    uint32_t token;

    /* What to give back. */
    bool changed_mode, changed_gamma;
    drmModeCrtc found;
    uint32_t gamma_size;
    uint16_t *gamma; /* Red, green and blue as they were found, then room for as many again. */
} sl_drm_screen;

/* card.c */
sl_card *sl_card_open(sl_context *context, const char *path, sl_error *error);
void sl_card_close(sl_card *card);
void sl_card_read_events(sl_card *card);
sl_status sl_card_error(sl_card *card, sl_error *error, int code, const char *what);
void sl_card_identify(const char *path, char node[32], char bus[96]); /* Without opening it. */
bool sl_card_is_master(const sl_card *card);

/* properties.c. The names end with NULL; absent ones give 0 in `ids` and leave `values` alone. */
int sl_read_properties(const sl_card *card, uint32_t object, uint32_t type,
                       const char *const *names, uint32_t *ids, uint64_t *values);

/* connector.c. Without `probe`, it takes what the kernel knows already, which is much quicker. */
int sl_connector_read(const sl_card *card, uint32_t id, bool probe, sl_connector *connector);

/* pipe.c. ENOSPC if our own screens use every CRTC that could drive the connector. */
int sl_pipe_choose(const sl_card *card, const drmModeRes *resources, const sl_connector *connector,
                   bool must_be_free, sl_pipe *pipe);
bool sl_pipe_has_format(const sl_pipe *pipe, sl_format format);

/* buffer.c. A failure leaves the buffer all zero. */
int sl_dumb_buffer_init(const sl_card *card, sl_dumb_buffer *buffer, int width, int height,
                        sl_format format, bool for_scanout);
void sl_dumb_buffer_finish(const sl_card *card, sl_dumb_buffer *buffer);

/* atomic.c and legacy.c: the two ways to show a frame. Each returns 0 or an errno. */
bool sl_atomic_find_properties(sl_drm_screen *screen);
int sl_atomic_set_mode(sl_drm_screen *screen, const sl_screen_frame *frame);
int sl_atomic_flip(sl_drm_screen *screen, const sl_screen_frame *frame);
int sl_legacy_set_mode(sl_drm_screen *screen, const sl_screen_frame *frame);
int sl_legacy_flip(sl_drm_screen *screen, const sl_screen_frame *frame);
int sl_legacy_load_table(sl_drm_screen *screen, const sl_gamma_table *table);

/* quirks.c. `room` holds as many rectangles as the damage; saved pages are NULL if not needed. */
void sl_quirk_widen_damage(const sl_drm_screen *screen, sl_screen_frame *frame, sl_rect *room);
uint8_t *sl_quirk_save_pages(const sl_drm_screen *screen);
void sl_quirk_restore_pages(const sl_drm_screen *screen, uint8_t *saved);

/* show.c */
sl_status sl_drm_show(sl_screen *base, const sl_screen_frame *given, sl_error *error);

/* screen.c */
sl_drm_screen *sl_drm_screen_open(sl_card *card, const drmModeRes *resources,
                                  const sl_connector *connector, const sl_screen_request *request,
                                  sl_error *error);

/* search.c and list.c */
sl_screen *sl_drm_search(sl_context *context, const sl_screen_request *request, sl_error *error);
bool sl_drm_list(sl_context *context, sl_display_list *list);
void sl_drm_reset(sl_context *context);

/* What libdrm's result means: it returns -1 or -errno, depending on the call, and sets errno. */
static inline int sl_drm_code(int result) {
    return result >= 0 ? 0 : errno ? errno : EIO;
}

#endif
