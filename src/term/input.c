#include "term/input.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { ESC = 0x1B };

enum {
    ALT_GAP_MS = 40,      /* a key this soon after ESC is that key with Alt */
    PROSE_GAP_MS = 80,    /* a silence that ends a paste without brackets */
    QUICK_GAP_MS = 120,   /* the longest wait for Esc that a player does not notice */
    LONGEST_GAP_MS = 380, /* the longest that a slow link is expected to hold back part of a key */
    REPORTED_GAP_MS = 1000, /* the wait for Esc where the real key has a sequence of its own */
    GIVE_UP_MS = 2000,      /* unfinished input is dropped or doubted after this silence */
};

void input_reset(Input *input) {
    Decoder *decoder = &input->decoder;
    decoder->releases = (Releases){.is_believed = decoder->releases.is_believed};
    decoder->item_count = input->items_taken = 0;
    decoder->wrapped.state = input->framer.state = input->interrupted.state = FRAMER_GROUND;
    input->wait.doubt = DOUBT_NONE;
    input->unread_at = input->unread.length;
}

void input_free(Input *input) {
    plain_keys_free(input->decoder.plain);
    buffer_free(&input->unread);
    *input = (Input){0};
}

void input_receive(Input *input, const char *bytes, size_t length, int64_t now_ms) {
    if (input->unread_at == input->unread.length) {
        buffer_clear(&input->unread);
        input->unread_at = 0;
    }
    buffer_append_bytes(&input->unread, bytes, length);
    input->read_ms = input->decoder.now_ms = now_ms;
}

static bool is_unreported_escape(const Framer *framer, Wait wait) {
    return framer->state == FRAMER_ESCAPE && !wait.was_given_as_escape;
}

/* What was interrupted is over. A lone ESC was the Esc key, and anything longer is dropped. */
static void end_interrupted(Input *input) {
    if (is_unreported_escape(&input->interrupted, input->interrupted_wait)) {
        decoder_take_escape(&input->decoder);
    }
    input->interrupted.state = FRAMER_GROUND;
}

static void interrupt(Input *input) {
    end_interrupted(input);
    input->interrupted = input->framer;
    input->interrupted_wait = input->wait;
    input->interrupted_after_ms = input->read_ms - input->wait.heard_ms;
    input->framer.state = FRAMER_GROUND;
}

#define SS3_FINALS "ABCDFHPQRS"

static bool is_long_after_escape(const Input *input) {
    return input->framer.state == FRAMER_ESCAPE && input->wait.was_given_as_escape &&
           input->read_ms - input->wait.heard_ms > LONGEST_GAP_MS;
}

/* Whether the bytes after a lone ESC belong to it. Long after the Esc key, '[' and 'O' are likely
 * to be typed, so they count only if the rest of a sequence follows them. */
static bool continues_escape(const Input *input, const uint8_t *bytes, size_t length) {
    const int64_t gap_ms = input->read_ms - input->wait.heard_ms;
    const bool is_reported = input->wait.was_given_as_escape;
    if (is_long_after_escape(input)) {
        return bytes[0] == '[' ||
               (bytes[0] == 'O' && (length == 1 || text_is_one_of((char)bytes[1], SS3_FINALS)));
    }
    if (text_is_one_of((char)bytes[0], "[O]P")) {
        return true;
    }
    const int64_t alt_gap_ms = bytes[0] == '\t' ? QUICK_GAP_MS : ALT_GAP_MS;
    return !is_reported && (gap_ms <= alt_gap_ms || input->policy == ESCAPE_CAREFUL);
}

static bool is_answer(const Decoder *decoder, int32_t first) {
    return decoder->item_count == first + 1 && decoder->items[first].kind != INPUT_EVENT;
}

/* ESC and then a whole sequence is how rxvt and PuTTY send that key with Alt. */
static bool join_with_escape(Input *input, int32_t first) {
    Decoder *decoder = &input->decoder;
    KeyEvent *key = &decoder->items[first].event.key;
    if (decoder->item_count != first + 1 || key->phase != PHASE_TYPED || key->key.code < KEY_UP) {
        return false;
    }
    const bool is_careful = input->policy == ESCAPE_CAREFUL;
    if (input->interrupted_after_ms <= (is_careful ? QUICK_GAP_MS : ALT_GAP_MS)) {
        key->key.modifiers |= MOD_ALT;
        return true;
    }
    if (is_careful) {
        decoder->item_count = first;
    }
    return is_careful;
}

/* Settles what was interrupted, now that the items from `first` on show what interrupted it. */
static void settle_interrupted(Input *input, int32_t first) {
    Decoder *decoder = &input->decoder;
    if (is_answer(decoder, first)) {
        input->framer = input->interrupted;
        input->wait = input->interrupted_wait;
    } else if (is_unreported_escape(&input->interrupted, input->interrupted_wait) &&
               !join_with_escape(input, first)) {
        decoder_insert(decoder, first,
                       (Event){.kind = EVENT_KEY, .key = key_typed((Key){KEY_ESCAPE, 0})});
    }
    input->interrupted.state = FRAMER_GROUND;
}

