#include "store/json_scan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/json.h"

/* A value has at most a key, a colon, two brackets and a comma. */
enum { MOST_TOKENS_PER_VALUE = 5 };

typedef struct {
    JsonScan *scan;
    const char *text;
    const char *at;
    FilePlace place;
    int32_t opener;
    int32_t depth;
    const char *source;
    Error *error;
} Scanner;

static void advance_to(Scanner *scanner, const char *end) {
    for (; scanner->at < end; scanner->at++) {
        if (*scanner->at == '\n') {
            scanner->place = (FilePlace){scanner->place.line + 1, 1};
        } else {
            scanner->place.column += (*scanner->at & 0xC0) != 0x80;
        }
    }
}

static bool fail(const Scanner *scanner, const char *message) {
    return file_error_at(scanner->error, scanner->source, scanner->place, "%s", message);
}

/* Text pasted from a web page has no-break spaces, and DOS ends a file with Ctrl-Z. */
static bool is_blank(uint32_t code) {
    return code == ' ' || code == '\t' || code == '\n' || code == '\f' || code == 0x1A ||
           code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
           code == 0xFEFF;
}

static bool skip_blanks_and_comments(Scanner *scanner) {
    for (;;) {
        const char *at = scanner->at;
        const char *next = at;
        if (is_blank(text_decode(&next))) {
            advance_to(scanner, next);
            continue;
        }
        if (at[0] == '#' || (at[0] == '/' && at[1] == '/')) {
            while (*next != '\0' && *next != '\n') {
                next++;
            }
        } else if (at[0] == '/' && at[1] == '*') {
            for (next = at + 2; next[0] != '*' || next[1] != '/'; next++) {
                if (*next == '\0') {
                    return fail(scanner, "this comment is never closed; end it with */");
                }
            }
            next += 2;
        } else {
            return true;
        }
        scanner->scan->had_comments = true;
        advance_to(scanner, next);
    }
}

static void add_token(Scanner *scanner, const char *strict, size_t length) {
    JsonScan *scan = scanner->scan;
    const uint32_t start = (uint32_t)(scanner->at - scanner->text);
    scan->tokens =
        memory_reserve(scan->tokens, &scan->capacity, scan->count + 1, sizeof(JsonToken));
    scan->tokens[scan->count++] = (JsonToken){scanner->place,
                                              start,
                                              start,
                                              (uint32_t)scan->strict.length,
                                              (uint32_t)scan->numbers.length,
                                              scanner->opener,
                                              strict[0]};
    buffer_append_bytes(&scan->strict, strict, length);
    buffer_append(&scan->strict, " ");
    scan->value_count += !text_is_one_of(strict[0], ",:]}") && length > 0;
}

/* The kind of the token so many from the end, or '\0'. */
static char kind_before(const JsonScan *scan, size_t back) {
    if (scan->count < back) {
        return '\0';
    }
    return scan->tokens[scan->count - back].kind;
}

static bool scan_punctuation(Scanner *scanner) {
    JsonScan *scan = scanner->scan;
    const char mark = *scanner->at;
    const bool closes = text_is_one_of(mark, "]}") && scanner->opener >= 0;
    if (closes && kind_before(scan, 1) == ',' && !text_is_one_of(kind_before(scan, 2), "[{,:")) {
        buffer_truncate(&scan->strict, scan->tokens[--scan->count].offset);
    }
    scan->value_count -= mark == ':' && kind_before(scan, 1) == '"';
    add_token(scanner, scanner->at, 1);
    if (closes) {
        scanner->opener = scan->tokens[scanner->opener].opener;
        scanner->depth--;
    } else if (text_is_one_of(mark, "[{")) {
        scanner->opener = (int32_t)scan->count - 1;
        if (++scanner->depth > JSON_MAX_DEPTH) {
            return file_error_at(scanner->error, scanner->source, scanner->place,
                                 "the nesting is too deep; the limit is %d levels", JSON_MAX_DEPTH);
        }
    }
    advance_to(scanner, scanner->at + 1);
    return true;
}

