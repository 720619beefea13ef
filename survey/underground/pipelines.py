"""Restricted zones from pipes that cross the line or run beside it."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...geodata import Feature, Layer
from ...i18n import tr
from ...optimizer.site import PIPELINE, Zone
from ..context import Context
from ..plane import corridor, shapes
from ..plane.placing import Placed
from ..plane.shapes import Shape
from ..reading import fields
from ..reading.cells import Cells
from ..reading.columns import Column
from ..reading.headings import LEVEL, SIZE
from ..reading.records import Records
from ..reading.sizes import are_pipe_sizes
from .basis import Basis
from .following import count_outside, passage
from .parts import is_of_pipe
from .pipe_columns import find_sources
from .pipe_levels import PipeLevels
from .pipe_nodes import Joined, Nodes
from .pipe_sources import Pipe
from .shorthand import state_pipes
from .terms import MAX_OWN_MARGIN, Terms
from .widths import Widths

_LARGEST_PIPE = 6.0
_PEERS = 200  # pipes outside the corridor that are weighed too, to show what is usual in the layer


def read_pipelines(
    context: Context, layers: Sequence[Layer], node_layers: Sequence[Layer]
) -> Iterator[Zone]:
    nodes = [context.records(layer, "pipe_nodes") for layer in node_layers]
    network = Nodes(context, nodes) if nodes else None
    for number, layer in enumerate(layers):
        yield from _Reader(context, context.records(layer, "pipelines"), network).zones(number)


class _Reader:
    def __init__(self, context: Context, records: Records, nodes: Nodes | None) -> None:
        self._context, self._records, options = context, records, context.options
        self._terms = Terms(records)
        widest = MAX_OWN_MARGIN if self._terms.margin_field else options.pipe_margin or 0.0
        reach = options.corridor + widest + corridor.NEAR
        self._joined: Joined | None = nodes.join(records) if nodes else None
        if self._joined and not shapes.Geometries(records).has_any():
            self._near = self._joined.drawn(context, reach)
        else:
            self._near = context.placer.near(records, reach)
        records.has_z = any(p.z is not None and p.z.any() for _, shape in self._near for p in shape)
        state_pipes(records, options)
        self._name = records.find_any(fields.PIPE_NAME)
        features = [feature for feature, _ in self._near]
        self._widths = Widths(records, self._size_columns(features), features, _LARGEST_PIPE)

    def _size_columns(self, features: list[Feature]) -> list[Column]:
        """A bare `height` is a size only beside a width, in a small unit, or if it is no level."""
        records = self._records
        columns = [c for c in records.fields.values() if is_of_pipe(c.heading)]
        sizes = [column for column in columns if column.heading.sort == SIZE]
        has_width = any(column.heading.quantity == "width" for column in sizes)
        for column in (column for column in columns if column.heading.sort == "height"):
            heading, cells = column.heading, Cells(records, column)
            values = [n for feature in features for n in cells.of(feature).numbers[:1] if n]
            ground = self._context.ground.level
            as_level = any(
                ground.min() - 30 < value < ground.max() + 5 and not 0 < value <= _LARGEST_PIPE
                for value in values
            )
            small_unit = heading.unit in ("mm", "cm", "in")
            if has_width or heading.things or small_unit or not as_level:
                sizes.append(column)
            else:
                column.suspect(LEVEL)
        return sizes + self._unnamed_sizes(sizes, features)

    def _unnamed_sizes(self, sizes: list[Column], features: list[Feature]) -> list[Column]:
        """For pipes that have no size, any column of standard sizes, whatever it is called."""
        records = self._records
        readers = [Cells(records, column) for column in sizes]
        unsized = [f for f in features if not any(any(r.of(f).numbers) for r in readers)]
        mute = (column for column in records.fields.values() if unsized and column.is_mute)
        found = [c for c in mute if are_pipe_sizes(Cells(records, c).plain(unsized[:_PEERS]))]
        for column in found:
            column.suspect("diameter")
        return found

    def _label(self, feature: Feature) -> str:
        by_nodes = self._joined.name(feature) if self._joined else ""
        return self._records.text(feature, self._name) or by_nodes or self._records.label(feature)

    def _pipes(self, placed: list[Placed], middles: list[float]) -> list[Pipe]:
        """`middles` has the chainage at which each of the first pipes meets the corridor."""
        joined = [
            self._joined.ends(feature, shape) if self._joined else (shape, (None, None))
            for feature, shape in placed
        ]
        ends = np.reshape([shapes.vertices(shape)[[0, -1]] for shape, _ in joined], (-1, 2))
        grounds = self._context.ground_at(ends).reshape(-1, 2)
        grounds = np.column_stack([grounds, grounds.mean(axis=1)])
        grounds[: len(middles), 2] = self._context.ground.at(middles)
        return [
            Pipe(feature, shape, nodes, ground, bool(self._joined and self._joined.knows(feature)))
            for (feature, _), (shape, nodes), ground in zip(placed, joined, grounds, strict=True)
        ]

    def zones(self, layer_number: int) -> Iterator[Zone]:
        context, records, options = self._context, self._records, self._context.options
        inside: list[tuple[int, float | None]] = []
        middles, outside = [], []
        for row, (feature, shape) in enumerate(self._near):
            context.progress.check()
            self._check_shape(feature, shape)
            margin = self._terms.margin(feature) or options.pipe_margin
            radius = (self._widths.of(row) or options.pipe_unknown_diameter) / 2
            if found := corridor.occupied(
                context.line, shape, options.corridor + (margin or 0), radius
            ):
                inside.append((row, margin))
                middles.append(sum(found[0]) / 2)
            else:
                count_outside(context, records, self._label(feature), shape)
                outside.append((feature, shape))
        pipes = self._pipes([self._near[row] for row, _ in inside] + outside[:_PEERS], middles)
        node_layers = self._joined.nodes.layers if self._joined else ()
        levels = PipeLevels(
            context, records, pipes, find_sources(context, records, node_layers, pipes)
        )
        crossing = 0
        for index, (row, margin) in enumerate(inside):
            context.progress.check()
            feature, shape = pipes[index].feature, pipes[index].shape
            name, basis = self._label(feature), Basis()
            size = self._widths.of(row) or levels.height(index)
            diameter = size or options.pipe_unknown_diameter
            way = passage(context, shape, options.corridor + (margin or 0.0), diameter / 2)
            if not way.start.size:
                count_outside(context, records, name, shape)
                continue
            extent = levels.of(index, name, way, diameter, basis)
            self._explain_size(row, name, size, basis)
            if not extent.known:
                name = tr("{name} (depth assumed)").format(name=name)
            if corridor.occupied(context.line, shape, 0.0):
                crossing += 1
            else:
                name = tr("{name} (alongside)").format(name=name)
            more = self._terms.of(feature) | {
                "size": size,
                "group": f"{layer_number + 1}.{feature.id}",
            }
            more |= {"basis": str(basis), "certainty": basis.certainty.value}
            for box in way.boxes(extent.bottom, extent.top):
                yield Zone(name, *box, PIPELINE, margin, **more)
        records.warn_of_mistyped_fields()
        if levels.used:
            text = tr("{layer}: the pipes' levels come from {fields}.")
            context.notes.tell(text, layer=records.name, fields=", ".join(levels.used))
        text = tr("{layer}: {crossing} pipes cross the line, and {alongside} run alongside it.")
        context.notes.tell(
            text, layer=records.name, crossing=crossing, alongside=len(inside) - crossing
        )

    def _check_shape(self, feature: Feature, shape: Shape) -> None:
        records = self._records
        if any(part.dimension == shapes.POLYGON for part in shape):
            raise records.error(feature, tr("this is a polygon. Give polygons as OBSTACLES."))
        if any(part.dimension == shapes.POINT for part in shape):
            text = tr(
                "{layer}: pipes that are only points make zones at those points, and not between "
                "them ({count}): {names}."
            )
            records.notes.count("pipe-point", text, self._label(feature), layer=records.name)

    def _explain_size(self, row: int, name: str, size: float | None, basis: Basis) -> None:
        self._widths.explain(row, name, basis)
        if size is None:
            usual = self._context.options.pipe_unknown_diameter
            text = tr(
                "{layer}: pipes of unknown diameter were given {size:g} m ({count}): {names}."
            )
            self._context.notes.count(
                "pipe-diameter", text, name, layer=self._records.name, size=usual
            )
            basis.assume(tr("{size:g} m wide"), size=usual)
