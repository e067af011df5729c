#!/usr/bin/env bash
# Takes the Python example from one command to a figure, and holds it to its Java twin.
set -euo pipefail
cd "$(dirname "$0")/../.."
if ! command -v python3 >/dev/null; then
  apt-get update && apt-get install -y --no-install-recommends python3
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The command is read from the manual, so that the manual's is the one that is tested.
figure=$(sed -n '/^\.\/stallion experiment/,/--out study$/p' docs/tutorial-policy.md)
bash -c "${figure/--figures figures --out study/--json --figures \"\$0\" --out \"\$1\"}" "$scratch/figures" "$scratch/study" |
  grep '"cells":54,"solved":54,"reused":0,"failed":0'
grep -aq '^%PDF-' "$scratch/figures/ratio-cache.pdf"

python3 - "$scratch" <<'END'
import json, re, subprocess, sys
from pathlib import Path
from xml.etree import ElementTree

scratch = Path(sys.argv[1])
page = (scratch / "study/report.html").read_text(encoding="utf-8")
charts = [
    {element.text for element in ElementTree.fromstring(svg).iter()}
    for svg in re.findall(r"<svg.*?</svg>", page, re.DOTALL)
]
lines = {"optimum", "policy:cautious (online)", "policy:cautious (64 ahead)"}
lines |= {rival + " (online)" for rival in ["demand-lru", "demand-s3-fifo", "arc+stride", "lirs+read-ahead", "sieve+successor"]}
for wanted in [
    lines | {"stall (time units)", "cache size (blocks), log scale"},
    lines | {"stall ÷ optimum"},
    {"optimum", "policy:cautious", "0", "64", "all"},
]:
    assert any(wanted <= chart for chart in charts), (wanted, charts)


def solve(words, *more):
    command = ["./stallion", "solve", *words.split(), *more, "-o", "-"]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


trace = "examples/database.trace.gz --limit 5000 -k 10% -F 8"
experts = "examples/experts.csv.gz --device-column layer --id-column expert --step-column token,layer"
for words in [
    trace,
    trace + " -D 3 --lookahead 20",
    experts + " -k 64 -F 1.5ms --compute 2.4ms --lookahead 2",
    "examples/steps.json --lookahead 0",
]:
    java = solve(words, "--policy", "examples/policy/Cautious.java")
    python = solve(words, "--policy-command", "python3 examples/policy/cautious.py")
    assert java["schedule"] and java["schedule"] == python["schedule"], words

lru = solve(trace, "--policy-command", "python3 examples/policy/lru.py")
assert lru["schedule"] == solve(trace, "--method", "demand-lru")["schedule"]
print("The figure is whole, and the schedules in Java and Python are the same")
END
