#include "features/editor/model/figure.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "sim/tries_text.h"

static const Figure UNKNOWN = {"-"};

PRINTF_LIKE(1, 2) static Figure print(const char *format, ...) {
    Figure figure;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(figure.text, sizeof figure.text, format, arguments);
    va_end(arguments);
    return figure;
}

Figure figure_chance(double chance) {
    if (!isfinite(chance)) {
        return UNKNOWN;
    }
    const Figure whole = print("%.2f", fmax(0, chance));
    return whole.text[0] == '0' ? print("%s", whole.text + 1) : print("1.0");
}

Figure figure_percent(double share) {
    if (!isfinite(share)) {
        return UNKNOWN;
    }
    return share > 0 && share < 0.01   ? print("<1%%")
           : share < 1 && share > 0.99 ? print(">99%%")
                                       : print("%.0f%%", 100 * share);
}

Figure figure_tries(double tries) {
    char text[TRIES_TEXT_BYTES];
    return print("%s", isnan(tries) ? "- tries" : tries_text(tries, text));
}

Figure figure_tries_number(double tries) {
    char text[TRIES_TEXT_BYTES];
    return print("%s", tries_number(tries, text));
}

Figure figure_minutes(double minutes) {
    char text[TRIES_TEXT_BYTES];
    return isfinite(minutes) ? print("%s", minutes_text(minutes, text)) : UNKNOWN;
}

Figure figure_length(double seconds) {
    if (!isfinite(seconds)) {
        return print("- s");
    }
    const long whole = lround(seconds);
    return whole < 120 ? print("%ld s", whole) : print("%ld:%02ld", whole / 60, whole % 60);
}

Figure figure_words(const char *name) {
    Figure figure = print("%s", name);
    figure.text[0] = (char)toupper((unsigned char)figure.text[0]);
    for (char *dash = strchr(figure.text, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = ' ';
    }
    return figure;
}
