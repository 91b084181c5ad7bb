#include "ui/settings/document.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "store/json_writer.h"
#include "store/known_keys.h"
#include "ui/settings/bindings.h"
#include "ui/settings/options.h"

static bool read_key(const JsonValue *value, const char *name, Binding *binding, Error *error) {
    Key key;
    Error reason;
    if (!key_parse(name, &key)) {
        return json_refuse(value, "a key such as \"w\", \"Up\", \"Space\" or \"Ctrl-J\"", error);
    }
    return binding_add(binding, key, &reason) || json_fail(value, error, "%s", reason.message);
}

/* "Up w" is accepted in place of ["Up", "w"]. */
static bool read_words(const JsonValue *value, Binding *binding, Error *error) {
    const char *at = json_literal(value);
    if (json_type(value) != JSON_TEXT && json_type(value) != JSON_NUMBER) {
        return read_key(value, "", binding, error);
    }
    if (at[strspn(at, " ")] == '\0') {
        return read_key(value, at[0] == ' ' ? "Space" : "", binding, error);
    }
    for (at += strspn(at, " "); *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        KeyName name;
        snprintf(name.text, sizeof name.text, "%.*s", (int)length, at);
        at += length;
        if (!read_key(value, name.text, binding, error)) {
            return false;
        }
    }
    return true;
}

static bool read_binding(const JsonValue *value, Binding *binding, Error *error) {
    if (json_type(value) != JSON_ARRAY) {
        return json_unique(value, error) && read_words(value, binding, error);
    }
    bool ok = json_array(value, 1, BINDING_MOST_KEYS, error);
    for (int32_t i = 0; ok && i < json_count(value); i++) {
        ok = read_words(json_at(value, i), binding, error);
    }
    return ok;
}

/* A key that the file names wins over the same key as another control's default. */
static bool read_keys(const JsonValue *object, Preferences *preferences, Error *error) {
    Preferences named = {0};
    Preferences result = *preferences;
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        const JsonValue *value = json_get(object, CONTROLS[control].hint);
        Binding binding = {0};
        if (value != NULL && !read_binding(value, &binding, error)) {
            return false;
        }
        binding_store(&named, control, &binding);
        Key shared;
        const Control rival = bindings_rival(&named, control, &shared);
        if (rival != CONTROL_COUNT) {
            return json_fail(value, error, "%s is given to both %s and %s; a key does one thing",
                             key_name(shared).text, CONTROLS[rival].hint, CONTROLS[control].hint);
        }
        if (value != NULL) {
            result.keys[control][0] = '\0';
        }
    }
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        const Binding binding = binding_of(&named, control);
        Error reason;
        if (binding.count > 0 && !bindings_assign(&result, control, &binding, &reason)) {
            return json_fail(json_get(object, CONTROLS[control].hint), error, "%s", reason.message);
        }
    }
    *preferences = result;
    return true;
}

static bool read_setting(const JsonValue *value, Setting setting, Preferences *preferences,
                         Error *error) {
    const SettingInfo *info = &SETTINGS[setting];
    int32_t number = setting_get(preferences, setting);
    bool ok = false;
    if (info->kind == SETTING_IS_CHOICE) {
        const char *names[COLOURS_COUNT];
        for (int32_t i = 0; i <= info->most; i++) {
            names[i] = setting_choice_name(setting, i);
        }
        ok = json_choice(value, names, info->most + 1, &number, error);
    } else if (info->kind == SETTING_IS_FLAG) {
        bool flag = number != 0;
        ok = json_bool(value, &flag, error);
        number = flag;
    } else {
        ok = json_int(value, info->least, info->most, &number, error);
    }
    if (ok) {
        setting_set(preferences, setting, number);
    }
    return ok;
}

static void warn_of_unknown(const JsonValue *object, const KnownKeys *known, Error *warning) {
    for (int32_t i = 0; i < json_count(object) && warning->message[0] == '\0'; i++) {
        const JsonValue *member = json_at(object, i);
        if (key_is_unknown(member, known) && key_deserves_warning(member)) {
            char name[TEXT_EXCERPT_BYTES];
            char hint[96];
            text_suggest(hint, sizeof hint, json_key(member), known->names, known->count);
            file_error_at(warning, json_source(member), json_key_place(member),
                          "warning: \"%s\" is no setting and does nothing%s",
                          text_excerpt(name, json_key(member)), hint);
        }
    }
}

