#include <string.h>

#include "base/text.h"
#include "store/json_writer.h"
#include "ui/settings/bindings.h"
#include "ui/settings/document.h"
#include "ui/settings/options.h"

static void write_setting(JsonWriter *writer, const Preferences *preferences, Setting setting) {
    const SettingInfo *info = &SETTINGS[setting];
    const int32_t value = setting_get(preferences, setting);
    if (info->kind == SETTING_IS_CHOICE) {
        json_write_text(writer, info->field, setting_colours_name(value));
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
