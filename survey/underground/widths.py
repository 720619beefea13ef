"""How large each pipe or obstacle is, by the largest of all its columns of size."""

from collections.abc import Sequence

from ...geodata import Feature
from ..reading.cells import Certainty
from ..reading.columns import Column
from ..reading.records import Records
from ..reading.sizes import Sizes
from .basis import Basis


class Widths:
    """A column with a word that is not known counts only for rows that no other gives a size."""

    def __init__(
        self, records: Records, columns: list[Column], features: Sequence[Feature], largest: float
    ) -> None:
        self._records = records
        self._columns = [Sizes(records, c, features, largest, c.is_loose) for c in columns]
        for sizes in self._columns:
            column, read = sizes.column, any(size.metres for size in sizes.sizes)
            if (
                column.is_loose
                and not read
                and any(records.text(f, column.field) for f in features)
            ):
                records.warn_of_unused(column)

    def _metres(self, sizes: Sizes, index: int) -> float:
        factor = 2 if sizes.column.heading.quantity == "radius" else 1
        return factor * (sizes.sizes[index].metres or 0.0)

    def _best(self, index: int) -> list[Sizes]:
        filled = [sizes for sizes in self._columns if self._metres(sizes, index)]
        return [sizes for sizes in filled if not sizes.column.is_loose] or filled

    def of(self, index: int) -> float | None:
        return max((self._metres(sizes, index) for sizes in self._best(index)), default=None)

    def is_round(self, index: int) -> bool:
        return any(sizes.column.heading.quantity != "width" for sizes in self._best(index))

    def explain(self, index: int, name: str, basis: Basis) -> None:
        best = self._best(index)
        for sizes in self._columns:
            column = sizes.column
            if sizes in best:
                sizes.warn(index, name)
                basis.add(column, Certainty.ASSUMED if column.is_loose else Certainty.MEASURED)
                basis.add(column, sizes.sizes[index].certainty)
            elif sizes.sizes[index].odd and not best and not column.is_loose:
                sizes.warn(index, name)
            elif self._metres(sizes, index) > (self.of(index) or 0.0):
                self._records.warn_of_unused(column)
