#include <math.h>

#include "cli/countdown.h"
#include "cli/mode_command.h"
#include "cli/options.h"
#include "features/analysis/analysis.h"
#include "game/rules/hit.h"
#include "sim/observed.h"
#include "sim/simulation.h"
#include "sim/tries_text.h"

enum { USUAL_RUNS = 1000, MOST_RUNS = 10000000, USUAL_SEED = 1, BAR_COLUMNS = 14 };

static const Option OPTIONS[] = {
    {"runs", "N", "how many attempts (1000 for a level)"},
    {"until-clear", NULL, "each run is one person, who learns and tries until it is cleared"},
    {"csv", NULL, "print CSV: a line for each chunk of a level"},
    {"mode", "M", "simulate {modes} instead of a level"},
    MODE_VERSION_OPTION,
    MODE_CURVE_OPTION,
    {NULL, NULL, NULL},
};

static void write_main_cause(Table *table, const ChunkDeaths *chunk) {
    static const char *const PHRASES[HIT_CAUSE_COUNT] = {
        [HIT_NO_MOVE] = "missed the key",      [HIT_WRONG_MOVE] = "wrong key",
        [HIT_LATE] = "pressed late",           [HIT_EARLY] = "pressed early",
        [HIT_LET_GO] = "let go early",         [HIT_HELD_ON] = "held too long",
        [HIT_IN_THE_AIR] = "still in the air", [HIT_CUT_SHORT] = "cut the last move",
        [HIT_WRONG_LANE] = "wrong lane",
    };
    HitCause most = 0;
    for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
        most = chunk->causes[cause] > chunk->causes[most] ? cause : most;
    }
    if (chunk->died > 0) {
        table_text(table, PHRASES[most]);
        table_cell(table, "%.0f%%", 100 * (double)chunk->causes[most] / (double)chunk->died);
    }
}

static void write_clear(Buffer *out, const Simulation *simulation, double predicted) {
    const ShareInterval interval = share_interval(simulation->wins, simulation->runs);
    char percent[ANALYSIS_TEXT_BYTES];
    buffer_printf(out, "\n  won         %d of %d simulated attempt%s\n", (int)simulation->wins,
                  (int)simulation->runs, analysis_plural(simulation->runs));
    buffer_printf(out, "  clear       %s (95%% interval %.1f to %.1f)\n",
                  analysis_percent((double)simulation->wins / simulation->runs, percent),
                  100 * interval.low, 100 * interval.high);
    buffer_printf(out, "  predicted   %s\n", analysis_percent(predicted, percent));
}

static bool is_until_clear(const Simulation *simulation) {
    return simulation->tries > 0;
}

static void write_tries(Buffer *out, const Simulation *simulation, const Forecast *forecast) {
    char tries[TRIES_TEXT_BYTES];
    char minutes[TRIES_TEXT_BYTES];
    buffer_printf(out, "\n  cleared by  %d of %d simulated %s\n", (int)simulation->wins,
                  (int)simulation->runs, simulation->runs == 1 ? "person" : "people");
    if (isfinite(simulation->tries)) {
        buffer_printf(out, "  took        %s, %s", tries_text(simulation->tries, tries),
                      minutes_text(simulation->minutes, minutes));
        if (simulation->tries_error > 0) {
            buffer_printf(out, " (tries give or take %.1f%%, at 95%%)",
                          196 * simulation->tries_error / simulation->tries);
        }
        buffer_append(out, "\n");
    } else {
        buffer_printf(out, "  stopped     when one of them had made %d tries\n",
                      SIMULATION_MOST_TRIES);
    }
    buffer_printf(out, "  predicted   %s, %s\n", tries_text(forecast->tries, tries),
                  minutes_text(forecast->minutes, minutes));
}

