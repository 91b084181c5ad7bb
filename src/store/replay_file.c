#include "store/replay_file.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "game/mode.h"
#include "store/music_path.h"
#include "store/template_file.h"

enum { INPUT_WORDS = 6, WORD_BYTES = 24 };

static const char *const KIND_NAMES[INPUT_KIND_COUNT] = {"down",   "up",    "tap",
                                                         "repeat", "doubt", "toggle"};

/* An input is one text, "AT KEY KIND UNSURE DOWN GUESS" without its trailing zeros, so that hours
 * of play stay within the limits of a JSON file. */
static void write_input(JsonWriter *writer, const Input *input, Buffer *line) {
    const int32_t times[] = {input->unsure_ms, input->down_ms, input->guess_ms};
    size_t count = COUNT_OF(times);
    while (count > 0 && times[count - 1] == 0) {
        count--;
    }
    buffer_clear(line);
    buffer_printf(line, "%lld %s %s", (long long)input->at_ms, GAME_KEY_NAMES[input->key],
                  KIND_NAMES[input->kind]);
    for (size_t i = 0; i < count; i++) {
        buffer_printf(line, " %d", (int)times[i]);
    }
    json_write_text(writer, NULL, buffer_text(line));
}

void replay_file_write_value(JsonWriter *writer, const char *key, const Replay *replay) {
    char timing[KEY_TIMING_TEXT_BYTES];
    key_timing_format(replay->timing, timing);
    json_begin_object(writer, key, JSON_BLOCK);
    json_write_int(writer, "replay_format", REPLAY_FORMAT);
    json_write_int(writer, "rules", replay->rules);
    json_write_text(writer, "mode", mode_name(replay->mode));
    json_write_text(writer, "input", timing);
    json_write_int(writer, "end_ms", replay->end_ms);
    json_write_int(writer, "check", replay->check);
    template_file_write_value(writer, "level", &replay->level);
    json_write_int(writer, "first_chunk", replay->first_chunk);
    json_begin_array(writer, "setup", JSON_INLINE);
    for (size_t i = 0; i < replay->setup_count; i++) {
        json_write_int(writer, NULL, replay->setup[i]);
    }
    json_end(writer);
    json_begin_array(writer, "inputs", JSON_BLOCK);
    Buffer line = {0};
    for (size_t i = 0; i < replay->input_count; i++) {
        write_input(writer, &replay->inputs[i], &line);
    }
    buffer_free(&line);
    json_end(writer);
    json_end(writer);
}

void replay_file_write(const Replay *replay, Buffer *out) {
    JsonWriter writer = json_writer(out);
    replay_file_write_value(&writer, NULL, replay);
}

bool replay_file_save(const char *path, const Replay *replay, Error *error) {
    Buffer text = {0};
    Replay moved = *replay;
    moved.level.music = music_saved_at(replay->level.music, path);
    replay_file_write(&moved, &text);
    const bool saved = file_save(path, buffer_text(&text), text.length, error);
    buffer_free(&text);
    return saved;
}

static bool parse_input(const char *text, Input *input) {
    char words[INPUT_WORDS][WORD_BYTES] = {"", "", "", "0", "0", "0"};
    for (int32_t i = 0; *text != '\0'; i++) {
        const size_t length = strcspn(text, " ");
        if (i == INPUT_WORDS || length >= WORD_BYTES) {
            return false;
        }
        memcpy(words[i], text, length);
        words[i][length] = '\0';
        text += length + strspn(text + length, " ");
    }
    int64_t times[INPUT_WORDS] = {0};
    for (int32_t i = 0; i < INPUT_WORDS; i++) {
        if (i != 1 && i != 2 && !text_parse_int(words[i], 0, REPLAY_MOST_MS, &times[i])) {
            return false;
        }
    }
    const int32_t key = text_find_word(words[1], GAME_KEY_NAMES, GAME_KEY_COUNT);
    const int32_t kind = text_find_word(words[2], KIND_NAMES, INPUT_KIND_COUNT);
    if (key < 0 || kind < 0) {
        return false;
    }
    *input = (Input){times[0],          (GameKey)key,      (InputKind)kind,
                     (int32_t)times[3], (int32_t)times[4], (int32_t)times[5]};
    return true;
}