/* The value of a \uXXXX at `at`, or -1. */
static long unicode_escape(const char *at) {
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u') {
        return -1;
    }
    for (size_t i = 0; i < 4; i++) {
        if (!text_is_one_of(at[2 + i], "0123456789abcdefABCDEF")) {
            return -1;
        }
        digits[i] = at[2 + i];
    }
    return strtol(digits, NULL, 16);
}

/* Steps over the escape at `*at`, or returns what is wrong with it. */
static const char *take_escape(const char **at) {
    if (text_is_one_of((*at)[1], "\"\\/bfnrt")) {
        *at += 2;
        return NULL;
    }
    const long unit = unicode_escape(*at);
    if (unit <= 0) {
        return unit == 0 ? "text cannot hold \\u0000; remove it"
                         : "this is not an escape; write \\\\ for a backslash, or \\u and four hex "
                           "digits";
    }
    const bool is_half = unit >= 0xD800 && unit <= 0xDFFF;
    const long low = is_half ? unicode_escape(*at + 6) : 0;
    if (is_half && (unit >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)) {
        return "this escape is half of a surrogate pair; write the character itself";
    }
    *at += is_half ? 12 : 6;
    return NULL;
}

static bool scan_text(Scanner *scanner) {
    const char *end = scanner->at + 1;
    while (*end != '"') {
        if (*end == '\0' || *end == '\n') {
            return fail(scanner, "this text has no closing quote on its line");
        }
        if (*end != '\\') {
            end++;
            continue;
        }
        const char *problem = take_escape(&end);
        if (problem != NULL) {
            advance_to(scanner, end);
            return fail(scanner, problem);
        }
    }
    add_token(scanner, scanner->at, (size_t)(end + 1 - scanner->at));
    advance_to(scanner, end + 1);
    return true;
}

/* People type +1, .5, 5. and 007, which JSON forbids. */
static void append_strict_number(Buffer *out, const char *number) {
    if (*number == '-') {
        buffer_append(out, "-");
    }
    if (text_is_one_of(*number, "+-")) {
        number++;
    }
    number += strspn(number, "0");
    const size_t whole = strspn(number, "0123456789");
    if (whole == 0) {
        buffer_append(out, "0");
    }
    buffer_append_bytes(out, number, whole);
    number += whole;
    if (number[0] == '.' && !text_is_one_of(number[1], "0123456789")) {
        number++;
    }
    buffer_append(out, number);
    buffer_append_bytes(out, "", 1);
}

static bool refuse_word(const Scanner *scanner, const char *word) {
    const JsonScan *scan = scanner->scan;
    const char *rest = word;
    const uint32_t first = text_decode(&rest);
    char shown[TEXT_EXCERPT_BYTES];
    char key[TEXT_EXCERPT_BYTES] = "";
    if (strncmp(word, "```", 3) == 0) {
        return fail(scanner, "this is a Markdown fence, not JSON; remove the lines with ```");
    }
    if (first == '\'' || first == '`' || (first >= 0x2018 && first <= 0x201F)) {
        return fail(scanner, "JSON needs straight double quotes (\") around text");
    }
    if (scan->count == 0) {
        return fail(scanner, "this is not JSON; expected { to open the file");
    }
    if (kind_before(scan, 1) == ':' && kind_before(scan, 2) == '"') {
        text_excerpt(key, scan->strict.data + scan->tokens[scan->count - 2].offset);
        /* The strict text has a space before the colon. */
        char *colon = strrchr(key, ':');
        if (colon != NULL && colon > key && strcmp(colon - 1, " : ") == 0) {
            memcpy(colon - 1, ": ", sizeof ": ");
        }
    }
    return file_error_at(scanner->error, scanner->source, scanner->place,
                         "%s%s is not JSON; write a plain number, or text in double quotes", key,
                         text_excerpt(shown, word));
}

