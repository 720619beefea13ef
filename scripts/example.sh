#!/bin/sh
# Optimize the bundled example through the real QGIS, in a throw-away QGIS profile.
# Usage: scripts/example.sh [folder for the results]
set -eu

project=$(cd "$(dirname "$0")/.." && pwd)
results=${1:-$project/build/example}
"$project/scripts/setup.sh" qgis

mkdir -p "$results"
results=$(cd "$results" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/plugins"
ln -s "$project" "$scratch/plugins/metro_profile"

# QGIS runs on Debian's Python, whatever else is first on the path.
unset PYTHONHOME PYTHONPATH VIRTUAL_ENV
export PATH="/usr/bin:$PATH" QT_QPA_PLATFORM=offscreen XDG_RUNTIME_DIR="$scratch"
export QGIS_CUSTOM_CONFIG_PATH="$scratch" QGIS_PLUGINPATH="$scratch/plugins"
# Debian's wrapper adds a flag that the program itself rejects.
qgis_process=$(command -v qgis_process.bin || command -v qgis_process)

"$qgis_process" plugins enable metro_profile >"$scratch/log" 2>&1 || {
    cat "$scratch/log" >&2
    exit 1
}
set --
while IFS= read -r input; do
    set -- "$@" "$input"
done <<INPUTS
$(cd "$project" && python3 -c '
from examples import example_inputs
for name, value in example_inputs().items():
    print(f"{name}={value}")')
INPUTS
for layer in PROFILE VPIS STATIONS SHAFTS RESTRICTED CROSSINGS CHECKS SPEED STUDY; do
    set -- "$@" "OUTPUT_$layer=$results/riverside.gpkg"
done
"$qgis_process" run metroprofile:optimize -- "$@" \
    REPORT="$results/riverside.html" SUMMARY="$results/riverside.json"

cat <<DONE

The results are in $results:
  riverside.html  the report, for a browser
  riverside.gpkg  the layers, for QGIS
  riverside.json  the summary
DONE
