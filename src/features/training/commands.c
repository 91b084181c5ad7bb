/* What simulate prints for Training. */
#include "cli/mode_command.h"
#include "features/training/play.h"
#include "features/training/rules/pupil.h"

static void report_visit(ModeSimulation *simulation, int32_t index, const Training *training,
                         const Run *run) {
    int32_t met = 0;
    for (int32_t i = 0; i < training->report_count; i++) {
        met += outcome_is_met(&training->reports[i].outcome);
    }
    JsonWriter *json = simulation->json;
    if (json == NULL) {
        buffer_printf(simulation->text, "%5d %7d %5d %7d %6d %7lld %8lld\n", (int)index + 1,
                      (int)training->report_count, (int)met, (int)run->revivals,
                      (int)training->coach.score, (long long)run->score,
                      (long long)(run->now_ms / 1000));
        return;
    }
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_int(json, "index", index + 1);
    json_write_int(json, "chunks", training->report_count);
    json_write_int(json, "met", met);
    json_write_int(json, "deaths", run->revivals);
    json_write_int(json, "level", training->coach.score);
    json_write_int(json, "score", run->score);
    json_write_fixed(json, "seconds", run->now_ms, 3);
    json_end(json);
}

static void report_move(ModeSimulation *simulation, Action action, const MoveProgress *move) {
    JsonWriter *json = simulation->json;
    if (json == NULL) {
        buffer_printf(simulation->text, "%-12s %7d %7d %7d%%\n", ACTIONS[action].name,
                      (int)move->passes, (int)move->deaths, (int)(move->mastery_milli / 10));
        return;
    }
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_text(json, "action", ACTIONS[action].name);
    json_write_int(json, "passed", move->passes);
    json_write_int(json, "died", move->deaths);
    json_write_fixed(json, "mastery", move->mastery_milli, 3);
    json_end(json);
}

static void begin_list(ModeSimulation *simulation, const char *key, const char *heading) {
    if (simulation->json != NULL) {
        json_begin_array(simulation->json, key, JSON_BLOCK);
    } else {
        buffer_append(simulation->text, heading);
    }
}

static void end_list(ModeSimulation *simulation) {
    if (simulation->json != NULL) {
        json_end(simulation->json);
    }
}

/* The runs are visits by one new player, each starting where the last left off. */
static void simulate(ModeSimulation *simulation) {
    Coach coach = coach_new();
    if (simulation->json == NULL) {
        mode_command_write_heading(simulation);
    }
    begin_list(simulation, "visits", "\nvisit  chunks   met  deaths  level   score  seconds\n");
    for (int32_t i = 0; i < simulation->runs; i++) {
        const TrainingPlan plan = training_visit(&coach);
        Training after;
        const Run run = pupil_visit(&simulation->agent, STYLE_COLLECTOR,
                                    simulation->seed + (uint32_t)i, &plan, NULL, &after);
        report_visit(simulation, i, &after, &run);
        coach = after.coach;
    }
    end_list(simulation);
    begin_list(simulation, "moves", "\nmove          passed    died  mastery\n");
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        report_move(simulation, (Action)action, &coach.moves[action]);
    }
    end_list(simulation);
}

const ModeCommands TRAINING_COMMANDS = {.simulate = simulate};
