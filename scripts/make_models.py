"""Write the ready-made models: scripts/python.sh scripts/make_models.py [folder]

Run it with the oldest supported QGIS, so that every version reads the files.
"""

import importlib.util
import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildDependency,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtCore import QPointF

ROOT = Path(__file__).resolve().parent.parent
LINE = ("ALIGNMENT", "DEM", "GROUND")
UNDERGROUND = ("BOREHOLES", "STRATA", "AVOID_CODES", "AVOID_WORDS", "PIPELINES", "OBSTACLES")
DESIGN = ("STATIONS", "SHAFTS", "CROSSINGS", "LAND", "CURVES", "PRESET", "DESIGN", "OVERRIDES")
RESULTS = tuple(
    f"OUTPUT_{name}"
    for name in (
        "PROFILE",
        "VPIS",
        "STATIONS",
        "SHAFTS",
        "RESTRICTED",
        "CROSSINGS",
        "CHECKS",
        "STUDY",
    )
)
COLUMN, ROW = 330.0, 62.0  # the spacing of the boxes in the model designer


@dataclass(frozen=True)
class Step:
    job: str
    inputs: Sequence[str]
    outputs: Sequence[str]
    links: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # from a step's output
    after: str | None = None
    labels: Mapping[str, str] = field(default_factory=dict)


def recipes() -> dict[str, list[Step]]:
    from metro_profile.processing_algorithms.models.ready_made import EXISTING_CHECKS

    everything = (*LINE, "PROFILE", *UNDERGROUND, "RESTRICTED", *DESIGN)
    optimize = Step("optimize", (*LINE, *DESIGN, "OBJECTIVE"), (*RESULTS, "REPORT"))
    zones = {"RESTRICTED": ("restrictedzones", "OUTPUT_RESTRICTED")}
    return {
        "surveyandoptimize": [
            Step("groundprofile", LINE, ["OUTPUT_GROUND"]),
            Step("restrictedzones", (*LINE, *UNDERGROUND), [], after="groundprofile"),
            replace(optimize, links=zones),
        ],
        "improveexisting": [
            Step(
                "evaluate", everything, ["OUTPUT_CHECKS"], labels={"OUTPUT_CHECKS": EXISTING_CHECKS}
            ),
            replace(optimize, inputs=(*everything, "OBJECTIVE"), after="evaluate"),
        ],
    }


def build(model_id: str, steps: Sequence[Step]) -> QgsProcessingModelAlgorithm:
    from metro_profile.jobs.catalogue import JOBS
    from metro_profile.processing_algorithms.models.ready_made import GROUP, MODELS
    from metro_profile.processing_algorithms.runner.form import input_definition

    title, description = MODELS[model_id]
    model = QgsProcessingModelAlgorithm(title, GROUP)
    model.setHelpContent({"ALG_DESC": description})
    jobs = {job.id: job for job in JOBS}
    used = {name for step in steps for name in step.inputs}
    order = [parameter.id for parameter in jobs["optimize"].parameters if parameter.id in used]
    for row, name in enumerate(order):
        job = jobs[next(step.job for step in steps if name in step.inputs)]
        box = QgsProcessingModelParameter(name)
        box.setPosition(QPointF(130, 40 + ROW * row))
        model.addModelParameter(input_definition({p.id: p for p in job.parameters}[name]), box)
    model.setParameterOrder(order)
    for place, step in enumerate(steps):
        labels = {output.id: output.label for output in jobs[step.job].outputs} | dict(step.labels)
        model.addChildAlgorithm(_child(step, jobs[step.job].label, labels, place))
    model.updateDestinationParameters()
    return model


def _child(
    step: Step, title: str, labels: Mapping[str, str], place: int
) -> QgsProcessingModelChildAlgorithm:
    sources = QgsProcessingModelChildParameterSource
    child = QgsProcessingModelChildAlgorithm(f"metroprofile:{step.job}")
    child.setChildId(step.job)
    child.setDescription(title)
    top = 100 + 3 * ROW * place
    child.setPosition(QPointF(200 + COLUMN, top))
    # The designer calls a step invalid unless every setting that cannot be empty is spelt out.
    for definition in child.algorithm().parameterDefinitions():
        if definition.defaultValue() is not None:
            default = sources.fromStaticValue(definition.defaultValue())
            child.addParameterSources(definition.name(), [default])
    for name in step.inputs:
        child.addParameterSources(name, [sources.fromModelParameter(name)])
    for name, link in step.links.items():
        child.addParameterSources(name, [sources.fromChildOutput(*link)])
    if step.after:
        child.setDependencies([QgsProcessingModelChildDependency(step.after)])
    outputs = {}
    for row, name in enumerate(step.outputs):
        outputs[name] = QgsProcessingModelOutput(name, labels[name])
        outputs[name].setChildId(step.job)
        outputs[name].setChildOutputName(name)
        outputs[name].setPosition(QPointF(200 + 2 * COLUMN, top + ROW * row))
    child.setModelOutputs(outputs)
    return child


def main(folder: Path) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    spec = importlib.util.spec_from_file_location("metro_profile", ROOT / "__init__.py")
    assert spec and spec.loader
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    plugin = sys.modules[spec.name].classFactory(None)
    plugin.initProcessing()
    from metro_profile.i18n import set_language

    set_language("en")
    for model_id, steps in recipes().items():
        if not build(model_id, steps).toFile(str(folder / f"{model_id}.model3")):
            sys.exit(f"Cannot write to {folder}")
    plugin.unload()
    application.exitQgis()


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "processing_algorithms" / "models")
