/* What simulate prints for Training. */
#include "base/memory.h"
#include "base/table.h"
#include "cli/mode_command.h"
#include "features/training/play.h"
#include "features/training/rules/pupil.h"

static const TableColumn VISIT_COLUMNS[] = {
    {"visit", 0, 5, TABLE_RIGHT},   {"chunks", 1, 7, TABLE_RIGHT}, {"met", 1, 5, TABLE_RIGHT},
    {"deaths", 1, 7, TABLE_RIGHT},  {"level", 1, 6, TABLE_RIGHT},  {"score", 1, 7, TABLE_RIGHT},
    {"seconds", 1, 8, TABLE_RIGHT},
};
static const TableColumn MOVE_COLUMNS[] = {
    {"move", 0, 12, TABLE_LEFT},
    {"passed", 1, 7, TABLE_RIGHT},
    {"died", 1, 7, TABLE_RIGHT},
    {"mastery", 1, 8, TABLE_RIGHT},
};

static void report_visit(JsonWriter *json, Table *table, int32_t index, const Training *training,
                         const Run *run) {
    int32_t met = 0;
    for (int32_t i = 0; i < training->report_count; i++) {
        met += outcome_is_met(&training->reports[i].outcome);
    }
    if (json == NULL) {
        table_cell(table, "%d", (int)index + 1);
        table_cell(table, "%d", (int)training->report_count);
        table_cell(table, "%d", (int)met);
        table_cell(table, "%d", (int)run->revivals);
        table_cell(table, "%d", (int)training->coach.score);
        table_cell(table, "%lld", (long long)run->score);
        table_cell(table, "%lld", (long long)(run->now_ms / 1000));
        table_end_row(table);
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

static void report_move(JsonWriter *json, Table *table, Topic topic, const MoveProgress *move) {
    if (json == NULL) {
        table_text(table, topic_name(topic));
        table_cell(table, "%d", (int)move->passes);
        table_cell(table, "%d", (int)move->deaths);
        table_cell(table, "%d%%", (int)(move->mastery_milli / 10));
        table_end_row(table);
        return;
    }
    json_begin_object(json, NULL, JSON_INLINE);
    json_write_text(json, "action", topic_name(topic));
    json_write_int(json, "passed", move->passes);
    json_write_int(json, "died", move->deaths);
    json_write_fixed(json, "mastery", move->mastery_milli, 3);
    json_end(json);
}

static void begin_list(ModeSimulation *simulation, const char *key, Table *table) {
    if (simulation->json != NULL) {
        json_begin_array(simulation->json, key, JSON_BLOCK);
    } else {
        buffer_append(simulation->text, "\n");
        table_headings(table);
    }
}

static void end_list(ModeSimulation *simulation) {
    if (simulation->json != NULL) {
        json_end(simulation->json);
    }
}

/* The runs are visits by one new player, each starting where the last left off. */
static void simulate(ModeSimulation *simulation) {
    const TrainingId version = (TrainingId)(simulation->version - 1);
    Coach coach = coach_new();
    if (simulation->json == NULL) {
        mode_command_write_heading(simulation);
    }
    Table table = table_start(simulation->text, VISIT_COLUMNS, COUNT_OF(VISIT_COLUMNS));
    begin_list(simulation, "visits", &table);
    for (int32_t i = 0; i < simulation->runs; i++) {
        const TrainingPlan plan = training_visit(version, &coach);
        Training after;
        const Run run = pupil_visit(&simulation->agent, STYLE_COLLECTOR,
                                    simulation->seed + (uint32_t)i, &plan, NULL, &after);
        report_visit(simulation->json, &table, i, &after, &run);
        coach = after.coach;
        meter_step(simulation->agent.meter);
    }
    end_list(simulation);
    table = table_start(simulation->text, MOVE_COLUMNS, COUNT_OF(MOVE_COLUMNS));
    begin_list(simulation, "moves", &table);
    const Topic end = TRAINING_VERSIONS[version].late_lessons > 0 ? TOPIC_COUNT : TOPIC_MOVING_WALL;
    for (Topic topic = ACTION_LEFT; topic < end; topic++) {
        report_move(simulation->json, &table, topic, &coach.moves[topic]);
    }
    end_list(simulation);
}

const ModeCommands TRAINING_COMMANDS = {.simulate = simulate};
