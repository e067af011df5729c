import re


def test_the_manual_runs_as_printed(examples, tmp_path, monkeypatch, capsys):
    (tmp_path / "examples").symlink_to(examples)
    monkeypatch.chdir(tmp_path)
    page = (examples.parent / "docs/python.md").read_text(encoding="utf-8")
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert "\n421/95\nNone\n5 1\n" in capsys.readouterr().out
