#include "features/profile/store/timing_json.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/profile/store/transfer.h"
#include "game/rules/hit.h"

static const char *const KEY_NAMES[RECORD_KEY_COUNT] = {"pressed", "none", "wrong"};
static const char *const HOLD_NAMES[RECORD_HOLD_COUNT] = {"known", "under", "over"};

static void write_keyboard(JsonWriter *writer, const SavedKeyboard *keyboard) {
    json_begin_object(writer, "keyboard", JSON_INLINE);
    json_write_bool(writer, "reports_releases", keyboard->reports_releases);
    json_write_bool(writer, "toggles", keyboard->repeat.mode == KEYS_TOGGLE);
    json_write_bool(writer, "known", keyboard->repeat.known);
    json_write_int(writer, "delay_ms", keyboard->repeat.delay_ms);
    json_write_int(writer, "interval_ms", keyboard->repeat.interval_ms);
    json_write_int(writer, "jitter_ms", keyboard->repeat.jitter_ms);
    json_end(writer);
}

static void write_record(JsonWriter *writer, const Record *record) {
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "action", ACTIONS[record->action].name);
    json_write_int(writer, "bpm_milli", record->bpm_milli);
    json_write_text(writer, "key", KEY_NAMES[record->key]);
    json_write_int(writer, "press_milli", record->press_milli);
    json_write_text(writer, "hold", HOLD_NAMES[record->hold]);
    json_write_int(writer, "hold_ms", record->hold_ms);
    json_write_int(writer, "delay_ms", record->delay_ms);
    json_write_int(writer, "interval_ms", record->interval_ms);
    json_write_bool(writer, "passed", record->passed);
    if (!record->passed) {
        json_write_text(writer, "cause", HIT_CAUSE_NAMES[record->cause]);
    }
    json_end(writer);
}

void timing_json_write(JsonWriter *writer, const Profile *profile) {
    json_write_int(writer, "profile_format", PROFILE_FORMAT);
    json_write_text(writer, "name", profile->account.name);
    write_keyboard(writer, &profile->keyboard);
    json_begin_array(writer, "records", JSON_BLOCK);
    for (Action action = 0; action < ACTION_COUNT; action++) {
        for (int32_t i = 0; i < profile->records.counts[action]; i++) {
            write_record(writer, &profile->records.records[action][i]);
        }
    }
    json_end(writer);
}

bool timing_json_require_all(const JsonValue *object, const char *const *keys, Error *error) {
    bool ok = json_expect(object, JSON_OBJECT, error);
    for (; ok && *keys != NULL; keys++) {
        ok = json_require(object, *keys, error);
    }
    return ok;
}

static bool read_int(const JsonValue *object, const char *key, int32_t *out, Error *error) {
    return json_int(json_get(object, key), INT32_MIN, INT32_MAX, out, error);
}

static bool read_keyboard(const JsonValue *object, SavedKeyboard *keyboard, Error *error) {
    *keyboard = records_unknown_keyboard();
    KeyTiming *repeat = &keyboard->repeat;
    bool toggles = false;
    if (!json_expect(object, JSON_OBJECT, error) ||
        !json_bool(json_get(object, "reports_releases"), &keyboard->reports_releases, error) ||
        !json_bool(json_get(object, "toggles"), &toggles, error) ||
        !json_bool(json_get(object, "known"), &repeat->known, error) ||
        !json_int(json_get(object, "delay_ms"), toggles ? 0 : KEY_DELAY_MIN_MS, KEY_DELAY_MAX_MS,
                  &repeat->delay_ms, error) ||
        !json_int(json_get(object, "interval_ms"), toggles ? 0 : KEY_INTERVAL_MIN_MS,
                  KEY_INTERVAL_MAX_MS, &repeat->interval_ms, error)) {
        return false;
    }
    repeat->mode = toggles ? KEYS_TOGGLE : KEYS_REPEAT;
    return json_int(json_get(object, "jitter_ms"), 0, KEY_JITTER_MAX_MS, &repeat->jitter_ms, error);
}

static bool read_kinds(const JsonValue *object, Record *record, Error *error) {
    const char *actions[ACTION_COUNT - 1];
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        actions[action - ACTION_LEFT] = ACTIONS[action].name;
    }
    int32_t action = 0;
    int32_t key = 0;
    int32_t hold = 0;
    int32_t cause = 0;
    const bool ok =
        json_choice(json_get(object, "action"), actions, ACTION_COUNT - 1, &action, error) &&
        json_choice(json_get(object, "key"), KEY_NAMES, RECORD_KEY_COUNT, &key, error) &&
        json_choice(json_get(object, "hold"), HOLD_NAMES, RECORD_HOLD_COUNT, &hold, error) &&
        json_choice(json_get(object, "cause"), HIT_CAUSE_NAMES, HIT_CAUSE_COUNT, &cause, error);
    *record = (Record){.action = (Action)(action + ACTION_LEFT),
                       .key = (RecordKey)key,
                       .hold = (RecordHold)hold,
                       .cause = (HitCause)cause};
    return ok;
}

