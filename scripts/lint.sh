#!/bin/sh
# Ruff on all code, and mypy on the source.
set -eu
cd "$(dirname "$0")/.."
scripts/python.sh -m ruff check .
scripts/python.sh -m ruff format --check .
# From elsewhere, or mypy would also know every module by this folder's name.
project=$PWD
cd /
"$project/scripts/python.sh" -m mypy --config-file "$project/pyproject.toml" \
    --cache-dir "$project/.mypy_cache" --package metro_profile
