"""The bundled example: a made-up line of 5.2 km, written by scripts/make_example.py."""

from pathlib import Path

FOLDER = Path(__file__).parent / "riverside"


def example_inputs() -> dict[str, Path | str]:
    """The inputs of `optimize` and `evaluate`, by parameter id."""
    return {
        "ALIGNMENT": FOLDER / "riverside.geojson",
        "DEM": FOLDER / "dem.tif",
        "STATIONS": FOLDER / "stations.geojson",
        "SHAFTS": FOLDER / "shafts.geojson",
        "BOREHOLES": FOLDER / "boreholes.geojson",
        "STRATA": FOLDER / "strata.csv",
        "AVOID_CODES": "PT",
        "PIPELINES": FOLDER / "pipes.geojson",
        "OBSTACLES": FOLDER / "obstacles.geojson",
        "CROSSINGS": FOLDER / "crossings.geojson",
        "LAND": FOLDER / "land.geojson",
        "CURVES": FOLDER / "curves.csv",
        "PROFILE": FOLDER / "existing.csv",
    }
