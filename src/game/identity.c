#include "game/identity.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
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
    const Template plain = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (!is_listed[id] && !FIELDS[id].is_decoration && field_applies(level, id) &&
            field_get(level, id) != field_get(&plain, id)) {
            buffer_printf(key, ",%s=%" PRId64, FIELDS[id].path, field_get(level, id));
        }
    }
}

char *identity_key(Mode mode, const Template *level) {
    Buffer key = {0};
    if (mode != MODE_LEVEL) {
        const int32_t version = MODES[mode]->version_count;
        const Rules *rules = &RULES[MODES[mode]->versions[version - 1].rules];
        buffer_printf(&key, "%s %d,%d", mode_name(mode), (int)rules->version, (int)version);
        return buffer_take(&key);
    }
    buffer_printf(&key, "%s %d", mode_name(mode), (int)rules_of(template_physics(level))->version);
    append_fields(&key, level);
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
