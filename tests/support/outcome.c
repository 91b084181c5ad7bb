#include "support/outcome.h"

#include <string.h>

#include "support/testing.h"

void outcome_expect(const ScratchPath *home, const char *const *args, int status,
                    const char *part) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    if (result.status != status) {
        print_error("%s", result.err);
    }
    assert_int_equal(result.status, status);
    assert_contains(status == 0 ? result.out : result.err, part);
    assert_null(strchr(result.out, '\033'));
    assert_null(strchr(result.err, '\033'));
    command_free(&result);
}
