#!/bin/sh
# Builds a Debian package in the current folder from a release's tarball, NAME-VERSION.tar.gz.
# The tests are left to "make distcheck".
set -eu

tarball=${1:?usage: build-deb.sh TARBALL}
release=$(basename "$tarball" .tar.gz)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -xzf "$tarball" -C "$work"

(
    cd "$work/$release"
    cp -R packaging/debian debian
    cat >debian/changelog <<END
trellismap (${release#trellismap-}) unstable; urgency=medium

  * Build from the release's tarball.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -R -u -r configure.ac)
END
    # The calling make's options and variables are not for this build.
    unset MAKEFLAGS MAKELEVEL MFLAGS
    DEB_BUILD_OPTIONS="nocheck noautodbgsym terse ${DEB_BUILD_OPTIONS:-}" \
        dpkg-buildpackage --build=binary --no-sign
)
package=$(basename "$work"/*.deb)
mv "$work/$package" .
echo "The package is $PWD/$package"
