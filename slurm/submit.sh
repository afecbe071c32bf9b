#!/bin/sh
# Submits one exact value as a job array of shards, and a job that assembles them.
set -eu

if [ $# -lt 4 ]; then
    echo "usage: $0 INDEX SHARDS FOLDER OUTPUT [SBATCH OPTION]..." >&2
    exit 2
fi
index=$1 shards=$2 folder=$3 output=$4
shift 4
here=$(dirname "$0")

if ! program=$(command -v "${BERNOULLI:-bernoulli}"); then
    echo "$0: cannot find ${BERNOULLI:-bernoulli}; put it on PATH, or name it in BERNOULLI" >&2
    exit 2
fi
# A mistyped index is refused here, and not by every task after its wait in the queue.
"$program" --denominator -- "$index" >/dev/null

array=$(sbatch --parsable --array="1-$shards" "$@" "$here/shard.sbatch" \
    "$program" "$index" "$shards" "$folder")
array=${array%%;*}
# afterany, since the last run computes whatever a failed shard has left.
last=$(sbatch --parsable --dependency="afterany:$array" "$@" "$here/assemble.sbatch" \
    "$program" "$index" "$folder" "$output")
echo "job $array computes the pieces, and job ${last%%;*} then writes $output"
