#include "audio/song_file.h"

#include "store/file.h"

#ifdef HAVE_SONGS

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "audio/loader.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

enum { BLOCK_FRAMES = 2048, LOWEST_RATE = 8000, HIGHEST_RATE = 384000, LOG_BYTES = 8192 };

struct SongFile {
    SNDFILE *(*open)(int descriptor, int mode, SF_INFO *info, int closes_descriptor);
    sf_count_t (*read)(SNDFILE *file, float *samples, sf_count_t frames);
    sf_count_t (*seek)(SNDFILE *file, sf_count_t frame, int whence);
    const char *(*text)(SNDFILE *file, int kind);
    int (*command)(SNDFILE *file, int command, void *data, int size);
    int (*close)(SNDFILE *file);
    SNDFILE *file;
    int32_t channels;
    float *block;
};

static bool load_library(SongFile *song) {
    static const char *const NAMES[] = {"libsndfile.so.1", "libsndfile.so", "libsndfile.1.dylib",
                                        "/opt/homebrew/lib/libsndfile.1.dylib", NULL};
    const LoadedFunction functions[] = {
        {"sf_open_fd", &song->open},
        {"sf_readf_float", &song->read},
        {"sf_seek", &song->seek},
        {"sf_get_string", &song->text},
        {"sf_command", &song->command},
        {"sf_close", &song->close},
        {0},
    };
    return loader_open(NAMES, functions);
}

/* The MP3 decoder prints notes on standard error about files that it cannot read. They would spoil
 * the screen, so it is closed off while a file is opened. */
static SNDFILE *open_quietly(const SongFile *song, int descriptor, SF_INFO *format) {
    const int kept = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool is_hidden = kept >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    SNDFILE *file = song->open(descriptor, SFM_READ, format, SF_TRUE);
    if (is_hidden) {
        dup2(kept, STDERR_FILENO);
    }
    if (kept >= 0) {
        close(kept);
    }
    if (nowhere >= 0) {
        close(nowhere);
    }
    return file;
}

/* libsndfile reads a WAV file that was cut short as a shorter song, and says so only in its log.
 * One that was written to a pipe claims a length of 2 or 4 GB, and is whole. */
static bool is_cut_wav(const SongFile *song) {
    enum { UNKNOWN_LENGTH = 0x7f000000 };
    static const char DATA[] = "\ndata : ";
    char log[LOG_BYTES] = "";
    song->command(song->file, SFC_GET_LOG_INFO, log, LOG_BYTES);
    const char *data = strstr(log, DATA);
    if (data == NULL) {
        return false;
    }
    char *after = NULL;
    const long long claimed = strtoll(data + strlen(DATA), &after, 10);
    return claimed < UNKNOWN_LENGTH && strncmp(after, " (should be", 11) == 0;
}

/* An Ogg file does not state its length, but each of its pages does: a header, a count of segments,
 * and the size of each. The file was cut if its last page is not all there. */
static bool is_cut_ogg(int descriptor) {
    enum { TAIL_BYTES = 66000, HEADER_BYTES = 27 };
    const off_t position = lseek(descriptor, 0, SEEK_CUR);
    const off_t start = max_i64(0, lseek(descriptor, 0, SEEK_END) - TAIL_BYTES);
    lseek(descriptor, position, SEEK_SET);
    uint8_t *tail = memory_new(TAIL_BYTES + HEADER_BYTES + UINT8_MAX, 1);
    const ssize_t length = pread(descriptor, tail, TAIL_BYTES, start);
    ssize_t page = length - 5;
    while (page >= 0 && memcmp(&tail[page], "OggS", 5) != 0) {
        page--;
    }
    ssize_t end = 0;
    if (page >= 0) {
        const int32_t segments = tail[page + HEADER_BYTES - 1];
        end = page + HEADER_BYTES + segments;
        for (int32_t i = 0; i < segments; i++) {
            end += tail[page + HEADER_BYTES + i];
        }
    }
    free(tail);
    return end > length;
}

