#include <stdlib.h>

#include "support/testing.h"
#include "ui/preferences.h"
#include "ui/widget/entry.h"
#include "ui/widget/list.h"
#include "view/draw.h"

static Event key(const char *name) {
    Event event = {.kind = EVENT_KEY};
    assert_true(key_parse(name, &event.key.key));
    event.key.base = event.key.key.code;
    event.key.text =
        event.key.key.modifiers == 0 && key_is_character(event.key.base) ? event.key.base : 0;
    return event;
}

static const KeyAction KEYS[] = {
    {1, "s Ctrl-S", "save", "Save it"}, {2, "S", "save as", "Save a copy"}, {3, "u", "undo", NULL}};

static void the_strictest_match_wins(void **state) {
    (void)state;
    static const struct {
        const char *name;
        int32_t id;
    } CASES[] = {{"s", 1}, {"S", 2}, {"U", 3}, {"Ctrl-S", 1}, {"Ctrl-U", -1}, {"x", -1}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Event event = key(CASES[i].name);
        assert_int_equal(keys_find(KEY_TABLE(KEYS), &event.key), CASES[i].id);
    }
}

static void play_keys_work_with_caps_lock_and_on_another_layout(void **state) {
    (void)state;
    const Preferences preferences = preferences_default();
    assert_int_equal(preferences_control(&preferences, &(KeyEvent){.key = {'W', 0}, .base = 'w'}),
                     CONTROL_JUMP);
    assert_int_equal(preferences_control(&preferences, &(KeyEvent){.key = {1094, 0}, .base = 'w'}),
                     CONTROL_JUMP);
    assert_int_equal(
        preferences_control(&preferences, &(KeyEvent){.key = {'w', MOD_CTRL}, .base = 'w'}),
        CONTROL_COUNT);
}

static void one_table_gives_the_hints_and_the_help(void **state) {
    (void)state;
    Grid grid = {0};
    grid_resize(&grid, 34, 1);
    keys_draw_hints(&grid, rect_of_grid(&grid), KEY_TABLE(KEYS), true);
    char *text = draw_to_text(&grid);
    assert_string_equal(text, " S save  Shift-S save as  ? help\n");
    Buffer help = {0};
    keys_write_help(KEY_TABLE(KEYS), &help);
    assert_string_equal(buffer_text(&help), "  S Ctrl-S  Save it\n  Shift-S   Save a copy\n");
    buffer_free(&help);
    free(text);
    grid_free(&grid);
}

static void press(Entry *entry, const char *name) {
    const Event event = key(name);
    assert_true(entry_event(entry, &event));
}

static void an_entry_edits_whole_characters_within_its_size(void **state) {
    (void)state;
    char text[8] = "é山";
    Entry entry = entry_start(text, sizeof text);
    press(&entry, "Left");
    press(&entry, "Backspace");
    press(&entry, "x");
    assert_string_equal(text, "x山");
    assert_true(entry_event(&entry, &(Event){.kind = EVENT_PASTE, .paste = {"a\nb道道\n", false}}));
    assert_string_equal(text, "xa b山");
    press(&entry, "Ctrl-U");
    press(&entry, "Delete");
    assert_string_equal(text, "");
}

static void a_list_keeps_its_selection_in_sight(void **state) {
    (void)state;
    List list = {.count = 20};
    const Rect rect = {0, 2, 10, 5};
    const Event up = key("Up");
    assert_true(list_event(&list, &up));
    assert_int_equal(list_place(&list, rect), 5);
    assert_int_equal(list.selected, 19);
    assert_int_equal(list.top, 15);
    const Event click = {.kind = EVENT_MOUSE, .mouse = {MOUSE_CLICK, 3, 3}};
    assert_false(list_clicked(&list, &click));
    assert_true(list_event(&list, &click));
    assert_int_equal(list.selected, 16);
    list.count = 0;
    assert_int_equal(list_place(&list, rect), 0);
    assert_false(list_event(&list, &click));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_strictest_match_wins),
        cmocka_unit_test(play_keys_work_with_caps_lock_and_on_another_layout),
        cmocka_unit_test(one_table_gives_the_hints_and_the_help),
        cmocka_unit_test(an_entry_edits_whole_characters_within_its_size),
        cmocka_unit_test(a_list_keeps_its_selection_in_sight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
