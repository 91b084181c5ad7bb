/* A study as tidy tables: a row for each observation, and participants known only by code. */
#ifndef FEATURES_STUDY_STORE_EXPORT_H
#define FEATURES_STUDY_STORE_EXPORT_H

#include "features/study/rules/study.h"
#include "store/json_writer.h"

typedef enum {
    EXPORT_PARTICIPANTS,
    EXPORT_ROUNDS,
    EXPORT_ANSWERS,
    EXPORT_SCORES,
    EXPORT_PRESSES,
    EXPORT_TABLE_COUNT
} ExportTable;

extern const char *const EXPORT_TABLE_NAMES[EXPORT_TABLE_COUNT];

/* A missing value is an empty field. */
void export_csv(const Study *study, ExportTable table, Buffer *out);
/* One document with the questions and every table, each an array of flat objects. */
void export_json(const Study *study, Buffer *out);
/* What the study is, as members of the object that is open. */
void export_describe(const Study *study, JsonWriter *writer);

/* Writes NAME.csv for each table and study.json. Makes the folder if need be. */
bool export_to_folder(const Study *study, const char *folder, Error *error);

#endif
