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
# What a task would refuse is refused here, and not after its wait in the queue. This machine's
# memory says nothing of the nodes'.
case $shards in
'' | 0* | *[!0-9]*)
    echo "$0: '$shards' is not a count of shards; write it in plain digits, such as 64" >&2
    exit 2
    ;;
esac
for option; do
    case $option in
    -a* | --array*)
        echo "$0: $option would replace the array of shards; leave it out" >&2
        exit 2
        ;;
    esac
done
"$program" --checkpoint "$folder" --shard "$shards/$shards" --estimate --quiet -- "$index" >/dev/null
most=$(scontrol show config 2>/dev/null | sed -n 's/^MaxArraySize *= *//p')
if [ -n "$most" ] && [ "$shards" -ge "$most" ]; then
    echo "$0: $shards shards are too many for Slurm's MaxArraySize of $most; use at most $((most - 1))" >&2
    exit 2
fi
"$program" --checkpoint "$folder" --output "$output" --plan-only --max-memory 1000T -- "$index"

array=$(sbatch --parsable --array="1-$shards" "$@" "$here/shard.sbatch" \
    "$program" "$index" "$shards" "$folder")
array=${array%%;*}
# Without every shard, the last job would compute what is missing on one node. So it is cancelled then.
# The last --dependency is the one that counts, and the user's own has held back the array already.
last=$(sbatch --parsable "$@" --dependency="afterok:$array" --kill-on-invalid-dep=yes \
    "$here/assemble.sbatch" "$program" "$index" "$folder" "$output")
echo "job $array computes the pieces, and job ${last%%;*} then writes $output"
