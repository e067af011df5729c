from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

import stallion

BLOCKS = [5, 6, 7, 5, 6, 9, 5]


@pytest.mark.parametrize(
    "requests",
    [
        BLOCKS,
        tuple(BLOCKS),
        iter(BLOCKS),
        np.array(BLOCKS, ">i2"),
        np.array(BLOCKS, np.uint64),
        np.array(BLOCKS, np.float32),
        np.repeat(BLOCKS, 2)[::2],
        pd.Series(BLOCKS, index=range(7, 0, -1)),
        pd.Series(BLOCKS, dtype="Int64"),
        pd.Series(BLOCKS, dtype="category"),
        pd.Series(BLOCKS, dtype=object),
        pd.Index(BLOCKS),
        pd.DataFrame({"block": BLOCKS}),
        {"requests": np.array(BLOCKS)},
    ],
)
def test_every_form_gives_the_same_requests(requests):
    assert stallion.read_trace(requests).requests.tolist() == BLOCKS


@pytest.mark.parametrize(
    "blocks",
    [[], [-1, 0, -1], [2**64 - 1, 2**70], ["1", "007", "1"], ["", "a,b", 'é"\n', "NULL", "😀"]],
)
def test_blocks_come_back_as_they_were_given(blocks):
    result = stallion.solve(blocks, cache_size=9, fetch_time=2)
    assert result.instance.requests == tuple(blocks)
    assert result.schedule.block.tolist() == list(dict.fromkeys(blocks))


@pytest.mark.parametrize(
    ("requests", "message"),
    [
        ([1, None, 2], "position 1"),
        (np.array([1, 2, np.nan]), "nan at position 2"),
        (pd.Series([1, None], dtype="Int64"), "position 1"),
        (["a", None], "position 1"),
        ([1, 2.5], "2.5 at position 1"),
        (np.array([1e18]), "position 0"),
        ([True, False], "True at position 0"),
        ([[1, 1]], "step 1 lists block"),
        ([[[1], [2]]], "position 0"),
        (["a\0b"], "NUL"),
        (np.zeros((1, 1, 1), int), "3 dimensions"),
        ({1, 2}, "type set"),
        (None, "type NoneType"),
        ("no such file", "cannot read"),
        (pd.DataFrame(), "no columns"),
    ],
)
def test_bad_requests_are_refused_by_place(requests, message):
    with pytest.raises(stallion.InputError, match=message):
        stallion.read_trace(requests)


@pytest.mark.parametrize(
    ("requests", "settings"),
    [
        ([[1, 2], [2, 3], [1, 3]], {}),
        ([{2, 1}, (2, 3), np.array([1, 3])], {}),
        (np.array([[1, 2], [2, 3], [1, 3]]), {}),
        (pd.Series([[1, 2], [2, 3], [1, 3]]), {}),
        ([{"blocks": [1, 2]}, {"blocks": np.array([2, 3])}, [1, 3]], {}),
        (
            pd.DataFrame({"t": [0, 0, 1, 1, 2, 2], "e": [1, 2, 2, 3, 1, 3]}).set_index("t"),
            {"id_column": "e", "step_column": "t"},
        ),
        (pd.DataFrame({"e": [[1, 2], [2, 3], [1, 3]]}), {"id_column": "e", "step": "record"}),
    ],
)
def test_steps(requests, settings):
    table = stallion.read_trace(requests, **settings).to_frame()
    assert table.to_dict("list") == {"step": [0, 0, 1, 1, 2, 2], "block": [1, 2, 2, 3, 1, 3]}


def test_steps_with_their_own_times():
    steps = [
        {"blocks": ["a"], "compute": timedelta(milliseconds=4)},
        {"blocks": ["b", "c"], "compute": "1ms", "creates": ["c"]},
    ]
    result = stallion.solve(steps, cache_size=3, fetch_time="3ms")
    assert (result.stall_seconds, result.elapsed_seconds, result.fetches) == (0.003, 0.008, 2)


def test_a_data_frame_is_read_as_its_file_is(examples):
    file = examples / "experts.csv.gz"
    settings = {"device_column": "layer", "id_column": "expert", "step_column": ["token", "layer"]}
    tables = [
        stallion.read_trace(each, **settings).to_frame() for each in (file, pd.read_csv(file))
    ]
    assert tables[0].block[0] == "0:19"
    pd.testing.assert_frame_equal(*tables)


def test_columns_of_times_sizes_and_phases():
    table = pd.DataFrame(
        {
            "tensor": ["w", "x", "y"],
            "bytes": [1000, 3000, 5000],
            "took": pd.to_timedelta(["2ms", "1ms", "1ms"]),
            "phase": ["decode", "decode", "prefill"],
        }
    )
    reading = {"id_column": "tensor", "size_column": "bytes", "compute_column": "took"}
    trace = stallion.read_trace(table, objects=True, where={"phase": "decode"}, **reading)
    device = {"cache_size": "4000B", "fetch_time": "1ms", "bandwidth": 1e6}
    result = stallion.solve(trace, **device)
    assert (result.stall_seconds, result.elapsed_seconds) == (0.004, 0.007)
    assert stallion.experiment(trace, **device).stall_seconds.tolist() == [0.004]


def test_a_number_is_a_columns_label():
    table = pd.DataFrame({0: [1, 2], 1: [5, 6], "notes": [{"a": 1}, None]})
    assert stallion.read_trace(table, id_column=1).requests.tolist() == [5, 6]


def test_a_bad_cell_is_placed_by_its_row():
    table = pd.DataFrame({"t": [0, 0, 1], "e": [1, 2, None]})
    with pytest.raises(stallion.InputError, match=r"the DataFrame\W+row 2"):
        stallion.read_trace(table, id_column="e")
    with pytest.raises(stallion.InputError, match="id_column"):
        stallion.read_trace(table, id_column="expert")


def test_paths_follow_the_working_folder(examples, monkeypatch):
    stallion.settings()
    monkeypatch.chdir(examples)
    assert len(stallion.read_trace("database.trace.gz", limit=50)) == 50
    assert len(stallion.read_instances("papers.jsonl")) > 1
    with pytest.raises(stallion.InputError, match="read_instances"):
        stallion.read_trace("papers.jsonl")


def test_an_instance_can_be_saved_and_changed(tmp_path):
    instance = stallion.instance("zipf:n=30,blocks=9", cache_size=3, fetch_time=4, disks=2)
    instance.save(tmp_path / "mine.json")
    stalls = {
        stallion.solve(each).stall
        for each in (instance, instance.to_dict(), tmp_path / "mine.json")
    }
    assert len(stalls) == 1
    assert stallion.solve(instance, cache_size=9).stall < stalls.pop()
