#include "game/rig.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Rig the_rig;

static Note parse_note(const char *word, size_t length) {
    static const char CELL_LETTERS[CELL_COUNT + 1] = ".#^jJAvdD";
    Note note = {.is_row = word[0] == '['};
    for (int32_t lane = 0; note.is_row && lane < LANE_COUNT; lane++) {
        note.lanes[lane] = (Cell)(strchr(CELL_LETTERS, word[lane + 1]) - CELL_LETTERS);
    }
    while (!note.is_row && (strlen(ACTIONS[note.action].symbol) != length ||
                            strncmp(ACTIONS[note.action].symbol, word, length) != 0)) {
        if (++note.action == ACTION_COUNT) {
            abort();
        }
    }
    return note;
}

Rig *rig_start_template(const Template *template, KeyTiming timing) {
    Rig *rig = &the_rig;
    rig->template = *template;
    rig->course = (LevelCourse){.template = &rig->template};
    rig->keyboard = (Keyboard){.timing = timing};
    match_begin(&rig->match, level_course(&rig->course), hold_tracker(timing, false),
                &rig->journal);
    return rig;
}

Rig *rig_start(const char *notes, int32_t bpm, KeyTiming timing) {
    WrittenChunk *written = &the_rig.written;
    written->note_count = 0;
    while (*notes != '\0') {
        const size_t length = strcspn(notes, " ");
        written->notes[written->note_count++] = parse_note(notes, length);
        notes += length + strspn(notes + length, " ");
    }
    Template template = template_default();
    template.bpm_milli = bpm * 1000;
    template.bpm_increase_milli = 0;
    template.chunks = written;
    template.chunk_count = 1;
    return rig_start_template(&template, timing);
}

int64_t rig_beats_ms(const Rig *rig, double beats) {
    return llround(beats * (double)BEAT / rig->template.bpm_milli);
}

int64_t rig_front_ms(const Rig *rig, int32_t row) {
    return track_row(&rig->match.track, row)->at / rig->template.bpm_milli;
}

int64_t rig_ideal_ms(const Rig *rig, int32_t row) {
    const Row *laid = track_row(&rig->match.track, row);
    return (laid->at + move_ideal_press(PHYSICS_1, ACTIONS[laid->action].cell)) /
           rig->template.bpm_milli;
}

void rig_wait(Rig *rig, int64_t until_ms) {
    KeyStroke stroke;
    while (keyboard_poll(&rig->keyboard, until_ms, &stroke)) {
        match_stroke(&rig->match, stroke.key, stroke.stroke, stroke.at_ms);
    }
    match_advance(&rig->match, until_ms);
}

void rig_press(Rig *rig, GameKey key, int64_t at_ms, int64_t hold_ms) {
    rig_wait(rig, at_ms);
    KeyStroke strokes[2];
    const int32_t count = keyboard_press(&rig->keyboard, key, at_ms, (int32_t)hold_ms, strokes);
    for (int32_t i = 0; i < count; i++) {
        match_stroke(&rig->match, strokes[i].key, strokes[i].stroke, strokes[i].at_ms);
    }
}

Pose rig_pose(Rig *rig, int64_t at_ms) {
    rig_wait(rig, at_ms);
    const Run run = match_preview(&rig->match, at_ms, false);
    return run_pose(&run);
}

RunStatus rig_finish(Rig *rig) {
    rig_wait(rig, INT32_MAX);
    return rig->match.run.status;
}

RunStatus rig_try(Rig *rig, int64_t off_ms, int64_t hold_ms) {
    const GameKey key = ACTIONS[track_row(&rig->match.track, 0)->action].key;
    rig_press(rig, key, rig_ideal_ms(rig, 0) + off_ms, hold_ms);
    return rig_finish(rig);
}
