#!/bin/bash
# Runs sweep.sbatch on a private one-host Slurm, and compares the merged rows with a plain run.
#
#   scripts/try-slurm.sh [SPEC [SHARDS]]
#
# It needs Slurm, MUNGE and Python (Debian: slurm-wlm, munge, python3). The daemons run as the
# caller, listen on loopback alone, keep all their files in a temporary folder, and end with the
# script. PPRLAB names the binary, and PORT the first of two free ports.
set -euo pipefail

spec=${1:-baseline} shards=${2:-4} port=${PORT:-26817}
scripts=$(cd "$(dirname "$0")" && pwd)
PATH=$PATH:/usr/sbin
for tool in "${PPRLAB:=pprlab}" munged slurmctld slurmd sbatch python3; do
    command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 2; }
done
export PPRLAB

# Slurm listens on the address of the host's own name, whatever else it is told.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') || true
if [[ $address != 127.* ]]; then
    echo "this host's name must resolve to a loopback address, not to '$address'" >&2
    exit 2
fi

work=$(mktemp -d)
daemons=()
finish() {
    local status=$?
    [ "$status" = 0 ] || tail -n 15 "$work"/*.log >&2
    # In reverse order, since Slurm needs MUNGE to the end.
    for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
        kill "${daemons[i]}" 2>/dev/null || true
        wait "${daemons[i]}" || true
    done
    rm -rf "$work"
    exit "$status"
}
trap finish EXIT

start() {
    "$@" >"$work/$1.log" 2>&1 &
    daemons+=($!)
}

await() {
    for _ in $(seq 120); do
        sleep 0.5
        for daemon in "${daemons[@]}"; do
            kill -0 "$daemon" || break 2
        done
        "$@" && return
    done
    echo "gave up waiting for: $*" >&2
    return 1
}

node_is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<EOF
ClusterName=private
SlurmctldHost=localhost($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=$address CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
EOF

mkdir "$work/state" "$work/spool"
# MUNGE wants its socket's folder open to all, and its key closed.
chmod 755 "$work"
(umask 077 && head -c 1024 /dev/urandom >"$work/munge.key")
start munged --foreground --socket="$work/munge.socket" --key-file="$work/munge.key" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed"
await test -S "$work/munge.socket"
start slurmctld -D
start slurmd -D -N localhost
await node_is_idle

sbatch --wait --array="0-$((shards - 1))" --output="$work/task-%a.log" \
    "$scripts/sweep.sbatch" "$spec" "$work/array"
"$PPRLAB" merge "$work"/array/shard-* --out "$work/merged"
"$PPRLAB" sweep "$spec" --out "$work/plain"

python3 - "$work/merged" "$work/plain" <<'EOF'
import csv, pathlib, sys

merged, plain = (
    [
        {**row, "seconds": None}
        for name in ("runs.csv", "attacks.csv", "levels.csv")
        for path in pathlib.Path(folder).glob(name)
        for row in csv.DictReader(path.open(newline=""))
    ]
    for folder in sys.argv[1:]
)
if not plain or merged != plain:
    sys.exit("the array job's rows differ from those of a plain run")
print(f"the array job's {len(merged)} rows equal those of a plain run, seconds aside")
EOF
