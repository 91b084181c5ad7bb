/* The diff command: what changed between two levels, and what that does to the figures. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/analysis/analysis.h"
#include "game/level/field.h"
#include "store/encoding.h"

/* Lists with more pairs than this are compared place by place. */
enum { MOST_PAIRS = 4000000, NONE = -1 };

/* A list of texts. A zeroed one is empty and ready. */
typedef struct {
    char **items;
    size_t count;
    size_t capacity;
} Words;

static void words_add(Words *words, Buffer *text) {
    words->items = memory_reserve(words->items, &words->capacity, words->count + 1, sizeof(char *));
    words->items[words->count++] = buffer_take(text);
}

static void words_free(Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        free(words->items[i]);
    }
    free(words->items);
}

/* An item of the first list and the one that stands for it in the second. Either may be NONE. */
typedef struct {
    int32_t from;
    int32_t to;
} Pairing;

/* Pairs the lists with the fewest additions, removals and changes. The caller frees the result. */
static Pairing *pair_up(const Words *a, const Words *b, size_t *count) {
    const size_t width = b->count + 1;
    int32_t *edits = NULL;
    if (a->count * b->count <= MOST_PAIRS) {
        edits = memory_new((a->count + 1) * width, sizeof *edits);
        for (size_t i = a->count + 1; i-- > 0;) {
            for (size_t j = width; j-- > 0;) {
                int32_t *here = &edits[i * width + j];
                if (i == a->count || j == b->count) {
                    *here = (int32_t)(a->count - i + b->count - j);
                } else {
                    const int32_t change = strcmp(a->items[i], b->items[j]) == 0 ? 0 : 1;
                    *here = min_i32(here[width + 1] + change, 1 + min_i32(here[width], here[1]));
                }
            }
        }
    }
    Pairing *pairs = memory_new(a->count + b->count + 1, sizeof *pairs);
    *count = 0;
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        bool takes_a = i < a->count;
        bool takes_b = j < b->count;
        if (takes_a && takes_b && edits != NULL && strcmp(a->items[i], b->items[j]) != 0) {
            const int32_t *here = &edits[i * width + j];
            if (*here != here[width + 1] + 1) {
                takes_a = *here == here[width] + 1;
                takes_b = !takes_a;
            }
        }
        pairs[(*count)++] = (Pairing){takes_a ? (int32_t)i++ : NONE, takes_b ? (int32_t)j++ : NONE};
    }
    free(edits);
    return pairs;
}

/* One played chunk, as words that can be compared. */
typedef struct {
    Words notes;
    Words settings; /* the same ones, in the same order, for every chunk of a format */
} ChunkWords;

static const char *const SETTINGS[] = {"name", "beats", "bpm",  "checkpoint",
                                       "rest", "look",  "coins"};

static void describe_note(const Template *level, const Note *note, Buffer *out) {
    if (note->is_row) {
        buffer_printf(out, "[%s %s %s]", CELLS[note->lanes[0]].name, CELLS[note->lanes[1]].name,
                      CELLS[note->lanes[2]].name);
    } else {
        buffer_append(out, ACTIONS[note->action].name);
    }
    if (level->format > 1) {
        char beat[TEXT_NUMBER_BYTES];
        buffer_printf(out, " at %s", text_format_fixed(beat, ticks_to_milli(note->tick), 3));
    }
}

static void describe_settings(const Template *level, const Chunk *chunk, Words *settings) {
    const WrittenChunk none = {0};
    const WrittenChunk *written = chunk->written >= 0 ? &level->chunks[chunk->written] : &none;
    /* A name, a tempo and a look take effect once, and coins come with the notes. */
    const WrittenChunk *first = chunk->repetition == 0 ? written : &none;
    const int32_t source = chunk->written >= 0 ? template_chunk_origin(level, chunk->written) : -1;
    const WrittenChunk *origin = source >= 0 ? &level->chunks[source] : &none;
    const FieldId look = FIELD_ENVIRONMENT;
    char number[TEXT_NUMBER_BYTES];
    Buffer text = {0};
    buffer_append(&text, first->name[0] != '\0' ? first->name : "none");
    words_add(settings, &text);
    buffer_append(&text, text_format_fixed(number, (chunk->end - chunk->start) * 1000 / BEAT, 3));
    words_add(settings, &text);
    buffer_append(&text, first->bpm_milli > 0 ? text_format_fixed(number, first->bpm_milli, 3)
                                              : "as before");
    words_add(settings, &text);
    buffer_append(&text, chunk->is_checkpoint ? "yes" : "no");
    words_add(settings, &text);
    buffer_append(&text, written->has_rest
                             ? text_format_fixed(number, ticks_to_milli(written->rest_ticks), 3)
                             : "the level's");
    words_add(settings, &text);
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        if (first->look.is_set[part]) {
            buffer_printf(&text, "%s%s", text.length > 0 ? " " : "",
                          FIELDS[(int32_t)look + part].names[first->look.values[part]]);
        }
    }
    buffer_append(&text, text.length > 0 ? "" : "as before");
    words_add(settings, &text);
    for (int32_t i = 0; i < origin->coin_count; i++) {
        buffer_printf(&text, "%s%c%s", i > 0 ? " " : "", "LMR"[origin->coins[i].lane],
                      text_format_fixed(number, ticks_to_milli(origin->coins[i].tick), 3));
    }
    buffer_append(&text, text.length > 0 ? "" : "none placed");
    words_add(settings, &text);
}

