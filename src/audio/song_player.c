#include "audio/song_player.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "audio/song_file.h"
#include "audio/voice.h"
#include "base/memory.h"
#include "base/number.h"

enum { WINDOW_FRAMES = 1024, KEPT_FRAMES = 3, UNSTEERED_MS = 1000 };

/* A larger gap between the song and the level is jumped. */
static const double JUMP_MS = 90;
/* A device asks for sound at uneven moments, so the gap is averaged over about this long. */
static const double SMOOTHING_MS = 150;
/* The change of speed for each millisecond of gap, and how fast the device's own rate is learnt. */
static const double PULL_PER_MS = 0.002;
static const double LEARNING_PER_MS = 1.2e-6;
static const double MOST_RATE_ERROR = 0.1;
static const double FADE_IN_FRAMES = SOUND_RATE * 0.004;
static const double FADE_OUT_FRAMES = SOUND_RATE * 0.2;

struct SongPlayer {
    SongFile *file;
    double frames_per_ms; /* of the file */
    double gain;
    SongPlace place;
    bool is_playing;
    bool needs_jump;
    double fade;       /* from 0, silent, to 1 */
    double position;   /* in frames of the file */
    double gap_ms;     /* how far the song is behind, smoothed */
    double rate_error; /* how much slower the device is than it should be, as a share */
    /* The file's frames from `window_start` on. The file is positioned just after them. */
    float window[2 * WINDOW_FRAMES];
    int64_t window_start;
    bool is_past_end;
};

SongPlayer *song_player_open(const char *path, Error *error) {
    SongInfo info;
    SongFile *file = song_file_open(path, &info, error);
    if (file == NULL) {
        return NULL;
    }
    SongPlayer *player = memory_new(1, sizeof *player);
    player->file = file;
    player->frames_per_ms = info.rate / 1000.0;
    return player;
}

void song_player_close(SongPlayer *player) {
    if (player != NULL) {
        song_file_close(player->file);
        free(player);
    }
}

void song_player_set_volume(SongPlayer *player, int32_t volume) {
    player->gain = pow(clamp_i32(volume, 0, 100) / 100.0, 1.3);
}

void song_player_follow(SongPlayer *player, SongPlace place) {
    player->needs_jump |= !player->is_playing;
    player->is_playing = true;
    player->place = place;
}

void song_player_rest(SongPlayer *player) {
    player->is_playing = false;
}

bool song_player_is_sounding(const SongPlayer *player) {
    return player->is_playing || player->fade > 0;
}

/* Fills the window from its frame `first` on. Before and after the song there is silence. */
static void fill_window(SongPlayer *player, int32_t first) {
    memset(&player->window[2 * first], 0, sizeof(float) * 2 * (size_t)(WINDOW_FRAMES - first));
    const int32_t from = (int32_t)clamp_i64(-player->window_start, first, WINDOW_FRAMES);
    if (!player->is_past_end && from < WINDOW_FRAMES) {
        song_file_read(player->file, &player->window[2 * from], WINDOW_FRAMES - from);
    }
}

static void jump_to(SongPlayer *player, double song_ms) {
    player->position = song_ms * player->frames_per_ms;
    player->window_start = (int64_t)floor(player->position) - 1;
    player->is_past_end = !song_file_seek(player->file, max_i64(0, player->window_start));
    fill_window(player, 0);
    player->gap_ms = 0;
    player->fade = 0;
    player->needs_jump = false;
}

/* A proportional and integral controller closes the gap. */
static void steer(SongPlayer *player, double clock_ms, double step_ms) {
    const double since_ms = clock_ms - player->place.clock_ms;
    const double wanted_ms = player->place.song_ms + since_ms * player->place.speed;
    const double gap_ms = wanted_ms - player->position / player->frames_per_ms;
    if (since_ms > UNSTEERED_MS) {
        player->is_playing = false;
    } else if (player->needs_jump || fabs(gap_ms) > JUMP_MS) {
        jump_to(player, wanted_ms);
    } else {
        player->gap_ms += (gap_ms - player->gap_ms) * fmin(1, step_ms / SMOOTHING_MS);
        player->rate_error =
            clamp_double(player->rate_error + LEARNING_PER_MS * player->gap_ms * step_ms,
                         -MOST_RATE_ERROR, MOST_RATE_ERROR);
    }
}

/* The Catmull-Rom curve through four samples of one channel, between the middle two. */
static double interpolate(const float *samples, double share) {
    const double a = samples[0];
    const double b = samples[2];
    const double c = samples[4];
    const double d = samples[6];
    return b + share *
                   (c - a + share * (2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a))) /
                   2;
}

static void mix_frame(SongPlayer *player, int16_t *frame) {
    const double whole = floor(player->position);
    while ((int64_t)whole + 2 >= player->window_start + WINDOW_FRAMES) {
        memmove(player->window, &player->window[2 * (WINDOW_FRAMES - KEPT_FRAMES)],
                sizeof(float) * 2 * KEPT_FRAMES);
        player->window_start += WINDOW_FRAMES - KEPT_FRAMES;
        fill_window(player, KEPT_FRAMES);
    }
    const float *around = &player->window[2 * ((int64_t)whole - 1 - player->window_start)];
    for (int32_t side = 0; side < 2; side++) {
        const double sample =
            interpolate(around + side, player->position - whole) * player->gain * player->fade;
        frame[side] =
            (int16_t)clamp_double(frame[side] + sample * INT16_MAX, -INT16_MAX, INT16_MAX);
    }
}

void song_player_mix(SongPlayer *player, double clock_ms, int16_t *samples, int32_t frame_count) {
    if (player->is_playing) {
        steer(player, clock_ms, frame_count * 1000.0 / SOUND_RATE);
    }
    const double speed =
        player->place.speed * (1 + player->rate_error + PULL_PER_MS * player->gap_ms);
    const double step = speed * player->frames_per_ms * 1000 / SOUND_RATE;
    const double fading = player->is_playing ? 1 / FADE_IN_FRAMES : -1 / FADE_OUT_FRAMES;
    for (int32_t i = 0; i < frame_count && song_player_is_sounding(player); i++) {
        player->fade = clamp_double(player->fade + fading, 0, 1);
        mix_frame(player, &samples[2 * i]);
        player->position += step;
    }
}
