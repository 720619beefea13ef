"""One line from parts that are out of order, reversed, repeated, a little apart or side by side."""

from collections.abc import Callable

import numpy as np
from shapely.geometry import LineString, Point

from ...errors import InputError
from ...i18n import tr
from ...units import Floats
from ..notes import Notes
from ..plane.centre_line import lengths_along, turns
from .overshoots import without_overshoots
from .pieces import (
    NO_GAP,
    TURNING_BACK,
    Piece,
    chain_of,
    entered_at,
    leaving,
    linked,
    measured,
    near_ends,
    runs_of,
    without_repeats,
)
from .twin_tracks import centre_line

_LEAST_CIRCLE = 20  # a line shorter than this many gaps is not a circle because its ends are near
_MOST_RUNS = 200  # more than these are a network, and not worth trying to mend
_BESIDE = 10.0  # metres from the outer track within which a crossover or a pocket track lies


class Joiner:
    """`place` words a point of the plane in the coordinates that the user knows."""

    def __init__(
        self, layer: str, gap: float, place: Callable[[Floats], str], notes: Notes
    ) -> None:
        self._layer = layer
        self._gap = max(gap, NO_GAP)
        self._place = place
        self._notes = notes

    def join(self, pieces: list[Piece]) -> tuple[Floats, bool]:
        """The vertices, in the direction of the first piece, and whether they close a circle."""
        pieces = self._distinct(pieces)
        pieces = self._mended(pieces) or pieces
        a, b, distance = near_ends(pieces, self._gap)
        order = np.argsort(distance, kind="stable")
        links = linked(len(pieces), zip(a[order].tolist(), b[order].tolist(), strict=True))
        chain = chain_of(links)
        self._refuse_loose_ends(pieces, links, chain)
        runs = [entered_at(pieces, end) for end in chain]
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
        if wide := [float(gap) for gap in gaps if gap > NO_GAP]:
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

    def _mended(self, pieces: list[Piece]) -> list[Piece] | None:
        """The pieces without overshoots, or the centre of two tracks, if that makes one line."""
        runs = runs_of(pieces, self._gap)
        if len(runs) > _MOST_RUNS:
            return None
        trimmed, cut = without_overshoots(runs)
        runs = runs_of(trimmed, self._gap)
        if len(runs) == 1 and not cut:
            return None
        mended = trimmed if len(runs) == 1 else self._between_tracks(runs)
        if mended is None:
            return None
        text = tr("{layer}: where parts overshoot or overlap, they were cut ({count}): {names}.")
        for label, length in cut:
            self._notes.count(
                "line-overshoot", text, f"{label} ({length:,.1f} m)", layer=self._layer
            )
        # The piece that sets the direction may be gone.
        first, line = measured(pieces[0].xy), measured(mended[0].xy)
        abreast = line.project(first.position(np.linspace(0, first.length, 20)))[0]
        if mended[0].label != pieces[0].label and np.sign(np.diff(abreast)).sum() < 0:
            mended[0] = Piece(mended[0].label, line.xy[::-1])
        return mended

    def _between_tracks(self, runs: list[Piece]) -> list[Piece] | None:
        longest = sorted(runs, key=lambda run: lengths_along(run.xy)[-1])[-2:]
        first, second = (run for run in runs if run in longest)
        centre = centre_line(first.xy, second.xy, self._gap)
        if centre is None:
            return None
        line, others = measured(centre.xy), [run for run in runs if run not in longest]
        if any(abs(line.project(run.xy)[1]).max() > centre.widest / 2 + _BESIDE for run in others):
            return None
        text = tr(
            "{layer} holds two tracks, {first} and {second}, from {narrowest:,.1f} to "
            "{widest:,.1f} m apart. The line is the centre between them."
        )
        names = {"layer": self._layer, "first": first.label, "second": second.label}
        self._notes.warn(
            "twin-tracks", text, narrowest=centre.narrowest, widest=centre.widest, **names
        )
        text = tr("{layer}: crossovers and sidings were left out ({count}): {names}.")
        for run in others:
            self._notes.count("line-part", text, run.label, layer=self._layer)
        return [Piece(first.label, centre.xy)]

    def _refuse_loose_ends(
        self, pieces: list[Piece], links: dict[int, int], chain: list[int]
    ) -> None:
        def at(end: int) -> Floats:
            return pieces[end // 2].xy[-(end % 2)]

        joined = {end // 2 for end in chain}
        others = [index for index in range(len(pieces)) if index not in joined]
        main = LineString(np.concatenate([entered_at(pieces, end) for end in chain]))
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
            "Join the parts, or raise LINE_GAP from {limit:g} m. Of a network, pick one line with "
            "a filter, or with ROUTE_FROM and ROUTE_TO."
        )
        label, place = pieces[end // 2].label, self._place(at(end))
        raise InputError(
            message.format(layer=self._layer, name=label, place=place, width=width, limit=self._gap)
        )

    def _branch(self, piece: Piece, point: Floats) -> InputError:
        message = tr(
            "{layer}: the line branches at {place}, where the part {name} meets it. Pick one "
            "route with a selection or a filter (FILE|subset=SQL), or name its end stations in "
            "ROUTE_FROM and ROUTE_TO. SKIP_FAR_STATIONS leaves out the stations of other routes."
        )
        place = self._place(point)
        return InputError(message.format(layer=self._layer, place=place, name=piece.label))

    def _refuse_turning_back(self, before: Floats, after: Floats) -> None:
        """Two tracks side by side have ends that meet, but are not one line."""
        out, back = (self._leaving(xy) for xy in (after, before[::-1]))
        if out @ back > -np.cos(TURNING_BACK):
            raise self._turns_back(after[0])

    def _leaving(self, xy: Floats) -> Floats:
        """The direction in which a part leaves its start; none for one as short as a gap."""
        reach = np.linalg.norm(xy - xy[0], axis=1).max()
        return leaving(xy, 2 * self._gap) if reach > 2 * self._gap else np.zeros(2)

    def _turns_back(self, point: Floats) -> InputError:
        message = tr(
            "{layer}: the line turns back on itself at {place}. It must be one centre line. Pick "
            "one with a filter, or with ROUTE_FROM and ROUTE_TO."
        )
        return InputError(message.format(layer=self._layer, place=self._place(point)))

    def _without_spikes(self, xy: Floats, closed: bool) -> Floats:
        """Parts that overlap a little make the line step back, which would add to its length."""
        while (sharp := np.flatnonzero(np.abs(turns(xy, closed)) > TURNING_BACK)).size:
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
