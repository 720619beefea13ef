"""The .model3 files as algorithms of the provider, with fixed ids and translated labels."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
)

from ...i18n import tr
from ...i18n import translatable as _
from ...jobs.catalogue import JOBS
from ...jobs.spec import Kind, Parameter
from ..adapters.vector import own_format
from ..runner import last_inputs
from ..runner.form import parameter_help

FOLDER = Path(__file__).parent
GROUP = _("Models")
MODELS = {
    "surveyandoptimize": (
        _("Survey, find zones, optimize"),
        _(
            "Reads the ground along the line, turns boreholes, pipelines and obstacles into "
            "restricted zones, and optimizes the profile around them."
        ),
    ),
    "improveexisting": (
        _("Optimize against an existing profile"),
        _(
            "Checks and prices an existing profile, then optimizes the line and reports the "
            "saving item by item."
        ),
    ),
}
EXISTING_CHECKS = _("Checks of the existing profile")


class ReadyMadeModel(QgsProcessingModelAlgorithm):
    def __init__(self, model_id: str) -> None:
        super().__init__()
        self._id = model_id
        self.fromFile(str(FOLDER / f"{model_id}.model3"))
        inputs = {(p.id, p.label): p for job in reversed(JOBS) for p in job.parameters}
        for definition in self.parameterDefinitions():
            _translate(definition, inputs.get((definition.name(), definition.description())))
        last_inputs.suggest(self.parameterDefinitions(), whole=True)
        for output in self.outputDefinitions():
            output.setDescription(tr(output.description()))
        for step_id in self.childAlgorithms():  # The log names the steps.
            step = self.childAlgorithm(step_id)
            step.setDescription(tr(step.description()))

    def createInstance(self) -> ReadyMadeModel:
        return ReadyMadeModel(self._id)

    def name(self) -> str:
        return self._id

    def displayName(self) -> str:
        return tr(MODELS[self._id][0])

    def group(self) -> str:
        return tr(GROUP)

    def groupId(self) -> str:
        return "models"

    def shortHelpString(self) -> str:
        return escape(tr(MODELS[self._id][1]), quote=False)

    def validateInputCrs(self, parameters: dict[str, Any], context: QgsProcessingContext) -> bool:
        return True

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Choices by key and files such as AGS, which QGIS would refuse, are left to the steps."""
        checked = {}
        for name, value in parameters.items():
            definition = self.parameterDefinition(name)
            if definition is None:
                return False, tr("There is no parameter {name}.").format(name=name)
            may_be_empty = definition.checkValueIsAcceptable(None)
            is_ours = isinstance(definition, QgsProcessingParameterEnum) or own_format(str(value))
            if not (is_ours and may_be_empty):
                checked[name] = value
        return super().checkParameterValues(checked, context)


def _translate(definition: QgsProcessingParameterDefinition, parameter: Parameter | None) -> None:
    definition.setDescription(tr(definition.description()))
    if parameter:
        definition.setHelp(escape(parameter_help(parameter), quote=False))
    if parameter and parameter.kind is Kind.CHOICE:
        definition.setOptions([tr(label) for label in parameter.choices.values()])


def ready_made_models() -> list[ReadyMadeModel]:
    return [ReadyMadeModel(model_id) for model_id in MODELS]
