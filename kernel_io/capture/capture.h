/* Reading what the kernel scans out, whoever drew it. */
#ifndef SL_KERNEL_IO_CAPTURE_H
#define SL_KERNEL_IO_CAPTURE_H

#include <scanlight/display.h>

/*
 * For taking many pictures. It keeps the card open between them: whoever opens a free card is its
 * master for a moment, and a program that starts in that moment is turned away.
 */
typedef struct sl_capture {
    sl_context *context;
    const char *display;
    int card;           /* -1 while none is open. */
    bool card_was_free; /* No program held it when we opened it. */
    uint32_t connector;
} sl_capture;

/* `display` is as for sl_screen_capture(), and must outlive the capture. */
void sl_capture_init(sl_capture *capture, sl_context *context, const char *display);
void sl_capture_finish(sl_capture *capture);

/* A new XRGB8888 picture. SL_ERROR_STATE means that the screen shows nothing just now. */
sl_surface *sl_capture_take(sl_capture *capture, sl_error *error);

/* The size of that picture, which needs no privilege. */
sl_status sl_capture_size(sl_context *context, const char *display, sl_mode *size, sl_error *error);

#endif