typedef struct {
    Analysis analysis;
    TriesRange range;
    ChunkWords *chunks;
    Words summaries; /* all of a chunk's words as one text */
} Side;

static void describe_side(Side *side, const SkillPanel *panel) {
    const Template *level = &side->analysis.level;
    side->range = skill_panel_rate(panel, level);
    side->chunks = memory_new((size_t)level_chunk_count(level), sizeof *side->chunks);
    Level walk = level_start(level);
    Chunk chunk;
    while (level_next(&walk, &chunk)) {
        ChunkWords *words = &side->chunks[side->summaries.count];
        Buffer summary = {0};
        for (int32_t i = 0; i < chunk.note_count; i++) {
            Buffer note = {0};
            describe_note(level, &chunk.notes[i], &note);
            buffer_printf(&summary, "%s, ", buffer_text(&note));
            words_add(&words->notes, &note);
        }
        if (level->format > 1) {
            describe_settings(level, &chunk, &words->settings);
        }
        for (size_t i = 0; i < words->settings.count; i++) {
            buffer_printf(&summary, "%s, ", words->settings.items[i]);
        }
        words_add(&side->summaries, &summary);
    }
}

static void side_free(Side *side) {
    for (size_t i = 0; i < side->summaries.count; i++) {
        words_free(&side->chunks[i].notes);
        words_free(&side->chunks[i].settings);
    }
    free(side->chunks);
    words_free(&side->summaries);
    analysis_close(&side->analysis);
}

/* Writes each change as a line of text, or as an item of the open JSON array. */
typedef struct {
    Buffer *out;
    JsonWriter *json; /* NULL for text */
    int32_t count;
} Report;

/* `from` is NULL for what was added, and `to` for what was removed. */
static void write_change(Report *report, int32_t indent, const char *what, const char *from,
                         const char *to) {
    report->count++;
    if (report->json != NULL) {
        json_begin_object(report->json, NULL, JSON_INLINE);
        json_write_text(report->json, "what", what);
        json_write_text(report->json, "from", from);
        json_write_text(report->json, "to", to);
        json_end(report->json);
        return;
    }
    const TableColumn columns[] = {{NULL, indent, 22 - indent, TABLE_LEFT},
                                   {NULL, 1, 0, TABLE_LEFT}};
    Table table = table_start(report->out, columns, COUNT_OF(columns));
    table_text(&table, what);
    if (from == NULL) {
        table_cell(&table, "added: %s", to);
    } else if (to == NULL) {
        table_cell(&table, "removed: %s", from);
    } else {
        table_cell(&table, "%s -> %s", from[0] != '\0' ? from : "none",
                   to[0] != '\0' ? to : "none");
    }
    table_end_row(&table);
}

/* A level with no name of its own is given that of its file, which is no change to the level. */
static const char *compared_text(const Side *side, FieldId id, char out[FIELD_TEXT_BYTES]) {
    field_format(&side->analysis.level, id, out);
    if (id == FIELD_NAME && strcmp(out, side->analysis.entry.name) == 0) {
        out[0] = '\0';
    }
    return out;
}

static void write_fields(Report *report, const Side sides[2]) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        char from[FIELD_TEXT_BYTES];
        char to[FIELD_TEXT_BYTES];
        if (strcmp(compared_text(&sides[0], id, from), compared_text(&sides[1], id, to)) != 0) {
            write_change(report, 2, FIELDS[id].path, from, to);
        }
    }
}

static void write_chunk_changes(Report *report, const ChunkWords *a, const ChunkWords *b) {
    for (size_t i = 0; i < a->settings.count && i < b->settings.count; i++) {
        if (strcmp(a->settings.items[i], b->settings.items[i]) != 0) {
            write_change(report, 4, SETTINGS[i], a->settings.items[i], b->settings.items[i]);
        }
    }
    size_t count;
    Pairing *pairs = pair_up(&a->notes, &b->notes, &count);
    for (size_t i = 0; i < count; i++) {
        const char *from = pairs[i].from != NONE ? a->notes.items[pairs[i].from] : NULL;
        const char *to = pairs[i].to != NONE ? b->notes.items[pairs[i].to] : NULL;
        if (from == NULL || to == NULL || strcmp(from, to) != 0) {
            char what[32];
            snprintf(what, sizeof what, "note %d",
                     (int)(to != NULL ? pairs[i].to : pairs[i].from) + 1);
            write_change(report, 4, what, from, to);
        }
    }
    free(pairs);
}

