#!/usr/bin/env python3
"""Bring each i18n/metro_profile_*.ts in line with the texts that the source marks.

Translations are kept, obsolete ones are dropped and new texts are left unfinished. To start a
language, name it: scripts/update_translations.py de
"""

import argparse
import ast
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "i18n"
MARKERS = {"tr", "translatable"}
NOT_PRODUCT = {"benchmarks", "scripts", "tests"}
# The catalogue is looked up by text alone, so one context holds it all.
CONTEXT = "MetroProfile"


class UnextractableError(Exception):
    """A marked text is put together at run time, so no catalogue can hold it."""


def source_files() -> list[Path]:
    packages = {path.parent for path in ROOT.glob("*/__init__.py")}
    folders = (folder for folder in packages if folder.name not in NOT_PRODUCT)
    return sorted([*ROOT.glob("*.py"), *(path for f in folders for path in f.rglob("*.py"))])


def marked_texts(code: str, name: str = "") -> Iterator[str]:
    """The literals given to `tr` and `translatable`, under any name they are imported by.

    `tr` may also be given a name, whose value `translatable` marked elsewhere.
    """
    nodes = list(ast.walk(ast.parse(code)))
    markers = {marker: marker for marker in MARKERS}
    markers |= {n.asname: n.name for n in nodes if isinstance(n, ast.alias) and n.asname}
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        called: str = getattr(call.func, "id", "") or getattr(call.func, "attr", "")
        marker = markers.get(called)
        if marker not in MARKERS:
            continue
        text = call.args[0] if len(call.args) == 1 else None
        if isinstance(text, ast.Constant) and isinstance(text.value, str):
            yield text.value
        elif marker != "tr" or not _is_lookup(text):
            raise UnextractableError(
                f"{name}:{call.lineno}: {ast.unparse(call)} cannot be translated. "
                "Mark one whole literal, and fill it in with .format afterwards."
            )


def _is_lookup(node: ast.expr | None) -> bool:
    """Whether this fetches a text, as `job.label` and `NAMES[key]` do, rather than builds one."""
    if isinstance(node, ast.Attribute | ast.Subscript):
        return _is_lookup(node.value)
    if isinstance(node, ast.Call):
        return not (node.args or node.keywords) and _is_lookup(node.func)
    return isinstance(node, ast.Name)


def all_texts() -> set[str]:
    return {
        text
        for path in source_files()
        for text in marked_texts(path.read_text("utf-8"), path.relative_to(ROOT).as_posix())
    }


def updated(catalogue: Element, texts: Iterable[str]) -> str:
    """The file's new content. It is sorted and has no locations, so moving code leaves it alone."""
    known = {message.findtext("source"): message for message in catalogue.iter("message")}
    root = Element("TS", catalogue.attrib)
    root.extend(child for child in catalogue if child.tag != "context")
    context = SubElement(root, "context")
    SubElement(context, "name").text = CONTEXT
    for text in sorted(texts):
        message = known.get(text)
        if message is None:
            message = Element("message")
            SubElement(message, "source").text = text
            SubElement(message, "translation", type="unfinished")
        context.append(message)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    return f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n'


def unfinished(catalogue: Element) -> list[str]:
    return [
        message.findtext("source", "")
        for message in catalogue.iter("message")
        if not message.findtext("translation") or message.find("translation[@type]") is not None
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", nargs="*", help="a locale to add, such as de or pt_BR")
    added = {FOLDER / f"metro_profile_{language}.ts" for language in parser.parse_args().language}
    try:
        texts = all_texts()
    except UnextractableError as error:
        sys.exit(str(error))
    for path in sorted(added.union(FOLDER.glob("metro_profile_*.ts"))):
        language = path.stem.removeprefix("metro_profile_")
        empty = Element("TS", version="2.1", language=language, sourcelanguage="en")
        content = updated(ElementTree.parse(path).getroot() if path.exists() else empty, texts)
        path.write_text(content, encoding="utf-8", newline="\n")
        left = unfinished(ElementTree.fromstring(content))
        print(f"{path.name}: {len(texts)} texts, {len(left)} unfinished")


if __name__ == "__main__":
    main()
