#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { WORD_BYTES = 64 };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool is_mark(char c) {
    return c == '-' || c == '_';
}

/* Skips the blanks and then the marks in front of a word, and counts the marks. */
static int skip_to_word(const char **text) {
    while (is_blank(**text)) {
        ++*text;
    }
    int marks = 0;
    for (; is_mark(**text); ++*text) {
        marks++;
    }
    return marks;
}

/* The next character that counts in a comparison; 0 at the end. */
static int next_letter(const char **text) {
    while (is_mark(**text) || is_blank(**text)) {
        ++*text;
    }
    return **text == '\0' ? 0 : lower(*(*text)++);
}

int text_compare_loose(const char *a, const char *b) {
    /* A mark in front counts: "_bpm" is how people switch a field off. */
    int order = skip_to_word(&a) - skip_to_word(&b);
    for (int letter = 1; order == 0 && letter != 0;) {
        letter = next_letter(&a);
        order = letter - next_letter(&b);
    }
    return order;
}

bool text_matches(const char *typed, const char *word) {
    return text_compare_loose(typed, word) == 0;
}

bool text_is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

int32_t text_find_word(const char *typed, const char *const *words, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (text_matches(typed, words[i])) {
            return i;
        }
    }
    return -1;
}

typedef struct {
    char letters[WORD_BYTES];
    int32_t length;
} Folded;

static Folded fold(const char *text) {
    Folded folded = {{0}, 0};
    for (int letter = next_letter(&text); letter != 0 && folded.length < WORD_BYTES - 1;
         letter = next_letter(&text)) {
        folded.letters[folded.length++] = (char)letter;
    }
    return folded;
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static int32_t edit_distance(const Folded *a, const Folded *b) {
    int32_t cost[WORD_BYTES][WORD_BYTES] = {{0}};
    for (int32_t i = 0; i <= a->length; i++) {
        for (int32_t j = 0; j <= b->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = min_i32(min_i32(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (a->letters[i - 1] != b->letters[j - 1]));
            if (i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
                a->letters[i - 2] == b->letters[j - 1]) {
                cost[i][j] = min_i32(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a->length][b->length];
}

/* A part of a word ("increase" for "bpm_increase") is offered when no slip explains it better. */
static int32_t remoteness(const Folded *typed, const Folded *word) {
    const int32_t distance = edit_distance(typed, word);
    if (distance <= max_i32(typed->length, word->length) / 3) {
        return distance;
    }
    const bool is_part = min_i32(typed->length, word->length) >= 3 &&
                         (strstr(word->letters, typed->letters) != NULL ||
                          strncmp(typed->letters, word->letters, (size_t)word->length) == 0);
    return is_part ? WORD_BYTES + distance : INT32_MAX;
}

int32_t text_closest_word(const char *typed, const char *const *words, int32_t count) {
    const Folded folded = fold(typed);
    int32_t best = -1;
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < count; i++) {
        const Folded word = fold(words[i]);
        const int32_t score = remoteness(&folded, &word);
        if (score < least) {
            least = score;
            best = i;
        }
    }
    return best;
}

const char *text_suggest(char *out, size_t size, const char *typed, const char *const *words,
                         int32_t count) {
    const int32_t closest = text_closest_word(typed, words, count);
    char word[TEXT_EXCERPT_BYTES];
    text_copy(out, size, "");
    if (closest >= 0) {
        snprintf(out, size, " (did you mean \"%s\"?)", text_excerpt(word, words[closest]));
    }
    return out;
}

void text_join_words(char *out, size_t size, const char *const *words, int32_t count) {
    text_copy(out, size, "");
    for (int32_t i = 0; i < count && size > 0; i++) {
        size_t length = strlen(out);
        text_copy(out + length, size - length, i == 0 ? "" : i == count - 1 ? " or " : ", ");
        length = strlen(out);
        text_copy(out + length, size - length, words[i]);
    }
}

/* Steps both texts over their run of digits. */
static int compare_digits(const char **a, const char **b) {
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    const size_t a_length = strspn(*a, "0123456789");
    const size_t b_length = strspn(*b, "0123456789");
    const int order =
        a_length == b_length ? strncmp(*a, *b, a_length) : (a_length < b_length ? -1 : 1);
    *a += a_length;
    *b += b_length;
    return order;
}

int text_compare_natural(const char *a, const char *b) {
    const int tie_break = strcmp(a, b);
    int order = 0;
    while (order == 0 && *a != '\0' && *b != '\0') {
        order = is_digit(*a) && is_digit(*b) ? compare_digits(&a, &b) : lower(*a++) - lower(*b++);
    }
    order = order != 0 ? order : lower(*a) - lower(*b);
    return order != 0 ? order : tie_break;
}
