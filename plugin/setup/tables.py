"""The lists beside the set-up: how a layer's columns were read, and the strata of the holes."""

from collections.abc import Sequence
from contextlib import suppress

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QTableWidgetItem

from ...errors import InputError
from ...i18n import tr
from ...survey.reading.columns import IGNORE
from ...survey.reading.numbers import parse_number
from ..review.panels import Panel
from ..state.groups import MEANINGS
from ..state.preview import ColumnRow
from ..state.setup import Setup, worded
from ..state.strata import StratumRow, with_stratum
from ..widgets import CHANGED, deaf_to_wheel, narrow, tooltip

_UNITS = ("m", "cm", "mm", "km", "ft", "usft", "in", "kmh", "mph")


class _Table(Panel):
    changed = pyqtSignal(object)

    def __init__(self, headings: Sequence[str]) -> None:
        super().__init__(headings, len(headings))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setStretchLastSection(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setup = Setup()


class ColumnTable(_Table):
    MEANING, UNIT = 1, 2

    def __init__(self) -> None:
        super().__init__([tr("Field"), tr("Meaning"), tr("Unit"), tr("Reason")])
        self.verticalHeader().setDefaultSectionSize(QComboBox().sizeHint().height())
        self.rows: list[ColumnRow] = []

    def show_columns(self, rows: list[ColumnRow], setup: Setup) -> None:
        self.setup = setup
        if rows == self.rows:
            return
        self.rows, several = rows, len({row.reading.layer for row in rows}) > 1
        self.set_rows(
            [
                (r.target if several else r.reading.field, "", "", worded(r.reading.reason))
                for r in rows
            ]
        )
        for index, row in enumerate(rows):
            read = row.reading
            meanings = (*MEANINGS.get(read.input, ()), IGNORE)
            self._offer(index, self.MEANING, read.meaning, row.meaning, meanings)
            self._offer(index, self.UNIT, read.unit, row.unit, _UNITS)
            self.item(index, 3).setToolTip(tooltip(worded(read.reason)))
            colour = QColor(CHANGED) if row.meaning or row.unit else QColor(0, 0, 0, 0)
            self.item(index, 0).setBackground(colour)
        for column in (self.MEANING, self.UNIT):
            self.resizeColumnToContents(column)

    def _offer(self, row: int, column: int, read: str, said: str, choices: Sequence[str]) -> None:
        """The first entry is what the survey finds by itself."""
        box = deaf_to_wheel(narrow(QComboBox(), 12 if column == self.MEANING else 3))
        box.addItem(tr("Automatic") if said else read or "–", "")
        box.insertSeparator(1)
        for choice in dict.fromkeys([*choices, *filter(None, [said])]):
            box.addItem(choice, choice)
        box.setCurrentIndex(box.findData(said))
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        box.activated.connect(lambda: self._correct(row))
        self.setCellWidget(row, column, box)

    def _correct(self, row: int) -> None:
        said = (self.cellWidget(row, column).currentData() for column in (self.MEANING, self.UNIT))
        self.changed.emit(self.setup.with_statement(self.rows[row].target, " ".join(said)))


class StrataTable(_Table):
    PRICE = 1
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__([tr("Avoid"), tr("Price for a metre"), tr("Holes"), tr("Description")])
        self.setEditTriggers(QAbstractItemView.EditTrigger.AllEditTriggers)
        self.itemChanged.connect(self._edited)
        self.rows: list[StratumRow] = []

    def show_strata(self, rows: list[StratumRow], setup: Setup) -> None:
        self.setup = setup
        if rows != self.rows:
            self.rows = rows
            self._fill()

    def _fill(self) -> None:
        rows = self.rows
        self.set_rows(
            [
                (r.term, f"{r.price:.12g}" if r.price else "", str(r.holes), r.description)
                for r in rows
            ]
        )
        self.set_ticks(0, [row.avoided for row in rows])

    def _new_item(self, column: int) -> QTableWidgetItem:
        item = super()._new_item(column)
        if column != self.PRICE:
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
        return item

    def _edited(self, item: QTableWidgetItem) -> None:
        row, text = self.rows[item.row()], item.text().strip()
        try:
            if item.column() == self.PRICE:
                price = _price(text) if text else None
                setup = with_stratum(self.setup, row, row.avoided and not price, price)
            else:
                avoided = item.checkState() == Qt.CheckState.Checked
                setup = with_stratum(self.setup, row, avoided, None)
        except InputError as error:
            self.refused.emit(str(error))
            self._fill()
        else:
            self.changed.emit(setup)


def _price(text: str) -> float:
    with suppress(ValueError):
        price, unit = parse_number(text, None if "," in text else ".")
        if price >= 0 and not unit:
            return price
    raise InputError(tr("{text} is not a price. Type digits alone.").format(text=repr(text)))
