#include "ui/settings/bindings.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

static const char RESERVED[] = "? Ctrl-C Ctrl-Z Ctrl-L";

static bool has_key(const Binding *binding, Key key) {
    for (int32_t i = 0; i < binding->count; i++) {
        if (key_equal(binding->keys[i], key)) {
            return true;
        }
    }
    return false;
}

Binding binding_of(const Preferences *preferences, Control control) {
    Binding binding = {0};
    for (const char *at = preferences->keys[control]; *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        KeyName name;
        snprintf(name.text, sizeof name.text, "%.*s", (int)length, at);
        at += length;
        Key key;
        if (key_parse(name.text, &key)) {
            binding_add(&binding, key, NULL);
        }
    }
    return binding;
}

void binding_store(Preferences *preferences, Control control, const Binding *binding) {
    Buffer text = {0};
    for (int32_t i = 0; i < binding->count; i++) {
        buffer_printf(&text, "%s%s", i > 0 ? " " : "", key_name(binding->keys[i]).text);
    }
    text_copy(preferences->keys[control], BINDING_BYTES, buffer_text(&text));
    buffer_free(&text);
}

bool binding_add(Binding *binding, Key key, Error *error) {
    if (keys_match(RESERVED, &(KeyEvent){.key = key}, MATCH_EXACT)) {
        return error_set(error, "%s has a job of its own; choose another key", key_name(key).text);
    }
    if (key.code >= 'A' && key.code <= 'Z') {
        key.code += 'a' - 'A';
    }
    if (has_key(binding, key)) {
        return true;
    }
    if (binding->count == BINDING_MOST_KEYS) {
        return error_set(error, "a control can have at most %d keys", BINDING_MOST_KEYS);
    }
    binding->keys[binding->count++] = key;
    return true;
}

static Binding without(Binding from, const Binding *taken) {
    Binding rest = {0};
    for (int32_t i = 0; i < from.count; i++) {
        if (!has_key(taken, from.keys[i])) {
            rest.keys[rest.count++] = from.keys[i];
        }
    }
    return rest;
}

bool bindings_assign(Preferences *preferences, Control control, const Binding *binding,
                     Error *error) {
    Preferences changed = *preferences;
    for (Control other = 0; other < CONTROL_COUNT; other++) {
        const Binding old = binding_of(preferences, other);
        const Binding rest = other == control ? *binding : without(old, binding);
        if (rest.count == 0 && old.count > 0 && other != control) {
            return error_set(error, "%s is the only key for %s; give that another first",
                             key_name(old.keys[0]).text, CONTROLS[other].hint);
        }
        binding_store(&changed, other, &rest);
    }
    *preferences = changed;
    return true;
}

Control bindings_rival(const Preferences *preferences, Control control, Key *shared) {
    const Binding own = binding_of(preferences, control);
    for (Control other = 0; other < CONTROL_COUNT; other++) {
        const Binding theirs = binding_of(preferences, other);
        for (int32_t i = 0; other != control && i < own.count; i++) {
            if (has_key(&theirs, own.keys[i])) {
                *shared = own.keys[i];
                return other;
            }
        }
    }
    return CONTROL_COUNT;
}
