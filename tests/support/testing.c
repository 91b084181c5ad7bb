#include "support/testing.h"

#include <string.h>

void testing_near(double value, double expected, double tolerance, const char *what,
                  const char *file, int line) {
    testing_between(value, expected - tolerance, expected + tolerance, what, file, line);
}

void testing_between(double value, double low, double high, const char *what, const char *file,
                     int line) {
    if (!(value >= low && value <= high)) {
        print_error("%s is %.9g, outside %.9g to %.9g\n", what, value, low, high);
        _fail(file, line);
    }
}

void testing_contains(const char *text, const char *part, const char *file, int line) {
    if (text == NULL || strstr(text, part) == NULL) {
        print_error("\"%s\" is not in:\n%s\n", part, text == NULL ? "(null)" : text);
        _fail(file, line);
    }
}
