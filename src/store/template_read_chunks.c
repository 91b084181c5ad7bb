/* Reads a template's `chunks`, in either format. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "game/level/spacing.h"
#include "store/template_pattern.h"
#include "store/template_reader.h"

static const KnownKeys NOTE_KEYS = {{"lanes", "action"}, 2};
static const KnownKeys TIMED_NOTE_KEYS = {{"lanes", "action", "at"}, 3};
static const KnownKeys CHUNK_KEYS = {{"notes"}, 1};
static const KnownKeys TIMED_CHUNK_KEYS = {{"notes", "pattern", "step", "same", "generate",
                                            "phrase", "name", "beats", "repeat", "rest", "bpm",
                                            "checkpoint", "look", "coins"},
                                           14};

static bool is_timed(const Reader *reader) {
    return is_on_the_beat(template_physics(reader->template));
}

/* Reads a number of beats on the grid. Like the getters of json.h, it lets an absent value pass. */
static bool read_ticks(const Reader *reader, const JsonValue *value, bool may_be_0,
                       int32_t *ticks) {
    if (value == NULL || !json_unique(value, reader->error)) {
        return value == NULL;
    }
    int64_t milli = -1;
    const bool is_number = text_parse_fixed_trimmed(json_literal(value), 3, &milli, NULL);
    if (!is_number || milli < (may_be_0 ? 0 : 100) || milli > CHUNK_MAX_BEATS * INT64_C(1000)) {
        Error allowed;
        error_set(&allowed, "a number of beats from %s to %d", may_be_0 ? "0" : "0.25",
                  CHUNK_MAX_BEATS);
        return json_refuse(value, allowed.message, reader->error);
    }
    if (ticks_on_grid(milli, ticks)) {
        return true;
    }
    int32_t below = (int32_t)(milli * TICKS_PER_BEAT / 1000);
    int32_t above = below + 1;
    while (!tick_is_on_grid(below)) {
        below--;
    }
    while (!tick_is_on_grid(above)) {
        above++;
    }
    char path[JSON_PATH_BYTES];
    char texts[3][TEXT_NUMBER_BYTES];
    return json_fail(
        value, reader->error,
        "%s is %s, which is off the grid of quarter beats and triplets; the nearest are %s and %s",
        json_path(value, path), text_format_fixed(texts[0], milli, 3),
        text_format_fixed(texts[1], ticks_to_milli(below), 3),
        text_format_fixed(texts[2], ticks_to_milli(above), 3));
}

static bool read_time(const Reader *reader, const JsonValue *object, int32_t *tick) {
    return json_require(object, "at", reader->error) &&
           read_ticks(reader, json_get(object, "at"), true, tick);
}

static bool read_action(const Reader *reader, const JsonValue *value, Note *note) {
    const char *names[ACTION_COUNT];
    for (Action action = 0; action < ACTION_COUNT; action++) {
        names[action] = ACTIONS[action].name;
    }
    int32_t index = 0;
    const bool read =
        json_choice(value, names, rules_of(template_physics(reader->template))->action_count,
                    &index, reader->error);
    note->action = (Action)index;
    return read;
}

static bool read_lanes(const Reader *reader, const JsonValue *lanes, Note *note) {
    const char *names[CELL_COUNT];
    for (Cell cell = 0; cell < CELL_COUNT; cell++) {
        names[cell] = CELLS[cell].name;
    }
    note->is_row = true;
    bool read = json_array(lanes, LANE_COUNT, LANE_COUNT, reader->error);
    for (int32_t lane = 0; read && lane < LANE_COUNT; lane++) {
        int32_t index = 0;
        const int32_t named = text_find_word(json_literal(json_at(lanes, lane)), names, CELL_COUNT);
        if (named >= rules_of(template_physics(reader->template))->cell_count) {
            return json_fail(json_at(lanes, lane), reader->error,
                             "%s belongs to format 2; add \"format\": 2 at the top level, or "
                             "convert the level in the editor",
                             names[named]);
        }
        read = json_choice(json_at(lanes, lane), names,
                           rules_of(template_physics(reader->template))->cell_count, &index,
                           reader->error);
        note->lanes[lane] = (Cell)index;
    }
    return read;
}

