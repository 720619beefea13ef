#!/bin/sh
# Ruff on all code, Bandit on the plugin as the QGIS plugin repository scans it, and mypy on the source.
set -eu
cd "$(dirname "$0")/.."
scripts/python.sh -m ruff check .
scripts/python.sh -m ruff format --check .
scanned=$(mktemp -d)
trap 'rm -rf "$scanned"' EXIT
scripts/python.sh -m zipfile --extract "$(scripts/python.sh scripts/build_zip.py "$scanned")" "$scanned"
scripts/python.sh -m bandit --quiet --ignore-nosec --recursive "$scanned"
# From elsewhere, or mypy would also know every module by this folder's name.
project=$PWD
cd /
"$project/scripts/python.sh" -m mypy --config-file "$project/pyproject.toml" \
    --cache-dir "$project/.mypy_cache" --package metro_profile
