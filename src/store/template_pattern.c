#include "store/template_pattern.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

/* Bar lines are for the reader's eye, and count as blanks. */
static const char BLANKS[] = " \t\r\n|";

typedef struct {
    const char *text;
    size_t length; /* 0 at the end of the pattern */
} Token;

static Token next_token(const char *text) {
    text += strspn(text, BLANKS);
    const char *close = *text == '[' ? strchr(text, ']') : NULL;
    return (Token){text, close != NULL ? (size_t)(close - text) + 1 : strcspn(text, BLANKS)};
}

static bool token_is(Token token, const char *sign) {
    return strlen(sign) == token.length && memcmp(token.text, sign, token.length) == 0;
}

static bool parse_row(Token token, Note *note) {
    const char *text = token.text + 1;
    note->is_row = true;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        text += strspn(text, lane == 0 ? " " : " ,");
        const Token sign = {text, strcspn(text, " ,]")};
        while (!token_is(sign, CELLS[note->lanes[lane]].symbol)) {
            if (++note->lanes[lane] == CELL_COUNT) {
                return false;
            }
        }
        text += sign.length;
    }
    return text[strspn(text, " ")] == ']';
}

static bool parse_note(Token token, Note *note) {
    if (token.text[0] == '[') {
        return parse_row(token, note);
    }
    for (note->action = ACTION_NONE; note->action < ACTION_COUNT; note->action++) {
        if (token_is(token, ACTIONS[note->action].symbol)) {
            return true;
        }
    }
    return false;
}

static bool refuse_token(Token token, Error *error) {
    char whole[2 * TEXT_EXCERPT_BYTES];
    char excerpt[TEXT_EXCERPT_BYTES];
    text_copy(whole, token.length < sizeof whole ? token.length + 1 : sizeof whole, token.text);
    return error_set(error,
                     "\"%s\" is not a sign of a pattern; write . < > ^ ^^ ^^^ A v vv vvv, or a row "
                     "such as [#,.,^], with spaces between them",
                     text_excerpt(excerpt, whole));
}

bool pattern_parse(const char *text, WrittenChunk *chunk, int32_t *steps, size_t *offset,
                   Error *error) {
    *steps = 0;
    for (Token token = next_token(text); token.length > 0;
         token = next_token(token.text + token.length)) {
        Note note = {.tick = *steps * chunk->step_ticks};
        *offset = (size_t)(token.text - text);
        if (!parse_note(token, &note)) {
            return refuse_token(token, error);
        }
        if (++*steps * chunk->step_ticks > CHUNK_MAX_BEATS * TICKS_PER_BEAT) {
            return error_set(
                error,
                "the pattern is longer than a chunk's %d beats; split it into several chunks",
                CHUNK_MAX_BEATS);
        }
        if (note.is_row || note.action != ACTION_NONE) {
            if (chunk->note_count == CHUNK_MAX_NOTES) {
                return error_set(
                    error,
                    "the pattern has more than a chunk's %d notes; split it into several chunks",
                    CHUNK_MAX_NOTES);
            }
            chunk->notes[chunk->note_count++] = note;
        }
    }
    return true;
}

size_t pattern_note_offset(const char *text, int32_t note) {
    Token token = next_token(text);
    for (; token.length > 0; token = next_token(token.text + token.length)) {
        if (!token_is(token, ACTIONS[ACTION_NONE].symbol) && note-- == 0) {
            break;
        }
    }
    return (size_t)(token.text - text);
}

bool pattern_fits(const WrittenChunk *chunk) {
    bool fits = chunk->step_ticks > 0;
    for (int32_t i = 0; fits && i < chunk->note_count; i++) {
        const Note *note = &chunk->notes[i];
        fits = note->tick % chunk->step_ticks == 0 && note->kept == 0 &&
               note->tick < chunk->ticks && (note->is_row || note->action != ACTION_NONE) &&
               (i == 0 || note[-1].tick < note->tick);
    }
    return fits;
}

int32_t pattern_write(const WrittenChunk *chunk, Buffer *out) {
    const int32_t steps = (int32_t)divide_up(chunk->ticks, chunk->step_ticks);
    int32_t next = 0;
    for (int32_t step = 0; step < steps; step++) {
        const bool has_note =
            next < chunk->note_count && chunk->notes[next].tick == step * chunk->step_ticks;
        const Note note = has_note ? chunk->notes[next++] : (Note){.action = ACTION_NONE};
        buffer_append(out, step > 0 ? " " : "");
        if (note.is_row) {
            buffer_printf(out, "[%s,%s,%s]", CELLS[note.lanes[0]].symbol,
                          CELLS[note.lanes[1]].symbol, CELLS[note.lanes[2]].symbol);
        } else {
            buffer_append(out, ACTIONS[note.action].symbol);
        }
    }
    return steps;
}
