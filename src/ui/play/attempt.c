/* The life of one attempt: its clock, who moves it on, and what is kept of it. */
#include "base/memory.h"
#include "base/number.h"
#include "ui/hidden_lag.h"
#include "ui/play/state.h"
#include "ui/services.h"

enum { MISSES_WITHOUT_KEY = 3 };

static HoldTracker tracker_for(const Play *play) {
    const PlaySpec *spec = play->spec;
    if (play_is_watched(play)) {
        return hold_tracker(
            spec->replay != NULL ? spec->replay->timing : spec->agent->keyboard.timing, false);
    }
    return hold_tracker(app_timing(play->app), !play->app->options.has_input);
}

void attempt_choose_start(Play *play, bool uses_checkpoint) {
    const PlaySpec *spec = play->spec;
    const int32_t chunk = uses_checkpoint ? max_i32(play->first_chunk, play->match.run.checkpoint)
                                          : spec->start.first_chunk;
    if (spec->replay == NULL && chunk != play->first_chunk &&
        course_start_at(spec->course, chunk)) {
        play->first_chunk = chunk;
    }
}

void attempt_begin(Play *play, int64_t now_ms) {
    /* Listing levels and saving the last attempt can both read every shipped level. */
    memory_give_back();
    Match *match = &play->match;
    if (match->course.ops == NULL || play_is_watched(play)) {
        match_begin(match, play->spec->course, tracker_for(play), &play->journal);
    } else {
        match_restart(match, now_ms - play->origin_ms);
    }
    if (play->spec->agent != NULL) {
        agent_begin(play->spec->agent, match);
    }
    feed_begin_attempt(play->feed, play->first_chunk);
    play->origin_ms = now_ms;
    play->clock_ms = 0;
    play->next_input = 0;
    play->encounters_at_key = 0;
    play->is_attempt_open = true;
    play->shown = match->run;
    aids_begin(&play->aids, &match->run, play->first_chunk == 0);
    feedback_begin(&play->feedback, &match->run);
}

bool attempt_advance(Play *play, int64_t now_ms) {
    const PlaySpec *spec = play->spec;
    Match *match = &play->match;
    play->clock_ms = now_ms - play->origin_ms;
    bool has_more = true;
    if (play_is_live_replay(play)) {
        play->clock_ms = spec->company->live_clock_ms(spec->annotator);
        replay_play(spec->replay, match, &play->next_input, play->clock_ms);
    } else if (spec->replay != NULL) {
        has_more = replay_play(spec->replay, match, &play->next_input, play->clock_ms);
        play->clock_ms = min_i64(play->clock_ms, spec->replay->end_ms);
    } else if (spec->agent != NULL && play->ops.drive != NULL) {
        play->ops.drive(spec->self, spec->agent, match, play->clock_ms);
    } else if (spec->agent != NULL) {
        agent_play(spec->agent, match, play->clock_ms);
    } else {
        lag_update(&play->lag, app_link(play->app), play->clock_ms);
        match_advance(match, lag_heard_ms(&play->lag, play->clock_ms));
    }
    /* A hit is shown only once it is certain. */
    play->shown = match_preview(match, play->clock_ms, true);
    feedback_watch(&play->feedback, &play->shown, now_ms);
    return has_more && match->run.status == RUN_GOING;
}

bool attempt_seems_abandoned(const Play *play) {
    int32_t misses = 0;
    for (size_t i = play->encounters_at_key; i < play->journal.encounter_count; i++) {
        if (!play->journal.encounters[i].passed) {
            misses++;
        }
    }
    return misses >= MISSES_WITHOUT_KEY && !play_is_watched(play);
}

