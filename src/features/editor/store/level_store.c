#include "features/editor/store/level_store.h"

bool level_store_load(LevelStore store, const LibraryEntry *entry, ShelvedLevel *loaded,
                      Error *error) {
    *loaded = (ShelvedLevel){.entry = *entry,
                             .stamp = store.ops->stamp(store.self, entry),
                             .template = template_default()};
    return store.ops->load(store.self, &loaded->entry, &loaded->template, &loaded->warnings, error);
}
