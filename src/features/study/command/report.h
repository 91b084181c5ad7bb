/* A study's report, for people and for programs. The participants must be loaded. */
#ifndef FEATURES_STUDY_COMMAND_REPORT_H
#define FEATURES_STUDY_COMMAND_REPORT_H

#include "features/study/rules/study.h"
#include "store/json_writer.h"

/* Tables, charts and tests, within 80 columns. */
void study_report_text(const Study *study, Buffer *out);
/* The middle part of that. */
void study_report_tables(const Study *study, Buffer *out);
/* As members of the object that is open. */
void study_report_json(const Study *study, JsonWriter *writer);

#endif
