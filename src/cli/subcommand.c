#include "cli/subcommand.h"

#include "base/text.h"

int32_t subcommand_find(const Invocation *call, const char *const *names, int32_t count) {
    char allowed[256];
    text_join_words(allowed, sizeof allowed, names, count);
    if (call->argument_count == 0) {
        cli_usage(call, "say what to do: %s", allowed);
        return -1;
    }
    const char *typed = call->arguments[0];
    const int32_t index = text_find_word(typed, names, count);
    if (index < 0) {
        char excerpt[TEXT_EXCERPT_BYTES];
        char hint[64];
        cli_usage(call, "there is no \"%s\"%s; use %s", text_excerpt(excerpt, typed),
                  text_suggest(hint, sizeof hint, typed, names, count), allowed);
    }
    return index;
}
