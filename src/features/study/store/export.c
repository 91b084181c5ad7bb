#include "features/study/store/export.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/study/rules/measure.h"
#include "features/study/store/question_file.h"
#include "store/paths.h"

enum { EXPORT_FORMAT = 1, DECIMALS = 6 };

const char *const EXPORT_TABLE_NAMES[EXPORT_TABLE_COUNT] = {"participants", "rounds", "answers",
                                                            "scores", "presses"};

/* Takes rows cell by cell, for either format. */
typedef struct {
    const Study *study;
    const Participant *participant;
    Buffer *out;
    JsonWriter *json; /* NULL for CSV */
    const char *heading;
    const char *next_name;
    char name[32];
} Sheet;

/* Returns the name of the cell's column. */
static const char *begin_cell(Sheet *sheet) {
    const size_t length = strcspn(sheet->next_name, ",");
    if (sheet->json == NULL && sheet->next_name != sheet->heading) {
        buffer_append(sheet->out, ",");
    }
    snprintf(sheet->name, sizeof sheet->name, "%.*s", (int)length, sheet->next_name);
    sheet->next_name += length + (sheet->next_name[length] == ',');
    return sheet->name;
}

/* NULL is a missing value. */
static void put_text(Sheet *sheet, const char *text) {
    const char *name = begin_cell(sheet);
    if (sheet->json != NULL) {
        json_write_text(sheet->json, name, text);
    } else if (text != NULL) {
        buffer_append_csv(sheet->out, text);
    }
}

/* NAN is a missing value. */
static void put_number(Sheet *sheet, double value) {
    if (!isfinite(value)) {
        put_text(sheet, NULL);
        return;
    }
    const char *name = begin_cell(sheet);
    const int64_t units = llround(value * pow(10, DECIMALS));
    char digits[TEXT_NUMBER_BYTES];
    if (sheet->json != NULL) {
        json_write_fixed(sheet->json, name, units, DECIMALS);
    } else {
        buffer_append(sheet->out, text_format_fixed(digits, units, DECIMALS));
    }
}

static void put_flag(Sheet *sheet, bool flag) {
    const char *name = begin_cell(sheet);
    if (sheet->json != NULL) {
        json_write_bool(sheet->json, name, flag);
    } else {
        buffer_append(sheet->out, flag ? "TRUE" : "FALSE");
    }
}

#define WHO "participant,arm,simulated,"

static void begin_row(Sheet *sheet) {
    sheet->next_name = sheet->heading;
    if (sheet->json != NULL) {
        json_begin_object(sheet->json, NULL, JSON_INLINE);
    }
    put_text(sheet, sheet->participant->code);
    put_text(sheet, STUDY_DESIGNS[sheet->study->kind].arms[sheet->participant->arm]);
    put_flag(sheet, sheet->study->is_simulated);
}

static void end_row(Sheet *sheet) {
    if (sheet->json != NULL) {
        json_end(sheet->json);
    } else {
        buffer_append(sheet->out, "\n");
    }
}

/* Its number and its condition; both missing for -1. */
static void put_round(Sheet *sheet, int32_t round) {
    const StudyDesign *design = &STUDY_DESIGNS[sheet->study->kind];
    put_number(sheet, round < 0 ? NAN : round + 1.0);
    put_text(sheet,
             round < 0
                 ? NULL
                 : design->conditions[study_condition(sheet->study, sheet->participant, round)]);
}

static void put_participant(Sheet *sheet) {
    begin_row(sheet);
    put_number(sheet, participant_rounds_over(sheet->participant));
    put_flag(sheet, study_next_stage(sheet->study, sheet->participant).kind == STAGE_DONE);
    end_row(sheet);
}

static void put_rounds(Sheet *sheet) {
    static const char *const OUTCOMES[ROUND_OUTCOME_COUNT] = {"unfinished", "finished", "given up"};
    /* Added to the figures that only levels have. */
    const double blank = sheet->study->kind == STUDY_LEVELS ? 0 : NAN;
    for (int32_t i = 0; i < sheet->participant->round_count; i++) {
        const Round *round = &sheet->participant->rounds[i];
        begin_row(sheet);
        put_round(sheet, i);
        put_text(sheet, OUTCOMES[round->outcome]);
        put_text(sheet, round->input);
        put_number(sheet, round->attempts);
        put_number(sheet, round->deaths);
        put_number(sheet, (double)round->best_score);
        put_number(sheet, (double)round->played_ms / 1000);
        put_number(sheet, blank + round->level.bpm_milli / 1000.0);
        put_number(sheet, blank + round->target_milli / 1000.0);
        put_number(sheet, blank + round->predicted_milli / 1000.0);
        put_number(sheet, blank + round->hardest_reached);
        put_number(sheet, blank + round->hardest_died);
        end_row(sheet);
    }
}

