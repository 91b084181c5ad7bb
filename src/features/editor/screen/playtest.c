/* Playing the open level, watching it played, and publishing it. */
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/loop.h"
#include "features/editor/timeline/timeline.h"
#include "features/social/social.h"
#include "ui/play/play.h"

static bool can_start(EditorModel *model, int32_t chunk) {
    const Forecast *forecast = &model->inspector.now;
    if (forecast->chunk_count == 0) {
        model_say(model, TONE_BAD, "%s", forecast->flaw.message);
    } else if ((size_t)chunk >= forecast->chunk_count) {
        model_say(model, TONE_WARNING,
                  "The goal is met before chunk %d. Raise it, or set it to auto.", (int)chunk + 1);
    }
    return (size_t)chunk < forecast->chunk_count;
}

static PlayResult run(Editor *editor, PlaySpec spec) {
    const Template *level = model_template(&editor->model);
    const char *name = level->name[0] != '\0'  ? level->name
                       : editor->source.is_set ? editor->source.entry.name
                                               : "New level";
    spec.start.level = level;
    spec.title = spec.title != NULL ? spec.title : name;
    return play_run(editor->app, &spec);
}

static void set_observed(EditorModel *model, const Observed *observed) {
    attempts_set_earlier(&model->attempts, &model->inspector.now, observed);
    model->agreement = attempts_agreement(&model->attempts, &model->inspector.now);
}

void editor_load_attempts(Editor *editor) {
    EditorModel *model = &editor->model;
    if (editor->results == NULL) {
        Observed observed = {0};
        note_counts_load(editor->app->profile->db, model_template(model), &observed);
        set_observed(model, &observed);
        observed_free(&observed);
        return;
    }
    const LevelAttempts *attempts = attempt_files_at(editor->results, model_template(model));
    if (attempts != NULL) {
        set_observed(model, &attempts->observed);
        model_show(model, VIEW_ATTEMPTS);
    } else {
        model_say(model, TONE_WARNING, "--results holds no attempt at the level as it stands");
    }
}

static bool keep_attempt(void *self, const Attempt *attempt) {
    if (!attempt->is_idle) {
        model_add_attempt(self, attempt->journal);
    }
    return true;
}

static void play(Editor *editor, PlaySpec spec) {
    static const PlayOps OPS = {.attempt_over = keep_attempt};
    EditorModel *model = &editor->model;
    spec.ops = &OPS;
    spec.self = model;
    spec.caption = "Esc goes back to the editor";
    spec.escape_leaves = true;
    const PlayResult result = run(editor, spec);
    if (editor->app->is_leaving) {
        return;
    }
    /* The designer's own model has just learnt something. */
    editor_set_player(editor, editor->player, &editor->timing, NULL);
    if (model->agreement.tries > 0) {
        model_say(model, TONE_PLAIN, "%s Deaths so far: %d, against %.1f predicted.",
                  result.end == PLAY_WON ? "Cleared." : "Back.", (int)model->agreement.deaths,
                  model->agreement.expected_deaths);
    }
}

static void watch(Editor *editor, PlaySpec spec) {
    EditorModel *model = &editor->model;
    const Player *player = evaluator_player(model->inspector.evaluator);
    Agent agent =
        agent_new(finger_of(player), editor->timing, rng_seeded(rng_next(&editor->app->rng), 0));
    char caption[2 * PLAYER_NAME_BYTES];
    snprintf(caption, sizeof caption, "Simulated: %s. Any key goes back.", player->name);
    spec.agent = &agent;
    spec.caption = caption;
    spec.any_key_leaves = true;
    const PlayResult result = run(editor, spec);
    if (result.deaths > 0 || result.end == PLAY_WON) {
        model_say(model, TONE_PLAIN, "The simulated player %s after %d death%s",
                  result.end == PLAY_WON ? "won" : "was stopped", (int)result.deaths,
                  result.deaths == 1 ? "" : "s");
    }
}

void editor_play(Editor *editor, int32_t first_chunk) {
    if (can_start(&editor->model, first_chunk)) {
        play(editor, (PlaySpec){.start.first_chunk = first_chunk});
    }
}

void editor_watch(Editor *editor) {
    if (can_start(&editor->model, editor->model.cursor.chunk)) {
        watch(editor, (PlaySpec){.start.first_chunk = editor->model.cursor.chunk});
    }
}

/* A loop counts its own beats, and has no use for the level's goal. */
static void show_loop(void *annotator, PlayFrame *frame) {
    const LoopCourse *loop = annotator;
    const int32_t tick = (int32_t)(frame->run->at / TICK) - OPENING_BEATS * TICKS_PER_BEAT;
    char goal[GOAL_TEXT_BYTES];
    frame->top.goal_label = "Beats";
    frame->top.goal_amount = (int32_t)divide_up(loop->range.to - loop->range.from, TICKS_PER_BEAT);
    frame->top.goal_done =
        clamp_i32((tick - loop->range.from) / TICKS_PER_BEAT, 0, frame->top.goal_amount);
    if (frame->message != NULL &&
        strcmp(frame->message, play_goal_text(loop->template, goal)) == 0) {
        frame->message = NULL;
    }
}

void editor_loop(Editor *editor, bool is_watched) {
    EditorModel *model = &editor->model;
    const OutlineChunk *chunk = &model->outline.chunks[model->cursor.chunk];
    TickRange range = timeline_selection(&model->cursor);
    range = range.to > range.from ? range : (TickRange){chunk->tick, chunk->tick + chunk->ticks};
    const int32_t first_chunk = outline_chunk_at(&model->outline, range.from);
    if (!can_start(model, first_chunk)) {
        return;
    }
    LoopCourse loop = {
        .template = model_template(model), .outline = &model->outline, .range = range};
    char title[64];
    snprintf(title, sizeof title, "Loop from bar %d",
             (int)(range.from / editor->model.outline.bar_ticks + 1));
    /* No replay could say where the loop starts, so its attempts stay out of the profile. */
    const PlaySpec spec = {.start.first_chunk = first_chunk,
                           .course = loop_course(&loop),
                           .title = title,
                           .annotate = show_loop,
                           .annotator = &loop,
                           .is_unsaved = true,
                           .loops = true};
    if (is_watched) {
        watch(editor, spec);
    } else {
        play(editor, spec);
    }
}

void editor_publish(Editor *editor) {
    EditorModel *model = &editor->model;
    if (!model->inspector.now.beatable) {
        model_say(model, TONE_BAD, "Not published: %s", model->inspector.now.flaw.message);
        return;
    }
    social_publish(editor->app, model_template(model),
                   editor->source.is_set ? editor->source.entry.name : "New level");
}
