#include "cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "game/mode.h"
#include "store/file.h"
#include "store/library.h"
#include "store/pack_file.h"
#include "term/encoding.h"
#include <stdlib.h>

enum { MOST_COMMANDS = 64, TERM_COLUMNS = 24, LINE_COLUMNS = 79 };

static void convert_to_locale(Buffer *text) {
    Encoding encoding = encoding_is_needless(buffer_text(text)) ? (Encoding){0} : encoding_open();
    if (encoding.kind == ENCODING_LEGACY) {
        Buffer converted = {0};
        encoding_write(&encoding, text->data, text->length, &converted);
        buffer_free(text);
        *text = converted;
    }
    encoding_close(&encoding);
}

static void print_message(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static void print_message(const char *format, va_list arguments) {
    Buffer text = {0};
    Buffer safe = {0};
    buffer_vprintf(&text, format, arguments);
    buffer_append_safe(&safe, buffer_text(&text));
    convert_to_locale(&safe);
    fflush(stdout);
    fprintf(stderr, "tempolane: %s\n", buffer_text(&safe));
    buffer_free(&text);
    buffer_free(&safe);
}

void cli_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
}

Status cli_fail(const Error *error) {
    cli_warn("%s", error->message);
    return STATUS_FAILED;
}

Status cli_usage(const Invocation *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    const char *name = call->command->name;
    fprintf(stderr, "See 'tempolane %s%s--help'.\n", name, name[0] == '\0' ? "" : " ");
    return STATUS_USAGE;
}

Status cli_print_data(Buffer *data) {
    const bool written =
        fwrite(buffer_text(data), 1, data->length, stdout) == data->length && fflush(stdout) == 0;
    const int cause = errno;
    buffer_free(data);
    if (!written) {
        cli_warn("cannot write the output: %s", strerror(cause));
    }
    return written ? STATUS_DONE : STATUS_FAILED;
}

/* Every document that the program writes is an object or an array laid out over several lines. */
static bool is_json(const Buffer *text) {
    return strncmp(buffer_text(text), "{\n", 2) == 0 || strncmp(buffer_text(text), "[\n", 2) == 0;
}

Status cli_print(Buffer *text) {
    if (!is_json(text)) {
        convert_to_locale(text);
    }
    return cli_print_data(text);
}

static Status find_command(Invocation *call, const char *word) {
    const char *names[MOST_COMMANDS];
    int32_t count = 0;
    for (; count < MOST_COMMANDS && CLI_COMMANDS[count] != NULL; count++) {
        names[count] = CLI_COMMANDS[count]->name;
        if (strcmp(word, names[count]) == 0) {
            call->command = CLI_COMMANDS[count];
            return STATUS_DONE;
        }
    }
    char typed[TEXT_EXCERPT_BYTES];
    char hint[64];
    return cli_usage(call, "there is no command \"%s\"%s", text_excerpt(typed, word),
                     text_suggest(hint, sizeof hint, word, names, count));
}

/* Writes a term and its meaning, which wraps in a column of its own. */
static void write_entry(Buffer *out, const char *term, const char *meaning) {
    buffer_printf(out, "  %-*s", TERM_COLUMNS - 3, term);
    size_t column = TERM_COLUMNS - 1;
    if (strlen(term) > TERM_COLUMNS - 4) {
        column = LINE_COLUMNS;
    }
    while (*meaning != '\0') {
        const size_t length = strcspn(meaning, " ");
        if (column + 1 + length > LINE_COLUMNS) {
            buffer_printf(out, "\n%*s", TERM_COLUMNS - 1, "");
            column = TERM_COLUMNS - 1;
        }
        buffer_printf(out, " %.*s", (int)length, meaning);
        column += 1 + length;
        meaning += length + strspn(meaning + length, " ");
    }
    buffer_append(out, "\n");
}

static void write_pair(Buffer *out, const char *prefix, const char *name, const char *value,
                       const char *meaning) {
    char term[128];
    snprintf(term, sizeof term, "%s%s%s%s", prefix, name, value == NULL ? "" : " ",
             value == NULL ? "" : value);
    write_entry(out, term, meaning);
}

