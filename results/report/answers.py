"""The alternatives laid over one another, and what each constraint costs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.ticker import MaxNLocator

from ...i18n import tr
from ...optimizer.solution import Solution
from .. import palette
from ..answers import Answers
from ..labels import Label, Labels
from ..lettering import add_legend, style_axes
from ..section.screen import mark_stationing
from ..wording import place_text
from .markup import Html, grid, number, tag
from .svg import add_axes, inline, new_figure

if TYPE_CHECKING:
    from ...optimizer.answers import Alternative, ConstraintCost

_ON_THE_COVER = 6
_SAMPLES = 1500
_LEGEND_COLUMNS = 10
_DASHES = ("solid", "dashed", "dotted", "dashdot")


def answer_chapters(answers: Answers, solution: Solution) -> dict[str, tuple[str, Iterator[Html]]]:
    chapters = {}
    if answers.alternatives is not None:
        chapters["alternatives"] = tr("Alternatives"), _alternatives(answers.alternatives)
    if answers.constraints is not None:
        chapters["constraints"] = (
            tr("What the constraints cost"),
            _constraints(answers.constraints, solution),
        )
    return chapters


def answer_panel(answers: Answers, solution: Solution) -> Html | None:
    """For the first page."""
    parts = []
    if answers.alternatives is not None and (others := answers.alternatives[1:]):
        rows = [[number(each.rank), each.difference] for each in others[:_ON_THE_COVER]]
        parts += [tag("h3", tr("Alternatives")), grid([tr("Rank"), tr("How it differs")], rows)]
    if dear := [each for each in answers.constraints or () if each.annual_saving]:
        parts.append(tag("h3", tr("The constraints that cost most")))
        parts.append(_constraint_grid(dear[:_ON_THE_COVER], solution, brief=True))
    return tag("div", *parts) if parts else None


def _alternatives(alternatives: Sequence[Alternative]) -> Iterator[Html]:
    note = tr(
        "Any two differ in the side of a zone, in the method over 200 m or more, or in a station's "
        "method or its level by 3 m or more. The rest of this report describes the first."
    )
    yield tag("p", note, kind="note")
    yield overlay(alternatives)
    currency = alternatives[0].solution.design.economics.currency
    heads = (
        tr("Annual total ({currency})"),
        tr("Annual construction ({currency})"),
        tr("Annual energy ({currency})"),
    )
    rows = [
        [
            number(each.rank),
            each.difference,
            *map(number, (s.annual_total, s.annual_construction, s.annual_energy)),
        ]
        for each in alternatives
        if (s := each.solution)
    ]
    yield grid(
        [tr("Rank"), tr("How it differs"), *(h.format(currency=currency) for h in heads)], rows
    )


def overlay(alternatives: Sequence[Alternative]) -> Html:
    """The rails in one section, and under it how far each lies from the best."""
    best = alternatives[0].solution
    site, rows = best.site, -(-(len(alternatives) + 2) // _LEGEND_COLUMNS)
    at = np.linspace(site.start, site.end, _SAMPLES)
    figure = new_figure(356 + 13 * rows)
    section, apart = add_axes(figure, 132, 215), add_axes(figure, 32, 90)
    (ground,) = section.plot(at, site.ground.at(at), color=palette.GROUND_LINE, linewidth=0.8)
    rail = best.profile.level(at)
    (first,) = section.plot(at, rail, color=palette.INK, linewidth=1.8, zorder=4)
    apart.axhline(0, color=palette.INK, linewidth=1.8, zorder=4)
    legend = {str(alternatives[0].rank): first}
    styles = cycle((dash, colour) for dash in _DASHES for colour in palette.SERVICES[:5])
    for each, (dash, colour) in zip(alternatives[1:], styles, strict=False):
        level = each.solution.profile.level(at)
        (legend[str(each.rank)],) = section.plot(at, level, color=colour, linestyle=dash, lw=1.1)
        apart.plot(at, level - rail, color=colour, linestyle=dash, linewidth=1.1)
    legend[tr("Ground")] = ground
    low, high = section.get_ylim()
    high += 0.12 * (high - low)  # room for the stations' names
    for zone in site.zones:
        levels = np.clip([zone.bottom, zone.top], low, high)
        if levels[0] < levels[1]:
            shade = {"color": palette.ZONE_CLEAR, "alpha": 0.5, "linewidth": 0.6, "zorder": 1}
            legend[tr("Restricted zone")] = section.fill_between(
                [zone.start, zone.end], *levels, **shade
            )
    section.set_ylim(low, high)
    style_axes(section, "", tr("Level (m)"))
    style_axes(apart, tr("Chainage (m)"), tr("Above the best (m)"))
    for axes in (section, apart):
        axes.set_xlim(site.start, site.end)
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.grid(False, axis="x")
        for station in site.stations:
            axes.axvline(station.chainage, color=palette.GRID, linewidth=1, zorder=0)
    section.set_xticks([])
    mark_stationing(apart, site)
    section.add_artist(
        Labels([Label((s.name,), s.chainage, None, (-2,), size=7) for s in site.stations])
    )
    add_legend(
        section,
        legend,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        borderaxespad=0.1,
        ncol=_LEGEND_COLUMNS,
    )
    return inline(figure, tr("The alternatives laid over one another"))


def _constraints(costs: Sequence[ConstraintCost], solution: Solution) -> Iterator[Html]:
    note = tr(
        "Each constraint was lifted or eased alone, and the line near it searched again, so the "
        "savings do not add up. They leave out the cost of making the change. A zone, crossing "
        "or control that is not listed was found to cost nothing."
    )
    yield tag("p", note, kind="note")
    if costs:
        yield _constraint_grid(costs, solution)


def _constraint_grid(
    costs: Sequence[ConstraintCost], solution: Solution, brief: bool = False
) -> Html:
    site, currency = solution.site, solution.design.economics.currency
    header = [tr("Name"), tr("Kind"), tr("Place"), tr("Change")]
    header.append(tr("Annual saving ({currency})").format(currency=currency))
    rows = [
        [
            *(cost.name, tr(cost.kind)),
            " – ".join(dict.fromkeys(place_text(site, at, 0) for at in (cost.start, cost.end))),
            *(cost.change, number(cost.annual_saving)),
        ]
        for cost in costs
    ]
    chosen = (0, 3, 4) if brief else range(len(header))
    return grid([header[i] for i in chosen], ([row[i] for i in chosen] for row in rows))
