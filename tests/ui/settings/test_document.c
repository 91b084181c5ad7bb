#include <stdlib.h>
#include <string.h>

#include "support/testing.h"
#include "ui/settings/bindings.h"
#include "ui/settings/document.h"
#include "ui/settings/options.h"

typedef struct {
    bool ok;
    Preferences preferences;
    Error warning;
    Error error;
} Reading;

static Reading read_text(const char *text) {
    Reading reading = {0};
    JsonDocument *document = json_parse(text, strlen(text), "settings.json", NULL);
    assert_non_null(document);
    reading.ok =
        settings_read(json_root(document), &reading.preferences, &reading.warning, &reading.error);
    json_free(document);
    return reading;
}

static void every_setting_comes_back(void **state) {
    (void)state;
    const Preferences defaults = preferences_default();
    Preferences changed = defaults;
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        setting_step(&changed, setting, setting == SETTING_LAG ? 1 : -1);
        assert_int_not_equal(setting_get(&changed, setting), setting_get(&defaults, setting));
    }
    const Binding odd = {{{'"', 0}, {0xe9, 0}, {KEY_F1 + 4, MOD_CTRL}, {'+', 0}, {'-', 0}}, 5};
    assert_true(bindings_assign(&changed, CONTROL_JUMP, &odd, NULL));
    Buffer text = {0};
    settings_write(NULL, &defaults, &changed, &text);
    const Reading reading = read_text(buffer_text(&text));
    assert_true(reading.ok);
    assert_string_equal(reading.warning.message, "");
    assert_false(settings_differ(&reading.preferences, &changed));
    assert_int_equal(binding_of(&reading.preferences, CONTROL_JUMP).count, 5);
    buffer_free(&text);
}

static void a_named_key_wins_over_a_default(void **state) {
    (void)state;
    Reading reading = read_text("{\"keys\": {\"Jump\": \"J space\"}}");
    assert_true(reading.ok);
    assert_string_equal(reading.preferences.keys[CONTROL_JUMP], "j Space");
    assert_string_equal(reading.preferences.keys[CONTROL_DUCK], "Down s");
    reading = read_text("{\"keys\": {\"left\": \"r\", \"restart\": \"Left\"}}");
    assert_true(reading.ok);
    assert_string_equal(reading.preferences.keys[CONTROL_LEFT], "r");
}

static void an_error_has_a_place_and_costs_one_setting(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"{\"music_volume\": 30,\n \"fps\": 0}", "settings.json:2:9: fps must be"},
        {"{\"music_volume\": 30, \"colours\": \"mauve\"}", "mauve"},
        {"{\"music_volume\": 30, \"keys\": []}", "keys must be"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": []}}", "keys.jump"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": null}}", "keys.jump"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": [\"Hyper\"]}}", "keys.jump[0] must be a key"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": \"Ctrl-C\"}}", "a job of its own"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": \"r\"}}", "the only key for restart"},
        {"{\"music_volume\": 30, \"keys\": {\"jump\": \"m\", \"duck\": \"M\"}}", "jump and duck"},
    };
    Preferences expected = preferences_default();
    expected.music_percent = 30;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Reading reading = read_text(CASES[i][0]);
        assert_false(reading.ok);
        assert_contains(reading.error.message, CASES[i][1]);
        assert_false(settings_differ(&reading.preferences, &expected));
    }
    assert_false(read_text("{\"format\": 2}").ok);
    assert_false(read_text("[]").ok);
}

static void a_save_keeps_what_it_does_not_change(void **state) {
    (void)state;
    static const char TEXT[] = "{\"fsp\": 30, \"colours\": \"mauve\", \"Music Volume\": 10,"
                               " \"keys\": {\"teleport\": [\"t\"]}}";
    const Reading old = read_text(TEXT);
    assert_contains(old.warning.message, "\"fsp\" is no setting");
    Preferences now = old.preferences;
    now.music_percent = 90;
    assert_true(bindings_assign(&now, CONTROL_FIRE, &(Binding){{{'v', 0}}, 1}, NULL));
    JsonDocument *document = json_parse(TEXT, strlen(TEXT), "settings.json", NULL);
    Buffer text = {0};
    settings_write(json_root(document), &old.preferences, &now, &text);
    assert_contains(buffer_text(&text), "\"fsp\": 30");
    assert_contains(buffer_text(&text), "\"mauve\"");
    assert_contains(buffer_text(&text), "\"teleport\"");
    const Reading again = read_text(buffer_text(&text));
    assert_false(settings_differ(&again.preferences, &now));
    buffer_free(&text);
    json_free(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_setting_comes_back),
        cmocka_unit_test(a_named_key_wins_over_a_default),
        cmocka_unit_test(an_error_has_a_place_and_costs_one_setting),
        cmocka_unit_test(a_save_keeps_what_it_does_not_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
