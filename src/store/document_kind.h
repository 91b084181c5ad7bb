/* Tells the game's files apart, so that one is neither read nor overwritten as another. */
#ifndef STORE_DOCUMENT_KIND_H
#define STORE_DOCUMENT_KIND_H

#include "base/error.h"
#include "store/json.h"
#include "store/paths.h"

typedef enum {
    DOCUMENT_OTHER,
    DOCUMENT_LEVEL,
    DOCUMENT_PACK,
    DOCUMENT_REPLAY,
    DOCUMENT_PROFILE,
    DOCUMENT_REPORT,
    DOCUMENT_DATABASE,
    DOCUMENT_KIND_COUNT
} DocumentKind;

/* "a level", "a replay" and so on. */
extern const char *const DOCUMENT_KIND_NAMES[DOCUMENT_KIND_COUNT];

/* A level that sets nothing but its name counts as DOCUMENT_OTHER. */
DocumentKind document_kind(const JsonValue *root);

/* Fails if saving this kind to `path` would destroy another that cannot be made again. */
bool document_may_replace(const Paths *paths, const char *path, DocumentKind kind, Error *error);

#endif
