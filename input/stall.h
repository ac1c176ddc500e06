/* Ctrl+C for a program that has stopped taking its events, which a muted console cannot give. */
#ifndef SL_INPUT_STALL_H
#define SL_INPUT_STALL_H

#include <scanlight/input.h>

/*
 * While this is on, a Ctrl+C that is still not taken after a second raises SIGINT. The layout is
 * out of reach then, so it goes by the place of the C on a US keyboard.
 */
void sl_input_interrupt_when_stalled(sl_input *input, bool on);

#endif
