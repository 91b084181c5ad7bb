#include "sim/tries_text.h"

#include <math.h>
#include <stdio.h>

#include "base/text.h"

enum { MOST_TRIES = 100, MOST_MINUTES = 120 };

/* Keeps two significant digits. */
static int decimals_for(double value) {
    return value < 9.95 ? 1 : 0;
}

const char *tries_number(double tries, char out[TRIES_TEXT_BYTES]) {
    if (!isfinite(tries)) {
        text_copy(out, TRIES_TEXT_BYTES, "-");
    } else if (tries > MOST_TRIES) {
        snprintf(out, TRIES_TEXT_BYTES, ">%d", MOST_TRIES);
    } else {
        snprintf(out, TRIES_TEXT_BYTES, "%.*f", decimals_for(tries), tries);
    }
    return out;
}

const char *tries_text(double tries, char out[TRIES_TEXT_BYTES]) {
    if (!isfinite(tries)) {
        text_copy(out, TRIES_TEXT_BYTES, "no way through");
    } else if (tries > MOST_TRIES) {
        snprintf(out, TRIES_TEXT_BYTES, "over %d tries", MOST_TRIES);
    } else if (tries < 1.05) {
        text_copy(out, TRIES_TEXT_BYTES, "1 try");
    } else {
        snprintf(out, TRIES_TEXT_BYTES, "%.*f tries", decimals_for(tries), tries);
    }
    return out;
}

const char *minutes_text(double minutes, char out[TRIES_TEXT_BYTES]) {
    if (!isfinite(minutes)) {
        text_copy(out, TRIES_TEXT_BYTES, "never");
    } else if (minutes > MOST_MINUTES) {
        snprintf(out, TRIES_TEXT_BYTES, "over %d hours", MOST_MINUTES / 60);
    } else if (minutes * 60 < 59.5) {
        snprintf(out, TRIES_TEXT_BYTES, "%.0f s", minutes * 60);
    } else {
        snprintf(out, TRIES_TEXT_BYTES, "%.*f min", decimals_for(minutes), minutes);
    }
    return out;
}
