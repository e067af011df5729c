#!/usr/bin/env python3
"""Checks a result of Stallion's stall model, and prints the range that it proves.

    python3 check.py INSTANCE RESULT

INSTANCE is an instance file; `stallion convert` writes one for any trace. RESULT comes from
`stallion solve -o`. Both may hold a batch or be compressed, and `-` is standard input.

Replaying the schedule bounds the least stall from above, and the certificate bounds it from
below. The exit code is 0 if every claim holds, 1 if one is false, and 2 if one cannot be checked.

This file follows docs/model.md, steps.md, files.md and certificates.md, and shares no code with
Stallion. It needs Python 3.9 or later, and computes only with integers and fractions.
"""

from __future__ import annotations

import hashlib
import importlib
import json
import math
import re
import struct
import sys
import traceback
from bisect import bisect_left, insort
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple


class FalseClaim(Exception):
    """The result says something that is wrong, or that its evidence does not show."""


class CannotCheck(Exception):
    """A file is malformed, or holds something that this checker does not know."""


def require(holds: bool, problem: str) -> None:
    if not holds:
        raise FalseClaim(problem)


def expect(holds: bool, problem: str) -> None:
    if not holds:
        raise CannotCheck(problem)


# 1. Reading. Nothing is passed over: a field that is not known might change the problem.

Object = dict[str, Any]
Rows = list[tuple[int, ...]]
PACKINGS = {"gzip": b"\x1f\x8b", "bz2": b"BZh", "lzma": b"\xfd7z", "compression.zstd": b"(\xb5/"}
NANOSECONDS = {"ns": 1, "us": 10**3, "µs": 10**3, "ms": 10**6, "s": 10**9}


