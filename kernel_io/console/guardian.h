/*
 * Whoever receives a VT's switch signals, and passes them on as bytes through a socket: a process
 * that also restores the VT when the program dies or, if that is turned off, a signal handler.
 */
#ifndef SL_KERNEL_IO_CONSOLE_GUARDIAN_H
#define SL_KERNEL_IO_CONSOLE_GUARDIAN_H

#include <sys/types.h>

#include "kernel_io/console/vt.h"

enum {
    SL_VT_WANTED = 'w', /* Another VT was asked for, and the kernel waits for our answer. */
    SL_VT_RETURNED = 'r',
};

typedef struct sl_guardian {
    int socket;
    pid_t process; /* 0 for the handler. */
} sl_guardian;

/* These claim the VT's switches. They return 0 or an errno. */
int sl_guardian_start(sl_guardian *guardian, const sl_vt *vt);
int sl_switch_handler_start(sl_guardian *guardian, const sl_vt *vt);

/* Ends the process. True if it restored the VT. */
bool sl_guardian_stop(sl_guardian *guardian);

/* Removes the handler. The VT must no longer send its signals. */
void sl_switch_handler_stop(sl_guardian *guardian);

#endif
