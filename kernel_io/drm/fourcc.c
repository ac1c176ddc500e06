#include "kernel_io/drm/fourcc.h"

#include "base/numeric.h"

static const struct {
    char code[5];
    sl_format format;
} formats[] = {
    {"XR24", SL_FORMAT_XRGB8888},
    {"XB24", SL_FORMAT_XBGR8888},
    {"RX24", SL_FORMAT_RGBX8888},
    {"BX24", SL_FORMAT_BGRX8888},
    {"AR24", SL_FORMAT_ARGB8888},
    {"AB24", SL_FORMAT_ABGR8888},
    {"RA24", SL_FORMAT_RGBA8888},
    {"BA24", SL_FORMAT_BGRA8888},
    {"RG24", SL_FORMAT_RGB888},
    {"BG24", SL_FORMAT_BGR888},
    {"XR30", SL_FORMAT_XRGB2101010},
    {"XB30", SL_FORMAT_XBGR2101010},
    {"AR30", SL_FORMAT_ARGB2101010},
    {"RG16", SL_FORMAT_RGB565},
    {"BG16", SL_FORMAT_BGR565},
    {"XR15", SL_FORMAT_XRGB1555},
    {"XB15", SL_FORMAT_XBGR1555},
    {"AR15", SL_FORMAT_ARGB1555},
    {"XR12", SL_FORMAT_XRGB4444},
    {"AR12", SL_FORMAT_ARGB4444},
    {"C8  ", SL_FORMAT_INDEXED8},
    {"RGB8", SL_FORMAT_RGB332},
    {"R8  ", SL_FORMAT_GRAY8},
    {"D8  ", SL_FORMAT_GRAY8 | SL_FORMAT_INVERTED},
    {"C4  ", SL_FORMAT_INDEXED4},
    {"R4  ", SL_FORMAT_GRAY4},
    {"D4  ", SL_FORMAT_GRAY4 | SL_FORMAT_INVERTED},
    {"C2  ", SL_FORMAT_INDEXED2},
    {"R2  ", SL_FORMAT_GRAY2},
    {"D2  ", SL_FORMAT_GRAY2 | SL_FORMAT_INVERTED},
    {"C1  ", SL_FORMAT_INDEXED1},
    {"R1  ", SL_FORMAT_GRAY1},
    {"D1  ", SL_FORMAT_GRAY1 | SL_FORMAT_INVERTED},
};

static uint32_t code_at(size_t index) {
    const uint8_t *code = (const uint8_t *)formats[index].code;
    return code[0] | code[1] << 8 | code[2] << 16 | (uint32_t)code[3] << 24;
}

sl_format sl_format_from_fourcc(uint32_t fourcc) {
    for (size_t i = 0; i < SL_COUNT(formats); i++)
        if (code_at(i) == fourcc)
            return formats[i].format;
    return 0;
}

uint32_t sl_format_to_fourcc(sl_format format) {
    for (size_t i = 0; i < SL_COUNT(formats); i++)
        if (formats[i].format == format)
            return code_at(i);
    return 0;
}

sl_format sl_fourcc_format_at(size_t index) {
    return index < SL_COUNT(formats) ? formats[index].format : 0;
}