def read_values(path: str) -> list[Any]:
    """Returns the JSON values in a file. Decimals are read as exact fractions."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> Object:
        expect(len(fields := dict(pairs)) == len(pairs), "an object has a field twice")
        return fields

    decoder = json.JSONDecoder(parse_float=Fraction, object_pairs_hook=without_repeats)
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        for module, magic in PACKINGS.items():
            if data.startswith(magic):
                data = importlib.import_module(module).decompress(data)
        text, values, end = data.decode(json.detect_encoding(data)), [], 0
        while start := re.compile(r"\S").search(text, end):
            value, end = decoder.raw_decode(text, start.start())
            values.append(value)
        return values
    except ImportError:
        raise CannotCheck(f"{path}: unpack it first; zstd needs Python 3.14") from None
    except json.JSONDecodeError as error:
        advice = "only plain JSON is read, as `stallion convert` and `solve -o` write it"
        raise CannotCheck(f"{path}: {error}; {advice}") from None
    except Exception as error:  # Each decompressor has errors of its own.
        raise CannotCheck(f"{path}: {error}") from None


def fields_of(value: Any, what: str, known: Iterable[str]) -> Object:
    expect(isinstance(value, dict), f"{what} is not an object")
    for name in value:
        expect(name in known, f"{what} has the unknown field {name!r}")
    return dict(value)


def items(value: Any, what: str) -> list[Any]:
    expect(isinstance(value, list), f"{what} is missing, or is not a list")
    return list(value)


def integer(value: Any, what: str) -> int:
    if type(value) not in (int, Fraction) or value.denominator != 1:
        raise CannotCheck(f"{what} is missing, or is not an integer")
    return int(value)


def block_name(value: Any) -> str:
    return value if isinstance(value, str) else str(integer(value, "a block that is not a string"))


def block_names(owner: Object, field: str) -> list[str]:
    blocks = [block_name(block) for block in items(owner.get(field, []), field)]
    expect(len(set(blocks)) == len(blocks), f"{field} lists a block twice")
    return blocks


def nanoseconds(time: Any) -> int:
    parts = re.fullmatch(r"([0-9]*\.?[0-9]+) ?([nuµm]?s)", str(time))
    if not parts or not Fraction(parts[1]):
        raise CannotCheck(f"the time {time!r} is not above 0 with one of the units ns, us, ms, s")
    return integer(Fraction(parts[1]) * NANOSECONDS[parts[2]], f"{time} in nanoseconds")


def in_ticks(times: list[Any], stated_tick: Any) -> tuple[int, list[int]]:
    """Returns a tick's nanoseconds, or 0 if no time has a unit, and the times in ticks. The tick
    is the longest time that divides all the others."""
    tick = 0 if stated_tick is None else nanoseconds(stated_tick)
    if tick or any(isinstance(time, str) for time in times):
        times = [
            integer(time, "a time") * tick if tick and type(time) is not str else nanoseconds(time)
            for time in times
        ]
        tick = math.gcd(tick, *times)
    times = [integer(time, "a time") // (tick or 1) for time in times]
    expect(min(times) >= 1, "a time is below one tick")
    return tick, times


INSTANCE_FIELDS = """name model cacheSize fetchTime fetchTimes compute tick disks diskOf
    initialCache requests steps""".split()


class Step(NamedTuple):
    blocks: list[str]
    compute: int
    creates: list[str]


class Instance:
    """Times count ticks. A list of requests is held as steps of one block and one tick."""

    def __init__(self, value: Any) -> None:
        if isinstance(value, dict) and "instance" in value:  # A wrapper's other fields are remarks.
            value = value["instance"]
        model = value.get("model", "stall") if isinstance(value, dict) else "stall"
        expect(model == "stall", f"the model is {model!r}, and only 'stall' is known")
        file = fields_of(value, "the instance", INSTANCE_FIELDS)
        for one, other in ("requests", "steps"), ("fetchTime", "fetchTimes"):
            expect((one in file) != (other in file), f"the instance needs either {one} or {other}")
        fetch = items(file.get("fetchTimes", [file.get("fetchTime")]), "fetchTimes")
        disks = integer(file.get("disks", len(fetch)), "disks")
        expect(1 <= disks <= 4096 and len(fetch) in (1, disks), "disks is out of range")
        steps = [{"blocks": [block]} for block in items(file.get("requests", []), "requests")]
        for step in items(file.get("steps", []), "steps"):
            steps.append(fields_of(step, "a step", Step._fields))
        computes = [step.get("compute", file.get("compute", 1)) for step in steps]
        self.tick, times = in_ticks(fetch * (disks // len(fetch)) + computes, file.get("tick"))

        self.slots = integer(file.get("cacheSize"), "cacheSize")  # k
        self.fetch_times = times[:disks]  # F, for each of the D disks
        self.initial = set(block_names(file, "initialCache"))
        self.steps = [
            Step(block_names(step, "blocks"), compute, block_names(step, "creates"))
            for step, compute in zip(steps, times[disks:])
        ]
        self.requests = [block for step in self.steps for block in step.blocks]
        self.created = {block for step in self.steps for block in step.creates}
        self.compute = sum(step.compute for step in self.steps)
        self.classic = min(self.fetch_times) == max(self.fetch_times) < 2**31 and all(
            len(step.blocks) == 1 and step.compute == 1 and not step.creates for step in self.steps
        )
        blocks = dict.fromkeys(self.requests + block_names(file, "initialCache"))
        self.disk_of = read_layout(file.get("diskOf"), blocks, disks)

        widest = max(1, len(self.initial), *(len(step.blocks) for step in self.steps))
        expect(widest <= self.slots, f"cacheSize must be at least {widest}")
        seen = set(self.initial)
        for step in self.steps:
            expect(set(step.creates) <= set(step.blocks) - seen, "a creation is not a first use")
            seen.update(step.blocks)


def read_layout(listed: Any, blocks: Iterable[str], disks: int) -> dict[str, int]:
    """Returns each block's disk: as listed, or else its number mod D."""
    if listed in (None, {}):
        listed = {}
        for rank, block in enumerate(blocks):
            number = re.fullmatch(r"(?:.+:)?(0|[1-9][0-9]{0,17})", block)
            listed[block] = (int(number[1]) if number else rank) % disks
    expect(isinstance(listed, dict), "diskOf is not an object")
    disk_of = {block: integer(listed.get(block), f"the disk of {block!r}") for block in blocks}
    expect(all(0 <= disk < disks for disk in disk_of.values()), "diskOf names too high a disk")
    return disk_of


# 2. The upper bound. A schedule that keeps the rules with k slots shows that its stall is possible.


def read_entry(value: Any) -> tuple[int, str, str | None]:
    """Returns the start, block and victim of a fetch, or of the creation of a block."""
    entry = fields_of(value, "a fetch", ("start", "block", "evict"))
    victim = None if entry.get("evict") is None else block_name(entry["evict"])
    return integer(entry.get("start"), "a start"), block_name(entry.get("block")), victim


