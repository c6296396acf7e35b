#!/bin/bash
# One shard of a sweep for each task of a Slurm job array:
#
#   sbatch --array=0-15 --cpus-per-task=4 scripts/sweep.sbatch SPEC DIR [OPTION...]
#   pprlab merge DIR/shard-* --out DIR/all
#
# A task that is stopped resumes when it is requeued or submitted again. To submit only some tasks,
# give the original count: SHARDS=16 sbatch --array=3,7 ...
# The tasks may be numbered from 0 or from 1: task N of 1 to N does shard 0.
# PPRLAB names the binary, if it is not on PATH.
#
#SBATCH --job-name=pprlab-sweep
#SBATCH --requeue
set -euo pipefail

if [ $# -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=0-LAST sweep.sbatch SPEC DIR [OPTION...]" >&2
    exit 2
fi
spec=$1 out=$2
shift 2
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
shard=$((SLURM_ARRAY_TASK_ID == shards ? 0 : SLURM_ARRAY_TASK_ID))

exec "${PPRLAB:-pprlab}" sweep "$spec" \
    --out "$out/shard-$shard" \
    --shard "$shard/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
