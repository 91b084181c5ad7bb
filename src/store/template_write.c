#include <string.h>

#include "game/level/field.h"
#include "store/known_keys.h"
#include "store/template_file.h"
#include "store/template_pattern.h"

static bool has_kept(const Template *template, KeptId id) {
    return *template_kept_text(template, id) != '\0';
}

/* Writes unknown fields back, as members of the object that is open. */
static void write_kept(JsonWriter *writer, const Template *template, KeptId id) {
    unknown_members_write(writer, template_kept_text(template, id));
}

/* Most fields are always written, so that a file shows what there is to tune. */
static bool is_written(const Template *template, FieldId id) {
    const Template plain = template_of_format(template->format);
    const Section section = FIELDS[id].section;
    if (!field_exists(template, id)) {
        return false;
    }
    if (FIELDS[id].kind == FIELD_KIND_TEXT) {
        return field_text(template, id)[0] != '\0';
    }
    if (section == SECTION_WEIGHTS || section == SECTION_GOAL || id == FIELD_PAIR_TARGET ||
        FIELDS[id].first_format > 1 || (template->format > 1 && !field_applies(template, id))) {
        return field_get(template, id) != field_get(&plain, id);
    }
    return true;
}

static void write_field(JsonWriter *writer, const Template *template, FieldId id) {
    const FieldKind kind = FIELDS[id].kind;
    char text[FIELD_TEXT_BYTES];
    if (!is_written(template, id)) {
        return;
    }
    if (kind == FIELD_KIND_TEXT || kind == FIELD_KIND_CHOICE) {
        json_write_text(writer, field_key(id), field_format(template, id, text));
    } else {
        json_write_fixed(writer, field_key(id), field_get(template, id),
                         kind == FIELD_KIND_MILLI ? 3 : 0);
    }
}

static void write_section(JsonWriter *writer, const Template *template, Section section) {
    const bool keeps = has_kept(template, template->kept[section]);
    bool has_fields = keeps;
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        has_fields = has_fields || (FIELDS[id].section == section && is_written(template, id));
    }
    if (!has_fields) {
        return;
    }
    json_begin_object(writer, SECTION_KEYS[section],
                      keeps || section == SECTION_WEIGHTS ? JSON_BLOCK : JSON_INLINE);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section) {
            write_field(writer, template, id);
        }
    }
    write_kept(writer, template, template->kept[section]);
    json_end(writer);
}

static void write_beats(JsonWriter *writer, const char *key, int32_t ticks) {
    json_write_fixed(writer, key, ticks_to_milli(ticks), 3);
}

static void write_note(JsonWriter *writer, const Template *template, const Note *note) {
    const bool is_timed = is_on_the_beat(template_physics(template));
    if (!is_timed && !note->is_row && !has_kept(template, note->kept)) {
        json_write_text(writer, NULL, ACTIONS[note->action].name);
        return;
    }
    json_begin_object(writer, NULL, JSON_INLINE);
    if (is_timed) {
        write_beats(writer, "at", note->tick);
    }
    if (note->is_row) {
        json_begin_array(writer, "lanes", JSON_INLINE);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            json_write_text(writer, NULL, CELLS[note->lanes[lane]].name);
        }
        json_end(writer);
    } else {
        json_write_text(writer, "action", ACTIONS[note->action].name);
    }
    write_kept(writer, template, note->kept);
    json_end(writer);
}

/* The order of the file that the items came from, if their places still make one; else their own.
 */
static void find_order(const int32_t *places, int32_t count, int32_t *order) {
    bool is_whole = true;
    memset(order, -1, (size_t)count * sizeof *order);
    for (int32_t i = 0; i < count && is_whole; i++) {
        is_whole = places[i] >= 1 && places[i] <= count && order[places[i] - 1] < 0;
        if (is_whole) {
            order[places[i] - 1] = i;
        }
    }
    for (int32_t i = 0; i < count && !is_whole; i++) {
        order[i] = i;
    }
}

static void write_notes(JsonWriter *writer, const Template *template, const WrittenChunk *chunk) {
    int32_t places[CHUNK_MAX_NOTES] = {0};
    int32_t order[CHUNK_MAX_NOTES];
    for (int32_t i = 0; i < chunk->note_count; i++) {
        places[i] = chunk->notes[i].place;
    }
    find_order(places, chunk->note_count, order);
    json_begin_array(writer, "notes", JSON_BLOCK);
    for (int32_t i = 0; i < chunk->note_count; i++) {
        write_note(writer, template, &chunk->notes[order[i]]);
    }
    json_end(writer);
}