static void copy_tag(const SongFile *song, int kind, char out[SONG_TEXT_BYTES]) {
    const char *tag = song->text(song->file, kind);
    text_copy_safe(out, SONG_TEXT_BYTES, tag != NULL ? tag : "");
}

static bool start_decoding(SongFile *song, const char *path, SongInfo *info, Error *error) {
    if (!load_library(song)) {
        return file_error(error, path, "reading songs needs libsndfile (Debian: libsndfile1)");
    }
    const FileKind kind = file_kind(path);
    if (kind == FILE_FOLDER || kind == FILE_SPECIAL) {
        return file_error(error, path, "is not an ordinary file, and a song must be one");
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return file_error(error, path, "%s", strerror(errno));
    }
    SF_INFO format = {0};
    song->file = open_quietly(song, descriptor, &format);
    if (song->file == NULL) {
        return file_error(error, path,
                          "is not audio that can be read (Ogg, MP3, FLAC, Opus or WAV), or its "
                          "start is damaged");
    }
    if (format.samplerate < LOWEST_RATE || format.samplerate > HIGHEST_RATE) {
        return file_error(error, path, "has %d samples a second; a song needs %d to %d",
                          format.samplerate, LOWEST_RATE, HIGHEST_RATE);
    }
    song->channels = format.channels;
    song->block = memory_new((size_t)format.channels * BLOCK_FRAMES, sizeof(float));
    *info = (SongInfo){.rate = format.samplerate,
                       .frames = format.frames == SF_COUNT_MAX ? 0 : format.frames,
                       .is_cut = (format.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG
                                     ? is_cut_ogg(descriptor)
                                     : is_cut_wav(song)};
    copy_tag(song, SF_STR_TITLE, info->title);
    copy_tag(song, SF_STR_ARTIST, info->artist);
    return true;
}

SongFile *song_file_open(const char *path, SongInfo *info, Error *error) {
    SongFile *song = memory_new(1, sizeof *song);
    if (!start_decoding(song, path, info, error)) {
        song_file_close(song);
        return NULL;
    }
    return song;
}

/* A file of floating-point samples can hold anything, even what is not a number. */
static float limited(float sample) {
    if (sample >= -1 && sample <= 1) {
        return sample;
    }
    return isnan(sample) ? 0 : copysignf(1, sample);
}

/* Channels beyond the first two go to both sides. */
static void mix_to_stereo(const float *frame, int32_t channels, float *stereo) {
    float others = 0;
    for (int32_t channel = 2; channel < channels; channel++) {
        others += frame[channel] / 4;
    }
    stereo[0] = limited(frame[0] + others);
    stereo[1] = limited(frame[min_i32(1, channels - 1)] + others);
}

int32_t song_file_read(SongFile *song, float *stereo, int32_t count) {
    int32_t done = 0;
    while (done < count) {
        const sf_count_t got =
            song->read(song->file, song->block, min_i32(count - done, BLOCK_FRAMES));
        if (got <= 0) {
            break;
        }
        for (int32_t i = 0; i < got; i++, done++) {
            mix_to_stereo(&song->block[i * song->channels], song->channels, &stereo[2 * done]);
        }
    }
    return done;
}

bool song_file_seek(SongFile *song, int64_t frame) {
    return song->seek(song->file, frame, SEEK_SET) == frame;
}

void song_file_close(SongFile *song) {
    if (song == NULL) {
        return;
    }
    if (song->file != NULL) {
        song->close(song->file);
    }
    free(song->block);
    free(song);
}

#else

#include <stddef.h>

SongFile *song_file_open(const char *path, SongInfo *info, Error *error) {
    (void)info;
    file_error(error, path,
               "this build cannot read songs; build again with libsndfile and kissfft (Debian: "
               "libsndfile1-dev libkissfft-dev)");
    return NULL;
}

/* No song is ever open in this build. */
int32_t song_file_read(SongFile *song, float *stereo, int32_t count) {
    (void)song;
    (void)stereo;
    (void)count;
    return 0;
}

bool song_file_seek(SongFile *song, int64_t frame) {
    (void)song;
    (void)frame;
    return false;
}

void song_file_close(SongFile *song) {
    (void)song;
}

#endif
