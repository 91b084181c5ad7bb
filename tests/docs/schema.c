/* The JSON Schema of a template, in its tidy form: the reader takes more than this allows. */
#include "docs/reference.h"
#include "game/level/field.h"
#include "store/json_writer.h"

static void write_choices(JsonWriter *json, const char *const *names, int32_t count) {
    json_begin_array(json, "enum", JSON_INLINE);
    for (int32_t i = 0; i < count; i++) {
        json_write_text(json, NULL, names[i]);
    }
    json_end(json);
}

static void write_field(JsonWriter *json, FieldId id) {
    const Field *field = &FIELDS[id];
    const Template plain = template_default();
    json_begin_object(json, field_key(id), JSON_BLOCK);
    json_write_text(json, "description", field->help);
    if (field->kind == FIELD_KIND_TEXT) {
        json_write_text(json, "type", "string");
        json_write_int(json, "maxLength", TEMPLATE_NAME_BYTES - 1);
    } else if (field->kind == FIELD_KIND_CHOICE) {
        write_choices(json, field->names, (int32_t)field->range.high + 1);
        json_write_text(json, "default", field->names[field_get(&plain, id)]);
    } else {
        const int32_t decimals = field->kind == FIELD_KIND_MILLI ? 3 : 0;
        json_write_text(json, "type", decimals > 0 ? "number" : "integer");
        json_write_fixed(json, "minimum", field->range.low, decimals);
        json_write_fixed(json, "maximum", field->range.high, decimals);
        const Template newest = template_of_format(TEMPLATE_FORMAT);
        if (id != FIELD_GOAL_AMOUNT &&
            (id == FIELD_FORMAT || field_get(&plain, id) == field_get(&newest, id))) {
            json_write_fixed(json, "default", field_get(&plain, id), decimals);
        }
    }
    json_end(json);
}

/* Opens an object's description, and then its properties. */
static void begin_properties(JsonWriter *json, const char *key, const char *required) {
    json_begin_object(json, key, JSON_BLOCK);
    json_write_text(json, "type", "object");
    if (required != NULL) {
        json_begin_array(json, "required", JSON_INLINE);
        json_write_text(json, NULL, required);
        json_end(json);
    }
    json_begin_object(json, "properties", JSON_BLOCK);
}

static void begin_list(JsonWriter *json, const char *key, int32_t least, int32_t most) {
    json_begin_object(json, key, JSON_BLOCK);
    json_write_text(json, "type", "array");
    json_write_int(json, "minItems", least);
    json_write_int(json, "maxItems", most);
}

static void end_to(JsonWriter *json, int32_t depth) {
    while (json->depth > depth) {
        json_end(json);
    }
}

static void write_fields(JsonWriter *json, Section section) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section) {
            write_field(json, id);
        }
    }
}

static void write_action(JsonWriter *json, const char *key) {
    const char *names[ACTION_COUNT];
    for (Action action = 0; action < ACTION_COUNT; action++) {
        names[action] = ACTIONS[action].name;
    }
    json_begin_object(json, key, JSON_INLINE);
    write_choices(json, names, ACTION_COUNT);
    json_end(json);
}

static void write_lanes(JsonWriter *json, int32_t cell_count) {
    const char *cells[CELL_COUNT];
    for (Cell cell = 0; cell < CELL_COUNT; cell++) {
        cells[cell] = CELLS[cell].name;
    }
    begin_list(json, "lanes", LANE_COUNT, LANE_COUNT);
    json_write_text(json, "description", "What stands in the left, middle and right lane.");
    json_begin_object(json, "items", JSON_INLINE);
    write_choices(json, cells, cell_count);
    end_to(json, json->depth - 2);
}

/* Opens a member's description, which the caller ends. */
static void begin_member(JsonWriter *json, const char *key, const char *type, const char *help) {
    json_begin_object(json, key, JSON_BLOCK);
    json_write_text(json, "description", help);
    json_write_text(json, "type", type);
}

static void write_plain(JsonWriter *json, const char *key, const char *type, const char *help) {
    begin_member(json, key, type, help);
    json_end(json);
}

static void write_number(JsonWriter *json, const char *key, const char *type, int64_t low_milli,
                         int64_t high, const char *help) {
    begin_member(json, key, type, help);
    json_write_fixed(json, "minimum", low_milli, 3);
    json_write_int(json, "maximum", high);
    json_end(json);
}

