import json

import pytest

from metro_profile.results.summary import json_bytes, summary, summary_lines
from support.results import CLIFF, DIP, LEVEL, solved


def document(solution):
    return json.loads(json_bytes(summary(solution, {"DEM": "dem.tif"})))


def test_the_totals_follow_from_the_items():
    found = document(solved())
    assert found["construction"]["tunnel"] == pytest.approx(2000 * 80_000)
    recovery = 0.05 * 1.05**60 / (1.05**60 - 1)
    capital = sum(found["construction"].values())
    assert found["annual_construction"] == pytest.approx(recovery * capital)
    kwh = sum(service["energy_kwh"] for service in found["services"])
    assert found["annual_energy"] == pytest.approx(kwh * 185 * 365)
    assert found["annual_total"] == pytest.approx(recovery * capital + kwh * 185 * 365)
    assert (found["format_version"], found["length_m"], found["violations"]) == (2, 2000, [])
    assert "saving" not in found


def test_the_saving_is_the_given_cost_less_ours():
    found = document(solved(DIP, LEVEL))
    expected = solved(LEVEL).annual_total - solved().annual_total
    assert found["saving"]["annual_total"] == pytest.approx(expected)
    assert expected > 0  # A dip between stations saves energy.
    assert found["saving"]["construction"]["tunnel"] == pytest.approx(0, abs=1e-3)
    assert "It saves" in " ".join(summary_lines(solved(DIP, LEVEL)))
    assert "more than the given profile" in " ".join(summary_lines(solved(LEVEL, DIP)))


def test_energy_that_cannot_be_computed_is_never_a_saving():
    found = document(solved(CLIFF))
    assert found["annual_energy"] is found["annual_total"] is None
    assert "unknown" in " ".join(summary_lines(solved(CLIFF)))
    compared = document(solved(DIP, CLIFF))
    assert compared["saving"]["annual_energy"] is compared["saving"]["annual_total"] is None
    assert "only construction can be compared" in " ".join(summary_lines(solved(DIP, CLIFF)))
