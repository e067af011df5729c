"""Python's side of the bridge's `Link`: one run of a user's policy, eviction rule or prefetcher."""

import functools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar, overload

import jpype

from ._arrays import label
from ._calls import Call
from ._errors import InputError
from ._jvm import Java, implement, java
from ._policies import EvictionRule, Move, Policy, Prefetcher, Rule, Step
from ._settings import Block

T = TypeVar("T")

# The places in Link.facts().
_TIME, _POSITION, _STEP, _FREE, _VISIBLE, _MISSING, _MISSING_USE, _FURTHEST, _FURTHEST_USE = range(
    9
)
_FIRST_PIECE = 16
_CODES = {"evict": 0, "write": 1, "fetch": 2}


def linked(rule: Rule, call: Call, as_numbers: bool) -> Java:
    """Returns the Java object that stands for a user's, for one run."""
    link = java("Link")(rule.name)
    names = _Names(link, rule.name, as_numbers)

    def listener(method: str, base: type) -> Java:
        """A method that is left as it was need not be called at all."""
        own, blocks = getattr(rule, method), names.blocks
        if _is_inherited(own, base):
            return None
        return implement("IntConsumer", "accept", call.guarded(lambda block: own(blocks[block])))

    if not _is_inherited(rule.use_seed, Policy):
        seeded = call.guarded(lambda seed: rule.use_seed(int(seed)))
        link.onSeed(implement("LongConsumer", "accept", seeded))
    if isinstance(rule, Policy):
        view = _View(link, names)
        decide, idle = (
            None
            if _is_inherited(method, Policy)
            else implement(
                "LongSupplier", "getAsLong", call.guarded(_decision(method, view, names))
            )
            for method in (rule.decide, rule.idle)
        )
        return link.policy(decide, idle, listener("served", Policy))
    if isinstance(rule, EvictionRule):
        return link.replacement(
            implement("IntConsumer", "accept", call.guarded(lambda slots: rule.start(int(slots)))),
            implement(
                "LongConsumer",
                "accept",
                call.guarded(lambda capacity: rule.use_sizes(int(capacity), names.size_of)),
            ),
            *(listener(method, EvictionRule) for method in ("admitted", "hit", "claimed")),
            implement("IntUnaryOperator", "applyAsInt", call.guarded(_eviction(rule, link, names))),
        )
    return link.prefetcher(implement("UnaryOperator", "apply", call.guarded(_guess(rule, names))))


class _Cache(dict[Any, Any]):
    """A dict that asks a function for what it lacks."""

    def __init__(self, find: Callable[[Any], Any]) -> None:
        self._find = find

    def __missing__(self, key: Any) -> Any:
        self[key] = found = self._find(key)
        return found


class _Names:
    """Translates between users' blocks and the link's numbers, and asks Java once for each."""

    def __init__(self, link: Java, owner: str, as_numbers: bool) -> None:
        self._link = link
        self._as_numbers = as_numbers
        self.owner = owner
        self.blocks = _Cache(self._block)
        self.blocks[-1] = None
        self.ids = _Cache(self._id)

    def size_of(self, block: Block) -> int:
        size = int(self._link.sizeOf(self.ids[block]))
        if size < 0:
            raise InputError(f"{self.owner} asks for the size of {block!r}, which it has not seen")
        return size

    def _block(self, number: int) -> Block:
        block = label(str(self._link.nameOf(number)), self._as_numbers)
        self.ids[block] = int(number)
        return block

    def _id(self, block: Any) -> int:
        if not isinstance(block, str) and not hasattr(block, "__index__"):
            raise InputError(f"{self.owner} names {block!r}; a block is an integer or a string")
        return int(self._link.idOf(block if isinstance(block, str) else str(operator.index(block))))


class _Live(Sequence[T]):
    """A list that follows the simulation, and is read from Java in growing pieces."""

    def __init__(self, size: Callable[[], int], piece: Callable[[int, int], list[T]]) -> None:
        self._size = size
        self._piece = piece

    def __len__(self) -> int:
        return self._size()

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        places = range(len(self))[index]
        if isinstance(places, int):
            return self._piece(places, places + 1)[0]
        if not places:
            return []
        first, last = sorted((places[0], places[-1]))
        return self._piece(first, last + 1)[:: places.step]

    def __iter__(self) -> Iterator[T]:
        start = 0
        while piece := self[start : 2 * start + _FIRST_PIECE]:
            yield from piece
            start += len(piece)

    def __repr__(self) -> str:
        return repr(self[:])


