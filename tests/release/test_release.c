/* Compares today's program with what version 1.0.0 printed for the same files. See README.md. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cJSON.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { MOST_CASES = 200, MOST_WORDS = 32, WORDS_BYTES = 256 };

typedef struct {
    char how[WORDS_BYTES];
    const char *command;
} Case;

static char *outputs;

/* Whether `word` is one of those in `list`, which spaces, commas and colons separate. */
static bool has_word(const char *list, const char *word) {
    while (*list != '\0') {
        const size_t length = strcspn(list, " ,:");
        if (length == strlen(word) && strncmp(list, word, length) == 0) {
            return true;
        }
        list += length + strspn(list + length, " ,:");
    }
    return false;
}

static void replace_all(char **text, const char *old, const char *replacement) {
    Buffer out = {0};
    const char *rest = *text;
    for (const char *found = strstr(rest, old); found != NULL; found = strstr(rest, old)) {
        buffer_append_bytes(&out, rest, (size_t)(found - rest));
        buffer_append(&out, replacement);
        rest = found + strlen(old);
    }
    buffer_append(&out, rest);
    free(*text);
    *text = buffer_take(&out);
}

static void replace_path(char **text, const char *path, const char *name) {
    char *real = realpath(path, NULL);
    assert_non_null(real);
    replace_all(text, real, name);
    free(real);
}

static void hide_paths(char **text, const ScratchPath *home) {
    replace_path(text, home->text, "{HOME}");
    replace_path(text, getenv("TEMPOLANE_BIN"), "{PROGRAM}");
    replace_path(text, scratch_source(".").text, "{SOURCE}");
}

static CommandResult released(const Case *test) {
    char heading[WORDS_BYTES];
    (void)snprintf(heading, sizeof heading, "=== %s\n--- status ", test->command);
    const char *start = strstr(outputs, heading);
    assert_non_null(start);
    char *after_status;
    const int status = (int)strtol(start + strlen(heading), &after_status, 10);
    const char *middle = strstr(after_status, "\n--- errors\n");
    const char *errors = middle + strlen("\n--- errors");
    const char *end = strstr(errors, "\n=== ");
    const size_t error_bytes = end == NULL ? strlen(errors + 1) : (size_t)(end - errors);
    return (CommandResult){status, strndup(after_status + 1, (size_t)(middle - after_status)),
                           strndup(errors + 1, error_bytes)};
}

static CommandResult today(const Case *test) {
    const ScratchPath home = scratch_folder();
    const ScratchPath files = scratch_source("tests/release/files/.");
    CommandResult result =
        command_run((Command){.program = "sh",
                              .args = ARGS("-c", "cp -R \"$0\" . && chmod -R u+w .", files.text),
                              .home = home.text});
    char *line = memory_copy_text(test->command);
    if (has_word(test->how, "thesis")) {
        replace_all(&line, "--player ", "--player thesis:");
    }
    if (has_word(test->how, "first-version")) {
        replace_all(&line, "--mode ", "--mode-version 1 --mode ");
    }
    for (const char *word = strtok(line, " "); word != NULL; word = strtok(NULL, " ")) {
        const char *args[MOST_WORDS] = {0};
        for (size_t count = 0; word != NULL && strcmp(word, "&&") != 0; word = strtok(NULL, " ")) {
            args[count++] = word;
        }
        assert_int_equal(result.status, 0);
        command_free(&result);
        result = command_run((Command){.args = args, .home = home.text, .env = ARGS("TZ=UTC")});
    }
    free(line);
    hide_paths(&result.out, &home);
    hide_paths(&result.err, &home);
    if (has_word(test->how, "thesis")) {
        replace_all(&result.out, "thesis:", "");
    }
    return result;
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return *text == '\0' ? text : text + 1;
}

static void fail_at_line(const char *old, const char *now) {
    fail_msg("released: %.*s\n   today: %.*s", (int)strcspn(old, "\n"), old,
             (int)strcspn(now, "\n"), now);
}

/* Whether the line at `now` is the line at `old`, followed by nothing or by `separator`. */
static bool line_begins(const char *now, const char *old, char separator) {
    const size_t length = strcspn(old, "\n");
    return strncmp(now, old, length) == 0 && (now[length] == '\n' || now[length] == separator);
}

