/* Proves 10,000 random templates beatable on every keyboard, and finds the narrowest press window.
 */
#include <stdio.h>

#include "sim/trial.h"

enum { TEMPLATES = 10000, LEAST_WINDOW_MS = 100 };

int main(void) {
    const Player player = player_perfect();
    bool holds = true;
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
        Rng rng = rng_seeded(1, 0);
        int64_t narrowest_ms = INT64_MAX;
        int32_t beaten = 0;
        for (int32_t i = 0; i < TEMPLATES; i++) {
            const Template template = trial_template(&rng);
            beaten += trial_is_fair(evaluator, &template, &narrowest_ms);
        }
        char name[KEY_TIMING_TEXT_BYTES];
        key_timing_format(trial_keyboard(keyboard), name);
        printf("%-14s %d of %d beatable, narrowest window %d ms (at least %d)\n", name, (int)beaten,
               TEMPLATES, (int)narrowest_ms, LEAST_WINDOW_MS);
        holds = holds && beaten == TEMPLATES && narrowest_ms >= LEAST_WINDOW_MS;
        evaluator_free(evaluator);
    }
    return holds ? 0 : 1;
}
