"""Check and price a profile. Every profile that the search returns has been through here."""

from ..i18n import tr
from ..progress import SILENT, Progress
from .construction import Works, construction_cost, lay, quantities
from .construction.bodies import Choice
from .construction.outlines import method_stretches, shaft_outline, slope_stretches
from .design import Design
from .findings import Finding, Severity, warning
from .fitting import END_TOLERANCE, fitted
from .limits import check_size
from .platforms import platform_length
from .profile import Profile
from .rules import violations
from .rules.advice import advice
from .rules.clearance import zone_clearances
from .rules.crossings import crossing_passages
from .site import Shaft, Site, Station
from .solution import Journey, ShaftLevel, Solution, StationLevel
from .train import StallError, late_findings, run_services

_FIRST_OF_THE_SITE = "nothing-avoided"


def evaluate(
    site: Site,
    design: Design,
    profile: Profile,
    progress: Progress = SILENT,
    trains: bool = True,
) -> Solution:
    """The checks, the costs and, unless `trains` is false, the train runs of a profile."""
    check_size(site, design)
    return evaluate_on(Works(site, design), profile, progress, trains)


def evaluate_on(
    works: Works, profile: Profile, progress: Progress, trains: bool = True
) -> Solution:
    site, design = works.site, works.design
    overhang = max(site.start - profile.chainage[0], profile.chainage[-1] - site.end)
    profile = fitted(profile, site, design.geometry)
    layout = lay(works, profile)
    clearances, passages = zone_clearances(layout), crossing_passages(layout)
    findings = violations(layout, clearances, passages)
    journeys: tuple[Journey, ...] = ()
    if trains:
        try:
            journeys = run_services(site, design, profile, progress)
            findings += late_findings(journeys)
        except StallError as stall:
            findings.append(Finding("train_stalls", Severity.VIOLATION, str(stall), stall.chainage))
    # What says that the run is not what the user meant comes first.
    findings += [found for found in site.warnings if found.rule == _FIRST_OF_THE_SITE]
    findings += design.warnings
    if overhang > END_TOLERANCE:
        message = tr("The profile runs {length:,.1f} m past the line; that part is left out.")
        findings.append(warning("profile_extent", message.format(length=overhang)))
    findings += [found for found in site.warnings if found.rule != _FIRST_OF_THE_SITE]
    findings += advice(layout, clearances, passages)
    return Solution(
        site=site,
        design=design,
        profile=profile,
        construction=construction_cost(layout),
        stretches=slope_stretches(layout),
        stations=tuple(
            _station_level(station, choice, design, profile)
            for station, choice in zip(site.stations, layout.stations, strict=True)
        ),
        shafts=tuple(map(_shaft_level, site.shafts, layout.shafts)),
        clearances=clearances,
        journeys=journeys,
        findings=tuple(findings),
        methods=method_stretches(layout),
        crossings=passages,
        quantities=quantities(layout),
    )


def _station_level(
    station: Station, choice: Choice, design: Design, profile: Profile
) -> StationLevel:
    return StationLevel(
        station=station,
        elevation=choice.centre,
        ground=choice.body.datum,
        gradient=float(profile.gradient[profile.slope_at(station.chainage)]),
        structure=choice.piece.structure,
        cost=sum(item.cost for item in choice.items if item.account == "stations"),
        platform_length=platform_length(station, design.geometry),
        method=choice.piece.method,
    )


def _shaft_level(shaft: Shaft, choice: Choice) -> ShaftLevel:
    cost = sum(item.cost for item in choice.items)
    return ShaftLevel(shaft, choice.centre, choice.body.datum, cost, shaft_outline(choice))
