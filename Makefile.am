ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(srcdir)/src -D_GNU_SOURCE -DTMAP_DATA_DIR='"$(pkgdatadir)"' \
	-DTMAP_LEAFLET_DIR='"$(LEAFLET_DIR)"' $(DEPS_CFLAGS)
# Fused multiply-add would round differently from one processor to the next.
BASE_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -fvisibility=hidden -Wall $(WERROR)
AM_CFLAGS = $(BASE_CFLAGS) -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wcast-qual -Wwrite-strings
AM_LDFLAGS = -pthread

# Every step of the pipeline, with its internal names visible for the unit tests.
noinst_LTLIBRARIES = libsteps.la
libsteps_la_SOURCES = src/trellismap.h
libsteps_la_LIBADD = $(DEPS_LIBS)

# Both libraries are made of those objects. The version is libtool's current:revision:age.
include_HEADERS = src/trellismap.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = trellismap.pc
if SHARED
lib_LTLIBRARIES = libtrellismap.la
endif
libtrellismap_la_SOURCES =
libtrellismap_la_LIBADD = libsteps.la
libtrellismap_la_LDFLAGS = $(AM_LDFLAGS) -shared -version-info 2:0:2

# An archive ignores visibility, so the steps become one object whose hidden names are made local.
lib_LIBRARIES = libtrellismap.a
libtrellismap_a_SOURCES =
libtrellismap_a_LIBADD = libtrellismap.o
step_objects = \
	$(foreach step,$(libsteps_la_OBJECTS),$(dir $(step))$(LT_OBJDIR)/$(notdir $(step:.lo=.$(OBJEXT))))
libtrellismap.o: libsteps.la
	$(AM_V_GEN)$(CC) -r -nostdlib -o all-steps.o $(step_objects)
	$(AM_V_at)$(LOCALIZE_HIDDEN) all-steps.o $@ && rm all-steps.o

# The source files that match some patterns. Whole folders would bring untracked files into the tarball.
sources = $(patsubst $(srcdir)/%,%,$(wildcard $(addprefix $(srcdir)/,$1)))

bin_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
inputs = $(call sources,data/*.csv data/*.py data/boxes/*.csv)
gallery = $(call sources,$(addprefix gallery/,*.md *.ini *.csv *.png data/*.csv data/*.geojson data/*.py))
EXTRA_DIST = README.md bootstrap $(inputs) $(gallery)
CLEANFILES =
DISTCLEAN_FOLDERS =

include src/base/sources.am
include src/input/sources.am
include src/placements/sources.am
include src/view/sources.am
include src/text/sources.am
include src/place/sources.am
include src/scene/sources.am
include src/atlas/sources.am
include src/draw/sources.am
include src/tiles/sources.am
include src/compare/sources.am
include src/options/sources.am
include src/figure/sources.am
include src/commands/sources.am
include src/api/sources.am
include src/cli/sources.am
include packaging/packaging.am
include tests/tests.am
include tests/bench/bench.am
include tests/browser/browser.am
include tests/fuzz/fuzz.am
include tests/hosts/hosts.am
include bindings/python/python.am
include bindings/r/r.am

# The uninstalled program looks for its fonts and data beside itself.
all-local: share/trellismap
share/trellismap:
	$(AM_V_GEN)$(MKDIR_P) $@ && ln -s '$(abs_srcdir)/fonts' '$(abs_srcdir)/data' $@
clean-local:
	rm -rf share
distclean-local:
	rm -rf $(DISTCLEAN_FOLDERS)
