#include "cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/help.h"
#include "cli/options.h"

const CliCommand *const CLI_COMMANDS[] = {
    &PLAY_COMMAND,     &DEMO_COMMAND,   &EDIT_COMMAND,   &INSPECT_COMMAND,
    &SIMULATE_COMMAND, &EVOLVE_COMMAND, &CHECK_COMMAND,  &REPLAY_COMMAND,
    &KEYS_COMMAND,     &LEVELS_COMMAND, &SCORES_COMMAND, &PROFILE_COMMAND,
    &HOST_COMMAND,     &ADMIN_COMMAND,  &STUDY_COMMAND,  NULL,
};

enum { COMMAND_COUNT = COUNT_OF(CLI_COMMANDS) - 1 };

static void complain(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static void complain(const char *format, va_list arguments) {
    Buffer text = {0};
    Buffer safe = {0};
    buffer_vprintf(&text, format, arguments);
    buffer_append_safe(&safe, buffer_text(&text));
    fflush(stdout);
    fprintf(stderr, "tempolane: %s\n", buffer_text(&safe));
    buffer_free(&text);
    buffer_free(&safe);
}

void cli_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
}

Status cli_fail(const Error *error) {
    cli_warn("%s", error->message);
    return STATUS_FAILED;
}

Status cli_usage(const Invocation *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    const char *name = call->command->name;
    fprintf(stderr, "See 'tempolane %s%s--help'.\n", name, name[0] == '\0' ? "" : " ");
    return STATUS_USAGE;
}

Status cli_print(Buffer *text) {
    const bool written =
        fwrite(buffer_text(text), 1, text->length, stdout) == text->length && fflush(stdout) == 0;
    const int cause = errno;
    buffer_free(text);
    if (!written) {
        cli_warn("cannot write the output: %s", strerror(cause));
    }
    return written ? STATUS_DONE : STATUS_FAILED;
}

static Status find_command(Invocation *call, const char *word) {
    const char *names[COMMAND_COUNT];
    for (int32_t i = 0; i < COMMAND_COUNT; i++) {
        names[i] = CLI_COMMANDS[i]->name;
        if (strcmp(word, names[i]) == 0) {
            call->command = CLI_COMMANDS[i];
            return STATUS_DONE;
        }
    }
    char typed[TEXT_EXCERPT_BYTES];
    char hint[64];
    return cli_usage(call, "there is no command \"%s\"%s", text_excerpt(typed, word),
                     text_suggest(hint, sizeof hint, word, names, COMMAND_COUNT));
}

static Status print_help(const CliCommand *command) {
    Buffer text = {0};
    help_write(command, &text);
    return cli_print(&text);
}

static Status run(Invocation *call, const char *program) {
    const CliCommand *command = call->command;
    if (option_given(call, "help")) {
        return print_help(command);
    }
    if (call->argument_count < command->least_arguments) {
        return cli_usage(call, "%s needs %s", command->name, command->arguments);
    }
    if (call->argument_count > command->most_arguments) {
        char typed[TEXT_EXCERPT_BYTES];
        return cli_usage(call, "\"%s\" is one argument too many",
                         text_excerpt(typed, call->arguments[command->most_arguments]));
    }
    const Status status = options_read_common(call, program);
    return status == STATUS_DONE ? command->run(call) : status;
}

Status cli_main(int32_t count, char *const *words) {
    if (count < 1) {
        return STATUS_USAGE;
    }
    const char *program = *words++;
    count--;
    Invocation call = {.command = &MENU_COMMAND};
    int32_t name_at = options_first_own_word(count, words);
    Status status = STATUS_DONE;
    if (name_at == count || words[name_at][0] == '-') {
        name_at = -1;
    } else if (strcmp(words[name_at], "help") == 0) {
        status = name_at + 1 < count ? find_command(&call, words[name_at + 1]) : STATUS_DONE;
        return status == STATUS_DONE ? print_help(call.command) : status;
    } else {
        status = find_command(&call, words[name_at]);
    }
    if (status == STATUS_DONE) {
        status = options_parse(&call, count, words, name_at);
    }
    if (status == STATUS_DONE) {
        status = run(&call, program);
    }
    options_free(&call);
    return status;
}
