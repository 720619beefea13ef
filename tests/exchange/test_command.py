"""From CAD to an optimized profile and back, through files."""

import numpy as np
import pytest
import rasterio

from metro_profile.standalone.command import main
from support import exchange


@pytest.mark.parametrize("line", ["line.gpkg", "result.gpkg:profile"])
def test_an_optimized_profile_goes_back_to_cad(tmp_path, monkeypatch, line):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.xml").write_text(exchange.sample(extra=exchange.EQUATION), encoding="utf-8")
    (tmp_path / "stops.csv").write_text("name,chainage\nWest,1100\nEast,2400\n")
    dem = exchange.Slope()
    grid = rasterio.Affine.from_gdal(*dem.geotransform)
    with rasterio.open("dem.tif", "w", "GTiff", 200, 200, 1, dem.crs, grid, "float64") as file:
        file.write(dem.read(1, 0, 0, 200, 200), 1)
    for command in (
        "importlandxml --input in.xml --output line.gpkg",
        "optimize --alignment line.gpkg --curves line.gpkg --profile line.gpkg --dem dem.tif "
        "--stations stops.csv --output result.gpkg",
        f"export --alignment {line} --profile result.gpkg --dem dem.tif --output out.xml",
    ):
        assert main(command.split()) == 0
    designed = pytest.importorskip("geopandas").read_file("result.gpkg", layer="vpis")
    back = exchange.imported(tmp_path / "out.xml")
    np.testing.assert_allclose(
        exchange.vpis_of(back), designed[["chainage", "elevation", "radius"]], atol=0.001, rtol=0
    )
    assert len(back.tables["OUTPUT_CURVES"].rows) == (3 if line == "line.gpkg" else 0)
