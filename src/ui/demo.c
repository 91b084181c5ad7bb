#include "ui/demo.h"

#include <stdio.h>

#include "game/field.h"
#include "sim/evaluator.h"
#include "store/library.h"
#include "ui/modes/modes.h"
#include "ui/play/play.h"

enum { TRIES_PER_LEVEL = 2, LEVELS_PER_MODE = 3, TURN_MS = 50000, FINE_JITTER_MS = 45 };

typedef struct {
    App *app;
    const DemoSpec *spec;
    Library library;
    int64_t end_ms; /* 0 for never */
    int64_t level_turns;
    int64_t mode_turns;
    Player player;

    /* Over every attempt at a level that ran to its end. */
    double clear; /* predicted, for the level on show */
    double expected_wins;
    int64_t wins;
    int64_t attempts;
    char caption[160];
} Demo;

static void write_caption(Demo *demo) {
    const int length =
        snprintf(demo->caption, sizeof demo->caption, "Simulated %s: %.0f%% to clear",
                 demo->player.name, 100 * demo->clear);
    if (demo->attempts > 0) {
        snprintf(demo->caption + length, sizeof demo->caption - (size_t)length,
                 ". Won %lld of %lld, predicted %.1f", (long long)demo->wins,
                 (long long)demo->attempts, demo->expected_wins);
    }
}

static bool count_attempt(void *self, const Attempt *attempt) {
    Demo *demo = self;
    if (attempt->run->status != RUN_GOING) {
        demo->attempts++;
        demo->wins += attempt->run->status == RUN_WON;
        demo->expected_wins += demo->clear;
        write_caption(demo);
    }
    return attempt->number < TRIES_PER_LEVEL;
}

static void make_room_for_caption(void *self, PlayFrame *frame) {
    const Demo *demo = self;
    if (frame->rect.width < (int32_t)sizeof demo->caption * 2 / 3) {
        frame->bottom.meter_label = NULL;
    }
}

static Player player_for_turn(const Demo *demo) {
    if (demo->spec->player != NULL) {
        return *demo->spec->player;
    }
    const Player players[] = {player_jitter(FINE_JITTER_MS), player_built_in(SKILL_SKILLED),
                              player_jitter(FINE_JITTER_MS), player_built_in(SKILL_AVERAGE),
                              player_perfect()};
    return players[(uint64_t)(demo->level_turns + demo->mode_turns) % COUNT_OF(players)];
}

static Template random_level(Rng *rng) {
    Template level = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0) {
            field_gene_set(&level, id, rng_below(rng, field_gene_count(id)));
        }
    }
    level.look = (Look){(Environment)rng_below(rng, ENVIRONMENT_COUNT),
                        (Palette)rng_below(rng, PALETTE_COUNT), (Curve)rng_below(rng, CURVE_COUNT),
                        (Drums)rng_below(rng, DRUMS_COUNT)};
    snprintf(level.name, sizeof level.name, "Seed %u", (unsigned)level.seed);
    return level;
}

/* Shipped levels take turns with ones that are made up on the spot, in every look. */
static Template level_for_turn(Demo *demo) {
    if (demo->spec->level != NULL) {
        return template_copy(demo->spec->level);
    }
    if (demo->level_turns % 2 == 0 && demo->library.count > 0) {
        const LibraryEntry *entry =
            &demo->library.entries[(demo->level_turns / 2 + 3) % demo->library.count];
        Template level;
        Error error;
        if (entry->origin == LEVEL_FROM_SHIPPED && library_open(entry, &level, NULL, &error)) {
            return level;
        }
    }
    return random_level(&demo->app->rng);
}

static PlayEnd show_level(Demo *demo, PlaySpec spec) {
    static const PlayOps OPS = {.dress = make_room_for_caption, .attempt_over = count_attempt};
    Template level = level_for_turn(demo);
    Evaluator *evaluator = evaluator_new(&demo->player, spec.agent->keyboard.timing);
    demo->clear = evaluator_level(evaluator, &level).clear;
    evaluator_free(evaluator);
    write_caption(demo);
    spec.start.level = &level;
    spec.ops = &OPS;
    spec.self = demo;
    const PlayEnd end = play_run(demo->app, &spec).end;
    template_free(&level);
    demo->level_turns++;
    return end;
}

static PlayEnd show_mode(Demo *demo, Mode mode, PlaySpec spec) {
    snprintf(demo->caption, sizeof demo->caption, "Simulated %s", demo->player.name);
    spec.is_single_attempt = true;
    spec.limit_ms = demo->spec->mode == MODE_LEVEL ? TURN_MS : 0;
    demo->mode_turns++;
    return modes_play(demo->app, mode, spec).end;
}

static PlayEnd show_turn(Demo *demo) {
    App *app = demo->app;
    demo->player = player_for_turn(demo);
    const KeyTiming timing = app->options.has_input ? app->options.input : key_timing_exact();
    Agent agent = agent_new(finger_of(&demo->player), timing, rng_seeded(rng_next(&app->rng), 0));
    const PlaySpec spec = {.agent = &agent,
                           .caption = demo->caption,
                           .any_key_leaves = true,
                           .leaves_at_ms = demo->end_ms};
    if (demo->spec->mode != MODE_LEVEL) {
        return show_mode(demo, demo->spec->mode, spec);
    }
    if (demo->spec->level == NULL &&
        demo->level_turns >= (demo->mode_turns + 1) * LEVELS_PER_MODE) {
        return show_mode(demo, (Mode)(MODE_COUNT - 1 - demo->mode_turns % (MODE_COUNT - 1)), spec);
    }
    return show_level(demo, spec);
}

void demo_show(App *app, const DemoSpec *spec) {
    Demo demo = {.app = app,
                 .spec = spec,
                 .end_ms = spec->limit_ms > 0 ? term_now_ms() + spec->limit_ms : 0};
    /* Without the shipped levels it still has those that it makes up. */
    Error error;
    if (spec->level == NULL && !library_list(&app->options.paths, &demo.library, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    while (show_turn(&demo) != PLAY_LEFT && !app->is_leaving) {
    }
    library_free(&demo.library);
}
