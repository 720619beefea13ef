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
from metro_profile.optimizer.site import Ground, Method, Site, Station, Zone
from metro_profile.optimizer.stationing import Equation, Stationing
from metro_profile.results import palette
from metro_profile.results.section.screen import draw_section
from metro_profile.results.section.subject import Subject
from metro_profile.results.speed_chart import draw_speeds
from support.results import CLIFF, built, solved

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
    draw_section(axes, Subject.of(crowded))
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


def test_each_method_is_painted_around_the_rail_in_its_colour():
    axes = new_axes()
    _, legend = draw_section(axes, Subject.of(built(), Profile([0, 3000], [-40, -40])))
    axes.figure.canvas.draw()
    pixels = np.asarray(axes.figure.canvas.buffer_rgba())[::-1, :, :3] / 255
    for place, method, strength in (((240, -11.5), "bored", 0.35), ((40, -9), "box", 0.55)):
        x, y = axes.transData.transform(place).astype(int)
        colour = palette.tint(palette.METHOD[Method(method)], strength)
        assert pixels[y, x] == pytest.approx(to_rgb(colour), abs=0.02)
    assert axes.get_ylim()[0] < -40  # The second profile is in view.
    assert {"Bored", "Viaduct", "Station: box", "Headroom", "Zone, diverted"} <= legend.keys()


def test_the_axis_is_marked_at_the_drawings_round_stations():
    site = replace(built().site, stationing=Stationing((Equation(1000, 5250),)))
    axes = new_axes()
    draw_section(axes, Subject.of(replace(built(), site=site)))
    axes.figure.canvas.draw()
    marks = {label.get_text(): label.get_position()[0] for label in axes.get_xticklabels()}
    assert (marks["K0+500"], marks["K6+000"]) == (500, 1750)


def test_a_drawing_can_be_removed_and_changes_no_global_setting():
    settings, axes, speeds = dict(matplotlib.rcParams), new_axes(), new_axes()
    before = len(axes.get_children()), len(speeds.get_children())
    artists = [*draw_section(axes, Subject.of(solved(CLIFF)))[0], *draw_speeds(speeds, solved())]
    artists += draw_speeds(speeds, replace(solved(), journeys=()), fit=False)
    axes.figure.canvas.draw()
    speeds.figure.canvas.draw()
    for artist in artists:
        artist.remove()
    assert (len(axes.get_children()), len(speeds.get_children())) == before
    assert dict(matplotlib.rcParams) == settings
