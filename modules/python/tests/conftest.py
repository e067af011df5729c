import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def examples():
    return ROOT / "examples"


@pytest.fixture
def golden():
    return ROOT / "modules/testkit/src/main/resources/golden"


@pytest.fixture
def command():
    """Runs the command line, and returns each line of its output as JSON."""

    def run(*words):
        done = subprocess.run(
            [sys.executable, "-m", "stallion", *map(str, words)],
            stdout=subprocess.PIPE,
            check=True,
            env=os.environ | {"JAVA_OPTS": "-XX:TieredStopAtLevel=1"},
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run
