#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "store/template_unknown.h"
#include "ui/settings/bindings.h"
#include "ui/settings/document.h"
#include "ui/settings/options.h"

static bool read_key(const JsonValue *value, const char *name, Binding *binding, Error *error) {
    Key key;
    Error flaw;
    if (!key_parse(name, &key)) {
        return json_refuse(value, "a key such as \"w\", \"Up\", \"Space\" or \"Ctrl-J\"", error);
    }
    return binding_add(binding, key, &flaw) || json_fail(value, error, "%s", flaw.message);
}

/* "Up w" will do for ["Up", "w"]. */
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
        Error flaw;
        if (binding.count > 0 && !bindings_assign(&result, control, &binding, &flaw)) {
            return json_fail(json_get(object, CONTROLS[control].hint), error, "%s", flaw.message);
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
        for (int32_t i = 0; i < COLOURS_COUNT; i++) {
            names[i] = setting_colours_name(i);
        }
        ok = json_choice(value, names, COLOURS_COUNT, &number, error);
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
        if (template_unknown_is(member, known) && template_unknown_deserves_warning(member)) {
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
