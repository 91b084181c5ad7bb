#include "features/host/fingerprint.h"

#include <string.h>

#include "base/buffer.h"
#include "base/sha256.h"

static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static void decode(const char *text, Buffer *bytes) {
    const size_t length = strspn(text, BASE64);
    uint32_t held = 0;
    uint32_t bits = 0;
    for (size_t i = 0; i < length; i++) {
        held = held << 6 | (uint32_t)(strchr(BASE64, text[i]) - BASE64);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            buffer_append_bytes(bytes, &(uint8_t){(uint8_t)(held >> bits)}, 1);
        }
    }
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

/* The third word of the line "publickey TYPE KEY", or NULL. */
static const char *find_key(const char *line) {
    static const char METHOD[] = "publickey ";
    while (strncmp(line, METHOD, strlen(METHOD)) != 0) {
        line = strchr(line, '\n');
        if (line == NULL) {
            return NULL;
        }
        line++;
    }
    const char *type = line + strlen(METHOD);
    const char *end = type + strcspn(type, " \n");
    return *end == ' ' ? end + 1 : NULL;
}

bool fingerprint_find(const char *methods, char out[FINGERPRINT_BYTES]) {
    const char *key = find_key(methods);
    Buffer bytes = {0};
    decode(key != NULL ? key : "", &bytes);
    out[0] = '\0';
    if (bytes.length > 0) {
        uint8_t digest[SHA256_BYTES];
        sha256((const uint8_t *)bytes.data, bytes.length, digest);
        encode(digest, stpcpy(out, "SHA256:"));
    }
    buffer_free(&bytes);
    return out[0] != '\0';
}
