#include "features/study/store/question_file.h"

#include <stdlib.h>
#include <string.h>

#include "adapt/rating.h"
#include "base/memory.h"
#include "base/text.h"
#include "store/known_keys.h"

enum { QUESTIONS_FORMAT = 1 };

static const KnownKeys FILE_KEYS = {
    {"format", "about", "contact", "background", "after_each", "closing"}, 6};
static const KnownKeys QUESTION_KEYS = {
    {"id", "text", "scale", "low", "high", "group", "reversed", "choices", "free_text"}, 9};

/* A misspelt "reversed" would spoil a score unseen, so an unknown key is an error here. */
static bool check_keys(const JsonValue *object, const KnownKeys *known, Error *error) {
    if (!json_expect(object, JSON_OBJECT, error)) {
        return false;
    }
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        if (!key_is_unknown(member, known) || !key_deserves_warning(member)) {
            continue;
        }
        char excerpt[TEXT_EXCERPT_BYTES];
        char allowed[160];
        text_join_words(allowed, sizeof allowed, known->names, known->count);
        return json_fail(member, error, "unknown field \"%s\"; use %s",
                         text_excerpt(excerpt, json_key(member)), allowed);
    }
    return true;
}

/* Ids become column names and keys, so they are kept plain, and in one spelling. */
static bool read_id(const JsonValue *value, char id[QUESTION_ID_BYTES], Error *error) {
    if (value == NULL) {
        return true;
    }
    char typed[QUESTION_ID_BYTES];
    if (!json_text(value, typed, sizeof typed, error)) {
        return false;
    }
    const char *start = typed + strspn(typed, " ");
    size_t length = strlen(start);
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        const char letter = start[i];
        id[i] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
        id[i] = (char)(letter == '-' || letter == ' ' ? '_' : id[i]);
    }
    id[length] = '\0';
    const bool is_plain = id[0] >= 'a' && id[0] <= 'z' &&
                          strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789_") == length;
    return is_plain || json_refuse(value, "a letter and then letters, digits or _", error);
}

static bool read_wording(const JsonValue *value, char *out, size_t size, Error *error) {
    return json_text(value, out, size, error) &&
           (out[strspn(out, " ")] != '\0' || json_refuse(value, "some words", error));
}

static bool read_choices(const JsonValue *choices, Question *question, Error *error) {
    question->kind = QUESTION_CHOICE;
    question->points = json_count(choices);
    bool ok = json_array(choices, 2, QUESTION_MOST_POINTS, error);
    for (int32_t i = 0; ok && i < question->points; i++) {
        ok = read_wording(json_at(choices, i), question->labels[i], QUESTION_LABEL_BYTES, error);
    }
    return ok;
}

static bool read_scale(const JsonValue *object, Question *question, Error *error) {
    question->kind = QUESTION_SCALE;
    return json_int(json_get(object, "scale"), 2, QUESTION_MOST_POINTS, &question->points, error) &&
           json_text(json_get(object, "low"), question->labels[0], QUESTION_LABEL_BYTES, error) &&
           json_text(json_get(object, "high"), question->labels[question->points - 1],
                     QUESTION_LABEL_BYTES, error) &&
           read_id(json_get(object, "group"), question->group, error) &&
           json_bool(json_get(object, "reversed"), &question->is_reversed, error);
}

static bool refuse_scale_fields(const JsonValue *object, Error *error) {
    static const char *const KEYS[] = {"low", "high", "group", "reversed"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        const JsonValue *value = json_get(object, KEYS[i]);
        if (value != NULL) {
            return json_fail(value, error, "\"%s\" is only for a question with a \"scale\"",
                             KEYS[i]);
        }
    }
    return true;
}

static bool read_question(const JsonValue *object, Question *question, Error *error) {
    const JsonValue *choices = json_get(object, "choices");
    const bool has_scale = json_get(object, "scale") != NULL;
    bool is_free = false;
    if (!check_keys(object, &QUESTION_KEYS, error) || !json_require(object, "id", error) ||
        !json_require(object, "text", error) ||
        !read_id(json_get(object, "id"), question->id, error) ||
        !read_wording(json_get(object, "text"), question->text, sizeof question->text, error) ||
        !json_bool(json_get(object, "free_text"), &is_free, error)) {
        return false;
    }
    if (has_scale + (choices != NULL) + is_free != 1) {
        return json_fail(object, error,
                         "question \"%s\" needs exactly one of \"scale\", \"choices\" and "
                         "\"free_text\": true",
                         question->id);
    }
    if (has_scale) {
        return read_scale(object, question, error);
    }
    question->kind = QUESTION_FREE_TEXT;
    return refuse_scale_fields(object, error) &&
           (is_free || read_choices(choices, question, error));
}

static bool check_against_earlier(const JsonValue *object, const QuestionList *list, int32_t index,
                                  Error *error) {
    const Question *question = &list->items[index];
    const char *score = question_score_name(question);
    if (question_find(list, question->id) != index) {
        return json_fail(object, error, "two questions have the id \"%s\"", question->id);
    }
    for (int32_t i = 0; i < index && question->kind == QUESTION_SCALE; i++) {
        const Question *other = &list->items[i];
        if (other->kind == QUESTION_SCALE && strcmp(question_score_name(other), score) == 0 &&
            other->points != question->points) {
            return json_fail(object, error, "every scale in the group \"%s\" must have %d points",
                             score, other->points);
        }
    }
    return true;
}

