/* Playing the level on the desk, watching it played, and handing it to others. */
#include <stdio.h>

#include "ui/editor/editor.h"
#include "ui/play/play.h"
#include "ui/social/social.h"

static bool can_start(Desk *desk, int32_t chunk) {
    const Forecast *forecast = &desk->inspector.now;
    if (forecast->chunk_count == 0) {
        desk_say(desk, TONE_BAD, "%s", forecast->flaw.message);
    } else if ((size_t)chunk >= forecast->chunk_count) {
        desk_say(desk, TONE_WARNING,
                 "The goal is met before chunk %d. Raise it, or set it to auto.", (int)chunk + 1);
    }
    return (size_t)chunk < forecast->chunk_count;
}

static PlayResult run(Editor *editor, PlaySpec spec) {
    const Template *level = desk_template(&editor->desk);
    const char *name = level->name[0] != '\0'  ? level->name
                       : editor->source.is_set ? editor->source.entry.name
                                               : "New level";
    spec.start.level = level;
    spec.title = name;
    return play_run(editor->app, &spec);
}

static bool keep_attempt(void *self, const Attempt *attempt) {
    desk_add_attempt(self, attempt->journal);
    return true;
}

void editor_play(Editor *editor, int32_t first_chunk) {
    static const PlayOps OPS = {.attempt_over = keep_attempt};
    Desk *desk = &editor->desk;
    if (!can_start(desk, first_chunk)) {
        return;
    }
    const PlayResult result = run(editor, (PlaySpec){.start.first_chunk = first_chunk,
                                                     .ops = &OPS,
                                                     .self = desk,
                                                     .caption = "Esc goes back to the editor",
                                                     .escape_leaves = true});
    if (editor->app->is_leaving) {
        return;
    }
    /* The designer's own model has just learnt something. */
    editor_judge_by(editor, editor->player, &editor->timing, NULL);
    if (desk->agreement.tries > 0) {
        desk_say(desk, TONE_PLAIN, "%s Your deaths so far: %d, against %.1f predicted.",
                 result.end == PLAY_WON ? "Cleared." : "Back.", (int)desk->agreement.deaths,
                 desk->agreement.expected_deaths);
    }
}

void editor_watch(Editor *editor) {
    Desk *desk = &editor->desk;
    if (!can_start(desk, desk->cursor.chunk)) {
        return;
    }
    const Player *player = evaluator_player(desk->inspector.evaluator);
    Agent agent =
        agent_new(finger_of(player), editor->timing, rng_seeded(rng_next(&editor->app->rng), 0));
    char caption[2 * PLAYER_NAME_BYTES];
    snprintf(caption, sizeof caption, "Simulated: %s. Any key goes back.", player->name);
    const PlayResult result = run(editor, (PlaySpec){.start.first_chunk = desk->cursor.chunk,
                                                     .agent = &agent,
                                                     .caption = caption,
                                                     .any_key_leaves = true});
    if (result.deaths > 0 || result.end == PLAY_WON) {
        desk_say(desk, TONE_PLAIN, "The simulated player %s after %d death%s",
                 result.end == PLAY_WON ? "won" : "was stopped", (int)result.deaths,
                 result.deaths == 1 ? "" : "s");
    }
}

void editor_publish(Editor *editor) {
    Desk *desk = &editor->desk;
    if (!desk->inspector.now.beatable) {
        desk_say(desk, TONE_BAD, "Not published: %s", desk->inspector.now.flaw.message);
        return;
    }
    social_publish(editor->app, desk_template(desk),
                   editor->source.is_set ? editor->source.entry.name : "New level");
}
