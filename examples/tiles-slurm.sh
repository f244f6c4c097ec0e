#!/bin/sh
# A Slurm job array in which each task draws one shard. Number the tasks from 1, and submit it
# from a folder that all nodes share:
#
#   job=$(sbatch --parsable --array 1-8 tiles-slurm.sh 8 shards cities.csv --zoom 0-12)
#   sbatch --dependency "afterok:$job" --wrap 'trellismap pack shards/* -o cities.pmtiles'
#
# A requeued task carries on where it stopped. To repeat one that failed, submit it alone, as
# with --array 5.
#
#SBATCH --job-name=trellismap-tiles
#SBATCH --requeue
set -eu

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array 1-SHARDS tiles-slurm.sh SHARDS FOLDER INPUT [OPTION...]" >&2
    exit 2
fi
shards=$1 folder=$2
shift 2

exec trellismap tiles "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --resume -o "$folder/$SLURM_ARRAY_TASK_ID"
