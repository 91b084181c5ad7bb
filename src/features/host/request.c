#include "features/host/request.h"

#include <string.h>

#include "base/text.h"
#include "ui/lag.h"

static const char *const WORDS[WORD_COUNT] = {
    [WORD_PLAY] = "play",     [WORD_DEMO] = "demo",     [WORD_EDIT] = "edit",
    [WORD_SCORES] = "scores", [WORD_LIVE] = "live",     [WORD_STUDY] = "study",
    [WORD_KEYS] = "keys",     [WORD_MENU] = "menu",     [WORD_HELP] = "help",
    [WORD_GUEST] = "guest",   [WORD_THRIFT] = "thrift", [WORD_NO_COLOR] = "no-color",
    [WORD_EXPORT] = "export",
};

void request_write_help(Buffer *out) {
    buffer_printf(out,
                  "Usage: ssh -t USER@HOST [WORD...]\n"
                  "With no word, the main menu opens. To go somewhere at once, give one of:\n"
                  "  play  %s  demo  edit  scores  live  study  keys\n"
                  "Add any of:\n"
                  "  guest     save nothing\n"
                  "  thrift    send the fewest bytes, for a slow line\n"
                  "  no-color  monochrome\n"
                  "  lag=MS    your round trip, if you are behind tmux, screen or mosh\n"
                  "For a copy of your data: ssh USER@HOST export > me.json\n",
                  mode_list("  ", "  ").text);
}

static bool is_word(const char *word, const char *text, size_t length) {
    return word != NULL && strlen(word) == length && strncmp(word, text, length) == 0;
}

/* WORD_COUNT for an unknown word. */
static RequestWord find_word(const char *text, size_t length, Mode *mode) {
    for (Mode each = MODE_LEVEL + 1; each < MODE_COUNT; each++) {
        if (is_word(mode_name(each), text, length)) {
            *mode = each;
            return WORD_MODE;
        }
    }
    int32_t i = 0;
    while (i < WORD_COUNT && !is_word(WORDS[i], text, length)) {
        i++;
    }
    return (RequestWord)i;
}

static const char *spelling(RequestWord word, Mode mode) {
    return word == WORD_MODE ? mode_name(mode) : WORDS[word];
}

static bool refuse(const char *command, Error *error) {
    char shown[TEXT_EXCERPT_BYTES];
    return error_set(error,
                     "this server runs the game and nothing else, so \"%s\" is refused; "
                     "\"help\" lists the words that it knows",
                     text_excerpt(shown, command));
}

#define LAG_WORD "lag="

static bool read_lag(const char *word, size_t length, Request *request, Error *error) {
    char number[TEXT_NUMBER_BYTES] = "";
    int64_t lag_ms = 0;
    if (length < sizeof number) {
        text_copy(number, length - strlen(LAG_WORD) + 1, word + strlen(LAG_WORD));
    }
    request->has_lag = text_parse_int(number, 0, LAG_MOST_GIVEN_MS, &lag_ms);
    request->lag_ms = (int32_t)lag_ms;
    return request->has_lag ||
           error_set(error, "lag= takes a round trip of 0 to %d ms, as in lag=150",
                     LAG_MOST_GIVEN_MS);
}

bool request_parse(const char *command, Request *request, Error *error) {
    *request = (Request){.start = WORD_MENU};
    const char *at = command != NULL ? command + strspn(command, " ") : "";
    while (*at != '\0') {
        const size_t length = strcspn(at, " ");
        Mode mode = MODE_LEVEL;
        const RequestWord word = find_word(at, length, &mode);
        if (word == WORD_COUNT && strncmp(at, LAG_WORD, strlen(LAG_WORD)) != 0) {
            return refuse(command, error);
        }
        if (word == WORD_COUNT && !read_lag(at, length, request, error)) {
            return false;
        }
        if (word < WORD_GUEST && request->start != WORD_MENU) {
            return error_set(error, "ask for either %s or %s",
                             spelling(request->start, request->mode), spelling(word, mode));
        }
        if (word < WORD_GUEST) {
            request->start = word;
            request->mode = mode;
        }
        request->as_guest = request->as_guest || word == WORD_GUEST;
        request->thrift = request->thrift || word == WORD_THRIFT;
        request->no_colour = request->no_colour || word == WORD_NO_COLOR;
        at += length + strspn(at + length, " ");
    }
    return true;
}
