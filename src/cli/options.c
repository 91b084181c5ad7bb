#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/file.h"
#include "term/encoding.h"
#include "ui/lag.h"
#include "ui/preferences.h"

enum { MOST_OPTIONS = 48 };

const CommonOption COMMON_OPTIONS[] = {
    {{"player", "P",
      "novice, average (default), skilled, perfect, me, crowd, jitter:MS, uniform:PS, "
      "gaussian:PS,RT, "
      "resampled:PS,RT, thesis:NAME or an exported profile"},
     USES_PLAYER},
    {{"input", "I", "the keyboard: exact, toggle or repeat:DELAY,INTERVAL in ms"}, USES_INPUT},
    {{"seed", "N", "make what is random repeatable"}, USES_SEED},
    {{"json", NULL, "print one JSON document"}, USES_JSON},
    {{"data", "DIR", "where saved data lives (also TEMPOLANE_DATA)"}, USES_DATA},
    {{"profile", "NAME", "whose saved data to use"}, USES_DATA},
    {{"fps", "N", "draw at most N frames a second"}, USES_SCREEN},
    {{"thrift", NULL, "send the fewest bytes, for slow lines and small machines"}, USES_SCREEN},
    {{"no-color", NULL, "monochrome (also NO_COLOR)"}, USES_SCREEN},
    {{"picture", "P", "how the run is drawn: ascii, or fine with UTF-8 and 256 colours"},
     USES_SCREEN},
    {{"painter", "P", "auto, or ncurses to send the moving picture through ncurses too"},
     USES_SCREEN},
    {{"lag", "MS", "the round trip, where tmux, screen or mosh hides it from the game"},
     USES_SCREEN},
    {{"help", NULL, "show this help"}, 0},
    {{NULL, NULL, NULL}, 0},
};

static int32_t list_options(const CliCommand *command, const Option *list[MOST_OPTIONS]) {
    int32_t count = 0;
    for (const CommonOption *common = COMMON_OPTIONS; common->option.name != NULL; common++) {
        list[count++] = &common->option;
    }
    for (const Option *own = command == NULL ? NULL : command->options;
         own != NULL && own->name != NULL && count < MOST_OPTIONS; own++) {
        list[count++] = own;
    }
    return count;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0';
}

/* A command's own option comes before a common one of the same name. */
static const Option *find_option(const CliCommand *command, const char *word) {
    if (strcmp(word, "-h") == 0) {
        word = "--help";
    } else if (strcmp(word, "--no-colour") == 0) {
        word = "--no-color";
    } else if (strncmp(word, "--", 2) != 0) {
        return NULL;
    }
    const size_t length = strcspn(word + 2, "=");
    const Option *list[MOST_OPTIONS];
    for (int32_t i = list_options(command, list) - 1; i >= 0; i--) {
        if (strlen(list[i]->name) == length && strncmp(list[i]->name, word + 2, length) == 0) {
            return list[i];
        }
    }
    return NULL;
}

static Status refuse_option(const Invocation *call, const char *word) {
    const Option *list[MOST_OPTIONS];
    const char *names[MOST_OPTIONS];
    const int32_t count = list_options(call->command, list);
    for (int32_t i = 0; i < count; i++) {
        names[i] = list[i]->name;
    }
    char typed[TEXT_EXCERPT_BYTES];
    text_excerpt(typed, word);
    typed[strcspn(typed, "=")] = '\0';
    const int32_t near = text_closest_word(typed + strspn(typed, "-"), names, count);
    return near < 0
               ? cli_usage(call, "there is no option %s", typed)
               : cli_usage(call, "there is no option %s (did you mean --%s?)", typed, names[near]);
}

int32_t options_first_own_word(int32_t count, char *const *words) {
    for (int32_t i = 0; i < count; i++) {
        const Option *option = find_option(NULL, words[i]);
        if (option == NULL) {
            return i;
        }
        if (option->value != NULL && strchr(words[i], '=') == NULL) {
            i++;
        }
    }
    return count;
}

Status options_parse(Invocation *call, int32_t count, char *const *words, int32_t skip) {
    call->arguments = memory_new((size_t)count + 1, sizeof *call->arguments);
    call->given = memory_new((size_t)count, sizeof *call->given);
    bool ended = false;
    for (int32_t i = 0; i < count; i++) {
        if (i == skip) {
            continue;
        }
        if (ended || !is_option(words[i])) {
            call->arguments[call->argument_count++] = words[i];
            continue;
        }
        if (strcmp(words[i], "--") == 0) {
            ended = true;
            continue;
        }
        const Option *option = find_option(call->command, words[i]);
        if (option == NULL) {
            return refuse_option(call, words[i]);
        }
        const char *equals = strchr(words[i], '=');
        if (option->value == NULL && equals != NULL) {
            return cli_usage(call, "--%s takes no value", option->name);
        }
        const char *value = equals != NULL ? equals + 1 : "";
        if (option->value != NULL && equals == NULL && i + 1 < count &&
            strncmp(words[i + 1], "--", 2) != 0) {
            value = words[++i];
        }
        if (option->value != NULL && value[0] == '\0') {
            return cli_usage(call, "--%s needs a value: --%s %s", option->name, option->name,
                             option->value);
        }
        call->given[call->given_count++] = (GivenOption){option, value};
    }
    return STATUS_DONE;
}

static bool looks_like_path(const char *word) {
    const char *dot = strrchr(word, '.');
    return strchr(word, '/') != NULL || file_kind(word) != FILE_MISSING ||
           (dot != NULL && dot[1] >= 'a' && dot[1] <= 'z');
}

