#include "game/identity.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/number.h"
#include "game/level/field.h"
#include "game/mode.h"

/* Format 1 has ten actions and nine cells, so each is one digit. */
static void append_chunk(Buffer *key, const WrittenChunk *chunk) {
    buffer_append(key, " ");
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        if (note->is_row) {
            buffer_printf(key, "(%d%d%d)", (int)note->lanes[0], (int)note->lanes[1],
                          (int)note->lanes[2]);
        } else {
            buffer_printf(key, "%d", (int)note->action);
        }
    }
}

static void append_timed_notes(Buffer *key, const WrittenChunk *chunk) {
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        if (note->is_row) {
            buffer_printf(key, ",%d(%d.%d.%d)", (int)note->tick, (int)note->lanes[0],
                          (int)note->lanes[1], (int)note->lanes[2]);
        } else if (note->action != ACTION_NONE) {
            buffer_printf(key, ",%d:%d", (int)note->tick, (int)note->action);
        }
    }
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        buffer_printf(key, ",%dc%d", (int)chunk->coins[i].tick, (int)chunk->coins[i].lane);
    }
}

/* How one chunk is played, whether it is written as notes, as a pattern or with `same`. */
static void append_timed_chunk(Buffer *key, const Template *level, int32_t index) {
    const WrittenChunk *chunk = &level->chunks[index];
    const int32_t from = template_chunk_origin(level, index);
    const WrittenChunk *origin = from >= 0 ? &level->chunks[from] : chunk;
    buffer_printf(key, "%d+%d", (int)(chunk->ticks > 0 ? chunk->ticks : origin->ticks),
                  (int)(chunk->has_rest ? chunk->rest_ticks : ticks_from_milli(level->rest_milli)));
    if (origin->source == CHUNK_GENERATED) {
        buffer_printf(key, ",g%d.%d", (int)(origin->phrase > 0 ? origin->phrase : from + 1),
                      (int)origin->ticks);
    }
    append_timed_notes(key, origin);
}

/* Equal chunks in a row are given once with their count, so `repeat` makes no other key than
 * writing them out does. */
static void append_timed_chunks(Buffer *key, const Template *level) {
    Buffer last = {0};
    Buffer next = {0};
    int32_t times = 0;
    for (int32_t i = 0; i < level->chunk_count; i++) {
        const WrittenChunk *chunk = &level->chunks[i];
        buffer_clear(&next);
        append_timed_chunk(&next, level, i);
        if (chunk->bpm_milli > 0 || chunk->is_checkpoint ||
            strcmp(buffer_text(&next), buffer_text(&last)) != 0) {
            if (times > 0) {
                buffer_printf(key, "x%d", (int)times);
            }
            buffer_printf(key, " %s%d@%s", chunk->is_checkpoint ? "!" : "", (int)chunk->bpm_milli,
                          buffer_text(&next));
            buffer_clear(&last);
            buffer_append(&last, buffer_text(&next));
            times = 0;
        }
        times += max_i32(1, chunk->repeat);
    }
    buffer_printf(key, "x%d", (int)times);
    buffer_free(&last);
    buffer_free(&next);
}

/* The key of format 1 lists these fields by position, so the list must never change. */
static const FieldId FIRST_FIELDS[] = {
    FIELD_GENERATOR,
    FIELD_SEED,
    FIELD_BPM,
    FIELD_BPM_INCREASE,
    FIELD_VERSE_SIZE,
    FIELD_VERSE_EXTEND,
    FIELD_CHORUS_SIZE,
    FIELD_CHORUS_EXTEND,
    FIELD_SELECTION,
    FIELD_PAIR_TARGET,
    FIELD_WEIGHT + ACTION_NONE,
    FIELD_WEIGHT + ACTION_LEFT,
    FIELD_WEIGHT + ACTION_RIGHT,
    FIELD_WEIGHT + ACTION_SHORT_JUMP,
    FIELD_WEIGHT + ACTION_MEDIUM_JUMP,
    FIELD_WEIGHT + ACTION_LONG_JUMP,
    FIELD_WEIGHT + ACTION_HIGH_JUMP,
    FIELD_WEIGHT + ACTION_SHORT_DUCK,
    FIELD_WEIGHT + ACTION_MEDIUM_DUCK,
    FIELD_WEIGHT + ACTION_LONG_DUCK,
    FIELD_GOAL_KIND,
    FIELD_GOAL_AMOUNT,
};

/* Any other field is given by name, and only when it differs from its default. A new field
 * therefore leaves the key of every level that does not use it as it was. */
static void append_fields(Buffer *key, const Template *level) {
    bool is_listed[FIELD_COUNT] = {[FIELD_FORMAT] = true};
    for (size_t i = 0; i < COUNT_OF(FIRST_FIELDS); i++) {
        is_listed[FIRST_FIELDS[i]] = true;
        if (field_applies(level, FIRST_FIELDS[i])) {
            buffer_printf(key, ",%" PRId64, field_get(level, FIRST_FIELDS[i]));
        }
    }
    const Template plain = template_of_format(level->format);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (!is_listed[id] && !FIELDS[id].is_decoration && field_applies(level, id) &&
            field_get(level, id) != field_get(&plain, id)) {
            buffer_printf(key, ",%s=%" PRId64, FIELDS[id].path, field_get(level, id));
        }
    }
}

char *identity_mode_key(Mode mode, int32_t version) {
    Buffer key = {0};
    const Rules *rules = &RULES[MODES[mode]->versions[version - 1].rules];
    buffer_printf(&key, "%s %d,%d", mode_name(mode), (int)rules->version, (int)version);
    return buffer_take(&key);
}

char *identity_key(Mode mode, const Template *level) {
    if (mode != MODE_LEVEL) {
        return identity_mode_key(mode, MODES[mode]->version_count);
    }
    Buffer key = {0};
    buffer_printf(&key, "%s %d", mode_name(mode), (int)rules_of(template_physics(level))->version);
    append_fields(&key, level);
    if (is_on_the_beat(template_physics(level))) {
        append_timed_chunks(&key, level);
        return buffer_take(&key);
    }
    for (int32_t i = 0; i < level->chunk_count; i++) {
        append_chunk(&key, &level->chunks[i]);
    }
    return buffer_take(&key);
}

bool identity_is_same(const Template *a, const Template *b) {
    char *first = identity_key(MODE_LEVEL, a);
    char *second = identity_key(MODE_LEVEL, b);
    const bool is_same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return is_same;
}
