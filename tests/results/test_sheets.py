"""The sheets, as other programs read them."""

import io
import shutil
import subprocess
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image
from shapely.geometry import Point, Polygon

from metro_profile.errors import InputError, LimitError
from metro_profile.formats.drawing import Pen, Shapes, Text, View
from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Crossing, CrossingKind, Ground, Site, Station, Zone
from metro_profile.results import palette
from metro_profile.results.section.subject import Subject
from metro_profile.results.sheets.layout import lay_out
from metro_profile.results.sheets.paper import Setup
from metro_profile.results.sheets.plot import figure_of
from support.exchange import exported
from support.results import AWKWARD_NAME, built, city, study_layer

pytestmark = pytest.mark.filterwarnings("ignore:Glyph")  # Not every machine has a Chinese font.


def export(ending, **values):
    return exported(ending, STUDY=study_layer(built(), city()), **values)[0]


def cavern(picture):
    """The width and height in pixels of the zone that is 200 m long and 4 m high."""
    colour = np.frombuffer(bytes.fromhex(palette.tint(palette.ZONE_CLEAR, 0.6)[1:]), "V3")
    found = np.asarray(Image.open(picture).convert("RGB")).view("V3")[..., 0] == colour
    columns, rows = (np.flatnonzero(found.sum(axis=axis) > n) for axis, n in ((0, 28), (1, 90)))
    return np.ptp(columns) + 1, np.ptp(rows) + 1


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler-utils is not installed")
@pytest.mark.parametrize(
    ("scale", "times", "sheet"), [(None, 10, 2), (4000, 8, 2), (10_000, 20, 1)]
)
def test_a_known_length_on_the_pdf_gives_the_stated_scale(tmp_path, scale, times, sheet):
    pdf = tmp_path / "sheet.pdf"
    pdf.write_bytes(export("pdf", PAPER="A3", SCALE=scale, EXAGGERATION=times, SHEET=sheet))
    subprocess.run(["pdftoppm", "-singlefile", "-r", "254", pdf, tmp_path / "p"], check=True)
    words = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout
    along = scale or 5000
    assert f"Horizontal1:{along:,},vertical1:{along // times}" in "".join(words.split())
    assert Image.open(tmp_path / "p.ppm").size == pytest.approx((4200, 2970), abs=1)
    # A pixel is 0.1 mm, and the outline covers 0.25 mm of the fill.
    expected = np.array([200, 4 * times]) * 10_000 / along - 2.5
    assert cavern(tmp_path / "p.ppm") == pytest.approx(expected, abs=2)


def test_the_png_is_true_to_scale_and_states_its_resolution():
    content = export("png", PAPER="A3", SHEET=2)
    dpi = Image.open(io.BytesIO(content)).info["dpi"][0]
    assert np.array(cavern(io.BytesIO(content))) / dpi * 25.4 == pytest.approx(
        [39.75, 7.75], abs=0.3
    )


def test_the_svg_says_what_was_decided_and_keeps_text_as_text():
    from lxml import etree

    root = etree.fromstring(export("svg", PAPER="A3", PROJECT="<Line> & 2", DRAWN_BY="李"))
    assert (root.get("width"), root.get("height")) == ("420mm", "594mm")
    texts = {element.text for element in root.iter("{*}text")}
    assert {AWKWARD_NAME, "<Line> & 2", "李", "1 / 2", "2 / 2"} <= texts
    assert {"R=3000", "T=30.000", "E=0.150"} <= texts  # 3000 × 0.02 / 2, and T² / 2R
    assert {"=Sewer", "diverted", "Lane", "closed", "River", "headroom 8.50 m"} <= texts
    assert {"Station: box", "Station: viaduct", "bored", "MG: Made ground", "CL: clay"} <= texts
    assert {"Match line K1+700, see sheet 2", "Match line K1+700, see sheet 1"} <= texts


def test_a_sheet_that_does_not_exist_and_too_many_sheets_are_refused():
    with pytest.raises(InputError, match="from 1 to 2"):
        export("pdf", PAPER="A3", SHEET=3)
    long = Site(Ground.flat(0, 90_000), ())
    with pytest.raises(LimitError, match="250 sheets"):
        lay_out(Subject(long, Profile([0, 90_000], [0, 0])), city().route, Setup("A3", 500))