static bool read_inputs(const JsonValue *list, Replay *replay, Error *error) {
    if (!json_array(list, 0, JOURNAL_MOST_ENTRIES, error)) {
        return false;
    }
    replay->input_count = (size_t)json_count(list);
    replay->inputs = memory_new(replay->input_count, sizeof(Input));
    for (int32_t i = 0; i < json_count(list); i++) {
        const JsonValue *item = json_at(list, i);
        if (!parse_input(json_literal(item), &replay->inputs[i])) {
            return json_refuse(
                item, "a time in ms, a key and what it did, such as \"5200 jump down\"", error);
        }
    }
    return true;
}

static bool read_setup(const JsonValue *list, Replay *replay, Error *error) {
    if (!json_array(list, 0, REPLAY_MOST_SETUP, error)) {
        return false;
    }
    replay->setup_count = (size_t)json_count(list);
    replay->setup = memory_new(replay->setup_count, sizeof(int32_t));
    for (int32_t i = 0; i < json_count(list); i++) {
        if (!json_int(json_at(list, i), INT32_MIN, INT32_MAX, &replay->setup[i], error)) {
            return false;
        }
    }
    return true;
}

static bool read_timing(const JsonValue *value, KeyTiming *timing, Error *error) {
    return key_timing_parse(json_literal(value), timing, NULL) ||
           json_refuse(value, "exact, toggle or repeat:DELAY,INTERVAL", error);
}

static bool read_parts(const JsonValue *object, Replay *replay, Error *error) {
    static const char *const NEEDED[] = {"rules", "mode",  "input", "end_ms",
                                         "check", "level", "inputs"};
    if (json_get(object, "replay_format") == NULL) {
        return json_fail(object, error, "this is not a replay: it has no \"replay_format\"");
    }
    int32_t format = 0;
    if (!json_version(json_get(object, "replay_format"), REPLAY_FORMAT, &format, error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(NEEDED); i++) {
        if (!json_require(object, NEEDED[i], error)) {
            return false;
        }
    }
    const ModeNames modes = mode_names();
    int32_t mode = 0;
    int64_t check = 0;
    const bool read =
        json_version(json_get(object, "rules"), RULES_COUNT, &replay->rules, error) &&
        json_choice(json_get(object, "mode"), modes.names, MODE_COUNT, &mode, error) &&
        read_timing(json_get(object, "input"), &replay->timing, error) &&
        json_int64(json_get(object, "end_ms"), 0, REPLAY_MOST_MS, &replay->end_ms, error) &&
        json_int64(json_get(object, "check"), 0, UINT32_MAX, &check, error) &&
        json_int(json_get(object, "first_chunk"), 0, LEVEL_MAX_ROWS, &replay->first_chunk, error) &&
        template_file_read_value(json_get(object, "level"), &replay->level, NULL, error) &&
        read_setup(json_get(object, "setup"), replay, error) &&
        read_inputs(json_get(object, "inputs"), replay, error);
    replay->mode = (Mode)mode;
    replay->check = (uint32_t)check;
    return read;
}

bool replay_file_read_value(const JsonValue *object, Replay *replay, Error *error) {
    *replay = (Replay){0};
    const bool read = object == NULL ? error_set(error, "a replay is missing")
                                     : read_parts(object, replay, error);
    if (!read) {
        replay_free(replay);
    }
    return read;
}

static bool read_document(JsonDocument *document, Replay *replay, Error *error) {
    *replay = (Replay){0};
    if (document == NULL) {
        return false;
    }
    const bool read = replay_file_read_value(json_root(document), replay, error);
    json_free(document);
    return read;
}

bool replay_file_load(const char *path, Replay *replay, Error *error) {
    return read_document(json_read_file(path, error), replay, error);
}

bool replay_file_parse(const char *bytes, size_t length, const char *source, Replay *replay,
                       Error *error) {
    return read_document(json_parse(bytes, length, source, error), replay, error);
}
