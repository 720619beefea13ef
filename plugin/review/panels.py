"""The tables beside the section. Their cells are plain text, whatever the names hold."""

import re
from collections.abc import Sequence
from html import escape
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ...i18n import tr
from ...optimizer.findings import Finding, Severity
from ...optimizer.solution import CrossingPassage, Solution, ZoneClearance
from ...results import palette
from ...results.columns import columns
from ...results.costs import annual_costs, capital_costs
from ...results.decisions import (
    Decision,
    crossing_decision,
    crossing_text,
    zone_decision,
    zone_urgency,
)
from ...results.wording import COST_ITEMS, PASSES, field_word, place_text, signed
from ...units import PERMILLE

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

    def set_rows(self, rows: Sequence[Sequence[str]], colours: Sequence[str] = ()) -> None:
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
                self.item(row, 0).setToolTip(f"<p>{escape(cells[0])}</p>")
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


def _aliases(*names: str) -> list[str]:
    return [column.alias for column in columns(*names)]


class ZonePanel(Panel):
    def __init__(self) -> None:
        super().__init__([tr("Zone"), tr("Passes"), tr("Spare (m)")], text_columns=2)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.zones: list[tuple[int, ZoneClearance]] = []  # each with its index in the site

    def show_solution(self, solution: Solution) -> None:
        current = self.zones[self.currentRow()][0] if self.selectedItems() else None
        self.zones = sorted(enumerate(solution.clearances), key=lambda pair: zone_urgency(pair[1]))
        self.set_rows(
            [_zone_row(clearance) for _, clearance in self.zones],
            [zone_decision(clearance).colour for _, clearance in self.zones],
        )
        for row, (_, found) in enumerate(self.zones):
            lines = (
                found.zone.name,
                field_word("certainty", found.zone.certainty),
                found.zone.basis,
            )
            self.item(row, 0).setToolTip(
                "".join(f"<p>{escape(line)}</p>" for line in lines if line)
            )
        indices = [index for index, _ in self.zones]
        if current in indices:
            self.selectRow(indices.index(current))


def _zone_row(found: ZoneClearance) -> tuple[str, str, str]:
    """A zone that is not measured is marked, as its spare clearance is no surer than it is."""
    decision, name = zone_decision(found), found.zone.name
    how = (
        decision.label
        if decision in (Decision.DIVERTED, Decision.DUG)
        else tr(PASSES[found.passes])
    )
    doubt = "" if found.zone.certainty == "measured" else "≈ "
    return name, how, "" if found.diverted else doubt + signed(found.spare, 2)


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


class CheckPanel(Panel):
    def __init__(self) -> None:
        super().__init__(_aliases("message"))
        self.horizontalHeader().hide()
        self.setWordWrap(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)
        self.findings: list[Finding] = []

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.resizeRowsToContents()  # Behind another tab, the width was not known.

    def show_solution(self, solution: Solution) -> None:
        self.findings = sorted(solution.findings, key=lambda f: list(Severity).index(f.severity))
        self.clearSelection()
        site = solution.site
        places = [
            f"{place_text(site, f.chainage, 0)}: "
            if site.stationing and f.chainage is not None
            else ""
            for f in self.findings
        ]
        self.set_rows(
            [(place + f.message,) for place, f in zip(places, self.findings, strict=True)],
            [palette.SEVERITY[finding.severity] for finding in self.findings],
        )
        self.resizeRowsToContents()


def _on_two_lines(heading: str) -> str:
    return re.sub(r" ?(?=[(（])", "\n", heading, count=1)


class VpiPanel(Panel):
    FIELDS = ("chainage", "elevation", "radius")
    typed = pyqtSignal(int, str, str)  # the VPI, the field and the text

    def __init__(self) -> None:
        headings = [*_aliases("chainage", "elevation"), tr("Radius (m)")]
        super().__init__([*map(_on_two_lines, headings), "‰"], 0)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(3, QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeaderItem(3).setToolTip(_aliases("gradient_out_permille")[0])
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )
        self.itemChanged.connect(
            lambda item: self.typed.emit(item.row(), self.FIELDS[item.column()], item.text())
        )

    def show_solution(self, solution: Solution) -> None:
        profile, stationing = solution.profile, solution.site.stationing
        gradients = [*(signed(gradient / PERMILLE, 2) for gradient in profile.gradient), ""]
        places = [stationing.text(at, 2) if stationing else f"{at:.2f}" for at in profile.chainage]
        heading = _aliases("stationing" if stationing else "chainage")[0]
        self.horizontalHeaderItem(0).setText(_on_two_lines(heading))
        modes = QHeaderView.ResizeMode
        self.horizontalHeader().setSectionResizeMode(
            0, modes.ResizeToContents if stationing else modes.Stretch
        )
        values = zip(places, profile.elevation, profile.radius, gradients, strict=True)
        self.set_rows([(s, f"{z:.3f}", f"{r:.0f}", i) for s, z, r, i in values])

    def _new_item(self, column: int) -> QTableWidgetItem:
        item = super()._new_item(column)
        if column >= len(self.FIELDS):
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
        return item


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
