#include "ui/sound.h"

#include <stdlib.h>

#include "audio/speaker.h"
#include "audio/synth.h"

/* About how long the next frame rendered takes to be heard, beyond the picture's own delay. */
enum { LEAD_MS = 3 * SPEAKER_BUFFER_FRAMES * 1000 / SOUND_RATE / 2 };

struct Sound {
    Speaker *speaker; /* NULL where nobody could hear it */
    Synth *synth;     /* only while the speaker is locked */
    HeardSoFar heard;
};

static bool fill(void *synth, int16_t *samples, int32_t frame_count) {
    synth_render(synth, samples, frame_count);
    return synth_is_sounding(synth);
}

static bool is_wanted(const App *app) {
    return app->options.hosting == NULL &&
           (app->preferences.music_percent > 0 || app->preferences.effects_percent > 0);
}

static Sound *sound_new(void) {
    Sound *sound = memory_new(1, sizeof *sound);
    if (speaker_is_possible()) {
        sound->synth = memory_new(1, sizeof(Synth));
        sound->speaker = speaker_new(SOUND_RATE, fill, sound->synth);
    }
    return sound;
}

static Sound *lock(const App *app) {
    Sound *sound = app->sound;
    if (sound == NULL || sound->speaker == NULL) {
        return NULL;
    }
    speaker_lock(sound->speaker);
    synth_set_volumes(sound->synth, app->preferences.music_percent,
                      app->preferences.effects_percent);
    return sound;
}

static void unlock(Sound *sound) {
    speaker_unlock(sound->speaker, synth_is_sounding(sound->synth));
}

void sound_follow(App *app, Drums drums, int32_t intensity, const Run *run, const Track *track,
                  bool is_moving) {
    if (app->sound == NULL && is_moving && is_wanted(app)) {
        app->sound = sound_new();
    }
    Sound *sound = is_wanted(app) ? lock(app) : NULL;
    if (sound == NULL) {
        return;
    }
    sound->synth->intensity = intensity;
    if (is_moving) {
        const Melody melody = melody_ahead(track, run->physics, run->at);
        synth_set_melody(sound->synth, &melody);
        synth_follow(sound->synth, drums, run->at + (int64_t)LEAD_MS * run->bpm_milli,
                     run->bpm_milli);
    } else {
        synth_rest(sound->synth);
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

void sound_stop(App *app) {
    Sound *sound = lock(app);
    if (sound != NULL) {
        synth_rest(sound->synth);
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
