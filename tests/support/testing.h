/* cmocka with the headers that it needs first, and the checks that it lacks. */
#ifndef SUPPORT_TESTING_H
#define SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(value, expected, tolerance)                                                    \
    testing_near((value), (expected), (tolerance), #value, __FILE__, __LINE__)
#define assert_between(value, low, high)                                                           \
    testing_between((double)(value), (double)(low), (double)(high), #value, __FILE__, __LINE__)
#define assert_contains(text, part) testing_contains((text), (part), __FILE__, __LINE__)

void testing_near(double value, double expected, double tolerance, const char *what,
                  const char *file, int line);
void testing_between(double value, double low, double high, const char *what, const char *file,
                     int line);
void testing_contains(const char *text, const char *part, const char *file, int line);

#endif
