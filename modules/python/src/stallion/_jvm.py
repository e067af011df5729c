"""Starts the JVM at first use, hands out its classes, and turns its exceptions into ours."""

import functools
import json
import os
import re
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeAlias, TypeVar

import jpype
import jpype.config

from . import _runtime
from ._errors import InputError, JavaError, LimitError, VerificationError

Java: TypeAlias = Any
"""An object or a class of the JVM. Users never see one."""

P = ParamSpec("P")
T = TypeVar("T")

_BRIDGE = "dev.stallion.internal.bridge."
_HEAP = re.compile(r"(\d+(?:\.\d+)?) *([KMGT])(?:i?B)?", re.IGNORECASE)
_LEAST_HEAP = 32 << 20
_MISMATCH = re.compile("No matching overloads|Ambiguous overloads|Cannot convert value to Java")


@dataclass
class _State:
    options: Sequence[str] = ()
    settings: dict[str, Any] | None = None  # None until the JVM has started
    forked: bool = False


_state = _State()
_starting = threading.Lock()


def configure(*, heap: str | int | None = None, java_options: Sequence[str] = ()) -> None:
    """Sets up Java, which starts at the first call that needs it and cannot be changed then.

    Args:
        heap: The most memory that Java may take, as bytes or as text such as "8GiB". The default
            is three quarters of the machine's.
        java_options: Further options for the JVM. They follow any in JAVA_OPTS.
    """
    chosen = java_options.split() if isinstance(java_options, str) else list(java_options)
    if heap is not None:
        chosen.append(f"-Xmx{_bytes(heap) >> 20}m")
    if jpype.isJVMStarted() and chosen != _state.options:
        raise JavaError("Java has already started; restart Python, and call configure first")
    _state.options = chosen


def start() -> dict[str, Any]:
    """Starts the JVM unless it is running, and returns its description of the settings."""
    if _state.forked:
        raise JavaError(
            "this process was forked after Java had started, and Java does not survive a fork: "
            'use multiprocessing.get_context("spawn"), or threads, which solve in parallel'
        )
    if _state.settings is None:
        with _starting:
            _state.settings = _state.settings or _launch()
    return _state.settings


def java(name: str) -> Java:
    """Returns a class: of the bridge by its simple name, or else by its name below dev.stallion."""
    start()
    return _class("dev.stallion." + name.removeprefix(".") if "." in name else _BRIDGE + name)


def implement(interface: str, method: str, function: Callable[..., object]) -> Java:
    """Returns a function as an object of an interface in java.util.function."""
    return jpype.JProxy(_class("java.util.function." + interface), dict={method: function})


def listed(items: Iterable[object]) -> Java:
    """Returns a list of Java's."""
    return _class("java.util.Arrays").asList(jpype.JArray(jpype.JObject)(list(items)))


def translated(function: Callable[P, T]) -> Callable[P, T]:
    """Makes a function that calls Java raise Stallion's exceptions in place of Java's."""

    @functools.wraps(function)
    def calling(*args: P.args, **kwargs: P.kwargs) -> T:
        start()
        try:
            return function(*args, **kwargs)
        except jpype.JException as thrown:
            failure = _exception(thrown)
        except (TypeError, OverflowError) as thrown:
            if not _MISMATCH.match(str(thrown)):
                raise
            failure = TypeError(
                f"{function.__qualname__} got an argument of the wrong type or size; "
                f"see help(stallion.{function.__qualname__})"
            )
        raise failure

    return calling


def _exception(thrown: Java) -> Exception:
    """Returns the exception that stands for one of Java's."""
    kind, message = map(str, java("Call").describe(thrown))
    message = re.sub(
        r"JAVA_OPTS=-Xmx(\d+)g", r'stallion.configure(heap="\1GiB") at the start', message
    )
    # A message may name a setting as files do, and then as Python does.
    message = re.sub(r"\([a-z]+[A-Z]\w*, ([a-z_]+)\)", r"(\1)", message)
    if kind == "VERIFICATION":
        return VerificationError(message.removeprefix("verification failed: "))
    if kind == "INPUT":
        return InputError(re.sub(r"(the DataFrame\W+)line (\d+)", _as_row, message))
    return LimitError(message)


def is_usable() -> bool:
    """Tells whether this process has a JVM that can be called."""
    return _state.settings is not None and not _state.forked and bool(jpype.isJVMStarted())


def _as_row(place: re.Match[str]) -> str:
    """A DataFrame is read as a table whose first line is its header."""
    line = int(place[2])
    return place[1] + (f"row {line - 2}" if line > 1 else "column names")


def _bytes(heap: str | int) -> int:
    size = heap if isinstance(heap, int) else 0
    if found := _HEAP.fullmatch(str(heap).strip()):
        size = int(float(found[1]) * 1024 ** (1 + "KMGT".index(found[2].upper())))
    if size < _LEAST_HEAP:
        raise InputError(f'heap is {heap!r}; give a size of at least 32MiB, such as "8GiB"')
    return size


@functools.cache
def _class(name: str) -> Java:
    return jpype.JClass(name)


def _launch() -> dict[str, Any]:
    classpath = _runtime.classpath()
    if jpype.isJVMStarted():
        for entry in classpath:
            jpype.addClassPath(entry)
    else:
        runtime = _runtime.find()
        options = _runtime.options(_state.options)
        if _state.options or os.environ.get("JAVA_OPTS"):
            _runtime.require_start(runtime, options)
        try:
            jpype.startJVM(
                *options,
                "-Xrs",  # Signals stay Python's.
                "-Djava.awt.headless=true",
                f"-Dslf4j.provider={_BRIDGE}Warnings",
                "-Dslf4j.internal.verbosity=WARN",
                jvmpath=str(runtime.library),
                classpath=classpath,
                interrupt=False,
            )
        except (OSError, RuntimeError) as failure:
            raise JavaError(f"the Java in {runtime.home} does not start: {failure}") from failure
    settings: dict[str, Any] = json.loads(str(_class(_BRIDGE + "Arguments").install()))
    return settings


def _after_fork() -> None:
    if jpype.isJVMStarted():
        _state.forked = True
        # Shutting the JVM down would wait for threads that only the parent has.
        jpype.config.onexit = False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
