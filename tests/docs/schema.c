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
        if (id != FIELD_GOAL_AMOUNT) {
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

static void write_kinds_of_note(JsonWriter *json) {
    const char *cells[CELL_COUNT];
    for (Cell cell = 0; cell < CELL_COUNT; cell++) {
        cells[cell] = CELLS[cell].name;
    }
    json_begin_array(json, "oneOf", JSON_BLOCK);
    const int32_t depth = json->depth;
    write_action(json, NULL);
    begin_properties(json, NULL, "action");
    write_action(json, "action");
    end_to(json, depth);
    begin_properties(json, NULL, "lanes");
    begin_list(json, "lanes", LANE_COUNT, LANE_COUNT);
    json_write_text(json, "description", "What stands in the left, middle and right lane.");
    json_begin_object(json, "items", JSON_INLINE);
    write_choices(json, cells, CELL_COUNT);
    end_to(json, depth - 1);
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
    begin_list(&json, "chunks", 0, TEMPLATE_MAX_CHUNKS);
    json_write_text(&json, "description", "Hand-written chunks. They come before generated ones.");
    begin_properties(&json, "items", "notes");
    begin_list(&json, "notes", 1, CHUNK_MAX_NOTES);
    json_begin_object(&json, "items", JSON_BLOCK);
    write_kinds_of_note(&json);
    end_to(&json, 0);
}
