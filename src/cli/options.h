/* Reads options: `--name VALUE` or `--name=VALUE`, anywhere on the line, up to a lone `--`. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/command.h"

typedef struct {
    Option option;
    Uses uses;
} CommonOption;

/* Ends with a zeroed one. */
extern const CommonOption COMMON_OPTIONS[];

/* The index of the first word that is neither a common option nor its value; else `count`. */
int32_t options_first_own_word(int32_t count, char *const *words);
/* Sorts the words into `call`, whose command is set, leaving out the one at `skip`. */
Status options_parse(Invocation *call, int32_t count, char *const *words, int32_t skip);
/* Checks the common options and fills in their fields. `program` is argv[0]. */
Status options_read_common(Invocation *call, const char *program);
/* Changes names and other text from the locale's encoding to UTF-8. Paths keep their bytes. */
void options_convert_from_locale(Invocation *call);
void options_free(Invocation *call);

bool option_given(const Invocation *call, const char *name);
/* The last value given, or NULL. */
const char *option_text(const Invocation *call, const char *name);

/* An absent option leaves `*out` alone. On false the error has been printed: return STATUS_USAGE.
 */
bool option_int(const Invocation *call, const char *name, int32_t low, int32_t high, int32_t *out);
bool option_number(const Invocation *call, const char *name, double low, double high, double *out);
/* "A-B" with A no more than B, or one number for both ends. */
bool option_range(const Invocation *call, const char *name, int64_t low, int64_t high,
                  int64_t out[2]);
bool option_choice(const Invocation *call, const char *name, const char *const *choices,
                   int32_t count, int32_t *out);

/* For a command whose first argument says what to do: the index of that word in `names`. On -1 the
 * error has been printed: return STATUS_USAGE. */
int32_t subcommand_find(const Invocation *call, const char *const *names, int32_t count);

#endif
