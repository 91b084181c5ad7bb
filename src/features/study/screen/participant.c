#include "features/profile/profile.h"
#include "features/study/screen/ask.h"
#include "features/study/screen/page.h"
#include "features/study/screen/rounds.h"
#include "features/study/store/participants.h"
#include "features/study/store/studies.h"
#include "features/study/study.h"
#include "ui/attendance.h"
#include "ui/play/mode_screen.h"
#include "ui/widget/dialog.h"

enum { DO_GO_ON, DO_LATER, DO_DECLINE, DO_WITHDRAW };

/* Consent takes its own key, so that an Enter left over from the screen before cannot give it. */
static const KeyAction CONSENT_KEYS[] = {
    {DO_GO_ON, "y", "yes, take part", NULL},
    {DO_DECLINE, "n", "no, thanks", NULL},
    {DO_LATER, "Escape", "ask me later", NULL},
};

static const KeyAction RESUME_KEYS[] = {
    {DO_GO_ON, "Enter", "go on", NULL},
    {DO_LATER, "Escape", "later", NULL},
    {DO_WITHDRAW, "x", "withdraw and erase my data", NULL},
};

static const KeyAction THANKS_KEYS[] = {
    {DO_LATER, "Enter Escape", "done", NULL},
    {DO_WITHDRAW, "x", "withdraw and erase my data", NULL},
};

static const char *const TASKS[STUDY_KIND_COUNT] = {
    "You would play six short levels and answer some questions; allow 20 minutes. Chance "
    "decides which of two sets of levels you get, and you are not told which.",
    "You would train for five minutes, twice, and answer a few questions. Chance decides which of "
    "two kinds of training you get, and you are not told which.",
    "You would play two kinds of Rush, for up to three minutes each, and answer a few questions. "
    "Chance decides which comes first.",
};

static bool may_take_part(const App *app) {
    return app->profile->account.id != PLAYER_GUEST && db_health(app->profile->db) <= DB_FULL;
}

static Consent consent_to(const App *app, int64_t study_id) {
    return studies_consent(app->profile->db, study_id, app->profile->account.id);
}

static void append_contact(const Study *study, Buffer *text) {
    if (study->questionnaire.contact[0] != '\0') {
        buffer_printf(text, "\n\n%s", study->questionnaire.contact);
    }
}

static bool ask_consent(App *app, const Study *study) {
    Buffer text = {0};
    buffer_printf(
        &text,
        "%s\n\nWhat is recorded: your answers; your scores, hits and time played; how your "
        "keyboard repeats%s. It is filed under a random code. Reports and exports show only that "
        "code, but whoever runs this game can link it to your player name.\n\nTaking part is up to "
        "you, and the rest of the game is the same either way. You can skip any question, stop and "
        "come back, or withdraw and have your data erased: choose Study in the menu.",
        TASKS[study->kind],
        study->kind == STUDY_LEVELS ? "; and the timing of your keys at each obstacle" : "");
    append_contact(study, &text);
    const int32_t choice = page_ask(app, "Will you take part in a study?", buffer_text(&text),
                                    KEY_TABLE(CONSENT_KEYS));
    buffer_free(&text);
    Error error;
    if (choice == DO_DECLINE &&
        !studies_decline(app->profile->db, study->id, app->profile->account.id, &error)) {
        app_notice(app, TONE_WARNING, "Your answer could not be saved, so you may be asked again.");
    }
    return choice == DO_GO_ON;
}

/* Returns whether the data is gone. */
static bool withdraw(App *app, const Study *study) {
    static const char *const CHOICES[] = {"Keep my data", "Erase my data"};
    if (dialog_choose(app, "Withdraw from the study",
                      "All that the study recorded of you is erased, and you cannot join it again.",
                      CHOICES, 2, 0) != 1) {
        return false;
    }
    const DbErasure erasure = studies_remove_participant(app->profile->db, study->id, NULL,
                                                         app->profile->account.id, NULL);
    if (erasure == DB_ERASED) {
        app_notice(app, TONE_GOOD, "Your study data is erased.");
    } else if (erasure == DB_ERASED_LATER) {
        app_notice(app, TONE_WARNING,
                   "Withdrawn. Your data is not yet erased, but will be once the file is free.");
    } else {
        app_notice(app, TONE_BAD, "Nothing was erased. Please try again later.");
    }
    return erasure != DB_NOT_ERASED;
}

