#include "ui/keys.h"

#include <stdio.h>
#include <string.h>
#include <wctype.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/theme.h"

/* Steps over the next name in a list. An unknown name reads as KEY_NONE. */
static bool next_key(const char **keys, Key *key) {
    *keys += strspn(*keys, " ");
    const size_t length = strcspn(*keys, " ");
    KeyName name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)length, *keys);
    *keys += length;
    if (length == 0 || !key_parse(name.text, key)) {
        *key = (Key){KEY_NONE, 0};
    }
    return length > 0;
}

static bool is_capital(uint32_t code) {
    return code >= 'A' && code <= 'Z';
}

/* The key at the same place on a US keyboard, and in the same case. */
static Key latin_key(const KeyEvent *event) {
    Key key = event->key;
    if (key.code > '~' && key.code < KEY_UP) {
        const bool is_upper =
            iswupper((wint_t)key.code) && event->base >= 'a' && event->base <= 'z';
        key.code = is_upper ? event->base - ('a' - 'A') : event->base;
    }
    return key;
}

static Key without_shift(Key key) {
    return (Key){key.code < KEY_UP ? (uint32_t)towlower((wint_t)key.code) : key.code,
                 key.modifiers & (uint8_t)~MOD_SHIFT};
}

bool keys_match(const char *keys, const KeyEvent *event, KeyMatch match) {
    Key pressed = event->key;
    Key latin = match >= MATCH_PLACE ? latin_key(event) : pressed;
    if (match == MATCH_ANY_CASE) {
        pressed = without_shift(pressed);
        latin = without_shift(latin);
    }
    for (Key key; next_key(&keys, &key);) {
        if (key.code != KEY_NONE && (key_equal(key, pressed) || key_equal(key, latin))) {
            return true;
        }
    }
    return false;
}

int32_t keys_find(KeyTable table, const KeyEvent *event) {
    for (KeyMatch match = MATCH_EXACT; match < MATCH_COUNT; match++) {
        for (int32_t i = 0; i < table.count; i++) {
            if (keys_match(table.actions[i].keys, event, match)) {
                return table.actions[i].id;
            }
        }
    }
    return -1;
}

static KeyName shown_name(Key key) {
    KeyName name = key_name(key);
    if (key.modifiers != 0) {
        return name;
    }
    if (key.code == KEY_ESCAPE) {
        return (KeyName){"Esc"};
    }
    if (is_capital(key.code)) {
        snprintf(name.text, sizeof name.text, "Shift-%c", (char)key.code);
    } else if (key.code >= 'a' && key.code <= 'z') {
        name.text[0] = (char)(key.code - ('a' - 'A'));
    }
    return name;
}

KeyName keys_first_name(const char *keys) {
    Key key;
    return next_key(&keys, &key) && key.code != KEY_NONE ? shown_name(key) : (KeyName){"-"};
}

static int32_t draw_hint(Grid *grid, int32_t x, int32_t y, const char *key, const char *hint) {
    x += draw_text(grid, x, y, THEME_ACCENT, key) + 1;
    return x + draw_text(grid, x, y, THEME_PLAIN, hint) + 2;
}

void keys_draw_hints(Grid *grid, Rect line, KeyTable table, bool with_help) {
    draw_fill(grid, line, ' ', THEME_PLAIN);
    const int32_t limit = line.x + line.width - (with_help ? text_width("  ? help") : 0);
    int32_t x = line.x + 1;
    for (int32_t i = 0; i < table.count; i++) {
        const KeyAction *action = &table.actions[i];
        const KeyName name = keys_first_name(action->keys);
        if (action->hint != NULL &&
            x + text_width(name.text) + 1 + text_width(action->hint) <= limit) {
            x = draw_hint(grid, x, line.y, name.text, action->hint);
        }
    }
    if (with_help) {
        draw_hint(grid, x, line.y, "?", "help");
    }
}

static void list_keys(const char *keys, Buffer *out) {
    buffer_clear(out);
    for (Key key; next_key(&keys, &key);) {
        buffer_printf(out, "%s%s", out->length > 0 ? " " : "", shown_name(key).text);
    }
}

void keys_write_help(KeyTable table, Buffer *out) {
    Buffer keys = {0};
    int32_t columns = 0;
    for (int32_t i = 0; i < table.count; i++) {
        list_keys(table.actions[i].keys, &keys);
        columns =
            max_i32(columns, table.actions[i].help == NULL ? 0 : text_width(buffer_text(&keys)));
    }
    const TableColumn layout[] = {{NULL, 2, columns, TABLE_LEFT}, {NULL, 2, 0, TABLE_LEFT}};
    Table help = table_start(out, layout, COUNT_OF(layout));
    for (int32_t i = 0; i < table.count; i++) {
        if (table.actions[i].help != NULL) {
            list_keys(table.actions[i].keys, &keys);
            table_text(&help, buffer_text(&keys));
            table_text(&help, table.actions[i].help);
            table_end_row(&help);
        }
    }
    buffer_free(&keys);
}
