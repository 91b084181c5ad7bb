#include <string.h>

#include "base/memory.h"
#include "features/study/store/question_file.h"
#include "support/testing.h"

static bool parse(const char *text, StudyKind kind, Questionnaire *out, Error *error) {
    JsonDocument *document = json_parse(text, strlen(text), "q.json", error);
    assert_non_null(document);
    const bool ok = question_file_read(json_root(document), kind, out, error);
    json_free(document);
    return ok;
}

static void the_shipped_questions_read_back_as_they_were_written(void **state) {
    (void)state;
    for (StudyKind kind = 0; kind < STUDY_KIND_COUNT; kind++) {
        Questionnaire shipped = questionnaire_shipped(kind);
        Questionnaire again;
        Buffer texts[2] = {{0}};
        JsonWriter writer = json_writer(&texts[0]);
        question_file_write(&writer, NULL, &shipped);
        assert_true(parse(buffer_text(&texts[0]), kind, &again, NULL));
        writer = json_writer(&texts[1]);
        question_file_write(&writer, NULL, &again);
        assert_string_equal(buffer_text(&texts[0]), buffer_text(&texts[1]));
        assert_contains(again.about, "not a validated scale");
        assert_int_equal(again.lists[ASK_CLOSING].count, kind == STUDY_LEVELS     ? 14
                                                         : kind == STUDY_TRAINING ? 6
                                                                                  : 1);
        buffer_free(&texts[0]);
        buffer_free(&texts[1]);
        questionnaire_free(&shipped);
        questionnaire_free(&again);
    }
}

static void a_file_replaces_only_the_lists_that_it_has(void **state) {
    (void)state;
    Questionnaire read;
    assert_true(
        parse("{\"_note\": 1, \"Closing\": [{\"id\": \" Item-1\", \"text\": \"a\\u001b[2J\", "
              "\"scale\": \"4\", \"group\": \"Flow\", \"reversed\": true}]}",
              STUDY_LEVELS, &read, NULL));
    const Question *question = &read.lists[ASK_CLOSING].items[0];
    assert_int_equal(read.lists[ASK_BACKGROUND].count, 3);
    assert_string_equal(question->id, "item_1");
    assert_string_equal(question->group, "flow");
    assert_string_equal(question->text, "a?[2J");
    assert_true(question->is_reversed && question->points == 4);
    assert_contains(read.about, "named no source");
    questionnaire_free(&read);
}

static void mistakes_are_named_with_their_place(void **state) {
    (void)state;
#define ONE(fields) "{\"closing\": [{\"id\": \"a\", \"text\": \"b\"" fields "}]}"
    static const char *const CASES[][2] = {
        {"[]", "must be an object"},
        {"{\"format\": 2}", "update"},
        {"{\"closeing\": []}", "unknown field \"closeing\""},
        {"{\"after_each\": []}", "needs a question \"difficulty\""},
        {"{\"closing\": [{\"id\": \"=1\", \"text\": \"b\", \"scale\": 5}]}", "a letter and then"},
        {"{\"closing\": [{\"id\": \"a\", \"text\": \" \", \"scale\": 5}]}", "some words"},
        {ONE(""), "exactly one of"},
        {ONE(", \"scale\": 5, \"free_text\": true"), "exactly one of"},
        {ONE(", \"scale\": 12"), "from 2 to 9"},
        {ONE(", \"scale\": 5, \"reverse\": true"), "unknown field \"reverse\""},
        {ONE(", \"choices\": [\"x\"]"), "choices"},
        {ONE(", \"choices\": [\"x\", \"y\"], \"group\": \"g\""), "only for a question with"},
        {ONE(", \"scale\": 5}, {\"id\": \"A\", \"text\": \"c\", \"scale\": 5"), "two questions"},
        {ONE(", \"scale\": 5}, {\"id\": \"c\", \"text\": \"c\", \"scale\": 7, \"group\": \"a\""),
         "must have 5 points"},
    };
#undef ONE
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Questionnaire read;
        Error error;
        assert_false(parse(CASES[i][0], STUDY_LEVELS, &read, &error));
        assert_contains(error.message, "q.json:1:");
        assert_contains(error.message, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shipped_questions_read_back_as_they_were_written),
        cmocka_unit_test(a_file_replaces_only_the_lists_that_it_has),
        cmocka_unit_test(mistakes_are_named_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
