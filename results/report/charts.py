"""The charts of train runs and of the search."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ...i18n import tr
from ...optimizer.site import Site
from ...optimizer.solution import EnergyAtTime, Journey, Objective, Solution
from ...units import KWH
from .. import palette
from ..labels import Label, Labels
from ..lettering import add_legend, style_axes
from ..section.screen import mark_stationing
from ..speed_chart import draw_journeys, journey_legend
from ..train_tables import trace
from .markup import Html
from .svg import add_axes, inline, new_figure

_FIELDS = ("speed_kmh", "time_s", "force_kn", "energy_kwh")
_CHART, _GAP = 98.0, 9.0


def train_charts(site: Site, journeys: Sequence[Journey]) -> Iterator[Html]:
    """Speed, time, force and energy against chainage: one figure for each service."""
    samples = journey_legend(journeys)
    for service in dict.fromkeys(journey.service for journey in journeys):
        own = [journey for journey in journeys if journey.service == service]
        figure = new_figure(len(_FIELDS) * (_CHART + _GAP) + 44)
        legend = {name: samples[name] for name in journey_legend(own)}
        for row, field in enumerate(_FIELDS):
            axes = add_axes(figure, 32 + (len(_FIELDS) - 1 - row) * (_CHART + _GAP), _CHART)
            lines = draw_journeys(axes, own, field, headroom=0.08 if row else 0.3)
            for line, sample in zip(lines, legend.values(), strict=True):
                line.set(color=sample.get_color())
            axes.set_xlim(site.start, site.end)
            axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axes.grid(False, axis="x")
            at = [station.chainage for station in site.stations]
            axes.vlines(at, *axes.get_ylim(), colors=palette.GRID, linewidths=1, zorder=0)
            if field != _FIELDS[-1]:
                axes.set(xlabel="", xticks=[])
            else:
                mark_stationing(axes, site)
            if not row:
                _head_chart(axes, site, own[0], legend)
        yield inline(figure, tr("Speed, time, force and energy against chainage"))


def _head_chart(axes: Axes, site: Site, journey: Journey, legend: dict) -> None:
    samples = trace(journey)
    order = np.argsort(samples.chainage, kind="stable")
    limits = samples.chainage[order], samples.limit_kmh[order]
    (limit,) = axes.plot(*limits, color=palette.ZONE_BROKEN, linewidth=0.6, alpha=0.6, zorder=1)
    axes.set_ylim(0, max(axes.get_ylim()[1], 1.25 * samples.limit_kmh.max()))
    names = [Label((s.name,), s.chainage, None, (-2,), size=7) for s in site.stations]
    axes.add_artist(Labels(names))
    place = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.1}
    add_legend(axes, {**legend, tr("Speed limit"): limit}, **place)


def energy_time_chart(journeys: Sequence[Journey], points: Sequence[EnergyAtTime]) -> Html:
    figure = new_figure(230)
    axes = add_axes(figure, 32, 176)
    legend = journey_legend(journeys)
    for journey, sample in zip(journeys, legend.values(), strict=True):
        key = (journey.service, journey.direction)
        own = [point for point in points if (point.service, point.direction) == key]
        (line,) = axes.plot([p.running_time for p in own], [p.energy / KWH for p in own])
        line.update_from(sample)
        line.set(transform=axes.transData, marker="o", markersize=2.5)
        axes.plot(journey.running_time, journey.energy / KWH, "D", color=sample.get_color(), ms=5)
    (planned,) = axes.plot([], [], "D", color=palette.MUTED, ms=5)
    style_axes(axes, tr("Running time (s)"), tr("Energy (kWh)"))
    place = {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.1}
    add_legend(axes, {**legend, tr("As run"): planned}, **place)
    return inline(figure, tr("Energy against running time"))


def convergence_chart(solution: Solution) -> Html:
    """The true cost of each round, in the measure that was made least."""
    rounds, objective = solution.rounds, solution.objective
    construction = np.array([r.annual_construction for r in rounds])
    energy = np.array([r.annual_energy for r in rounds])
    costs, label = {
        Objective.CONSTRUCTION: (construction, tr("Annual construction ({currency})")),
        Objective.ENERGY: (energy, tr("Annual energy ({currency})")),
    }.get(objective or Objective.TOTAL, (construction + energy, tr("Annual total ({currency})")))
    kept, numbers = np.array([r.kept for r in rounds]), np.arange(1, len(rounds) + 1)
    refined = np.array([r.stage == "refine" for r in rounds])
    # One wild round must not flatten the rest.
    shown = costs[kept] if kept.any() else costs
    ceiling = shown.max() + max(np.ptp(shown), 1e-3 * shown.max())
    wild, costs = costs > ceiling, np.minimum(costs, ceiling)
    figure = new_figure(200)
    axes = add_axes(figure, 32, 146)
    axes.plot(numbers[kept], costs[kept], color=palette.MUTED, lw=1, drawstyle="steps-post")
    legend = {}
    for name, chosen, colour, marker in (
        (tr("Kept, on the grid"), kept & ~refined, palette.SERVICES[0], "o"),
        (tr("Kept, refined off the grid"), kept & refined, palette.SERVICES[2], "s"),
        (tr("Rejected"), ~kept & ~wild, palette.OTHER_PROFILE, "x"),
        (tr("Rejected, above the scale"), wild, palette.OTHER_PROFILE, "^"),
    ):
        if chosen.any():
            (legend[name],) = axes.plot(numbers[chosen], costs[chosen], marker, color=colour, ms=4)
    style_axes(axes, tr("Round"), label.format(currency=solution.design.economics.currency))
    axes.set_xlim(0.5, len(rounds) + 0.5)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    add_legend(axes, legend, loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.1)
    return inline(figure, tr("Convergence"))
