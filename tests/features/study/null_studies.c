#include "features/study/null_studies.h"

#include "base/memory.h"
#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/study/rules/analysis.h"
#include "features/study/rules/rehearsal.h"
#include "support/scratch.h"
#include "support/testing.h"

Study null_study(uint64_t seed, int32_t players) {
    Paths paths = {0};
    Template fixed[CAREER_LEVELS];
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    assert_true(fixed_levels_load(&paths, fixed, NULL));
    Study study = {.is_simulated = true,
                   .has_identical_arms = true,
                   .seed = seed,
                   .questionnaire = questionnaire_shipped(STUDY_LEVELS),
                   .participants = memory_new((size_t)players, sizeof(Participant)),
                   .participant_count = players};
    for (int32_t i = 0; i < players; i++) {
        Person person = person_new(seed, i);
        study.participants[i] = study_enrol(&study, i);
        rehearsal_run(&study, &study.participants[i], &person, fixed);
    }
    fixed_levels_free(fixed);
    return study;
}

void null_study_count_alarms(const Study *study, int32_t alarms[NULL_STUDY_TESTS]) {
    Comparisons comparisons = analysis_compare(study);
    for (int32_t i = 0; i < NULL_STUDY_TESTS; i++) {
        alarms[i] += comparisons.items[i].finding.p < SIGNIFICANCE;
    }
    comparisons_free(&comparisons);
}
