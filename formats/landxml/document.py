"""The parts of a LandXML file that hold alignments, with its units.

The file is streamed, so that a large surface in it takes no memory.
"""

from __future__ import annotations

import codecs
import io
import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from ...errors import InputError, LimitError
from ...i18n import tr
from ...progress import SILENT, Progress
from ...xml_tree import DoctypeError, Element, XmlError, parse

FOOT = 0.3048
US_FOOT = 1200 / 3937
LINEAR_UNITS = {
    "millimeter": 0.001,
    "centimeter": 0.01,
    "meter": 1.0,
    "kilometer": 1000.0,
    "foot": FOOT,
    "USSurveyFoot": US_FOOT,
    "inch": FOOT / 12,
    "mile": FOOT * 5280,
}
_UNIT_SPELLINGS = {name.lower(): size for name, size in LINEAR_UNITS.items()} | {
    "metre": 1.0,
    "feet": FOOT,
    "miles": FOOT * 5280,
}
# A file agrees with itself if its figures are this close. Beyond CONTRADICTION it is refused.
AGREEMENT = 0.005
CONTRADICTION = 0.1

MAX_BYTES = 2_000_000_000
MAX_ELEMENTS = 2_000_000
_KEPT = {"Units", "CoordinateSystem", "CgPoints", "Alignments"}
_CHUNK = 1 << 20
# Larger than any coordinate in millimetres, and small enough to multiply safely.
_HUGE = 1e100


@dataclass
class Node(Element):
    """An element that knows its file, and so can say what is wrong with it."""

    file: str = ""

    @property
    def name(self) -> str:
        return self.attributes.get("name", "").strip()

    @property
    def words(self) -> list[str]:
        return self.text.split()

    def say(self, message: str) -> str:
        """The message, led by the place that it is about."""
        text = tr("{file}, line {line}, {element}: {message}")
        return text.format(file=self.file, line=self.line, element=self.tag, message=message)

    def error(self, message: str) -> InputError:
        return InputError(self.say(message))

    def disagreement(self, attribute: str, stated: float, measured: float) -> str:
        message = tr(
            "The file contradicts itself: {name} is {stated:,.3f} m, but the geometry gives "
            "{measured:,.3f} m. The geometry is used."
        )
        return self.say(message.format(name=attribute, stated=stated, measured=measured))

    def needed(self, attribute: str) -> str:
        if not (value := self.attributes.get(attribute, "").strip()):
            raise self.error(tr("The attribute {name} is missing.").format(name=attribute))
        return value

    def number(self, attribute: str) -> float:
        return self._finite(self.needed(attribute))

    def optional_number(self, attribute: str) -> float | None:
        return self.number(attribute) if self.attributes.get(attribute, "").strip() else None

    def numbers(self, most: int) -> list[float]:
        """The two or more numbers that are its text."""
        if not 2 <= len(self.words) <= most:
            message = tr('Two numbers with a space between them are needed, not "{text}".')
            raise self.error(message.format(text=" ".join(self.words)[:60]))
        return [self._finite(word) for word in self.words]

    def _finite(self, word: str) -> float:
        try:
            value = float(word)
        except ValueError:
            value = math.nan
        if not abs(value) < _HUGE:
            message = tr('"{text}" is not a number. LandXML writes numbers as 1234.5.')
            raise self.error(message.format(text=word[:60]))
        return value


@dataclass(frozen=True)
class Document:
    """`linear` and `vertical` are the metres in one of the file's units."""

    root: Node
    linear: float
    vertical: float
    points: dict[str, Node]

    def point(self, parent: Node, tag: str) -> complex:
        """Easting + i northing, in metres. The file gives the northing first."""
        found = parent.all(tag)
        if not found:
            raise parent.error(tr("The point {name} is missing.").format(name=tag))
        node = found[0]
        if not node.words and (reference := node.attributes.get("pntRef", "").strip()):
            if reference not in self.points:
                raise node.error(tr("The point {name} is missing.").format(name=reference))
            node = self.points[reference]
        northing, easting = node.numbers(3)[:2]
        return complex(easting, northing) * self.linear


