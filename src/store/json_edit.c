#include "store/json_edit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "store/json_splice.h"

/* The program's own files are indented by this many spaces. */
enum { OWN_INDENT = 2, LONGEST_INLINE_BYTES = 100 };

static const char UTF8_MARK[] = "\xEF\xBB\xBF";

/* Each is tried only if the one before did not give the wanted content, which can happen when the
 * file says a thing in another form than the program writes. */
typedef enum {
    EDIT_VALUES,  /* changes only what differs */
    EDIT_OBJECTS, /* a changed object gets exactly the program's members */
    EDIT_LISTS,   /* and a changed list of plain items is written afresh */
    EDIT_DEPTH_COUNT
} EditDepth;

typedef struct {
    Buffer *out;
    EditDepth depth;
    TextRange indent; /* one step of the file's indentation */
} Edit;

/* One value in each of the three versions. Any may be NULL. */
typedef struct {
    const JsonValue *file;
    const JsonValue *before;
    const JsonValue *after;
} Versions;

static void append_between(Buffer *out, const char *start, const char *end) {
    buffer_append_bytes(out, start, (size_t)(end - start));
}

static size_t length_of(const JsonValue *value) {
    return (size_t)(json_span(value).end - json_span(value).start);
}

static bool is_same(const JsonValue *a, const JsonValue *b) {
    if (a == NULL || b == NULL) {
        return a == b;
    }
    return length_of(a) == length_of(b) &&
           memcmp(json_span(a).start, json_span(b).start, length_of(a)) == 0;
}

static bool is_one_line(const JsonValue *value) {
    return memchr(json_span(value).start, '\n', length_of(value)) == NULL;
}

static bool is_container(const JsonValue *value) {
    return json_type(value) == JSON_ARRAY || json_type(value) == JSON_OBJECT;
}

static void write_on_one_line(Buffer *out, const JsonValue *value) {
    const JsonSpan span = json_span(value);
    for (const char *at = span.start; at < span.end;) {
        if (*at != '\n') {
            buffer_append_bytes(out, at++, 1);
            continue;
        }
        buffer_append(out, at[-1] == ',' ? " " : "");
        at += strspn(at, "\n ");
    }
}

/* Writes a value of the program's over several lines, indented from the line that it starts on. */
static void write_indented(const Edit *edit, const JsonValue *value) {
    const char *newline = strrchr(buffer_text(edit->out), '\n');
    const char *line = newline != NULL ? newline + 1 : "";
    Buffer margin = {0};
    buffer_append_bytes(&margin, line, strspn(line, " \t"));
    const JsonSpan span = json_span(value);
    int32_t own_margin = 0;
    while (span.end[-2 - own_margin] == ' ') {
        own_margin++;
    }
    for (const char *at = span.start; at < span.end;) {
        buffer_append_bytes(edit->out, at, 1);
        if (*at++ == '\n') {
            const int32_t spaces = (int32_t)strspn(at, " ");
            buffer_append(edit->out, buffer_text(&margin));
            for (int32_t step = 0; step < (spaces - own_margin) / OWN_INDENT; step++) {
                append_between(edit->out, edit->indent.start, edit->indent.end);
            }
            at += spaces;
        }
    }
    buffer_free(&margin);
}

static void write_new(const Edit *edit, const JsonValue *value, bool on_one_line) {
    if (on_one_line || is_one_line(value)) {
        write_on_one_line(edit->out, value);
    } else {
        write_indented(edit, value);
    }
}

static void write_value(const Edit *edit, Versions value);

/* Keys are matched exactly if they can be, since unknown ones may differ only in case. */
static const JsonValue *member_of(const JsonValue *object, const char *key) {
    for (int32_t i = 0; json_type(object) == JSON_OBJECT && i < json_count(object); i++) {
        if (strcmp(json_key(json_at(object, i)), key) == 0) {
            return json_at(object, i);
        }
    }
    return json_get(object, key);
}

static Versions member_versions(Versions object, const char *key) {
    return (Versions){member_of(object.file, key), member_of(object.before, key),
                      member_of(object.after, key)};
}

