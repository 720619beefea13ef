#!/bin/sh
# Install what is missing, then run the tests. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
scripts/setup.sh test
unset PYTHONHOME PYTHONPATH
exec "${METRO_PROFILE_VENV:-.venv}/bin/python" -m pytest "$@"