static bool read_record(const JsonValue *object, RecordBook *book, Error *error) {
    static const char *const NEEDED[] = {"action", "bpm_milli", "key",    "press_milli",
                                         "hold",   "hold_ms",   "passed", NULL};
    Record record;
    if (!timing_json_require_all(object, NEEDED, error) || !read_kinds(object, &record, error) ||
        !read_int(object, "bpm_milli", &record.bpm_milli, error) ||
        !read_int(object, "press_milli", &record.press_milli, error) ||
        !read_int(object, "hold_ms", &record.hold_ms, error) ||
        !read_int(object, "delay_ms", &record.delay_ms, error) ||
        !read_int(object, "interval_ms", &record.interval_ms, error) ||
        !json_bool(json_get(object, "passed"), &record.passed, error)) {
        return false;
    }
    if (!record_is_valid(&record)) {
        return json_fail(object, error,
                         "this record has a tempo, a press or a hold that play cannot give");
    }
    record_book_add(book, &record);
    return true;
}

static bool read_name(const JsonValue *value, char name[ACCOUNT_NAME_BYTES], Error *error) {
    Error flaw;
    return json_expect(value, JSON_TEXT, error) &&
           (players_check_name(json_literal(value), name, &flaw) ||
            json_fail(value, error, "%s", flaw.message));
}

JsonDocument *timing_json_open_file(const char *path, Error *error) {
    JsonDocument *document = json_read_large_file(path, error);
    if (document != NULL && json_legacy_place(document).line > 0) {
        file_error_at(error, path, json_legacy_place(document),
                      "this is not UTF-8; save the file as UTF-8, or export it again");
        json_free(document);
        return NULL;
    }
    return document;
}

bool timing_json_read(const JsonValue *root, Profile *profile, Error *error) {
    static const char *const NEEDED[] = {"name", "records", NULL};
    if (json_get(root, "profile_format") == NULL) {
        return json_fail(root, error,
                         "this is not an exported profile: it has no \"profile_format\"");
    }
    int32_t format = 0;
    const JsonValue *records = json_get(root, "records");
    bool ok = json_version(json_get(root, "profile_format"), PROFILE_FORMAT, &format, error) &&
              timing_json_require_all(root, NEEDED, error) &&
              read_name(json_get(root, "name"), profile->account.name, error) &&
              read_keyboard(json_get(root, "keyboard"), &profile->keyboard, error) &&
              json_expect(records, JSON_ARRAY, error);
    for (int32_t i = 0; ok && i < json_count(records); i++) {
        ok = read_record(json_at(records, i), &profile->records, error);
    }
    return ok;
}

static const char *without_thesis(const char *text) {
    const size_t length = strlen(THESIS_PREFIX);
    return strncmp(text, THESIS_PREFIX, length) == 0 ? text + length : text;
}

static Player fit_player(const char *text, const RecordBook *book) {
    return without_thesis(text) == text ? player_recorded(book) : player_thesis_recorded(book);
}

bool profile_is_player_path(const char *text) {
    text = without_thesis(text);
    Player player;
    return !text_matches(text, "me") && !text_matches(text, "crowd") &&
           !player_parse(text, &player, NULL) &&
           (strchr(text, '/') != NULL || file_has_suffix(text, ".json") ||
            file_kind(text) == FILE_REGULAR);
}

static bool read_file(const char *text, Player *player, KeyTiming *timing, Error *error) {
    const char *path = without_thesis(text);
    JsonDocument *document = timing_json_open_file(path, error);
    Profile *profile = memory_new(1, sizeof *profile);
    const bool ok = document != NULL && timing_json_read(json_root(document), profile, error);
    if (ok) {
        *player = fit_player(text, &profile->records);
        text_copy(player->name, sizeof player->name, profile->account.name);
        *timing = profile_timing(profile);
    }
    free(profile);
    json_free(document);
    return ok;
}

bool profile_read_player(const Profile *me, const char *text, bool takes_paths, Player *player,
                         KeyTiming *timing, Error *error) {
    if (takes_paths && profile_is_player_path(text)) {
        return read_file(text, player, timing, error);
    }
    *timing = profile_timing(me);
    if (text_matches(without_thesis(text), "me")) {
        *player = fit_player(text, &me->records);
        return true;
    }
    if (text_matches(text, "crowd")) {
        records_fit_crowd(me->db, player);
        return true;
    }
    return player_parse(text, player, error);
}
