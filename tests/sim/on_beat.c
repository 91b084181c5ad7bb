#include "sim/on_beat.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "game/level/tempo_map.h"
#include "game/match.h"
#include "sim/forecast.h"
#include "sim/keyboard.h"

static bool is_on_its_beat(const TempoMap *map, const Obstacle *obstacle) {
    const int64_t at = llround((obstacle_beat(obstacle) + OPENING_BEATS) * TICKS_PER_BEAT) * TICK;
    const int64_t hold = move_ideal_hold(PHYSICS_2, ACTIONS[obstacle->step.action].cell);
    const double press_ms = (double)obstacle->best_press_ms;
    return fabs(press_ms - tempo_map_ms(map, at)) <= 1 &&
           (hold == 0 ||
            fabs(press_ms + obstacle->best_hold_ms - tempo_map_ms(map, at + hold)) <= 1);
}

static void send_until(Keyboard *keyboard, Match *match, int64_t now_ms) {
    KeyStroke stroke;
    while (keyboard_poll(keyboard, now_ms, &stroke)) {
        match_stroke(match, stroke.key, stroke.stroke, stroke.at_ms);
    }
    match_advance(match, now_ms);
}

/* Returns what went wrong, or NULL. */
static const char *play_bests(const Forecast *forecast, const Template *template, KeyTiming timing,
                              Match *match) {
    LevelCourse course = {.template = template};
    Keyboard keyboard = {.timing = timing};
    TempoMap map = tempo_map_of(template);
    bool is_on_time = true;
    int32_t timed_rows = 0;
    match_begin(match, level_course(&course), hold_tracker(timing, false), NULL);
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        if (!obstacle->has_best) {
            continue;
        }
        is_on_time = is_on_time && is_on_its_beat(&map, obstacle);
        timed_rows += obstacle->step.shift == 0;
        send_until(&keyboard, match, obstacle->best_press_ms);
        KeyStroke strokes[2];
        const int32_t count =
            keyboard_press(&keyboard, ACTIONS[obstacle->step.action].key, obstacle->best_press_ms,
                           obstacle->best_hold_ms, strokes);
        for (int32_t j = 0; j < count; j++) {
            match_stroke(match, strokes[j].key, strokes[j].stroke, strokes[j].at_ms);
        }
    }
    send_until(&keyboard, match, INT32_MAX);
    tempo_map_free(&map);
    if (!is_on_time) {
        return "a best press or release is off its beat";
    }
    if (match->run.status != RUN_WON || match->run.revivals > 0) {
        return "the best presses were hit";
    }
    return match->run.streak == timed_rows ? NULL : "a press on the beat was not perfect";
}

OnBeatResult on_beat_play(Evaluator *evaluator, const Template *template) {
    if (!forecast_is_playable(template, NULL)) {
        return ON_BEAT_REFUSED;
    }
    Forecast forecast = forecast_level(evaluator, template);
    Match *match = memory_new(1, sizeof *match);
    const char *fault = forecast.flaw.message;
    if (forecast.beatable) {
        fault = play_bests(&forecast, template, evaluator_timing(evaluator), match);
    }
    if (fault != NULL) {
        fprintf(stderr, "seed %u: %s\n", (unsigned)template->seed, fault);
    }
    const OnBeatResult result = fault == NULL ? ON_BEAT_WON : ON_BEAT_FAILED;
    free(match);
    forecast_free(&forecast);
    return result;
}
