"""LandXML of our own, and the jobs run on plain layers."""

import importlib.util
import math

import numpy as np
import pytest
from scipy.special import fresnel
from shapely import wkb
from shapely.geometry import LineString

from metro_profile.geodata import Feature, MemoryLayer
from metro_profile.jobs import export, import_landxml
from metro_profile.jobs.spec import Request
from metro_profile.progress import SILENT
from metro_profile.standalone.geodesy import PyprojGeodesy
from support.paths import SHARED

REFERENCE = SHARED / "reference" / "landxml"
SBB = REFERENCE / "sbb" / "BC001_Alignment.xml"
MINND = REFERENCE / "minnd" / "BC003_AL01_alignments.xml"
RFI_1 = REFERENCE / "rfi-1" / "Alignment_exchange.xml"
RFI_2 = REFERENCE / "rfi-2" / "Alignment_STN02.xml"


def needs(module):
    missing = importlib.util.find_spec(module) is None
    return pytest.mark.skipif(missing, reason=f"{module} is not installed")


# The sample runs east for 400 m from chainage 1000, turns left through a 100 m clothoid, 300 m of
# arc of radius 500 m and another clothoid, and runs straight for 600 m. Its points come from
# Fresnel integrals, which the product does not use.
ORIGIN = 430_000 + 2_570_000j
_SCALE = math.sqrt(math.pi * 500 * 100)
_SINE, _COSINE = fresnel(100 / _SCALE)
_SPIRAL = _SCALE * complex(_COSINE, _SINE)
_LONG_TANGENT = _SPIRAL.real - _SPIRAL.imag / math.tan(0.1)
CENTRE = ORIGIN + 400 + _SPIRAL + 500j * np.exp(0.1j)
_ARC_END = CENTRE - 500j * np.exp(0.7j)
_OUT = np.exp(0.8j)
_SPIRAL_END = _ARC_END + _SPIRAL.conjugate() * _OUT
JOINTS = {
    1000: ORIGIN,
    1400: ORIGIN + 400,
    1500: ORIGIN + 400 + _SPIRAL,
    1800: _ARC_END,
    1900: _SPIRAL_END,
    2500: _SPIRAL_END + 600 * _OUT,
}
VPIS = [(1000, 20, 0), (1400, 12, 3000), (1800, 16, 5000), (2200, 12, 0), (2500, 13.5, 0)]
EQUATION = '<StaEquation staInternal="1610" staBack="1610" staAhead="5005"/>'


