#include "tools/commands/testing/send/readers.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numeric.h"
#include "tools/commands/testing/send/plan.h"

static bool file_contains(const char *path, const char *text) {
    FILE *file = fopen(path, "re");
    bool found = false;
    for (char line[256]; file && !found && fgets(line, sizeof line, file);)
        found = strstr(line, text);
    if (file)
        fclose(file);
    return found;
}

static bool watches_input_folder(int id, const char *descriptor) {
    struct stat folder;
    if (stat("/dev/input", &folder) < 0)
        return false;
    char path[320], watch[48];
    snprintf(path, sizeof path, "/proc/%d/fdinfo/%s", id, descriptor);
    snprintf(watch, sizeof watch, " ino:%llx ", (unsigned long long)folder.st_ino);
    return file_contains(path, watch);
}

/* With a NULL `node`, whether it reads input devices at all. */
static bool scan_descriptors(int id, const char *node) {
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/fd", id);
    DIR *folder = opendir(path);
    bool found = false;
    for (const struct dirent *entry; folder && !found && (entry = readdir(folder));) {
        char target[64] = "";
        if (readlinkat(dirfd(folder), entry->d_name, target, sizeof target - 1) < 0)
            continue;
        if (node)
            found = strcmp(target, node) == 0;
        else
            found = strncmp(target, "/dev/input/event", 16) == 0 ||
                    (strcmp(target, "anon_inode:inotify") == 0 &&
                     watches_input_folder(id, entry->d_name));
    }
    if (folder)
        closedir(folder);
    return found;
}

bool process_has_open(int id, const char *path) {
    return scan_descriptors(id, path);
}

/* These hold devices for the power button or on behalf of others, and would be awaited in vain. */
static bool is_system_service(int id) {
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/comm", id);
    return file_contains(path, "systemd") || file_contains(path, "elogind") ||
           file_contains(path, "acpid") || file_contains(path, "upowerd");
}

struct readers find_readers(void) {
    struct readers readers = {0};
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes && (entry = readdir(processes));) {
        int id = (int)strtol(entry->d_name, NULL, 10);
        if (id > 0 && id != getpid() && readers.count < (int)SL_COUNT(readers.ids) &&
            scan_descriptors(id, NULL) && !is_system_service(id))
            readers.ids[readers.count++] = id;
    }
    if (processes)
        closedir(processes);
    return readers;
}

bool somebody_reads_devices(void) {
    return find_readers().count > 0;
}
