#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "game/level/field.h"
#include "store/music_path.h"
#include "store/template_file.h"
#include "store/template_reader.h"

static void warn_adjusted(Reader *reader, FieldId id, const JsonValue *value) {
    char written[TEXT_EXCERPT_BYTES];
    char used[FIELD_TEXT_BYTES];
    if (FIELDS[id].kind == FIELD_KIND_TEXT) {
        json_fail(value, reader_next_warning(reader),
                  "warning: control characters in the %s were replaced", FIELDS[id].path);
    } else {
        json_fail(value, reader_next_warning(reader),
                  "warning: %s %s is rounded to %s; values have at most three decimals",
                  FIELDS[id].path, text_excerpt(written, json_literal(value)),
                  field_format(reader->template, id, used));
    }
}

static bool read_field(Reader *reader, const JsonValue *object, FieldId id) {
    const JsonValue *value = json_get(object, field_key(id));
    if (value == NULL || !json_unique(value, reader->error)) {
        return value == NULL;
    }
    if (FIELDS[id].kind == FIELD_KIND_TEXT && !json_expect(value, JSON_TEXT, reader->error)) {
        return false;
    }
    if (json_type(value) != JSON_TEXT && json_type(value) != JSON_NUMBER) {
        char allowed[FIELD_TEXT_BYTES];
        return json_refuse(value, field_allowed(id, allowed), reader->error);
    }
    if (id == FIELD_GOAL_AMOUNT && reader->template->goal.kind == GOAL_UNSET &&
        json_get(object, "kind") != NULL) {
        return json_fail(
            value, reader->error,
            "goal.amount has no meaning when goal.kind is auto; remove it, or choose another kind");
    }
    Error problem;
    bool adjusted = false;
    if (!field_parse(reader->template, id, json_literal(value), &adjusted, &problem)) {
        return json_fail(value, reader->error, "%s", problem.message);
    }
    if (adjusted) {
        warn_adjusted(reader, id, value);
    }
    return true;
}

static bool has_section(const Template *template, Section section) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section && field_exists(template, id)) {
            return true;
        }
    }
    return false;
}

static KnownKeys keys_of(const Template *template, Section section) {
    KnownKeys known = {{NULL}, 0};
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section && field_exists(template, id)) {
            known.names[known.count++] = field_key(id);
        }
    }
    if (section == SECTION_TOP) {
        for (Section inner = SECTION_TOP + 1; inner < SECTION_COUNT; inner++) {
            if (has_section(template, inner)) {
                known.names[known.count++] = SECTION_KEYS[inner];
            }
        }
        known.names[known.count++] = "chunks";
    }
    return known;
}

static bool read_section(Reader *reader, Section section) {
    const JsonValue *object =
        section == SECTION_TOP ? reader->root : json_get(reader->root, SECTION_KEYS[section]);
    const KnownKeys known = keys_of(reader->template, section);
    if (!has_section(reader->template, section)) {
        return true;
    }
    if (object == NULL || !reader_expect_object(reader, object, &known)) {
        return object == NULL;
    }
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section && field_exists(reader->template, id) &&
            !read_field(reader, object, id)) {
            return false;
        }
    }
    const Template newest = template_of_format(TEMPLATE_FORMAT);
    const KnownKeys newer = keys_of(&newest, section);
    reader->template->kept[section] = reader_keep_unknown(reader, object, &known, &newer);
    return true;
}

static bool report_fault(const Reader *reader, TemplateFault fault, const Error *problem,
                         Error *error) {
    const JsonValue *root = reader->root;
    FilePlace place = json_place(root);
    if (fault.chunk >= 0) {
        place =
            reader_place_in_chunk(json_at(json_get(root, "chunks"), fault.chunk),
                                  &reader->template->chunks[fault.chunk], fault.key, fault.item);
    } else {
        const JsonValue *value =
            json_get(root, fault.key != NULL ? fault.key : SECTION_KEYS[fault.section]);
        place = value != NULL ? json_place(value) : place;
    }
    return file_error_at(error, json_source(root), place, "%s", problem->message);
}

static bool check_whole(const Reader *reader) {
    TemplateFault fault;
    Error problem;
    if (!template_check(reader->template, &fault, &problem)) {
        return report_fault(reader, fault, &problem, reader->error);
    }
    if (reader->warnings != NULL && !template_check_spacing(reader->template, &fault, &problem)) {
        reader->warnings->is_crowded = true;
        report_fault(reader, fault, &problem, &reader->warnings->crowding);
    }
    return true;
}

/* The format decides which fields there are, and their defaults. */
static bool read_format(Reader *reader) {
    const JsonValue *value = json_get(reader->root, field_key(FIELD_FORMAT));
    int64_t format = 1;
    bool is_exact = true;
    if (value != NULL && text_parse_fixed_trimmed(json_literal(value), 0, &format, &is_exact) &&
        is_exact && format >= 1 && format <= TEMPLATE_FORMAT) {
        *reader->template = template_of_format((int32_t)format);
    }
    return reader->root != NULL || error_set(reader->error, "the level template is missing");
}

static bool read_template(Reader *reader, bool is_draft) {
    *reader->template = template_default();

    bool read = read_format(reader);
    for (Section section = 0; read && section < SECTION_COUNT; section++) {
        read = read_section(reader, section);
    }
    read = read && reader_read_chunks(reader) && (is_draft || check_whole(reader));
    if (reader->warnings != NULL && reader->warning_count > WARNINGS_MAX) {
        file_error(&reader->warnings->items[WARNINGS_MAX - 1], json_source(reader->root),
                   "warning: %d more warnings are not shown",
                   (int)reader->warning_count - WARNINGS_MAX + 1);
    }
    if (!is_draft && reader->template->music.file[0] != '\0' && json_is_from_file(reader->root)) {
        music_set_origin(&reader->template->music, json_source(reader->root));
    }
    if (!read) {
        template_free(reader->template);
        *reader->template = template_default();
    }
    return read;
}

static Reader start(const JsonValue *root, Template *template, TemplateWarnings *warnings,
                    Error *error) {
    if (warnings != NULL) {
        warnings->count = 0;
        warnings->is_crowded = false;
        warnings->was_legacy = false;
    }
    return (Reader){template, root, warnings, 0, error};
}

bool template_file_read_value(const JsonValue *object, Template *template,
                              TemplateWarnings *warnings, Error *error) {
    Reader reader = start(object, template, warnings, error);
    return read_template(&reader, false);
}

bool template_file_read_draft(const JsonValue *object, Template *template, Error *error) {
    Reader reader = start(object, template, NULL, error);
    return read_template(&reader, true);
}

/* With repeats, only the template can tell which chunk of the file a played one is. */
FilePlace template_file_locate_in(const JsonValue *root, int32_t played, int32_t note) {
    Template template;
    FilePlace place = {0};
    const int32_t written = template_file_read_draft(root, &template, NULL)
                                ? template_written_index(&template, played)
                                : -1;
    if (written >= 0) {
        const WrittenChunk *chunk = &template.chunks[written];
        const char *key = chunk->source == CHUNK_SAME ? "same" : "notes";
        place = reader_place_in_chunk(json_at(json_get(root, "chunks"), written), chunk,
                                      note < 0 ? NULL : key, note);
    }
    template_free(&template);
    return place;
}