static void write_time(JsonWriter *json) {
    write_number(json, "at", "number", 0, CHUNK_MAX_BEATS,
                 "Beats from the chunk's start, in quarters or thirds.");
}

static void write_kinds_of_note(JsonWriter *json, const Rules *rules) {
    json_begin_array(json, "oneOf", JSON_BLOCK);
    const int32_t depth = json->depth;
    if (rules->press_lead == 0) {
        write_action(json, NULL);
    }
    begin_properties(json, NULL, "action");
    write_action(json, "action");
    end_to(json, depth);
    begin_properties(json, NULL, "lanes");
    write_lanes(json, rules->cell_count);
    end_to(json, depth - 1);
}

static void write_untimed_chunk(JsonWriter *json) {
    begin_properties(json, "items", "notes");
    begin_list(json, "notes", 1, CHUNK_MAX_NOTES);
    json_begin_object(json, "items", JSON_BLOCK);
    write_kinds_of_note(json, &RULES[RULES_1]);
}

static void write_timed_chunk(JsonWriter *json) {
    begin_properties(json, "items", NULL);
    const int32_t depth = json->depth;
    write_plain(json, "name", "string", "What the editor shows, and what \"same\" refers to.");
    write_number(json, "beats", "number", 250, CHUNK_MAX_BEATS, "The length of the chunk.");
    write_plain(json, "pattern", "string", "One sign for each step: . < > ^ ^^ ^^^ A v vv vvv");
    write_number(json, "step", "number", 250, CHUNK_MAX_BEATS,
                 "The beats of each sign in the pattern.");
    write_plain(json, "same", "string", "Plays the notes and coins of the chunk with this name.");
    write_plain(json, "generate", "boolean", "The generator writes the notes.");
    write_number(json, "phrase", "integer", 1000, LEVEL_MAX_ROWS,
                 "Which generated phrase to play.");
    write_number(json, "repeat", "integer", 1000, CHUNK_MAX_REPEAT, "How many times it is played.");
    write_number(json, "rest", "number", 0, CHUNK_MAX_BEATS, "Empty beats after it.");
    write_number(json, "bpm", "number", FIELDS[FIELD_BPM].range.low, BPM_MAX_MILLI / 1000,
                 "The tempo from here on.");
    write_plain(json, "checkpoint", "boolean", "A restart begins here once it has been reached.");
    begin_properties(json, "look", NULL);
    write_fields(json, SECTION_LOOK);
    end_to(json, depth);
    begin_list(json, "coins", 0, CHUNK_MAX_PLACED_COINS);
    begin_properties(json, "items", "at");
    write_time(json);
    json_begin_object(json, "lane", JSON_INLINE);
    write_choices(json, LANE_NAMES, LANE_COUNT);
    end_to(json, depth);
    begin_list(json, "notes", 0, CHUNK_MAX_NOTES);
    begin_properties(json, "items", "at");
    write_time(json);
    json_end(json);
    write_kinds_of_note(json, &RULES[RULES_2]);
}

static void begin_chunks(JsonWriter *json, const char *key, int32_t most) {
    end_to(json, 1);
    begin_properties(json, key, NULL);
    begin_list(json, "chunks", 0, most);
}

void reference_schema(Buffer *out) {
    JsonWriter json = json_writer(out);
    json_begin_object(&json, NULL, JSON_BLOCK);
    json_write_text(&json, "$schema", "http://json-schema.org/draft-07/schema#");
    json_write_text(&json, "title", "Tempolane level template");
    json_write_text(&json, "type", "object");
    json_begin_object(&json, "properties", JSON_BLOCK);
    write_fields(&json, SECTION_TOP);
    for (Section section = SECTION_TOP + 1; section < SECTION_COUNT; section++) {
        begin_properties(&json, SECTION_KEYS[section], NULL);
        write_fields(&json, section);
        end_to(&json, 2);
    }
    write_plain(
        &json, "chunks", "array",
        "The chunks, in the order of play. The generator adds more if the goal needs them.");
    end_to(&json, 1);
    begin_properties(&json, "if", "format");
    json_begin_object(&json, "format", JSON_INLINE);
    json_write_int(&json, "const", 2);
    begin_chunks(&json, "then", TEMPLATE_MAX_CHUNKS);
    write_timed_chunk(&json);
    begin_chunks(&json, "else", FORMAT_1_MAX_CHUNKS);
    write_untimed_chunk(&json);
    end_to(&json, 0);
}
