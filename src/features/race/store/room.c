#include "features/race/store/room.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"

#define PREFIX "race-"
#define START_SUFFIX ".start"

static const char HAS_STARTED[] = "That race has started without you.";

typedef struct {
    char text[FEED_NAME_BYTES];
} Name;

static Name name_of(RaceId id, int32_t place) {
    Name name;
    snprintf(name.text, sizeof name.text, PREFIX "%08lx-%d", (unsigned long)id, (int)place);
    return name;
}

bool room_parse_name(const char *name, RaceId *id, int32_t *place) {
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0) {
        return false;
    }
    *id = (RaceId)strtoul(name + strlen(PREFIX), NULL, 16);
    *place = name[strlen(name) - 1] - '0';
    return *place >= 0 && *place < RACE_PLACES && strcmp(name, name_of(*id, *place).text) == 0;
}

/* The start file is named like the first place. */
static int open_start(const Paths *paths, RaceId id, int flags) {
    char path[PATH_BYTES];
    return feed_path(paths, name_of(id, 0).text, START_SUFFIX, path)
               ? open(path, flags | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0660)
               : -1;
}

static bool read_lineup(const Paths *paths, RaceId id, Lineup *lineup) {
    const int fd = open_start(paths, id, O_RDONLY);
    const bool is_read = fd >= 0 && read(fd, lineup, sizeof *lineup) == (ssize_t)sizeof *lineup;
    if (fd >= 0) {
        close(fd);
    }
    return is_read;
}

bool room_has_started(const Paths *paths, RaceId id) {
    Lineup lineup;
    return read_lineup(paths, id, &lineup);
}

static void remove_start_if_unused(const Paths *paths, RaceId id) {
    char path[PATH_BYTES];
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        FeedReader *reader = feed_open(paths, name_of(id, place).text);
        if (reader != NULL) {
            feed_reader_close(reader);
            return;
        }
    }
    if (feed_path(paths, name_of(id, 0).text, START_SUFFIX, path)) {
        file_remove(path, NULL);
    }
}

void room_sweep(const Paths *paths) {
    char folder[PATH_BYTES];
    FileList starts = {0};
    if (paths_in_data(paths, FEED_FOLDER, folder, NULL)) {
        file_list(folder, START_SUFFIX, &starts, NULL);
    }
    for (int32_t i = 0; i < starts.count; i++) {
        RaceId id;
        int32_t place;
        starts.names[i][strlen(starts.names[i]) - strlen(START_SUFFIX)] = '\0';
        if (room_parse_name(starts.names[i], &id, &place)) {
            remove_start_if_unused(paths, id);
        }
    }
    file_list_free(&starts);
}

static FeedReader *find_track(const Room *room) {
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        FeedReader *reader = feed_open(room->paths, name_of(room->id, place).text);
        Course course;
        if (reader != NULL && feed_read_start(reader, NULL)) {
            const ModeStart start = mode_start_of(&reader->replay);
            if (mode_open(&start, &course, NULL)) {
                mode_close(start.mode, &course);
                return reader;
            }
        }
        feed_reader_close(reader);
    }
    return NULL;
}

static bool take_place(Room *room, FeedCard card, const ModeStart *start, Error *error) {
    if (room->track != NULL) {
        text_copy(card.title, sizeof card.title, room->track->card.title);
    }
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        room->feed = feed_create(room->paths, name_of(room->id, place).text, &card, start);
        if (room->feed != NULL) {
            room->place = place;
            return true;
        }
    }
    return error_set(error, room->track != NULL
                                ? "That race is full."
                                : "A race needs a data folder that can be written to.");
}

bool room_enter(Room *room, const Paths *paths, RaceId id, const FeedCard *card,
                const ModeStart *start, Error *error) {
    *room = (Room){.paths = paths, .id = id, .place = ROOM_WATCHER};
    remove_start_if_unused(paths, id);
    if (card != NULL && room_has_started(paths, id)) {
        return error_set(error, HAS_STARTED);
    }
    room->track = find_track(room);
    bool is_in = true;
    if (room->track == NULL && card != NULL && start != NULL) {
        is_in = take_place(room, *card, start, error);
        room->track = find_track(room);
    } else if (room->track != NULL && card != NULL) {
        const ModeStart theirs = mode_start_of(&room->track->replay);
        is_in = take_place(room, *card, &theirs, error);
    }
    if (!is_in || room->track == NULL) {
        room_leave(room);
        return is_in ? error_set(error, "That race is over.") : false;
    }
    room->standings.start = mode_start_of(&room->track->replay);
    return true;
}

