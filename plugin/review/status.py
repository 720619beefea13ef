"""The line of figures under the section."""

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from ...i18n import tr
from ...optimizer.findings import Severity
from ...optimizer.site import Structure
from ...optimizer.solution import Solution
from ...results import palette
from ...results.costs import annual_costs
from ...results.verdict import footing, rules_verdict
from ...results.wording import gradient_text, place_text, signed
from .panels import difference, millions


def plain_label(text: str = "") -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


class StatusLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.costs = plain_label(), plain_label()
        self.costs.setMinimumWidth(1)  # or long text would push the dock wider
        self.edited = plain_label(tr("Edited"))
        self.edited.setStyleSheet("font-style: italic")
        self.edited.setToolTip(tr("The layers on the map show the result before editing."))
        self.progress = QProgressBar()
        self.progress.setFixedSize(120, self.fontMetrics().height())
        self.progress.hide()
        self.footing = plain_label()
        self.footing.setWordWrap(True)
        column, row = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(4, 2, 4, 2)
        column.setSpacing(1)
        column.addLayout(row)
        column.addWidget(self.costs)
        row.setSpacing(10)
        row.addWidget(self.verdict)
        row.addWidget(self.footing, 1)
        row.addWidget(self.edited)
        row.addWidget(self.progress)

    def show_solution(self, solution: Solution, other: Solution | None, finished: bool) -> None:
        """Until it is `finished`, the running times have not been checked."""
        colour = palette.STRUCTURE[Structure.SURFACE] if finished else palette.MUTED
        if solution.violations:
            colour = palette.SEVERITY[Severity.VIOLATION]
        self.verdict.setText(
            rules_verdict(solution)
            if finished or solution.violations
            else tr("Running times not checked yet")
        )
        self.footing.setText(footing(solution.site))
        self.verdict.setStyleSheet(
            f"background: {colour}; color: white; font-weight: bold; padding: 1px 6px;"
            "border-radius: 3px"
        )
        theirs = annual_costs(other) if other else {}
        amounts = {
            key: millions(cost)
            + ("" if None in (cost, theirs.get(key)) else f" ({difference(cost, theirs[key])})")
            for key, cost in annual_costs(solution).items()
        }
        text = tr(
            "Million {currency} a year: {annual_total} = construction {annual_construction} + "
            "energy {annual_energy}"
        )
        self.costs.setText(text.format(currency=solution.design.economics.currency, **amounts))


def readout(solution: Solution, chainage: float | None) -> str:
    """What the section holds under the cursor."""
    if chainage is None:
        return ""
    here = [part for part in solution.methods if part.start <= chainage <= part.end][:1]
    text = tr("{chainage}: rail {rail} m, ground {ground} m, {gradient}").format(
        chainage=place_text(solution.site, chainage, 0),
        rail=signed(float(solution.profile.level(chainage)), 2),
        ground=signed(float(solution.site.ground.at(chainage)), 2),
        gradient=gradient_text(float(solution.profile.gradient_at(chainage))),
    )
    return ", ".join([text, *((part.method or part.structure).label for part in here)])
