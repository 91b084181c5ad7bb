/* Checks the manual as a reader meets it: links lead somewhere, and the guides stay short. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "store/file.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { MOST_GUIDE_WORDS = 1500 };

/* Whether a heading of the page has this anchor: its words in lower case, joined by dashes. */
static bool has_anchor(const char *page, const char *anchor) {
    Buffer made = {0};
    bool found = false;
    for (const char *at = strstr(page, "\n#"); at != NULL && !found; at = strstr(at, "\n#")) {
        buffer_clear(&made);
        for (at += 1 + strspn(at + 1, "# "); *at != '\n' && *at != '\0'; at++) {
            if (isalnum((unsigned char)*at) || *at == '-' || *at == ' ') {
                buffer_repeat(&made, (char)(*at == ' ' ? '-' : tolower((unsigned char)*at)), 1);
            }
        }
        found = strcmp(buffer_text(&made), anchor) == 0;
    }
    buffer_free(&made);
    return found;
}

static void check_link(const ScratchPath *folder, const char *name, char *target) {
    char *anchor = strchr(target, '#');
    if (anchor != NULL) {
        *anchor++ = '\0';
    }
    const ScratchPath path = scratch_join(folder, target[0] == '\0' ? name : target);
    if (!scratch_exists(path.text)) {
        fail_msg("%s links to %s, which is not there", name, target);
    }
    if (anchor != NULL) {
        char *page = scratch_read(path.text);
        if (!has_anchor(page, anchor)) {
            fail_msg("%s links to %s#%s, which is no heading", name, target, anchor);
        }
        free(page);
    }
}

/* Returns how many links it checked. What is inside a block of code is no link. */
static int32_t check_links(const ScratchPath *folder, const char *name) {
    char *page = scratch_read(scratch_join(folder, name).text);
    int32_t count = 0;
    bool is_code = false;
    for (char *at = page; *at != '\0'; at++) {
        is_code ^= strncmp(at, "\n```", 4) == 0;
        char *end = strncmp(at, "](", 2) == 0 && !is_code ? strchr(at, ')') : NULL;
        if (end != NULL && strncmp(at + 2, "http", 4) != 0) {
            *end = '\0';
            check_link(folder, name, at + 2);
            count++;
            at = end;
        }
    }
    free(page);
    return count;
}

static void every_link_leads_to_a_page_and_a_heading(void **state) {
    (void)state;
    const ScratchPath top = scratch_source(".");
    const ScratchPath docs = scratch_source("docs");
    FileList pages;
    assert_true(file_list(docs.text, ".md", &pages, NULL));
    int32_t links = check_links(&top, "README.md");
    for (int32_t i = 0; i < pages.count; i++) {
        links += check_links(&docs, pages.names[i]);
    }
    assert_true(links > pages.count);
    file_list_free(&pages);
}

static int32_t count_words(const char *text) {
    int32_t count = 0;
    for (const char *at = text; *at != '\0'; at++) {
        count += !isspace((unsigned char)*at) && (at == text || isspace((unsigned char)at[-1]));
    }
    return count;
}

static void the_guides_are_short(void **state) {
    (void)state;
    static const char *const GUIDES[] = {"docs/playing.md", "docs/designing.md", "docs/hosting.md",
                                         "docs/contributing.md"};
    for (size_t i = 0; i < COUNT_OF(GUIDES); i++) {
        char *guide = scratch_read(scratch_source(GUIDES[i]).text);
        const int32_t words = count_words(guide);
        free(guide);
        if (words >= MOST_GUIDE_WORDS) {
            fail_msg("%s has %d words; move details to a reference page", GUIDES[i], (int)words);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_link_leads_to_a_page_and_a_heading),
        cmocka_unit_test(the_guides_are_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