static void put_answers(Sheet *sheet) {
    for (size_t i = 0; i < sheet->participant->answer_count; i++) {
        const Answer *answer = &sheet->participant->answers[i];
        const Question *question = study_question(sheet->study, answer->asking);
        const bool is_given = answer->value != ANSWER_SKIPPED;
        begin_row(sheet);
        put_text(sheet, ASK_NAMES[answer->asking.when]);
        put_round(sheet, answer->asking.when == ASK_AFTER_EACH ? answer->asking.round : -1);
        put_text(sheet, question->id);
        put_number(sheet, is_given ? (double)answer->value : NAN);
        put_text(sheet, is_given && question->kind == QUESTION_CHOICE
                            ? question->labels[answer->value - 1]
                            : answer->text);
        end_row(sheet);
    }
}

static void put_scores(Sheet *sheet) {
    Measure measures[MEASURES_MOST];
    const int32_t count = measures_of(sheet->study, measures);
    for (int32_t i = 0; i < count; i++) {
        begin_row(sheet);
        put_text(sheet, measures[i].id);
        put_flag(sheet, measures[i].kind == MEASURE_CLOSING);
        put_number(sheet, measure_overall(sheet->study, sheet->participant, measures[i]));
        end_row(sheet);
    }
}

static void put_presses(Sheet *sheet) {
    static const char *const KEYS[RECORD_KEY_COUNT] = {"correct", "none", "wrong"};
    static const char *const HOLDS[RECORD_HOLD_COUNT] = {"exactly", "at most", "at least"};
    for (size_t i = 0; i < sheet->participant->trial_count; i++) {
        const Trial *trial = &sheet->participant->trials[i];
        const Record *record = &trial->record;
        const bool is_press = record->key == RECORD_PRESSED;
        begin_row(sheet);
        put_round(sheet, trial->round);
        put_number(sheet, trial->attempt);
        put_text(sheet, ACTIONS[record->action].name);
        put_number(sheet, record->bpm_milli / 1000.0);
        put_text(sheet, KEYS[record->key]);
        put_number(sheet, is_press ? -record->press_milli / 1000.0 : NAN);
        put_number(sheet, is_press ? (double)record->hold_ms : NAN);
        put_text(sheet, is_press ? HOLDS[record->hold] : NULL);
        put_flag(sheet, record->passed);
        end_row(sheet);
    }
}

static const struct {
    const char *heading;
    void (*put)(Sheet *sheet);
} TABLES[EXPORT_TABLE_COUNT] = {
    {WHO "rounds_played,finished", put_participant},
    {WHO "round,condition,outcome,input,attempts,deaths,best_score,seconds,bpm,target,predicted,"
         "hardest_reached,hardest_died",
     put_rounds},
    {WHO "part,round,condition,question,value,text", put_answers},
    {WHO "measure,closing,value", put_scores},
    {WHO "round,condition,attempt,action,bpm,key,distance_beats,hold_ms,hold_is,passed",
     put_presses},
};

static void put_table(const Study *study, ExportTable table, Buffer *out, JsonWriter *json) {
    Sheet sheet = {.study = study, .out = out, .json = json, .heading = TABLES[table].heading};
    for (int32_t i = 0; i < study->participant_count; i++) {
        sheet.participant = &study->participants[i];
        TABLES[table].put(&sheet);
    }
}

void export_csv(const Study *study, ExportTable table, Buffer *out) {
    buffer_printf(out, "%s\n", TABLES[table].heading);
    put_table(study, table, out, NULL);
}

void export_describe(const Study *study, JsonWriter *writer) {
    json_write_int(writer, "id", study->id);
    json_write_text(writer, "study", STUDY_NAMES[study->kind]);
    json_write_bool(writer, "simulated", study->is_simulated);
    json_write_bool(writer, "identical_arms", study->has_identical_arms);
    json_write_bool(writer, "open", study->is_open);
    json_write_int(writer, "declined", study->declined);
    json_write_int(writer, "removed", study->removed);
}

void export_json(const Study *study, Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_int(&writer, "format", EXPORT_FORMAT);
    export_describe(study, &writer);
    question_file_write(&writer, "questions", &study->questionnaire);
    for (ExportTable table = 0; table < EXPORT_TABLE_COUNT; table++) {
        json_begin_array(&writer, EXPORT_TABLE_NAMES[table], JSON_BLOCK);
        put_table(study, table, out, &writer);
        json_end(&writer);
    }
    json_end(&writer);
}

static bool save(const char *folder, const char *name, Buffer *text, Error *error) {
    char path[PATH_BYTES];
    const bool ok = paths_join(path, folder, name)
                        ? file_save(path, buffer_text(text), text->length, error)
                        : file_error(error, folder, "the path is too long");
    buffer_free(text);
    return ok;
}

bool export_to_folder(const Study *study, const char *folder, Error *error) {
    Buffer text = {0};
    if (!file_make_folders(folder, error)) {
        return false;
    }
    for (ExportTable table = 0; table < EXPORT_TABLE_COUNT; table++) {
        char name[32];
        snprintf(name, sizeof name, "%s.csv", EXPORT_TABLE_NAMES[table]);
        export_csv(study, table, &text);
        if (!save(folder, name, &text, error)) {
            return false;
        }
    }
    export_json(study, &text);
    return save(folder, "study.json", &text, error);
}
