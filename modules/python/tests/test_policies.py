import runpy
import threading
import traceback
from pathlib import Path

import numpy as np
import pytest

import stallion
from stallion import Move, Pair

EXAMPLES = Path(__file__).parents[3] / "examples"
OWN = runpy.run_path(str(EXAMPLES / "policy/in_process.py"))
Cautious, Fifo, Follower = OWN["Cautious"], OWN["Fifo"], OWN["Follower"]
ZIPF = {"requests": "zipf:n=600,blocks=60", "cache_size": 10, "fetch_time": 4}


@pytest.mark.parametrize(
    "settings",
    [
        {"limit": 2000, "cache_size": 50, "fetch_time": 8, "disks": 3, "lookahead": 20},
        {"limit": 2000, "cache_size": 50, "fetch_time": 8},
    ],
)
def test_a_policy_makes_the_moves_of_its_java_twin(settings, command):
    file = EXAMPLES / "database.trace.gz"
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]
    (java,) = command(
        "solve", file, *flags, "--policy", EXAMPLES / "policy/Cautious.java", "-o", "-"
    )
    schedule = stallion.solve(file, policy=Cautious, **settings).schedule
    assert schedule.start.tolist() == [fetch["start"] for fetch in java["schedule"]]
    assert schedule.evict.dropna().tolist() == [
        int(f["evict"]) for f in java["schedule"] if f["evict"]
    ]


def test_rules_and_prefetchers_match_the_built_in_ones():
    class Nothing(stallion.Prefetcher):
        def predict(self, step):
            return np.array([], int)

    policies = {
        "demand-fifo": Fifo,
        "fifo+stride": Pair(Fifo(), "stride"),
        "demand-lru": Nothing,
        "demand-arc": Pair("arc", lambda: Nothing()),
    }
    table = stallion.compare(**ZIPF, method=[], policy=policies)
    for name in policies:
        assert table.stall[name] == stallion.solve(**ZIPF, method=name).stall


def test_a_good_guess_hides_fetches():
    loop = {"requests": list(range(20)) * 5, "cache_size": 5, "fetch_time": 1}
    table = stallion.compare(**loop, method=[], policy=[Fifo, Fifo, Pair(Fifo, Follower)])
    assert table.stall.to_dict() == {
        "auto": 1,
        "policy:Fifo": 100,
        "policy:Fifo#2": 100,
        "policy:Fifo+policy:Follower": 21,
    }


@pytest.mark.parametrize("lookahead", [0, 2, 40])
def test_a_policy_sees_its_lookahead_and_no_more(lookahead):
    requests = [str(number) for number in range(50)]

    class Watcher(Cautious):
        def __init__(self):
            self.heard = []

        def decide(self, now):
            visible = requests[now.position :][: lookahead + 1]
            assert list(now.upcoming) == visible
            assert (now.upcoming[-1], now.upcoming[::-2]) == (visible[-1], visible[::-2])
            assert list(now.steps) == [((block,), 1, ()) for block in visible]
            assert now.next_use(str(now.position + lookahead + 1)) is None
            assert (now.slots, now.disks, now.fetch_time, now.initial_cache) == (3, 1, 2, ("0",))
            assert now.is_idle(0) and now.disk_of(visible[0]) == 0
            assert now.is_cached(visible[0]) == (now.next_missing != visible[0])
            assert threading.current_thread() is threading.main_thread()
            return super().decide(now)

        def served(self, block):
            self.heard.append(block)

    watcher = Watcher()
    settings = {"cache_size": 3, "fetch_time": 2, "initial_cache": ["0"], "lookahead": lookahead}
    assert stallion.solve(requests, policy=watcher, **settings).method == "policy:Watcher"
    assert watcher.heard == requests


class Broken(Fifo):
    def hit(self, block):
        return {}[block]


@pytest.mark.parametrize("function", [stallion.solve, stallion.compare, stallion.experiment])
def test_an_exception_keeps_its_traceback(function):
    settings = dict(ZIPF)
    with pytest.raises(KeyError) as caught:
        function(settings.pop("requests"), policy=Broken, **settings)
    assert traceback.extract_tb(caught.tb)[-1].line == "return {}[block]"
    assert caught.value.__context__ is None
    assert stallion.solve(**ZIPF).termination == "finished"


