"""The classes that users extend to decide what to fetch and what to evict."""

import abc
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol, TypeAlias

from ._settings import Block


class Move(NamedTuple):
    """A fetch to start now. On a device, `Move.evicting` and `Move.writing` are moves too.

    Attributes:
        block: An absent block, whose disk is idle.
        evict: A cached block to give up for it, or None to take free space. A dirty one is written
            first. If it frees too little, it is only evicted, and the policy is asked again.
        kind: What happens to the block.
    """

    block: Block
    evict: Block | None = None
    kind: Literal["fetch", "evict", "write"] = "fetch"

    @staticmethod
    def evicting(block: Block) -> "Move":
        """Returns the move that evicts a cached block, and fetches nothing."""
        return Move(block, None, "evict")

    @staticmethod
    def writing(block: Block) -> "Move":
        """Returns the move that starts to write a dirty block, which stays in the cache."""
        return Move(block, None, "write")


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

    @property
    def capacity(self) -> int:
        """The size of the cache, in the unit of `size_of`."""

    @property
    def free_space(self) -> int:
        """How much of the capacity holds no block, complete or arriving."""

    @property
    def queue_depth(self) -> int:
        """The most operations that a disk's link may have in flight."""

    @property
    def write_back(self) -> bool:
        """Whether changed blocks must be written before they are evicted."""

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
        """Returns the time of one fetch on an idle disk; with sizes, that of the largest block."""

    def size_of(self, block: Block) -> int:
        """Returns a block's size: 1 if there are no sizes, and the largest for an unseen block."""

    def latency_of(self, disk: int) -> int:
        """Returns the time that passes on a disk before the transfer of a fetch can begin."""

    def transfer_time_of(self, block: Block) -> int:
        """Returns the time for which the fetch of a block occupies its link."""

    def in_flight(self, disk: int) -> int:
        """Returns the operations in flight on a disk's link for fetches."""

    def is_dirty(self, block: Block) -> bool:
        """Tells whether a cached block must be written before it can be evicted."""

    def can_write(self, block: Block) -> bool:
        """Tells whether a write of a block can start now."""


class _Rule:
    """What the three kinds have in common."""

    version: str | None = None
    """Change this whenever the behaviour changes. Only with it does `experiment` reuse cells."""

    @property
    def name(self) -> str:
        """The name in results and errors. The default is the class's."""
        return type(self).__name__

    def use_seed(self, seed: int) -> None:
        """Hears the run's seed first. If you define this, an experiment runs you with each seed."""


class Policy(_Rule, abc.ABC):
    """Decides what to fetch and what to evict. Without a lookahead, it sees the whole future."""

    @abc.abstractmethod
    def decide(self, now: CacheView) -> Move | None:
        """Returns a move to make now, or None to wait.

        It is called at time 0, after each step and after each fetch ends, and again for as long as
        it moves; never while every disk is busy.
        """

    def idle(self, now: CacheView) -> Move | None:
        """Stands in for `decide` while the visible steps need no block. The default waits."""
        return None

    def served(self, block: Block) -> None:
        """Hears of each request once it has been served, in order."""


class EvictionRule(_Rule, abc.ABC):
    """Chooses what leaves a full cache. Alone, it fetches on demand."""

    def start(self, slots: int) -> None:
        """Hears how many slots the cache has, before it hears of any block."""

    def use_sizes(self, capacity: int, size_of: Callable[[Block], int]) -> None:
        """Hears the size of the cache, and how to look up that of a block it has heard of."""

    def admitted(self, block: Block) -> None:
        """Hears that a block has taken a slot: at the start, on a miss, or by a prefetch."""

    def hit(self, block: Block) -> None:
        """Hears of a request for a block that has a slot."""

    def claimed(self, block: Block) -> None:
        """Stands in for `hit` at the first request for a prefetched block."""

    @abc.abstractmethod
    def evict(self, incoming: Block, pinned: Callable[[Block], bool]) -> Block:
        """Forgets and returns the block that makes room for `incoming`. It must not be `pinned`."""


class Prefetcher(_Rule, abc.ABC):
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