static bool read_note(Reader *reader, const JsonValue *value, Note *note) {

    if (json_type(value) == JSON_ARRAY) {
        return json_refuse(
            value, "an action, or a row such as {\"lanes\": [\"wall\", \"open\", \"wall\"]}",
            reader->error);
    }
    if (json_type(value) != JSON_OBJECT) {
        return read_action(reader, value, note);
    }
    const JsonValue *action = json_get(value, "action");
    const JsonValue *lanes = json_get(value, "lanes");
    if (action != NULL && lanes != NULL) {
        char path[JSON_PATH_BYTES];
        return json_fail(value, reader->error,
                         "%s has both \"action\" and \"lanes\"; keep one of them",
                         json_path(value, path));
    }
    const KnownKeys *known = is_timed(reader) ? &TIMED_NOTE_KEYS : &NOTE_KEYS;
    note->kept = reader_keep_unknown(reader, value, known, &TIMED_NOTE_KEYS);
    if (action != NULL) {
        return read_action(reader, action, note);
    }
    return json_require(value, is_timed(reader) && lanes == NULL ? "action" : "lanes",
                        reader->error) &&
           read_lanes(reader, lanes, note);
}

static bool read_chunk(Reader *reader, const JsonValue *object, WrittenChunk *chunk) {
    const JsonValue *notes = json_get(object, "notes");
    for (int32_t i = 0; notes == NULL && i < TIMED_CHUNK_KEYS.count; i++) {
        const JsonValue *newer = json_get(object, TIMED_CHUNK_KEYS.names[i]);
        if (newer != NULL) {
            return json_fail(newer, reader->error,
                             "this chunk has no \"notes\", and \"%s\" belongs to format 2; add "
                             "\"format\": 2 at the top level",
                             TIMED_CHUNK_KEYS.names[i]);
        }
    }
    /* An empty list is for template_check to refuse, since a draft may have one. */
    const bool is_empty = json_type(notes) == JSON_ARRAY && json_count(notes) == 0;
    if (!reader_expect_object(reader, object, &CHUNK_KEYS) ||
        !json_require(object, "notes", reader->error) ||
        !json_array(notes, is_empty ? 0 : 1, CHUNK_MAX_NOTES, reader->error)) {
        return false;
    }
    chunk->kept = reader_keep_unknown(reader, object, &CHUNK_KEYS, &TIMED_CHUNK_KEYS);
    chunk->note_count = json_count(notes);
    bool read = true;
    for (int32_t i = 0; read && i < chunk->note_count; i++) {
        read = read_note(reader, json_at(notes, i), &chunk->notes[i]);
    }
    return read;
}

/* Notes and coins are kept in order of time. Each remembers its place in the file, so that a save
 * can keep that order. */
static int compare_notes(const void *a, const void *b) {
    const Note *first = a;
    const Note *second = b;
    return first->tick != second->tick ? first->tick - second->tick : first->place - second->place;
}

static int compare_coins(const void *a, const void *b) {
    const PlacedCoin *first = a;
    const PlacedCoin *second = b;
    return first->tick != second->tick ? first->tick - second->tick : first->place - second->place;
}

static bool read_timed_notes(Reader *reader, const JsonValue *notes, WrittenChunk *chunk) {
    if (!json_array(notes, 0, CHUNK_MAX_NOTES, reader->error)) {
        return false;
    }
    bool is_in_order = true;
    chunk->note_count = json_count(notes);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const JsonValue *value = json_at(notes, i);
        Note *note = &chunk->notes[i];
        if (json_type(value) != JSON_OBJECT) {
            return json_refuse(value,
                               "a note with its beat, such as {\"at\": 0, \"action\": \"left\"}",
                               reader->error);
        }
        if (!read_time(reader, value, &note->tick) || !read_note(reader, value, note)) {
            return false;
        }
        is_in_order = is_in_order && (i == 0 || note[-1].tick <= note->tick);
    }
    for (int32_t i = 0; i < chunk->note_count && !is_in_order; i++) {
        chunk->notes[i].place = i + 1;
    }
    if (!is_in_order) {
        qsort(chunk->notes, (size_t)chunk->note_count, sizeof(Note), compare_notes);
    }
    return true;
}

