#include "kernel_io/drm/address.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/numeric.h"

static bool is_number(const char *text) {
    return *text && !text[strspn(text, "0123456789")];
}

static bool is_node(const char *text) {
    return !strncmp(text, "card", 4) && is_number(text + 4);
}

static const char *folder_of(const char *card) {
    size_t length = strlen(card);
    if (*card == '/')
        return "";
    if (is_number(card))
        return "/dev/dri/card";
    if (is_node(card))
        return "/dev/dri/";
    return length > 5 && !strcmp(card + length - 5, "-card") ? "/dev/dri/by-path/" : NULL;
}

/* Bus addresses and by-path names hold colons too, but none ends as "HDMI-A-1" does. */
void sl_drm_address_parse(const char *text, sl_drm_address *address) {
    *address = (sl_drm_address){0};
    char *card = address->card;
    snprintf(card, sizeof address->card, "%s", text);
    char *colon = strrchr(card, ':'), *dash = strrchr(card, '-');
    if (colon) {
        *colon = '\0';
        const char *tail = colon + 1;
        if (!*card || !*tail || is_node(card) ||
            (isalpha((unsigned char)*tail) && dash && dash > colon && is_number(dash + 1)))
            memmove(address->connector, tail, strlen(tail));
        else
            *colon = ':';
    }
    const char *folder = folder_of(card);
    if (folder) {
        size_t length = strlen(folder);
        memcpy(address->path, folder, length + 1);
        memmove(address->path + length, card, strlen(card) + 1);
    }
}

void sl_connector_name(uint32_t type, uint32_t number, char name[SL_CONNECTOR_NAME_SIZE]) {
    static const char *const types[] = {
        "Unknown", "VGA",       "DVI-I", "DVI-D", "DVI-A",     "Composite", "SVIDEO",
        "LVDS",    "Component", "DIN",   "DP",    "HDMI-A",    "HDMI-B",    "TV",
        "eDP",     "Virtual",   "DSI",   "DPI",   "Writeback", "SPI",       "USB",
    };
    snprintf(name, SL_CONNECTOR_NAME_SIZE, "%s-%u", types[type < SL_COUNT(types) ? type : 0],
             number);
}
