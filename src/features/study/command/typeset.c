#include "features/study/command/typeset.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/table.h"
#include "features/study/rules/analysis.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

void typeset_grid(Buffer *out, Grid *grid) {
    draw_reduce_to_ascii(grid);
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
    const TableColumn columns[] = {{NULL, 2, label_width, TABLE_LEFT},
                                   {design->arms[0], 0, width, TABLE_RIGHT},
                                   {design->arms[1], 0, width, TABLE_RIGHT}};
    Table table = table_start(out, columns, COUNT_OF(columns));
    table_headings(&table);
}
