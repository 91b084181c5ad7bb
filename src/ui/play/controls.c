/* What keys do on the play screen, and its pause menu. */
#include "base/number.h"
#include "ui/guide.h"
#include "ui/hidden_lag.h"
#include "ui/play/state.h"
#include "ui/practice.h"
#include "ui/prepare.h"
#include "ui/sound.h"
#include "ui/widget/dialog.h"

enum { SEEK_MS = 5000 };

typedef enum {
    PAUSE_RESUME,
    PAUSE_CHECKPOINT,
    PAUSE_RESTART,
    PAUSE_PRACTICE,
    PAUSE_GHOST,
    PAUSE_HELP,
    PAUSE_GIVE_UP,
    PAUSE_LEAVE,
    PAUSE_COUNT
} PauseChoice;

static void restart(Play *play, bool uses_checkpoint) {
    const int64_t now_ms = term_now_ms();
    if (play->spec->replay != NULL || attempt_end(play)) {
        attempt_choose_start(play, uses_checkpoint);
        attempt_begin(play, now_ms);
        play_enter(play, PLAY_PHASE_GOING, now_ms);
    } else {
        play_finish(play, PLAY_GAVE_UP);
    }
}

static void freeze(Play *play) {
    const int64_t now_ms = term_now_ms();
    if (play->phase == PLAY_PHASE_GOING && !play_is_watched(play)) {
        match_release_all(&play->match, play->match.heard_ms);
        match_advance(&play->match, play->match.heard_ms);
        play->clock_ms = play->match.heard_ms;
        play->shown = play->match.run;
    }
    play->lag = (Lag){0};
    play_enter(play, PLAY_PHASE_PAUSED, now_ms);
    sound_stop(play->app);
}

static void resume(Play *play, bool counts_in) {
    const int64_t now_ms = term_now_ms();
    play->origin_ms = now_ms - play->clock_ms;
    play->encounters_at_key = play->journal.encounter_count;
    const bool is_going = play->match.run.status == RUN_GOING;
    play_enter(play, counts_in && is_going ? PLAY_PHASE_COUNT_IN : PLAY_PHASE_GOING, now_ms);
}

static void show_help(Play *play) {
    guide_show(play->app, play->spec->start.mode, play->spec->about);
}

/* NULL for a choice that this run does not have. */
static const char *name_of(const Play *play, PauseChoice choice) {
    const PlaySpec *spec = play->spec;
    const bool is_practice = mode_is_practice(&spec->start);
    const bool has_checkpoint =
        !spec->is_single_attempt && spec->replay == NULL &&
        max_i32(play->first_chunk, play->match.run.checkpoint) > spec->start.first_chunk;
    /* A first letter picks its choice, so none starts with the P that resumes. */
    const char *const names[PAUSE_COUNT] = {
        [PAUSE_RESUME] = "Resume",
        [PAUSE_CHECKPOINT] = has_checkpoint ? "Back to the checkpoint" : NULL,
        [PAUSE_RESTART] = spec->is_single_attempt ? NULL : "Start again",
        [PAUSE_PRACTICE] = spec->has_aids ? "Try this part in practice" : NULL,
        [PAUSE_GHOST] = spec->has_aids ? "Choose a ghost" : NULL,
        [PAUSE_HELP] = "How to play",
        [PAUSE_GIVE_UP] = play_is_watched(play) ? NULL
                          : is_practice         ? "Change part or speed"
                                                : "Give up",
        [PAUSE_LEAVE] = is_practice ? "Quit practice" : "Quit for now",
    };
    return names[choice];
}

static PauseChoice ask(Play *play, const char *reason) {
    const char *names[PAUSE_COUNT];
    PauseChoice choices[PAUSE_COUNT];
    int32_t count = 0;
    int32_t help = 0;
    for (PauseChoice each = 0; each < PAUSE_COUNT; each++) {
        if (name_of(play, each) != NULL) {
            help = each == PAUSE_HELP ? count : help;
            names[count] = name_of(play, each);
            choices[count++] = each;
        }
    }
    const KeyAction close = {.keys = play->app->preferences.keys[CONTROL_PAUSE], .hint = "resume"};
    const int32_t chosen = dialog_menu(play->app, "Paused", reason, names, count, help, close);
    return chosen < 0 ? PAUSE_RESUME : choices[chosen];
}

