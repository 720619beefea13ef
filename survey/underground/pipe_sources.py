"""A pipe, and a source of its level: a column, a pair of them for its ends, or its Z."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...geodata import Feature
from ...units import Floats
from ..plane.shapes import Shape
from ..reading.columns import Column
from ..reading.evidence import Cell, Expected, Weighed
from ..reading.headings import DEPTH
from ..reading.records import Records
from .pipe_nodes import Ends

GROUND = "ground"
PIPE = Expected(typical=(0.3, 10), usual=(-0.5, 30), credible=(-15, 100), zero_is_unknown=True)


class Rank(IntEnum):
    """A pipe takes its level from the sources of the first rank that has one for it."""

    STATED = 0
    OWN = 1
    NODE = 2  # a manhole's invert is that of its lowest pipe
    LOOSE = 3


@dataclass(frozen=True, eq=False)
class Pipe:
    """`ground` is at its first vertex, at its last, and where it meets the corridor."""

    feature: Feature
    shape: Shape
    nodes: Ends
    ground: Floats
    is_directed: bool  # it names its nodes, so it does not matter which way it was drawn


Place = tuple[Weighed, int]  # a value, as its column and its row there


@dataclass(frozen=True, eq=False)
class Source:
    """For each pipe its values: one for the whole pipe, one for each end, or Z at each vertex."""

    part: str
    rank: Rank
    places: list[list[Place | None]]
    columns: list[Column]
    records: Records

    @property
    def is_z(self) -> bool:
        return self.columns[0].is_z and self.rank != Rank.NODE

    @property
    def is_depth(self) -> bool:
        return self.columns[0].heading.sort == DEPTH

    def cells(self, index: int) -> list[Cell]:
        return [Cell() if p is None else p[0].cells[p[1]] for p in self.places[index]]

    def depths(self, index: int) -> Floats:
        return np.array([np.nan if p is None else p[0].depths[p[1]] for p in self.places[index]])

    def mean_depths(self) -> Floats:
        every = (self.depths(index) for index in range(len(self.places)))
        return np.array(
            [d[~np.isnan(d)].mean() if not np.isnan(d).all() else np.nan for d in every]
        )
