from dataclasses import replace
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Text

from metro_profile.optimizer.design import build_design
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Ground, Site, Station, Structure, Zone
from metro_profile.results import palette
from metro_profile.results.section import draw_section
from metro_profile.results.speed_chart import draw_speeds
from support.results import CLIFF, LEVEL, solved

pytestmark = pytest.mark.filterwarnings("ignore:Glyph")  # Not every machine has a Chinese font.


def new_axes():
    figure = Figure((10, 3.5), dpi=100)
    FigureCanvasAgg(figure)
    return figure.add_subplot()


@pytest.fixture(scope="module")
def crowded():
    random = np.random.default_rng(1)
    stations = tuple(Station(f"Mount Wembley Way {i}", 100 + 900 * i) for i in range(30))
    places = zip(random.uniform(0, 27_000, 400), random.uniform(-14, -4, 400), strict=True)
    zones = tuple(Zone(f"SEWER-{i}", s, s + 1, z, z + 1) for i, (s, z) in enumerate(places))
    at = np.arange(0, 27_001, 200)
    profile = Profile(at, -20 + random.uniform(-2, 2, at.size))
    site = Site(Ground.flat(0, 27_000), stations, zones=zones)
    return evaluate(site, build_design(), profile, trains=False)


@pytest.mark.parametrize("window", [(0, 27_000), (3000, 11_000), (5000, 7000), (5450, 5550)])
def test_no_two_texts_overlap_after_a_zoom(crowded, window, monkeypatch):
    axes = new_axes()
    draw_section(axes, crowded)
    axes.set_xlim(*window)
    drawn, draw = [], Text.draw

    def record(text, renderer):
        box = text.get_window_extent(renderer)
        if text.get_text() and axes.bbox.contains(*box.get_points().mean(axis=0)):
            drawn.append((text.get_text(), box.shrunk(1, 0.85)))
        draw(text, renderer)

    monkeypatch.setattr(Text, "draw", record)
    axes.figure.canvas.draw()
    assert any(text.startswith("Mount") for text, _ in drawn)
    assert not [(a, b) for (a, one), (b, other) in combinations(drawn, 2) if one.overlaps(other)]
    assert any("‰" in text for text, _ in drawn) == (window[1] - window[0] < 3000)


def test_the_rail_is_painted_on_its_curve_in_the_colour_of_its_structure():
    axes = new_axes()
    draw_section(axes, solved(), LEVEL, window=(900, 1100))
    axes.figure.canvas.draw()
    pixels = np.asarray(axes.figure.canvas.buffer_rgba())[::-1, :, :3] / 255
    x, y = axes.transData.transform((980, -25.96)).astype(int)
    assert pixels[y, x] == pytest.approx(to_rgb(palette.STRUCTURE[Structure.UNDERGROUND]), abs=0.05)
    assert axes.get_ylim()[0] < -30  # The second profile is in view.


@pytest.mark.parametrize("window", [None, (-500, 300), (2500, 3000)])
def test_a_drawing_can_be_removed_and_changes_no_global_setting(window):
    settings, axes, speeds = dict(matplotlib.rcParams), new_axes(), new_axes()
    before = len(axes.get_children()), len(speeds.get_children())
    artists = [*draw_section(axes, solved(CLIFF), window=window), *draw_speeds(speeds, solved())]
    artists += draw_speeds(speeds, replace(solved(), journeys=()), fit=False)
    axes.figure.canvas.draw()
    speeds.figure.canvas.draw()
    for artist in artists:
        artist.remove()
    assert (len(axes.get_children()), len(speeds.get_children())) == before
    assert dict(matplotlib.rcParams) == settings
