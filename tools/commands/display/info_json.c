/* scanlight info --json. Scripts rely on these names. */
#include <stdio.h>

#include "tools/command.h"
#include "tools/commands/display/info.h"

static void print_text(const char *before, const char *name, const char *text) {
    printf("%s\"%s\": ", before, name);
    if (text)
        print_json_string(text);
    else
        printf("null");
}

static const char *truth(bool value) {
    return value ? "true" : "false";
}

static void print_display(const sl_display_entry *entry) {
    print_text("{", "name", entry->name);
    print_text(", ", "kind", entry->kind == SL_DISPLAY_DRM ? "drm" : "fbdev");
    print_text(", ", "driver", entry->driver);
    print_text(", ", "problem", entry->problem);
    printf(
        ", \"connected\": %s, \"width_mm\": %d, \"height_mm\": %d, \"rotation\": %d, \"modes\": [",
        truth(entry->connected), entry->width_mm, entry->height_mm,
        rotation_degrees(entry->rotation));
    for (size_t i = 0; i < entry->mode_count; i++)
        printf("%s{\"width\": %d, \"height\": %d, \"refresh\": %.2f}", i ? ", " : "",
               entry->modes[i].width, entry->modes[i].height, entry->modes[i].refresh);
    printf("], \"formats\": [");
    for (size_t i = 0; i < entry->format_count; i++)
        printf("%s\"%s\"", i ? ", " : "",
               format_text(entry->formats[i], (char[FORMAT_TEXT_SIZE]){0}));
    printf("]}");
}

static void print_device(const sl_input_device *device) {
    print_text("{", "path", device->path);
    print_text(", ", "name", device->name);
    print_text(", ", "port", device->port);
    print_text(", ", "problem", device->problem);
    printf(", \"vendor\": %d, \"product\": %d, \"calibrated\": %s, \"kinds\": [", device->vendor,
           device->product, truth(device->calibrated));
    const char *separator = "";
    for (unsigned kind = 1; kind; kind <<= 1) {
        if (device->kinds & kind && sl_device_kind_name(kind)) {
            printf("%s\"%s\"", separator, sl_device_kind_name(kind));
            separator = ", ";
        }
    }
    printf("]}");
}

void print_findings_as_json(const struct findings *found) {
    print_text("{", "version", sl_version());
    print_text(", ", "simd", sl_simd_name(sl_context_simd(found->context)));
    printf(", \"threads\": %d,\n \"displays\": [", sl_context_threads(found->context));
    const sl_display_entry *entry;
    for (size_t i = 0; (entry = sl_display_list_entry(found->displays, i)); i++) {
        printf("%s\n  ", i ? "," : "");
        print_display(entry);
    }
    printf("],\n \"inputs\": [");
    for (size_t i = 0; found->input && i < sl_input_device_count(found->input); i++) {
        printf("%s\n  ", i ? "," : "");
        print_device(sl_input_device_at(found->input, i));
    }
    print_text("],\n ", "input_problem", found->input ? NULL : found->input_problem.message);
    printf("}\n");
}
