#include "input/calibration/file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/file.h"
#include "base/numeric.h"
#include "base/text.h"
#include "base/text_file.h"
#include "input/event/words.h"

#define SIGNATURE "scanlight-calibration"
#define SYSTEM_FILE "/etc/scanlight/calibration"
#define LARGEST_PANEL 65536

sl_status sl_calibration_check(const sl_calibration *calibration, sl_error *error) {
    sl_affine inverse;
    if (!sl_affine_is_finite(calibration->matrix) || calibration->width < 0 ||
        calibration->height < 0 || sl_affine_invert(calibration->matrix, &inverse, NULL))
        return sl_error_set(error, SL_ERROR_DATA,
                            "the calibration does not map the device onto an area; measure it "
                            "again with `scanlight calibrate`");
    return SL_OK;
}

sl_status sl_calibration_parse(const char *text, sl_calibration *calibration, sl_error *error) {
    double n[10] = {0};
    size_t count = 0;
    for (; sl_word_follows(&text) && count < SL_COUNT(n); count++) {
        const char *end;
        n[count] = sl_number_parse(text, &end);
        if (end == text || !isfinite(n[count]) || !strchr(" \t\r\n", *end))
            break;
        text = end;
    }
    if (*text || count < 6 || count == 8)
        return sl_error_set(error, SL_ERROR_DATA,
                            "not a calibration; give the 6 numbers of a libinput matrix, or the 7, "
                            "9 or 10 of a tslib pointercal");
    /* tslib's tenth number turns its picture, which the display's rotation does here. */
    double divisor = count > 6 ? n[6] : 1;
    sl_calibration parsed = {
        .matrix = {n[0] / divisor, n[1] / divisor, n[2] / divisor, n[3] / divisor, n[4] / divisor,
                   n[5] / divisor},
        .raw = count > 6,
        .width = (int)SL_CLAMP(n[7], -1, LARGEST_PANEL),
        .height = (int)SL_CLAMP(n[8], -1, LARGEST_PANEL),
    };
    sl_status status = sl_calibration_check(&parsed, error);
    if (status == SL_OK)
        *calibration = parsed;
    return status;
}

/* Walks the lines of a text. */
typedef struct lines {
    const char *start, *next, *end; /* The present line runs from `start` up to `next`. */
    int number;
    char copy[2560];
    bool whole; /* `copy` holds all of it. */
} lines;

static lines lines_of(const char *text, size_t size) {
    return (lines){.next = text, .end = text + size};
}

static bool next_line(lines *walk) {
    walk->start = walk->next;
    while (walk->next < walk->end && *walk->next != '\n')
        walk->next++;
    size_t length = (size_t)(walk->next - walk->start);
    walk->next += walk->next < walk->end;
    snprintf(walk->copy, sizeof walk->copy, "%.*s", (int)length, walk->start);
    walk->whole = strlen(walk->copy) == length;
    walk->number++;
    return walk->start < walk->end;
}

static bool is_blank_or_comment(const lines *walk) {
    const char *cursor = walk->copy;
    return sl_word_follows(&cursor) ? *cursor == '#' : walk->whole;
}

/* Moves to the first line that says something. False if there is none. */
static bool find_first_line(lines *walk) {
    while (next_line(walk))
        if (!is_blank_or_comment(walk))
            return true;
    return false;
}

static sl_status check_header(const char *line, sl_error *error) {
    sl_word signature, version;
    if (!sl_word_follows(&line) || sl_word_read(&line, &signature, NULL) ||
        strcmp(signature.name, SIGNATURE) != 0 || !sl_word_follows(&line) ||
        sl_word_read(&line, &version, NULL))
        return sl_error_set(error, SL_ERROR_DATA,
                            "it does not start with \"" SIGNATURE " 1\"; move it away and run "
                            "`scanlight calibrate`");
    if (strcmp(version.name, "1") != 0)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "its version is \"%s\", and this scanlight reads 1; upgrade scanlight",
                            version.name);
    return SL_OK;
}

