/* Finding, through /proc, the programs that read input devices. */
#ifndef TOOLS_TESTING_SEND_READERS_H
#define TOOLS_TESTING_SEND_READERS_H

#include <stdbool.h>

struct readers {
    int ids[32];
    int count;
};

/* The processes that have an event node open, or watch for one to appear. */
struct readers find_readers(void);

/* Whether the process has the node at `path` open. */
bool process_has_open(int id, const char *path);

#endif
