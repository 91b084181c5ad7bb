/* The screens of a search for an aim: the question, the progress, and the choice among
 * its results. Evolving, tweaking and the ramp all use them. */
#ifndef FEATURES_EDITOR_SCREEN_SEARCH_H
#define FEATURES_EDITOR_SCREEN_SEARCH_H

#include "features/editor/screen/screen.h"

enum { SEARCH_TEXT_BYTES = 96, MOST_SEARCH_RESULTS = 5 };

typedef struct {
    const char *title;
    const char *about;
    const char *more;  /* what else may be typed; may be empty */
    double difficulty; /* as it is now */
    bool takes_more;   /* a length in seconds, or R for a ramp */
} AimQuestion;

typedef enum { AIM_NONE, AIM_SET, AIM_RAMP } AimAnswer;

/* Sets the editor's aim. AIM_NONE if none was given, or if the level has to be mended first. */
AimAnswer search_ask_aim(Editor *editor, const AimQuestion *question);
/* "3 tries in 60-90 s" or ".45". Returns `out`. */
const char *search_aim_text(const SearchAim *aim, char out[SEARCH_TEXT_BYTES]);

typedef struct {
    const char *title;
    /* Returns whether there is more to do. It is called at least once before `describe`. */
    bool (*step)(void *self);
    /* Returns how much is done, in thousandths. */
    int32_t (*describe)(const void *self, char text[SEARCH_TEXT_BYTES]);
    void *self;
} Search;

/* False, having said so, if it was cancelled or might not start. `refusal` is empty unless the
 * level store cut the search short. */
bool search_run(Editor *editor, const Search *search, Error *refusal);

typedef struct {
    Template template; /* owned */
    FieldId field;     /* to have in sight */
    char line[SEARCH_TEXT_BYTES];
} SearchResult;

typedef struct {
    char title[SEARCH_TEXT_BYTES];
    char heading[SEARCH_TEXT_BYTES];
    const char *remark; /* may be empty */
    bool can_repeat;
    SearchResult items[MOST_SEARCH_RESULTS];
    int32_t count;
} SearchResults;

enum { RESULT_NONE = -1, RESULT_SEARCH_AGAIN = -2 };

/* The whole editor shows the selected item, beside the level as it is. Returns the index of the
 * one that was taken, or one of the two above. */
int32_t search_choose_result(Editor *editor, const SearchResults *found);
/* Starts a line of results with `first`, then the tries, the time in play and the difficulty. */
void search_result_line(SearchResult *item, const char *first, const Summary *level);
/* The heading over such lines. */
void search_result_heading(SearchResults *found, const char *first, const char *difficulty);
void search_results_free(SearchResults *found);

#endif
