#!/bin/sh
# Prints the built library's symbols, and its header's declarations and constants, one a line.
set -eu

${NM:-nm} --dynamic --defined-only "$TMAP_BUILD/.libs/libtrellismap.so.0" |
    awk '$3 ~ /^tmap_/ { print "symbol", $3 }'

# A structure's members stay on its line, since their order matters and none may be added.
grep -v '^#include' "$TMAP_SOURCE/src/trellismap.h" | ${CC:-cc} -E -P - | grep -v '^#' |
    tr -s ' \n' '  ' | sed 's/; \([^;{}]*;\)\? *}/, \1 }/g; s/;  *}/ }/g; s/; */;\n/g' |
    sed 's/^ *//; s/^typedef enum { \(.*\) } \(.*\);/\1, enum \2/; /^TMAP_/s/, /\n/g'