class Replay:
    """Plays a schedule in the order of time, and fails at the first rule that it breaks."""

    def __init__(self, instance: Instance, schedule: Any) -> None:
        self.instance = instance
        entries = map(read_entry, items(schedule, "the schedule"))
        self.pending = deque(sorted(entries, key=lambda entry: entry[0]))
        self.ready = dict.fromkeys(instance.initial, 0)  # Blocks with a slot: when each is complete
        self.most_slots = len(self.ready)
        self.to_create = set(instance.created)  # Blocks whose creating step has not ended
        self.idle_from = [0] * len(instance.fetch_times)
        self.fetches: list[tuple[int, int, int]] = []  # Disk, start and end
        self.unused: dict[str, int] = {}  # Fetched blocks that have served no request: the start
        self.seen = set(instance.initial)
        self.counts: Counter[str] = Counter()
        self.elapsed = 0
        for step in instance.steps:
            self.run(step)
        while self.pending:
            self.apply(*self.pending.popleft(), in_use=())

    def run(self, step: Step) -> None:
        """Starts a step once its blocks are complete. Entries up to that time come first."""
        turn = start = self.elapsed
        while True:
            start = max([start, *(self.ready.get(block, 0) for block in step.blocks)])
            missing = [block for block in step.blocks if block not in self.ready]
            if not self.pending or (not missing and self.pending[0][0] > start):
                break
            start = max(turn, self.pending[0][0])
            self.apply(*self.pending.popleft(), in_use=())
        require(not missing, f"at time {turn}, a step waits for {missing} in vain")
        for block in step.blocks:
            self.diagnose(block, turn)
        self.elapsed = start + step.compute
        while self.pending and self.pending[0][0] < self.elapsed:
            self.apply(*self.pending.popleft(), in_use=step.blocks)
        self.to_create.difference_update(step.creates)

    def apply(self, time: int, block: str, victim: str | None, in_use: Iterable[str]) -> None:
        where = f"at time {time}, block {block!r}"
        require(time >= 0, f"{where} starts before time 0")
        require(block in self.instance.disk_of, f"{where} is not in the instance")
        require(block not in self.ready, f"{where} is already cached or in flight")
        if victim is not None:
            complete = self.ready.pop(victim, time + 1) <= time
            require(complete, f"{where} evicts {victim!r}, which is absent or in flight")
            needed = victim in in_use or victim in self.to_create
            require(not needed, f"{where} evicts {victim!r} before its step has ended")
        if block in self.to_create:
            self.ready[block] = time
        else:
            disk = self.instance.disk_of[block]
            require(time >= self.idle_from[disk], f"{where} is fetched while disk {disk} is busy")
            self.ready[block] = self.idle_from[disk] = time + self.instance.fetch_times[disk]
            self.fetches.append((disk, time, self.ready[block]))
            self.unused[block] = time
        self.most_slots = max(self.most_slots, len(self.ready))

    def diagnose(self, block: str, turn: int) -> None:
        """Counts a request for the figures that explain a stall. No bound rests on them."""
        if block not in self.to_create:
            self.counts["hits" if self.ready[block] <= turn else "misses"] += 1
        if block in self.unused:
            self.counts["late"] += self.unused.pop(block) < turn < self.ready[block]
            self.counts["refetches" if block in self.seen else "compulsory"] += 1
        self.seen.add(block)

    def figures(self) -> Object:
        """Returns the true value of each figure that a result may state."""
        instance, counts, times = self.instance, self.counts, self.instance.fetch_times
        busy = [0] * len(times)
        for disk, start, end in self.fetches:
            busy[disk] += min(end, self.elapsed) - min(start, self.elapsed)
        reads = counts["hits"] + counts["misses"]
        return {
            "model": "stall",
            "cacheSize": instance.slots,
            "fetchTime": max(times),
            "fetchTimes": times,
            "disks": len(times),
            "requests": len(instance.requests),
            "blocks": len(set(instance.requests)),
            "stepCount": len(instance.steps),
            "createdBlocks": len(instance.created),
            "totalCompute": instance.compute,
            "stall": self.elapsed - instance.compute,
            "elapsed": self.elapsed,
            "fetches": len(self.fetches),
            "extraSlots": max(0, self.most_slots - instance.slots),
            "hitRatio": Fraction(counts["hits"], reads) if reads else 1,
            "compulsoryFetches": counts["compulsory"],
            "refetches": counts["refetches"],
            "unusedPrefetches": len(self.fetches) - counts["compulsory"] - counts["refetches"],
            "latePrefetches": counts["late"],
            "diskUse": Fraction(sum(busy), len(times) * self.elapsed or 1),
            "busiestDiskUse": Fraction(max(busy), self.elapsed or 1),
        }