def read_document(path: Path, progress: Progress = SILENT) -> Document:
    root = _parse(path, progress)
    units = root.all("Units", "Metric") + root.all("Units", "Imperial")
    if not units:
        raise root.error(tr("The file does not state its Units. Export it again with them."))
    linear = _unit(units[0], "linearUnit")
    # The schema's default of metres is not what programs mean when they leave this out.
    vertical = (
        _unit(units[0], "elevationUnit") if "elevationUnit" in units[0].attributes else linear
    )
    if (linear, vertical) == (US_FOOT, FOOT):  # the schema has only one word for feet of height
        vertical = linear
    groups, points = root.all("CgPoints"), {}
    while groups:
        group = groups.pop()
        groups += group.all("CgPoints")
        points.update({point.name: point for point in group.all("CgPoint")})
    return Document(root, linear, vertical, points)


def _unit(units: Node, attribute: str) -> float:
    name = units.needed(attribute)
    if name.lower() not in _UNIT_SPELLINGS:
        message = tr('The unit "{unit}" is not known. These are: {known}.')
        raise units.error(message.format(unit=name, known=", ".join(LINEAR_UNITS)))
    return _UNIT_SPELLINGS[name.lower()]


def _parse(path: Path, progress: Progress) -> Node:
    count = itertools.count(1)

    def node(tag: str, attributes: dict[str, str], line: int, depth: int) -> Node | None:
        if depth == 0 and tag != "LandXML":
            message = tr("{file} is not LandXML: its first element is {element}.")
            raise InputError(message.format(file=path.name, element=tag))
        if depth == 1 and tag not in _KEPT:
            return None
        if next(count) > MAX_ELEMENTS:
            raise _too_large(path.name)
        return Node(tag, attributes, line, file=path.name)

    try:
        return cast(Node, parse(_decoded(path, progress), node))
    except OSError as error:
        message = tr("{file} cannot be read: {reason}")
        raise InputError(message.format(file=path, reason=error.strerror)) from error
    except DoctypeError as error:
        message = tr(
            "{file} has a DOCTYPE. LandXML needs none, and its entities are never expanded. "
            "Remove it."
        )
        raise InputError(message.format(file=path.name)) from error
    except XmlError as error:
        message = tr("{file} is not well-formed XML: {reason}.")
        raise InputError(message.format(file=path.name, reason=error)) from error


def _decoded(path: Path, progress: Progress) -> Iterator[str]:
    """Expat itself knows no Chinese or Japanese encoding."""
    size = path.stat().st_size
    if size > MAX_BYTES:
        raise _too_large(path.name)
    with path.open("rb") as file:
        encoding = _encoding(file.read(400))
    try:
        with path.open("rb") as file, io.TextIOWrapper(file, encoding) as stream:
            # Editors leave marks and blank lines before the declaration, where XML allows none.
            yield stream.read(_CHUNK).lstrip("\ufeff \t\n")
            while text := stream.read(_CHUNK):
                progress.report(file.tell() / size)
                yield text
    except (UnicodeError, LookupError) as error:
        message = tr(
            "{file} cannot be read as {encoding}. Save it as UTF-8, or name its true encoding in "
            "its first line."
        )
        raise InputError(message.format(file=path.name, encoding=encoding)) from error


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "UTF-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "UTF-16"
    if b"\0" in head[:2]:
        return "UTF-16-LE" if head[0] else "UTF-16-BE"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", head)
    name = declared[1].decode().upper() if declared else "UTF-8"
    # A declaration that reads as ASCII is not in UTF-16, whatever it says.
    return {"GB2312": "GB18030", "GBK": "GB18030", "UTF-16": "UTF-8"}.get(name, name)


def _too_large(file: str) -> LimitError:
    message = tr(
        "{file} is beyond the limit of {size:.0f} GB, or of {count:,} elements of alignments and "
        "points. Export the alignment alone."
    )
    return LimitError(message.format(file=file, size=MAX_BYTES / 1e9, count=MAX_ELEMENTS))
