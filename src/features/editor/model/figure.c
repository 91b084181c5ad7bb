#include "features/editor/model/figure.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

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

Figure figure_tries(double clear) {
    if (!isfinite(clear)) {
        return print("- tries");
    }
    if (clear < 1e-4) {
        return print("over 9999 tries");
    }
    if (clear < 0.01) {
        const double unit = clear < 0.001 ? 100 : 10;
        return print("about %.0f tries", round(1 / clear / unit) * unit);
    }
    return clear > 0.95 ? print("1 try") : print("about %.*f tries", clear > 0.2, 1 / clear);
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
