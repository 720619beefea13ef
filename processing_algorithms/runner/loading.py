"""Outputs that Processing loads into a project get their style, aliases and group."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
)
from qgis.PyQt import sip

from ...geodata import Column
from ...i18n import tr
from ...jobs.spec import Job, LayerOutput, Outcome
from ...plugin.result_group import ResultGroup
from .destinations import Destination

# The context owns only the C++ half of a post-processor. Without this the Python half is freed.
_alive: list[_Presenter] = []


class _Presenter(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, group: ResultGroup, name: str, columns: Sequence[Column]) -> None:
        super().__init__()
        self.group = group
        self._name = name
        self._columns = columns

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self.group.adopt(layer, self._name, self._columns)


def load_on_completion(
    job: Job,
    outcome: Outcome,
    destinations: Sequence[Destination],
    sources: Mapping[str, str],
    context: QgsProcessingContext,
) -> None:
    """Only what the user asked to load is loaded, so the steps of a model leave nothing behind."""
    _alive[:] = [presenter for presenter in _alive if not sip.isdeleted(presenter)]
    group = None
    for destination in destinations:
        output, project = destination.output, destination.project
        if project is None or not isinstance(output, LayerOutput) or output.id not in sources:
            continue
        group = group or _group_of_earlier_step(context) or ResultGroup(project, tr(job.label))
        details = QgsProcessingContext.LayerDetails(
            tr(output.label), project, output.id, QgsProcessingUtils.LayerHint.Vector
        )
        context.addLayerToLoadOnCompletion(sources[output.id], details)
        presenter = _Presenter(group, output.name, outcome.tables[output.id].columns)
        _alive.append(presenter)
        context.layerToLoadOnCompletionDetails(sources[output.id]).setPostProcessor(presenter)
    if group:
        group.title = tr(job.label)


def _group_of_earlier_step(context: QgsProcessingContext) -> ResultGroup | None:
    for details in context.layersToLoadOnCompletion().values():
        if isinstance(presenter := details.postProcessor(), _Presenter):
            return presenter.group
    return None
