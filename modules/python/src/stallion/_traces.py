"""Traces, from whatever holds the requests."""

import itertools
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, Unpack

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _arrays
from ._arguments import arguments, camel, path, several, spelled_out, text, texts_of
from ._calls import stoppable
from ._errors import InputError
from ._instances import Instance
from ._jvm import Java, java, translated
from ._settings import File, InstanceSettings, ReadSettings

_STEP_TYPES = (list, tuple, set, frozenset, range, np.ndarray)


class Trace:
    """Requests that have been read once, to be solved under any number of settings.

    One that comes from an instance file also has that file's settings. `len` counts the requests.
    """

    def __init__(self, workload: Java, as_numbers: bool | None = None) -> None:
        """For Stallion's own use: `read_trace` makes one."""
        self._workload = workload
        if as_numbers is None:
            as_numbers = bool(java("Exports").areNumbers(workload.trace().blocks()))
        self._as_numbers = as_numbers

    @translated
    def __len__(self) -> int:
        return int(self._workload.trace().length())

    @property
    @translated
    def distinct_blocks(self) -> int:
        """The number of different blocks requested."""
        return int(self._workload.trace().distinctBlocks())

    @property
    @translated
    def step_count(self) -> int:
        """The number of steps. Unless they were grouped, each request is a step."""
        return int(self._workload.trace().steps().count())

    @property
    @translated
    def widest_step(self) -> int:
        """The most blocks that one step needs, which the cache must hold at once."""
        return int(self._workload.trace().steps().widest())

    @property
    def requests(self) -> npt.NDArray[Any]:
        """The blocks requested, in order."""
        return self.to_frame()["block"].to_numpy()

    @translated
    def to_frame(self) -> pd.DataFrame:
        """Returns a row for each request, with its `step` and `block`."""
        exports, trace = java("Exports"), self._workload.trace()
        ids = _arrays.filled(len(self), lambda cells: exports.requests(trace, cells))
        ends = _arrays.filled(self.step_count, lambda cells: exports.stepEnds(trace.steps(), cells))
        return pd.DataFrame(
            {
                "step": np.repeat(np.arange(len(ends)), np.diff(ends, prepend=0)),
                "block": _arrays.labels(trace.blocks(), self._as_numbers).take(ids),
            }
        )

    @translated
    def __repr__(self) -> str:
        steps = "" if self.step_count == len(self) else f" in {self.step_count:,} steps"
        reading = str(java("Inputs").reading(self._workload))
        counts = f"{len(self):,} requests{steps}, {self.distinct_blocks:,} blocks"
        return f"<Trace: {counts}{reading and '; '}{reading}>"


Requests: TypeAlias = File | Trace | Instance | pd.DataFrame | Mapping[str, Any] | Iterable[Any]
"""Anything that holds requests; `read_trace` lists the forms."""


@spelled_out
@stoppable
def read_trace(requests: Requests, **settings: Unpack[ReadSettings]) -> Trace:
    """Reads requests once, for several calls. Each other function also takes these forms.

    Args:
        requests: One of
            - a list, an array or a Series of blocks, which are integers or strings;
            - a list of lists, or an array of rows, where each is a step's blocks;
            - a DataFrame, which is read as a CSV file with those columns would be;
            - the path of a trace or an instance file;
            - a dict with an instance file's fields, or just its list of steps as dicts;
            - a generator, such as "zipf:n=1000,blocks=100".
        settings: How to read a file or a DataFrame, such as `id_column` and `step_column`.
    """
    return trace_of(requests, settings, arguments(settings, ReadSettings))


@stoppable
def read_instances(file: File) -> list[Trace]:
    """Reads a file of several instances, each with its own settings."""
    return [Trace(each) for each in java("Inputs").file(path(file), arguments({}, ReadSettings))]


@spelled_out
@stoppable
def instance(requests: Requests, **settings: Unpack[InstanceSettings]) -> Instance:
    """Returns the whole problem that `solve` would pose, to look at or to save."""
    given = arguments(settings, InstanceSettings)
    trace = trace_of(requests, settings, given)
    return Instance(java("Inputs").instance(trace._workload, given), trace._as_numbers)


def trace_of(requests: Requests, settings: Mapping[str, Any], given: Java) -> Trace:
    """Returns the trace of any requests, under a call's settings and their `Arguments`."""
    inputs = java("Inputs")
    if isinstance(requests, pd.DataFrame):
        trace = _of_table(_flat(requests), settings, given)
    elif isinstance(requests, str | os.PathLike) and not is_generator(requests):
        trace = _read(requests, given)
    else:
        trace = _in_memory(requests)
        trace = Trace(inputs.reread(trace._workload, given), trace._as_numbers)
    if settings.get("initial_cache") is not None:
        cached = [text(block) for block in several(settings["initial_cache"])]
        trace = Trace(inputs.withInitialCache(trace._workload, cached), trace._as_numbers)
    return trace


def is_generator(name: File) -> bool:
    """Tells whether a name is a generator's. A file of that name comes first."""
    return isinstance(name, str) and not os.path.isfile(name) and java("Inputs").isGenerator(name)


def _read(file: File, given: Java) -> Trace:
    workloads = java("Inputs").file(path(file), given)
    if len(workloads) > 1:
        raise InputError(f"{file} holds {len(workloads)} instances; read_instances returns each")
    return Trace(workloads[0])


