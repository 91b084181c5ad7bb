#include "features/training/hud.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"

enum {
    PRAISE_MS = 1300,
    /* The prompt: a marker slides along a rail into a bracket, as the obstacle nears the runner. */
    RAIL_COLUMNS = 30,
    COLUMNS_PER_BEAT = 10,
    BRACKET_COLUMN = RAIL_COLUMNS - 5,
    BRACKET_REACH = 3,
    WORDS_COLUMNS = 24,
    METER_COLUMNS = 12,
};

static const char *praise(const Training *training) {
    static const char *const CLEAN[] = {"Nice!", "Clean!", "Just so!", "Lovely!", "Spot on!"};
    const Outcome *outcome = &training->reports[training->report_count - 1].outcome;
    return outcome->deaths > 0 ? "Got it!"
                               : CLEAN[(size_t)training->report_count % COUNT_OF(CLEAN)];
}

static const char *farewell(const Training *training, const Run *run) {
    if (!training->exercise.is_lesson) {
        return run->score > 0 ? "Well run!" : "That was the last drill.";
    }
    for (int32_t i = 0; i < training->report_count; i++) {
        if (!training->reports[i].outcome.finished) {
            return "Those are the moves. Training has more practice.";
        }
    }
    return "That is all it takes. Enjoy the run!";
}

/* What this chunk is about; empty when that would be nothing new. */
static void describe_chunk(const Training *training, const PlayFrame *frame,
                           char text[ADVICE_BYTES]) {
    const Coach *coach = &training->coach;
    const Topic weakest = coach_most_drilled(coach);
    text[0] = '\0';
    if (training->exercise.new_drill != NO_NEW_DRILL) {
        advice_introduce(frame->run->physics, training->exercise.new_drill, text);
    } else if (weakest != ACTION_NONE && exercise_has(&training->exercise, weakest)) {
        snprintf(text, ADVICE_BYTES, "Some more work on the %s%s.", topic_label(weakest),
                 topic_cell(weakest) == CELL_OPEN ? " dodge" : "");
    } else if (!training->wants_fast && training->report_count % 3 == 0) {
        snprintf(text, ADVICE_BYTES, "Feeling good? %s switches to a faster tempo.",
                 preferences_key_name(&frame->app->preferences, CONTROL_BOOST).text);
    } else if (coach_style(coach) == STYLE_CASUAL) {
        snprintf(text, ADVICE_BYTES, "Fetch the coins beside your lane, then step back.");
    }
}

static void write_tip(const Training *training, const PlayFrame *frame, char *text, size_t size) {
    char tip[ADVICE_BYTES];
    tip_for_hit(&training->hit, frame->run->physics, training->hit_action,
                frame->match->tracker.timing.mode, tip);
    snprintf(text, size, "%s%s", tip,
             training->news == NEWS_EASIER  ? " Slower, now."
             : training->news == NEWS_FRESH ? " We'll come back to it."
                                            : "");
}

static Tone write_message(TrainingHud *hud, const PlayFrame *frame) {
    const Training *training = frame->match->course.self;
    const bool is_fresh = frame->run->now_ms - training->news_ms < PRAISE_MS;
    const bool is_tip =
        training->news == NEWS_RETRY || training->news == NEWS_EASIER ||
        (training->news == NEWS_FRESH && frame->run->at < training->hit_at + 3 * BEAT);
    const bool is_resting = frame->run->at < training->start_at + BEAT;
    hud->message[0] = '\0';
    const bool is_bare = training_is_bare(&training->plan);
    if (is_tip && is_resting && is_bare) {
        snprintf(hud->message, sizeof hud->message, "%s",
                 training->news == NEWS_FRESH ? "A new drill." : "Again.");
        return TONE_WARNING;
    }
    if (is_tip && (is_resting || training->exercise.is_lesson)) {
        write_tip(training, frame, hud->message, sizeof hud->message);
        return TONE_WARNING;
    }
    if (training_is_over(training)) {
        snprintf(hud->message, sizeof hud->message, "%s", farewell(training, frame->run));
        return TONE_GOOD;
    }
    if (training->news == NEWS_FINISHED && is_fresh) {
        snprintf(hud->message, sizeof hud->message, "%s  +%d", praise(training),
                 (int)training->bonus);
        return TONE_GOOD;
    }
    if (!is_bare && (is_resting || training->exercise.is_lesson)) {
        describe_chunk(training, frame, hud->message);
    }
    return TONE_TITLE;
}

/* The lessons that open a visit are counted apart from its drills. */
static void set_count(HudTop *top, const Training *training) {
    const int32_t chunks = training->plan.chunks;
    const int32_t lessons = min_i32(training_lessons_due(&training->plan), chunks);
    const int32_t number = min_i32(training->report_count + 1, chunks);
    const bool is_lesson = number <= lessons;
    top->goal_label = is_lesson ? "Lesson" : "Drill";
    top->goal_amount = is_lesson ? lessons : chunks - lessons;
    top->goal_done = is_lesson ? number : number - lessons;
}

void training_hud_adjust(TrainingHud *hud, PlayFrame *frame, bool is_person) {
    const Training *training = frame->match->course.self;
    const Preferences *preferences = &frame->app->preferences;
    frame->message_tone = write_message(hud, frame);
    frame->message = hud->message[0] != '\0' ? hud->message : NULL;
    set_count(&frame->top, training);
    frame->scene.is_boosting = training->outcome.is_fast;
    if (is_person && !training->exercise.is_lesson) {
        snprintf(hud->hint, sizeof hud->hint, "%s %s   %s pause   ? help",
                 preferences_key_name(preferences, CONTROL_BOOST).text,
                 training->wants_fast ? "slower" : "faster",
                 preferences_key_name(preferences, CONTROL_PAUSE).text);
        frame->bottom.hint = hud->hint;
    }
}

