#include "docs/reference.h"

#include <stdio.h>

#include <string.h>

#include "base/text.h"
#include "cli/options.h"
#include "game/level/field.h"

static void append_roff(Buffer *out, const char *text) {
    for (; *text != '\0'; text++) {
        const bool starts_line = out->length == 0 || out->data[out->length - 1] == '\n';
        buffer_append(out, starts_line && strchr(".'", *text) != NULL ? "\\&" : "");
        if (*text == '-' || *text == '\\') {
            buffer_append(out, *text == '-' ? "\\-" : "\\e");
        } else {
            buffer_append_bytes(out, text, 1);
        }
    }
}

static void write_term_roff(Buffer *out, const char *prefix, const char *name, const char *value,
                            const char *meaning) {
    buffer_append(out, ".TP\n\\fB");
    append_roff(out, prefix);
    append_roff(out, name);
    buffer_append(out, value != NULL ? " \\fI" : "");
    append_roff(out, value != NULL ? value : "");
    buffer_append(out, "\\fR\n");
    append_roff(out, meaning);
    buffer_append(out, "\n");
}

/* An indented line is part of a list, and is kept as it is. */
static void write_details_roff(Buffer *out, const char *details) {
    bool in_list = false;
    while (*details != '\0') {
        const size_t length = strcspn(details, "\n");
        if (length > 0 && in_list != (*details == ' ')) {
            in_list = !in_list;
            buffer_append(out, in_list ? ".nf\n" : ".fi\n");
        }
        Buffer line = {0};
        buffer_append_bytes(&line, details, length);
        append_roff(out, buffer_text(&line));
        buffer_append(out, length > 0 ? "\n" : ".sp\n");
        buffer_free(&line);
        details += length + (details[length] == '\n');
    }
    buffer_append(out, in_list ? ".fi\n" : "");
}

static void write_options_roff(Buffer *out, const Option *option) {
    for (; option != NULL && option->name != NULL; option++) {
        write_term_roff(out, "--", option->name, option->value, option->help);
    }
}

void reference_commands_roff(Buffer *out) {
    buffer_append(out, ".SH COMMANDS\n");
    for (const CliCommand *const *each = CLI_COMMANDS; *each != NULL; each++) {
        const CliCommand *command = *each;
        buffer_printf(out, ".SS \"%s%s", command->name, command->arguments != NULL ? " " : "");
        append_roff(out, command->arguments != NULL ? command->arguments : "");
        buffer_append(out, "\"\n");
        append_roff(out, command->summary);
        buffer_append(out, ".\n");
        write_details_roff(out, command->details != NULL ? command->details : "");
        write_options_roff(out, command->options);
    }
    buffer_append(out, ".SH OPTIONS\nEvery command takes these, before or after its name.\n");
    for (const CommonOption *common = COMMON_OPTIONS; common->option.name != NULL; common++) {
        write_term_roff(out, "--", common->option.name, common->option.value, common->option.help);
    }
    write_options_roff(out, MENU_COMMAND.options);
}

static void append_cell(Buffer *out, const char *text) {
    for (; text != NULL && *text != '\0'; text++) {
        buffer_repeat(out, '\\', *text == '|');
        buffer_append_bytes(out, text, 1);
    }
}

static void write_term_markdown(Buffer *out, const char *prefix, const char *name,
                                const char *value, const char *meaning) {
    buffer_printf(out, "`%s%s%s", prefix, name, value != NULL ? " " : "");
    append_cell(out, value);
    buffer_append(out, "` | ");
    append_cell(out, meaning);
    buffer_append(out, " |\n");
}

void reference_commands_markdown(Buffer *out) {
    buffer_append(out, "| Command | Option | Meaning |\n|---|---|---|\n");
    for (const CliCommand *const *each = CLI_COMMANDS; *each != NULL; each++) {
        const CliCommand *command = *each;
        buffer_printf(out, "| `%s%s", command->name, command->arguments != NULL ? " " : "");
        append_cell(out, command->arguments);
        buffer_printf(out, "` | | **%s** |\n", command->summary);
        for (const Option *own = command->options; own != NULL && own->name != NULL; own++) {
            buffer_append(out, "| | ");
            write_term_markdown(out, "--", own->name, own->value, own->help);
        }
    }
    buffer_append(out, "\n| Option of every command | Meaning |\n|---|---|\n");
    for (const CommonOption *common = COMMON_OPTIONS; common->option.name != NULL; common++) {
        buffer_append(out, "| ");
        write_term_markdown(out, "--", common->option.name, common->option.value,
                            common->option.help);
    }
}

static const char *format_note(FieldId id) {
    return FIELDS[id].first_format > 1 ? " Format 2 only." : "";
}

static const char *default_of(FieldId id, char out[FIELD_TEXT_BYTES]) {
    const Template plain = template_default();
    const Template newest = template_of_format(TEMPLATE_FORMAT);
    if (FIELDS[id].kind == FIELD_KIND_TEXT || id == FIELD_GOAL_AMOUNT) {
        return id == FIELD_GOAL_AMOUNT ? "by kind" : "none";
    }
    field_format(&plain, id, out);
    if (id != FIELD_FORMAT && field_get(&plain, id) != field_get(&newest, id)) {
        char other[FIELD_TEXT_BYTES];
        const size_t used = strlen(out);
        snprintf(out + used, FIELD_TEXT_BYTES - used, "; %.32s in format 2",
                 field_format(&newest, id, other));
    }
    return out;
}

void reference_fields_roff(Buffer *out) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        char allowed[FIELD_TEXT_BYTES];
        char usual[FIELD_TEXT_BYTES];
        Buffer meaning = {0};
        buffer_printf(&meaning, "%s%s\nIt is %s.\nDefault: %s.", FIELDS[id].help, format_note(id),
                      field_allowed(id, allowed), default_of(id, usual));
        write_term_roff(out, "", FIELDS[id].path, NULL, meaning.data);
        buffer_free(&meaning);
    }
}

static void write_searched(Buffer *out, FieldId id) {
    const int32_t count = field_gene_count(id);
    if (id == FIELD_GOAL_KIND) {
        buffer_printf(out, "%d goals", (int)count);
    } else if (count > 0 && FIELDS[id].section == SECTION_LOOK) {
        buffer_append(out, "any");
    } else if (count > 0) {
        Template template = template_default();
        char text[FIELD_TEXT_BYTES];
        field_gene_set(&template, id, 0);
        buffer_append(out, field_format(&template, id, text));
        field_gene_set(&template, id, count - 1);
        buffer_printf(out, " to %s", field_format(&template, id, text));
    }
}

void reference_fields_markdown(Buffer *out) {
    buffer_append(out,
                  "| Field | Meaning | Allowed | Default | Evolved |\n|---|---|---|---|---|\n");
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        char allowed[FIELD_TEXT_BYTES];
        char usual[FIELD_TEXT_BYTES];
        buffer_printf(out, "| `%s` | %s%s | %s | %s | ", FIELDS[id].path, FIELDS[id].help,
                      format_note(id), field_allowed(id, allowed), default_of(id, usual));
        write_searched(out, id);
        buffer_append(out, " |\n");
    }
}