static void compare_each_line(const char *old, const char *now) {
    for (; *old != '\0' || *now != '\0'; old = next_line(old), now = next_line(now)) {
        if (*old == '\0' || !line_begins(now, old, '\n')) {
            fail_at_line(old, now);
        }
    }
}

static void compare_kept_lines(const char *old, const char *now) {
    for (; *old != '\0'; old = next_line(old), now = next_line(now)) {
        while (*now != '\0' && !line_begins(now, old, '\n')) {
            now = next_line(now);
        }
        if (*now == '\0') {
            fail_at_line(old, "(no such line)");
        }
    }
}

#define BETWEEN_WORDS " \n,:()"

/* Moves `text` to its next word, and returns that word's length without a full stop, or 0. */
static size_t find_word(const char **text) {
    *text += strspn(*text, BETWEEN_WORDS ".");
    const size_t length = strcspn(*text, BETWEEN_WORDS);
    return length > 0 && (*text)[length - 1] == '.' ? length - 1 : length;
}

static void compare_kept_words(const char *old, const char *now) {
    for (size_t length = find_word(&old); length > 0; length = find_word(&old)) {
        size_t other = find_word(&now);
        while (other > 0 && (other != length || strncmp(old, now, length) != 0)) {
            now += other;
            other = find_word(&now);
        }
        if (other == 0) {
            fail_at_line(old, "(no such word)");
        }
        old += length;
        now += length;
    }
}

