#include "features/packs/place.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/rng.h"

enum { PLACE_VERSION = 1 };

static uint64_t add_to_hash(uint64_t hash, const char *text) {
    for (; *text != '\0'; text++) {
        hash = rng_hash(hash + (unsigned char)*text);
    }
    return rng_hash(hash);
}

static const char *state_name(const Pack *pack, char out[STATE_NAME_BYTES]) {
    snprintf(out, STATE_NAME_BYTES, "pack-%016" PRIx64,
             add_to_hash(add_to_hash(0, pack->name), pack->author));
    return out;
}

/* The number of the level with this name, preferring `number` itself; `number` if there is none. */
static int32_t find_level(const Pack *pack, int32_t number, const char *name) {
    if (number <= pack->level_count && strcmp(pack->levels[number - 1].name, name) == 0) {
        return number;
    }
    for (int32_t i = 0; i < pack->level_count; i++) {
        if (strcmp(pack->levels[i].name, name) == 0) {
            return i + 1;
        }
    }
    return min_i32(number, pack->level_count);
}

int32_t place_load(Db *db, PlayerId player, const Pack *pack) {
    char state[STATE_NAME_BYTES];
    Buffer text = {0};
    JsonDocument *document = state_load(db, player, state_name(pack, state), &text) == PLACE_VERSION
                                 ? json_parse(buffer_text(&text), text.length, state, NULL)
                                 : NULL;
    const JsonValue *root = document != NULL ? json_root(document) : NULL;
    int32_t number = 0;
    json_int(json_get(root, "won_number"), 1, PACK_MOST_LEVELS, &number, NULL);
    const int32_t place =
        number > 0 ? find_level(pack, number, json_literal(json_get(root, "won_name"))) : 0;
    json_free(document);
    buffer_free(&text);
    return place;
}

void place_note_win(Db *db, PlayerId player, const Pack *pack, int32_t index) {
    const int32_t place = place_load(db, player, pack);
    const bool starts_again = place == pack->level_count && index == 0;
    if (index < place && !starts_again) {
        return;
    }
    char state[STATE_NAME_BYTES];
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    json_begin_object(&writer, NULL, JSON_INLINE);
    json_write_text(&writer, "pack", pack->name);
    json_write_int(&writer, "won_number", index + 1);
    json_write_text(&writer, "won_name", pack->levels[index].name);
    json_end(&writer);
    state_save(db, player, state_name(pack, state), PLACE_VERSION, buffer_text(&text));
    buffer_free(&text);
}
