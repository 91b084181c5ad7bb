#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/social/rivals.h"
#include "features/study/rules/rehearsal.h"
#include "features/study/rules/round.h"
#include "features/study/store/export.h"
#include "features/study/store/participants.h"
#include "features/study/store/studies.h"
#include "support/scratch.h"
#include "support/testing.h"

static Study start(Db *db, StudyKind kind) {
    Study study = {.kind = kind, .seed = 5, .questionnaire = questionnaire_shipped(kind)};
    assert_true(studies_start(db, &study, NULL));
    return study;
}

static Participant join(Db *db, const Study *study, PlayerId player) {
    Participant participant;
    assert_true(studies_join(db, study, player, &participant, NULL));
    return participant;
}

static char *rounds_and_presses(Study study, Participant *participant) {
    Buffer text = {0};
    study.participants = participant;
    study.participant_count = 1;
    export_csv(&study, EXPORT_ROUNDS, &text);
    export_csv(&study, EXPORT_SCORES, &text);
    export_csv(&study, EXPORT_PRESSES, &text);
    return buffer_take(&text);
}

static void an_adaptive_participant_is_stored_whole(void **state) {
    (void)state;
    Paths paths = {0};
    Template fixed[CAREER_LEVELS];
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    assert_true(fixed_levels_load(&paths, fixed, NULL));
    Db *db = db_open_in_memory();
    Study study = start(db, STUDY_LEVELS);
    const PlayerId player = rivals_add(db, "one");
    Participant played = join(db, &study, player);
    Person person = person_new(1, 0);
    /* The search that studies use finds no level that is hard for a precise player. */
    person.traits.motor_ms = 90;
    played.arm = 0;
    rehearsal_run(&study, &played, &person, fixed);
    participants_keep(db, &played);

    Participant loaded = join(db, &study, player);
    loaded.arm = 0;
    char *texts[] = {rounds_and_presses(study, &played), rounds_and_presses(study, &loaded)};
    assert_string_equal(texts[0], texts[1]);
    assert_int_equal(study_next_stage(&study, &loaded).kind, STAGE_DONE);
    assert_true(template_equal(&loaded.rounds[0].level, &fixed[0]));
    assert_false(template_equal(&loaded.rounds[1].level, &fixed[1]));
    const Rating first = {study_rating(&study, &loaded, 0, "difficulty"),
                          study_rating(&study, &loaded, 0, "fun")};
    assert_int_equal(loaded.rounds[1].target_milli, FIRST_TARGET_MILLI + rating_step_milli(first));
    assert_between(loaded.rounds[1].predicted_milli - loaded.rounds[1].target_milli, -100, 100);
    free(texts[0]);
    free(texts[1]);
    participant_free(&played);
    participant_free(&loaded);
    study_free(&study);
    fixed_levels_free(fixed);
    assert_true(db_close(db, NULL));
}

static void training_resumes_with_its_coach_and_a_stale_copy_undoes_nothing(void **state) {
    (void)state;
    static Training after;
    Db *db = db_open_in_memory();
    Study study = start(db, STUDY_TRAINING);
    const PlayerId player = rivals_add(db, "one");
    const RoundMeans means = {.timing = key_timing_exact()};
    Participant first = join(db, &study, player);
    Participant stale = join(db, &study, player);
    assert_true(round_begin(&study, &first, &means));
    after.coach = first.rounds[0].coach;
    after.coach.score = 37;
    round_note_training(&first, &(Run){.now_ms = 100000, .score = 400, .revivals = 2}, &after);
    participants_keep(db, &first);
    assert_true(round_begin(&study, &stale, &means));
    participants_keep(db, &stale);

    Participant back = join(db, &study, player);
    assert_int_equal(round_training_plan(&study, &back).coach.score, 37);
    assert_int_equal(back.rounds[0].outcome, ROUND_GOING);
    round_note_training(&back, &(Run){.now_ms = 200000, .score = 500}, &after);
    assert_int_equal(back.rounds[0].outcome, ROUND_FINISHED);
    assert_int_equal(back.rounds[0].best_score, 900);
    assert_true(round_begin(&study, &back, &means));
    assert_int_equal(round_training_plan(&study, &back).feel, FEEL_HEAVY);
    participant_free(&first);
    participant_free(&stale);
    participant_free(&back);
    study_free(&study);
    assert_true(db_close(db, NULL));
}

static bool folder_holds(const ScratchPath *folder, const char *text) {
    static const char *const NAMES[] = {DB_FILE_NAME, DB_FILE_NAME "-wal"};
    bool found = false;
    for (size_t i = 0; i < 2; i++) {
        Buffer bytes = {0};
        file_read(scratch_join(folder, NAMES[i]).text, 1 << 24, &bytes, NULL);
        for (size_t at = 0; at + strlen(text) <= bytes.length; at++) {
            found = found || memcmp(bytes.data + at, text, strlen(text)) == 0;
        }
        buffer_free(&bytes);
    }
    return found;
}

static void free_text_stays_text_and_removal_leaves_no_trace(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Db *db = db_open(folder.text, DB_WRITE);
    Study study = start(db, STUDY_RUSH);
    const PlayerId player = rivals_add(db, "a player's name");
    Participant participant = join(db, &study, player);
    participant_add_answer(&participant, (Asking){.when = ASK_CLOSING}, 0, "=SUM(1,2) \"secret\"");
    participants_keep(db, &participant);

    Buffer text = {0};
    assert_true(studies_load_participants(db, &study, NULL));
    export_csv(&study, EXPORT_ANSWERS, &text);
    assert_contains(buffer_text(&text),
                    ",FALSE,closing,,,comment,,\"'=SUM(1,2) \"\"secret\"\"\"\n");
    export_json(&study, &text);
    assert_null(strstr(buffer_text(&text), "a player's name"));

    assert_true(folder_holds(&folder, "secret"));
    assert_false(studies_remove_participant(db, 0, "%", PLAYER_GUEST, NULL));
    assert_true(studies_remove_participant(db, 0, participant.code, PLAYER_GUEST, NULL));
    participant_add_answer(&participant, (Asking){.when = ASK_BACKGROUND}, 1, "secret");
    participants_keep(db, &participant);
    assert_false(folder_holds(&folder, "secret"));
    assert_false(folder_holds(&folder, participant.code));
    participant_free(&participant);
    assert_int_equal(studies_consent(db, study.id, player), CONSENT_WITHDRAWN);
    assert_false(studies_join(db, &study, player, &participant, NULL));
    buffer_free(&text);
    study_free(&study);
    assert_true(db_close(db, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_adaptive_participant_is_stored_whole),
        cmocka_unit_test(training_resumes_with_its_coach_and_a_stale_copy_undoes_nothing),
        cmocka_unit_test(free_text_stays_text_and_removal_leaves_no_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