# 3. Lower bounds. Each function checks one kind of certificate for a cache of k slots, and returns
# a stall that no schedule beats. The full proofs are in docs/certificates.md.


def table(certificate: Object, *names: str) -> Rows:
    """Returns the rows of a table that is stored as one list for each column."""
    columns = [[integer(x, name) for x in items(certificate[name], name)] for name in names]
    require(len(set(map(len, columns))) == 1, f"{', '.join(names)} differ in length")
    return list(zip(*columns))


# 3a. The decision diagram, for any instance.
#
# Run a schedule backwards. A fetch is then a write: after its step, a block waits in its slot until
# its disk has written it, or until its previous step starts. Let Psi_d(x) be the end of disk d's
# write in progress (or the present), plus F_d for each other waiting block whose previous step is
# at most x. A state is a clock and a function psi_d for each disk. It covers a schedule if its
# clock is at most the schedule's, and psi <= Psi. The first state covers every schedule, and each
# move below leaves a state that does, whichever states the certificate splits and merges. In the
# end every cold block has been written, so Psi_d(COLD) is the schedule's elapsed time.

CACHED, COLD = -1, -2  # The previous step of a first use


@dataclass
class Psi:
    """A rising function of x >= COLD."""

    low: int  # Its value at COLD
    jumps: list[tuple[int, int]]  # Each x at which it rises, in order, and by how much
    high: int  # Its last value

    def add_from(self, x: int, amount: int) -> None:
        self.high += amount
        if x == COLD:
            self.low += amount
        else:
            insort(self.jumps, (x, amount))

    def forget_from(self, x: int) -> int:
        """Drops the values from x on, which are never read again, and returns that at x - 1."""
        while self.jumps and self.jumps[-1][0] >= x:
            self.high -= self.jumps.pop()[1]
        return self.high

    def raise_to(self, floor: int) -> None:
        while self.low < floor and self.jumps:
            x, amount = self.jumps.pop(0)
            self.low += amount
            if self.low > floor:
                self.jumps.insert(0, (x, self.low - floor))
                self.low = floor
        if self.low < floor:
            self.low = self.high = floor

    def rounded_up(self, first: int, phases: int, period: int) -> Psi:
        """Raises each value to the next one in first .. first + phases - 1, modulo the period."""
        value, values = self.low, []
        for x, amount in [(COLD, 0), *self.jumps]:
            value += amount
            phase = (value - first) % period
            values.append((x, value if phase < phases else value + period - phase))
        return Psi.through(values)

    def minimum(self, other: Psi) -> Psi:
        if self.low == other.low and self.jumps == other.jumps:
            return self
        mine, theirs = self.low, other.low
        values = [(COLD, min(mine, theirs))]
        both = [(x, a, 0) for x, a in self.jumps] + [(x, 0, b) for x, b in other.jumps]
        for x, a, b in sorted(both):
            mine, theirs = mine + a, theirs + b
            values.append((x, mine if mine < theirs else theirs))
        return Psi.through(values)

    @staticmethod
    def through(values: list[tuple[int, int]]) -> Psi:
        jumps = [(x, b - a) for (_, a), (x, b) in zip(values, values[1:]) if b > a]
        return Psi(values[0][1], jumps, values[-1][1])


