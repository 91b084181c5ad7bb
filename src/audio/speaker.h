/* The sound device, through SDL2. The library is loaded only when there is first something to play,
 * on a thread of its own, and the device is closed again whenever the sound has died away. */
#ifndef AUDIO_SPEAKER_H
#define AUDIO_SPEAKER_H

#include <stdbool.h>
#include <stdint.h>

/* Writes `frame_count` stereo frames, on another thread, with the speaker locked. Returns false
 * when only silence is left. */
typedef bool SpeakerFill(void *context, int16_t *samples, int32_t frame_count);

typedef struct Speaker Speaker;

enum { SPEAKER_BUFFER_FRAMES = 512 };

/* Whether anyone could hear it: false in a build without sound, over SSH, and on a machine with no
 * sign of a device. It loads nothing to find out. */
bool speaker_is_possible(void);

/* NULL if it cannot be started. If the device later fails to open, it stays silent for good. */
Speaker *speaker_new(int32_t rate, SpeakerFill *fill, void *context);
/* `fill` is not called after this. NULL is fine. */
void speaker_free(Speaker *speaker);

/* Around any use of what `fill` reads. With `wake`, the device is opened if it is not. */
void speaker_lock(Speaker *speaker);
void speaker_unlock(Speaker *speaker, bool wake);

#endif
