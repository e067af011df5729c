"""A whole problem."""

import functools
import json
from typing import Any

import pandas as pd

from . import _arrays
from ._arguments import path, snake, text
from ._errors import InputError
from ._jvm import Java, java, translated
from ._settings import Block, File


class Instance:
    """A whole problem: the requests, the cache and the disks. Any function takes it as `requests`.

    `len` counts the requests. Times are in ticks.
    """

    def __init__(self, instance: Java, as_numbers: bool | None = None) -> None:
        """For Stallion's own use: `stallion.instance` makes one."""
        self._java = instance
        if as_numbers is None:
            as_numbers = bool(java("Exports").areNumbers(instance.blocks()))
        self._as_numbers = as_numbers

    @translated
    def __len__(self) -> int:
        return int(self._java.length())

    @functools.cached_property
    @translated
    def requests(self) -> tuple[Block, ...]:
        """The blocks requested, in order."""
        trace = self._java.trace()
        ids = _arrays.filled(len(self), lambda cells: java("Exports").requests(trace, cells))
        return tuple(_arrays.labels(trace.blocks(), self._as_numbers).take(ids).tolist())

    @property
    @translated
    def cache_size(self) -> int:
        """The size of the cache, k: slots, unless the blocks have sizes."""
        return int(self._java.capacity())

    @property
    @translated
    def fetch_time(self) -> int:
        """The time of one fetch, F, on the slowest disk."""
        return int(self._java.longestFetchTime())

    @property
    @translated
    def disks(self) -> int:
        """The number of disks, D."""
        return int(self._java.disks())

    @property
    @translated
    def initial_cache(self) -> tuple[Block, ...]:
        """The blocks that are cached at time 0."""
        names = (str(self._java.blocks().name(block)) for block in self._java.initialCache())
        return tuple(_arrays.label(name, self._as_numbers) for name in names)

    @property
    @translated
    def tick(self) -> pd.Timedelta | None:
        """The real length of a tick, if the times have units."""
        length = self._java.tick().orElse(None)
        return None if length is None else pd.Timedelta(int(length.toNanos()), "ns")

    @translated
    def disk_of(self, block: Block) -> int:
        """Returns the disk that holds a block, counted from 0."""
        found = self._java.blocks().idOf(text(block))
        if found < 0:
            raise InputError(f"the instance has no block {block!r}")
        return int(self._java.diskOf(found))

    @translated
    def to_dict(self) -> dict[str, Any]:
        """Returns the fields of its instance file, in snake case."""
        found = json.loads(str(java("Inputs").text(self._java)))
        return {snake(name): value for name, value in found.items()}

    @translated
    def save(self, file: File) -> None:
        """Writes an instance file, which the command line reads too."""
        java("Inputs").save(self._java, path(file))

    @translated
    def __repr__(self) -> str:
        shown = f"; requests {' '.join(map(str, self.requests))}" if 0 < len(self) <= 40 else ""
        return f"<{self._java.toString()}{shown}>"
