"""Grids of runs."""

import contextlib
import os
import tempfile
import uuid
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Unpack

import pandas as pd

from . import _entrants
from ._arguments import arguments, fields, path, spelled_out
from ._calls import stoppable
from ._errors import StallionWarning
from ._instances import Instance
from ._jvm import Java, java
from ._policies import Own
from ._settings import File, GridSettings, Several
from ._traces import Requests, Trace, is_generator, trace_of

_INPUT_TYPES = (str, os.PathLike, Trace, Instance, pd.DataFrame, pd.Series)
_TEXT_COLUMNS = ("input", "name", "method", "sees", "checksum", "version", "error")


@spelled_out
@stoppable
def experiment(
    inputs: Requests | Mapping[str, Requests],
    *,
    method: Several[str] = "auto",
    policy: Several[Own] | Mapping[str, Own] | None = None,
    out: File | None = None,
    threads: int | None = None,
    **settings: Unpack[GridSettings],
) -> pd.DataFrame:
    """Runs every method on every input under every combination of the settings.

    Each combination is a cell. One that fails gets a row whose `error` says why, with a warning,
    and the rest go on; an exception in your own code ends the run.

    Args:
        inputs: Requests as in `solve`, or a dict that names several. A list of strings, paths
            or traces is also several inputs, so put a list of blocks' names in a dict.
        method: The built-in methods to run.
        policy: Your own code, as in `compare`. It may be run on several threads at once.
        out: A folder that keeps the cells, results.csv and report.html. A later run there, from
            Python or the command line, solves only what is missing or has changed.
        threads: The cells to solve at once. The default is one for each processor, or just one if
            there is a policy, since Python runs only one at a time.
        settings: As in `solve`, but those such as `cache_size` and `lookahead` may be lists.

    Returns:
        A row for each cell, with the columns of results.csv in snake case.
    """
    given = arguments(settings, GridSettings)
    names, traces = _inputs(inputs, settings, given)
    as_numbers = all(trace._as_numbers for trace in traces.values())
    entrants = [_versioned(each, out) for each in _entrants.entrants(method, policy, as_numbers)]
    grid = java("Grids").of(list(names), entrants, given)
    for name, trace in traces.items():
        grid = java("Grids").withInput(grid, name, trace._workload)
    if threads is not None or policy is not None:
        grid = grid.withThreads(1 if threads is None else threads)
    with tempfile.TemporaryDirectory() if out is None else contextlib.nullcontext(out) as folder:
        rows = fields(java("Grids").run(grid, path(folder)))["rows"]
    table = pd.DataFrame(rows)
    table["input"] = table["input"].replace(names)
    for column in table.columns.difference(list(_TEXT_COLUMNS)):
        with contextlib.suppress(ValueError):
            table[column] = pd.to_numeric(table[column])
    return table


def _versioned(entrant: Java, out: File | None) -> Java:
    if entrant.version().isPresent():
        return entrant
    if out is not None:
        remedy = 'give its class an attribute such as version = "1", and change that with the code'
        warnings.warn(
            f"the cells of {entrant.name()} cannot be reused; {remedy}", StallionWarning, 5
        )
    return entrant.withVersion(f"unknown-{uuid.uuid4()}")


def _inputs(
    inputs: Any, settings: Mapping[str, Any], given: Java
) -> tuple[dict[str, str], dict[str, Trace]]:
    """Returns what users call each input that Java reads, and the traces in memory by name."""
    if isinstance(inputs, Mapping) and not {"requests", "steps"} & inputs.keys():
        named = {str(name): each for name, each in inputs.items()}
    elif isinstance(inputs, str | os.PathLike):
        named = {os.fspath(inputs): inputs}
    elif isinstance(inputs, Sequence) and inputs and isinstance(inputs[0], _INPUT_TYPES):
        named = {
            os.fspath(each) if isinstance(each, str | os.PathLike) else f"trace {place + 1}": each
            for place, each in enumerate(inputs)
        }
    else:
        named = {"trace": inputs}
    names, traces = {}, {}
    for name, each in named.items():
        if isinstance(each, str | os.PathLike) and settings.get("initial_cache") is None:
            names[os.fspath(each) if is_generator(each) else path(each)] = name
        else:
            traces[name] = trace_of(each, settings, given)
    return names, traces
