#!/usr/bin/env python3
"""Checks a result of Stallion's stall model, and prints the range that it proves.

    python3 check.py INSTANCE RESULT

INSTANCE is an instance file; `stallion convert` writes one for any trace. RESULT comes from
`stallion solve -o`. Both may hold a batch or be compressed, and `-` is standard input.

Replaying the schedule bounds the least stall from above, and the certificate bounds it from
below. The exit code is 0 if every claim holds, 1 if one is false, and 2 if one cannot be checked.

This file follows docs/model.md, steps.md, devices.md, sizing.md, files.md and the two pages on
certificates, and shares no code with Stallion. It needs Python 3.9 or later, and computes only
with integers and fractions.
"""

from __future__ import annotations

import copy
import hashlib
import heapq
import importlib
import json
import math
import re
import struct
import sys
import traceback
from bisect import bisect_left, insort
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import accumulate, repeat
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


def ceil_div(a: int, b: int) -> int:
    return -(-a // b)


# 1. Reading. Nothing is passed over: a field that is not known might change the problem.

Object = dict[str, Any]
Rows = list[tuple[int, ...]]
NOTHING = frozenset[str]()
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
    if not parts:
        raise CannotCheck(f"the time {time!r} lacks one of the units ns, us, ms, s")
    return integer(Fraction(parts[1]) * NANOSECONDS[parts[2]], f"{time} in nanoseconds")


def bytes_a_second(bandwidth: Any) -> Fraction:
    parts = re.fullmatch(r"([0-9]*\.?[0-9]+) ?(?:([kKMGT])(i?))?B/s", str(bandwidth))
    if not parts or not Fraction(parts[1]):
        raise CannotCheck(f"the bandwidth {bandwidth!r} is not like 3GB/s or 3GiB/s")
    power = " KMGT".index((parts[2] or " ").upper())
    return Fraction(parts[1]) * Fraction(1024 if parts[3] else 1000) ** power


SPEEDS = ("transferTime", "bandwidth")
INSTANCE_FIELDS = """name model cacheSize fetchTime fetchTimes compute tick disks diskOf sizes
    transferTime bandwidth queueDepth writeBack warmUp initialCache requests steps""".split()


class Step(NamedTuple):
    blocks: list[str]
    compute: int
    creates: list[str]
    writes: list[str]


class Operation(NamedTuple):
    """The times of fetches, or of writes."""

    latencies: list[int]  # F, for each of the D disks
    pace: Fraction  # The ticks on the link for each unit of size
    first_link: int  # Disk d's link is this one plus d

    def transfer(self, size: int) -> int:
        return ceil_div(size * self.pace.numerator, self.pace.denominator)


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
        known = ("writeTime", "link", "durable", *SPEEDS)
        writing = fields_of(file.get("writeBack", {}), "writeBack", known)
        self.write_back, self.durable = "writeBack" in file, writing.get("durable", False)
        self.link = writing.get("link", "own")
        expect(self.link in ("own", "shared"), "link is neither 'own' nor 'shared'")
        expect(isinstance(self.durable, bool), "durable is neither true nor false")
        self.capacity = integer(file.get("cacheSize"), "cacheSize")  # k, or K
        self.depth = integer(file.get("queueDepth", 1), "queueDepth")  # Q
        self.warm_up = integer(file.get("warmUp", 0), "warmUp")

        steps = [{"blocks": [block]} for block in items(file.get("requests", []), "requests")]
        for step in items(file.get("steps", []), "steps"):
            steps.append(fields_of(step, "a step", Step._fields))
        used = [block_names(step, "blocks") for step in steps]
        initial = block_names(file, "initialCache")
        blocks = dict.fromkeys([block for step in used for block in step] + initial)
        sizes = file.get("sizes", dict.fromkeys(blocks, 1))
        expect(isinstance(sizes, dict), "sizes is not an object")
        self.size = {block: integer(sizes.get(block), f"the size of {block!r}") for block in blocks}
        self.smallest = min(self.size.values(), default=1)
        self.largest = max(self.size.values(), default=1)
        expect(min(self.smallest, self.depth) >= 1, "a size or queueDepth is below 1")
        stated = [step.get("compute", file.get("compute", 1)) for step in steps]
        computes = self.read_times(file, writing, stated)
        self.disk_of = read_layout(file.get("diskOf"), blocks, self.disks)

        changed = [(block_names(step, "creates"), block_names(step, "writes")) for step in steps]
        self.follow(initial, [Step(b, time, *c) for b, time, c in zip(used, computes, changed)])
        widest = max(self.largest, *map(self.total, [initial, *used]))
        expect(widest <= self.capacity, f"cacheSize must be at least {widest}")
        expect(not self.created & self.initial, "a block is cached before it is created")
        expect(0 <= self.warm_up <= len(steps), "warmUp is out of range")

    def read_times(self, file: Object, writing: Object, computes: list[Any]) -> list[int]:
        """Sets the devices' times, and returns the compute times. With units, the tick is the
        longest time that divides all others; without, it is 0 nanoseconds."""
        fetch = items(file.get("fetchTimes", [file.get("fetchTime")]), "fetchTimes")
        self.disks = integer(file.get("disks", len(fetch)), "disks")
        expect(1 <= self.disks <= 4096 and len(fetch) in (1, self.disks), "disks is out of range")
        fetch *= self.disks // len(fetch)
        write = [writing.get("writeTime", time) for time in fetch]
        stated = nanoseconds(file["tick"]) if "tick" in file else 0
        real = stated > 0 or any(isinstance(time, str) for time in fetch + computes)

        def length(time: Any) -> int:
            if isinstance(time, str) or (real and not stated and time != 0):
                expect(real, "some times have units, and others have none")
                return nanoseconds(time)
            return integer(time, "a time") * (stated or 1)

        fetch, write, computes = ([*map(length, times)] for times in (fetch, write, computes))
        times, paces = [stated, *fetch, *write, *computes], []
        for owner in file, (writing if writing.keys() & SPEEDS else file):
            if "bandwidth" in owner:
                expect(real and "sizes" in file, "a bandwidth needs sizes and real times")
                expect("transferTime" not in owner, "there is a bandwidth and a transferTime")
                paces.append(10**9 / bytes_a_second(owner["bandwidth"]))
                times += [math.ceil(size * paces[-1]) for size in set(self.size.values())]
            else:
                times.append(length(owner.get("transferTime", 0)))
                paces.append(Fraction(times[-1]))
        self.tick = math.gcd(*times) if real else 0
        tick, write_link = self.tick or 1, self.disks if self.link == "own" else 0
        self.fetch = Operation([time // tick for time in fetch], paces[0] / tick, 0)
        self.write = Operation([time // tick for time in write], paces[1] / tick, write_link)
        timed = 0 not in computes and (min(fetch) or paces[0]) and (min(write) or paces[1])
        expect(min(times) >= 0 and bool(timed), "a time is below one tick")
        return [time // tick for time in computes]

    def follow(self, initial: list[str], steps: list[Step]) -> None:
        """Sets the initial cache and the steps, and all that depends on them."""
        self.initial, self.steps = set(initial), steps
        self.requests = [block for step in steps for block in step.blocks]
        self.before = [0, *accumulate(step.compute for step in steps)]  # Compute before each step
        self.uses = defaultdict[str, list[int]](list)  # The steps that list each block
        self.creations = set[tuple[str, int]]()
        for i, step in enumerate(steps):
            expect({*step.creates, *step.writes} <= {*step.blocks}, "a step lacks what it changes")
            self.creations.update((block, i) for block in step.creates)
            for block in step.blocks:
                self.uses[block].append(i)
        self.created = {block for block, i in self.creations if i == self.uses[block][0]}
        self.dirties = [{*s.creates, *s.writes} if self.write_back else NOTHING for s in steps]
        self.needs_device = (
            self.smallest < self.largest
            or self.depth > 1
            or any(self.dirties)
            or len(self.created) < len(self.creations)
        )
        latencies = self.fetch.latencies
        self.classic = (
            not (self.needs_device or self.created)
            and min(latencies) == max(latencies) < 2**31 - self.fetch.transfer(self.largest)
            and all(len(step.blocks) == step.compute == 1 for step in steps)
        )

    def total(self, blocks: Iterable[str]) -> int:
        return sum(map(self.size.__getitem__, blocks))

    def next_use(self, block: str, i: int) -> int | None:
        """Returns the first step from i on that lists the block."""
        place = bisect_left(uses := self.uses[block], i)
        return uses[place] if place < len(uses) else None

    def is_dead(self, block: str, i: int) -> bool:
        """Whether the block's data is of no more use, once the steps before i have started."""
        use = self.next_use(block, i)
        return not self.durable if use is None else (block, use) in self.creations

    def for_certificate(self) -> Instance:
        """Returns the instance that a certificate speaks of, whose least stall is no larger."""
        other, slots = copy.copy(self), self.capacity // self.smallest
        times = [time + self.fetch.transfer(self.largest) for time in self.fetch.latencies]
        if self.warm_up:  # Its last step lasts long enough to fetch any blocks that fit.
            last, *rest = self.steps[self.warm_up - 1 :]
            compute = last.compute + min(slots, len(self.size)) * max(times)
            changed = last.writes + last.creates * self.write_back
            other.follow(last.blocks, [Step(last.blocks, compute, [], changed), *rest])
        if not other.needs_device:  # Blocks of one size, one at a time: slots and a fetch time.
            other.capacity, other.size = slots, dict.fromkeys(self.size, 1)
            other.smallest = other.largest = 1
            other.fetch = Operation(times, Fraction(0), 0)
        return other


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


class Event(NamedTuple):
    start: int
    kind: str | None
    block: str
    victim: str | None


def read_event(value: Any) -> Event:
    entry = fields_of(value, "an event", ("start", "event", "block", "evict"))
    kind = entry.get("event")
    expect(kind in (None, "fetch", "create", "evict", "write"), f"the event {kind!r} is unknown")
    victim = None if entry.get("evict") is None else block_name(entry["evict"])
    start = integer(entry.get("start"), "a start")
    require(start >= 0, "an event starts before time 0")
    return Event(start, kind, block_name(entry.get("block")), victim)


class Replay:
    """Plays a schedule in the order of time, and fails at the first rule that it breaks."""

    def __init__(self, instance: Instance, schedule: Any, warm_up_end: int = 0) -> None:
        self.instance = instance
        events = map(read_event, items(schedule, "the schedule"))
        self.pending = deque(sorted(events, key=lambda event: event.start))
        self.ready = dict.fromkeys(instance.initial, 0)  # Cached blocks: when each is complete
        self.held = self.most_held = instance.total(instance.initial)
        self.unborn = set(instance.created)  # Created at their first use, and with no event yet
        self.reserved = set[str]()  # Waiting for their step after a `create`
        self.dirty = set[str]()  # Changed, and no write has started since
        self.written = Counter[str]()  # When each block's latest write ends
        self.lost = set[str]()  # Evicted dirty, and not created since
        self.ends = defaultdict[int, list[int]](list)  # Of each link's operations
        self.fetches: list[tuple[int, int, int]] = []  # Disk, start and end
        self.unused: dict[str, int] = {}  # Fetched blocks that have served no request: the start
        self.seen = set(instance.initial)
        self.counts: Counter[str] = Counter()
        self.started = self.elapsed = self.warm_up_end = 0
        for step in instance.steps:
            self.start(step)
            if self.started == instance.warm_up:
                self.elapsed = self.warm_up_end = max(self.elapsed, warm_up_end)
            while self.pending and self.pending[0].start < self.elapsed:
                self.apply(self.pending.popleft())
        while self.pending:
            self.apply(self.pending.popleft())

    def start(self, step: Step) -> None:
        """Starts a step as soon as it can. Events up to that time come first."""
        turn = start = self.elapsed
        changed = self.instance.dirties[self.started]
        while True:
            start = max([start, *(self.ready.get(block, 0) for block in step.blocks)])
            start = max([start, *(self.written[block] for block in changed)])
            missing = [block for block in step.blocks if block not in self.ready]
            if not self.pending or (not missing and self.pending[0].start > start):
                break
            start = max(turn, self.pending[0].start)
            self.apply(self.pending.popleft())
        require(not missing, f"at time {turn}, a step waits for {missing} in vain")
        for block in step.blocks:
            self.diagnose(block, turn)
        self.dirty |= changed
        self.reserved.difference_update(step.creates)
        self.lost.difference_update(step.creates)
        self.started, self.elapsed = self.started + 1, start + step.compute

    def apply(self, event: Event) -> None:
        instance, (time, kind, block, victim) = self.instance, event
        kind = kind or ("create" if block in self.unborn else "fetch")
        where = f"at time {time}, the {kind} of {block!r}"
        require(block in instance.size, f"{where} names no block of the instance")
        if victim is not None:
            require(victim != block, f"{where} evicts its own block")
            self.evict(victim, time)
        if kind == "evict":
            self.evict(block, time)
        elif kind == "write":
            require(block in self.dirty, f"{where} finds it clean, absent or being written")
            changing = time < self.elapsed and block in instance.dirties[self.started - 1]
            require(not changing, f"{where} starts while a step changes it")
            self.dirty.remove(block)
            self.written[block] = self.operate(instance.write, block, time, where)
            self.counts.update(writes=1, bytesWritten=instance.size[block])
        else:
            require(block not in self.ready, f"{where} finds it cached or in flight")
            if kind == "create":
                creates = (block, instance.next_use(block, self.started)) in instance.creations
                require(creates, f"{where} is not followed by a step that creates it")
                self.reserved.add(block)
                self.ready[block] = time
            else:
                require(block not in self.lost, f"{where} is of data that was never written")
                self.ready[block] = self.operate(instance.fetch, block, time, where)
                self.fetches.append((instance.disk_of[block], time, self.ready[block]))
                self.counts["bytesFetched"] += instance.size[block]
                self.unused[block] = time
            self.unborn.discard(block)
            self.held += instance.size[block]
            self.most_held = max(self.most_held, self.held)

    def operate(self, operation: Operation, block: str, time: int, where: str) -> int:
        """Queues a fetch or a write on its link, and returns when it ends."""
        disk, depth = self.instance.disk_of[block], self.instance.depth
        ends = self.ends[operation.first_link + disk]
        require(len(ends) < depth or ends[-depth] <= time, f"{where} finds its queue full")
        begin = max([time + operation.latencies[disk], *ends[-1:]])
        ends.append(begin + operation.transfer(self.instance.size[block]))
        return ends[-1]

    def evict(self, block: str, time: int) -> None:
        where = f"at time {time}, {block!r} is evicted"
        idle = max(self.ready.pop(block, time + 1), self.written[block]) <= time
        require(idle, f"{where} while it is absent or in flight")
        in_use = time < self.elapsed and block in self.instance.steps[self.started - 1].blocks
        require(not in_use and block not in self.reserved, f"{where} before its step has ended")
        if block in self.dirty:
            require(self.instance.is_dead(block, self.started), f"{where} dirty, which loses data")
            self.dirty.remove(block)
            self.lost.add(block)
        self.held -= self.instance.size[block]
        self.unused.pop(block, None)

    def diagnose(self, block: str, turn: int) -> None:
        """Counts a request for the figures that explain a stall. No bound rests on them."""
        fetched = self.unused.pop(block, None)
        if (block, self.started) not in self.instance.creations:
            self.counts["hits" if self.ready[block] <= turn else "misses"] += 1
            if fetched is not None:
                self.counts["late"] += fetched < turn < self.ready[block]
                self.counts["refetches" if block in self.seen else "compulsory"] += 1
        self.seen.add(block)

    def figures(self) -> Object:
        """Returns the true value of each figure that a result may state."""
        instance, counts, times = self.instance, self.counts, self.instance.fetch.latencies
        busy, until = [0] * instance.disks, [0] * instance.disks
        for disk, start, end in self.fetches:
            busy[disk] += max(0, min(end, self.elapsed) - max(start, until[disk]))
            until[disk] = end
        reads = counts["hits"] + counts["misses"]
        elapsed = self.elapsed - self.warm_up_end
        compute = instance.before[-1] - instance.before[instance.warm_up]
        per_second = Fraction(10**9, instance.tick or 1)
        return {
            "model": "stall",
            "cacheSize": instance.capacity,
            "fetchTime": max(times),
            "fetchTimes": times,
            "disks": instance.disks,
            "queueDepth": instance.depth,
            "transferTime": instance.fetch.pace,
            "bandwidth": instance.fetch.pace and per_second / instance.fetch.pace,
            "smallestSize": instance.smallest,
            "largestSize": instance.largest,
            "writeBack": instance.write_back,
            "writeTime": max(instance.write.latencies),
            "writeTransferTime": instance.write.pace,
            "writeBandwidth": instance.write.pace and per_second / instance.write.pace,
            "link": instance.link,
            "durable": instance.durable,
            "warmUp": instance.warm_up,
            "warmUpEnd": self.warm_up_end,
            "requests": len(instance.requests),
            "blocks": len(set(instance.requests)),
            "stepCount": len(instance.steps),
            "createdBlocks": len(instance.created),
            "totalCompute": instance.before[-1],
            "stall": elapsed - compute,
            "elapsed": elapsed,
            "fetches": len(self.fetches),
            **{name: counts[name] for name in ("writes", "bytesFetched", "bytesWritten")},
            "extraSlots": max(0, ceil_div(self.most_held - instance.capacity, instance.largest)),
            "hitRatio": Fraction(counts["hits"], reads) if reads else 1,
            "compulsoryFetches": counts["compulsory"],
            "refetches": counts["refetches"],
            "unusedPrefetches": len(self.fetches) - counts["compulsory"] - counts["refetches"],
            "latePrefetches": counts["late"],
            "diskUse": Fraction(sum(busy), len(times) * self.elapsed or 1),
            "busiestDiskUse": Fraction(max(busy), self.elapsed or 1),
        }


# 3. Lower bounds. Each function checks one kind of certificate for a cache of k slots, and returns
# a stall that no schedule beats. The full proofs are in docs/research/certificates.md and
# docs/research/device-certificates.md.


def table(certificate: Object, *names: str) -> Rows:
    """Returns the rows of a table that is stored as one list for each column."""
    columns = [[integer(x, name) for x in items(certificate[name], name)] for name in names]
    require(len(set(map(len, columns))) == 1, f"{', '.join(names)} differ in length")
    return list(zip(*columns))


# 3a. The decision diagram, for any instance that does not need the device model.
#
# Run a schedule backwards. A fetch is then a write: after its step, a block waits in its slot until
# its disk has written it, or until its previous step starts. Let Psi_d(x) be the end of disk d's
# write in progress (or the present), plus F_d for each other waiting block whose previous step is
# at most x. A state is a clock and a function psi_d for each disk. It covers a schedule if its
# clock is at most the schedule's, and psi <= Psi. The first state covers every schedule, and each
# move below leaves a state that does, whichever states the certificate splits and merges. In the
# end every cold block has been written, so Psi_d(COLD) is the schedule's elapsed time.

CACHED, COLD = -1, -2  # The previous step of a first use


@dataclass(eq=False)
class Psi:
    """A rising function of x >= COLD, less its state's clock. It is never changed."""

    low: int  # Its value at COLD
    jumps: tuple[tuple[int, int], ...]  # Each x at which it rises, in order, and by how much
    high: int  # Its last value


# A wide diagram has many states but few different functions. So equal functions are one object,
# and each move is worked out once. `diagram_bound` empties these caches at every step.
shared_psi = cache(Psi)


def psi_of(low: int, jumps: tuple[tuple[int, int], ...], high: int) -> Psi:
    return shared_psi(low, jumps, high) if len(jumps) < 100 else Psi(low, jumps, high)


def through(values: list[tuple[int, int]]) -> Psi:
    jumps = [(x, b - a) for (_, a), (x, b) in zip(values, values[1:]) if b > a]
    return psi_of(values[0][1], tuple(jumps), values[-1][1])


@cache
def added(psi: Psi, x: int, amount: int) -> Psi:
    """Adds to the values from x on."""
    if x == COLD:
        return psi_of(psi.low + amount, psi.jumps, psi.high + amount)
    at = bisect_left(psi.jumps, (x, amount))
    return psi_of(psi.low, (*psi.jumps[:at], (x, amount), *psi.jumps[at:]), psi.high + amount)


@cache
def value_before(psi: Psi, x: int) -> int:
    return psi.high - sum([amount for _, amount in psi.jumps[bisect_left(psi.jumps, (x, 0)) :]])


@cache
def advanced(psi: Psi, i: int, ticks: int) -> Psi:
    """The clock moves on, and psi rises to it, as no write ends in the past. Values from step i on
    are never read again."""
    low, first, jumps = psi.low - ticks, 0, psi.jumps[: bisect_left(psi.jumps, (i, 0))]
    while low < 0 and first < len(jumps):
        low, first = low + jumps[first][1], first + 1
    if first and low > 0:
        low, jumps = 0, ((jumps[first - 1][0], low), *jumps[first:])
    else:
        jumps = jumps[first:]
    return psi_of(max(0, low), jumps, max(0, value_before(psi, i) - ticks))


@cache
def least_wait(ends: tuple[int, ...], times: tuple[int, ...], room: int) -> int:
    """If a schedule starts step i at time S, disk d holds at least (Psi_d(i - 1) - S) / F_d slots,
    rounded up, beside the step's blocks. So S is no less than the first time at which these fit."""
    wait, disks = 0, list(zip(ends, times))
    while sum([(end - wait + f - 1) // f for end, f in disks if end > wait]) > room:
        wait += min([(end - wait - 1) % f + 1 for end, f in disks if end > wait])
    return wait


@cache
def split(psi: Psi, f: int) -> tuple[Psi, Psi]:
    """All values of Psi_d are equal modulo F_d. One child rounds psi_d up to the remainders from
    the cut on, and the other to those before it, so one of them stays below Psi_d."""
    cut, value, late, early = psi.high % f, psi.low, [], []
    for x, amount in (COLD, 0), *psi.jumps:
        value += amount
        phase = value % f
        late.append((x, value + cut - phase if phase < cut else value))
        early.append((x, value if phase < cut else value + f - phase))
    return through(late), through(early)


@cache
def minimum(one: Psi, other: Psi, lead: int) -> Psi:
    """The pointwise minimum covers whatever either covered. The other's clock is `lead` ahead."""
    mine, theirs = one.low + max(0, -lead), other.low + max(0, lead)
    values = [(COLD, min(mine, theirs))]
    both = [(x, a, 0) for x, a in one.jumps] + [(x, 0, b) for x, b in other.jumps]
    for x, a, b in sorted(both):
        mine, theirs = mine + a, theirs + b
        values.append((x, mine if mine < theirs else theirs))
    return through(values)


class States:
    """The list of states: one column of clocks, and a column of functions for each disk."""

    def __init__(self, times: list[int]) -> None:
        self.times, self.clocks = tuple(times), [0]
        self.columns = [[Psi(0, (), 0)] for _ in times]

    def step(self, i: int, compute: int, room: int) -> None:
        ends = zip(*[map(value_before, column, repeat(i)) for column in self.columns])
        ticks = [compute + least_wait(end, self.times, room) for end in ends]
        self.clocks = [clock + more for clock, more in zip(self.clocks, ticks)]
        self.columns = [list(map(advanced, column, repeat(i), ticks)) for column in self.columns]

    def release(self, disk: int, previous: int) -> None:
        """A block now waits, which adds F_d to psi and to Psi."""
        self.columns[disk] = [added(psi, previous, self.times[disk]) for psi in self.columns[disk]]

    def split(self, disk: int, places: list[int]) -> None:
        psis, copies = self.columns[disk], len(self.clocks)
        self.clocks += [self.clocks[place] for place in places]
        for column in self.columns:
            column += [column[place] for place in places]
        for twin, place in enumerate(places, copies):
            psis[place], psis[twin] = split(psis[place], self.times[disk])

    def merge(self, places: list[int], targets: list[int]) -> None:
        remaining, clocks = sorted({*range(len(self.clocks))} - {*places}), self.clocks
        require(max(targets, default=0) < len(remaining), "a merge's target does not exist")
        for place, target in zip(places, map(remaining.__getitem__, targets)):
            lead = clocks[place] - clocks[target]
            clocks[target] += min(0, lead)
            for column in self.columns:
                column[target] = minimum(column[target], column[place], lead)
        self.clocks = [clocks[place] for place in remaining]
        self.columns = [[column[place] for place in remaining] for column in self.columns]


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
    previous, last_use = [], dict.fromkeys(instance.initial, CACHED)
    for i, step in enumerate(instance.steps):
        previous += [last_use.get(block, COLD) for block in step.blocks]
        last_use.update(dict.fromkeys(step.blocks, i))
    choices = Choices(table(certificate, "choices"))
    events, request = integer(certificate["events"], "events"), len(previous)
    event_at = request - choices.count() if events > 0 else request
    states = States(instance.fetch.latencies)
    for i, step in reversed(list(enumerate(instance.steps))):
        for move in shared_psi, added, value_before, advanced, least_wait, split, minimum:
            move.cache_clear()
        states.step(i, step.compute, k - len(step.blocks))
        for block in reversed(step.blocks):
            request, disk, first = request - 1, instance.disk_of[block], True
            if block not in step.creates:
                states.release(disk, previous[request])
            while events > 0 and event_at == request:
                merging, places = choices.number(1), choices.places(len(states.clocks))
                if merging:
                    length = (len(states.clocks) - len(places) - 1).bit_length()
                    states.merge(places, [choices.number(length) for _ in places])
                else:
                    require(first, "a split is not the first event of its request")
                    states.split(disk, places)
                events, first = events - 1, False
                event_at -= choices.count() if events > 0 else 0
    rest = choices.bits[choices.at :]
    require(events == 0 and len(rest) < 48 and "1" not in rest, "events or choices are left over")
    elapsed: int = min(
        c + max(psi.low for psi in psis) for c, *psis in zip(states.clocks, *states.columns)
    )
    return elapsed - instance.before[-1]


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
    times = [instance.fetch.latencies[min(disks, default=0)], *(s.compute for s in instance.steps)]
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


def pooled_bound(instance: Instance, certificate: Object, k: int) -> int:
    """The sums of the D disks' S and E keep the inequalities of one disk that has all the blocks,
    but b_t is at most D. And they bound D times the stall."""
    require(instance.classic, "a pooled flow needs a classic instance")
    pooled, f = copy.copy(instance), instance.fetch.latencies[0]
    pooled.disk_of = dict.fromkeys(instance.disk_of, 0)
    windows, gains = table(certificate, *WINDOWS), 0
    require(sum(units for t, _, units in windows if t < 0) <= f, "the prefixes carry more than F")
    for (t, _, units), (_, count) in zip(windows, window_counts(pooled, windows)):
        gains += units * (count if t < 0 else count - k)
    short = shortfall(windows, table(certificate, *STRIDES), f, [1] * len(instance.steps))
    return ceil_div(gains, instance.disks) - short


def lockstep_bound(instance: Instance, certificate: Object, k: int) -> int:
    """Some schedule with k + D - 1 slots, whose disks fetch in common rounds, stalls no more than
    the optimum (Albers and Büttner, Lemma 2). Let S and E count its rounds. While position t is
    served, a disk holds at least count - (E_u - S_t) slots for each of its windows. It also holds
    at least b_t, and one more if it serves t. Weight the first by the flow y that leaves t on the
    disk's windows, and the second by weight_t - y. The sum is at most weight_t * (k + D - 1)."""
    require(instance.classic, "a lockstep certificate needs a classic instance")
    requests, f, disks = instance.requests, instance.fetch.latencies[0], instance.disks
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
    return ceil_div(value, scale)


# 3c. Windows, for any instance.
#
# A block holds its space from the start of its fetch to the end of its write. So of the blocks that
# the steps after j read, those that are not cached as j ends are fetched after that. Likewise, the
# live blocks that steps j to i - 1 change, and that are not cached as i starts, were written before
# that. Windows do not overlap, so the stalls that they force add up.


def least_time(m: int, transfers: int, p: int, f: int, q: int) -> int:
    """For m operations on a link, each with a transfer of at least p. Transfers take turns after
    one latency; each operation holds one of Q places; and number r + Q starts after r has ended."""
    rounds = ceil_div(m, q) * (f + p) + (m - 1) % q * p
    return max(f + transfers, ceil_div(m * f + transfers, q), rounds)


def windows_bound(instance: Instance, certificate: Object, k: int) -> int:
    steps, value, reached = instance.steps, 0, -1
    sizes = {instance.size[block] for block in instance.requests}
    for j, i, writes, disk in table(certificate, *DEVICE_WINDOWS):
        require(reached <= j < i < len(steps), f"the window ({j}, {i}) is misplaced")
        require(writes in (0, 1) and -1 <= disk < instance.disks, "a window's link does not exist")
        require(j >= 0 or (disk >= 0 and not writes), "a window from time 0 is of one disk's reads")
        require(instance.write_back or not writes, "a window counts writes without write-back")
        if writes:
            operation, held = instance.write, set(steps[i].blocks)
            moved = {b for dirty in instance.dirties[j:i] for b in dirty}
            moved = {b for b in moved if not instance.is_dead(b, i)}
        else:
            operation, held = instance.fetch, set(steps[j].blocks) if j >= 0 else instance.initial
            moved = {b for step in steps[j + 1 : i + 1] for b in step.blocks}
            moved = {b for b in moved if not instance.is_dead(b, j + 1)}
        moved = {b for b in moved - held if disk in (-1, instance.disk_of[b])}
        volume, reached = instance.total(moved) + (instance.total(held) - k if j >= 0 else 0), i
        if volume > 0:
            volume = ceil_div(volume, instance.disks) if disk < 0 else volume  # On some link
            f = min(operation.latencies) if disk < 0 else operation.latencies[disk]
            m = ceil_div(volume, max(sizes)) if j >= 0 else len(moved)
            p = operation.transfer(min(sizes))
            time = least_time(m, max(m * p, operation.transfer(volume)), p, f, instance.depth)
            value += max(0, time - (instance.before[i] - instance.before[j + 1]))
    return value


# 3d. Prices, for any instance.
#
# Marks cut time into segments. The blocks held at a mark fit in K, and a link's work in a segment
# is at most its rate times the segment's compute and stall. Weight the first by rents and the
# second by prices, and add them up. If a tick of any segment earns at most `scale`, then `scale`
# times the stall is at least what the blocks pay, less the worth of the cache and of the compute.


def prices_bound(instance: Instance, certificate: Object, k: int) -> int:
    marks, n = table(certificate, "markAt", "markRent"), len(instance.steps)
    at, rents = [mark[0] for mark in marks], [mark[1] for mark in marks]
    require(all(a < b for a, b in zip([-1, *at], [*at, 2 * n])), "a mark is misplaced")
    scale, *queued = (integer(certificate[name], name) for name in ("scale", *QUEUES))
    require(scale >= 1 and min(rents, default=0) >= 0, "the scale or a rent is too low")
    own = instance.write_back and instance.link == "own"
    one_rate = instance.link == "own" or queued[0] == queued[1]
    require({*queued} <= {0, 1} and one_rate, "a link's rate is not defined")
    bounds = [0, *(instance.before[(instant + 1) // 2] for instant in at), instance.before[-1]]
    prices = defaultdict[int, list[int]](lambda: [0] * (len(at) + 1))
    value, earned, last = -k * sum(rents), Counter[int](), (0, -1)
    for link, s, price in table(certificate, "priceLink", "priceSegment", "price"):
        exists = link < instance.disks * (1 + own) and 0 <= s <= len(at)
        require(exists and last < (link, s) and price > 0, "a price is misplaced")
        rate = instance.depth if queued[link >= instance.disks] else 1
        prices[link][s], last = price, (link, s)
        earned[s] += price * rate
        value -= price * rate * (bounds[s + 1] - bounds[s])
    require(max(earned.values(), default=0) <= scale, "a segment's prices exceed the scale")

    segment = [bisect_left(at, 2 * i) for i in range(n + 1)]  # In which each step may start
    alike = defaultdict[tuple[int, int], list[str]](list)
    for block in set(instance.requests):
        alike[instance.disk_of[block], instance.size[block]].append(block)
    for (disk, size), blocks in alike.items():
        costs = []  # Of a fetch and of a write, in each segment
        for operation, whole in zip((instance.fetch, instance.write), queued):
            work = operation.transfer(size) + whole * operation.latencies[disk]
            costs.append([work * price for price in prices[operation.first_link + disk]])
        value += payments(instance, blocks, segment, [size * rent for rent in rents], *costs)
    return ceil_div(value, scale)


def payments(
    instance: Instance,
    blocks: list[str],
    segment: list[int],
    rents: list[int],
    fetch_in: list[int],
    write_in: list[int],
) -> int:
    """Adds up the cheapest way of each block through its uses. After a use, a block is clean or
    dirty; `written` is the cost if it is dirty, and is then written and leaves."""
    rent, fetch, write = [0, *accumulate(rents)], fetch_in.copy(), [0] * len(write_in)
    for s in range(len(rents)):  # An early fetch, or a late write, pays rent meanwhile.
        fetch[s + 1] = min(fetch[s + 1], fetch[s] + rents[s])
    for s in reversed(range(len(rents))):
        write[s] = min(write_in[s], write[s + 1] + rents[s])
    # Stands for infinity. Any lower figure could only lower the bound.
    never = (len(instance.steps) + 1) * (rent[-1] + max(fetch) + max(write_in) + 1)
    total = 0
    for block in blocks:
        clean, dirty, written, cheapest_write, left = 0, never, never, never, 0
        for i in instance.uses[block]:
            creates, to = (block, i) in instance.creations, segment[i]
            keep = 0 if creates else rent[to] - rent[left]
            clean = min(clean + keep, min(clean, written) + fetch[to])
            if i == instance.uses[block][0] and not creates and block not in instance.initial:
                clean = fetch[to]
            since, left = left, segment[i + 1]
            clean, dirty = clean + rent[left] - rent[to], dirty + keep + rent[left] - rent[to]
            if block in instance.dirties[i]:
                clean, dirty, cheapest_write, since = never, min(clean, dirty), never, left
            cheapest_write = min(cheapest_write, *write_in[since : left + 1])
            written = dirty + min(write[left], cheapest_write)
        total += min(clean, written if instance.durable else dirty)
    return total


# 3e. Search, for small instances.
#
# Some optimal schedule acts only at time 0, and when a step or an operation ends. It evicts a block
# that will be read only for want of space, and other blocks as soon as it may. It never writes a
# dead block, nor fetches one that will not be read. Try all of these, and let them put off steps.


class Moment(NamedTuple):
    started: int  # The number of steps
    running: int  # The time until the last of them ends
    cached: frozenset[str]
    dirty: frozenset[str]
    flying: tuple[tuple[int, int, str, bool], ...]  # Time left, link, block, and if it is a write


def search_bound(instance: Instance, certificate: Object, k: int) -> int:
    claim, steps = integer(certificate["stall"], "stall"), instance.steps
    expect(len(instance.size) <= 32 and len(steps) <= 1000, "the instance is too large to search")

    @cache
    def reads(i: int) -> dict[str, int]:
        """The blocks whose next use from step i on reads them, in order: the compute until then."""
        uses = [(u, b) for b in instance.size if (u := instance.next_use(b, i)) is not None]
        uses = [(u, b) for u, b in sorted(uses) if (b, u) not in instance.creations]
        return {b: instance.before[u] - instance.before[i] for u, b in uses}

    def forced(now: Moment) -> int:
        """The stall to come if the cache had no limit."""
        due, fetch = reads(now.started), instance.fetch
        late = [end - due[b] for end, _, b, writes in now.flying if not writes]
        busy = {link: end for end, link, _, _ in now.flying}
        count, transfers = [0] * instance.disks, [0] * instance.disks
        for block in due:
            if block not in now.cached:
                d, p = instance.disk_of[block], fetch.transfer(instance.smallest)
                count[d] += 1
                transfers[d] += fetch.transfer(instance.size[block])
                time = least_time(count[d], transfers[d], p, fetch.latencies[d], instance.depth)
                late.append(max(time, busy.get(d, 0) + transfers[d]) - due[block])
        return max([now.running, *late]) - now.running

    def moves(now: Moment) -> Iterator[tuple[int, Moment]]:
        """Yields what can happen next, each with its stall."""
        i, running, cached, dirty, flying = now
        due, step = reads(i), steps[i]
        moving = {block for _, _, block, _ in flying}
        idle = cached - moving - set(steps[i - 1].blocks if running else ())
        dead = {b for b in dirty if instance.is_dead(b, i)}
        if useless := {b for b in idle if b not in due and (b not in dirty or b in dead)}:
            yield 0, Moment(i, running, cached - useless, dirty - useless, flying)
            return
        free, absent = k - instance.total(cached), [b for b in due if b not in cached]
        new = set(step.creates) - cached
        if max([instance.total(new), *(instance.size[b] for b in absent)]) > free:
            for block in idle - dirty:
                yield 0, Moment(i, running, cached - {block}, dirty, flying)
        fitting = [b for b in absent if instance.size[b] <= free]
        for block in *fitting, *(dirty - dead - (instance.dirties[i - 1] if running else NOTHING)):
            operation = instance.write if block in dirty else instance.fetch
            disk = instance.disk_of[block]
            link = operation.first_link + disk
            ends = [end for end, other, _, _ in flying if other == link]
            if len(ends) < instance.depth:
                end = max([operation.latencies[disk], *ends])
                end += operation.transfer(instance.size[block])
                more = tuple(sorted([*flying, (end, link, block, block in dirty)]))
                yield 0, Moment(i, running, cached | {block}, dirty - {block}, more)
        blocked = {b for _, _, b, writes in flying if not writes or b in instance.dirties[i]}
        if not running and instance.total(new) <= free and {*step.blocks} <= cached - blocked | new:
            yield 0, Moment(i + 1, step.compute, cached | new, dirty | instance.dirties[i], flying)
        if wait := min([end for end, *_ in flying] + [running] * (running > 0), default=0):
            later = tuple((end - wait, x, b, w) for end, x, b, w in flying if end > wait)
            yield (0 if running else wait), Moment(i, max(0, running - wait), cached, dirty, later)

    first = Moment(0, 0, frozenset(instance.initial), NOTHING, ())
    least, queue = {first: 0}, [(0, first)] if claim > 0 else []
    while queue:
        stall, now = heapq.heappop(queue)
        require(now.started < len(steps), f"the search finds a schedule with stall {stall}")
        expect(len(least) <= 2_000_000, "the search has too many states")
        for wait, then in moves(now) if stall == least[now] else ():
            if stall + wait < least.get(then, claim):
                least[then] = stall + wait
                if stall + wait + forced(then) < claim:
                    heapq.heappush(queue, (stall + wait, then))
    return claim


DEVICE_WINDOWS = ("windowFrom", "windowTo", "windowWrites", "windowDisk")
QUEUES = ("fetchQueue", "writeQueue")
PRICES = ("scale", "markAt", "markRent", "priceLink", "priceSegment", "price", *QUEUES)
KINDS: dict[str, tuple[Callable[[Instance, Object, int], int], tuple[str, ...]]] = {
    "diagram": (diagram_bound, ("events", "choices")),
    "flow": (flow_bound, (*WINDOWS, *STRIDES)),
    "tick-flow": (flow_bound, (*WINDOWS, *STRIDES, "unit")),
    "pooled-flow": (pooled_bound, (*WINDOWS, *STRIDES)),
    "lockstep": (lockstep_bound, (*WINDOWS, *STRIDES, "denominator", "rowAt", "rowWeight")),
    "windows": (windows_bound, DEVICE_WINDOWS),
    "prices": (prices_bound, PRICES),
    "search": (search_bound, ("stall",)),
}


def digest(instance: Instance, k: int) -> str:
    """Catches a certificate of another instance. No proof rests on it."""
    times, device, classic = instance.fetch.latencies, instance.needs_device, instance.classic
    words = [0 if device else k, times[0] if classic else 0, len(times), len(instance.requests)]
    longs = times + [x for step in instance.steps for x in (len(step.blocks), step.compute)]
    writing = 1 + 2 * (instance.link == "shared") + 4 * instance.durable
    parts = [k, instance.depth, writing * any(instance.dirties), *instance.write.latencies]
    rank: dict[str, int] = {}
    for step in instance.steps:
        for block in step.blocks:
            words.append(rank.get(block, len(rank)))
            parts.append(2 if block in step.creates else block in step.writes)
            if block not in rank:
                rank[block], size = len(rank), instance.size[block]
                start = 2 if block in instance.created else block in instance.initial
                words += instance.disk_of[block], start
                parts += size, instance.fetch.transfer(size), instance.write.transfer(size)
    longs = [] if classic else longs + parts * device
    return hashlib.sha256(struct.pack(f">{len(words)}i{len(longs)}q", *words, *longs)).hexdigest()


def certified_bound(instance: Instance, value: Any) -> int:
    kind = value.get("kind") if isinstance(value, dict) else None
    expect(kind in list(KINDS), f"the certificate's kind is {kind!r}; known: {', '.join(KINDS)}")
    bound, own_fields = KINDS[str(kind)]
    common = ("kind", "instanceDigest", "cacheSize", "fetchTime", "disks")
    certificate = fields_of(value, "the certificate", common + own_fields)
    require(len(certificate) == len(common + own_fields), "the certificate lacks a field")
    k, f, disks = (integer(certificate[name], name) for name in common[2:])
    instance = instance.for_certificate()
    on_devices = bound in (windows_bound, prices_bound, search_bound)
    require(on_devices or not instance.needs_device, f"a {kind} does not hold on this device")
    # A larger cache can do whatever a smaller one can, so its bound holds too.
    fits = instance.capacity <= k < 2 ** (63 if instance.needs_device else 31)
    fits = fits and f == max(instance.fetch.latencies) and disks == instance.disks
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
        if name in ("bandwidth", "writeBandwidth") and isinstance(claim, str):
            claim = bytes_a_second(claim)
        if name in RATIOS and isinstance(claim, Fraction) and abs(claim - truth) * 10**12 < 1:
            continue
        true = claim == truth and isinstance(claim, bool) == isinstance(truth, bool)
        shown = [float(x) if isinstance(x, Fraction) else x for x in (claim, truth)]
        require(true, f"{name} is given as {shown[0]}, but the check finds {shown[1]}")


def check(instance: Instance, value: Any) -> str:
    """Checks every claim of a result or a bare schedule, and says what is proved."""
    result = {"schedule": value} if isinstance(value, list) else value
    expect(isinstance(result, dict), "the result is not an object")
    expect(1 <= integer(result.get("format", 1), "format") <= 3, "the result's format is unknown")
    expect("schedule" in result, "the result has no schedule; write it with `solve -o`")
    warm_up_end = integer(result.get("warmUpEnd", 0), "warmUpEnd")
    truths = Replay(instance, result["schedule"], warm_up_end).figures()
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
    for name in "tick", "stall", "elapsed", "lowerBound", "fetchTime", "writeTime", "totalCompute":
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
