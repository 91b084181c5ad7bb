/* The reader of StepMania charts, and the level that is made from what it accepts. */
#include "features/songs/arrange/arrange.h"
#include "features/songs/chart/chart.h"
#include "fuzz/target.h"
#include "sim/forecast.h"

static const char *const SAMPLES[] = {
    "#TITLE:Gate;#ARTIST:Band;#MUSIC:a.ogg;\n#OFFSET:-0.12;\n#BPMS:0=140,6=280,9=-70,10=35;\n"
    "#STOPS:2=0.2,7.5=-0.1;\n#NOTES:dance-single:Me:Hard:9:0,0:\n1000\n0200\n0000\n0310\n, // 2\n"
    "0001\n0010\n1001\n0100\n4000\n0M00\n3000\n0010\n,\n1000\n0100\n0010\n,\n0001\n1000\n;\n",
    "#VERSION:0.83;#TITLE:Gate;#BPMS:0=120;\n#NOTEDATA:;#STEPSTYPE:dance-single;#CREDIT:Me;\n"
    "#BPMS:0=174.5;#WARPS:4=1.5;#DELAYS:3=0.05;#FAKES:7=1;#OFFSET:0.5;\n#NOTES:\n0020\n0000\n"
    "0030\n1[2]000\n,\n0100\n0001\n0L00\n1000\n,\n0010\n0010\n0100\n0001\n;\n",
};

static void sample(int32_t index, Buffer *out) {
    buffer_append(out, SAMPLES[index]);
}

/* One evaluator serves every input, as filling its tables is most of the work. */
static Evaluator *shared_evaluator(void) {
    static Evaluator *evaluator;
    if (evaluator == NULL) {
        Player player;
        KeyTiming timing = {0};
        FUZZ_REQUIRE(player_parse("average", &player, NULL) &&
                     key_timing_parse("exact", &timing, NULL));
        evaluator = evaluator_new(&player, timing);
    }
    return evaluator;
}

static bool parse(const char *bytes, size_t length) {
    Rhythm rhythm;
    Arrangement arrangement;
    Error error;
    if (!chart_parse(bytes, length, "chart.sm", (RhythmHints){0}, &rhythm, &error)) {
        return fuzz_refused(&error);
    }
    FUZZ_REQUIRE(fuzz_is_safe(rhythm.title) && fuzz_is_safe(rhythm.credit));
    const bool is_arranged = arrange_level(&rhythm, shared_evaluator(), (ArrangeTarget){.tries = 3},
                                           &arrangement, &error);
    rhythm_free(&rhythm);
    if (!is_arranged) {
        return fuzz_refused(&error);
    }
    FUZZ_REQUIRE(template_check(&arrangement.level, NULL, NULL));
    Forecast forecast = forecast_level(shared_evaluator(), &arrangement.level);
    FUZZ_REQUIRE(forecast.beatable && forecast.row_count > 0);
    forecast_free(&forecast);
    template_free(&arrangement.level);
    return true;
}

const FuzzTarget FUZZ_CHART = {"chart", 2, sample, parse};
