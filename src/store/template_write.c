#include "game/level/field.h"
#include "store/template_file.h"
#include "store/template_unknown.h"

static bool has_kept(const Template *template, KeptId id) {
    return *template_kept_text(template, id) != '\0';
}

/* Most fields are always written, so that a file shows what there is to tune. */
static bool is_written(const Template *template, FieldId id) {
    const Template plain = template_default();
    const Section section = FIELDS[id].section;
    if (id == FIELD_NAME) {
        return template->name[0] != '\0';
    }
    if (section == SECTION_WEIGHTS || section == SECTION_GOAL || id == FIELD_PAIR_TARGET) {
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
    template_unknown_write(writer, template, template->kept[section]);
    json_end(writer);
}

static void write_note(JsonWriter *writer, const Template *template, const Note *note) {
    if (!note->is_row && !has_kept(template, note->kept)) {
        json_write_text(writer, NULL, ACTIONS[note->action].name);
        return;
    }
    json_begin_object(writer, NULL, JSON_INLINE);
    if (note->is_row) {
        json_begin_array(writer, "lanes", JSON_INLINE);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            json_write_text(writer, NULL, CELLS[note->lanes[lane]].name);
        }
        json_end(writer);
    } else {
        json_write_text(writer, "action", ACTIONS[note->action].name);
    }
    template_unknown_write(writer, template, note->kept);
    json_end(writer);
}

static void write_chunks(JsonWriter *writer, const Template *template) {
    json_begin_array(writer, "chunks", JSON_BLOCK);
    for (int32_t index = 0; index < template->chunk_count; index++) {
        const WrittenChunk *chunk = &template->chunks[index];
        json_begin_object(writer, NULL, JSON_BLOCK);
        template_unknown_write(writer, template, chunk->kept);
        json_begin_array(writer, "notes", JSON_BLOCK);
        for (int32_t i = 0; i < chunk->note_count; i++) {
            write_note(writer, template, &chunk->notes[i]);
        }
        json_end(writer);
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
    template_unknown_write(writer, template, template->kept[SECTION_TOP]);
    if (template->chunk_count > 0) {
        write_chunks(writer, template);
    }
    json_end(writer);
}

void template_file_write(const Template *template, Buffer *out) {
    JsonWriter writer = json_writer(out);
    template_file_write_value(&writer, NULL, template);
}

bool template_file_save(const char *path, const Template *template, Error *error) {
    Error problem;
    if (!template_check(template, NULL, &problem)) {
        return file_error(error, path, "cannot save: %s", problem.message);
    }
    Buffer text = {0};
    Template reread;
    template_file_write(template, &text);
    const bool saved = template_file_parse(text.data, text.length, "it would not open again",
                                           &reread, NULL, &problem)
                           ? file_save(path, text.data, text.length, error)
                           : file_error(error, path, "cannot save: %s", problem.message);
    template_free(&reread);
    buffer_free(&text);
    return saved;
}
