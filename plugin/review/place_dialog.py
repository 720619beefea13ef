"""Ask for a chainage and a level, or for a stretch."""

from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLabel,
    QWidget,
)

from ...i18n import tr
from ...optimizer.site import Site
from ...results.columns import columns

HIGHEST = 10_000.0


class PlaceDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, level_field: str, site: Site, place: tuple[float, float]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(300)
        self.chainage = spin_box(site.start, site.end, place[0], 10)
        self.level = spin_box(-HIGHEST, HIGHEST, place[1], 0.5)
        form = QFormLayout(self)
        for column, box in zip(
            columns("chainage", level_field), (self.chainage, self.level), strict=True
        ):
            form.addRow(column.alias, box)
        if site.stationing:
            station = QLabel(site.stationing.text(place[0]))
            self.chainage.valueChanged.connect(lambda at: station.setText(site.stationing.text(at)))
            form.insertRow(1, columns("stationing")[0].alias, station)
        form.addRow(ok_and_cancel(self))
        self.level.setFocus()
        self.level.selectAll()
        self._site = site

    def place(self) -> tuple[float, float]:
        # The box rounds its own limits, perhaps to just beyond the line.
        return min(max(self.chainage.value(), self._site.start), self._site.end), self.level.value()


class StretchDialog(QDialog):
    def __init__(self, parent: QWidget, site: Site, in_view: tuple[float, float]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Rework a stretch"))
        self.start, self.end = (spin_box(site.start, site.end, round(at), 50) for at in in_view)
        self.runs = QComboBox()
        self.runs.addItem(tr("What the section shows"), [self.start.value(), self.end.value()])
        for first, second in zip(site.stations, site.stations[1:], strict=False):
            self.runs.addItem(f"{first.name} – {second.name}", [first.chainage, second.chainage])
        self.runs.currentIndexChanged.connect(self._take_run)
        form = QFormLayout(self)
        form.addRow(QLabel(tr("The track outside it, and every locked VPI, stay as they are.")))
        form.addRow(self.runs)
        for column, box in zip(columns("from", "to"), (self.start, self.end), strict=True):
            form.addRow(column.alias, box)
        form.addRow(ok_and_cancel(self))

    def _take_run(self) -> None:
        for box, at in zip((self.start, self.end), self.runs.currentData(), strict=True):
            box.setValue(at)


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    standard = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
    # Under QGIS's locale zh-Hans, Qt finds no translation of its own buttons.
    buttons.button(standard.Ok).setText(tr("OK"))
    buttons.button(standard.Cancel).setText(tr("Cancel"))
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def spin_box(low: float, high: float, value: float, step: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setDecimals(3)
    box.setRange(low, high)
    box.setSingleStep(step)
    box.setValue(value)
    return box
