#include "tools/command.h"

int main(int count, char **words) {
    return command_run_line(count - 1, words + 1, NULL);
}
