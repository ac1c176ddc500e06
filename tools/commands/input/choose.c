#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "base/text_file.h"
#include "tools/commands/input/prompt.h"

#define LARGEST_LIST (64 << 20)

struct list {
    SL_ARRAY(char) bytes;
    char *text;
    SL_ARRAY(const char *) items;
};

/* --timeout covers a producer that hangs, too. */
static sl_status read_stdin(struct invocation *call, struct list *list, sl_error *error) {
    sl_time timeout = SL_FOREVER;
    option_seconds(call, "timeout", &timeout, NULL);
    sl_time deadline = sl_time_after(sl_monotonic_now(), timeout);
    while (list->bytes.count <= LARGEST_LIST) {
        sl_time wait = (deadline - sl_monotonic_now()) / SL_MILLISECOND;
        int ready =
            poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, (int)SL_CLAMP(wait, 0, INT_MAX));
        if (ready == 0 && wait < INT_MAX)
            return sl_error_set(error, SL_ERROR_TIMEOUT, "timed out reading the items from stdin");
        if (ready <= 0)
            continue;
        if (!SL_ARRAY_RESERVE(call->context, &list->bytes, list->bytes.count + 4096))
            return sl_error_no_memory(error);
        ssize_t got = read(STDIN_FILENO, list->bytes.items + list->bytes.count,
                           list->bytes.capacity - list->bytes.count);
        if (got == 0)
            return SL_OK;
        if (got < 0 && errno != EINTR && errno != EAGAIN)
            return sl_error_from_errno(error, errno, "cannot read the items from stdin");
        list->bytes.count += (size_t)SL_MAX(got, 0);
    }
    return sl_error_set(error, SL_ERROR_LIMIT, "the items on stdin pass %d MiB; give fewer",
                        LARGEST_LIST >> 20);
}

static sl_status gather_items(struct invocation *call, struct list *list, sl_error *error) {
    for (int i = 0; i < call->argument_count; i++)
        if (!SL_ARRAY_PUSH(call->context, &list->items, call->arguments[i]))
            return sl_error_no_memory(error);
    if (call->argument_count > 0)
        return SL_OK;
    sl_status status = read_stdin(call, list, error);
    if (status)
        return status;
    size_t size = list->bytes.count;
    list->text = sl_text_normalize(call->context, list->bytes.items, &size);
    if (!list->text)
        return sl_error_no_memory(error);
    if (strlen(list->text) != size)
        return sl_error_set(error, SL_ERROR_DATA, "stdin holds a NUL byte; give one item a line");
    for (char *rest = list->text, *line; (line = strsep(&rest, "\n"));)
        if (*line && !SL_ARRAY_PUSH(call->context, &list->items, line))
            return sl_error_no_memory(error);
    if (list->items.count == 0 || list->items.count > SL_MAX_CHOICE_ITEMS)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there are %zu items to choose from; give 1 to %d, as arguments or as "
                            "lines on stdin",
                            list->items.count, SL_MAX_CHOICE_ITEMS);
    return SL_OK;
}

static sl_status show_menu(struct invocation *call, const char *const *items, size_t count,
                           sl_error *error) {
    sl_logical_options options = SL_LOGICAL_OPTIONS(.title = option_text(call, "title"));
    const char *preferred = option_text(call, "default");
    size_t start = 0;
    while (preferred && start < count && strcmp(items[start], preferred) != 0)
        start++;
    if (start == count)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "--default \"%s\" is not among the items; give one of them", preferred);
    if (option_int(call, "columns", 1, 64, &options.columns, error))
        return SL_ERROR_ARGUMENT;
    sl_app *app = prompt_open(call, &options, error);
    sl_logical *menu = app ? sl_logical_create_choice(app, items, count, &options, error) : NULL;
    if (menu)
        sl_logical_set_index(menu, (int)start);
    sl_answer answer = {0};
    sl_status status = prompt_request(menu, &answer, error);
    if (status == SL_OK && option_text(call, "number"))
        printf("%d\n", answer.index + 1);
    else if (status == SL_OK)
        puts(items[answer.index]);
    prompt_close(menu, &options);
    return status;
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct list list = {0};
    sl_status status = gather_items(call, &list, error);
    if (status == SL_OK)
        status = show_menu(call, list.items.items, list.items.count, error);
    SL_ARRAY_FINISH(call->context, &list.bytes);
    SL_ARRAY_FINISH(call->context, &list.items);
    sl_context_free(call->context, list.text);
    return status;
}

const struct command command_choose = {
    .name = "choose",
    .usage = "[ITEM...]",
    .summary = "Print the item chosen from a menu; with no ITEM, read them from stdin",
    .options =
        (const struct command_option[]){
            {"title", "TEXT", "A line above the items"},
            {"default", "ITEM", "Start with this item highlighted"},
            {"columns", "N", "Lay the items out in a grid"},
            {"number", NULL, "Print the item's number, from 1"},
            PROMPT_OPTIONS,
            {0},
        },
    .most_arguments = -1,
    .uses_screen = true,
    .run = run,
};