class _View:
    """The `CacheView`."""

    def __init__(self, link: Java, names: _Names) -> None:
        self._link = link
        self._facts = memoryview(link.facts()).cast("B").cast("q")
        self._blocks = names.blocks
        self._ids = names.ids
        self.size_of = names.size_of
        self.upcoming = _Live(lambda: self._facts[_VISIBLE], self._requests)
        self.steps = _Live(lambda: int(link.view().steps().size()), self._steps)

    time = property(lambda self: self._facts[_TIME])
    position = property(lambda self: self._facts[_POSITION])
    step = property(lambda self: self._facts[_STEP])
    free_slots = property(lambda self: self._facts[_FREE])
    next_missing = property(lambda self: self._blocks[self._facts[_MISSING]])
    furthest_cached = property(lambda self: self._blocks[self._facts[_FURTHEST]])

    capacity = property(lambda self: int(self._link.view().capacity()))
    free_space = property(lambda self: int(self._link.view().freeSpace()))
    queue_depth = property(lambda self: int(self._link.view().queueDepth()))
    write_back = property(lambda self: bool(self._link.view().writeBack().isPresent()))

    @functools.cached_property
    def slots(self) -> int:
        return int(self._link.view().slots())

    @functools.cached_property
    def disks(self) -> int:
        return int(self._link.view().disks())

    @functools.cached_property
    def fetch_time(self) -> int:
        return max(map(self.fetch_time_of, range(self.disks)))

    @functools.cached_property
    def initial_cache(self) -> tuple[Block, ...]:
        return self._named(self._link.view().initialCache())

    def next_use(self, block: Block) -> int | None:
        number, facts = self._ids[block], self._facts
        if number == facts[_MISSING]:
            use = facts[_MISSING_USE]
        elif number == facts[_FURTHEST]:
            use = facts[_FURTHEST_USE]
        else:
            use = int(self._link.nextUse(number))
        return None if use < 0 else use

    def is_cached(self, block: Block) -> bool:
        return bool(self._link.isCached(self._ids[block]))

    def is_arriving(self, block: Block) -> bool:
        return bool(self._link.isArriving(self._ids[block]))

    def disk_of(self, block: Block) -> int | None:
        disk = int(self._link.diskOf(self._ids[block]))
        return None if disk < 0 else disk

    def is_idle(self, disk: int) -> bool:
        return bool(self._link.view().isIdle(self._disk(disk)))

    def fetch_time_of(self, disk: int) -> int:
        return int(self._link.view().fetchTimeOf(self._disk(disk)))

    def latency_of(self, disk: int) -> int:
        return int(self._link.view().latencyOf(self._disk(disk)))

    def in_flight(self, disk: int) -> int:
        return int(self._link.view().inFlight(self._disk(disk)))

    def transfer_time_of(self, block: Block) -> int:
        return int(self._link.transferTimeOf(self._ids[block]))

    def is_dirty(self, block: Block) -> bool:
        return bool(self._link.isDirty(self._ids[block]))

    def can_write(self, block: Block) -> bool:
        return bool(self._link.canWrite(self._ids[block]))

    def _disk(self, disk: int) -> int:
        if disk not in range(self.disks):
            raise InputError(f"disk is {disk!r}; give a number from 0 to {self.disks - 1}")
        return int(disk)

    def _requests(self, start: int, end: int) -> list[Block]:
        if end == start + 1:
            return [self._blocks[self._link.request(start)]]
        return [self._blocks[each] for each in _ints(self._link.upcoming(start, end))]

    def _steps(self, start: int, end: int) -> list[Step]:
        return [
            Step(self._named(step.blocks()), int(step.compute()), self._named(step.creates()))
            for step in self._link.view().steps().subList(start, end)
        ]

    def _named(self, names: Java) -> tuple[Block, ...]:
        return tuple(self._blocks[each] for each in _ints(self._link.idsOf(names)))


def _ints(array: Java) -> list[int]:
    return memoryview(array).cast("B").cast("i").tolist() if len(array) else []


def _is_inherited(method: object, base: type) -> bool:
    return getattr(method, "__func__", method) is getattr(
        base, getattr(method, "__name__", ""), None
    )


def _decision(decide: Callable[[Any], object], view: _View, names: _Names) -> Callable[[], int]:
    ids = names.ids

    def deciding() -> int:
        move = decide(view)
        if move is None:
            return -1
        if not isinstance(move, Move) or move.kind not in _CODES:
            raise InputError(f"{names.owner} decided on {move!r}; return a Move, or None to wait")
        block, victim, kind = move
        return int(ids[block] << 32 | (_CODES[kind] if victim is None else ids[victim] + 3))

    return deciding


def _eviction(rule: EvictionRule, link: Java, names: _Names) -> Callable[[int], int]:
    blocks, ids, is_pinned = names.blocks, names.ids, link.isPinned

    def pinned(block: Block) -> bool:
        return bool(is_pinned(ids[block]))

    return lambda incoming: ids[rule.evict(blocks[incoming], pinned)]


def _guess(rule: Prefetcher, names: _Names) -> Callable[[Java], Java]:
    blocks, ids, numbers = names.blocks, names.ids, jpype.JArray(jpype.JInt)

    def guessing(step: Java) -> Java:
        guesses = rule.predict([blocks[each] for each in _ints(step)])
        if isinstance(guesses, str) or not isinstance(guesses, Iterable):
            raise InputError(f"{names.owner} predicted {guesses!r}; return a list of blocks")
        return numbers([ids[block] for block in guesses])

    return guessing
