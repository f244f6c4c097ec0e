#!/bin/sh
# The manual page formats without a warning, and has all that --help-all and the source promise.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
PATH=$TMAP_BUILD:$PATH

fail() {
    echo "FAIL: $*"
    exit 1
}

# Looks for each line of standard input, as whole words.
has_all() {
    sed 's/^ *//' >wanted
    [ -s wanted ] || fail "found no $1 to look for"
    while read -r text; do
        grep -qwF -e "$text" manual || fail "the manual page lacks: $text"
    done <wanted
}

page=$TMAP_BUILD/packaging/trellismap.1
LC_ALL=C.UTF-8 MANWIDTH=80 man --warnings -l "$page" 2>warnings >/dev/null
[ ! -s warnings ] || fail "$(cat warnings)"
LC_ALL=C.UTF-8 MANWIDTH=200 man -l "$page" >manual
! grep '@[a-z-]*@' manual || fail "a marker was not filled in"

trellismap --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | while read -r command; do
    trellismap "$command" --help-all
done >help
sed -n 's/^Usage: //p' help | has_all usage
sed -n 's/^  \(-.*\)/\1/p' help | sed 's/   */\n/' | has_all options
grep '^  trellismap ' help | has_all examples
grep -rho 'getenv("[A-Z_]*")' "$TMAP_SOURCE/src" | cut -d '"' -f 2 | has_all variables

# The examples of --help are the ones that get run.
sed -n '/^EXAMPLES/,/^SEE ALSO/s/^ *\(trellismap \)/  \1/p' manual >examples
grep '^  trellismap ' help | diff - examples
