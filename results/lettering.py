"""Text in Matplotlib: users' words stay words, and Chinese finds a font."""

import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, findSystemFonts, fontManager
from matplotlib.ticker import Formatter

from . import palette

SIZE = 8.0
_LATIN = "DejaVu Sans"  # It comes with Matplotlib.
_CHINESE = (
    "Microsoft YaHei",
    "PingFang SC",
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "Source Han Sans SC",
    "Hiragino Sans GB",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "SimHei",
    "Heiti SC",
    "Noto Sans CJK JP",  # Older Matplotlib sees only this face of the collection. It has Chinese.
    "Arial Unicode MS",
    "SimSun",
    "Droid Sans Fallback",
)


def literal(text: str, longest: int = 80) -> str:
    """One line that Matplotlib does not read as mathematics."""
    line = " ".join("".join(sign if sign.isprintable() else " " for sign in text).split())
    line = line if len(line) <= longest else line[: longest - 1] + "…"
    return line.replace("$", r"\$")


def font(text: str = "", size: float = SIZE, bold: bool = False) -> FontProperties:
    """A font that has the signs of this text, if the system has one."""
    wide = not text.isascii() and any(map(_is_wide, text))
    families = [*_chinese_families(), _LATIN] if wide else [_LATIN]
    return FontProperties(
        family=families, size=size, weight="bold" if bold and not wide else "normal"
    )


@lru_cache(maxsize=8192)
def width_in_ems(text: str) -> float:
    """A quick estimate that errs on the wide side."""
    return sum(map(_sign_width, text))


def style_axes(axes: Axes, x_label: str = "", y_label: str = "") -> None:
    """The plain look that all charts share."""
    axes.set_xlabel(literal(x_label), fontproperties=font(x_label), color=palette.MUTED)
    axes.set_ylabel(literal(y_label), fontproperties=font(y_label), color=palette.MUTED)
    axes.tick_params(labelsize=SIZE, colors=palette.MUTED, length=2.5, width=0.6)
    axes.grid(True, color=palette.GRID, linewidth=0.6)
    axes.set_axisbelow(True)
    axes.xaxis.set_major_formatter(_Plain())
    axes.yaxis.set_major_formatter(_Plain())
    for spine in axes.spines.values():
        spine.set(color=palette.MUTED, linewidth=0.6)


def add_legend(axes: Axes, entries: Mapping[str, Any], **placing: Any) -> None:
    labels = [literal(text) for text in entries]
    options = {"ncol": min(len(entries), 6), "frameon": False, "columnspacing": 1.4, **placing}
    legend = axes.legend(list(entries.values()), ["-"] * len(labels), prop=font(), **options)
    # Set afterwards, since a legend drops a label that starts with an underscore.
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, fontproperties=font(label), color=palette.INK)


class _Plain(Formatter):
    """12,500 at any zoom: never an offset or a power of ten."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{round(x, 6) + 0.0:,.12g}".replace("-", "−")


@cache
def _chinese_families() -> tuple[str, ...]:
    # Matplotlib keeps its list of fonts for ever: it lacks newer ones, and names removed ones.
    for path in set(findSystemFonts()) - {entry.fname for entry in fontManager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(path)
    listed = (entry for entry in fontManager.ttflist if entry.name in _CHINESE)
    installed = {entry.name for entry in listed if Path(entry.fname).is_file()}
    return tuple(name for name in _CHINESE if name in installed)[:1]


def _is_wide(sign: str) -> bool:
    return unicodedata.east_asian_width(sign) in "WF"


def _sign_width(sign: str) -> float:
    if sign == "‰":
        return 1.35
    if _is_wide(sign) or sign in "mwMW@%…":
        return 1.0
    if sign in " .,:;'|!iljtfrI()/-":
        return 0.36
    return 0.76 if sign.isupper() or sign in "+−" else 0.64
