"""The first page: what someone who reads no further must know."""

from collections.abc import Iterator

from ...formats.design_file import assumed_keys
from ...i18n import tr
from ...optimizer.solution import Solution
from ...survey.model import Survey
from .. import tables
from ..answers import Answers
from ..decisions import Decision, crossing_decision, crossing_text, zone_decision, zone_urgency
from ..summary import comparison_lines, extent_line, method_lines
from ..verdict import footing, rules_verdict
from ..wording import place_text
from . import money, sheets
from .answers import answer_panel
from .markup import Html, Number, grid, layer_grid, number, tag

_MOST_FINDINGS, _MOST_CONSTRAINTS = 3, 6


def cover(solution: Solution, survey: Survey, answers: Answers) -> Iterator[Html]:
    yield _verdict(solution)
    yield money.headline_cards(solution)
    lines = [extent_line(solution), *method_lines(solution), *comparison_lines(solution)]
    yield tag("p", " ".join(lines))
    yield sheets.overview(solution)
    way = "method" if any(station.method for station in solution.stations) else "structure"
    fields = {"name": None, way: None, "elevation": 2, "depth": 1}
    stations = layer_grid(tables.station_table(solution, survey.route), fields)
    halves = [tag("div", tag("h3", tr("Station levels")), stations)]
    if panel := answer_panel(answers, solution):
        halves.append(panel)
    elif rows := _constraints(solution):
        cost = tr("Cost ({currency})").format(currency=solution.design.economics.currency)
        table = grid([tr("Name"), tr("Place"), tr("Decision"), cost], rows)
        halves.append(tag("div", tag("h3", tr("What is paid for, and what is tightest")), table))
    yield tag("div", *halves, kind="pair")


def _verdict(solution: Solution) -> Html:
    site = solution.site
    basis = tr(
        "Boreholes: {holes}. Crossings: {crossings}. Design values that are assumed: {assumed}."
    ).format(
        holes=len(site.boreholes),
        crossings=len(site.crossings),
        assumed=len(assumed_keys(solution.design)),
    )
    findings = [*solution.violations, *solution.warnings]
    first = [tag("li", finding.message) for finding in findings[:_MOST_FINDINGS]]
    if (more := len(findings) - len(first)) > 0:
        text = tr("{count} more are under Checks and warnings.").format(count=more)
        first.append(tag("li", tag("a", text, href="#checks")))
    kind = "verdict bad" if solution.violations else "verdict"
    return tag(
        "div",
        tag("strong", rules_verdict(solution)),
        f" {footing(site)} {basis}",
        tag("ul", *first),
        kind=kind,
    )


def _constraints(solution: Solution) -> list[list[str]]:
    """The zones and crossings that money is spent on, the dearest first; then those that bind."""
    paid: dict[str, float] = {}
    for line in solution.quantities:
        if line.account == "zones":
            paid[line.name] = paid.get(line.name, 0.0) + line.cost
    found: dict[str, tuple[float, str]] = {}
    for passage in solution.crossings:
        if crossing_decision(passage) is not Decision.CLEAR:
            found.setdefault(passage.crossing.name, (passage.chainage, crossing_text(passage)))
    for clearance in sorted(solution.clearances, key=zone_urgency):
        if (decision := zone_decision(clearance)) not in (Decision.CLEAR, Decision.DUG):
            found.setdefault(clearance.zone.name, (clearance.chainage, decision.label))
    names = sorted(found, key=lambda name: -paid.get(name, 0.0))[:_MOST_CONSTRAINTS]
    return [
        [
            *(name, place_text(solution.site, found[name][0], 0), found[name][1]),
            number(paid[name]) if name in paid else Number(""),
        ]
        for name in names
    ]
