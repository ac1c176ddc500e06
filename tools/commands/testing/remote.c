#include "tools/commands/testing/remote.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"

enum {
    RETRY_MS = 5
};

const char *remote_path(const struct invocation *call) {
    const char *path = option_text(call, "control");
    if (!path && !option_text(call, "display") && !option_text(call, "device"))
        path = getenv("SCANLIGHT_CONTROL");
    return path && *path ? path : NULL;
}

sl_status remote_open(struct remote *remote, const char *path, sl_time patience, sl_error *error) {
    *remote = (struct remote){.path = path, .patience = patience, .descriptor = -1};
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address.sun_path)
        return sl_error_from_errno(error, ENAMETOOLONG, "cannot reach %s", path);
    memcpy(address.sun_path, path, strlen(path) + 1);
    remote->descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    sl_time deadline = sl_time_after(sl_monotonic_now(), patience);
    while (connect(remote->descriptor, (struct sockaddr *)&address, sizeof address) < 0) {
        if (errno == EACCES)
            return sl_error_set(
                error, SL_ERROR_PERMISSION,
                "cannot reach %s: permission denied; run this as the user who runs the program",
                path);
        if (errno != ENOENT && errno != ECONNREFUSED && errno != EAGAIN)
            return sl_error_from_errno(error, errno, "cannot reach %s", path);
        if (sl_monotonic_now() >= deadline)
            return sl_error_set(
                error, SL_ERROR_TIMEOUT,
                "no program listens on %s; start it with SCANLIGHT_CONTROL set to that path", path);
        poll(NULL, 0, RETRY_MS);
    }
    return SL_OK;
}

void remote_close(struct remote *remote) {
    if (remote->descriptor >= 0)
        close(remote->descriptor);
}

static sl_status fail_as_gone(const struct remote *remote, sl_error *error) {
    return sl_error_set(error, SL_ERROR_IO, "the program on %s has ended; see its own messages",
                        remote->path);
}

static sl_status receive(const struct remote *remote, char *bytes, size_t size, sl_error *error) {
    /* However little patience there is for the socket, an answer takes a moment. */
    int patience_ms = (int)SL_CLAMP(remote->patience / SL_MILLISECOND, 1000, INT_MAX);
    while (size) {
        ssize_t got = recv(remote->descriptor, bytes, size, 0);
        if (got > 0) {
            bytes += got;
            size -= (size_t)got;
        } else if (got == 0 || (errno != EAGAIN && errno != EINTR)) {
            return fail_as_gone(remote, error);
        } else if (poll(&(struct pollfd){.fd = remote->descriptor, .events = POLLIN}, 1,
                        patience_ms) == 0) {
            return sl_error_set(error, SL_ERROR_TIMEOUT,
                                "the program on %s does not answer; it is stuck outside its loop, "
                                "or needs a longer --timeout",
                                remote->path);
        }
    }
    return SL_OK;
}

sl_status remote_ask(struct remote *remote, const char *request, sl_error *error) {
    char line[SL_CONTROL_LINE_SIZE];
    int length = snprintf(line, sizeof line, "%s\n", request);
    if (length >= (int)sizeof line || strchr(request, '\n'))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the request does not fit on one line of %zu bytes; shorten it",
                            sizeof line - 1);
    if (send(remote->descriptor, line, (size_t)length, MSG_NOSIGNAL) != length)
        return fail_as_gone(remote, error);

    size_t size = 0;
    do {
        sl_status status = receive(remote, &line[size], 1, error);
        if (status)
            return status;
    } while (line[size] != '\n' && ++size < sizeof line - 1);
    line[size] = '\0';
    const char *rest = line + strcspn(line, " ");
    snprintf(remote->answer, sizeof remote->answer, "%s", *rest ? rest + 1 : rest);
    if (strncmp(line, "ok", 2) != 0)
        return sl_error_set(error, SL_ERROR_STATE, "%s: %s", remote->path, remote->answer);
    return SL_OK;
}

static int side_of_frame(const char *text, char **end) {
    long side = strtol(text, end, 10);
    return (int)SL_CLAMP(side, 0, INT_MAX);
}

sl_surface *remote_fetch_frame(struct remote *remote, sl_context *context, sl_error *error) {
    if (remote_ask(remote, "sync", error) || remote_ask(remote, "frame", error))
        return NULL;
    char *end;
    int width = side_of_frame(remote->answer, &end), height = side_of_frame(end, &end);
    sl_surface *frame =
        sl_surface_create(context, width, height, SL_FORMAT_RGB888 | SL_FORMAT_BIG_ENDIAN, error);
    for (int y = 0; frame && y < height; y++)
        if (receive(remote, (char *)sl_surface_pixels(frame) + y * sl_surface_stride(frame),
                    3 * (size_t)width, error)) {
            sl_surface_destroy(frame);
            return NULL;
        }
    return frame;
}
