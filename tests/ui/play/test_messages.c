/* What the sky says during play, on a virtual clock. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/played.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "ui/play/offscreen.h"
#include "ui/play/state.h"
#include "view/draw.h"

typedef struct {
    Template level;
    PlaySpec spec;
    Play *play;
    char message[128];
} Stage;

static void note_message(void *self, PlayFrame *frame) {
    Stage *stage = self;
    text_copy(stage->message, sizeof stage->message, frame->message != NULL ? frame->message : "");
}

/* Without a jump, each attempt ends on the hurdle after about 2 s. */
static int set_up(void **state) {
    static const Viewer VIEWER = {.size = {80, 24}};
    Stage *stage = memory_new(1, sizeof *stage);
    stage->level =
        played_level("{\"format\": 2, \"bpm\": 150, \"chunks\": [{\"pattern\": \". ^\"}]}");
    stage->spec = (PlaySpec){.start.level = &stage->level,
                             .annotate = note_message,
                             .annotator = stage,
                             .opening = "Mind the hurdle",
                             .is_unsaved = true,
                             .has_aids = true};
    AppOptions options = {
        .has_input = true, .input = key_timing_exact(), .is_spectator = true, .viewer = &VIEWER};
    Error error;
    assert_true(paths_find(&options.paths, scratch_folder().text, "tempolane", &error));
    assert_true(mode_open(&stage->spec.start, &stage->spec.course, &error));
    Play *play = stage->play = memory_new(1, sizeof *play);
    play->app = app_open(&options, &error);
    play->app->preferences = preferences_default();
    play->spec = &stage->spec;
    play->screen.self = play;
    play->phase = PLAY_PHASE_GOING;
    grid_resize(&play->app->grid, VIEWER.size.width, VIEWER.size.height);
    attempt_begin(play, play->now_ms);
    *state = stage;
    return 0;
}

static int tear_down(void **state) {
    Stage *stage = *state;
    app_close(stage->play->app);
    journal_free(&stage->play->journal);
    mode_close(MODE_LEVEL, &stage->spec.course);
    template_free(&stage->level);
    free(stage->play);
    free(stage);
    return 0;
}

static const char *message_at(Stage *stage, int64_t clock_ms) {
    Play *play = stage->play;
    play->now_ms = play->origin_ms + clock_ms;
    attempt_advance(play, play->now_ms);
    play_draw(&play->screen, &play->app->grid, rect_of_grid(&play->app->grid));
    return stage->message;
}

/* An attempt with no key at all would count as one that the player had walked away from. */
static void be_hit_and_start_again(Stage *stage) {
    match_stroke(&stage->play->match, GAME_KEY_DUCK, STROKE_PRESS, 1250);
    match_stroke(&stage->play->match, GAME_KEY_DUCK, STROKE_RELEASE, 1260);
    assert_string_equal(message_at(stage, 3000), "Did not jump");
    assert_true(attempt_end(stage->play));
    attempt_begin(stage->play, stage->play->now_ms);
}

static void only_the_first_attempt_opens_with_the_levels_own_line(void **state) {
    Stage *stage = *state;
    assert_string_equal(message_at(stage, 100), "Mind the hurdle");
    assert_true(attempt_end(stage->play));
    attempt_begin(stage->play, stage->play->now_ms);
    assert_string_equal(message_at(stage, 100), "Get through 1 part");
}

static void practice_is_offered_to_a_player_who_is_hit_again_within_seconds(void **state) {
    Stage *stage = *state;
    be_hit_and_start_again(stage);
    be_hit_and_start_again(stage);
    assert_string_equal(message_at(stage, 1200), "Did not jump");
    be_hit_and_start_again(stage);
    assert_string_equal(message_at(stage, 500), "Did not jump");
    assert_contains(message_at(stage, 1200), "Press T to practise");
    be_hit_and_start_again(stage);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(only_the_first_attempt_opens_with_the_levels_own_line,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(
            practice_is_offered_to_a_player_who_is_hit_again_within_seconds, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
