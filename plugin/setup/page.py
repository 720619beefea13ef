"""The page Set up: groups of inputs, and beside them what the survey makes of those."""

from contextlib import suppress

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QFrame,
    QListWidget,
    QPlainTextEdit,
    QScrollArea,
    QSplitter,
    QStackedWidget,
    QTabBar,
    QWidget,
)

from ...errors import InputError
from ...i18n import tr
from ...jobs.spec import Kind, Parameter
from ...optimizer.findings import Severity
from ...results import palette
from ..state.groups import STRATA_INPUTS, groups
from ..state.preview import Preview
from ..state.setup import Setup, worded
from ..state.strata import strata_rows
from ..widgets import plain_label, stacked, tooltip
from .pickers import Picker, picker_for
from .tables import ColumnTable, StrataTable

_STRATA, _NOTES = "strata", "notes"


class SetupPage(QSplitter):
    changed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._setup, self._preview = Setup(), Preview()
        self._groups = groups()
        self.pickers: dict[str, Picker] = {}
        self.titles, self._forms = QListWidget(), QStackedWidget()
        for title, parameters in self._groups.items():
            self.titles.addItem(tr(title))
            self._forms.addWidget(self._form(parameters))
        self.titles.setFixedWidth(self.titles.sizeHintForColumn(0) + 24)
        self.columns, self.strata, self.notes = ColumnTable(), StrataTable(), QPlainTextEdit()
        self.notes.setReadOnly(True)
        self.views, self._lists = QTabBar(), QStackedWidget()
        self.views.setExpanding(False)
        for widget in (self.columns, self.strata, self.notes):
            self._lists.addWidget(widget)
        self.state = plain_label(wrap=True)
        self.state.setMargin(3)
        self.addWidget(self.titles)
        self.addWidget(self._forms)
        self.addWidget(stacked(self.views, self._lists, self.state, stretched=self._lists))
        self.setChildrenCollapsible(False)
        self.setSizes([140, 430, 510])
        self.titles.currentRowChanged.connect(self._show_group)
        self.views.currentChanged.connect(self._show_list)
        self.columns.changed.connect(self.changed)
        self.strata.changed.connect(self.changed)
        self.titles.setCurrentRow(0)

    def show_setup(self, setup: Setup) -> None:
        self._setup = setup
        for picker in self.pickers.values():
            picker.show_setup(setup)
            if picker.parameter.hidden:  # The readings replace it, but a study may have used it.
                for widget in (picker, picker.parentWidget().layout().labelForField(picker)):
                    widget.setVisible(picker.parameter.id in setup.values)
        for row, parameters in enumerate(self._groups.values()):
            font = self.titles.font()
            font.setBold(any(parameter.id in setup.values for parameter in parameters))
            self.titles.item(row).setFont(font)
        self._list_views()

    def show_preview(self, preview: Preview | None) -> None:
        """None while the inputs are being read: the last one stays until then."""
        self._preview = preview or self._preview
        error, text = preview.error if preview else "", tr("Reading the inputs…")
        if missing := self._setup.missing():
            text = tr("Still needed: {inputs}.").format(inputs=", ".join(missing))
        elif preview:
            text = tr("The inputs were read. Warnings: {count}.").format(
                count=len(preview.warnings)
            )
        self.state.setText(worded(error) or text)
        red = f"color: {palette.SEVERITY[Severity.VIOLATION]}"
        self.state.setStyleSheet(red if error else "")
        self.notes.setPlainText(
            worded("\n\n".join([*self._preview.warnings, *self._preview.notes]))
        )
        self._list_views()

    def show_input(self, id: str) -> None:
        """Turn to the group of a parameter, and to its columns if it has any."""
        rows = [[parameter.id for parameter in own] for own in self._groups.values()]
        self.titles.setCurrentRow(next(row for row, ids in enumerate(rows) if id in ids))
        if id in self._view_keys():
            self.views.setCurrentIndex(self._view_keys().index(id))

    def _form(self, parameters: list[Parameter]) -> QScrollArea:
        area = QScrollArea()
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidgetResizable(True)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidget(QWidget())
        form = QFormLayout(area.widget())
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.setVerticalSpacing(4)
        for parameter in parameters:
            picker = self.pickers[parameter.id] = picker_for(parameter)
            picker.changed.connect(self.changed)
            label = plain_label(tr(parameter.label), wrap=True)
            label.setFixedWidth(26 * label.fontMetrics().averageCharWidth())
            for widget in (label, picker):
                widget.setToolTip(tooltip(tr(parameter.help), parameter.id))
            form.addRow(label, picker)
        return area

    def _show_group(self, row: int) -> None:
        self._forms.setCurrentIndex(row)
        self._list_views()
        self.views.setCurrentIndex(0)

    def _view_keys(self) -> list[str]:
        return [self.views.tabData(index) for index in range(self.views.count())]

    def _list_views(self) -> None:
        parameters = list(self._groups.values())[self.titles.currentRow()]
        given = [p for p in parameters if p.kind is Kind.LAYER and self._setup.sources(p.id)]
        views = {p.id: tr("Columns: {input}").format(input=tr(p.label)) for p in given}
        if views.keys() & set(STRATA_INPUTS):
            views = {_STRATA: tr("Strata to avoid or price")} | views
        views[_NOTES] = tr("Warnings and notes")
        if list(views) != self._view_keys():
            self.views.blockSignals(True)
            while self.views.count():
                self.views.removeTab(0)
            for key, title in views.items():
                self.views.setTabData(self.views.addTab(title), key)
            self.views.blockSignals(False)
        self._show_list()

    def _show_list(self) -> None:
        key, setup = self.views.tabData(self.views.currentIndex()), self._setup
        if key == _STRATA:
            with suppress(InputError):  # The survey says what is wrong with typed prices.
                self.strata.show_strata(strata_rows(self._preview.holes, setup), setup)
        elif key != _NOTES:
            self.columns.show_columns(self._preview.columns(key, setup), setup)
        lists = {_STRATA: self.strata, _NOTES: self.notes}
        self._lists.setCurrentWidget(lists.get(key, self.columns))
