/* The commands that predict how hard a level is, and what they share: a level with its forecast,
 * and the way that figures are written. */
#ifndef FEATURES_ANALYSIS_ANALYSIS_H
#define FEATURES_ANALYSIS_ANALYSIS_H

#include "base/memory.h"
#include "base/table.h"
#include "cli/subject.h"
#include "game/mode.h"
#include "sim/forecast.h"
#include "sim/tries_range.h"
#include "sim/tries_text.h"
#include "store/json_writer.h"

enum { ANALYSIS_DECIMALS = 6, ANALYSIS_BAR_COLUMNS = 20, ANALYSIS_TEXT_BYTES = 48 };

typedef struct {
    Evaluator *evaluator; /* not owned */
    LibraryEntry entry;
    Template level;
    Forecast forecast;
} Analysis;

/* Opens a LEVEL argument, and prints why if it cannot. One that cannot be beaten opens with a
 * message, unless it is too long. Close it either way. */
Status analysis_open(const Invocation *call, const char *name, Evaluator *evaluator,
                     Analysis *analysis);
void analysis_close(Analysis *analysis);

/* subject_open, for a command that takes each level's seed from its file: it warns of --seed. */
Status analysis_open_subject(const Invocation *call, Subject *subject);

/* The members "tries" and "minutes", and the same of each built-in player under "by_player". All
 * are null for a level that cannot be beaten. */
void analysis_write_tries(JsonWriter *json, const Analysis *analysis, const SkillPanel *panel);
/* "2.4 tries, 50 s in play (novice 12, skilled 1.1)". */
void analysis_append_tries(Buffer *out, double tries, double minutes, const TriesRange *range);
/* A line of a summary: the label, then the text. */
void analysis_write_fact(Buffer *out, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);

/* False if the goal cuts hand-written chunks off. */
bool analysis_plays_all(const Analysis *analysis, Error *warning);

/* Checks that there are levels or --mode, and not both. Gives MODE_LEVEL for levels. */
Status analysis_read_mode(const Invocation *call, Mode *mode);

/* The level's name, its tempo and goal, the player and the keyboard: as lines, and as members. */
void analysis_write_heading(Buffer *out, const Analysis *analysis);
void analysis_write_subject(JsonWriter *json, const Analysis *analysis);

#define ANALYSIS_CSV_COLUMNS "level,player,input,chunk"
/* Those columns and a comma. `chunk` counts from 0. */
void analysis_start_csv(Buffer *out, const Analysis *analysis, int32_t chunk);

/* The same, without the chunk. */
void analysis_start_csv_level(Buffer *out, const Analysis *analysis);

/* "#####............... 0.25". Only 0 is empty, and only 1 is full. Returns `out`. */
const char *analysis_bar(double chance, int32_t columns, char out[ANALYSIS_TEXT_BYTES]);
/* "31%", with more digits near either end. Returns `out`. */
const char *analysis_percent(double share, char out[ANALYSIS_TEXT_BYTES]);
/* "distance 30". Returns `out`. */
const char *analysis_goal(const Template *level, char out[ANALYSIS_TEXT_BYTES]);
const char *analysis_plural(int64_t count);

extern const CliCommand INSPECT_COMMAND;
extern const CliCommand SIMULATE_COMMAND;
extern const CliCommand EVOLVE_COMMAND;
extern const CliCommand CHECK_COMMAND;
extern const CliCommand DIFF_COMMAND;
extern const CliCommand LEVELS_COMMAND;

#endif
