"""Searches among small instances: for a bad one, for the worst, and for one that refutes a cut."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias, Unpack

import pandas as pd

from . import _calls, _entrants
from ._algebra import Row, exact
from ._arguments import arguments, fields, path, several, spelled_out
from ._calls import stoppable
from ._errors import InputError, LimitError
from ._gaps import Cuts, Relaxation, quantity, relaxation_of
from ._instances import Instance
from ._jvm import Java, implement, java, listed
from ._policies import Own
from ._programs import Counterexample, Program, counterexample_of, require_row
from ._results import Result
from ._settings import File, ProgramSettings, SearchSettings
from ._traces import Trace

Objective: TypeAlias = str | Callable[[Instance], Fraction | int | None]
"""Text such as "finite-gap:clock", or a function that scores an instance or gives None."""


@dataclass(frozen=True)
class Finding:
    """The worst instance that `search` met.

    Attributes:
        score: The objective's value on it.
        instance: Its blocks are numbers, and block b lies on disk b mod D.
        minimal: Whether every single simplification lowers the score.
        evaluations: The instances that were tried.
    """

    score: Fraction | float
    instance: Instance
    minimal: bool
    evaluations: int


@dataclass(frozen=True)
class WorstCase:
    """What `worst_case` proved.

    Attributes:
        maximum: The highest score, which is exact or infinite; None if no instance counted.
        instance: The shortest instance with that score.
        instances: The number of instances covered.
        complete: Whether those are all within the limits, so that none scores higher.
        refutation: If your relaxation is above the optimum somewhere, the optimal result there.
        by_length: The same figures for each number of requests.
    """

    maximum: Fraction | float | None
    instance: Instance | None
    instances: int
    complete: bool
    refutation: Result | None
    by_length: pd.DataFrame = field(repr=False)


@dataclass(frozen=True)
class CutReport:
    """What `check_cuts` showed. An instance's gap is its optimum less the program's bound.

    Attributes:
        valid: Whether every cut is proved valid on every instance within the limits.
        instances: The number of instances covered.
        counterexample: The smallest instance on which a cut excludes a schedule, with both.
        share_closed: If they are valid, the share of the summed gaps that the cuts close.
        largest_left: Then also the instance with the largest gap left, if any has one.
    """

    valid: bool
    instances: int
    counterexample: Counterexample | None
    share_closed: Fraction | None
    largest_left: Instance | None


@spelled_out
@stoppable
def search(
    objective: Objective = "gap:interval",
    *,
    of: Relaxation | Own | None = None,
    requests: int = 22,
    cache_size: int = 7,
    fetch_time: int = 7,
    disks: int = 3,
    start: Instance | None = None,
    seed: int | None = None,
    restarts: int | None = None,
    steps: int | None = None,
    threads: int | None = None,
    **settings: Unpack[SearchSettings],
) -> Finding:
    """Climbs towards a bad instance by simulated annealing, and shrinks the worst that it meets.

    Args:
        objective: As in `worst_case`, as are `of` and the four limits.
        start: Where each climb begins. The default is a random instance.
        seed: The same seed gives the same search.
        restarts: The number of climbs. The default is 8, or as many as fit in a time limit.
        steps: The instances that each climb tries.
        threads: The climbs to run at once.
        settings: A `time_limit` for the whole search, a `backend`, and a policy's `lookahead`.

    Raises:
        VerificationError: If your relaxation is above the optimum of some instance.
    """
    given = arguments(settings, SearchSettings)
    wanted = java("gap.GapSearch").of(_objective(objective, of, given))
    wanted = _with(
        wanted.withLimits(requests, cache_size, fetch_time, disks),
        withStart=None if start is None else start._java,
        withSeed=seed,
        withRestarts=restarts,
        withSteps=steps,
        withThreads=threads,
    )
    found = java(".Gaps").search(wanted, given.options())
    best = found.best().orElse(None)
    if best is None:
        raise LimitError("no instance counted for the objective; give more time or wider limits")
    return Finding(
        _score(best), Instance(best.instance()), bool(best.minimal()), int(found.evaluations())
    )


@spelled_out
@stoppable
def worst_case(
    objective: Objective,
    *,
    of: Relaxation | Own | None = None,
    requests: int = 6,
    cache_size: int = 3,
    fetch_time: int = 3,
    disks: int = 2,
    at_least: Fraction | float | None = None,
    checkpoint: File | None = None,
    threads: int | None = None,
    **settings: Unpack[SearchSettings],
) -> WorstCase:
    """Finds the exact maximum of an objective over every instance up to a size.

    Args:
        objective: A figure and its subject, such as "finite-gap:clock" or
            "elapsed-ratio:aggressive"; or your function of the instance, which must not depend on
            the blocks' names.
        of: Your `Relaxation` or policy, as the subject of a bare figure such as "finite-gap".
        requests: The most requests. `cache_size`, `fetch_time` and `disks` are upper limits too.
        at_least: A score at which to stop, with the shortest instance that reaches it.
        checkpoint: A file that keeps the progress, so that a later call goes on from it. Remove it
            when your own code changes.
        threads: The default is one for each processor. Your code is called from all of them.
        settings: A `time_limit` for the whole search, a `backend`, and a policy's `lookahead`.
    """
    given = arguments(settings, SearchSettings)
    wanted = java("gap.ExhaustiveSearch").of(_objective(objective, of, given))
    wanted = _with(
        wanted.withLimits(requests, cache_size, fetch_time, disks),
        withAtLeast=None if at_least is None else _fraction(at_least),
        withCheckpoint=None if checkpoint is None else java("Inputs").path(path(checkpoint)),
        withThreads=threads,
    )
    found = java(".Gaps").worstCase(wanted, given.options())
    rows = {int(row.requests()): _coverage(row) for row in found.byLength()}
    by_length = pd.DataFrame.from_dict(
        rows, orient="index", columns=["maximum", "instance", "instances", "complete"]
    )
    refutation = found.refutation().orElse(None)
    if refutation is not None:
        refutation = Result(refutation, Trace(java("Inputs").of(refutation.instance())))
    return WorstCase(*_coverage(found), refutation, by_length.rename_axis("requests"))


@spelled_out
@stoppable
def check_cuts(
    cuts: Cuts,
    *,
    base: str | Relaxation = "clock",
    requests: int = 4,
    cache_size: int = 3,
    fetch_time: int = 3,
    disks: int = 2,
    **settings: Unpack[ProgramSettings],
) -> CutReport:
    """Tests a family of cuts against every schedule of every instance up to a size.

    Args:
        cuts: A function that returns or yields the rows for a program, and does not change it.
        base: The program that the cuts are for.
        requests: The most requests. `cache_size`, `fetch_time` and `disks` are upper limits too.
        settings: A `time_limit` for the whole test, and a `backend`.
    """
    given = arguments(settings, ProgramSettings)

    def rows(built: Java) -> Java:
        lp = Program(built, given)
        found = [require_row(row)._java for row in several(cuts(lp))]
        if lp._editor.current() != built:
            raise InputError("cuts changed its program; it must only return or yield the rows")
        return listed(found)

    if not callable(cuts):
        raise InputError(f"cuts is {cuts!r}; give a function that yields rows")
    named = java("relaxation.Relaxations").named
    report = java(".Gaps").testCuts(
        named(base) if isinstance(base, str) else relaxation_of(base, given),
        implement("Function", "apply", _calls.current().guarded(rows)),
        java("gap.GapSearch$Limits")(requests, cache_size, fetch_time, disks),
        given.options(),
    )
    excluded, closure = report.exclusion().orElse(None), report.closure().orElse(None)
    if excluded is not None:
        instance = Instance(excluded.instance())
        excluded = counterexample_of(excluded.counterexample(), Row(excluded.cut()), instance)
    left = None if closure is None else closure.largestLeft().orElse(None)
    return CutReport(
        bool(report.isValid()),
        int(report.instances()),
        excluded,
        None if closure is None else Fraction(str(closure.share())),
        None if left is None else Instance(left.instance()),
    )


def _objective(objective: Objective, subject: Relaxation | Own | None, given: Java) -> Java:
    objectives = java("gap.Objective")
    if callable(objective) and subject is None:

        def score(instance: Java) -> Java:
            value = objective(Instance(instance))
            return None if value is None else _fraction(value)

        scorer = implement("Function", "apply", _calls.current().guarded(score))
        return objectives.of(getattr(objective, "__name__", "mine"), scorer)
    if subject is None:
        return objectives.parse(objective)
    kinds = {str(kind): kind for kind in java("gap.Objective$Kind").values()}
    if not isinstance(objective, str) or objective not in kinds:
        raise InputError(f"objective is {objective!r}; with of, give one of {', '.join(kinds)}")
    if isinstance(subject, Relaxation):
        return objectives.of(kinds[objective], relaxation_of(subject, given))
    return objectives.of(kinds[objective], _entrants.own(subject, as_numbers=True))


def _with(search: Java, **changes: object) -> Java:
    for method, value in changes.items():
        search = search if value is None else getattr(search, method)(value)
    return search


def _fraction(number: object) -> Java:
    ratio = exact(number)
    return java("core.Fraction").of(ratio.numerator, ratio.denominator)


def _score(witness: Java) -> Fraction | float:
    return quantity(fields(java("Bounds").text(witness.score())), "value")


def _coverage(found: Java) -> tuple[Fraction | float | None, Instance | None, int, bool]:
    counts = int(found.instances()), bool(found.complete())
    witness = found.maximum().orElse(None)
    if witness is None:
        return None, None, *counts
    return _score(witness), Instance(witness.instance()), *counts
