"""Translation for every layer of the product.

The Qt Linguist files are read as they are: the core has no Qt, and nothing needs compiling.
"""

from __future__ import annotations

from pathlib import Path

from ..xml_tree import parse

FOLDER = Path(__file__).parent
_catalogue: dict[str, str] = {}


def tr(text: str) -> str:
    """The text in the current language. Fill `{names}` with `.format` afterwards."""
    return _catalogue.get(text, text)


def translatable(text: str) -> str:
    """Mark a constant for translation. Whoever shows it calls `tr`."""
    return text


def set_language(locale: str) -> None:
    """Choose the language by a locale such as `zh_CN` or `zh-Hans`. Any other gives English."""
    parts = locale.split(".")[0].lower().replace("-", "_").split("_")
    _catalogue.clear()
    traditional = {"hant", "tw", "hk", "mo"}.intersection(parts[1:]) and "hans" not in parts
    if not traditional:
        for path in sorted(FOLDER.glob("metro_profile_*.ts")):
            if path.stem.split("_")[2] == parts[0]:
                _catalogue.update(read_catalogue(path))


def read_catalogue(path: Path) -> dict[str, str]:
    messages = parse([path.read_bytes()]).all("context", "message")
    pairs = ((m.text_of("source"), m.text_of("translation")) for m in messages)
    return {source: translation for source, translation in pairs if source and translation}
