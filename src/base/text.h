/* UTF-8 text that does not depend on the locale: measuring it, making it safe to show, matching
 * the words that people type and reading their numbers. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* TEXT_INVALID is no code point: it stands for a byte that is not UTF-8. */
enum { TEXT_CHAR_BYTES = 4, TEXT_INVALID = 0x110000 };

/* Returns the character at `*text` and steps over it. At the end it returns 0 and stays there. */
uint32_t text_decode(const char **text);
/* Returns how many bytes it wrote, without a terminator. Writes U+FFFD for what is no character. */
size_t text_encode(uint32_t code, char out[TEXT_CHAR_BYTES]);
bool text_is_valid(const char *text);

/* False for controls, line separators, direction overrides and TEXT_INVALID. */
bool text_char_is_safe(uint32_t code);
/* `code` if it is safe; else a space for a tab or a line break, and '?' for the rest. */
uint32_t text_char_shown(uint32_t code);
/* Columns taken once it is made safe: 0 for a combining mark, 2 for a wide character, else 1. */
int32_t text_char_width(uint32_t code);
/* Leaves no ink, and is no space: joiners, fillers, variation selectors, the empty Braille cell. */
bool text_char_is_invisible(uint32_t code);
int32_t text_width(const char *text);
/* How many bytes of `text` fit in `columns`. Marks stay with their letter. */
size_t text_fit(const char *text, int32_t columns);

/* Both always terminate, never split a character, and return false if they had to cut. `out` may
 * be `text`. text_copy_safe passes each character through text_char_shown. */
bool text_copy(char *out, size_t size, const char *text);
bool text_copy_safe(char *out, size_t size, const char *text);
/* Without the blanks at either end. The caller frees it. */
char *text_copy_trimmed(const char *text);

/* A user's text as a message repeats it: safe, and cut short with "...". Returns `out`. */
enum { TEXT_EXCERPT_BYTES = 64 };
const char *text_excerpt(char out[TEXT_EXCERPT_BYTES], const char *text);

/* Ignores ASCII case, blanks at either end, and '-', '_' and ' ' between letters: "Long_Jump",
 * "long jump" and "longJump" all match "long-jump". */
bool text_matches(const char *typed, const char *word);
/* Like strcmp, with texts that match being equal. */
int text_compare_loose(const char *a, const char *b);
/* Unlike strchr, it does not find the zero that ends `set`. */
bool text_is_one_of(char c, const char *set);
/* The index of the word that `typed` matches, or -1. */
int32_t text_find_word(const char *typed, const char *const *words, int32_t count);
/* The index of the word that `typed` is most likely a slip for, or -1 if none is near. */
int32_t text_closest_word(const char *typed, const char *const *words, int32_t count);
/* Writes ' (did you mean "WORD"?)' for the closest word, or nothing. Returns `out`. */
const char *text_suggest(char *out, size_t size, const char *typed, const char *const *words,
                         int32_t count);
/* Writes "a, b or c". */
void text_join_words(char *out, size_t size, const char *const *words, int32_t count);
/* Like strcmp, but ignores case and orders runs of digits by value: "level-2" < "level-10". */
int text_compare_natural(const char *a, const char *b);

/* All of `text` must be one decimal number from `low` to `high`; else `*value` is untouched. */
bool text_parse_int(const char *text, int64_t low, int64_t high, int64_t *value);
bool text_parse_double(const char *text, double low, double high, double *value);
/* "A-B" with A no more than B, or one number for both ends. Neither may be negative. */
bool text_parse_range(const char *text, int64_t low, int64_t high, int64_t range[2]);

/* Reads a decimal number, with or without an exponent, in units of 10^-decimals and without
 * floating point. It rounds half away from zero, and saturates at plus or minus INT64_MAX.
 * `exact` (which may be NULL) says that it did neither. */
bool text_parse_fixed(const char *text, int32_t decimals, int64_t *value, bool *exact);
/* The same, allowing blanks at either end. */
bool text_parse_fixed_trimmed(const char *text, int32_t decimals, int64_t *value, bool *exact);

enum { TEXT_NUMBER_BYTES = 32 };
/* The reverse, without trailing zeros: 1500 with 3 decimals is "1.5". Returns `out`. */
const char *text_format_fixed(char out[TEXT_NUMBER_BYTES], int64_t value, int32_t decimals);

#endif
