#!/bin/sh
# Builds the R package, and runs R CMD check on it outside the checkout. That installs it and runs
# its examples and tests. A note, a warning or a skipped test is a failure.
set -eu

TMAP_SOURCE=$(cd "$(dirname "$0")/../../.." && pwd)
export TMAP_SOURCE

if [ "${TMAP_TEST_R:-}" = no ]; then
    echo "TMAP_TEST_R is no."
    exit 77
fi
if ! Rscript -e 'invisible(find.package(c("ggplot2", "sf", "testthat"))[[3]])' 2>/dev/null; then
    echo "This needs R, with ggplot2, sf and testthat."
    exit 77
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# R's own flags stay. Only the compiler may change, as to ccache.
export MAKEFLAGS=-j2 R_MAKEVARS_USER="$work/Makevars"
echo "${CC:+CC = $CC}" >Makevars

# An empty repository keeps the check of dependencies off the network.
mkdir -p repository/src/contrib
: >repository/src/contrib/PACKAGES
export R_PROFILE_USER="$work/profile"
echo "options(repos = c(CRAN = 'file://$work/repository'))" >profile
# Some builds of PROJ fetch datum grids, and lose the points when they cannot.
export PROJ_NETWORK=OFF

# R cannot build from a read-only folder, such as that of "make distcheck".
package=$TMAP_SOURCE/bindings/r
if [ ! -w "$package" ]; then
    cp -RL "$package" package
    chmod -R u+w package
    package=package
fi

R CMD build "$package"
# CRAN's checks, but for those that need the network or a maintainer's address.
_R_CHECK_CRAN_INCOMING_=false _R_CHECK_SYSTEM_CLOCK_=false \
    R CMD check --as-cran --no-manual trellismap_*.tar.gz || true
grep '^\[ FAIL' trellismap.Rcheck/tests/testthat.Rout* | tail -n 1 | tee summary
grep -q 'FAIL 0 | WARN 0 | SKIP 0' summary
grep -qx 'Status: OK' trellismap.Rcheck/00check.log

R_LIBS=$work/trellismap.Rcheck Rscript "$TMAP_SOURCE/bindings/r/tools/interface.R" >r.txt
"$TMAP_SOURCE/tests/compatibility/package.sh" r.txt

# The examples of the project's pages, with the package that the check installed.
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```r$/,/^```$/{/^```/!p}' "$TMAP_SOURCE/docs/bindings.md" "$TMAP_SOURCE/README.md" >pages.R
R_LIBS=$work/trellismap.Rcheck Rscript pages.R
test -s Rplots.pdf
