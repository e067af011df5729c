"""Relaxations beside the optimum, on one instance or on the worst that can be found."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias, Unpack

import pandas as pd

from . import _calls
from ._algebra import Row
from ._arguments import arguments, fields, several, spelled_out
from ._calls import stoppable
from ._errors import InputError
from ._jvm import Java, implement, java, listed
from ._programs import Program
from ._settings import GapSettings, Several
from ._traces import Requests, trace_of

Cuts: TypeAlias = Callable[[Program], Iterable[Row] | Row | None]
"""A function that returns or yields rows for any instance's program."""


@dataclass(frozen=True)
class Relaxation:
    """Your own rule that gives each instance a program.

    Attributes:
        build: Gets the program. It may change that, and any rows that it returns or yields are
            added. A family of cuts is such a function.
        base: The built-in program to start from, or None for an empty one.
        name: The name in tables. The default is the function's.
    """

    build: Cuts
    base: str | None = "clock"
    name: str | None = None


@spelled_out
@stoppable
def gap(
    requests: Requests,
    *,
    program: Several[str | Relaxation] | None = None,
    **settings: Unpack[GapSettings],
) -> pd.DataFrame:
    """Sets linear programs beside the optimum.

    Args:
        requests: As in `solve`, with one block and one tick to a step.
        program: The names of built-in programs, and your own `Relaxation`s. The default is the
            usual six.
        settings: Those that define the instance, a `backend`, and a `time_limit` for the whole
            call, by default a minute.

    Returns:
        A row for each program, by its name, with its `value`, the `bound` on the stall that this
        gives, and the optimum over that bound from `ratio_low` to `ratio_high`. They are Fractions
        where they are proved. The optimum is from `lower_bound` to `upper_bound`. A program that
        has no value says why under `skipped`.
    """
    given = arguments({"time_limit": 60, **settings}, GapSettings)
    instance = java("Inputs").instance(trace_of(requests, settings, given)._workload, given)
    programs = java("Bounds").usual()
    if program is not None:
        programs = [
            each if isinstance(each, str) else relaxation_of(each, given)
            for each in several(program)
        ]
    found = fields(java("Bounds").measure(instance, listed(programs), given))
    rows = [_row(each) for each in found.pop("rows")]
    rows += [{"program": e["program"], "skipped": e["reason"]} for e in found.pop("skipped")]
    table = pd.DataFrame(rows, columns=None if rows else ["program"]).set_index("program")
    table = table.assign(lower_bound=found["lower_bound"], upper_bound=found["upper_bound"])
    table.attrs.update(found)
    return table


def relaxation_of(own: object, given: Java) -> Java:
    """Returns Java's form of a user's relaxation."""
    if not isinstance(own, Relaxation):
        raise InputError(f"program is {own!r}; give a name, or wrap a function in Relaxation")

    def change(built: Java) -> Java:
        lp = Program(built, given)
        lp.add(several(own.build(lp)))
        if lp._objective_scale != 1:
            raise InputError("a relaxation's objective needs integer coefficients")
        return lp._editor.current()

    name = own.name or getattr(own.build, "__name__", "mine")
    changing = implement("UnaryOperator", "apply", _calls.current().guarded(change))
    return java("Bounds").changed(name, own.base, changing)


def quantity(found: Mapping[str, Any], name: str) -> Fraction | float:
    """Returns a number of the gap command's JSON, as a Fraction if it is proved."""
    exact = found[name + "_exact"]
    if exact is None:
        return float(found[name])
    return math.inf if exact == "unbounded" else Fraction(exact)


def _row(found: dict[str, Any]) -> dict[str, Any]:
    rounding = found.pop("rounding") or {}
    row = {
        name: quantity(found, name) if name + "_exact" in found else value
        for name, value in found.items()
        if not name.endswith("_exact")
    }
    return row | {"rounded_" + name: value for name, value in rounding.items()}
