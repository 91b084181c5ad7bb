#include "ui/editor/shelf.h"

bool shelf_load(Shelf shelf, const LibraryEntry *entry, ShelvedLevel *loaded, Error *error) {
    *loaded = (ShelvedLevel){.entry = *entry,
                             .stamp = shelf.ops->stamp(shelf.self, entry),
                             .template = template_default()};
    return shelf.ops->load(shelf.self, &loaded->entry, &loaded->template, &loaded->warnings, error);
}
