/* From "CARD:CONNECTOR", of which either may be missing, to a screen. Cards go by what they can do.
 */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "kernel_io/console/console.h"
#include "kernel_io/drm/drm.h"

typedef struct search {
    sl_context *context;
    const sl_screen_request *request;
    sl_drm_address address;
    bool accept_uncertain; /* On the second round. */
    bool saw_uncertain;
    sl_error best;
} search;

static bool is_taken(const sl_card *card, uint32_t connector) {
    for (const sl_drm_screen *screen = card->screens; screen; screen = screen->next)
        if (screen->connector == connector && !screen->base.disconnected)
            return true;
    return false;
}

/* NULL and SL_OK in `reason` for a connector that is not the one that was asked for. */
static sl_drm_screen *try_connector(search *job, sl_card *card, const drmModeRes *resources,
                                    uint32_t id, sl_error *reason) {
    sl_connector connector;
    bool named = *job->address.connector;
    int code = named ? sl_connector_read(card, id, false, &connector) : 0;
    if (!code && named && strcasecmp(connector.name, job->address.connector) != 0)
        return NULL;
    if (is_taken(card, id)) {
        sl_error_set(reason, named ? SL_ERROR_IN_USE : SL_ERROR_NOT_FOUND,
                     "this program already uses %s of %s; connect another monitor",
                     named ? job->address.connector : "every monitor", card->path);
        return NULL;
    }
    if ((code = code ? code : sl_connector_read(card, id, true, &connector))) {
        sl_card_error(card, reason, code, "read the outputs");
        return NULL;
    }
    if (!connector.connected) {
        if (named)
            sl_error_set(reason, SL_ERROR_NOT_FOUND,
                         "no monitor is connected to %s of %s; connect one and turn it on, or wait "
                         "for it with SCANLIGHT_WAIT=SECONDS",
                         connector.name, card->path);
        return NULL;
    }
    job->saw_uncertain |= !connector.certain;
    if (!connector.certain && !named && !job->accept_uncertain)
        return NULL;
    if (!sl_card_is_master(card)) {
        sl_device_busy_error(reason, card->path);
        return NULL;
    }
    card->drops_master = !job->request->console || !job->request->console->seat;
    return sl_drm_screen_open(card, resources, &connector, job->request, reason);
}

static sl_drm_screen *try_card(search *job, sl_card *card, sl_error *best) {
    drmModeRes *resources = drmModeGetResources(card->descriptor);
    int code = resources ? 0 : sl_drm_code(-1);
    if (code && code != EOPNOTSUPP && code != EINVAL) {
        sl_card_error(card, best, code, "read the outputs");
        return NULL;
    }
    sl_drm_screen *screen = NULL;
    for (int i = 0; resources && i < resources->count_connectors && !screen; i++) {
        sl_error reason = {0};
        screen = try_connector(job, card, resources, resources->connectors[i], &reason);
        sl_keep_best_reason(best, &reason);
    }
    if (!resources || !resources->count_connectors)
        sl_error_set(best, SL_ERROR_UNSUPPORTED, "%s (%s) drives no display; use another card",
                     card->path, card->driver);
    else if (!best->status && *job->address.connector)
        sl_error_set(best, SL_ERROR_NOT_FOUND,
                     "%s has no connector \"%s\"; use one that \"scanlight info\" lists",
                     card->path, job->address.connector);
    else if (!best->status)
        sl_error_set(best, SL_ERROR_NOT_FOUND,
                     "no monitor is connected to %s; connect one and turn it on, or wait for it "
                     "with SCANLIGHT_WAIT=SECONDS",
                     card->path);
    drmModeFreeResources(resources);
    return screen;
}

/* While scanning, a card must have the bus address or the driver that was asked for, if any. */
static sl_drm_screen *try_path(search *job, const char *path, bool scanning) {
    bool by_name = scanning && *job->address.card;
    sl_error reason = {0};
    sl_card *card = sl_card_open(job->context, path, &reason);
    sl_drm_screen *screen = NULL;
    if (card && (!by_name || !strcmp(card->bus, job->address.card) ||
                 !strcmp(card->driver, job->address.card)))
        screen = try_card(job, card, &reason);
    if (card || !scanning || reason.status != SL_ERROR_NOT_FOUND)
        sl_keep_best_reason(&job->best, &reason);
    sl_card_close(card); /* Promptly: opening an idle card made us its master. */
    return screen;
}

static sl_drm_screen *try_cards(search *job) {
    if (*job->address.path)
        return try_path(job, job->address.path, false);
    sl_drm_screen *screen = NULL;
    for (int number = 0; number < SL_MAX_CARDS && !screen; number++) {
        char path[32];
        snprintf(path, sizeof path, "/dev/dri/card%d", number);
        screen = try_path(job, path, true);
    }
    return screen;
}

sl_screen *sl_drm_search(sl_context *context, const sl_screen_request *request, sl_error *error) {
    search job = {.context = context, .request = request};
    sl_drm_address_parse(request->address, &job.address);
    sl_drm_screen *screen = try_cards(&job);

    /* An output that cannot sense its monitor is better than none. */
    if (!screen && job.saw_uncertain && job.best.status == SL_ERROR_NOT_FOUND &&
        !request->is_extra) {
        job.accept_uncertain = true;
        screen = try_cards(&job);
    }
    if (screen)
        return &screen->base;
    if (job.best.status)
        sl_error_set(error, job.best.status, "%s", job.best.message);
    else if (*job.address.card)
        sl_error_set(error, SL_ERROR_NOT_FOUND,
                     "there is no card \"%s\"; use one that \"scanlight info\" lists",
                     job.address.card);
    else
        sl_error_set(error, SL_ERROR_NOT_FOUND,
                     "there is no card in /dev/dri; load the display's driver");
    return NULL;
}
