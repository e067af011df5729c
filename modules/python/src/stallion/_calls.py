"""Runs long calls into Java, so that Ctrl-C stops them and users' exceptions come back whole.

A call stays on its own thread, where a policy finds its thread's state and a debugger finds the
policy. Python runs no signal handler while that thread is in Java, so a second thread waits on
the signal's wake-up socket, and tells Java to stop.
"""

import contextlib
import functools
import os
import signal
import socket
import threading
import warnings
from collections.abc import Callable, Iterator
from types import FrameType
from typing import ParamSpec, TypeVar

from . import _jvm
from ._errors import Interrupted, StallionWarning

P = ParamSpec("P")
T = TypeVar("T")

_local = threading.local()


class Call:
    """One call of a public function, with any that users' code makes inside it."""

    def __init__(self) -> None:
        self.failure: BaseException | None = None
        self.stopped = False
        self._signals = 0
        self._java: _jvm.Java = None

    def guarded(self, function: Callable[..., T]) -> Callable[..., T]:
        """Returns users' code for Java to call, on any thread. Its exception ends this call."""

        def guarding(*args: object) -> T:
            try:
                return function(*args)
            except BaseException as failure:
                self.failure = self.failure or failure
                self.stop()
                raise

        return guarding

    def stop(self) -> None:
        """Asks Java to return its best so far. Any thread may call this."""
        self.stopped = True
        if self._java is not None:
            self._java.stop()

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        """Makes this the thread's current call."""
        with self._catching_ctrl_c():
            self._java = _jvm.java("Call").begin()
            _local.call = self
            try:
                if self.stopped:
                    self.stop()
                yield
            finally:
                _local.call = None

    @contextlib.contextmanager
    def _catching_ctrl_c(self) -> Iterator[None]:
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        with contextlib.ExitStack() as undo:
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                signal.signal(signal.SIGINT, self._handle)
                undo.callback(signal.signal, signal.SIGINT, signal.default_int_handler)
            receiver, sender = map(undo.enter_context, socket.socketpair())
            sender.setblocking(False)
            before = signal.set_wakeup_fd(sender.fileno())
            watcher = threading.Thread(target=self._watch, args=(receiver, before), daemon=True)
            undo.callback(watcher.join)
            undo.callback(sender.shutdown, socket.SHUT_WR)
            undo.callback(signal.set_wakeup_fd, before)
            watcher.start()
            yield

    def _watch(self, receiver: socket.socket, before: int) -> None:
        while numbers := receiver.recv(64):
            if signal.SIGINT in numbers:
                self.stop()
            if before >= 0:  # An event loop is waiting for signals too.
                with contextlib.suppress(OSError):
                    os.write(before, numbers)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        """Lets the call wind up, unless users' code is running or Ctrl-C comes again."""
        self.stopped = True
        self._signals += 1
        while frame is not None and frame.f_code is not self.guarded(int).__code__:
            frame = frame.f_back
        if frame is not None or self._signals > 1:
            raise KeyboardInterrupt


def current() -> Call:
    """Returns the call that is running on this thread."""
    call: Call = _local.call
    return call


def stoppable(function: Callable[P, T]) -> Callable[P, T]:
    """Makes a public function of one that may spend long in Java, or may call users' code."""
    inner = _jvm.translated(function)

    @functools.wraps(function)
    def calling(*args: P.args, **kwargs: P.kwargs) -> T:
        if getattr(_local, "call", None) is not None:
            return inner(*args, **kwargs)
        call = Call()
        answers = []
        try:
            with call.running():
                answers.append(inner(*args, **kwargs))
        except Exception:
            if not call.stopped:
                raise
        finally:
            while _jvm.is_usable() and (text := _jvm.java("Warnings").take()) is not None:
                warnings.warn(str(text), StallionWarning, stacklevel=2)
        if call.failure is not None:
            raise call.failure
        if call.stopped:
            raise Interrupted(*answers)
        return answers[0]

    return calling