static void write_coins(JsonWriter *writer, const Template *template, const WrittenChunk *chunk) {
    int32_t places[CHUNK_MAX_PLACED_COINS] = {0};
    int32_t order[CHUNK_MAX_PLACED_COINS];
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        places[i] = chunk->coins[i].place;
    }
    find_order(places, chunk->coin_count, order);
    json_begin_array(writer, "coins", JSON_BLOCK);
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        const PlacedCoin *coin = &chunk->coins[order[i]];
        json_begin_object(writer, NULL, JSON_INLINE);
        write_beats(writer, "at", coin->tick);
        json_write_text(writer, "lane", LANE_NAMES[coin->lane]);
        write_kept(writer, template, coin->kept);
        json_end(writer);
    }
    json_end(writer);
}

static void write_look(JsonWriter *writer, const Template *template, const LookChange *look) {
    bool has_members = has_kept(template, look->kept);
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        has_members = has_members || look->is_set[part];
    }
    if (!has_members) {
        return;
    }
    json_begin_object(writer, SECTION_KEYS[SECTION_LOOK], JSON_INLINE);
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        const FieldId id = (FieldId)(FIELD_ENVIRONMENT + part);
        if (look->is_set[part]) {
            json_write_text(writer, field_key(id), FIELDS[id].names[look->values[part]]);
        }
    }
    write_kept(writer, template, look->kept);
    json_end(writer);
}

static void write_pattern(JsonWriter *writer, const WrittenChunk *chunk) {
    Buffer text = {0};
    if (pattern_write(chunk, &text) * chunk->step_ticks != chunk->ticks) {
        write_beats(writer, "beats", chunk->ticks);
    }
    if (chunk->step_ticks != TICKS_PER_BEAT) {
        write_beats(writer, "step", chunk->step_ticks);
    }
    json_write_text(writer, "pattern", buffer_text(&text));
    buffer_free(&text);
}

static void write_content(JsonWriter *writer, const Template *template, const WrittenChunk *chunk) {
    const bool is_pattern = chunk->source == CHUNK_OWN && pattern_fits(chunk);
    if (chunk->ticks > 0 && !is_pattern) {
        write_beats(writer, "beats", chunk->ticks);
    }
    if (chunk->source == CHUNK_SAME) {
        json_write_text(writer, "same", chunk->same);
    } else if (chunk->source == CHUNK_GENERATED) {
        json_write_bool(writer, "generate", true);
        if (chunk->phrase > 0) {
            json_write_int(writer, "phrase", chunk->phrase);
        }
    } else if (is_pattern) {
        write_pattern(writer, chunk);
    } else if (chunk->note_count > 0) {
        write_notes(writer, template, chunk);
    }
    if (chunk->source == CHUNK_OWN && chunk->coin_count > 0) {
        write_coins(writer, template, chunk);
    }
}

static void write_timed_chunk(JsonWriter *writer, const Template *template,
                              const WrittenChunk *chunk) {
    if (chunk->name[0] != '\0') {
        json_write_text(writer, "name", chunk->name);
    }
    if (chunk->bpm_milli > 0) {
        json_write_fixed(writer, "bpm", chunk->bpm_milli, 3);
    }
    if (chunk->is_checkpoint) {
        json_write_bool(writer, "checkpoint", true);
    }
    if (chunk->repeat > 1) {
        json_write_int(writer, "repeat", chunk->repeat);
    }
    if (chunk->has_rest) {
        write_beats(writer, "rest", chunk->rest_ticks);
    }
    write_look(writer, template, &chunk->look);
    write_content(writer, template, chunk);
}

static void write_chunks(JsonWriter *writer, const Template *template) {
    json_begin_array(writer, "chunks", JSON_BLOCK);
    for (int32_t index = 0; index < template->chunk_count; index++) {
        const WrittenChunk *chunk = &template->chunks[index];
        json_begin_object(writer, NULL, JSON_BLOCK);
        write_kept(writer, template, chunk->kept);
        if (is_on_the_beat(template_physics(template))) {
            write_timed_chunk(writer, template, chunk);
        } else {
            write_notes(writer, template, chunk);
        }
        json_end(writer);
    }
    json_end(writer);
}

void template_file_write_value(JsonWriter *writer, const char *key, const Template *template) {
    json_begin_object(writer, key, JSON_BLOCK);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        const Section section = FIELDS[id].section;
        if (section == SECTION_TOP) {
            write_field(writer, template, id);
        } else if (section != FIELDS[id - 1].section) {
            write_section(writer, template, section);
        }
    }
    write_kept(writer, template, template->kept[SECTION_TOP]);
    if (template->chunk_count > 0) {
        write_chunks(writer, template);
    }
    json_end(writer);
}

void template_file_write(const Template *template, Buffer *out) {
    JsonWriter writer = json_writer(out);
    template_file_write_value(&writer, NULL, template);
}
