/* The pieces that a report's text is laid out with. */
#ifndef FEATURES_STUDY_COMMAND_TYPESET_H
#define FEATURES_STUDY_COMMAND_TYPESET_H

#include "base/buffer.h"
#include "base/grid.h"
#include "features/study/rules/study.h"

enum { TYPESET_WIDTH = 79 };

/* Frees the grid. */
void typeset_grid(Buffer *out, Grid *grid);
void typeset_paragraph(Buffer *out, int32_t indent, const char *text);
/* Says so if the study is simulated, so that no excerpt can pass for a real one. */
void typeset_heading(Buffer *out, const Study *study, const char *heading);
/* Over two columns of `width`, which follow one of labels. */
void typeset_arm_names(Buffer *out, const Study *study, int32_t label_width, int32_t width);

#endif
