"""Python's half of the benchmark's suite `python`, which runs it: benchmark.py P3 TRACE.

It prints Markdown. Both sides of each ratio run in this process's JVM, in turns.
"""

import runpy
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import jpype

import stallion

POLICIES = Path(__file__).resolve().parents[2] / "examples/policy"


def medians(rounds: int, *works: Callable[[], object]) -> list[float]:
    """Returns the median seconds of each work, after a round that warms them up."""
    seconds: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, own in zip(works, seconds, strict=True):
            jpype.JClass("java.lang.System").gc()
            start = time.perf_counter()
            work()
            own.append(time.perf_counter() - start)
    return [statistics.median(own[1:]) for own in seconds]


def row(*cells: object) -> None:
    """Prints a table's row."""
    print("|", " | ".join(f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells), "|")


def arrays(file: str) -> None:
    """Sets an array from NumPy beside Java's call, on a long[] and on an instance that is ready."""
    requests = stallion.read_trace(file).requests
    numbers = jpype.JArray.of(requests)
    library, trace, instance = (
        jpype.JClass("dev.stallion." + name) for name in ("Stallion", "core.Trace", "core.Instance")
    )

    def build() -> object:
        return instance.builder().requests(trace.of(numbers)).cacheSize(65_536).fetchTime(4).build()

    ready = build()
    python, java, solving = medians(
        7,
        lambda: stallion.solve(requests, cache_size=65_536, fetch_time=4),
        lambda: library.solve(build()),
        lambda: library.solve(ready),
    )
    print(f"\n{len(requests):,} requests, k = 65,536, F = 4\n")
    row("From NumPy (s)", "From a long[] (s)", "Ratio", "From an Instance (s)", "Ratio")
    row(*["--:"] * 5)
    row(python, java, python / java, solving, python / solving)


def policies(file: str) -> None:
    """Sets a policy in the process beside the same one over the line protocol."""
    own = runpy.run_path(str(POLICIES / "in_process.py"))["Cautious"]
    instance = stallion.instance(file, cache_size=1000, fetch_time=8)
    trace = stallion.read_trace(instance)
    command = f"'{sys.executable}' '{POLICIES / 'cautious.py'}'"
    remote = jpype.JClass("dev.stallion.compare.Policies").none().withCommand(command).load()[0]
    print(f"\nCautious on {len(instance):,} requests, k = 1,000, F = 8\n")
    row("Lookahead", "In the process (s)", "Line protocol (s)", "Ratio")
    row(*["--:"] * 4)
    for lookahead in (0, 64, len(instance)):
        options = jpype.JClass("dev.stallion.core.Options").defaults()
        options = options.withLookahead(jpype.JClass("dev.stallion.core.Rational").of(lookahead))
        here = partial(stallion.solve, trace, policy=own, lookahead=lookahead)
        there = partial(remote.run, instance._java, options)
        if here().stall != there().stall():
            raise AssertionError("the two policies differ")
        inside, outside = medians(3, here, there)
        row(lookahead, inside, outside, inside / outside)


if __name__ == "__main__":
    stallion.configure(heap="2GiB", java_options=["-Xms2g", "-XX:+AlwaysPreTouch"])
    arrays(sys.argv[1])
    policies(sys.argv[2])
