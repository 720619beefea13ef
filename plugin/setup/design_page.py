"""The page Design: every value of the design, beside the preset's."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QBrush, QColor
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...errors import MetroProfileError
from ...formats.design_file import design_toml
from ...i18n import tr
from ...jobs.output_safety import StagedFiles
from ...optimizer.design import PRESETS
from ...processing_algorithms.appearance.icons import theme_icon
from ..files import ask_file_to_save
from ..state.design_sheet import DesignRow, DesignSheet, value_text, with_design
from ..state.setup import Setup
from ..widgets import CHANGED, deaf_to_wheel, plain_label, small_toolbar, tooltip, with_text

VALUE = 1
_ROW = Qt.ItemDataRole.UserRole


class _Editors(QStyledItemDelegate):
    """Only a value is edited, and the page decides what becomes of it."""

    typed = pyqtSignal(object, str)

    def createEditor(self, parent: QWidget, option: Any, index: Any) -> QWidget | None:
        row = index.siblingAtColumn(0).data(_ROW)
        if row is None or index.column() != VALUE:
            return None
        if not row.options:
            return QLineEdit(parent)
        box = QComboBox(parent)
        box.addItems(row.options)
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setModelData(self, editor: Any, model: Any, index: Any) -> None:
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.text()
        if text != index.data():
            self.typed.emit(index.siblingAtColumn(0).data(_ROW), text)


class DesignPage(QWidget):
    changed = pyqtSignal(object)

    def __init__(self, reporting_errors: Callable[[], AbstractContextManager[None]]) -> None:
        super().__init__()
        self._reporting_errors = reporting_errors
        self._setup = Setup()
        self._shown: tuple[Any, ...] = ()
        self.items: dict[tuple[str, int | None], QTreeWidgetItem] = {}
        self.preset = deaf_to_wheel(QComboBox())
        self.preset.addItems(list(PRESETS))
        self.preset.activated.connect(lambda: self._try(self._with_preset))
        self.search, self.only_changed = QLineEdit(), QCheckBox(tr("Changed only"))
        self.search.setPlaceholderText(tr("Find a value"))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self._filter)
        self.only_changed.toggled.connect(self._filter)
        self.state = plain_label(wrap=True)
        self.tree = QTreeWidget()
        self._set_up_tree()
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 4, 2)
        column.setSpacing(2)
        for widget in (self._toolbar(), self.tree, self.state):
            column.addWidget(widget)

    def show_setup(self, setup: Setup) -> None:
        self._setup = setup
        if self.isVisible():
            self._fill()

    def showEvent(self, event: Any) -> None:
        self._fill()

    def type_value(self, row: DesignRow, text: str) -> None:
        self._try(lambda: DesignSheet(self._setup).with_text(row, text))

    def load(self, path: Path) -> None:
        self._try(lambda: self._setup.changed(DESIGN=str(path), OVERRIDES=None))

    def save(self, path: Path) -> None:
        with self._reporting_errors(), StagedFiles() as staged:
            staged.write(path, design_toml(DesignSheet(self._setup).design).encode())

    def _set_up_tree(self) -> None:
        tree, editors = self.tree, _Editors(self)
        tree.setHeaderLabels([tr("Meaning"), tr("Value"), tr("Unit"), tr("Preset"), "", tr("Key")])
        tree.setAlternatingRowColors(True)
        tree.setUniformRowHeights(True)
        tree.setEditTriggers(QAbstractItemView.EditTrigger.EditKeyPressed)
        tree.setItemDelegate(editors)
        tree.itemClicked.connect(lambda item: tree.editItem(item, VALUE))
        tree.itemActivated.connect(lambda item: tree.editItem(item, VALUE))
        editors.typed.connect(self.type_value, Qt.ConnectionType.QueuedConnection)
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, letters in enumerate((18, 11, 18, 10, 28), 1):
            tree.setColumnWidth(column, letters * tree.fontMetrics().averageCharWidth())

    def _toolbar(self) -> QWidget:
        toolbar = small_toolbar()
        for widget in (plain_label(f"{tr('Preset')} "), self.preset):
            toolbar.addWidget(widget)
        for icon, text, run in (
            ("mActionFileOpen", tr("Load…"), self._ask_load),
            ("mActionFileSave", tr("Save…"), self._ask_save),
            ("mActionUndo", tr("Back to the preset"), lambda: self._try(self._reset)),
            ("mActionAdd", tr("Add a service"), lambda: self._try(self._more_services)),
            ("mActionRemove", tr("Remove the service"), lambda: self._try(self._fewer_services)),
        ):
            action = toolbar.addAction(theme_icon(icon), text)
            action.triggered.connect(lambda _, run=run: run())
        with_text(toolbar, *toolbar.actions()[2:6])
        for widget in (self.search, self.only_changed):
            toolbar.addWidget(widget)
        return toolbar

    def _try(self, change: Callable[[], Setup]) -> None:
        with self._reporting_errors():
            setup = change()
            DesignSheet(setup)
            self.changed.emit(setup)
        self._fill()

    def _with_preset(self) -> Setup:
        setup = self._setup
        if setup.get("DESIGN"):  # A file's own preset would win.
            setup = with_design(setup, DesignSheet(setup).design)
        return setup.changed(PRESET=self.preset.currentText())

    def _reset(self) -> Setup:
        return self._setup.changed(PRESET=self.preset.currentText(), DESIGN=None, OVERRIDES=None)

    def _more_services(self) -> Setup:
        return DesignSheet(self._setup).with_another_service()

    def _fewer_services(self) -> Setup:
        item = self.tree.currentItem()
        row = item and (item.child(0) or item).data(0, _ROW)
        if not row or row.service is None:
            raise MetroProfileError(tr("Click a value of the service first."))
        return DesignSheet(self._setup).without_service(row.service)

    def _ask_load(self) -> None:
        kinds = "TOML, JSON (*.toml *.json)"
        if path := QFileDialog.getOpenFileName(self, tr("Design file"), "", kinds)[0]:
            self.load(Path(path))

    def _ask_save(self) -> None:
        with self._reporting_errors():
            if path := ask_file_to_save(self, "TOML", "toml"):
                self.save(path)

    def _fill(self) -> None:
        try:
            sheet = DesignSheet(self._setup)
        except MetroProfileError as error:
            self.state.setText(str(error))
            self.tree.setEnabled(False)
            return
        rows, path = sheet.rows(), self._setup.get("DESIGN")
        self.tree.setEnabled(True)
        self.preset.setCurrentText(sheet.design.values["preset"])
        said = [
            tr("Values that differ from the preset: {count}.").format(
                count=sum(r.changed for r in rows)
            )
        ]
        said += [tr("Design file: {name}.").format(name=Path(path).name)] if path else []
        self.state.setText(" ".join([*said, *(own.message for own in sheet.design.warnings)]))
        if (layout := tuple((row.title, row.key) for row in rows)) != self._shown:
            self._shown = layout
            self._make_items(rows)
        for row in rows:
            _show_row(self.items[row.path, row.service], row)
        self._filter()

    def _make_items(self, rows: list[DesignRow]) -> None:
        self.tree.clear()
        sections: dict[str, QTreeWidgetItem] = {}
        self.items = {}
        for row in rows:
            if row.title not in sections:
                sections[row.title] = QTreeWidgetItem(self.tree, [row.title])
                font = self.tree.font()
                font.setBold(True)
                sections[row.title].setFont(0, font)
            item = self.items[row.path, row.service] = QTreeWidgetItem(sections[row.title])
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        self.tree.expandAll()

    def _filter(self) -> None:
        words = self.search.text().casefold().split()
        for section in map(self.tree.topLevelItem, range(self.tree.topLevelItemCount())):
            items = [section.child(index) for index in range(section.childCount())]
            for item in items:
                row = item.data(0, _ROW)
                found = all(
                    word in f"{row.title} {row.meaning} {row.path}".casefold() for word in words
                )
                item.setHidden(not found or (self.only_changed.isChecked() and not row.changed))
            section.setHidden(all(item.isHidden() for item in items))


def _show_row(item: QTreeWidgetItem, row: DesignRow) -> None:
    assumed = tr("assumed") if row.assumed else ""
    texts = (row.meaning, value_text(row.value), row.unit, value_text(row.preset), assumed, row.key)
    item.setData(0, _ROW, row)
    for column, text in enumerate(texts):
        item.setText(column, text)
        item.setToolTip(column, tooltip(text))
    item.setToolTip(4, tr("ASSUMED: no standard or paper gives this value") if assumed else "")
    item.setToolTip(5, row.path)
    item.setBackground(VALUE, QColor(CHANGED) if row.changed else QBrush())
    item.setForeground(VALUE, QColor("black") if row.changed else QBrush())
