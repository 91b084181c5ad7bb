#include "store/feed.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "store/replay_file.h"

/* The file means nothing once its game has closed, so the numbers are stored as they are in memory.
 * A Head is followed by the start, as a replay with no inputs, and then by the inputs. */
typedef struct {
    int64_t layout;
    int64_t start_bytes;
    int64_t lives; /* a race gives them even to a level whose format cannot store them */
    FeedCard card;
} Fixed;

/* A read can meet half of a write. */
typedef struct {
    uint64_t checksum;
    FeedStatus status;
} CheckedStatus;

typedef struct {
    int64_t is_wanted; /* set by readers, and cleared by the writer at each look */
    CheckedStatus now;
    Fixed fixed;
} Head;

typedef struct {
    int32_t at_ms;
    int32_t key;
    int32_t kind;
    int32_t unsure_ms;
    int32_t down_ms;
} StoredInput;

enum {
    LAYOUT = 0x544c4601,
    TRIES = 3,
    MOST_INPUTS = 4 * JOURNAL_MOST_ENTRIES,
    MOST_LIVES = 99,
    ASK_EVERY_MS = FEED_LOOK_EVERY_MS / 3,
};

struct Feed {
    int fd;
    char *path;
    int64_t start_bytes;
    FeedStatus status;
    size_t journal_count; /* of the journal's inputs, those that are written */
    Input last;           /* the newest of those, as it was then */
    int64_t written_ms;
    int64_t looked_ms;
    bool is_read;
};

static bool put(int fd, const void *bytes, size_t length, size_t offset) {
    return pwrite(fd, bytes, length, (off_t)offset) == (ssize_t)length;
}

static bool get(int fd, void *bytes, size_t length, size_t offset) {
    return pread(fd, bytes, length, (off_t)offset) == (ssize_t)length;
}

static size_t input_offset(int64_t start_bytes, size_t index) {
    return sizeof(Head) + (size_t)start_bytes + index * sizeof(StoredInput);
}

static uint64_t checksum_of(const FeedStatus *status) {
    uint64_t words[sizeof *status / sizeof(uint64_t)];
    memcpy(words, status, sizeof words);
    uint64_t sum = 1;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        sum = rng_hash(sum + words[i]);
    }
    return sum;
}

bool feed_path(const Paths *paths, const char *name, const char *suffix, char out[PATH_BYTES]) {
    char relative[2 * FEED_NAME_BYTES];
    const int length = snprintf(relative, sizeof relative, FEED_FOLDER "/%s%s", name, suffix);
    return length < (int)sizeof relative && paths_in_data(paths, relative, out, NULL);
}

static int open_file(const char *path, int flags) {
    return open(path, flags | O_RDWR | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0660);
}

static bool has_writer(int fd) {
    if (flock(fd, LOCK_SH | LOCK_NB) != 0) {
        return true;
    }
    flock(fd, LOCK_UN);
    return false;
}

/* Only the holder of this lock may remove the file, so a newer one of the same name is safe. */
static bool take_lock(int fd) {
    struct stat status;
    return flock(fd, LOCK_EX | LOCK_NB) == 0 && fstat(fd, &status) == 0 && status.st_nlink > 0;
}

static bool remove_if_abandoned(const char *path) {
    const int fd = open_file(path, 0);
    const bool is_removed = fd >= 0 && take_lock(fd) && unlink(path) == 0;
    if (fd >= 0) {
        close(fd);
    }
    return is_removed;
}

static int create_locked(const char *path) {
    for (int32_t i = 0; i < TRIES; i++) {
        const int fd = open_file(path, O_CREAT | O_EXCL);
        if (fd >= 0 && take_lock(fd)) {
            return fd;
        }
        if (fd >= 0) {
            close(fd);
        }
        remove_if_abandoned(path);
    }
    return -1;
}

static void write_start(const ModeStart *start, Buffer *out) {
    Replay replay = {.rules = rules_of(template_physics(start->level))->version,
                     .mode = start->mode,
                     .level = *start->level,
                     .setup = memory_copy(start->setup, start->setup_count, sizeof(int32_t)),
                     .setup_count = start->setup_count,
                     .timing = key_timing_exact()};
    replay.level.music = (Music){.offset_ms = 0};
    replay_file_write(&replay, out);
    free(replay.setup);
}

static void write_status(const Feed *feed) {
    const CheckedStatus now = {checksum_of(&feed->status), feed->status};
    put(feed->fd, &now, sizeof now, offsetof(Head, now));
}

Feed *feed_create(const Paths *paths, const char *name, const FeedCard *card,
                  const ModeStart *start) {
    char path[PATH_BYTES];
    const bool has_folder =
        paths_in_data(paths, FEED_FOLDER, path, NULL) && file_make_folders(path, NULL);
    const int fd =
        has_folder && feed_path(paths, name, FEED_SUFFIX, path) ? create_locked(path) : -1;
    if (fd < 0) {
        return NULL;
    }
    Buffer text = {0};
    write_start(start, &text);
    Feed *feed = memory_new(1, sizeof *feed);
    *feed = (Feed){.fd = fd, .path = memory_copy_text(path), .start_bytes = (int64_t)text.length};
    const Fixed fixed = {LAYOUT, feed->start_bytes, start->level->lives, *card};
    const bool is_written = put(fd, text.data, text.length, sizeof(Head)) &&
                            put(fd, &fixed, sizeof fixed, offsetof(Head, fixed));
    buffer_free(&text);
    if (!is_written) {
        feed_close(feed);
        return NULL;
    }
    write_status(feed);
    return feed;
}

