#include "features/host/fingerprint.h"

#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/sha256.h"

static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

enum { LENGTH_BYTES = 4 };

typedef struct {
    const char *stem; /* of the type's name, which its certificates share */
    const char *ending;
    int32_t field_count;
} KeyType;

static const KeyType KEY_TYPES[] = {
    {"ssh-ed25519", "", 1},
    {"ssh-rsa", "", 2},
    {"ssh-dss", "", 4},
    {"ecdsa-sha2-nistp256", "", 2},
    {"ecdsa-sha2-nistp384", "", 2},
    {"ecdsa-sha2-nistp521", "", 2},
    {"sk-ssh-ed25519", "@openssh.com", 2},
    {"sk-ecdsa-sha2-nistp256", "@openssh.com", 3},
};

static Buffer decode(const char *text) {
    Buffer bytes = {0};
    const size_t length = strspn(text, BASE64);
    uint32_t held = 0;
    uint32_t bits = 0;
    for (size_t i = 0; i < length; i++) {
        held = held << 6 | (uint32_t)(strchr(BASE64, text[i]) - BASE64);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            buffer_append_bytes(&bytes, &(uint8_t){(uint8_t)(held >> bits)}, 1);
        }
    }
    return bytes;
}

static void encode(const uint8_t digest[SHA256_BYTES], char *out) {
    for (uint32_t bit = 0; bit < 8 * SHA256_BYTES; bit += 6) {
        const uint32_t at = bit / 8;
        const uint32_t pair =
            (uint32_t)digest[at] << 8 | (at + 1 < SHA256_BYTES ? digest[at + 1] : 0U);
        *out++ = BASE64[pair >> (10 - bit % 8) & 63];
    }
    *out = '\0';
}

/* The third word of the line "publickey TYPE KEY", or "". */
static const char *find_key(const char *line) {
    static const char METHOD[] = "publickey ";
    while (strncmp(line, METHOD, strlen(METHOD)) != 0) {
        line = strchr(line, '\n');
        if (line == NULL) {
            return "";
        }
        line++;
    }
    const char *type = line + strlen(METHOD);
    const char *end = type + strcspn(type, " \n");
    return *end == ' ' ? end + 1 : "";
}

/* A key is a series of fields, each of which has its length in the four bytes before it. Returns
 * where the one at `start` ends, or SIZE_MAX if it does not fit. */
static size_t field_end(const Buffer *bytes, size_t start) {
    if (start > bytes->length || bytes->length - start < LENGTH_BYTES) {
        return SIZE_MAX;
    }
    size_t length = 0;
    for (size_t i = 0; i < LENGTH_BYTES; i++) {
        length = length << 8 | (uint8_t)bytes->data[start++];
    }
    return length <= bytes->length - start ? start + length : SIZE_MAX;
}

/* Whether the first field is these two texts, one after the other. */
static bool has_type(const Buffer *bytes, const char *stem, const char *ending) {
    return bytes->data != NULL &&
           field_end(bytes, 0) == LENGTH_BYTES + strlen(stem) + strlen(ending) &&
           memcmp(bytes->data + LENGTH_BYTES, stem, strlen(stem)) == 0 &&
           memcmp(bytes->data + LENGTH_BYTES + strlen(stem), ending, strlen(ending)) == 0;
}

/* A certificate is its type, a nonce, the fields of the key, and then what was signed. */
static void unwrap_certificate(Buffer *bytes) {
    for (size_t i = 0; i < COUNT_OF(KEY_TYPES); i++) {
        const KeyType *type = &KEY_TYPES[i];
        const size_t start = field_end(bytes, field_end(bytes, 0));
        size_t end = start;
        for (int32_t field = 0; field < type->field_count; field++) {
            end = field_end(bytes, end);
        }
        if (end != SIZE_MAX && has_type(bytes, type->stem, "-cert-v01@openssh.com")) {
            const uint8_t length[LENGTH_BYTES] = {
                0, 0, 0, (uint8_t)(strlen(type->stem) + strlen(type->ending))};
            Buffer plain = {0};
            buffer_append_bytes(&plain, length, sizeof length);
            buffer_printf(&plain, "%s%s", type->stem, type->ending);
            buffer_append_bytes(&plain, bytes->data + start, end - start);
            buffer_free(bytes);
            *bytes = plain;
            return;
        }
    }
}

/* Frees the bytes. */
static bool name_key(Buffer *bytes, char out[FINGERPRINT_BYTES]) {
    out[0] = '\0';
    if (bytes->length > 0) {
        uint8_t digest[SHA256_BYTES];
        sha256((const uint8_t *)bytes->data, bytes->length, digest);
        encode(digest, stpcpy(out, FINGERPRINT_PREFIX));
    }
    buffer_free(bytes);
    return out[0] != '\0';
}

bool fingerprint_find(const char *methods, char out[FINGERPRINT_BYTES]) {
    Buffer bytes = decode(find_key(methods));
    unwrap_certificate(&bytes);
    return name_key(&bytes, out);
}

bool fingerprint_find_whole(const char *methods, char out[FINGERPRINT_BYTES]) {
    Buffer bytes = decode(find_key(methods));
    return name_key(&bytes, out);
}

/* A key that was cut short when it was copied would have a fingerprint that nobody can show. */
bool fingerprint_of_public_key(const char *text, char out[FINGERPRINT_BYTES]) {
    const char *space = strchr(text, ' ');
    Buffer bytes = decode(space != NULL ? space + 1 : "");
    unwrap_certificate(&bytes);
    bool is_whole = false;
    for (size_t i = 0; !is_whole && i < COUNT_OF(KEY_TYPES); i++) {
        size_t end = 0;
        for (int32_t field = 0; field <= KEY_TYPES[i].field_count; field++) {
            end = field_end(&bytes, end);
        }
        is_whole = end == bytes.length && has_type(&bytes, KEY_TYPES[i].stem, KEY_TYPES[i].ending);
    }
    return name_key(&bytes, out) && is_whole;
}

bool fingerprint_is_whole(const char *text) {
    const size_t start = strlen(FINGERPRINT_PREFIX);
    return strlen(text) == FINGERPRINT_BYTES - 1 && strncmp(text, FINGERPRINT_PREFIX, start) == 0 &&
           text[start + strspn(text + start, BASE64)] == '\0';
}
