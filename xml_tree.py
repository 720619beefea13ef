"""The one reader and writer of XML: LandXML, workbooks and the translations.

A document type is refused, so no entity is ever expanded and nothing is fetched.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING
from xml.parsers import expat

if TYPE_CHECKING:
    from typing import Self

    # Makes an element of a tag, its attributes, its line and its depth, or None to skip all of it.
    Maker = Callable[[str, dict[str, str], int, int], "Element | None"]

_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\t": "&#9;",
        "\n": "&#10;",
        "\r": "&#13;",
    }
)


class XmlError(ValueError):
    """The text is not well-formed XML."""


class DoctypeError(XmlError):
    """The text has a document type that could declare or fetch entities."""


@dataclass
class Element:
    """Its `tag` has no namespace prefix."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    line: int = 0
    children: list[Self] = field(default_factory=list)
    chunks: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.chunks)

    def all(self, *path: str) -> list[Self]:
        found = [self]
        for tag in path:
            found = [child for node in found for child in node.children if child.tag == tag]
        return found

    def text_of(self, tag: str) -> str | None:
        """The text of the first child with this tag."""
        return next((child.text for child in self.children if child.tag == tag), None)

    def add(self, tag: str, text: str = "", /, **attributes: str) -> Self:
        self.children.append(type(self)(tag, attributes, chunks=[text]))
        return self.children[-1]


def parse(chunks: Iterable[str | bytes], make: Maker | None = None) -> Element:
    """The root element. What `make` skips takes no memory."""
    builder = _Builder(make or (lambda tag, attributes, line, _: Element(tag, attributes, line)))
    try:
        for chunk in chunks:
            builder.parser.Parse(chunk, False)
        builder.parser.Parse("", True)
    except expat.ExpatError as error:
        raise XmlError(error) from error
    return builder.open[0].children[0]


def document_bytes(root: Element) -> bytes:
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *_lines(root, ""), ""]).encode()


def _lines(element: Element, indent: str) -> Iterator[str]:
    pairs = (f' {name}="{text.translate(_ESCAPES)}"' for name, text in element.attributes.items())
    start, end = f"{indent}<{element.tag}{''.join(pairs)}", f"</{element.tag}>"
    if element.children:
        yield start + ">"
        for child in element.children:
            yield from _lines(child, indent + "  ")
        yield indent + end
    else:
        yield f"{start}>{element.text.translate(_ESCAPES)}{end}" if element.text else start + " />"


class _Builder:
    def __init__(self, make: Maker) -> None:
        self.make = make
        self.open = [Element("")]
        self.skipped_depth = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text
        self.parser.StartDoctypeDeclHandler = self.doctype

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if not self.skipped_depth:
            tag, line = name.rpartition(":")[2], self.parser.CurrentLineNumber
            if element := self.make(tag, attributes, line, len(self.open) - 1):
                self.open[-1].children.append(element)
                self.open.append(element)
                return
        self.skipped_depth += 1

    def end(self, name: str) -> None:
        if self.skipped_depth:
            self.skipped_depth -= 1
        else:
            self.open.pop()

    def text(self, text: str) -> None:
        if not self.skipped_depth:
            self.open[-1].chunks.append(text)

    def doctype(self, name: str, system: str | None, public: str | None, subset: int) -> None:
        # A name alone, as in Qt's <!DOCTYPE TS>, declares nothing.
        if system or public or subset:
            raise DoctypeError(name)
