"""Manholes and survey points: the ends of pipes, which may hold their place and their levels."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, product

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError
from ...formats.vocabulary import name_key
from ...geodata import Feature
from ...i18n import tr
from ..context import Context
from ..plane import shapes
from ..plane.placing import Placed
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.columns import Column
from ..reading.numbers import id_key
from ..reading.records import Records

_ON_NODE = 1.0  # an end that is drawn this near to a node is at it
_OFF_NODE = 10.0
_SAMPLE = 2000


@dataclass(frozen=True, eq=False)
class Node:
    records: Records
    feature: Feature
    shape: Shape


Ends = tuple[Node | None, Node | None]


def _nearest(nodes: list[Node], place: np.ndarray) -> tuple[Node | None, float]:
    gaps = [
        float(np.linalg.norm(shapes.centre(n.shape) - place)) if n.shape else 0.0 for n in nodes
    ]
    return (nodes[gaps.index(min(gaps))], min(gaps)) if nodes else (None, 0.0)


def _only_pair(
    named: dict[Column, set[str]], ids: set[str], drawn: bool
) -> list[tuple[Column, Column]]:
    """Where the headings name no ends: the only two columns that hold the names of nodes."""
    found = [column for column, own in named.items() if 2 * len(own & ids) > len(own)]
    found.sort(key=lambda column: column.heading.end in ("end", "downstream"))
    by_chance = drawn and all(name.isdigit() for name in ids if name)
    return [(found[0], found[1])] if len(found) == 2 and not by_chance else []


class Nodes:
    def __init__(self, context: Context, layers: Sequence[Records]) -> None:
        self._context, self.layers = context, layers
        self._nodes = [
            Node(records, *placed) for records in layers for placed in context.placer.every(records)
        ]
        self._placed = [node for node in self._nodes if node.shape]
        places = [shapes.centre(node.shape) for node in self._placed]
        self._tree = cKDTree(np.reshape(places, (-1, 2)))

    def join(self, pipes: Records) -> "Joined":
        """The columns of `pipes` that name nodes are those whose values the nodes have."""
        sample = list(islice(pipes.layer.features(), _SAMPLE))
        named = {
            column: {id_key(pipes.text(row, column.field)) for row in sample} - {""}
            for column in pipes.fields.values()
            if not (column.heading.sort or column.ignored or column.meaning)
        }
        ends = [
            [column for column in named if column.heading.end in own]
            for own in (("start", "upstream"), ("end", "downstream"))
        ]
        drawn = shapes.Geometries(pipes).has_any()
        by_id: dict[str, list[Node]] = {}
        chosen: list[Column] = []
        for records in self.layers:
            usual = records.candidates(fields.NODE_ID)
            others = [f for f, c in records.fields.items() if not (c.heading.sort or c.stated)]
            ids = {
                field: {id_key(records.text(row, field)) for row in records.rows}
                for field in dict.fromkeys([*usual, *others])
            }
            # A row number may match a few more by chance, so a usual name counts double.
            shared = {
                (field, start, end): min(len(named[start] & own), len(named[end] & own))
                * (1 + (field in usual and name_key(field) != "id"))
                for field, own in ids.items()
                for start, end in (product(*ends) if all(ends) else _only_pair(named, own, drawn))
            }
            if any(shared.values()):
                field, *chosen = max(shared, key=shared.__getitem__)
                reason = tr("The pipes name its values.")
                records.fields[field].use(fields.NODE_ID[0], reason=reason)
                for node in (node for node in self._nodes if node.records is records):
                    by_id.setdefault(id_key(records.text(node.feature, field)), []).append(node)
        for column, meaning in zip(chosen, ("from_node", "to_node"), strict=False):
            column.use(meaning, reason=tr("Its values name the nodes."))
        by_id.pop("", None)
        return Joined(self, pipes, chosen, by_id)

    def at(self, xy: np.ndarray) -> Node | None:
        distance, index = self._tree.query(xy)
        return self._placed[index] if distance <= _ON_NODE else None


@dataclass(frozen=True, eq=False)
class Joined:
    nodes: Nodes
    pipes: Records
    columns: list[Column]
    by_id: dict[str, list[Node]]

    def _named(self, feature: Feature) -> list[list[Node]]:
        names = (id_key(self.pipes.text(feature, column.field)) for column in self.columns)
        return [self.by_id.get(name, []) for name in names] or [[], []]

    def knows(self, feature: Feature) -> bool:
        """Whether both the nodes that a pipe names have a place."""
        return all(any(node.shape for node in own) for own in self._named(feature))

    def name(self, feature: Feature) -> str:
        return "–".join(filter(None, (self.pipes.text(feature, c.field) for c in self.columns)))

    def ends(self, feature: Feature, shape: Shape) -> tuple[Shape, Ends]:
        """A drawn pipe's nodes, and its shape turned to run from the first to the second."""
        named, places = self._named(feature), shapes.vertices(shape)[[0, -1]]
        forward, backward = (
            [_nearest(own, place) for own, place in zip(named, way, strict=True)]
            for way in (places, places[::-1])
        )
        if sum(gap for _, gap in backward) < sum(gap for _, gap in forward):
            shape = tuple(
                shapes.Part(
                    part.dimension, (part.xy[::-1],), None if part.z is None else part.z[::-1]
                )
                for part in shape[::-1]
            )
            forward, places = backward, places[::-1]
        # A number that is mistyped, or of another table, names a node far from the pipe's end.
        first, last = (
            node if node and gap <= _OFF_NODE else self.nodes.at(place) or node
            for (node, gap), place in zip(forward, places, strict=True)
        )
        return shape, (first, last)

    def drawn(self, context: Context, reach: float) -> list[Placed]:
        """Rows with no geometry, as straight lines between their nodes, if they come near."""
        pipes, placed = self.pipes, []
        if not self.columns:
            message = tr(
                "{layer} has no geometry, and no two fields that name the points of PIPE_NODES. "
                "Say which do, as with {read_as}."
            )
            hint = pipes.read_as({"A": "from_node", "B": "to_node"})
            raise InputError(message.format(layer=pipes.name, read_as=hint))
        for feature in pipes.rows:
            starts, ends = (
                [shapes.centre(n.shape) for n in own if n.shape] for own in self._named(feature)
            )
            if not (starts and ends):
                context.placer.count_unplaced(pipes, self.name(feature) or pipes.label(feature))
                continue
            # Of points that share a number, the pipe joins the nearest two.
            pairs = (np.array([a, b]) for a in starts for b in ends)
            xy = min(pairs, key=lambda pair: float(np.linalg.norm(pair[1] - pair[0])))
            placed.append((feature, xy))
        ends_xy = np.reshape([xy for _, xy in placed], (-1, 2, 2))
        halves = np.linalg.norm(ends_xy[:, 1] - ends_xy[:, 0], axis=1) / 2
        near = context.line.may_reach(ends_xy.mean(axis=1), halves + reach)
        if not near.any():
            context.placer.warn_of_nothing_near(pipes, reach)
        return [
            (feature, (shapes.Part(shapes.LINE, (xy,)),))
            for (feature, xy), is_near in zip(placed, near, strict=True)
            if is_near
        ]
