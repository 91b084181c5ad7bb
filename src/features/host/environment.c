#include "features/host/environment.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "term/caps.h"

extern char **environ;

enum { TERM_MOST_BYTES = 48 };

static bool is_terminal_name(const char *name) {
    if (strlen(name) > TERM_MOST_BYTES || !isalnum((unsigned char)name[0])) {
        return false;
    }
    while (isalnum((unsigned char)*name) || (*name != '\0' && strchr("+-._", *name) != NULL)) {
        name++;
    }
    return *name == '\0';
}

/* ssh often sends no locale, or one such as en_IN whose name has no encoding. Nearly every terminal
 * has UTF-8, so that is assumed unless the client says otherwise or is a hardware terminal. */
static const char *assumed_encoding(const char *term) {
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *locale = "";
    for (size_t i = 0; locale[0] == '\0' && i < COUNT_OF(VARIABLES); i++) {
        const char *value = getenv(VARIABLES[i]);
        locale = value != NULL ? value : "";
    }
    if (strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0 || strchr(locale, '.') != NULL ||
        (locale[0] == '\0' && term != NULL && strncmp(term, "vt", 2) == 0 &&
         isdigit((unsigned char)term[2]))) {
        return "";
    }
    return strstr(locale, "@euro") != NULL ? "ISO-8859-15" : "UTF-8";
}

void environment_distrust(void) {
    static char *nothing[] = {NULL};
    const char *term = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    char encoding[ENCODING_NAME_BYTES];
    encoding_named_by_locale(encoding);
    if (encoding[0] == '\0') {
        text_copy(encoding, sizeof encoding, assumed_encoding(term));
    }
    char locale[ENCODING_NAME_BYTES + 2];
    snprintf(locale, sizeof locale, "C%s%s", encoding[0] != '\0' ? "." : "", encoding);
    environ = nothing;
    const bool is_known =
        term != NULL && is_terminal_name(term) && caps_has_entry(term, STDOUT_FILENO);
    setenv("TERM", is_known ? term : "xterm-256color", 1);
    setenv("LC_ALL", locale, 1);
    setenv("NO_COLOR", no_color != NULL && no_color[0] != '\0' ? "1" : "", 1);
}
