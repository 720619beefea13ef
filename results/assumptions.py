"""The design's values, as the report and the workbook list them."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..formats.design_file import OWN_TRAIN, assumed_keys
from ..i18n import tr
from ..optimizer.design import SECTIONS, Design, Service, section_keys
from ..optimizer.design.values import NONE


class DesignValue(NamedTuple):
    key: str
    value: Any
    assumed: bool  # by the preset, with no standard or paper behind it
    meaning: str


def design_values(design: Design, sections: Sequence[str] = ()) -> Iterator[DesignValue]:
    """Every value that is switched on, in these sections or in all that the design uses."""
    assumed = assumed_keys(design)
    parts = [(name, SECTIONS[name], design.values[name]) for name in sections or design.sections]
    parts += [(f"services.{entry['name']}", Service, entry) for entry in design.values["services"]]
    for section, kind, values in parts:
        for key, meaning in {**section_keys(kind), "train": OWN_TRAIN}.items():
            if values.get(key, NONE) not in (NONE, None) and key != "name":
                flagged = (section, key) in assumed
                yield DesignValue(f"{section}.{key}", values[key], flagged, tr(meaning))
