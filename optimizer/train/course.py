"""All the runs of one service, out and back, as one chain of short steps.

A stop is a node whose speed must be 0, so one array operation serves every run at once. The state
at a node is its kinetic energy per kilogram, v²/2; acceleration is constant over each step.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...units import Floats
from ..design import Design, Service
from ..profile import Profile
from ..site import Site, SpeedLimit, Station
from .dynamics import Dynamics
from .timetable import laps, speed_limits, stops_of

CURVE_RESISTANCE = 0.6  # over the radius in metres, as a gradient
_FEWEST_STEPS = 20  # in a run, however short
# Speed changes fastest near a stop, and long steps there misjudge one shape of run against another.
_AT_A_STOP, _NEAR_A_STOP = 20.0, 300.0  # m: the longest step, and the length over which it grows


@dataclass(frozen=True, eq=False)
class Course:
    site: Site
    service: Service
    dynamics: Dynamics
    stops: list[Station]  # as visited: out to the far end and back
    stop_nodes: np.ndarray
    chainage: Floats  # of each node; past the site's end on a circle line's last leg
    step_limit: Floats  # the speed limit on each step

    @classmethod
    def plan(cls, site: Site, design: Design, service: Service, step: float) -> "Course":
        stops = stops_of(service, site)
        limits = speed_limits(service, stops, site, design)
        edges = np.unique([edge for limit in limits for edge in (limit.start, limit.end)])
        runs = [
            _nodes(one.chainage, other.chainage, edges, step)
            for one, other in zip(stops, stops[1:], strict=False)
        ]
        out = np.append(np.concatenate(runs), stops[-1].chainage)
        sizes = [run.size for run in runs]
        limit = _least_limit((out[:-1] + out[1:]) / 2, limits, design.speed.line)
        return cls(
            site=site,
            service=service,
            dynamics=Dynamics(service.train),
            stops=stops + stops[-2::-1],
            stop_nodes=np.cumsum([0, *sizes, *sizes[::-1]]),
            chainage=np.concatenate([out, out[-2::-1]]),
            step_limit=np.concatenate([limit, limit[::-1]]),
        )

    @property
    def runs_each_way(self) -> int:
        return len(self.stops) // 2

    @cached_property
    def length(self) -> Floats:
        return np.abs(np.diff(self.chainage))

    @cached_property
    def heading(self) -> Floats:
        return np.sign(np.diff(self.chainage))

    @cached_property
    def middle(self) -> Floats:
        return (self.chainage[:-1] + self.chainage[1:]) / 2

    @cached_property
    def run_of_step(self) -> np.ndarray:
        return np.repeat(np.arange(self.stop_nodes.size - 1), np.diff(self.stop_nodes))

    @cached_property
    def budget_nodes(self) -> np.ndarray:
        """The bounds of the stretches that each have one running time: runs or directions."""
        per_run = isinstance(self.service.running_time, tuple)
        return self.stop_nodes if per_run else self.stop_nodes[:: self.runs_each_way]

    @cached_property
    def span(self) -> Floats:
        """The length over which the track acts on the train in each step."""
        return np.maximum(self.length, self.service.train.length)

    @cached_property
    def curve_gradient(self) -> Floats:
        """The resistance of horizontal curves, as a gradient."""
        curves = [
            (curve.start + shift, curve.end + shift, CURVE_RESISTANCE / curve.radius)
            for shift in laps(self.site)
            for curve in self.site.curves
        ]
        if not curves:
            return np.zeros(self.length.size)
        start, end, drag = np.array(curves).T
        edges = np.concatenate([start, end])
        order = np.argsort(edges)
        density = np.cumsum(np.concatenate([drag, -drag])[order])[:-1]
        total = np.append(0.0, np.cumsum(density * np.diff(edges[order])))
        rear, front = (np.interp(at, edges[order], total) for at in self._train_ends)
        return (front - rear) / self.span

    @cached_property
    def _train_ends(self) -> tuple[Floats, Floats]:
        return self.middle - self.span / 2, self.middle + self.span / 2

    @cached_property
    def feelers(self) -> tuple[Floats, Floats]:
        """The two chainages whose levels give each step's gradient, the lower chainage first."""
        low, high = self._train_ends
        return self.on_line(low), self.on_line(high)

    def on_line(self, chainage: Floats) -> Floats:
        site = self.site
        return site.start + (chainage - site.start) % site.length if site.closed else chainage

    def climb(self, profile: Profile) -> Floats:
        """The gradient in the direction of travel, averaged over the train's length."""
        low, high = (profile.level(at) for at in self.feelers)
        if self.site.closed:  # a profile that fails to close must not look like a cliff
            wrapped = self.feelers[1] <= self.feelers[0]
            high = high + wrapped * (profile.elevation[-1] - profile.elevation[0])
        return self.heading * (high - low) / self.span

    def track_force(self, climb: Floats | float) -> Floats:
        return self.dynamics.gravity * (climb + self.curve_gradient)

    def ceiling(self, margin: float = 0.0) -> Floats:
        """The most kinetic energy that each node allows, keeping `margin` under each limit."""
        limit = np.maximum(self.step_limit - margin, self.step_limit / 2)
        speed = np.minimum(np.append(limit, 0.0), np.append(0.0, limit))
        speed[self.stop_nodes] = 0.0
        return speed**2 / 2

    def times(self, kinetic: Floats) -> Floats:
        speed = np.sqrt(2 * kinetic)
        return 2 * self.length / np.maximum(speed[..., :-1] + speed[..., 1:], 1e-9)

    def forces(self, kinetic: Floats, track: Floats) -> Floats:
        """The traction, or negative the braking, that each step needs."""
        resistance = self.dynamics.resistance(step_speed(kinetic))
        return np.diff(kinetic) / self.length + resistance + track

    def energies(self, kinetic: Floats, track: Floats) -> Floats:
        """What each step draws from the supply, per kilogram."""
        drawn = self.dynamics.drawn(self.forces(kinetic, track)) * self.length
        return drawn + self.dynamics.auxiliary * self.times(kinetic)

    def per_budget(self, steps: Floats) -> Floats:
        return np.add.reduceat(steps, self.budget_nodes[:-1], axis=-1)

    def per_run(self, steps: Floats) -> Floats:
        return np.add.reduceat(steps, self.stop_nodes[:-1], axis=-1)

    def spread(self, per_budget: Floats) -> Floats:
        """A value for each step from one for each budget."""
        return per_budget[self._budget_of_step]

    @cached_property
    def _budget_of_step(self) -> np.ndarray:
        return np.repeat(np.arange(self.budget_nodes.size - 1), np.diff(self.budget_nodes))


