/* scanlight info: the displays and input devices, and why any cannot be used. */
#include "tools/commands/display/info.h"

#include <stdio.h>

#include "tools/command.h"

const char *format_text(sl_format format, char text[FORMAT_TEXT_SIZE]) {
    sl_format flags = SL_FORMAT_LSB_FIRST | SL_FORMAT_INVERTED;
    const char *name = sl_format_name(format);
    if (name)
        return name;
    if ((name = sl_format_name(format & ~flags))) {
        snprintf(text, FORMAT_TEXT_SIZE, "%s%s%s", name,
                 format & SL_FORMAT_INVERTED ? "-inverted" : "",
                 format & SL_FORMAT_LSB_FIRST ? "-lsb-first" : "");
        return text;
    }
    int length = snprintf(text, FORMAT_TEXT_SIZE, "%d-bit", sl_format_bits(format));
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++)
        if (sl_format_channel_bits(format, channel))
            length += snprintf(text + length, FORMAT_TEXT_SIZE - length, "-%c%d@%d",
                               "rgba"[channel], sl_format_channel_bits(format, channel),
                               sl_format_channel_shift(format, channel));
    return text;
}

/* Devices choose their own names, which must not drive the terminal. */
static void print_plain(const char *text) {
    for (; *text; text++)
        putchar((unsigned char)*text < ' ' || *text == 0x7f ? '?' : *text);
}

static void print_modes(const sl_display_entry *entry) {
    enum {
        INDENT = 12,
        WIDTH = 80
    };
    int column = printf("    modes:  ");
    for (size_t i = 0; i < entry->mode_count; i++) {
        const sl_mode *mode = &entry->modes[i];
        char text[48];
        int length = snprintf(text, sizeof text, " %dx%d", mode->width, mode->height);
        if (mode->refresh >= 1)
            length += snprintf(text + length, sizeof text - length, "@%.4g", mode->refresh);
        if (column + length > WIDTH)
            column = printf("\n%*s", INDENT, "") - 1;
        column += printf("%s", text);
    }
    putchar('\n');
}

static void print_display(const sl_display_entry *entry) {
    printf("  %s", entry->name);
    if (*entry->driver) {
        printf("  (");
        print_plain(entry->driver);
        putchar(')');
    }
    if (entry->connected && entry->width_mm && entry->height_mm)
        printf("  %dx%d mm", entry->width_mm, entry->height_mm);
    if (entry->rotation != SL_ROTATION_0)
        printf("  rotated by %d", rotation_degrees(entry->rotation));
    putchar('\n');
    if (entry->problem)
        printf("    cannot be used: %s\n", entry->problem);
    if (!entry->connected)
        return;
    print_modes(entry);
    printf("    formats:");
    for (size_t i = 0; i < entry->format_count; i++)
        printf(" %s", format_text(entry->formats[i], (char[FORMAT_TEXT_SIZE]){0}));
    putchar('\n');
}

static void print_device(const sl_input_device *device) {
    printf("  %s  ", device->path);
    print_plain(device->name);
    const char *separator = "  (";
    for (unsigned kind = 1; kind; kind <<= 1) {
        if (device->kinds & kind && sl_device_kind_name(kind)) {
            printf("%s%s", separator, sl_device_kind_name(kind));
            separator = ", ";
        }
    }
    printf("%s%s\n", *separator == ',' ? ")" : "", device->calibrated ? "  calibrated" : "");
    if (device->problem)
        printf("    cannot be used: %s\n", device->problem);
}

static void print_findings(const struct findings *found) {
    const sl_display_entry *entry;
    printf("Displays\n");
    for (size_t i = 0; (entry = sl_display_list_entry(found->displays, i)); i++)
        print_display(entry);
    if (!sl_display_list_entry(found->displays, 0))
        printf(
            "  none: there is no card in /dev/dri and no /dev/fb0; load the display's driver, or\n"
            "  draw off screen with --display memory:WxH\n");

    printf("Input devices\n");
    size_t count = found->input ? sl_input_device_count(found->input) : 0;
    for (size_t i = 0; i < count; i++)
        print_device(sl_input_device_at(found->input, i));
    if (!count)
        printf("  none: %s\n",
               found->input ? "there is no /dev/input/event0; plug one in, or load the evdev module"
                            : found->input_problem.message);
    int threads = sl_context_threads(found->context);
    printf("scanlight %s, %s, %d thread%s\n", sl_version(),
           sl_simd_name(sl_context_simd(found->context)), threads, threads == 1 ? "" : "s");
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct findings found = {call->context, sl_display_list_create(call->context, error)};
    if (!found.displays)
        return error->status;
    found.input = sl_input_open(call->context, NULL, &found.input_problem);
    if (option_text(call, "json"))
        print_findings_as_json(&found);
    else
        print_findings(&found);
    sl_input_close(found.input);
    sl_display_list_destroy(found.displays);
    return SL_OK;
}

const struct command command_info = {
    .name = "info",
    .usage = "",
    .summary = "List displays and input devices, and why any cannot be used",
    .options = (const struct command_option[]){{"json", NULL, "Print one JSON object"}, {0}},
    .run = run,
};
