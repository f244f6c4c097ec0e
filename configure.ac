AC_INIT([trellismap], [1.2.0])
AC_CONFIG_SRCDIR([src/trellismap.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Werror -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
# The usual flags include "u", about which a deterministic ar warns.
: "${ARFLAGS=cr}" "${AR_FLAGS=$ARFLAGS}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT([disable-static])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])
# Where libtool puts the objects of the static library: those of the shared one, if it makes any.
AS_IF([test "$enable_shared" = yes], [LT_OBJDIR=$objdir], [LT_OBJDIR=.])
AC_SUBST([LT_OBJDIR])
# The static library hides its inner names. Apple's linker does that without objcopy.
AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])
AC_CACHE_CHECK([whether $OBJCOPY makes hidden names local], [tmap_cv_localize],
  [tmap_cv_localize=no
   AC_COMPILE_IFELSE([AC_LANG_PROGRAM],
     [$OBJCOPY --localize-hidden conftest.$OBJEXT 2>&AS_MESSAGE_LOG_FD && tmap_cv_localize=yes])])
AS_IF([test "$tmap_cv_localize" = yes], [LOCALIZE_HIDDEN="$OBJCOPY --localize-hidden"],
  [LOCALIZE_HIDDEN=cp])
AC_SUBST([LOCALIZE_HIDDEN])

# src/base/portable.c has a fallback for each.
AC_CHECK_FUNCS([renameat2])
AC_CHECK_DECL([F_OFD_SETLK], [AC_DEFINE([HAVE_OFD_LOCKS])], [], [#define _GNU_SOURCE
#include <fcntl.h>])

PKG_PROG_PKG_CONFIG

# The least versions are those of the newest functions that we call. docs/install.md lists them.
m4_define([tmap_modules],
  [cairo >= 1.16 cairo-ft cairo-pdf cairo-svg pangocairo >= 1.48 pangoft2 harfbuzz >= 2 freetype2
   fontconfig >= 2.13 glib-2.0 >= 2.68 jansson >= 2.11 libisal >= 2.21])
PKG_CHECK_MODULES([DEPS], m4_normalize(tmap_modules))

# TMAP_LOADED_LIBRARY(NAME, MODULE, FILE-STEM, HEADER, FUNCTION, [IF-MISSING])
# For a library that is loaded only by the runs that need it. Defines TMAP_NAME_LIBRARY as the name
# that the linker records for it, such as libsqlite3.so.0 or /opt/lib/libsqlite3.0.dylib.
AC_DEFUN([TMAP_LOADED_LIBRARY], [
  PKG_CHECK_MODULES([$1], [$2], [
    AC_CACHE_CHECK([for the file of $3], [tmap_cv_file_$1], [
      saved_CPPFLAGS=$CPPFLAGS saved_LIBS=$LIBS
      CPPFLAGS="$CPPFLAGS $$1_CFLAGS" LIBS="$$1_LIBS $LIBS"
      AC_LINK_IFELSE(
        [AC_LANG_PROGRAM([#include <$4>], [void (*volatile used)(void) = (void (*)(void))$5; used();])],
        [tmap_cv_file_$1=`tr '\000' '\n' <conftest$EXEEXT | tr -cd '\n -~' |
          $EGREP '^(.*/)?$3(\.so[[.0-9]]*|[[.0-9]]*\.dylib)$' | sed 1q`])
      CPPFLAGS=$saved_CPPFLAGS LIBS=$saved_LIBS])], [tmap_cv_file_$1=])
  AS_IF([test -n "$tmap_cv_file_$1"],
    [AC_DEFINE_UNQUOTED([TMAP_$1_LIBRARY], ["$tmap_cv_file_$1"])
     DEPS_CFLAGS="$DEPS_CFLAGS $$1_CFLAGS"
     AC_SUBST([LOADED_LIBRARIES], ["$LOADED_LIBRARIES $tmap_cv_file_$1"])],
    [m4_default([$6], [AC_MSG_ERROR([$2 is missing, or is not a shared library])])])])
AC_SEARCH_LIBS([dlopen], [dl])
TMAP_LOADED_LIBRARY([ICU], [icu-i18n >= 50], [libicui18n], [unicode/ucol.h], [ucol_open])
TMAP_LOADED_LIBRARY([PROJ], [proj >= 7], [libproj], [proj.h], [proj_create])
TMAP_LOADED_LIBRARY([SQLITE], [sqlite3 >= 3.12], [libsqlite3], [sqlite3.h], [sqlite3_open])
TMAP_LOADED_LIBRARY([ZIP], [libzip >= 1], [libzip], [zip.h], [zip_open])
TMAP_LOADED_LIBRARY([HARFBUZZ_SUBSET], [harfbuzz-subset >= 2.9], [libharfbuzz-subset], [hb-subset.h],
  [hb_subset_or_fail],
  [AC_MSG_WARN([harfbuzz-subset is missing, so an SVG with live text will hold whole fonts])])

# Marks the dependencies' headers as system headers, which silences their warnings.
DEPS_CFLAGS=`echo " $DEPS_CFLAGS" | sed 's/ -I/ -isystem /g'`
PKG_CHECK_MODULES([CHECK], [check], [],
  [AC_MSG_WARN([Check is missing, so "make check" will not build])])
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
# Older releases have no file for pkg-config.
AC_SEARCH_LIBS([libdeflate_crc32], [deflate], [], [AC_MSG_ERROR([libdeflate is missing])])
AC_SEARCH_LIBS([log], [m])

# A tile folder's viewer gets a copy of Leaflet, which is read when the folder is written.
AC_ARG_VAR([LEAFLET_DIR], [the folder that holds leaflet.js and leaflet.css])
AC_MSG_CHECKING([for Leaflet])
for folder in /usr/local/share/javascript /usr/local/lib/node_modules /usr/share/javascript; do
  for below in leaflet/dist leaflet; do
    AS_IF([test -z "$LEAFLET_DIR" && test -f "$folder/$below/leaflet.js"],
      [LEAFLET_DIR=$folder/$below])
  done
done
AC_MSG_RESULT([${LEAFLET_DIR:-no}])
AS_IF([test -z "$LEAFLET_DIR"],
  [LEAFLET_DIR=/usr/share/javascript/leaflet
   AC_MSG_WARN([Leaflet is missing; tile folders will need it in $LEAFLET_DIR])])

AM_CONDITIONAL([NATIVE_BUILD], [test "$cross_compiling" != yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile trellismap.pc])
AC_OUTPUT
