"""The keyword arguments that describe a job. Each is a flag of the command line, in snake case.

Java defines and checks them; these classes give them types. `stallion.settings()` explains each.
"""

import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from fractions import Fraction
from typing import Literal, TypeAlias, TypedDict, TypeVar

T = TypeVar("T")

Block: TypeAlias = int | str
"""A block's number or name. 7 and "7" are the same block."""

Time: TypeAlias = int | str | timedelta
"""A number of ticks, or a real time such as "100us"."""

Size: TypeAlias = int | str
"""A number, or text such as "4GiB"."""

File: TypeAlias = str | os.PathLike[str]
Several: TypeAlias = T | Iterable[T]
Model: TypeAlias = Literal["stall", "realtime", "pdm", "pipelined"]
Link: TypeAlias = Literal["own", "shared"]
Lookahead: TypeAlias = int | Fraction | Literal["all"]


class ReadSettings(TypedDict, total=False):
    """How to read a file or a DataFrame."""

    format: str
    block_size: Size
    writes: bool
    write_back: bool
    objects: bool
    where: Mapping[str, Block] | Several[str]
    device: Several[Block]
    skip: int
    limit: int
    encoding: str
    delimiter: str
    header: bool
    no_header: bool
    id_column: Several[str | int]
    id_cell: Literal["list", "name"]
    scope_column: str | int
    chain: Literal["prefix", "none"]
    count_column: str | int
    offset_column: str | int
    size_column: str | int
    device_column: Several[str | int]
    op_column: str | int
    ignore_column: Several[str | int]
    offset_unit: Size
    size_unit: Size
    offset_base: Literal[10, 16]
    read_ops: Several[str]
    write_ops: Several[str]
    stage: Literal["Q", "D", "C"]
    step: Literal["record"]
    step_column: Several[str | int]
    create: Literal["first-use"]
    timestamps: bool
    time_column: str | int
    time_unit: str | timedelta
    compute_column: str | int
    compute_unit: str | timedelta


class _FixedParameters(ReadSettings, total=False):
    """The instance's parameters that have one value even in an experiment."""

    initial_cache: Iterable[Block]
    fetch_times: Iterable[Time]
    tick: str | timedelta
    layout: str
    stripe_unit: int
    warm_up: int | str
    graph: File


class InstanceSettings(_FixedParameters, total=False):
    """What completes a trace to an instance, or overrides an instance file."""

    model: Model
    cache_size: Size
    fetch_time: Time
    compute: Time
    disks: int
    bandwidth: Size
    queue_depth: int
    write_time: Time
    write_bandwidth: Size
    link: Link


class ProgramSettings(TypedDict, total=False):
    """How to solve a linear program."""

    time_limit: float | str | timedelta
    backend: str


class _FixedOptions(ProgramSettings, total=False):
    """The solver's options that have one value even in an experiment."""

    formulation: Literal["compact", "paper"]
    speed: float | Fraction
    width: int
    certificate_limit: Size
    gap: float | str
    decomposition: bool


class SolveSettings(InstanceSettings, _FixedOptions, total=False):
    """The instance, and how to solve it."""

    extra_slots: int
    lookahead: Lookahead
    seed: int


class VerifySettings(InstanceSettings, total=False):
    """The instance, and what its schedule may use."""

    extra_slots: int
    speed: float | Fraction


class GapSettings(InstanceSettings, ProgramSettings, total=False):
    """The instance, and how to solve its linear programs."""


class SearchSettings(ProgramSettings, total=False):
    """How long to search for bad instances, on which backend, and what a policy sees there."""

    lookahead: Lookahead


class GridSettings(_FixedParameters, _FixedOptions, total=False):
    """The settings of an experiment, where these may have several values."""

    model: Several[Model]
    cache_size: Several[Size]
    fetch_time: Several[Time]
    compute: Several[Time]
    disks: Several[int]
    bandwidth: Several[Size]
    queue_depth: Several[int]
    write_time: Several[Time]
    write_bandwidth: Several[Size]
    link: Several[Link]
    extra_slots: Several[int]
    lookahead: Several[Lookahead]
    seed: Several[int]


class ChartSettings(TypedDict, total=False):
    """How to draw figures."""

    x_axis: str
    cache_unit: str
    y_scale: Literal["linear", "log"]
    slowdown: float | str
    label: Mapping[str, str]
    figure_size: str
