/* Targets for the files that people edit: any JSON, templates and settings. */
#include <string.h>

#include "base/text.h"
#include "fuzz/target.h"
#include "sim/forecast.h"
#include "sim/route.h"
#include "store/template_file.h"
#include "ui/settings/document.h"

static void sample_json(int32_t index, Buffer *out) {
    static const char WIDE[] = "\xFF\xFE[\0\"\0\x3D\xD8\0\xDE\"\0,\0\r\0\n\0002\0]\0";
    if (index == 0) {
        buffer_append(out, "// note\n{\"a\": [1, -2.5e3, .5, true, null,],\n/* b */ \"B\": {\n"
                           "\"c\": \"\\u00e9\\ud83d\\ude00\\n\xC3\xA9\",\n\"d\": {}}}\n");
    } else {
        buffer_append_bytes(out, WIDE, sizeof WIDE - 1);
    }
}

static bool rewrite_json(const char *bytes, size_t length, Buffer *out) {
    Error error = {""};
    JsonDocument *document = json_parse(bytes, length, "in", &error);
    if (document == NULL) {
        return fuzz_refused(&error);
    }
    JsonWriter writer = json_writer(out);
    json_write_value(&writer, NULL, json_root(document));
    json_free(document);
    return true;
}

static bool parse_json(const char *bytes, size_t length) {
    Buffer once = {0};
    Buffer twice = {0};
    const bool accepted = rewrite_json(bytes, length, &once);
    FUZZ_REQUIRE(!accepted || rewrite_json(once.data, once.length, &twice));
    FUZZ_REQUIRE(strcmp(buffer_text(&once), buffer_text(&twice)) == 0);
    FUZZ_REQUIRE(text_is_valid(buffer_text(&once)) && strchr(buffer_text(&once), '\033') == NULL);
    buffer_free(&once);
    buffer_free(&twice);
    return accepted;
}

const FuzzTarget FUZZ_JSON = {"json", 2, sample_json, parse_json};

static const char *const TIMED_SAMPLES[] = {
    "{\"format\": 2,\n\"author\": \"B\",\n\"bpm\": 128,\n\"lives\": 2,\n\"rest\": 0.5,\n"
    "\"physics\": {\"jump_height\": 2.2, \"jump_length\": 2, \"duck_limit\": 3},\n"
    "\"music\": {\"file\": \"a.ogg\", \"offset_ms\": -40},\n\"chunks\": [\n"
    "{\"name\": \"a\", \"beats\": 8, \"notes\": [\n{\"at\": 0, \"action\": \"left\"},\n"
    "{\"at\": 1.333, \"action\": \"right\", \"x\": 1},\n"
    "{\"at\": 4, \"lanes\": [\"falling-floor\", \"long-jump\", \"moving-wall\"]}],\n"
    "\"coins\": [{\"at\": 3, \"lane\": \"middle\"},\n{\"at\": 0.25, \"lane\": \"left\"}]},\n"
    "{\"same\": \"a\", \"repeat\": 2, \"rest\": 1}]}",
    "{\"format\": 2,\n\"bpm_increase\": 1,\n\"goal\": {\"kind\": \"coins\", \"amount\": 9},\n"
    "\"chunks\": [\n{\"bpm\": 140, \"checkpoint\": true, \"look\": {\"palette\": \"neon\"},\n"
    "\"step\": 0.5, \"pattern\": \"< > ^ . | vv . . A . . . [_,.,M] . .\"},\n"
    "{\"name\": \"g\", \"generate\": true, \"phrase\": 3, \"beats\": 8},\n"
    "{\"same\": \"g\", \"beats\": 4},\n{\"beats\": 0.75}]}",
};

static void sample_template(int32_t index, Buffer *out) {
    if (index >= 2) {
        buffer_append(out, TIMED_SAMPLES[index - 2]);
        return;
    }
    buffer_append(
        out,
        index == 0
            ? "{\"format\": 1,\n\"name\": \"A\",\n\"seed\": 5,\n\"bpm\": 90,\n"
              "\"bpm_increase\": 0.4,\n\"verse\": {\"size\": 2, \"extend\": 0.1},\n"
              "\"chorus\": {\"size\": 3, \"extend\": 1},\n\"selection\": \"difficulty\",\n"
              "\"pair_target\": 0.5,\n\"weights\": {\"none\": 2, \"left\": 0, \"right\": 1},\n"
              "\"x-words\": \"rhythm random jumps ducks dodges chunks distance auto\",\n"
              "\"goal\": {\"kind\": \"coins\", \"amount\": 9},\n\"look\": {\"curve\": \"left\"}}"
            : "{\"bpm\": 200,\n\"chunks\": [\n{\"_n\": 1, \"notes\": [\n\"left\",\n\"none\",\n"
              "{\"lanes\": [\"wall\", \"long-jump\", \"open\"]},\n\"short-jump\",\n"
              "{\"lanes\": [\"long-duck\", \"wall\", \"high-jump\"]},\n"
              "{\"action\": \"short-duck\", \"x\": [2]}]},\n{\"notes\": [\"right\"]}]}");
}

