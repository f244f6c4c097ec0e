#!/bin/bash
# Calls the completion as bash would, and compares what it offers.
set -u

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
mkdir folder
touch cities.csv 'city parks.csv' worldwide.json
# shellcheck source=/dev/null
source "$TMAP_BUILD/packaging/trellismap"
function=$(complete -p trellismap | sed 's/.*-F \([^ ]*\).*/\1/')
failed=0

# The offers, sorted and between commas, for the last of the words after the program's name.
offers() {
    COMP_WORDS=(trellismap "$@") COMP_CWORD=$#
    local typed=${COMP_WORDS[-1]}
    "$function" trellismap "${typed#=}" "${COMP_WORDS[-2]}"
    printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort | paste -sd ,
}

expect() {
    local wanted=$1 got
    shift
    got=$(offers "$@")
    [[ $got == "$wanted" ]] && return
    echo "FAIL: after \"$*\", expected \"$wanted\" but got \"$got\""
    failed=1
}

everything='cities.csv,city parks.csv,folder,worldwide.json'

expect diff,help,pack,place,regress,render,tiles ''
expect regress,render re
expect --help,--version -
expect tiles help t
expect '' nonsense ''

expect --font,--font-size,--font-size-by render --font
expect --resume tiles cities.csv --res
expect '' render cities.csv --res
for command in render place tiles pack diff regress; do
    options=$("$TMAP_BUILD/trellismap" $command --help-all |
        sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p')
    expect "$(printf '%s\n' --help --help-all "$options" | LC_ALL=C sort | paste -sd ,)" $command --
done

expect exact,snug,uniform render --fit ''
expect exact,snug,uniform render --fit =
expect snug render --fit = s
expect pdf,png,svg render --format ''
expect json,text diff --format ''
expect mercator,mollweide render --projection m
expect '' render --title ''
expect '' render --extent -

expect "$everything" render ''
expect 'cities.csv,city parks.csv' render --leaders cit
expect "$everything" render cities.csv -o ''
expect cities.csv place --from = citi
expect world,worldwide.json render --basemap w
expect folder pack ''
expect folder regress --update ''
expect '' render -- --fo

exit $failed
