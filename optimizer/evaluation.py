"""Check and price a profile. Every profile that the search returns has been through here."""

import numpy as np

from ..i18n import tr
from ..progress import SILENT, Progress
from .costs import construction_cost, shaft_cost, station_cost
from .design import Design
from .findings import Finding, Severity, warning
from .fitting import END_TOLERANCE, fitted
from .limits import check_size
from .platforms import platform_length
from .profile import Profile
from .rules import violations
from .rules.advice import advice
from .rules.clearance import zone_clearances
from .site import Shaft, Site, Station
from .solution import Journey, ShaftLevel, Solution, StationLevel, Stretch
from .track import KINDS, TOLERANCE, Track, kind_at
from .train import StallError, late_findings, run_services


def evaluate(
    site: Site,
    design: Design,
    profile: Profile,
    progress: Progress = SILENT,
    trains: bool = True,
) -> Solution:
    """The checks, the costs and, unless `trains` is false, the train runs of a profile."""
    check_size(site, design)
    overhang = max(site.start - profile.chainage[0], profile.chainage[-1] - site.end)
    profile = fitted(profile, site, design.geometry)
    track = Track.lay(site, design.structures, profile, design.costs.bridge_per_m)
    clearances = zone_clearances(site, design, profile, track)
    findings = violations(site, design, profile, track, clearances)
    journeys: tuple[Journey, ...] = ()
    if trains:
        try:
            journeys = run_services(site, design, profile, progress)
            findings += late_findings(journeys)
        except StallError as stall:
            findings.append(Finding("train_stalls", Severity.VIOLATION, str(stall), stall.chainage))
    if overhang > END_TOLERANCE:
        message = tr("The profile runs {length:,.1f} m past the line; that part is left out.")
        findings.append(warning("profile_extent", message.format(length=overhang)))
    findings += [*design.warnings, *site.warnings]
    findings += advice(site, design, profile, track, clearances)
    return Solution(
        site=site,
        design=design,
        profile=profile,
        construction=construction_cost(site, design, profile, track),
        stretches=_stretches(profile, track),
        stations=tuple(_station_level(s, site, design, profile) for s in site.stations),
        shafts=tuple(_shaft_level(s, site, design, profile) for s in site.shafts),
        clearances=clearances,
        journeys=journeys,
        findings=tuple(findings),
    )


def _stretches(profile: Profile, track: Track) -> tuple[Stretch, ...]:
    slope = profile.slope_at(track.middles)
    first = np.flatnonzero(np.diff(slope * len(KINDS) + track.kind, prepend=-1))
    edges = np.append(track.chainage[first], track.chainage[-1])
    real = np.diff(edges) > TOLERANCE
    first, edges = first[real], np.append(edges[0], edges[1:][real])
    return tuple(
        Stretch(float(start), float(end), float(profile.gradient[slope[i]]), KINDS[track.kind[i]])
        for i, start, end in zip(first, edges[:-1], edges[1:], strict=True)
    )


def _station_level(station: Station, site: Site, design: Design, profile: Profile) -> StationLevel:
    at = station.chainage
    level, ground = float(profile.level(at)), float(site.ground.at(at))
    return StationLevel(
        station=station,
        elevation=level,
        ground=ground,
        gradient=float(profile.gradient[profile.slope_at(at)]),
        structure=KINDS[int(kind_at(level - ground, design.structures))],
        cost=float(station_cost(design, level - ground)),
        platform_length=platform_length(station, design.geometry),
    )


def _shaft_level(shaft: Shaft, site: Site, design: Design, profile: Profile) -> ShaftLevel:
    level, ground = float(profile.level(shaft.chainage)), float(site.ground.at(shaft.chainage))
    return ShaftLevel(shaft, level, ground, float(shaft_cost(design, shaft, level - ground)))
