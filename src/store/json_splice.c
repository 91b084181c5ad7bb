#include "store/json_splice.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

static void append(Buffer *out, TextRange range) {
    buffer_append_bytes(out, range.start, (size_t)(range.end - range.start));
}

/* The first `mark` outside comments in the text between two values, or the end of the range. */
static const char *find_mark(TextRange range, char mark) {
    const char *at = range.start;
    while (at < range.end && *at != mark) {
        if (at[0] == '/' && at[1] == '*') {
            at = strstr(at + 2, "*/") + 2;
        } else if (at[0] == '/' || at[0] == '#') {
            at += strcspn(at, "\n");
        } else {
            at++;
        }
    }
    return at < range.end ? at : range.end;
}

static bool has_newline(TextRange range) {
    return find_mark(range, '\n') < range.end;
}

static bool has_comment(TextRange range) {
    const size_t length = (size_t)(range.end - range.start);
    return memchr(range.start, '/', length) != NULL || memchr(range.start, '#', length) != NULL;
}

static TextRange without_final_space(TextRange range) {
    while (range.end > range.start && strchr(" \t\n", range.end[-1]) != NULL) {
        range.end--;
    }
    return range;
}

/* Takes the rest of the line off the front of `gap`, if the gap goes on to another line. */
static TextRange take_trail(TextRange *gap) {
    const TextRange trail = {gap->start, has_newline(*gap) ? find_mark(*gap, '\n') : gap->start};
    gap->start = trail.end;
    return trail;
}

/* The text after the item of that index, or for -1 after the opening bracket. */
static TextRange gap_after(const JsonValue *container, int32_t index) {
    const JsonSpan whole = json_span(container);
    const JsonValue *next = json_at(container, index + 1);
    return (TextRange){index < 0 ? whole.start + 1 : json_span(json_at(container, index)).end,
                       next != NULL ? json_span(next).key : whole.end - 1};
}

bool splice_ends_on_own_line(const JsonValue *container) {
    const int32_t last = json_count(container) - 1;
    const TextRange after = gap_after(container, last);
    return last >= 0 && has_newline(gap_after(container, last - 1)) &&
           find_mark(after, ',') == after.end;
}

Splice splice_begin(const JsonValue *container, int32_t total, Buffer *out) {
    const int32_t count = json_count(container);
    Splice splice = {.container = container,
                     .out = out,
                     .items = memory_new((size_t)count, sizeof(SpliceItem)),
                     .total = total,
                     .previous = -1};
    TextRange gap = gap_after(container, -1);
    const TextRange opening = take_trail(&gap);
    for (int32_t i = 0; i < count; i++) {
        SpliceItem *item = &splice.items[i];
        item->lead = gap;
        gap = gap_after(container, i);
        const char *comma = find_mark(gap, ',');
        splice.has_final_comma = comma < gap.end;
        item->before_comma = (TextRange){gap.start, comma < gap.end ? comma : gap.start};
        gap.start = comma < gap.end ? comma + 1 : gap.start;
        item->trail = take_trail(&gap);
    }
    splice.closing = gap;
    buffer_append_bytes(out, json_span(container).start, 1);
    append(out, opening);
    splice.needs_newline = has_comment(opening);
    return splice;
}

/* The white space that ends a lead: a line break and its indentation, or at most one space. */
static TextRange spacing_of(TextRange lead) {
    const char *start = lead.end;
    while (start > lead.start && start[-1] != '\n') {
        start--;
    }
    if (start > lead.start) {
        return (TextRange){start - 1, start + strspn(start, " \t")};
    }
    return (TextRange){lead.end > lead.start && lead.end[-1] == ' ' ? lead.end - 1 : lead.end,
                       lead.end};
}

static void write_lead(Splice *splice, TextRange lead) {
    if (splice->needs_newline && (lead.start == lead.end || *lead.start != '\n')) {
        buffer_append(splice->out, "\n");
    }
    splice->needs_newline = false;
    append(splice->out, lead);
}

/* The spacing for an item that does not follow the item that it followed in the file. */
static TextRange spacing_here(const Splice *splice) {
    static const char SPACE[] = " ";
    const int32_t count = json_count(splice->container);
    if (count == 0 || (count == 1 && splice->written > 0 && !has_newline(splice->items[0].lead))) {
        return (TextRange){SPACE, SPACE + 1};
    }
    const int32_t model = splice->written == 0 ? 0 : max_i32(1, splice->previous + 1);
    return spacing_of(splice->items[min_i32(model, count - 1)].lead);
}

void splice_before_item(Splice *splice, int32_t index) {
    if (index == SPLICE_NEW) {
        write_lead(splice, spacing_here(splice));
        return;
    }
    const TextRange own = splice->items[index].lead;
    const bool is_first = splice->written == 0;
    const bool is_in_place = index == splice->previous + 1 && (index == 0) == is_first;
    const bool starts_line = index > 0 && !is_first && has_newline(own);
    write_lead(splice, is_in_place || starts_line || has_comment(own) ? own : spacing_here(splice));
}

void splice_after_item(Splice *splice, int32_t index) {
    splice->written++;
    if (index != SPLICE_NEW) {
        append(splice->out, splice->items[index].before_comma);
    }
    if (splice->written < splice->total || splice->has_final_comma) {
        buffer_append(splice->out, ",");
    }
    if (index != SPLICE_NEW) {
        append(splice->out, splice->items[index].trail);
        splice->needs_newline = has_comment(splice->items[index].trail);
        splice->previous = index;
    }
}

void splice_keep_comments(Splice *splice, int32_t index) {
    const SpliceItem *item = &splice->items[index];
    if (has_comment(item->lead)) {
        write_lead(splice, without_final_space(item->lead));
        splice->needs_newline = true;
    }
    if (has_comment(item->trail)) {
        write_lead(splice, spacing_of(item->lead));
        append(splice->out,
               (TextRange){item->trail.start + strspn(item->trail.start, " \t"), item->trail.end});
        splice->needs_newline = true;
    }
}

void splice_end(Splice *splice) {
    write_lead(splice, splice->closing);
    buffer_append_bytes(splice->out, json_span(splice->container).end - 1, 1);
    free(splice->items);
    splice->items = NULL;
}
