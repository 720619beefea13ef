"""Whole cases, from their files as they are, through the command's door."""

import json
from contextlib import ExitStack

import numpy as np
import pytest
from pyproj import Geod
from shapely.geometry import LineString, shape
from shapely.ops import substring

from metro_profile.formats.ags import read_ags
from metro_profile.jobs.survey_inputs import SITE_PARAMETERS
from metro_profile.standalone import groundprofile
from metro_profile.standalone.command import main
from metro_profile.standalone.inputs import InputReader
from support.paths import MADE_UP_CASES, SHARED, needs_shared
from support.surveys import ArrayRaster, at, boxes, surveyed, warned

REAL = SHARED / "cases"
UNDERGROUND = {
    "london-nle": {"boreholes": "boreholes.csv", "strata": "strata.csv", "avoid_codes": "ALV,RTD"},
    "london-dlr": {"boreholes": "site.ags", "avoid_words": "peat"},
    "vancouver": {"pipelines": "sewers.geojson"},
}


def arguments(folder, **given):
    given = {"alignment": "line.geojson", "dem": "dem.tif"} | given
    return {k: folder / v if isinstance(v, str) and "." in v else v for k, v in given.items()}


def survey_of(folder, **given):
    given = arguments(folder, stations="stations.geojson", **given)
    with ExitStack() as resources:
        reader = InputReader(resources)
        return surveyed(
            **{p.id.lower(): reader.read(p, given.get(p.id.lower())) for p in SITE_PARAMETERS}
        )


@pytest.mark.parametrize(("case", "length"), [("line14-like", 27_150), ("express-local", 29_890)])
def test_made_up_cases_line_up_with_their_tables(case, length):
    folder = MADE_UP_CASES / case
    site = survey_of(folder, curves="curves.csv", restricted="restricted.csv").site
    assert (site.start, site.end) == (0, length)
    assert [site.stations[0].chainage, site.stations[-1].chainage] == [100, length - 100]
    assert all(station.chainage.is_integer() for station in site.stations)
    assert not site.warnings
    # Curves estimated from the line are as tight as the true ones that it was drawn from.
    estimated = survey_of(folder).site.curves
    for true in site.curves:
        radii = [c.radius for c in estimated if c.start < true.end and true.start < c.end]
        assert min(radii) == pytest.approx(true.radius, rel=0.06)


def test_curved_and_measured_geometry_is_read_as_its_line(tmp_path):
    ogr = pytest.importorskip("osgeo.ogr")
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(tmp_path / "line.gpkg"))
    lines = source.CreateLayer("line", geom_type=ogr.wkbCircularStringZM)
    feature = ogr.Feature(lines.GetLayerDefn())
    points = ", ".join("{} {} 7 9".format(*at(*p)) for p in ((0, 0), (500, 500), (1000, 0)))
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"CIRCULARSTRING ZM ({points})"))
    lines.CreateFeature(feature)
    del feature, lines, source
    outcome = groundprofile(alignment=tmp_path / "line.gpkg", dem=ArrayRaster())
    assert outcome.tables["OUTPUT_GROUND"].rows[-1][0] == pytest.approx(500 * np.pi, rel=3e-4)


@needs_shared
@pytest.mark.parametrize("case", UNDERGROUND)
def test_real_cases_run_through_the_command(case, tmp_path):
    given = arguments(REAL / case, **UNDERGROUND[case], output=tmp_path / "zones.gpkg")
    flags = [str(part) for k, v in given.items() for part in (f"--{k.replace('_', '-')}", v)]
    assert main(["restrictedzones", *flags]) == 0
    written = survey_of(REAL / case, restricted=tmp_path / "zones.gpkg").site.zones
    assert written and written == survey_of(REAL / case, **UNDERGROUND[case]).site.zones


@needs_shared
@pytest.mark.parametrize(("case", "counts"), [("london-nle", (10, 105)), ("london-dlr", (25, 200))])
def test_ags_counts(case, counts):
    ags = read_ags(REAL / case / "site.ags")
    assert (ags.holes.count(), ags.strata.count()) == counts


@needs_shared
def test_northern_line_extension_gives_the_same_from_ags_and_from_csv():
    typed = survey_of(REAL / "london-nle", **UNDERGROUND["london-nle"])
    ags = survey_of(REAL / "london-nle", boreholes="site.ags", avoid_codes="alv, rtd")
    assert (round(typed.site.length), len(typed.site.boreholes)) == (3105, 6)
    assert [typed.site.stations[i].chainage for i in (0, -1)] == [0, typed.site.end]
    assert boxes(ags).tolist() == boxes(typed).tolist()


@needs_shared
def test_docklands_line_joins_and_finds_its_peat():
    survey = survey_of(REAL / "london-dlr", **UNDERGROUND["london-dlr"])
    assert (survey.site.length, len(survey.site.stations)) == (pytest.approx(6964, abs=1), 6)
    assert "(4, the widest" in warned(survey, "line-gap")
    (peat,) = (zone for zone in survey.site.zones if zone.name == "peat in BH106")
    assert peat.bottom <= 4.25 - 7.3 and peat.top >= 4.25 - 5.4 - 1e-9


@needs_shared
def test_vancouver_crossings():
    survey = survey_of(REAL / "vancouver", **UNDERGROUND["vancouver"])
    crossing = {zone.name for zone in survey.site.zones if "alongside" not in zone.name}
    assert (len(crossing), sum("assumed" not in name for name in crossing)) == (17, 15)

    def features(name):
        return json.loads((REAL / "vancouver" / name).read_text())["features"]

    line = shape(features("line.geojson")[0]["geometry"])
    sewers = {
        f["properties"]["facilityid"]: shape(f["geometry"]) for f in features("sewers.geojson")
    }
    for name, in_utm, invert, size in (("514949", 9414, 15.34, 0.9), ("490844", 9907, 23.98, 0.25)):
        up_to = substring(line, 0, line.project(line.intersection(sewers[name])))
        true = Geod(ellps="WGS84").geometry_length(LineString(up_to))
        assert true * 0.9996 == pytest.approx(in_utm, abs=1)  # the case's notes use grid metres
        (zone,) = (zone for zone in survey.site.zones if zone.name == name)
        assert zone.start < true < zone.end < zone.start + 15
        assert invert - 1 < zone.bottom <= invert and invert + size <= zone.top < invert + size + 1