/* Where the participant stands. Returns whether they want to go on. */
static bool show_standing(App *app, const Study *study, const Participant *participant) {
    const bool is_done = study_next_stage(study, participant).kind == STAGE_DONE;
    Buffer text = {0};
    if (is_done) {
        buffer_append(&text, "You have finished the study. The rest of the game is yours to play.");
    } else {
        buffer_printf(&text, "You have played %d of %d rounds, and go on from where you stopped.",
                      participant_rounds_over(participant), STUDY_DESIGNS[study->kind].round_count);
    }
    buffer_printf(&text,
                  "\n\nYour code is %s. Give it to whoever runs the study if you want your data "
                  "erased after it has closed.",
                  participant->code);
    append_contact(study, &text);
    int32_t choice;
    do {
        choice =
            page_ask(app, is_done ? "Thank you" : "Welcome back to the study", buffer_text(&text),
                     is_done ? KEY_TABLE(THANKS_KEYS) : KEY_TABLE(RESUME_KEYS));
    } while (choice == DO_WITHDRAW && !withdraw(app, study));
    buffer_free(&text);
    return choice == DO_GO_ON;
}

static bool ask(App *app, const Study *study, Participant *participant, Asking asking) {
    char round[ROUND_TITLE_BYTES];
    const char *const titles[ASK_COUNT] = {"About you", rounds_title(study, asking.round, round),
                                           "Looking back"};
    const Reply reply = ask_question(app, titles[asking.when], study_question(study, asking),
                                     asking.index, study->questionnaire.lists[asking.when].count);
    if (reply.kind == REPLY_GIVEN) {
        participant_add_answer(participant, asking, reply.value, reply.text);
        participants_keep(app->profile->db, participant);
    } else if (reply.kind == REPLY_GO_BACK) {
        participant_retract_answer(participant);
    }
    return reply.kind != REPLY_LATER;
}

/* The operator, or the player on another connection, can erase the data at any moment. */
static bool tell_if_erased(App *app, const Study *study) {
    const bool is_erased = consent_to(app, study->id) == CONSENT_WITHDRAWN;
    if (is_erased) {
        dialog_tell(app, "Thank you", "Your study data has been erased, so your part ends here.");
    }
    return is_erased;
}

static void say_place_is_kept(App *app) {
    if (app->notice.text[0] == '\0') {
        app_notice(app, TONE_PLAIN, "Your place is kept. Choose Study in the menu to go on.");
    }
}

static void lead(App *app, const Study *study, Participant *participant) {
    for (bool goes_on = true; !app->is_leaving && !tell_if_erased(app, study);) {
        if (!goes_on) {
            say_place_is_kept(app);
            return;
        }
        const StudyStage stage = study_next_stage(study, participant);
        if (stage.kind == STAGE_DONE) {
            show_standing(app, study, participant);
            return;
        }
        if (studies_open_id(app->profile->db) != study->id ||
            consent_to(app, study->id) != CONSENT_GIVEN) {
            dialog_tell(app, "Thank you", "The study has closed, so it ends here.");
            return;
        }
        goes_on = stage.kind == STAGE_ASK ? ask(app, study, participant, stage.asking)
                                          : rounds_play(app, study, participant);
    }
}

/* `is_unprompted`: the player did not ask for the study, so those who are through are left alone.
 */
static void attend(App *app, const Study *study, bool is_unprompted) {
    const Consent consent = consent_to(app, study->id);
    const bool is_back = consent == CONSENT_GIVEN;
    if (consent == CONSENT_WITHDRAWN || (consent == CONSENT_DECLINED && is_unprompted) ||
        (!is_back && !ask_consent(app, study))) {
        return;
    }
    Participant participant;
    Error error;
    if (!studies_join(app->profile->db, study, app->profile->account.id, &participant, &error)) {
        app_notice(app, TONE_WARNING, "The study cannot be joined just now.");
        return;
    }
    const bool is_done = study_next_stage(study, &participant).kind == STAGE_DONE;
    if (!(is_done && is_unprompted) && (!is_back || show_standing(app, study, &participant))) {
        lead(app, study, &participant);
    }
    participant_free(&participant);
}

static void visit(App *app, bool is_unprompted) {
    Db *db = app->profile->db;
    Study study;
    Error error;
    if (!participant_is_offered(app)) {
        return;
    }
    if (studies_load(db, studies_open_id(db), &study, &error)) {
        const Activity before = attendance_begin(app, DOING_STUDY, NULL);
        attend(app, &study, is_unprompted);
        attendance_end(app, &before);
        study_free(&study);
    } else {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
}

bool participant_is_offered(App *app) {
    const int64_t id = may_take_part(app) ? studies_open_id(app->profile->db) : 0;
    return id != 0 && consent_to(app, id) != CONSENT_WITHDRAWN;
}

void participant_greet(App *app) {
    visit(app, true);
}

/* Someone who connects straight to the study gets the same lessons first as everyone else. */
void participant_enter(App *app) {
    if (account_is_new(app)) {
        modes_teach(app);
        if (app->is_leaving) {
            return;
        }
        account_set_taught(app);
    }
    visit(app, false);
}