static void draw_rail(Grid *grid, int32_t x, int32_t y, const Prompt *prompt, bool mono) {
    const Tone tone = prompt->phase == PROMPT_PRESS ? TONE_GOOD : TONE_PLAIN;
    draw_fill(grid, (Rect){x, y, RAIL_COLUMNS, 1}, '.', hud_style(TONE_QUIET, mono));
    draw_put(grid, x + BRACKET_COLUMN - BRACKET_REACH, y, '[', hud_style(tone, mono));
    draw_put(grid, x + BRACKET_COLUMN + BRACKET_REACH, y, ']', hud_style(tone, mono));
    const int64_t half = (prompt->press_ahead < 0 ? -BEAT : BEAT) / 2;
    const int64_t away = (prompt->press_ahead * COLUMNS_PER_BEAT + half) / BEAT;
    draw_put(grid, x + (int32_t)clamp_i64(BRACKET_COLUMN - away, 0, RAIL_COLUMNS - 1), y, 'O',
             hud_style(prompt->phase == PROMPT_PRESS ? TONE_GOOD : TONE_WARNING, mono));
}

static void write_prompt(const PlayFrame *frame, const Prompt *prompt, char *text, size_t size) {
    const KeyName key =
        preferences_key_name(&frame->app->preferences, (Control)ACTIONS[prompt->action].key);
    const bool toggles = frame->match->tracker.timing.mode == KEYS_TOGGLE;
    const bool is_held = advice_is_held(prompt->action) && !toggles;
    const bool is_twice = toggles && prompt->action == ACTION_SHORT_JUMP;
    if (prompt->phase == PROMPT_WAIT) {
        snprintf(text, size, "Ready to %s [%s]%s", is_held ? "hold" : "tap", key.text,
                 is_twice ? " x2" : "");
    } else if (prompt->phase == PROMPT_PRESS) {
        snprintf(text, size, "%s [%s]%s NOW", is_held ? "HOLD" : "TAP", key.text,
                 is_twice ? " x2" : "");
    } else if (prompt->phase == PROMPT_HOLD) {
        snprintf(text, size, toggles ? "Wait with [%s]" : "Keep holding [%s]", key.text);
    } else {
        snprintf(text, size, toggles ? "TAP [%s] AGAIN" : "Let go of [%s]", key.text);
    }
}

static void draw_prompt(Grid *grid, Rect line, const PlayFrame *frame, const Prompt *prompt) {
    const bool mono = frame->scene.is_monochrome;
    char words[64];
    write_prompt(frame, prompt, words, sizeof words);
    const int32_t width = WORDS_COLUMNS + RAIL_COLUMNS + 2;
    const int32_t x = line.x + (line.width - width) / 2;
    Style style = hud_style(prompt->phase == PROMPT_WAIT ? TONE_TITLE : TONE_GOOD, mono);
    style.attributes |= prompt->phase == PROMPT_PRESS ? ATTR_REVERSE : 0;
    draw_fill(grid, (Rect){x, line.y, width, 1}, ' ', hud_style(TONE_PLAIN, mono));
    draw_fill(grid, (Rect){x, line.y, WORDS_COLUMNS, 1}, ' ', style);
    draw_text_centred(grid, x, line.y, WORDS_COLUMNS, style, words);
    if (prompt->phase == PROMPT_WAIT || prompt->phase == PROMPT_PRESS) {
        draw_rail(grid, x + WORDS_COLUMNS + 1, line.y, prompt, mono);
    } else {
        draw_progress(grid, x + WORDS_COLUMNS + 1, line.y, RAIL_COLUMNS, prompt->held_milli,
                      hud_style(TONE_GOOD, mono), hud_style(TONE_QUIET, mono));
    }
}

/* Progress in the move that was just played: the coach never says that things got harder. */
static void draw_mastery(Grid *grid, const PlayFrame *frame, const Training *training) {
    const Run *run = &frame->match->run;
    const Row *row = track_row(&frame->match->track, run->next_row - 1);
    if (row == NULL || training->exercise.is_lesson || training_is_bare(&training->plan)) {
        return;
    }
    const bool mono = frame->scene.is_monochrome;
    const char *name = topic_label(topic_of_row(row));
    const int32_t width = text_width(name) + METER_COLUMNS + 3;
    const int32_t x = frame->rect.x + frame->rect.width - width;
    draw_fill(grid, (Rect){x, frame->rect.y, width, 1}, ' ', hud_style(TONE_PLAIN, mono));
    hud_meter(grid, x + 1, frame->rect.y, name, METER_COLUMNS,
              training->coach.moves[topic_of_row(row)].mastery_milli,
              row->at > training->hit_at ? TONE_GOOD : TONE_WARNING, mono);
}

void training_hud_overlay(Grid *grid, const PlayFrame *frame) {
    const Training *training = frame->match->course.self;
    const Prompt prompt = advice_prompt(training, &frame->match->track, frame->run);
    draw_mastery(grid, frame, training);
    if (prompt.phase != PROMPT_NONE) {
        /* Under the runner's feet, so that one look takes in the prompt and the obstacle. */
        const Rect line = {frame->rect.x, frame->rect.y + frame->rect.height - 1, frame->rect.width,
                           1};
        draw_prompt(grid, line, frame, &prompt);
    }
}
