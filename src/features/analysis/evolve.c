#include "adapt/evolve.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/analysis/analysis.h"
#include "store/document_kind.h"

static const Option OPTIONS[] = {
    {"target", "D", "the difficulty to reach, from 0 to 1"},
    {"from", "LEVEL", "start from this level; its name, weights, look and chunks stay"},
    {"lock", "FIELDS", "leave these as they are, such as bpm,verse.size,goal"},
    {"count", "N", "print an array of up to N different levels, at most 4"},
    {"output", "FILE", "save to a file, and print the figures instead"},
    {NULL, NULL, NULL},
};

/* A name is a field's path or its label in the editor, or a section's key for all its fields. */
static bool lock_field(const Invocation *call, const char *name, bool locked[FIELD_COUNT]) {
    const char *paths[FIELD_COUNT];
    bool found = false;
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        const Section section = FIELDS[id].section;
        paths[id] = FIELDS[id].path;
        if (text_matches(name, paths[id]) || text_matches(name, FIELDS[id].label) ||
            (section != SECTION_TOP && text_matches(name, SECTION_KEYS[section]))) {
            locked[id] = true;
            found = true;
        }
    }
    if (!found) {
        char typed[TEXT_EXCERPT_BYTES];
        char hint[FIELD_TEXT_BYTES];
        cli_usage(call, "--lock: a template has no field \"%s\"%s", text_excerpt(typed, name),
                  text_suggest(hint, sizeof hint, name, paths, FIELD_COUNT));
    }
    return found;
}

static bool read_locks(const Invocation *call, bool locked[FIELD_COUNT]) {
    bool read = true;
    for (int32_t i = 0; read && i < call->given_count; i++) {
        if (strcmp(call->given[i].option->name, "lock") == 0) {
            char *list = memory_copy_text(call->given[i].value);
            char *rest = NULL;
            for (const char *name = strtok_r(list, ",", &rest); read && name != NULL;
                 name = strtok_r(NULL, ",", &rest)) {
                read = lock_field(call, name, locked);
            }
            free(list);
        }
    }
    return read;
}

/* The new level replaces the whole file, so one with comments or a legacy encoding is copied first.
 */
static bool back_up(const char *path, Error *error) {
    Buffer old = {0};
    if (file_kind(path) != FILE_REGULAR || file_descriptor_named(path) >= 0 ||
        !file_read(path, JSON_MAX_BYTES, &old, NULL)) {
        return true;
    }
    JsonDocument *document = json_parse(buffer_text(&old), old.length, path, NULL);
    const bool would_lose =
        document != NULL && (json_had_comments(document) || json_legacy_place(document).line > 0);
    Buffer copy = {0};
    buffer_printf(&copy, "%s.bak", path);
    const bool is_safe = !would_lose || file_save(copy.data, old.data, old.length, error);
    if (would_lose && is_safe) {
        cli_warn("a save keeps neither comments nor encoding, so the old file is now %s",
                 copy.data);
    }
    json_free(document);
    buffer_free(&copy);
    buffer_free(&old);
    return is_safe;
}

static Status save_or_print(const Invocation *call, const EvolveResult *results, int32_t count) {
    const char *path = option_text(call, "output");
    Buffer out = {0};
    Error error;
    if (path != NULL && (!document_may_replace(&call->paths, path, DOCUMENT_LEVEL, &error) ||
                         !back_up(path, &error) ||
                         !template_file_save_like(path, NULL, &results[0].template, &error))) {
        return cli_fail(&error);
    }
    if (path != NULL && !call->json) {
        const Summary *summary = &results[0].summary;
        buffer_append_safe(&out, path);
        buffer_printf(&out, ": difficulty %.2f, %d obstacle%s in %d chunk%s\n", summary->difficulty,
                      (int)summary->tally.rows, analysis_plural(summary->tally.rows),
                      (int)summary->chunk_count, analysis_plural(summary->chunk_count));
    } else if (option_given(call, "count")) {
        JsonWriter json = json_writer(&out);
        json_begin_array(&json, NULL, JSON_BLOCK);
        for (int32_t i = 0; i < count; i++) {
            template_file_write_value(&json, NULL, &results[i].template);
        }
        json_end(&json);
    } else {
        template_file_write(&results[0].template, &out);
    }
    return cli_print(&out);
}

static Status search(const Invocation *call, const Subject *subject, const EvolveRequest *request,
                     int32_t most) {
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    Evolution *evolution = evolution_new(evaluator, request);
    while (evolution_step(evolution)) {
    }
    EvolveResult results[EVOLVE_MOST_RESULTS];
    const int32_t count = evolution_results(evolution, results, most);
    for (int32_t i = 0; i < count && request->start == NULL; i++) {
        snprintf(results[i].template.name, TEMPLATE_NAME_BYTES, "Evolved %.2f",
                 results[i].summary.difficulty);
    }
    const Status status = save_or_print(call, results, count);
    if (!results[0].on_target) {
        char text[EVOLVE_TEXT_BYTES];
        cli_warn("%s", evolve_shortfall(&results[0], request->target, text));
    }
    for (int32_t i = 0; i < count; i++) {
        template_free(&results[i].template);
    }
    evolution_free(evolution);
    evaluator_free(evaluator);
    return status;
}

static Status read_request(const Invocation *call, EvolveRequest *request, int32_t *most) {
    if (!option_given(call, "target")) {
        return cli_usage(call, "evolve needs --target D, a difficulty from 0 to 1");
    }
    if (option_given(call, "count") && option_given(call, "output")) {
        return cli_usage(call, "a file holds one level: give --count or --output, not both");
    }
    request->seed = call->has_seed ? call->seed : 1;
    return option_number(call, "target", 0, 1, &request->target) &&
                   option_int(call, "count", 1, EVOLVE_MOST_RESULTS, most) &&
                   read_locks(call, request->locked)
               ? STATUS_DONE
               : STATUS_USAGE;
}

static Status run(const Invocation *call) {
    EvolveRequest request = {0};
    int32_t most = 1;
    Template start = template_default();
    Status status = read_request(call, &request, &most);
    if (status == STATUS_DONE && option_given(call, "from")) {
        status = subject_playable_level(call, option_text(call, "from"), &start);
        request.start = &start;
    }
    Subject subject;
    status = status == STATUS_DONE ? subject_open(call, &subject) : status;
    if (status == STATUS_DONE) {
        status = search(call, &subject, &request, most);
        subject_close(&subject);
    }
    template_free(&start);
    return status;
}

const CliCommand EVOLVE_COMMAND = {
    .name = "evolve",
    .summary = "Print a template evolved to a target difficulty",
    .details = "The level is within 0.02 of the target. If none is, it prints the nearest and\n"
               "says so on standard error. Another --seed gives another level.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_DATA,
    .run = run,
};