static void find_warning(const JsonValue *root, Error *warning) {
    KnownKeys fields = {{"format", "keys"}, 2};
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        fields.names[fields.count++] = SETTINGS[setting].field;
    }
    warn_of_unknown(root, &fields, warning);
    KnownKeys controls = {0};
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        controls.names[controls.count++] = CONTROLS[control].hint;
    }
    if (json_type(json_get(root, "keys")) == JSON_OBJECT) {
        warn_of_unknown(json_get(root, "keys"), &controls, warning);
    }
}

bool settings_is_usable(const JsonValue *root, Error *error) {
    int32_t format = SETTINGS_FORMAT;
    return json_expect(root, JSON_OBJECT, error) &&
           json_version(json_get(root, "format"), SETTINGS_FORMAT, &format, error);
}

bool settings_read(const JsonValue *root, Preferences *preferences, Error *warning, Error *error) {
    *preferences = preferences_default();
    *warning = (Error){""};
    if (!settings_is_usable(root, error)) {
        return false;
    }
    const JsonValue *keys = json_get(root, "keys");
    bool ok = json_expect(keys, JSON_OBJECT, error) && read_keys(keys, preferences, error);
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        const JsonValue *value = json_get(root, SETTINGS[setting].field);
        ok = read_setting(value, setting, preferences, ok ? error : NULL) && ok;
    }
    find_warning(root, warning);
    return ok;
}

static void write_setting(JsonWriter *writer, const Preferences *preferences, Setting setting) {
    const SettingInfo *info = &SETTINGS[setting];
    const int32_t value = setting_get(preferences, setting);
    if (info->kind == SETTING_IS_CHOICE) {
        json_write_text(writer, info->field, setting_choice_name(setting, value));
    } else if (info->kind == SETTING_IS_FLAG) {
        json_write_bool(writer, info->field, value != 0);
    } else {
        json_write_int(writer, info->field, value);
    }
}

static bool is_control(const JsonValue *member) {
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        if (text_matches(json_key(member), CONTROLS[control].hint)) {
            return true;
        }
    }
    return false;
}

static void write_keys(JsonWriter *writer, const JsonValue *old, const Preferences *preferences) {
    json_begin_object(writer, "keys", JSON_BLOCK);
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        const Binding binding = binding_of(preferences, control);
        json_begin_array(writer, CONTROLS[control].hint, JSON_INLINE);
        for (int32_t i = 0; i < binding.count; i++) {
            json_write_text(writer, NULL, key_name(binding.keys[i]).text);
        }
        json_end(writer);
    }
    for (int32_t i = 0; json_type(old) == JSON_OBJECT && i < json_count(old); i++) {
        if (!is_control(json_at(old, i))) {
            json_write_value(writer, json_key(json_at(old, i)), json_at(old, i));
        }
    }
    json_end(writer);
}

static bool keys_differ(const Preferences *a, const Preferences *b) {
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        if (strcmp(a->keys[control], b->keys[control]) != 0) {
            return true;
        }
    }
    return false;
}

bool settings_differ(const Preferences *a, const Preferences *b) {
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (setting_get(a, setting) != setting_get(b, setting)) {
            return true;
        }
    }
    return keys_differ(a, b);
}

/* Whether the member is one that has changed. A second spelling of it is dropped. */
static bool rewrite(JsonWriter *writer, const JsonValue *root, const JsonValue *member,
                    const Preferences *old, const Preferences *now) {
    const bool is_first = json_get(root, json_key(member)) == member;
    if (text_matches(json_key(member), "keys") && keys_differ(old, now)) {
        if (is_first) {
            write_keys(writer, member, now);
        }
        return true;
    }
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (text_matches(json_key(member), SETTINGS[setting].field) &&
            setting_get(old, setting) != setting_get(now, setting)) {
            if (is_first) {
                write_setting(writer, now, setting);
            }
            return true;
        }
    }
    return false;
}

void settings_write(const JsonValue *root, const Preferences *old, const Preferences *now,
                    Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    if (json_get(root, "format") == NULL) {
        json_write_int(&writer, "format", SETTINGS_FORMAT);
    }
    for (int32_t i = 0; i < json_count(root); i++) {
        const JsonValue *member = json_at(root, i);
        if (!rewrite(&writer, root, member, old, now)) {
            json_write_value(&writer, json_key(member), member);
        }
    }
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (json_get(root, SETTINGS[setting].field) == NULL) {
            write_setting(&writer, now, setting);
        }
    }
    if (json_get(root, "keys") == NULL) {
        write_keys(&writer, NULL, now);
    }
    json_end(&writer);
}
