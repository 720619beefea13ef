"""Text files in the encodings that people save them in."""

import codecs
import re
import unicodedata
from pathlib import Path

from ..errors import InputError, LimitError
from ..i18n import tr
from .code_pages import Guess, guess

MAX_FILE_BYTES = 100_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
# A few Chinese characters, such as that for a station, also decode as UTF-8: into stray letters
# of Armenian or Syriac. Any other letter, or a whole word of those, shows that UTF-8 is meant.
_SURELY_UTF8 = re.compile("[^\0-\x7f\u0500-\u05cf\u0700-\u07ff]|[^\0-\x7f]{4}")
_DAMAGED_UTF8 = re.compile("[ÂÃ][\xa0-\xbf]")
_LEAST_ASCII = 0.1  # the share of any table that is digits, separators and line ends


def read_text(path: str | Path) -> str:
    """The text of a file in Unicode or a usual code page, with \\n line ends."""
    return read_text_and_doubts(path)[0]


def read_text_and_doubts(path: str | Path) -> tuple[str, tuple[str, ...]]:
    path = Path(path)
    text, found = _decode(read_bytes(path))
    if text is None or "\0" in text:
        message = tr("{file} is not text in Unicode or a usual code page. Save it as UTF-8.")
        raise InputError(message.format(file=path.name))
    text = unicodedata.normalize("NFC", text)
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if found is None or found.rival is None:
        return text, ()
    doubt = tr(
        "The encoding of {file} is in doubt: it was read as {encoding}, but may be {rival}. If its "
        "names look wrong, save it as UTF-8."
    )
    return text, (doubt.format(file=path.name, encoding=found.encoding, rival=found.rival),)


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path.name, path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        message = tr("{file} cannot be read: {reason}")
        raise InputError(message.format(file=path, reason=error.strerror)) from error


def check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        message = tr("{file} holds {size:,.0f} MB, and the limit is {limit:,.0f} MB.")
        raise LimitError(message.format(file=name, size=size / 1e6, limit=MAX_FILE_BYTES / 1e6))


def _decode(data: bytes) -> tuple[str | None, Guess | None]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decoded(data, encoding), None
    if b"\0" in data:
        # UTF-16 has a zero on the same side of every digit and separator. Stray zeros have no side.
        lopsided = data[1::2].count(0) - data[::2].count(0)
        if abs(lopsided) > _LEAST_ASCII * len(data) / 2:
            return _decoded(data, "utf-16-le" if lopsided > 0 else "utf-16-be"), None
    text = _decoded(data, "utf-8")
    if text is not None and (text.isascii() or _SURELY_UTF8.search(text)):
        return text, None
    found = guess(data)
    if found is None or (text is not None and found.encoding.startswith("windows")):
        return text, None
    text = _decoded(data, found.encoding)
    return None if text is None or _DAMAGED_UTF8.search(text) else text, found


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
