#include "sim/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/field.h"
#include "sim/forecast.h"
#include "sim/simulation.h"

enum { FAIR_UP_TO_BPM_MILLI = 140000 };

KeyTiming trial_keyboard(int32_t index) {
    index %= TRIAL_KEYBOARD_COUNT;
    return index == COMMON_KEYBOARD_COUNT ? key_timing_exact()
                                          : key_timing_repeat(COMMON_KEYBOARDS[index].delay_ms,
                                                              COMMON_KEYBOARDS[index].interval_ms);
}

Template trial_template(Rng *rng) {
    Template template = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0) {
            field_gene_set(&template, id, rng_below(rng, field_gene_count(id)));
        }
    }
    return template;
}

Template trial_generated(Rng *rng) {
    Template template = template_of_format(2);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0 && field_applies(&template, id)) {
            field_gene_set(&template, id, rng_below(rng, field_gene_count(id)));
        }
    }
    template.bpm_milli = rng_between(rng, 80, 160) * 1000;
    template.bpm_increase_milli = 0;
    template.goal = (Goal){GOAL_CHUNKS, rng_between(rng, 4, 8)};
    return template;
}

Template trial_choices(Rng *rng, WrittenChunk *written) {
    *written = (WrittenChunk){.note_count = 6};
    for (int32_t i = 0; i < written->note_count; i++) {
        Note *note = &written->notes[i];
        note->is_row = true;
        const int32_t way = rng_below(rng, LANE_COUNT);
        for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
            const Cell cell = (Cell)rng_below(rng, RULES_1_CELL_COUNT);
            if (lane == way) {
                note->lanes[lane] = cell == CELL_WALL ? CELL_OPEN : cell;
            } else {
                note->lanes[lane] = rng_chance_milli(rng, 500) ? CELL_WALL : cell;
            }
        }
    }
    Template template = template_default();
    template.bpm_milli = rng_between(rng, 40, 200) * 1000;
    template.chunks = written;
    template.chunk_count = 1;
    return template;
}

Player trial_player(const char *name) {
    Player player;
    Error error;
    if (!player_parse(name, &player, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return player;
}

void gaps_add(Gaps *gaps, double gap) {
    gaps->count++;
    gaps->total += fabs(gap);
    gaps->signed_total += gap;
    gaps->worst = fmax(gaps->worst, fabs(gap));
}

double gaps_mean(const Gaps *gaps) {
    return gaps->total / gaps->count;
}

/* A person's chance in a chunk depends on the chunks before it, and so does anyone's where chunks
 * have no rest between them. They play from the start. */
static void compare_whole_attempts(Gaps *gaps, const Forecast *forecast, const Template *template,
                                   Agent *agent, int32_t runs) {
    Simulation simulation = simulation_run(template, agent, runs);
    for (int32_t i = 0; i < simulation.chunk_count; i++) {
        const ChunkDeaths *chunk = &simulation.chunks[i];
        if (5 * chunk->reached >= runs) {
            gaps_add(gaps,
                     forecast->chunks[i].difficulty - (double)chunk->died / (double)chunk->reached);
        }
    }
    simulation_free(&simulation);
}

static void compare_single_chunks(Gaps *gaps, const Forecast *forecast, const Template *template,
                                  Agent *agent, int32_t runs) {
    Match *match = memory_new(1, sizeof *match);
    for (size_t chunk = 0; chunk < forecast->chunk_count; chunk++) {
        LevelCourse course = {
            .template = template, .first_chunk = (int32_t)chunk, .one_chunk = true};
        int32_t deaths = 0;
        for (int32_t i = 0; i < runs; i++) {
            agent_attempt(agent, match, level_course(&course), NULL);
            deaths += match->run.status == RUN_HIT;
        }
        gaps_add(gaps, forecast->chunks[chunk].difficulty - (double)deaths / runs);
    }
    free(match);
}

void trial_compare(Gaps *gaps, Evaluator *evaluator, const Template *template, int32_t runs,
                   Rng *rng) {
    Forecast forecast = forecast_level(evaluator, template);
    Agent agent = agent_new(finger_of(evaluator_player(evaluator)), evaluator_timing(evaluator),
                            rng_seeded(rng_next(rng), 0));
    if (evaluator_player(evaluator)->human != NULL || is_on_the_beat(template_physics(template))) {
        compare_whole_attempts(gaps, &forecast, template, &agent, runs);
    } else {
        compare_single_chunks(gaps, &forecast, template, &agent, runs);
    }
    forecast_free(&forecast);
}

void trial_differ(Gaps *gaps, const Player *first, const Player *second, KeyTiming timing,
                  Rng *rng) {
    Evaluator *evaluators[] = {evaluator_new(first, timing), evaluator_new(second, timing)};
    for (int32_t i = 0; i < 20; i++) {
        const Template template = trial_template(rng);
        Level level = level_start(&template);
        Chunk chunk;
        while (level_next(&level, &chunk)) {
            gaps_add(gaps, evaluator_chunk(evaluators[0], &chunk) -
                               evaluator_chunk(evaluators[1], &chunk));
        }
    }
    evaluator_free(evaluators[0]);
    evaluator_free(evaluators[1]);
}

RecordBook trial_book(const Player *player, KeyTiming timing, int32_t obstacles, Rng *rng) {
    RecordBook book = {0};
    Agent agent = agent_new(finger_of(player), timing, rng_seeded(rng_next(rng), 0));
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    while (obstacles > 0) {
        const Template template = trial_template(rng);
        LevelCourse course = {.template = &template};
        agent_attempt(&agent, match, level_course(&course), &journal);
        agent_follow_through(&agent, match, agent.now_ms + 250);
        journal.encounter_count = (size_t)min_i32((int32_t)journal.encounter_count, obstacles);
        obstacles -= (int32_t)journal.encounter_count;
        record_book_add_journal(&book, &journal, timing);
    }
    journal_free(&journal);
    free(match);
    return book;
}

bool trial_is_fair(Evaluator *evaluator, const Template *template, int64_t *narrowest_ms) {
    Forecast forecast = forecast_level(evaluator, template);
    for (size_t i = 0; i < forecast.obstacle_count; i++) {
        const Obstacle *obstacle = &forecast.obstacles[i];
        if (obstacle->bpm_milli <= FAIR_UP_TO_BPM_MILLI) {
            *narrowest_ms = min_i64(*narrowest_ms, obstacle->press_ms[1] - obstacle->press_ms[0]);
        }
    }
    const bool beatable = forecast.beatable;
    if (!beatable) {
        fprintf(stderr, "seed %u: %s\n", (unsigned)template->seed, forecast.flaw.message);
    }
    forecast_free(&forecast);
    return beatable;
}

double trial_cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}
