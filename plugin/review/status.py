"""The line of figures under the section."""

from qgis.PyQt.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from ...i18n import tr
from ...optimizer.findings import Severity
from ...optimizer.site import Structure
from ...optimizer.solution import Solution
from ...results import palette
from ...results.costs import annual_costs
from ...results.verdict import footing, rules_verdict
from ...results.wording import gradient_text, place_text, signed
from ..widgets import plain_label
from .panels import difference, millions

_BADGE = "background: {}; color: white; font-weight: bold; padding: 1px 6px; border-radius: 3px"


class StatusLine(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.costs = plain_label(), plain_label()
        self.costs.setMinimumWidth(1)  # or long text would push the dock wider
        self.other_verdict = plain_label()
        self.other_verdict.setStyleSheet(f"color: {palette.SEVERITY[Severity.VIOLATION]}")
        self.progress = QProgressBar()
        self.progress.setFixedSize(120, self.fontMetrics().height())
        self.progress.hide()
        self.footing = plain_label()
        self.footing.setWordWrap(True)
        column, row, self._money = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        column.setContentsMargins(4, 2, 4, 2)
        column.setSpacing(1)
        column.addLayout(row)
        column.addLayout(self._money)
        row.setSpacing(10)
        row.addWidget(self.verdict)
        row.addWidget(self.footing, 1)
        row.addWidget(self.progress)
        row.addWidget(self.other_verdict)
        self._money.setSpacing(6)
        self._money.addWidget(self.costs, 1)

    def add_comparisons(self, box: QWidget) -> None:
        self._money.addWidget(plain_label(tr("Compare with")))
        self._money.addWidget(box)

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
        self.verdict.setStyleSheet(_BADGE.format(colour))
        broken = len(other.violations) if other else 0
        text = tr("Rules that the compared profile breaks: {count}").format(count=broken)
        self.other_verdict.setText(text if broken else "")
        self.other_verdict.setVisible(bool(broken))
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
