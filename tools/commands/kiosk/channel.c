#include "tools/commands/kiosk/channel.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/context.h"

#define PROTOCOL 1
#define PARCEL_BYTES (PARCEL_SIZE * sizeof(int))
#define PATIENCE_MS 2000

static int give_up(int descriptor, int code) {
    if (descriptor >= 0)
        close(descriptor);
    errno = code;
    return -1;
}

static socklen_t make_address(const char *name, struct sockaddr_un *address) {
    size_t length = strnlen(name, CHANNEL_NAME_SIZE);
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    memcpy(address->sun_path + 1, name, length);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + length);
}

static int keep_if_same_user(int connection) {
    struct ucred peer;
    socklen_t size = sizeof peer;
    if (connection < 0 || getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0)
        return give_up(connection, errno);
    return peer.uid == geteuid() ? connection : give_up(connection, EACCES);
}

int channel_listen(char name[CHANNEL_NAME_SIZE]) {
    struct sockaddr_un address;
    snprintf(name, CHANNEL_NAME_SIZE, "scanlight-kiosk-%d-%llx", (int)getpid(),
             (unsigned long long)sl_monotonic_now());
    socklen_t size = make_address(name, &address);
    int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0 || bind(listener, (struct sockaddr *)&address, size) != 0 ||
        listen(listener, SOMAXCONN) != 0)
        return give_up(listener, errno);
    return listener;
}

int channel_accept(int listener) {
    return keep_if_same_user(accept4(listener, NULL, NULL, SOCK_CLOEXEC));
}

int channel_connect(const char *name) {
    struct sockaddr_un address;
    socklen_t size = make_address(name, &address);
    int connection = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    if (connection < 0 || connect(connection, (struct sockaddr *)&address, size) != 0)
        return give_up(connection, errno);
    return keep_if_same_user(connection);
}

struct envelope {
    char protocol;
    struct iovec body;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(PARCEL_BYTES)];
    struct msghdr message;
};

static void prepare(struct envelope *envelope) {
    *envelope = (struct envelope){.protocol = PROTOCOL, .body = {&envelope->protocol, 1}};
    envelope->message = (struct msghdr){.msg_iov = &envelope->body,
                                        .msg_iovlen = 1,
                                        .msg_control = envelope->control,
                                        .msg_controllen = sizeof envelope->control};
}

bool channel_send(int connection, const int parcel[PARCEL_SIZE]) {
    struct envelope envelope;
    prepare(&envelope);
    struct cmsghdr *header = CMSG_FIRSTHDR(&envelope.message);
    *header = (struct cmsghdr){
        .cmsg_len = CMSG_LEN(PARCEL_BYTES), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(header), parcel, PARCEL_BYTES);
    return sendmsg(connection, &envelope.message, MSG_NOSIGNAL) == 1;
}

bool channel_receive(int connection, int parcel[PARCEL_SIZE]) {
    struct envelope envelope;
    prepare(&envelope);
    while (poll(&(struct pollfd){connection, POLLIN, 0}, 1, PATIENCE_MS) < 0 && errno == EINTR)
        continue;
    if (recvmsg(connection, &envelope.message, MSG_CMSG_CLOEXEC | MSG_DONTWAIT) != 1)
        return false;
    const struct cmsghdr *header = CMSG_FIRSTHDR(&envelope.message);
    size_t count = header && header->cmsg_type == SCM_RIGHTS
                       ? (header->cmsg_len - CMSG_LEN(0)) / sizeof(int)
                       : 0;
    bool whole = count == PARCEL_SIZE && envelope.protocol == PROTOCOL;
    for (size_t i = 0; i < count; i++) {
        int descriptor;
        memcpy(&descriptor, CMSG_DATA(header) + i * sizeof descriptor, sizeof descriptor);
        if (whole)
            parcel[i] = descriptor;
        else
            close(descriptor);
    }
    return whole;
}

void parcel_close(const int parcel[PARCEL_SIZE]) {
    for (int i = 0; i < PARCEL_SIZE; i++)
        if (parcel[i] >= 0)
            close(parcel[i]);
}
