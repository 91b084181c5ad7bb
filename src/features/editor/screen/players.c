/* Choosing whom the figures are for: the player model and the keyboard. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/screen/screen.h"
#include "features/profile/profile.h"
#include "store/level_store.h"
#include "ui/widget/dialog.h"

typedef struct {
    const char *name;
    const char *about;
    const char *question; /* for a model that takes figures, or a path */
    const char *usual;
} Model;

#define SKILL_AND_REACTION "Skill from 1 to 50, a comma, and reaction time from 0.01 to 1 s."

/* A playtester comes last, since a remote player has no files. */
static const Model MODELS[] = {
    {"novice", "built in", NULL, NULL},
    {"average", "built in", NULL, NULL},
    {"skilled", "built in", NULL, NULL},
    {"me", "learnt from your play", NULL, NULL},
    {"crowd", "learnt from everyone here", NULL, NULL},
    {"perfect", "never errs", NULL, NULL},
    {"jitter", "press and release are off...", "The usual error, in ms.", "60"},
    {"uniform", "presses spread evenly...", "Skill, from 1 to 50.", "4"},
    {"gaussian", "presses spread normally...", SKILL_AND_REACTION, "4,0.25"},
    {"resampled", "the same, never too late...", SKILL_AND_REACTION, "4,0.25"},
    {"tester", "an exported profile...", "The path of a file from `tempolane profile export`.",
     NULL},
};

enum { MODEL_COUNT = COUNT_OF(MODELS), LINE_BYTES = 96 };
enum {
    KEYBOARD_EXACT,
    KEYBOARD_COMMON,
    KEYBOARD_OWN = KEYBOARD_COMMON + COMMON_KEYBOARD_COUNT,
    KEYBOARD_OTHER,
    KEYBOARD_COUNT
};

bool editor_set_player(Editor *editor, const char *player, const KeyTiming *timing, Error *error) {
    Player chosen;
    Player me;
    KeyTiming own;
    KeyTiming unused;
    const bool has_me = record_book_count(&editor->app->profile->records) > 0 &&
                        account_player(editor->app, "me", &me, &unused, NULL);
    if (!account_player(editor->app, player, &chosen, &own, error)) {
        return false;
    }
    editor->timing = timing != NULL ? *timing : own;
    text_copy(editor->player, sizeof editor->player, player);
    model_set_player(&editor->model, &chosen, has_me ? &me : NULL, editor->timing);
    return true;
}

static bool switch_to(Editor *editor, const char *player, const KeyTiming *timing, Error *error) {
    EditorModel *model = &editor->model;
    const double before = model->inspector.now.tries;
    if (!editor_set_player(editor, player, timing, error)) {
        return false;
    }
    if (strcmp(editor->player, "me") == 0 && model->inspector.panel[PANEL_ME] == NULL) {
        model_say(model, TONE_WARNING, "You have not played yet, so this is a novice. P plays.");
        return true;
    }
    char keyboard[KEY_TIMING_TEXT_BYTES];
    key_timing_format(editor->timing, keyboard);
    model_say(model, TONE_PLAIN, "For %s on %s: %s to %s",
              evaluator_player(model->inspector.evaluator)->name, keyboard,
              figure_tries_number(before).text, figure_tries(model->inspector.now.tries).text);
    return true;
}

static void ask_model(Editor *editor, const Model *model) {
    const bool is_path = model->usual == NULL;
    const size_t length = strlen(model->name);
    const bool is_current = !is_path && strncmp(editor->player, model->name, length) == 0 &&
                            editor->player[length] == ':';
    const char *usual = is_current ? editor->player + length + 1 : model->usual;
    char answer[PATH_BYTES / 2] = "";
    Error question;
    error_set(&question, "%s%s%s%s", model->question, is_path ? "" : " Enter alone takes ",
              is_path ? "" : usual, is_path ? "" : ".");
    while (dialog_ask(editor->app, figure_words(model->name).text, question.message, answer,
                      sizeof answer)) {
        Buffer player = {0};
        if (is_path) {
            /* The slash keeps a file from being taken for the name of a model. */
            buffer_append(&player, strchr(answer, '/') == NULL ? "./" : "");
            file_store_append_path(&player, answer);
        } else {
            buffer_printf(&player, "%s:%s", model->name, answer[0] != '\0' ? answer : usual);
        }
        /* A playtester brings their own keyboard. */
        const bool is_done =
            switch_to(editor, buffer_text(&player), is_path ? NULL : &editor->timing, &question);
        buffer_free(&player);
        if (is_done) {
            return;
        }
    }
}