/* The program leaves out some fields that have their default values; the author's stay. */
static bool is_removed(const Edit *edit, Versions member) {
    if (member.after != NULL || edit->depth >= EDIT_OBJECTS) {
        return member.after == NULL;
    }
    const bool has_own_members = json_type(member.file) == JSON_OBJECT &&
                                 json_count(member.file) > json_count(member.before);
    return member.before != NULL && !has_own_members;
}

/* For each new member, the member of the file that it goes before; -1 for those that are not new. A
 * new member follows the one that it follows in the program's order. */
static int32_t *place_new_members(const Edit *edit, Versions object, int32_t *new_count) {
    const int32_t last_place =
        json_count(object.file) - (splice_ends_on_own_line(object.file) ? 1 : 0);
    int32_t *places = memory_new((size_t)json_count(object.after), sizeof *places);
    int32_t place = 0;
    for (int32_t i = 0; i < json_count(object.after); i++) {
        const Versions member = member_versions(object, json_key(json_at(object.after, i)));
        const bool is_new = member.file == NULL &&
                            (edit->depth >= EDIT_OBJECTS || !is_same(member.before, member.after));
        places[i] = is_new ? min_i32(place, last_place) : -1;
        *new_count += is_new;
        for (int32_t j = 0; member.file != NULL && j < json_count(object.file); j++) {
            place = json_at(object.file, j) == member.file ? j + 1 : place;
        }
    }
    return places;
}

static void write_new_member(const Edit *edit, Splice *splice, const JsonValue *member) {
    splice_before_item(splice, SPLICE_NEW);
    append_between(edit->out, json_span(member).key, json_span(member).start);
    write_new(edit, member,
              is_one_line(splice->container) || length_of(member) <= LONGEST_INLINE_BYTES);
    splice_after_item(splice, SPLICE_NEW);
}

static void write_object(const Edit *edit, Versions object) {
    const int32_t count = json_count(object.file);
    int32_t total = 0;
    int32_t *places = place_new_members(edit, object, &total);
    for (int32_t i = 0; i < count; i++) {
        total += !is_removed(edit, member_versions(object, json_key(json_at(object.file, i))));
    }
    Splice splice = splice_begin(object.file, total, edit->out);
    for (int32_t i = 0; i <= count; i++) {
        for (int32_t j = 0; j < json_count(object.after); j++) {
            if (places[j] == i) {
                write_new_member(edit, &splice, json_at(object.after, j));
            }
        }
        if (i == count) {
            break;
        }
        const Versions member = member_versions(object, json_key(json_at(object.file, i)));
        if (is_removed(edit, member)) {
            splice_keep_comments(&splice, i);
            continue;
        }
        splice_before_item(&splice, i);
        append_between(edit->out, json_span(member.file).key, json_span(member.file).start);
        write_value(edit, member);
        splice_after_item(&splice, i);
    }
    splice_end(&splice);
    free(places);
}

/* Which old item each new item of a list is, so that a moved or changed item keeps its comments. */
typedef struct {
    Versions list;
    int32_t *sources; /* for each new item; SPLICE_NEW until it has one */
    bool *is_taken;   /* for each old item */
} Pairing;

static void pair(Pairing *pairing, int32_t item, int32_t source) {
    pairing->sources[item] = source;
    pairing->is_taken[source] = true;
}

/* The length of the members that two objects have in common, if it is most of the new one. */
static size_t likeness(const JsonValue *old, const JsonValue *item) {
    size_t shared = 0;
    size_t whole = 0;
    for (int32_t i = 0; json_type(item) == JSON_OBJECT && i < json_count(item); i++) {
        const JsonValue *member = json_at(item, i);
        shared += is_same(member, json_get(old, json_key(member))) ? length_of(member) : 0;
        whole += length_of(member);
    }
    return 2 * shared > whole ? shared : 0;
}

