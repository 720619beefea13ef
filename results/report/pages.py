"""What each report says, and in what order."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from ... import __version__
from ...formats.design_file import assumed_keys
from ...i18n import tr
from ...optimizer.design import Design
from ...optimizer.findings import Finding, Severity
from ...optimizer.solution import EnergyAtTime, Journey, Solution
from ...optimizer.stationing import Stationing
from ...progress import SILENT, Progress
from ...survey.model import Survey
from ..answers import NO_ANSWERS, Answers
from ..readings import reading_table
from ..train_tables import energy_time_table
from ..verdict import verdict
from ..wording import OBJECTIVES
from ..zoning import RULES as DECISION_RULES
from . import charts, listings, money, sheets
from .answers import answer_chapters
from .cover import cover
from .markup import Html, document, layer_grid, tag
from .plan import plan

Inputs = Sequence[tuple[str, str]]  # the label and the value of each
Chapters = dict[str, tuple[str, Iterable[str]]]  # anchor: title and content


def solution_report(
    solution: Solution,
    survey: Survey,
    inputs: Inputs = (),
    progress: Progress = SILENT,
    title: str | None = None,
    answers: Answers = NO_ANSWERS,
) -> str:
    chapters: Chapters = {
        **answer_chapters(answers, solution),
        "plan": (tr("Plan"), [plan(solution, survey)]),
        "costs": (tr("Costs"), [money.cost_table(solution), money.quantity_table(solution)]),
        "checks": (tr("Checks and warnings"), _checks(solution)),
        "section": (
            tr("Longitudinal section"),
            sheets.sheets(solution, survey.route, progress.part(0, 0.8)),
        ),
        "levels": (tr("Levels and clearances"), listings.level_tables(solution, survey)),
        "trains": (tr("Train runs"), _trains(solution, survey)),
    }
    if solution.rounds:
        note = tr(
            "Each round chooses a profile for the current train runs, then runs the trains on it. "
            "It is kept only if its true cost is lower."
        )
        content = [tag("p", note, kind="note"), charts.convergence_chart(solution)]
        chapters["search"] = (tr("Convergence"), content)
    chapters["assumptions"] = (tr("Assumptions"), _assumptions(solution.design, survey, inputs))
    purpose = tr(OBJECTIVES[solution.objective]) if solution.objective else tr("Given profile")
    title = title or tr("Vertical profile: {name}").format(name=survey.route.title)
    return _page(title, purpose, list(cover(solution, survey, answers)), chapters, progress)


def train_report(
    survey: Survey,
    design: Design,
    journeys: Sequence[Journey],
    points: Sequence[EnergyAtTime],
    findings: Sequence[Finding],
    inputs: Inputs = (),
    progress: Progress = SILENT,
    title: str | None = None,
) -> str:
    fields = {"running_time_s": 1, "supplement_percent": 1, "energy_kwh": 2}
    table = layer_grid(energy_time_table(points), {"service": None, "direction": None, **fields})
    runs = [*charts.train_charts(survey.site, journeys), listings.runs_table(journeys)]
    used = [listings.input_table(inputs), listings.design_table(design, ("train", "speed"))]
    chapters: Chapters = {
        "trains": (tr("Train runs"), runs),
        "energy": (
            tr("Energy against running time"),
            [charts.energy_time_chart(journeys, points), table],
        ),
        "assumptions": (tr("Assumptions"), used),
    }
    lead = [listings.journey_table(journeys), *_findings(findings, survey.site.stationing)]
    title = title or tr("Train runs: {name}").format(name=survey.route.title)
    return _page(title, tr("Given profile"), lead, chapters, progress)


def _page(
    title: str, purpose: str, lead: list[Html], chapters: Chapters, progress: Progress
) -> str:
    links = (tag("a", name, href=f"#{anchor}") for anchor, (name, _) in chapters.items())
    subtitle = tag("p", f"{purpose} · {date.today().isoformat()}")
    header = tag("header", tag("h1", title), subtitle, tag("nav", *links))
    body = [tag("div", header, *lead, kind="cover")]
    for anchor, (name, content) in chapters.items():
        progress.check()
        body.append(tag("section", tag("h2", name), *content, id=anchor))
    credit = tr("Made with Metro Profile {version}.").format(version=__version__)
    return document(title, *body, tag("footer", credit))


def _findings(findings: Sequence[Finding], stationing: Stationing) -> Iterator[Html]:
    for severity, title, kind in (
        (Severity.VIOLATION, tr("Broken rules"), "bad"),
        (Severity.WARNING, tr("Warnings"), ""),
        (Severity.INFO, tr("Notes"), ""),
    ):
        if found := [finding for finding in findings if finding.severity is severity]:
            yield tag("h3", title)
            yield listings.finding_table(found, stationing, kind)


def _checks(solution: Solution) -> Iterator[Html]:
    yield tag("p", verdict(solution))
    stationing = solution.site.stationing
    if decisions := [finding for finding in solution.findings if finding.rule in DECISION_RULES]:
        yield tag("h3", tr("Decisions about zones"))
        yield listings.finding_table(decisions, stationing)
    yield from _findings([f for f in solution.findings if f.rule not in DECISION_RULES], stationing)
    if solution.existing and solution.existing.violations:
        yield tag("h3", tr("Rules that the given profile breaks"))
        yield listings.finding_table(solution.existing.violations, solution.site.stationing)


def _trains(solution: Solution, survey: Survey) -> Iterator[Html]:
    if not solution.journeys:
        yield tag("p", tr("No train runs"))
        return
    given = solution.existing.journeys if solution.existing else ()
    yield listings.journey_table(solution.journeys, given)
    yield from charts.train_charts(survey.site, solution.journeys)
    yield listings.runs_table(solution.journeys)


def _assumptions(design: Design, survey: Survey, inputs: Inputs) -> Iterator[Html]:
    yield tag(
        "p",
        tr(
            "Chainage is horizontal distance along the alignment, and elevation is the top of the "
            "rail. Costs and clearances are judged on the track with its vertical curves. The line "
            "avoids only what the inputs show: ground between boreholes and unrecorded utilities "
            "are unknown. Costs serve to compare profiles, and are no estimate of a tender."
        ),
    )
    if inputs:
        yield tag("h3", tr("Inputs"))
        yield listings.input_table(inputs)
    # A download from a map has hundreds of columns, so only those that are used are listed.
    if readings := [reading for reading in survey.readings if reading.meaning]:
        table = reading_table(readings)
        yield tag("h3", tr("How the columns were read"))
        yield layer_grid(table, dict.fromkeys(column.name for column in table.columns))
    yield tag("h3", tr("Design values"))
    yield tag(
        "p", tr("The design starts from the preset {name}.").format(name=design.values["preset"])
    )
    if assumed_keys(design):
        yield tag("p", tr("No standard or paper gives the values that are marked as assumed."))
    yield listings.design_table(design)
