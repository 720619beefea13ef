"""One alignment of a LandXML file, with its design profile."""

from dataclasses import dataclass
from pathlib import Path

from ...errors import InputError
from ...i18n import tr
from ...optimizer.profile import Profile
from ...progress import SILENT, Progress
from ..cad.plan import Plan
from .document import Node, read_document
from .equations import kilometre_posts
from .plan import read_plan
from .profile import read_profile

_READ = {"Start", "CoordGeom", "StaEquation", "Profile", "Feature"}
# These leave the centre line and its levels as they are.
_BESIDE_THE_LINE = {"AlignPIs", "Cant", "CrossSects", "Superelevation", "ProfSurf"}


@dataclass(frozen=True)
class ImportedAlignment:
    """Everything is in metres. `unit` and `vertical_unit` are the metres in the file's units."""

    name: str
    plan: Plan
    profile: Profile | None
    crs_candidates: tuple[str, ...]  # what the file says of its CRS, the most exact first
    unit: float
    vertical_unit: float
    unread: tuple[str, ...]  # the names of elements that are no part of the line or its profile
    warnings: tuple[str, ...]
    kilometre_posts: int


def read_alignment(
    path: Path,
    name: str | None = None,
    profile_name: str | None = None,
    with_profile: bool = True,
    progress: Progress = SILENT,
) -> ImportedAlignment:
    """A name may be left out where the file offers no choice, and may be a number from 1."""
    document = read_document(path, progress)
    alignments = document.root.all("Alignments", "Alignment")
    if not alignments:
        raise InputError(tr("{file} holds no alignment.").format(file=path.name))
    message = tr("Choose an alignment of {file} by name or number (ALIGNMENT_NAME): {choices}.")
    alignment = _choose(alignments, name, message, path)
    unread = _unread(alignment)
    warnings: list[str] = []
    if document.vertical != document.linear:
        message = tr(
            "{file} gives levels in another unit than lengths. Check a level that you know."
        )
        warnings.append(message.format(file=path.name))
    plan = read_plan(document, alignment, warnings)
    designs, profile = alignment.all("Profile", "ProfAlign"), None
    if with_profile and designs:
        message = tr("Choose a profile of {file} by name or number (PROFILE_NAME): {choices}.")
        design = _choose(designs, profile_name, message, path)
        profile = read_profile(document, design, plan, warnings)
    elif with_profile:
        message = alignment.say(tr("It has no design profile (ProfAlign)."))
        if profile_name:
            raise InputError(message)
        warnings.append(message)
    return ImportedAlignment(
        alignment.name or path.stem,
        plan,
        profile,
        _crs_candidates(document.root),
        document.linear,
        document.vertical,
        unread,
        tuple(warnings),
        len(kilometre_posts(document, alignment)),
    )


def _choose(nodes: list[Node], wanted: str | None, message: str, path: Path) -> Node:
    wanted = (wanted or "").strip()
    found = (
        [node for node in nodes if not wanted or node.name == wanted]
        or [node for node in nodes if node.name.casefold() == wanted.casefold()]
        or [node for number, node in enumerate(nodes, start=1) if str(number) == wanted]
    )
    if len(found) != 1:
        choices = ", ".join(f'{n} "{node.name}"' for n, node in enumerate(nodes, start=1))
        raise InputError(message.format(file=path.name, choices=choices))
    return found[0]


def _unread(alignment: Node) -> tuple[str, ...]:
    others = [node for node in alignment.children if node.tag not in _READ]
    for profile in alignment.all("Profile"):
        others += [node for node in profile.children if node.tag not in ("ProfAlign", "Feature")]
    for node in others:
        if node.tag not in _BESIDE_THE_LINE:
            raise node.error(tr("LandXML 1.2 has no such element here, so it is not supported."))
    return tuple(sorted({node.tag for node in others}))


def _crs_candidates(root: Node) -> tuple[str, ...]:
    candidates = []
    for system in root.all("CoordinateSystem"):
        code = system.attributes.get("epsgCode", "").upper().removeprefix("EPSG:").strip()
        if code.isdecimal() and int(code):
            candidates.append(f"EPSG:{int(code)}")
        # Only WKT itself: GDAL would take other text for a file name or an address, and open it.
        wkt = system.attributes.get("ogcWktCode", "").strip()
        if wkt.upper().startswith(("PROJCS[", "PROJCRS[", "COMPD_CS[", "COMPOUNDCRS[")):
            candidates.append(wkt)
    return tuple(candidates)
