"""Train runs against chainage, for the report and the review dock."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..i18n import tr
from ..optimizer.solution import OUTBOUND, Journey, Solution
from . import palette
from .columns import columns
from .lettering import add_legend, font, style_axes
from .train_tables import trace
from .wording import journey_name


def draw_speeds(
    axes: Axes, solution: Solution, *, window: tuple[float, float] | None = None, fit: bool = True
) -> list[Artist]:
    """The speed of each service each way. `fit` also styles the axes and sets the speed range.

    Without a `window` the range of chainage is left to the section. Returns the artists.
    """
    if window:
        axes.set_xlim(*window)
    artists = draw_journeys(axes, solution.journeys, "speed_kmh", fit=fit, headroom=0.35)
    if solution.journeys:
        add_legend(axes, journey_legend(solution.journeys), loc="upper right", borderaxespad=0)
        return [*artists, *filter(None, [axes.get_legend()])]
    text = tr("No train runs")
    place = {"transform": axes.transAxes, "ha": "center", "va": "center"}
    return [axes.text(0.5, 0.5, text, fontproperties=font(text), color=palette.MUTED, **place)]


def draw_journeys(
    axes: Axes, journeys: Sequence[Journey], field: str, *, fit: bool = True, headroom: float = 0.08
) -> list[Artist]:
    """One field of the speed layer against chainage."""
    artists: list[Artist] = []
    low, high = 0.0, 1.0
    for journey, sample in zip(journeys, journey_legend(journeys).values(), strict=True):
        samples = trace(journey)
        values = getattr(samples, field)
        # On a circle line the chainage jumps where a run passes the join.
        jumps = np.abs(np.diff(samples.chainage)) > np.diff(samples.distance) + 1
        at = np.insert(samples.chainage, np.flatnonzero(jumps) + 1, np.nan)
        line = Line2D(at, np.insert(values, np.flatnonzero(jumps) + 1, np.nan))
        line.update_from(sample)
        line.set_transform(axes.transData)
        line.set_drawstyle("steps-post" if field == "force_kn" else "default")
        artists.append(axes.add_line(line))
        low, high = min(low, values.min()), max(high, values.max())
    if fit:
        style_axes(axes, tr("Chainage (m)"), columns(field)[0].alias)
        axes.set_ylim(low * 1.08, high * (1 + headroom))
    return artists


def journey_legend(journeys: Sequence[Journey]) -> dict[str, Line2D]:
    """A colour for each service: solid outbound, dashed inbound."""
    services = list(dict.fromkeys(journey.service for journey in journeys))
    return {
        journey_name(journey): Line2D(
            [],
            [],
            color=palette.SERVICES[services.index(journey.service) % len(palette.SERVICES)],
            linewidth=1.2 if journey.direction == OUTBOUND else 0.9,
            linestyle="-" if journey.direction == OUTBOUND else (0, (3, 1.5)),
        )
        for journey in journeys
    }
