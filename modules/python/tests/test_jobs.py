import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from xml.etree import ElementTree

import pandas as pd
import pytest

import stallion

REQUESTS = list("abcgabgh")
SETTINGS = {"cache_size": 4, "fetch_time": 5, "initial_cache": list("abcd")}


def test_a_result(tmp_path, command):
    result = stallion.solve(REQUESTS, **SETTINGS)
    assert (result.stall, result.lower_bound, result.status) == (3, 3, "optimal")
    assert result.schedule.to_dict("list") == {
        "start": [0, 5],
        "block": ["g", "h"],
        "evict": ["d", "c"],
    }
    assert "Optimal: no schedule with 4 slots has stall below 3." in repr(result)
    assert "<img" in result._repr_html_()
    with pytest.raises(AttributeError, match="the figures are"):
        _ = result.stall_seconds

    result.timeline().save(tmp_path / "timeline.svg")
    assert ElementTree.parse(tmp_path / "timeline.svg").getroot().tag.endswith("svg")
    result.save(tmp_path / "result.json.zst")
    result.instance.save(tmp_path / "instance.json")
    (checked,) = command(
        "verify", tmp_path / "instance.json", tmp_path / "result.json.zst", "--json"
    )
    assert checked["status"] == "optimal"

    copy = pickle.loads(pickle.dumps(result))
    assert (copy.stall, repr(copy), len(copy.schedule)) == (3, repr(result), 2)


def test_names_stay_text_in_a_notebook():
    result = stallion.solve({"name": "<b>", "requests": ["<i>"]}, cache_size=1, fetch_time=1)
    assert "&lt;b&gt;" in result._repr_html_()


def test_verify():
    result = stallion.solve(REQUESTS, **SETTINGS)
    assert stallion.verify(REQUESTS, result, strict=True, **SETTINGS).status == "optimal"
    bare = stallion.verify(REQUESTS, result.schedule, **SETTINGS)
    assert (bare.stall, bare.status) == (3, "feasible")
    with pytest.raises(stallion.VerificationError, match="time 2"):
        stallion.verify(REQUESTS, result.schedule.assign(start=[0, 2]), **SETTINGS)
    with pytest.raises(stallion.VerificationError):
        stallion.verify(REQUESTS, result, **(SETTINGS | {"fetch_time": 4}))
    greedy = result.schedule.assign(evict=None)
    assert stallion.verify(REQUESTS, greedy, extra_slots=2, **SETTINGS).extra_slots == 2


def test_a_device():
    device = {"fetch_time": "80us", "compute": "5us", "cache_size": 64, "queue_depth": 32}
    assert stallion.solve(range(0, 32_000, 32), **device).stall_seconds == 80e-6
    instance = {
        "steps": [{"blocks": [1], "writes": [1]}, [2], [1]],
        "sizes": {1: 2, 2: 3},
        "write_back": {"write_time": 4},
        "cache_size": 4,
        "fetch_time": 1,
    }
    result = stallion.solve(instance)
    assert result.stall == 7
    moves = result.schedule.query("event != 'evict'")
    assert moves.event.tolist() == ["fetch", "write", "fetch", "fetch"]
    assert stallion.verify(instance, result.schedule).stall == 7


def test_compare_gives_the_commands_table(examples, command):
    file = examples / "database.trace.gz"
    settings = {"limit": 2000, "cache_size": "10%", "fetch_time": 8}
    mine = stallion.solve(file, method="demand-lru", **settings).schedule
    table = stallion.compare(file, schedule={"mine": mine}, **settings)
    (java,) = command("compare", file, "--limit", 2000, "-k", "10%", "-F", 8, "--json")
    expected = {row["method"]: row["stall"] for row in java["rows"]}
    assert table.stall.to_dict() == expected | {"mine": expected["demand-lru"]}
    assert set(table.lower_bound) == {java["lowerBound"]}


def test_an_experiment(examples, tmp_path):
    file = examples / "agl-single-disk.json"
    inputs = {"file": file, "instance": stallion.instance(file), "cold": REQUESTS}
    settings = {"cache_size": range(4, 6), "fetch_time": 5, "out": tmp_path}
    table = stallion.experiment(inputs, method=["auto", "demand-lru"], **settings)
    assert len(table) == 12
    for row in table.itertuples():
        alone = stallion.solve(
            inputs[row.input], method=row.method, cache_size=row.cache_size, fetch_time=5
        )
        assert row.stall == alone.stall
    again = stallion.experiment(inputs, method=["auto", "demand-lru"], **settings)
    pd.testing.assert_series_equal(table.seconds, again.seconds)
    assert (tmp_path / "report.html").is_file()


def test_size():
    loop = {"requests": list(range(8)) * 20, "fetch_time": 4, "warm_up": 8}
    sizing = stallion.size(slowdown=0.5, method="demand-lru", **loop)
    assert (sizing.unit, sizing.enough) == ("slots", sizing.too_small + 1)
    assert sizing.at_too_small.lower_bound > 152 / 2 >= sizing.at_enough.stall
    assert stallion.solve(cache_size=sizing.enough, **loop).stall == sizing.at_enough.stall
    assert (sizing.method.too_small, sizing.method.enough) == (7, 8)
    assert "demand-lru met the target with 8 slots" in repr(sizing)
    assert "warm_up leaves out" in repr(stallion.size([1, 2], fetch_time=4, stall=0))
    with pytest.raises(stallion.InputError, match="give slowdown"):
        stallion.size(**loop)

    machine = {"cache_size": "2000B", "block_size": 1000, "fetch_time": "1ms", "compute": "1ms"}
    link = stallion.size([1], find="bandwidth", stall=timedelta(milliseconds=2), **machine)
    assert link.too_small < 10**6 <= link.enough


def test_figures(tmp_path):
    grid = {
        "cache_size": [2, 4, 8],
        "fetch_time": 3,
        "method": ["auto", "demand-lru", "demand-fifo"],
    }
    table = stallion.experiment("zipf:n=200,blocks=20", **grid).query("method != 'demand-fifo'")
    drawn = stallion.figures(table, slowdown=0.5, label={"demand-lru": "A=LRU"})
    chart = drawn["slowdown-cache"]
    assert "A=LRU" in chart.svg and "fifo" not in chart.svg
    chart.save(tmp_path / "one.pdf")
    drawn.save(tmp_path / "all")
    assert (tmp_path / "one.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "all/slowdown-cache.svg").read_text() == chart.svg
    with pytest.raises(stallion.InputError, match="x_axis"):
        stallion.figures(table, x_axis="colour")
    assert "timeline" in stallion.figures(stallion.solve(REQUESTS, **SETTINGS))


def test_failed_cells():
    with pytest.warns(stallion.StallionWarning, match="1 cell failed"):
        table = stallion.experiment([[1, 2], [3]], cache_size=[1, 2], fetch_time=2)
    assert table.error.notna().tolist() == [True, False]
    with pytest.raises(stallion.InputError, match="fetch_time"):
        stallion.experiment([1, 2], cache_size=[1, 2])


def test_threads():
    def stall(size):
        return stallion.solve("zipf:n=2000,blocks=100", cache_size=size, fetch_time=4).stall

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(stall, range(1, 9))) == [stall(size) for size in range(1, 9)]