static double difficulty_of(const Side *side, int32_t chunk) {
    return chunk == NONE ? NAN : side->analysis.forecast.chunks[chunk].difficulty;
}

static void write_chunk_json(Report *report, const Side sides[2], Pairing pair) {
    JsonWriter *json = report->json;
    json_begin_object(json, NULL, JSON_BLOCK);
    json_write_double(json, "from", pair.from == NONE ? NAN : pair.from + 1.0, 0);
    json_write_double(json, "to", pair.to == NONE ? NAN : pair.to + 1.0, 0);
    json_write_double(json, "from_difficulty", difficulty_of(&sides[0], pair.from),
                      ANALYSIS_DECIMALS);
    json_write_double(json, "to_difficulty", difficulty_of(&sides[1], pair.to), ANALYSIS_DECIMALS);
    json_begin_array(json, "changes", JSON_BLOCK);
    if (pair.from != NONE && pair.to != NONE) {
        write_chunk_changes(report, &sides[0].chunks[pair.from], &sides[1].chunks[pair.to]);
    }
    json_end(json);
    json_end(json);
}

static void write_chunk_text(Report *report, const Side sides[2], Pairing pair) {
    Buffer *out = report->out;
    if (pair.from == NONE || pair.to == NONE) {
        const Side *side = &sides[pair.from == NONE ? 1 : 0];
        const int32_t chunk = max_i32(pair.from, pair.to);
        const size_t notes = side->chunks[chunk].notes.count;
        buffer_printf(out, "  chunk %d %s: %zu note%s, difficulty %.2f\n", (int)chunk + 1,
                      pair.from == NONE ? "added" : "removed", notes,
                      analysis_plural((int64_t)notes), difficulty_of(side, chunk));
        return;
    }
    buffer_printf(out, "  chunk %d", (int)pair.to + 1);
    if (pair.from != pair.to) {
        buffer_printf(out, " (was %d)", (int)pair.from + 1);
    }
    buffer_printf(out, ": difficulty %.2f -> %.2f\n", difficulty_of(&sides[0], pair.from),
                  difficulty_of(&sides[1], pair.to));
    write_chunk_changes(report, &sides[0].chunks[pair.from], &sides[1].chunks[pair.to]);
}

/* A chunk is listed if it changed, or if a change elsewhere moved its difficulty visibly. */
static void write_chunks(Report *report, const Side sides[2]) {
    size_t count;
    Pairing *pairs = pair_up(&sides[0].summaries, &sides[1].summaries, &count);
    for (size_t i = 0; i < count; i++) {
        const Pairing pair = pairs[i];
        if (pair.from != NONE && pair.to != NONE &&
            strcmp(sides[0].summaries.items[pair.from], sides[1].summaries.items[pair.to]) == 0 &&
            fabs(difficulty_of(&sides[0], pair.from) - difficulty_of(&sides[1], pair.to)) < 0.01) {
            continue;
        }
        report->count++;
        if (report->json != NULL) {
            write_chunk_json(report, sides, pair);
        } else {
            write_chunk_text(report, sides, pair);
        }
    }
    free(pairs);
}

static void write_side_json(JsonWriter *json, const char *key, const Side *side,
                            const SkillPanel *panel) {
    const Forecast *forecast = &side->analysis.forecast;
    json_begin_object(json, key, JSON_BLOCK);
    analysis_write_subject(json, &side->analysis);
    json_write_bool(json, "beatable", forecast->beatable);
    analysis_write_tries(json, &side->analysis, panel);
    json_write_double(json, "accuracy", forecast->accuracy, ANALYSIS_DECIMALS);
    json_write_double(json, "difficulty", forecast->difficulty, ANALYSIS_DECIMALS);
    json_write_double(json, "clear", forecast->clear, ANALYSIS_DECIMALS);
    json_write_double(json, "seconds", forecast->seconds, 3);
    json_write_int(json, "obstacles", forecast->row_count);
    json_end(json);
}

