#include "features/study/command/typeset.h"

#include <stdlib.h>

#include "features/study/rules/analysis.h"
#include "view/draw.h"
#include "view/theme.h"

void typeset_grid(Buffer *out, Grid *grid) {
    char *text = draw_to_text(grid);
    buffer_append(out, text);
    free(text);
    grid_free(grid);
}

void typeset_paragraph(Buffer *out, int32_t indent, const char *text) {
    Rect rect = {indent, 0, TYPESET_WIDTH - indent, 0};
    rect.height = draw_text_wrapped(NULL, rect, ALIGN_LEFT, THEME_PLAIN, text);
    Grid grid = {0};
    grid_resize(&grid, TYPESET_WIDTH, rect.height);
    draw_text_wrapped(&grid, rect, ALIGN_LEFT, THEME_PLAIN, text);
    typeset_grid(out, &grid);
}

void typeset_heading(Buffer *out, const Study *study, const char *heading) {
    const size_t start = out->length + 1;
    buffer_printf(out, "\n%s%s\n", heading, study->is_simulated ? " (simulated)" : "");
    analysis_capitalise(&out->data[start]);
}

void typeset_arm_names(Buffer *out, const Study *study, int32_t label_width, int32_t width) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    buffer_printf(out, "  %*s%*s%*s\n", label_width, "", width, design->arms[0], width,
                  design->arms[1]);
}
