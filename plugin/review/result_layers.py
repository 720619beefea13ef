"""A study's layers on the map: they are shown when it is chosen, and they follow its edits."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsVectorLayer

from ...geodata import Table
from ...i18n import tr
from ...jobs.solution_outputs import SOLUTION_OUTPUTS
from ...jobs.spec import LayerOutput
from ...optimizer.evaluation import evaluate
from ...optimizer.solution import Solution
from ...processing_algorithms.adapters.table import fill, memory_layer
from ...processing_algorithms.appearance.result_group import ResultGroup, output_name
from ...results.study import Study
from ...results.tables import solution_tables
from ..keeping import project_folder

LAYERS = [output for output in SOLUTION_OUTPUTS if isinstance(output, LayerOutput)]
_COPY_PROPERTY = "metro_profile/edited"


def tables_of(
    project: QgsProject, solution: Solution, study: Study, folder: Path | None = None
) -> dict[str, Table]:
    """`folder` is where they are to be saved."""
    recipe = study.recipe and study.recipe.anchored(folder, project_folder(project))
    overrides = recipe.options.get("OVERRIDES", "") if recipe else ""
    own = replace(study, recipe=recipe)
    return solution_tables(solution, study.route, study.footprints, overrides, own)


def add_result(project: QgsProject, title: str, tables: Mapping[str, Table]) -> QgsVectorLayer:
    """A new group of temporary layers. Returns that of the study."""
    group = ResultGroup(project, title)
    layers = {}
    for output in (output for output in LAYERS if output.id in tables):
        layer = layers[output.name] = memory_layer(tables[output.id], tr(output.label))
        group.adopt(layer, output.name, tables[output.id].columns)
    return layers["study"]


def group_of(project: QgsProject, layer: QgsVectorLayer) -> QgsLayerTreeGroup | None:
    node = project.layerTreeRoot().findLayer(layer.id())
    return node.parent() if node and output_name(layer) and node.parent().parent() else None


def layers_beside(project: QgsProject, layer: QgsVectorLayer) -> dict[str, QgsVectorLayer]:
    """The outputs of one result, by name."""
    group = group_of(project, layer)
    nodes = [node for node in group.findLayers() if node.parent() is group] if group else []
    others = {output_name(node.layer()): node.layer() for node in nodes if node.layer()}
    return others | {output_name(layer): layer}


def write_edits(
    project: QgsProject, layer: QgsVectorLayer, title: str, solution: Solution, study: Study
) -> QgsVectorLayer:
    """The first edit makes a temporary copy of a result, so that the original stays as it is."""
    given = (
        evaluate(study.site, study.design, study.existing, trains=False) if study.existing else None
    )
    tables = tables_of(project, replace(solution, existing=given, objective=study.objective), study)
    if layer.customProperty(_COPY_PROPERTY) and layer.providerType() == "memory":
        beside = layers_beside(project, layer)
        for output in LAYERS:
            if output.name in beside and beside[output.name].providerType() == "memory":
                _refill(beside[output.name], tables[output.id])
    else:
        layer = add_result(project, tr("{title}, edited").format(title=title), tables)
        layer.setCustomProperty(_COPY_PROPERTY, "yes")
    project.setDirty(True)
    return layer


def _refill(layer: QgsVectorLayer, table: Table) -> None:
    provider = layer.dataProvider()
    if layer.fields().names() != [column.name for column in table.columns]:
        # The user has added or deleted a field, so the values go by name.
        known = {column.name: index for index, column in enumerate(table.columns)}
        places = [known.get(name) for name in provider.fields().names()]
        columns = tuple(table.columns[place or 0] for place in places)
        rows = [tuple(None if at is None else row[at] for at in places) for row in table.rows]
        table = replace(table, columns=columns, rows=rows)
    if output_name(layer) == "study" and layer.featureCount() == 1:  # It keeps its feature's id.
        values = next(memory_layer(table, "").getFeatures()).attributes()
        provider.changeAttributeValues({layer.allFeatureIds()[0]: dict(enumerate(values))})
    else:
        provider.truncate()
        fill(provider, table, layer.name())
    layer.updateExtents()
    layer.reload()
    layer.triggerRepaint()


def show_only(project: QgsProject, layer: QgsVectorLayer) -> None:
    """Switch this result on and the others off, since they lie on top of one another."""
    own = group_of(project, layer)
    for node in project.layerTreeRoot().findLayers():
        is_result = node.layer() and output_name(node.layer()) in ("profile", "study")
        if is_result and (group := group_of(project, node.layer())) and group is not own:
            group.setItemVisibilityChecked(False)
    if own:
        own.setItemVisibilityCheckedParentRecursive(True)
    node = project.layerTreeRoot().findLayer(layer.id())
    if node and "profile" not in layers_beside(project, layer):
        node.setItemVisibilityChecked(True)  # Its line is all that there is to show.
