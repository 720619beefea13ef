"""The manual that is shipped as Markdown, as pages for a browser."""

import re
from functools import cache
from html import escape, unescape
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextDocument

_ROOT = Path(__file__).resolve().parents[1]
_STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 62em; margin: 1em auto; padding: 0 1em }
nav { font-size: 14px; border-bottom: 1px solid #ccc; padding-bottom: 0.6em }
nav a { margin-right: 0.8em; display: inline-block }
table { border-collapse: collapse; margin: 1em 0 }
td { border: 1px solid #ccc; padding: 0.3em 0.6em; vertical-align: top }
td p, pre { margin: 0 }
tr:first-child, pre, code { background: #f2f4f6 }
pre { padding: 0.1em 0.6em; overflow-x: auto }
img { max-width: 100% }
"""


def manual_url(page: str = "qgis", anchor: str = "") -> str:
    """The address of docs/PAGE.md: as HTML, unless the user's profile cannot be written."""
    try:
        path = _written(Path(QgsApplication.qgisSettingsDirPath())) / "docs" / f"{page}.html"
    except OSError:
        path = _ROOT / "docs" / f"{page}.md"
    return path.as_uri() + (f"#{anchor}" if anchor else "")


@cache
def _written(profile: Path) -> Path:
    folder = profile.resolve() / "metro_profile_manual"
    (folder / "docs").mkdir(parents=True, exist_ok=True)
    readme = _ROOT / "README.md"
    texts = {page: page.read_text("utf-8") for page in (readme, *(_ROOT / "docs").glob("*.md"))}
    # In the order of the table with which the README ends.
    pages = sorted(texts, key=lambda page: texts[readme].rfind(f"(docs/{page.name})"))
    targets = {page: folder / page.relative_to(_ROOT).with_suffix(".html") for page in pages}
    titles = {page: escape(text.partition("\n")[0].lstrip("# ")) for page, text in texts.items()}
    menu = " ".join(f'<a href="{targets[page].as_uri()}">{titles[page]}</a>' for page in pages)
    for page, text in texts.items():
        head = f'<meta charset="utf-8"><title>{titles[page]}</title><style>{_STYLE}</style>'
        html = f"<!DOCTYPE html><html><head>{head}</head><body><nav>{menu}</nav>{_body(page, text)}"
        targets[page].write_text(html, "utf-8")
    return folder


def _body(page: Path, markdown: str) -> str:
    """Qt reads Markdown, but styles every element by itself and gives headings no anchors."""

    def address(found: re.Match[str]) -> str:
        target, mark, anchor = unescape(found[2]).partition("#")
        if target.endswith(".md"):
            target = target.removesuffix(".md") + ".html"
        elif target and QUrl(target).isRelative():
            target = (page.parent / target).resolve().as_uri()
        return f'{found[1]}="{escape(target + mark + anchor)}"'

    def span(found: re.Match[str]) -> str:
        marks = {"font-family": "code", "font-weight": "b", "font-style:italic": "i"}
        tag = next((tag for mark, tag in marks.items() if mark in found[1]), "span")
        return f"<{tag}>{found[2]}</{tag}>"

    def heading(found: re.Match[str]) -> str:
        text = re.sub("<.*?>", "", found[2])
        anchor = re.sub(r"[^\w -]", "", unescape(text).lower()).replace(" ", "-")
        return f'<h{found[1]} id="{anchor}">{text}</h{found[1]}>'

    document = QTextDocument()
    document.setMarkdown(re.sub("<!--.*?-->", "", markdown))
    html = re.split("<body.*?>", document.toHtml(), maxsplit=1)[1]
    html = re.sub(r'<span style="([^"]*)">(.*?)</span>', span, html, flags=re.DOTALL)
    html = re.sub(r' (?:style|border|cellspacing|cellpadding)="[^"]*"', "", html)
    html = re.sub(r"<h(\d)>(.*?)</h\1>", heading, html.replace("</pre>\n<pre>", "\n"))
    return re.sub(r'\b(href|src)="([^"]*)"', address, html)
