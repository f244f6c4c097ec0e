#!/bin/sh
# Builds the engine for Windows, with and without compiler extensions, and runs it under Wine. Its
# placements must be those of this system.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'wineserver -k || true; rm -rf "$work"' EXIT
export WINEPREFIX="$work/wine" WINEDEBUG=-all
cd "$source/src"

build() {
    "$@" -std=c11 -O2 -ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Werror -I. \
        place/*.c place/*/*.c api/engine/*.c base/error.c ../tests/hosts/placements.c -lm
}

build "${CC:-cc}" -o "$work/here"
"$work/here" >"$work/expected"
for extensions in -UTMAP_PLAIN_C -DTMAP_PLAIN_C; do
    build x86_64-w64-mingw32-gcc "$extensions" -o "$work/there.exe"
    wine "$work/there.exe" | tr -d '\r' | cmp - "$work/expected"
    echo "With $extensions, Windows places all $(wc -l <"$work/expected") labels alike."
done
