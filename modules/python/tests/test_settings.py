import inspect
import typing
from collections.abc import Iterable
from datetime import timedelta
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import stallion
from stallion import _settings

REQUESTS = [1, 2, 3, 1, 2, 4, 1]


@pytest.mark.parametrize("function", [stallion.solve, stallion.compare, stallion.experiment])
def test_every_setting_has_an_argument(function):
    names = stallion.settings().query("group != 'chart'").index
    missing = set(names) - set(inspect.signature(function).parameters)
    assert not missing, "add these to _settings.py"


def test_every_argument_is_a_setting():
    names = {*_settings.SolveSettings.__annotations__, *_settings.GridSettings.__annotations__}
    assert names - set(stallion.settings().index) == {"initial_cache"}


def test_each_group_of_settings_reaches_the_functions_that_need_it():
    table = stallion.settings()
    assert set(table.index[table.group == "reading"]) == set(_settings.ReadSettings.__annotations__)
    assert set(table.index[table.group == "instance"]) <= set(
        _settings.InstanceSettings.__annotations__
    )
    assert set(table.index[table.group == "chart"]) == set(_settings.ChartSettings.__annotations__)
    grid = typing.get_type_hints(_settings.GridSettings)
    for name in table.index[table.several].drop("method"):
        assert Iterable in map(typing.get_origin, typing.get_args(grid[name])), name


@pytest.mark.parametrize(
    "time",
    ["400us", timedelta(microseconds=400), pd.Timedelta("0.4ms"), np.timedelta64(400_000, "ns")],
)
def test_real_times(time):
    result = stallion.solve(REQUESTS, cache_size=np.int32(3), fetch_time=time, compute="100us")
    assert (result.stall, result.stall_seconds) == (12, 0.0012)
    assert result.instance.tick == timedelta(microseconds=100)
    assert result.schedule.start_seconds[1] == 0.0004


def test_lists_fractions_and_shares():
    result = stallion.solve(
        REQUESTS, cache_size="75%", fetch_times=(4, 2), time_limit=2.5, gap=0.01, width=None
    )
    assert (result.cache_size, result.disks, result.fetch_times) == (3, 2, [4, 2])
    assert (result.options["time_limit"], result.options["gap"]) == (2.5, "1%")
    windows = [{"block": block, "deadline": 2, "evict_time": 3} for block in "ab"]
    fast = stallion.solve(windows, cache_size=2, method="greedy", speed=Fraction(3, 2))
    assert fast.speed == "3/2"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"cache_size": None}, r"\(cache_size\) is missing"),
        ({"cache_size": 0}, "^cache_size"),
        ({"cache_size": [2, 3]}, "^cache_size takes one value"),
        ({"cache_size": True}, "^cache_size is True"),
        ({"cache_size": "1GiB"}, "give block_size"),
        ({"fetch_time": 2.5}, "^fetch_time"),
        ({"fetch_time": "100us"}, "compute"),
        ({"fetch_times": [1, 2]}, "fetch_time and fetch_times are both given"),
        ({"fetch_times": []}, "^fetch_times lists nothing"),
        ({"extra_slots": -1}, "extra_slots"),
        ({"time_limit": "soon"}, "^time_limit"),
        ({"stripe_unit": 2, "layout": "hash"}, 'stripe_unit goes only with layout="stripe"'),
        ({"lookahead": 2}, "^lookahead applies to"),
        ({"id_column": "a"}, "^id_column says how to read a file"),
        ({"decomposition": "yes"}, "^decomposition is 'yes'; give True or False"),
        ({"method": "best"}, "best"),
    ],
)
def test_messages_name_the_python_argument(settings, message):
    with pytest.raises(stallion.InputError, match=message) as caught:
        stallion.solve(REQUESTS, **({"cache_size": 3, "fetch_time": 4} | settings))
    assert "--" not in str(caught.value)
    assert caught.value.__context__ is None


def test_a_misspelt_argument_gets_a_hint():
    with pytest.raises(TypeError, match="did you mean cache_size"):
        stallion.solve(REQUESTS, cachesize=3)


def test_java_warnings_are_python_warnings():
    with pytest.warns(stallion.StallionWarning, match='layout="hash"') as caught:
        stallion.solve(list("abca"), cache_size=2, fetch_time=2, disks=2)
    assert caught[0].filename == __file__
