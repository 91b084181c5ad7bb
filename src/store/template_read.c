#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "game/level/field.h"
#include "store/document_kind.h"
#include "store/template_file.h"
#include "store/template_unknown.h"

typedef struct {
    Template *template;
    const JsonValue *root;
    TemplateWarnings *warnings; /* may be NULL */
    int32_t warning_count;      /* with those that did not fit */
    Error *error;
} Reader;

/* Counts a warning, and returns where its text goes; NULL if nowhere. */
static Error *next_warning(Reader *reader) {
    TemplateWarnings *warnings = reader->warnings;
    if (++reader->warning_count > WARNINGS_MAX || warnings == NULL) {
        return NULL;
    }
    return &warnings->items[warnings->count++];
}

static KeptId keep_unknown(Reader *reader, const JsonValue *object, const KnownKeys *known) {
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        const bool warns =
            template_unknown_is(member, known) && template_unknown_deserves_warning(member);
        Error *warning = warns ? next_warning(reader) : NULL;
        if (warning != NULL) {
            template_unknown_describe(member, known, warning);
            file_error_at(warning, json_source(member), json_key_place(member), "warning: %s",
                          warning->message);
        }
    }
    return template_unknown_keep(reader->template, object, known);
}

static void warn_adjusted(Reader *reader, FieldId id, const JsonValue *value) {
    char written[TEXT_EXCERPT_BYTES];
    char used[FIELD_TEXT_BYTES];
    if (id == FIELD_NAME) {
        json_fail(value, next_warning(reader),
                  "warning: control characters in the name were replaced");
    } else {
        json_fail(value, next_warning(reader),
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
    if (id == FIELD_NAME && !json_expect(value, JSON_TEXT, reader->error)) {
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

static KnownKeys keys_of(Section section) {
    KnownKeys known = {{NULL}, 0};
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section) {
            known.names[known.count++] = field_key(id);
        }
    }
    if (section == SECTION_TOP) {
        for (Section inner = SECTION_TOP + 1; inner < SECTION_COUNT; inner++) {
            known.names[known.count++] = SECTION_KEYS[inner];
        }
        known.names[known.count++] = "chunks";
    }
    return known;
}

static bool expect_object(const Reader *reader, const JsonValue *value, const KnownKeys *known) {
    if (json_type(value) == JSON_OBJECT) {
        return json_unique(value, reader->error);
    }
    char names[FIELD_TEXT_BYTES];
    Error allowed;
    text_join_words(names, sizeof names, known->names, known->count);
    error_set(&allowed, "an object in { } with fields such as %s", names);
    return json_refuse(value, allowed.message, reader->error);
}

static bool read_section(Reader *reader, Section section) {
    const JsonValue *object =
        section == SECTION_TOP ? reader->root : json_get(reader->root, SECTION_KEYS[section]);
    const KnownKeys known = keys_of(section);
    if (object == NULL || !expect_object(reader, object, &known)) {
        return object == NULL;
    }
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (FIELDS[id].section == section && !read_field(reader, object, id)) {
            return false;
        }
    }
    reader->template->kept[section] = keep_unknown(reader, object, &known);
    return true;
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
        read = json_choice(json_at(lanes, lane), names,
                           rules_of(template_physics(reader->template))->cell_count, &index,
                           reader->error);
        note->lanes[lane] = (Cell)index;
    }
    return read;
}

static bool read_note(Reader *reader, const JsonValue *value, Note *note) {
    static const KnownKeys KEYS = {{"lanes", "action"}, 2};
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
    note->kept = keep_unknown(reader, value, &KEYS);
    return action != NULL
               ? read_action(reader, action, note)
               : json_require(value, "lanes", reader->error) && read_lanes(reader, lanes, note);
}

static bool read_chunk(Reader *reader, const JsonValue *object, WrittenChunk *chunk) {
    static const KnownKeys KEYS = {{"notes"}, 1};
    const JsonValue *notes = json_get(object, "notes");
    /* An empty list is for template_check to refuse, since a draft may have one. */
    const bool is_empty = json_type(notes) == JSON_ARRAY && json_count(notes) == 0;
    if (!expect_object(reader, object, &KEYS) || !json_require(object, "notes", reader->error) ||
        !json_array(notes, is_empty ? 0 : 1, CHUNK_MAX_NOTES, reader->error)) {
        return false;
    }
    chunk->kept = keep_unknown(reader, object, &KEYS);
    chunk->note_count = json_count(notes);
    bool read = true;
    for (int32_t i = 0; read && i < chunk->note_count; i++) {
        read = read_note(reader, json_at(notes, i), &chunk->notes[i]);
    }
    return read;
}