static void count_timing(Play *play) {
    PlayResult *result = &play->result;
    const Journal *journal = &play->journal;
    const Physics physics = play->match.run.physics;
    for (size_t i = 0; i < journal->encounter_count; i++) {
        const Encounter *met = &journal->encounters[i];
        const Press *press = met->action == ACTION_NONE ? NULL : journal_press_for(journal, met);
        if (press != NULL) {
            const int64_t ideal =
                met->row.at + move_ideal_press(physics, ACTIONS[met->action].cell);
            const int64_t error_ms = (press->at - ideal) / met->bpm_milli;
            const int64_t bin = (error_ms + TIMING_BINS * TIMING_BIN_MS / 2) / TIMING_BIN_MS;
            result->timing[clamp_i64(bin, 0, TIMING_BINS - 1)]++;
            if (!play_is_watched(play)) {
                hidden_lag_note_press(play->app, error_ms);
            }
        }
        if (!met->passed) {
            result->causes[met->cause]++;
            result->deaths++;
            result->hit_chunk = met->row.chunk;
        }
    }
}

static void save_learnt_keyboard(Play *play) {
    App *app = play->app;
    const HoldTracker *tracker = &play->match.tracker;
    const KeyTiming learnt = tracker->timing;
    const KeyTiming was = app->keyboard;
    const bool has_changed =
        !was.known || learnt.delay_ms != was.delay_ms || learnt.interval_ms != was.interval_ms;
    if (tracker->learns && learnt.mode == KEYS_REPEAT && learnt.known && has_changed) {
        app->keyboard = learnt;
        APP_SERVICES.save_keyboard(app);
    }
}

bool attempt_end(Play *play) {
    const PlaySpec *spec = play->spec;
    Match *match = &play->match;
    App *app = play->app;
    if (!play->is_attempt_open) {
        return false;
    }
    play->is_attempt_open = false;
    if (!play_is_watched(play)) {
        /* Settles what is undecided, and so the length of the last hold. */
        const HoldTracker held = match->tracker;
        match_release_all(match, match->heard_ms);
        match_advance(match, match->heard_ms);
        save_learnt_keyboard(play);
        const KeyTiming learnt = match->tracker.timing;
        match->tracker = held;
        match->tracker.timing = learnt;
    }
    feed_publish(play->feed, match, FEED_ENDED, play->clock_ms, play->now_ms);
    play->result.played_ms += match->run.now_ms;
    const bool is_blank = match->run.status == RUN_GOING && play->journal.encounter_count == 0;
    if (is_blank && play->result.attempts > 0) {
        return true;
    }
    const bool is_idle = !play_is_watched(play) && play->journal.input_count == 0;
    play->idle_attempts = is_idle ? play->idle_attempts + 1 : 0;
    play->result.is_idle = is_idle && (play->result.attempts == 0 || play->result.is_idle);
    play->result.attempts++;
    play->result.run = match->run;
    play->result.coins += run_own_tally(&match->run).coins;
    count_timing(play);

    ModeStart start = spec->start;
    start.first_chunk = play->first_chunk;
    Replay replay = mode_replay_of(match, &start);
    /* What happened after the person left is no evidence of how they play. */
    Journal attended = play->journal;
    if (is_idle) {
        attended.encounter_count = 0;
    } else if (attempt_seems_abandoned(play)) {
        attended.encounter_count = play->encounters_at_key;
    }
    const Attempt attempt = {&replay,           &attended, &match->run, play->result.attempts,
                             spec->is_unranked, is_idle};
    if (!play_is_watched(play) && !spec->is_unsaved && !is_blank) {
        APP_SERVICES.save_attempt(app, &attempt);
    }
    if (spec->has_aids) {
        aids_note_attempt(&play->aids, &attempt);
    }
    const bool may_go_on =
        play->ops.attempt_over == NULL || play->ops.attempt_over(spec->self, &attempt);
    if (play_is_watched(play)) {
        replay_free(&replay);
    } else {
        replay_free(&app->last_replay);
        app->last_replay = replay;
    }
    return may_go_on && !spec->is_single_attempt && spec->replay == NULL;
}