@pytest.mark.parametrize(
    ("answer", "error", "message"),
    [
        (Move(1, 7), stallion.VerificationError, 'policy Fixed evicts block "7"'),
        (None, stallion.VerificationError, "never fetches"),
        (1, stallion.InputError, "return a Move"),
        (Move(None), stallion.InputError, "a block is an integer or a string"),
    ],
)
def test_bad_moves(answer, error, message):
    class Fixed(stallion.Policy):
        def decide(self, now):
            return answer

    with pytest.raises(error, match=message):
        stallion.solve([1], policy=Fixed, cache_size=1, fetch_time=1)


@pytest.mark.parametrize("policy", ["lru", object, Pair(Follower, Fifo)])
def test_what_is_no_policy_is_refused(policy):
    with pytest.raises(stallion.InputError, match="extend stallion"):
        stallion.solve(**ZIPF, policy=policy)


def test_an_experiment_reuses_the_cells_of_a_version(tmp_path):
    class Counted(Cautious):
        version = "1"
        calls = 0

        def served(self, block):
            Counted.calls += 1

    def run():
        Counted.calls = 0
        grid = {"cache_size": 10, "fetch_time": 4, "lookahead": [0, "all"], "threads": 2}
        table = stallion.experiment(ZIPF["requests"], policy=Counted(), out=tmp_path, **grid)
        assert table.stall[2] == stallion.solve(**ZIPF, policy=Cautious).stall
        return Counted.calls

    assert run() > 0
    assert run() == 0
    Counted.version = "2"
    assert run() > 0


def test_the_view_has_every_method_of_javas():
    from stallion._arguments import snake
    from stallion._jvm import java

    for name, own in [
        ("CacheView", stallion.CacheView),
        ("Policy", stallion.Policy),
        ("Replacement", stallion.EvictionRule),
        ("Prefetcher", stallion.Prefetcher),
    ]:
        methods = java("policy." + name).class_.getDeclaredMethods()
        names = {snake(str(method.getName())) for method in methods if not method.isSynthetic()}
        assert names <= set(dir(own))


DEVICE = {
    "steps": [{"blocks": [1], "writes": [1]}, [2], [1]],
    "sizes": {1: 2, 2: 3},
    "write_back": {"write_time": 4},
    "cache_size": 4,
    "fetch_time": 1,
    "transfer_time": 1,
    "queue_depth": 2,
}


def test_policies_on_a_device():
    class Stepwise(stallion.Policy):
        def decide(self, now):
            assert (now.capacity, now.queue_depth, now.write_back) == (4, 2, True)
            assert (now.latency_of(0), now.transfer_time_of(1)) == (1, 2)
            block, other = now.upcoming[0], 3 - now.upcoming[0]
            if now.is_cached(block) or now.in_flight(0):
                return None
            if now.free_space >= now.size_of(block):
                return Move(block)
            if now.can_write(other):
                return Move.writing(other)
            return None if now.is_dirty(other) else Move.evicting(other)

    class Sized(Fifo):
        def use_sizes(self, capacity, size_of):
            self.capacity, self.size_of = capacity, size_of

        def evict(self, incoming, pinned):
            assert (self.capacity, self.size_of(incoming)) == (4, incoming + 1)
            return super().evict(incoming, pinned)

    table = stallion.compare(DEVICE, method=[], policy=[Stepwise, Sized])
    assert table.stall.tolist() == [16, 16, 16]


def test_seeds_reach_those_that_ask():
    seeds = []

    class Seeded(Fifo):
        def use_seed(self, seed):
            seeds.append(seed)

    table = stallion.experiment(
        [1, 2], policy=[Fifo, Seeded], seed=[3, 4], cache_size=1, fetch_time=1
    )
    assert table.method.tolist() == ["auto", "policy:Fifo", "policy:Seeded", "policy:Seeded"]
    assert seeds == [3, 4]
