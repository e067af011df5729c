"""Solving, verifying and comparing."""

import os
from collections.abc import Mapping
from typing import TypeAlias, Unpack

import pandas as pd

from . import _arrays, _entrants
from ._arguments import arguments, fields, path, spelled_out
from ._calls import stoppable
from ._errors import InputError
from ._jvm import Java, java
from ._policies import Own
from ._results import Result, Verdict
from ._settings import File, Several, SolveSettings, VerifySettings
from ._traces import Requests, trace_of

Schedule: TypeAlias = Result | pd.DataFrame | File
"""A result, a table like `Result.schedule`, or a file of either."""


@spelled_out
@stoppable
def solve(
    requests: Requests,
    *,
    method: str | None = None,
    policy: Own | None = None,
    **settings: Unpack[SolveSettings],
) -> Result:
    """Returns a schedule and a lower bound on the stall of any schedule, both verified.

    Args:
        requests: A list, an array, a Series, a DataFrame, a path, or another form that
            `read_trace` takes.
        method: The default, "auto", finds the best schedule that it can. Others are heuristics
            such as "aggressive", "demand-lru" or "arc+stride", and linear programs.
        policy: Your own code, in place of a method. An object that you give is itself run.
        settings: `cache_size` and `fetch_time` are needed, unless an instance has them. Any other
            flag of the command line is an argument too; `stallion.settings()` explains them.

    Raises:
        InputError: If the requests or an argument cannot be used.
        LimitError: If a limit left no schedule.
        VerificationError: If your policy makes an illegal move.
        Interrupted: At Ctrl-C, with the best result so far.
    """
    given = arguments(settings, SolveSettings)
    trace = trace_of(requests, settings, given)
    entrant = _entrants.single(method, policy, trace._as_numbers, copying=False)
    return Result(java("Jobs").solve(trace._workload, entrant, given), trace)


@spelled_out
@stoppable
def verify(
    requests: Requests,
    schedule: Schedule,
    *,
    strict: bool = False,
    **settings: Unpack[VerifySettings],
) -> Verdict:
    """Replays a schedule from any source, and checks any figures and certificate that it has.

    Args:
        requests: As in `solve`.
        schedule: A `Result`, a DataFrame with the columns start, block and evict, or a file.
        strict: Whether to fail if a claim is left unchecked, such as a bound with no certificate.
        settings: Those that define the instance, and any `extra_slots` or `speed` to allow.

    Raises:
        VerificationError: At the first violation or false claim, with its time and block.
    """
    given = arguments(settings, VerifySettings)
    workload = trace_of(requests, settings, given)._workload
    return Verdict(fields(java("Checks").verify(workload, _claims(schedule), strict, given)))


@spelled_out
@stoppable
def compare(
    requests: Requests,
    *,
    method: Several[str] | None = None,
    policy: Several[Own] | Mapping[str, Own] | None = None,
    schedule: Mapping[str, Schedule] | None = None,
    **settings: Unpack[SolveSettings],
) -> pd.DataFrame:
    """Sets heuristics and your policies beside the optimum.

    Args:
        requests: As in `solve`.
        method: The built-in methods to run. The default is all the usual baselines.
        policy: Your own code: one, a list, or a dict that names each. An object is copied first.
        schedule: Schedules from elsewhere to replay, by name.
        settings: As in `solve`.

    Returns:
        A row for each method, by its name, with "auto" first. The optimum lies between the columns
        `lower_bound` and `upper_bound`, so a row's stall is between `ratio_low` and `ratio_high`
        times the optimum. `attrs` describes the instance.
    """
    given = arguments(settings, SolveSettings)
    trace = trace_of(requests, settings, given)
    entrants = _entrants.entrants(method, policy, trace._as_numbers)
    if not isinstance(schedule, Mapping | None):
        raise InputError('schedule needs a name for each row, as in {"mine": table}')
    for name, each in (schedule or {}).items():
        entrants.append(java("Checks").entrant(str(name), _claims(each)))
    found = fields(java("Jobs").compare(trace._workload, method is None, entrants, given))
    table = pd.DataFrame(found.pop("rows")).set_index("method")
    table = table.drop(columns="options", errors="ignore")
    table = table.assign(**{name: found.get(name) for name in ("lower_bound", "upper_bound")})
    table.attrs.update(found)
    return table


def _claims(schedule: Schedule) -> Java:
    checks = java("Checks")
    if isinstance(schedule, Result):
        return checks.ofResult(schedule._java)
    if isinstance(schedule, pd.DataFrame):
        return checks.ofTable(_arrays.frame(schedule))
    if isinstance(schedule, str | os.PathLike):
        return checks.ofFile(path(schedule))
    raise InputError(
        f"schedule is of the type {type(schedule).__name__}; give a Result, a DataFrame or a path"
    )
