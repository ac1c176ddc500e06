/* Tells on stderr how far a picture for a file has come, and how long the rest will take. */
#ifndef TOOLS_COMMANDS_VIEW_MODEL_PROGRESS_H
#define TOOLS_COMMANDS_VIEW_MODEL_PROGRESS_H

#include <scanlight/core.h>

/* All zero is the start. */
struct progress {
    double share, first_share;
    sl_time started, told; /* When the picture was at `first_share`, and of the last message. */
    bool line_open;        /* The cursor is still on a message. */
};

/* Call it after every frame of a picture that takes more than one. */
void progress_tell(struct progress *progress, const char *name, double share);

/* Says how much of an unfinished picture there is. */
void progress_stop(struct progress *progress, const char *name);

#endif
