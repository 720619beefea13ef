"""Ground level along the line, from a DEM and from levels that were surveyed."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from ...errors import InputError
from ...i18n import tr
from ...optimizer.site import Ground
from ...progress import Progress
from ...units import Floats
from ..notes import Notes
from ..options import Options
from ..plane.centre_line import Line
from .dem import Dem
from .rooftops import warn_of_rooftops
from .surfaces import Section, Triangles

_STEPS = (5.0, 2.0, 1.0)  # metres between samples: the longest that gives four to a cell
_SAMPLES_PER_CELL = 4
_SAME_CHAINAGE = 0.004
_UNUSED_DATA = ("dem-zeros", "dem-nodata", "ground-nodata", "no-position")
_SEAM = 1.0  # metres by which two sources may differ where they meet, without a word


@dataclass(frozen=True, eq=False)
class Sampler:
    line: Line
    options: Options
    notes: Notes

    def ground(
        self, dem: Dem | None, given: Section | Triangles | None, progress: Progress
    ) -> tuple[Ground, np.ndarray]:
        """The ground, and which of its samples `given` supplied. It goes before the DEM."""
        even = self._even(dem)
        chainage = even if given is None else _with_knots(even, given.knots)
        level, name = np.full(len(chainage), np.nan), ""
        if given is not None:
            level, sparse = given.along(self.line, chainage, self.options.dem_gap)
            name = given.name
            if dem is not None:
                level[sparse] = np.nan
            elif isinstance(given, Triangles):
                text = tr("{layer}: the levels are far apart ({count}), at chainage {names}.")
                self._count("ground-sparse", text, name, _gaps(chainage, sparse))
        own = ~np.isnan(level)
        if dem is None:
            return Ground(chainage, self._bridged(name, chainage, level)), own
        if given is not None and not own.any():
            message = tr(
                "{layer} has no levels on the line that are within DEM_GAP ({limit:g} m) of each "
                "other. Raise DEM_GAP, or leave out DEM or GROUND."
            )
            raise InputError(message.format(layer=name, limit=self.options.dem_gap))
        known = np.interp(even, chainage, np.nan_to_num(level))
        known[~own[np.searchsorted(chainage, even - _SAME_CHAINAGE)]] = np.nan
        from_dem = np.interp(chainage, even, self._from_dem(dem, even, known, progress))
        if given is not None:
            self._tell_of_both(name, chainage, own, level - from_dem)
        return Ground(chainage, np.where(own, level, from_dem)), own

    def _even(self, dem: Dem | None) -> Floats:
        line, step = self.line, _STEPS[0]
        if dem is not None:
            cell = self._cell_size(dem)
            step = next((s for s in _STEPS if s * _SAMPLES_PER_CELL <= 1.01 * cell), _STEPS[-1])
        inner = np.arange(np.floor(line.start / step) + 1, np.ceil(line.end / step)) * step
        inner = inner[(inner > line.start + 0.01) & (inner < line.end - 0.01)]
        return np.concatenate([[line.start], inner, [line.end]])

    def _cell_size(self, dem: Dem) -> float:
        middle = self.line.position((self.line.start + self.line.end) / 2)
        return min(tile.cell_size(middle) for tile in dem.tiles)

    def _from_dem(self, dem: Dem, chainage: Floats, known: Floats, progress: Progress) -> Floats:
        """`known` is the surveyed level, or NaN where the DEM is needed."""
        xy, needed = self.line.position(chainage), np.isnan(known)
        inside = dem.inside(xy)
        if not inside.any():
            message = tr("The line lies wholly outside {layer}. Check the CRS of both.")
            raise InputError(message.format(layer=dem.name))
        for start, end in _gaps(chainage, needed & ~inside.any(axis=0))[:1]:
            message = tr(
                "The line lies outside {layer} from chainage {start:,.0f} to {end:,.0f} m."
            )
            raise InputError(message.format(layer=dem.name, start=start, end=end))
        level, source = dem.levels(xy, progress)
        raw = self._bridged(dem.name, chainage, np.where(np.isnan(level), known, level))
        used_tiles = np.unique(source[source >= 0]).tolist()
        cell = max((dem.tiles[n].cell_size(xy[source == n][:1]) for n in used_tiles), default=1.0)
        self._warn_of_seams(dem, chainage, raw, source, cell)
        step = float(np.median(np.diff(chainage)))
        smooth = _smoothed(raw, self.options.dem_smoothing / step, self.line.closed)
        used = np.where(needed, smooth, -np.inf)
        warn_of_rooftops(dem.name, chainage, raw, used, cell, self.notes)
        return smooth

    def _warn_of_seams(
        self, dem: Dem, chainage: Floats, level: Floats, source: np.ndarray, cell: float
    ) -> None:
        """Tiles in two units or on two datums meet with a step."""
        known = np.flatnonzero(source >= 0)
        for index in np.flatnonzero(np.diff(source[known])):
            before, after = known[index : index + 2]
            reach = np.array([1.0, 3.0]) * max(cell, 3.0)
            at = np.concatenate([chainage[before] - reach[::-1], chainage[after] + reach])
            rises = np.diff(np.interp(at, chainage, level))
            natural = 2 * np.abs(rises[[0, 2]]).max() * (at[2] - at[1]) / (at[1] - at[0])
            if abs(rises[1]) > _SEAM + natural:
                names = [dem.tiles[source[side]].name for side in (before, after)]
                self._warn_of_step(names, float(chainage[after]), abs(rises[1]))

    def _tell_of_both(self, name: str, chainage: Floats, own: np.ndarray, excess: Floats) -> None:
        text = tr("{layer} gives the ground from chainage {start:,.0f} to {end:,.0f} m.")
        for first, last in _runs(own):
            self.notes.tell(text, layer=name, start=chainage[first], end=chainage[last - 1])
            for edge in sorted({first, last - 1} - {0, len(own) - 1}):
                if abs(excess[edge]) > _SEAM:
                    self._warn_of_step([name, "DEM"], float(chainage[edge]), abs(excess[edge]))

    def _warn_of_step(self, names: list[str], chainage: float, step: float) -> None:
        text = tr(
            "The ground steps by {step:,.1f} m at {chainage:,.0f} m, where {first} meets {second}. "
            "Check that both have the same datum and unit."
        )
        first, second = names
        self.notes.warn("dem-seam", text, step=step, chainage=chainage, first=first, second=second)

    def _bridged(self, name: str, chainage: Floats, level: Floats) -> Floats:
        missing, longest = np.isnan(level), self.options.dem_gap
        gaps = _gaps(chainage, missing)
        for start, end in gaps:
            if end - start > longest or missing.all():
                message = tr(
                    "{layer} has no data from chainage {start:,.0f} to {end:,.0f} m. Fill the "
                    "hole, or raise DEM_GAP from {limit:g} m to bridge it."
                )
                message = " ".join([message, *self._causes()])
                raise InputError(message.format(layer=name, start=start, end=end, limit=longest))
        text = tr("{layer}: holes were bridged in a straight line ({count}), at chainage {names}.")
        self._count("dem-hole", text, name, gaps)
        return np.interp(chainage, chainage[~missing], level[~missing])

    def _causes(self) -> list[str]:
        """A refusal shows no warnings, and these say why data that is there was not used."""
        found = (w.message for w in self.notes.warnings if w.rule in _UNUSED_DATA)
        return [text.replace("{", "{{").replace("}", "}}") for text in found]

    def _count(self, rule: str, text: str, name: str, gaps: list[tuple[float, float]]) -> None:
        for start, end in gaps:
            self.notes.count(rule, text, f"{start:.0f}–{end:.0f} m", layer=name)


def _with_knots(even: Floats, knots: Floats) -> Floats:
    knots = knots[(knots > even[0]) & (knots < even[-1])]
    after = np.searchsorted(even, knots)
    apart = np.minimum(even[after] - knots, knots - even[after - 1]) > _SAME_CHAINAGE
    return np.union1d(even, knots[apart])


def _runs(marked: np.ndarray) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _gaps(chainage: Floats, missing: np.ndarray) -> list[tuple[float, float]]:
    """Each run of missing samples, from the good one before it to the good one after."""
    last = len(chainage) - 1
    spans = ((max(a - 1, 0), min(b, last)) for a, b in _runs(missing))
    return [(float(chainage[a]), float(chainage[b])) for a, b in spans]


def _smoothed(level: Floats, samples: float, closed: bool) -> Floats:
    """A median takes out houses and trees, and a mean the steps that it leaves."""
    half = min(int(samples / 2), (len(level) - 1) // 2)
    if half < 1:
        return level
    mode = "wrap" if closed else "mirror"
    smooth = uniform_filter1d(median_filter(level, 2 * half + 1, mode=mode), half | 1, mode=mode)
    if closed:
        smooth[-1] = smooth[0]
    return smooth
