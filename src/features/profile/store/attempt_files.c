#include "features/profile/store/attempt_files.h"

#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/profile/store/timing_json.h"
#include "store/document_kind.h"
#include "store/replay_file.h"

static LevelAttempts *find_level(const AttemptFiles *files, const char *key) {
    for (size_t i = files->count; i > 0; i--) {
        if (strcmp(files->levels[i - 1].key, key) == 0) {
            return &files->levels[i - 1];
        }
    }
    return NULL;
}

static LevelAttempts *level_for(AttemptFiles *files, const char *key, const char *name) {
    LevelAttempts *level = find_level(files, key);
    if (level == NULL) {
        files->levels =
            memory_reserve(files->levels, &files->capacity, files->count + 1, sizeof *level);
        level = &files->levels[files->count++];
        *level = (LevelAttempts){0};
        text_copy(level->key, sizeof level->key, key);
        text_copy_safe(level->name, sizeof level->name, name);
    }
    return level;
}

/* Notes the replay as counted. Returns true if it already was, in the other form. Two files may
 * well hold attempts that went alike, so a replay is paired with one other at most. */
static bool is_counted_twice(AttemptFiles *files, const Replay *replay, bool is_exported) {
    CountedReplay met = {.end_ms = replay->end_ms,
                         .check = replay->check,
                         .input_count = replay->input_count,
                         .is_exported = is_exported};
    results_level_key(&replay->level, met.key);
    for (size_t i = 0; i < files->replay_count; i++) {
        CountedReplay *other = &files->replays[i];
        if (other->is_exported != is_exported && other->end_ms == met.end_ms &&
            other->check == met.check && other->input_count == met.input_count &&
            strcmp(other->key, met.key) == 0) {
            *other = files->replays[--files->replay_count];
            return true;
        }
    }
    files->replays = memory_reserve(files->replays, &files->replay_capacity,
                                    files->replay_count + 1, sizeof met);
    files->replays[files->replay_count++] = met;
    return false;
}

/* Adds the attempt to the counts, or with `times` -1 takes it out again. */
static bool count_replay(AttemptFiles *files, const Replay *replay, int32_t times, Error *error) {
    Run run;
    Journal journal = {0};
    const bool ok = rerun_replay(replay, &run, &journal, error);
    if (ok) {
        char key[LEVEL_KEY_BYTES];
        results_level_key(&replay->level, key);
        LevelAttempts *level = level_for(files, key, replay->level.name);
        for (size_t i = 0; i < journal.encounter_count; i++) {
            const Encounter *met = &journal.encounters[i];
            observed_add(&level->observed, (NoteCount){met->row.chunk, met->row.note, times,
                                                       met->passed ? 0 : times});
        }
        level->attempts += times;
        level->wins += run.status == RUN_WON ? times : 0;
    }
    journal_free(&journal);
    return ok;
}

static bool read_replay(AttemptFiles *files, const JsonValue *root, Error *error) {
    Replay replay;
    if (!replay_file_read_value(root, &replay, error)) {
        return false;
    }
    Error flaw;
    /* A level has a setup only in practice, which says nothing of play at full speed. */
    const bool counts = replay.mode == MODE_LEVEL && replay.setup_count == 0;
    const bool ok = !counts || is_counted_twice(files, &replay, false) ||
                    count_replay(files, &replay, 1, &flaw) ||
                    file_error(error, json_source(root), "%s", flaw.message);
    replay_free(&replay);
    return ok;
}

/* For an attempt that an export has just added: takes back what its replay file added earlier. */
static void note_exported(AttemptFiles *files, const char *text) {
    Replay replay;
    if (replay_file_parse(text, strlen(text), "replay", &replay, NULL) &&
        is_counted_twice(files, &replay, true)) {
        count_replay(files, &replay, -1, NULL);
    }
    replay_free(&replay);
}

/* Without counts, only the newest replays are a fair sample: older ones are kept for being best. */
static void read_results(AttemptFiles *files, const JsonValue *results, bool has_counts) {
    const int32_t count = json_count(results);
    for (int32_t i = has_counts ? 0 : max_i32(0, count - RESULTS_NEWEST_REPLAYS); i < count; i++) {
        const JsonValue *result = json_at(results, i);
        if (!text_matches(json_literal(json_get(result, "mode")), "level")) {
            continue;
        }
        LevelAttempts *level = level_for(files, json_literal(json_get(result, "level_key")),
                                         json_literal(json_get(result, "level_name")));
        const char *replay = json_literal(json_get(result, "replay"));
        if (has_counts || note_counts_of_replay(replay, &level->observed)) {
            bool won = false;
            json_bool(json_get(result, "won"), &won, NULL);
            level->attempts++;
            level->wins += won ? 1 : 0;
            note_exported(files, replay);
        }
    }
}