static bool read_list(const JsonValue *array, QuestionList *list, Error *error) {
    if (array == NULL) {
        return true;
    }
    if (!json_array(array, 0, QUESTIONS_MOST, error)) {
        return false;
    }
    free(list->items);
    list->count = json_count(array);
    list->items = memory_new((size_t)list->count, sizeof(Question));
    for (int32_t i = 0; i < list->count; i++) {
        if (!read_question(json_at(array, i), &list->items[i], error) ||
            !check_against_earlier(json_at(array, i), list, i, error)) {
            return false;
        }
    }
    return true;
}

/* The adaptive arm moves its target by these two answers. */
static bool check_ratings(const JsonValue *array, const QuestionList *list, Error *error) {
    static const char *const IDS[] = {"difficulty", "fun"};
    for (size_t i = 0; i < COUNT_OF(IDS); i++) {
        const int32_t index = question_find(list, IDS[i]);
        const Question *question = index < 0 ? NULL : &list->items[index];
        if (question == NULL || question->kind != QUESTION_SCALE || question->is_reversed ||
            question->points != RATING_HIGHEST || question->group[0] != '\0') {
            return json_fail(array, error,
                             "the levels study needs a question \"%s\" in after_each, with a "
                             "scale of %d, not reversed and in no group",
                             IDS[i], RATING_HIGHEST);
        }
    }
    return true;
}

static bool read_all(const JsonValue *root, StudyKind kind, Questionnaire *out, Error *error) {
    int32_t format = QUESTIONS_FORMAT;
    if (!json_expect(root, JSON_OBJECT, error) ||
        !json_version(json_get(root, "format"), QUESTIONS_FORMAT, &format, error) ||
        !check_keys(root, &FILE_KEYS, error)) {
        return false;
    }
    for (int32_t when = 0; when < ASK_COUNT; when++) {
        const JsonValue *array = json_get(root, ASK_NAMES[when]);
        if (!read_list(array, &out->lists[when], error)) {
            return false;
        }
        if (array != NULL) {
            text_copy(out->about, sizeof out->about,
                      "The researcher supplied questions, and named no source for them.");
        }
    }
    return json_text(json_get(root, "about"), out->about, sizeof out->about, error) &&
           json_text(json_get(root, "contact"), out->contact, sizeof out->contact, error) &&
           (kind != STUDY_LEVELS ||
            check_ratings(json_get(root, "after_each"), &out->lists[ASK_AFTER_EACH], error));
}

bool question_file_read(const JsonValue *root, StudyKind kind, Questionnaire *questionnaire,
                        Error *error) {
    *questionnaire = questionnaire_shipped(kind);
    const bool ok = read_all(root, kind, questionnaire, error);
    if (!ok) {
        questionnaire_free(questionnaire);
    }
    return ok;
}

bool question_file_load(const char *path, StudyKind kind, Questionnaire *questionnaire,
                        Error *warning, Error *error) {
    JsonDocument *document = json_read_file(path, error);
    *questionnaire = (Questionnaire){0};
    const bool ok =
        document != NULL && question_file_read(json_root(document), kind, questionnaire, error);
    warning->message[0] = '\0';
    if (ok && json_legacy_place(document).line > 0) {
        file_error_at(warning, path, json_legacy_place(document),
                      "warning: this is not UTF-8, so it was read as Windows-1252; if the "
                      "questions look wrong, save it as UTF-8");
    }
    json_free(document);
    return ok;
}

static void write_question(JsonWriter *writer, const Question *question) {
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "id", question->id);
    json_write_text(writer, "text", question->text);
    if (question->kind == QUESTION_FREE_TEXT) {
        json_write_bool(writer, "free_text", true);
    } else if (question->kind == QUESTION_CHOICE) {
        json_begin_array(writer, "choices", JSON_INLINE);
        for (int32_t i = 0; i < question->points; i++) {
            json_write_text(writer, NULL, question->labels[i]);
        }
        json_end(writer);
    } else {
        json_write_int(writer, "scale", question->points);
        json_write_text(writer, "low", question->labels[0]);
        json_write_text(writer, "high", question->labels[question->points - 1]);
    }
    if (question->group[0] != '\0') {
        json_write_text(writer, "group", question->group);
    }
    if (question->is_reversed) {
        json_write_bool(writer, "reversed", true);
    }
    json_end(writer);
}

void question_file_write(JsonWriter *writer, const char *key, const Questionnaire *questionnaire) {
    json_begin_object(writer, key, JSON_BLOCK);
    json_write_int(writer, "format", QUESTIONS_FORMAT);
    json_write_text(writer, "about", questionnaire->about);
    json_write_text(writer, "contact", questionnaire->contact);
    for (int32_t when = 0; when < ASK_COUNT; when++) {
        json_begin_array(writer, ASK_NAMES[when], JSON_BLOCK);
        for (int32_t i = 0; i < questionnaire->lists[when].count; i++) {
            write_question(writer, &questionnaire->lists[when].items[i]);
        }
        json_end(writer);
    }
    json_end(writer);
}
