from fractions import Fraction

import numpy as np
import pytest

import stallion


@pytest.fixture
def file(examples):
    return examples / "gaps/slots-clock.json"


def windows(lp):
    n, time = len(lp.instance), lp.instance.fetch_time
    for disk in range(lp.instance.disks):
        for a in range(n):
            for b in range(a, min(n, a + time)):
                inside = lp.ended(disk, b) - (lp.started(disk, a - 1) if a else 0)
                yield sum(lp.stall(t) for t in range(a, b + 1)) >= (time - (b - a)) * inside


def test_a_cut(file, tmp_path):
    lp = stallion.program(file, "clock")
    first = lp.solve()
    assert (first.objective, first.status, first.certified) == (Fraction(421, 95), "optimal", True)
    assert lp.round(first).lower_bound == 5
    assert sum(part.weight for part in lp.decompose(first)) == pytest.approx(1)
    assert all(isinstance(value, Fraction) for value in first.values())

    cut = sum(lp.stall(t) for t in range(6)) >= 5
    assert first.slack(cut) < 0
    assert lp.counterexample(cut) is None
    lp.add(cut)
    second = lp.solve()
    assert (second.objective, second.dual(cut), second.slack(cut)) == (5, 1, 0)
    assert lp.round(second).lower_bound == 0
    lp.save(tmp_path / "mine.lp")
    assert "row_0" in (tmp_path / "mine.lp").read_text()


def test_a_row_is_refuted_even_after_it_was_added(file):
    lp = stallion.program(file)
    row = sum(lp.stall(t) for t in range(len(lp.instance))) / 2 >= 3
    lp.add(row)
    found = lp.counterexample(row)
    assert (found.stall, found.violation) == (5, Fraction(1, 2))
    assert stallion.verify(file, found.schedule).stall == 5


def test_fractions_scale_values_and_duals(file):
    lp = stallion.program(file)
    x, y = lp.add_variables("x", 2, upper=9)
    row = x / 3 + np.int64(2) * y * 0.25 >= Fraction(5, 7)
    lp.add([row, 1 - y == 1])
    lp.minimise(x / 2 + 1)
    solution = lp.solve()
    assert solution.value(x) == Fraction(15, 7)
    assert solution.objective == Fraction(29, 14)
    assert solution.dual(row) == Fraction(3, 2)
    lp.require_integer(x)
    assert lp.solve().value(x) == 3


def test_misuse(file):
    lp, other = stallion.program(file), stallion.program(file)
    with pytest.raises(TypeError, match="two rows"):
        lp.add(0 <= lp.stall(0) <= 1)
    with pytest.raises(TypeError, match="linear"):
        lp.stall(0) * lp.stall(1)
    with pytest.raises(TypeError) as caught:
        lp.stall("0")
    assert "dev.stallion" not in str(caught.value)
    for bad in (True, other.stall(0) >= 1):
        with pytest.raises(stallion.InputError):
            lp.add(bad)
    with pytest.raises(stallion.InputError, match="from 0 to"):
        lp.busy(9, 0)
    lp.add(lp.stall(0) <= -1)
    with pytest.raises(stallion.InputError, match="infeasible"):
        _ = lp.solve().objective


def test_relaxations_go_through_gap(file):
    def first_fetch(lp):
        (x,) = lp.add_variables("x", 1, upper=9)
        lp.minimise(x)
        return 2 * x >= 3

    mine = [stallion.Relaxation(windows), stallion.Relaxation(first_fetch, base=None, name="own")]
    table = stallion.gap(file, program=["clock", *mine])
    assert table.bound.to_dict() == {
        "clock": Fraction(421, 95),
        "windows": Fraction(777, 172),
        "own": Fraction(3, 2),
    }
    assert table.trusted.tolist() == [True, False, False]
    assert table.ratio_low["clock"] == Fraction(475, 421)
    with pytest.raises(ZeroDivisionError):
        stallion.gap(file, program=stallion.Relaxation(lambda lp: 1 / 0))


def test_separate(file):
    lp = stallion.program(file)
    solution = lp.solve()
    cut = lp.separate(solution)
    assert solution.slack(cut) < 0
    assert lp.counterexample(cut) is None


SMALL = {"requests": 3, "cache_size": 2, "fetch_time": 2, "disks": 1}


def test_cuts_on_every_small_instance():
    assert stallion.check_cuts(windows, **SMALL).valid
    found = stallion.check_cuts(lambda lp: lp.stall(0) >= 1, **SMALL).counterexample
    assert (len(found.instance), found.stall, found.violation) == (1, 0, 1)
    with pytest.raises(stallion.InputError, match="changed its program"):
        stallion.check_cuts(lambda lp: lp.add(windows(lp)), **SMALL)


def test_worst_cases(tmp_path):
    def stall(instance):
        return Fraction(stallion.solve(instance).stall, 2)

    worst = stallion.worst_case(stall, checkpoint=tmp_path / "progress", **SMALL)
    assert (worst.maximum, worst.complete, worst.instance.cache_size) == (3, True, 1)
    assert worst.by_length.maximum.to_dict() == {1: 1, 2: 2, 3: 3}
    assert len(stallion.worst_case(stall, at_least=1.5, **SMALL).instance) == 2
    assert stallion.search(stall, restarts=1, steps=200, seed=1, **SMALL).score == 3

    class Lru(stallion.Prefetcher):
        def predict(self, step):
            return []

    own = stallion.worst_case("elapsed-ratio", of=Lru, **SMALL)
    assert own.maximum == stallion.worst_case("elapsed-ratio:demand-lru", **SMALL).maximum > 1

    invalid = stallion.Relaxation(lambda lp: lp.stall(0) >= 1)
    assert stallion.worst_case("gap", of=invalid, **SMALL).refutation.stall == 0
