/* The socket and its clients. */
#include "app/testing/control.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "app/loop/app.h"
#include "base/error.h"

/* In one round, so that a client that floods us gets no more than its share. */
enum {
    REQUESTS_PER_ROUND = 64
};

struct sl_control {
    int listener;
    struct sockaddr_un address;
    struct stat node; /* As we made it: a later program may have put its own in its place. */
    uint64_t activity;
    sl_control_client clients[SL_CONTROL_MAX_CLIENTS];
};

static int new_socket(void) {
    return socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

/* Removes a socket that a killed program left behind, and nothing else. */
static sl_status clear_path(const struct sockaddr_un *address, sl_error *error) {
    const char *path = address->sun_path;
    struct stat node;
    if (lstat(path, &node) < 0)
        return SL_OK;
    if (!S_ISSOCK(node.st_mode))
        return sl_error_set(error, SL_ERROR_IN_USE,
                            "cannot listen on %s: a file is there; choose another path", path);
    int probe = new_socket();
    bool stale = connect(probe, (const struct sockaddr *)address, sizeof *address) < 0 &&
                 errno == ECONNREFUSED;
    if (probe >= 0)
        close(probe);
    if (!stale)
        return sl_error_set(
            error, SL_ERROR_IN_USE,
            "cannot listen on %s: another program does; end it or choose another path", path);
    unlink(path);
    return SL_OK;
}

sl_status sl_control_open(sl_app *app, const char *path, sl_error *error) {
    struct sl_control *control = app->control = SL_NEW(app->context, struct sl_control);
    if (!control)
        return sl_error_no_memory(error);
    control->listener = -1;
    for (int i = 0; i < SL_CONTROL_MAX_CLIENTS; i++)
        control->clients[i].descriptor = -1;
    control->address.sun_family = AF_UNIX;
    if (strlen(path) >= sizeof control->address.sun_path)
        return sl_error_set(
            error, SL_ERROR_LIMIT,
            "cannot listen on %s: the path is too long for a socket; use at most %zu bytes", path,
            sizeof control->address.sun_path - 1);
    memcpy(control->address.sun_path, path, strlen(path) + 1);
    sl_status status = clear_path(&control->address, error);
    if (status)
        return status;

    /* Linux gives the node the socket's mode, so it is private from its first moment. */
    control->listener = new_socket();
    if (control->listener < 0 || fchmod(control->listener, 0600) < 0 ||
        bind(control->listener, (struct sockaddr *)&control->address, sizeof control->address) <
            0 ||
        lstat(path, &control->node) < 0 || listen(control->listener, SOMAXCONN) < 0)
        return sl_error_from_errno(error, errno, "cannot listen on %s", path);

    const char *paused = secure_getenv("SCANLIGHT_PAUSED");
    if (paused && *paused && strcmp(paused, "0") != 0)
        app->turns_allowed = 0;
    return sl_app_listen(app, control->listener, error);
}

/* A client with no interest leaves the set, where its hang-up would keep the loop awake. */
static void set_interest(sl_app *app, sl_control_client *client, unsigned events) {
    struct epoll_event interest = {.events = events, .data.fd = client->descriptor};
    int change = !events ? EPOLL_CTL_DEL : client->interest ? EPOLL_CTL_MOD : EPOLL_CTL_ADD;
    if (events != client->interest &&
        epoll_ctl(app->epoll, change, client->descriptor, &interest) == 0)
        client->interest = events;
}

static void drop_client(sl_app *app, sl_control_client *client) {
    if (client->descriptor < 0)
        return;
    set_interest(app, client, 0);
    close(client->descriptor);
    sl_context_free(app->context, client->reply);
    *client = (sl_control_client){.descriptor = -1};
}

/* False if the client is gone. */
static bool send_reply(sl_app *app, sl_control_client *client) {
    if (!client->reply)
        return true;
    ssize_t sent = send(client->descriptor, client->reply + client->reply_sent,
                        client->reply_size - client->reply_sent, MSG_NOSIGNAL);
    if (sent < 0 && (errno == EAGAIN || errno == EINTR))
        return true;
    client->reply_sent += sent > 0 ? (size_t)sent : 0;
    if (sent < 0 || client->reply_sent == client->reply_size) {
        sl_context_free(app->context, client->reply);
        client->reply = NULL;
    }
    return sent >= 0 || errno == EPIPE;
}

void sl_control_close(sl_app *app) {
    struct sl_control *control = app->control;
    if (!control)
        return;
    for (int i = 0; i < SL_CONTROL_MAX_CLIENTS; i++) {
        /* The program has dealt with all that it ever will: often the event just sent ended it. */
        sl_control_client *client = &control->clients[i];
        if (client->wait == SL_CONTROL_AWAITS_SETTLING)
            sl_control_end_wait(app, client);
        send_reply(app, client);
        drop_client(app, client);
    }
    struct stat node;
    if (control->node.st_mode && lstat(control->address.sun_path, &node) == 0 &&
        node.st_ino == control->node.st_ino && node.st_dev == control->node.st_dev)
        unlink(control->address.sun_path);
    if (control->listener >= 0)
        close(control->listener);
    sl_context_free(app->context, control);
    app->control = NULL;
}

static bool is_our_user(int descriptor) {
    struct ucred peer;
    socklen_t size = sizeof peer;
    return getsockopt(descriptor, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == geteuid() || peer.uid == 0);
}

/* With every place taken, the client that has been quiet longest gives way. */
static void accept_client(sl_app *app) {
    struct sl_control *control = app->control;
    int descriptor = accept4(control->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (descriptor < 0)
        return;
    if (!is_our_user(descriptor)) {
        close(descriptor);
        return;
    }
    sl_control_client *place = control->clients;
    for (int i = 1; i < SL_CONTROL_MAX_CLIENTS; i++)
        if (control->clients[i].last_active < place->last_active)
            place = &control->clients[i];
    drop_client(app, place);
    place->descriptor = descriptor;
    place->last_active = ++control->activity;
}

static bool has_request(const sl_control_client *client) {
    return memchr(client->request, '\n', client->request_size);
}

static bool is_free_to_ask(const sl_control_client *client) {
    return !client->reply && client->wait == SL_CONTROL_READY;
}

/* False if it has filled the buffer with no end of line. */
static bool receive(sl_control_client *client) {
    size_t room = sizeof client->request - client->request_size;
    if (has_request(client) || client->hung_up)
        return true;
    ssize_t size =
        room ? recv(client->descriptor, client->request + client->request_size, room, 0) : 0;
    if (size > 0)
        client->request_size += (size_t)size;
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
        client->hung_up = true;
    return room > 0;
}

static bool run_next_request(sl_app *app, sl_control_client *client) {
    char *end = memchr(client->request, '\n', client->request_size);
    size_t used = (size_t)(end + 1 - client->request);
    *end = '\0';
    if (end > client->request && end[-1] == '\r')
        end[-1] = '\0';
    client->last_active = ++app->control->activity;
    bool answered = sl_control_run_request(app, client, client->request);
    client->request_size -= used;
    memmove(client->request, client->request + used, client->request_size);
    return answered;
}

/* False when the client is finished with. */
static bool serve_client(sl_app *app, sl_control_client *client) {
    if (sl_control_wait_is_over(app, client) && !sl_control_end_wait(app, client))
        return false;
    if (!send_reply(app, client))
        return false;
    for (int i = 0; i < REQUESTS_PER_ROUND && is_free_to_ask(client); i++) {
        if (!receive(client))
            return false;
        if (!has_request(client))
            return !client->hung_up;
        bool is_costly = strncmp(client->request, "frame", 5) == 0;
        if (!run_next_request(app, client) || !send_reply(app, client))
            return false;
        if (is_costly)
            break;
    }
    return true;
}

void sl_control_serve(sl_app *app) {
    accept_client(app);
    for (int i = 0; i < SL_CONTROL_MAX_CLIENTS; i++) {
        sl_control_client *client = &app->control->clients[i];
        if (client->descriptor < 0)
            continue;
        if (serve_client(app, client))
            set_interest(app, client,
                         client->reply            ? EPOLLOUT
                         : is_free_to_ask(client) ? EPOLLIN
                                                  : 0);
        else
            drop_client(app, client);
    }
}

bool sl_control_has_work(const sl_app *app) {
    for (int i = 0; i < SL_CONTROL_MAX_CLIENTS; i++) {
        const sl_control_client *client = &app->control->clients[i];
        if (sl_control_wait_is_over(app, client) || (is_free_to_ask(client) && has_request(client)))
            return true;
    }
    return false;
}