void editor_ask_player(Editor *editor) {
    const int32_t count = MODEL_COUNT - (editor->store.takes_paths ? 0 : 1);
    char lines[MODEL_COUNT][LINE_BYTES];
    const char *choices[MODEL_COUNT];
    int32_t selected = count - 1;
    for (int32_t i = 0; i < count; i++) {
        snprintf(lines[i], sizeof lines[i], "%-11s%s", MODELS[i].name, MODELS[i].about);
        choices[i] = lines[i];
        selected =
            strncmp(editor->player, MODELS[i].name, strlen(MODELS[i].name)) == 0 ? i : selected;
    }
    const int32_t choice =
        dialog_choose(editor->app, "Player model", NULL, choices, count, selected);
    Error error;
    if (choice >= 0 && MODELS[choice].question != NULL) {
        ask_model(editor, &MODELS[choice]);
    } else if (choice >= 0 && !switch_to(editor, MODELS[choice].name, &editor->timing, &error)) {
        model_say(&editor->model, TONE_BAD, "%s", error.message);
    }
}

static KeyTiming keyboard_at(const Editor *editor, int32_t index, const char **about) {
    if (index == KEYBOARD_EXACT) {
        *about = "reports releases";
        return key_timing_exact();
    }
    if (index == KEYBOARD_OWN) {
        *about = "this terminal";
        return app_timing(editor->app);
    }
    const CommonKeyboard *common = &COMMON_KEYBOARDS[index - KEYBOARD_COMMON];
    *about = common->system;
    return key_timing_repeat(common->delay_ms, common->interval_ms);
}

static double tries_on(const EditorModel *model, KeyTiming timing) {
    if (model->inspector.now.chunk_count == 0) {
        return NAN;
    }
    Evaluator *evaluator = evaluator_new(evaluator_player(model->inspector.evaluator), timing);
    const double tries = evaluator_level(evaluator, model_template(model)).tries;
    evaluator_free(evaluator);
    return tries;
}

static bool ask_timing(Editor *editor, KeyTiming *timing) {
    char answer[KEY_TIMING_TEXT_BYTES] = "repeat:";
    Error question = {"The delay before a held key repeats, a comma, and the time between repeats, "
                      "both in ms."};
    while (dialog_ask(editor->app, "Keyboard", question.message, answer, sizeof answer)) {
        if (key_timing_parse(answer, timing, &question)) {
            return true;
        }
    }
    return false;
}

void editor_ask_keyboard(Editor *editor) {
    char lines[KEYBOARD_COUNT][LINE_BYTES];
    const char *choices[KEYBOARD_COUNT] = {[KEYBOARD_OTHER] = "other..."};
    char present[KEY_TIMING_TEXT_BYTES];
    key_timing_format(editor->timing, present);
    int32_t selected = KEYBOARD_OTHER;
    const char *about = NULL;
    for (int32_t i = KEYBOARD_OWN; i >= 0; i--) {
        char name[KEY_TIMING_TEXT_BYTES];
        const KeyTiming timing = keyboard_at(editor, i, &about);
        key_timing_format(timing, name);
        snprintf(lines[i], sizeof lines[i], "%-15s%-20.20s %4.4s", name, about,
                 figure_tries_number(tries_on(&editor->model, timing)).text);
        choices[i] = lines[i];
        selected = strcmp(name, present) == 0 ? i : selected;
    }
    const int32_t choice = dialog_choose(editor->app, "Keyboard, and the tries on it", NULL,
                                         choices, KEYBOARD_COUNT, selected);
    KeyTiming timing;
    if (choice < 0 || (choice == KEYBOARD_OTHER && !ask_timing(editor, &timing))) {
        return;
    }
    timing = choice == KEYBOARD_OTHER ? timing : keyboard_at(editor, choice, &about);
    Error error;
    if (!switch_to(editor, editor->player, &timing, &error)) {
        model_say(&editor->model, TONE_BAD, "%s", error.message);
    }
}