@dataclass
class State:
    clock: int
    psis: list[Psi]

    def step(self, i: int, compute: int, room: int, times: list[int]) -> None:
        """If a schedule starts step i at time S, disk d holds at least (Psi_d(i - 1) - S) / F_d
        slots, rounded up, beside the step's blocks. So S is no less than the first time at which
        these fit. No write ends in the past, so psi then rises to the clock."""
        start = self.clock
        ends = [(psi.forget_from(i), f) for psi, f in zip(self.psis, times)]
        while sum([(end - start + f - 1) // f for end, f in ends if end > start]) > room:
            start += min([(end - start - 1) % f + 1 for end, f in ends if end > start])
        self.clock = start + compute
        for psi in self.psis:
            psi.raise_to(self.clock)

    def split(self, disk: int, f: int) -> State:
        """All values of Psi_d are equal modulo F_d. This state rounds psi_d up to some of the
        remainders, and the one returned to all the others, so one of them stays below Psi_d."""
        other = State(self.clock, [Psi(psi.low, psi.jumps.copy(), psi.high) for psi in self.psis])
        psi = self.psis[disk]
        cut = (psi.high - self.clock) % f
        self.psis[disk] = psi.rounded_up(self.clock + cut, f - cut, f)
        other.psis[disk] = psi.rounded_up(self.clock, cut, f)
        return other

    def merge(self, other: State) -> None:
        """The pointwise minimum covers whatever either state covered."""
        self.clock = min(self.clock, other.clock)
        self.psis = [mine.minimum(theirs) for mine, theirs in zip(self.psis, other.psis)]


class Choices:
    """The certificate's string of bits, which says what to split and merge."""

    def __init__(self, words: Rows) -> None:
        require(all(0 <= word < 2**48 for (word,) in words), "a word of choices is out of range")
        self.bits, self.at = "".join(f"{word:048b}"[::-1] for (word,) in words), 0

    def number(self, length: int) -> int:
        self.at += length
        require(self.at <= len(self.bits), "the choices end too soon")
        return int("0" + self.bits[self.at - length : self.at][::-1], 2)

    def count(self) -> int:
        zeros = self.bits.find("1", self.at) - self.at
        require(zeros >= 0, "the choices end too soon")
        self.at += zeros + 1
        return (1 << zeros) - 1 + self.number(zeros)

    def places(self, states: int) -> list[int]:
        places = [-1]
        for _ in range(self.count()):
            places.append(places[-1] + 1 + self.count())
        require(places[-1] < states, "the choices list a state that does not exist")
        return places[1:]


def diagram_bound(instance: Instance, certificate: Object, k: int) -> int:
    times, previous = instance.fetch_times, []
    last_use = dict.fromkeys(instance.initial, CACHED)
    for i, step in enumerate(instance.steps):
        previous += [last_use.get(block, COLD) for block in step.blocks]
        last_use.update(dict.fromkeys(step.blocks, i))
    choices = Choices(table(certificate, "choices"))
    events, request = integer(certificate["events"], "events"), len(previous)
    event_at = request - choices.count() if events > 0 else request
    states = [State(0, [Psi(0, [], 0) for _ in times])]
    for i, step in reversed(list(enumerate(instance.steps))):
        for state in states:
            state.step(i, step.compute, k - len(step.blocks), times)
        for block in reversed(step.blocks):
            request, disk, first = request - 1, instance.disk_of[block], True
            if block not in step.creates:  # The block now waits, which adds F_d to psi and Psi.
                for state in states:
                    state.psis[disk].add_from(previous[request], times[disk])
            while events > 0 and event_at == request:
                merging, places = choices.number(1), choices.places(len(states))
                if merging:
                    removed = [states.pop(place) for place in reversed(places)]
                    for state in reversed(removed):
                        target = choices.number((len(states) - 1).bit_length())
                        require(target < len(states), "a merge's target does not exist")
                        states[target].merge(state)
                else:
                    require(first, "a split is not the first event of its request")
                    states += [states[place].split(disk, times[disk]) for place in places]
                events, first = events - 1, False
                event_at -= choices.count() if events > 0 else 0
    rest = choices.bits[choices.at :]
    require(events == 0 and len(rest) < 48 and "1" not in rest, "events or choices are left over")
    elapsed = min(max(state.clock, *(psi.low for psi in state.psis)) for state in states)
    return elapsed - instance.compute


# 3b. Flows.
#
# A gap is the moment before a tick of compute. Let S_t and E_t count the fetches that start and
# end in gaps up to t, and b_t = S_t - E_t, which is 0 or 1. On one disk the stall is F times the
# number of fetches, less the sum of b_t. Each arc of a flow is an inequality on S and E:
#
#   a prefix to u        E_u >= count              its cold blocks must have been fetched
#   a window, t to u     E_u - S_t >= count - k    its blocks hold a slot at t, or are fetched later
#   a stride from t      E_(t+F) - S_t >= 0        a fetch hides at most F ticks
#
# Between two arcs, a unit of flow crosses one gap t from E to S, which adds b_t, and may wait, as
# S and E never fall. So the arcs of each unit add up to a bound on the number of fetches. F units
# that cross every gap once bound the stall; a gap that none crosses costs at most 1.

WINDOWS = ("windowFrom", "windowTo", "windowFlow")
STRIDES = ("strideFirst", "strideLast", "strideFlow")


def window_counts(instance: Instance, windows: Rows) -> list[tuple[int, int]]:
    """Returns the disk and the count of each window (t, u): the different blocks of that disk in
    steps t to u, less those created after t. With t = -1, cached blocks are left out too."""
    ending = defaultdict[int, list[int]](list)
    for index, (t, u, _) in enumerate(windows):
        require(-1 <= t <= u and 0 <= u < len(instance.steps), f"there is no window ({t}, {u})")
        ending[u].append(index)
    # For each disk, in order: the latest step of each block so far, and the step of each creation.
    # A cached block counts as created in step 0, which only a prefix is before.
    latest = defaultdict[int, list[int]](list)
    creations = defaultdict[int, list[int]](list)
    counts, last_use = [(0, 0)] * len(windows), dict[str, int]()
    disk = instance.disk_of[instance.requests[0]] if instance.requests else 0
    for u, step in enumerate(instance.steps):
        for block in step.blocks:
            disk = instance.disk_of[block]
            if block in last_use:
                del latest[disk][bisect_left(latest[disk], last_use[block])]
            elif block in step.creates or block in instance.initial:
                insort(creations[disk], u if block in step.creates else 0)
            latest[disk].append(u)
            last_use[block] = u
        for index in ending.get(u, ()):
            t = windows[index][0]
            used = len(latest[disk]) - bisect_left(latest[disk], t)
            created = len(creations[disk]) - bisect_left(creations[disk], t + 1)
            counts[index] = disk, used - created
    return counts


def shortfall(arcs: Rows, strides: Rows, f: int, dues: list[int]) -> int:
    """Follows the flow through the gaps, and returns by how much its crossings miss their dues.
    The arcs are the windows, as (gap left or -1, gap reached, units)."""
    ranges = [(t, t, u - t, units) for t, u, units in arcs]
    ranges += [(first, last, f, units) for first, last, units in strides]
    more_leave, more_arrive = Counter[int](), Counter[int]()  # Than in the gap before
    for index, (first, last, length, units) in enumerate(ranges):
        require(units > 0, "a flow is not positive")
        require(index < len(arcs) or 0 <= first <= last < len(dues) - f, "a stride is out of range")
        for t, change in (first, units), (last + 1, -units):
            more_leave[t] += change if first >= 0 else 0
            more_arrive[t + length] += change
    leaving = arriving = waiting = crossed = short = 0
    for t, due in enumerate(dues):
        due = max(0, due) if t < len(dues) - 1 else 0  # No fetch is of use during the last tick.
        leaving += more_leave.get(t, 0)
        arriving += more_arrive.get(t, 0)
        waiting += arriving
        crossing = max(min(waiting, due), leaving - crossed)
        if crossing > waiting:
            raise FalseClaim(f"more flow leaves gap {t} than has arrived")
        waiting -= crossing
        crossed += crossing - leaving
        short += max(0, due - crossing)
    return short


def flow_bound(instance: Instance, certificate: Object, k: int) -> int:
    """On one disk, some optimal schedule acts only at multiples of a unit that divides all times,
    so gaps are a unit apart. A window leads from the last gap of step t to the first of step u."""
    on_steps = certificate["kind"] == "tick-flow"
    require(on_steps or instance.classic, "a flow certificate needs a classic instance")
    disks = {instance.disk_of[block] for block in instance.requests}
    require(len(disks) <= 1, "a flow needs all requests on one disk")
    unit = integer(certificate["unit"], "unit") if on_steps else 1
    times = [instance.fetch_times[min(disks, default=0)], *(s.compute for s in instance.steps)]
    require(unit > 0 and all(t % unit == 0 for t in times), "the unit does not divide every time")
    f, first_gap = times[0] // unit, [0, *accumulate(time // unit for time in times[1:])]
    expect(first_gap[-1] <= max(2**26, len(instance.steps)), "the flow has too many gaps to walk")
    windows, value, arcs = table(certificate, *WINDOWS), 0, Rows()
    require(sum(units for t, _, units in windows if t < 0) <= f, "the prefixes carry more than F")
    for (t, u, units), (_, count) in zip(windows, window_counts(instance, windows)):
        require(t < u or not on_steps, f"the window ({t}, {u}) does not lead to a later step")
        arcs.append((first_gap[t + 1] - 1, first_gap[u], units))
        value += units * (count if t < 0 else count - k)
    return unit * (value - shortfall(arcs, table(certificate, *STRIDES), f, [1] * first_gap[-1]))


def lockstep_bound(instance: Instance, certificate: Object, k: int) -> int:
    """Some schedule with k + D - 1 slots, whose disks fetch in common rounds, stalls no more than
    the optimum (Albers and Büttner, Lemma 2). Let S and E count its rounds. While position t is
    served, a disk holds at least count - (E_u - S_t) slots for each of its windows. It also holds
    at least b_t, and one more if it serves t. Weight the first by the flow y that leaves t on the
    disk's windows, and the second by weight_t - y. The sum is at most weight_t * (k + D - 1)."""
    require(instance.classic, "a lockstep certificate needs a classic instance")
    requests, f, disks = instance.requests, instance.fetch_times[0], len(instance.fetch_times)
    scale = integer(certificate["denominator"], "denominator")  # Of all flows and weights
    require(scale > 0, "the denominator is not positive")
    rows, before = table(certificate, "rowAt", "rowWeight"), -1
    for t, weight in rows:
        require(before < t < len(requests) and weight > 0, f"the weight of gap {t} is misplaced")
        before = t
    weights, windows = {row[0]: row[1] for row in rows}, table(certificate, *WINDOWS)
    require(sum(y for t, _, y in windows if t < 0) <= f * scale, "the prefixes carry more than F")
    value = -sum(weights.values()) * (k + disks - 2)
    leaving = Counter[tuple[int, int]]()
    for (t, _, units), (disk, count) in zip(windows, window_counts(instance, windows)):
        value += units * count
        if t >= 0:
            leaving[t, disk] += units
            value -= units if disk == instance.disk_of[requests[t]] else 0
    dues = [scale - disks * weights.get(t, 0) for t in range(len(requests))]
    for (t, _), units in leaving.items():
        require(units <= weights.get(t, 0), f"more flow leaves gap {t} than its weight allows")
        dues[t] += units
    value -= shortfall(windows, table(certificate, *STRIDES), f, dues)
    return math.ceil(Fraction(value, scale))


KINDS: dict[str, tuple[Callable[[Instance, Object, int], int], tuple[str, ...]]] = {
    "diagram": (diagram_bound, ("events", "choices")),
    "flow": (flow_bound, (*WINDOWS, *STRIDES)),
    "tick-flow": (flow_bound, (*WINDOWS, *STRIDES, "unit")),
    "lockstep": (lockstep_bound, (*WINDOWS, *STRIDES, "denominator", "rowAt", "rowWeight")),
}


def digest(instance: Instance, k: int) -> str:
    """Catches a certificate of another instance. No proof rests on it."""
    requests, created, classic = instance.requests, instance.created, instance.classic
    words = [k, instance.fetch_times[0] if classic else 0, len(instance.fetch_times), len(requests)]
    rank: dict[str, int] = {}
    for block in requests:
        words.append(rank.get(block, len(rank)))
        if block not in rank:
            rank[block] = len(rank)
            words += instance.disk_of[block], 2 if block in created else block in instance.initial
    times = instance.fetch_times + [x for s in instance.steps for x in (len(s.blocks), s.compute)]
    longs = [] if classic else times
    return hashlib.sha256(struct.pack(f">{len(words)}i{len(longs)}q", *words, *longs)).hexdigest()


def certified_bound(instance: Instance, value: Any) -> int:
    kind = value.get("kind") if isinstance(value, dict) else None
    expect(kind in list(KINDS), f"the certificate's kind is {kind!r}; known: {', '.join(KINDS)}")
    bound, own_fields = KINDS[str(kind)]
    common = ("kind", "instanceDigest", "cacheSize", "fetchTime", "disks")
    certificate = fields_of(value, "the certificate", common + own_fields)
    require(len(certificate) == len(common + own_fields), "the certificate lacks a field")
    k, f, disks = (integer(certificate[name], name) for name in common[2:])
    # A larger cache can do whatever a smaller one can, so its bound holds too.
    fits = instance.slots <= k < 2**31 and f == max(instance.fetch_times)
    fits = fits and disks == len(instance.fetch_times)
    same = fits and certificate["instanceDigest"] == digest(instance, k)
    require(same, "the certificate is for another instance")
    return max(0, bound(instance, certificate, k))


# 4. The result: each claim must be what the replay measured, or what the certificate proved.

REMARKS = """name method lookahead seed width formulation options backend gapOfStall gapOfElapsed
    termination layout cacheStart bypass unavoidableFetches input""".split()
RATIOS = ("hitRatio", "diskUse", "busiestDiskUse")  # Written to 12 decimals


def require_claims(result: Object, truths: Object) -> None:
    for name, truth in truths.items():
        claim = result.get(name, truth)
        if name in RATIOS and isinstance(claim, Fraction) and abs(claim - truth) * 10**12 < 1:
            continue
        true = claim == truth and not isinstance(claim, bool)
        shown = [float(x) if isinstance(x, Fraction) else x for x in (claim, truth)]
        require(true, f"{name} is given as {shown[0]}, but the check finds {shown[1]}")


def check(instance: Instance, value: Any) -> str:
    """Checks every claim of a result or a bare schedule, and says what is proved."""
    result = {"schedule": value} if isinstance(value, list) else value
    expect(isinstance(result, dict), "the result is not an object")
    expect(integer(result.get("format", 1), "format") in (1, 2), "the result's format is unknown")
    expect("schedule" in result, "the result has no schedule; write it with `solve -o`")
    truths = Replay(instance, result["schedule"]).figures()
    require_claims({"extraSlots": 0, **result}, truths)
    stall, extra = truths["stall"], truths["extraSlots"]

    source = result.get("boundSource")
    if result.get("certificate") is not None:
        bound, source = certified_bound(instance, result["certificate"]), "certificate"
    elif source in (None, "search", "solver", "lp-dual"):  # Only a program's word
        bound = integer(result.get("lowerBound", 0), "lowerBound")
        require(0 <= bound and (extra > 0 or bound <= stall), f"lowerBound cannot be {bound}")
        expect(bound == 0, f"the stall is {stall}, but lowerBound {bound} has no certificate")
    else:
        bound, source = 0, "trivial"
    status = "feasible" if stall > bound else "at-most-optimal" if extra else "optimal"
    truths |= {"lowerBound": bound, "boundSource": source, "status": status}
    for name in "tick", "stall", "elapsed", "lowerBound", "fetchTime", "totalCompute":
        seconds = Fraction(truths.get(name, 1) * instance.tick, 10**9)
        truths[name + "Seconds"] = seconds if instance.tick else "no units"
    require_claims(result, truths)
    fields_of(result, "the result", [*truths, *REMARKS, "format", "schedule", "certificate"])

    unit = f", in ticks of {instance.tick} ns" if instance.tick else ""
    if extra:
        return f"{bound} <= least stall; the schedule has stall {stall}, extra slots {extra}{unit}"
    require(bound <= stall, "the bound exceeds a schedule's stall, so this checker is at fault")
    return f"{bound} <= least stall <= {stall}{unit}" + (": optimal" if bound == stall else "")


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print(__doc__)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    try:
        values, results = map(read_values, arguments)
        instances = [x for value in values for x in (value if isinstance(value, list) else [value])]
        counts = f"the files hold {len(instances)} instances and {len(results)} results"
        expect(len(instances) == len(results) > 0, counts)
    except CannotCheck as problem:
        print(f"cannot check: {problem}", file=sys.stderr)
        return 2
    codes = set()
    for number, (instance, result) in enumerate(zip(instances, results), 1):
        place = f"result {number}: " if len(results) > 1 else ""
        try:
            print(f"{place}proved {check(Instance(instance), result)}")
        except FalseClaim as problem:
            print(f"{place}false claim: {problem}", file=sys.stderr)
            codes.add(1)
        except CannotCheck as problem:
            print(f"{place}cannot check: {problem}", file=sys.stderr)
            codes.add(2)
    return min(codes, default=0)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except Exception:  # Python would exit with 1, but a crash says nothing about the claims.
        traceback.print_exc()
        sys.exit(2)