def sample(unit=1.0, units='<Metric linearUnit="meter"/>', crs=4547, extra="", vpis=None):
    def n(metres):
        return f"{metres / unit:.6f}"

    def at(tag, point):
        return f"<{tag}>{n(point.imag)} {n(point.real)}</{tag}>"

    a, b, c, d, e, f = JOINTS.values()
    spiral = f'Spiral spiType="clothoid" rot="ccw" length="{n(100)}"'
    vpis = vpis or (
        f"<PVI>{n(1000)} {n(20)}</PVI>\n"
        f'<ParaCurve length="{n(90)}">{n(1400)} {n(12)}</ParaCurve>\n'
        f'<CircCurve length="{n(100)}" radius="{n(-5000)}">{n(1800)} {n(16)}</CircCurve>\n'
        f"<PVI>{n(2200)} {n(12)}</PVI>\n<PVI>{n(2500)} {n(13.5)}</PVI>"
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
<Units>{units}</Units>
{f'<CoordinateSystem epsgCode="{crs}"/>' if crs else ""}
<Alignments><Alignment name="Línea 2" length="{n(1500)}" staStart="{n(1000)}"><CoordGeom>
<Line length="{n(400)}">{at("Start", a)}{at("End", b)}</Line>
<{spiral} radiusStart="INF" radiusEnd="{n(500)}">
{at("Start", b)}{at("PI", b + _LONG_TANGENT)}{at("End", c)}</Spiral>
<Curve rot="ccw" radius="{n(500)}" length="{n(300)}">
{at("Start", c)}{at("Center", CENTRE)}{at("End", d)}</Curve>
<{spiral} radiusStart="{n(500)}" radiusEnd="INF">
{at("Start", d)}{at("PI", e - _LONG_TANGENT * _OUT)}{at("End", e)}</Spiral>
<Line length="{n(600)}">{at("Start", e)}{at("End", f)}</Line>
</CoordGeom>{extra}
<Profile><ProfAlign name="Design">
{vpis}
</ProfAlign></Profile></Alignment></Alignments></LandXML>
"""


# The share of the change of curvature at a share of the length.
LAWS = {
    "bloss": lambda u: u * u * (3 - 2 * u),
    "cosine": lambda u: np.sin(np.pi * u / 2) ** 2,
    "sinusoid": lambda u: u - np.sin(2 * np.pi * u) / 2 / np.pi,
    "biquadratic": lambda u: 0.5 + np.sign(u - 0.5) * (0.5 - 2 * np.minimum(u, 1 - u) ** 2),
}


def with_transitions(law, hand=1, written=None, end=700):
    """A compound curve summed in steps of 1 cm: its LandXML, and each step's chainage and point."""
    spans = [(100, 0, 0), (120, 0, 1 / 300), (80, 1 / 300, 1 / 300), (60, 1 / 300, 1 / 700)]
    spans += [(140, 1 / 700, 0), (200, 0, 0)]
    shares = [(np.arange(length * 100) + 0.5) / (length * 100) for length, *_ in spans]
    steps = [a + (b - a) * LAWS[law](u) for (_, a, b), u in zip(spans, shares, strict=True)]
    heading = 0.4 + hand * np.cumsum([0, *np.concatenate(steps)]) / 100
    points = ORIGIN + np.cumsum([0, *np.exp(0.5j * (heading[1:] + heading[:-1]))]) / 100
    elements, first = [], 0
    for length, a, b in spans:
        last, rot = first + length * 100, "ccw" if hand > 0 else "cw"
        places = {"Start": points[first], "End": points[last]}
        tag, more = "Line", ""
        if a != b:
            radii = [1 / curvature if curvature else "INF" for curvature in (a, b)]
            tag = "Spiral"
            more = f'spiType="{written or law}" radiusStart="{radii[0]}" radiusEnd="{radii[1]}"'
        elif a:
            tag, more = "Curve", f'radius="{1 / a}"'
            places["Center"] = points[first] + hand * 1j * np.exp(1j * heading[first]) / a
        inner = "".join(f"<{t}>{p.imag:.6f} {p.real:.6f}</{t}>" for t, p in places.items())
        elements.append(f'<{tag} length="{length}" rot="{rot}" {more}>{inner}</{tag}>')
        first = last
    text = f"""<LandXML><Units><Metric linearUnit="meter"/></Units>
<CoordinateSystem epsgCode="4547"/><Alignments><Alignment name="A" staStart="0">
<CoordGeom>{"".join(elements)}</CoordGeom>
<Profile><ProfAlign><PVI>0 10</PVI><PVI>{end} 12</PVI></ProfAlign></Profile>
</Alignment></Alignments></LandXML>"""
    return text, np.arange(points.size) / 100, points


def request(job, files=None, progress=SILENT, **values):
    defaults = {parameter.id: parameter.default for parameter in job.parameters}
    assert values.keys() <= defaults.keys()
    return Request(defaults | values, files or {}, PyprojGeodesy(), progress)


def run(job, files=None, **values):
    return job.run(request(job, files, **values))


def imported(path, **values):
    return run(import_landxml.JOB, INPUT=path, **values)


def import_text(tmp_path, text, **values):
    path = tmp_path / "sample.xml"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return imported(path, **values)


def rows(outcome, output):
    table = outcome.tables[output]
    return [dict(zip((c.name for c in table.columns), row, strict=True)) for row in table.rows]


def vpis_of(outcome):
    return np.array(
        [(r["chainage"], r["elevation"], r["radius"]) for r in rows(outcome, "OUTPUT_VPIS")]
    )


def layer(outcome, output):
    table = outcome.tables[output]
    features = [
        Feature(number, wkb.loads(geometry), row)
        for number, (geometry, row) in enumerate(
            zip(table.geometries, rows(outcome, output), strict=True)
        )
    ]
    return MemoryLayer(output, table.crs, [column.name for column in table.columns], features)


def inputs(outcome):
    """The outputs of an import, as the inputs of another job."""
    return {
        "ALIGNMENT": layer(outcome, "OUTPUT_ALIGNMENT"),
        "CURVES": layer(outcome, "OUTPUT_CURVES"),
        "PROFILE": layer(outcome, "OUTPUT_VPIS"),
    }


def table(fields, *values):
    features = [
        Feature(n, None, dict(zip(fields, row, strict=True))) for n, row in enumerate(values)
    ]
    return MemoryLayer("table", None, fields, features)


def line(points, crs, name="line"):
    return MemoryLayer(name, crs, [], [Feature(1, LineString(points), {})])


def profile(*vpis):
    return table(("chainage", "elevation", "radius"), *vpis)


def stations(*named):
    return table(("name", "chainage"), *named)


def exported(ending, **values):
    """The file's bytes, and the outcome."""
    outcome = run(export.JOB, {"OUTPUT": ending}, **values)
    return outcome.files["OUTPUT"], outcome


class Slope:
    """A DEM under the sample: 35 m at its start, rising 1 m in 500 to the east."""

    name, crs, width, height, band_count = "slope", "EPSG:4547", 200, 200, 1
    geotransform = (429_000.0, 20.0, 0.0, 2_573_000.0, 0.0, -20.0)

    @staticmethod
    def level(easting):
        return 35 + (easting - ORIGIN.real) / 500

    def unit(self, band):
        return "m"

    def read(self, band, column, row, width, height):
        return np.tile(self.level(429_010 + 20.0 * np.arange(column, column + width)), (height, 1))


def sample_inputs(tmp_path, name="East"):
    """Everything that an export takes: the sample with its equation, ground and stations."""
    layers = inputs(import_text(tmp_path, sample(extra=EQUATION)))
    return layers | {"DEM": Slope(), "STATIONS": stations(("West", 1100), (name, 2400))}


def sample_level(chainage):
    """The sample's rail level in closed form."""
    at = np.asarray(chainage, dtype=float)
    straight = np.interp(at, *np.transpose(VPIS)[:2])
    sag, crest = np.maximum(45 - abs(at - 1400), 0), np.maximum(50 - abs(at - 1800), 0)
    return straight + sag**2 / 6000 - crest**2 / 10_000