void feed_close(Feed *feed) {
    if (feed != NULL) {
        unlink(feed->path);
        close(feed->fd);
        free(feed->path);
        free(feed);
    }
}

void feed_begin_attempt(Feed *feed, int32_t first_chunk) {
    if (feed != NULL) {
        feed->status =
            (FeedStatus){.attempt = feed->status.attempt + 1, .first_chunk = first_chunk};
        feed->journal_count = 0;
        write_status(feed);
    }
}

static StoredInput stored_of(const Input *input) {
    return (StoredInput){(int32_t)min_i64(input->at_ms, REPLAY_MOST_MS), (int32_t)input->key,
                         (int32_t)input->kind, input->unsure_ms, input->down_ms};
}

/* The journal merges the repeats of a held key into its last input. If that is written already, one
 * more repeat, at the last moment that readers can have reached, makes the hold as long. */
static bool write_inputs(Feed *feed, const Journal *journal) {
    StoredInput *stored =
        memory_new(journal->input_count - feed->journal_count + 1, sizeof *stored);
    size_t count = 0;
    if (feed->journal_count > 0 &&
        journal->inputs[feed->journal_count - 1].down_ms != feed->last.down_ms) {
        Input rest = journal->inputs[feed->journal_count - 1];
        const int64_t past_ms = max_i64(0, feed->status.confirmed_ms - rest.at_ms);
        rest.at_ms += past_ms;
        rest.down_ms -= (int32_t)past_ms;
        stored[count++] = stored_of(&rest);
    }
    for (size_t i = feed->journal_count; i < journal->input_count; i++) {
        stored[count++] = stored_of(&journal->inputs[i]);
    }
    const size_t offset = input_offset(feed->start_bytes, (size_t)feed->status.input_count);
    const bool is_written = count == 0 || put(feed->fd, stored, count * sizeof *stored, offset);
    free(stored);
    if (is_written && count > 0) {
        feed->status.input_count += (int64_t)count;
        feed->journal_count = journal->input_count;
        feed->last = journal->inputs[journal->input_count - 1];
    }
    return is_written;
}

static void look_for_readers(Feed *feed, int64_t now_ms) {
    int64_t is_wanted = 0;
    feed->looked_ms = now_ms;
    feed->is_read = get(feed->fd, &is_wanted, sizeof is_wanted, 0) && is_wanted != 0;
    if (feed->is_read) {
        put(feed->fd, &(int64_t){0}, sizeof is_wanted, 0);
    }
}

void feed_publish(Feed *feed, const Match *match, FeedPhase phase, int64_t clock_ms,
                  int64_t now_ms) {
    if (feed == NULL) {
        return;
    }
    FeedStatus *status = &feed->status;
    if (now_ms - feed->looked_ms >= FEED_LOOK_EVERY_MS) {
        look_for_readers(feed, now_ms);
    }
    const int64_t every_ms = feed->is_read ? FEED_READ_EVERY_MS : FEED_LOOK_EVERY_MS;
    if ((phase == status->phase && now_ms - feed->written_ms < every_ms) ||
        !write_inputs(feed, match->journal)) {
        return;
    }
    feed->written_ms = now_ms;
    status->phase = phase;
    status->clock_ms = clock_ms;
    status->confirmed_ms = match->run.now_ms;
    status->check = match_check_value(match);
    status->score = match->run.score;
    write_status(feed);
}

bool feed_is_read(const Feed *feed) {
    return feed != NULL && feed->is_read;
}

static bool is_within(int64_t value, int64_t most) {
    return value >= 0 && value <= most;
}

static bool read_status(int fd, FeedStatus *status) {
    CheckedStatus now;
    for (int32_t i = 0; i < TRIES; i++) {
        if (get(fd, &now, sizeof now, offsetof(Head, now)) &&
            now.checksum == checksum_of(&now.status)) {
            *status = now.status;
            return is_within(status->phase, FEED_PHASE_COUNT - 1) &&
                   is_within(status->first_chunk, LEVEL_MAX_ROWS) &&
                   is_within(status->clock_ms, REPLAY_MOST_MS) &&
                   is_within(status->confirmed_ms, REPLAY_MOST_MS) &&
                   is_within(status->input_count, MOST_INPUTS);
        }
    }
    return false;
}

static void make_safe(char text[FEED_TEXT_BYTES]) {
    text[FEED_TEXT_BYTES - 1] = '\0';
    text_copy_safe(text, FEED_TEXT_BYTES, text);
}