static bool is_short(const Template *template) {
    Level level = level_start(template);
    Chunk chunk;
    while (level.layout.at < 500 * BEAT && level_next(&level, &chunk)) {
    }
    return level.finish_at > 0;
}

static void require_sane_forecast(const Template *template) {
    static Evaluator *evaluator;
    if (evaluator == NULL) {
        const Player player = player_built_in(SKILL_AVERAGE);
        evaluator = evaluator_new(&player, key_timing_exact());
    }
    Forecast forecast = forecast_level(evaluator, template);
    /* With spare lives, a hit in the hardest chunk need not end the attempt. */
    const double most_clear = template->lives > 1 ? 1 : 1 - forecast.difficulty;
    FUZZ_REQUIRE(forecast.clear >= 0 && forecast.clear <= most_clear + 1e-9);
    FUZZ_REQUIRE(forecast.chunk_count > 0 && forecast.difficulty >= 0 && forecast.seconds > 0);
    FUZZ_REQUIRE(forecast.beatable == forecast_is_playable(template, NULL));
    RouteGraph graph = route_graph(evaluator, template);
    FUZZ_REQUIRE(!forecast.beatable || route_first_blocked(&graph) < 0);
    route_graph_free(&graph);
    forecast_free(&forecast);
}

static bool parse_template(const char *bytes, size_t length) {
    Template template;
    TemplateWarnings warnings;
    Error error = {""};
    if (!template_file_parse(bytes, length, "in", &template, &warnings, &error)) {
        return fuzz_refused(&error);
    }
    FUZZ_REQUIRE(fuzz_is_safe(template.name));
    for (int32_t i = 0; i < warnings.count; i++) {
        FUZZ_REQUIRE(fuzz_is_safe(warnings.items[i].message));
    }
    FUZZ_REQUIRE(!warnings.is_crowded || fuzz_is_safe(warnings.crowding.message));
    Buffer saved = {0};
    Template reread;
    template_file_write(&template, &saved);
    FUZZ_REQUIRE(template_file_parse(saved.data, saved.length, "saved", &reread, NULL, NULL));
    FUZZ_REQUIRE(template_equal(&template, &reread));
    if (is_short(&template)) {
        require_sane_forecast(&template);
    }
    buffer_free(&saved);
    template_free(&reread);
    template_free(&template);
    return true;
}

const FuzzTarget FUZZ_TEMPLATE = {"template", 4, sample_template, parse_template};

static void sample_settings(int32_t index, Buffer *out) {
    (void)index;
    const Preferences usual = preferences_default();
    settings_write(NULL, &usual, &usual, out);
}

static bool read_settings(const JsonDocument *document, Preferences *preferences) {
    Error warning = {""};
    Error error = {""};
    *preferences = preferences_default();
    const bool read = settings_read(json_root(document), preferences, &warning, &error);
    FUZZ_REQUIRE(fuzz_is_safe(warning.message));
    FUZZ_REQUIRE(preferences->fps >= FPS_LEAST && preferences->fps <= FPS_MOST);
    FUZZ_REQUIRE(preferences->palette <= PALETTE_COUNT);
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        FUZZ_REQUIRE(fuzz_is_safe(preferences_key_name(preferences, control).text));
    }
    return read || fuzz_refused(&error);
}

/* A change must be saved into any usable file, and must not spoil one that was sound. */
static void require_change_kept(const JsonDocument *document, const Preferences *old, bool sound) {
    Preferences changed = *old;
    changed.fps = old->fps % FPS_MOST + 1;
    Buffer text = {0};
    settings_write(json_root(document), old, &changed, &text);
    JsonDocument *saved = json_parse(text.data, text.length, "saved", NULL);
    FUZZ_REQUIRE(saved != NULL);
    Preferences reread;
    const bool still_sound = read_settings(saved, &reread);
    FUZZ_REQUIRE(!sound || (still_sound && reread.fps == changed.fps));
    json_free(saved);
    buffer_free(&text);
}

static bool parse_settings(const char *bytes, size_t length) {
    JsonDocument *document = json_parse(bytes, length, "in", NULL);
    Preferences preferences;
    const bool accepted = document != NULL && read_settings(document, &preferences);
    if (document != NULL && settings_is_usable(json_root(document), NULL)) {
        require_change_kept(document, &preferences, accepted);
    }
    json_free(document);
    return accepted;
}

const FuzzTarget FUZZ_SETTINGS = {"settings", 1, sample_settings, parse_settings};
