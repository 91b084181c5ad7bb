#include "features/songs/composed.h"

#include "store/template_file.h"
#include "support/testing.h"

static Evaluator *average_evaluator(void) {
    Player player;
    KeyTiming timing;
    assert_true(player_parse("average", &player, NULL));
    assert_true(key_timing_parse("exact", &timing, NULL));
    return evaluator_new(&player, timing);
}

Composed composed_from(ComposeRequest request) {
    Composed composed;
    Error error;
    request.evaluator = average_evaluator();
    if (!compose_level(&request, &composed.composition, &error)) {
        fail_msg("%s", error.message);
    }
    Buffer text = {0};
    Template saved;
    template_file_write(&composed.composition.arrangement.level, &text);
    if (!template_file_parse(text.data, text.length, "composed", &saved, NULL, &error)) {
        fail_msg("%s", error.message);
    }
    composed.forecast = forecast_level(request.evaluator, &saved);
    if (!composed.forecast.beatable) {
        fail_msg("%s", composed.forecast.flaw.message);
    }
    template_free(&saved);
    buffer_free(&text);
    evaluator_free(request.evaluator);
    return composed;
}

void composed_refuses(ComposeRequest request, const char *words) {
    Composition composition;
    Error error;
    request.evaluator = average_evaluator();
    assert_false(compose_level(&request, &composition, &error));
    assert_contains(error.message, words);
    evaluator_free(request.evaluator);
}

double composed_press_seconds(const Composed *composed, size_t obstacle) {
    const Template *level = &composed->composition.arrangement.level;
    const double opening_ms = 4 * 60e6 / level->bpm_milli;
    const double press_ms = (double)composed->forecast.obstacles[obstacle].best_press_ms;
    return (press_ms - opening_ms + level->music.offset_ms) / 1000;
}

void composed_free(Composed *composed) {
    template_free(&composed->composition.arrangement.level);
    forecast_free(&composed->forecast);
}
