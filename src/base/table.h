/* Writes a table of text, cell by cell. Every cell is made safe to show and is measured in columns
 * of the screen, so it may hold text that a user wrote. No line ends in spaces. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/buffer.h"

typedef enum {
    TABLE_LEFT,  /* a cell that is too wide pushes the rest of its row to the right */
    TABLE_RIGHT, /* likewise */
    TABLE_CUT,   /* on the left, and cut to the width */
} TableAlign;

typedef struct {
    const char *heading; /* NULL for none */
    int32_t gap;         /* spaces before the column */
    int32_t width;       /* 0 for as wide as each cell is */
    TableAlign align;
} TableColumn;

typedef struct {
    Buffer *out;
    const TableColumn *columns;
    size_t column_count;
    size_t next_column;
    int32_t pending_spaces; /* written only if more text follows in the row */
} Table;

/* The buffer and the columns must outlive the table, which needs no freeing. */
Table table_start(Buffer *out, const TableColumn *columns, size_t column_count);

/* Writes the next cell of the row. Cells beyond the last column take that column's layout. */
void table_cell(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);
void table_text(Table *table, const char *text);
/* Leaves the next `count` cells empty. */
void table_skip(Table *table, size_t count);
/* Writes text where the next cell would start, as wide as it is. Only the row's end may follow. */
void table_remark(Table *table, const char *text);
/* Ends the line. The cells that were not written stay empty. */
void table_end_row(Table *table);

/* Writes the headings as cells, and does not end the row. */
void table_heading_cells(Table *table);
/* Writes the headings as a whole line. */
void table_headings(Table *table);

/* For a screen that draws one row at a time: empties the buffer and starts a new row. */
void table_clear(Table *table);

#endif
