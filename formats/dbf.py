"""The encoding of a shapefile's attributes, where it is not declared or wrongly so."""

import re
import struct
import zipfile
from pathlib import Path

from ..i18n import tr
from .code_pages import Guess, guess

_SAMPLE_BYTES = 1_000_000
# Most programs write one of these as the language driver, whatever the text is in.
_UNSET_DRIVERS = (0, 0x03, 0x57)


def shapefile_encoding(path: Path) -> Guess | None:
    """None where GDAL may be left to itself. `path` is a .shp or .dbf, or a ZIP of one."""
    try:
        table, declared = _read(path)
    except (OSError, zipfile.BadZipFile, RuntimeError):
        return None  # GDAL will name the fault.
    if len(table) < 32 or declared.upper() not in (b"", b"UTF-8", b"UTF8"):
        return None
    if not declared and table[29] not in _UNSET_DRIVERS:
        return None
    texts = b"\n".join(_texts(table))
    if texts.isascii():
        return None
    # A name or value that was too long is cut, even inside a sign.
    as_utf8 = re.sub("\ufffd(?=\n|$)", "", texts.decode("utf-8", "replace"))
    if "\ufffd" not in as_utf8 and not as_utf8.isascii():
        return None if declared else Guess("UTF-8")
    return guess(texts, may_be_cut=True)


def doubts(name: str, found: Guess | None) -> tuple[str, ...]:
    if found is None or found.rival is None:
        return ()
    text = tr(
        "{file} was read as {encoding}, but may be in {rival}. If its names look wrong, write the "
        "right encoding in a .cpg file beside it."
    )
    return (text.format(file=name, encoding=found.encoding, rival=found.rival),)


def _read(path: Path) -> tuple[bytes, bytes]:
    """The beginning of the .dbf, and the text of the .cpg."""
    found = dict.fromkeys((".dbf", ".cpg"), b"")
    if path.suffix.lower() == ".zip":
        with zipfile.ZipFile(path) as archive:
            for ending in found:
                for name in [n for n in archive.namelist() if n.lower().endswith(ending)][:1]:
                    with archive.open(name) as member:
                        found[ending] = member.read(_SAMPLE_BYTES)
    elif path.suffix.lower() in (".shp", ".dbf"):
        for ending in found:
            for own in (path.with_suffix(ending), path.with_suffix(ending.upper())):
                if own.is_file():
                    with own.open("rb") as file:
                        found[ending] = file.read(_SAMPLE_BYTES)
    return found[".dbf"], found[".cpg"].strip()


def _texts(table: bytes) -> list[bytes]:
    """The names of the fields, and the values of those of text."""
    header, record = struct.unpack_from("<HH", table, 8)
    texts, spans, offset = [], [], 1
    for start in range(32, min(header, len(table)) - 32, 32):
        if table[start] == 0x0D:
            break
        texts.append(table[start : start + 11].split(b"\0")[0])
        spans += [(offset, offset + table[start + 16])] * (table[start + 11] == ord("C"))
        offset += table[start + 16]
    for start in range(header, len(table) - record + 1, max(record, 1)):
        texts += [table[start + a : start + b].strip(b" \0") for a, b in spans]
    return list(dict.fromkeys(texts))
