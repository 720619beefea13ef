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
from ..appearance.result_group import ResultGroup
from .destinations import Destination

# The context owns only the C++ half of a post-processor. Without this the Python half is freed.
_alive: list[_Presenter] = []


class _Presenter(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, group: ResultGroup, name: str, columns: Sequence[Column]) -> None:
        super().__init__()
        self.group = group
        self.name = name
        self._columns = columns

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self.group.adopt(layer, self.name, self._columns)


def load_on_completion(
    job: Job,
    outcome: Outcome,
    destinations: Sequence[Destination],
    sources: Mapping[str, str],
    context: QgsProcessingContext,
) -> None:
    """Only what the user asked to load is loaded, so the steps of a model leave nothing behind."""
    _alive[:] = [presenter for presenter in _alive if not sip.isdeleted(presenter)]
    wanted = [
        (destination.output, destination.project)
        for destination in destinations
        if isinstance(destination.output, LayerOutput)
        and destination.output.id in sources
        and destination.project is not None
    ]
    if not wanted:
        return
    names = {output.name for output, _ in wanted}
    group = _group_of_earlier_steps(context, names) or ResultGroup(wanted[0][1], "")
    group.title = tr(job.label)
    for output, project in wanted:
        details = QgsProcessingContext.LayerDetails(
            tr(output.label), project, output.id, QgsProcessingUtils.LayerHint.Vector
        )
        context.addLayerToLoadOnCompletion(sources[output.id], details)
        presenter = _Presenter(group, output.name, outcome.tables[output.id].columns)
        _alive.append(presenter)
        context.layerToLoadOnCompletionDetails(sources[output.id]).setPostProcessor(presenter)


def _group_of_earlier_steps(context: QgsProcessingContext, names: set[str]) -> ResultGroup | None:
    """Steps share a group, unless that would mix the layers of two profiles."""
    processors = [
        details.postProcessor() for details in context.layersToLoadOnCompletion().values()
    ]
    earlier = [processor for processor in processors if isinstance(processor, _Presenter)]
    mixed = any(presenter.name in names for presenter in earlier)
    return earlier[0].group if earlier and not mixed else None