/* In a text of help, "{modes}" stands for "a, b or c", and "{mode list}" for "a, b, c". */
static void append_with_modes(Buffer *out, const char *text) {
    static const char CHOICE[] = "{modes}";
    static const char LIST[] = "{mode list}";
    while (*text != '\0') {
        if (strncmp(text, CHOICE, strlen(CHOICE)) == 0) {
            buffer_append(out, mode_list(", ", " or ").text);
            text += strlen(CHOICE);
        } else if (strncmp(text, LIST, strlen(LIST)) == 0) {
            buffer_append(out, mode_list(", ", ", ").text);
            text += strlen(LIST);
        } else {
            buffer_printf(out, "%c", *text++);
        }
    }
}

static void write_option(Buffer *out, const Option *option) {
    Buffer help = {0};
    append_with_modes(&help, option->help);
    write_pair(out, "--", option->name, option->value, buffer_text(&help));
    buffer_free(&help);
}

/* The help of MENU_COMMAND lists every command. */
static void write_help(const CliCommand *command, Buffer *out) {
    const bool is_top = command == &MENU_COMMAND;
    buffer_printf(out, "Usage: tempolane %s%s%s [OPTION...]\n%s.\n",
                  is_top ? "[COMMAND]" : command->name, command->arguments == NULL ? "" : " ",
                  command->arguments == NULL ? "" : command->arguments, command->summary);
    if (is_top) {
        buffer_append(out, "\nCommands:\n");
        for (const CliCommand *const *each = CLI_COMMANDS; *each != NULL; each++) {
            write_entry(out, (*each)->name, (*each)->summary);
        }
    }
    if (command->details != NULL) {
        const size_t length = strlen(command->details);
        buffer_append(out, "\n");
        append_with_modes(out, command->details);
        buffer_append(out, length > 0 && command->details[length - 1] == '\n' ? "" : "\n");
    }
    buffer_append(out, "\nOptions:\n");
    for (const Option *own = command->options; own != NULL && own->name != NULL; own++) {
        write_option(out, own);
    }
    for (const CommonOption *common = COMMON_OPTIONS; common->option.name != NULL; common++) {
        if (common->uses == 0 || (command->uses & common->uses) != 0) {
            write_option(out, &common->option);
        }
    }
}

static Status print_help(const CliCommand *command) {
    Buffer text = {0};
    write_help(command, &text);
    return cli_print(&text);
}

static int32_t count_pack_levels(const Invocation *call, int32_t argument) {
    const char *name = call->arguments[argument];
    LibraryEntry entry;
    if (argument < call->command->kept_arguments || strcmp(name, NEXT_LEVEL_NAME) == 0 ||
        !library_resolve(&call->paths, name, &entry, NULL)) {
        return 0;
    }
    return pack_file_count(entry.path);
}

static Status run_with_packs_expanded(const Invocation *call) {
    Invocation expanded = *call;
    char **names = NULL;
    size_t capacity = 0;
    size_t count = 0;
    for (int32_t i = 0; i < call->argument_count; i++) {
        const int32_t levels = count_pack_levels(call, i);
        names = memory_reserve(names, &capacity, count + 1 + (size_t)levels, sizeof *names);
        if (levels == 0) {
            names[count++] = memory_copy_text(call->arguments[i]);
        }
        for (int32_t number = 1; number <= levels; number++) {
            Buffer name = {0};
            buffer_printf(&name, "%s#%d", call->arguments[i], (int)number);
            names[count++] = buffer_take(&name);
            expanded.has_pack = true;
        }
    }
    expanded.arguments = memory_copy(names, count, sizeof *names);
    expanded.argument_count = (int32_t)count;
    const Status status = call->command->run(&expanded);
    for (size_t i = 0; i < count; i++) {
        free(names[i]);
    }
    free(names);
    free(expanded.arguments);
    return status;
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
    if (status != STATUS_DONE) {
        return status;
    }
    return command->expands_packs ? run_with_packs_expanded(call) : command->run(call);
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
        options_convert_from_locale(&call);
        file_survive_size_limit();
        status = run(&call, program);
    }
    Error warning;
    if (file_take_warning(&warning)) {
        cli_warn("%s", warning.message);
    }
    options_free(&call);
    return status;
}
