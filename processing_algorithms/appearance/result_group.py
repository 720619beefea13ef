"""The layers of one result, styled and kept together in the layer tree."""

from collections.abc import Callable, Sequence
from itertools import count

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsVectorLayer
from qgis.PyQt import sip

from ...geodata import Column
from .styles import HIDDEN, ORDER, apply_style

_OUTPUT_PROPERTY = "metro_profile/output"
_GROUP_PROPERTY = "metro_profile/result"

# Each is called with every layer that joins a group.
listeners: list[Callable[[QgsVectorLayer], None]] = []


def output_name(layer: QgsVectorLayer) -> str:
    """The name of the output that a layer is, such as `vpis`, or an empty string."""
    return str(layer.customProperty(_OUTPUT_PROPERTY, ""))


class ResultGroup:
    """It touches the project only when a layer arrives, so it can be made on any thread."""

    def __init__(self, project: QgsProject, title: str) -> None:
        self._project = project
        self.title = title
        self._node: QgsLayerTreeGroup | None = None

    def adopt(self, layer: QgsVectorLayer, name: str, columns: Sequence[Column]) -> None:
        """Style a layer as the output `name` and move it here, adding it to the project if new."""
        layer.setCustomProperty(_OUTPUT_PROPERTY, name)
        for column in columns:
            if (index := layer.fields().lookupField(column.name)) >= 0:
                layer.setFieldAlias(index, column.alias)
        apply_style(layer, name)
        self._project.addMapLayer(layer, False)
        old = self._project.layerTreeRoot().findLayer(layer.id())
        group = self._group()
        place = sum(_rank(node.layer()) <= _rank(layer) for node in group.findLayers())
        node = group.insertLayer(place, layer)
        node.setItemVisibilityChecked(name not in HIDDEN)
        node.setExpanded(name in ("profile", "restricted") and layer.featureCount() != 0)
        if old is not None:
            old.parent().removeChildNode(old)
        if len(group.children()) == 1:
            group.setExpanded(False)  # The view takes no notice until the group has a child.
            group.setExpanded(True)
        if name == "profile":
            self._switch_off_earlier_results()
        for listener in listeners:
            listener(layer)

    def _switch_off_earlier_results(self) -> None:
        """Their lines and labels would lie on top of one another."""
        for group in self._project.layerTreeRoot().findGroups():
            names = [node.layer() and output_name(node.layer()) for node in group.findLayers()]
            is_result = group.customProperty(_GROUP_PROPERTY) and "profile" in names
            if is_result and group is not self._node:
                group.setItemVisibilityChecked(False)

    def _group(self) -> QgsLayerTreeGroup:
        if self._node is None or sip.isdeleted(self._node):
            root = self._project.layerTreeRoot()
            titles = (self.title if n == 1 else f"{self.title} {n}" for n in count(1))
            self._node = root.insertGroup(0, next(t for t in titles if root.findGroup(t) is None))
            self._node.setCustomProperty(_GROUP_PROPERTY, "yes")
        return self._node


def _rank(layer: QgsVectorLayer) -> int:
    name = output_name(layer)
    return ORDER.index(name) if name in ORDER else len(ORDER)
