/* The compose command. */
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "cli/options.h"
#include "cli/subject.h"
#include "features/songs/chart/chart.h"
#include "features/songs/compose.h"
#include "features/songs/songs.h"
#include "sim/tries_text.h"
#include "store/document_kind.h"
#include "store/encoding.h"
#include "store/template_file.h"

static const Option OPTIONS[] = {
    {"tries", "N", "how many tries the player should need (1, and 1 a minute)"},
    {"output", "FILE", "save to a file, and print the figures instead"},
    {"bpm", "N", "the song's tempo, if you know it and it is steady"},
    {"offset", "MS", "when a bar of the song starts, or beat 0 of a chart"},
    {"chart", "NAME", "which chart of a file, such as easy (the one with most steps)"},
    {NULL, NULL, NULL},
};

static bool may_save(const Invocation *call, const ComposeRequest *request, Error *error) {
    const char *path = request->level_path;
    if (file_is_same(path, request->path) ||
        (file_kind(path) == FILE_REGULAR && compose_takes(path))) {
        return file_error(error, path, "the level would overwrite the music; choose another file");
    }
    return document_may_replace(&call->paths, path, DOCUMENT_LEVEL, error) &&
           file_can_save(path, error);
}

static Status read_request(const Invocation *call, ComposeRequest *request) {
    const double most_ms = 60000.0 * SONG_MOST_MINUTES;
    double offset_ms = 0;
    const char *output = option_text(call, "output");
    const bool is_printed = output == NULL || strcmp(output, "-") == 0 ||
                            file_descriptor_named(output) == STDOUT_FILENO;
    *request = (ComposeRequest){.path = strcmp(call->arguments[0], "-") == 0 ? "/dev/stdin"
                                                                             : call->arguments[0],
                                .level_path = is_printed ? NULL : output};
    if (!option_number(call, "tries", 1, 100, &request->target.tries) ||
        !option_number(call, "bpm", 30, 400, &request->hints.bpm) ||
        !option_number(call, "offset", -most_ms, most_ms, &offset_ms)) {
        return STATUS_USAGE;
    }
    request->hints.has_offset = option_given(call, "offset");
    request->hints.offset = offset_ms / 1000;
    request->hints.chart = option_text(call, "chart");
    if (chart_is_named(request->path) && option_given(call, "bpm")) {
        return cli_usage(call, "--bpm is for a song; a chart has its own tempos");
    }
    if (!chart_is_named(request->path) && option_given(call, "chart")) {
        return cli_usage(call, "--chart is for a StepMania file, whose name ends in .sm or .ssc");
    }
    Error error;
    return request->level_path == NULL || may_save(call, request, &error) ? STATUS_DONE
                                                                          : cli_fail(&error);
}

static const char *sureness(const ComposeRequest *request, const Composition *composition) {
    if (composition->is_chart) {
        return "from the chart";
    }
    if (request->hints.bpm > 0) {
        return "as given";
    }
    if (composition->confidence >= COMPOSE_SURE_FROM) {
        return "sure";
    }
    return composition->confidence >= COMPOSE_UNSURE_BELOW ? "fairly sure"
                                                           : "unsure: check it, or give --bpm";
}

static void describe(const ComposeRequest *request, const Composition *composition, Buffer *out) {
    const Summary *summary = &composition->arrangement.summary;
    char bpm[TEXT_NUMBER_BYTES];
    char tries[TRIES_TEXT_BYTES];
    buffer_printf(
        out, "%s%s BPM (%s)%s, %d note%s, %s", composition->is_steady ? "" : "mostly ",
        text_format_fixed(bpm, llround(composition->bpm * 100), 2), sureness(request, composition),
        composition->arrangement.is_in_half_time ? " in half time" : "", (int)summary->tally.rows,
        summary->tally.rows == 1 ? "" : "s", tries_text(summary->tries, tries));
}

static void warn_of_shortfalls(const Composition *composition) {
    const Arrangement *arrangement = &composition->arrangement;
    char wanted[TRIES_TEXT_BYTES];
    char found[TRIES_TEXT_BYTES];
    if (!arrangement->is_on_target) {
        cli_warn("warning: %s cannot be reached with this music for this player; the nearest level "
                 "takes %s",
                 tries_text(arrangement->wanted_tries, wanted),
                 tries_text(arrangement->summary.tries, found));
    }
    if (composition->lacks_song && arrangement->level.music.file[0] != '\0') {
        cli_warn("warning: the song %s is missing, so the level will play to the synthesiser",
                 arrangement->level.music.file);
    } else if (composition->lacks_song) {
        cli_warn("warning: there is no song with a path that a level can hold, so it will play to "
                 "the synthesiser");
    }
}

static Status save_or_print(const ComposeRequest *request, const Composition *composition) {
    const Template *level = &composition->arrangement.level;
    Buffer out = {0};
    Error error;
    if (request->level_path == NULL) {
        encoding_append_path(&out, request->path);
        buffer_append(&out, ": ");
        describe(request, composition, &out);
        cli_warn("%s", out.data);
        buffer_clear(&out);
        template_file_write(level, &out);
    } else if (template_file_save(request->level_path, level, &error)) {
        encoding_append_path(&out, request->level_path);
        buffer_append(&out, ": ");
        describe(request, composition, &out);
        buffer_append(&out, "\n");
    } else {
        return cli_fail(&error);
    }
    const Status status = cli_print(&out);
    warn_of_shortfalls(composition);
    return status;
}

static Status run(const Invocation *call) {
    ComposeRequest request;
    Subject subject;
    Status status = read_request(call, &request);
    if (status == STATUS_DONE) {
        status = subject_open(call, &subject);
    }
    if (status != STATUS_DONE) {
        return status;
    }
    request.evaluator = evaluator_new(&subject.player, subject.timing);
    Composition composition;
    Error error;
    if (compose_level(&request, &composition, &error)) {
        status = save_or_print(&request, &composition);
        template_free(&composition.arrangement.level);
    } else {
        status = cli_fail(&error);
    }
    evaluator_free(request.evaluator);
    subject_close(&subject);
    return status;
}

const CliCommand COMPOSE_COMMAND = {
    .name = "compose",
    .arguments = "FILE",
    .summary = "Print a level made from a song or a StepMania chart",
    .details = "A song is Ogg, MP3, FLAC, Opus or WAV, and a chart is .sm or .ssc. Either may\n"
               "last up to 15 minutes. The tempo, and how sure it is, go to standard error.",
    .options = OPTIONS,
    .uses = USES_PLAYER | USES_INPUT | USES_DATA,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
