AC_INIT([tempolane], [1.0.0])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([.autotools])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
AC_SEARCH_LIBS([exp], [m])

# The BSDs show everything by default, and hide SIGWINCH from a program that asks for X/Open.
FEATURES="-D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE"
saved_CPPFLAGS=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $FEATURES"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <signal.h>]], [[return SIGWINCH;]])], [], [FEATURES=])
CPPFLAGS=$saved_CPPFLAGS
AC_SUBST([FEATURES])

PKG_CHECK_MODULES([LIBRARIES], [ncursesw termkey libcjson sqlite3])
# ncurses asks for an older X/Open level than FEATURES does.
LIBRARIES_CFLAGS=`echo "$LIBRARIES_CFLAGS" | sed "s/-D_XOPEN_SOURCE=@<:@0-9@:>@*//"`
PKG_CHECK_MODULES([TESTING], [cmocka vterm], [have_testing=yes], [have_testing=no])
AM_CONDITIONAL([HAVE_TESTING], [test "$have_testing" = yes])

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings in src/ as errors])])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