static void pair_ends(Pairing *pairing) {
    const JsonValue *before = pairing->list.before;
    const JsonValue *after = pairing->list.after;
    const int32_t most = min_i32(json_count(before), json_count(after));
    int32_t front = 0;
    for (; front < most && is_same(json_at(before, front), json_at(after, front)); front++) {
        pair(pairing, front, front);
    }
    for (int32_t back = 1; back <= most - front; back++) {
        const int32_t item = json_count(after) - back;
        const int32_t source = json_count(before) - back;
        if (!is_same(json_at(before, source), json_at(after, item))) {
            break;
        }
        pair(pairing, item, source);
    }
}

/* Plain items are only ever paired by place, because many of them are equal by chance. */
static void pair_moved(Pairing *pairing, bool must_be_same) {
    const Versions list = pairing->list;
    for (int32_t i = 0; i < json_count(list.after); i++) {
        const JsonValue *item = json_at(list.after, i);
        int32_t best = SPLICE_NEW;
        size_t best_score = 0;
        const bool is_wanted = pairing->sources[i] == SPLICE_NEW && is_container(item);
        for (int32_t j = 0; is_wanted && j < json_count(list.before); j++) {
            const JsonValue *old = json_at(list.before, j);
            if (pairing->is_taken[j]) {
                continue;
            }
            const size_t score = must_be_same ? (size_t)is_same(old, item) : likeness(old, item);
            if (score > best_score || (score > 0 && score == best_score && j == i)) {
                best = j;
                best_score = score;
            }
        }
        if (best != SPLICE_NEW) {
            pair(pairing, i, best);
        }
    }
}

static void pair_by_place(Pairing *pairing) {
    int32_t next = 0;
    for (int32_t i = 0; i < json_count(pairing->list.after); i++) {
        if (pairing->sources[i] != SPLICE_NEW) {
            next = pairing->sources[i] + 1;
        } else if (next < json_count(pairing->list.before) && !pairing->is_taken[next]) {
            pair(pairing, i, next++);
        }
    }
}

static void write_list(const Edit *edit, Versions list) {
    const int32_t count = json_count(list.after);
    Pairing pairing = {list, memory_new((size_t)count, sizeof(int32_t)),
                       memory_new((size_t)json_count(list.before), sizeof(bool))};
    for (int32_t i = 0; i < count; i++) {
        pairing.sources[i] = SPLICE_NEW;
    }
    pair_ends(&pairing);
    pair_moved(&pairing, true);
    pair_moved(&pairing, false);
    pair_by_place(&pairing);
    Splice splice = splice_begin(list.file, count, edit->out);
    for (int32_t i = 0; i < count; i++) {
        const int32_t source = pairing.sources[i];
        splice_before_item(&splice, source);
        if (source == SPLICE_NEW) {
            const JsonValue *neighbour = json_at(list.file, max_i32(0, splice.previous));
            write_new(edit, json_at(list.after, i), is_one_line(neighbour));
        } else {
            write_value(edit, (Versions){json_at(list.file, source), json_at(list.before, source),
                                         json_at(list.after, i)});
        }
        splice_after_item(&splice, source);
    }
    splice_end(&splice);
    free(pairing.sources);
    free(pairing.is_taken);
}

/* Whether no item of the list holds a list or an object. */
static bool is_flat(const JsonValue *list) {
    for (int32_t i = 0; i < json_count(list); i++) {
        const JsonValue *item = json_at(list, i);
        for (int32_t j = 0; j < json_count(item); j++) {
            if (is_container(json_at(item, j))) {
                return false;
            }
        }
    }
    return true;
}

static void write_value(const Edit *edit, Versions value) {
    const JsonType type = json_type(value.file);
    const bool has_items = json_count(value.file) > 0;
    if (is_same(value.before, value.after)) {
        append_between(edit->out, json_span(value.file).start, json_span(value.file).end);
    } else if (type == JSON_OBJECT &&
               (value.after == NULL || json_type(value.after) == JSON_OBJECT)) {
        write_object(edit, value);
    } else if (type == JSON_ARRAY && json_type(value.after) == JSON_ARRAY && has_items &&
               json_count(value.before) == json_count(value.file) &&
               (edit->depth < EDIT_LISTS || !is_flat(value.after))) {
        write_list(edit, value);
    } else {
        write_new(edit, value.after,
                  is_one_line(value.file) && (has_items || !is_container(value.file)));
    }
}

