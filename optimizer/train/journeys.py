"""Run every service both ways on a profile."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...i18n import tr
from ...progress import SILENT, Progress
from ...units import PERCENT, Floats
from ..design import Design, Service
from ..findings import Finding, Severity
from ..fitting import fitted
from ..limits import check_size
from ..profile import Profile
from ..site import Site
from ..solution import INBOUND, OUTBOUND, PHASES, EnergyAtTime, Journey, Run
from .course import Course, step_speed
from .driving import TIME_TOLERANCE, allowed_times, drive
from .envelope import fastest

# Halving this changes times by under 0.02 s a run, and energies by under 0.1%.
STEP = 10.0
SUPPLEMENTS = tuple(percent * PERCENT for percent in (0, 2, 5, 10, 15, 20, 30, 40))
POWER, CRUISE, COAST, BRAKE = range(len(PHASES))
# m/s² of force that counts as none, and of acceleration that counts as steady.
_IDLE = 2e-3


def run_services(
    site: Site, design: Design, profile: Profile, progress: Progress = SILENT
) -> tuple[Journey, ...]:
    """Each service out and back. Raises StallError where a train cannot run."""
    check_size(site, design)
    profile = fitted(profile, site, design.geometry)
    journeys: list[Journey] = []
    for done, service in enumerate(design.services):
        progress.report(done / len(design.services), tr("Running the trains"))
        outing = _Outing(site, design, service, profile)
        journeys += outing.journeys(allowed_times(outing.course), progress)
    return tuple(journeys)


def energy_against_time(
    site: Site, design: Design, profile: Profile, progress: Progress = SILENT
) -> tuple[EnergyAtTime, ...]:
    """Each journey's energy from its shortest time on this profile up to 40% more.

    `cruise` and `fastest` driving have only one time, so their trains are driven `optimal` here.
    """
    check_size(site, design)
    profile = fitted(profile, site, design.geometry)
    points = []
    for done, service in enumerate(design.services):
        if service.train.driving != "four-phase":
            service = replace(service, train=replace(service.train, driving="optimal"))
        outing = _Outing(site, design, replace(service, running_time=None), profile)
        shortest = outing.course.per_budget(outing.course.times(outing.quickest))
        for index, supplement in enumerate(SUPPLEMENTS):
            progress.report((done + index / len(SUPPLEMENTS)) / len(design.services))
            points += [
                EnergyAtTime(j.service, j.direction, j.allowed_time, supplement, j.energy)
                for j in outing.journeys(shortest * (1 + supplement), progress)
            ]
    names = [service.name for service in design.services]
    return tuple(sorted(points, key=lambda p: (names.index(p.service), p.direction == INBOUND)))


def late_findings(journeys: tuple[Journey, ...]) -> tuple[Finding, ...]:
    """A broken rule for each running time that is not kept, with the shortest that can be."""
    findings = []
    for journey in journeys:
        budgets = [(journey.runs, journey.allowed_time)]
        if journey.allowed_run_times:
            pairs = zip(journey.runs, journey.allowed_run_times, strict=True)
            budgets = [((run,), allowed) for run, allowed in pairs]
        for runs, allowed in budgets:
            time = sum(float(run.time[-1]) for run in runs)
            if time > allowed + TIME_TOLERANCE:
                message = tr(
                    "Service {name} cannot run from {origin} to {destination} in {limit:,.1f} s: "
                    "the shortest time that its driving allows is {value:,.1f} s."
                ).format(
                    name=repr(journey.service),
                    origin=runs[0].origin,
                    destination=runs[-1].destination,
                    limit=allowed,
                    value=math.ceil(time * 10) / 10,
                )
                at = float(runs[0].chainage[0])
                findings.append(
                    Finding("running_time", Severity.VIOLATION, message, at, time, allowed, "s")
                )
    return tuple(findings)


def phases(course: Course, kinetic: Floats, force: Floats) -> np.ndarray:
    steady = np.abs(np.diff(kinetic) / course.length) < _IDLE
    working = np.where(steady, CRUISE, np.where(force > 0, POWER, BRAKE))
    return np.where(np.abs(force) < _IDLE, COAST, working)


class _Outing:
    """One service on one profile."""

    def __init__(self, site: Site, design: Design, service: Service, profile: Profile) -> None:
        self.course = course = Course.plan(site, design, service, STEP)
        self.climb = course.climb(profile)
        self.track = course.track_force(self.climb)
        self.quickest = fastest(course, self.track, course.ceiling())

    def journeys(self, allowed: Floats, progress: Progress) -> list[Journey]:
        service, count = self.course.service, self.course.runs_each_way
        runs = self._runs(drive(self.course, self.track, allowed, self.quickest, progress))
        per_run = isinstance(service.running_time, tuple)
        return [
            Journey(
                service=service.name,
                direction=direction,
                trips_per_day=service.trips_per_day,
                allowed_time=float(times.sum()),
                runs=tuple(part),
                allowed_run_times=tuple(times.tolist()) if per_run else (),
            )
            for direction, part, times in zip(
                (OUTBOUND, INBOUND), (runs[:count], runs[count:]), np.split(allowed, 2), strict=True
            )
        ]

    def _runs(self, kinetic: Floats) -> list[Run]:
        course, dynamics = self.course, self.course.dynamics
        mass, force = dynamics.inertial_mass, course.forces(kinetic, self.track)
        time, energy = course.times(kinetic), mass * course.energies(kinetic, self.track)
        phase, chainage = phases(course, kinetic, force), course.on_line(course.chainage)
        drag = dynamics.resistance(step_speed(kinetic)) + course.track_force(0.0)
        forces = [np.maximum(force, 0), np.maximum(-force, 0), drag, dynamics.gravity * self.climb]
        works = course.per_run(mass * np.array(forces) * course.length)
        shortest = course.per_run(course.times(self.quickest))
        runs = []
        for index, (first, last) in enumerate(pairwise(course.stop_nodes)):
            steps, nodes = slice(first, last), slice(first, last + 1)
            held = np.minimum(np.arange(first, last + 1), last - 1)
            traction, braking, resistance, climbing = works[:, index].tolist()
            runs.append(
                Run(
                    origin=course.stops[index].name,
                    destination=course.stops[index + 1].name,
                    chainage=chainage[nodes],
                    distance=np.append(0.0, np.cumsum(course.length[steps])),
                    time=np.append(0.0, np.cumsum(time[steps])),
                    speed=np.sqrt(2 * kinetic[nodes]),
                    speed_limit=course.step_limit[held],
                    force=mass * force[held],
                    energy=np.append(0.0, np.cumsum(energy[steps])),
                    phase=phase[held],
                    shortest_time=float(shortest[index]),
                    traction_work=traction,
                    braking_work=braking,
                    resistance_work=resistance,
                    climbing_work=climbing,
                )
            )
        return runs
