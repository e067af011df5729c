"""Verified answers."""

import functools
import html
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from . import _arrays
from ._arguments import fields, path
from ._charts import Chart
from ._errors import InputError
from ._instances import Instance
from ._jvm import Java, java, translated
from ._settings import File
from ._traces import Trace


class Figures:
    """The fields of a result file, as attributes in snake case. `figures` has them all.

    Times are in ticks. If the instance has real units, each has a twin such as `stall_seconds`.

    Attributes:
        status: "optimal" if the stall equals the lower bound. Otherwise "feasible", or with extra
            slots perhaps "at-most-optimal". A real-time instance may be "infeasible" or "missed".
        stall: The time that the processor waits, measured by replaying the schedule.
        elapsed: The stall and all compute together.
        fetches: The number of fetches.
        extra_slots: The slots beyond the cache size that the schedule uses.
        lower_bound: No schedule with this cache stalls less.
    """

    status: str
    stall: int
    elapsed: int
    fetches: int
    extra_slots: int
    lower_bound: int

    def __init__(self, figures: dict[str, Any]) -> None:
        """For Stallion's own use."""
        if figures.get("lp_value_exact") is not None:
            figures["lp_value_exact"] = Fraction(figures["lp_value_exact"])
        self.figures = figures

    def __getattr__(self, name: str) -> Any:
        figures = self.__dict__.get("figures", {})
        if name not in figures:
            raise AttributeError(f"there is no {name} here; the figures are {', '.join(figures)}")
        return figures[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.figures]

    def __repr__(self) -> str:
        shown = [name for name in Figures.__annotations__ if name in self.figures]
        return f"<{type(self).__name__}: {', '.join(f'{n}={self.figures[n]!r}' for n in shown)}>"


class Verdict(Figures):
    """What `verify` measured. Its status and lower bound rest only on what was checked.

    Attributes:
        unchecked: A sentence for each claim that could be neither confirmed nor refuted.
    """

    unchecked: list[str]


class Result(Figures):
    """A schedule and a lower bound, both verified. It prints as the command's summary.

    A pickled copy, such as another process returns, keeps the figures, summary and schedule.
    """

    def __init__(self, result: Java, trace: Trace) -> None:
        """For Stallion's own use: `solve` makes one."""
        super().__init__(fields(java("Jobs").figures(trace._workload, result)))
        self._origin: tuple[Java, Trace] | None = (result, trace)

    @functools.cached_property
    @translated
    def schedule(self) -> pd.DataFrame:
        """A row for each fetch: its `start`, its `block`, and the block to `evict`, if any.

        On a device with sizes or write-back there is a row for each event instead, with its
        `start`, `event` and `block`.
        """
        return schedule_frame(self._java.schedule(), self.instance)

    @functools.cached_property
    @translated
    def summary(self) -> str:
        """The figures, and what they prove, in words."""
        return str(java("Jobs").summary(self._trace._workload, self._java)).rstrip()

    @property
    @translated
    def instance(self) -> Instance:
        """The problem that was solved."""
        return Instance(self._java.instance(), self._trace._as_numbers)

    @translated
    def timeline(self, start: int = 0, end: int | None = None) -> Chart:
        """Draws the processor, the disks and the cache, from one tick up to another."""
        last = self.figures.get("elapsed", 0) if end is None else end
        return Chart(str(java("report.Charts").timeline(self._java, start, last)))

    @translated
    def save(self, file: File) -> None:
        """Writes the result file, with the schedule and the certificate that anyone can check."""
        java("Jobs").save(self._trace._workload, self._java, path(file))

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        try:
            chart = self.timeline()._repr_html_()
        except InputError:  # Only the stall model has a timeline.
            chart = ""
        return f"<pre>{html.escape(self.summary)}</pre>{chart}"

    def __getstate__(self) -> dict[str, Any]:
        kept = {name: getattr(self, name) for name in ("figures", "summary", "schedule")}
        return kept | {"_origin": None}

    @property
    def _java(self) -> Java:
        return self._whole()[0]

    @property
    def _trace(self) -> Trace:
        return self._whole()[1]

    def _whole(self) -> tuple[Java, Trace]:
        if self._origin is None:
            raise InputError("a copied result has only its figures, summary and schedule")
        return self._origin


def schedule_frame(schedule: Java, instance: Instance) -> pd.DataFrame:
    """Returns a schedule as the table that a result file has."""
    exports = java("Exports")
    events = int(exports.countEvents(instance._java, schedule))
    starts, blocks, third = np.empty((3, schedule.size() if events < 0 else events), np.int64)
    buffers = [_arrays.buffer(each) for each in (starts, blocks, third)]
    if events < 0:
        exports.schedule(schedule, *buffers)
        labels = _arrays.labels(schedule.blocks(), instance._as_numbers)
        columns = {"block": labels.take(blocks), "evict": labels.take(third, allow_fill=True)}
    else:
        named = exports.events(instance._java, schedule, *buffers)
        labels = _arrays.labels(named, instance._as_numbers)
        kinds = pd.array([str(kind) for kind in exports.kinds()], dtype="string")
        columns = {"event": kinds.take(third), "block": labels.take(blocks)}
    scale = int(schedule.ticksPerUnit())
    times = starts if scale == 1 else [Fraction(int(each), scale) for each in starts]
    table = pd.DataFrame({"start": times, **columns})
    if instance.tick is not None:
        table["start_seconds"] = starts * float(instance.tick.value) / 1e9
    return table
