/* What `inspect --mode` and `simulate --mode` do. */
#ifndef CLI_MODE_COMMAND_H
#define CLI_MODE_COMMAND_H

#include "cli/subject.h"
#include "game/mode.h"
#include "sim/agent.h"
#include "store/json_writer.h"

typedef struct {
    const ModeDescriptor *mode;
    const Subject *subject;
    Agent agent;
    int32_t version; /* of the mode, from 1 */
    const Invocation *call;
    uint32_t seed;
    int32_t runs;
    JsonWriter *json; /* with an object open; NULL if text is wanted */
    Buffer *text;
} ModeSimulation;

/* Either may be NULL. */
struct ModeCommands {
    /* Prints its report, and returns the status to exit with. */
    Status (*inspect)(const Invocation *call, const Subject *subject);
    /* Plays the runs, and adds the results to `json` or to `text`. */
    void (*simulate)(ModeSimulation *simulation);
};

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