static bool add_word(Scanner *scanner, const char *word) {
    static const char *const KEYWORDS[] = {"true", "false", "null"};
    int64_t number = 0;
    if (text_parse_fixed(word, 0, &number, NULL)) {
        add_token(scanner, "0", 1);
        append_strict_number(&scanner->scan->numbers, word);
        return true;
    }
    const int32_t keyword = text_find_word(word, KEYWORDS, COUNT_OF(KEYWORDS));
    if (keyword < 0) {
        return refuse_word(scanner, word);
    }
    add_token(scanner, KEYWORDS[keyword], strlen(KEYWORDS[keyword]));
    return true;
}

static bool scan_word(Scanner *scanner, Buffer *word) {
    const char *end = scanner->at;
    text_decode(&end);
    for (const char *next = end;
         *end != '\0' && !text_is_one_of(*end, "[]{},:\"/#") && !is_blank(text_decode(&next));) {
        end = next;
    }
    buffer_clear(word);
    buffer_append_bytes(word, scanner->at, (size_t)(end - scanner->at));
    const bool added = add_word(scanner, buffer_text(word));
    advance_to(scanner, end);
    return added;
}

static bool scan_token(Scanner *scanner, Buffer *word) {
    const bool scanned = *scanner->at == '"'                      ? scan_text(scanner)
                         : text_is_one_of(*scanner->at, "[]{},:") ? scan_punctuation(scanner)
                                                                  : scan_word(scanner, word);
    if (scanned) {
        scanner->scan->tokens[scanner->scan->count - 1].end =
            (uint32_t)(scanner->at - scanner->text);
    }
    const size_t most = scanner->scan->most_values;
    if (scanned && (scanner->scan->value_count > most ||
                    scanner->scan->count > MOST_TOKENS_PER_VALUE * most)) {
        return file_error_at(scanner->error, scanner->source, scanner->place,
                             "the file has too many values; the limit is %zu", most);
    }
    return scanned;
}

bool json_scan(JsonScan *scan, const char *text, const char *source, size_t most_values,
               Error *error) {
    *scan = (JsonScan){.most_values = most_values};
    Scanner scanner = {scan, text, text, {1, 1}, -1, 0, source, error};
    Buffer word = {0};
    bool scanned = skip_blanks_and_comments(&scanner);
    while (scanned && *scanner.at != '\0') {
        scanned = scan_token(&scanner, &word) && skip_blanks_and_comments(&scanner);
    }
    add_token(&scanner, "", 0);
    buffer_free(&word);
    return scanned;
}

void json_scan_free(JsonScan *scan) {
    free(scan->tokens);
    buffer_free(&scan->strict);
    buffer_free(&scan->numbers);
    *scan = (JsonScan){0};
}

/* For a token inside a bracket. */
static const char *expectation(const JsonScan *scan, const JsonToken *token) {
    const bool in_object = scan->tokens[token->opener].kind == '{';
    const char previous = token[-1].kind;
    if (in_object && previous == ',' && token->kind == '0' && token[-2].kind == '0') {
        return "a field name in double quotes (write decimals with a point)";
    }
    if (in_object && text_is_one_of(previous, "{,")) {
        return "a field name in double quotes";
    }
    if (text_is_one_of(previous, "[,:")) {
        return "a value";
    }
    if (in_object && previous == '"' && token[-2].kind != ':') {
        return "a colon after the field name";
    }
    return in_object ? "a comma or } before this" : "a comma or ] before this";
}

bool json_scan_explain(const JsonScan *scan, size_t offset, const char *source, Error *error) {
    const JsonToken *token = scan->tokens;
    while (token->kind != '\0' && token[1].offset <= offset) {
        token++;
    }
    if (token->opener < 0) {
        return file_error_at(
            error, source, token->place, "%s",
            token > scan->tokens ? "there is more after the end of the JSON; a file holds one value"
            : token->kind == '\0' ? "the file is empty; expected JSON, such as {}"
                                  : "this is not JSON; expected { to open the file");
    }
    const JsonToken *opener = &scan->tokens[token->opener];
    if (token->kind == '\0') {
        return file_error_at(error, source, token->place,
                             "the file ends before the %c on line %d is closed", opener->kind,
                             (int)opener->place.line);
    }
    return file_error_at(error, source, token->place, "expected %s", expectation(scan, token));
}
