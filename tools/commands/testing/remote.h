/* The client's end of a program's control socket. */
#ifndef TOOLS_TESTING_REMOTE_H
#define TOOLS_TESTING_REMOTE_H

#include "app/testing/control.h"
#include "tools/command.h"

#define REMOTE_OPTION                                                                              \
    { "control", "SOCKET", "Use this program's control socket, not the kernel" }
#define DEFAULT_PATIENCE (10 * SL_SECOND)

struct remote {
    const char *path;
    int descriptor;
    sl_time patience;                  /* For the socket to appear, and for each answer. */
    char answer[SL_CONTROL_LINE_SIZE]; /* What followed the last "ok". */
};

/* From --control or SCANLIGHT_CONTROL; NULL if neither names a socket. */
const char *remote_path(const struct invocation *call);

/* Waits for a program that is still starting. Close `remote` whatever the result. */
sl_status remote_open(struct remote *remote, const char *path, sl_time patience, sl_error *error);
void remote_close(struct remote *remote);

/* SL_ERROR_STATE if the program refuses, and SL_ERROR_IO if it has gone. */
sl_status remote_ask(struct remote *remote, const char *request, sl_error *error);

/* The frame, once the program has dealt with what it was sent. */
sl_surface *remote_fetch_frame(struct remote *remote, sl_context *context, sl_error *error);

#endif
