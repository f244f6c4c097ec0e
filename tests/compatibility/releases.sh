#!/bin/bash
# Keeps the promise in docs/compatibility.md: gives what each release offered and wrote to this
# build. Nothing here depends on where this build puts a label or how it draws.
set -euo pipefail

here=$TMAP_SOURCE/tests/compatibility
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
PATH=$TMAP_BUILD:$PATH

fail() {
    echo "FAIL: $*"
    exit 1
}

finds_differences() {
    "$@" || (($? == 1))
}

# A command checks its options before it misses its input.
options_are_accepted() {
    local command words projection
    cut -d ' ' -f 1 options.txt | uniq | while read -r command; do
        echo "[$command]" >name
        mapfile -t words < <(sed -n "s/^$command //p" options.txt | tr ' ' '\n')
        trellismap "$command" "${words[@]}" 2>message || true
        grep -q 'an input is missing' message || fail "$command: $(cat message)"
    done
    sed -n 's/^place --projection //p' options.txt | while read -r projection; do
        trellismap place towns.csv --quiet --projection "$projection" >/dev/null
    done
}

# Each does what its lines do when they are typed as options.
job_files_are_read_whole() {
    local job command words
    for job in *.ini; do
        command=$(sed -n 's/^\[\(.*\)\]$/\1/p' "$job")
        mapfile -t words < <(sed -E '/^([[#;]|$)/d; s/^input = //; /^output/s/; /\n--output=/g
            s/^([a-z-]+) = true$/--\1/; s/^([a-z-]+) = /--\1=/' "$job")
        mkdir -p {read,typed}/out
        cp towns.* "$job" read
        cp towns.* "$job" typed
        (cd read && trellismap "$command" --quiet --job "$job")
        (cd typed && trellismap "$command" --quiet "${words[@]}")
        diff -r read typed
    done
}

# A script may count on the order of the columns that it knows.
placement_columns_remain() {
    trellismap place towns.csv --quiet -o current.csv
    [[ $(head -n 1 current.csv), == "$(head -n 1 placements.csv)",* ]] ||
        fail "the columns are now $(head -n 1 current.csv)"
}

# Later releases may add keys.
# Each frozen change is counted, and is listed with both its rows unless it only follows its point.
# Before 1.2.0 every change was listed, so that the list gives the totals.
placements_are_read_whole() {
    [[ -e totals.json ]] ||
        jq -s 'group_by(.kind) | map({(.[0].kind): length}) | add' changes.jsonl >totals.json
    finds_differences trellismap diff roomy.csv placements.csv --format json >changes.json
    jq -e --slurpfile frozen changes.jsonl --slurpfile totals totals.json '
        def holds($part): if $part | type == "object"
            then . as $whole | all($part | to_entries[]; . as $e | $whole[$e.key] | holds($e.value))
            else . == $part end;
        . as $now | (.totals | holds($totals[0])) and
            ([$frozen[] | del(.kind)] | unique | map(. as $part | any($now.changes[]; holds($part)))
                | map(select(not)) | length + $totals[0].followed == $now.totals.followed)
        ' changes.json
    mkdir -p out
    trellismap render --job map.ini --from placements.csv
}

# With the names taken from the input, every label of the baseline must be missed.
baselines_are_read_whole() {
    trellismap regress suite --allow 1000000 --allow-pixels 1000000
    printf 'name,lon,lat,people\n,0,0,1\n' >towns.csv
    finds_differences trellismap regress suite >results
    grep -q " $(grep -c ,placed, suite/towns.csv) removed" results || fail "$(cat results)"
    grep -q 'pixels differ' results || fail "the picture was not compared: $(cat results)"
}

# A picture of another size fails whatever is allowed.
every_baseline_picture_is_compared() {
    local picture
    for picture in suite/*.png; do
        mv "$picture" kept.png
        cp tiles/0/0/0.png "$picture"
        if trellismap regress suite --allow 1000000 --allow-pixels 1000000; then
            fail "$picture was not compared"
        else
            (($? == 1))
        fi
        mv kept.png "$picture"
    done
}

hex() {
    od -An -v -tx1 "$1" | tr -d '\n'
}

tiles_are_packed_whole() {
    local tile
    trellismap pack tiles -o packed.mbtiles
    trellismap pack tiles -o packed.pmtiles
    hex packed.pmtiles >packed.hex
    for tile in tiles/*/*/*.png; do
        hex "$tile" | grep -qFf - packed.hex || fail "$tile is not in the container"
    done
}

fingerprint_of() {
    jq -r .fingerprint "$1"/trellismap-manifest/1-of-1.json
}

# Resuming gives what a fresh run does. It keeps tiles only if they claim to be drawn alike.
tiles_are_resumed() {
    local tiles=(tiles/*/*/*.png) frozen tile
    frozen=$(fingerprint_of tiles)
    rm "${tiles[0]}"
    touch -d 2001-01-01 "${tiles[@]:1}"
    trellismap tiles --job tiles.ini -o fresh
    trellismap tiles --job tiles.ini --resume ||
        fail "it was not resumed; if labels have moved, raise DRAWING_REVISION"
    if [[ $(fingerprint_of fresh) == "$frozen" ]]; then
        [[ $(find tiles -name '*.png' -newermt 2002-01-01) == "${tiles[0]}" ]] ||
            fail "more or less than the missing tile was drawn"
        for tile in tiles/*/*/*.png; do
            trellismap diff --quiet "$tile" "fresh/${tile#tiles/}" ||
                fail "$tile is now drawn otherwise: raise DRAWING_REVISION"
        done
    else
        [[ -z $(find tiles -name '*.png' ! -newermt 2002-01-01) ]] || fail "old tiles were kept"
        diff -r tiles fresh
    fi
    trellismap pack tiles -o resumed.pmtiles
}

[[ -d $here/$(trellismap --version | cut -d ' ' -f 2) ]] || fail "this version has no folder"
for release in "$here"/[0-9]*/; do
    for check in options_are_accepted job_files_are_read_whole \
        placement_columns_remain placements_are_read_whole baselines_are_read_whole \
        every_baseline_picture_is_compared tiles_are_packed_whole tiles_are_resumed; do
        echo "== $(basename "$release"): $check"
        cd "$(mktemp -d "$scratch/XXXXXX")"
        cp -R "$release". .
        chmod -R u+w .
        $check
    done
done
