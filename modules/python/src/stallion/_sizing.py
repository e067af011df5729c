"""How much cache or bandwidth meets a target."""

from dataclasses import dataclass
from typing import Literal, Unpack

from . import _entrants
from ._arguments import arguments, fields, spelled_out, texts_of
from ._calls import stoppable
from ._jvm import Java, java
from ._policies import Own
from ._results import Result
from ._settings import SolveSettings, Time
from ._traces import Requests, Trace, trace_of


@dataclass(frozen=True, repr=False)
class Sizing:
    """A size on each side of a target. It prints as the command's summary.

    Attributes:
        too_small: The largest size that is known to miss the target. For the best schedule, a
            certificate shows that no schedule meets it there, or with any less.
        enough: The smallest size at which a verified schedule met the target.
        unit: What those count: "slots", "bytes" or "bytes/s".
        at_too_small: The result at the first size, with that certificate.
        at_enough: The result at the second.
        out_of_reach: Whether the target is missed at a size beyond which more cannot help.
        termination: Why the search ended.
        method: The same for the method or policy, if one was given. Its stall need not fall as the
            size grows, so it says nothing of sizes that were not run.
        summary: All this in words.
    """

    too_small: int | None
    enough: int | None
    unit: str
    at_too_small: Result | None
    at_enough: Result | None
    out_of_reach: bool
    termination: str
    method: "Sizing | None" = None
    summary: str = ""

    def __repr__(self) -> str:
        return self.summary or f"<Sizing: too_small={self.too_small}, enough={self.enough}>"


@spelled_out
@stoppable
def size(
    requests: Requests,
    *,
    slowdown: float | str | None = None,
    stall: Time | None = None,
    find: Literal["cache", "bandwidth"] = "cache",
    method: str | None = None,
    policy: Own | None = None,
    **settings: Unpack[SolveSettings],
) -> Sizing:
    """Finds how much cache, or how fast a link, keeps the stall within a target.

    Args:
        requests: As in `solve`.
        slowdown: The target, as the stall over the compute time: "10%", or 0.1.
        stall: The target as a time instead.
        find: What to size. All else stays as the settings have it.
        method: A built-in method to size as well as the best schedule.
        policy: Your own code to size as well, in place of a method.
        settings: As in `solve`. `time_limit` and `gap` hold for the whole search.
    """
    given = arguments(settings, SolveSettings)
    question = java("internal.cli.size.SizeQuestion").parse(
        find,
        None if slowdown is None else ",".join(texts_of("slowdown", slowdown)),
        None if stall is None else ",".join(texts_of("stall", stall)),
    )
    trace = trace_of(requests, settings, given)
    entrant = _entrants.single(method, policy, trace._as_numbers)
    answer = java("Jobs").size(trace._workload, question, entrant, given)
    unit = fields(java("Jobs").figures(answer))["unit"]
    other = answer.other().orElse(None)
    own = None if other is None else _sizing(other, unit, trace, None, "")
    return _sizing(answer.best(), unit, trace, own, str(answer.toString()).rstrip())


def _sizing(found: Java, unit: str, trace: Trace, method: Sizing | None, summary: str) -> Sizing:
    small, enough = found.tooSmall().orElse(None), found.enough().orElse(None)
    return Sizing(
        too_small=None if small is None else int(small.size()),
        enough=None if enough is None else int(enough.size()),
        unit=unit,
        at_too_small=None if small is None else Result(small.result(), trace),
        at_enough=None if enough is None else Result(enough.result(), trace),
        out_of_reach=bool(found.isOutOfReach()),
        termination=str(found.termination()),
        method=method,
        summary=summary,
    )
