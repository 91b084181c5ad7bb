#include "cli/help.h"

#include <stdio.h>
#include <string.h>

#include "cli/options.h"

enum { TERM_COLUMNS = 24, LINE_COLUMNS = 79 };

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

static void write_option(Buffer *out, const Option *option) {
    write_pair(out, "--", option->name, option->value, option->help);
}

void help_write(const CliCommand *command, Buffer *out) {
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
        buffer_printf(out, "\n%s%s", command->details,
                      length > 0 && command->details[length - 1] == '\n' ? "" : "\n");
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