static void take_token(Input *input, Token token) {
    Decoder *decoder = &input->decoder;
    const int32_t first = decoder->item_count;
    const bool was_given_as_escape = input->wait.was_given_as_escape;
    decoder_take(decoder, token);
    if (input->interrupted.state != FRAMER_GROUND) {
        settle_interrupted(input, first);
    }
    if (was_given_as_escape) {
        decoder_insert(decoder, first, (Event){.kind = EVENT_NOT_ESCAPE});
    }
}

/* Whether terminals send this byte at this place in a sequence. */
static bool may_be_tail(const Framer *framer, uint8_t byte) {
    if (framer->state == FRAMER_SS3) {
        return text_is_one_of((char)byte, SS3_FINALS);
    }
    return text_is_one_of((char)byte, "0123456789;:<?ABCDEFHIMOPQRSZabcd") ||
           (framer->length > 2 && text_is_one_of((char)byte, "~$^_mnu"));
}

static void end_doubted(Input *input) {
    const bool was_typed = input->wait.doubt == DOUBT_TYPED;
    const uint8_t key = input->framer.bytes[1];
    input->wait = (Wait){0};
    framer_expire(&input->framer);
    if (was_typed) {
        take_token(input, framer_push(&input->framer, key));
    }
}

static void take_byte(Input *input) {
    Framer *framer = &input->framer;
    const uint8_t *bytes = (const uint8_t *)input->unread.data + input->unread_at;
    const size_t length = input->unread.length - input->unread_at;
    if (input->wait.doubt != DOUBT_NONE && !may_be_tail(framer, *bytes)) {
        end_doubted(input);
        return;
    }
    if (framer_is_interrupted_by(framer, *bytes)) {
        interrupt(input);
    } else if (framer->state == FRAMER_ESCAPE && !continues_escape(input, bytes, length)) {
        interrupt(input);
        end_interrupted(input);
        return; /* the Esc may open a screen with another policy */
    }
    if (framer->state == FRAMER_GROUND) {
        input->wait.was_given_as_escape = false;
    }
    input->wait.doubt = length == 1 && is_long_after_escape(input) ? DOUBT_TYPED : DOUBT_NONE;
    framer_look_ahead(framer, bytes, length);
    input->wait.heard_ms = input->read_ms;
    if (framer_is_cut_by(framer, *bytes)) {
        take_token(input, framer_expire(framer));
        return;
    }
    input->unread_at++;
    const Token token = framer_push(framer, *bytes);
    if (framer->state == FRAMER_GROUND) {
        take_token(input, token);
    }
}

bool input_next(Input *input, InputItem *item) {
    Decoder *decoder = &input->decoder;
    if (input->items_taken == decoder->item_count) {
        input->items_taken = decoder->item_count = 0;
    }
    while (decoder->item_count == 0 && input->unread_at < input->unread.length) {
        take_byte(input);
    }
    if (decoder->item_count == 0) {
        return false;
    }
    *item = decoder->items[input->items_taken++];
    return true;
}

static int64_t unfinished_deadline_ms(const Input *input) {
    const int64_t heard_ms = input->wait.heard_ms;
    if (input->framer.state == FRAMER_GROUND || input->wait.doubt == DOUBT_STALE) {
        return INT64_MAX;
    }
    if (input->wait.doubt == DOUBT_TYPED) {
        return heard_ms + LONGEST_GAP_MS;
    }
    if (!is_unreported_escape(&input->framer, input->wait)) {
        /* An ESC that has been reported needs no waking up for: the next byte settles it. */
        return input->framer.state == FRAMER_ESCAPE       ? INT64_MAX
               : input->framer.state == FRAMER_BARE_PASTE ? heard_ms + PROSE_GAP_MS
                                                          : heard_ms + GIVE_UP_MS;
    }
    if (input->decoder.releases.is_proven) {
        return heard_ms + REPORTED_GAP_MS;
    }
    return heard_ms + (input->policy == ESCAPE_QUICK ? QUICK_GAP_MS : LONGEST_GAP_MS);
}

int64_t input_deadline_ms(const Input *input) {
    return min_i64(unfinished_deadline_ms(input), releases_deadline_ms(&input->decoder.releases));
}

void input_expire(Input *input, int64_t now_ms) {
    Decoder *decoder = &input->decoder;
    decoder->now_ms = now_ms;
    if (now_ms >= releases_deadline_ms(&decoder->releases)) {
        decoder_doubt_releases(decoder);
    }
    if (now_ms < unfinished_deadline_ms(input)) {
        return;
    }
    end_interrupted(input);
    if (input->framer.state == FRAMER_ESCAPE) {
        decoder_take_escape(decoder);
        input->wait.was_given_as_escape = true;
    } else if (input->wait.doubt == DOUBT_TYPED) {
        end_doubted(input);
    } else if (input->framer.state == FRAMER_CSI || input->framer.state == FRAMER_SS3) {
        input->wait.doubt = DOUBT_STALE;
    } else {
        take_token(input, framer_expire(&input->framer));
    }
}