def step_speed(kinetic: Floats) -> Floats:
    """The speed halfway along each step."""
    return np.sqrt(kinetic[..., :-1] + kinetic[..., 1:])


def _nodes(start: float, end: float, edges: Floats, step: float) -> Floats:
    """From `start` up to but without `end`, with a node wherever a speed limit changes."""
    at = np.linspace(start, end, int(2 * (end - start) / _AT_A_STOP) + 2)
    middle = (at[:-1] + at[1:]) / 2
    to_stop = np.minimum(middle - start, end - middle)
    length = np.interp(to_stop, [0, _NEAR_A_STOP], [min(step, _AT_A_STOP), step])
    steps = np.append(0.0, np.cumsum(np.diff(at) / length.clip(max=(end - start) / _FEWEST_STEPS)))
    marks = np.concatenate([[start], edges[(edges > start + 0.01) & (edges < end - 0.01)], [end]])
    marks = marks[np.diff(marks, prepend=-np.inf) >= 0.01]
    marked = np.interp(marks, at, steps)
    counts = np.append(0, np.cumsum(np.ceil(np.diff(marked) - 1e-9).astype(int)))
    nodes = np.interp(np.interp(np.arange(counts[-1]), counts, marked), steps, at)
    nodes[counts[:-1]] = marks[:-1]
    return nodes


def _least_limit(middles: Floats, limits: list[SpeedLimit], line: float) -> Floats:
    speed = np.full(middles.size, line)
    for limit in limits:
        inside = slice(*np.searchsorted(middles, [limit.start, limit.end]))
        speed[inside] = np.minimum(speed[inside], limit.speed)
    return speed