static sl_status parse_entry(const lines *walk, sl_calibration_entry *entry, sl_error *error) {
    char numbers[sizeof entry->name] = "";
    memset(entry, 0, sizeof *entry);
    if (!walk->whole)
        return sl_error_set(error, SL_ERROR_DATA, "the line is too long or not text; remove it");
    for (const char *cursor = walk->copy; sl_word_follows(&cursor) && *cursor != '#';) {
        sl_word word;
        if (sl_word_read(&cursor, &word, error))
            return SL_ERROR_DATA;
        char *field = strcmp(word.name, "name") == 0      ? entry->name
                      : strcmp(word.name, "port") == 0    ? entry->port
                      : strcmp(word.name, "numbers") == 0 ? numbers
                                                          : NULL;
        if (!field || !word.has_value)
            return sl_error_set(error, SL_ERROR_DATA,
                                "unknown word \"%s\"; write name=\"...\" numbers=\"...\"",
                                word.name);
        memcpy(field, word.value, sizeof word.value);
    }
    return sl_calibration_parse(numbers, &entry->calibration, error);
}

sl_status sl_calibration_table_parse(sl_context *context, sl_calibration_table *table,
                                     const char *text, size_t size, sl_error *error) {
    lines walk = lines_of(text, size);
    sl_calibration_entry entry = {.name = ""};
    if (!find_first_line(&walk))
        return sl_error_set(error, SL_ERROR_DATA,
                            "it is empty; run `scanlight calibrate`, or remove it");
    const char *first = walk.start;
    if (sl_word_follows(&first) && strchr("+-.0123456789", *first)) {
        if (sl_calibration_parse(first, &entry.calibration, error))
            return SL_ERROR_DATA;
        return SL_ARRAY_PUSH(context, table, entry) ? SL_OK : sl_error_no_memory(error);
    }
    sl_status status = check_header(walk.copy, error);
    if (status)
        return status;
    while (find_first_line(&walk)) {
        if (parse_entry(&walk, &entry, status ? NULL : error) == SL_OK) {
            if (!SL_ARRAY_PUSH(context, table, entry))
                return sl_error_no_memory(error);
        } else if (status == SL_OK) {
            sl_error_prefix(error, "line %d", walk.number);
            status = SL_ERROR_DATA;
        }
    }
    return status;
}

static const char *named_file(void) {
    const char *path = secure_getenv("SCANLIGHT_CALIBRATION");
    return path && *path ? path : NULL;
}

static bool find_user_file(char *path, size_t size) {
    const char *config = secure_getenv("XDG_CONFIG_HOME"), *home = secure_getenv("HOME");
    if (config && *config == '/')
        return snprintf(path, size, "%s/scanlight/calibration", config) > 0;
    return home && *home == '/' && snprintf(path, size, "%s/.config/scanlight/calibration", home);
}

const char *sl_calibration_path(char *path, size_t size) {
    const char *named = named_file();
    if (named || geteuid() == 0 || !find_user_file(path, size))
        snprintf(path, size, "%s", named ? named : SYSTEM_FILE);
    return path;
}

static void load_file(sl_context *context, sl_calibration_table *table, const char *path) {
    sl_error problem;
    size_t size;
    char *text = sl_text_file_read(context, path, SL_MAX_CALIBRATION_FILE_SIZE, &size, &problem);
    if (!text)
        sl_log(context, problem.status == SL_ERROR_NOT_FOUND ? SL_LOG_DEBUG : SL_LOG_WARNING,
               "no calibration: %s", problem.message);
    else if (sl_calibration_table_parse(context, table, text, size, &problem))
        sl_log(context, SL_LOG_WARNING, "calibration file %s: %s", path, problem.message);
    sl_context_free(context, text);
}

void sl_calibration_table_load(sl_context *context, sl_calibration_table *table, const char *path) {
    char user_file[PATH_MAX];
    path = path ? path : named_file();
    table->count = 0;
    load_file(context, table, path ? path : SYSTEM_FILE);
    if (!path && find_user_file(user_file, sizeof user_file))
        load_file(context, table, user_file);
}

