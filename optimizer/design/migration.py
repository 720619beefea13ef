"""Designs of format 1 keep the model that they were written for."""

from collections.abc import Iterator

from ...errors import DesignError
from ...i18n import tr
from ..findings import Finding, warning
from .presets import BUILDING, DEFAULT_PRESET, FIRST_PRESET, NEUTRAL, PRESETS, Values
from .sections import METHOD_SECTIONS, PAPERS, Design
from .values import choice, refuse

FORMAT_VERSION = 2


def migrated(preset: str, given: Values) -> tuple[str, Values]:
    """The preset and the other values of a design file, in the present format.

    A file that states no format is of format 1, unless it uses a key that came later.
    """
    new = list(_new_keys(given))
    version = given.pop("format_version", FORMAT_VERSION if new or not given else 1)
    if isinstance(version, bool) or version not in (1, FORMAT_VERSION):
        raise refuse("format_version", version, tr("the number 1 or 2, without quotes"))
    if version == 1 and new:
        message = tr("The design key {key} needs format_version = 2, but the file states 1.")
        raise DesignError(message.format(key=new[0]))
    name = choice(*PRESETS)(given.pop("preset", preset), "preset")
    return (FIRST_PRESET if (version, name) == (1, DEFAULT_PRESET) else name), given


def _new_keys(given: Values) -> Iterator[str]:
    for section, keys in (NEUTRAL | BUILDING).items():
        if isinstance(given.get(section), dict):
            yield from (f"{section}.{key}" for key in given[section] if key in keys)


def model_warnings(design: Design, preset: Values) -> Iterator[Finding]:
    if design.structures.model != PAPERS:
        return
    if design.values["preset"] == FIRST_PRESET:
        message = tr(
            "This run uses the earlier model (preset gb50157-v1, as every gb50157 design of format "
            "1 does). It prices a line by its depth alone, and knows no station boxes or "
            "diversions. To move on, use the preset gb50157; in a design file, write preset = "
            '"gb50157" and format_version = 2, and delete structures.model if it is there.'
        )
        yield warning("old_model", message)
    idle = [(name, key) for name in METHOD_SECTIONS for key in preset[name]]
    changed = [
        f"{name}.{key}"
        for name, key in [("structures", "methods"), *idle]
        if design.values[name][key] != preset[name][key]
    ]
    if changed:
        message = tr("These keys have no effect while structures.model is papers: {keys}.")
        yield warning("design", message.format(keys=", ".join(changed)))
