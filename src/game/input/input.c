#include "game/input/input.h"

#include "base/number.h"

/* Far beyond any move, and keeps the spans of a key that is held for days in range. */
enum { LONGEST_MERGE_MS = 60000 };

bool input_merge(Input *earlier, const Input *later) {
    const int64_t gap_ms = later->at_ms - earlier->at_ms;
    if (earlier->kind != INPUT_REPEAT || later->kind != INPUT_REPEAT ||
        earlier->key != later->key || gap_ms > earlier->down_ms || gap_ms > LONGEST_MERGE_MS) {
        return false;
    }
    earlier->down_ms = max_i32(earlier->down_ms, (int32_t)gap_ms + later->down_ms);
    earlier->guess_ms = (int32_t)gap_ms + later->guess_ms;
    return true;
}