static void write_json(Buffer *out, const Side sides[2], const SkillPanel *panel) {
    JsonWriter json = json_writer(out);
    Report report = {out, &json, 0};
    json_begin_object(&json, NULL, JSON_BLOCK);
    write_side_json(&json, "from", &sides[0], panel);
    write_side_json(&json, "to", &sides[1], panel);
    json_begin_array(&json, "fields", JSON_BLOCK);
    write_fields(&report, sides);
    json_end(&json);
    json_begin_array(&json, "chunks", JSON_BLOCK);
    write_chunks(&report, sides);
    json_end(&json);
    json_write_bool(&json, "is_same", report.count == 0);
    json_end(&json);
}

enum { FIGURE_COUNT = 8 };

static void format_figures(const Side *side, char cells[FIGURE_COUNT][ANALYSIS_TEXT_BYTES]) {
    const Forecast *forecast = &side->analysis.forecast;
    const double blocked = forecast->beatable ? 0 : INFINITY;
    tries_text(forecast->tries + blocked, cells[0]);
    minutes_text(forecast->minutes + blocked, cells[1]);
    tries_text(side->range.by_skill[SKILL_NOVICE].tries + blocked, cells[2]);
    tries_text(side->range.by_skill[SKILL_SKILLED].tries + blocked, cells[3]);
    snprintf(cells[4], ANALYSIS_TEXT_BYTES, "%.0f%%", 100 * forecast->accuracy);
    snprintf(cells[5], ANALYSIS_TEXT_BYTES, "%.2f", forecast->difficulty);
    snprintf(cells[6], ANALYSIS_TEXT_BYTES, "%.0f s", forecast->seconds);
    snprintf(cells[7], ANALYSIS_TEXT_BYTES, "%d", (int)forecast->row_count);
}

static void write_text(Buffer *out, const Invocation *call, const Side sides[2]) {
    static const char *const LABELS[FIGURE_COUNT] = {"first clear", "in play",  "novice",
                                                     "skilled",     "accuracy", "hardest chunk",
                                                     "length",      "obstacles"};
    static const TableColumn COLUMNS[] = {{NULL, 2, 20, TABLE_LEFT}, {NULL, 1, 27, TABLE_CUT}};
    const Evaluator *evaluator = sides[0].analysis.evaluator;
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(evaluator), input);
    buffer_append(out, "For player ");
    buffer_append_safe(out, evaluator_player(evaluator)->name);
    buffer_printf(out, ", input %s\n\n", input);
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    char cells[2][FIGURE_COUNT][ANALYSIS_TEXT_BYTES];
    table_skip(&table, 1);
    for (int32_t i = 0; i < 2; i++) {
        format_figures(&sides[i], cells[i]);
        Buffer name = {0};
        encoding_append_path(&name, call->arguments[i]);
        table_text(&table, buffer_text(&name));
        buffer_free(&name);
    }
    table_end_row(&table);
    for (int32_t i = 0; i < FIGURE_COUNT; i++) {
        table_text(&table, LABELS[i]);
        table_text(&table, cells[0][i]);
        table_text(&table, cells[1][i]);
        table_end_row(&table);
    }
    buffer_append(out, "\n");
    Report report = {out, NULL, 0};
    write_fields(&report, sides);
    write_chunks(&report, sides);
    if (report.count == 0) {
        buffer_append(out, "  The levels are the same.\n");
    }
}

static Status compare(const Invocation *call, Evaluator *evaluator) {
    Side sides[2] = {0};
    Status status = STATUS_DONE;
    for (int32_t i = 0; i < 2 && status == STATUS_DONE; i++) {
        status = analysis_open(call, call->arguments[i], evaluator, &sides[i].analysis);
    }
    if (status == STATUS_DONE) {
        SkillPanel panel = skill_panel_new(evaluator_timing(evaluator));
        describe_side(&sides[0], &panel);
        describe_side(&sides[1], &panel);
        Buffer out = {0};
        if (call->json) {
            write_json(&out, sides, &panel);
        } else {
            write_text(&out, call, sides);
        }
        status = cli_print(&out);
        skill_panel_free(&panel);
    }
    side_free(&sides[0]);
    side_free(&sides[1]);
    return status;
}

static Status run(const Invocation *call) {
    Subject subject;
    Status status = analysis_open_subject(call, &subject);
    if (status == STATUS_DONE) {
        Evaluator *evaluator = evaluator_new(&subject.player, subject.timing);
        status = compare(call, evaluator);
        evaluator_free(evaluator);
        subject_close(&subject);
    }
    return status;
}

const CliCommand DIFF_COMMAND = {
    .name = "diff",
    .arguments = "LEVEL LEVEL",
    .summary = "Show what changed between two levels, and what that does",
    .details = "It compares the fields and the notes as they are played, so the layout of the\n"
               "files makes no difference. The exit status is 0 whether or not they differ.",
    .uses = USES_PLAYER | USES_INPUT | USES_JSON | USES_DATA,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
