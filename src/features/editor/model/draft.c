#include "features/editor/model/draft.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum { DRAFT_FORMAT = 1 };

static const char *const ORIGINS[] = {
    [LEVEL_FROM_SHIPPED] = "shipped", [LEVEL_FROM_SAVED] = "saved", [LEVEL_FROM_PATH] = "path"};

void draft_write(const Template *template, const Source *source, Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_int(&writer, "format", DRAFT_FORMAT);
    if (source->is_set) {
        char stamp[TEXT_NUMBER_BYTES];
        snprintf(stamp, sizeof stamp, "%" PRIx64, source->stamp.hash);
        json_begin_object(&writer, "source", JSON_BLOCK);
        json_write_text(&writer, "path", source->entry.path);
        json_write_text(&writer, "name", source->entry.name);
        json_write_text(&writer, "origin", ORIGINS[source->entry.origin]);
        json_write_text(&writer, "stamp", source->stamp.exists ? stamp : NULL);
        json_end(&writer);
    }
    template_file_write_value(&writer, "template", template);
    json_end(&writer);
}

static bool read_source(const JsonValue *object, Source *source, Error *error) {
    LibraryEntry *entry = &source->entry;
    const JsonValue *stamp = json_get(object, "stamp");
    int32_t origin = LEVEL_FROM_PATH;
    *source = (Source){.is_set = object != NULL};
    if (object == NULL) {
        return true;
    }
    if (json_type(stamp) == JSON_TEXT) {
        source->stamp = (FileStamp){true, strtoull(json_literal(stamp), NULL, 16)};
    }
    text_copy(entry->path, sizeof entry->path, json_literal(json_get(object, "path")));
    const bool read = json_require(object, "path", error) &&
                      json_text(json_get(object, "name"), entry->name, sizeof entry->name, error) &&
                      json_choice(json_get(object, "origin"), ORIGINS, (int32_t)COUNT_OF(ORIGINS),
                                  &origin, error);
    entry->origin = (LevelOrigin)origin;
    return read;
}

bool draft_read(const Buffer *text, Template *template, Source *source, Error *error) {
    *template = template_default();
    JsonDocument *document = json_parse(buffer_text(text), text->length, "draft", error);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    int32_t format = DRAFT_FORMAT;
    const bool read = json_expect(root, JSON_OBJECT, error) &&
                      json_version(json_get(root, "format"), DRAFT_FORMAT, &format, error) &&
                      read_source(json_get(root, "source"), source, error) &&
                      json_require(root, "template", error) &&
                      template_file_read_draft(json_get(root, "template"), template, error);
    json_free(document);
    return read;
}
