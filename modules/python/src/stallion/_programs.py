"""The linear programs, to read, change, test and round."""

import weakref
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

import pandas as pd

from . import _jvm
from ._algebra import Expression, Number, Row, expression
from ._arguments import arguments, path, several, spelled_out, text
from ._calls import stoppable
from ._errors import InputError, LimitError
from ._instances import Instance
from ._jvm import Java, java, translated
from ._results import Result, schedule_frame
from ._settings import Block, File, GapSettings, SolveSettings
from ._traces import Requests, Trace, trace_of


@dataclass(frozen=True)
class Counterexample:
    """A schedule that a row cuts off, with its stall, and by how much it breaks the row."""

    instance: Instance
    row: Row
    schedule: pd.DataFrame = field(repr=False)
    stall: int
    violation: Fraction | float


@dataclass(frozen=True)
class Part:
    """One schedule of the convex decomposition of a point, with its weight."""

    weight: float
    stall: int
    extra_slots: int
    schedule: pd.DataFrame = field(repr=False)


class Solution:
    """What solving a program gave. Its numbers are `Fraction`s if they are known exactly, as is
    usual, and otherwise the solver's floats.

    Attributes:
        status: "optimal", "infeasible" or "stopped".
        certified: Whether exact arithmetic has confirmed that status.
    """

    def __init__(self, solution: Java, scale: int) -> None:
        """For Stallion's own use: `Program.solve` makes one."""
        self._java = solution
        self._scale = scale
        self.status = str(solution.status()).lower()
        self.certified = bool(solution.isCertified())

    @property
    def objective(self) -> Fraction | float:
        """The program's value."""
        return self.value(Expression(self._point().program().objective(), self._scale))

    @translated
    def value(self, of: Expression | Number) -> Fraction | float:
        """Returns the value of a variable or an expression."""
        point, asked = self._point(), expression(of)
        found = point.exactValue(asked._java) if point.isExact() else point.value(asked._java)
        return _number(found) / asked._scale

    @translated
    def slack(self, row: Row) -> Fraction | float:
        """Returns the room that any row has left. It is negative if the point breaks the row."""
        return _slack(self._point(), require_row(row))

    @translated
    def dual(self, row: Row) -> Fraction | float:
        """Returns the rate at which the value grows with the right side of a row of the program."""
        if not self._java.hasDuals():
            raise InputError("the solution has no duals; only a linear program's optimum has them")
        dual = self._java.exactDual if self.certified else self._java.dual
        return _number(dual(require_row(row)._java)) * row._scale / self._scale

    @translated
    def values(self) -> "pd.Series[Any]":
        """Returns the variables that are not 0, by name."""
        lines = (line.split(" = ") for line in str(self._point().toString()).splitlines())
        kind = Fraction if self._point().isExact() else float
        return pd.Series({name: kind(value) for name, value in lines}, dtype=object, name="value")

    def __repr__(self) -> str:
        value = f", {self.objective}" if self._java.hasPoint() else ""
        return f"<Solution: {self.status}{value}{'' if self.certified else ', not certified'}>"

    def _point(self) -> Java:
        _jvm.start()
        if not self._java.hasPoint():
            failure = InputError if self.status == "infeasible" else LimitError
            raise failure(f"the solution has no values; its status is {self.status}")
        return self._java.point()