static bool read_coins(Reader *reader, const JsonValue *coins, WrittenChunk *chunk) {
    static const KnownKeys KEYS = {{"at", "lane"}, 2};
    if (!json_array(coins, 0, CHUNK_MAX_PLACED_COINS, reader->error)) {
        return false;
    }
    chunk->coin_count = json_count(coins);
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        const JsonValue *value = json_at(coins, i);
        PlacedCoin *coin = &chunk->coins[i];
        *coin = (PlacedCoin){.lane = LANE_MIDDLE, .place = i + 1};
        if (!reader_expect_object(reader, value, &KEYS) || !read_time(reader, value, &coin->tick) ||
            !json_choice(json_get(value, "lane"), LANE_NAMES, LANE_COUNT, &coin->lane,
                         reader->error)) {
            return false;
        }
        for (const PlacedCoin *other = chunk->coins; other < coin; other++) {
            if (other->tick == coin->tick && other->lane == coin->lane) {
                return json_fail(value, reader->error,
                                 "there is already a coin on this beat in this lane");
            }
        }
        coin->kept = reader_keep_unknown(reader, value, &KEYS, NULL);
    }
    qsort(chunk->coins, (size_t)chunk->coin_count, sizeof(PlacedCoin), compare_coins);
    return true;
}

/* An escape earlier in the pattern makes the column a little too small. */
static FilePlace place_in_pattern(const JsonValue *pattern, size_t offset) {
    FilePlace place = json_place(pattern);
    place.column += 1 + (int32_t)offset;
    return place;
}

static bool read_pattern(const Reader *reader, const JsonValue *object, WrittenChunk *chunk) {
    const JsonValue *pattern = json_get(object, "pattern");
    chunk->step_ticks = TICKS_PER_BEAT;
    if (!json_expect(pattern, JSON_TEXT, reader->error) ||
        !read_ticks(reader, json_get(object, "step"), false, &chunk->step_ticks)) {
        return false;
    }
    int32_t steps = 0;
    size_t offset = 0;
    Error problem;
    if (!pattern_parse(json_literal(pattern), chunk, &steps, &offset, &problem)) {
        return file_error_at(reader->error, json_source(pattern), place_in_pattern(pattern, offset),
                             "%s", problem.message);
    }
    chunk->ticks = chunk->ticks > 0 ? chunk->ticks : steps * chunk->step_ticks;
    return true;
}

static bool read_look(Reader *reader, const JsonValue *object, LookChange *look) {
    KnownKeys known = {{NULL}, LOOK_PART_COUNT};
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        known.names[part] = field_key((FieldId)(FIELD_ENVIRONMENT + part));
    }
    if (object == NULL || !reader_expect_object(reader, object, &known)) {
        return object == NULL;
    }
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        const Field *field = &FIELDS[FIELD_ENVIRONMENT + part];
        const JsonValue *value = json_get(object, known.names[part]);
        look->is_set[part] = value != NULL;
        if (!json_choice(value, field->names, (int32_t)field->range.high + 1, &look->values[part],
                         reader->error)) {
            return false;
        }
    }
    look->kept = reader_keep_unknown(reader, object, &known, NULL);
    return true;
}

static bool read_tempo(Reader *reader, const JsonValue *value, int32_t *bpm_milli) {
    if (value == NULL || !json_unique(value, reader->error)) {
        return value == NULL;
    }
    Template scratch = template_default();
    bool is_rounded = false;
    char text[FIELD_TEXT_BYTES];
    if (!field_parse(&scratch, FIELD_BPM, json_literal(value), &is_rounded, NULL)) {
        return json_refuse(value, field_allowed(FIELD_BPM, text), reader->error);
    }
    if (is_rounded) {
        json_fail(value, reader_next_warning(reader),
                  "warning: bpm is rounded to %s; values have at most three decimals",
                  field_format(&scratch, FIELD_BPM, text));
    }
    *bpm_milli = scratch.bpm_milli;
    return true;
}

/* Fails at the second key if the chunk has both. */
static bool exclude(const Reader *reader, const JsonValue *object, const char *first,
                    const char *second) {
    char path[JSON_PATH_BYTES];
    return json_get(object, first) == NULL || json_get(object, second) == NULL ||
           json_fail(json_get(object, second), reader->error,
                     "%s has both \"%s\" and \"%s\"; keep one of them", json_path(object, path),
                     first, second);
}

static bool needs(const Reader *reader, const JsonValue *object, const char *key,
                  const char *other) {
    char path[JSON_PATH_BYTES];
    return json_get(object, key) == NULL || json_get(object, other) != NULL ||
           json_fail(json_get(object, key), reader->error, "%s has no meaning without \"%s\"",
                     json_path(json_get(object, key), path), other);
}

