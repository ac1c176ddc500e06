#include "tools/command.h"

bool kiosk_forward(int count, char **words, int *exit_status) {
    (void)count;
    (void)words;
    (void)exit_status;
    return false;
}
