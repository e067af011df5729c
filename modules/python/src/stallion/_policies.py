"""The classes that users extend to decide what to fetch and what to evict."""

import abc
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from ._settings import Block


class Move(NamedTuple):
    """A fetch to start now.

    Attributes:
        block: An absent block, whose disk is idle.
        evict: A cached block to give up for it, or None to take a free slot.
    """

    block: Block
    evict: Block | None = None


class Step(NamedTuple):
    """Blocks that are needed at once, the ticks for which they are, and those that it creates."""

    blocks: tuple[Block, ...]
    compute: int
    creates: tuple[Block, ...]


class CacheView(Protocol):
    """What a policy may know: the machine, the past, and the requests within its lookahead.

    It is read-only and follows the simulation, so copy what you want to keep.
    """

    @property
    def time(self) -> int:
        """The current time, in ticks."""

    @property
    def position(self) -> int:
        """The number of requests served."""

    @property
    def step(self) -> int:
        """The number of steps that have ended."""

    @property
    def slots(self) -> int:
        """The cache's slots, with any extra ones."""

    @property
    def free_slots(self) -> int:
        """The slots that hold no block, complete or arriving."""

    @property
    def disks(self) -> int:
        """The number of disks."""

    @property
    def fetch_time(self) -> int:
        """The time of one fetch on the slowest disk."""

    @property
    def initial_cache(self) -> Sequence[Block]:
        """The blocks that were cached at time 0."""

    @property
    def upcoming(self) -> Sequence[Block]:
        """The visible requests. If the current step misses a block that can start, it is first."""

    @property
    def steps(self) -> Sequence[Step]:
        """The visible steps: the current one, then as many as the lookahead."""

    @property
    def next_missing(self) -> Block | None:
        """The first visible absent block whose fetch can start now."""

    @property
    def furthest_cached(self) -> Block | None:
        """The cached block whose next use is furthest, or the least recent with none in view."""

    def next_use(self, block: Block) -> int | None:
        """Returns a block's first index in `upcoming`, if it is there."""

    def is_cached(self, block: Block) -> bool:
        """Tells whether a block is complete in the cache, so that it can be served or evicted."""

    def is_arriving(self, block: Block) -> bool:
        """Tells whether a block is being fetched, or a later visible step will create it."""

    def disk_of(self, block: Block) -> int | None:
        """Returns the disk of a block that may be fetched: one that was seen, or a numbered one."""

    def is_idle(self, disk: int) -> bool:
        """Tells whether a disk, counted from 0, can start a fetch."""

    def fetch_time_of(self, disk: int) -> int:
        """Returns the time of one fetch on a disk."""


class _Named:
    version: str | None = None
    """Change this whenever the behaviour changes. Only with it does `experiment` reuse cells."""

    @property
    def name(self) -> str:
        """The name in results and errors. The default is the class's."""
        return type(self).__name__


class Policy(_Named, abc.ABC):
    """Decides what to fetch and what to evict. Without a lookahead, it sees the whole future."""

    @abc.abstractmethod
    def decide(self, now: CacheView) -> Move | None:
        """Returns a fetch to start now, or None to wait.

        It is called at time 0, after each step and after each fetch ends, and again for as long as
        it moves; never while every disk is busy.
        """

    def idle(self, now: CacheView) -> Move | None:
        """Stands in for `decide` while the visible steps need no block. The default waits."""
        return None

    def served(self, block: Block) -> None:
        """Hears of each request once it has been served, in order."""


class EvictionRule(_Named, abc.ABC):
    """Chooses what leaves a full cache. Alone, it fetches on demand."""

    def start(self, slots: int) -> None:
        """Hears how many slots the cache has, before any other call."""

    def admitted(self, block: Block) -> None:
        """Hears that a block has taken a slot: at the start, on a miss, or by a prefetch."""

    def hit(self, block: Block) -> None:
        """Hears of a request for a block that has a slot."""

    def claimed(self, block: Block) -> None:
        """Stands in for `hit` at the first request for a prefetched block."""

    @abc.abstractmethod
    def evict(self, incoming: Block, pinned: Callable[[Block], bool]) -> Block:
        """Forgets and returns the block that makes room for `incoming`. It must not be `pinned`."""


class Prefetcher(_Named, abc.ABC):
    """Guesses what comes next. Alone, it evicts the least recently used block."""

    @abc.abstractmethod
    def predict(self, step: Sequence[Block]) -> Iterable[Block]:
        """Returns the blocks to fetch next, the most urgent first, given the current step's.

        They replace the earlier guesses. Those that are cached or unknown are passed over.
        """


@dataclass(frozen=True)
class Pair:
    """An eviction rule with a prefetcher: `Pair(MyRule, "stride")` or `Pair("arc", MyGuess)`.

    Each is a built-in one's name, or yours: a class, a function that makes an object, or an object.
    """

    eviction: str | EvictionRule | Callable[[], EvictionRule]
    prefetcher: str | Prefetcher | Callable[[], Prefetcher]


Rule: TypeAlias = Policy | EvictionRule | Prefetcher
Own: TypeAlias = Rule | Callable[[], Rule] | Pair
"""Your own code: a class, a function that makes an object, an object, or a `Pair`."""
