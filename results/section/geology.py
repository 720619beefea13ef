"""The strata in each borehole, and bands that join them from hole to hole."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...formats.drawing import Pen, Shapes
from ...i18n import tr
from ...optimizer.site import Borehole, Ground, Site, Stratum
from ...units import Floats
from .. import palette
from .subject import between

FARTHEST = 1000.0  # metres between holes that are still joined
_BESIDE = 30.0  # of holes this close along the line, the deepest stands for all
_SHALLOW = 0.4  # a hole that is less deep than this share of both its neighbours is passed over
_SUNKEN = 3.0  # a collar this far under the ground is on a river's bed, or in a pit
_LONGEST_NAME = 28
_COLUMN_WIDTH = 1.2  # millimetres
# A log writes the main soil or rock in capitals: "Firm grey silty CLAY".
_MAIN_SOIL = re.compile(r"\b[A-Z]{4,}(?: [A-Z]{4,})?")


class Layer(NamedTuple):
    unit: str  # empty where the log has a gap
    top: float
    bottom: float


def bands(site: Site) -> Iterator[Shapes]:
    found: dict[str, list[Floats]] = defaultdict(list)
    for left, right in pairwise(_joined_holes(site.boreholes)):
        if right.chainage - left.chainage <= FARTHEST:
            for unit, polygon in _between_holes(left, right, site.ground):
                found[unit].append(polygon)
    for unit, (colour, meaning) in _legend(site.boreholes).items():
        pen = Pen("GEOLOGY", colour, 0, palette.tint(colour, 0.3), meaning=meaning)
        yield Shapes(pen, found[unit])


def columns(site: Site) -> Iterator[Shapes]:
    holes = site.boreholes
    pen = Pen("BOREHOLES", palette.GROUND_LINE, _COLUMN_WIDTH + 0.3, meaning=tr("Borehole"))
    yield Shapes.of(pen, ([(h.chainage, h.collar), (h.chainage, h.bottom)] for h in holes))
    pieces = defaultdict(list)
    legend = _legend(holes)
    for hole in holes:
        for stratum in hole.strata:
            colour = palette.tint(legend.get(_unit(stratum), palette.STRATUM)[0], 0.7)
            pen = Pen("BOREHOLES", colour, _COLUMN_WIDTH)
            if stratum.hazardous:
                meaning = tr("Stratum to avoid")
                pen = Pen("BOREHOLES", palette.HAZARDOUS_STRATUM, _COLUMN_WIDTH, meaning=meaning)
            pieces[pen].append([(hole.chainage, stratum.top), (hole.chainage, stratum.bottom)])
    yield from (Shapes.of(pen, paths) for pen, paths in pieces.items())


def _unit(stratum: Stratum) -> str:
    """A code that is only a number, as a legend's is, tells less than the main soil."""
    soil = _MAIN_SOIL.search(stratum.description)
    if soil and (not stratum.code or (stratum.code.isdecimal() and len(stratum.code) == 3)):
        return soil[0].capitalize()
    return stratum.code or stratum.description.strip()


def _legend(holes: Sequence[Borehole]) -> dict[str, tuple[str, str]]:
    """The colour and the name of each unit, from the top down. The rarest share one."""
    thickness: dict[str, float] = defaultdict(float)
    depths, descriptions = defaultdict(list), defaultdict(list)
    for hole in holes:
        for stratum in hole.strata:
            if unit := _unit(stratum):
                thickness[unit] += stratum.top - stratum.bottom
                depths[unit].append(hole.collar - stratum.top)
                descriptions[unit].append(stratum.description.strip())
    commonest = sorted(thickness, key=lambda unit: -thickness[unit])
    named = sorted(commonest[: len(palette.GEOLOGY)], key=lambda unit: np.mean(depths[unit]))
    names = {unit: _name(unit, descriptions[unit]) for unit in named}
    free, colours = dict(palette.GEOLOGY), {}
    for unit in commonest[: len(named)]:
        own = (c for c, words in free.items() if any(w in names[unit].lower() for w in words))
        colours[unit] = next(own, next(reversed(free)))
        del free[colours[unit]]
    legend = {unit: (colours[unit], names[unit]) for unit in named}
    return legend | dict.fromkeys(commonest[len(named) :], (palette.STRATUM[1], tr("Other strata")))


