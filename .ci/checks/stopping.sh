#!/usr/bin/env bash
# Sends real signals to real runs. Each waits for a sign of progress, so the machine's speed plays no part.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
stallion=$root/stallion
scratch=$(mktemp -d)
pid=
trap '[ -z "$pid" ] || kill -KILL "$pid" 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch"
# The runs are short, so the optimising compiler would only cost time.
export JAVA_OPTS=-XX:TieredStopAtLevel=1

fail() {
  echo "$1" >&2
  cat out err >&2
  exit 1
}

start() {
  # A run in the background would otherwise ignore Ctrl-C.
  env --default-signal=INT "$stallion" "$@" >out 2>err &
  pid=$!
}

# await COMMAND...: repeats a command until it succeeds, while the run lasts and for two minutes at most.
await() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    if has_ended || [ $SECONDS -gt $deadline ]; then "$@" || fail "waited in vain for: $*"; fi
    sleep 0.05
  done
}

has_thread() { grep -qsx "$1" /proc/"$pid"/task/*/comm; }
has_ended() { ! kill -0 "$pid" 2>/dev/null; }
has_draft() { compgen -G '.stallion-*.tmp' >/dev/null; }

# ends CODE: the run ends, with this exit code.
ends() {
  local code=0
  await has_ended
  wait "$pid" || code=$?
  pid=
  [ "$code" = "$1" ] || fail "the exit code is $code, not $1"
}

# interrupted THREAD ARGUMENTS...: Ctrl-C, once a solve has this thread, gives a verified result.
interrupted() {
  start solve --json "${@:2}"
  await has_thread "$1"
  sleep 0.3
  kill -INT "$pid"
  ends 0
  grep -q '"termination":"interrupted"' out || fail "not interrupted: ${*:2}"
}

"$stallion" generate uniform:n=4000,blocks=60 -o hard.txt
size=(-k 12 -F 8 -D 4)
interrupted stallion-ctrl-c hard.txt "${size[@]}" --method clock --backend clp
for backend in glop highs pdlp; do
  interrupted stallion-solver hard.txt "${size[@]}" --method clock --backend $backend
done
for backend in cp-sat scip ojalgo; do
  interrupted stallion-solver hard.txt "${size[@]}" --limit 150 --method exact --backend $backend
done
echo "Ctrl-C interrupts every backend"

# CLP runs on after the first Ctrl-C, and a blocked output keeps the run alive for the second.
mkfifo blocked
start solve hard.txt "${size[@]}" --method clock --backend clp -o blocked
await has_thread stallion-ctrl-c
sleep 0.3
kill -INT "$pid"
await grep -q 'press Ctrl-C again' err
kill -INT "$pid"
ends 130
echo "A second Ctrl-C quits"

start experiment hard.txt -k 10,11,12,13 -F 8 -D 4 --method clock --backend clp --threads 2 --out study
await has_thread stallion-ctrl-c
sleep 0.3
kill -INT "$pid"
ends 130
! grep -q '"key"' study/cells.jsonl || fail "a cut cell is stored"
echo "Ctrl-C ends an experiment, which stores no cut cell"

start generate uniform:n=5000000,blocks=1000000 -o long.txt.bz2
await has_draft
kill -TERM "$pid"
ends 143
if has_draft || [ -e long.txt.bz2 ]; then fail "a file is left"; fi
echo "SIGTERM leaves no unfinished file"

cat >Quitter.java <<'END'
public class Quitter implements dev.stallion.policy.Policy {
  public java.util.Optional<dev.stallion.policy.Move> decide(dev.stallion.policy.CacheView now) {
    System.exit(0);
    return java.util.Optional.empty();
  }
}
END
start solve hard.txt "${size[@]}" --policy Quitter.java --json
ends 2
grep -q 'Quitter.decide called System.exit' err || fail "the exit is not reported"
echo "A policy's System.exit is a failure"

(ulimit -f 100 && exec "$stallion" solve hard.txt -k 12 -F 8 -o result.json.zst) >out 2>err &
pid=$!
ends 2
grep -q 'File too large' err || fail "the limit on files is not named"
echo "A limit on the size of files is named"

for home in /usr/lib/jvm/*; do
  if grep -Eqs '^JAVA_VERSION="(2[4-9]|[3-9][0-9])' "$home/release"; then
    JAVA_HOME=$home start solve hard.txt "${size[@]}" --limit 30 --method interval --backend clp
    ends 0
    [ ! -s err ] || fail "$home prints warnings"
    echo "$home prints no warning"
  fi
done
