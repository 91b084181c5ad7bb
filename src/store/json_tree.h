/* What json.c builds and json_get.c reads. Private to the two. */
#ifndef STORE_JSON_TREE_H
#define STORE_JSON_TREE_H

#include "base/buffer.h"
#include "store/json.h"

struct JsonValue {
    const JsonDocument *document;
    const JsonValue *parent;
    const JsonValue *twin; /* a member whose key is this one's in another spelling */
    JsonValue *items;
    const char *key;
    const char *literal;
    int32_t count;
    JsonType type;
    FilePlace place;
    FilePlace key_place;
};

struct JsonDocument {
    char *source;
    struct cJSON *parsed; /* owns the keys and the texts */
    Buffer numbers;       /* owns the digits */
    JsonValue *values;    /* the root first */
    bool had_comments;
    FilePlace legacy_place;
};

#endif
