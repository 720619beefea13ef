#!/bin/sh
# Install the last commit outside the checkout, from a wheel and from a git URL, and optimize the
# example with each. It needs git, Python 3.11 or later with venv, and the package index.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
commit=$(git -C "$root" rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH

optimize_example() {
    example=$(env/bin/python -c 'from metro_profile.examples import FOLDER; print(FOLDER)')
    env/bin/metro-profile optimize --language en \
        --alignment "$example/riverside.geojson" --dem "$example/dem.tif" \
        --stations "$example/stations.geojson" --pipelines "$example/pipes.geojson" \
        --output "$1.gpkg" --report "$1.html" --summary "$1.json" > "$1.log"
    grep "No rule is broken" "$1.log"
}

"${PYTHON:-python3}" -m venv env
env/bin/pip install --quiet build
git clone --quiet "$root" source
git -C source checkout --quiet "$commit"
env/bin/python -m build --outdir dist source > build.log 2>&1 || { cat build.log; exit 1; }
rm -rf source
env/bin/pip install --quiet dist/*.whl
optimize_example wheel

env/bin/pip uninstall --quiet --yes metro-profile
env/bin/pip install --quiet "git+file://$root@$commit"
optimize_example git

cmp wheel.json git.json
echo "The wheel and the git URL both install, and give the same result."