def _of_table(table: pd.DataFrame, settings: Mapping[str, Any], given: Java) -> Trace:
    # The readers take a number for a column's place, but here it may be a column's label.
    places = {str(name): n + 1 for n, name in enumerate(table.columns) if str(name).isdecimal()}
    for setting, value in settings.items():
        if places and setting.endswith("_column") and value is not None:
            chosen = [places.get(str(each), each) for each in several(value)]
            given.add(camel(setting), texts_of(setting, chosen))
    for place, (name, values) in enumerate(table.items()):
        if values.dtype.kind == "m":
            table.isetitem(place, (values.dt.as_unit("ns") // pd.Timedelta(1, "ns")).to_numpy())
            for role in ("compute", "time"):
                if settings.get(role + "_column") == name:
                    given.add(role + "Unit", ["ns"])
    return Trace(java("Inputs").table(_arrays.frame(table), given))


def _flat(table: pd.DataFrame) -> pd.DataFrame:
    """Makes columns of a named index, and writes a cell that lists blocks as a file would."""
    levels = [name for name in table.index.names if name is not None and name not in table.columns]
    table = table.reset_index(levels) if levels else table.copy(deep=False)
    for place, (_, values) in enumerate(table.items()):
        if len(values) and isinstance(values.iloc[0], _STEP_TYPES):
            table.isetitem(place, values.map(lambda cell: _json(several(cell))).to_numpy())
    return table


def _in_memory(requests: Any) -> Trace:
    inputs = java("Inputs")
    if isinstance(requests, Trace):
        return requests
    if isinstance(requests, Instance):
        return Trace(inputs.of(requests._java), requests._as_numbers)
    if isinstance(requests, str):
        return Trace(inputs.generated(requests))
    if isinstance(requests, Mapping):
        return Trace(inputs.json(_json(_instance_fields(requests))))
    if hasattr(requests, "__array__") and not isinstance(requests, pd.Series | pd.Index):
        requests = np.asarray(requests)
    if isinstance(requests, np.ndarray) and requests.ndim != 1:
        return _of_rows(requests)
    if isinstance(requests, set | frozenset | bytes) or not isinstance(requests, Iterable):
        raise InputError(
            f"requests is of the type {type(requests).__name__}; "
            "give a list, an array, a Series, a DataFrame or a path"
        )
    return _of_series(_series(requests))


def _series(items: Iterable[Any]) -> "pd.Series[Any]":
    whole: Any = items if isinstance(items, pd.Series | pd.Index | np.ndarray) else list(items)
    return pd.Series(whole, name="requests", copy=False)


def _of_rows(steps: npt.NDArray[Any]) -> Trace:
    if steps.ndim != 2:
        raise InputError(
            f"requests has {steps.ndim} dimensions; give one, or two with a row for each step"
        )
    ends = np.arange(1, len(steps) + 1, dtype=np.int64) * steps.shape[1]
    return _of_blocks(_series(steps.ravel()), ends)


def _of_series(items: "pd.Series[Any]") -> Trace:
    kinds = set(map(type, items)) if items.dtype == object else set()
    if not any(issubclass(kind, (*_STEP_TYPES, Mapping)) for kind in kinds):
        return _of_blocks(items, None)
    if any(issubclass(kind, Mapping) for kind in kinds):
        if isinstance(items.iloc[0], Mapping) and "deadline" in items.iloc[0]:
            return _in_memory({"requests": items})
        return _in_memory({"steps": items})
    steps = [_blocks_of(step) for step in items]
    ends = np.cumsum([len(step) for step in steps], dtype=np.int64)
    return _of_blocks(_series(itertools.chain.from_iterable(steps)), ends)


def _blocks_of(step: object) -> list[Any]:
    """A set's order may change from run to run, and heuristics break ties by the order."""
    if isinstance(step, set | frozenset):
        return sorted(step, key=str)
    return list(step) if isinstance(step, _STEP_TYPES) else [step]


def _of_blocks(blocks: "pd.Series[Any]", ends: npt.NDArray[np.int64] | None) -> Trace:
    _arrays.require_blocks(blocks)
    values = blocks.cat.categories if isinstance(blocks.dtype, pd.CategoricalDtype) else blocks
    workload = java("Inputs").array(
        _arrays.column(blocks), None if ends is None else _arrays.buffer(ends)
    )
    return Trace(workload, pd.api.types.infer_dtype(values) != "string")


def _instance_fields(given: Mapping[str, Any]) -> dict[str, Any]:
    """Returns fields under their names in files. Keys that are blocks stay as they are."""
    named = {camel(str(name)): value for name, value in given.items()}
    for name, value in named.items():
        if name in ("diskOf", "sizes") and hasattr(value, "items"):
            named[name] = {text(block): each for block, each in value.items()}
        elif name == "steps":
            named[name] = [
                step if isinstance(step, Mapping) else {"blocks": _blocks_of(step)}
                for step in several(value)
            ]
        elif name == "requests":
            named[name] = [
                _instance_fields(each) if isinstance(each, Mapping) else each
                for each in several(value)
            ]
        elif isinstance(value, Mapping):
            named[name] = _instance_fields(value)
    return named


def _json(value: object) -> str:
    def plain(other: object) -> object:
        if isinstance(other, np.generic) and not isinstance(other, np.timedelta64):
            return other.item()
        if isinstance(other, set | frozenset):
            return _blocks_of(other)
        return list(other) if isinstance(other, Iterable) else text(other)

    return json.dumps(value, default=plain, ensure_ascii=False)
