#!/bin/sh
#SBATCH --job-name=bernoulli-assemble
#SBATCH --output=bernoulli-%j.log
#SBATCH --open-mode=append
#SBATCH --requeue

# The job after the array: PROGRAM INDEX FOLDER OUTPUT.
exec "$1" "$2" --checkpoint "$3" --output "$4" --threads "$SLURM_CPUS_ON_NODE" --verbose
