#include "base/table.h"

#include "base/number.h"
#include "base/text.h"

Table table_start(Buffer *out, const TableColumn *columns, size_t column_count) {
    return (Table){.out = out, .columns = columns, .column_count = column_count};
}

static const TableColumn *take_column(Table *table) {
    const TableColumn *column = &table->columns[table->next_column];
    if (table->next_column + 1 < table->column_count) {
        table->next_column++;
    }
    return column;
}

/* Spaces at the end of the text wait with the padding, in case nothing follows them. */
static void write_text(Table *table, Buffer *text) {
    int32_t last_spaces = 0;
    while (text->length > 0 && text->data[text->length - 1] == ' ') {
        buffer_truncate(text, text->length - 1);
        last_spaces++;
    }
    if (text->length > 0) {
        buffer_repeat(table->out, ' ', table->pending_spaces);
        buffer_append(table->out, buffer_text(text));
        table->pending_spaces = 0;
    }
    table->pending_spaces += last_spaces;
}

static void write_cell(Table *table, TableColumn column, const char *text) {
    Buffer safe = {0};
    buffer_append_safe(&safe, text);
    if (column.align == TABLE_CUT) {
        buffer_truncate(&safe, text_fit(buffer_text(&safe), column.width));
    }
    const int32_t padding = max_i32(0, column.width - text_width(buffer_text(&safe)));
    table->pending_spaces += column.gap + (column.align == TABLE_RIGHT ? padding : 0);
    write_text(table, &safe);
    table->pending_spaces += column.align == TABLE_RIGHT ? 0 : padding;
    buffer_free(&safe);
}

void table_text(Table *table, const char *text) {
    write_cell(table, *take_column(table), text);
}

void table_cell(Table *table, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    table_text(table, buffer_text(&text));
    buffer_free(&text);
}

void table_skip(Table *table, size_t count) {
    for (size_t i = 0; i < count; i++) {
        table_text(table, "");
    }
}

void table_remark(Table *table, const char *text) {
    write_cell(table, (TableColumn){.gap = take_column(table)->gap}, text);
}

static void start_row(Table *table) {
    table->next_column = 0;
    table->pending_spaces = 0;
}

void table_end_row(Table *table) {
    buffer_append(table->out, "\n");
    start_row(table);
}

void table_heading_cells(Table *table) {
    for (size_t i = 0; i < table->column_count; i++) {
        const char *heading = table->columns[i].heading;
        table_text(table, heading == NULL ? "" : heading);
    }
}

void table_headings(Table *table) {
    table_heading_cells(table);
    table_end_row(table);
}

void table_clear(Table *table) {
    buffer_clear(table->out);
    start_row(table);
}