def crowded():
    random = np.random.default_rng(2)
    stations = tuple(Station(f"Mount Wembley Way North {i}", 100 + 260 * i) for i in range(7))
    places = zip(random.uniform(0, 1700, 150), random.uniform(-9, -3, 150), strict=True)
    zones = tuple(Zone(f"污水管 WW-{i}", s, s + 1, z, z + 1) for i, (s, z) in enumerate(places))
    roads = tuple(Crossing(f"Road {s}", s, s + 9, CrossingKind.ROAD) for s in range(20, 1700, 70))
    at = np.append(np.arange(0, 1700, 45.0), 1703)
    site = Site(Ground.flat(0, 1703), stations, zones=zones, crossings=roads)
    profile = Profile(at, -25 + random.uniform(-0.1, 0.1, at.size))
    return evaluate(site, build_design(), profile, trains=False)


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_no_text_overlaps_another_or_leaves_the_paper(paper):
    fields = dict.fromkeys(("project", "drawing_number", "revision"), "Wide Words " * 20)
    drawing = lay_out(Subject.of(crowded()), city().route, Setup(paper, fields=fields)).drawing
    for page in drawing.pages:
        figure = figure_of(drawing, [page], 100)
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [(t.get_text(), t.get_window_extent(renderer).padded(-0.5)) for t in figure.texts]
        assert len(boxes) > 100
        assert not [
            (a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)
        ]
        assert all(figure.bbox.contains(*p) for _, box in boxes for p in box.get_points())
    said = " ".join(i.text for p in drawing.pages for i in drawing.on_paper(p) if type(i) is Text)
    assert "Names left out for lack of room" in said
    assert all(f"North {i}" in said for i in range(7))


@pytest.mark.parametrize(
    ("start", "end"), [(0, 27_150), (-153.1, 876), (12_345, 12_400), (0, 1702)]
)
@pytest.mark.parametrize("rise", [0, 0.08])
def test_sheets_cover_the_line_and_end_sooner_on_a_hillside(start, end, rise):
    ground = Ground(np.array([start, end], dtype=float), np.array([0, rise * (end - start)]))
    subject = Subject(Site(ground, ()), Profile(ground.chainage, ground.level - 15))
    laid = lay_out(subject, city().route, Setup("A3"))
    spans = np.array(laid.spans)
    assert (spans[0, 0], spans[-1, 1], list(laid.warnings)) == (start, end, [])
    assert (spans[1:, 0] == spans[:-1, 1]).all()
    for page, span in zip(laid.drawing.pages, spans, strict=True):
        _, bottom, _, top = page.views[0].window
        assert bottom < 10 * (ground.at(span[0]) - 15) < 10 * ground.at(span[1]) < top
        assert page.views[0].box[2] < page.width - 10


def test_levels_that_no_sheet_can_hold_are_warned_of():
    laid = lay_out(Subject.of(built()), city().route, Setup("A3", exaggeration=100))
    assert "cut off" in laid.warnings[0]


def test_a_view_cuts_shapes_as_shapely_does():
    view, random = View((2, 3, 7, 6), (20, 30), 10), np.random.default_rng(3)
    for _ in range(30):
        shape = Point(random.uniform(0, 9, 2)).buffer(random.uniform(1, 4), 3)
        ring = np.array(shape.exterior.coords)
        window = Polygon([(2, 3), (7, 3), (7, 6), (2, 6)])
        seen = list(view.seen([Shapes(Pen("A", "#000000", 0.2, "#ffffff"), [ring])]))
        area = sum(Polygon(p).area for s in seen if s.pen.fill for p in s.paths)
        steps = (np.diff(p, axis=0) for s in seen if s.pen.width for p in s.paths)
        assert area == pytest.approx(100 * shape.intersection(window).area, abs=0.01)
        length = shape.exterior.intersection(window).length
        assert sum(np.hypot(*step.T).sum() for step in steps) == pytest.approx(10 * length)


def test_without_prices_nothing_is_said_of_what_is_built():
    subject = replace(Subject.of(built()), solution=None)
    layers = {item.pen.layer for item in lay_out(subject, city().route, Setup()).drawing.model}
    assert "RAIL" in layers
    assert not layers & {"BAND-METHOD", "STATION-BODIES", "ZONES"}
