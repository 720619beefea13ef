"""What the Processing form shows, and what it starts with."""

from qgis.core import QgsApplication, QgsProcessingParameterDefinition, QgsVectorLayer

from support.in_qgis import run
from support.jobs import job_in

FLAG = QgsProcessingParameterDefinition.Flag


def inputs(algorithm):
    made = QgsApplication.processingRegistry().createAlgorithmById(f"metroprofile:{algorithm}")
    return {
        d.name(): (int(d.flags()), d.guiDefaultValueOverride())
        for d in made.parameterDefinitions()
        if not d.isDestination()
    }


def suggested(algorithm):
    return {name: value for name, (_, value) in inputs(algorithm).items() if value}


def test_a_dozen_or_so_come_first_and_the_short_forms_of_read_as_are_hidden():
    flags = {name: own for name, (own, _) in inputs("optimize").items()}
    assert len([name for name, own in flags.items() if not own & int(FLAG.FlagAdvanced)]) <= 15
    hidden = {name for name, own in flags.items() if own & int(FLAG.FlagHidden)}
    assert {name for name in flags if name.endswith("_FIELD")} | {"PIPE_REFERENCE"} <= hidden
    assert "READ_AS" not in hidden


def test_the_form_remembers_all_the_last_inputs_or_none(project, tmp_path):
    job = {name: str(value) for name, value in job_in(tmp_path).items()}
    pipes = project.addMapLayer(QgsVectorLayer(job["PIPELINES"], "pipes"))
    job |= {"PIPELINES": pipes.id(), "PROFILE": str(tmp_path / "data" / "profile.csv")}
    run("evaluate", **job, CORRIDOR=12)
    run("groundprofile", ALIGNMENT=job["ALIGNMENT"], DEM=job["DEM"])
    assert suggested("optimize") == job | {"CORRIDOR": 12}
    assert suggested("surveyandoptimize") == {}  # It has no place for the corridor.
    project.removeMapLayer(pipes)
    assert suggested("optimize") == {}
