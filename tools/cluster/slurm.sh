#!/usr/bin/env bash
# Runs a batch on a throwaway one-node Slurm cluster, cancels one task midway, submits it again, and compares
# the merged result with a local run. See README.md.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

# In namespaces of its own, the cluster has no network but loopback, and its processes end with this script.
if [[ ${1-} != --isolated ]]; then
  for program in slurmctld slurmd sbatch munged ip unshare; do
    command -v "$program" >/dev/null || { echo "$program is missing; see $here/README.md." >&2; exit 2; }
  done
  ((EUID == 0)) || { echo 'slurmd and the namespaces need root.' >&2; exit 2; }
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  unshare --net --uts --ipc --pid --mount-proc --fork --kill-child bash "$0" --isolated "$folder"
  exit
fi

folder=$2
modemix() { node "$here/../../packages/modemix/bin/modemix.js" "$@"; }

fail() {
  echo "FAILED: $1" >&2
  find "$folder" -name '*.log' -exec tail -n 15 {} + >&2
  exit 1
}

wait_until() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < deadline)) || fail "timed out waiting for: $*"
    sleep 0.2
  done
}

start_cluster() {
  hostname localhost
  ip link set lo up
  # The C library resolves no name on a machine whose only address is 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  mkdir "$folder"/{state,spool}
  chmod 755 "$folder"
  (umask 077 && head -c 1024 /dev/urandom >"$folder/munge.key")
  munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
    --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" &>"$folder/munge.log" &
  wait_until test -S "$folder/munge.socket"

  export SLURM_CONF=$folder/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=modemix
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
MailProg=/bin/true
MessageTimeout=60
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3 RealMemory=4096
PartitionName=all Nodes=localhost Default=YES State=UP
CONF
  slurmctld -D &>"$folder/slurmctld.log" &
  slurmd -D &>"$folder/slurmd.log" &
  wait_until is_idle
}

is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
tasks_are() {
  local tasks
  tasks=$(squeue --noheader --array --format=%K) && [[ $tasks == "$1" ]]
}
submit() { (cd "$output.jobs" && sbatch --quiet "$@" slurm.sh); }

start_cluster
echo "$(sinfo --version) is up."

# Every name is one that a careless script would split or run.
awkward=$' \'a\' "b" $(touch expanded) `touch expanded`\r\n#SBATCH --array=9 %j'
table=binaries$awkward.csv plugin=./remnant$awkward.mjs output=snr$awkward.csv
mkdir "$folder/work$awkward"
cd "$folder/work$awkward"
cp "$here/pausing-remnant.js" "$plugin"
# Row 590, near the end of the second shard, has the mass ratio at which the plugin pauses.
awk 'BEGIN {
  print "mass_1,mass_2,luminosity_distance,theta_jn,phase,a_1"
  for (row = 1; row <= 900; row++)
    print 30 + row / 50 "," (row == 590 ? (30 + row / 50) / 8 : 20) ",400," row / 300 ",0.9," (row == 7) / 2
}' >"$table"

modemix batch "$table" --plugin "$plugin" --workers 1 -o local.csv 2>local.log || fail 'the local run'
modemix jobs "$table" --plugin "$plugin" --shards 3 -o "$output" 2>jobs.log || fail 'writing the job files'

PAUSE_MARK=$folder/paused submit
wait_until test -e "$folder/paused"
wait_until tasks_are 2
scancel "$(squeue --noheader --array --format=%i)"
wait_until tasks_are ''
modemix merge -o "$output" 2>merge.log && fail 'the merge accepted a cancelled shard'
grep -q 'unfinished: 2\.' merge.log || fail 'the merge did not name shard 2'
echo "Cancelled task 2. $(cat merge.log)"

submit --array=2
wait_until tasks_are ''
grep -ho 'holds [1-9][0-9]* rows; resuming' "$output.jobs"/*_2.log || fail 'shard 2 did not resume'
modemix merge -o "$output" 2>merge.log || fail 'the merge'
cmp local.csv "$output" || fail 'the merged result differs from the local one'
[[ $(wc -l <local.csv) == 901 ]] || fail 'the result lacks rows'
[[ -z $(find "$folder" -name expanded) ]] || fail 'a name was run as a command'
echo "The merged result equals the local one, byte for byte ($SECONDS s)."
