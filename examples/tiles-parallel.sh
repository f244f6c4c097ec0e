#!/bin/sh
# Draws a tile set in shards with GNU parallel, then packs them into one container.
#
#   tiles-parallel.sh 8 cities.pmtiles cities.csv --zoom 0-12
#
# Run it again to finish an interrupted set. For machines that share this folder, set
# PARALLEL='--sshloginfile hosts --workdir . --jobs 1'.
set -eu

if [ $# -lt 3 ]; then
    echo "usage: $0 SHARDS TARGET INPUT [OPTION...]" >&2
    exit 2
fi
shards=$1 target=$2
shift 2

# An unusual placeholder leaves any braces in the options alone.
seq "$shards" | parallel --quote --halt soon,fail=1 -I @shard@ \
    trellismap tiles "$@" --shard "@shard@/$shards" --resume -o "$target.shards/@shard@"

set --
for shard in $(seq "$shards"); do
    set -- "$@" "$target.shards/$shard"
done
trellismap pack "$@" -o "$target"
