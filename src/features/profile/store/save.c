#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/profile/store/note_counts.h"
#include "features/profile/store/owner.h"
#include "features/profile/store/state.h"

/* A change in the queue. Each kind uses the fields that it needs. */
typedef struct Change Change;
struct Change {
    Owner owner;
    bool (*write)(Db *db, PlayerId player, Change *change);
    SavedKeyboard keyboard;
    AdaptiveLevel adaptive_level;
    Result result;
    char *replay;
    Record *records;
    int32_t record_count;
    Observed observed;
    bool is_decided;
};

static bool write_change(Db *db, void *context) {
    Change *change = context;
    PlayerId player = owner_claim(db, &change->owner);
    return player != PLAYER_GUEST && change->write(db, player, change);
}

static void free_change(void *context) {
    Change *change = context;
    adaptive_level_free(&change->adaptive_level);
    free(change->replay);
    free(change->records);
    observed_free(&change->observed);
    free(change);
}

static void submit(const Profile *profile, const Change *change) {
    Change *queued = memory_copy(change, 1, sizeof *change);
    queued->owner = profile->owner;
    if (owner_is_guest(&profile->owner)) {
        free_change(queued);
    } else {
        db_submit(profile->db, write_change, queued, free_change);
    }
}

static bool write_attempt(Db *db, PlayerId player, Change *change) {
    Result *result = &change->result;
    result->player = player;
    return results_insert(db, result, change->replay) &&
           records_append(db, player, change->records, change->record_count) &&
           note_counts_add(db, player, result->level_key, &change->observed) &&
           (!change->is_decided ||
            adaptive_levels_note_attempt(db, player, result->level_key, result->won)) &&
           PROFILE_HOOKS.credit_result(db, result, change->replay);
}

/* Only the newest of a long run need be written. */
static void take_records(Profile *profile, const ProfileAttempt *attempt, Change *change) {
    RecordBook *fresh = memory_new(1, sizeof *fresh);
    record_book_add_journal(fresh, attempt->journal, attempt->timing);
    change->records = memory_new((size_t)record_book_count(fresh), sizeof *change->records);
    for (Action action = 0; action < ACTION_COUNT; action++) {
        for (int32_t i = 0; i < fresh->counts[action]; i++) {
            record_book_add(&profile->records, &fresh->records[action][i]);
            change->records[change->record_count++] = fresh->records[action][i];
        }
    }
    free(fresh);
}

void profile_save_attempt(Profile *profile, const ProfileAttempt *attempt) {
    Change change = {
        .write = write_attempt, .result = attempt->result, .is_decided = attempt->is_decided};
    change.result.player = profile->account.id;
    change.result.played_s = db_now_s();
    if (attempt->journal != NULL) {
        take_records(profile, attempt, &change);
    }
    if (attempt->journal != NULL && attempt->result.mode == MODE_LEVEL) {
        observed_add_journal(&change.observed, attempt->journal);
    }
    AdaptiveLevel *adaptive_level = &profile->adaptive_level;
    if (attempt->is_decided && adaptive_level_is_open(adaptive_level) &&
        strcmp(adaptive_level->level_key, change.result.level_key) == 0) {
        adaptive_level->deaths += change.result.won ? 0 : 1;
        adaptive_level->outcome = change.result.won ? ADAPTIVE_LEVEL_WON : ADAPTIVE_LEVEL_OPEN;
    }
    if (!owner_is_guest(&profile->owner)) {
        change.replay = attempt->replay == NULL ? NULL : memory_copy_text(attempt->replay);
        PROFILE_HOOKS.check_result(profile->db, &change.result, change.replay);
    }
    submit(profile, &change);
}

static bool write_keyboard(Db *db, PlayerId player, Change *change) {
    return records_write_keyboard(db, player, &change->keyboard);
}

static bool is_same_keyboard(const SavedKeyboard *a, const SavedKeyboard *b) {
    return a->reports_releases == b->reports_releases && a->repeat.mode == b->repeat.mode &&
           a->repeat.delay_ms == b->repeat.delay_ms &&
           a->repeat.interval_ms == b->repeat.interval_ms &&
           a->repeat.jitter_ms == b->repeat.jitter_ms && a->repeat.known == b->repeat.known;
}

void profile_save_keyboard(Profile *profile, SavedKeyboard keyboard) {
    if (records_keyboard_is_valid(&keyboard) && !is_same_keyboard(&keyboard, &profile->keyboard)) {
        profile->keyboard = keyboard;
        submit(profile, &(Change){.write = write_keyboard, .keyboard = keyboard});
    }
}

static bool write_taught(Db *db, PlayerId player, Change *change) {
    (void)change;
    return state_write(db, player, TAUGHT_STATE, 1, "");
}

void profile_set_taught(Profile *profile) {
    profile->is_taught = true;
    submit(profile, &(Change){.write = write_taught});
}

static bool write_edited(Db *db, PlayerId player, Change *change) {
    (void)change;
    return state_write(db, player, EDITED_STATE, 1, "");
}

void profile_set_edited(const Profile *profile) {
    submit(profile, &(Change){.write = write_edited});
}

static void submit_adaptive_level(const Profile *profile, bool (*write)(Db *, PlayerId, Change *)) {
    Change change = {.write = write, .adaptive_level = profile->adaptive_level};
    change.adaptive_level.level = template_copy(&profile->adaptive_level.level);
    submit(profile, &change);
}

static bool write_new_adaptive_level(Db *db, PlayerId player, Change *change) {
    return adaptive_levels_add(db, player, &change->adaptive_level);
}

static int32_t mean_error_ms(const RecordBook *book) {
    int64_t sum_ms = 0;
    int64_t count = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const RecordSummary summary = record_summary(book, action);
        for (int32_t i = 0; i < summary.press_count; i++, count++) {
            sum_ms += abs(summary.errors_ms[i]);
        }
    }
    return count == 0 ? 0 : (int32_t)max_i64(1, sum_ms / count);
}

void profile_add_adaptive_level(Profile *profile, const Template *level, double predicted,
                                bool reached) {
    AdaptiveLevel adaptive_level = {
        .number = profile->adaptive_level.number + 1,
        .level = template_copy(level),
        .version = ADAPTIVE_VERSION,
        .target_milli = adaptive_level_target_milli(&profile->adaptive_level),
        .predicted_milli = (int32_t)lround(clamp_double(predicted, 0, 1) * 1000),
        .reached = reached,
        .error_ms = mean_error_ms(&profile->records),
    };
    results_level_key(level, adaptive_level.level_key);
    adaptive_level_free(&profile->adaptive_level);
    profile->adaptive_level = adaptive_level;
    submit_adaptive_level(profile, write_new_adaptive_level);
    profile_refresh(profile);
}

static bool write_ended_adaptive_level(Db *db, PlayerId player, Change *change) {
    return adaptive_levels_end(db, player, &change->adaptive_level);
}

void profile_end_adaptive_level(Profile *profile, Rating rating) {
    if (profile->adaptive_level.outcome == ADAPTIVE_LEVEL_OPEN) {
        profile->adaptive_level.outcome = ADAPTIVE_LEVEL_GIVEN_UP;
    }
    profile->adaptive_level.rating = rating;
    submit_adaptive_level(profile, write_ended_adaptive_level);
}
