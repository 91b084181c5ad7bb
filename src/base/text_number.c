#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

/* Further than any text is long, so that capping an exponent here changes no result. */
#define EXPONENT_LIMIT INT64_C(1000000000000)

static const char DIGITS[] = "0123456789";

/* A number as written: its digits, and the power of ten of the last of them. */
typedef struct {
    bool negative;
    const char *digits; /* may have one '.' among them */
    const char *end;
    int64_t count;
    int64_t exponent;
} Decimal;

static bool take_sign(const char **text) {
    const bool negative = **text == '-';
    *text += negative || **text == '+';
    return negative;
}

static bool scan_exponent(const char *text, int64_t *exponent) {
    *exponent = 0;
    if (*text != 'e' && *text != 'E') {
        return *text == '\0';
    }
    text++;
    const bool negative = take_sign(&text);
    const size_t length = strspn(text, DIGITS);
    for (size_t i = 0; i < length; i++) {
        *exponent = min_i64(*exponent * 10 + (text[i] - '0'), EXPONENT_LIMIT);
    }
    *exponent = negative ? -*exponent : *exponent;
    return length > 0 && text[length] == '\0';
}

static bool scan(const char *text, Decimal *number) {
    number->negative = take_sign(&text);
    number->digits = text;
    const size_t whole = strspn(text, DIGITS);
    const bool has_point = text[whole] == '.';
    const size_t fraction = has_point ? strspn(text + whole + 1, DIGITS) : 0;
    number->end = text + whole + has_point + fraction;
    number->count = (int64_t)(whole + fraction);
    const bool valid = scan_exponent(number->end, &number->exponent) && number->count > 0;
    number->exponent -= (int64_t)fraction;
    return valid;
}

static int64_t append_digit(int64_t value, int digit, bool *exact) {
    if (value > (INT64_MAX - digit) / 10) {
        *exact = false;
        return INT64_MAX;
    }
    return value * 10 + digit;
}

bool text_parse_fixed(const char *text, int32_t decimals, int64_t *value, bool *exact) {
    Decimal number;
    if (!scan(text, &number)) {
        return false;
    }
    bool lossless = true;
    int64_t units = 0;
    int64_t power = number.exponent + decimals + number.count;
    for (const char *at = number.digits; at < number.end; at++) {
        if (*at == '.') {
            continue;
        }
        if (--power >= 0) {
            units = append_digit(units, *at - '0', &lossless);
        } else {
            lossless = lossless && *at == '0';
            units += power == -1 && *at >= '5' && units < INT64_MAX;
        }
    }
    for (int64_t zeros = min_i64(power, 20); zeros > 0; zeros--) {
        units = append_digit(units, 0, &lossless);
    }
    *value = number.negative ? -units : units;
    if (exact != NULL) {
        *exact = lossless;
    }
    return true;
}

char *text_copy_trimmed(const char *text) {
    char *trimmed = memory_copy_text(text + strspn(text, " \t"));
    for (size_t end = strlen(trimmed); end > 0 && strchr(" \t", trimmed[end - 1]) != NULL; end--) {
        trimmed[end - 1] = '\0';
    }
    return trimmed;
}

bool text_parse_fixed_trimmed(const char *text, int32_t decimals, int64_t *value, bool *exact) {
    char *trimmed = text_copy_trimmed(text);
    const bool parsed = text_parse_fixed(trimmed, decimals, value, exact);
    free(trimmed);
    return parsed;
}

bool text_parse_int(const char *text, int64_t low, int64_t high, int64_t *value) {
    int64_t parsed = 0;
    bool exact = false;
    if (strpbrk(text, ".eE") != NULL || !text_parse_fixed(text, 0, &parsed, &exact) || !exact ||
        parsed < low || parsed > high) {
        return false;
    }
    *value = parsed;
    return true;
}

/* strtod is no use here: it follows the locale, and takes blanks, hexadecimal and "nan". */
bool text_parse_double(const char *text, double low, double high, double *value) {
    Decimal number;
    if (!scan(text, &number)) {
        return false;
    }
    int64_t digits = 0;
    for (const char *at = number.digits; at < number.end; at++) {
        if (*at != '.' && digits < INT64_MAX / 10) {
            digits = digits * 10 + (*at - '0');
        } else if (*at != '.') {
            number.exponent++;
        }
    }
    const double scale = digits == 0 ? 1 : pow(10, fabs((double)number.exponent));
    const double size = number.exponent < 0 ? (double)digits / scale : (double)digits * scale;
    const double parsed = number.negative && size > 0 ? -size : size;
    if (!isfinite(parsed) || parsed < low || parsed > high) {
        return false;
    }
    *value = parsed;
    return true;
}

const char *text_format_fixed(char out[TEXT_NUMBER_BYTES], int64_t value, int32_t decimals) {
    const uint64_t size = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    const int places = clamp_i32(decimals, 0, 18);
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%0*" PRIu64, places + 1, size);
    const int whole = length - places;
    while (length > whole && digits[length - 1] == '0') {
        length--;
    }
    char *at = out;
    if (value < 0) {
        *at++ = '-';
    }
    for (int i = 0; i < length; i++) {
        if (i == whole) {
            *at++ = '.';
        }
        *at++ = digits[i];
    }
    *at = '\0';
    return out;
}

bool text_parse_range(const char *text, int64_t low, int64_t high, int64_t range[2]) {
    char *first = memory_copy_text(text);
    char *dash = strchr(first, '-');
    if (dash != NULL) {
        *dash = '\0';
    }
    int64_t from = 0;
    int64_t to = 0;
    const bool ok = text_parse_int(first, low, high, &from) &&
                    text_parse_int(dash != NULL ? dash + 1 : first, from, high, &to);
    if (ok) {
        range[0] = from;
        range[1] = to;
    }
    free(first);
    return ok;
}
