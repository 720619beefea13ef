"""A job as a Processing algorithm."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import replace
from html import escape
from typing import Any, ClassVar

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
)
from qgis.PyQt.QtGui import QIcon

from ...errors import MetroProfileError
from ...i18n import tr
from ...jobs.labels import with_labels
from ...jobs.spec import Job, NumberOutput, Request
from ...results.tables import OUTPUT_STUDY
from ..adapters.geodesy import QgisGeodesy
from ..appearance.icons import PLUGIN_ICON
from ..manual import manual_url
from . import last_inputs
from .destinations import Destination, destinations_of, refuse_clashes
from .feedback import progress_of
from .form import input_definition, output_definition
from .inputs import InputReader, Values, normalised
from .loading import load_on_completion
from .writing import draft_files, write_sinks

_SHARE_OF_WRITING = 0.03


class JobAlgorithm(QgsProcessingAlgorithm):
    job: ClassVar[Job]

    def createInstance(self) -> JobAlgorithm:
        return type(self)()

    def name(self) -> str:
        return self.job.id

    def displayName(self) -> str:
        return tr(self.job.label)

    def group(self) -> str:
        return tr(self.job.group)

    def groupId(self) -> str:
        return self.job.group.lower().replace(" ", "")

    def icon(self) -> QIcon:
        return QIcon(str(PLUGIN_ICON))

    def svgIconPath(self) -> str:
        return str(PLUGIN_ICON)

    def shortHelpString(self) -> str:
        return escape(tr(self.job.help), quote=False)

    def helpUrl(self) -> str:
        # Only the desktop has a Help button, and the fonts that Qt needs to lay a page out.
        return (
            manual_url("algorithms", self.job.id)
            if QgsApplication.platform() != "qgis_process"
            else ""
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        definitions = [input_definition(parameter) for parameter in self.job.parameters]
        last_inputs.suggest(definitions)
        for definition in definitions:
            self.addParameter(definition)
        for output in self.job.outputs:
            if isinstance(output, NumberOutput):
                self.addOutput(QgsProcessingOutputNumber(output.id, tr(output.label)))
            else:
                self.addParameter(output_definition(output))

    def validateInputCrs(self, parameters: Values, context: QgsProcessingContext) -> bool:
        return True  # Each layer may have its own.

    def checkParameterValues(
        self, parameters: Values, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Unlike QGIS's own check, this takes choices by key and files that GDAL cannot open."""
        try:
            values = normalised(self.job, parameters, context)
            reader = InputReader(self, values, context, warn=lambda text: None)
            for parameter in self.job.parameters:
                reader.check(parameter)
            destinations_of(self.job, self, values, context)
        except MetroProfileError as error:
            return False, self.worded(str(error))
        return True, ""

    def processAlgorithm(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        try:
            return self._run(parameters, context, feedback or QgsProcessingFeedback())
        except MetroProfileError as error:
            message = self.worded(str(error))
        # QGIS never frees this exception. Raised in the handler, it would hold the whole search.
        raise QgsProcessingException(message)

    def worded(self, message: str) -> str:
        """On the desktop, with the form's labels. Under qgis_process, ids are what users type."""
        return with_labels(message, self.job.parameters) if utils.iface else message

    def request(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Request:
        """The job's inputs, opened. It serves a caller that runs the job itself."""
        return self._prepared(normalised(self.job, parameters, context), context, feedback)[0]

    def _prepared(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> tuple[Request, list[Destination]]:
        reader = InputReader(self, parameters, context, feedback.pushWarning)
        values = {parameter.id: reader.read(parameter) for parameter in self.job.parameters}
        destinations = destinations_of(self.job, self, parameters, context)
        reader.check_origins = lambda: refuse_clashes(destinations, reader.origins)
        reader.check_origins()
        studies = (d.path for d in destinations if d.output.id == OUTPUT_STUDY and d.path)
        reader.study_folder = next((path.parent for path in studies), None)
        last_inputs.remember(self.job.parameters, parameters)
        files = {d.output.id: d.extension for d in destinations if not d.is_layer}
        geodesy = QgisGeodesy(context.transformContext())
        return Request(values, files, geodesy, progress_of(feedback), reader), destinations

    def _run(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        parameters = normalised(self.job, parameters, context)
        request, destinations = self._prepared(parameters, context, feedback)
        progress = request.progress
        outcome = self.job.run(replace(request, progress=progress.part(0, 1 - _SHARE_OF_WRITING)))

        writing = progress.part(1 - _SHARE_OF_WRITING, 1)
        with ExitStack() as drafts:
            written = draft_files(outcome, destinations, writing, drafts)
            written |= write_sinks(outcome, destinations, self, parameters, context)
        load_on_completion(self.job, outcome, destinations, written, context)
        for message in outcome.messages:
            feedback.pushInfo(self.worded(message))
        for warning in outcome.warnings:
            feedback.pushWarning(self.worded(warning))
        feedback.setProgress(100)
        numbers = {key: v if isinstance(v, int) else float(v) for key, v in outcome.numbers.items()}
        return {**written, **numbers}
