/* A study's questions as JSON. docs/studies.md describes the format. */
#ifndef FEATURES_STUDY_STORE_QUESTION_FILE_H
#define FEATURES_STUDY_STORE_QUESTION_FILE_H

#include "features/study/rules/question.h"
#include "store/json.h"
#include "store/json_writer.h"

/* A list that the file leaves out is the shipped one. After a failure there is nothing to free. */
bool question_file_read(const JsonValue *root, StudyKind kind, Questionnaire *questionnaire,
                        Error *error);
/* Sets `warning` if it had to guess the encoding, and else empties it. */
bool question_file_load(const char *path, StudyKind kind, Questionnaire *questionnaire,
                        Error *warning, Error *error);

void question_file_write(JsonWriter *writer, const char *key, const Questionnaire *questionnaire);

#endif
