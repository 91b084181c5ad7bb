/* What simulate prints for Rush. */
#include "base/memory.h"
#include "base/table.h"
#include "cli/mode_command.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/screen/screens.h"

static void simulate(ModeSimulation *simulation) {
    JsonWriter *json = simulation->json;
    const int32_t runs = simulation->runs;
    const RushTrial trial = rush_trial(
        (RushSetup){.seed = simulation->seed, .version = (RushId)(simulation->version - 1)},
        &simulation->agent, runs);
    const struct {
        const char *key;
        const char *label;
        double value;
        int decimals;
    } figures[] = {
        {"score", "Score", trial.score, 0},
        {"best_score", "Best score of any run", (double)trial.best_score, 0},
        {"seconds", "Seconds", trial.seconds, 1},
        {"settled_difficulty", "Difficulty in the last third", trial.settled, 3},
        {"top_difficulty", "Top difficulty", trial.top_difficulty, 3},
        {"obstacles", "Obstacles passed", trial.events[RUSH_EARNED], 1},
        {"hits", "Hits", trial.events[RUSH_HIT], 1},
        {"points_lost", "Points lost to hits", trial.points_lost, 0},
        {"banks", "Banks", trial.events[RUSH_BANKED], 1},
        {"boosts", "Boosts", trial.events[RUSH_BOOSTED], 1},
        {"drones", "Drones shot down", trial.events[RUSH_DOWNED], 1},
    };
    static const TableColumn COLUMNS[] = {{NULL, 2, 30, TABLE_LEFT}, {NULL, 1, 10, TABLE_RIGHT}};
    Table table = table_start(simulation->text, COLUMNS, COUNT_OF(COLUMNS));
    if (json == NULL) {
        buffer_printf(simulation->text, "Rush, as the mean of %d simulated %s\n", (int)runs,
                      runs == 1 ? "run" : "runs");
    }
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        if (json != NULL) {
            json_write_double(json, figures[i].key, figures[i].value, figures[i].decimals);
        } else {
            table_text(&table, figures[i].label);
            table_cell(&table, "%.*f", figures[i].decimals, figures[i].value);
            table_end_row(&table);
        }
    }
}

static Status read_setup(const Invocation *call, ModeSetup *setup) {
    int32_t version;
    if (!mode_command_version(call, &RUSH_MODE, &version)) {
        return STATUS_USAGE;
    }
    *setup = (ModeSetup){memory_new(RUSH_SETUP_COUNT, sizeof(int32_t)), RUSH_SETUP_COUNT};
    rush_setup_write(&(RushSetup){.version = (RushId)(version - 1)}, setup->numbers);
    return STATUS_DONE;
}

const ModeCommands RUSH_COMMANDS = {.simulate = simulate, .read_setup = read_setup};
