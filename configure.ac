AC_INIT([tempolane], [1.0.0])
AC_CONFIG_SRCDIR([src/app/main.c])
AC_CONFIG_AUX_DIR([.autotools])
AM_INIT_AUTOMAKE([foreign no-dependencies subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
# The compiler lists each object's headers itself: automake's way adds a fifth to a first build.
AS_IF([test "$GCC" = yes], [LIST_HEADERS="-MMD -MP"])
AC_SUBST([LIST_HEADERS])
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
AC_SEARCH_LIBS([exp], [m])
AC_SEARCH_LIBS([dlopen], [dl])

# The BSDs show everything by default, and hide SIGWINCH from a program that asks for X/Open.
FEATURES="-D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE"
saved_CPPFLAGS=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $FEATURES"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <signal.h>]], [[return SIGWINCH;]])], [], [FEATURES=])
CPPFLAGS=$saved_CPPFLAGS
AC_SUBST([FEATURES])

PKG_CHECK_MODULES([LIBRARIES],
  [ncursesw >= 6.1 termkey >= 0.20 libcjson >= 1.7.14 sqlite3 >= 3.31 libutf8proc >= 2.5])
# ncurses asks for an older X/Open level than FEATURES does.
LIBRARIES_CFLAGS=`echo "$LIBRARIES_CFLAGS" | sed "s/-D_XOPEN_SOURCE=@<:@0-9@:>@*//"`
PKG_CHECK_MODULES([TESTING], [cmocka >= 1.1 vterm >= 0.1], [have_testing=yes], [have_testing=no])
AM_CONDITIONAL([HAVE_TESTING], [test "$have_testing" = yes])

AC_ARG_WITH([sound], [AS_HELP_STRING([--without-sound], [build without sound, even if SDL2 is there])])
have_sound=no
AS_IF([test "$with_sound" != no], [PKG_CHECK_EXISTS([sdl2 >= 2.0.5], [have_sound=yes])])
AS_IF([test "$with_sound$have_sound" = yesno], [AC_MSG_ERROR([sound needs SDL2 2.0.5 or later (Debian: libsdl2-dev)])])
AS_IF([test "$have_sound" = yes], [
  # Only the headers: the library is loaded when sound is first wanted.
  sdl_flags=`$PKG_CONFIG --cflags-only-I sdl2 | sed "s/^-I/-isystem /; s/ -I/ -isystem /g"`
  LIBRARIES_CFLAGS="$LIBRARIES_CFLAGS $sdl_flags"
  AC_DEFINE([HAVE_SDL2], [1], [Sound is built in.])
  AC_SEARCH_LIBS([pthread_create], [pthread])])

AC_ARG_WITH([songs], [AS_HELP_STRING([--without-songs], [build without reading audio files])])
song_libraries="sndfile >= 1.1.0 kissfft-float >= 131"
have_songs=no
AS_IF([test "$with_songs" != no], [PKG_CHECK_EXISTS([$song_libraries], [have_songs=yes])])
AS_IF([test "$with_songs$have_songs" = yesno],
  [AC_MSG_ERROR([songs need $song_libraries (Debian: libsndfile1-dev libkissfft-dev)])])
AS_IF([test "$have_songs" = yes], [
  # Only the headers here too.
  song_flags=`$PKG_CONFIG --cflags "$song_libraries" | sed "s/^-I/-isystem /; s/ -I/ -isystem /g"`
  LIBRARIES_CFLAGS="$LIBRARIES_CFLAGS $song_flags"
  AC_DEFINE([HAVE_SONGS], [1], [Audio files can be read.])])

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings in src/ as errors])])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
