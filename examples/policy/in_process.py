"""A policy, an eviction rule and a prefetcher for the package stallion: python3 in_process.py."""

from collections.abc import Callable, Sequence
from pathlib import Path

import stallion
from stallion import Block, CacheView, Move


class Cautious(stallion.Policy):
    """Prefetches the next missing block, but only for a victim that can be fetched back in time."""

    def decide(self, now: CacheView) -> Move | None:
        missing = now.next_missing
        if missing is None:
            return None
        if now.free_slots:
            return Move(missing)
        victim = now.furthest_cached
        if victim is None:
            return None
        needed, reused = now.next_use(missing), now.next_use(victim)
        # When the processor is waiting for the block, any victim will do.
        if not needed or reused is None or reused >= needed + now.fetch_time:
            return Move(missing, victim)
        return None


class Fifo(stallion.EvictionRule):
    """Evicts the block that came first."""

    def __init__(self) -> None:
        self.queue: dict[Block, None] = {}

    def admitted(self, block: Block) -> None:
        self.queue[block] = None

    def evict(self, incoming: Block, pinned: Callable[[Block], bool]) -> Block:
        victim = next(block for block in self.queue if not pinned(block))
        del self.queue[victim]
        return victim


class Follower(stallion.Prefetcher):
    """Guesses that a step is followed by the one that followed it last time."""

    def __init__(self) -> None:
        self.after: dict[Block, Sequence[Block]] = {}
        self.last: Sequence[Block] = []

    def predict(self, step: Sequence[Block]) -> Sequence[Block]:
        self.after.update(dict.fromkeys(self.last, step))
        self.last = step
        return self.after.get(step[0], [])


if __name__ == "__main__":
    table = stallion.compare(
        Path(__file__).parent.parent / "database.trace.gz",
        limit=10_000,
        cache_size="10%",
        fetch_time=8,
        lookahead=64,
        method="arc+stride",
        policy=[Cautious, Fifo, Follower, stallion.Pair(Fifo, "stride")],
    )
    print(table[["sees", "stall", "ratio_low"]])