/* Leaves the first and the last word of each line. */
static void keep_ends(char **text) {
    Buffer out = {0};
    for (char *line = strtok(*text, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        line += strspn(line, " ");
        const char *last = strrchr(line, ' ');
        buffer_printf(&out, "%.*s%s\n", (int)strcspn(line, " "), line, last != NULL ? last : "");
    }
    free(*text);
    *text = buffer_take(&out);
}

/* Takes out the lines that have one of the words after "except:". */
static void drop_excepted_lines(char **text, const char *how) {
    const char *exceptions = strstr(how, "except:");
    Buffer out = {0};
    for (const char *line = *text; *line != '\0'; line = next_line(line)) {
        char copy[WORDS_BYTES];
        (void)snprintf(copy, sizeof copy, "%.*s", (int)strcspn(line, "\n"), line);
        bool is_excepted = false;
        for (const char *word = strtok(copy, BETWEEN_WORDS); exceptions != NULL && word != NULL;
             word = strtok(NULL, BETWEEN_WORDS)) {
            is_excepted = is_excepted || has_word(exceptions, word);
        }
        buffer_append_bytes(&out, line, is_excepted ? 0 : (size_t)(next_line(line) - line));
    }
    free(*text);
    *text = buffer_take(&out);
}

/* An option begins its line of the help, in both. */
static void compare_options(const char *old, const char *now) {
    for (old = strstr(old, "\n  --"); old != NULL; old = strstr(old + 1, "\n  --")) {
        char option[WORDS_BYTES];
        (void)snprintf(option, sizeof option, "%.*s", (int)(strcspn(old + 3, " ") + 4), old);
        assert_contains(now, option);
    }
}

static void compare_text(CommandResult *old, CommandResult *now, const char *how) {
    compare_options(old->out, now->out);
    drop_excepted_lines(&old->out, how);
    if (has_word(how, "ends")) {
        keep_ends(&old->out);
        keep_ends(&now->out);
    }
    if (has_word(how, "words")) {
        compare_kept_words(old->out, now->out);
    } else {
        assert_true(has_word(how, "lines") || has_word(how, "ends"));
        compare_kept_lines(old->out, now->out);
    }
    compare_kept_words(old->err, now->err);
}

static bool has_same_type(const cJSON *old, const cJSON *now) {
    return old->type == now->type || (cJSON_IsBool(old) && cJSON_IsBool(now));
}

/* The first part of `old` that `now` does not keep, or NULL. */
static const cJSON *json_difference(const cJSON *old, const cJSON *now, const char *how,
                                    bool by_shape) {
    const char *exceptions = strstr(how, "except:");
    by_shape = by_shape ||
               (exceptions != NULL && old->string != NULL && has_word(exceptions, old->string));
    if (by_shape && now != NULL && (cJSON_IsNull(old) || cJSON_IsNull(now))) {
        return NULL;
    }
    if (now == NULL || !has_same_type(old, now)) {
        return old;
    }
    if (!cJSON_IsObject(old) && !cJSON_IsArray(old)) {
        return by_shape || cJSON_Compare(old, now, true) ? NULL : old;
    }
    if (cJSON_IsArray(old) && !by_shape && !has_word(how, "more-items") &&
        cJSON_GetArraySize(old) != cJSON_GetArraySize(now)) {
        return old;
    }
    const cJSON *other = now->child;
    for (const cJSON *part = old->child; part != NULL; part = part->next) {
        if (cJSON_IsObject(old)) {
            other = cJSON_GetObjectItemCaseSensitive(now, part->string);
        } else if (by_shape && other == NULL) {
            return NULL;
        }
        const cJSON *difference = json_difference(part, other, how, by_shape);
        if (difference != NULL) {
            return difference;
        }
        other = other == NULL ? NULL : other->next;
    }
    return NULL;
}

static void compare_json(const char *old_text, const char *now_text, const char *how) {
    cJSON *old = cJSON_Parse(old_text);
    cJSON *now = cJSON_Parse(now_text);
    assert_non_null(old);
    assert_non_null(now);
    const cJSON *difference = json_difference(old, now, how, has_word(how, "shape"));
    if (difference != NULL) {
        fail_msg("not kept: \"%s\": %.200s", difference->string == NULL ? "" : difference->string,
                 cJSON_PrintUnformatted(difference));
    }
    cJSON_Delete(old);
    cJSON_Delete(now);
}

static void compare(void **state) {
    const Case *test = *state;
    CommandResult old = released(test);
    CommandResult now = today(test);
    if (now.status != old.status) {
        fail_msg("status %d, not %d: %s", now.status, old.status, now.err);
    }
    if (has_word(test->how, "exact")) {
        compare_each_line(old.out, now.out);
        compare_each_line(old.err, now.err);
    } else if (has_word(test->how, "json") || has_word(test->how, "shape")) {
        compare_json(old.out, now.out, test->how);
    } else if (has_word(test->how, "header")) {
        assert_true(line_begins(now.out, old.out, ','));
    } else {
        compare_text(&old, &now, test->how);
    }
    command_free(&old);
    command_free(&now);
}

static Case cases[MOST_CASES];
static size_t case_count;

static void every_released_output_has_a_case(void **state) {
    (void)state;
    for (const char *line = outputs; *line != '\0'; line = next_line(line)) {
        bool has_case = strncmp(line, "=== ", 4) != 0;
        for (size_t i = 0; !has_case && i < case_count; i++) {
            has_case = line_begins(line + 4, cases[i].command, '\n');
        }
        if (!has_case) {
            fail_at_line(line, "(no case)");
        }
    }
}

static char *read_outputs(void) {
    static const char *const FILES[] = {"tests/release/outputs.txt",
                                        "tests/release/more-outputs.txt"};
    Buffer all = {0};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        char *text = scratch_read(scratch_source(FILES[i]).text);
        buffer_append(&all, text);
        free(text);
    }
    return buffer_take(&all);
}

int main(void) {
    static struct CMUnitTest tests[MOST_CASES + 1];
    outputs = read_outputs();
    char *list = scratch_read(scratch_source("tests/release/cases.txt").text);
    for (const char *line = strtok(list, "\n"); line != NULL && case_count < MOST_CASES;
         line = strtok(NULL, "\n")) {
        const char *bar = strstr(line, "| ");
        if (line[0] != '#' && bar != NULL) {
            Case *test = &cases[case_count];
            (void)snprintf(test->how, sizeof test->how, "%.*s", (int)(bar - line), line);
            test->command = bar + 2;
            tests[case_count++] = (struct CMUnitTest){
                .name = test->command, .test_func = compare, .initial_state = test};
        }
    }
    tests[case_count] = (struct CMUnitTest)cmocka_unit_test(every_released_output_has_a_case);
    const int failures = _cmocka_run_group_tests("release", tests, case_count + 1, NULL, NULL);
    free(list);
    free(outputs);
    return failures;
}
