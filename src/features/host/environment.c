#include "features/host/environment.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "term/caps.h"

extern char **environ;

enum { TERM_MOST_BYTES = 48 };

static bool is_terminal_name(const char *name) {
    if (name == NULL || strlen(name) > TERM_MOST_BYTES || !isalnum((unsigned char)name[0])) {
        return false;
    }
    while (isalnum((unsigned char)*name) || (*name != '\0' && strchr("+-._", *name) != NULL)) {
        name++;
    }
    return *name == '\0';
}

void environment_distrust(void) {
    static char *nothing[] = {NULL};
    const char *term = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    char encoding[ENCODING_NAME_BYTES];
    encoding_named_by_locale(encoding);
    char locale[ENCODING_NAME_BYTES + 2];
    snprintf(locale, sizeof locale, "C%s%s", encoding[0] != '\0' ? "." : "", encoding);
    environ = nothing;
    const bool is_known = is_terminal_name(term) && caps_has_entry(term, STDOUT_FILENO);
    setenv("TERM", is_known ? term : "xterm-256color", 1);
    setenv("LC_ALL", locale, 1);
    setenv("NO_COLOR", no_color != NULL && no_color[0] != '\0' ? "1" : "", 1);
}
