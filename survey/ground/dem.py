"""Levels from one raster or several. The first that has data at a point gives its level."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...errors import InputError
from ...geodata import Raster
from ...progress import SILENT, Progress
from ...units import Floats
from ..notes import listing
from ..options import Options
from ..plane.placing import Placer
from .tile import Tile


class Dem:
    """Points are in the plane of the line."""

    def __init__(self, rasters: Sequence[Raster], placer: Placer, options: Options) -> None:
        self.name = listing([raster.name for raster in rasters], 3)
        self._frame = placer.frame
        self.tiles = [
            Tile(raster, crs, placer.frame, options, placer.notes)
            for raster, crs in _with_crs(rasters, placer)
        ]

    def inside(self, xy: Floats) -> np.ndarray:
        """For each tile, which points lie on it."""
        return np.array([tile.inside(cells) for tile, cells in self._cells(self.tiles, xy)])

    def levels(self, xy: Floats, progress: Progress) -> tuple[Floats, np.ndarray]:
        """The levels, or NaN; and the number of the tile that gave each, or -1."""
        return self._levels(self.tiles, xy, progress, across_edges=len(self.tiles) > 1)

    def _levels(
        self, tiles: list[Tile], xy: Floats, progress: Progress, across_edges: bool = False
    ) -> tuple[Floats, np.ndarray]:
        levels, source = np.full(len(xy), np.nan), np.full(len(xy), -1)
        for number, (tile, cells) in enumerate(self._cells(tiles, xy)):
            wanted = np.flatnonzero(source < 0)
            share = progress.part(number / len(tiles), (number + 1) / len(tiles))
            beyond = partial(self._beyond, tile) if across_edges else None
            levels[wanted] = tile.levels(cells[wanted], share, beyond)
            source[wanted[~np.isnan(levels[wanted])]] = number
        return levels, source

    def _beyond(self, tile: Tile, xy: Floats) -> Floats:
        return self._levels([other for other in self.tiles if other is not tile], xy, SILENT)[0]

    def _cells(self, tiles: list[Tile], xy: Floats) -> list[tuple[Tile, Floats]]:
        own = {crs: self._frame.from_plane(crs, xy) for crs in {tile.crs for tile in tiles}}
        return [(tile, tile.cells(own[tile.crs])) for tile in tiles]


def _with_crs(rasters: Sequence[Raster], placer: Placer) -> list[tuple[Raster, str | None]]:
    """A tile that has no CRS, and lies off the line in every likely one, is not needed."""
    placed, refusals = [], []
    for raster in rasters:
        try:
            placed.append((raster, placer.raster_crs(raster)))
        except InputError as refusal:
            if raster.crs is not None:
                raise
            refusals.append(refusal)
    if not placed:
        raise refusals[0]
    return placed
