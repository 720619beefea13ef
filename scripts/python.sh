#!/bin/sh
# The test environment's Python, with this checkout importable as metro_profile.
set -eu
project=$(cd "$(dirname "$0")/.." && pwd)
"$project/scripts/setup.sh" test
links=$(mktemp -d)
trap 'rm -rf "$links"' EXIT
ln -s "$project" "$links/metro_profile"
PYTHONPATH=$links MYPYPATH=$links "${METRO_PROFILE_VENV:-$project/.venv}/bin/python" "$@"
