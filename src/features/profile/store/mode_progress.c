#include "features/profile/store/mode_progress.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "store/json_writer.h"

/* The older form: whole numbers with spaces between. The next save replaces it. */
static bool read_unnamed(const char *text, const ModeProgress *progress, int64_t *numbers) {
    for (int32_t i = 0; i < progress->unnamed_count; i++) {
        if ((i > 0 && *text++ != ' ') || isdigit((unsigned char)*text) == 0) {
            return false;
        }
        char *end = NULL;
        const int64_t number = strtoll(text, &end, 10);
        const ProgressField field = progress->field(i);
        if (number < field.least || number > field.most) {
            return false;
        }
        numbers[i] = number;
        text = end;
    }
    return *text == '\0';
}

static bool read_named(const Buffer *text, const ModeProgress *progress, int64_t *numbers) {
    Error ignored;
    JsonDocument *document = json_parse(buffer_text(text), text->length, "progress", &ignored);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    bool is_whole = json_type(root) == JSON_OBJECT;
    for (int32_t i = 0; i < progress->count; i++) {
        const ProgressField field = progress->field(i);
        if (!json_int64(json_get(root, field.name), field.least, field.most, &numbers[i],
                        &ignored)) {
            is_whole = false;
        }
    }
    json_free(document);
    return is_whole;
}

bool mode_progress_load(Db *db, PlayerId player, const ModeDescriptor *mode, int64_t *numbers,
                        Error *error) {
    const ModeProgress *progress = mode->progress;
    for (int32_t i = 0; i < progress->count; i++) {
        numbers[i] = progress->field(i).least;
    }
    Buffer text = {0};
    const int32_t version = state_load(db, player, mode->name, &text);
    bool is_read = version == 0;
    if (version == 1 && progress->unnamed_count > 0) {
        is_read = read_unnamed(buffer_text(&text), progress, numbers);
    } else if (version >= 1 && version <= progress->version) {
        is_read = read_named(&text, progress, numbers);
    }
    buffer_free(&text);
    return is_read ||
           error_set(error, "your saved progress in %s %s", mode->name,
                     version > progress->version ? "is from a later release" : "is damaged");
}

typedef struct {
    PlayerId player;
    const ModeDescriptor *mode;
    int64_t numbers[];
} ProgressJob;

static int64_t merge(const ProgressField *field, int64_t stored, int64_t given) {
    given = clamp_i64(given, field->least, field->most);
    switch (field->merge) {
    case PROGRESS_KEEPS_HIGHEST:
        return max_i64(stored, given);
    case PROGRESS_ADDS:
        return min_i64(stored + given, field->most);
    default:
        return given;
    }
}

static bool merge_and_write(Db *db, void *context) {
    const ProgressJob *job = context;
    const ModeProgress *progress = job->mode->progress;
    int64_t *stored = memory_new((size_t)progress->count, sizeof *stored);
    mode_progress_load(db, job->player, job->mode, stored, NULL);
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    json_begin_object(&writer, NULL, JSON_INLINE);
    for (int32_t i = 0; i < progress->count; i++) {
        const ProgressField field = progress->field(i);
        json_write_int(&writer, field.name, merge(&field, stored[i], job->numbers[i]));
    }
    json_end(&writer);
    const bool ok =
        state_write(db, job->player, job->mode->name, progress->version, buffer_text(&text));
    buffer_free(&text);
    free(stored);
    return ok;
}

void mode_progress_save(Db *db, PlayerId player, const ModeDescriptor *mode,
                        const int64_t *numbers) {
    if (player == PLAYER_GUEST) {
        return;
    }
    const size_t size = (size_t)mode->progress->count * sizeof *numbers;
    ProgressJob *job = memory_new(1, sizeof *job + size);
    job->player = player;
    job->mode = mode;
    memcpy(job->numbers, numbers, size);
    db_submit(db, merge_and_write, job, free);
}