const sl_calibration *sl_calibration_table_find(const sl_calibration_table *table,
                                                const sl_input_device *device) {
    const sl_calibration *best = NULL;
    int best_rank = 1;
    for (size_t i = 0; i < table->count; i++) {
        const sl_calibration_entry *entry = &table->items[i];
        bool same_port = strcmp(entry->port, device->port) == 0;
        int rank = 0;
        if (*entry->name && strcmp(entry->name, device->name) == 0)
            rank = same_port ? 3 : 2;
        else if (!*entry->name && device->kinds & SL_DEVICE_TOUCH_SCREEN)
            rank = same_port || !*entry->port;
        if (rank >= best_rank) {
            best = &entry->calibration;
            best_rank = rank;
        }
    }
    return best;
}

typedef struct update {
    const char *old, *name, *port;
    size_t old_size;
    const sl_calibration *calibration;
} update;

static void write_entry(const update *change, FILE *stream) {
    enum {
        LONGEST = sizeof((sl_calibration_entry){.name = ""}).name - 1
    };
    const sl_calibration *calibration = change->calibration;
    const sl_affine *m = &calibration->matrix;
    const double numbers[] = {m->xx, m->xy, m->tx, m->yx, m->yy, m->ty};
    char text[SL_QUOTED_SIZE(LONGEST)];
    if (*change->name)
        fprintf(stream, "name=%s ", sl_word_quote(change->name, LONGEST, text));
    if (*change->port)
        fprintf(stream, "port=%s ", sl_word_quote(change->port, LONGEST, text));
    for (size_t i = 0; i < SL_COUNT(numbers); i++)
        fprintf(stream, "%s%s", i ? " " : "numbers=\"", sl_number_format(numbers[i], text));
    if (calibration->raw)
        fprintf(stream, " 1 %d %d", calibration->width, calibration->height);
    fputs("\"\n", stream);
}

static sl_status write_file(void *data, FILE *stream, sl_error *error) {
    const update *change = data;
    lines walk = lines_of(change->old, change->old_size);
    if (!find_first_line(&walk))
        fputs(SIGNATURE " 1\n", stream);
    else if (check_header(walk.copy, error))
        return error->status;
    for (walk = lines_of(change->old, change->old_size); next_line(&walk);) {
        sl_calibration_entry entry;
        if (parse_entry(&walk, &entry, NULL) == SL_OK && strcmp(entry.name, change->name) == 0 &&
            strcmp(entry.port, change->port) == 0)
            continue;
        fwrite(walk.start, 1, (size_t)(walk.next - walk.start), stream);
        if (walk.next[-1] != '\n')
            fputc('\n', stream);
    }
    if (change->calibration)
        write_entry(change, stream);
    if (ftell(stream) > SL_MAX_CALIBRATION_FILE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT, "it would pass %d bytes; remove old entries",
                            SL_MAX_CALIBRATION_FILE_SIZE);
    return SL_OK;
}

/* A failure shows when the file is written. */
static void make_folders_for(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0755);
        *slash = '/';
    }
}

sl_status sl_calibration_save(sl_context *context, const char *path, const sl_input_device *device,
                              const sl_calibration *calibration, sl_error *error) {
    char default_path[PATH_MAX] = "";
    if (calibration && sl_calibration_check(calibration, error))
        return SL_ERROR_DATA;
    if (!path) {
        path = sl_calibration_path(default_path, sizeof default_path);
        make_folders_for(default_path);
    }
    sl_error problem = {SL_OK, ""};
    size_t size = 0;
    char *old = sl_text_file_read(context, path, SL_MAX_CALIBRATION_FILE_SIZE, &size, &problem);
    update change = {old ? old : "", device ? device->name : "", device ? device->port : "", size,
                     calibration};
    sl_status status = problem.status;
    if (old || status == SL_ERROR_NOT_FOUND)
        status = sl_file_replace(path, write_file, &change, &problem);
    sl_context_free(context, old);
    if (status)
        sl_error_set(error, status, "calibration file %s: %s", path, problem.message);
    return status;
}
