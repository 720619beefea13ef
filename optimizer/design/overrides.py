"""Overrides such as `geometry.max_gradient_permille=25; services.express.trips_per_day=90`."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from typing import Any

from ...errors import DesignError
from ...i18n import tr

# A semicolon or line break ends an override unless it stands inside quotes.
_ENTRY = re.compile(r"""(?:"[^"]*"|'[^']*'|[^;；\n])+""")


def parse_overrides(texts: Iterable[str]) -> Iterator[tuple[list[str], Any]]:
    """The path and the value of each override."""
    for entry in (e.strip() for text in texts for e in _ENTRY.findall(text)):
        if not entry:
            continue
        name, equals, value = (part.strip() for part in entry.partition("="))
        if not (name and equals and value):
            message = tr("The override {text} must have the form section.key=value.")
            raise DesignError(message.format(text=repr(entry)))
        yield [part.strip().strip("\"'") for part in name.split(".")], _value(value)


def _value(text: str) -> Any:
    """A TOML value; shells eat quotes, so bare words are text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        if text.lower() in ("true", "false"):
            return text.lower() == "true"
        if re.fullmatch(r"[+-]?(\d+\.|\.\d+)", text):
            return float(text)
        if re.fullmatch(r"\[[^\[\]]+\]", text):
            return [_value(item.strip()) for item in text[1:-1].split(",")]
        return text
