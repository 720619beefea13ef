"""Ask what is to hold for a zone: one that was surveyed, or one that is being drawn."""

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QLineEdit, QWidget

from ...errors import InputError
from ...i18n import tr
from ...optimizer.findings import Severity
from ...optimizer.site import Dig, Zone
from ...results import palette
from ...results.columns import columns
from ...results.wording import field_word
from ...results.zoning import Thing, ZoneDecision
from ..widgets import plain_label
from .place_dialog import HIGHEST, ok_and_cancel, spin_box


class ZoneDialog(QDialog):
    """It stays open, with what was typed, while `apply` refuses it."""

    def __init__(self, parent: QWidget, zone: Zone, can_dig: bool) -> None:
        super().__init__(parent)
        self.setMinimumWidth(420)
        self.apply: Callable[[], None] = lambda: None
        self.form = QFormLayout(self)
        self.reason, self.dig = QLineEdit(), QComboBox()
        self.top = spin_box(-HIGHEST, HIGHEST, zone.top, 0.5)
        self.bottom = spin_box(-HIGHEST, HIGHEST, zone.bottom, 0.5)
        for dig, text in (
            ("", tr("As the inputs and the design say")),
            (Dig.FREE.value, tr("May be dug through from above")),
            (Dig.DIVERT.value, tr("May be diverted, at a price")),
            (Dig.FORBID.value, tr("Must stay untouched")),
        ):
            self.dig.addItem(text, dig)
        self.dig.setEnabled(can_dig)  # The papers' model does not dig.
        self.refusal = plain_label(wrap=True)
        self.refusal.setStyleSheet(f"color: {palette.SEVERITY[Severity.VIOLATION]}")
        self.form.addRow(tr("Level of the top (m)"), self.top)
        self.form.addRow(tr("Level of the bottom (m)"), self.bottom)
        self.form.addRow(tr("Digging"), self.dig)
        self.form.addRow(tr("Your reason"), self.reason)
        self.form.addRow(self.refusal)
        self.form.addRow(ok_and_cancel(self))
        self.finished.connect(self.deleteLater)

    @property
    def chosen_dig(self) -> Dig | None:
        return Dig(self.dig.currentData()) if self.dig.currentData() else None

    def accept(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.refusal.setText(str(error))
        else:
            super().accept()


class DecisionDialog(ZoneDialog):
    def __init__(self, parent: QWidget, thing: Thing, can_dig: bool, off: bool) -> None:
        super().__init__(parent, thing.found, can_dig)
        self.setWindowTitle(thing.name)
        old = thing.decision or ZoneDecision(thing.found)
        self._as_found = {"bottom": self.bottom.value(), "top": self.top.value()}
        for box, level in ((self.bottom, old.bottom), (self.top, old.top)):
            box.setValue(box.value() if level is None else level)
        self.dig.setCurrentIndex(self.dig.findData(old.dig.value if old.dig else ""))
        self.reason.setText(old.reason)
        self.off = QCheckBox(tr("Switch it off: it is not there, or does not matter"))
        self.off.setChecked(off or old.off)
        found = tr("Found from level {bottom:.2f} to {top:.2f} m ({certainty}): {basis}").format(
            bottom=thing.found.bottom,
            top=thing.found.top,
            certainty=field_word("certainty", thing.found.certainty),
            basis=thing.found.basis or "–",
        )
        self.form.insertRow(0, plain_label(found, wrap=True))
        self.form.insertRow(1, self.off)
        (self.reason if off else self.top).setFocus()

    def changes(self) -> dict[str, Any]:
        """A level that was left alone stays as surveyed, with the slope that it may have."""
        typed = {"bottom": self.bottom.value(), "top": self.top.value()}
        levels = {name: None if z == self._as_found[name] else z for name, z in typed.items()}
        reason = self.reason.text().strip()
        return {"off": self.off.isChecked(), "reason": reason, "dig": self.chosen_dig, **levels}


class DrawingDialog(ZoneDialog):
    def __init__(self, parent: QWidget, zone: Zone, can_dig: bool, line: tuple[float, float]):
        super().__init__(parent, zone, can_dig)
        self.setWindowTitle(tr("New zone"))
        self.name = QLineEdit(zone.name)
        self.start, self.end = (spin_box(*line, at, 10) for at in (zone.start, zone.end))
        boxes = zip(columns("name", "from", "to"), (self.name, self.start, self.end), strict=True)
        for row, (column, box) in enumerate(boxes):
            self.form.insertRow(row, column.alias, box)
        self.name.setFocus()
        self.name.selectAll()

    def zone(self) -> Zone:
        start, end = sorted((self.start.value(), self.end.value()))
        name = self.name.text().strip() or tr("New zone")
        return Zone(name, start, end, self.bottom.value(), self.top.value(), dig=self.chosen_dig)
