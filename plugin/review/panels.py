"""The tables beside the section. Their cells are plain text, whatever the names hold."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ...i18n import tr
from ...optimizer.findings import Finding, Severity
from ...optimizer.site import Site
from ...optimizer.solution import CrossingPassage, Solution
from ...results import palette
from ...results.costs import annual_costs, capital_costs
from ...results.decisions import (
    crossing_decision,
    crossing_text,
)
from ...results.wording import COST_ITEMS, PASSES, place_text, signed
from ..state.conflict import Conflict, Demand
from ..widgets import tooltip

UNKNOWN = "…"
_MILLION = 1e6


def millions(amount: float | None) -> str:
    return UNKNOWN if amount is None else signed(amount / _MILLION, 3)


def difference(amount: float | None, other: float | None) -> str:
    if amount is None or other is None:
        return UNKNOWN
    return ("+" if round((amount - other) / _MILLION, 3) > 0 else "") + millions(amount - other)


class Panel(QTableWidget):
    """`chosen` gives the row that the user clicked or stepped to."""

    chosen = pyqtSignal(int)

    def __init__(self, headings: Sequence[str], text_columns: int = 1) -> None:
        super().__init__(0, len(headings))
        self._text_columns = text_columns
        self.setHorizontalHeaderLabels(headings)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.cellClicked.connect(lambda row, column: self.chosen.emit(row))

    def keyPressEvent(self, event: Any) -> None:
        before = self.currentRow()
        super().keyPressEvent(event)
        if self.currentRow() not in (before, -1):
            self.chosen.emit(self.currentRow())

    def set_rows(
        self, rows: Sequence[Sequence[str]], colours: Sequence[str] = (), tips: Sequence[str] = ()
    ) -> None:
        self.setRowCount(len(rows))
        # Else each cell would count as typed, and have the columns measured again.
        self.model().blockSignals(True)
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                if self.item(row, column) is None:
                    self.setItem(row, column, self._new_item(column))
                self.item(row, column).setText(text)
            if colours:
                self.item(row, 0).setIcon(_swatch(colours[row]))
                self.item(row, 0).setToolTip(tips[row] if tips else tooltip(cells[0]))
        self.model().blockSignals(False)
        self.horizontalHeader().doItemsLayout()
        self.viewport().update()

    def set_ticks(self, column: int, ticks: Sequence[bool]) -> None:
        self.model().blockSignals(True)
        for row, is_ticked in enumerate(ticks):
            state = Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
            self.item(row, column).setCheckState(state)
        self.model().blockSignals(False)
        self.horizontalHeader().doItemsLayout()
        self.viewport().update()

    def _new_item(self, column: int) -> QTableWidgetItem:
        item = QTableWidgetItem()
        if column >= self._text_columns:
            item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        return item


def _swatch(colour: str) -> QIcon:
    pixmap = QPixmap(10, 10)
    pixmap.fill(QColor(colour))
    return QIcon(pixmap)


class CrossingPanel(Panel):
    def __init__(self) -> None:
        super().__init__([tr("Name"), tr("Passes")], text_columns=2)
        self.passages: Sequence[CrossingPassage] = ()

    def show_solution(self, solution: Solution) -> None:
        self.passages = solution.crossings
        self.set_rows(
            [(p.crossing.name, crossing_text(p) or tr(PASSES[p.passes])) for p in self.passages],
            [crossing_decision(passage).colour for passage in self.passages],
        )


class MessagePanel(Panel):
    def __init__(self) -> None:
        super().__init__([""])
        self.horizontalHeader().hide()
        self.setWordWrap(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.resizeRowsToContents()  # Behind another tab, the width was not known.

    def set_messages(self, messages: Sequence[str], colours: Sequence[str]) -> None:
        self.clearSelection()
        self.set_rows([(message,) for message in messages], colours)
        self.resizeRowsToContents()


class CheckPanel(MessagePanel):
    def __init__(self) -> None:
        super().__init__()
        self.findings: list[Finding] = []

    def show_solution(self, solution: Solution, other: Solution | None) -> None:
        """The rules that the compared profile breaks follow this one's."""
        site, text = solution.site, tr("Compared profile: {message}")
        theirs = [
            replace(f, message=text.format(message=f.message))
            for f in (other.violations if other else ())
        ]
        self.findings = sorted(
            [*solution.findings, *theirs], key=lambda f: list(Severity).index(f.severity)
        )
        self.set_messages(
            [
                f"{place_text(site, f.chainage, 0)}: {f.message}"
                if site.stationing and f.chainage is not None
                else f.message
                for f in self.findings
            ],
            [palette.MUTED if f in theirs else palette.SEVERITY[f.severity] for f in self.findings],
        )


class ConflictPanel(MessagePanel):
    def __init__(self) -> None:
        super().__init__()
        self.demands: list[Demand | None] = []  # of each row; the first is the explanation

    def show_conflict(self, conflict: Conflict | None, site: Site) -> None:
        demands = conflict.demands if conflict else ()
        self.demands = [None, *demands]
        self.set_messages(
            [conflict.message if conflict else "", *(_demand_text(own, site) for own in demands)],
            [palette.SEVERITY[Severity.VIOLATION], *[palette.ZONE_BROKEN] * len(demands)],
        )


def _demand_text(demand: Demand, site: Site) -> str:
    places = dict.fromkeys(place_text(site, at, 0) for at in (demand.start, demand.end))
    text = f"{demand.name} ({demand.kind}), {' – '.join(places)}"
    levels = dict.fromkeys("" if z is None else signed(z, 2) for z in (demand.bottom, demand.top))
    return f"{text}, Z {' … '.join(levels)}" if any(levels) else text


class CostPanel(Panel):
    def __init__(self) -> None:
        super().__init__(["", tr("This"), tr("Compared"), tr("Difference")])

    def show_solution(self, solution: Solution, other: Solution | None) -> None:
        unit = tr("Million {currency}").format(currency=solution.design.economics.currency)
        self.horizontalHeaderItem(0).setText(unit)
        theirs = _costs(other) if other else {}
        rows = [
            (
                label,
                millions(cost),
                millions(theirs.get(label)),
                difference(cost, theirs.get(label)),
            )
            for label, cost in _costs(solution).items()
            if cost != 0 or theirs.get(label)
        ]
        for column in (2, 3):
            self.setColumnHidden(column, other is None)
        self.set_rows(rows)


def _costs(solution: Solution) -> dict[str, float | None]:
    annual = annual_costs(solution)
    return {
        tr("Annual total"): annual["annual_total"],
        tr("Annual construction"): annual["annual_construction"],
        tr("Annual energy"): annual["annual_energy"],
        tr("Capital cost"): solution.construction.total,
        **{f"    {tr(COST_ITEMS[item])}": cost for item, cost in capital_costs(solution).items()},
    }
