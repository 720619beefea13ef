"""Rework, alternatives and the costs of constraints in Processing."""

import pytest
from qgis.core import QgsExpressionContextUtils, QgsRenderContext

from metro_profile.results import palette
from support.in_qgis import memory, rows, run, run_and_load, small_site
from support.jobs import QUICK


def colours(layer):
    context = QgsRenderContext()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    renderer, found = layer.renderer(), {}
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found[feature["name"]] = [
            s.color().name() for s in renderer.symbolsForFeature(feature, context)
        ]
    renderer.stopRender(context)
    return found


def test_a_range_and_a_lock_in_a_boolean_field(project, tmp_path):
    vpis = [(0, 30, False), (300, 30, False), (700, 27, True), (1200, 36, False), (1500, 36, False)]
    profile = memory(
        "None", "chainage:double elevation:double locked:boolean", [(None, *v) for v in vpis]
    )
    given = small_site(tmp_path) | {"PROFILE": profile, "OVERRIDES": QUICK}
    found = rows(run("optimize", **given, RANGE_FROM=400, OUTPUT_VPIS="memory:")["OUTPUT_VPIS"])
    places = [(row["chainage"], row["elevation"], row["locked"]) for row in found]
    assert places[:3] == vpis[:3]
    assert places[-1][1] != pytest.approx(36, abs=0.5)


def test_alternatives_are_rows_of_the_study(project, tmp_path):
    given = small_site(tmp_path) | {"PROFILE": None, "OVERRIDES": QUICK}
    found = rows(run("alternatives", **given, COUNT=2, OUTPUT_STUDY="memory:")["OUTPUT_STUDY"])
    assert [row["rank"] for row in found] == [1, 2]
    assert found[0]["annual_total"] <= found[1]["annual_total"]
    assert found[1]["difference"].endswith("%).")


def test_the_zones_that_cost_money_stand_out(project, tmp_path):
    zones = [(None, "Piles", 60.0, 140.0, 15.0, 90.0), (None, "Deep", 900.0, 950.0, -90.0, -80.0)]
    fields = "name:string from:double to:double bottom:double top:double"
    given = small_site(tmp_path) | {"PROFILE": None, "RESTRICTED": memory("None", fields, zones)}
    outputs = dict.fromkeys(("OUTPUT_CONSTRAINTS", "OUTPUT_RESTRICTED"), "memory:")
    run_and_load("constraintcosts", **given, OVERRIDES=QUICK, **outputs)
    (restricted,) = project.mapLayersByName("Zone clearances")
    (constraints,) = project.mapLayersByName("Costs of constraints")
    assert colours(restricted) == {"Piles": [palette.COSTLY], "Deep": [palette.ZONE_CLEAR]}
    assert colours(constraints)["Piles"] == [palette.COSTLY]
    assert colours(constraints)["running time"] == []
