#include "ui/widget/entry.h"

#include <string.h>

#include "base/text.h"
#include "ui/keys.h"
#include "view/draw.h"
#include "view/theme.h"

enum { GO_LEFT, GO_RIGHT, GO_START, GO_END, CUT_LEFT, CUT_RIGHT, CUT_TO_START, CUT_TO_END };

static const KeyAction KEYS[] = {
    {GO_LEFT, "Left Ctrl-B", NULL, NULL},        {GO_RIGHT, "Right Ctrl-F", NULL, NULL},
    {GO_START, "Home Ctrl-A", NULL, NULL},       {GO_END, "End Ctrl-E", NULL, NULL},
    {CUT_LEFT, "Backspace Ctrl-H", NULL, NULL},  {CUT_RIGHT, "Delete Ctrl-D", NULL, NULL},
    {CUT_TO_START, "Ctrl-U Ctrl-W", NULL, NULL}, {CUT_TO_END, "Ctrl-K", NULL, NULL},
};

Entry entry_start(char *text, size_t size) {
    text_copy_safe(text, size, text);
    return (Entry){text, size, strlen(text)};
}

static size_t after(const char *text, size_t at) {
    const char *next = text + at;
    text_decode(&next);
    return (size_t)(next - text);
}

static size_t before(const char *text, size_t at) {
    size_t previous = 0;
    for (size_t each = 0; each < at; each = after(text, each)) {
        previous = each;
    }
    return previous;
}

static void insert(Entry *entry, uint32_t code) {
    char bytes[TEXT_CHAR_BYTES];
    const size_t count = text_encode(text_char_shown(code), bytes);
    const size_t length = strlen(entry->text);
    if (length + count < entry->size) {
        char *at = entry->text + entry->cursor;
        memmove(at + count, at, length - entry->cursor + 1);
        memcpy(at, bytes, count);
        entry->cursor += count;
    }
}

static size_t target_of(const Entry *entry, int32_t action) {
    switch (action) {
    case GO_LEFT:
    case CUT_LEFT:
        return before(entry->text, entry->cursor);
    case GO_RIGHT:
    case CUT_RIGHT:
        return after(entry->text, entry->cursor);
    case GO_START:
    case CUT_TO_START:
        return 0;
    default:
        return strlen(entry->text);
    }
}

static void edit(Entry *entry, int32_t action) {
    const size_t target = target_of(entry, action);
    if (action < CUT_LEFT) {
        entry->cursor = target;
        return;
    }
    const size_t from = target < entry->cursor ? target : entry->cursor;
    const size_t to = target < entry->cursor ? entry->cursor : target;
    memmove(entry->text + from, entry->text + to, strlen(entry->text + to) + 1);
    entry->cursor = from;
}

bool entry_event(Entry *entry, const Event *event) {
    if (event->kind == EVENT_PASTE) {
        for (const char *text = event->paste.text; *text != '\0' && strcmp(text, "\n") != 0;) {
            insert(entry, text_decode(&text));
        }
        return true;
    }
    if (event->kind != EVENT_KEY || event->key.phase == PHASE_RELEASE) {
        return false;
    }
    if (event->key.text != 0) {
        insert(entry, event->key.text);
        return true;
    }
    const int32_t action = keys_find(KEY_TABLE(KEYS), &event->key);
    if (action >= 0) {
        edit(entry, action);
    }
    return action >= 0;
}

void entry_draw(Grid *grid, Rect line, const Entry *entry) {
    const Style style = {COLOUR_DEFAULT, COLOUR_DEFAULT, ATTR_UNDERLINE};
    const char *first = entry->text;
    int32_t column = text_width(first) - text_width(first + entry->cursor);
    while (column > 0 && column >= line.width - 4) {
        column -= text_char_width(text_decode(&first));
    }
    draw_fill(grid, line, ' ', style);
    draw_text_cut(grid, line.x, line.y, line.width, style, first);
    draw_restyle(grid, (Rect){line.x + column, line.y, 1, 1}, THEME_SELECTED);
}
