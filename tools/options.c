#include "tools/options.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"

static const struct command_option help_option[] = {{"help", NULL, "Print this help"}, {0}};

static const struct command_option *find_in(const struct command_option *options, const char *name,
                                            size_t length) {
    for (; options && options->name; options++)
        if (strlen(options->name) == length && strncmp(options->name, name, length) == 0)
            return options;
    return NULL;
}

static const struct command_option *find_option(const struct command *command, const char *name,
                                                size_t length) {
    const struct command_option *found = find_in(command->options, name, length);
    if (!found && command->uses_screen)
        found = find_in(screen_options, name, length);
    return found ? found : find_in(help_option, name, length);
}

bool command_owns_option(const struct command *command, const char *name) {
    return find_in(command->options, name, strlen(name));
}

/* "-" is standard input and "-5" a number. */
static bool is_option(const char *word) {
    return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1]) && word[1] != '.';
}

/* Takes the option at `words[*at]`, and its value, which may be the next word. */
static sl_status take_option(struct invocation *call, int count, char **words, int *at,
                             sl_error *error) {
    const char *word = strcmp(words[*at], "-h") == 0 ? "--help" : words[*at];
    const char *name = word + 2, *equals = strchr(word, '=');
    const struct command_option *option =
        word[1] == '-' ? find_option(call->command, name, strcspn(name, "=")) : NULL;
    if (!option)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "unknown option \"%s\"; see \"scanlight %s --help\", or put -- before "
                            "an argument that starts with a dash",
                            word, call->command->name);
    if (!option->value && equals)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "--%s takes no value; give it alone",
                            option->name);
    if (option->value && !equals && *at + 1 == count)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "--%s needs a value; write --%s %s",
                            option->name, option->name, option->value);

    const char *value = !option->value ? "" : equals ? equals + 1 : words[++*at];
    call->options[call->option_count++] = (struct given_option){option->name, value};
    return SL_OK;
}

sl_status options_parse(struct invocation *call, int count, char **words, sl_error *error) {
    call->arguments = SL_NEW_ARRAY(call->context, char *, count + 1);
    call->options = SL_NEW_ARRAY(call->context, struct given_option, count);
    if (!call->arguments || !call->options)
        return sl_error_no_memory(error);

    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || !is_option(words[at]))
            call->arguments[call->argument_count++] = words[at];
        else if (strcmp(words[at], "--") == 0)
            options_ended = true;
        else if (take_option(call, count, words, &at, error))
            return SL_ERROR_ARGUMENT;
    }

    const struct command *command = call->command;
    bool too_few = call->argument_count < command->least_arguments;
    bool too_many = command->most_arguments >= 0 && call->argument_count > command->most_arguments;
    if ((too_few || too_many) && !option_text(call, "help"))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "too %s arguments; usage: scanlight %s %s",
                            too_few ? "few" : "many", command->name,
                            command->usage ? command->usage : "");
    return SL_OK;
}

void options_finish(struct invocation *call) {
    sl_context_free(call->context, call->arguments);
    sl_context_free(call->context, call->options);
}

/* `hiding` are options that take the place of any with the same name. */
static void print_options(const char *heading, const struct command_option *options,
                          const struct command_option *hiding) {
    if (options && options->name)
        printf("\n%s:\n", heading);
    for (; options && options->name; options++) {
        char form[64];
        snprintf(form, sizeof form, "--%s %s", options->name, options->value ? options->value : "");
        if (!find_in(hiding, options->name, strlen(options->name)))
            printf("  %-24s %s\n", form, options->help);
    }
}

void print_command_help(const struct command *command) {
    printf("usage: scanlight %s [OPTION...] %s\n\n%s\n", command->name,
           command->usage ? command->usage : "", command->summary);
    print_options("Options", command->options, NULL);
    if (command->uses_screen)
        print_options("Screen options", screen_options, command->options);
}

const char *option_text_at(const struct invocation *call, const char *name, int index) {
    for (int i = 0; i < call->option_count; i++)
        if (strcmp(call->options[i].name, name) == 0 && index-- == 0)
            return call->options[i].value;
    return NULL;
}

const char *option_text(const struct invocation *call, const char *name) {
    for (int i = call->option_count - 1; i >= 0; i--)
        if (strcmp(call->options[i].name, name) == 0)
            return call->options[i].value;
    return NULL;
}

static bool read_number(const char *text, double low, double high, double *value) {
    const char *end;
    *value = sl_number_parse(text, &end);
    return end != text && !*end && *value >= low && *value <= high;
}

sl_status parse_real(const char *text, const char *what, double low, double high, double *value,
                     sl_error *error) {
    double number;
    if (!read_number(text, low, high, &number))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%s is \"%s\"; use a number from %g to %g",
                            what, text, low, high);
    *value = number;
    return SL_OK;
}

sl_status parse_int(const char *text, const char *what, int low, int high, int *value,
                    sl_error *error) {
    double number;
    if (!read_number(text, low, high, &number) || number != floor(number))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%s is \"%s\"; use a whole number from %d to %d", what, text, low,
                            high);
    *value = (int)number;
    return SL_OK;
}

struct flag {
    char text[48];
};

static struct flag flag_of(const char *name) {
    struct flag flag;
    snprintf(flag.text, sizeof flag.text, "--%s", name);
    return flag;
}

sl_status option_int(const struct invocation *call, const char *name, int low, int high, int *value,
                     sl_error *error) {
    const char *text = option_text(call, name);
    return text ? parse_int(text, flag_of(name).text, low, high, value, error) : SL_OK;
}

sl_status option_real(const struct invocation *call, const char *name, double low, double high,
                      double *value, sl_error *error) {
    const char *text = option_text(call, name);
    return text ? parse_real(text, flag_of(name).text, low, high, value, error) : SL_OK;
}

sl_status option_seconds(const struct invocation *call, const char *name, sl_time *value,
                         sl_error *error) {
    double seconds = -1;
    sl_status status = option_real(call, name, 0, 1e9, &seconds, error);
    if (seconds >= 0)
        *value = llround(seconds * SL_SECOND);
    return status;
}

sl_status option_choice(const struct invocation *call, const char *name, const char *const *choices,
                        int *value, sl_error *error) {
    const char *text = option_text(call, name);
    if (!text)
        return SL_OK;
    char list[400] = "";
    for (int i = 0; choices[i]; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *value = i;
            return SL_OK;
        }
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s",
                 i == 0           ? ""
                 : choices[i + 1] ? ", "
                                  : " or ",
                 choices[i]);
    }
    return sl_error_set(error, SL_ERROR_ARGUMENT, "--%s is \"%s\"; use %s", name, text, list);
}
