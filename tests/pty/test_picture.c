/* Choosing the picture, and recording it. */
#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "pty/pty.h"

#include "support/testing.h"

static int32_t block_count(const Pty *pty) {
    int32_t count = 0;
    for (int32_t i = 0; i < pty->emulator.width * pty->emulator.height; i++) {
        const uint32_t glyph =
            emulator_cell(&pty->emulator, i % pty->emulator.width, i / pty->emulator.width).glyph;
        count += glyph >= 0x2580 && glyph <= 0x259F;
    }
    return count;
}

static void expect_fine(Pty *pty, bool is_fine) {
    for (int32_t i = 0; i < 300 && (block_count(pty) > 50) != is_fine; i++) {
        pty_run_for(pty, 50);
    }
    assert_int_equal(block_count(pty) > 50, is_fine);
}

static Pty *start_fine_demo(const char *setting, LineShape line) {
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("demo", "6-orbit", "--picture", "fine"), .env = ARGS(setting)},
        .line = line});
    pty_expect(pty, "Score");
    return pty;
}

static void true_colour_is_sent_only_where_there_is_any(void **state) {
    (void)state;
    for (int32_t has_any = 0; has_any < 2; has_any++) {
        Pty *pty = start_fine_demo(has_any ? "COLORTERM=truecolor" : "COLORTERM", (LineShape){0});
        expect_fine(pty, true);
        assert_int_equal(strstr(buffer_text(&pty->transcript), "48;2;") != NULL, has_any);
        pty_free(pty);
    }
}

static void a_terminal_that_cannot_show_it_gets_ascii_and_the_reason(void **state) {
    (void)state;
    static const char *const LACKS[] = {"LC_ALL=C", "TERM=xterm"};
    for (int32_t i = 0; i < 2; i++) {
        Pty *pty = start_fine_demo(LACKS[i], (LineShape){0});
        pty_expect(pty, "needs UTF-8 and 256 colours");
        assert_int_equal(block_count(pty), 0);
        pty_free(pty);
    }
}

static void a_slow_line_steps_down_to_ascii(void **state) {
    (void)state;
    Pty *pty = start_fine_demo("COLORTERM=truecolor", (LineShape){.bytes_per_s = 14000});
    expect_fine(pty, true);
    expect_fine(pty, false);
    pty_free(pty);
}

static void a_cast_plays_back_to_the_end_of_the_replay(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath cast = scratch_join(&folder, "run.cast");
    const ScratchPath replay = scratch_source("tests/release/files/replay-level.json");
    CommandResult result =
        command_run((Command){.args = ARGS("replay", replay.text, "--cast", cast.text)});
    assert_int_equal(result.status, 0);
    command_free(&result);

    char *text = scratch_read(cast.text);
    assert_contains(text, "{\"version\": 2, \"width\": 80, \"height\": 24");
    Emulator screen;
    emulator_start(&screen, EMULATE_MUTE, 80, 24);
    double last_s = 0;
    for (char *line = strtok(strchr(text, '\n'), "\n"); line != NULL; line = strtok(NULL, "\n")) {
        cJSON *event = cJSON_Parse(line);
        assert_int_equal(cJSON_GetArraySize(event), 3);
        assert_true(cJSON_GetArrayItem(event, 0)->valuedouble >= last_s);
        last_s = cJSON_GetArrayItem(event, 0)->valuedouble;
        const char *bytes = cJSON_GetArrayItem(event, 2)->valuestring;
        emulator_feed(&screen, bytes, strlen(bytes));
        cJSON_Delete(event);
    }
    assert_contains(emulator_text(&screen), "Level clear!");
    assert_false(screen.modes.cursor_hidden);
    emulator_free(&screen);
    free(text);

    result = command_run((Command){.args = ARGS("replay", replay.text, "--cast", folder.text)});
    assert_int_equal(result.status, 1);
    assert_contains(result.err, folder.text);
    command_free(&result);

    text = scratch_read(replay.text);
    const ScratchPath own = scratch_write(&folder, "own.json", text);
    result = command_run((Command){.args = ARGS("replay", own.text, "--cast", own.text)});
    assert_contains(result.err, "this is a replay, and would be replaced");
    command_free(&result);
    result = command_run((Command){.args = ARGS("replay", "-", "--cast", "-"), .input = text});
    assert_contains(result.out, "{\"version\": 2");
    command_free(&result);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(true_colour_is_sent_only_where_there_is_any),
        cmocka_unit_test(a_terminal_that_cannot_show_it_gets_ascii_and_the_reason),
        cmocka_unit_test(a_slow_line_steps_down_to_ascii),
        cmocka_unit_test(a_cast_plays_back_to_the_end_of_the_replay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
