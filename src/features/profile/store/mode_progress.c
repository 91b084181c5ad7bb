#include "features/profile/store/mode_progress.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* Each is a list of whole numbers with spaces between. */
enum { PROGRESS_VERSION = 1, ENDLESS_NUMBERS = 3 };
#define MOST_NUMBER INT64_C(1000000000000000)

typedef enum { FOUND_NOTHING, FOUND_NUMBERS, FOUND_UNREADABLE } Found;

static bool parse_numbers(const char *text, int64_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        if ((i > 0 && *text++ != ' ') || isdigit((unsigned char)*text) == 0) {
            return false;
        }
        numbers[i] = strtoll(text, &end, 10);
        text = end;
        if (numbers[i] > MOST_NUMBER) {
            return false;
        }
    }
    return *text == '\0';
}

static Found load(Db *db, PlayerId player, const char *name, int64_t *numbers, size_t count,
                  Error *error) {
    Buffer text = {0};
    const int32_t version = state_load(db, player, name, &text);
    const bool is_read =
        version == PROGRESS_VERSION && parse_numbers(buffer_text(&text), numbers, count);
    buffer_free(&text);
    if (version == 0 || is_read) {
        return is_read ? FOUND_NUMBERS : FOUND_NOTHING;
    }
    error_set(error, "your saved progress in %s %s", name,
              version > PROGRESS_VERSION ? "is from a later release" : "is damaged");
    return FOUND_UNREADABLE;
}

static void save(Db *db, PlayerId player, const char *name, const int64_t *numbers, size_t count) {
    if (player == PLAYER_GUEST) {
        return;
    }
    Buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_printf(&text, "%s%lld", i > 0 ? " " : "", (long long)numbers[i]);
    }
    state_save(db, player, name, PROGRESS_VERSION, buffer_text(&text));
    buffer_free(&text);
}

bool mode_progress_load_endless(Db *db, PlayerId player, EndlessProgress *progress, Error *error) {
    int64_t numbers[ENDLESS_NUMBERS] = {0};
    const Found found = load(db, player, "endless", numbers, ENDLESS_NUMBERS, error);
    *progress = found == FOUND_NUMBERS ? (EndlessProgress){numbers[0], numbers[1], numbers[2]}
                                       : (EndlessProgress){0};
    return found != FOUND_UNREADABLE;
}

void mode_progress_save_endless(Db *db, PlayerId player, const EndlessProgress *progress) {
    const int64_t numbers[] = {progress->runs, progress->best_score, progress->furthest_beats};
    save(db, player, "endless", numbers, COUNT_OF(numbers));
}

bool mode_progress_load_coach(Db *db, PlayerId player, Coach *coach, Error *error) {
    int64_t wide[COACH_NUMBERS] = {0};
    const Found found = load(db, player, "training", wide, COACH_NUMBERS, error);
    *coach = coach_new();
    if (found != FOUND_NUMBERS) {
        return found == FOUND_NOTHING;
    }
    int32_t numbers[COACH_NUMBERS];
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        numbers[i] = (int32_t)min_i64(wide[i], INT32_MAX);
    }
    return coach_from_numbers(numbers, coach, NULL) ||
           error_set(error, "your saved progress in training is damaged");
}

void mode_progress_save_coach(Db *db, PlayerId player, const Coach *coach) {
    int32_t numbers[COACH_NUMBERS];
    int64_t wide[COACH_NUMBERS];
    coach_to_numbers(coach, numbers);
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        wide[i] = numbers[i];
    }
    save(db, player, "training", wide, COACH_NUMBERS);
}
