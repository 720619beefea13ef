import math
import re
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest

from metro_profile.geodata import Route
from metro_profile.optimizer.solution import Objective, SearchRound
from metro_profile.results.report import solution_report
from metro_profile.results.report.plan import PageFrame
from support.results import AWKWARD_NAME, CLIFF, DIP, LEVEL, built, city, solved, survey


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, name, attributes):
        self.elements.append((name, dict(attributes)))

    def handle_data(self, text):
        if text.strip():
            self.texts.append((self.elements[-1][0], text))

    def within(self, name):
        return [text for element, text in self.texts if element == name]


@pytest.fixture(scope="module")
def html():
    rounds = (SearchRound("grid", 9e6, 2e6, True), SearchRound("refine", 9e6, 3e6, False))
    solution = replace(solved(DIP, LEVEL), objective=Objective.TOTAL, rounds=rounds)
    return solution_report(solution, survey(), [("Stations", AWKWARD_NAME)])


def test_it_has_every_chapter_and_chart(html):
    page = Page(html)
    anchors = [attributes["id"] for name, attributes in page.elements if name == "section"]
    assert anchors == "plan costs checks section levels trains search assumptions".split()  # noqa: SIM905
    drawn = set(page.within("text"))
    assert {
        "Speed (km/h)",
        "Time (s)",
        "Force (kN)",
        "Energy (kWh)",
        "Rejected, above the scale",
    } <= drawn
    assert {"K1+000", "−26.000", "−20", "600", "R=500", "underground"} <= drawn  # the data bands
    saved = solved(LEVEL).annual_total - solved().annual_total
    assert f"{saved:,.0f}" in page.within("td")


def test_it_fetches_nothing_and_runs_nothing(html):
    page = Page(html)
    assert not {name for name, _ in page.elements} & {"script", "link", "img", "iframe", "image"}
    ids = {attributes.get("id") for _, attributes in page.elements}
    targets = re.findall(r'(?:href="|src="|url\()([^")]*)', html)
    assert targets
    assert all(target[0] == "#" and target[1:] in ids for target in targets)


def test_names_stay_text_in_tables_and_drawings(html):
    page = Page(html)
    assert AWKWARD_NAME in page.within("td")
    assert AWKWARD_NAME in page.within("text")
    assert AWKWARD_NAME not in html


def test_a_profile_that_no_train_climbs_shows_no_total():
    page = Page(solution_report(solved(CLIFF), survey()))
    assert page.within("b")[:3:2] == ["unknown", "unknown"]
    assert "Broken rules" in page.within("h3")


def test_the_first_page_has_the_verdict_the_levels_and_what_is_paid_for():
    text = solution_report(built(), city())
    first = Page(text[: text.index("<section")])
    assert first.within("strong")[0] == "No rule is broken."
    assert "Zones checked: 2" in first.within("strong")[1]
    cells = first.within("td")
    assert cells[:4] == ["West", "box", "−14.00", "14.0"]
    assert cells[8:] == [
        *("Lane", "K1+095", "closed", "2,000,000"),
        *("=Sewer", "K0+150", "diverted", "700,000"),
    ]
    assert {"Quantities", "Crossings", "Diversions"} <= set(Page(text).within("h3"))


def test_the_plan_of_a_line_in_degrees_is_true_in_shape_and_not_mirrored():
    # At 60° north a degree of longitude is half a degree of latitude: 1 km east, then 1 km north.
    x, y = np.array([0, 0.018, 0.018]), np.array([60, 60, 60.009])
    frame = PageFrame(Route("", "EPSG:4326", np.array([0.0, 1000, 2000]), x, y))
    first, second = np.diff(frame.at([0, 1000, 2000]), axis=0)
    assert math.hypot(*first) == pytest.approx(1000, rel=1e-3)
    assert second == pytest.approx([-first[1], first[0]], abs=1)  # a left turn
    assert second / 1000 == pytest.approx(frame.north, abs=1e-3)
