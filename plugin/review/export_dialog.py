"""Ask what to export, and for the fields of the title block."""

from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDoubleSpinBox,
    QFormLayout,
    QGroupBox,
    QLabel,
    QLineEdit,
    QWidget,
)

from ...errors import MissingExtraError
from ...i18n import tr
from ...i18n import translatable as _
from ...jobs.export_files import SHEET_ENDINGS, require_library
from ...jobs.export_parameters import CHOICES, EXAGGERATION, PAPER, SCALE, TITLE_BLOCK
from ...jobs.spec import Parameter
from .place_dialog import ok_and_cancel

LAYOUT = "layout"
_FORMATS = {
    "pdf": _("Sheets as PDF"),
    "dxf": _("Sheets as DXF"),
    "svg": _("Sheets as SVG"),
    "png": _("Sheets as PNG"),
    LAYOUT: _("Print layout with the plan"),
    "xlsx": _("Workbook"),
    "csv": _("Setting-out table"),
    "xml": "LandXML",
    "ifc": "IFC",
}
_SCOPE = "metro_profile"


class ExportDialog(QDialog):
    """The project remembers the title block."""

    def __init__(self, parent: QWidget, project: QgsProject) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        self.setMinimumWidth(420)
        self._project = project
        self.format, self.paper = QComboBox(), QComboBox()
        for ending, label in _FORMATS.items():
            self.format.addItem(tr(label), ending)
        self.paper.addItems(PAPER.choices)
        self.scale, self.exaggeration = _number(SCALE), _number(EXAGGERATION)
        self.fields = {
            parameter.id: QLineEdit(project.readEntry(_SCOPE, parameter.id)[0])
            for parameter in TITLE_BLOCK.values()
        }
        sheets = QGroupBox(tr("Sheets"))
        rows = QFormLayout(sheets)
        widgets = (self.paper, self.scale, self.exaggeration, *self.fields.values())
        parameters = (PAPER, SCALE, EXAGGERATION, *TITLE_BLOCK.values())
        for parameter, widget in zip(parameters, widgets, strict=True):
            widget.setToolTip(tr(parameter.help))
            rows.addRow(tr(parameter.label), widget)
        self.lack, buttons = QLabel(), ok_and_cancel(self)
        self.lack.setWordWrap(True)
        self.lack.setTextFormat(Qt.TextFormat.PlainText)
        self.lack.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.ok, self._sheets = buttons.button(buttons.StandardButton.Ok), sheets
        self.format.currentIndexChanged.connect(self._follow_format)
        form = QFormLayout(self)
        form.addRow(tr("Format"), self.format)
        form.addRow(sheets)
        form.addRow(self.lack)
        form.addRow(buttons)
        self._follow_format()
        self.accepted.connect(self._remember)

    @property
    def ending(self) -> str:
        return str(self.format.currentData())

    def values(self) -> dict[str, Any]:
        """As the job `export` takes them."""
        scale = self.scale.value()
        return {
            **{parameter.id: parameter.default for parameter in CHOICES},
            **{name: field.text().strip() for name, field in self.fields.items()},
            PAPER.id: self.paper.currentText(),
            SCALE.id: scale if scale > self.scale.minimum() else None,
            EXAGGERATION.id: self.exaggeration.value(),
        }

    def _follow_format(self) -> None:
        """A missing library is told here, where its remedy can be read and copied."""
        try:
            require_library(self.ending)
            lack = ""
        except MissingExtraError as error:
            lack = str(error)
        self._sheets.setVisible(not lack)
        self.lack.setText(lack)
        self.lack.setVisible(bool(lack))
        self.ok.setEnabled(not lack)
        self._sheets.setEnabled(self.ending in (*SHEET_ENDINGS, LAYOUT))

    def _remember(self) -> None:
        for name, field in self.fields.items():
            if field.text() != self._project.readEntry(_SCOPE, name)[0]:
                self._project.writeEntry(_SCOPE, name, field.text())


def _number(parameter: Parameter) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setDecimals(0)
    box.setRange(parameter.minimum or 0, parameter.maximum or 0)
    if parameter.default is None:  # One below the least value stands for none.
        box.setMinimum(box.minimum() - 1)
        box.setSpecialValueText(tr("usual for the paper"))
    box.setValue(parameter.default or box.minimum())
    return box