static void write_restarts(Buffer *out, const Analysis *analysis, const Simulation *simulation) {
    static const TableColumn COLUMNS[] = {
        {"#", 0, 3, TABLE_RIGHT},         {"reached", 1, 9, TABLE_RIGHT},
        {"died", 1, 9, TABLE_RIGHT},      {"restarts each", 2, 13, TABLE_RIGHT},
        {"predicted", 2, 9, TABLE_RIGHT}, {"main cause", 2, 17, TABLE_LEFT},
        {NULL, 1, 4, TABLE_RIGHT},
    };
    analysis_write_heading(out, analysis);
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (int32_t i = 0; i < simulation->chunk_count; i++) {
        const ChunkDeaths *chunk = &simulation->chunks[i];
        const double predicted = analysis->forecast.chunks[i].restarts;
        char many[TRIES_TEXT_BYTES];
        table_cell(&table, "%d", (int)i + 1);
        table_cell(&table, "%lld", (long long)chunk->reached);
        table_cell(&table, "%lld", (long long)chunk->died);
        table_cell(&table, "%.2f", (double)chunk->restarts / simulation->runs);
        if (predicted < 10) {
            table_cell(&table, "%.2f", predicted);
        } else {
            table_text(&table, tries_number(predicted, many));
        }
        write_main_cause(&table, chunk);
        table_end_row(&table);
    }
    write_tries(out, simulation, &analysis->forecast);
}

static void write_text(Buffer *out, const Analysis *analysis, const Simulation *simulation) {
    static const TableColumn COLUMNS[] = {
        {"#", 0, 3, TABLE_RIGHT},         {"reached", 1, 9, TABLE_RIGHT},
        {"died", 1, 9, TABLE_RIGHT},      {"share that died", 2, BAR_COLUMNS + 5, TABLE_LEFT},
        {"predicted", 2, 9, TABLE_RIGHT}, {"main cause", 2, 17, TABLE_LEFT},
        {NULL, 1, 4, TABLE_RIGHT},
    };
    analysis_write_heading(out, analysis);
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (int32_t i = 0; i < simulation->chunk_count; i++) {
        const ChunkDeaths *chunk = &simulation->chunks[i];
        table_cell(&table, "%d", (int)i + 1);
        table_cell(&table, "%d", (int)chunk->reached);
        table_cell(&table, "%d", (int)chunk->died);
        if (chunk->reached == 0) {
            table_remark(&table, "no attempt got this far");
            table_end_row(&table);
            break;
        }
        char bar[ANALYSIS_TEXT_BYTES];
        table_text(&table,
                   analysis_bar((double)chunk->died / (double)chunk->reached, BAR_COLUMNS, bar));
        table_cell(&table, "%.2f", analysis->forecast.chunks[i].difficulty);
        write_main_cause(&table, chunk);
        table_end_row(&table);
    }
    write_clear(out, simulation, analysis->forecast.clear);
}

static void write_json(Buffer *out, const Analysis *analysis, const Simulation *simulation) {
    JsonWriter json = json_writer(out);
    json_begin_object(&json, NULL, JSON_BLOCK);
    analysis_write_subject(&json, analysis);
    json_write_int(&json, "runs", simulation->runs);
    json_write_int(&json, "wins", simulation->wins);
    if (is_until_clear(simulation)) {
        json_write_double(&json, "tries", simulation->tries, ANALYSIS_DECIMALS);
        json_write_double(&json, "tries_error", simulation->tries_error, ANALYSIS_DECIMALS);
        json_write_double(&json, "minutes", simulation->minutes, ANALYSIS_DECIMALS);
        json_write_double(&json, "predicted_tries", analysis->forecast.tries, ANALYSIS_DECIMALS);
        json_write_double(&json, "predicted_minutes", analysis->forecast.minutes,
                          ANALYSIS_DECIMALS);
    } else {
        json_write_double(&json, "clear", (double)simulation->wins / simulation->runs,
                          ANALYSIS_DECIMALS);
    }
    json_begin_array(&json, "chunks", JSON_BLOCK);
    for (int32_t i = 0; i < simulation->chunk_count; i++) {
        const ChunkDeaths *chunk = &simulation->chunks[i];
        json_begin_object(&json, NULL, JSON_INLINE);
        json_write_int(&json, "index", i + 1);
        json_write_int(&json, "reached", chunk->reached);
        json_write_int(&json, "died", chunk->died);
        json_write_double(&json, "predicted", analysis->forecast.chunks[i].difficulty,
                          ANALYSIS_DECIMALS);
        if (is_until_clear(simulation)) {
            json_write_double(&json, "restarts", (double)chunk->restarts / simulation->runs,
                              ANALYSIS_DECIMALS);
            json_write_double(&json, "predicted_restarts", analysis->forecast.chunks[i].restarts,
                              ANALYSIS_DECIMALS);
        }
        json_begin_object(&json, "causes", JSON_INLINE);
        for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
            if (chunk->causes[cause] > 0) {
                json_write_int(&json, HIT_CAUSE_NAMES[cause], chunk->causes[cause]);
            }
        }
        json_end(&json);
        json_end(&json);
    }
    json_end(&json);
    json_end(&json);
}