static bool read_source(const Reader *reader, const JsonValue *object, WrittenChunk *chunk) {
    bool generates = false;
    if (!json_bool(json_get(object, "generate"), &generates, reader->error) ||
        !json_text(json_get(object, "same"), chunk->same, sizeof chunk->same, reader->error) ||
        !json_int(json_get(object, "phrase"), 1, LEVEL_MAX_ROWS, &chunk->phrase, reader->error) ||
        !exclude(reader, object, "notes", "pattern") || !needs(reader, object, "step", "pattern") ||
        !needs(reader, object, "phrase", "generate") ||
        (generates && !exclude(reader, object, "generate", "same"))) {
        return false;
    }
    if (!generates && json_get(object, "same") == NULL) {
        return true;
    }
    chunk->source = generates ? CHUNK_GENERATED : CHUNK_SAME;
    const char *key = generates ? "generate" : "same";
    return exclude(reader, object, key, "notes") && exclude(reader, object, key, "pattern") &&
           exclude(reader, object, key, "coins");
}

/* The whole bars that hold the chunk's notes, their holds, and its coins. */
static int32_t ticks_needed(const WrittenChunk *chunk) {
    int32_t end = 1;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        end = max_i32(end, chunk->notes[i].tick + max_i32(1, spacing_hold_ticks(&chunk->notes[i])));
    }
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        end = max_i32(end, chunk->coins[i].tick + 1);
    }
    return min_i32((int32_t)divide_up(end, TICKS_PER_BAR) * TICKS_PER_BAR,
                   CHUNK_MAX_BEATS * TICKS_PER_BEAT);
}

static bool read_timed_chunk(Reader *reader, const JsonValue *object, WrittenChunk *chunk) {
    Error *error = reader->error;
    chunk->has_rest = json_get(object, "rest") != NULL;
    const bool read =
        reader_expect_object(reader, object, &TIMED_CHUNK_KEYS) &&
        read_source(reader, object, chunk) &&
        json_text(json_get(object, "name"), chunk->name, sizeof chunk->name, error) &&
        read_ticks(reader, json_get(object, "beats"), false, &chunk->ticks) &&
        json_int(json_get(object, "repeat"), 1, CHUNK_MAX_REPEAT, &chunk->repeat, error) &&
        read_ticks(reader, json_get(object, "rest"), true, &chunk->rest_ticks) &&
        read_tempo(reader, json_get(object, "bpm"), &chunk->bpm_milli) &&
        json_bool(json_get(object, "checkpoint"), &chunk->is_checkpoint, error) &&
        read_look(reader, json_get(object, "look"), &chunk->look) &&
        read_timed_notes(reader, json_get(object, "notes"), chunk) &&
        (json_get(object, "pattern") == NULL || read_pattern(reader, object, chunk)) &&
        read_coins(reader, json_get(object, "coins"), chunk);
    if (!read) {
        return false;
    }
    if (chunk->source == CHUNK_OWN && chunk->ticks == 0) {
        chunk->ticks = ticks_needed(chunk);
    }
    chunk->kept = reader_keep_unknown(reader, object, &TIMED_CHUNK_KEYS, NULL);
    return true;
}

bool reader_read_chunks(Reader *reader) {
    Template *template = reader->template;
    const JsonValue *chunks = json_get(reader->root, "chunks");
    const int32_t most = is_timed(reader) ? TEMPLATE_MAX_CHUNKS : FORMAT_1_MAX_CHUNKS;
    bool read = json_array(chunks, 0, most, reader->error);
    if (read && json_count(chunks) > 0) {
        template->chunk_count = json_count(chunks);
        template->chunks = memory_new((size_t) template->chunk_count, sizeof *template->chunks);
    }
    for (int32_t i = 0; read && i < template->chunk_count; i++) {
        if (is_timed(reader)) {
            read = read_timed_chunk(reader, json_at(chunks, i), &template->chunks[i]);
        } else {
            read = read_chunk(reader, json_at(chunks, i), &template->chunks[i]);
        }
    }
    return read;
}

FilePlace reader_place_in_chunk(const JsonValue *object, const WrittenChunk *chunk, const char *key,
                                int32_t item) {
    const JsonValue *pattern = json_get(object, "pattern");
    const bool is_note = key != NULL && strcmp(key, "notes") == 0;
    if (is_note && item >= 0 && chunk->step_ticks > 0) {
        return place_in_pattern(pattern, pattern_note_offset(json_literal(pattern), item));
    }
    const JsonValue *list = key != NULL ? json_get(object, key) : NULL;
    if (item >= 0 && item < json_count(list)) {
        const int32_t place = is_note ? chunk->notes[item].place : chunk->coins[item].place;
        return json_place(json_at(list, place > 0 ? place - 1 : item));
    }
    return json_place(list != NULL ? list : object);
}
