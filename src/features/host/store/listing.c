#include "features/host/store/listing.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"
#include "base/table.h"
#include "base/text.h"

enum { MOST_COLUMNS = 12, COLUMN_GAP = 2 };

void listing_write_json(JsonWriter *writer, const char *key, DbRows rows) {
    json_begin_array(writer, key, JSON_BLOCK);
    while (db_next(&rows)) {
        json_begin_object(writer, NULL, JSON_INLINE);
        for (int i = 0; i < db_column_count(&rows); i++) {
            const char *name = db_column_name(&rows, i);
            if (db_column_is_int(&rows, i)) {
                json_write_int(writer, name, db_column_int(&rows, i));
            } else {
                json_write_text(writer, name,
                                db_column_is_null(&rows, i) ? NULL : db_column_text(&rows, i));
            }
        }
        json_end(writer);
    }
    json_end(writer);
}

/* Cells are kept one after another, each with its terminator, until the widths are known. */
static char *keep_cell(Buffer *cells, TableColumn *column, const char *text) {
    const size_t start = cells->length;
    buffer_append_bytes(cells, text, strlen(text) + 1);
    column->width = max_i32(column->width, text_width(text));
    return cells->data + start;
}

void listing_write_table(Buffer *out, DbRows rows) {
    TableColumn columns[MOST_COLUMNS] = {0};
    Buffer cells = {0};
    int count = 0;
    while (db_next(&rows)) {
        if (count == 0) {
            count = min_i32(db_column_count(&rows), MOST_COLUMNS);
            for (int i = 0; i < count; i++) {
                columns[i].gap = i > 0 ? COLUMN_GAP : 0;
                columns[i].align = db_column_is_int(&rows, i) ? TABLE_RIGHT : TABLE_LEFT;
                char *heading = keep_cell(&cells, &columns[i], db_column_name(&rows, i));
                heading[0] = (char)toupper((unsigned char)heading[0]);
            }
        }
        for (int i = 0; i < count; i++) {
            keep_cell(&cells, &columns[i], db_column_text(&rows, i));
        }
    }
    Table table = table_start(out, columns, (size_t)count);
    for (size_t at = 0; at < cells.length; table_end_row(&table)) {
        for (int i = 0; i < count; i++) {
            table_text(&table, cells.data + at);
            at += strlen(cells.data + at) + 1;
        }
    }
    buffer_free(&cells);
}