/* The indentation of the root's first member, or the program's own if it has none. */
static TextRange find_indent(const JsonValue *root) {
    static const char OWN[] = "  ";
    const char *end = json_count(root) > 0 ? json_span(json_at(root, 0)).key : NULL;
    const char *start = end;
    while (start != NULL && (start[-1] == ' ' || start[-1] == '\t')) {
        start--;
    }
    return start != NULL && start[-1] == '\n' ? (TextRange){start, end}
                                              : (TextRange){OWN, OWN + OWN_INDENT};
}

static JsonDocument *parse(const Buffer *text) {
    return json_parse(buffer_text(text), text->length, "", NULL);
}

static bool means(const Buffer *text, const Buffer *wanted, JsonRewrite rewrite) {
    JsonDocument *document = parse(text);
    Buffer meant = {0};
    const bool is_right = document != NULL && rewrite(json_root(document), &meant) &&
                          strcmp(buffer_text(&meant), buffer_text(wanted)) == 0;
    buffer_free(&meant);
    json_free(document);
    return is_right;
}

static void append_with_line_ends(Buffer *out, const Buffer *text, const Buffer *old) {
    const char *bytes = buffer_text(old);
    const char *first_return = memchr(bytes, '\r', old->length);
    const char *line_end = "\n";
    if (first_return != NULL) {
        line_end = memchr(bytes, '\n', old->length) != NULL ? "\r\n" : "\r";
    }
    if (strncmp(bytes, UTF8_MARK, strlen(UTF8_MARK)) == 0) {
        buffer_append(out, UTF8_MARK);
    }
    for (const char *at = buffer_text(text); *at != '\0';) {
        const size_t length = strcspn(at, "\n");
        buffer_append_bytes(out, at, length);
        at += length;
        if (*at == '\n') {
            buffer_append(out, line_end);
            at++;
        }
    }
}

bool json_edit(const Buffer *old, const Buffer *wanted, JsonRewrite rewrite, Buffer *out) {
    JsonDocument *file = parse(old);
    Buffer text = {0};
    JsonDocument *before = file != NULL && rewrite(json_root(file), &text) ? parse(&text) : NULL;
    JsonDocument *after = before != NULL ? parse(wanted) : NULL;
    bool is_done = false;
    for (EditDepth depth = 0; after != NULL && !is_done && depth < EDIT_DEPTH_COUNT; depth++) {
        const JsonValue *root = json_root(file);
        buffer_clear(&text);
        append_between(&text, json_document_text(file), json_span(root).start);
        write_value(&(Edit){&text, depth, find_indent(root)},
                    (Versions){root, json_root(before), json_root(after)});
        buffer_append(&text, json_span(root).end);
        is_done = means(&text, wanted, rewrite);
    }
    if (is_done) {
        append_with_line_ends(out, &text, old);
    }
    buffer_free(&text);
    json_free(file);
    json_free(before);
    json_free(after);
    return is_done;
}

static bool back_up_comments(const char *path, const Buffer *old, Error *error) {
    JsonDocument *document = parse(old);
    Buffer copy = {0};
    buffer_printf(&copy, "%s.bak", path);
    const bool is_safe = document == NULL || !json_had_comments(document) ||
                         file_save(buffer_text(&copy), old->data, old->length, error);
    buffer_free(&copy);
    json_free(document);
    return is_safe;
}

bool json_edit_save(const char *path, const char *like, const Buffer *wanted, JsonRewrite rewrite,
                    Error *error) {
    Buffer old = {0};
    Buffer edited = {0};
    const bool has_model =
        like != NULL && file_is_ordinary(like) && file_read(like, JSON_MAX_BYTES, &old, NULL);
    bool is_saved = false;
    if (has_model && json_edit(&old, wanted, rewrite, &edited) && edited.length <= JSON_MAX_BYTES) {
        is_saved = file_save(path, edited.data, edited.length, error);
    } else if (!has_model || strcmp(path, like) != 0 || back_up_comments(path, &old, error)) {
        is_saved = file_save(path, wanted->data, wanted->length, error);
    }
    buffer_free(&old);
    buffer_free(&edited);
    return is_saved;
}
