#include "features/demo/demo.h"

#include <stdio.h>

#include "adapt/level_name.h"
#include "base/text.h"
#include "features/demo/ledger.h"
#include "game/level/field.h"
#include "game/mode.h"
#include "store/library.h"
#include "ui/play/mode_screen.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/logo.h"

enum {
    TRIES_PER_LEVEL = 2,
    LEVELS_PER_MODE = 3,
    TURN_MS = 50000,
    /* A run that is never hit would otherwise go on, and its journal grow, for ever. */
    LONGEST_TURN_MS = 300000,
    SCOREBOARD_MS = 6000,
    CAPTION_PART_MS = 4000,
    CAPTION_BYTES = 128,
};

/* A level is worth watching when it could go either way. */
#define FAIR_CHANCE 0.45

typedef struct {
    App *app;
    const DemoSpec *spec;
    Library library;
    int64_t end_ms; /* 0 for never */
    int64_t level_turns;
    int64_t mode_turns;
    Ledger ledger;
    Look last_look;

    /* Of the present turn. */
    Mode mode;
    Evaluator *evaluator; /* has the player */
    double clear;
    size_t obstacles_counted;
    char caption[2 * CAPTION_BYTES + 2];
} Demo;

static KeyTiming timing_of(const Demo *demo) {
    const AppOptions *options = &demo->app->options;
    return options->has_input ? options->input : key_timing_exact();
}

static void use_player(Demo *demo, Player player) {
    evaluator_free(demo->evaluator);
    demo->evaluator =
        evaluator_new(demo->spec->player != NULL ? demo->spec->player : &player, timing_of(demo));
}

/* The weakest player who has a fair chance. */
static void choose_player(Demo *demo, const Template *level) {
    const Player players[] = {player_built_in(SKILL_AVERAGE),
                              player_built_in(SKILL_SKILLED),
                              player_jitter(80),
                              player_jitter(60),
                              player_jitter(45),
                              player_jitter(30)};
    demo->clear = 0;
    for (size_t i = 0; i < COUNT_OF(players) && demo->clear < FAIR_CHANCE; i++) {
        use_player(demo, players[i]);
        demo->clear = evaluator_level(demo->evaluator, level).clear;
    }
}

/* On a line too short for both, the player and the count take turns. */
static void write_caption(Demo *demo, const PlayFrame *frame) {
    char who[CAPTION_BYTES];
    char count[CAPTION_BYTES];
    const char *name = evaluator_player(demo->evaluator)->name;
    if (demo->mode == MODE_LEVEL) {
        snprintf(who, sizeof who, "Simulated %s, %.0f%% to clear", name, 100 * demo->clear);
    } else {
        snprintf(who, sizeof who, "Simulated %s", name);
    }
    ledger_write(&demo->ledger, demo->mode, count, sizeof count);
    snprintf(demo->caption, sizeof demo->caption, "%s%s%s", who, count[0] != '\0' ? ". " : "",
             count);
    if (count[0] != '\0' && text_width(demo->caption) > frame->rect.width - 2) {
        text_copy(demo->caption, sizeof demo->caption,
                  frame->scene.clock_ms / CAPTION_PART_MS % 2 == 0 ? who : count);
    }
}

static void annotate(void *self, PlayFrame *frame) {
    enum { METER_COLUMNS = 34 };
    Demo *demo = self;
    if (demo->mode != MODE_LEVEL) {
        demo->obstacles_counted =
            ledger_add_obstacles(&demo->ledger, demo->mode, demo->evaluator, frame->match->journal,
                                 demo->obstacles_counted);
    }
    write_caption(demo, frame);
    frame->bottom.hint = demo->caption;
    if (text_width(demo->caption) + METER_COLUMNS > frame->rect.width) {
        frame->bottom.meter_label = NULL;
    }
}

static bool count_attempt(void *self, const Attempt *attempt) {
    Demo *demo = self;
    if (attempt->run->status != RUN_GOING) {
        ledger_add_attempt(&demo->ledger, attempt->run->status == RUN_WON, demo->clear);
    }
    return attempt->number < TRIES_PER_LEVEL;
}

static Template random_level(Demo *demo) {
    Rng *rng = &demo->app->rng;
    Template level = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0) {
            field_gene_set(&level, id, rng_below(rng, field_gene_count(id)));
        }
    }
    choose_player(demo, &level);
    const Tally tally = evaluator_level(demo->evaluator, &level).tally;
    level_draw_name_and_look(&level, &tally, demo->last_look, rng);
    return level;
}

static bool open_shipped_level(const Demo *demo, Template *level) {
    if (demo->level_turns % 2 != 0 || demo->library.count == 0) {
        return false;
    }
    const LibraryEntry *entry =
        &demo->library.entries[(demo->level_turns / 2 + 3) % demo->library.count];
    Error error;
    return entry->origin == LEVEL_FROM_SHIPPED && library_open(entry, level, NULL, &error);
}

/* Shipped levels take turns with ones that are made up on the spot, in every look. */
static Template prepare_level(Demo *demo) {
    Template level;
    if (demo->spec->level != NULL) {
        level = template_copy(demo->spec->level);
    } else if (!open_shipped_level(demo, &level)) {
        return random_level(demo);
    }
    choose_player(demo, &level);
    return level;
}

static Agent agent_for_turn(const Demo *demo) {
    return agent_new(finger_of(evaluator_player(demo->evaluator)), timing_of(demo),
                     rng_seeded(rng_next(&demo->app->rng), 0));
}