def _name(unit: str, descriptions: list[str]) -> str:
    soils = [soil[0].lower() if (soil := _MAIN_SOIL.search(d)) else d for d in descriptions]
    usual, count = Counter(soils).most_common(1)[0]
    telling = usual and usual.lower() != unit.lower() and 2 * count > len(soils)
    name = f"{unit}: {usual}" if telling else unit
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _joined_holes(holes: Sequence[Borehole]) -> list[Borehole]:
    """In order of chainage. A trial pit must not cut off the strata of the holes around it."""
    kept: list[Borehole] = []
    for hole in sorted((h for h in holes if h.strata), key=lambda h: h.bottom - h.collar):
        at = np.array([other.chainage for other in kept]) - hole.chainage
        sides = [np.flatnonzero(side) for side in (at < 0, at > 0)]
        near = [kept[side[np.abs(at[side]).argmin()]] for side in sides if side.size]
        spanned = len(near) == 2 and near[1].chainage - near[0].chainage <= FARTHEST
        shallow = all(hole.collar - hole.bottom < _SHALLOW * (h.collar - h.bottom) for h in near)
        if not (np.abs(at) < _BESIDE).any() and not (spanned and shallow):
            kept.append(hole)
    return sorted(kept, key=lambda hole: hole.chainage)


def _log(hole: Borehole, ground: Ground) -> list[Layer]:
    """From the ground down without a gap, and with like strata merged."""
    log: list[Layer] = []
    level = float(ground.at(hole.chainage))
    level = level if level > hole.collar + _SUNKEN else hole.collar
    for stratum in sorted(hole.strata, key=lambda stratum: -stratum.top):
        for unit, bottom in (("", stratum.top + 0.01), (_unit(stratum), stratum.bottom)):
            if bottom < level:
                top = log.pop().top if log and log[-1].unit == unit else level
                log.append(Layer(unit, top, bottom))
                level = bottom
    return log


def _bases(logs: Sequence[list[Layer]]) -> Iterator[tuple[str, Floats]]:
    """Each unit with the level of its base at the first hole, half way, and at the second.

    One that a hole lacks thins out half way to it. One below a hole's end runs on level.
    """
    bases = np.array([log[0].top for log in logs])
    middle = bases.mean()
    first, second = ([layer.unit for layer in log] for log in logs)
    matcher = SequenceMatcher(None, first, second, autojunk=False)
    for change, *ends in matcher.get_opcodes():
        parts = logs[0][ends[0] : ends[1]], logs[1][ends[2] : ends[3]]
        if change == "equal":
            for pair in zip(*parts, strict=True):
                bases = np.array([layer.bottom for layer in pair])
                bases[[layer is log[-1] for layer, log in zip(pair, logs, strict=True)]] = (
                    bases.min()
                )
                middle = bases.mean()
                yield pair[0].unit, np.insert(bases, 1, middle)
            continue
        lone = [(side, layer) for side in (0, 1) for layer in parts[side]]
        for side, layer in sorted(lone, key=lambda entry: -entry[1].bottom):
            bases[side] = layer.bottom
            if below_end := bases[1 - side] <= logs[1 - side][-1].bottom:
                bases[1 - side] = min(bases[1 - side], layer.bottom)
            middle = bases.mean() if below_end or change == "replace" else middle
            yield layer.unit, np.insert(bases, 1, middle)


def _between_holes(left: Borehole, right: Borehole, ground: Ground) -> Iterator[tuple[str, Floats]]:
    logs = _log(left, ground), _log(right, ground)
    if not all(logs):
        return
    ends = left.chainage, right.chainage
    at = np.linspace(*ends, 2 * int((ends[1] - ends[0]) / 20) + 3)
    known = np.interp(at, ends, [log[-1].bottom for log in logs])
    upper = ground.at(at)
    above = np.interp(at, ends, [log[0].top for log in logs])
    relief = upper - np.interp(at, ends, ground.at(ends))
    for unit, bases in _bases(logs):
        base = np.interp(at, np.linspace(*ends, 3), bases)
        # The topmost unit follows the ground. The others run straight, as their zones do.
        lower = np.minimum(np.maximum(base + relief, known), upper)
        lower = np.where(base < above - 1e-6, lower, upper)
        if unit and (lower < upper).any():
            yield unit, between(at, lower, upper)
        upper, above, relief = lower, base, relief * (not unit)
