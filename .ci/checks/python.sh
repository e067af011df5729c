#!/usr/bin/env bash
# Builds the wheel, installs it away from the checkout, and runs the README's example, the tests,
# the manual and the notebooks against that copy. The sources are linted meanwhile.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/python-env" pip hatchling jpype1 numpy pandas pandas-stubs matplotlib-base \
  pytest ruff mypy nbclient ipykernel
unset PYTHONPATH STALLION_CLASSPATH
export PYTHONDONTWRITEBYTECODE=1
scratch=$(mktemp -d)
trap 'wait; rm -rf "$scratch"' EXIT

cd "$root/modules/python"
sources=(. "$root/examples/policy/in_process.py" "$root/notebooks/python")
ruff check --no-cache --config pyproject.toml "${sources[@]}"
ruff format --no-cache --config pyproject.toml --check "${sources[@]}"
mypy --cache-dir "$root/target/mypy-python" &
typing=$!

cd "$scratch"
python3 -m venv --system-site-packages --without-pip env
pip=(env/bin/python -m pip --quiet --disable-pip-version-check)
"${pip[@]}" wheel --no-index --no-build-isolation --no-deps "$root/modules/python"
"${pip[@]}" install --no-index stallion-*.whl
export PATH=$scratch/env/bin:$PATH

stallion --version | grep -Fx "stallion $(ls stallion-*.whl | cut -d- -f2)"
awk '/^```/ { on = /python/; next } on' "$root/README.md" | python - | grep optimal

# These runs are too short to repay the optimising compiler.
export JAVA_OPTS=-XX:TieredStopAtLevel=1
wait $typing
(
  mkdir -p "$root/target/notebooks"
  cd "$root/notebooks/python"
  python - "$root/target/notebooks" <<'END'
import sys
from pathlib import Path

import nbclient
import nbformat

for file in sorted(Path().glob("*.ipynb")):
    notebook = nbclient.execute(nbformat.read(file, 4), timeout=600)
    nbformat.write(notebook, Path(sys.argv[1], file.name))
    assert "image/" in nbformat.writes(notebook), f"{file} draws nothing"
    print(file, "ran")
END
) &
notebooks=$!
python -m pytest --quiet "$root/modules/python"
wait $notebooks
