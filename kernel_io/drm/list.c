/* Visits to every card that leave no screen open: to list them, and to mend their color tables. */
#include <stdio.h>

#include "kernel_io/drm/drm.h"

static bool list_problem(sl_display_list *list, int number, const char *driver,
                         const sl_error *problem) {
    char name[32];
    snprintf(name, sizeof name, "drm:card%d", number);
    return problem->status != SL_ERROR_MEMORY &&
           sl_display_list_add(list, &(sl_display_entry){.kind = SL_DISPLAY_DRM,
                                                         .name = name,
                                                         .driver = driver,
                                                         .problem = problem->message});
}

static bool list_connector(sl_display_list *list, const sl_card *card, const drmModeRes *resources,
                           const sl_connector *connector) {
    char name[SL_SCREEN_NAME_SIZE];
    snprintf(name, sizeof name, "drm:%s:%s", card->node, connector->name);
    sl_pipe pipe = {0};
    sl_pipe_choose(card, resources, connector, false, &pipe);
    sl_error problem = {0};
    if (!connector->connected)
        sl_error_set(&problem, SL_ERROR_NOT_FOUND,
                     "no monitor is connected; connect one and turn it on");
    else if (!sl_card_is_master(card))
        sl_device_busy_error(&problem, card->path);
    return sl_display_list_add(list, &(sl_display_entry){
                                         .kind = SL_DISPLAY_DRM,
                                         .name = name,
                                         .driver = card->driver,
                                         .problem = problem.status ? problem.message : NULL,
                                         .connected = connector->connected,
                                         .width_mm = connector->width_mm,
                                         .height_mm = connector->height_mm,
                                         .rotation = connector->rotation,
                                         .modes = connector->modes,
                                         .mode_count = connector->mode_count,
                                         .formats = pipe.formats,
                                         .format_count = pipe.format_count,
                                     });
}

static bool list_card(sl_display_list *list, sl_card *card, int number) {
    drmModeRes *resources = drmModeGetResources(card->descriptor);
    sl_error problem = {0};
    bool listed = true;
    if (!resources || !resources->count_connectors)
        sl_error_set(&problem, SL_ERROR_UNSUPPORTED, "%s (%s) drives no display; use another card",
                     card->path, card->driver);
    for (int i = 0; resources && i < resources->count_connectors && listed; i++) {
        sl_connector connector;
        int code = sl_connector_read(card, resources->connectors[i], true, &connector);
        if (code)
            sl_card_error(card, &problem, code, "read the outputs");
        else
            listed = list_connector(list, card, resources, &connector);
    }
    drmModeFreeResources(resources);
    return listed && (!problem.status || list_problem(list, number, card->driver, &problem));
}

static sl_card *open_numbered(sl_context *context, int number, sl_error *error) {
    char path[32];
    snprintf(path, sizeof path, "/dev/dri/card%d", number);
    return sl_card_open(context, path, error);
}

bool sl_drm_list(sl_context *context, sl_display_list *list) {
    bool listed = true;
    for (int number = 0; number < SL_MAX_CARDS && listed; number++) {
        sl_error problem;
        sl_card *card = open_numbered(context, number, &problem);
        if (card)
            listed = list_card(list, card, number);
        else if (problem.status != SL_ERROR_NOT_FOUND)
            listed = list_problem(list, number, NULL, &problem);
        sl_card_close(card);
    }
    return listed;
}

/* The console never loads a table of its own, so a killed program's palette would stay. */
void sl_drm_reset(sl_context *context) {
    uint16_t ramp[SL_LONGEST_GAMMA_TABLE];
    for (int number = 0; number < SL_MAX_CARDS; number++) {
        sl_card *card = open_numbered(context, number, NULL);
        drmModeRes *resources = card ? drmModeGetResources(card->descriptor) : NULL;
        for (int i = 0; resources && i < resources->count_crtcs; i++) {
            drmModeCrtc *crtc = drmModeGetCrtc(card->descriptor, resources->crtcs[i]);
            int size = crtc && crtc->gamma_size <= SL_LONGEST_GAMMA_TABLE ? crtc->gamma_size : 0;
            for (int level = 0; level < size && size > 1; level++)
                ramp[level] = level * 65535 / (size - 1);
            if (size > 1)
                drmModeCrtcSetGamma(card->descriptor, crtc->crtc_id, size, ramp, ramp, ramp);
            drmModeFreeCrtc(crtc);
        }
        drmModeFreeResources(resources);
        sl_card_close(card);
    }
}
