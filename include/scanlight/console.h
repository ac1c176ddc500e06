/** @file
 * The virtual terminal (VT) behind a display.
 *
 * Opening a display stops the active VT from drawing text and follows switches away and back. A
 * small guardian process restores the VT however the program ends, SIGKILL included; it needs no
 * signal handler, and wait() does not see it. The loop of app.h makes the calls below by itself.
 * Use them on the display's thread. On a display with no console they do nothing.
 */
#ifndef SCANLIGHT_CONSOLE_H
#define SCANLIGHT_CONSOLE_H

#include <scanlight/display.h>

SL_BEGIN_DECLS

/** How much of the console a display controls. */
typedef enum sl_console_access {
    SL_CONSOLE_NONE,   /**< There is no VT, or the display is not on one. */
    SL_CONSOLE_DENIED, /**< There is one that we may not control: grab the keyboards instead. */
    SL_CONSOLE_OWNED,  /**< We control it. */
    SL_CONSOLE_SEAT, /**< A seat manager does. It mutes the VT, and revokes devices on a switch. */
} sl_console_access;

/** The highest number of a VT. */
#define SL_MAX_CONSOLE 63

/** How much of the console the display controls. */
SL_API sl_console_access sl_display_console_access(const sl_display *display);

/** The display's own descriptor of its VT, for reading the keymap; -1 unless it is owned. */
SL_API int sl_display_console_descriptor(const sl_display *display);

/**
 * Keeps typed keys from the VT, or lets them through again. Ctrl+C and Ctrl+Alt+Fn are muted too,
 * so mute only while you read a keyboard yourself. False if keys still reach the VT.
 */
SL_API bool sl_display_mute_console(sl_display *display, bool muted);

/** Refuses or allows switches away from the display's VT, `chvt` included, if it is owned. */
SL_API void sl_display_lock_console(sl_display *display, bool locked);

/** Asks for VT `number`, from 1, as Ctrl+Alt+Fn does. SL_EVENT_DISPLAY_HIDDEN follows. */
SL_API sl_status sl_display_switch_console(sl_display *display, int number, sl_error *error);

/**
 * Mends VT `number`, or the active one for 0, whatever left it broken: text mode, a working
 * keyboard, free switching, a lit screen, and a terminal that echoes lines.
 */
SL_API sl_status sl_console_reset(sl_context *context, int number, sl_error *error);

SL_END_DECLS

#endif
