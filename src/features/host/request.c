#include "features/host/request.h"

#include <string.h>

#include "base/text.h"

static const char *const WORDS[WORD_COUNT] = {
    [WORD_PLAY] = "play",     [WORD_ENDLESS] = "endless",   [WORD_TRAINING] = "training",
    [WORD_RUSH] = "rush",     [WORD_DEMO] = "demo",         [WORD_EDIT] = "edit",
    [WORD_SCORES] = "scores", [WORD_STUDY] = "study",       [WORD_KEYS] = "keys",
    [WORD_MENU] = "menu",     [WORD_HELP] = "help",         [WORD_GUEST] = "guest",
    [WORD_THRIFT] = "thrift", [WORD_NO_COLOR] = "no-color",
};

const char REQUEST_HELP[] =
    "Usage: ssh -t USER@HOST [WORD...]\n"
    "With no word, the main menu opens. To go somewhere at once, give one of:\n"
    "  play  endless  training  rush  demo  edit  scores  study  keys\n"
    "Add any of:\n"
    "  guest     save nothing\n"
    "  thrift    send the fewest bytes, for a slow line\n"
    "  no-color  monochrome\n";

static RequestWord find_word(const char *text, size_t length) {
    int32_t i = 0;
    while (i < WORD_COUNT && (strlen(WORDS[i]) != length || strncmp(WORDS[i], text, length) != 0)) {
        i++;
    }
    return (RequestWord)i;
}

static bool refuse(const char *command, Error *error) {
    char shown[TEXT_EXCERPT_BYTES];
    return error_set(error,
                     "this server runs the game and nothing else, so \"%s\" is refused; "
                     "\"help\" lists the words that it knows",
                     text_excerpt(shown, command));
}

bool request_parse(const char *command, Request *request, Error *error) {
    *request = (Request){.start = WORD_MENU};
    const char *at = command != NULL ? command + strspn(command, " ") : "";
    while (*at != '\0') {
        const size_t length = strcspn(at, " ");
        const RequestWord word = find_word(at, length);
        if (word == WORD_COUNT) {
            return refuse(command, error);
        }
        if (word < WORD_GUEST && request->start != WORD_MENU) {
            return error_set(error, "ask for either %s or %s", WORDS[request->start], WORDS[word]);
        }
        request->start = word < WORD_GUEST ? word : request->start;
        request->as_guest = request->as_guest || word == WORD_GUEST;
        request->thrift = request->thrift || word == WORD_THRIFT;
        request->no_colour = request->no_colour || word == WORD_NO_COLOR;
        at += length + strspn(at + length, " ");
    }
    return true;
}
