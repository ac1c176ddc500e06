/* One virtual terminal, through a descriptor of our own: the shell's is never touched. */
#ifndef SL_KERNEL_IO_CONSOLE_VT_H
#define SL_KERNEL_IO_CONSOLE_VT_H

#include <scanlight/context.h>

typedef struct sl_vt {
    int number;
    int descriptor;
    int keyboard_mode; /* The one to go back to. */
    char path[16];
} sl_vt;

/* The VT that is the process's controlling terminal, or 0. */
int sl_vt_controlling(sl_context *context);

/* The VT on screen, or 0 if the kernel has none. */
int sl_vt_active(sl_context *context);

/* Opens a VT that we may control. Returns 0 or an errno; EPERM if we may only look. */
int sl_vt_open(sl_context *context, sl_vt *vt, int number);
void sl_vt_close(sl_context *context, sl_vt *vt);

/* An ioctl that outlasts interruptions and hang-ups. Returns 0 or an errno. Async-signal-safe. */
int sl_vt_request(const sl_vt *vt, unsigned long request, uintptr_t argument);

/* Whether this VT is on screen. */
bool sl_vt_is_active(const sl_vt *vt);

/* Has switches wait for an answer, and send these signals to the caller. Async-signal-safe. */
int sl_vt_claim_switches(const sl_vt *vt, int leave_signal, int return_signal);

/* Whether a program that does not use this library draws on it and has claimed its switches. */
bool sl_vt_has_other_owner(const sl_vt *vt);

/* Text, keyboard and free switching, with nothing typed. Returns 0 or an errno. Signal-safe. */
int sl_vt_restore(const sl_vt *vt);

#endif
