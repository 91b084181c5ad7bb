/* The operator's tasks that are about the database as a whole. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/host/admin/job.h"
#include "features/host/store/logs.h"
#include "features/host/store/maintenance.h"
#include "features/host/store/prune.h"
#include "features/host/store/slots.h"
#include "store/file.h"
#include "store/json_writer.h"

enum { DAY_S = 24 * 60 * 60, NAME_BYTES = 64 };

static const char DATED_PREFIX[] = "tempolane-";
static const char DATED_EXAMPLE[] = "tempolane-20260301-041700.db";

static double megabytes(int64_t bytes) {
    return (double)bytes / 1e6;
}

/* The backups that --keep has made in a folder, oldest first. */
static FileList list_dated(const char *folder) {
    FileList all = {0};
    file_list(folder, ".db", &all, NULL);
    FileList list = {.names = memory_new((size_t)all.count, sizeof(char *))};
    for (int32_t i = 0; i < all.count; i++) {
        const char *name = all.names[i];
        if (strlen(name) == strlen(DATED_EXAMPLE) &&
            strncmp(name, DATED_PREFIX, strlen(DATED_PREFIX)) == 0 &&
            strcmp(name + strlen(DATED_PREFIX) + strspn(name + strlen(DATED_PREFIX), "0123456789-"),
                   ".db") == 0) {
            list.names[list.count++] = memory_copy_text(name);
        }
    }
    file_list_free(&all);
    return list;
}

typedef struct {
    Buffer problems; /* a line each */
    int64_t bytes;
    int64_t players;
    int64_t results;
    int64_t reports;
    bool is_closed;
    char backup[NAME_BYTES]; /* empty if there is none, and so is the next */
    Error last_fault;
} Checkup;

static Checkup examine(AdminJob *job) {
    Checkup checkup = {0};
    Error cause;
    if (db_check_readable(job->db, NULL)) {
        db_find_damage(job->db, &checkup.problems);
    }
    if (!db_check(job->db, &cause) && checkup.problems.length == 0) {
        buffer_printf(&checkup.problems, "%s\n", cause.message);
    }
    checkup.bytes = db_used_bytes(job->db);
    checkup.players = db_query_int(job->db, "SELECT count(*) FROM players", NULL, 0);
    checkup.results = db_query_int(job->db, "SELECT count(*) FROM results", NULL, 0);
    checkup.reports = db_query_int(
        job->db, "SELECT count(*) FROM reports JOIN published USING (board_id)", NULL, 0);
    char text[PATH_BYTES];
    checkup.is_closed = maintenance_is_on(&job->paths, text);
    FileList backups =
        paths_in_data(&job->paths, "backups", text, NULL) ? list_dated(text) : (FileList){0};
    text_copy(checkup.backup, sizeof checkup.backup,
              backups.count > 0 ? backups.names[backups.count - 1] : "");
    file_list_free(&backups);
    logs_last_fault(&job->paths, &checkup.last_fault);
    return checkup;
}

static const char *text_or_null(const char *text) {
    return text[0] != '\0' ? text : NULL;
}

/* Cuts the next line off the text, or gives NULL. */
static const char *take_line(char **text) {
    char *line = *text;
    char *end = line != NULL ? strchr(line, '\n') : NULL;
    if (end == NULL) {
        return NULL;
    }
    *end = '\0';
    *text = end + 1;
    return line;
}