static bool read_export(AttemptFiles *files, const JsonValue *root, Error *error) {
    Profile *profile = memory_new(1, sizeof *profile);
    const bool ok = timing_json_read(root, profile, error) &&
                    note_counts_check_export(root, error) &&
                    json_expect(json_get(root, "results"), JSON_ARRAY, error);
    free(profile);
    if (!ok) {
        return false;
    }
    const JsonValue *list = json_get(root, "note_counts");
    read_results(files, json_get(root, "results"), list != NULL);
    for (int32_t i = 0; i < json_count(list); i++) {
        char key[LEVEL_KEY_BYTES];
        const JsonValue *entry = json_at(list, i);
        LevelAttempts *level = level_for(files, json_literal(json_get(entry, "level_key")), "");
        note_counts_read(entry, key, &level->observed, NULL);
    }
    return true;
}

/* Notes the file as read. Returns false if it already was, under whatever name. */
static bool is_new_file(AttemptFiles *files, const char *path) {
    char *real = realpath(path, NULL);
    if (real == NULL) {
        return true;
    }
    for (size_t i = 0; i < files->path_count; i++) {
        if (strcmp(files->paths[i], real) == 0) {
            free(real);
            return false;
        }
    }
    files->paths =
        memory_reserve(files->paths, &files->path_capacity, files->path_count + 1, sizeof real);
    files->paths[files->path_count++] = real;
    return true;
}

static bool read_file(AttemptFiles *files, const char *path, bool is_in_folder, Error *error) {
    if (!is_new_file(files, path)) {
        return true;
    }
    JsonDocument *document = timing_json_open_file(path, error);
    if (document == NULL) {
        return false;
    }
    const JsonValue *root = json_root(document);
    const DocumentKind kind = document_kind(root);
    bool ok = is_in_folder;
    if (kind == DOCUMENT_REPLAY) {
        ok = read_replay(files, root, error);
    } else if (kind == DOCUMENT_PROFILE) {
        ok = read_export(files, root, error);
    } else if (!ok) {
        file_error(error, path, "this is neither a replay (play --record) nor an exported profile");
    }
    json_free(document);
    return ok;
}

/* A replay may be saved under any name, so in a folder a file is judged by how it starts. */
static bool may_be_json(const char *path) {
    Buffer bytes = {0};
    const bool may_be =
        file_has_suffix(path, ".json") ||
        (file_read(path, JSON_MAX_BYTES, &bytes, NULL) && buffer_text(&bytes)[0] == '{');
    buffer_free(&bytes);
    return may_be;
}

bool attempt_files_read(AttemptFiles *files, const char *path, void (*warn)(const Error *error),
                        Error *error) {
    if (file_kind(path) != FILE_FOLDER) {
        return read_file(files, path, false, error);
    }
    FileList list;
    if (!file_list(path, "", &list, error)) {
        return false;
    }
    for (int32_t i = 0; i < list.count; i++) {
        Buffer file = {0};
        Error flaw;
        buffer_printf(&file, "%s%s%s", path, file_has_suffix(path, "/") ? "" : "/", list.names[i]);
        if (may_be_json(file.data) && !read_file(files, file.data, true, &flaw)) {
            warn(&flaw);
        }
        buffer_free(&file);
    }
    file_list_free(&list);
    return true;
}

const LevelAttempts *attempt_files_at(const AttemptFiles *files, const Template *level) {
    char key[LEVEL_KEY_BYTES];
    results_level_key(level, key);
    const LevelAttempts *found = find_level(files, key);
    return found != NULL && found->attempts > 0 ? found : NULL;
}

int64_t attempt_files_other_versions(const AttemptFiles *files, const Template *level) {
    const LevelAttempts *own = attempt_files_at(files, level);
    int64_t count = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (&files->levels[i] != own && strcmp(files->levels[i].name, level->name) == 0) {
            count += files->levels[i].attempts;
        }
    }
    return count;
}

void attempt_files_free(AttemptFiles *files) {
    for (size_t i = 0; i < files->count; i++) {
        observed_free(&files->levels[i].observed);
    }
    for (size_t i = 0; i < files->path_count; i++) {
        free(files->paths[i]);
    }
    free(files->levels);
    free(files->paths);
    free(files->replays);
    *files = (AttemptFiles){0};
}
