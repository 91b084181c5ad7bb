#include "features/analysis/mode_analysis.h"
#include "features/endless/rules/trial.h"
#include "features/rush/simulate.h"
#include "features/training/rules/pupil.h"

enum { USUAL_RUNS = 20 };

typedef struct {
    Agent agent;
    uint32_t seed;
    int32_t runs;
    JsonWriter *json; /* with an object open; NULL for a table */
    Buffer *text;
} Request;

static void write_endless(JsonWriter *json, const EndlessTrial *trial) {
    json_write_int(json, "survived", trial->survived);
    json_write_double(json, "mean_score", (double)trial->total_score / trial->runs, 1);
    json_write_int(json, "best_score", trial->best_score);
    json_write_double(json, "mean_beats", (double)trial->total_beats / trial->runs, 1);
    json_write_double(json, "mean_seconds", (double)trial->total_ms / 1000 / trial->runs, 1);
    json_begin_array(json, "stages", JSON_BLOCK);
    for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES && trial->patches[i].reached > 0; i++) {
        json_begin_object(json, NULL, JSON_INLINE);
        json_write_int(json, "index", i + 1);
        json_write_int(json, "reached", trial->patches[i].reached);
        json_write_int(json, "hits", trial->patches[i].hits);
        json_write_int(json, "died", trial->patches[i].died);
        json_end(json);
    }
    json_end(json);
}

static void simulate_endless(Request *request) {
    const EndlessTrial trial = endless_trial(&request->agent, request->seed, request->runs);
    if (request->json != NULL) {
        write_endless(request->json, &trial);
        return;
    }
    buffer_printf(request->text, "Mean score %lld, best %lld; mean length %lld beats, %lld s\n\n",
                  (long long)(trial.total_score / trial.runs), (long long)trial.best_score,
                  (long long)(trial.total_beats / trial.runs),
                  (long long)(trial.total_ms / 1000 / trial.runs));
    buffer_append(request->text, "stage  reached     hits     died\n");
    for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES && trial.patches[i].reached > 0; i++) {
        const PatchTally *patch = &trial.patches[i];
        buffer_printf(request->text, "%5d %8d %8d %8d\n", (int)i + 1, (int)patch->reached,
                      (int)patch->hits, (int)patch->died);
    }
    if (trial.survived > 0) {
        buffer_printf(request->text, "\n%d still going after stage %d, and stopped there\n",
                      (int)trial.survived, ENDLESS_TRIAL_PATCHES);
    }
}

static void report_visit(Request *request, int32_t index, const Training *training,
                         const Run *run) {
    int32_t met = 0;
    for (int32_t i = 0; i < training->report_count; i++) {
        met += outcome_is_met(&training->reports[i].outcome);
    }
    JsonWriter *json = request->json;
    if (json == NULL) {
        buffer_printf(request->text, "%5d %7d %5d %7d %6d %7lld %8lld\n", (int)index + 1,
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

static void report_move(Request *request, Action action, const MoveProgress *move) {
    JsonWriter *json = request->json;
    if (json == NULL) {
        buffer_printf(request->text, "%-12s %7d %7d %7d%%\n", ACTIONS[action].name,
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

static void begin_list(Request *request, const char *key, const char *heading) {
    if (request->json != NULL) {
        json_begin_array(request->json, key, JSON_BLOCK);
    } else {
        buffer_append(request->text, heading);
    }
}

static void end_list(Request *request) {
    if (request->json != NULL) {
        json_end(request->json);
    }
}

/* The runs are visits by one new player, each starting where the last left off. */
static void simulate_training(Request *request) {
    Coach coach = coach_new();
    begin_list(request, "visits", "\nvisit  chunks   met  deaths  level   score  seconds\n");
    for (int32_t i = 0; i < request->runs; i++) {
        const TrainingPlan plan = training_visit(&coach);
        Training after;
        const Run run = pupil_visit(&request->agent, STYLE_COLLECTOR, request->seed + (uint32_t)i,
                                    &plan, NULL, &after);
        report_visit(request, i, &after, &run);
        coach = after.coach;
    }
    end_list(request);
    begin_list(request, "moves", "\nmove          passed    died  mastery\n");
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        report_move(request, (Action)action, &coach.moves[action]);
    }
    end_list(request);
}

Status mode_analysis_simulate(const Invocation *call, Mode mode, const Subject *subject,
                              int32_t runs) {
    runs = runs > 0 ? runs : USUAL_RUNS;
    const uint32_t seed = call->has_seed ? call->seed : 1;
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(subject->timing, input);
    Buffer out = {0};
    JsonWriter json = json_writer(&out);
    Request request = {agent_new(finger_of(&subject->player), subject->timing, rng_seeded(seed, 0)),
                       seed, runs, call->json ? &json : NULL, &out};
    if (call->json) {
        json_begin_object(&json, NULL, JSON_BLOCK);
        json_write_text(&json, "mode", MODE_NAMES[mode]);
        json_write_text(&json, "player", subject->player.name);
        json_write_text(&json, "input", input);
        json_write_int(&json, "seed", seed);
        json_write_int(&json, "runs", runs);
    } else if (mode != MODE_RUSH) {
        buffer_printf(&out, "%s: %d run%s by simulated %s on %s\n", mode_ops(mode)->title,
                      (int)runs, runs == 1 ? "" : "s", subject->player.name, input);
    }
    if (mode == MODE_RUSH) {
        simulate_rush(&subject->player, subject->timing, seed, runs, request.json);
    } else {
        (mode == MODE_ENDLESS ? simulate_endless : simulate_training)(&request);
    }
    end_list(&request);
    return cli_print(&out);
}