static void write_checkup(AdminJob *job, const Checkup *checkup) {
    JsonWriter writer = json_writer(&job->out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_bool(&writer, "ok", checkup->problems.length == 0);
    json_begin_array(&writer, "problems", JSON_BLOCK);
    char *rest = checkup->problems.data;
    for (const char *line; (line = take_line(&rest)) != NULL;) {
        json_write_text(&writer, NULL, line);
    }
    json_end(&writer);
    json_write_text(&writer, "data", job->paths.data);
    if (checkup->problems.length == 0) {
        json_write_int(&writer, "bytes", checkup->bytes);
        json_write_int(&writer, "players", checkup->players);
        json_write_int(&writer, "results", checkup->results);
        json_write_int(&writer, "reports", checkup->reports);
    }
    json_write_bool(&writer, "maintenance", checkup->is_closed);
    json_write_text(&writer, "last_backup", text_or_null(checkup->backup));
    json_write_text(&writer, "last_fault", text_or_null(checkup->last_fault.message));
    json_end(&writer);
}

static void print_checkup(Buffer *out, const Checkup *checkup) {
    char *rest = checkup->problems.data;
    for (const char *line; (line = take_line(&rest)) != NULL;) {
        buffer_append(out, "Problem:         ");
        buffer_append_safe(out, line);
        buffer_append(out, "\n");
    }
    if (checkup->problems.length == 0) {
        buffer_printf(out,
                      "The database is sound.\nPlayers:         %lld\nAttempts:        %lld\n"
                      "Size:            %.1f MB\nReports to read: %lld\n",
                      (long long)checkup->players, (long long)checkup->results,
                      megabytes(checkup->bytes), (long long)checkup->reports);
    }
    buffer_printf(out, "Nightly backup:  %s%s\nLast fault:      %s\n%s",
                  checkup->backup[0] != '\0' ? "backups/" : "none yet", checkup->backup,
                  checkup->last_fault.message[0] != '\0' ? checkup->last_fault.message : "none",
                  checkup->is_closed ? "The server is closed for maintenance.\n" : "");
}

bool admin_check(AdminJob *job) {
    Checkup checkup = examine(job);
    const bool is_sound = checkup.problems.length == 0;
    if (job->call->json) {
        write_checkup(job, &checkup);
    } else {
        print_checkup(&job->out, &checkup);
    }
    buffer_free(&checkup.problems);
    const bool is_damaged = db_health(job->db) == DB_FINE || db_health(job->db) == DB_DAMAGED;
    return is_sound || file_error(&job->error, job->paths.data, "%s",
                                  is_damaged ? "saved data is damaged; `admin restore FILE` puts a "
                                               "backup in its place"
                                             : "saved data cannot be used as it is");
}

static bool name_dated(AdminJob *job, char path[PATH_BYTES]) {
    const time_t now = time(NULL);
    struct tm parts;
    char name[NAME_BYTES];
    strftime(name, sizeof name, "tempolane-%Y%m%d-%H%M%S.db", gmtime_r(&now, &parts));
    return (file_kind(job->words[0]) == FILE_FOLDER && paths_join(path, job->words[0], name)) ||
           file_error(&job->error, job->words[0], "with --keep, name a folder that exists");
}

/* The new backup is spared by name, in case the clock has gone back. */
static bool remove_oldest(AdminJob *job, const char *newest) {
    FileList list = list_dated(job->words[0]);
    bool ok = true;
    for (int32_t i = 0; ok && i < list.count - job->number; i++) {
        char path[PATH_BYTES];
        ok = !paths_join(path, job->words[0], list.names[i]) || strcmp(path, newest) == 0 ||
             file_remove(path, &job->error);
    }
    file_list_free(&list);
    return ok;
}

bool admin_backup(AdminJob *job) {
    const bool is_dated = job->number > 0;
    char dated[PATH_BYTES];
    const char *path = is_dated ? dated : job->words[0];
    if ((is_dated && !name_dated(job, dated)) || !db_back_up(job->db, path, &job->error)) {
        return false;
    }
    buffer_append(&job->out, "Backed up to ");
    buffer_append_safe(&job->out, path);
    buffer_append(&job->out, ".\n");
    return !is_dated || remove_oldest(job, path);
}

typedef struct {
    AdminJob *job;
    Slots slots;
} Restoring;

/* The slot keeps new visitors out for as long as this process has it. */
static bool close_all_games(void *context, Error *error) {
    Restoring *restoring = context;
    AdminJob *job = restoring->job;
    if (slots_open_existing(&restoring->slots, &job->paths) &&
        slots_take(&restoring->slots, SLOTS_RESTORING, 1, NULL, error) != SLOT_TAKEN) {
        return error_set(error, "another restore is under way");
    }
    return admin_tell_closed(
        job,
        dismissal_enforce(job->presence, (Audience){.is_everyone = true},
                          "Saved data is being restored. Come back in a minute.", job->number));
}

bool admin_restore(AdminJob *job) {
    Restoring restoring = {job, {-1}};
    DbRestore restore = {
        .backup = job->words[0], .close_games = close_all_games, .context = &restoring};
    const bool ok = db_restore(job->paths.data, &restore, &job->error);
    slots_close(&restoring.slots);
    if (ok) {
        buffer_append(&job->out, "The backup is sound, and is now in place.\n");
    }
    if (ok && restore.kept[0] != '\0') {
        buffer_append(&job->out, "What it replaced is kept as ");
        buffer_append_safe(&job->out, restore.kept);
        buffer_append(&job->out, ".\n");
    }
    return ok;
}

bool admin_prune(AdminJob *job) {
    const int64_t bytes_before = db_used_bytes(job->db);
    int64_t count = 0;
    if (!prune_results(job->db, db_now_s() - (int64_t)job->number * DAY_S, &count, &job->error)) {
        return false;
    }
    const OnlineGames online = presence_list(job->presence);
    free(online.games);
    const bool ok = online.count > 0 || db_compact(job->db, &job->error);
    buffer_printf(&job->out,
                  "Pruned %lld attempt%s older than %d days, from %.1f MB to %.1f MB.\n%s",
                  (long long)count, count == 1 ? "" : "s", (int)job->number,
                  megabytes(bytes_before), megabytes(db_used_bytes(job->db)),
                  online.count > 0 ? "The file shrinks only when nobody is online; until then the "
                                     "space is reused.\n"
                                   : "");
    return ok;
}

static bool switch_maintenance(AdminJob *job, bool is_on) {
    Order order = {.leave_at_s = is_on ? db_now_s() + job->number : 0};
    Buffer text = {0};
    buffer_append(&text, is_on ? "The server is closed for maintenance."
                               : "The maintenance is off, so this game stays open.");
    if (job->word_count > 1) {
        buffer_printf(&text, " %s", job->words[1]);
    }
    const bool fits = text_copy_safe(order.text, sizeof order.text, buffer_text(&text));
    buffer_free(&text);
    if (!fits) {
        return error_set(&job->error, "that text is too long; keep it under 200 bytes");
    }
    if (!maintenance_set(&job->paths, is_on ? order.text : NULL, &job->error)) {
        return false;
    }
    const Dismissal told =
        dismissal_send(job->presence, (Audience){.is_every_hosted = true}, &order);
    if (is_on && told.chosen > 0) {
        buffer_printf(&job->out, "Warned %d connected, whose games close in %d s.\n",
                      (int)(told.chosen - told.missed), (int)job->number);
    }
    return admin_tell_closed(job, (Dismissal){told.missed, told.missed});
}

bool admin_maintenance(AdminJob *job) {
    char text[ORDER_TEXT_BYTES];
    const bool turns_on = job->word_count > 0 && text_matches(job->words[0], "on");
    const bool turns_off = job->word_count == 1 && text_matches(job->words[0], "off");
    if (job->word_count > 0 && !turns_on && !turns_off) {
        return error_set(&job->error, "say `maintenance on [TEXT]` or `maintenance off`");
    }
    if ((turns_on || (turns_off && maintenance_is_on(&job->paths, text))) &&
        !switch_maintenance(job, turns_on)) {
        return false;
    }
    buffer_printf(&job->out, "%s\n",
                  maintenance_is_on(&job->paths, text) ? text : "The server is open.");
    return true;
}
