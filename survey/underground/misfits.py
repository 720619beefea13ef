"""Warnings of levels that do not fit the DEM."""

from ...i18n import tr
from ..reading.cells import Certainty
from ..reading.columns import Column
from ..reading.records import Records
from .basis import Basis

SAME_DATUM = 5.0  # a surveyed ground further than this from the DEM may be on another datum
FAR_DOWN = 100.0  # a zone that starts this far below the ground is likely to be in another unit


def warn_of_depth(records: Records, name: str, limit: float) -> None:
    text = tr(
        "{layer}: features lie more than {limit:g} m below the ground ({count}): {names}. Check "
        "the unit and datum of their levels."
    )
    records.notes.count("below-ground", text, name, layer=records.name, limit=limit)


def warn_of_floating(records: Records, name: str) -> None:
    text = tr(
        "{layer}: features lie well above the ground ({count}): {names}. Check the unit and datum "
        "of their levels."
    )
    records.notes.count("above-ground", text, name, layer=records.name)


def warn_of_datum(records: Records, ground: Column, name: str, basis: Basis) -> None:
    text = tr(
        "{layer}: {field} is more than {limit:g} m from the DEM, so the zones cover the levels on "
        "either datum ({count}): {names}. If the datum is the DEM's, set {read_as}."
    )
    values = {"layer": records.name, "field": ground.field, "limit": SAME_DATUM}
    hint = records.read_as({ground.field: "ignore"})
    records.notes.count("conflicting", text, name, read_as=hint, **values)
    basis.add(ground, Certainty.CONFLICTING)
