import json

import stallion
from stallion._arguments import fields

OBJECTIVES = {"pdm": "steps", "realtime": "fetches"}


def test_golden_instances_give_the_results_of_java(golden, command, tmp_path):
    lines = [line for file in golden.glob("*.jsonl") for line in file.read_text().splitlines()]
    assert len(lines) > 1400
    (tmp_path / "all.jsonl").write_text("\n".join(lines))
    for line, java in zip(lines, command("solve", tmp_path / "all.jsonl", "--json"), strict=True):
        entry = json.loads(line)
        figures = stallion.solve(entry["instance"]).figures
        objective = OBJECTIVES.get(figures["model"], "stall")
        assert figures.get(objective) == entry.get(objective)
        java.pop("name", None)
        assert figures == fields(json.dumps(java))


def test_golden_instances_as_lists_and_arguments(golden):
    entries = [json.loads(line) for line in (golden / "stall.jsonl").read_text().splitlines()]
    entries = [entry for entry in entries if entry["instance"]["disks"] == 1]
    assert len(entries) > 50
    for entry in entries:
        given = entry["instance"]
        result = stallion.solve(
            given["requests"],
            cache_size=given["cacheSize"],
            fetch_time=given["fetchTime"],
            initial_cache=given["initialCache"],
        )
        assert (result.stall, result.lower_bound) == (entry["stall"], entry["stall"])
