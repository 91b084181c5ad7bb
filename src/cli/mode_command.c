#include "cli/mode_command.h"

#include <stdlib.h>

#include "cli/countdown.h"
#include "cli/options.h"

enum { USUAL_RUNS = 20 };

bool mode_command_version(const Invocation *call, const ModeDescriptor *mode, int32_t *version) {
    *version = mode->version_count;
    return option_int(call, "mode-version", 1, mode->version_count, version);
}

Status mode_command_check_options(const Invocation *call, Mode mode) {
    const ModeCommands *commands = MODES[mode]->commands;
    if (option_given(call, "curve") && (commands == NULL || !commands->takes_curve)) {
        return cli_usage(call, "--curve is only for --mode endless");
    }
    if (option_given(call, "mode-version") && mode == MODE_LEVEL) {
        return cli_usage(call, "--mode-version is only for --mode");
    }
    return STATUS_DONE;
}

Status mode_command_read_setup(const Invocation *call, Mode mode, ModeSetup *setup) {
    const Status status = mode_command_check_options(call, mode);
    if (status != STATUS_DONE ||
        !(option_given(call, "curve") || option_given(call, "mode-version"))) {
        return status;
    }
    const ModeCommands *commands = MODES[mode]->commands;
    return commands != NULL && commands->read_setup != NULL
               ? commands->read_setup(call, setup)
               : cli_usage(call, "only the newest version of %s can be played", mode_name(mode));
}

static bool can_inspect(Mode mode) {
    return MODES[mode]->commands != NULL && MODES[mode]->commands->inspect != NULL;
}

Status mode_command_inspect(const Invocation *call, Mode mode, const Subject *subject) {
    if (can_inspect(mode)) {
        return MODES[mode]->commands->inspect(call, subject);
    }
    Buffer others = {0};
    for (Mode other = MODE_LEVEL + 1; other < MODE_COUNT; other++) {
        if (can_inspect(other)) {
            buffer_printf(&others, "%s%s", others.length > 0 ? " or " : "", mode_name(other));
        }
    }
    const Status status =
        cli_usage(call, "only %s has a curve; %s follows its player, so try simulate",
                  buffer_text(&others), mode_name(mode));
    buffer_free(&others);
    return status;
}

void mode_command_write_heading(const ModeSimulation *simulation) {
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(simulation->subject->timing, input);
    buffer_printf(simulation->text, "%s: %d run%s by simulated %s on %s\n", simulation->mode->title,
                  (int)simulation->runs, simulation->runs == 1 ? "" : "s",
                  simulation->subject->player.name, input);
}

static void begin_json(const ModeSimulation *simulation) {
    JsonWriter *json = simulation->json;
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(simulation->subject->timing, input);
    json_begin_object(json, NULL, JSON_BLOCK);
    json_write_text(json, "mode", simulation->mode->name);
    json_write_int(json, "version", simulation->version);
    json_write_text(json, "player", simulation->subject->player.name);
    json_write_text(json, "input", input);
    json_write_int(json, "seed", simulation->seed);
    json_write_int(json, "runs", simulation->runs);
}

Status mode_command_simulate(const Invocation *call, Mode mode, const Subject *subject,
                             int32_t runs) {
    const ModeCommands *commands = MODES[mode]->commands;
    if (commands == NULL || commands->simulate == NULL) {
        return cli_usage(call, "%s cannot be simulated", mode_name(mode));
    }
    int32_t version;
    if (!mode_command_version(call, MODES[mode], &version)) {
        return STATUS_USAGE;
    }
    ModeSetup setup = {0};
    const Status status =
        commands->read_setup != NULL ? commands->read_setup(call, &setup) : STATUS_DONE;
    if (status != STATUS_DONE) {
        return status;
    }
    const uint32_t seed = call->has_seed ? call->seed : 1;
    Buffer out = {0};
    JsonWriter json = json_writer(&out);
    ModeSimulation simulation = {
        .mode = MODES[mode],
        .subject = subject,
        .agent = agent_new(finger_of(&subject->player), subject->timing, rng_seeded(seed, 0)),
        .version = version,
        .setup = setup,
        .seed = seed,
        .runs = runs > 0 ? runs : USUAL_RUNS,
        .json = call->json ? &json : NULL,
        .text = &out,
    };
    if (call->json) {
        begin_json(&simulation);
    }
    Countdown countdown;
    simulation.agent.meter = countdown_start(&countdown, simulation.runs, "runs");
    commands->simulate(&simulation);
    countdown_end(&countdown);
    free(setup.numbers);
    if (call->json) {
        json_end(&json);
    }
    return cli_print(&out);
}
