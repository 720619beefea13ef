"""Text files in the encodings that people save them in."""

import codecs
import re
import unicodedata
from pathlib import Path

from ..errors import InputError, LimitError
from ..i18n import tr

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
# Other code pages give long runs of accented letters, damaged UTF-8 gives Ã©, and Japanese ƒKƒX.
_NOT_WESTERN = re.compile("[^\0-\x7f]{5}|[ÂÃ][\xa0-\xbf]|ƒ.ƒ")
_LEAST_ASCII = 0.1  # the share of any table that is digits, separators and line ends
_SAMPLE = 200_000  # characters that are enough to tell two encodings apart


def read_text(path: str | Path) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32, GB18030 or Windows-1252, with \\n line ends."""
    path = Path(path)
    text = _decode(read_bytes(path))
    if text is None or "\0" in text:
        message = tr(
            "{file} is not text in UTF-8, UTF-16, GB18030 or Windows-1252. Save it as UTF-8."
        )
        raise InputError(message.format(file=path.name))
    text = unicodedata.normalize("NFC", text)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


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


def _decode(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decoded(data, encoding)
    if b"\0" in data:
        # UTF-16 has a zero on the same side of every digit and separator. Stray zeros have no side.
        lopsided = data[1::2].count(0) - data[::2].count(0)
        if abs(lopsided) > _LEAST_ASCII * len(data) / 2:
            return _decoded(data, "utf-16-le" if lopsided > 0 else "utf-16-be")
    text = _decoded(data, "utf-8")
    if text is not None and (text.isascii() or _SURELY_UTF8.search(text)):
        return text
    chinese = _decoded(data, "gb18030")
    if chinese is not None and _is_chinese(chinese[:_SAMPLE]):
        return chinese if _is_everyday(chinese[:_SAMPLE]) else text
    if text is not None:
        return text
    text = _decoded(data, "cp1252")
    return None if text is None or _NOT_WESTERN.search(text) else text


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_chinese(text: str) -> bool:
    """Western text often decodes as GB18030 too, but into rare characters inside Latin words."""
    votes = 0
    for run in re.finditer("[^\0-\x7f]+", text):
        codes = [character.encode("gb18030") for character in run[0]]
        around = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        in_word = len(codes) == 1 and len(around) == 2 and around.isalpha()
        common = any(map(_is_common, codes))
        solid = sum(code[1] >= 0x80 for code in codes) > 1
        votes += 1 if (common or solid) and not in_word else -1
    return votes >= 0


def _is_everyday(text: str) -> bool:
    """Russian and Japanese code pages decode too, but mostly into characters that nobody uses."""
    codes = [character.encode("gb18030") for character in text if not character.isascii()]
    return len(codes) < 4 or sum(map(_is_common, codes)) >= 0.45 * len(codes)


def _is_common(code: bytes) -> bool:
    """Punctuation and the 3,755 commonest characters, as GB 2312 orders them."""
    return 0xA1 <= code[0] <= 0xD7 and code[1] >= 0xA1
