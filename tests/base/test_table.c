#include "base/memory.h"
#include "base/table.h"
#include "support/testing.h"

static const TableColumn COLUMNS[] = {
    {"#", 0, 3, TABLE_RIGHT},
    {"name", 2, 6, TABLE_CUT},
    {"input", 1, 5, TABLE_LEFT},
    {"score", 1, 5, TABLE_RIGHT},
};

static void write_row(Table *table, const char *name, const char *input) {
    table_cell(table, "%d", 12);
    table_text(table, name);
    table_text(table, input);
    table_cell(table, "%.1f", 1.5);
    table_end_row(table);
}

static void cells_line_up_whatever_they_hold(void **state) {
    (void)state;
    Buffer out = {0};
    Table table = table_start(&out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    write_row(&table, "Zoë", "");
    write_row(&table, "a日本語", "\x1b[2J");
    write_row(&table, "far too long", "far too long");
    assert_string_equal(buffer_text(&out), "  #  name   input score\n"
                                           " 12  Zoë            1.5\n"
                                           " 12  a日本  ?[2J    1.5\n"
                                           " 12  far to far too long   1.5\n");
    buffer_free(&out);
}

static void rows_may_be_short_or_long_and_never_end_in_spaces(void **state) {
    (void)state;
    Buffer out = {0};
    Table table = table_start(&out, COLUMNS, COUNT_OF(COLUMNS));
    table_text(&table, "gone");
    table_clear(&table);
    table_skip(&table, 1);
    table_text(&table, "a ");
    table_end_row(&table);
    table_skip(&table, 1);
    table_remark(&table, "not cut short");
    table_end_row(&table);
    table_skip(&table, 3);
    table_text(&table, "1");
    table_text(&table, "2");
    table_end_row(&table);
    assert_string_equal(buffer_text(&out), "     a\n"
                                           "     not cut short\n"
                                           "                      1     2\n");
    buffer_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_line_up_whatever_they_hold),
        cmocka_unit_test(rows_may_be_short_or_long_and_never_end_in_spaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
