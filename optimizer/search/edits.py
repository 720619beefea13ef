"""Changes that a designer might try on the best profile, one in each run at the same time."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from ...units import Floats
from .bearings import Sketch


@dataclass(frozen=True, eq=False)
class Edit:
    promise: float  # a guess at what it saves a year, which serves only to rank it
    start: float  # no other edit may be made at the same time between these chainages
    end: float
    key: Hashable  # the same for edits that would come to the same
    applied: Callable[[Sketch], Sketch]
    lift: float = 0.0  # how far the rail has to go, if it takes a decision the other way
    added: int = 0  # VPIs


class Editor:
    """It remembers what has been tried."""

    def __init__(self) -> None:
        self._tried: set[Hashable] = set()

    def untried(self, edits: Iterable[Edit], least: float) -> list[Edit]:
        """Those that promise at `least` so much, the most promising first."""
        fresh = (each for each in edits if each.promise > least and each.key not in self._tried)
        return sorted(fresh, key=lambda each: -each.promise)

    def chosen(self, edits: list[Edit], busy: Floats) -> list[Edit]:
        """The first that keep clear of the `busy` chainages and of one another."""
        found: list[Edit] = []
        for edit in edits:
            is_free = not np.any((busy > edit.start) & (busy < edit.end))
            if is_free and all(each.end <= edit.start or each.start >= edit.end for each in found):
                found.append(edit)
                self._tried.add(edit.key)
        return found


def edited(sketch: Sketch, edits: list[Edit]) -> Sketch:
    for edit in edits:
        sketch = edit.applied(sketch)
    return sketch


def within(edits: list[Edit], at: Floats) -> np.ndarray:
    """Whether each chainage lies in one of them."""
    spans = np.reshape([(edit.start, edit.end) for edit in edits], (-1, 2, 1))
    return ((at >= spans[:, 0]) & (at < spans[:, 1])).any(axis=0)


def promises(edits: list[Edit], at: Floats) -> Floats:
    """At each chainage, its share of the best promise there."""
    found = np.zeros(at.size)
    for edit in edits:
        own = within([edit], at)
        found = np.maximum(found, own * edit.promise / max(own.sum(), 1))
    return found
