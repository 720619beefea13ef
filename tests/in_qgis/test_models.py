"""The ready-made models."""

import json

import pytest
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm

from metro_profile.examples import example_inputs
from metro_profile.i18n import set_language
from metro_profile.jobs.catalogue import JOBS
from metro_profile.processing_algorithms.models.ready_made import FOLDER, MODELS, ReadyMadeModel
from metro_profile.processing_algorithms.runner.form import input_definition
from support.in_qgis import as_text, rows, run, run_and_load, small_site


@pytest.mark.parametrize("model_id", MODELS)
def test_a_model_file_is_valid_and_current(model_id):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(FOLDER / f"{model_id}.model3"))
    assert model.validate() == (True, [])
    current = {
        (d.name(), d.description(), d.type(), int(d.flags()))
        for d in (input_definition(p) for job in JOBS for p in job.parameters)
    }
    for d in model.parameterDefinitions():
        saved = (d.name(), d.description(), d.type(), int(d.flags()))
        assert d.isDestination() or saved in current, "run scripts/make_models.py"
    for step in model.childAlgorithms().values():
        for name, (source,) in step.parameterSources().items():
            default = step.algorithm().parameterDefinition(name).defaultValue()
            assert source.parameterName() or source.outputName() or source.staticValue() == default
    listed = QgsApplication.processingRegistry().algorithmById(f"metroprofile:{model_id}")
    assert all(d.help() for d in listed.parameterDefinitions() if not d.isDestination())
    assert listed.parameterDefinition("optimize:OUTPUT_STUDY").description() == "Study"


def test_survey_zones_and_optimize_cost_what_one_step_does(project, tmp_path):
    inputs = {key: value for key, value in example_inputs().items() if key != "PROFILE"}
    inputs |= {"OBJECTIVE": "construction", "OVERRIDES": "search.effort=quick"}
    outputs = ("groundprofile:OUTPUT_GROUND", "optimize:OUTPUT_RESTRICTED", "optimize:OUTPUT_STUDY")
    run_and_load("surveyandoptimize", **inputs, **dict.fromkeys(outputs, "memory:"))

    (group,) = project.layerTreeRoot().children()
    zones, study, ground = (rows(node.layer()) for node in group.children())
    assert len(project.mapLayers()) == 3
    direct = run("optimize", **inputs, OUTPUT_RESTRICTED="memory:")
    assert len(zones) == direct["OUTPUT_RESTRICTED"].featureCount()
    assert study[0]["objective"] == "construction"
    assert study[0]["annual_total"] == pytest.approx(direct["ANNUAL_TOTAL"], rel=1e-6)
    assert ground[1]["chainage"] == 10


def test_the_survey_model_needs_nothing_underground(tmp_path):
    site = {key: value for key, value in small_site(tmp_path).items() if key != "PROFILE"}
    result = run("surveyandoptimize", **site, **{"optimize:OUTPUT_STUDY": "memory:"})
    assert [study["violations"] for study in rows(result["optimize:OUTPUT_STUDY"])] == [0]


def test_the_model_file_improves_an_existing_profile(tmp_path):
    import processing

    model, site = QgsProcessingModelAlgorithm(), small_site(tmp_path)
    model.fromFile(str(FOLDER / "improveexisting.model3"))
    result = processing.run(model, as_text(site) | {"optimize:OUTPUT_STUDY": "memory:"})
    (study,) = rows(result["optimize:OUTPUT_STUDY"])
    assert study["annual_total"] < run("evaluate", **site)["ANNUAL_TOTAL"]
    assert json.loads(study["study"])["existing"]["elevation"] == [30, 30, 36, 36]


def test_the_checks_of_the_existing_profile_are_kept_apart(project, tmp_path):
    outputs = ("evaluate:OUTPUT_CHECKS", "optimize:OUTPUT_CHECKS", "optimize:OUTPUT_VPIS")
    run_and_load("improveexisting", **small_site(tmp_path), **dict.fromkeys(outputs, "memory:"))
    groups = project.layerTreeRoot().children()
    assert {group.name(): [node.name() for node in group.children()] for group in groups} == {
        "Evaluate profile": ["Checks"],
        "Optimize profile": ["Checks", "VPIs"],
    }


@pytest.mark.parametrize("model_id", MODELS)
def test_a_model_is_translated_throughout(model_id):
    set_language("zh_CN")
    try:
        model = ReadyMadeModel(model_id)
    finally:
        set_language("en")
    steps = model.childAlgorithms().values()
    parts = (*model.parameterDefinitions(), *model.outputDefinitions(), *steps)
    assert [part.description() for part in parts if part.description().isascii()] == []
