"""Moves arrays between NumPy and Java, each in one piece."""

import json
from collections.abc import Callable
from typing import Any

import jpype.nio
import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arguments import text
from ._errors import InputError
from ._jvm import Java, java

_EXACT_FLOATS = 2**53


def buffer(array: npt.NDArray[Any]) -> Java:
    """Returns Java's view of an array of int64 or uint64, which keeps the array alive."""
    return jpype.nio.convertToDirectBuffer(np.ascontiguousarray(array).view(np.uint8))


def filled(length: int, fill: Callable[[Java], object]) -> npt.NDArray[np.int64]:
    """Returns a new array that Java has filled."""
    array = np.empty(length, np.int64)
    fill(buffer(array))
    return array


def column(values: "pd.Series[Any]") -> Java:
    """Returns the bridge's `Column`."""
    if values.dtype.kind in "iu" and not values.hasnans:
        numbers = values.to_numpy(np.uint64 if values.dtype.kind == "u" else np.int64)
        if numbers.min(initial=0) >= 0:
            return java("Column")(buffer(numbers))
    try:
        indices, distinct = pd.factorize(values)
    except TypeError:  # Such a column, as one of dicts, is seldom one that is read.
        indices, distinct = pd.factorize(values.map(str))
    joined = "\0".join(map(text, distinct))
    if joined.count("\0") >= max(1, len(distinct)):
        raise InputError(f"a value in {values.name} holds a NUL character; remove it")
    return java("Column")(buffer(indices.astype(np.int64)), joined)


def frame(table: pd.DataFrame) -> Java:
    """Returns the bridge's `Frame`."""
    if table.columns.empty:
        raise InputError("the DataFrame has no columns")
    return java("Frame")(
        [str(name) for name in table.columns], [column(values) for _, values in table.items()]
    )


def require_blocks(requests: "pd.Series[Any]") -> None:
    """Refuses requests that are neither integers nor text. Floats that are integers pass."""
    kind = pd.api.types.infer_dtype(requests)
    if kind in ("integer", "string", "empty") and not requests.hasnans:
        return
    suspects = requests.reset_index(drop=True)
    if suspects.dtype != object:
        suspects = suspects.drop_duplicates()
    for position, value in zip(suspects.index, suspects.tolist(), strict=True):
        exact = isinstance(value, float) and value.is_integer() and abs(value) <= _EXACT_FLOATS
        if isinstance(value, bool) or not (exact or isinstance(value, int | str | np.integer)):
            raise InputError(
                f"requests has {value!r} at position {position}; a block is an integer or a string"
            )


def labels(blocks: Java, as_numbers: bool) -> pd.api.extensions.ExtensionArray:
    """Returns what users call each block of a table, by its id."""
    exports = java("Exports")
    if as_numbers and exports.areNumbers(blocks):
        numbers = filled(blocks.size(), lambda cells: exports.numbers(blocks, cells))
        return pd.array(numbers, dtype="Int64")
    names = json.loads(str(exports.names(blocks)))["names"]
    if as_numbers:
        return pd.array([label(name, as_numbers) for name in names], dtype=object)
    return pd.array(names, dtype="string")


def label(name: str, as_numbers: bool) -> int | str:
    """Returns what users call one block."""
    if as_numbers and name.removeprefix("-").isdecimal() and str(int(name)) == name:
        return int(name)
    return name
