#!/bin/sh
#SBATCH --job-name=bernoulli-shard
#SBATCH --output=bernoulli-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue

# One task of the array: PROGRAM INDEX SHARDS FOLDER. When requeued, it skips its saved pieces.
exec "$1" "$2" --shard "$SLURM_ARRAY_TASK_ID/$3" --checkpoint "$4" \
    --threads "$SLURM_CPUS_ON_NODE" --verbose
