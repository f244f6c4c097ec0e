#!/bin/bash
# Completes the folder of a new release with what the build in the folder $1 offers and writes.
# First make that folder, named for the version, with the data and job files of the one before, and
# put the release's new options in them. Until it is released, delete its options.txt to freeze it
# again. This also needs what "./bootstrap packages python r" installs.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
TMAP_BUILD=$(cd "${1:?usage: freeze.sh BUILD_FOLDER}" && pwd)
export TMAP_BUILD TMAP_SOURCE=$here/../.. PATH=$TMAP_BUILD:$PATH
cd "$here/$(trellismap --version | cut -d ' ' -f 2)"
if [[ -e options.txt ]]; then
    echo "$PWD is frozen already" >&2
    exit 2
fi

# A value for the option $1, whose help shows it as $2.
sample_value() {
    case "$1 $2" in
    '--tile-size N') echo 512 ;;
    '--font-size SIZE' | '--title-size SIZE') echo 9pt ;;
    '--opacity NUMBER') echo 0.5 ;;
    '--line SPEC') echo 'y=2x+1|name' ;;
    *' TEST') echo 'name!=a,b' ;;
    *' 1:N') echo 1:250000 ;;
    *' N' | *' LENGTH' | *' WIDTH' | *' PERCENT') echo 2 ;;
    *' URL') echo https://example.org/tiles ;;
    *' I/N') echo 1/2 ;;
    *' A-B') echo 0-2 ;;
    *' WxH') echo 40x12 ;;
    *' XMIN,'*) echo -1,-1,1,1 ;;
    *' COLOR'*) echo '#336699' ;;
    *,*) echo 10,20 ;;
    *) echo name ;;
    esac
}

# Every spelling of every option, with each word that is offered for it or else a sample value.
list_options() {
    local commands='' command line spellings spelling value words word
    # shellcheck source=/dev/null
    source "$TMAP_BUILD/packaging/trellismap"
    _trellismap_commands
    for command in $commands; do
        trellismap "$command" --help-all | sed -n 's/^  -/-/p' | sed 's/  .*//' |
            while read -r line; do
                spellings=$(grep -o '^\(-., \)\?--[a-z-]*' <<<"$line")
                value=${line#"$spellings"} words=''
                for spelling in ${spellings/,/}; do
                    _trellismap_value "$command" "$spelling" || echo "$command $spelling"
                    for word in ${words:-${value:+$(sample_value "$spelling" "${value# }")}}; do
                        echo "$command $spelling $word"
                    done
                done
            done
    done
}

list_python_interface() {
    local python=${PYTHON:-/usr/bin/python3} package=$TMAP_SOURCE/bindings/python
    CFLAGS='-O0 -g0' "$python" -m pip install --quiet --no-index --no-deps --no-build-isolation \
        --target "$scratch/python" "$package" >&2
    PYTHONPATH=$scratch/python "$python" "$package/tools/interface.py"
}

list_r_interface() {
    mkdir "$scratch/r"
    echo 'CFLAGS = -O0' >"$scratch/Makevars"
    R_MAKEVARS_USER=$scratch/Makevars R CMD INSTALL --clean --no-docs --no-byte-compile \
        --no-test-load --library="$scratch/r" "$TMAP_SOURCE/bindings/r" >&2
    R_LIBS=$scratch/r Rscript "$TMAP_SOURCE/bindings/r/tools/interface.R"
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
rm -rf out tiles suite/*.csv suite/*.png

list_python_interface >python.txt
list_r_interface >r.txt

# The roomy layout differs from the other in nearly every row, so the changes show how both read.
mkdir out
trellismap render --job map.ini
mv out/placements.csv .
rm -r out
trellismap place towns.csv --id code --size 4000x3000 --zoom 0-1 --positions 8 --leaders \
    -o roomy.csv
trellismap diff roomy.csv placements.csv --format json >"$scratch/diff.json" || (($? == 1))
jq -c '.changes[]' "$scratch/diff.json" >changes.jsonl
jq -c .totals "$scratch/diff.json" >totals.json

trellismap regress suite --update

# An empty Leaflet keeps the viewer small.
touch "$scratch/leaflet.js" "$scratch/leaflet.css"
TRELLISMAP_LEAFLET=$scratch trellismap tiles --job tiles.ini

# Last, since it marks the folder as frozen.
list_options >options.txt
