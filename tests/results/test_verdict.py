"""The verdict never says more than was checked."""

from dataclasses import replace

from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.profile import Profile
from metro_profile.results.verdict import footing, verdict
from support.results import survey
from support.surveys import default_design, layer, path, point, surveyed, table

HOLES = {
    "boreholes": layer((point(500), {"hole_id": "BH1", "ground_level": 20})),
    "strata": table("hole,from,to,code", ("BH1", 4, 9, "PT")),
}


def test_it_counts_the_zones_and_names_what_was_not_given():
    rows = ({"invert": 15}, {"invert": None}, {"invert": 15, "invert_depth": 9})
    pipes = layer(*((path((500, -50), (500, 50)), row | {"diameter_mm": 600}) for row in rows))
    assert footing(surveyed(pipelines=pipes).site) == (
        "Zones checked: 3, of which 1 assumed and 1 conflicting. "
        "Not given: boreholes, obstacles, crossings."
    )
    assert "not recorded" in footing(replace(survey().site, given=None))


def test_boreholes_with_nothing_to_avoid_head_the_warnings():
    site = surveyed(**HOLES, shafts=layer(point(900, 30))).site
    solution = evaluate(site, default_design(), Profile([0, 2000], [0, 0]), trains=False)
    assert len(solution.warnings) > 1
    assert solution.warnings[0].rule == "nothing-avoided"
    assert "There were no zones to check." in verdict(solution)
