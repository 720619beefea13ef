"""One line from parts that are out of order, reversed, repeated or a little apart."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import LineString, Point

from ...errors import InputError
from ...i18n import tr
from ...units import Floats
from ..notes import Notes
from ..plane.centre_line import lengths_along, turns

SAME_POINT = 1e-4  # metres
_NO_GAP = 0.01  # metres; a smaller gap is rounding, and not worth a warning
_TURNING_BACK = np.radians(160)
_LEAST_CIRCLE = 20  # a line shorter than this many gaps is not a circle because its ends are near


@dataclass(frozen=True, eq=False)
class Piece:
    label: str
    xy: Floats


def without_repeats(xy: Floats) -> Floats:
    return xy[np.r_[True, np.linalg.norm(np.diff(xy, axis=0), axis=1) > SAME_POINT]]


class Joiner:
    """`place` words a point of the plane in the coordinates that the user knows."""

    def __init__(
        self, layer: str, gap: float, place: Callable[[Floats], str], notes: Notes
    ) -> None:
        self._layer = layer
        self._gap = max(gap, _NO_GAP)
        self._place = place
        self._notes = notes

    def join(self, pieces: list[Piece]) -> tuple[Floats, bool]:
        """The vertices, in the direction of the first piece, and whether they close a circle."""
        pieces = self._distinct(pieces)
        links = self._links(pieces)
        chain = _chain(links)
        self._refuse_loose_ends(pieces, links, chain)
        runs = [pieces[end // 2].xy[:: -1 if end % 2 else 1] for end in chain]
        length = sum(lengths_along(run)[-1] for run in runs)
        apart = np.linalg.norm(runs[-1][-1] - runs[0][0])
        closed = bool(apart <= min(self._gap, length / _LEAST_CIRCLE))
        if closed:
            first = chain.index(0)
            runs = [*runs[first:], *runs[:first], pieces[0].xy[:1]]
        for before, after in zip(
            runs, [*runs[1:-1], runs[0]] if closed else runs[1:], strict=False
        ):
            self._refuse_turning_back(before, after)
        gaps = [np.linalg.norm(a[-1] - b[0]) for a, b in zip(runs, runs[1:], strict=False)]
        if wide := [float(gap) for gap in gaps if gap > _NO_GAP]:
            text = tr("{layer}: gaps in the line were closed ({count}, the widest {width:.2f} m).")
            self._notes.warn("line-gap", text, layer=self._layer, count=len(wide), width=max(wide))
        xy = without_repeats(np.concatenate(runs))
        if closed:
            xy[-1] = xy[0]
        return self._without_spikes(xy, closed), closed

    def _distinct(self, pieces: list[Piece]) -> list[Piece]:
        kept: dict[bytes, Piece] = {}
        for piece in pieces:
            xy = without_repeats(piece.xy)
            key = min(xy.round(3).tobytes(), xy[::-1].round(3).tobytes())
            if len(xy) < 2 or key in kept:
                text = tr(
                    "{layer}: parts that repeat another or have no length were left out "
                    "({count}): {names}."
                )
                self._notes.count("line-part", text, piece.label, layer=self._layer)
            else:
                kept[key] = Piece(piece.label, xy)
        if not kept:
            raise InputError(tr("{layer} holds no line.").format(layer=self._layer))
        return list(kept.values())

    def _links(self, pieces: list[Piece]) -> dict[int, int]:
        """Which end meets which, the closest first. Piece n has the ends 2n and 2n + 1."""
        ends = np.concatenate([piece.xy[[0, -1]] for piece in pieces])
        distance, other = cKDTree(ends).query(ends, k=8, distance_upper_bound=self._gap)
        links: dict[int, int] = {}
        far_end = {end: end ^ 1 for end in range(len(ends))}  # of the chain that a free end is on
        for flat in np.argsort(distance, axis=None, kind="stable"):
            a, b = int(flat // other.shape[1]), int(other.flat[flat])
            if a != b and a in far_end and b in far_end and far_end[a] != b:
                links[a], links[b] = b, a
                far_a, far_b = far_end.pop(a), far_end.pop(b)
                far_end[far_a], far_end[far_b] = far_b, far_a
        return links

    def _refuse_loose_ends(
        self, pieces: list[Piece], links: dict[int, int], chain: list[int]
    ) -> None:
        def at(end: int) -> Floats:
            return pieces[end // 2].xy[-(end % 2)]

        joined = {end // 2 for end in chain}
        others = [index for index in range(len(pieces)) if index not in joined]
        main = LineString(np.concatenate([pieces[e // 2].xy[:: 1 - 2 * (e % 2)] for e in chain]))
        tips = (chain[0], chain[-1] ^ 1)
        if not others:
            # A loop on the end of a line could be run either way round.
            for tip, end in ((tip, end) for tip in tips for end in links):
                near = np.linalg.norm(at(tip) - at(end)) <= self._gap
                if near and lengths_along(pieces[tip // 2].xy)[-1] > 2 * self._gap:
                    raise self._branch(pieces[tip // 2], at(tip))
            return
        loose = [end for index in others for end in (2 * index, 2 * index + 1) if end not in links]
        width, end = min((main.distance(Point(at(end))), end) for end in loose)
        if width <= self._gap:
            raise self._branch(pieces[end // 2], at(end))
        for index in others:
            for tip in tips:
                if LineString(pieces[index].xy).distance(Point(at(tip))) <= self._gap:
                    raise self._branch(pieces[tip // 2], at(tip))
        message = tr(
            "{layer}: the part {name} ends at {place}, {width:,.1f} m from the rest of the line. "
            "Join the parts, select those of one line, or raise LINE_GAP from {limit:g} m."
        )
        label, place = pieces[end // 2].label, self._place(at(end))
        raise InputError(
            message.format(layer=self._layer, name=label, place=place, width=width, limit=self._gap)
        )

    def _branch(self, piece: Piece, point: Floats) -> InputError:
        message = tr(
            "{layer}: the line branches at {place}, where the part {name} meets it. Select the "
            "parts of one route."
        )
        place = self._place(point)
        return InputError(message.format(layer=self._layer, place=place, name=piece.label))

    def _refuse_turning_back(self, before: Floats, after: Floats) -> None:
        """Two tracks side by side have ends that meet, but are not one line."""
        out, back = (self._leaving(xy) for xy in (after, before[::-1]))
        if out @ back > -np.cos(_TURNING_BACK):
            raise self._turns_back(after[0])

    def _leaving(self, xy: Floats) -> Floats:
        """The direction in which a part leaves its start; none for one as short as a gap."""
        distance = np.linalg.norm(xy - xy[0], axis=1)
        far = np.flatnonzero(distance > 2 * self._gap)
        return (xy[far[0]] - xy[0]) / distance[far[0]] if far.size else np.zeros(2)

    def _turns_back(self, point: Floats) -> InputError:
        message = tr(
            "{layer}: the line turns back on itself at {place}. It must be one centre line."
        )
        return InputError(message.format(layer=self._layer, place=self._place(point)))

    def _without_spikes(self, xy: Floats, closed: bool) -> Floats:
        """Parts that overlap a little make the line step back, which would add to its length."""
        while (sharp := np.flatnonzero(np.abs(turns(xy, closed)) > _TURNING_BACK)).size:
            along = lengths_along(xy)
            index = int(sharp[0] or len(xy) - 1)
            before = along[index] - along[index - 1]
            after = along[index + 1] - along[index] if index + 1 < len(xy) else along[1]
            ahead = along[sharp[sharp > index]] - along[index]
            if min(before, after, *ahead[:1]) > self._gap or len(xy) < 3 + closed:
                raise self._turns_back(xy[index])
            text = tr(
                "{layer}: vertices where the line steps back were left out ({count}): {names}."
            )
            index = min(index, len(xy) - 2)
            self._notes.count("line-spike", text, self._place(xy[index]), layer=self._layer)
            xy = without_repeats(np.delete(xy, index, axis=0))
            if len(xy) < 2:
                raise InputError(tr("{layer} holds no line.").format(layer=self._layer))
        return xy


def _chain(links: dict[int, int]) -> list[int]:
    """In order, the end by which each piece is entered, on the chain that holds the first."""
    end = 0
    while end in links:
        end = links[end] ^ 1
    chain = [end]
    while chain[-1] ^ 1 in links:
        chain.append(links[chain[-1] ^ 1])
    return chain