/* The paused run waits. There is one song at a time, so practice opens its own. */
static void practise(Play *play) {
    const Row *ahead = track_row(&play->match.track, play->match.run.next_row);
    const bool goes_to_hit = play->aids.offers_practice || ahead == NULL;
    sound_close_song(play->app);
    practice_show(play->app, play->spec->start.level,
                  goes_to_hit ? play->result.hit_chunk : ahead->chunk);
    sound_open_song(play->app, play->spec->start.level);
    play->aids.offers_practice = false;
}

static void change_ghost(Play *play) {
    prepare_act(play->app, NULL, 0, PREPARE_GHOST);
    aids_load_ghost(&play->aids, play->app, play->spec->start.level);
    aids_begin(&play->aids, &play->match.run, play->first_chunk == 0);
}

void play_pause(Play *play, const char *reason) {
    play->idle_attempts = 0;
    freeze(play);
    PauseChoice choice = ask(play, reason);
    while (choice == PAUSE_HELP || choice == PAUSE_PRACTICE || choice == PAUSE_GHOST) {
        if (choice == PAUSE_HELP) {
            show_help(play);
        } else if (choice == PAUSE_PRACTICE) {
            practise(play);
        } else {
            change_ghost(play);
        }
        choice = ask(play, NULL);
    }
    if (choice == PAUSE_RESTART || choice == PAUSE_CHECKPOINT) {
        restart(play, choice == PAUSE_CHECKPOINT);
    } else if (choice == PAUSE_RESUME) {
        resume(play, !play_is_watched(play));
    } else {
        play_finish(play, choice == PAUSE_GIVE_UP ? PLAY_GAVE_UP : PLAY_LEFT);
    }
}

/* A replay can only be run forwards, so going back is starting again and skipping ahead. */
static void seek(Play *play, int32_t by_ms) {
    const int64_t now_ms = term_now_ms();
    const int64_t to_ms = clamp_i64(play->clock_ms + by_ms, 0, play->spec->replay->end_ms);
    if (by_ms < 0) {
        attempt_begin(play, now_ms);
    }
    play->origin_ms = now_ms - to_ms;
    play_enter(play, PLAY_PHASE_GOING, now_ms);
}

static void watch_key(Play *play, const KeyEvent *key, Control control) {
    if (play->spec->any_key_leaves || keys_match("Escape q Enter", key, MATCH_ANY_CASE)) {
        play_finish(play, PLAY_LEFT);
    } else if (play_is_live_replay(play)) {
        return;
    } else if (control == CONTROL_PAUSE || control == CONTROL_JUMP || key->text == '?') {
        play_pause(play, NULL);
    } else if (control == CONTROL_RESTART) {
        restart(play, true);
    } else if (play->spec->replay != NULL && control <= CONTROL_RIGHT) {
        seek(play, control == CONTROL_LEFT ? -SEEK_MS : SEEK_MS);
    }
}

Stroke play_stroke_of(KeyPhase phase) {
    static const Stroke STROKES[] = {[PHASE_TYPED] = STROKE_BYTE,
                                     [PHASE_PRESS] = STROKE_PRESS,
                                     [PHASE_REPEAT] = STROKE_REPEAT,
                                     [PHASE_RELEASE] = STROKE_RELEASE};
    return STROKES[phase];
}

static void send_stroke(Play *play, const Event *event, Control control) {
    HoldTracker *tracker = &play->match.tracker;
    const Stroke stroke = play_stroke_of(event->key.phase);
    /* What arrives outranks what the terminal, or --input, has claimed. */
    if (stroke == STROKE_BYTE && tracker->timing.mode == KEYS_EXACT) {
        tracker->timing = play->app->keyboard;
    } else if (stroke != STROKE_BYTE) {
        tracker->timing = key_timing_exact();
    }
    const GameKey key = control <= CONTROL_FIRE ? (GameKey)control : GAME_KEY_OTHER;
    play->encounters_at_key = play->journal.encounter_count;
    const bool was_down = hold_state(tracker, key, play->match.heard_ms) == HOLD_DOWN;
    const int64_t arrival_ms = event->time_ms - play->origin_ms;
    lag_update(&play->lag, app_link(play->app), arrival_ms);
    lag_pass_stroke(&play->lag, &play->match, key, stroke, arrival_ms);
    if (!was_down && key != GAME_KEY_OTHER && stroke != STROKE_RELEASE) {
        screen_draw_now(&play->screen);
    }
}

