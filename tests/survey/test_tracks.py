"""Two tracks are one line between them, and a part that overshoots is no branch."""

import numpy as np
import pytest
from shapely.geometry import LineString, MultiLineString, Point

from metro_profile.errors import InputError
from support.surveys import at, layer, line_only, path, reprojected, warned

RADIUS = 400.0
BEND_LENGTH = 1200 + RADIUS * np.pi / 2


def bend(offset=0.0, chords=60):
    """600 m east, a quarter turn to the left, and 600 m north. The offset is to the left."""
    angles, radius = np.linspace(0, np.pi / 2, chords + 1), RADIUS - offset
    arc = zip(600 + radius * np.sin(angles), RADIUS - radius * np.cos(angles), strict=True)
    return [(0, offset), *arc, (600 + radius, RADIUS + 600)]


def off(survey, points):
    """How far the line that was found strays from the true one."""
    true = path(*points)
    return max(true.distance(Point(xy)) for xy in zip(survey.route.x, survey.route.y, strict=True))


def start(survey):
    return survey.route.x[0] - at(0)[0], survey.route.y[0] - at(0)[1]


def in_parts(points, size):
    return [path(*points[i : i + size + 1]) for i in range(0, len(points) - 1, size)]


@pytest.mark.parametrize("spacing", [3.5, 14, 40])
@pytest.mark.parametrize(
    "drawn",
    [
        lambda up, down: [path(*up), path(*down)],
        lambda up, down: [path(*up), path(*down[::-1])],
        lambda up, down: [MultiLineString([path(*up), path(*down[::-1])])],
        lambda up, down: [*in_parts(up, 1), *in_parts(down[::-1], 7)],
    ],
    ids=["one way", "both ways", "multipart", "in parts"],
)
def test_two_tracks_give_their_centre(drawn, spacing):
    survey = line_only(layer(*drawn(bend(spacing / 2), bend(-spacing / 2, chords=83))))
    assert survey.site.length == pytest.approx(BEND_LENGTH, abs=0.03)
    assert off(survey, bend(chords=2000)) < 0.04
    assert start(survey) == pytest.approx((0, 0), abs=1e-3)
    assert f"{spacing:.1f} m apart" in warned(survey, "twin-tracks")


def test_two_tracks_in_degrees():
    tracks = reprojected(layer(path(*bend(7)[::-1]), path(*bend(-7))), "EPSG:4326")
    assert line_only(tracks).site.length == pytest.approx(BEND_LENGTH, abs=0.03)


def test_tracks_may_part_for_an_island_meet_at_the_ends_and_have_crossovers():
    up = [(0, 0), (100, 2), (800, 2), (900, 9), (1100, 9), (1200, 2), (1900, 2), (2000, 0)]
    down = [(x, -y) for x, y in up]
    crossover = path((800, 2), (760, -2))
    survey = line_only(layer(*in_parts(up, 2), crossover, path(*down[::-1])))
    assert (survey.site.length, survey.site.closed) == (pytest.approx(2000, abs=0.1), False)
    assert off(survey, [(0, 0), (2000, 0)]) < 0.05
    assert "crossovers" in warned(survey, "line-part")


def test_the_centre_goes_on_beside_the_longer_track():
    survey = line_only(layer(path((0, 7), (1800, 7)), path((2000, -7), (150, -7))))
    assert survey.site.length == 2000
    assert off(survey, [(0, 0), (2000, 0)]) < 1e-6


def test_two_rings_give_a_circle_line():
    def ring(radius, first, sense):
        angles = first + sense * np.linspace(0, 2 * np.pi, 400)
        return path(*zip(radius * np.cos(angles), radius * np.sin(angles), strict=True))

    survey = line_only(layer(ring(507, 0, 1), ring(493, 2, -1)))
    assert (survey.site.closed, survey.site.length) == (True, pytest.approx(1000 * np.pi, abs=0.1))
    assert start(survey) == pytest.approx((500, 0), abs=0.1)


def test_two_tracks_of_a_line_that_crosses_itself():
    turn = np.linspace(-2.2, 2.2, 700)
    centre = np.column_stack([300 * (turn**3 - 2 * turn), 400 * turn**2])
    normal = np.column_stack([-800 * turn, 300 * (3 * turn**2 - 2)])
    normal *= 7 / np.linalg.norm(normal, axis=1)[:, None]
    survey = line_only(layer(path(*(centre + normal)), path(*(centre - normal))))
    assert survey.site.length == pytest.approx(LineString(centre).length, abs=0.1)


@pytest.mark.parametrize(
    "other",
    [
        path((800, 5), (1100, 5)),
        path((0, 300), (2000, 300)),
        path((0, 14), (1600, 14), (2000, 300)),
    ],
    ids=["a siding", "another line", "a fork"],
)
def test_what_is_not_the_second_track_is_refused(other):
    with pytest.raises(InputError, match="ROUTE_FROM"):
        line_only(layer(path((0, 0), (2000, 0)), other))


@pytest.mark.parametrize("width", [16, 40])
def test_a_hairpin_is_one_line(width):
    angles = np.linspace(0, np.pi, 50)
    turn = zip(1200 + width / 2 * np.sin(angles), width / 2 * (1 - np.cos(angles)), strict=True)
    legs = path((0, 0), (1200, 0)), path((1200, width), (0, width))
    length = line_only(layer(*legs, path(*turn))).site.length
    assert length == pytest.approx(2400 + np.pi * width / 2, abs=0.02)


@pytest.mark.parametrize(
    "parts",
    [
        [path((0, 0), (1020, 0)), path((1000, 0), (2000, 0))],
        [path((0, 0), (1400, 0)), path((2000, 0), (1000, 0))],
        [path((900, 0), (2000, 0)), path((1000, 0), (0, 0))],
        [path((0, 0), (720, 0)), path((1300, 0), (2000, 0)), path((700, 0), (1335, 0))],
        [path((500, 0), (700, 0)), path((2000, 0), (0, 0))],
        [path((0, 0), (1030, 0)), path((1000, 0), (1600, 800))],
        [path((0, 0), (1030, 0)), path((988, -16), (1600, 800))],
    ],
    ids=["short", "long", "second first", "twice", "within", "at a corner", "both at a corner"],
)
def test_an_overshoot_is_cut_off(parts):
    survey = line_only(layer(*parts))
    assert (survey.site.length, start(survey)) == (2000, (0, 0))
    assert warned(survey, "line-overshoot")


def test_an_overshoot_on_a_curve_with_other_vertices():
    survey = line_only(layer(path(*bend()[:40]), path(*bend(0.2, chords=47)[15:])))
    assert survey.site.length == pytest.approx(BEND_LENGTH, abs=0.5)


def test_a_circle_line_may_overshoot_its_own_start():
    ring = path((500, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0), (540, 0))
    site = line_only(layer(ring)).site
    assert (site.closed, site.length) == (True, 4000)
