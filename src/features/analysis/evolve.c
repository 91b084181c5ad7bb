#include "adapt/evolve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/ramp.h"
#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/analysis/analysis.h"
#include "store/document_kind.h"
#include "store/encoding.h"

static const Option OPTIONS[] = {
    {"tries", "N", "the tries that a first clear should take"},
    {"seconds", "A-B", "how long the level should last"},
    {"target", "D", "in place of --tries: the hardest chunk's difficulty, from 0 to 1"},
    {"ramp", "D,D,...", "each chunk's difficulty, from first to last, such as 0.05,0.2,0.4"},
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

static void write_figures(Buffer *out, const EvolveResult *result, KeyTiming timing) {
    const Summary *summary = &result->summary;
    SkillPanel panel = skill_panel_new(timing);
    const TriesRange range = skill_panel_rate(&panel, &result->template);
    skill_panel_free(&panel);
    analysis_append_tries(out, summary->tries, summary->minutes, &range);
    buffer_printf(out, "\n  %.0f s long, difficulty %.2f, %d obstacle%s in %d chunk%s",
                  summary->seconds, summary->difficulty, (int)summary->tally.rows,
                  analysis_plural(summary->tally.rows), (int)summary->chunk_count,
                  analysis_plural(summary->chunk_count));
    if (result->template.lives > 1) {
        buffer_printf(out, ", %d lives", (int)result->template.lives);
    }
    buffer_append(out, "\n");
}

static Status save_or_print(const Invocation *call, KeyTiming timing, const EvolveResult *results,
                            int32_t count) {
    const char *path = option_text(call, "output");
    Buffer out = {0};
    Error error;
    if (path != NULL && (!document_may_replace(&call->paths, path, DOCUMENT_LEVEL, &error) ||
                         !back_up(path, &error) ||
                         !template_file_save_like(path, NULL, &results[0].template, &error))) {
        return cli_fail(&error);
    }
    if (path != NULL && !call->json) {
        encoding_append_path(&out, path);
        buffer_append(&out, ": ");
        write_figures(&out, &results[0], timing);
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

/* What the options ask for. */
typedef struct {
    EvolveRequest request;
    bool has_aim; /* --tries or --target */
    Ramp ramp;    /* with no points unless it was given */
    int32_t most;
} Wish;

static int32_t evolve_several(Evaluator *evaluator, const EvolveRequest *request,
                              EvolveResult *results, int32_t most) {
    Evolution *evolution = evolution_new(evaluator, request);
    while (evolution_step(evolution)) {
    }
    const int32_t count = evolution_results(evolution, results, most);
    evolution_free(evolution);
    return count;
}

static void free_results(EvolveResult *results, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        template_free(&results[i].template);
    }
}

/* A plain --target starts with the narrow search where the player's figures are those of version
 * 1.0, which gives that version's level. Each search reaches difficulties that the other does not,
 * so after a miss the other one is tried, and the nearer result is kept. */
static int32_t evolve_for_player(Evaluator *evaluator, EvolveRequest request, EvolveResult *results,
                                 int32_t most) {
    const bool is_plain = !request.is_wide && request.tries == 0;
    request.is_wide = !is_plain || evaluator_player(evaluator)->human != NULL;
    const int32_t count = evolve_several(evaluator, &request, results, most);
    if (!is_plain || results[0].on_target) {
        return count;
    }
    request.is_wide = !request.is_wide;
    EvolveResult others[EVOLVE_MOST_RESULTS];
    const int32_t other_count = evolve_several(evaluator, &request, others, most);
    if (fabs(others[0].summary.difficulty - request.target) >=
        fabs(results[0].summary.difficulty - request.target)) {
        free_results(others, other_count);
        return count;
    }
    free_results(results, count);
    memcpy(results, others, (size_t)other_count * sizeof *others);
    return other_count;
}

/* Rewriting the notes moves the level's figures a little, and the tempo alone brings them back. */
static void retune(Evaluator *evaluator, const Wish *wish, EvolveResult *result) {
    EvolveRequest request = wish->request;
    request.start = &result->template;
    request.is_wide = true;
    request.locked[FIELD_LIVES] = true;
    if (!wish->has_aim) {
        request.target = result->summary.difficulty;
    }
    const EvolveResult tuned = evolve(evaluator, &request);
    template_free(&result->template);
    *result = tuned;
}

/* With an aim for the whole level, the ramp gives only the shape. */
static bool fit_to_ramp(Evaluator *evaluator, const Wish *wish, EvolveResult *result,
                        Error *error) {
    Forecast forecast = forecast_level(evaluator, &result->template);
    Ramp ramp = wish->ramp;
    if (wish->request.tries > 0 && !result->on_target) {
        ramp = ramp_for_tries(evaluator, &result->template, &ramp, wish->request.tries,
                              wish->request.seed);
    } else if (wish->has_aim) {
        ramp = wish->request.tries > 0 ? ramp_as_hard_as(&ramp, &forecast)
                                       : ramp_with_peak(&ramp, wish->request.target);
    }
    forecast_free(&forecast);
    RampFit fit;
    if (!ramp_fit_start(&fit, evaluator, &result->template, &ramp, wish->request.seed, error)) {
        return false;
    }
    while (ramp_fit_step(&fit)) {
    }
    template_free(&result->template);
    *result = (EvolveResult){fit.level, evaluator_level(evaluator, &fit.level), .on_target = true};
    forecast = forecast_level(evaluator, &result->template);
    Error shortfall;
    if (!ramp_check(&ramp, &forecast, &shortfall)) {
        cli_warn("%s", shortfall.message);
    }
    forecast_free(&forecast);
    if (wish->has_aim || wish->request.most_seconds > 0) {
        retune(evaluator, wish, result);
    }
    return true;
}

static void name_level(const Wish *wish, EvolveResult *result) {
    char tries[TRIES_TEXT_BYTES];
    if (wish->request.tries > 0 || !wish->has_aim) {
        snprintf(result->template.name, TEMPLATE_NAME_BYTES, "Evolved to %s",
                 tries_text(result->summary.tries, tries));
    } else {
        snprintf(result->template.name, TEMPLATE_NAME_BYTES, "Evolved %.2f",
                 result->summary.difficulty);
    }
}

static Status search(const Invocation *call, const Subject *subject, const Wish *wish) {
    const EvolveRequest *request = &wish->request;
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    EvolveResult results[EVOLVE_MOST_RESULTS];
    int32_t count = 1;
    if (request->start != NULL && !wish->has_aim && request->most_seconds == 0) {
        results[0] = (EvolveResult){.template = template_copy(request->start)};
    } else {
        count = evolve_for_player(evaluator, *request, results, wish->most);
    }
    Error error;
    bool ok = true;
    for (int32_t i = 0; i < count && ok; i++) {
        ok = wish->ramp.count == 0 || fit_to_ramp(evaluator, wish, &results[i], &error);
        if (request->start == NULL) {
            name_level(wish, &results[i]);
        }
    }
    const Status status =
        ok ? save_or_print(call, subject->timing, results, count) : cli_fail(&error);
    if (ok && !results[0].on_target) {
        char text[EVOLVE_TEXT_BYTES];
        cli_warn("%s", evolve_shortfall(&results[0], request, text));
        if (wish->has_aim && wish->ramp.count == 0 && results[0].template.chunk_count > 0) {
            cli_warn(
                "Hand-written notes were left as they are; add --ramp 0.1,0.2 to change them.");
        }
    }
    free_results(results, count);
    evaluator_free(evaluator);
    return status;
}

static Status read_wish(const Invocation *call, Wish *wish) {
    EvolveRequest *request = &wish->request;
    const char *ramp = option_text(call, "ramp");
    wish->has_aim = option_given(call, "tries") || option_given(call, "target");
    if (!wish->has_aim && ramp == NULL) {
        return cli_usage(call,
                         "evolve needs --tries N, --target D (a difficulty from 0 to 1) or --ramp");
    }
    if (option_given(call, "tries") && option_given(call, "target")) {
        return cli_usage(call, "give --tries or --target, not both");
    }
    if (option_given(call, "count") && option_given(call, "output")) {
        return cli_usage(call, "a file holds one level: give --count or --output, not both");
    }
    Error error;
    if (ramp != NULL && !ramp_parse(ramp, &wish->ramp, &error)) {
        return cli_usage(call, "--ramp: %s", error.message);
    }
    int64_t seconds[2] = {0, 0};
    request->target = ramp_peak(&wish->ramp);
    if (!option_number(call, "target", 0, 1, &request->target) ||
        !option_number(call, "tries", 1, EVOLVE_MOST_TRIES, &request->tries) ||
        !option_range(call, "seconds", EVOLVE_LEAST_SECONDS, EVOLVE_MOST_SECONDS, seconds) ||
        !option_int(call, "count", 1, EVOLVE_MOST_RESULTS, &wish->most) ||
        !read_locks(call, request->locked)) {
        return STATUS_USAGE;
    }
    request->seed = call->has_seed ? call->seed : 1;
    request->least_seconds = (int32_t)seconds[0];
    request->most_seconds = (int32_t)seconds[1];
    request->ends_with_a_chunk = ramp != NULL;
    request->is_wide = option_given(call, "from") || ramp != NULL || request->most_seconds > 0;
    return STATUS_DONE;
}

static Status run(const Invocation *call) {
    Wish wish = {.most = 1};
    Template start = template_default();
    Status status = read_wish(call, &wish);
    if (status == STATUS_DONE && option_given(call, "from")) {
        status = subject_playable_level(call, option_text(call, "from"), &start);
        wish.request.start = &start;
    }
    Subject subject;
    status = status == STATUS_DONE ? subject_open(call, &subject) : status;
    if (status == STATUS_DONE) {
        status = search(call, &subject, &wish);
        subject_close(&subject);
    }
    template_free(&start);
    return status;
}

const CliCommand EVOLVE_COMMAND = {
    .name = "evolve",
    .summary = "Print a level evolved to a number of tries, or a difficulty",
    .details = "The level is within 10% of --tries, or 0.02 of --target. If none is, it prints\n"
               "the nearest and says so on standard error. Another --seed gives another level.\n"
               "--ramp writes the chunks out and changes their notes. Together with --tries or\n"
               "--target it gives only the shape.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_DATA,
    .run = run,
};
