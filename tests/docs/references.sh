#!/bin/sh
# Every link in the pages leads somewhere, every option that they name exists, and the README lists
# every page.
set -eu
cd "$TMAP_SOURCE"

known_options() {
    program=$TMAP_BUILD/trellismap
    "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | while read -r name; do
        "$program" "$name" --help-all
    done
    echo --help --help-all --version
    ./configure --help
}

# shellcheck disable=SC2016 # the backquotes are Markdown's
find_faults() {
    options=$(known_options | grep -o -e '--[a-z-]*')
    for page in README.md gallery/README.md docs/*.md; do
        grep -o '](\([^):#]*\)[)#]' "$page" | sed 's/^](//; s/.$//' | while read -r link; do
            [ -e "$(dirname "$page")/$link" ] || echo "$page: there is no $link"
        done
        grep -o '`--[^`]*`' "$page" | grep -o -e '--[a-z-]*' | while read -r option; do
            echo "$options" | grep -qx -e "$option" || echo "$page: there is no $option"
        done
    done
    for page in docs/*.md; do
        grep -qF "($page)" README.md || echo "README.md does not list $page"
    done
}

faults=$(find_faults)
echo "$faults"
[ -z "$faults" ]
