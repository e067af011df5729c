"""Turns keyword arguments into the text that Java reads, and Java's JSON into Python's names."""

import difflib
import inspect
import json
import numbers
import os
import re
import typing
from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from . import _jvm
from ._errors import InputError
from ._jvm import Java, java
from ._settings import File

F = TypeVar("F", bound=Callable[..., object])


def settings() -> pd.DataFrame:
    """Returns every setting with its meaning.

    Its `group` is reading, instance, solver or chart, and `several` tells whether an experiment
    takes a list of its values.
    """
    rows = [
        (snake(setting["name"]), group, setting["axis"], setting["help"])
        for group, described in _jvm.start().items()
        for setting in described
    ]
    return pd.DataFrame(rows, columns=["name", "group", "several", "meaning"]).set_index("name")


def spelled_out(function: F) -> F:
    """Lists a function's `**settings` one by one in its signature, for help and completion."""
    signature = inspect.signature(function)
    *own, rest = signature.parameters.values()
    (kinds,) = typing.get_args(rest.annotation)
    more = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None)
        for name in reversed(kinds.__annotations__)
    ]
    function.__signature__ = signature.replace(parameters=own + more)  # type: ignore[attr-defined]
    return function


def arguments(given: Mapping[str, object], kinds: type) -> Java:
    """Returns the bridge's `Arguments`, having refused any name that a TypedDict lacks."""
    known = {each["name"]: each for group in _jvm.start().values() for each in group}
    collected = java("Arguments")()
    for name, value in given.items():
        if name not in kinds.__annotations__:
            similar = difflib.get_close_matches(name, kinds.__annotations__, 1)
            hint = f"did you mean {similar[0]}?" if similar else "see stallion.settings()"
            raise TypeError(f"there is no argument {name} here; {hint}")
        if value is None or name == "initial_cache":
            continue
        if name == "header" and value is False:
            name, value = "no_header", True
        switch = known[camel(name)]["switch"]
        if switch != isinstance(value, bool | np.bool_):
            wanted = "True or False" if switch else "a value, or leave it out"
            raise InputError(f"{name} is {value!r}; give {wanted}")
        if not switch or value:
            collected.add(camel(name), texts_of(name, value))
    return collected


def several(value: object) -> list[Any]:
    """Returns the items of a collection, or else the one value. None is no value."""
    if value is None:
        return []
    plural = isinstance(value, Iterable) and not isinstance(value, str | bytes | pd.DataFrame)
    return list(typing.cast("Iterable[Any]", value)) if plural else [value]


def text(value: object) -> str:
    """Returns a value as the command line takes it."""
    if isinstance(value, timedelta | np.timedelta64):
        return f"{pd.Timedelta(value).value}ns"
    if isinstance(value, float | np.floating) and np.isfinite(value):
        return format(Decimal(str(value)).normalize(), "f")
    return str(value)


def path(file: File) -> str:
    """Returns a whole path, since Java does not follow changes of the working folder."""
    return os.path.join(os.getcwd(), os.path.expanduser(file))


def fields(json_text: Java) -> dict[str, Any]:
    """Returns a JSON object of the commands, with its names in snake case."""
    found: dict[str, Any] = json.loads(
        str(json_text), object_pairs_hook=lambda pairs: {snake(k): v for k, v in pairs}
    )
    return found


def snake(name: str) -> str:
    """Returns cache_size for cacheSize."""
    return re.sub("(?<=[a-z])[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def camel(name: str) -> str:
    """Returns cacheSize for cache_size."""
    return re.sub("_([a-z])", lambda small: small[1].upper(), name)


def texts_of(name: str, value: Any) -> list[str]:
    """Returns a setting's value, or its several, as the command line takes them."""
    if name == "graph":
        return [path(value)]
    if isinstance(value, Mapping):
        return [f"{column}={text(wanted)}" for column, wanted in value.items()]
    texts = [text(item) for item in several(value)]
    if name == "slowdown" and isinstance(value, numbers.Real):
        return [format(Decimal(str(float(value))).scaleb(2), "f") + "%"]
    if name.endswith("bandwidth"):
        texts = [each + "B/s" if each[-1:].isdigit() else each for each in texts]
    if not texts:
        raise InputError(f"{name} lists nothing; give a value, or leave it out")
    return [",".join(texts)] if name in ("id_column", "device_column") else texts