static void write_csv(Buffer *out, const Analysis *analysis, const Simulation *simulation) {
    buffer_append(out, ANALYSIS_CSV_COLUMNS ",reached,died,predicted");
    for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
        buffer_printf(out, ",%s", HIT_CAUSE_NAMES[cause]);
    }
    buffer_append(out, is_until_clear(simulation) ? ",restarts,predicted_restarts\n" : "\n");
    for (int32_t i = 0; i < simulation->chunk_count; i++) {
        const ChunkDeaths *chunk = &simulation->chunks[i];
        analysis_start_csv(out, analysis, i);
        buffer_printf(out, "%lld,%lld,%.*f", (long long)chunk->reached, (long long)chunk->died,
                      ANALYSIS_DECIMALS, analysis->forecast.chunks[i].difficulty);
        for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
            buffer_printf(out, ",%lld", (long long)chunk->causes[cause]);
        }
        if (is_until_clear(simulation)) {
            buffer_printf(out, ",%.*f,%.*f", ANALYSIS_DECIMALS,
                          (double)chunk->restarts / simulation->runs, ANALYSIS_DECIMALS,
                          analysis->forecast.chunks[i].restarts);
        }
        buffer_append(out, "\n");
    }
}

static Status simulate_level(const Invocation *call, const Subject *subject, int32_t runs) {
    Evaluator *evaluator = evaluator_new(&subject->player, subject->timing);
    Analysis analysis;
    Status status = analysis_open(call, call->arguments[0], evaluator, &analysis);
    if (status == STATUS_DONE) {
        Agent agent = agent_new(finger_of(&subject->player), subject->timing,
                                rng_seeded(call->has_seed ? call->seed : USUAL_SEED, 0));
        Countdown countdown;
        agent.meter = countdown_start(&countdown, runs, "runs");
        Simulation simulation = option_given(call, "until-clear")
                                    ? simulation_until_clear(&analysis.level, &agent, runs)
                                    : simulation_run(&analysis.level, &agent, runs);
        countdown_end(&countdown);
        Buffer out = {0};
        if (option_given(call, "csv")) {
            write_csv(&out, &analysis, &simulation);
        } else if (call->json) {
            write_json(&out, &analysis, &simulation);
        } else if (is_until_clear(&simulation)) {
            write_restarts(&out, &analysis, &simulation);
        } else {
            write_text(&out, &analysis, &simulation);
        }
        status = option_given(call, "csv") ? cli_print_data(&out) : cli_print(&out);
        simulation_free(&simulation);
    }
    analysis_close(&analysis);
    evaluator_free(evaluator);
    return status;
}

static Status run(const Invocation *call) {
    int32_t runs = 0;
    if (!option_int(call, "runs", 1, MOST_RUNS, &runs)) {
        return STATUS_USAGE;
    }
    if (option_given(call, "csv") && (call->json || option_given(call, "mode"))) {
        return cli_usage(call, "give --csv or %s, not both", call->json ? "--json" : "--mode");
    }
    if (option_given(call, "until-clear") && option_given(call, "mode")) {
        return cli_usage(call, "give --until-clear or --mode, not both: only a level is cleared");
    }
    Mode mode = MODE_LEVEL;
    Subject subject;
    Status status = analysis_read_mode(call, &mode);
    status = status == STATUS_DONE ? mode_command_check_options(call, mode) : status;
    status = status == STATUS_DONE ? subject_open(call, &subject) : status;
    if (status == STATUS_DONE) {
        status = mode == MODE_LEVEL ? simulate_level(call, &subject, runs > 0 ? runs : USUAL_RUNS)
                                    : mode_command_simulate(call, mode, &subject, runs);
        subject_close(&subject);
    }
    return status;
}

const CliCommand SIMULATE_COMMAND = {
    .name = "simulate",
    .arguments = "LEVEL",
    .summary = "Let a simulated player try a level, and count the deaths",
    .details = "Every attempt goes through the modelled keyboard and the real rules, so this is\n"
               "the check on what inspect predicts. Another --seed gives other attempts.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_SEED | USES_JSON | USES_DATA,
    .most_arguments = 1,
    .run = run,
};
