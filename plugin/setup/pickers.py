"""A widget for each kind of parameter. Each shows a set-up, and emits the one that it makes."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayerProxyModel,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QInputDialog,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ...i18n import tr
from ...jobs.optimize import JOB
from ...jobs.spec import Kind, Parameter
from ...processing_algorithms.adapters.geodesy import crs_text, qgis_crs
from ...processing_algorithms.adapters.geopackage import layer_names
from ...processing_algorithms.adapters.vector import own_format
from ...processing_algorithms.appearance.result_group import output_name
from ...processing_algorithms.appearance.styles import ORDER
from ..keeping import project_folder
from ..state.setup import SELECTED, Setup
from ..widgets import deaf_to_wheel, narrow, tool_button

_RESULTS_TO_OFFER = {"PROFILE": "vpis"}  # Elsewhere an output has the name of its input.


class Picker(QWidget):
    changed = pyqtSignal(object)

    def __init__(self, parameter: Parameter) -> None:
        super().__init__()
        self.parameter, self.setup = parameter, Setup()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)

    def show_setup(self, setup: Setup) -> None:
        self.setup = setup
        self.blockSignals(True)
        self._show(setup.get(self.parameter.id))
        self.blockSignals(False)

    def _show(self, value: Any) -> None:
        raise NotImplementedError

    def _set(self, value: Any) -> None:
        self.changed.emit(self.setup.changed(**{self.parameter.id: value}))


class ValuePicker(Picker):
    """A number is typed as text, so that an empty box shows the default, or that there is none."""

    def __init__(self, parameter: Parameter) -> None:
        super().__init__(parameter)
        self.box: Any
        if parameter.kind is Kind.BOOLEAN:
            self.box = QCheckBox()
            self.box.clicked.connect(self._set)
        elif parameter.kind is Kind.CHOICE:
            self.box = deaf_to_wheel(narrow(QComboBox()))
            for key, label in parameter.choices.items():
                self.box.addItem(tr(label), key)
            self.box.activated.connect(lambda: self._set(self.box.currentData()))
        elif parameter.kind is Kind.CRS:
            self.box = QgsProjectionSelectionWidget()
            self.box.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
            deaf_to_wheel(narrow(self.box.findChild(QComboBox)))
            self.box.crsChanged.connect(lambda crs: self._set(crs_text(crs)))
        elif parameter.kind is Kind.FIELD:
            self.box = deaf_to_wheel(narrow(QgsFieldComboBox()))
            self.box.setAllowEmptyFieldName(True)
            self.box.activated.connect(lambda: self._set(self.box.currentField()))
        else:
            self.box = QLineEdit()
            self.box.setPlaceholderText(_text(parameter.default))
            self.box.textEdited.connect(self._typed)
        self._column.addWidget(self.box)

    def _typed(self, text: str) -> None:
        value: Any = text.strip()
        if self.parameter.kind is Kind.NUMBER:
            with suppress(ValueError):  # What is no number is refused when it is read.
                value = float(text)
        self._set(value)

    def _show(self, value: Any) -> None:
        kind = self.parameter.kind
        if kind is Kind.BOOLEAN:
            self.box.setChecked(bool(value))
        elif kind is Kind.CHOICE:
            self.box.setCurrentIndex(self.box.findData(value))
        elif kind is Kind.CRS:
            self.box.setCrs(qgis_crs(value) if value else QgsCoordinateReferenceSystem())
        elif kind is Kind.FIELD:
            source = self.setup.get(self.parameter.parent or "") or ""
            self.box.setLayer(QgsProject.instance().mapLayer(source.removesuffix(SELECTED)))
            self.box.setField(value or "")
        elif not (self.box.hasFocus() and self.box.isModified()):
            self.box.setText(_text(self.setup.values.get(self.parameter.id)))


def _text(value: Any) -> str:
    return f"{value:.12g}" if isinstance(value, int | float) else value or ""


class LayerPicker(Picker):
    """A row for each layer of an input. A file that QGIS cannot show stays a path."""

    def __init__(self, parameter: Parameter) -> None:
        super().__init__(parameter)
        self.boxes: list[QgsMapLayerComboBox] = []
        self._is_raster = parameter.kind is Kind.RASTER
        self._sources = [""]
        self.selected = tool_button("mIconSelected", tr("Selected features only"), self._select)
        self.selected.setCheckable(True)
        self._add_row()

    def take_file(self, path: Path, row: int = 0) -> None:
        if (source := self._opened(path)) is not None:
            self._choose(row, source)

    def _add_row(self) -> None:
        row, box, line = len(self.boxes), QgsMapLayerComboBox(), QWidget()
        kinds = QgsMapLayerProxyModel.Filter
        box.setFilters(kinds.RasterLayer if self._is_raster else kinds.VectorLayer)
        box.setAllowEmptyLayer(True)
        box.activated.connect(lambda: self._chosen(row))
        self.boxes.append(deaf_to_wheel(narrow(box)))
        layout = QHBoxLayout(line)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(box)
        layout.addWidget(tool_button("mActionFileOpen", tr("Open a file…"), lambda: self._ask(row)))
        if row == 0 and not self._is_raster:
            layout.addWidget(self.selected)
        if row == 0 and JOB.more_of(self.parameter.id):
            layout.addWidget(tool_button("mActionAdd", tr("Add another layer"), self._another))
        self._column.addWidget(line)

    def _another(self) -> None:
        self._sources.append("")
        self._show_rows()

    def _show(self, value: Any) -> None:
        self._sources = self.setup.sources(self.parameter.id) or [""]
        self._show_rows()

    def _show_rows(self) -> None:
        project, id = QgsProject.instance(), self.parameter.id
        unlikely = set(ORDER) - {_RESULTS_TO_OFFER.get(id, id.lower())}
        hidden = [own for own in project.mapLayers().values() if output_name(own) in unlikely]
        while len(self.boxes) < len(self._sources):
            self._add_row()
        for row, box in enumerate(self.boxes):
            box.parentWidget().setVisible(row < len(self._sources))
        for box, source in zip(self.boxes, self._sources, strict=False):
            layer = project.mapLayer(source.removesuffix(SELECTED))
            box.setExceptedLayerList([own for own in hidden if own is not layer])
            box.setAdditionalItems([_file_name(source)] if source and layer is None else [])
            box.setToolTip(layer.publicSource() if layer else source)
            if source and layer is None:
                box.setCurrentIndex(box.findText(_file_name(source)))
            else:
                box.setLayer(layer)
        self.selected.setChecked(self._sources[0].endswith(SELECTED))
        self.selected.setEnabled(self.boxes[0].currentLayer() is not None)

    def _chosen(self, row: int) -> None:
        layer = self.boxes[row].currentLayer()
        if layer is not None or not self.boxes[row].currentText():
            self._choose(row, layer.id() if layer else "")

    def _select(self) -> None:
        self._choose(
            0, self._sources[0].removesuffix(SELECTED) + SELECTED * self.selected.isChecked()
        )

    def _choose(self, row: int, source: str) -> None:
        sources = [*self._sources[:row], source, *self._sources[row + 1 :]]
        self.changed.emit(self.setup.with_sources(self.parameter.id, sources))

    def _ask(self, row: int) -> None:
        folder = str(project_folder(QgsProject.instance()) or "")
        if path := QFileDialog.getOpenFileName(self, tr(self.parameter.label), folder)[0]:
            self.take_file(Path(path), row)

    def _opened(self, path: Path) -> str | None:
        """The id of the file's layer, which is added to the project. None if that is declined."""
        project, source, name = QgsProject.instance(), str(path), path.stem
        is_own = own_format(source) is not None
        if is_own and path.suffix.lower() not in (".csv", ".xlsx"):
            return source
        if not self._is_raster and len(names := layer_names(path)) > 1:
            name, is_chosen = QInputDialog.getItem(self, path.name, tr("Layer"), names, 0, False)
            if not is_chosen:
                return None
            source += f"|layername={name}"
        for layer in project.mapLayers().values():
            if layer.source() == source:
                return str(layer.id())
        layer = QgsRasterLayer(source, name) if self._is_raster else QgsVectorLayer(source, name)
        if not layer.isValid():
            return source  # The survey says what is wrong with it.
        project.addMapLayer(layer, False)
        root = project.layerTreeRoot()
        root.insertLayer(len(root.children()) if self._is_raster else 0, layer).setExpanded(False)
        return str(layer.id())


def _file_name(source: str) -> str:
    path, bar, rest = source.partition("|")
    name = Path(path).name + bar + rest
    return name if Path(path).exists() else tr("Missing: {name}").format(name=name)


def picker_for(parameter: Parameter) -> Picker:
    is_layer = parameter.kind in (Kind.LAYER, Kind.RASTER)
    return LayerPicker(parameter) if is_layer else ValuePicker(parameter)
