/* EditorModels for tests: the average player on a repeating keyboard. */
#ifndef FEATURES_EDITOR_MODEL_KIT_H
#define FEATURES_EDITOR_MODEL_KIT_H

#include "features/editor/pane/pane.h"

/* Takes over the template, as the saved version. */
EditorModel *kit_model(Template template);
/* From a template's JSON. */
EditorModel *kit_model_of(const char *json);
void kit_free(EditorModel *model);

/* Finishes the slower views and draws. The caller frees the text. */
char *kit_picture(EditorModel *model, PaneState *panes, int32_t width, int32_t height);
/* Any edit that a designer could make, at any place. */
void kit_edit_at_random(EditorModel *model, Rng *rng);

#endif
