#include "ui/sound.h"

#include <stdlib.h>
#include <string.h>

#include "audio/song_clock.h"
#include "audio/speaker.h"
#include "audio/synth.h"
#include "base/text.h"
#include "game/match.h"
#include "store/file.h"
#include "store/music_path.h"

/* About how long the next frame rendered takes to be heard, beyond the picture's own delay. */
enum { LEAD_MS = 3 * SPEAKER_BUFFER_FRAMES * 1000 / SOUND_RATE / 2 };

struct Sound {
    Speaker *speaker; /* NULL where nobody could hear it */
    Synth *synth;     /* only while the speaker is locked */
    SongPlayer *song; /* likewise; NULL unless the level's song is being played */
    SongClock song_clock;
    char missed_song[TEMPLATE_NAME_BYTES]; /* the last that the player was told cannot be played */
    HeardSoFar heard;
};

static bool is_sounding(const Sound *sound) {
    return synth_is_sounding(sound->synth) ||
           (sound->song != NULL && song_player_is_sounding(sound->song));
}

/* What is rendered now is heard once the buffer before it has been played. */
static bool fill(void *self, int16_t *samples, int32_t frame_count) {
    Sound *sound = self;
    synth_render(sound->synth, samples, frame_count);
    if (sound->song != NULL) {
        const double buffer_ms = SPEAKER_BUFFER_FRAMES * 1000.0 / SOUND_RATE;
        song_player_mix(sound->song, (double)term_now_ms() + buffer_ms, samples, frame_count);
    }
    return is_sounding(sound);
}

static bool is_wanted(const App *app) {
    return app->options.hosting == NULL &&
           (app->preferences.music_percent > 0 || app->preferences.effects_percent > 0);
}

static Sound *sound_of(App *app) {
    if (app->sound == NULL) {
        app->sound = memory_new(1, sizeof(Sound));
        if (app->options.hosting == NULL && speaker_is_possible()) {
            app->sound->synth = memory_new(1, sizeof(Synth));
            app->sound->speaker = speaker_new(SOUND_RATE, fill, app->sound);
        }
    }
    return app->sound;
}

static Sound *lock(const App *app) {
    Sound *sound = app->sound;
    if (sound == NULL || sound->speaker == NULL) {
        return NULL;
    }
    speaker_lock(sound->speaker);
    const int32_t music = app->preferences.music_percent;
    synth_set_volumes(sound->synth, sound->song != NULL ? 0 : music,
                      app->preferences.effects_percent);
    if (sound->song != NULL) {
        song_player_set_volume(sound->song, music);
    }
    return sound;
}

static void unlock(Sound *sound) {
    speaker_unlock(sound->speaker, is_sounding(sound));
}

static void rest(Sound *sound) {
    synth_rest(sound->synth);
    if (sound->song != NULL) {
        song_player_rest(sound->song);
    }
}

bool sound_can_play_music(const App *app) {
    return app->options.hosting == NULL && app->preferences.music_percent > 0 &&
           speaker_is_possible();
}

static SongPlayer *open_song(App *app, const Music *music, Error *error) {
    char path[PATH_BYTES];
    if (app->options.hosting != NULL || sound_of(app)->speaker == NULL) {
        error_set(error, "there is no sound here");
        return NULL;
    }
    if (!music_find_path(music, path)) {
        error_set(error, "it does not come with the level");
        return NULL;
    }
    if (file_kind(path) == FILE_MISSING) {
        error_set(error, "%s is missing", file_base_name(path));
        return NULL;
    }
    return song_player_open(path, error);
}

void sound_open_song(App *app, const Template *level) {
    if (level->music.file[0] == '\0' || app->preferences.music_percent == 0) {
        return;
    }
    Error error;
    SongPlayer *song = open_song(app, &level->music, &error);
    Sound *sound = sound_of(app);
    if (song != NULL) {
        sound->song_clock = song_clock_of(level);
        lock(app);
        sound->song = song;
        unlock(sound);
    } else if (strcmp(sound->missed_song, level->music.file) != 0) {
        text_copy(sound->missed_song, sizeof sound->missed_song, level->music.file);
        app_notice(app, TONE_PLAIN, "Playing without the song: %s.", error.message);
    }
}

void sound_close_song(App *app) {
    Sound *sound = lock(app);
    if (sound == NULL) {
        return;
    }
    SongPlayer *song = sound->song;
    sound->song = NULL;
    unlock(sound);
    if (song != NULL) {
        song_player_close(song);
        song_clock_free(&sound->song_clock);
    }
}

void sound_follow(App *app, Drums drums, int32_t intensity, const Run *run, const Track *track,
                  bool is_moving) {
    if (is_moving && is_wanted(app)) {
        sound_of(app);
    }
    Sound *sound = is_wanted(app) ? lock(app) : NULL;
    if (sound == NULL) {
        return;
    }
    sound->synth->intensity = intensity;
    if (is_moving) {
        const Melody melody = melody_ahead(track, run->physics, run->at);
        synth_set_melody(sound->synth, &melody);
        const int64_t lead_ms = LEAD_MS + app->preferences.audio_offset_ms;
        synth_follow(sound->synth, drums, run->at + lead_ms * run->bpm_milli, run->bpm_milli);
    } else {
        rest(sound);
    }
    if (is_moving && sound->song != NULL) {
        const double clock_ms = (double)(term_now_ms() - app->preferences.audio_offset_ms);
        song_player_follow(sound->song, song_clock_place(&sound->song_clock, run, clock_ms));
    }
    SoundEffect effects[EFFECT_MOST_AT_ONCE];
    const int32_t count = effects_since(&sound->heard, run, track, effects);
    for (int32_t i = 0; i < count; i++) {
        synth_play_effect(sound->synth, effects[i]);
    }
    unlock(sound);
}

void sound_play(const App *app, SoundEffect effect) {
    Sound *sound = lock(app);
    if (sound != NULL) {
        synth_play_effect(sound->synth, effect);
        unlock(sound);
    }
}

void sound_keep_beat(App *app, int64_t elapsed_ms, int32_t beat_ms) {
    sound_of(app);
    Sound *sound = lock(app);
    if (sound != NULL) {
        const int32_t bpm_milli = (int32_t)(BEAT / beat_ms);
        sound->synth->intensity = 0;
        synth_set_melody(sound->synth, &(Melody){0});
        synth_follow(sound->synth, DRUMS_PULSE, DOWNBEAT_AT + (elapsed_ms + LEAD_MS) * bpm_milli,
                     bpm_milli);
        unlock(sound);
    }
}

void sound_stop(App *app) {
    Sound *sound = lock(app);
    if (sound != NULL) {
        rest(sound);
        unlock(sound);
    }
}

void sound_close(App *app) {
    if (app->sound != NULL) {
        speaker_free(app->sound->speaker);
        free(app->sound->synth);
        free(app->sound);
        app->sound = NULL;
    }
}
