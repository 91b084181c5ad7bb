#include "features/social/rules/identity.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "game/level/field.h"
#include "game/mode.h"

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

static void append_level(Buffer *key, const Template *level) {
    for (FieldId id = FIELD_GENERATOR; id <= FIELD_GOAL_AMOUNT; id++) {
        if (id != FIELD_NAME && field_applies(level, id)) {
            buffer_printf(key, ",%" PRId64, field_get(level, id));
        }
    }
    for (int32_t i = 0; i < level->chunk_count; i++) {
        append_chunk(key, &level->chunks[i]);
    }
}

char *identity_key(Mode mode, const Template *level) {
    Buffer key = {0};
    buffer_printf(&key, "%s %d", mode_name(mode), RULES_VERSION);
    if (mode == MODE_LEVEL) {
        append_level(&key, level);
    } else {
        buffer_printf(&key, ",%d", (int)MODES[mode]->version_count);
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
