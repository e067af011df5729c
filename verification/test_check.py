"""Holds check.py to Stallion: it accepts `auto`'s results, and judges damage as `verify` does.

STALLION names the command, if not this checkout's. STALLION_TRACES names the public traces' folder.
"""

import bz2
import contextlib
import copy
import gzip
import io
import json
import lzma
import os
import random
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

import check

ROOT = Path(__file__).resolve().parent.parent
STALLION = os.environ.get("STALLION", ROOT / "stallion")
TRACES = os.environ.get("STALLION_TRACES")
SEED = int(os.environ.get("STALLION_SEED", "1"))
STORED = ROOT / "modules/cli/src/test/resources/released/format-2"


def setUpModule():
    global SCRATCH
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    SCRATCH = Path(folder.name)


def lines(text):
    return [json.loads(line) for line in text.splitlines()]


def saved(name, values):
    (SCRATCH / name).write_text("".join(json.dumps(value) + "\n" for value in values))
    return SCRATCH / name


def stallion(*words, codes=(0,)):
    done = subprocess.run([STALLION, *map(str, words)], capture_output=True, text=True)
    assert done.returncode in codes, done.stderr
    return done.stdout


def solve(instances, *options):
    return lines(stallion("solve", saved("solve.jsonl", instances), "-o", "-", *options))


def run_check(*files):
    """Returns the exit code, and all that was printed."""
    out = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(out):
        return check.main(list(map(str, files))), out.getvalue()


def judge(instance, result):
    return run_check(saved("instance.json", [instance]), saved("result.json", [result]))


def kind_of(result):
    return result.get("certificate", {}).get("kind")


def golden():
    folder = ROOT / "modules/testkit/src/main/resources/golden"
    names = "stall.jsonl", "steps.jsonl", "papers.jsonl", "devices.jsonl"
    return [line for name in names for line in lines((folder / name).read_text())]


def random_instance(rng):
    """Any mixture of steps, real times, layouts and a warm cache."""
    disks, slots = rng.choice([1, 1, 2, 3]), rng.randint(2, 7)
    form = rng.choice([int, str, "sda:{}".format, "é{}".format, lambda b: b if b % 3 else f"x{b}"])
    blocks = [form(block) for block in rng.sample(range(40), slots + rng.randint(1, 8))]
    scale, units = rng.choice([1, 1, 3]), rng.choice(["none", "none", "all", "fetch", "tick"])

    def time(most, computing=False):
        ticks = scale * rng.randint(1, most)
        real = units == "all" or (units == "fetch" and not computing)
        return rng.choice([f"{ticks * 50}us", f"{ticks / 20}ms"]) if real else ticks

    instance = {"cacheSize": slots, "disks": disks, "fetchTime": time(9)}
    instance["initialCache"] = rng.sample(blocks, rng.choice([0, rng.randint(0, slots)]))
    if units in ("fetch", "tick"):
        instance["tick"] = rng.choice(["50us", "100us"])
    if rng.random() < 0.5:
        instance["diskOf"] = {str(block): rng.randrange(disks) for block in blocks}
    if units == "all" or rng.random() < 0.3:
        instance["compute"] = time(2, computing=True)
    if rng.random() < 0.4:
        return instance | {"requests": rng.choices(blocks, k=rng.randint(0, 60))}
    if rng.random() < 0.5:
        del instance["fetchTime"]
        instance["fetchTimes"] = [time(9) for _ in range(disks)]
    seen, own_times, instance["steps"] = set(instance["initialCache"]), rng.choice([0.5, 1]), []
    for _ in range(rng.randint(0, 30)):
        step = {"blocks": rng.sample(blocks, rng.randint(0, 2))}
        step["creates"] = [b for b in step["blocks"] if b not in seen and rng.random() < 0.2]
        if rng.random() < own_times:
            step["compute"] = time(3, computing=True)
        seen.update(step["blocks"])
        instance["steps"].append(step)
    return instance