static void intro_key(Play *play, const Event *event) {
    if (keys_match("Enter", &event->key, MATCH_EXACT)) {
        play->match.tracker.timing =
            play_is_watched(play) ? play->match.tracker.timing : app_timing(play->app);
        play->origin_ms = event->time_ms;
        play_enter(play, PLAY_PHASE_GOING, event->time_ms);
    } else if (keys_match("Escape q", &event->key, MATCH_ANY_CASE)) {
        play_finish(play, PLAY_LEFT);
    } else if (event->key.text == '?') {
        show_help(play);
    } else if (keys_match(HIDDEN_LAG_KEY, &event->key, MATCH_EXACT)) {
        hidden_lag_measure(play->app);
    }
}

static void use_key(Play *play, const Event *event) {
    const KeyEvent *key = &event->key;
    const Control control = preferences_control(&play->app->preferences, key);
    const bool is_press = key->phase == PHASE_TYPED || key->phase == PHASE_PRESS;
    const bool wants_help = control == CONTROL_COUNT && key->text == '?';
    const bool wants_lag = control == CONTROL_COUNT && keys_match(HIDDEN_LAG_KEY, key, MATCH_EXACT);
    if (play->phase == PLAY_PHASE_INTRO || play_is_watched(play)) {
        if (is_press && play->phase == PLAY_PHASE_INTRO) {
            intro_key(play, event);
        } else if (is_press) {
            watch_key(play, key, control);
        }
    } else if (is_press && play->spec->escape_leaves && key->key.code == KEY_ESCAPE) {
        play_finish(play, PLAY_LEFT);
    } else if (is_press && play->match.run.status != RUN_WON && (wants_help || wants_lag)) {
        freeze(play);
        if (wants_help) {
            show_help(play);
        } else {
            hidden_lag_measure(play->app);
        }
        resume(play, true);
    } else if (is_press && play->match.run.status != RUN_WON && control == CONTROL_PAUSE) {
        play_pause(play, NULL);
    } else if (is_press && play->match.run.status != RUN_WON && play_offers_practice(play) &&
               keys_match("t", key, MATCH_ANY_CASE)) {
        freeze(play);
        practise(play);
        play_pause(play, "Back from practice. The next run counts.");
    } else if (is_press && play->phase == PLAY_PHASE_GOING && control == CONTROL_RESTART &&
               !play->spec->is_single_attempt) {
        restart(play, true);
    } else if (play->phase != PLAY_PHASE_COUNT_IN) {
        send_stroke(play, event, control);
    }
}

bool play_event(Screen *screen, const Event *event) {
    Play *play = screen->self;
    const bool is_playing = !play_is_watched(play) && play->phase != PLAY_PHASE_INTRO;
    if (event->kind == EVENT_KEY && keys_match("Ctrl-L", &event->key, MATCH_EXACT)) {
        return false;
    }
    if (event->kind == EVENT_KEY) {
        use_key(play, event);
    } else if (event->kind == EVENT_RESUMED && is_playing) {
        play_pause(play, NULL);
    } else if (event->kind == EVENT_RESUMED && play->phase == PLAY_PHASE_GOING) {
        resume(play, false);
    } else if (event->kind == EVENT_FOCUS_LOST && is_playing &&
               play->phase != PLAY_PHASE_COUNT_IN) {
        match_release_all(&play->match,
                          lag_stroke_ms(&play->lag, event->time_ms - play->origin_ms));
    } else if (event->kind == EVENT_KEYBOARD && !play_is_watched(play) &&
               play->journal.input_count == 0) {
        play->match.tracker.timing = app_timing(play->app);
    }
    return event->kind == EVENT_KEY;
}
