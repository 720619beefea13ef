"""Decisions about zones, without QGIS."""

from dataclasses import replace

import pytest
from shapely.geometry import MultiPolygon, box

from metro_profile.errors import InputError
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.site import Dig, Zone
from metro_profile.results.report import solution_report
from metro_profile.results.study import Study, study_from_json, study_to_json
from metro_profile.results.verdict import footing
from metro_profile.results.zoning import Zoning
from support.results import solved, survey

SEWER = Zone("S1", 200, 202, -10, -8, "pipeline", group="1.7")
PEAT = [
    Zone("PT in A", 400, 500, -9, -5, "borehole", group="PT"),
    Zone("PT from A to B", 450, 700, -10, -5, "borehole", certainty="assumed", group="PT"),
    Zone("PT in B", 650, 750, -10, -7, "borehole", group="PT"),
]
DEEP_PEAT = Zone("PT in B", 650, 750, -30, -28, "borehole", group="PT")


def outline(zone):
    return MultiPolygon([box(zone.start, zone.bottom, zone.end, zone.top)])


def zoning(*zones):
    return Zoning(zones, tuple(map(outline, zones)))


ALL = zoning(SEWER, *PEAT, DEEP_PEAT)


def said(decided):
    return [(f.severity, f.message) for f in decided.applied(survey().site).warnings[1:]]


def test_one_band_of_peat_is_one_thing():
    assert [(t.name, t.start, t.end, t.bottom, t.top, t.certainty) for t in ALL.things] == [
        ("S1", 200, 202, -10, -8, "measured"),
        ("PT", 400, 750, -10, -5, "assumed"),
        ("PT in B", 650, 750, -30, -28, "measured"),
    ]
    assert [thing.feature for thing in ALL.things] == [("pipelines", 0, 7), None, None]


def test_a_thing_is_switched_off_with_a_reason_and_on_again():
    with pytest.raises(InputError, match="Give a reason"):
        ALL.decide(ALL.things[1], off=True)
    off = ALL.decide(ALL.things[1], off=True, reason="dug out")
    assert off.zones == (SEWER, DEEP_PEAT)
    assert off.outlines == (outline(SEWER), outline(DEEP_PEAT))
    assert said(off) == [("warning", "PT is switched off, and is not checked. Reason: dug out")]
    assert off.decide(off.things[1], off=False).zones == off.reset(off.things[1]).zones == ALL.zones


def test_the_verdict_counts_what_decisions_leave_unchecked():
    def told(decided):
        return footing(decided.applied(survey().site)).partition("made smaller: ")[2]

    off = ALL.decide(ALL.things[0], off=True, reason="filled")
    assert told(off) == "1."
    assert told(off.decide(off.things[1], top=-6)) == "2."
    assert told(ALL) == told(ALL.decide(ALL.things[1], top=-4)) == ""
    lower = replace(SEWER, bottom=-12)
    assert told(off.carried_to([lower], [outline(lower)])) == ""  # suspended
    assert told(off.carried_to(PEAT, list(map(outline, PEAT)))) == ""  # gone


def test_levels_are_corrected_and_zones_are_drawn():
    new = Zone("Culvert", 900, 905, -4, -2)
    decided = ALL.decide(ALL.things[0], bottom=-12.0, dig=Dig.FORBID).draw(new, outline(new))
    assert (decided.zones[0].bottom, decided.zones[0].top, decided.zones[0].dig) == (
        -12,
        -8,
        "forbid",
    )
    assert (decided.zones[-1].name, decided.outlines[-1]) == ("Culvert", outline(new))
    assert [severity for severity, _ in said(decided)] == ["info", "info"]
    with pytest.raises(InputError, match="above its top"):
        ALL.decide(ALL.things[0], bottom=0.0)


def test_a_decision_follows_its_thing_and_never_passes_to_another():
    off = ALL.decide(ALL.things[0], off=True, reason="abandoned")

    def carried(*zones):
        return off.carried_to(zones, tuple(map(outline, zones)))

    assert carried(replace(SEWER, group="1.9", name="S1 (alongside)")).zones == ()
    for other, words in (
        (replace(SEWER, name="S2"), "no longer in the inputs"),
        (replace(SEWER, start=300, end=302), "no longer in the inputs"),
        (replace(SEWER, bottom=-20), "has changed in the inputs"),
    ):
        assert carried(other).zones == (other,)
        assert words in said(carried(other))[0][1]
    gone = carried()
    assert gone.reset(gone.things[0]).decisions == ()


def test_decisions_travel_in_the_study():
    study = Study.of(solved(), survey().route, survey().footprints)
    new = Zone("Culvert", 900, 905, -4, -2)
    decided = study.zoning.decide(study.zoning.things[0], off=True, reason="x").draw(
        new, outline(new)
    )
    back = study_from_json(study_to_json(study.with_zoning(decided)))
    assert [zone.name for zone in back.site.zones] == ["Peat", "Culvert"]
    assert back.zoning.zones == back.site.zones
    restored = back.with_zoning(back.zoning.reset(back.zoning.things[0]))
    assert [zone.name for zone in restored.site.zones] == ["Sewer", "Peat", "Culvert"]


def test_the_report_lists_the_decisions():
    study = Study.of(solved(), survey().route, survey().footprints)
    study = study.with_zoning(
        study.zoning.decide(study.zoning.things[0], off=True, reason="<gone>")
    )
    solution = evaluate(study.site, study.design, study.profile, trains=False)
    page = solution_report(
        solution, replace(survey(), site=study.site, footprints=study.footprints)
    )
    listed = page.partition("Decisions about zones")[2]
    assert "Sewer is switched off, and is not checked. Reason: &lt;gone&gt;" in listed