void room_leave(Room *room) {
    standings_free(&room->standings);
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        feed_reader_close(room->readers[place]);
    }
    feed_reader_close(room->track);
    feed_close(room->feed);
    remove_start_if_unused(room->paths, room->id);
    *room = (Room){0};
}

int32_t room_count_people(const Room *room) {
    int32_t count = 0;
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        count += room->readers[place] != NULL;
    }
    return count;
}

void room_see_who_is_here(Room *room, int64_t now_ms) {
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        FeedReader **reader = &room->readers[place];
        if (*reader != NULL) {
            feed_follow(*reader, now_ms);
        }
        if (*reader == NULL || (*reader)->is_gone) {
            feed_reader_close(*reader);
            *reader = feed_open(room->paths, name_of(room->id, place).text);
        }
    }
}

void room_start(Room *room, bool is_filled, int64_t now_ms) {
    room_see_who_is_here(room, now_ms);
    Lineup lineup = {
        .start_ms = now_ms + RACE_COUNTDOWN_MS, .seed = rng_hash(room->id), .is_filled = is_filled};
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        lineup.feeds[place] = room->readers[place] != NULL ? room->readers[place]->card.id : 0;
    }
    const int fd = open_start(room->paths, room->id, O_WRONLY | O_CREAT | O_APPEND);
    if (fd >= 0) {
        const ssize_t written = write(fd, &lineup, sizeof lineup);
        (void)written; /* without it the race does not start, which everyone sees */
        close(fd);
    }
}

/* Someone who is in the lineup, but went before this game saw them, has left with no name. */
static bool line_up(Room *room, int32_t place, Error *error) {
    const uint64_t id = room->lineup.feeds[place];
    FeedReader **reader = &room->readers[place];
    if (*reader == NULL || (*reader)->card.id != id) {
        feed_reader_close(*reader);
        *reader = feed_open(room->paths, name_of(room->id, place).text);
    }
    if (*reader != NULL && (*reader)->card.id != id) {
        feed_reader_close(*reader);
        *reader = NULL;
    }
    if (id != 0) {
        const char *name = *reader != NULL ? (*reader)->card.player : "(gone)";
        return standings_add_person(&room->standings, place, name, error);
    }
    return !room->lineup.is_filled ||
           standings_add_simulated(&room->standings, place, room->lineup.seed, error);
}

bool room_wait(Room *room, int64_t now_ms, Error *error) {
    if (room->has_started) {
        room_follow(room, 0, now_ms);
        return true;
    }
    Lineup *lineup = &room->lineup;
    if (!read_lineup(room->paths, room->id, lineup)) {
        room_see_who_is_here(room, now_ms);
        return true;
    }
    room->has_started = true;
    lineup->start_ms = clamp_i64(lineup->start_ms, 1, now_ms + RACE_COUNTDOWN_MS);
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        if (!line_up(room, place, error)) {
            return false;
        }
    }
    return room->place == ROOM_WATCHER || room->readers[room->place] != NULL ||
           error_set(error, HAS_STARTED);
}

void room_follow(Room *room, int64_t until_ms, int64_t now_ms) {
    static const Replay NOTHING;
    Standings *standings = &room->standings;
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        FeedReader *reader = room->readers[place];
        if (standings->racers[place] == NULL || standings->racers[place]->is_simulated) {
            continue;
        }
        RacerNews news = {&NOTHING, true};
        if (reader != NULL) {
            feed_follow(reader, now_ms);
            news.replay = &reader->replay;
            news.is_ended = reader->is_gone || reader->status.phase == FEED_ENDED;
        }
        standings_follow(standings, place, news, until_ms, now_ms - room->lineup.start_ms);
    }
    standings_simulate(standings, until_ms);
}