static PlaySpec spec_for_turn(Demo *demo, Agent *agent) {
    return (PlaySpec){.agent = agent,
                      .annotate = annotate,
                      .annotator = demo,
                      .any_key_leaves = true,
                      .leaves_at_ms = demo->end_ms};
}

/* These return whether the demo goes on. */
static bool show_level(Demo *demo) {
    static const PlayOps OPS = {.attempt_over = count_attempt};
    Template level = prepare_level(demo);
    Agent agent = agent_for_turn(demo);
    PlaySpec spec = spec_for_turn(demo, &agent);
    spec.start.level = &level;
    spec.ops = &OPS;
    spec.self = demo;
    demo->mode = MODE_LEVEL;
    demo->last_look = level.look;
    demo->level_turns++;
    const PlayEnd end = play_run(demo->app, &spec).end;
    template_free(&level);
    return end != PLAY_LEFT;
}

static bool show_mode(Demo *demo, Mode mode) {
    const Player players[] = {player_jitter(60), player_built_in(SKILL_SKILLED), player_jitter(80),
                              player_built_in(SKILL_SKILLED)};
    use_player(demo, players[(uint64_t)demo->mode_turns % COUNT_OF(players)]);
    Agent agent = agent_for_turn(demo);
    PlaySpec spec = spec_for_turn(demo, &agent);
    spec.is_single_attempt = true;
    spec.limit_ms = demo->spec->mode == MODE_LEVEL ? TURN_MS : LONGEST_TURN_MS;
    demo->mode = mode;
    demo->obstacles_counted = 0;
    demo->mode_turns++;
    return modes_play(demo->app, mode, spec).end != PLAY_LEFT;
}

enum { TABLE_WIDTH = 54 };
#define TEXT_ROWS (MODE_COUNT + 5)

typedef struct {
    const Ledger *ledger;
    int64_t until_ms;
    bool has_run_out;
} Card;

static void draw_table(Grid *grid, int32_t x, int32_t y, const Ledger *ledger, bool mono) {
    draw_textf(grid, x, y, hud_style(TONE_QUIET, mono), "%-21s%11s%11s%11s", "", "expected",
               "happened", "out of");
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        const Count *count = &ledger->counts[mode];
        if (count->trials == 0) {
            continue;
        }
        y++;
        draw_textf(grid, x, y, hud_style(TONE_PLAIN, mono), "%s%s",
                   mode == MODE_LEVEL ? "Levels won" : "Hits in ",
                   mode == MODE_LEVEL ? "" : mode_descriptor(mode)->title);
        draw_textf(grid, x + 21, y, hud_style(TONE_WARNING, mono), "%11.0f", count->predicted);
        draw_textf(grid, x + 32, y, hud_style(TONE_GOOD, mono), "%11lld", (long long)count->actual);
        draw_textf(grid, x + 43, y, hud_style(TONE_QUIET, mono), "%11lld",
                   (long long)count->trials);
    }
}

static void draw_card(Screen *screen, Grid *grid, Rect body) {
    const Card *card = screen->self;
    const bool mono = app_is_monochrome(screen->app);
    const int32_t logo_rows = logo_height(body.width, body.height - TEXT_ROWS - 2);
    const Rect page = rect_centred(body, body.width, logo_rows + TEXT_ROWS + 1);
    const int32_t y = page.y + logo_rows + 1;
    draw_fill(grid, body, ' ', hud_style(TONE_PLAIN, mono));
    logo_draw(grid, (Rect){page.x, page.y, page.width, logo_rows}, mono);
    draw_text_centred(grid, page.x, y, page.width, hud_style(TONE_TITLE, mono),
                      "Simulated players run. The game predicts how they fare.");
    draw_table(grid, page.x + (page.width - TABLE_WIDTH) / 2, y + 2, card->ledger, mono);
    draw_text_centred(grid, page.x, y + TEXT_ROWS - 1, page.width, hud_style(TONE_QUIET, mono),
                      "Any key ends the demo");
}

static bool use_event(Screen *screen, const Event *event) {
    screen->is_done = event->kind == EVENT_KEY;
    return screen->is_done;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Card *card = screen->self;
    card->has_run_out = now_ms >= card->until_ms;
    screen->is_done = card->has_run_out;
    return card->until_ms;
}

/* Shows the logo and the ledger until `until_ms`. Returns false if a key ended it. */
static bool scoreboard_show(App *app, const Ledger *ledger, int64_t until_ms) {
    static const ScreenOps OPS = {.draw = draw_card, .event = use_event, .tick = tick};
    Card card = {.ledger = ledger, .until_ms = until_ms};
    Screen screen = {.ops = &OPS, .self = &card, .is_bare = true};
    screen_run(app, &screen);
    return card.has_run_out;
}

static bool show_scoreboard(const Demo *demo) {
    const int64_t until_ms = term_now_ms() + SCOREBOARD_MS;
    const bool is_last = demo->end_ms > 0 && demo->end_ms <= until_ms;
    return scoreboard_show(demo->app, &demo->ledger, is_last ? demo->end_ms : until_ms) && !is_last;
}

static bool show_turn(Demo *demo) {
    if (demo->spec->mode != MODE_LEVEL) {
        return show_mode(demo, demo->spec->mode);
    }
    if (demo->spec->level != NULL || demo->level_turns < (demo->mode_turns + 1) * LEVELS_PER_MODE) {
        return show_level(demo);
    }
    return show_mode(demo, (Mode)(MODE_COUNT - 1 - demo->mode_turns % (MODE_COUNT - 1))) &&
           show_scoreboard(demo);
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
    while (show_turn(&demo) && !app->is_leaving) {
    }
    evaluator_free(demo.evaluator);
    library_free(&demo.library);
}
