#include "game/timed_rig.h"

#include <math.h>

#include "game/level/tempo_map.h"
#include "sim/window.h"
#include "store/template_file.h"
#include "support/testing.h"

Template timed_level(const char *members) {
    Buffer text = {0};
    buffer_printf(&text, "{'format': 2, %s}", members);
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\'') {
            text.data[i] = '"';
        }
    }
    Template template;
    Error error;
    if (!template_file_parse(text.data, text.length, "test", &template, NULL, &error)) {
        fail_msg("%s", error.message);
    }
    buffer_free(&text);
    return template;
}

Rig *timed_start(const char *members, KeyTiming timing) {
    static Template kept;
    template_free(&kept);
    kept = timed_level(members);
    return rig_start_template(&kept, timing);
}

int64_t timed_ms(const Rig *rig, double beat) {
    TempoMap map = tempo_map_of(&rig->template);
    const int64_t ms = llround(tempo_map_ms(&map, from_beats(beat + OPENING_BEATS)));
    tempo_map_free(&map);
    return ms;
}

void timed_press(Rig *rig, GameKey key, double beat, double hold_beats) {
    const int64_t at_ms = timed_ms(rig, beat);
    rig_press(rig, key, at_ms, hold_beats > 0 ? timed_ms(rig, beat + hold_beats) - at_ms : TAP_MS);
}