FeedReader *feed_open(const Paths *paths, const char *name) {
    char path[PATH_BYTES];
    const int fd = feed_path(paths, name, FEED_SUFFIX, path) ? open_file(path, 0) : -1;
    if (fd < 0) {
        return NULL;
    }
    FeedStatus status;
    Fixed fixed;
    if (!read_status(fd, &status) || !get(fd, &fixed, sizeof fixed, offsetof(Head, fixed)) ||
        fixed.layout != LAYOUT || !is_within(fixed.start_bytes, JSON_MAX_BYTES) ||
        !is_within(fixed.lives, MOST_LIVES) || !has_writer(fd)) {
        close(fd);
        return NULL;
    }
    FeedReader *reader = memory_new(1, sizeof *reader);
    *reader = (FeedReader){.fd = fd,
                           .card = fixed.card,
                           .status = status,
                           .start_bytes = fixed.start_bytes,
                           .lives = fixed.lives};
    make_safe(reader->card.player);
    make_safe(reader->card.title);
    return reader;
}

void feed_reader_close(FeedReader *reader) {
    if (reader != NULL) {
        close(reader->fd);
        replay_free(&reader->replay);
        free(reader);
    }
}

bool feed_read_start(FeedReader *reader, Error *error) {
    const size_t length = (size_t)reader->start_bytes;
    char *text = memory_new(length + 1, 1);
    Replay *replay = &reader->replay;
    replay_free(replay);
    const bool is_read = get(reader->fd, text, length, sizeof(Head)) &&
                         replay_file_parse(text, length, "", replay, NULL);
    free(text);
    replay->input_count = 0;
    reader->input_capacity = 0;
    /* Another process must not choose a file for this one to open. */
    replay->level.music = (Music){.offset_ms = 0};
    replay->level.lives = (int32_t)reader->lives;
    text_copy(replay->level.name, sizeof replay->level.name, reader->card.title);
    return is_read || error_set(error, "that run is damaged, or is from another release");
}

static bool is_input(const StoredInput *stored) {
    return is_within(stored->at_ms, REPLAY_MOST_MS) && is_within(stored->key, GAME_KEY_COUNT - 1) &&
           is_within(stored->kind, INPUT_KIND_COUNT - 1) &&
           is_within(stored->unsure_ms, REPLAY_MOST_MS) &&
           is_within(stored->down_ms, REPLAY_MOST_MS);
}

/* A new attempt writes over the inputs of the last, so the status is read again after them. */
static bool read_inputs(FeedReader *reader, const FeedStatus *status, size_t from) {
    if ((size_t)status->input_count <= from) {
        return (size_t)status->input_count == from;
    }
    Replay *replay = &reader->replay;
    const size_t count = (size_t)status->input_count - from;
    StoredInput *stored = memory_new(count, sizeof *stored);
    FeedStatus after;
    bool is_good =
        get(reader->fd, stored, count * sizeof *stored, input_offset(reader->start_bytes, from)) &&
        read_status(reader->fd, &after) && after.attempt == status->attempt;
    for (size_t i = 0; is_good && i < count; i++) {
        is_good = is_input(&stored[i]);
    }
    replay->inputs =
        memory_reserve(replay->inputs, &reader->input_capacity, from + count, sizeof(Input));
    for (size_t i = 0; is_good && i < count; i++) {
        replay->inputs[from + i] = (Input){.at_ms = stored[i].at_ms,
                                           .key = (GameKey)stored[i].key,
                                           .kind = (InputKind)stored[i].kind,
                                           .unsure_ms = stored[i].unsure_ms,
                                           .down_ms = stored[i].down_ms};
    }
    free(stored);
    return is_good;
}

void feed_follow(FeedReader *reader, int64_t now_ms) {
    if (reader->is_gone) {
        return;
    }
    if (now_ms - reader->asked_ms >= ASK_EVERY_MS) {
        reader->asked_ms = now_ms;
        reader->is_gone = !has_writer(reader->fd);
        put(reader->fd, &(int64_t){1}, sizeof(int64_t), 0);
    }
    Replay *replay = &reader->replay;
    FeedStatus status;
    if (!read_status(reader->fd, &status)) {
        return;
    }
    const bool is_same_attempt = status.attempt == reader->status.attempt;
    if (read_inputs(reader, &status, is_same_attempt ? replay->input_count : 0)) {
        reader->status = status;
        replay->input_count = (size_t)status.input_count;
        replay->first_chunk = (int32_t)status.first_chunk;
        replay->end_ms = status.confirmed_ms;
        replay->check = (uint32_t)status.check;
    }
}

FileList feed_list(const Paths *paths) {
    char path[PATH_BYTES];
    FileList list = {0};
    if (paths_in_data(paths, FEED_FOLDER, path, NULL)) {
        file_list(path, FEED_SUFFIX, &list, NULL);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < list.count; i++) {
        char *name = list.names[i];
        name[strlen(name) - strlen(FEED_SUFFIX)] = '\0';
        if (strlen(name) >= FEED_NAME_BYTES || !feed_path(paths, name, FEED_SUFFIX, path) ||
            remove_if_abandoned(path)) {
            free(name);
        } else {
            list.names[kept++] = name;
        }
    }
    list.count = kept;
    return list;
}
