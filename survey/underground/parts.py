"""Which part of a pipe, or which bound of an obstacle or stratum, a heading speaks of."""

from ..reading.headings import DEPTH, LEVEL, Heading

_OF_PIPE = {"bottom": "invert", "toe": "invert", "top": "crown", "cutoff": "crown", "rail": ""}
_TOPS, _BOTTOMS = ("top", "cutoff", "crown"), ("bottom", "toe", "invert")


def pipe_part(heading: Heading) -> str:
    """invert, centre, crown or ground; empty where it names none."""
    part = heading.part
    if heading.sort == DEPTH:
        return {"cover": "crown", "ground": ""}.get(part, _OF_PIPE.get(part, part))
    if part == "cover" or (part == "top" and "node" in heading.things):
        return "ground"  # the lid of a manhole
    return _OF_PIPE.get(part, part)


def is_of_pipe(heading: Heading) -> bool:
    """Whether a size is the pipe's own, and not that of a manhole, its lid or the road."""
    return "node" not in heading.things and heading.part not in ("ground", "cover")


def pipe_meaning(part: str, is_depth: bool) -> str:
    if not is_depth:
        return part or LEVEL
    return {"crown": "cover", "": DEPTH}.get(part, f"{part}_depth")


def bound_of(heading: Heading) -> str:
    """top or bottom; empty for any other heading."""
    bare_end = heading.words <= {"start", "end"} and not heading.sort
    if heading.sort not in (LEVEL, DEPTH) and not bare_end:
        return ""
    if heading.part in _TOPS or (heading.part, heading.sort) == ("cover", DEPTH):
        return "top"
    if heading.part:
        return "bottom" if heading.part in _BOTTOMS else ""
    if heading.end in ("start", "end"):
        return "top" if heading.end == "start" else "bottom"
    if heading.sort == DEPTH:
        return "top" if "least" in heading.senses else "bottom"
    if "most" in heading.senses:
        return "top"
    return "bottom" if heading.senses & {"least", "building"} else ""


def bound_meaning(bound: str, is_depth: bool, in_full: bool = False) -> str:
    return f"{bound}_depth" if is_depth else f"{bound}_level" if in_full else bound
