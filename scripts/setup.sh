#!/bin/sh
# Install what is missing on Debian 12 or 13.
#   scripts/setup.sh qgis   QGIS, and what the plugin needs
#   scripts/setup.sh test   also the command's libraries, and the tools in a virtual environment
set -eu

project=$(cd "$(dirname "$0")/.." && pwd)
packages="qgis python3-qgis python3-numpy python3-scipy python3-shapely python3-matplotlib"
case "${1:-}" in
qgis) ;;
test)
    packages="$packages python3-venv python3-rasterio python3-geopandas python3-pyproj"
    # In a virtual environment, Debian's pyproj finds its data only by the program proj.
    packages="$packages proj-bin"
    packages="$packages python3-lxml python3-openpyxl python3-gdal gdal-bin fonts-dejavu-core"
    packages="$packages fonts-wqy-microhei git xvfb"
    # To read the PDF sheets, and to recalculate the workbook.
    packages="$packages poppler-utils gnumeric"
    ;;
*)
    echo "Usage: $0 qgis|test" >&2
    exit 2
    ;;
esac

missing=""
for package in $packages; do
    status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [ "$status" = installed ] || missing="$missing $package"
done
if [ -n "$missing" ]; then
    echo "Installing:$missing"
    as_root=$([ "$(id -u)" -eq 0 ] || echo sudo)
    $as_root apt-get update -qq || echo "Some apt sources could not be read; going on." >&2
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $missing >/dev/null
fi

if [ "$1" = test ]; then
    # QGIS is built for Debian's Python and NumPy, so the environment must see Debian's packages.
    venv=${METRO_PROFILE_VENV:-$project/.venv}
    [ -x "$venv/bin/pip" ] || /usr/bin/python3 -m venv --system-site-packages "$venv"
    if ! cmp -s "$project/scripts/requirements.txt" "$venv/requirements.txt"; then
        "$venv/bin/pip" install --quiet --requirement "$project/scripts/requirements.txt"
        cp "$project/scripts/requirements.txt" "$venv/"
    fi
fi
