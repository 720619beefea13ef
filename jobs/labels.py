"""Messages name a parameter by its id, which a form does not show."""

import re
from collections.abc import Sequence

from ..i18n import tr
from .spec import Parameter

_ALSO_WORDS = ("DEM", "CRS", "AGS")
# Not a part of a file's name, or a field's after its dot.
_ID = re.compile(r"(?<![A-Za-z\d_./\\“\"-])[A-Z][A-Z_]{2,}(?![A-Za-z\d_]|\.\w)(?: \(--[a-z-]+\))?")


def with_labels(message: str, parameters: Sequence[Parameter]) -> str:
    """
    >>> from .line_parameters import LINE_OPTIONS
    >>> with_labels("REVERSE.csv: raise LINE_GAP.", LINE_OPTIONS)
    'REVERSE.csv: raise “Widest gap in the line (m)”.'
    """
    labels = {parameter.id: tr(parameter.label) for parameter in parameters if not parameter.hidden}

    def label(found: re.Match[str]) -> str:
        name, _, flag = found[0].partition(" ")
        is_word = name in _ALSO_WORDS and not flag
        return found[0] if is_word or name not in labels else f"“{labels[name]}”"

    return _ID.sub(label, message)