class Program:
    """A linear program for one instance, which you can change and solve again. It minimises.

    Requests count from 0, and gap t lies just before request t. Use it from one thread at a time.

    Attributes:
        instance: The problem that it relaxes.
    """

    def __init__(self, built: Java, given: Java, as_numbers: bool | None = None) -> None:
        """For Stallion's own use: `stallion.program` makes one."""
        self.instance = Instance(built.instance(), as_numbers)
        self._built = built
        self._editor = java("Editor")(built, given)
        self._objective_scale = 1
        weakref.finalize(self, _close, self._editor)

    @translated
    def busy(self, disk: int, t: int) -> Expression:
        """Returns the disk's fetch that is in flight while request t is served, from 0 to 1."""
        return Expression(self._built.busy(disk, t))

    @translated
    def done(self, disk: int, t: int) -> Expression:
        """Returns the disk's fetches that end in gap t."""
        return Expression(self._built.done(disk, t))

    @translated
    def started(self, disk: int, t: int) -> Expression:
        """Returns the disk's fetches that have started in the gaps up to t."""
        return Expression(self._built.started(disk, t))

    @translated
    def ended(self, disk: int, t: int) -> Expression:
        """Returns the disk's fetches that have ended in the gaps up to t."""
        return Expression(self._built.ended(disk, t))

    @translated
    def fetched(self, t: int) -> Expression:
        """Returns how much request t needs a fetch of its own, from 0 to 1."""
        return Expression(self._built.fetched(t))

    @translated
    def stall(self, t: int) -> Expression:
        """Returns the stall in gap t, which the programs "clock" and "shared-stall" have."""
        return Expression(self._built.stall(t))

    @translated
    def interval(self, disk: int, start: int, end: int) -> Expression:
        """Returns x(I) of a published program: the disk's fetches from one gap to another."""
        return Expression(self._built.interval(disk, start, end))

    @translated
    def fetch(self, block: Block, start: int, end: int) -> Expression:
        """Returns f(I, a) of a published program: how much of a block is fetched in an interval."""
        return Expression(self._built.fetch(text(block), start, end))

    @translated
    def eviction(self, disk: int, block: Block, start: int, end: int) -> Expression:
        """Returns e(I, a) of a published program: how much of a block makes room for a fetch."""
        return Expression(self._built.eviction(disk, text(block), start, end))

    @translated
    def variable(self, family: str, index: int) -> Expression:
        """Returns any variable by its exported name: `variable("busy_d0", 3)` is busy_d0_3."""
        return Expression(self._editor.program().variables(family).at(index))

    @translated
    def row(self, family: str, index: int) -> Row:
        """Returns any row by its exported name, as in `row("capacity", 0)`."""
        return Row(self._editor.program().row(family, index))

    @translated
    def add(self, rows: Row | Iterable[Row]) -> None:
        """Adds a row, or several. Keep a row to ask for its dual later."""
        for row in [require_row(each) for each in several(rows)]:
            self._editor.add(row._java)

    @translated
    def add_variables(
        self, family: str, count: int, *, lower: int = 0, upper: int
    ) -> list[Expression]:
        """Adds variables, which need integer bounds on both sides, and returns them."""
        made = self._editor.variables(family, count, lower, upper)
        return [Expression(made.at(index)) for index in range(count)]

    @translated
    def require_integer(self, variables: Expression | Iterable[Expression] | None = None) -> None:
        """Asks for integer values of these variables, or by default of all."""
        if variables is None:
            self._editor.allIntegers()
        for each in several(variables):
            names = list(each.terms)
            if len(names) != 1:
                raise InputError(f"{each!r} is not one variable; add one that equals it")
            self._editor.integer(self._editor.program().variable(names[0]).get())

    @translated
    def minimise(self, objective: Expression) -> None:
        """Replaces the objective."""
        wanted = expression(objective)
        self._editor.minimise(wanted._java)
        self._objective_scale = wanted._scale

    @stoppable
    def solve(self) -> Solution:
        """Solves the program as it stands, from the last basis if the backend can."""
        return Solution(self._editor.solve(), self._objective_scale)

    @stoppable
    def counterexample(self, row: Row) -> Counterexample | None:
        """Returns a schedule that a row cuts off, or None if the row is valid on this instance.

        Raises:
            LimitError: If the instance is too large to search all its schedules.
        """
        found = self._editor.counterexample(require_row(row)._java).orElse(None)
        return None if found is None else counterexample_of(found, row, self.instance)

    @stoppable
    def separate(self, solution: Solution) -> Row | None:
        """Returns a row with small coefficients that no schedule breaks, but the solution does.

        It comes from the convex hull of all schedules, so the instance must be small. There is
        none if the solution is in that hull.
        """
        found = self._editor.separate(solution._point()).orElse(None)
        return None if found is None else Row(found)

    @stoppable
    def round(self, solution: Solution, *, extra_slots: int | None = None) -> Result:
        """Returns the best schedule in a solution. Your own rows prove no lower bound."""
        solution._point()
        options = arguments({"extra_slots": extra_slots}, SolveSettings).options()
        trace = Trace(java("Inputs").of(self.instance._java), self.instance._as_numbers)
        return Result(self._editor.current().round(solution._java, options), trace)

    @stoppable
    def decompose(self, solution: Solution) -> list[Part]:
        """Returns the verified schedules of which a solution is a weighted sum."""
        return [
            Part(
                float(part.weight()),
                int(part.stall()),
                int(part.extraSlots()),
                schedule_frame(part.schedule(), self.instance),
            )
            for part in self._editor.current().decompose(solution._point())
        ]

    @translated
    def save(self, file: File) -> None:
        """Writes the program for another solver: as LP text if the name ends in .lp, else MPS."""
        self._editor.export(path(file))

    @translated
    def __repr__(self) -> str:
        return f"<Program: {self._editor.program().toString()}>"


@spelled_out
@stoppable
def program(requests: Requests, name: str = "clock", **settings: Unpack[GapSettings]) -> Program:
    """Builds one of Stallion's programs for an instance.

    Args:
        requests: As in `solve`.
        name: "clock", "interval", "interval-paper", "lockstep", "synchronized", "shared-stall", or
            "clock-mip", whose integer variables make its value the optimum.
        settings: Those that define the instance, and the `backend` and `time_limit` of each solve.
    """
    given = arguments(settings, GapSettings)
    trace = trace_of(requests, settings, given)
    instance = java("Inputs").instance(trace._workload, given)
    built = java("relaxation.Relaxations").named(name).build(instance)
    return Program(built, given, trace._as_numbers)


def counterexample_of(found: Java, row: Row, instance: Instance) -> Counterexample:
    """Returns Python's form of Java's `Counterexample`."""
    schedule = schedule_frame(found.schedule(), instance)
    stall = int(found.score().stall())
    return Counterexample(instance, row, schedule, stall, -_slack(found.point(), row))


def _close(editor: Java) -> None:
    if _jvm.is_usable():
        editor.close()


def require_row(row: object) -> Row:
    """Returns a row, and refuses anything else."""
    if not isinstance(row, Row):
        raise InputError(f"{row!r} is not a row; compare an expression with <=, >= or ==")
    return row


def _slack(point: Java, row: Row) -> Fraction | float:
    slack = point.exactSlack if point.isExact() else point.slack
    return _number(slack(row._java)) / row._scale


def _number(found: Java) -> Fraction | float:
    return float(found) if isinstance(found, float) else Fraction(str(found))