static bool read_chunks(Reader *reader) {
    Template *template = reader->template;
    const JsonValue *chunks = json_get(reader->root, "chunks");
    bool read = json_array(chunks, 0, TEMPLATE_MAX_CHUNKS, reader->error);
    if (read && json_count(chunks) > 0) {
        template->chunk_count = json_count(chunks);
        template->chunks = memory_new((size_t) template->chunk_count, sizeof *template->chunks);
    }
    for (int32_t i = 0; read && i < template->chunk_count; i++) {
        read = read_chunk(reader, json_at(chunks, i), &template->chunks[i]);
    }
    return read;
}

static bool check_whole(const Reader *reader) {
    TemplateFault fault;
    Error problem;
    if (template_check(reader->template, &fault, &problem)) {
        return true;
    }
    const JsonValue *value = fault.chunk >= 0
                                 ? json_at(json_get(reader->root, "chunks"), fault.chunk)
                                 : json_get(reader->root, SECTION_KEYS[fault.section]);
    return json_fail(value != NULL ? value : reader->root, reader->error, "%s", problem.message);
}

static bool read_template(Reader *reader, bool is_draft) {
    *reader->template = template_default();

    bool read = reader->root != NULL || error_set(reader->error, "the level template is missing");
    for (Section section = 0; read && section < SECTION_COUNT; section++) {
        read = read_section(reader, section);
    }
    read = read && read_chunks(reader) && (is_draft || check_whole(reader));
    if (reader->warnings != NULL && reader->warning_count > WARNINGS_MAX) {
        file_error(&reader->warnings->items[WARNINGS_MAX - 1], json_source(reader->root),
                   "warning: %d more warnings are not shown",
                   (int)reader->warning_count - WARNINGS_MAX + 1);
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
        warnings->had_comments = false;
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

/* Frees the document, which is NULL if it could not be read. */
static bool read_document(JsonDocument *document, Template *template, TemplateWarnings *warnings,
                          Error *error) {
    Reader reader = start(document != NULL ? json_root(document) : NULL, template, warnings, error);
    *template = template_default();
    if (document == NULL) {
        return false;
    }
    if (warnings != NULL) {
        warnings->had_comments = json_had_comments(document);
        warnings->was_legacy = json_legacy_place(document).line > 0;
    }
    if (json_legacy_place(document).line > 0) {
        file_error_at(next_warning(&reader), json_source(reader.root), json_legacy_place(document),
                      "warning: this is not UTF-8, so the file is read as Windows-1252");
    }
    const DocumentKind kind = document_kind(reader.root);
    const bool read =
        kind == DOCUMENT_OTHER || kind == DOCUMENT_LEVEL
            ? read_template(&reader, false)
            : json_fail(reader.root, error, "this is %s, not a level", DOCUMENT_KIND_NAMES[kind]);
    json_free(document);
    return read;
}

bool template_file_parse(const char *bytes, size_t length, const char *source, Template *template,
                         TemplateWarnings *warnings, Error *error) {
    return read_document(json_parse(bytes, length, source, error), template, warnings, error);
}

bool template_file_load(const char *path, Template *template, TemplateWarnings *warnings,
                        Error *error) {
    return read_document(json_read_file(path, error), template, warnings, error);
}

static JsonDocument *read_again(const char *path) {
    const bool rereadable = file_kind(path) == FILE_REGULAR && file_descriptor_named(path) < 0;
    return rereadable ? json_read_file(path, NULL) : NULL;
}

FilePlace template_file_locate_field(const char *path, FieldId id) {
    JsonDocument *document = read_again(path);
    const JsonValue *object = document != NULL ? json_root(document) : NULL;
    if (FIELDS[id].section != SECTION_TOP) {
        object = json_get(object, SECTION_KEYS[FIELDS[id].section]);
    }
    const FilePlace place = json_place(json_get(object, field_key(id)));
    json_free(document);
    return place;
}

FilePlace template_file_locate(const char *path, int32_t chunk, int32_t note) {
    JsonDocument *document = read_again(path);
    const JsonValue *root = document != NULL ? json_root(document) : NULL;
    const JsonValue *value = json_at(json_get(root, "chunks"), chunk);
    const FilePlace place = json_place(note < 0 ? value : json_at(json_get(value, "notes"), note));
    json_free(document);
    return place;
}