/* Returns the new word, or NULL if it stays as it is. */
static char *convert_word(const char **word) {
    if (encoding_is_needless(*word) || looks_like_path(*word)) {
        return NULL;
    }
    Encoding encoding = encoding_open();
    if (encoding.kind != ENCODING_LEGACY) {
        return NULL;
    }
    Buffer text = {0};
    for (const char *at = *word; *at != '\0'; at++) {
        encoding_read(&encoding, (uint8_t)*at, &text);
    }
    encoding_close(&encoding);
    char *converted = buffer_take(&text);
    *word = converted;
    return converted;
}

static bool takes_path(const Option *option) {
    static const char *const VALUES[] = {"FILE", "DIR", "PATH", "OUT"};
    return option->value != NULL &&
           text_find_word(option->value, VALUES, (int32_t)COUNT_OF(VALUES)) >= 0;
}

void options_convert_from_locale(Invocation *call) {
    call->converted =
        memory_new((size_t)call->argument_count + (size_t)call->given_count + 1, sizeof(char *));
    char **next = call->converted;
    for (int32_t i = 0; i < call->argument_count; i++) {
        *next = convert_word(&call->arguments[i]);
        next += *next != NULL;
    }
    for (int32_t i = 0; i < call->given_count; i++) {
        *next = takes_path(call->given[i].option) ? NULL : convert_word(&call->given[i].value);
        next += *next != NULL;
    }
}

void options_free(Invocation *call) {
    for (char **word = call->converted; word != NULL && *word != NULL; word++) {
        free(*word);
    }
    free(call->converted);
    free(call->arguments);
    free(call->given);
}

const char *option_text(const Invocation *call, const char *name) {
    for (int32_t i = call->given_count - 1; i >= 0; i--) {
        if (strcmp(call->given[i].option->name, name) == 0) {
            return call->given[i].value;
        }
    }
    return NULL;
}

bool option_given(const Invocation *call, const char *name) {
    return option_text(call, name) != NULL;
}

static bool read_whole(const Invocation *call, const char *name, int64_t low, int64_t high,
                       int64_t *out) {
    const char *text = option_text(call, name);
    if (text == NULL || text_parse_int(text, low, high, out)) {
        return true;
    }
    char typed[TEXT_EXCERPT_BYTES];
    cli_usage(call, "--%s must be a whole number from %lld to %lld, not \"%s\"", name,
              (long long)low, (long long)high, text_excerpt(typed, text));
    return false;
}

bool option_int(const Invocation *call, const char *name, int32_t low, int32_t high, int32_t *out) {
    int64_t value = *out;
    const bool read = read_whole(call, name, low, high, &value);
    *out = (int32_t)value;
    return read;
}

bool option_number(const Invocation *call, const char *name, double low, double high, double *out) {
    const char *text = option_text(call, name);
    if (text == NULL || text_parse_double(text, low, high, out)) {
        return true;
    }
    char typed[TEXT_EXCERPT_BYTES];
    cli_usage(call, "--%s must be a number from %g to %g, not \"%s\"", name, low, high,
              text_excerpt(typed, text));
    return false;
}

bool option_range(const Invocation *call, const char *name, int64_t low, int64_t high,
                  int64_t out[2]) {
    const char *text = option_text(call, name);
    if (text == NULL || text_parse_range(text, low, high, out)) {
        return true;
    }
    char typed[TEXT_EXCERPT_BYTES];
    cli_usage(call,
              "--%s must be A-B, whole numbers from %lld to %lld with the lower first, not \"%s\"",
              name, (long long)low, (long long)high, text_excerpt(typed, text));
    return false;
}

bool option_choice(const Invocation *call, const char *name, const char *const *choices,
                   int32_t count, int32_t *out) {
    const char *text = option_text(call, name);
    const int32_t found = text == NULL ? -1 : text_find_word(text, choices, count);
    if (found >= 0) {
        *out = found;
    } else if (text != NULL) {
        char typed[TEXT_EXCERPT_BYTES];
        char allowed[256];
        text_join_words(allowed, sizeof allowed, choices, count);
        cli_usage(call, "--%s must be %s, not \"%s\"", name, allowed, text_excerpt(typed, text));
        return false;
    }
    return true;
}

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

Status options_read_common(Invocation *call, const char *program) {
    call->profile = option_text(call, "profile");
    call->player = option_text(call, "player");
    call->json = option_given(call, "json");
    call->has_picture = option_given(call, "picture");
    call->has_lag = option_given(call, "lag");
    call->thrift = option_given(call, "thrift");
    call->no_colour = option_given(call, "no-color");
    call->has_seed = option_given(call, "seed");
    call->has_input = option_given(call, "input");
    static const char *const PAINTERS[] = {"auto", "ncurses"};
    int32_t painter = 0;
    int64_t seed = 0;
    if (!option_choice(call, "painter", PAINTERS, (int32_t)COUNT_OF(PAINTERS), &painter) ||
        !option_choice(call, "picture", PICTURE_NAMES, PICTURE_COUNT, &call->picture) ||
        !read_whole(call, "seed", 0, UINT32_MAX, &seed) ||
        !option_int(call, "lag", 0, LAG_MOST_GIVEN_MS, &call->lag_ms) ||
        !option_int(call, "fps", FPS_LEAST, FPS_MOST, &call->fps)) {
        return STATUS_USAGE;
    }
    call->seed = (uint32_t)seed;
    call->always_ncurses = painter == 1;
    Error error;
    if (call->has_input && !key_timing_parse(option_text(call, "input"), &call->input, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    return paths_find(&call->paths, option_text(call, "data"), program, &error) ? STATUS_DONE
                                                                                : cli_fail(&error);
}
