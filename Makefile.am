AM_CPPFLAGS = -I$(srcdir)/src $(FEATURES) -DTEMPOLANE_DATADIR='"$(pkgdatadir)"' $(LIBRARIES_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra $(STRICT) $(LIST_HEADERS)
ARFLAGS = cr

# For src/ alone. Flags for each target would do the same, but make automake several times slower.
if WERROR
$(libtempolane_a_OBJECTS) $(tempolane_OBJECTS): STRICT = -Werror -Wpedantic -Wshadow -Wconversion \
	-Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
endif

bin_PROGRAMS = tempolane
tempolane_SOURCES = src/app/main.c
tempolane_LDADD = libtempolane.a $(LIBRARIES_LIBS)

noinst_LIBRARIES = libtempolane.a
libtempolane_a_SOURCES =

levelsdir = $(pkgdatadir)/levels
completiondir = $(datadir)/bash-completion/completions
dist_levels_DATA =
dist_pkgdata_DATA =
dist_completion_DATA =
dist_man_MANS =
dist_doc_DATA =
EXTRA_DIST = .ci/check-includes

uninstall-hook:
	for folder in '$(levelsdir)' '$(pkgdatadir)' '$(docdir)'; do \
		rmdir "$(DESTDIR)$$folder" 2>/dev/null || true; \
	done

# Every tests/**/test_*.c is a cmocka program, every bench_*.c a benchmark, and the other C files
# under tests/ are helpers that both link.
if HAVE_TESTING
check_LIBRARIES = libtesting.a
libtesting_a_SOURCES =
endif
check_PROGRAMS =
EXTRA_PROGRAMS =
TESTS = $(check_PROGRAMS)
LDADD = libtesting.a libtempolane.a $(LIBRARIES_LIBS) $(TESTING_LIBS)
AM_CPPFLAGS += -I$(srcdir)/tests $(TESTING_CFLAGS)
AM_TESTS_ENVIRONMENT = export TEMPOLANE_BIN='$(abs_builddir)/tempolane' \
	TEMPOLANE_SRCDIR='$(abs_srcdir)';
CLEANFILES = $(EXTRA_PROGRAMS)

include $(srcdir)/src/sources.am

# These read HAVE_SDL2 or HAVE_SONGS, which change when configure runs again.
SOUND_OBJECTS = src/audio/song_file.$(OBJEXT) src/audio/spectrum.$(OBJEXT) \
	tests/features/songs/test_songs.$(OBJEXT) tests/audio/test_song_player.$(OBJEXT) tests/pty/test_music.$(OBJEXT) \
	src/audio/speaker.$(OBJEXT) tests/pty/test_sound.$(OBJEXT)
$(SOUND_OBJECTS): config.status

HEADER_LISTS = $(tempolane_OBJECTS:.o=.d) $(libtempolane_a_OBJECTS:.o=.d) \
	$(libtesting_a_OBJECTS:.o=.d) $(check_PROGRAMS:=.d) $(EXTRA_PROGRAMS:=.d)
MOSTLYCLEANFILES = $(HEADER_LISTS)
-include $(HEADER_LISTS)

if HAVE_TESTING
bench: tempolane$(EXEEXT) $(EXTRA_PROGRAMS)
	@$(AM_TESTS_ENVIRONMENT) status=0; \
	for program in $(EXTRA_PROGRAMS); do ./$$program || status=1; done; exit $$status
else
check-local: no-test-libraries
bench: no-test-libraries
endif

no-test-libraries:
	@echo 'Tests and benchmarks need cmocka and libvterm (Debian: libcmocka-dev libvterm-dev).' >&2
	@echo 'Install them and run configure again, or use tests/run, which does both.' >&2
	@exit 1

.PHONY: bench no-test-libraries
