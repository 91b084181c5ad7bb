/* Describes a command and the arguments that it was called with. Parsing, --help, the manual's
 * tables and shell completion all come from a command's one description. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"
#include "game/input/key_timing.h"
#include "store/paths.h"

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE } Status;

/* A list of options ends with a zeroed one. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* "FILE"; NULL for a flag */
    const char *help;
} Option;

/* Every command accepts all the common options. These say which of them its help lists. */
typedef enum {
    USES_PLAYER = 1,
    USES_INPUT = 2,
    USES_SEED = 4,
    USES_JSON = 8,
    USES_DATA = 16,   /* --data and --profile */
    USES_SCREEN = 32, /* --fps, --thrift and --no-color */
} Uses;

typedef struct Invocation Invocation;

enum { ANY_NUMBER = INT32_MAX };

typedef struct {
    const char *name;
    const char *arguments; /* "LEVEL..."; may be NULL */
    const char *summary;   /* one line */
    const char *details;   /* for --help, already broken into lines; may be NULL */
    const Option *options; /* may be NULL */
    uint32_t uses;         /* a set of Uses */
    bool makes_profile;    /* a --profile that does not exist is made, and is no error */
    /* Before `run`, each argument that is a pack is replaced by PACK#1, PACK#2 and so on, except
     * for the first `kept_arguments`. */
    bool expands_packs;
    int32_t kept_arguments;
    int32_t least_arguments;
    int32_t most_arguments;
    Status (*run)(const Invocation *call);
} CliCommand;

typedef struct {
    const Option *option;
    const char *value;
} GivenOption;

struct Invocation {
    const CliCommand *command;
    const char **arguments;
    int32_t argument_count;
    bool has_pack; /* some of the arguments came from a pack, so a report is one of several */
    GivenOption *given;
    int32_t given_count;
    char *
        *converted; /* owns the words that were changed to UTF-8, and ends with NULL; may be NULL */

    /* The common options, already checked; --player is left to cli/subject.h. */
    Paths paths;
    const char *profile; /* NULL unless given */
    const char *player;  /* NULL unless given */
    bool has_input;
    KeyTiming input;
    bool has_seed;
    uint32_t seed;
    int32_t fps; /* 0 unless given */
    bool json;
    bool has_picture;
    int32_t picture; /* a Picture */
    bool has_lag;
    int32_t lag_ms;
    bool thrift;
    bool no_colour;
    bool always_ncurses;
};

/* app/commands.c defines both: every command, ending with NULL, and what runs when none is named.
 */
extern const CliCommand *const CLI_COMMANDS[];
extern const CliCommand MENU_COMMAND;

/* Parses the command line and runs what it names. */
Status cli_main(int32_t count, char *const *words);

/* These write "tempolane: ..." to standard error, made safe. cli_fail returns STATUS_FAILED, and
 * cli_usage adds where to find help and returns STATUS_USAGE. */
void cli_warn(const char *format, ...) PRINTF_LIKE(1, 2);
Status cli_fail(const Error *error);
Status cli_usage(const Invocation *call, const char *format, ...) PRINTF_LIKE(2, 3);

/* These write to standard output and free the buffer. They fail, saying why, if it cannot be
 * written. Text goes in the locale's encoding. Data, and any JSON document, stays UTF-8. */
Status cli_print(Buffer *text);
Status cli_print_data(Buffer *data);

#endif
