/* What was stored under one version must mean the same after an action or a field is added. */
#include <stdlib.h>
#include <string.h>

#include "adapt/hazard.h"
#include "game/identity.h"
#include "game/level/field.h"
#include "store/template_file.h"
#include "support/testing.h"

static void assert_key(const char *json, const char *expected) {
    Template level;
    assert_true(template_file_parse(json, strlen(json), "test", &level, NULL, NULL));
    char *key = identity_key(MODE_LEVEL, &level);
    assert_string_equal(key, expected);
    free(key);
    template_free(&level);
}

static void the_board_keys_of_format_1_are_frozen(void **state) {
    (void)state;
    assert_key("{}", "level 1,1,1,60000,400,2,100,2,300,0,"
                     "1000,1000,1000,1000,1000,1000,1000,1000,1000,1000,6");
    assert_key("{\"selection\": \"random\", \"goal\": {\"kind\": \"coins\"}}",
               "level 1,1,1,60000,400,2,100,2,300,3,4,20");
    assert_key("{\"name\": \"A\", \"chunks\": [{\"notes\": [\"left\", \"long-duck\"]},"
               "{\"notes\": [{\"lanes\": [\"wall\", \"open\", \"high-jump\"]}]}]}",
               "level 1,1,1,60000,400,6 19 (105)");
}

static void every_field_that_shapes_the_track_changes_the_key(void **state) {
    (void)state;
    Template plain = template_default();
    plain.selection = SELECTION_DIFFICULTY;
    plain.goal = (Goal){GOAL_DISTANCE, 50};
    for (FieldId id = FIELD_SEED; id < FIELD_COUNT; id++) {
        Template changed = plain;
        field_step(&changed, id, 1);
        const bool counts = !FIELDS[id].is_decoration && field_applies(&plain, id);
        assert_int_equal(identity_is_same(&plain, &changed), !counts);
    }
}

static void require_entry(bool has_entry, const char *table, const char *name) {
    if (!has_entry) {
        fail_msg("%s needs an entry for %s", table, name);
    }
}

/* Tables that are private to one file are checked there, by ASSERT_ENTRIES. */
static void every_action_and_cell_is_in_the_shared_tables(void **state) {
    (void)state;
    const Rules *newest = &RULES[RULES_COUNT - 1];
    assert_int_equal(newest->action_count, ACTION_COUNT);
    assert_int_equal(newest->cell_count, CELL_COUNT);
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const char *name = ACTIONS[action].name;
        require_entry(FIELDS[FIELD_WEIGHT + action].path != NULL, "FIELDS", name);
        for (int32_t tempo = 0; tempo < HAZARD_TEMPOS; tempo++) {
            require_entry(HAZARD_REFERENCES[RULES_COUNT - 1].at[tempo].alone[action] > 0,
                          "HAZARD_REFERENCES", name);
        }
        for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
            require_entry(player_thesis_success(skill, action) > 0, "SUCCESSES", name);
        }
    }
    for (Cell cell = CELL_WALL; cell < CELL_COUNT; cell++) {
        require_entry(newest->cells[cell].length > 0, "RULES", CELLS[cell].name);
    }
}

static void every_generator_has_weights_and_pairs_for_its_actions(void **state) {
    (void)state;
    Template template = template_default();
    for (template.generator = 1; template.generator <= GENERATOR_VERSION; template.generator++) {
        const Generator *generator = generator_of(&template);
        for (int32_t second = ACTION_LEFT; second < generator->action_count; second++) {
            require_entry(generator->usual_weights[second] > 0, "USUAL", ACTIONS[second].name);
            for (int32_t first = 0; first < generator->action_count; first++) {
                require_entry(generator->pairs[first][second] > 0, "PAIRS", ACTIONS[second].name);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_board_keys_of_format_1_are_frozen),
        cmocka_unit_test(every_field_that_shapes_the_track_changes_the_key),
        cmocka_unit_test(every_action_and_cell_is_in_the_shared_tables),
        cmocka_unit_test(every_generator_has_weights_and_pairs_for_its_actions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
