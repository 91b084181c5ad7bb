#include "features/editor/model/document.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

/* The version before a change, or after one that was undone. Exchanging it with the document
 * undoes or redoes the change. */
struct Revision {
    Change change;
    /* Its chunks stand in for `replaced` of the document's, from `first` on. */
    Template other;
    int32_t first;
    int32_t replaced;
    bool shares_kept_texts;
    size_t bytes; /* on whichever side is the larger */
};

Document document_new(Template template) {
    return (Document){.template = template};
}

static void drop_from(Document *document, size_t count) {
    while (document->revision_count > count) {
        Revision *last = &document->revisions[--document->revision_count];
        document->bytes -= last->bytes;
        template_free(&last->other);
    }
}

void document_free(Document *document) {
    drop_from(document, 0);
    free(document->revisions);
    template_free(&document->template);
    *document = (Document){0};
}

static void copy_chunks(WrittenChunk *to, int32_t at, const Template *from, int32_t first,
                        int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        to[at + i] = from->chunks[first + i];
    }
}

static void cut_down(Template *template, int32_t first, int32_t count) {
    WrittenChunk *part = count > 0 ? memory_new((size_t)count, sizeof *part) : NULL;
    copy_chunks(part, 0, template, first, count);
    free(template->chunks);
    template->chunks = part;
    template->chunk_count = count;
}

static void exchange(Template *template, Revision *revision) {
    Template next = revision->other;
    const int32_t inserted = next.chunk_count;
    const int32_t tail_from = revision->first + revision->replaced;
    const int32_t tail = template->chunk_count - tail_from;
    next.chunk_count = revision->first + inserted + tail;
    next.chunks = memory_new((size_t)next.chunk_count, sizeof *next.chunks);
    copy_chunks(next.chunks, 0, template, 0, revision->first);
    copy_chunks(next.chunks, revision->first, &revision->other, 0, inserted);
    copy_chunks(next.chunks, revision->first + inserted, template, tail_from, tail);
    free(revision->other.chunks);

    cut_down(template, revision->first, revision->replaced);
    if (revision->shares_kept_texts) {
        next.kept_texts = template->kept_texts;
        next.kept_count = template->kept_count;
        template->kept_texts = NULL;
        template->kept_count = 0;
    }
    revision->other = *template;
    revision->replaced = inserted;
    *template = next;
}

/* Unknown fields are compared by their ids too, since undo puts a chunk back among other texts. */
static bool same_chunk(const Template *a, int32_t in_a, const Template *b, int32_t in_b) {
    const WrittenChunk *first = &a->chunks[in_a];
    const WrittenChunk *second = &b->chunks[in_b];
    bool same = template_chunk_equal(a, first, b, second) && first->kept == second->kept &&
                first->look.kept == second->look.kept;
    for (int32_t i = 0; same && i < first->note_count; i++) {
        same = first->notes[i].kept == second->notes[i].kept;
    }
    for (int32_t i = 0; same && i < first->coin_count; i++) {
        same = first->coins[i].kept == second->coins[i].kept;
    }
    return same;
}

static bool same_kept_texts(const Template *a, const Template *b) {
    bool same = a->kept_count == b->kept_count;
    for (int32_t i = 0; same && i < a->kept_count; i++) {
        same = strcmp(a->kept_texts[i], b->kept_texts[i]) == 0;
    }
    return same;
}

/* Takes over `next`. */
static Revision revision_to(const Template *now, Template next) {
    const int32_t common = min_i32(now->chunk_count, next.chunk_count);
    int32_t head = 0;
    while (head < common && same_chunk(now, head, &next, head)) {
        head++;
    }
    int32_t tail = 0;
    while (head + tail < common &&
           same_chunk(now, now->chunk_count - 1 - tail, &next, next.chunk_count - 1 - tail)) {
        tail++;
    }
    cut_down(&next, head, next.chunk_count - head - tail);
    const bool shares = same_kept_texts(now, &next);
    if (shares) {
        Template texts = {.kept_texts = next.kept_texts, .kept_count = next.kept_count};
        template_free(&texts);
        next.kept_texts = NULL;
        next.kept_count = 0;
    }
    return (Revision){.other = next,
                      .first = head,
                      .replaced = now->chunk_count - head - tail,
                      .shares_kept_texts = shares};
}

static void forget_oldest(Document *document) {
    size_t count = 0;
    while (document->most_bytes > 0 && document->bytes > document->most_bytes &&
           count + 1 < document->applied) {
        document->bytes -= document->revisions[count].bytes;
        template_free(&document->revisions[count++].other);
    }
    document->revision_count -= count;
    document->applied -= count;
    if (count > 0) {
        memmove(document->revisions, document->revisions + count,
                document->revision_count * sizeof(Revision));
    }
}

bool document_change(Document *document, Template next, const Change *change) {
    if (template_equal(&document->template, &next)) {
        template_free(&next);
        return false;
    }
    drop_from(document, document->applied);
    document->revisions = memory_reserve(document->revisions, &document->revision_capacity,
                                         document->revision_count + 1, sizeof(Revision));
    Revision *revision = &document->revisions[document->revision_count++];
    *revision = revision_to(&document->template, next);
    revision->change = *change;
    revision->bytes =
        sizeof *revision +
        (size_t)max_i32(revision->replaced, revision->other.chunk_count) * sizeof(WrittenChunk);
    document->bytes += revision->bytes;
    document_redo(document);
    forget_oldest(document);
    return true;
}

const Change *document_undo(Document *document) {
    if (document->applied == 0) {
        return NULL;
    }
    Revision *revision = &document->revisions[--document->applied];
    exchange(&document->template, revision);
    return &revision->change;
}

const Change *document_redo(Document *document) {
    if (document->applied == document->revision_count) {
        return NULL;
    }
    Revision *revision = &document->revisions[document->applied++];
    exchange(&document->template, revision);
    return &revision->change;
}
