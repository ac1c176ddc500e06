/*
 * How a subcommand reaches the kiosk that holds the screen. It sends one message with its standard
 * streams, its directory and its words, all as descriptors, and gets one byte back: the exit
 * status. Closing its side asks the kiosk to stop the command.
 *
 * The socket has an abstract name, so it needs no writable folder and leaves nothing behind. Such a
 * name has no permissions, so each side checks that the other is the same user.
 */
#ifndef TOOLS_COMMANDS_KIOSK_CHANNEL_H
#define TOOLS_COMMANDS_KIOSK_CHANNEL_H

#include <scanlight/core.h>

#define KIOSK_VARIABLE "SCANLIGHT_KIOSK"
#define CHANNEL_NAME_SIZE 64

/* The first three are stdin, stdout and stderr. */
enum {
    PARCEL_DIRECTORY = 3,
    PARCEL_WORDS, /* A file of words, each ending with a NUL. */
    PARCEL_SIZE
};

/* Each returns a descriptor, or -1 with errno set. */
int channel_listen(char name[CHANNEL_NAME_SIZE]);
int channel_accept(int listener);
int channel_connect(const char *name);

bool channel_send(int connection, const int parcel[PARCEL_SIZE]);
bool channel_receive(int connection, int parcel[PARCEL_SIZE]);

/* Skips those that are -1. */
void parcel_close(const int parcel[PARCEL_SIZE]);

#endif
