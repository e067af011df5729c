#!/usr/bin/env bash
# Lints the reference checker, and holds it to `solve` and `verify`, with which it shares no code.
set -euo pipefail
cd "$(dirname "$0")/../.."
source .ci/python-env ruff mypy

ruff check --no-cache verification/*.py
ruff format --no-cache --check verification/*.py
mypy --strict --cache-dir target/mypy verification/check.py
python3 -B verification/test_check.py --verbose