def device_instance(rng, steps):
    """Any mixture of sizes, speeds, queues and write-back."""
    real, largest = rng.random() < 0.4, rng.choice([1, 3, 5])
    smallest = rng.choice([1, 1, 1, largest])
    sizes = {f"b{b}": rng.randint(smallest, largest) for b in range(4 if steps < 10 else 30)}

    def time(least, most):
        return f"{rng.randint(least, most)}us" if real else rng.randint(least, most)

    def speed():
        if real and rng.random() < 0.7:
            return {"bandwidth": rng.choice(["1MB/s", "500kB/s", "3MB/s", "1.5MiB/s"])}
        return {"transferTime": time(0, 2)}

    instance = {"cacheSize": largest * rng.randint(2, 2 + steps // 10), "sizes": sizes, **speed()}
    instance |= {"disks": rng.choice([1, 1, 2]), "queueDepth": rng.choice([1, 1, 2, 4])}
    instance["fetchTimes"] = [time(1, 4) for _ in range(instance["disks"])]
    instance["diskOf"] = {block: rng.randrange(instance["disks"]) for block in sizes}
    if rng.random() < 0.7:
        writing = {"link": rng.choice(["own", "shared"]), "durable": rng.random() < 0.5}
        instance["writeBack"] = writing | rng.choice([{}, speed(), {"writeTime": time(1, 4)}])
    instance["steps"], changes = [], rng.choice([0, 0.3, 0.5])
    for _ in range(steps):
        step = {"blocks": rng.sample(list(sizes), rng.choice([0, 1, 1, 2])), "compute": time(1, 3)}
        for block in step["blocks"]:
            if rng.random() < changes:
                step.setdefault(rng.choice(["creates", "writes"]), []).append(block)
        instance["steps"].append(step)
    if not any("b0" in step.get("creates", []) for step in instance["steps"]):
        instance["initialCache"] = ["b0"]
    return instance


def loop_instance(rng):
    """The lockstep bound is at its best on loops."""
    blocks = rng.randint(8, 12)
    return {
        "cacheSize": blocks - rng.randint(2, 4),
        "fetchTime": rng.randint(4, 7),
        "disks": rng.choice([2, 2, 3]),
        "diskOf": {str(block): rng.randrange(2) for block in range(blocks)},
        "initialCache": rng.sample(range(blocks), rng.choice([0, 2])),
        "requests": [t % blocks for t in range(60)],
    }


def claims_of(result, *names):
    return {name: result[name] for name in names if name in result}


def damaged_schedule(rng, result):
    """Returns a bare schedule with one change, which may leave it valid."""
    entries = copy.deepcopy(result["schedule"])
    entry, other = rng.choice(entries), rng.choice(entries)
    change = rng.randrange(10)
    if change == 0:
        entries.remove(entry)
    elif change == 1:
        entry["start"] += rng.choice([-2, -1, 1, 2])
    elif change == 2:
        entry["evict"] = rng.choice([other["block"], other.get("evict"), None, "absent"])
    elif change == 3:
        entry["block"] = rng.choice([other["block"], "absent"])
    elif change == 4:
        rng.shuffle(entries)
    elif change == 6:
        entry["event"] = rng.choice(["fetch", "create", "evict", "write"])
    elif change == 7:
        event = rng.choice(["fetch", "create", "evict", "write"])
        entries.append({"event": event, "block": entry["block"], "start": other["start"]})
    elif change == 5:
        delay, since = rng.randint(1, 5), entry["start"]
        for later in entries:
            later["start"] += delay * (later["start"] >= since)
    else:
        end = max(entry["start"] for entry in entries) + rng.randint(0, 12)
        start = rng.choice([rng.randint(0, end), result.get("elapsed", end) + rng.randint(-2, 2)])
        entries.append({"block": entry["block"], "start": start, "evict": other["block"]})
    return claims_of(result, "extraSlots", "warmUpEnd") | {"schedule": entries}


def damaged_figure(rng, result):
    numbers = [name for name, value in result.items() if type(value) in (int, float)]
    name = rng.choice([name for name in numbers if name != "format"] + ["status", "certificate"])
    if name == "status":
        return result | {name: rng.choice(["optimal", "at-most-optimal", "feasible"])}
    if name == "certificate":
        return result | {name: None, "boundSource": "trivial"}
    return result | {name: result[name] + (1 if type(result[name]) is int else 0.001)}


def damaged_certificate(rng, instance, result):
    """Changes one number or row. If check.py still finds a bound, the result claims just that."""
    certificate = copy.deepcopy(result["certificate"])
    names = [*certificate, *check.KINDS[certificate["kind"]][1] * 2]
    name = rng.choice([name for name in names if certificate[name] != [] and name != "kind"])
    value = certificate[name]
    if name == "instanceDigest":
        certificate[name] = value[::-1]
    elif not isinstance(value, list):
        certificate[name] += rng.choice([-1, 1])
    elif name == "choices":
        value[rng.randrange(len(value))] ^= 1 << rng.randrange(48)
    elif rng.random() < 0.3:
        row = rng.randrange(len(value))
        for column in certificate:
            if column[:3] == name[:3]:
                del certificate[column][row]
    else:
        value[rng.randrange(len(value))] += rng.choice([-2, -1, 1, 2])
    return certified(instance, result, certificate)


def certified(instance, result, certificate):
    claims = claims_of(result, "schedule", "extraSlots", "boundSource", "warmUpEnd")
    try:
        bound = check.certified_bound(check.Instance(instance), certificate)
    except check.FalseClaim:
        bound = result["lowerBound"]
    return claims | {"certificate": certificate, "lowerBound": bound}


def priced(rng, instance, result):
    """Replaces windows by random prices, which `auto` needs a long run to find."""
    model = check.Instance(instance).for_certificate()
    own = model.write_back and model.link == "own"
    queues = [rng.randrange(2), rng.randrange(2)] if own else [rng.randrange(2)] * 2
    marks = sorted(rng.sample(range(2 * len(model.steps)), rng.randint(1, len(model.steps))))
    links = [rng.randrange(model.disks * (1 + own)) for _ in range(len(marks) + 1)]
    rows = sorted((link, segment) for segment, link in enumerate(links))
    common = claims_of(result["certificate"], "instanceDigest", "cacheSize", "fetchTime", "disks")
    certificate = common | {
        "kind": "prices",
        "scale": 40,
        "markAt": marks,
        "markRent": [rng.randrange(12) for _ in marks],
        "priceLink": [link for link, _ in rows],
        "priceSegment": [segment for _, segment in rows],
        "price": [40 // model.depth ** queues[link >= model.disks] for link, _ in rows],
        "fetchQueue": queues[0],
        "writeQueue": queues[1],
    }
    return certified(instance, result, certificate)


def pooled(instance, result):
    """Spreads one disk's blocks over two. The schedule stays valid, and the flow is pooled."""
    blocks = check.Instance(instance).size
    instance = instance | {"disks": 2, "diskOf": {b: i % 2 for i, b in enumerate(blocks)}}
    if "fetchTimes" in instance:
        instance["fetchTimes"] = instance["fetchTimes"][:1] * 2
    model = check.Instance(instance).for_certificate()
    common = {"disks": 2, "instanceDigest": check.digest(model, result["certificate"]["cacheSize"])}
    certificate = result["certificate"] | common | {"kind": "pooled-flow"}
    return instance, certified(instance, result, certificate)


class AcceptsAuto(unittest.TestCase):
    def test_each_golden_optimum_is_proved(self):
        cases = golden()
        results = saved("results.jsonl", solve(cases))
        code, text = run_check(saved("golden.jsonl", cases), results)
        self.assertEqual(0, code, text)
        self.assertEqual(
            [
                f"result {i}: proved {case['stall']} <= least stall <= {case['stall']}: optimal"
                for i, case in enumerate(cases, 1)
            ],
            text.splitlines(),
        )

    @unittest.skipUnless(TRACES, "STALLION_TRACES is not set")
    def test_each_optimum_of_a_public_trace_is_proved(self):
        qwen = "qwen.route.csv.gz --device-column layer --id-column expert"
        qwen += " --step-column turn,phase,step,layer -k 300 --compute 2.4ms"
        for words, stall in [
            ("cpp.trace.gz -k 100 -F 8", 4766),
            ("cpp.trace.gz -k 100 -F 8 -D 4", 113),
            (qwen + " -F 1.5ms", 9_702_000 // 300),
            ("training/bert.json.gz -k 40GiB", 374_327_328 // 8),
        ]:
            with self.subTest(words):
                name, *options = words.split()
                files = SCRATCH / "instance.json.gz", SCRATCH / "result.json.gz"
                stallion("convert", Path(TRACES, name), *options, "-o", files[0])
                stallion("solve", Path(TRACES, name), *options, "-o", files[1])
                command = [sys.executable, check.__file__, *files]
                done = subprocess.run(command, capture_output=True, text=True, timeout=60)
                self.assertEqual(0, done.returncode, done.stderr)
                self.assertIn(f"proved {stall} <= least stall <= {stall}", done.stdout)


class AgreesWithVerify(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        rng = random.Random(SEED)
        mixed = [random_instance(rng) for _ in range(80)]
        loops = [loop_instance(rng) for _ in range(20)]
        small = [device_instance(rng, 6) for _ in range(60)]
        large = [device_instance(rng, 40) for _ in range(30)]
        warm = [
            i | {"warmUp": rng.randint(1, 4)}
            for i in small[:30] + mixed
            if len(i.get("steps", i.get("requests"))) >= 4
        ][:60]
        stored = (
            lines((STORED / f"{name}.jsonl").read_text()) for name in ("instances", "results")
        )
        cls.solved = [(i, r) for i, r in zip(*stored) if kind_of(r) in check.KINDS]
        for instances, options in [
            (mixed + small + warm, "--method auto"),
            (mixed + loops, "--method diagram --width 2"),
            (mixed, "--method exact --extra-slots 1"),
            (mixed + small + large + warm, "--method lru+successor:2"),
            (loops + small + large + warm, "--method sweep"),
        ]:
            cls.solved += zip(instances, solve(instances, *options.split()))
        windows = [(i, r) for i, r in cls.solved if kind_of(r) == "windows"]
        cls.solved += [(i, priced(rng, i, r)) for i, r in windows * 2]
        flows = [(i, r) for i, r in cls.solved if kind_of(r) == "flow" and r["disks"] == 1]
        cls.solved += [pooled(i, r) for i, r in flows]

    def agree(self, cases):
        """Asserts that the two give each case one verdict and one set of figures."""
        instances, results = zip(*cases)
        files = saved("instances.jsonl", instances), saved("results.jsonl", results)
        verdicts = lines(stallion("verify", *files, "--json", codes=(0, 1)))
        self.assertEqual(len(cases), len(verdicts))
        differences = []
        for instance, result, verdict in zip(instances, results, verdicts):
            if verdict["valid"]:  # So check.py must also measure what verify has measured.
                measured = {k: v for k, v in verdict.items() if k not in ("valid", "unchecked")}
                result = measured | result
            code, text = judge(instance, result)
            if code != (0 if verdict["valid"] else 1):
                differences.append((text, verdict, instance, result))
        differences.sort(key=lambda difference: len(str(difference)))
        self.assertEqual([], differences[:1], f"{len(differences)} verdicts differ")
        return [verdict["valid"] for verdict in verdicts]

    def assert_both_verdicts(self, valid):
        self.assertGreaterEqual(min(valid.count(True), valid.count(False)), 10, Counter(valid))

    def test_on_sound_results(self):
        self.assertEqual({True}, set(self.agree(self.solved)))

    def test_on_damaged_schedules(self):
        rng = random.Random(SEED)
        cases = [(i, damaged_schedule(rng, r)) for i, r in self.solved * 2 if r["schedule"]]
        for instance, bare in cases:  # A wrong count of slots should not hide the other faults.
            with contextlib.suppress(check.FalseClaim):
                replay = check.Replay(
                    check.Instance(instance), bare["schedule"], bare.get("warmUpEnd", 0)
                )
                if rng.random() < 0.7:
                    bare["extraSlots"] = replay.figures()["extraSlots"]
        self.assert_both_verdicts(self.agree(cases))

    def test_on_damaged_figures(self):
        rng = random.Random(SEED)
        self.assert_both_verdicts(self.agree([(i, damaged_figure(rng, r)) for i, r in self.solved]))

    def test_on_damaged_certificates(self):
        rng, cases = random.Random(SEED), []
        for kind in check.KINDS:
            pool = [(i, r) for i, r in self.solved if kind_of(r) == kind]
            pool = [(i, r) for i, r in pool if r["certificate"].get("events") != 0]
            pool = [(i, r) for i, r in pool if r["lowerBound"] > 0]
            self.assertTrue(pool, f"no result has a {kind} certificate")
            count = 600 if kind == "diagram" else 200  # Few changes leave a diagram valid.
            cases += [(i, damaged_certificate(rng, i, r)) for i, r in rng.choices(pool, k=count)]
        valid = self.agree(cases)
        for kind in check.KINDS:
            with self.subTest(kind):
                self.assert_both_verdicts(
                    [v for v, c in zip(valid, cases) if kind_of(c[1]) == kind]
                )


class Files(unittest.TestCase):
    def setUp(self):
        self.instances = lines((STORED / "instances.jsonl").read_text())
        self.results = lines((STORED / "results.jsonl").read_text())
        self.instance, self.result = self.instances[0], self.results[0]

    def test_stored_results_are_proved_or_refused_by_kind(self):
        for instance, result in zip(self.instances, self.results):
            known = kind_of(result) in (None, *check.KINDS)
            self.assertEqual(0 if known else 2, judge(instance, result)[0], result["method"])

    def test_nothing_unknown_is_passed_over(self):
        instance, result = self.instance, self.result
        step, entry, certificate = (
            instance["steps"][0],
            result["schedule"][0],
            result["certificate"],
        )
        for changed_instance, changed_result, word in [
            ({"surprise": 1}, {}, "surprise"),
            ({"steps": [step | {"surprise": 1}]}, {}, "surprise"),
            ({"model": "pdm"}, {}, "pdm"),
            ({"cacheSize": True}, {}, "cacheSize"),
            ({"fetchTimes": ["2us", 5]}, {}, "units"),
            ({}, {"surprise": 1}, "surprise"),
            ({}, {"format": 99}, "format"),
            ({}, {"schedule": [entry | {"surprise": 1}]}, "surprise"),
            ({}, {"schedule": [entry | {"start": 0.5}]}, "start"),
            ({}, {"certificate": certificate | {"surprise": 1}}, "surprise"),
            ({}, {"certificate": certificate | {"kind": "surprise"}}, "surprise"),
            ({}, {"certificate": None, "boundSource": "solver"}, "no certificate"),
        ]:
            code, text = judge(instance | changed_instance, result | changed_result)
            self.assertEqual(2, code, text)
            self.assertIn(word, text)

    def test_a_claim_with_no_evidence_is_false_or_unchecked(self):
        bare = {"schedule": self.result["schedule"]}
        lacking = {k: v for k, v in self.result["certificate"].items() if k != "events"}
        for claims, code in [
            ({}, 0),
            ({"lowerBound": 0, "boundSource": "search"}, 0),
            ({"lowerBound": 4}, 2),
            ({"lowerBound": 4, "stall": 3}, 1),
            ({"lowerBound": 5, "boundSource": "search"}, 1),
            ({"lowerBound": 4, "boundSource": "certificate"}, 1),
            ({"status": "optimal"}, 1),
            ({"stallSeconds": 0}, 1),
            ({"certificate": lacking}, 1),
        ]:
            self.assertEqual(code, judge(self.instance, bare | claims)[0], claims)

    def test_packed_and_encoded_files_are_read_and_cut_ones_refused(self):
        instance, file = saved("instance.json", [self.instance]), SCRATCH / "packed"
        text = json.dumps(self.result, indent=1)
        forms = [module.compress(text.encode()) for module in (gzip, bz2, lzma)]
        for data in forms + [text.encode("utf-8-sig"), text.encode("utf-16")]:
            file.write_bytes(data)
            proved = (0, "proved 4 <= least stall <= 4: optimal\n")
            self.assertEqual(proved, run_check(instance, file))
            file.write_bytes(data[:-6])
            self.assertEqual(2, run_check(instance, file)[0])

    def test_a_false_claim_outranks_the_rest_of_a_batch(self):
        results = [self.result, self.result | {"format": 99}, self.result | {"lowerBound": 5}]
        instances = saved("instances.jsonl", [self.instance] * 3)
        self.assertEqual(1, run_check(instances, saved("results.jsonl", results))[0])
        self.assertEqual(2, run_check(instances, saved("results.jsonl", results[:1]))[0])


if __name__ == "__main__":
    unittest.main()
