/* What `inspect --mode` and `simulate --mode` do. */
#ifndef CLI_MODE_COMMAND_H
#define CLI_MODE_COMMAND_H

#include "cli/subject.h"
#include "game/mode.h"
#include "sim/agent.h"
#include "store/json_writer.h"

/* For ModeStart.setup. */
typedef struct {
    int32_t *numbers; /* owned */
    size_t count;
} ModeSetup;

typedef struct {
    const ModeDescriptor *mode;
    const Subject *subject;
    Agent agent;
    int32_t version; /* of the mode, from 1 */
    ModeSetup setup; /* from read_setup; empty if the mode has none */
    uint32_t seed;
    int32_t runs;
    JsonWriter *json; /* with an object open; NULL if text is wanted */
    Buffer *text;
} ModeSimulation;

/* Each may be NULL. */
struct ModeCommands {
    /* Prints its report, and returns the status to exit with. */
    Status (*inspect)(const Invocation *call, const Subject *subject);
    /* Plays the runs, and adds the results to `json` or to `text`. */
    void (*simulate)(ModeSimulation *simulation);
    /* Turns --mode-version and the mode's own options into a setup, or says what is wrong. */
    Status (*read_setup)(const Invocation *call, ModeSetup *setup);
    bool takes_curve;
};

/* The options of play, inspect and simulate that go with --mode. */
#define MODE_VERSION_OPTION                                                                        \
    { "mode-version", "N", "with --mode: an earlier version of it" }
#define MODE_CURVE_OPTION                                                                          \
    { "curve", "FILE", "with --mode endless: your own curve; unranked" }

/* Refuses those of them that do not go with this mode, which may be MODE_LEVEL. */
Status mode_command_check_options(const Invocation *call, Mode mode);
/* For play: the setup that the options ask for, which stays empty without any. */
Status mode_command_read_setup(const Invocation *call, Mode mode, ModeSetup *setup);

/* Reads --mode-version, which is the newest unless given. Says so and returns false if it is bad.
 */
bool mode_command_version(const Invocation *call, const ModeDescriptor *mode, int32_t *version);

/* The usual first line of a simulation's text. */
void mode_command_write_heading(const ModeSimulation *simulation);

/* Both print, and return the status to exit with. `runs` is 0 unless --runs was given. */
Status mode_command_inspect(const Invocation *call, Mode mode, const Subject *subject);
Status mode_command_simulate(const Invocation *call, Mode mode, const Subject *subject,
                             int32_t runs);

#endif
