"""Vector files, through whichever engine is installed."""

import json
import struct
import zipfile
from contextlib import ExitStack

import geopandas
import numpy as np
import pandas
import pytest
from shapely.geometry import Point

from metro_profile.errors import InputError
from metro_profile.geodata import Column, Table
from metro_profile.jobs.spec import Kind, Parameter
from metro_profile.standalone.geodesy import PyprojGeodesy
from metro_profile.standalone.geopackage import write_geopackage
from metro_profile.standalone.inputs import InputReader
from support.results import query

pytestmark = pytest.mark.filterwarnings("ignore:Non closed ring")
NAME = (Column("name", str, ""),)


@pytest.fixture
def read():
    with ExitStack() as resources:
        reader = InputReader(resources)
        yield lambda value, name="PIPELINES": reader.read(
            Parameter(name, Kind.LAYER, "", ""), value
        )


def package(path, **tables):
    write_geopackage(path, tables, path)
    return path


def shape_table(kind, data, crs="EPSG:27700"):
    return Table(NAME, [("a",)], kind, [data], crs)


def holes():
    values = {"hole": pandas.array([7, None, 9], dtype="Int64"), "level": [1.5, np.nan, 2.0]}
    points = [Point(0, 0, 5), Point(10, 0, 6), Point(5000, 0, 7)]
    return geopandas.GeoDataFrame({**values, "name": ["东", None, "c"]}, geometry=points, crs=27700)


@pytest.mark.parametrize("form", ["frame", "gpkg", "geojson", "shp", "zip"])
def test_every_form_gives_the_same_plain_features_near_the_line(read, tmp_path, form):
    source = holes()
    if form != "frame":
        source = tmp_path / f"holes.{'shp' if form == 'zip' else form}"
        holes().to_file(source, **({"encoding": "utf-8"} if source.suffix == ".shp" else {}))
    if form == "zip":
        parts, source = list(tmp_path.iterdir()), tmp_path / "holes.zip"
        with zipfile.ZipFile(source, "w") as archive:
            for part in parts:
                archive.write(part, part.name)
    layer = read(source)
    assert (layer.crs, layer.count(), layer.fields) == ("EPSG:27700", 3, ["hole", "level", "name"])
    first, second = layer.features((-1, -1, 20, 1))
    assert first.attributes == {"hole": 7, "level": 1.5, "name": "东"}
    assert list(map(type, first.attributes.values())) == [int, float, str]
    assert second.attributes == {"hole": None, "level": None, "name": None}
    assert (second.geometry.coords[0], second.id - first.id) == ((10, 0, 6), 1)
    assert len(list(layer.features())) == 3  # The filter does not stick.


@pytest.mark.parametrize(
    ("kind", "code", "values", "expected"),
    [
        ("LineStringM", 2002, (0, 0, 99, 5, 0, 98), [(0, 0), (5, 0)]),
        ("LineStringZM", 3002, (0, 0, 1, 99, 5, 0, 2, 98), [(0, 0, 1), (5, 0, 2)]),
    ],
)
def test_m_is_dropped_and_never_taken_for_z(read, tmp_path, kind, code, values, expected):
    data = struct.pack(f"<BII{len(values)}d", 1, code, 2, *values)
    (feature,) = read(package(tmp_path / "a.gpkg", a=shape_table(kind, data))).features()
    assert list(feature.geometry.coords) == expected
    assert not getattr(feature.geometry, "has_m", False)


@pytest.mark.filterwarnings("ignore:Non-conformant")
def test_a_true_arc_becomes_a_line_on_it(read, tmp_path):
    points = struct.pack("<I6d", 3, -500, 0, 0, 500, 500, 0)
    path = package(tmp_path / "a.gpkg", a=shape_table("CircularString", None))
    blob = struct.pack("<2sBBiBI", b"GP", 0, 1, 27700, 1, 8) + points
    query(path, f"UPDATE a SET geom = X'{blob.hex()}'")
    layer = read(path)
    (feature,) = layer.features((-600, -10, 600, 600))
    assert (layer.crs, feature.id, feature.attributes) == ("EPSG:27700", 1, {"name": "a"})
    assert np.hypot(*np.array(feature.geometry.coords).T) == pytest.approx(500)
    assert feature.geometry.length == pytest.approx(500 * np.pi, abs=0.02)


def test_a_geometry_that_cannot_be_built_costs_only_its_own_feature(read, tmp_path):
    shapes = [
        {"type": "LineString", "coordinates": [[0, 0]]},
        None,
        {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]},
    ]
    features = [{"type": "Feature", "properties": {"a": 1}, "geometry": s} for s in shapes]
    path = tmp_path / "odd.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    dot, nothing, unclosed = read(path).features()
    assert (dot.geometry, nothing.geometry, unclosed.geometry.area) == (None, None, 1)


def test_a_layer_is_chosen_by_name_or_by_its_parameter(read, tmp_path):
    tables = {name: Table(NAME, [(name,)]) for name in ("profile", "vpis", "gas: high")}
    path = package(tmp_path / "site.gpkg", **tables)

    def chosen(*arguments):
        (feature,) = read(*arguments).features((0, 0, 1, 1))
        return feature.attributes["name"]

    assert chosen(path, "PROFILE") == chosen(f"{path}:VPIS") == "vpis"
    assert chosen(f"{path}:gas: high") == chosen(f"{path}|layername=gas: high") == "gas: high"
    with pytest.raises(InputError, match="several layers.*profile, vpis"):
        read(path)
    with pytest.raises(InputError, match="no layer 'water'"):
        read(f"{path}:water")


def test_a_sheet_is_chosen_by_name(read, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.Workbook()
    for title in ("holes", "strata"):
        sheet = book.create_sheet(title)
        sheet.append(["name", "depth"])
        sheet.append([title, 1])
    book.save(tmp_path / "site.xlsx")
    (feature,) = read(f"{tmp_path / 'site.xlsx'}:strata").features()
    assert feature.attributes["name"] == "strata"


def test_a_file_without_a_crs_has_none(read, tmp_path):
    table = shape_table("Point", Point(1, 2).wkb, None)
    assert read(package(tmp_path / "a.gpkg", a=table)).crs is None


@pytest.mark.parametrize("name", ["a.gpkg", "a.geojson", "a.shp"])
def test_a_damaged_file_is_named(read, tmp_path, name):
    (tmp_path / name).write_text("{ not geodata")
    with pytest.raises(InputError, match=f"{name} cannot be read"):
        read(tmp_path / name)


def test_a_plain_frame_is_a_table_and_its_named_index_a_field(read):
    frame = pandas.DataFrame({"name": ["A"], "chainage": [100]}).set_index("name")
    (feature,) = read(frame).features((0, 0, 1, 1))
    assert (feature.geometry, feature.attributes) == (None, {"name": "A", "chainage": 100})


def test_longitude_comes_before_latitude():
    x, y = PyprojGeodesy().transform("EPSG:4326", "EPSG:3857", np.array([90.0]), np.array([0.0]))
    assert (x.tolist(), y.tolist()) == ([pytest.approx(6378137 * np.pi / 2)], [pytest.approx(0)])
    with pytest.raises(InputError, match="EPSG:0"):
        PyprojGeodesy().wkt("EPSG:0")
